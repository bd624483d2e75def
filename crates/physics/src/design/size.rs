//! Tries every bore, plain and stepped, and sorts them into candidates and rejected ones.

use rayon::prelude::*;

use super::brief::{self, Brief, Design};
use super::layout::{Laid, Layout};
use super::steps;
use crate::findings::{Finding, Kind, OfDesign, OfEquipment, OfLine, Severity};
use crate::line::method::Regime;
use crate::line::{Line, Mode, NoSolution};
use crate::methods::fluidised::nozzle_flow;
use crate::plant::{Appraisal, Equipment, NoPlant};

/// Stepping is tried from this many bores, with up to this many steps.
const STEPPED_BORES: usize = 3;
const MOST_STEPS: usize = 2;
/// A maker of ship unloaders reports 0.6 kWh/t as its best (VIGAN, in Milling and Grain, March 2016).
const BEST_UNLOADER: f64 = 0.6 * 3600.0;

/// One design as it is handed out.
pub struct Candidate {
    pub design: Design,
    /// From narrow to wide, and where each but the first begins.
    pub bores: Vec<f64>,
    pub positions: Vec<f64>,
    /// `None` if they are the user's own.
    pub rows: Option<Vec<Laid>>,
    pub appraisal: Appraisal,
    /// What is found of it as a design.
    pub findings: Vec<Finding>,
}

/// A bore, and the best that it can do.
pub type Attempt = (f64, Result<Design, NoSolution>);

pub struct Sizing {
    /// The one to build first, and then by power.
    pub candidates: Vec<Candidate>,
    /// If none passes.
    pub closest: Option<Candidate>,
    pub rejected: Vec<Attempt>,
    /// That none passes, or that another would save power.
    pub finding: Option<Finding>,
}

/// The search over the bores of one line.
pub struct Search<'a> {
    brief: Brief<'a>,
    layout: Layout,
    bores: Vec<f64>,
    is_stepped: bool,
    /// Why the plant lacks the rotary valve that was asked for.
    no_valve: Option<NoPlant>,
}

impl<'a> Search<'a> {
    /// The bores and the gas of `line` do not count.
    pub fn new(brief: Brief<'a>, line: &Line, mut bores: Vec<f64>, is_stepped: bool) -> Search<'a> {
        bores.sort_by(f64::total_cmp);
        bores.dedup();
        let layout = Layout::new(line, matches!(brief.method.scope().regime, Regime::Fluidised(_)));
        let (plant, no_valve) = brief.plant.without_valve_if_none_fits(line);
        Search { brief: Brief { plant, ..brief }, layout, bores, is_stepped, no_valve }
    }

    /// About how many solver steps it takes.
    pub fn effort(&self) -> usize {
        let searches = self.bores.len() + if self.is_stepped { STEPPED_BORES * MOST_STEPS * 20 } else { 0 };
        searches * brief::SOLVES * if self.brief.plant.cooler { 1 } else { 5 } * self.layout.line().effort()
    }

    pub fn run(&self) -> Sizing {
        let attempt = |&bore: &f64| (bore, brief::choose_gas_flow(&self.brief, &self.layout.with_bore(bore)));
        let plain: Vec<Attempt> = self.bores.par_iter().map(attempt).collect();
        let stepped = if self.is_stepped { self.try_steps(&plain) } else { vec![] };
        let all = || designs(&plain).chain(&stepped);
        let ranked = brief::rank(all());
        let candidates: Vec<Candidate> = ranked.iter().map(|design| self.candidate(design)).collect();
        let closest = closest(all()).filter(|_| ranked.is_empty()).map(|design| self.candidate(design));
        let finding = match &candidates[..] {
            [best, ..] => less_power(best, &candidates),
            [] => (closest.as_ref().map(|closest| &closest.bores[0]).or(self.bores.last()))
                .map(|&bore| Finding::new(OfDesign::NothingPasses, bore, 0.0)),
        };
        let is_listed = |own: &Design| ranked.iter().any(|design| std::ptr::eq(*design, own));
        let rejected = plain.iter().filter(|attempt| !attempt.1.as_ref().is_ok_and(is_listed)).cloned().collect();
        Sizing { candidates, closest, rejected, finding }
    }

    /// Stepping lets a line start narrower than the best plain bore, so it starts from that one and those below it.
    fn try_steps(&self, plain: &[Attempt]) -> Vec<Design> {
        let Some(guide) = brief::rank(designs(plain)).first().copied().or_else(|| closest(designs(plain))) else {
            return vec![];
        };
        let best = self.bores.iter().position(|bore| *bore == guide.solution.start.diameter).unwrap_or(0);
        let spans = ((best + 1).saturating_sub(STEPPED_BORES)..=best)
            .flat_map(|first| (1..=MOST_STEPS).filter_map(move |steps| self.bores.get(first..=first + steps)));
        let attempt = |span: &[f64]| {
            let gas_flow = guide.solution.gas_flow * (span[0] / self.bores[best]).powi(2);
            steps::choose_steps(&self.brief, &self.layout.with_bore(span[0]), span, gas_flow)
        };
        spans.collect::<Vec<_>>().into_par_iter().filter_map(attempt).collect()
    }

    fn candidate(&self, design: &Design) -> Candidate {
        let mut bores: Vec<f64> = design.line.route.iter().map(|row| row.diameter).collect();
        bores.dedup();
        let mut appraisal = self.brief.plant.appraise(design.solved(), self.brief.others);
        appraisal.of_parts = appraisal.of_parts.into_iter().filter_map(against_a_design).collect();
        let (equipment, mut findings) = (appraisal.equipment.as_ref().ok(), vec![]);
        findings.extend(equipment.and_then(|equipment| beyond_experience(design, equipment)));
        findings.extend(narrow_window(design).filter(|_| self.brief.has_own_max_velocity));
        findings.extend(self.no_valve.map(|reason| match reason {
            NoPlant::BulkDensityUnknown => Finding::of(OfEquipment::ValveNeedsBulkDensity),
            _ => Finding::of(OfEquipment::ValveTooSmall),
        }));
        if let Regime::Fluidised(_) = design.solved().regime() {
            let count = self.layout.nozzles();
            findings.extend(
                (count > 0).then(|| Finding::new(OfDesign::NozzlesIncluded { count }, nozzle_flow(bores[0]), 0.0)),
            );
            findings.push(Finding::of(OfDesign::VesselDesignBasis));
        }
        if design.violation == 0.0 {
            let kind = OfDesign::Reserve { has_valve: equipment.is_some_and(|equipment| equipment.valve.is_some()) };
            findings.push(Finding::new(kind, self.brief.share_to_spare(&design.solution, &appraisal.equipment), 0.0));
        }
        let positions = steps::positions(design);
        Candidate {
            design: design.clone(),
            rows: self.layout.rows(&bores, &positions),
            bores,
            positions,
            appraisal,
            findings,
        }
    }
}

fn designs(attempts: &[Attempt]) -> impl Iterator<Item = &Design> {
    attempts.iter().filter_map(|attempt| attempt.1.as_ref().ok())
}

fn closest<'a>(designs: impl Iterator<Item = &'a Design>) -> Option<&'a Design> {
    designs.min_by(|a, b| a.violation.total_cmp(&b.violation).then(a.power.total_cmp(&b.power)))
}

/// What nearly every plant assumes says nothing against a design. The step to the whole plant cautions about it.
fn against_a_design(finding: Finding) -> Option<Finding> {
    use OfEquipment::*;
    match finding.kind {
        Kind::Equipment(FillingAssumed | FillingFalls | LeakageAssumed | EfficiencyAssumed) => None,
        Kind::Equipment(CoolerAssumed { .. } | VentLeakage) => Some(Finding { severity: Severity::Note, ..finding }),
        _ => Some(finding),
    }
}

/// The advised velocities end at DN200, and large suction lines are built slower and denser than they allow.
fn beyond_experience(design: &Design, equipment: &Equipment) -> Option<Finding> {
    let is_unloader =
        design.line.mode == Mode::Vacuum && design.beyond.iter().any(|found| found.is(OfLine::BoreAboveLimit));
    is_unloader.then(|| {
        Finding::new(OfDesign::PowerUpperBound, equipment.blower.power / design.line.solids_flow, BEST_UNLOADER)
    })
}

/// The gas speeds up as it loses pressure, so a highest velocity just above the lowest leaves almost no loss to convey with.
fn narrow_window(design: &Design) -> Option<Finding> {
    let (start, highest) = (&design.solution.start, design.line.max_velocity);
    (highest < 1.3 * start.velocity && start.loading < 2.0)
        .then(|| Finding::new(OfDesign::VelocityWindowNarrow, start.velocity, highest))
}

/// The ranking is by isentropic power, so say where a wider pipe would save a tenth of the shaft power.
fn less_power(best: &Candidate, all: &[Candidate]) -> Option<Finding> {
    let shaft = |candidate: &Candidate| Some((candidate.appraisal.equipment.ok()?.blower.power, candidate.bores[0]));
    let (own, narrower) = shaft(best)?;
    let (power, bore) = all.iter().filter_map(shaft).find(|other| other.0 < 0.9 * own && other.1 > narrower)?;
    Some(Finding::new(OfDesign::LessPowerPossible { bore }, power, own))
}
