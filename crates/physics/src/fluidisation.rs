//! Minimum fluidisation velocity (section 6.5).

use crate::findings::{Finding, OfRule, Ranged};
use crate::gas::{Fluid, State};
use crate::geldart::{Group, group};
use crate::settling::Particle;

/// The porosities of ordinary beds of grains. Assumed.
const POROSITIES: (f64, f64) = (0.3, 0.7);

/// ε = 1 − ρ_bulk/ρ_P.
pub fn porosity(bulk_density: f64, particle_density: f64) -> f64 {
    1.0 - bulk_density / particle_density
}

/// v = 42.9·(1 − ε)·η/(d·ρ) · (√(1 + ε³·Ar/(3214·(1 − ε)²)) − 1). Eq. 45, printed; it is Ergun's equation solved for
/// the velocity at which the gas carries the bed. The diameter is the Sauter mean.
pub fn minimum_velocity(particle: Particle, porosity: f64, fluid: Fluid) -> f64 {
    let solid = 1.0 - porosity;
    let x = porosity.powi(3) * particle.archimedes(fluid) / (3214.0 * solid * solid);
    // √(1 + x) − 1, in a form that keeps its digits for fine powders.
    42.9 * solid * fluid.viscosity / (particle.diameter * fluid.density) * x / ((1.0 + x).sqrt() + 1.0)
}

pub fn check(particle: Particle, porosity: f64, state: State) -> Vec<Finding> {
    let is_cohesive = group(particle.diameter, particle.density - state.fluid().density) == Group::C;
    let found = [
        state.check(),
        Finding::outside(Ranged::Porosity, porosity, POROSITIES),
        is_cohesive.then(|| Finding::of(OfRule::Cohesive)),
    ];
    found.into_iter().flatten().collect()
}
