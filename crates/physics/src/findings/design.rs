//! What can be found in sizing, rating, fitting, varying or comparing. Gas flows are normal volume flows.

use super::line::OfLine;
use super::severity::Severity;

/// Why a constant keeps its starting value in a fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Held {
    TooFewRuns,
    /// The runs do not vary what it depends on, or vary it only together with something else.
    NotDetermined,
    /// Freed, it runs out of the model's range.
    OutOfRange,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfDesign {
    /// The value is the bore that comes closest.
    NothingPasses,
    /// The value is the share of its gas that a design can spare.
    Reserve,
    /// The value is the shaft power with this bore, and the limit that of the best design.
    LessPowerPossible {
        bore: f64,
    },
    /// Value and limit are energies per mass.
    PowerUpperBound,
    /// The value is the start velocity, and the limit the highest one allowed.
    VelocityWindowNarrow,
    /// The value is the gas of each.
    NozzlesIncluded {
        count: usize,
    },
    VesselDesignBasis,
    /// At the coarse end of a typical solid's range, which has this d50, the limit is the lowest velocity.
    SizeDecides {
        d50: f64,
    },
    /// A cohesive solid that is very fine, or too coarse to be cohesive when dry.
    MayStick,
    BreakageNotAssessed,
    /// The value is the shaft energy per mass, and 0 where it is the warnings that speak against the duty.
    NeedsTest,

    /// Just above the highest throughput.
    BlocksJustAbove,
    /// The limit is the advised velocity.
    SlowAtHighest,
    /// Under load the gas is slower than it may be: by more than a sixth, or below the lowest velocity.
    VelocityDrop,
    BelowLowestVelocity,
    /// The gas is below the lowest velocity without solids too.
    Starved {
        lacking: f64,
    },
    /// The value is the throughput below which the line gains a warning, and the limit the highest one.
    ThroughputGap(OfLine),

    /// The value is the difference that the plant needs, and the limit that end of the blower's curve.
    AboveCurve,
    BelowCurve,
    CurvesNeverMeet,
    /// The value is the difference there.
    SecondCrossing {
        intake_flow: f64,
    },
    /// The value is the intake flow at the peak of a fan's curve.
    CurveCut,
    /// The value is the gas's density, and the limit that of a catalogue.
    CurveDensity,
    CurveHasBlanks,

    ConstantHeld {
        name: &'static str,
        why: Held,
    },
    UncertaintyUnknown,
    /// The value is the share by which the friction moves if the gauges are 3 % off.
    FitInsensitive,
    PoorFit,
    /// The value is the constant in the toolbox scheme, and the limit that in the converged one, or infinite if it has none.
    FitDependsOnScheme {
        name: &'static str,
    },

    PointsWithFindings {
        failed: usize,
        count: usize,
    },
    NoMethodApplies,
    OneResult,
    /// Of one among the methods that are compared.
    MethodHasNoSolution,
    WideSpread,

    ScoresAssumed,
    NoConveyorFits,
}

use OfDesign::*;

impl OfDesign {
    pub fn severity(self) -> Severity {
        match self {
            NothingPasses | AboveCurve | CurvesNeverMeet | Starved { .. } => Severity::NotPermitted,
            // Below the curve, only data are missing.
            BelowCurve | NeedsTest | PoorFit | NoMethodApplies | NoConveyorFits => Severity::Warning,
            Reserve
            | BreakageNotAssessed
            | LessPowerPossible { .. }
            | NozzlesIncluded { .. }
            | VesselDesignBasis
            | CurveCut
            | OneResult => Severity::Note,
            _ => Severity::Caution,
        }
    }
}
