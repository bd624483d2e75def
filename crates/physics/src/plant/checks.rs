//! The checks of the parts around a line. Their constants are assumed.

use super::parts::{Equipment, LARGE_LEAKAGE, NoPlant, Plant, Valve, controls_leakage};
use crate::blower::{Duty, Selection};
use crate::findings::{Finding, Findings, OfEquipment, Place};
use crate::{BAR, filter};

use crate::line::range::{Allowance, Judged};
use crate::line::{MethodFor, Run, Solved, highest_by};

/// Above this difference an abrasive solid wears a plain rotary valve fast.
const VALVE_WEARS: f64 = 0.3 * BAR;
/// A vacuum machine may draw this many times the design's gas without a word.
const SLIGHT_SURPLUS: f64 = 1.05;

/// A solved route, equipped and checked.
#[derive(Clone, Debug)]
pub struct Appraisal {
    pub ways: Vec<Judged>,
    /// The way that asks the most of the machine.
    pub way: usize,
    pub equipment: Result<Equipment, NoPlant>,
    pub of_parts: Vec<Finding>,
}

impl Appraisal {
    pub fn findings(&self) -> impl Iterator<Item = &Finding> + Clone {
        self.ways.iter().flat_map(|way| way.findings.iter().chain(&way.range.finding)).chain(&self.of_parts)
    }
}

impl Plant {
    /// For a plant that is yet to be built. `others` are the methods that give the range.
    pub fn appraise(&self, runs: &[Run], others: &[Box<dyn MethodFor>]) -> Appraisal {
        let allowance = Allowance { covered: self.blower.with_margins(1.0), aim: self.aim };
        let judge = |run: &Run| {
            let judged = run.solved().judge(others, allowance);
            (self.equip(&run.line, &run.solution, &judged.range.readings), judged)
        };
        let (all, ways): (Vec<_>, Vec<_>) = runs.iter().map(judge).unzip();
        let way = highest_by(&all, |equipment| {
            equipment.map_or(f64::INFINITY, |parts| parts.blower.duty.pressure_difference())
        });
        // Another way may have more added gas.
        let gas_flow = all.iter().flatten().map(|parts| parts.blower.duty.gas_flow).fold(0.0, f64::max);
        let equipment = all[way].and_then(|parts| {
            let blower = Duty { gas_flow, ..parts.blower.duty }.select().and_then(Selection::within_its_kind);
            let filter =
                all.iter().flatten().filter_map(|parts| parts.filter).max_by(|a, b| a.area().total_cmp(&b.area()));
            Ok(Equipment { blower: blower.map_err(NoPlant::Blower)?, filter, ..parts })
        });
        let mut of_parts = Findings::default();
        if let Ok(equipment) = &equipment {
            of_parts.add(self.check(runs[way].solved(), equipment));
            of_parts.add(equipment.blower.check().into_iter().map(|found| found.at(Place::Blower)));
        }
        Appraisal { ways, way, equipment, of_parts: of_parts.0 }
    }

    /// The checks of the parts but the machine, which hold for an existing plant too.
    pub fn check(&self, solved: Solved, equipment: &Equipment) -> Vec<Finding> {
        let of_valve = equipment.valve.iter().flat_map(|valve| check_valve(solved, valve));
        let of_pipe = equipment.air_pipe.iter().flat_map(|(duct, _)| duct.check());
        let (line, mut found) = (solved.line, Findings::default());
        found.add(of_valve.map(|found| found.at(Place::Valve)).chain(of_pipe.map(|found| found.at(Place::AirPipe))));
        let of_blower = self.check_cooling(solved, equipment).chain(surplus(solved, equipment));
        found.add(of_blower.map(|found| found.at(Place::Blower)));
        found.add(self.vessel.iter().flat_map(|vessel| vessel.check()));
        found.add(self.filter.and_then(|_| filter::check_temperature(solved.solution.temperature)));
        found.when(self.filter.is_none() && self.blower.other_losses == 0.0, OfEquipment::NoFilter);
        found.when(line.solid.traits.combustible && !line.gas.is_inert(), OfEquipment::ExplosionNotAssessed);
        found.0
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
    if line.solid.traits.abrasive {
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
    let (velocity, highest) = (solved.solution.end.velocity * surplus, solved.line.highest_velocities().1);
    Some(Finding::new(
        OfEquipment::VacuumSurplus { share: surplus - 1.0, is_too_fast: velocity > highest },
        velocity,
        highest,
    ))
}
