//! What can be found of a conveying method: its constants, and what the other methods say.

use super::severity::Severity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodName {
    Siegel,
    Stegmaier,
    Plug,
    ScaleUp,
    Fluidised,
    Zenz,
    Rhodes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfMethod {
    /// The value is Siegel's coefficient.
    FrictionEstimated,
    CoefficientImplausible,
    /// The library's coefficient is used for a particle that is far from this one, the library's own.
    SolidUnlikeLibrary {
        d50: f64,
        density: f64,
    },
    MultiplierImplausible,
    /// Zenz's K.
    RatioImplausible,
    WallFrictionAssumed,
    /// Which of the wall friction, the wedging factor and the slip.
    PlugConstantsAssumed([bool; 3]),
    ScaleUpConstantsAssumed,
    ReferenceBoreAssumed,
    CementFactors,
    /// The value is the length of level pipe without added gas.
    NozzlesMissing,
    /// Value and limit are normal volume flows.
    VesselAirShort,
    VesselEmptiesPoorly,
    NoOtherMethod,
    OtherHasNoSolution(MethodName),
    /// The value is its loss, and the limit what the usual margins cover.
    OtherBlocks(MethodName),
    /// `is_heeded` if the blower is sized for it.
    OtherReadsHigher {
        method: MethodName,
        is_heeded: bool,
    },
}

impl OfMethod {
    pub fn severity(self) -> Severity {
        match self {
            OfMethod::CementFactors => Severity::Warning,
            OfMethod::NoOtherMethod => Severity::Note,
            _ => Severity::Caution,
        }
    }
}
