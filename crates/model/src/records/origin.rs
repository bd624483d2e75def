//! How an input was written, where that is not how its field holds it.

use crate::number::DecimalMark;
use crate::unit::{GasState, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub typed: String,
    pub how: How,
    /// The number that it was taken as.
    pub taken: Option<(f64, Unit)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum How {
    Converted(Unit),
    /// A pipe, a sieve, or digits that only looked ambiguous.
    Interpreted,
    /// A bare size in inches, which does not say which pipe it is, and the DN that it was taken as.
    NominalInches(u32),
    /// A flow whose unit names a state, which must be that of its case.
    AtState(GasState),
    /// In kg/h. Its normal flow depends on the gas.
    GasMass(f64),
    /// In m³/h. Its normal flow depends on the site.
    FreeAir(f64),
    /// In m³/h. Its mass depends on the solid.
    BulkVolume(f64),
    /// The words of a table's row hold a number that means nothing here, or may mean something else. For bends,
    /// with the count and the angle that were taken.
    NumberUnused(Option<(f64, f64)>),
    /// Absolute for a gauge pressure or the other way round, which depends on the altitude.
    Pressure(f64, Unit),
    /// For a field whose unit is that of another input.
    Deferred(Option<DecimalMark>),
    Synonym,
    /// A solid that the library lacks, before the office's list has been asked.
    OtherName,
    OwnSolid,
    /// With the fields that the list filled.
    OfficeSolid(Vec<&'static str>),
}

impl Reading {
    pub fn new(typed: impl Into<String>, how: How) -> Reading {
        Reading { typed: typed.into(), how, taken: None }
    }

    /// Whether the value follows from other inputs of its case.
    pub fn is_open(&self) -> bool {
        matches!(
            self.how,
            How::GasMass(_)
                | How::FreeAir(_)
                | How::BulkVolume(_)
                | How::Pressure(..)
                | How::Deferred(_)
                | How::OtherName
        )
    }
}
