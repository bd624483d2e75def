//! Settling velocity of a single sphere in still gas (section 6.4).

use crate::findings::{Finding, Ranged};
use crate::gas::Fluid;
use crate::gas::State;
use crate::{G, search};

/// Upper ends of the Stokes, Allen and Newton ranges, as particle Reynolds numbers.
pub const REYNOLDS_LIMITS: [f64; 3] = [1.1, 500.0, 2e5];
/// Below the first size the gas is no longer a continuum to the particle, which then falls faster.
const SIZES: (f64, f64) = (2e-6, 0.2);

#[derive(Clone, Copy, Debug)]
pub struct Particle {
    pub diameter: f64,
    pub density: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Stokes,
    Allen,
    Newton,
}

impl Range {
    /// Whether a Reynolds number lies within its own limits.
    pub fn holds_at(self, reynolds: f64) -> bool {
        let lowest = (self as usize).checked_sub(1).map_or(0.0, |below| REYNOLDS_LIMITS[below]);
        (lowest..REYNOLDS_LIMITS[self as usize]).contains(&reynolds)
    }
}

impl Particle {
    /// Of the manual's settling velocity.
    pub fn check(self, state: State) -> Vec<Finding> {
        let fluid = state.fluid();
        let reynolds = self.reynolds(self.velocity_in(self.range(fluid), fluid), fluid);
        let found = [
            state.check(),
            Finding::outside(Ranged::Reynolds, reynolds, (0.0, REYNOLDS_LIMITS[2])),
            Finding::outside(Ranged::ParticleSize, self.diameter, SIZES),
        ];
        found.into_iter().flatten().collect()
    }

    /// Ar = d³·g·ρ·(ρ_P − ρ)/η². Eq. 42, printed.
    pub fn archimedes(self, fluid: Fluid) -> f64 {
        self.diameter.powi(3) * G * fluid.density * (self.density - fluid.density).max(0.0) / fluid.viscosity.powi(2)
    }

    /// Re = w·d·ρ/η. Eq. 44, printed.
    pub fn reynolds(self, velocity: f64, fluid: Fluid) -> f64 {
        velocity * self.diameter * fluid.density / fluid.viscosity
    }

    fn velocity_at(self, reynolds: f64, fluid: Fluid) -> f64 {
        reynolds * fluid.viscosity / (self.diameter * fluid.density)
    }

    /// The velocity by one range's formula, valid there or not. Eqs. 40, 41 and 43, printed; here as Re(Ar).
    pub fn velocity_in(self, range: Range, fluid: Fluid) -> f64 {
        let archimedes = self.archimedes(fluid);
        let reynolds = match range {
            Range::Stokes => archimedes / 18.0,
            Range::Allen => 18.0 * ((1.0 + archimedes.sqrt() / 9.0).sqrt() - 1.0).powi(2),
            Range::Newton => 1.74 * archimedes.sqrt(),
        };
        self.velocity_at(reynolds, fluid)
    }

    /// The range that applies. The printed limits leave a gap between Stokes and Allen, and an overlap between Allen
    /// and Newton. Allen's formula takes both (assumed): in each it is the nearer to the drag law.
    pub fn range(self, fluid: Fluid) -> Range {
        let reynolds = |range| self.reynolds(self.velocity_in(range, fluid), fluid);
        if reynolds(Range::Stokes) < REYNOLDS_LIMITS[0] {
            Range::Stokes
        } else if reynolds(Range::Allen) < REYNOLDS_LIMITS[1] {
            Range::Allen
        } else {
            Range::Newton
        }
    }

    /// The velocity by the continuous drag law of Haider and Levenspiel (1989), for Re up to 2·10⁵:
    /// c_w = 24/Re·(1 + 0.1806·Re^0.6459) + 0.4251/(1 + 6880.95/Re), with c_w·Re² = 4·Ar/3.
    ///
    /// ```
    /// use vtcalc_physics::{gas::Fluid, settling::Particle};
    /// let sand = Particle { diameter: 1e-3, density: 2500.0 };
    /// assert!((sand.velocity(Fluid { density: 1.204, viscosity: 1.82e-5 }) - 6.865).abs() < 0.003);
    /// ```
    pub fn velocity(self, fluid: Fluid) -> f64 {
        let archimedes = self.archimedes(fluid);
        if archimedes <= 0.0 {
            return 0.0;
        }
        let drag = |re: f64| 24.0 / re * (1.0 + 0.1806 * re.powf(0.6459)) + 0.4251 / (1.0 + 6880.95 / re);
        let highest = highest_reynolds(archimedes);
        let reynolds = search::root(highest / 10.0, highest * 1.001, |re| drag(re) * re * re * 0.75 / archimedes - 1.0);
        self.velocity_at(reynolds.unwrap_or(highest), fluid)
    }

    /// A quick upper bound of [`Particle::velocity`].
    pub fn highest_velocity(self, fluid: Fluid) -> f64 {
        self.velocity_at(highest_reynolds(self.archimedes(fluid)), fluid)
    }
}

/// c_w is above both 24/Re and 0.3, and never ten times the larger of them.
fn highest_reynolds(archimedes: f64) -> f64 {
    (archimedes / 18.0).min((archimedes / 0.225).sqrt())
}
