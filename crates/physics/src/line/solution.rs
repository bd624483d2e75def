//! A solved line, or why there is none.

use super::flow::Flow;
use crate::BAR;

/// A pressure line that would need more than this has no solution.
pub const HIGHEST_PRESSURE: f64 = 50.0 * BAR;

/// Why a line has no solution. Rows count from 0 in flow order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoSolution {
    EmptyRoute,
    /// The flow reaches the mixture's speed of sound.
    Choked {
        row: usize,
    },
    /// A vacuum line uses up the whole ambient pressure.
    OutOfPressure {
        row: usize,
    },
    /// A pressure line needs more than [`HIGHEST_PRESSURE`].
    ExcessivePressure {
        row: usize,
    },
    /// The slip falls to zero.
    Stalled {
        row: usize,
    },
    /// The added gas alone exceeds the given end velocity.
    AddedGasExceedsEndVelocity,
    /// No gas flow gives the given velocity.
    VelocityOutOfReach,
}

/// The parts of the loss. Gas holds all that the gas loses itself: friction and, when converged, weight, bends and
/// momentum. Acceleration holds the momentum of the solids.
#[derive(Clone, Copy, Debug, Default)]
pub struct Losses {
    pub horizontal: f64,
    pub vertical: f64,
    pub bends: f64,
    pub fittings: f64,
    pub acceleration: f64,
    pub gas: f64,
}

impl Losses {
    pub fn total(&self) -> f64 {
        self.horizontal + self.vertical + self.bends + self.fittings + self.acceleration + self.gas
    }

    #[inline]
    pub(super) fn add(&mut self, other: &Losses, factor: f64) {
        self.horizontal += factor * other.horizontal;
        self.vertical += factor * other.vertical;
        self.bends += factor * other.bends;
        self.fittings += factor * other.fittings;
        self.acceleration += factor * other.acceleration;
        self.gas += factor * other.gas;
    }
}

/// One row of the profile.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowState {
    pub inlet_pressure: f64,
    pub outlet_pressure: f64,
    /// All gas in the row, in kg/s.
    pub gas_flow: f64,
}

impl RowState {
    #[inline]
    pub(super) fn set_ends(&mut self, one: f64, other: f64) {
        (self.inlet_pressure, self.outlet_pressure) = (one.max(other), one.min(other));
    }
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub losses: Losses,
    /// The feed's gas, in kg/s.
    pub gas_flow: f64,
    pub temperature: f64,
    pub start_pressure: f64,
    pub end_pressure: f64,
    /// The state at the feed, before any added gas, and at the receiver.
    pub start: Flow,
    pub end: Flow,
    /// In the toolbox scheme these pressures leave out gas friction, as the manual's do.
    pub rows: Vec<RowState>,
}

impl Solution {
    /// The feed's gas and all added gas, in kg/s.
    pub fn total_gas_flow(&self) -> f64 {
        self.rows.last().map_or(self.gas_flow, |row| row.gas_flow)
    }
}
