//! What the marches of both schemes share.

use std::ops::Range;

use super::method::Method;
use super::stream::Stream;
use super::{Flow, Line, Losses, Mode, Row, RowState, Solution};
use crate::air_pipe::RULE_OF_THUMB_FRICTION;

impl Line {
    /// The flow at one pressure in one row of a solved line.
    pub fn flow(&self, solution: &Solution, row: usize, pressure: f64) -> Flow {
        self.stream(solution.temperature, &self.route[row], solution.rows[row].gas_flow).at(pressure)
    }

    #[inline]
    pub(super) fn stream(&self, temperature: f64, row: &Row, gas_flow: f64) -> Stream {
        let (per_area, rt) = (1.0 / row.area(), self.gas.gas_constant() * temperature);
        Stream {
            diameter: row.diameter,
            gas_flow,
            gas_flux: gas_flow * per_area,
            solids_flux: self.solids_flow * per_area,
            loading: self.solids_flow / gas_flow,
            velocity_times_pressure: gas_flow * per_area * rt,
            density_per_pressure: 1.0 / rt,
            viscosity: self.gas.viscosity(temperature),
            gas_friction: RULE_OF_THUMB_FRICTION,
        }
    }

    /// A profile with each row's gas flow, and its pressures yet to be found.
    #[inline]
    pub(super) fn blank_profile(&self, feed_gas_flow: f64) -> Vec<RowState> {
        let mut gas_flow = feed_gas_flow;
        let state = |row: &Row| {
            gas_flow += row.added_gas;
            RowState { gas_flow, ..RowState::default() }
        };
        self.route.iter().map(state).collect()
    }

    /// The runs of rows with one bore and one gas flow, in the order of a march.
    pub(super) fn stretches(&self) -> impl Iterator<Item = Range<usize>> {
        let mut runs = self.route.chunk_by(|before, row| row.continues(before));
        let (mut start, mut end) = (0, self.route.len());
        std::iter::from_fn(move || match self.mode {
            Mode::Pressure => runs.next_back().map(|run| {
                end -= run.len();
                end..end + run.len()
            }),
            Mode::Vacuum => runs.next().map(|run| {
                start += run.len();
                start - run.len()..start
            }),
        })
    }

    /// The solids and fitting losses of a whole row, were it all at one state. A fitting loses ζ·ρ·v²/2 (eq. 2, printed).
    #[inline]
    pub(super) fn row_losses<M: Method + ?Sized>(&self, method: &M, row: &Row, flow: &Flow) -> Losses {
        let solids = method.solids_loss(flow, self.friction_multiplier);
        Losses {
            horizontal: solids.level * row.level,
            vertical: solids.vertical * row.rise,
            bends: solids.bend * row.bends * row.bend.solids_factor(),
            fittings: row.fitting_loss * flow.dynamic_pressure(),
            ..Losses::default()
        }
    }

    /// Puts a solution together from the losses and the profile of a march.
    #[inline]
    pub(super) fn solution(&self, losses: Losses, gas_flow: f64, temperature: f64, rows: Vec<RowState>) -> Solution {
        let (known, last) = (self.known_pressure(), rows.len() - 1);
        let (start_pressure, end_pressure) = match self.mode {
            Mode::Pressure => (known + losses.total(), known),
            Mode::Vacuum => (known, known - losses.total()),
        };
        let start = self.stream(temperature, &self.route[0], gas_flow).at(start_pressure);
        let end = self.stream(temperature, &self.route[last], rows[last].gas_flow).at(end_pressure);
        Solution { losses, gas_flow, temperature, start_pressure, end_pressure, start, end, rows }
    }
}
