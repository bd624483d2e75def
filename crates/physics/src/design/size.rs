//! Tries every bore, plain and stepped, and sorts them into candidates and rejected ones.

use rayon::prelude::*;

use super::brief::{Brief, Design};
use super::gas_flow::{self, Choice};
use super::layout::{Laid, Layout, Plan};
use super::ranking::rank;
use super::steps::{choose_steps, next_size};
use crate::findings::{Finding, OfDesign, OfEquipment, OfLine, Severity};
use crate::line::method::Regime;
use crate::line::{GasGiven, Line, Mode, NoSolution, Run};
use crate::plant::{Appraisal, Equipment, NoPlant, Plant};
use crate::solid::Solid;

/// Stepping is tried from this many bores, with up to this many steps.
const STEPPED_BORES: usize = 3;
const MOST_STEPS: usize = 2;
/// A maker of ship unloaders reports 0.6 kWh/t as its best (VIGAN, in Milling and Grain, March 2016).
const BEST_UNLOADER: f64 = 0.6 * 3600.0;

/// One design as it is handed out.
pub struct Candidate {
    pub design: Design,
    pub rows: Vec<Laid>,
    pub appraisal: Appraisal,
    /// What is found of it as a design.
    pub findings: Vec<Finding>,
}

impl Candidate {
    /// The way that its results speak of.
    pub fn run(&self) -> &Run {
        &self.design.ways[self.appraisal.way].run
    }

    /// Each wider bore, and how far from the feed it begins.
    pub fn steps(&self) -> impl Iterator<Item = (f64, f64)> {
        let start = |bore: f64| {
            self.rows.iter().filter(|laid| laid.row.diameter == bore).map(|laid| laid.start).reduce(f64::min)
        };
        self.design.plan.bores[1..].iter().filter_map(move |&bore| Some((bore, start(bore)?)))
    }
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
    /// The gas, where it is not the search's to choose.
    gas: Option<GasGiven>,
    /// Why the plant lacks the rotary valve that was asked for.
    no_valve: Option<NoPlant>,
}

impl<'a> Search<'a> {
    /// It chooses the bore of each row of `line` that has none, and the gas unless the line has some.
    pub fn new(brief: Brief<'a>, line: &Line, mut bores: Vec<f64>) -> Search<'a> {
        bores.sort_by(f64::total_cmp);
        bores.dedup();
        let layout = Layout::new(line, matches!(brief.method.scope().regime, Regime::Fluidised(_)));
        let (plant, no_valve) = brief.plant.without_valve_if_none_fits(line);
        let gas = Some(line.gas_given).filter(|gas| *gas != GasGiven::MassFlow(0.0));
        Search { brief: Brief { plant, ..brief }, layout, bores, gas, no_valve }
    }

    pub fn plant(&self) -> &Plant {
        &self.brief.plant
    }

    /// About how many solver steps it takes.
    pub fn effort(&self, is_stepped: bool) -> usize {
        let searches = self.bores.len() + if is_stepped { STEPPED_BORES * MOST_STEPS * 10 } else { 0 };
        let line = self.layout.lay(&Plan { bores: vec![1.0], positions: vec![], gas_flow: 1.0 });
        let of_ways: usize = (0..line.way_count()).map(|way| line.way(way).effort()).sum();
        searches * gas_flow::SOLVES * if self.brief.plant.cooler { 1 } else { 4 } * of_ways
    }

    pub fn run(&self, is_stepped: bool) -> Sizing {
        let mut plain = self.plain(false);
        let stepped = if is_stepped { self.stepped(&plain) } else { vec![] };
        if rank(designs(&plain).chain(&stepped)).is_empty() {
            plain = self.plain(true);
        }
        let all = || designs(&plain).chain(&stepped);
        let ranked = rank(all());
        let candidates: Vec<Candidate> = ranked.iter().map(|design| self.candidate(design)).collect();
        let closest = closest(all()).filter(|_| ranked.is_empty()).map(|design| self.candidate(design));
        let finding = match &candidates[..] {
            [best, ..] => less_power(best, &candidates),
            [] => (closest.as_ref().map(|closest| &closest.design.plan.bores[0]).or(self.bores.last()))
                .map(|&bore| Finding::new(OfDesign::NothingPasses, bore, 0.0)),
        };
        let is_listed = |own: &Design| ranked.iter().any(|design| std::ptr::eq(*design, own));
        let rejected = plain.iter().filter(|attempt| !attempt.1.as_ref().is_ok_and(is_listed)).cloned().collect();
        Sizing { candidates, closest, rejected, finding }
    }

    /// Each bore without steps. `is_thorough` also finds how close one comes that fails.
    pub fn plain(&self, is_thorough: bool) -> Vec<Attempt> {
        let plan = |bore| Plan { bores: vec![bore], positions: vec![], gas_flow: 0.0 };
        self.bores.par_iter().map(|&bore| (bore, self.choose_gas(&plan(bore), is_thorough))).collect()
    }

    /// The same pipe with its best gas flow. The plan's own, if it has one, is where to look first.
    pub fn choose_gas(&self, plan: &Plan, is_thorough: bool) -> Result<Design, NoSolution> {
        let (line, with_gas) = (self.layout.line(), |gas_flow| Plan { gas_flow, ..plan.clone() });
        let design_at = &|gas_flow| self.brief.judge(&self.layout, with_gas(gas_flow));
        let first_bore =
            line.route.first().filter(|row| row.diameter > 0.0).map_or(plan.bores[0], |row| row.total_bore());
        let (span, usual) = gas_flow::span(line, self.brief.method.scope().regime, first_bore);
        if let Some(gas_given) = self.gas {
            // The nozzles follow the feed's gas, so a given velocity takes a few passes.
            let pass = |gas_flow, _| {
                let line = Line { gas_given, ..self.layout.lay(&with_gas(gas_flow)) };
                let runs =
                    line.solve_ways(|way| self.brief.plant.solve(self.brief.method, way)).map_err(|failed| failed.1)?;
                Ok(runs[0].solution.gas_flow)
            };
            return design_at((0..if self.layout.nozzles > 0 { 6 } else { 1 }).try_fold(usual, pass)?);
        }
        let guess = if plan.gas_flow > 0.0 { 0.98 * plan.gas_flow } else { usual };
        let choice = Choice { line, design_at, span, guess, tolerance: 2e-4 };
        if is_thorough { choice.searched() } else { choice.best() }
    }

    /// Stepping lets a line start narrower than the best plain bore, so it starts from that one and those below it.
    pub fn stepped(&self, plain: &[Attempt]) -> Vec<Design> {
        let guide = rank(designs(plain)).first().copied().or_else(|| closest(designs(plain)));
        let Some(guide) = guide.filter(|_| self.gas.is_none()) else { return vec![] };
        let ladder = |from: f64, wider| {
            std::iter::successors(Some(from), move |&bore| next_size(&self.bores, bore, self.layout.line().mode, wider))
        };
        let spans = ladder(guide.plan.bores[0], false).take(STEPPED_BORES).flat_map(|first| {
            let span = move |count| {
                Some(ladder(first, true).take(count).collect::<Vec<_>>()).filter(|span| span.len() == count)
            };
            (2..=MOST_STEPS + 1).filter_map(span)
        });
        let attempt = |span: Vec<f64>| {
            let gas_flow = guide.plan.gas_flow * (span[0] / guide.plan.bores[0]).powi(2);
            choose_steps(&self.brief, &self.layout, &span, gas_flow)
        };
        spans.collect::<Vec<_>>().into_par_iter().filter_map(attempt).collect()
    }

    pub fn candidate(&self, design: &Design) -> Candidate {
        let runs: Vec<Run> = design.ways.iter().map(|way| way.run.clone()).collect();
        let appraisal = self.brief.plant.appraise(&runs, self.brief.others);
        let (equipment, run, mut findings) = (appraisal.equipment.as_ref().ok(), &runs[appraisal.way], vec![]);
        findings.extend(equipment.and_then(|equipment| beyond_experience(design, &run.line, equipment)));
        findings.extend(narrow_window(run));
        findings.extend(size_decides(run).into_iter().chain(beyond_the_laws(run)));
        findings.extend(self.no_valve.map(|reason| match reason {
            NoPlant::BulkDensityUnknown => Finding::of(OfEquipment::ValveNeedsBulkDensity),
            _ => Finding::of(OfEquipment::ValveTooSmall),
        }));
        if let Regime::Fluidised(_) = run.solved().regime() {
            let (count, each) = (self.layout.nozzles, self.layout.nozzle_flow(design.plan.gas_flow));
            findings.extend((count > 0).then(|| Finding::new(OfDesign::NozzlesIncluded { count }, each, 0.0)));
            findings.push(Finding::of(OfDesign::VesselDesignBasis));
        }
        if design.violation == 0.0 && self.gas.is_none() {
            findings.push(Finding::new(OfDesign::Reserve, design.ways[appraisal.way].spared, 0.0));
        }
        Candidate { design: design.clone(), rows: self.layout.pieces(&design.plan), appraisal, findings }
    }
}

pub fn designs(attempts: &[Attempt]) -> impl Iterator<Item = &Design> + Clone {
    attempts.iter().filter_map(|attempt| attempt.1.as_ref().ok())
}

pub fn closest<'a>(designs: impl Iterator<Item = &'a Design>) -> Option<&'a Design> {
    designs.min_by(|a, b| a.violation.total_cmp(&b.violation).then(a.power.total_cmp(&b.power)))
}

/// The advised velocities end at DN200, and large suction lines are built slower and denser than they allow.
fn beyond_experience(design: &Design, line: &Line, equipment: &Equipment) -> Option<Finding> {
    let is_unloader = line.mode == Mode::Vacuum && design.beyond().any(|found| found.is(OfLine::BoreAboveLimit));
    is_unloader
        .then(|| Finding::new(OfDesign::PowerUpperBound, equipment.blower.power / line.solids_flow, BEST_UNLOADER))
}

/// The gas speeds up as it loses pressure, so a highest velocity just above the lowest leaves almost no loss to convey with.
fn narrow_window(run: &Run) -> Option<Finding> {
    let (start, highest) = (&run.solution.start, run.line.max_velocity?);
    (highest < 1.3 * start.velocity && start.loading < 2.0)
        .then(|| Finding::new(OfDesign::VelocityWindowNarrow, start.velocity, highest))
}

/// What no law of ours calculates. From 0.01 to 0.5 mm a cohesive solid is a flour, and conveys well. Above 2 mm it is wet
/// or pasty. Assumed.
fn beyond_the_laws(run: &Run) -> impl Iterator<Item = Finding> + use<> {
    let Solid { traits, d50, .. } = run.line.solid;
    let sticks = d50.filter(|d50| traits.cohesive && !(0.01e-3..=0.5e-3).contains(d50)).map(|d50| Finding {
        severity: if d50 > 2e-3 { Severity::Warning } else { Severity::Caution },
        ..Finding::of(OfDesign::MayStick)
    });
    let breaks = traits.fragile && run.solved().regime() == Regime::Dilute;
    sticks.into_iter().chain(breaks.then(|| Finding::of(OfDesign::BreakageNotAssessed)))
}

/// A coarser grade of a typical solid may need more than the design has.
fn size_decides(run: &Run) -> Option<Finding> {
    let (d50, start) = (run.line.solid.coarsest_d50?, &run.solution.start);
    let coarse = Line { solid: Solid { d50: Some(d50), ..run.line.solid }, ..run.line.clone() };
    let (lowest, _) = coarse.velocity_band(run.solved().regime(), start)?;
    (start.velocity < lowest).then(|| Finding::new(OfDesign::SizeDecides { d50 }, start.velocity, lowest))
}

/// The ranking is by isentropic power, so say where a wider pipe would save a tenth of the shaft power.
fn less_power(best: &Candidate, all: &[Candidate]) -> Option<Finding> {
    let (own, is_wider) = (best.design.shaft_power, |other: &&Design| other.plan.bores[0] > best.design.plan.bores[0]);
    let other = all.iter().map(|other| &other.design).filter(is_wider).find(|other| other.shaft_power < 0.9 * own)?;
    Some(Finding::new(OfDesign::LessPowerPossible { bore: other.plan.bores[0] }, other.shaft_power, own))
}
