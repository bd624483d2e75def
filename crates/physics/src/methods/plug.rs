//! Plug flow of plastic granules after Muschelknautz and Krambrock (section 5.2).

use crate::BAR;
use crate::findings::{Findings, MethodName, OfMethod};
use crate::line::method::{ASSUMED_VACUUM_LIMIT, Grounds, Limits, Method, Regime, SolidsLoss};
use crate::line::{Flow, Line, Solution};

/// No source at hand gives the constants. These three are assumed.
pub const ASSUMED_WALL_FRICTION_DEG: f64 = 25.0;
pub const ASSUMED_WEDGING_FACTOR: f64 = 1.3;
pub const ASSUMED_SLIP: f64 = 0.5;
/// The line blocks unless it starts faster than this, in m/s. Printed.
pub const LOWEST_VELOCITY: f64 = 2.5;
/// Above this velocity the plugs break up. Assumed.
pub const HIGHEST_VELOCITY: f64 = 10.0;

/// A level pipe gives p_in = p_out·exp(β·μ·g·L/(R·T·c)), the authors' known form.
#[derive(Clone, Copy, Debug)]
pub struct Plug {
    /// In radians.
    pub wall_friction_angle: f64,
    pub wedging_factor: f64,
    pub slip: f64,
    pub bend_speed_loss: f64,
    /// Which of the first three were not given.
    pub assumed: [bool; 3],
}

impl Plug {
    /// λ_S = 2·β/(c·Fr) with β = κ·tan φ_wall: the weight term of eq. 31, printed.
    pub fn friction(&self, flow: &Flow) -> f64 {
        2.0 * self.wedging_factor * self.wall_friction_angle.tan() / (self.slip * flow.froude())
    }
}

impl Method for Plug {
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        SolidsLoss::from_friction(
            flow,
            multiplier * self.friction(flow) / flow.diameter,
            self.slip,
            self.bend_speed_loss,
        )
    }

    fn grounds(&self) -> Grounds {
        if self.assumed.contains(&true) { Grounds::Estimated } else { Grounds::Given }
    }

    fn check(&self, line: &Line, _: &Solution, found: &mut Findings) {
        found.when(self.assumed.contains(&true) && !line.is_fitted(), OfMethod::PlugConstantsAssumed(self.assumed));
    }

    fn slip(&self, _velocity: f64) -> f64 {
        self.slip
    }

    fn speed_gain(&self) -> f64 {
        self.slip
    }

    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::Plug,
            regime: Regime::Plug { lowest: LOWEST_VELOCITY, highest: HIGHEST_VELOCITY },
            pressure_loss: 6.0 * BAR,
            vacuum_loss: ASSUMED_VACUUM_LIMIT,
            d50: (1e-3, f64::INFINITY),
            covers_vacuum: false,
        }
    }
}
