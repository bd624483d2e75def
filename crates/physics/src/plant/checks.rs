//! The checks of the parts around a line. Their constants are assumed.

use super::parts::{Equipment, LARGE_LEAKAGE, NoPlant, Plant, Valve, controls_leakage};
use crate::BAR;
use crate::findings::{Finding, Findings, OfEquipment, Place};
use crate::line::range::{self, Allowance, Range};
use crate::line::{Line, MethodFor, Mode, Solved};

/// Gas that is less than this many kelvin too warm loses that in the air pipe, and needs no cooler.
const COOLS_BY_ITSELF: f64 = 10.0;
/// Above this difference an abrasive solid wears a plain rotary valve fast.
const VALVE_WEARS: f64 = 0.3 * BAR;
/// A vacuum machine may draw this many times the design's gas without a word.
const SLIGHT_SURPLUS: f64 = 1.05;

/// A solved line, equipped and checked.
#[derive(Clone, Debug)]
pub struct Appraisal {
    pub of_line: Vec<Finding>,
    pub range: Range,
    pub equipment: Result<Equipment, NoPlant>,
    pub of_parts: Vec<Finding>,
}

impl Plant {
    /// For a plant that is yet to be built. `others` are the methods that give the range.
    pub fn appraise(&self, solved: Solved, others: &[Box<dyn MethodFor>]) -> Appraisal {
        let of_line = solved.findings();
        let allowance = Allowance { covered: self.blower.with_margins(1.0), serves_highest: self.serves_highest };
        let range = solved.range(&of_line, others, allowance);
        let governing = range::highest(solved.solution, if self.serves_highest { &range.readings } else { &[] });
        let (equipment, mut of_parts) = (self.equip(solved.line, governing), vec![]);
        if let Ok(equipment) = &equipment {
            of_parts = self.check(solved, equipment);
            of_parts.extend(equipment.blower.check().into_iter().map(|found| found.at(Place::Blower)));
        }
        Appraisal { of_line, range, equipment, of_parts }
    }

    /// The checks of valve, air pipe and cooler, which hold for an existing machine too.
    pub fn check(&self, solved: Solved, equipment: &Equipment) -> Vec<Finding> {
        let of_valve = equipment.valve.iter().flat_map(|valve| check_valve(solved, valve));
        let of_pipe = equipment.air_pipe.iter().flat_map(|(duct, _)| duct.check());
        let of_blower = [self.check_cooling(solved.line, equipment), surplus(solved, equipment)].into_iter().flatten();
        (of_valve.map(|found| found.at(Place::Valve)))
            .chain(of_pipe.map(|found| found.at(Place::AirPipe)))
            .chain(of_blower.map(|found| found.at(Place::Blower)))
            .collect()
    }

    fn check_cooling(&self, line: &Line, equipment: &Equipment) -> Option<Finding> {
        let (hot, cool) = (equipment.blower.discharge_temperature, line.gas_temperature);
        if !self.cooler && line.mode == Mode::Pressure {
            return Some(Finding::new(OfEquipment::NoCooler, cool, 0.0));
        }
        let heat = self.cooling(line, equipment).filter(|_| hot > cool + COOLS_BY_ITSELF)?;
        Some(Finding::new(OfEquipment::CoolerAssumed { heat }, hot, cool))
    }
}

fn check_valve(solved: Solved, valve: &Valve) -> Vec<Finding> {
    let (line, mut found) = (solved.line, Findings(valve.duty.check(&solved.line.solid)));
    let [leakage, gas] =
        [valve.size.leakage, solved.solution.total_gas_flow()].map(|flow| flow / line.gas.normal_density());
    if leakage > LARGE_LEAKAGE * gas * (1.0 + 1e-6) {
        let kind = if controls_leakage(solved.regime()) {
            OfEquipment::LeakageNeedsControl
        } else {
            OfEquipment::LeakageLarge
        };
        found.note(kind, Place::Valve, leakage, LARGE_LEAKAGE * gas);
    }
    if line.solid.is_abrasive() {
        found.at_most(
            OfEquipment::ValveWear,
            Place::Valve,
            valve.duty.high_pressure - valve.duty.low_pressure,
            VALVE_WEARS,
        );
    }
    found.0
}

/// A vacuum machine is sized for thinner gas than it draws in normal running.
fn surplus(solved: Solved, equipment: &Equipment) -> Option<Finding> {
    let surplus = Some(equipment.blower.surplus()).filter(|&surplus| surplus > SLIGHT_SURPLUS)?;
    // The machine's volume flow, less the leakage, leaves the line at whatever vacuum it then settles.
    let (velocity, highest) = (solved.solution.end.velocity * surplus, solved.line.max_velocity);
    Some(Finding::new(
        OfEquipment::VacuumSurplus { share: surplus - 1.0, is_too_fast: velocity > highest },
        velocity,
        highest,
    ))
}
