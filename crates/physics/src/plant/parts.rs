//! Sizes the feeder, the clean-air pipe, the filter and the blower for a solved line (section 5.7).

use crate::air_pipe::{Duct, USUAL_BEND_RADIUS};
use crate::blower::{self, NoMachine, Selection};
use crate::filter::Filter;
use crate::gas::{State, TEMPERATURE_RANGE};
use crate::line::method::Regime;
use crate::line::range::{self, Aim, Reading};
use crate::line::{Line, MethodFor, Mode, NoSolution, Run, Solution};
use crate::rotary_valve;
use crate::vessel::{self, Vessel};

/// A valve that leaks more than this share of the line's gas decides the line's velocity. Assumed.
pub const LARGE_LEAKAGE: f64 = 0.5;

/// What the designer chooses about the parts around the line.
#[derive(Clone, Copy, Debug)]
pub struct Plant {
    pub valve: Option<rotary_valve::Spec>,
    pub vessel: Option<vessel::Spec>,
    pub air_pipe: Option<AirPipe>,
    /// What a pressure vessel and its supply pipe lose. Fluidised flow has that even where no vessel is sized.
    pub feeder_loss: f64,
    pub filter: Option<FilterSpec>,
    pub blower: blower::Spec,
    /// Without a cooler, a pressure line gets its gas at the blower's discharge temperature.
    pub cooler: bool,
    /// At the pressure of the line.
    pub dryer_dew_point: Option<f64>,
    pub aim: Aim,
}

#[derive(Clone, Copy, Debug)]
pub struct FilterSpec {
    pub loss: f64,
    pub air_to_cloth: Option<f64>,
}

/// Between blower and line.
#[derive(Clone, Copy, Debug)]
pub struct AirPipe {
    pub length: f64,
    /// The line's at that end unless given.
    pub diameter: Option<f64>,
    pub bends: f64,
    pub roughness: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Valve {
    pub duty: rotary_valve::Duty,
    pub size: rotary_valve::Size,
}

/// The parts as they are sized for one line.
#[derive(Clone, Copy, Debug)]
pub struct Equipment {
    pub filter: Option<Filter>,
    pub valve: Option<Valve>,
    pub vessel: Option<Vessel>,
    /// The pipe, and its loss.
    pub air_pipe: Option<(Duct, f64)>,
    pub blower: Selection,
}

/// Why a line cannot be equipped.
#[derive(Clone, Copy, Debug)]
pub enum NoPlant {
    /// A valve and a vessel are sized by the bulk density.
    BulkDensityUnknown,
    NoValve,
    AirPipeChokes,
    Blower(NoMachine),
}

/// Plug flow takes so little gas that its valve often leaks more, so such a plant controls its gas to make up for that.
pub fn controls_leakage(regime: Regime) -> bool {
    matches!(regime, Regime::Plug { .. })
}

/// What it costs to draw still gas into a vacuum line: ρv²/2, with no loss at the mouth.
pub fn intake_loss(line: &Line, solution: &Solution) -> Option<f64> {
    (line.mode == Mode::Vacuum).then(|| solution.start.dynamic_pressure())
}

impl Equipment {
    /// In kg/s.
    pub fn leakage(&self) -> f64 {
        self.valve.map_or(0.0, |valve| valve.size.leakage)
    }
}

impl Plant {
    /// Whether the line gets its gas from the machine.
    pub fn feeds_the_line(&self, line: &Line) -> bool {
        line.mode == Mode::Pressure || self.blower.closed_loop
    }

    /// Solves the line. Without a cooler, its gas gets the temperature that the blower then gives.
    pub fn solve(&self, method: &dyn MethodFor, line: Line) -> Result<Run, NoSolution> {
        let passes = if self.cooler || !self.feeds_the_line(&line) { 0 } else { 40 };
        let (mut run, mut before) = (Run::of(method, line)?, None);
        for _ in 0..passes {
            let Ok(equipment) = self.equip(&run.line, &run.solution, &[]) else { break };
            let assumed = run.line.gas_temperature;
            let error = equipment.blower.discharge_temperature.min(TEMPERATURE_RANGE.1) - assumed;
            if error.abs() < 1e-5 {
                break;
            }
            // A secant step, unless the kind of machine has changed between the two.
            let slope = before.replace((assumed, error)).map(|(earlier, then)| (then - error) / (assumed - earlier));
            let step = error / slope.filter(|slope| (0.3..2.0).contains(slope)).unwrap_or(1.0);
            run = Run::of(method, Line { gas_temperature: (assumed + step).min(TEMPERATURE_RANGE.1), ..run.line })?;
        }
        Ok(run)
    }

    /// The plant without a rotary valve, if none can be sized for this line, and the reason.
    pub fn without_valve_if_none_fits(self, line: &Line) -> (Plant, Option<NoPlant>) {
        match self.valve(line, 0.0) {
            Ok(_) => (self, None),
            Err(reason) => (Plant { valve: None, ..self }, Some(reason)),
        }
    }

    /// `readings` are those of the other methods, as far as the plant heeds them.
    pub fn equip(&self, line: &Line, own: &Solution, readings: &[Reading]) -> Result<Equipment, NoPlant> {
        let highest = range::highest(own, readings);
        let (solution, covered_loss) = match self.aim {
            Aim::Own => (own, 0.0),
            Aim::Highest => (highest, 0.0),
            Aim::Covered => (own, highest.losses.total()),
        };
        let design_loss = self.blower.with_margins(solution.losses.total()).max(covered_loss);
        let valve = self.valve(line, design_loss)?;
        let vessel = self.vessel.map(|spec| Plant::size_vessel(spec, line, solution, design_loss)).transpose()?;
        let of_feeder =
            valve.map_or(0.0, |valve| valve.size.leakage) + vessel.map_or(0.0, |vessel| vessel.displaced_gas());
        let gas_flow = solution.total_gas_flow() + of_feeder;
        let air_pipe =
            self.air_pipe.map(|pipe| pipe.carry(line, solution, gas_flow + self.blower.other_flow)).transpose()?;
        let duty = blower::Duty {
            spec: self.blower,
            mode: line.mode,
            gas: line.gas,
            ambient_pressure: line.ambient_pressure,
            line_loss: solution.losses.total(),
            covered_loss,
            back_pressure: line.back_pressure,
            filter_loss: self.filter.map_or(0.0, |filter| filter.loss),
            further_losses: self.feeder_loss
                + air_pipe.map_or(0.0, |pipe| pipe.1)
                + intake_loss(line, solution).unwrap_or(0.0),
            gas_flow,
            gas_temperature: if line.mode == Mode::Vacuum || self.blower.closed_loop {
                solution.temperature
            } else {
                self.blower.ambient_temperature
            },
        };
        let filter = self.size_filter(line, own, valve);
        Ok(Equipment { filter, valve, vessel, air_pipe, blower: duty.select().map_err(NoPlant::Blower)? })
    }

    /// Under vacuum, the valve below the receiver leaks through it too.
    fn size_filter(&self, line: &Line, solution: &Solution, valve: Option<Valve>) -> Option<Filter> {
        let (spec, leakage) =
            (self.filter?, valve.filter(|_| line.mode == Mode::Vacuum).map(|valve| valve.size.leakage));
        let gas_flow = solution.total_gas_flow() + leakage.unwrap_or(0.0);
        let is_behind_vessel = self.vessel.is_some() || self.feeder_loss > 0.0 && self.valve.is_none();
        Some(Filter::new(gas_flow / solution.end.density, is_behind_vessel, spec.air_to_cloth, line.solid.d50))
    }

    fn size_vessel(spec: vessel::Spec, line: &Line, solution: &Solution, design_loss: f64) -> Result<Vessel, NoPlant> {
        Ok(Vessel {
            spec,
            solids_flow: line.solids_flow,
            bulk_density: line.solid.bulk_density.ok_or(NoPlant::BulkDensityUnknown)?,
            particle_density: line.solid.particle_density,
            gas: line.gas,
            temperature: solution.temperature,
            ambient_pressure: line.ambient_pressure,
            line_pressure: (solution.losses.total() + line.back_pressure, design_loss + line.back_pressure),
        })
    }

    /// The recommended size, which leaks at the line's pressure with margins (assumed).
    fn valve(&self, line: &Line, design_loss: f64) -> Result<Option<Valve>, NoPlant> {
        let Some(spec) = self.valve else { return Ok(None) };
        let (ambient, difference) = (line.ambient_pressure, design_loss + line.back_pressure);
        let (high_pressure, low_pressure) = match line.mode {
            Mode::Pressure => (ambient + difference.max(0.0), ambient),
            // Past the critical pressure ratio, a deeper vacuum draws no more gas through the gaps.
            Mode::Vacuum => (ambient, ambient - difference.min(0.95 * ambient)),
        };
        let duty = rotary_valve::Duty {
            spec,
            solids_flow: line.solids_flow,
            bulk_density: line.solid.bulk_density.ok_or(NoPlant::BulkDensityUnknown)?,
            gas: line.gas,
            temperature: line.solids_temperature,
            high_pressure,
            low_pressure,
        };
        Ok(Some(Valve { duty, size: duty.recommended().ok_or(NoPlant::NoValve)? }))
    }
}

impl AirPipe {
    /// It carries all the gas, at the running pressure (assumed).
    fn carry(&self, line: &Line, solution: &Solution, gas_flow: f64) -> Result<(Duct, f64), NoPlant> {
        let (end, row, temperature) = match line.mode {
            Mode::Pressure => (solution.start, line.route[0], line.gas_temperature),
            Mode::Vacuum => (solution.end, line.route[line.route.len() - 1], solution.temperature),
        };
        let state = State { gas: line.gas, pressure: end.pressure, temperature };
        let duct = Duct::new(state, gas_flow, self.diameter.unwrap_or(row.total_bore()), self.roughness);
        let other =
            duct.other_end(duct.resistance(self.length, self.bends, USUAL_BEND_RADIUS), line.mode == Mode::Pressure);
        Ok((duct, (other.ok_or(NoPlant::AirPipeChokes)? - end.pressure).abs()))
    }
}
