//! Dilute flow after Zenz and Othmer, as A. T. Agarwal sets it out in Powder Handling & Processing 17 (2005). The rules
//! are second-hand: neither text was consulted.

use crate::findings::{Finding, Findings, MethodName, OfMethod};
use crate::line::method::{BendAsPipe, Grounds, Limits, Method, Regime, SolidsLoss};
use crate::line::{Flow, Line, Solution};
use crate::solid::Solid;
use crate::{BAR, G};

/// The span of K in the source.
pub const USUAL_RATIOS: (f64, f64) = (0.4, 4.0);
/// The solids lose this share of their speed in a 90° bend. Printed.
const BEND_SPEED_LOSS: f64 = 0.2;

/// 0.9 for fine and 0.8 for coarse solids. Printed; the ramp between them is assumed.
pub fn slip(solid: &Solid) -> f64 {
    0.9 - 0.1 * solid.coarseness()
}

pub fn implausible_ratio(ratio: f64) -> Option<Finding> {
    Finding::beyond(OfMethod::RatioImplausible, ratio, USUAL_RATIOS)
}

/// A 90° bend counts as 40 bores or 20 ft of pipe, whichever is more. Printed.
fn bend_length(diameter: f64) -> f64 {
    (40.0 * diameter).max(20.0 * 0.3048)
}

#[derive(Clone, Copy, Debug)]
pub struct Zenz {
    /// K: the solids' friction is K·μ times the gas's.
    pub friction_ratio: f64,
    pub slip: f64,
}

impl Method for Zenz {
    /// Level or rising, K·μ·λ/D·ρv²/2. Lift is G·g/(c·v). Printed.
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        let gas = flow.gas_friction / flow.diameter * flow.dynamic_pressure();
        let (level, speed) = (multiplier * self.friction_ratio * flow.loading * gas, self.slip * flow.velocity);
        SolidsLoss {
            level,
            vertical: level + flow.solids_flux * G / speed,
            bend: level * bend_length(flow.diameter) + BEND_SPEED_LOSS * flow.solids_flux * speed,
        }
    }

    fn grounds(&self) -> Grounds {
        Grounds::Given
    }

    fn check(&self, _: &Line, _: &Solution, found: &mut Findings) {
        found.add(implausible_ratio(self.friction_ratio));
    }

    fn slip(&self, _velocity: f64) -> f64 {
        self.slip
    }

    fn speed_gain(&self) -> f64 {
        self.slip
    }

    fn bend_as_pipe(&self) -> Option<BendAsPipe> {
        Some(|diameter| (bend_length(diameter), 0.0))
    }

    /// The loss limits are Siegel's. Assumed.
    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::Zenz,
            regime: Regime::Dilute,
            pressure_loss: 2.0 * BAR,
            vacuum_loss: 0.75 * BAR,
            d50: (0.0, f64::INFINITY),
            covers_vacuum: true,
        }
    }
}
