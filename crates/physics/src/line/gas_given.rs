//! Finds the feed's gas flow from a given velocity. The temperature depends on that flow, so both are solved for.

use super::method::Method;
use super::{GasGiven, Line, Mode, NoSolution, Solution, Sums};

use crate::{NORMAL_PRESSURE, search};

/// The walk over gas flows takes steps of this factor, and spans 1 to 87 times its start.
const WALK_FACTOR: f64 = 1.15;
const WALK_STEPS: usize = 32;

impl Line {
    /// Whether the gas flow must be searched for: the velocity is given at the end whose pressure is unknown.
    pub fn needs_search(&self) -> bool {
        matches!(
            (self.mode, self.gas_given),
            (Mode::Pressure, GasGiven::StartVelocity(_)) | (Mode::Vacuum, GasGiven::EndVelocity(_))
        )
    }

    pub(super) fn solve_as_given<M: Method + ?Sized>(&self, method: &M) -> Result<Solution, NoSolution> {
        let (Some(first), Some(last)) = (self.route.first(), self.route.last()) else {
            return Err(NoSolution::EmptyRoute);
        };
        let (velocity, area, added) = match self.gas_given {
            GasGiven::MassFlow(flow) => return self.solve_with(method, flow),
            GasGiven::StartVelocity(velocity) => (velocity, first.area(), 0.0),
            GasGiven::EndVelocity(velocity) => (velocity, last.area(), Sums::of(&self.route).added_gas),
        };
        let is_corrected = self.altitude_correction && self.ambient_pressure != NORMAL_PRESSURE;
        if is_corrected && self.needs_search() {
            let at_sea_level = Line { ambient_pressure: NORMAL_PRESSURE, ..self.clone() }.solve_as_given(method)?;
            return self.solve_with(method, at_sea_level.gas_flow);
        }
        // Where the pressure is known, the manual's factor keeps the mass flow (section 5.2.3).
        let velocity = if is_corrected { velocity * (NORMAL_PRESSURE / self.ambient_pressure) } else { velocity };
        let at_known_pressure = self.flow_for(velocity * area, added)?;
        if !self.needs_search() {
            return self.solve_with(method, at_known_pressure);
        }

        let reached = |gas_flow: f64| {
            let solution = self.solve_with(method, gas_flow).ok()?;
            let flow = if self.mode == Mode::Pressure { solution.start } else { solution.end };
            Some((flow.velocity / velocity, solution))
        };
        let scaled = |gas_flow: f64| reached(gas_flow).map(|(share, solution)| (gas_flow / share, solution));
        if let Some(solution) = search::fixed_point(at_known_pressure, scaled) {
            return Ok(solution);
        }

        // The loss asks for more gas than that in a pressure line, and for less in a vacuum line. Where two flows give
        // the velocity, the walk meets the one with the smaller loss first.
        let factor = if self.mode == Mode::Pressure { WALK_FACTOR } else { 1.0 / WALK_FACTOR };
        match search::first_root(at_known_pressure, factor, WALK_STEPS, |gas_flow| Some(reached(gas_flow)?.0 - 1.0)) {
            Some(gas_flow) => self.solve_with(method, gas_flow),
            None => self.solve_with(method, at_known_pressure).and(Err(NoSolution::VelocityOutOfReach)),
        }
    }

    /// The feed gas that, with the added gas, makes this volume flow at the known pressure.
    #[inline]
    fn flow_for(&self, volume_flow: f64, added: f64) -> Result<f64, NoSolution> {
        let at = |temperature: f64| volume_flow * self.gas.density(self.known_pressure(), temperature) - added;
        let flow = if self.gas_temperature == self.solids_temperature {
            Some(at(self.gas_temperature))
        } else {
            let most = 1.001 * (at(self.gas_temperature.min(self.solids_temperature)) + added);
            search::root(1e-12 * most, most, |flow| at(self.mixture_temperature(flow)) - flow)
        };
        flow.filter(|&flow| flow > 0.0).ok_or(NoSolution::AddedGasExceedsEndVelocity)
    }
}
