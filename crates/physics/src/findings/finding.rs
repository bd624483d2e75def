//! One finding, and the list that a check adds to.

use std::mem::discriminant;

use super::design::OfDesign;
use super::equipment::OfEquipment;
use super::line::OfLine::{self, *};
use super::method::OfMethod;
use super::rule::{OfRule, Ranged};
use super::severity::Severity;

macro_rules! kinds {
    ($($subject:ident($kind:ty)),*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Kind {
            $($subject($kind)),*
        }

        impl Kind {
            #[inline]
            fn severity(self) -> Severity {
                match self {
                    $(Kind::$subject(kind) => kind.severity()),*
                }
            }

            /// Whether it is the same, but for the numbers that it holds.
            pub fn is_like(self, other: Kind) -> bool {
                match (self, other) {
                    $((Kind::$subject(own), Kind::$subject(other)) => discriminant(&own) == discriminant(&other),)*
                    _ => false,
                }
            }
        }

        $(impl From<$kind> for Kind {
            #[inline]
            fn from(kind: $kind) -> Kind {
                Kind::$subject(kind)
            }
        })*
    };
}

kinds!(Line(OfLine), Method(OfMethod), Equipment(OfEquipment), Design(OfDesign), Rule(OfRule));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Whatever was calculated, as a whole.
    Whole,
    Feed,
    /// Counted from 0 in flow order.
    Row(usize),
    Valve,
    AirPipe,
    Blower,
}

/// A check that failed, or something that was assumed. Value and limit are in SI units, and 0 where it has none.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    pub kind: Kind,
    /// Its kind's, unless a solver has a reason for another.
    pub severity: Severity,
    pub place: Place,
    pub value: f64,
    pub limit: f64,
}

impl Finding {
    #[inline]
    pub fn new(kind: impl Into<Kind>, value: f64, limit: f64) -> Finding {
        let kind = kind.into();
        Finding { kind, severity: kind.severity(), place: Place::Whole, value, limit }
    }

    /// One without a measure.
    pub fn of(kind: impl Into<Kind>) -> Finding {
        Finding::new(kind, 0.0, 0.0)
    }

    /// If the value lies outside the range for which a rule holds.
    pub fn outside(what: Ranged, value: f64, range: (f64, f64)) -> Option<Finding> {
        Finding::beyond(OfRule::Outside(what, range), value, range)
    }

    /// If the value lies outside this range, whose nearer end is then the limit.
    pub fn beyond(kind: impl Into<Kind>, value: f64, (low, high): (f64, f64)) -> Option<Finding> {
        let is_beyond = value < low - 1e-9 * low.abs() || value > high + 1e-9 * high.abs();
        is_beyond.then(|| Finding::new(kind, value, if value < low { low } else { high }))
    }

    #[must_use]
    #[inline]
    pub fn at(self, place: Place) -> Finding {
        Finding { place, ..self }
    }

    #[inline]
    pub fn is(&self, kind: impl Into<Kind>) -> bool {
        self.kind == kind.into()
    }

    /// Whether a design must be rid of it. The design solvers pass on cautions, and warnings about the solid or the gas.
    pub fn stops_a_design(&self) -> bool {
        match self.severity {
            Severity::NotPermitted => true,
            Severity::Warning => !self.is_outside_method() && !self.is(OxidisingGas) && !self.is(IgnitionRisk),
            Severity::Caution | Severity::Note => false,
        }
    }

    /// The manual allows a calculation beyond these, if experience backs it (sections 5.4.1 and 5.5.1).
    pub fn is_soft(&self) -> bool {
        matches!(self.kind, Kind::Line(BoreAboveLimit | LossAboveLimit | VesselPressureHigh))
    }

    /// Whether it says that the method does not cover this solid or this mode.
    pub fn is_outside_method(&self) -> bool {
        matches!(
            self.kind,
            Kind::Line(SolidTooCoarse | SolidTooFine | NoGranules | HoldsNoAir | CannotFluidise | VacuumNotCovered)
        )
    }

    pub fn is_attrition(&self) -> bool {
        matches!(self.kind, Kind::Line(Attrition(_)))
    }

    /// Whether it says that the line blocks.
    pub fn blocks(&self) -> bool {
        matches!(
            self.kind,
            Kind::Line(BelowBlockageVelocity | BelowSettlingVelocity | PlugTooSlow | PipeOverfilled | FluidisedTooSlow)
        )
    }

    /// Whether it says that the gas is too slow where it was found.
    pub fn is_too_slow(&self) -> bool {
        self.blocks()
            || matches!(self.kind, Kind::Line(NearBlockageVelocity | BelowAdvisedVelocity | FineEndVelocityLow))
    }

    /// Whether it says that the flow is not of the kind that the method describes. A line at under two thirds of the advised
    /// velocity is no dilute flow, whatever the blockage velocity says (assumed).
    pub fn is_other_flow(&self) -> bool {
        self.blocks()
            || matches!(self.kind, Kind::Line(LoadingHigh | FluidisedOverloaded))
            || self.is(PlugTooFast) && self.place == Place::Feed
            || self.is(BelowAdvisedVelocity) && self.shortfall() > 1.0 / 3.0
    }

    /// Whether it only repeats one of `all` at the same place.
    pub fn repeats(&self, all: &[Finding]) -> bool {
        let beside = |kind: OfLine| all.iter().find(|other| other.is(kind) && other.place == self.place);
        match self.kind {
            Kind::Line(NearBlockageVelocity) => beside(BelowBlockageVelocity).is_some(),
            Kind::Line(BelowAdvisedVelocity) => {
                beside(NearBlockageVelocity).is_some_and(|near| near.limit >= self.limit)
            }
            _ => false,
        }
    }

    /// 1 for a finding without a measure.
    pub fn shortfall(&self) -> f64 {
        if self.value == 0.0 && self.limit == 0.0 { 1.0 } else { shortfall(self.value, self.limit) }
    }
}

/// How far a value is from its limit: above 0, and at most 1.
pub fn shortfall(value: f64, limit: f64) -> f64 {
    (1.0 - value.min(limit) / value.max(limit)).max(1e-12)
}

#[derive(Debug, Default)]
pub struct Findings(pub Vec<Finding>);

impl Findings {
    #[inline]
    pub fn note(&mut self, kind: impl Into<Kind>, place: Place, value: f64, limit: f64) {
        self.0.push(Finding::new(kind, value, limit).at(place));
    }

    pub fn add(&mut self, findings: impl IntoIterator<Item = Finding>) {
        self.0.extend(findings);
    }

    /// One without a measure.
    pub fn when(&mut self, applies: bool, kind: impl Into<Kind>) {
        self.add(applies.then(|| Finding::of(kind)));
    }

    // A value on its limit passes, whatever the last digit says.
    #[inline]
    pub fn at_least(&mut self, kind: impl Into<Kind>, place: Place, value: f64, limit: f64) {
        if value < limit * (1.0 - 1e-9) {
            self.note(kind, place, value, limit);
        }
    }

    #[inline]
    pub fn at_most(&mut self, kind: impl Into<Kind>, place: Place, value: f64, limit: f64) {
        if value > limit * (1.0 + 1e-9) {
            self.note(kind, place, value, limit);
        }
    }
}
