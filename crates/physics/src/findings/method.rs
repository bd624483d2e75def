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

/// What another method holds against a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dissent {
    pub method: MethodName,
    pub has_solution: bool,
    pub blocks: bool,
    /// The multiple of the own loss that the margins cover.
    pub covered: f64,
    /// Whether the blower is sized for its loss.
    pub is_heeded: bool,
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
    TakenForSpheres,
    WallFrictionAssumed,
    /// Which of the wall friction, the wedging factor and the slip.
    PlugConstantsAssumed([bool; 3]),
    ScaleUpConstantsAssumed,
    ReferenceBoreAssumed,
    CementFactors,
    BeyondMeasuredLength,
    /// The value is the length of level pipe without added gas.
    NozzlesMissing,
    /// Value and limit are normal volume flows.
    VesselAirShort,
    VesselEmptiesPoorly,
    NoOtherMethod,
    /// The value is the other method's loss, and the limit what the margins cover.
    OtherDisagrees(Dissent),
}

impl OfMethod {
    pub fn severity(self) -> Severity {
        match self {
            OfMethod::CementFactors => Severity::Warning,
            OfMethod::NoOtherMethod | OfMethod::FrictionEstimated | OfMethod::WallFrictionAssumed => Severity::Note,
            _ => Severity::Caution,
        }
    }
}
