//! Fine solids after Stegmaier (sections 5.5 and 5.6).

use std::sync::Arc;

use crate::findings::{Findings, MethodName, OfMethod};
use std::f64::consts::FRAC_PI_2;

use crate::gas::Fluid;
use crate::line::Flow;
use crate::line::method::{Limits, Method, Regime, SolidsLoss};
use crate::line::{GasGiven, Line, MethodFor, NoSolution, Solution};
use crate::settling::Particle;
use crate::solid::FINE_LIMIT;
use crate::{BAR, G};

/// The wall friction angle in degrees that lies in the manual's advice for both stainless and mild steel.
pub const ADVISED_WALL_FRICTION_DEG: f64 = 30.0;

const LIMITS: Limits = Limits {
    method: MethodName::Stegmaier,
    regime: Regime::Dilute,
    pressure_loss: BAR,
    vacuum_loss: 0.5 * BAR,
    d50: (0.0, FINE_LIMIT),
    covers_vacuum: true,
};

/// The settling and transport velocities stay constant along the line (recovered).
#[derive(Clone, Copy, Debug)]
pub struct Stegmaier {
    pub d50: f64,
    pub settling_velocity: f64,
    pub transport_velocity: f64,
    pub bend_speed_loss: f64,
    pub is_wall_friction_assumed: bool,
}

/// w_Tr = 2.28·η/(d·ρ) · Ar^0.419. Eq. 14, printed.
pub fn transport_velocity(particle: Particle, fluid: Fluid) -> f64 {
    2.28 * fluid.viscosity / (particle.diameter * fluid.density) * particle.archimedes(fluid).powf(0.419)
}

/// b = 1 − exp(−tan φ_wall · π/2): a strand sliding through a quarter circle. Recovered.
pub fn bend_speed_loss(wall_friction_angle: f64) -> f64 {
    1.0 - (-wall_friction_angle.tan() * FRAC_PI_2).exp()
}

impl Stegmaier {
    /// Fr_P = w_s²/(g·d).
    pub fn particle_froude(&self) -> f64 {
        self.settling_velocity.powi(2) / (G * self.d50)
    }

    /// λ_S = 2.1·Fr_P^0.25/Fr · μ^−0.3 · (D/d)^0.1. Eq. 32, printed.
    pub fn friction(&self, flow: &Flow) -> f64 {
        2.1 * self.particle_froude().sqrt().sqrt() / flow.froude()
            * flow.loading.powf(-0.3)
            * (flow.diameter / self.d50).powf(0.1)
    }
}

impl Method for Stegmaier {
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        let friction = multiplier * self.friction(flow);
        SolidsLoss::from_friction(flow, friction / flow.diameter, self.slip(flow.velocity), self.bend_speed_loss)
    }

    fn check(&self, _: &Line, _: &Solution, found: &mut Findings) {
        found.when(self.is_wall_friction_assumed, OfMethod::WallFrictionAssumed);
    }

    /// c = 1 − w_Tr/v. Eq. 13, printed.
    fn slip(&self, velocity: f64) -> f64 {
        1.0 - self.transport_velocity / velocity
    }

    fn speed_gain(&self) -> f64 {
        1.0
    }

    fn limits(&self) -> Limits {
        LIMITS
    }
}

/// The method from particle data. Velocities that were not measured are taken at ambient pressure and the line's
/// temperature, the settling velocity by the continuous drag law.
#[derive(Clone, Copy, Debug)]
pub struct Powder {
    /// Its density is not used where both velocities are measured.
    pub particle: Particle,
    pub settling_velocity: Option<f64>,
    pub transport_velocity: Option<f64>,
    pub bend_speed_loss: f64,
    pub is_wall_friction_assumed: bool,
}

impl Powder {
    pub fn at(&self, line: &Line, temperature: f64) -> Stegmaier {
        let fluid = Fluid::of(line.gas, line.ambient_pressure, temperature);
        Stegmaier {
            d50: self.particle.diameter,
            settling_velocity: self.settling_velocity.unwrap_or_else(|| self.particle.velocity(fluid)),
            transport_velocity: self.transport_velocity.unwrap_or_else(|| transport_velocity(self.particle, fluid)),
            bend_speed_loss: self.bend_speed_loss,
            is_wall_friction_assumed: self.is_wall_friction_assumed,
        }
    }
}

impl MethodFor for Powder {
    fn scope(&self) -> Limits {
        LIMITS
    }

    fn solve(&self, line: &Line) -> Result<(Solution, Arc<dyn Method>), NoSolution> {
        let mut temperature = match line.gas_given {
            GasGiven::MassFlow(gas_flow) => line.mixture_temperature(gas_flow),
            _ => line.solids_temperature,
        };
        // The gas flow, and so the temperature, hardly depends on the two velocities: a few passes settle it.
        let mut passes_left = 5;
        loop {
            let method = self.at(line, temperature);
            let solution = line.solve(&method)?;
            if passes_left == 0 || (solution.temperature - temperature).abs() < 1e-5 {
                return Ok((solution, Arc::new(method)));
            }
            (temperature, passes_left) = (solution.temperature, passes_left - 1);
        }
    }
}
