//! Dilute flow from particle data alone, after M. Rhodes, Introduction to Particle Technology, chapter 8. The rules are
//! second-hand: the book was not consulted.

use crate::findings::{Findings, MethodName, OfMethod};
use crate::line::method::{BendAsPipe, Limits, Method, Regime, SolidsLoss};
use crate::line::{Flow, Line, Solution};
use crate::settling::Particle;
use crate::{BAR, G};

/// A 90° bend counts as this much rising pipe. Printed.
const BEND_LENGTH: f64 = 7.5;
/// For finer solids the level friction runs away: for cement it is over ten times Siegel's. Assumed.
const FINEST: f64 = 0.5e-3;
/// Hinkle's rule is taken to hold up to this size, and down to this slip: beyond them the level friction grows without
/// bound. Assumed.
const COARSEST: f64 = 10e-3;
const LEAST_SLIP: f64 = 0.2;
const HINKLE: f64 = 0.0638;

#[derive(Clone, Copy, Debug)]
pub struct Rhodes {
    particle: Particle,
    /// A measured one, in place of the drag law's.
    settling_velocity: Option<f64>,
    slip: f64,
}

impl Rhodes {
    /// c = 1 − 0.0638·d^0.3·ρ_P^0.5, after Hinkle. Printed.
    pub fn new(particle: Particle, settling_velocity: Option<f64>) -> Rhodes {
        Rhodes {
            particle,
            settling_velocity,
            slip: 1.0 - HINKLE * particle.diameter.powf(0.3) * particle.density.sqrt(),
        }
    }

    /// The largest d50 for a particle of this density.
    pub fn coarsest(&self) -> f64 {
        ((1.0 - LEAST_SLIP) / (HINKLE * self.particle.density.sqrt())).powf(1.0 / 0.3).min(COARSEST)
    }

    /// C_d at the slip velocity: the largest of 24/Re, 18.5/Re^0.6 and 0.44. Printed.
    pub fn drag_coefficient(&self, flow: &Flow) -> f64 {
        let reynolds = flow.density * (1.0 - self.slip) * flow.velocity * self.particle.diameter / flow.viscosity;
        if reynolds > 510.0 { 0.44 } else { (24.0 / reynolds).max(18.5 / reynolds.powf(0.6)).max(0.44) }
    }

    /// f = ⅜·(ρ/ρ_P)·(D/d)·C_d·((1 − c)/c)². Printed.
    pub fn friction(&self, flow: &Flow) -> f64 {
        let Particle { diameter, density } = self.particle;
        0.375 * flow.density / density * flow.diameter / diameter
            * self.drag_coefficient(flow)
            * ((1.0 - self.slip) / self.slip).powi(2)
    }

    /// At the local state, by the same drag law: C_d·Re² = 4·Ar/3.
    pub fn settling_velocity(&self, flow: &Flow) -> f64 {
        self.settling_velocity.unwrap_or_else(|| {
            let Particle { diameter, density } = self.particle;
            let weight =
                diameter.powi(3) * G * flow.density * (density - flow.density).max(0.0) / flow.viscosity.powi(2) / 0.75;
            let newton = (weight / 0.44).sqrt();
            let reynolds =
                if newton > 510.0 { newton } else { newton.min((weight / 18.5).powf(1.0 / 1.4)).min(weight / 24.0) };
            reynolds * flow.viscosity / (flow.density * diameter)
        })
    }
}

impl Method for Rhodes {
    /// Level, 2·f·G·c·v/D. Rising, after Konno and Saito, 0.057·G·√(g/D) + G·g/(v − w_s). Printed.
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        let level = 2.0 * self.friction(flow) * self.slip * flow.velocity / flow.diameter;
        let (friction, lift) = (0.057 * (G / flow.diameter).sqrt(), G / (flow.velocity - self.settling_velocity(flow)));
        let vertical = flow.solids_flux * (multiplier * friction + lift);
        SolidsLoss { level: multiplier * flow.solids_flux * level, vertical, bend: BEND_LENGTH * vertical }
    }

    fn slip(&self, _velocity: f64) -> f64 {
        self.slip
    }

    fn speed_gain(&self) -> f64 {
        self.slip.max(0.0)
    }

    /// In a riser the solids move at v − w_s.
    fn headway(&self, flow: &Flow) -> f64 {
        self.slip.min(1.0 - self.settling_velocity(flow) / flow.velocity)
    }

    fn bend_as_pipe(&self) -> Option<BendAsPipe> {
        Some(|_| (BEND_LENGTH, BEND_LENGTH))
    }

    /// Siegel's solids are known to run in dilute flow, whatever their shape.
    fn check(&self, line: &Line, _: &Solution, found: &mut Findings) {
        found.when(line.solid.experience.is_none() && self.settling_velocity.is_none(), OfMethod::TakenForSpheres);
    }

    /// The loss limits are Siegel's. Assumed.
    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::Rhodes,
            regime: Regime::Dilute,
            pressure_loss: 2.0 * BAR,
            vacuum_loss: 0.75 * BAR,
            d50: (FINEST, self.coarsest()),
            covers_vacuum: true,
        }
    }
}
