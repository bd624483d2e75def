//! A pressure vessel, which blows only part of the time. Its constants are assumed.

use crate::BAR;
use crate::findings::{Finding, OfEquipment};
use crate::gas::Gas;

/// What a vessel loses between its gas and the line, unless a method says otherwise.
pub const LOSS: f64 = 0.2 * BAR;
/// The time of a cycle without conveying: to vent, fill and pressurise one vessel, or to change between two.
pub const DEAD_TIMES: (f64, f64) = (120.0, 30.0);

/// A vessel should blow for at least this share of the time.
const LEAST_BLOWING: f64 = 1.0 / 3.0;

/// What the designer chooses about it.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Two that blow in turn.
    pub is_twin: bool,
    /// Batches per second, of both together.
    pub cycles: f64,
    pub dead_time: f64,
    /// From 0 to 1.
    pub filling: f64,
    pub loss: f64,
    pub is_cycle_assumed: bool,
}

impl Spec {
    /// The share of the time in which it blows. At 0 or less there is none.
    pub fn blowing_share(&self) -> f64 {
        1.0 - self.cycles * self.dead_time
    }

    pub fn check(&self) -> impl Iterator<Item = Finding> + use<> {
        let share = self.blowing_share();
        let idle =
            (share < LEAST_BLOWING - 1e-9).then(|| Finding::new(OfEquipment::VesselMostlyIdle, share, LEAST_BLOWING));
        idle.into_iter().chain(self.is_cycle_assumed.then(|| Finding::of(OfEquipment::VesselCycleAssumed)))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Vessel {
    pub spec: Spec,
    /// While it blows.
    pub solids_flow: f64,
    pub bulk_density: f64,
    pub particle_density: Option<f64>,
    pub gas: Gas,
    pub temperature: f64,
    pub ambient_pressure: f64,
    /// At the line's start, above ambient: in normal running, and with margins.
    pub line_pressure: (f64, f64),
}

impl Vessel {
    pub fn mean_flow(&self) -> f64 {
        self.solids_flow * self.spec.blowing_share()
    }

    pub fn batch(&self) -> f64 {
        self.mean_flow() / self.spec.cycles
    }

    /// Of one vessel.
    pub fn volume(&self) -> f64 {
        self.batch() / (self.bulk_density * self.spec.filling)
    }

    /// Above ambient, with margins.
    pub fn design_pressure(&self) -> f64 {
        self.line_pressure.1 + self.spec.loss
    }

    fn density(&self, above_ambient: f64) -> f64 {
        self.gas.density(self.ambient_pressure + above_ambient, self.temperature)
    }

    /// The gas that takes the place of the particles that leave, in kg/s. Without their density, the bulk's is the safe one.
    pub fn displaced_gas(&self) -> f64 {
        self.solids_flow / self.particle_density.unwrap_or(self.bulk_density)
            * self.density(self.line_pressure.0 + self.spec.loss)
    }

    /// What the empty vessel lets off in each cycle, as a mean in kg/s.
    pub fn vent_gas(&self) -> f64 {
        self.spec.cycles
            * self.volume()
            * (self.density(self.line_pressure.0 + self.spec.loss) - self.density(0.0)).max(0.0)
    }
}
