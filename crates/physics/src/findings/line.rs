//! What the checks of a line can find. Those marked † are our own: the manual's alone pass 10 mm gravel at half its
//! settling velocity.

use super::severity::Severity;
use crate::solid::Traits;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfLine {
    BelowBlockageVelocity,
    /// †
    BelowSettlingVelocity,
    PlugTooSlow,
    BoreNarrows,
    /// † As where two makes of one nominal size meet.
    BoreNarrowsSlightly,
    /// † The solids would fill more than the pipe. The value is the share filled.
    PipeOverfilled,
    NearBlockageVelocity,
    FineEndVelocityLow,
    BelowAdvisedVelocity,
    /// † The value is the user's own velocity, and the limit our advised one.
    PickupFarBelowAdvised,
    /// †
    LoadingHigh,
    LossAboveLimit,
    /// The value is the loading. With this throughput it would be at its limit.
    VacuumOverloaded {
        solids_flow: f64,
    },
    BoreAboveLimit,
    /// †
    BoreNearParticleSize,
    /// †
    Wear,
    /// †
    Attrition(Traits),
    /// † The value is the hose's share of the loss.
    HoseDecides,
    /// †
    ParticleDensityEstimated,
    /// † The bore is under three times the longest edge.
    LargePieces,
    /// † The value is the temperature.
    PlasticTooHot,
    /// † With cold solids the gas would be too slow.
    ColdStart,
    /// †
    PlugTooFast,
    /// † Too slow for its loading, or loaded beyond what Pápai and Sebestyén name.
    FluidisedTooSlow,
    FluidisedOverloaded,
    VesselPressureHigh,
    /// The value is the toolbox loss and the limit the converged one, or infinite if that scheme has no solution.
    SchemeReadsLow,
    SchemeReadsHigh,
    SolidTooCoarse,
    SolidTooFine,
    /// Plug flow of a library solid that is no plastic granule.
    NoGranules,
    /// Plug flow of an unlisted solid.
    GranulesUnconfirmed,
    /// † Fluidised flow of a solid that does not hold air: Geldart B, or D with its own factors.
    HoldsNoAir,
    /// † Fluidised flow of Geldart D with cement's factors.
    CannotFluidise,
    /// †
    OxidisingGas,
    /// †
    IgnitionRisk,
    /// † The value is the number of branches.
    SplitsEvenly,
    /// † The value is an angle in radians.
    Slope,
    /// †
    Descent,
    /// † The method's source treats pressure lines only.
    VacuumNotCovered,
    /// † Without particle data, size and settling cannot be checked.
    ParticleUnknown,
    /// †
    RealGas,
    /// The value is the velocity here, and the limit the one that was given for sea level.
    AltitudeCorrected,
}

use OfLine::*;

impl OfLine {
    pub fn severity(self) -> Severity {
        match self {
            BelowBlockageVelocity
            | BelowSettlingVelocity
            | PlugTooSlow
            | BoreNarrows
            | PipeOverfilled
            | CannotFluidise => Severity::NotPermitted,
            Slope
            | Descent
            | VacuumNotCovered
            | ParticleUnknown
            | RealGas
            | Attrition(_)
            | HoseDecides
            | ParticleDensityEstimated
            | LargePieces
            | PlasticTooHot
            | ColdStart
            | SchemeReadsHigh
            | GranulesUnconfirmed
            | PickupFarBelowAdvised => Severity::Caution,
            AltitudeCorrected | BoreNarrowsSlightly | SplitsEvenly => Severity::Note,
            _ => Severity::Warning,
        }
    }
}
