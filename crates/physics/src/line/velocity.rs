//! The lowest and highest velocities of a line, and their checks.

use super::Flow;
use super::method::{Method, Regime};
use super::{Line, Mode, Solution};
use crate::findings::{Findings, OfLine, Place};
use crate::gas::{Fluid, Gas};
use crate::settling::Particle;
use crate::solid::ramp;
use crate::{G, NORMAL_PRESSURE};

/// Fine solids stay this far above the blockage velocity. The manual words it backwards.
pub const FINE_MARGIN: f64 = 3.0;
/// No powder is conveyed in dilute flow below this. Assumed, from the trade's 10 to 12 m/s.
const SLOWEST_POWDER: f64 = 10.0;
/// Between these loadings at the feed, fluidised flow leads from the velocity of dilute flow down to this one. Mills, US Army
/// TM 5-810-15 and a maker agree on the 3 m/s, and ash lines at loadings of 7 to 20 are reported to start at 10 to 12 m/s.
const DENSE_LOADINGS: (f64, f64) = (20.0, 50.0);
const SLOWEST_DENSE: f64 = 3.0;
/// The lowest end velocity of fine solids, for bores up to each size (section 5.3.2).
const FINE_END_VELOCITIES: [(f64, f64); 5] =
    [(0.085, 18.0), (0.11, 20.0), (0.135, 22.0), (0.165, 23.0), (f64::INFINITY, 24.0)];
/// The advised start velocity of a solid that is not in the library, and its least multiple of the settling velocity.
/// Assumed.
const GENERAL_START_VELOCITY: (f64, f64) = (20.0, 25.0);
const SETTLING_FACTOR: f64 = 1.3;
/// Between these particle densities it rises to that of Siegel's steel balls: his table has 20 m/s for cement, and 25 for
/// zinc oxide and all that is denser.
const HEAVY: (f64, f64) = (3100.0, 4850.0);
const HEAVY_START_VELOCITY: (f64, f64) = (25.0, 35.0);
/// The bores at which the low and the high end of an advised range hold: DN80 and DN200.
const RANGE_BORES: (f64, f64) = (0.0831, 0.2);
/// The advised velocity holds a margin: a coarse solid's about a fifth on top of its lowest one (Mills), which is thus a
/// sixth lower, and a powder's 5 %. Assumed.
const COARSE_SLACK: f64 = 1.0 / 6.0;
const FINE_SLACK: f64 = 0.05;
/// A velocity of the user's own under this share of ours is more likely one of dense flow, or a slip. Assumed.
const LIKELY_PICKUP: f64 = 2.0 / 3.0;
/// The gas density for which advised velocities hold.
const AMBIENT_AIR_DENSITY: f64 = 1.2;

/// How much faster than ambient air this gas must move to push as hard.
fn thinness(flow: &Flow) -> f64 {
    (AMBIENT_AIR_DENSITY / flow.density).sqrt().max(1.0)
}

impl Line {
    /// 3 m/s + 0.2378·√(g·D·ρ_bulk/ρ), recovered to 0.013 m/s from five tables.
    #[inline]
    fn dilute_blockage(&self, flow: &Flow) -> Option<f64> {
        Some(3.0 + 0.2378 * (G * flow.diameter * self.solid.bulk_density? / flow.density).sqrt())
    }

    /// The velocity at which the regime ends, at one place of a solved line. Dilute flow needs the bulk density for it.
    #[inline]
    pub fn blockage_velocity(&self, regime: Regime, solution: &Solution, flow: &Flow) -> Option<f64> {
        Some(match regime {
            Regime::Dilute => self.dilute_blockage(flow)?,
            Regime::Tested(limit) => limit.at(flow),
            Regime::Plug { lowest, .. } => lowest,
            Regime::Fluidised(_) => {
                let thin = self.dilute_blockage(flow).unwrap_or(0.0).max(SLOWEST_POWDER);
                thin + ramp(solution.start.loading, DENSE_LOADINGS) * (SLOWEST_DENSE - thin)
            }
        })
    }

    /// μ·ρ/ρ_bulk. Recovered; the manual gives no limit for it.
    #[inline]
    pub fn loading_factor(&self, flow: &Flow) -> Option<f64> {
        Some(flow.loading * flow.density / self.solid.bulk_density?)
    }

    /// Under vacuum the manual gives every solid the velocity of a coarse one (section 5.4.2).
    pub(crate) fn coarseness(&self) -> f64 {
        if self.mode == Mode::Vacuum { 1.0 } else { self.solid.coarseness() }
    }

    /// The lowest velocity of dilute flow, and the advised one, which is the user's own or else ours. The lowest is the
    /// advised one without its margin, but never one at which the line blocks.
    pub fn velocity_band(&self, regime: Regime, flow: &Flow) -> Option<(f64, f64)> {
        let settling = (regime == Regime::Dilute).then(|| self.settling_velocity(flow))?;
        let advised = self.solid.pickup_velocity.unwrap_or_else(|| self.advised(flow, settling));
        let blocking = self.dilute_blockage(flow).unwrap_or(0.0).max(self.settling_limit(flow, settling));
        Some((blocking.max(advised * (1.0 - FINE_SLACK.max(COARSE_SLACK * self.coarseness()))), advised))
    }

    /// A powder needs 3 m/s above the blockage velocity, and at least 10 m/s. A coarse solid needs the library's
    /// velocity or the general one, and no less than a powder. Others lie between.
    fn advised(&self, flow: &Flow, settling: f64) -> f64 {
        let fine = (self.dilute_blockage(flow).unwrap_or(0.0) + FINE_MARGIN).max(SLOWEST_POWDER);
        let in_bore =
            |(low, high): (f64, f64)| (low + ramp(flow.diameter, RANGE_BORES) * (high - low)) * thinness(flow);
        let (usual, heavy) =
            (in_bore(GENERAL_START_VELOCITY), self.solid.particle_density.map_or(0.0, |density| ramp(density, HEAVY)));
        let general = (usual + heavy * (in_bore(HEAVY_START_VELOCITY) - usual)).max(SETTLING_FACTOR * settling);
        let known = self.solid.experience.map_or(general, |known| in_bore(known.start_velocity));
        let coarse = general + self.solid.likeness() * (known - general);
        fine + self.coarseness() * (coarse - fine).max(0.0)
    }

    /// A measured velocity wins over the drag law. Zero where neither is to be had, or where it is so low that no check
    /// depends on it.
    fn settling_velocity(&self, flow: &Flow) -> f64 {
        match (self.solid.settling_velocity, self.solid.d50, self.solid.particle_density) {
            (Some(measured), ..) => measured * thinness(flow),
            (None, Some(diameter), Some(density)) => {
                let particle = Particle { diameter, density };
                let fluid = Fluid { density: flow.density, viscosity: flow.viscosity };
                let bound = particle.highest_velocity(fluid);
                let is_far_below = bound < flow.velocity
                    && SETTLING_FACTOR * bound
                        < self.solid.pickup_velocity.unwrap_or(f64::MAX).min(GENERAL_START_VELOCITY.0);
                if is_far_below { 0.0 } else { particle.velocity(fluid) }
            }
            _ => 0.0,
        }
    }

    /// Some library solids are known to run below the settling velocity of a sphere of their size.
    fn settling_limit(&self, flow: &Flow, settling: f64) -> f64 {
        let known =
            self.solid.experience.map_or(settling, |known| settling.min(known.start_velocity.0 * thinness(flow)));
        settling + self.solid.likeness() * (known - settling)
    }

    pub(super) fn check_lowest_velocity(
        &self,
        method: &dyn Method,
        solution: &Solution,
        place: Place,
        flow: &Flow,
        found: &mut Findings,
    ) {
        let (regime, velocity) = (method.limits().regime, flow.velocity);
        if let Some(factor) = self.loading_factor(flow) {
            found.at_most(OfLine::PipeOverfilled, place, factor / method.slip(velocity).max(1e-3), 1.0);
        }
        let blockage = self.blockage_velocity(regime, solution, flow).unwrap_or(0.0);
        match regime {
            Regime::Plug { .. } if velocity <= blockage * (1.0 + 1e-9) => {
                found.note(OfLine::PlugTooSlow, place, velocity, blockage)
            }
            Regime::Plug { .. } => {}
            Regime::Fluidised(_) => found.at_least(OfLine::FluidisedTooSlow, place, velocity, blockage),
            Regime::Tested(_) | Regime::Dilute => {
                found.at_least(OfLine::BelowBlockageVelocity, place, velocity, blockage)
            }
        }
        if regime != Regime::Dilute {
            return;
        }
        let settling = self.settling_velocity(flow);
        let (ours, own) = (self.advised(flow, settling), self.solid.pickup_velocity);
        found.at_least(OfLine::BelowSettlingVelocity, place, velocity, self.settling_limit(flow, settling));
        if self.solid.is_fine() && own.is_none() {
            found.at_least(OfLine::NearBlockageVelocity, place, velocity, blockage + FINE_MARGIN);
        }
        found.at_least(OfLine::BelowAdvisedVelocity, place, velocity, own.unwrap_or(ours));
        if let Some(own) = own.filter(|&own| place == Place::Feed && own < LIKELY_PICKUP * ours) {
            found.note(OfLine::PickupFarBelowAdvised, Place::Whole, own, ours);
        }
    }

    /// The manual's end velocity for powders, raised with altitude as in section 5.2.3, and for a gas lighter than air.
    /// Like the 3 m/s above the blockage velocity it is advice, which the user's own velocity replaces.
    pub(super) fn check_end_velocity(&self, solution: &Solution, found: &mut Findings) {
        if self.solid.pickup_velocity.is_some() {
            return;
        }
        let printed = FINE_END_VELOCITIES.iter().find(|entry| solution.end.diameter <= entry.0 + 1e-9);
        let lightness = (Gas::Air.normal_density() / self.gas.normal_density()).sqrt().max(1.0);
        let altitude = (NORMAL_PRESSURE / self.ambient_pressure).max(1.0);
        let limit = printed.map_or(0.0, |entry| entry.1) * lightness * altitude * (1.0 - self.coarseness());
        found.at_least(OfLine::FineEndVelocityLow, Place::Row(self.route.len() - 1), solution.end.velocity, limit);
    }

    /// The velocity from which solid or pipe suffer, and the one from which they do so fast. Assumed, after the trade press.
    pub fn highest_velocities(&self) -> (f64, f64) {
        let traits = self.solid.traits;
        match self.max_velocity {
            Some(own) => (own, own),
            None if traits.abrasive => (30.0, 40.0),
            None if traits.fragile || traits.plastic => (32.0, 40.0),
            None => (36.0, 45.0),
        }
    }

    pub(super) fn check_highest_velocity(&self, place: Place, velocity: f64, found: &mut Findings) {
        let (gentle, highest) = self.highest_velocities();
        if velocity > highest * (1.0 + 1e-9) {
            found.note(OfLine::Wear, place, velocity, highest);
        } else {
            found.at_most(OfLine::Attrition(self.solid.traits), place, velocity, gentle);
        }
    }
}
