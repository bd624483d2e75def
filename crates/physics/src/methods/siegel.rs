//! Dilute and strand conveying with Siegel's friction coefficients (sections 5.3 and 5.4).

use crate::BAR;
use crate::findings::{Finding, Findings, MethodName, OfMethod};
use crate::line::method::{Grounds, Limits, Method, Regime, SolidsLoss};
use crate::line::{Flow, Line, Solution};
use crate::settling::Particle;
use crate::solid::Solid;

/// The slip that the manual advises where none is known.
pub const DEFAULT_SLIP: f64 = 0.7;

/// The span in which Siegel's coefficients lie, with room on either side. Assumed.
pub const PLAUSIBLE_COEFFICIENTS: (f64, f64) = (0.02, 0.2);

/// A coefficient for a solid that his table lacks: 0.054·d^−0.175·(ρ_P/1400)^0.39 per metre, with d in mm held between
/// 0.05 and 3, and ρ_P at least 1000 kg/m³. Assumed: a fit to that table, whose error a test measures.
pub fn estimated_coefficient(particle: Particle) -> f64 {
    let (size, density) = ((particle.diameter * 1000.0).clamp(0.05, 3.0), particle.density.max(1000.0));
    0.054 * size.powf(-0.175) * (density / 1400.0).powf(0.39)
}

/// λ_S = coefficient · D/(1 m). Recovered: the table's value is per metre of bore. Put straight into eq. 30, it gives
/// 3.09 bar where the manual prints 0.954.
#[derive(Clone, Copy, Debug)]
pub struct Siegel {
    pub coefficient: f64,
    pub grounds: Grounds,
    pub slip: f64,
    pub bend_speed_loss: f64,
}

impl Method for Siegel {
    #[inline]
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        SolidsLoss::from_friction(flow, multiplier * self.coefficient, self.slip, self.bend_speed_loss)
    }

    #[inline]
    fn slip(&self, _velocity: f64) -> f64 {
        self.slip
    }

    #[inline]
    fn speed_gain(&self) -> f64 {
        self.slip
    }

    fn grounds(&self) -> Grounds {
        self.grounds
    }

    fn check(&self, line: &Line, _: &Solution, found: &mut Findings) {
        let implausible = Finding::beyond(OfMethod::CoefficientImplausible, self.coefficient, PLAUSIBLE_COEFFICIENTS);
        found.add(match (self.grounds, line.is_fitted()) {
            (Grounds::Estimated, false) => Some(Finding::new(OfMethod::FrictionEstimated, self.coefficient, 0.0)),
            (Grounds::Estimated, true) => None,
            (Grounds::Library, false) => implausible.or_else(|| unlike_the_library(&line.solid)),
            _ => implausible,
        });
    }

    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::Siegel,
            regime: Regime::Dilute,
            pressure_loss: 2.0 * BAR,
            vacuum_loss: 0.75 * BAR,
            d50: (0.0, f64::INFINITY),
            covers_vacuum: true,
        }
    }
}

/// A particle that is half as large or dense again as the library's, or the other way round.
fn unlike_the_library(solid: &Solid) -> Option<Finding> {
    let (known, given) = (solid.experience?, solid.particle_density?);
    let kind = OfMethod::SolidUnlikeLibrary { d50: known.d50, density: known.particle_density };
    (solid.likeness() == 0.0 || 1.5 * given <= known.particle_density).then(|| Finding::of(kind))
}
