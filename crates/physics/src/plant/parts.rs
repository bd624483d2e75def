//! Sizes the rotary valve, the clean-air pipe and the blower for a solved line (section 5.7).

use std::sync::Arc;

use crate::air_pipe::{Duct, USUAL_BEND_RADIUS};
use crate::blower::{self, NoMachine, Selection};
use crate::gas::{State, TEMPERATURE_RANGE};
use crate::line::method::{Method, Regime};
use crate::line::{Line, MethodFor, Mode, NoSolution, Solution};
use crate::rotary_valve;

/// A valve that leaks more than this share of the line's gas decides the line's velocity. Assumed.
pub const LARGE_LEAKAGE: f64 = 0.5;

/// What the designer chooses about the parts around the line.
#[derive(Clone, Copy, Debug)]
pub struct Plant {
    pub valve: Option<rotary_valve::Spec>,
    pub air_pipe: Option<AirPipe>,
    /// What a pressure vessel and its supply pipe lose.
    pub feeder_loss: f64,
    pub blower: blower::Spec,
    /// Without a cooler, a pressure line gets its gas at the blower's discharge temperature.
    pub cooler: bool,
    /// Whether the blower serves the line by the method that reads highest, and not only by its own.
    pub serves_highest: bool,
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
    pub valve: Option<Valve>,
    /// The pipe, and its loss.
    pub air_pipe: Option<(Duct, f64)>,
    pub blower: Selection,
}

/// Why a line cannot be equipped.
#[derive(Clone, Copy, Debug)]
pub enum NoPlant {
    /// A valve is sized by the bulk density.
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
    /// Solves the line. Without a cooler, it first sets the line's gas temperature to what the blower then gives.
    pub fn solve(&self, method: &dyn MethodFor, line: &mut Line) -> Result<(Solution, Arc<dyn Method>), NoSolution> {
        let mut solved = method.solve(line)?;
        let passes = if self.cooler || line.mode == Mode::Vacuum { 0 } else { 40 };
        for _ in 0..passes {
            let Ok(equipment) = self.equip(line, &solved.0) else { break };
            let discharge = equipment.blower.discharge_temperature.min(TEMPERATURE_RANGE.1);
            if (discharge - line.gas_temperature).abs() < 1e-4 {
                break;
            }
            line.gas_temperature = discharge;
            solved = method.solve(line)?;
        }
        Ok(solved)
    }

    /// The plant without a rotary valve, if none can be sized for this line, and the reason.
    pub fn without_valve_if_none_fits(self, line: &Line) -> (Plant, Option<NoPlant>) {
        match self.valve(line, 0.0) {
            Ok(_) => (self, None),
            Err(reason) => (Plant { valve: None, ..self }, Some(reason)),
        }
    }

    pub fn equip(&self, line: &Line, solution: &Solution) -> Result<Equipment, NoPlant> {
        let valve = self.valve(line, solution.losses.total())?;
        let gas_flow = solution.total_gas_flow() + valve.map_or(0.0, |valve| valve.size.leakage);
        let air_pipe =
            self.air_pipe.map(|pipe| pipe.carry(line, solution, gas_flow + self.blower.other_flow)).transpose()?;
        let duty = blower::Duty {
            spec: self.blower,
            mode: line.mode,
            gas: line.gas,
            ambient_pressure: line.ambient_pressure,
            line_loss: solution.losses.total(),
            further_losses: line.back_pressure
                + self.feeder_loss
                + air_pipe.map_or(0.0, |pipe| pipe.1)
                + intake_loss(line, solution).unwrap_or(0.0),
            gas_flow,
            gas_temperature: if line.mode == Mode::Vacuum {
                solution.temperature
            } else {
                self.blower.ambient_temperature
            },
        };
        Ok(Equipment { valve, air_pipe, blower: duty.select().map_err(NoPlant::Blower)? })
    }

    /// The heat that the cooler takes.
    pub fn cooling(&self, line: &Line, equipment: &Equipment) -> Option<f64> {
        equipment.blower.cooling_to(line.gas_temperature).filter(|_| self.cooler && line.mode == Mode::Pressure)
    }

    /// The recommended size, which leaks at the line's pressure with margins (assumed).
    fn valve(&self, line: &Line, line_loss: f64) -> Result<Option<Valve>, NoPlant> {
        let Some(spec) = self.valve else { return Ok(None) };
        let (ambient, difference) = (line.ambient_pressure, self.blower.with_margins(line_loss) + line.back_pressure);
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
        let (end, temperature) = match line.mode {
            Mode::Pressure => (solution.start, line.gas_temperature),
            Mode::Vacuum => (solution.end, solution.temperature),
        };
        let state = State { gas: line.gas, pressure: end.pressure, temperature };
        let duct = Duct::new(state, gas_flow, self.diameter.unwrap_or(end.diameter), self.roughness);
        let other =
            duct.other_end(duct.resistance(self.length, self.bends, USUAL_BEND_RADIUS), line.mode == Mode::Pressure);
        Ok((duct, (other.ok_or(NoPlant::AirPipeChokes)? - end.pressure).abs()))
    }
}
