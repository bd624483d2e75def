//! What can be found of a single rule for a gas, a solid or a pipe: mostly that it is used beyond where it holds.

use super::severity::Severity;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfRule {
    /// The limit is the nearer end of this range.
    Outside(Ranged, (f64, f64)),
    RealGas,
    /// The value is the Reynolds number.
    TransitionalFlow,
    Cohesive,
    /// The value is the highest saltation velocity, and the limit the lowest.
    CorrelationsDisagree,
    /// The library's particle size may be a misprint.
    SizeInDoubt,
    ForageOverloaded,
    ForageTooSlow,
    MaizeReadsLow,
}

/// What a rule holds for only within a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranged {
    Altitude,
    Temperature,
    Velocity,
    Reynolds,
    RelativeRoughness,
    Bore,
    ParticleSize,
    DensityDifference,
    Porosity,
    ValvePressure,
    VesselThroughput,
    VesselLineLength,
    ForageLength,
    ForageBore,
    BendVelocity,
    BendThroughput,
    BendRadius,
}

use OfRule::*;

impl OfRule {
    pub fn severity(self) -> Severity {
        match self {
            Outside(Ranged::VesselThroughput | Ranged::VesselLineLength, _) => Severity::Note,
            TransitionalFlow | CorrelationsDisagree | SizeInDoubt | MaizeReadsLow => Severity::Caution,
            _ => Severity::Warning,
        }
    }
}
