//! What a conveying method supplies to the solver.

use super::{Flow, Line, Mode, Solution};
use crate::findings::{Findings, MethodName};
use crate::{BAR, G, NORMAL_PRESSURE};

/// The share of its speed that a solid loses in a 90° bend, where a method gives none. Recovered for Siegel.
pub const BEND_SPEED_LOSS: f64 = 0.5;
/// The highest loss of a vacuum line for methods whose source has none: the manual's lower limit. Assumed.
pub const ASSUMED_VACUUM_LIMIT: f64 = 0.5 * BAR;

/// What the solids lose at one state.
#[derive(Clone, Copy, Debug)]
pub struct SolidsLoss {
    /// Per metre of level pipe.
    pub level: f64,
    /// Per metre of rise.
    pub vertical: f64,
    /// Per 90° bend.
    pub bend: f64,
}

impl SolidsLoss {
    /// The manual's terms, from the solids friction per metre of bore λ_S/D, the slip c and the bend's speed loss b.
    ///
    /// - Level: λ_S·q/D with q = μ·ρ·v²/2. Eq. 30, printed.
    /// - Vertical: μ·ρ·g/c + 0.5·λ_S·q/D. Eq. 35, printed; 0.5 recovered.
    /// - Bend: b·c·μ·ρ·v². Eq. 23, printed.
    #[inline]
    pub fn from_friction(flow: &Flow, friction_per_bore: f64, slip: f64, bend_speed_loss: f64) -> SolidsLoss {
        let momentum = flow.solids_flux * flow.velocity;
        let level = 0.5 * friction_per_bore * momentum;
        SolidsLoss {
            level,
            vertical: flow.loading * G / slip * flow.density + 0.5 * level,
            bend: bend_speed_loss * slip * momentum,
        }
    }
}

/// The kind of flow that a method describes, which decides the checks that apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Regime {
    Dilute,
    /// Conveying tests gave the lowest safe velocity.
    Tested(VelocityLimit),
    /// The gas must stay between these two velocities.
    Plug {
        lowest: f64,
        highest: f64,
    },
    Fluidised(Vessel),
}

/// The limits of fluidised flow from a pressure vessel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vessel {
    pub highest_loading: f64,
    /// From the air under the fluidising layer to the line.
    pub loss: f64,
    /// In the pipe that supplies the vessel.
    pub supply_loss: f64,
    /// C of the rule for its air.
    pub factor: f64,
    /// Of that air, above ambient.
    pub highest_pressure: f64,
    /// False while the friction factors are those of cement.
    pub own_factors: bool,
}

/// Where a method holds.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub method: MethodName,
    pub regime: Regime,
    pub pressure_loss: f64,
    pub vacuum_loss: f64,
    /// The finest and the coarsest d50.
    pub d50: (f64, f64),
    /// Whether the method's source treats vacuum lines at all.
    pub covers_vacuum: bool,
}

impl Limits {
    pub fn loss(&self, mode: Mode) -> f64 {
        match mode {
            Mode::Pressure => self.pressure_loss,
            Mode::Vacuum => self.vacuum_loss,
        }
    }
}

/// For a bore, the length and the rise of pipe that a 90° bend counts as for the gas.
pub type BendAsPipe = fn(f64) -> (f64, f64);

/// What a friction rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grounds {
    Tested,
    Given,
    Library,
    /// From particle data, or assumed.
    Estimated,
}

pub trait Method: Send + Sync {
    /// `multiplier` scales the solids friction, and neither the lift nor the re-acceleration after a bend.
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss;

    /// c, solids over gas velocity. Zero or less means that the solids stand still.
    fn slip(&self, velocity: f64) -> f64;

    /// d(c·v)/dv: what the solids gain as the gas speeds up along the line. Zero where the friction holds that gain.
    fn speed_gain(&self) -> f64;

    fn limits(&self) -> Limits;

    fn grounds(&self) -> Grounds {
        Grounds::Estimated
    }

    /// Its own checks, such as that a constant was assumed.
    fn check(&self, _line: &Line, _solution: &Solution, _found: &mut Findings) {}

    /// The share of the gas's velocity that the solids keep where they are slowest. At zero they stand still.
    #[inline]
    fn headway(&self, flow: &Flow) -> f64 {
        self.slip(flow.velocity)
    }

    /// Without it, Rennels' loss holds for the gas in a bend.
    fn bend_as_pipe(&self) -> Option<BendAsPipe> {
        None
    }
}

/// The lowest safe velocity, v_ref·(D/D_ref)^k·(101325 Pa/p)^l.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VelocityLimit {
    pub reference_velocity: f64,
    pub reference_diameter: f64,
    pub diameter_exponent: f64,
    pub pressure_exponent: f64,
}

impl VelocityLimit {
    pub fn at(&self, flow: &Flow) -> f64 {
        self.reference_velocity
            * (flow.diameter / self.reference_diameter).powf(self.diameter_exponent)
            * (NORMAL_PRESSURE / flow.pressure).powf(self.pressure_exponent)
    }
}
