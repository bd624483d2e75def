//! What a line is given as.

use std::ops::Range;

use super::route::Row;
use crate::gas::Gas;
use crate::solid::Solid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The line ends at ambient plus back pressure.
    Pressure,
    /// The line starts at ambient.
    Vacuum,
}

impl Mode {
    /// The row at which a march enters these. It starts where the pressure is known.
    #[inline]
    pub(super) fn first_of(self, rows: &Range<usize>) -> usize {
        if self == Mode::Pressure { rows.end - 1 } else { rows.start }
    }

    /// These rows in the order of a march.
    #[inline]
    pub(super) fn along(self, mut rows: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || if self == Mode::Pressure { rows.next_back() } else { rows.next() })
    }

    /// What a loss does to the pressure in the direction of the march.
    #[inline]
    pub(super) fn direction(self) -> f64 {
        match self {
            Mode::Pressure => 1.0,
            Mode::Vacuum => -1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// Steps of finite length, which give the manual's numbers.
    Toolbox,
    /// The same laws, integrated.
    Converged,
}

/// What fixes the gas flow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GasGiven {
    /// The velocity at the receiver, added gas included.
    EndVelocity(f64),
    StartVelocity(f64),
    /// The feed's gas, in kg/s.
    MassFlow(f64),
}

/// That a line's constants come from measured runs, which say more than any constant of ours. It is stated, and never
/// guessed from a constant's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fitted {
    pub runs: f64,
    /// The standard deviation of the runs' errors. One run has none.
    pub scatter: Option<f64>,
}

/// Everything about a line but its method.
#[derive(Clone, Debug)]
pub struct Line {
    pub solid: Solid,
    pub solids_flow: f64,
    pub friction_multiplier: f64,
    pub fitted: Option<Fitted>,
    pub mode: Mode,
    pub gas: Gas,
    pub gas_given: GasGiven,
    /// Whether a given velocity is meant for sea level. The line then gets the gas mass flow that it would have there.
    pub altitude_correction: bool,
    pub gas_temperature: f64,
    pub solids_temperature: f64,
    pub ambient_pressure: f64,
    pub back_pressure: f64,
    /// From feed to receiver.
    pub route: Vec<Row>,
    pub scheme: Scheme,
    /// The longest step of the toolbox scheme.
    pub max_step: f64,
    /// False for a stretch between two gauges, which the solids enter at speed.
    pub feed_acceleration: bool,
    /// Converged scheme: the wall's roughness for Colebrook, else eq. 10 holds.
    pub roughness: Option<f64>,
    /// Converged scheme: the bend radius in bores, for the gas's bend loss.
    pub bend_radius_in_bores: f64,
    /// The highest gas velocity that the user allows, in place of ours.
    pub max_velocity: Option<f64>,
    pub is_hose_assumed: bool,
}

impl Line {
    /// The same line with this feed gas, in kg/s.
    pub fn with_gas_flow(&self, gas_flow: f64) -> Line {
        Line { gas_given: GasGiven::MassFlow(gas_flow), ..self.clone() }
    }

    /// The pressure at the end where it is known: the receiver of a pressure line, the feed of a vacuum line.
    #[inline]
    pub fn known_pressure(&self) -> f64 {
        match self.mode {
            Mode::Pressure => self.ambient_pressure + self.back_pressure,
            Mode::Vacuum => self.ambient_pressure,
        }
    }

    /// The heat balance of feed gas and solids. The line is isothermal from there on. Printed in words.
    pub fn mixture_temperature(&self, gas_flow: f64) -> f64 {
        if self.gas_temperature == self.solids_temperature {
            return self.gas_temperature;
        }
        let solids = self.solids_flow * self.solid.heat_capacity;
        let mix = |guess: f64| {
            let gas = gas_flow * self.gas.heat_capacity(0.5 * (self.gas_temperature + guess));
            (gas * self.gas_temperature + solids * self.solids_temperature) / (gas + solids)
        };
        mix(mix(self.solids_temperature))
    }

    pub fn is_fitted(&self) -> bool {
        self.fitted.is_some()
    }
}
