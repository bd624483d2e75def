//! Where an existing blower's curve meets an existing line.

use super::capacity::{Limit, Loaded, Rating, Search};
use super::curve::Curve;
use crate::blower;
use crate::findings::{Finding, OfDesign, OfEquipment, Place, shortfall};

use crate::line::{Line, MethodFor, Mode, Run, Solved};
use crate::plant::{Equipment, Plant, Valve};
use crate::search;

/// The walk over the line's gas starts above all that the blower draws, and falls by this factor this often.
const WALK_FACTOR: f64 = 0.87;
const WALK_STEPS: usize = 28;
/// The search for the highest throughput spans these solids fluxes, in kg/(m²·s).
const FLUXES: (f64, f64) = (0.1, 5000.0);
/// About how many lines it takes to find one operating point.
pub const BALANCE_SOLVES: usize = 12;
/// At most about this many lines are solved.
pub const SOLVES: usize = 3000;

/// The plant at one flow of feed gas, without margins.
pub struct State {
    pub run: Run,
    pub equipment: Equipment,
}

impl State {
    pub fn solved(&self) -> Solved<'_> {
        self.run.solved()
    }

    fn valve_too_fast(&self) -> Option<Valve> {
        self.equipment.valve.filter(|valve| !valve.duty.suits(valve.size.rotor_diameter))
    }

    pub fn pressure_difference(&self) -> f64 {
        self.equipment.blower.pressure_difference
    }
}

/// Why the curves do not meet.
#[derive(Clone, Copy, Debug)]
pub enum NoCrossing {
    /// At the flow of the curve's last point, the plant needs this higher difference.
    AboveCurve(f64),
    /// At the flow of its first point, the plant needs only this difference.
    BelowCurve(f64),
    /// With the gas that the blower leaves it, the line has no solution.
    Nowhere,
}

pub struct Installation<'a> {
    method: &'a dyn MethodFor,
    plant: Plant,
    curve: &'a Curve,
}

impl<'a> Installation<'a> {
    pub fn new(method: &'a dyn MethodFor, plant: Plant, curve: &'a Curve) -> Installation<'a> {
        let blower = blower::Spec { fluctuation_margin: 0.0, design_margin: 0.0, ..plant.blower };
        Installation { method, plant: Plant { blower, ..plant }, curve }
    }

    fn state(&self, line: &Line, gas_flow: f64) -> Option<State> {
        let run = self.plant.solve(self.method, line.with_gas_flow(gas_flow)).ok()?;
        Some(State { equipment: self.plant.equip(&run.line, &run.solution, &[]).ok()?, run })
    }

    /// Flows of feed gas from more than the blower can give down to a fiftieth of that.
    fn gas_flows(&self, line: &Line) -> impl Iterator<Item = f64> + use<> {
        let spec = &self.plant.blower;
        let coldest = spec
            .intake_temperature
            .unwrap_or(spec.ambient_temperature.min(line.gas_temperature).min(line.solids_temperature));
        let densest = line.ambient_pressure + if spec.closed_loop { line.back_pressure.max(0.0) } else { 0.0 };
        let most = self.curve.flows.first().map_or(0.0, |point| point.1) * line.gas.density(densest, coldest);
        std::iter::successors(Some(1.05 * most), |flow| Some(flow * WALK_FACTOR)).take(WALK_STEPS)
    }

    /// Each state at which the plant takes what the blower gives, the one with the most gas first. Beyond its ends the
    /// curve counts as level here, which only serves to say on which side it is too short.
    fn balances<'s>(&'s self, line: &'s Line) -> impl Iterator<Item = State> + 's {
        let imbalance = move |gas_flow: f64| {
            let state = self.state(line, gas_flow)?;
            Some(state.equipment.blower.intake_flow / self.curve.flow(state.pressure_difference())? - 1.0)
        };
        search::roots(self.gas_flows(line), imbalance).filter_map(|gas_flow| self.state(line, gas_flow))
    }

    /// Where the line settles, whether or not the curve reaches that far.
    pub fn balance(&self, line: &Line) -> Option<State> {
        self.balances(line).next()
    }

    fn on_curve(&self, state: State) -> Result<State, NoCrossing> {
        match state.pressure_difference() {
            difference if self.curve.spans(difference) => Ok(state),
            difference if difference < self.curve.ends().0 => Err(NoCrossing::BelowCurve(difference)),
            difference => Err(NoCrossing::AboveCurve(difference)),
        }
    }

    /// The operating point, and a second crossing with less gas if there is one. The line settles at the first: there,
    /// less gas lowers its demand below what the blower gives.
    pub fn crossings(&self, line: &Line) -> Result<(State, Option<State>), NoCrossing> {
        let mut balances = self.balances(line);
        let first = self.on_curve(balances.next().ok_or(NoCrossing::Nowhere)?)?;
        Ok((first, balances.find_map(|state| self.on_curve(state).ok())))
    }

    /// The findings of the parts, at the operating point and at a second crossing.
    pub fn check(&self, state: &State, second: Option<&State>) -> Vec<Finding> {
        let mut found = self.plant.check(state.solved(), &state.equipment);
        let too_fast =
            |valve: Valve| Finding::new(OfEquipment::ValveTooFast, valve.size.speed, valve.duty.spec.max_speed);
        let assumed = state.equipment.valve.filter(|valve| valve.duty.spec.rotor_diameter.is_none());
        let assumed = assumed.map(|valve| Finding::new(OfEquipment::ValveSizeAssumed, valve.size.rotor_diameter, 0.0));
        found.extend(
            state.valve_too_fast().map(too_fast).into_iter().chain(assumed).map(|found| found.at(Place::Valve)),
        );
        found.extend(second.map(|second| {
            let kind = OfDesign::SecondCrossing { intake_flow: second.equipment.blower.intake_flow };
            Finding::new(kind, second.pressure_difference(), 0.0)
        }));
        found
    }

    pub fn no_crossing(&self, reason: NoCrossing) -> Finding {
        match reason {
            NoCrossing::AboveCurve(needed) => Finding::new(OfDesign::AboveCurve, needed, self.curve.ends().1),
            NoCrossing::BelowCurve(needed) => Finding::new(OfDesign::BelowCurve, needed, self.curve.ends().0),
            NoCrossing::Nowhere => Finding::of(OfDesign::CurvesNeverMeet),
        }
    }

    /// What the plant needs at each gas flow at which it runs.
    pub fn plant_curve<'s>(&'s self, line: &'s Line) -> impl Iterator<Item = State> + 's {
        self.gas_flows(line).filter_map(|gas_flow| self.state(line, gas_flow)).filter(|state| !state.solved().blocks())
    }

    /// The highest throughput whose operating point lies on the curve and passes the checks.
    pub fn rate(&self, line: &Line) -> Result<Rating<NoCrossing>, NoCrossing> {
        let (row, (lowest, highest)) = (line.route.first().ok_or(NoCrossing::Nowhere)?, self.curve.ends());
        let empty = Installation { method: &self.method.gas_alone(), ..*self }.balance(&line.emptied());
        let empty = empty.ok_or(NoCrossing::Nowhere)?;
        let search = Search {
            regime: self.method.scope().regime,
            empty: (&empty.run.line, &empty.run.solution),
            speeds_up: line.mode == Mode::Vacuum,
            span: (FLUXES.0 * row.area(), FLUXES.1 * row.area()),
            grid: (12, 1e-4),
            load: &|solids_flow| {
                let state = self.balance(&Line { solids_flow, ..line.clone() }).ok_or(NoCrossing::Nowhere)?;
                let (difference, on_curve) =
                    (state.pressure_difference(), state.pressure_difference().clamp(lowest, highest));
                let off_curve = if difference == on_curve { 0.0 } else { shortfall(difference, on_curve) };
                let excess = off_curve + state.valve_too_fast().map_or(0.0, |valve| valve.size.speed);
                Ok(Loaded { run: state.run, excess })
            },
        };
        let mut rating = search.highest(true)?;
        // Where a little more still lies on the curve, it is the valve that ends it.
        let more = Line { solids_flow: 1.005 * rating.solids_flow, ..line.clone() };
        if matches!(rating.limit, Limit::Pressure) && self.crossings(&more).is_ok() {
            rating.limit = Limit::ValveTooFast;
        }
        Ok(rating)
    }
}
