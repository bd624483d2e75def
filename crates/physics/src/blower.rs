//! The blower or vacuum pump (sections 5.7 and 5.8).

use crate::findings::{Finding, Findings, OfEquipment, Place};
use crate::gas::Gas;
use crate::line::{HIGHEST_PRESSURE, Mode};
use crate::moisture::{self, MoistGas, VAPOUR_GAS_CONSTANT};
use crate::{BAR, NORMAL_PRESSURE, NORMAL_TEMPERATURE, search};

/// Lobe blower: shaft power is intake flow × Δp over an efficiency, here by the intake flow in m³/h. The last is fitted to
/// the one machine of figure 28, and the others to 1,289 published points of one maker.
const LOBE_EFFICIENCIES: [(f64, f64); 3] = [(100.0, 0.57), (300.0, 0.62), (1000.0, 0.783)];
const LEAST_LOBE_EFFICIENCY: f64 = 0.5;
/// The share of a lobe blower's shaft power that heats the gas. Fitted to the same machine.
const LOBE_HEAT_SHARE: f64 = 0.915;
/// Isentropic efficiency of a compressor or a vacuum pump. Assumed.
pub const ISENTROPIC_EFFICIENCY: f64 = 0.7;
/// Efficiency of a fan with the open radial wheel that dust needs. Assumed.
pub const FAN_EFFICIENCY: f64 = 0.6;
/// Under this difference the machine is a fan. Against a blocked line it gives this many times its design point's.
/// Both are assumed.
pub const FAN_PRESSURE: f64 = 0.1 * BAR;
const FAN_SHUT_OFF: f64 = 1.3;
/// A usual fan ends at the first of these, and a special one at the second. Assumed.
const HIGHEST_FANS: (f64, f64) = (0.11 * BAR, 0.2 * BAR);
/// Within this share of the border between two kinds of machine, either may be offered.
const NEAR_BORDER: f64 = 0.05;
/// A lobe blower's highest pressure rise (section 3.1). In thin air a pressure ratio of 2 ends it sooner (assumed).
const LOBE_PRESSURE: f64 = BAR;
/// The motor has at least this many times the shaft power. Assumed; the machine of figure 28 keeps as much.
const MOTOR_FACTOR: f64 = 1.05;
/// The vacuum that a lobe blower and that any machine can give, at sea level. Assumed.
const LOBE_VACUUM: f64 = 0.5 * BAR;
const DEEPEST_VACUUM: f64 = 0.8 * BAR;

const WATER_VAPOUR_HEAT_CAPACITY: f64 = 1870.0;
/// Standard motor ratings in kW (IEC 60072).
pub const MOTORS_KW: [f64; 33] = [
    0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3.0, 4.0, 5.5, 7.5, 11.0, 15.0, 18.5, 22.0, 30.0, 37.0, 45.0, 55.0, 75.0, 90.0,
    110.0, 132.0, 160.0, 200.0, 250.0, 315.0, 355.0, 400.0, 450.0, 500.0, 630.0, 800.0, 1000.0,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Machine {
    LobeBlower,
    Compressor,
    VacuumPump,
    Fan,
}

/// P = ṁ·R·T·κ/(κ − 1) · (Π^((κ−1)/κ) − 1), the least power that compresses a gas without cooling.
pub fn isentropic_power(gas: Gas, mass_flow: f64, temperature: f64, pressure_ratio: f64) -> f64 {
    let exponent = 1.0 - 1.0 / gas.isentropic_exponent(temperature);
    mass_flow * gas.gas_constant() * temperature * (pressure_ratio.powf(exponent) - 1.0).max(0.0) / exponent
}

/// It goes by the logarithm of the flow between the known sizes, and below them.
fn lobe_efficiency(intake_flow: f64) -> f64 {
    let ([small, middle, large], flow) = (LOBE_EFFICIENCIES, 3600.0 * intake_flow);
    if flow >= large.0 {
        return large.1;
    }
    let (from, to) = if flow < middle.0 { (small, middle) } else { (middle, large) };
    (from.1 + (to.1 - from.1) * (flow / from.0).log(to.0 / from.0)).max(LEAST_LOBE_EFFICIENCY)
}

/// What the designer chooses about the machine.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Without one, the pressure decides.
    pub kind: Option<Machine>,
    /// It draws the gas from the receiver, and returns it to the feed.
    pub closed_loop: bool,
    /// Shares of the line's loss.
    pub fluctuation_margin: f64,
    pub design_margin: f64,
    /// Filter, cooler and the like. They get no margin.
    pub other_losses: f64,
    /// In kg/s.
    pub other_flow: f64,
    /// Without one, the machine draws the gas as it reaches it.
    pub intake_temperature: Option<f64>,
    /// The air around the plant: its temperature, and its humidity from 0 to 1.
    pub ambient_temperature: f64,
    pub relative_humidity: f64,
    pub is_air_assumed: bool,
    pub fan_efficiency: f64,
    /// Without one, that of its size.
    pub lobe_efficiency: Option<f64>,
    pub isentropic_efficiency: f64,
    pub is_efficiency_assumed: bool,
    /// The pressure or vacuum that the plant's weakest part may see.
    pub rated_pressure: Option<f64>,
}

impl Spec {
    /// The line's loss with both margins. They compound: assumed, as the safer reading of section 5.7.
    pub fn with_margins(&self, line_loss: f64) -> f64 {
        line_loss * (1.0 + self.fluctuation_margin) * (1.0 + self.design_margin)
    }
}

/// What a line asks of the machine.
#[derive(Clone, Copy, Debug)]
pub struct Duty {
    pub spec: Spec,
    pub mode: Mode,
    pub gas: Gas,
    pub ambient_pressure: f64,
    pub line_loss: f64,
    /// What the line's loss with margins is at least.
    pub covered_loss: f64,
    /// These three get no margin. The last is that of the plant's other parts.
    pub back_pressure: f64,
    pub filter_loss: f64,
    pub further_losses: f64,
    /// Conveying gas and leakage, dry, in kg/s.
    pub gas_flow: f64,
    /// Of the gas that reaches the machine: the ambient air, or the end of a vacuum line.
    pub gas_temperature: f64,
}

/// Why no machine serves a duty.
#[derive(Clone, Copy, Debug)]
pub enum NoMachine {
    /// The suction in the receiver alone draws the gas.
    NotNeeded,
    /// The kind that was asked for ends below the difference with margins.
    BeyondItsKind { needed: f64, highest: f64 },
    /// Running alone takes a deeper vacuum than any machine gives.
    VacuumTooDeep { needed: f64, deepest: f64 },
}

#[derive(Clone, Copy, Debug)]
pub struct Selection {
    pub duty: Duty,
    pub machine: Machine,
    /// The duty's difference, or the deepest vacuum that a machine can give if that is less.
    pub pressure_difference: f64,
    pub intake_pressure: f64,
    pub intake_temperature: f64,
    pub intake_flow: f64,
    pub power: f64,
    pub discharge_temperature: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Motor {
    pub rating: f64,
    /// The difference at which it is fully loaded, which a blocked line can see.
    pub blocked_difference: f64,
    /// How far the difference may rise in service, before the motor or the kind of machine ends.
    pub reserve: f64,
}

impl Duty {
    /// All dry gas through the machine, in kg/s.
    pub fn mass_flow(&self) -> f64 {
        self.gas_flow + self.spec.other_flow
    }

    /// In a closed loop the receiver's pressure lies on both sides of the machine.
    fn beside_the_line(&self) -> f64 {
        let back_pressure = if self.spec.closed_loop { 0.0 } else { self.back_pressure };
        back_pressure + self.further_losses + self.filter_loss + self.spec.other_losses
    }

    /// At which a pressure machine draws.
    fn suction_pressure(&self) -> f64 {
        self.ambient_pressure + if self.spec.closed_loop { self.back_pressure - self.filter_loss } else { 0.0 }
    }

    /// The pressure difference in normal running.
    pub fn running_difference(&self) -> f64 {
        self.line_loss + self.beside_the_line()
    }

    /// The line's loss with margins.
    pub fn design_loss(&self) -> f64 {
        self.spec.with_margins(self.line_loss).max(self.covered_loss)
    }

    /// The pressure difference to design for, margins included.
    pub fn pressure_difference(&self) -> f64 {
        self.design_loss() + self.beside_the_line()
    }

    /// The vacuum that a lobe blower can give at this site, and that any machine can.
    pub fn vacuum_limits(&self) -> (f64, f64) {
        let thinning = (self.ambient_pressure / NORMAL_PRESSURE).min(1.0);
        (LOBE_VACUUM * thinning, DEEPEST_VACUUM * thinning)
    }

    pub fn lobe_limit(&self) -> f64 {
        match self.mode {
            Mode::Pressure => LOBE_PRESSURE.min(self.suction_pressure()),
            Mode::Vacuum => self.vacuum_limits().0,
        }
    }

    /// With the water that it brings from the ambient air.
    pub fn moist_gas(&self) -> MoistGas {
        let Spec { relative_humidity, ambient_temperature, .. } = self.spec;
        let vapour_share = moisture::vapour_share(relative_humidity, ambient_temperature, self.ambient_pressure);
        MoistGas { gas: self.gas, mass_flow: self.mass_flow(), vapour_share }
    }

    /// Flow, pressure and power belong to one design point: a vacuum machine draws at the vacuum with margins.
    pub fn select(&self) -> Result<Selection, NoMachine> {
        let (wanted, deepest) = (self.pressure_difference(), self.vacuum_limits().1);
        let (difference, intake_pressure) = match self.mode {
            _ if wanted <= 0.0 => return Err(NoMachine::NotNeeded),
            Mode::Pressure => (wanted, self.suction_pressure()),
            Mode::Vacuum if self.running_difference() > deepest => {
                return Err(NoMachine::VacuumTooDeep { needed: self.running_difference(), deepest });
            }
            Mode::Vacuum => (wanted.min(deepest), self.ambient_pressure - wanted.min(deepest)),
        };
        let machine = self.spec.kind.unwrap_or(match self.mode {
            _ if difference < FAN_PRESSURE => Machine::Fan,
            _ if difference <= self.lobe_limit() => Machine::LobeBlower,
            Mode::Pressure => Machine::Compressor,
            Mode::Vacuum => Machine::VacuumPump,
        });
        let (temperature, vapour_share) =
            (self.spec.intake_temperature.unwrap_or(self.gas_temperature), self.moist_gas().vapour_share);
        let intake_flow = self.mass_flow() / self.gas.density(intake_pressure * (1.0 - vapour_share), temperature);
        let vapour_flow = intake_flow * intake_pressure * vapour_share / (VAPOUR_GAS_CONSTANT * temperature);
        let heat_flow =
            self.mass_flow() * self.gas.heat_capacity(temperature) + vapour_flow * WATER_VAPOUR_HEAT_CAPACITY;
        let power = self.power(machine, intake_flow, temperature, difference);
        let heat = if machine == Machine::LobeBlower { LOBE_HEAT_SHARE * power } else { power };
        Ok(Selection {
            duty: *self,
            machine,
            pressure_difference: difference,
            intake_pressure,
            intake_temperature: temperature,
            intake_flow,
            power,
            discharge_temperature: temperature + heat / heat_flow,
        })
    }

    fn power(&self, machine: Machine, intake_flow: f64, temperature: f64, difference: f64) -> f64 {
        let ratio = match (machine, self.mode) {
            (Machine::Fan, _) => return intake_flow * difference / self.spec.fan_efficiency,
            (Machine::LobeBlower, _) => {
                return intake_flow * difference
                    / self.spec.lobe_efficiency.unwrap_or_else(|| lobe_efficiency(intake_flow));
            }
            (_, Mode::Pressure) => 1.0 + difference / self.suction_pressure(),
            (_, Mode::Vacuum) => self.ambient_pressure / (self.ambient_pressure - difference),
        };
        let moist_flow = self.mass_flow() / (1.0 - self.moist_gas().vapour_share);
        isentropic_power(self.gas, moist_flow, temperature, ratio) / self.spec.isentropic_efficiency
    }
}

impl Selection {
    /// Where its kind ends.
    pub fn highest_difference(&self) -> f64 {
        match self.machine {
            Machine::Fan => HIGHEST_FANS.1,
            Machine::LobeBlower => self.duty.lobe_limit(),
            Machine::Compressor | Machine::VacuumPump => f64::INFINITY,
        }
    }

    /// Refuses a kind that was asked for and cannot give the difference.
    pub fn within_its_kind(self) -> Result<Selection, NoMachine> {
        let highest = self.highest_difference();
        let needed = self.duty.pressure_difference();
        if needed > highest { Err(NoMachine::BeyondItsKind { needed, highest }) } else { Ok(self) }
    }

    /// Above this, one uncooled stage is no longer a fair picture of the machine: 160 °C for a lobe blower, and 250 °C for
    /// others. Assumed.
    pub fn hottest_discharge(&self) -> f64 {
        NORMAL_TEMPERATURE + if self.machine == Machine::LobeBlower { 160.0 } else { 250.0 }
    }

    /// How many times the design's gas a vacuum machine of fixed speed draws at the running vacuum, where the gas is denser.
    pub fn surplus(&self) -> f64 {
        let running = self.duty.ambient_pressure - self.duty.running_difference();
        if self.duty.mode == Mode::Vacuum { running / self.intake_pressure } else { 1.0 }
    }

    /// The next standard motor that keeps 5 %.
    pub fn motor(&self) -> Option<Motor> {
        let (duty, difference) = (&self.duty, self.pressure_difference);
        let rating = MOTORS_KW.iter().map(|kw| kw * 1000.0).find(|&motor| motor >= MOTOR_FACTOR * self.power)?;
        let highest = if duty.mode == Mode::Vacuum { duty.vacuum_limits().1 } else { HIGHEST_PRESSURE.max(difference) };
        let overload =
            |difference| duty.power(self.machine, self.intake_flow, self.intake_temperature, difference) - rating;
        let full_load = || search::root(difference, highest, overload).unwrap_or(highest);
        let (blocked_difference, usable) = match self.machine {
            // A fan gives more pressure only with less flow.
            Machine::Fan => (FAN_SHUT_OFF * difference, difference),
            Machine::LobeBlower => (full_load(), duty.lobe_limit()),
            Machine::Compressor | Machine::VacuumPump => (full_load(), highest),
        };
        Some(Motor { rating, blocked_difference, reserve: blocked_difference.min(usable) - duty.pressure_difference() })
    }

    pub fn check(&self) -> Vec<Finding> {
        let (duty, motor, mut found) = (&self.duty, self.motor(), Findings::default());
        let (wanted, (lobe, deepest)) = (duty.pressure_difference(), duty.vacuum_limits());
        if duty.mode == Mode::Vacuum && wanted > deepest {
            found.note(OfEquipment::VacuumOutOfReach, Place::Whole, wanted, deepest);
        } else if duty.spec.kind.is_none() && self.machine == Machine::VacuumPump {
            found.note(OfEquipment::BeyondLobeBlower, Place::Whole, wanted, lobe);
        }
        if self.machine == Machine::Fan {
            found.add([Finding::of(OfEquipment::FanFlowVaries)]);
            found.at_most(OfEquipment::FanPressureHigh, Place::Whole, wanted, HIGHEST_FANS.0);
        }
        let is_near = |border: &f64| duty.spec.kind.is_none() && (wanted / border - 1.0).abs() < NEAR_BORDER;
        let border = [FAN_PRESSURE, duty.lobe_limit()].into_iter().find(is_near);
        found.add(border.map(|border| Finding::new(OfEquipment::NearOtherMachine, wanted, border)));
        let is_isentropic = matches!(self.machine, Machine::Compressor | Machine::VacuumPump);
        found.when(is_isentropic && duty.spec.is_efficiency_assumed, OfEquipment::EfficiencyAssumed);
        found.at_most(OfEquipment::DischargeTooHot, Place::Whole, self.discharge_temperature, self.hottest_discharge());
        if let Some(rating) = duty.spec.rated_pressure {
            let blocked = motor.map_or(self.pressure_difference, |motor| motor.blocked_difference);
            found.at_most(OfEquipment::AbovePlantRating, Place::Whole, blocked, rating);
        }
        found.when(motor.is_none(), OfEquipment::NoStandardMotor);
        found.0
    }

    /// The heat to take from the machine's gas to bring it down to this temperature. `None` if it is no hotter.
    pub fn cooling_to(&self, temperature: f64) -> Option<f64> {
        let heat_capacity = self.duty.gas.heat_capacity(f64::midpoint(temperature, self.discharge_temperature));
        Some(self.duty.mass_flow() * heat_capacity * (self.discharge_temperature - temperature))
            .filter(|&heat| heat > 0.0)
    }
}
