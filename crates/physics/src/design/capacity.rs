//! The highest throughput of an existing line.

use super::rounding::rounded;
use crate::findings::{Finding, Kind, OfDesign, OfLine, Place, Severity, shortfall};
use crate::line::method::Regime;
use crate::line::{Flow, Line, MethodFor, Mode, NoSolution, Run, Solution};
use crate::search;

/// The search spans these solids fluxes, in kg/(m²·s).
const FLUXES: (f64, f64) = (0.01, 20_000.0);
const GRID_POINTS: usize = 60;
/// About how many lines one search solves.
pub const SOLVES: usize = 3 * (GRID_POINTS + 34);
/// The gas of a dilute line may slow by a sixth under load, which is the margin of an advised velocity. Assumed.
const SLOWING: f64 = 1.2;

/// A line at one throughput.
pub(super) struct Loaded {
    pub run: Run,
    /// How far it is beyond a limit that is no check, such as the pressure: 0 if it is not.
    pub excess: f64,
}

/// The same, judged.
#[derive(Clone, Debug)]
pub struct Trial {
    pub solution: Solution,
    /// What stands in the way.
    pub obstacles: Vec<Finding>,
    /// The warnings that limit nothing.
    passed_on: Vec<Finding>,
    excess: f64,
}

impl Trial {
    /// The velocity rule comes last, so a line that really blocks says so.
    pub fn first_obstacle(&self) -> Option<Finding> {
        self.obstacles.first().copied()
    }

    /// Zero if nothing stands in the way, and the larger the further the line is from that.
    pub fn violation(&self) -> f64 {
        self.excess + self.obstacles.iter().map(Finding::shortfall).sum::<f64>()
    }

    fn warnings(&self) -> impl Iterator<Item = &Finding> {
        self.obstacles.iter().chain(&self.passed_on)
    }
}

#[derive(Clone, Debug)]
pub struct Rating<E> {
    /// 0 for a line that is too slow even when empty. Where no throughput passes for another reason, the one that comes
    /// closest.
    pub solids_flow: f64,
    pub trial: Trial,
    pub limit: Limit<E>,
    /// The highest throughput at the lowest velocity, where that is more.
    pub with_warning: Option<f64>,
    pub findings: Vec<Finding>,
}

/// What stops a little more throughput.
#[derive(Clone, Copy, Debug)]
pub enum Limit<E> {
    Pressure,
    NoSolution(E),
    ValveTooFast,
    Check(Finding),
    /// Nothing does, within the search's span.
    SearchRange,
}

impl<E> Rating<E> {
    /// For a result that shows the line at another throughput, where it has these findings.
    pub fn slow_at_highest(&self, shown: &[Finding]) -> Option<Finding> {
        let is_slow = |finding: &&Finding| finding.is(OfLine::BelowAdvisedVelocity);
        let slow = self.trial.passed_on.iter().find(is_slow).filter(|_| !shown.iter().any(|found| is_slow(&found)))?;
        Some(Finding::new(OfDesign::SlowAtHighest, slow.value, slow.limit))
    }
}

/// Keeps the bores and the given gas of `line`, and raises its throughput as far as the checks and `max_loss` allow.
/// The throughput at the lowest velocity and the findings take further searches, which `in_full` asks for.
pub fn rate(
    method: &dyn MethodFor,
    max_loss: f64,
    line: &Line,
    in_full: bool,
) -> Result<Rating<NoSolution>, NoSolution> {
    let (section, empty) = (line.route.first().ok_or(NoSolution::EmptyRoute)?.area(), line.emptied());
    let search = Search {
        regime: method.scope().regime,
        empty: (&empty, &empty.solve(&method.gas_alone())?),
        speeds_up: line.needs_search() || line.mode == Mode::Vacuum,
        span: (FLUXES.0 * section, FLUXES.1 * section),
        grid: (GRID_POINTS, 2e-6),
        load: &|solids_flow| {
            let run = Run::of(method, Line { solids_flow, ..line.clone() })?;
            let loss = run.loss();
            Ok(Loaded { run, excess: if loss > max_loss { shortfall(loss, max_loss) } else { 0.0 } })
        },
    };
    search.highest(in_full)
}

pub(super) struct Search<'a, E> {
    pub regime: Regime,
    /// The line without solids.
    pub empty: (&'a Line, &'a Solution),
    /// Whether more throughput makes the gas faster at the line's end. Only then does too high a velocity limit it.
    pub speeds_up: bool,
    pub span: (f64, f64),
    pub grid: (usize, f64),
    pub load: &'a dyn Fn(f64) -> Result<Loaded, E>,
}

/// What a throughput is held against.
#[derive(Clone)]
struct Rule {
    /// The empty line's velocity at the inlet of each stretch. Without them, the lowest velocity is the limit.
    unloaded: Vec<f64>,
    /// The warnings that no throughput clears.
    stubborn: Vec<Kind>,
}

/// Whether the rule for the velocity stands in the way.
fn is_slow(finding: &Finding) -> bool {
    finding.is(OfDesign::VelocityDrop)
        || finding.is(OfDesign::BelowLowestVelocity)
        || finding.is(OfLine::BelowAdvisedVelocity)
}

impl<E: Copy> Search<'_, E> {
    /// The highest throughput that passes. An existing line's gas is what it is, so a warning that no throughput clears is
    /// passed on.
    pub fn highest(&self, in_full: bool) -> Result<Rating<E>, E> {
        let mut inlets = vec![];
        self.empty.0.through_stretches(self.empty.1, |place, flow| inlets.push((place, *flow)));
        let starved = |place, tolerance| self.starved(inlets.iter().find(|inlet| inlet.0 == place)?, tolerance);
        // Behind a step, a vacuum line may be fast enough only under load, so the feed alone decides at first.
        if let Some(rating) = starved(Place::Feed, 0.0) {
            return Ok(rating);
        }
        let mut rule = Rule { unloaded: inlets.iter().map(|inlet| inlet.1.velocity).collect(), stubborn: vec![] };
        let (solids_flow, trial, beyond) = loop {
            let found = self.best(&rule, self.span, self.grid.0)?;
            // Less throughput always lowers the loading.
            let may_pass = |found: &&Finding| {
                found.severity == Severity::Warning
                    && !is_slow(found)
                    && !matches!(
                        found.kind,
                        Kind::Line(OfLine::LoadingHigh | OfLine::FluidisedOverloaded | OfLine::FluidisedTooSlow)
                    )
            };
            match found.1.obstacles.iter().filter(may_pass).max_by(|a, b| a.shortfall().total_cmp(&b.shortfall())) {
                Some(stubborn) => rule.stubborn.push(stubborn.kind),
                None => break found,
            }
        };
        if let Some(rating) =
            trial.obstacles.iter().find(|found| is_slow(found)).and_then(|slow| starved(slow.place, 0.01))
        {
            return Ok(rating);
        }
        let limit = match &beyond {
            Err(reason) => Limit::NoSolution(*reason),
            Ok(trial) if trial.excess > 0.0 => Limit::Pressure,
            Ok(trial) => trial.first_obstacle().map_or(Limit::SearchRange, Limit::Check),
        };
        let mut rating = Rating { solids_flow, trial, limit, with_warning: None, findings: vec![] };
        if in_full && rating.trial.violation() == 0.0 {
            let blocks = beyond.map_or(true, |trial| trial.obstacles.iter().any(Finding::blocks));
            rating.findings.extend(blocks.then(|| Finding::of(OfDesign::BlocksJustAbove)));
            rating.findings.extend(self.gap(&rule, &rating));
            rating.with_warning = self.at_lowest_velocity(rule, &rating);
        }
        Ok(rating)
    }

    /// The empty line as the answer, if it is too slow at this inlet, or within `tolerance` of that.
    fn starved(&self, (place, flow): &(Place, Flow), tolerance: f64) -> Option<Rating<E>> {
        let (line, solution) = self.empty;
        let (lowest, _) = line.velocity_band(self.regime, flow)?;
        let lowest = Some((1.0 + tolerance) * lowest).filter(|&lowest| flow.velocity < lowest)?;
        let gas_flow = if let Place::Row(row) = place { solution.rows[*row].gas_flow } else { solution.gas_flow };
        let lacking = (lowest / flow.velocity - 1.0) * gas_flow / line.gas.normal_density();
        let finding = Finding::new(OfDesign::Starved { lacking }, flow.velocity, lowest).at(*place);
        let trial = Trial { solution: solution.clone(), obstacles: vec![], passed_on: vec![], excess: 0.0 };
        Some(Rating {
            solids_flow: 0.0,
            trial,
            limit: Limit::Check(finding),
            with_warning: None,
            findings: vec![finding],
        })
    }

    fn trial(&self, rule: &Rule, solids_flow: f64) -> Result<Trial, E> {
        let Loaded { run: Run { line, solution, method }, excess } = (self.load)(solids_flow)?;
        let limits_nothing = |found: &Finding| match found.kind {
            // The bore is not for this solver to choose.
            Kind::Line(OfLine::BoreAboveLimit | OfLine::BoreNearParticleSize) => true,
            Kind::Line(OfLine::NearBlockageVelocity | OfLine::FineEndVelocityLow | OfLine::BelowAdvisedVelocity) => {
                true
            }
            Kind::Line(OfLine::Wear | OfLine::PlugTooFast) if !self.speeds_up => true,
            kind => rule.stubborn.contains(&kind),
        };
        let found = line.check_in_own_scheme(&*method, &solution).into_iter().filter(Finding::stops_a_design);
        let (passed_on, mut obstacles): (Vec<_>, Vec<_>) = found.partition(limits_nothing);
        let mut unloaded = rule.unloaded.iter();
        line.through_stretches(&solution, |place, flow| {
            let Some((lowest, advised)) = line.velocity_band(self.regime, flow) else { return };
            let slowed = unloaded.next().map_or(0.0, |velocity| velocity / SLOWING);
            let (kind, limit): (Kind, f64) = match slowed.min(advised) {
                limit if limit <= lowest => (OfDesign::BelowLowestVelocity.into(), lowest),
                limit if limit < advised => (OfDesign::VelocityDrop.into(), limit),
                limit => (OfLine::BelowAdvisedVelocity.into(), limit),
            };
            obstacles.extend((flow.velocity < limit).then(|| Finding::new(kind, flow.velocity, limit).at(place)));
        });
        Ok(Trial { solution, obstacles, passed_on, excess })
    }

    /// The throughput, the line with it, and the line with a little more.
    fn best(&self, rule: &Rule, span: (f64, f64), points: usize) -> Result<(f64, Trial, Result<Trial, E>), E> {
        let cost = |flow: f64| (self.trial(rule, flow).map_or(f64::INFINITY, |trial| trial.violation()), -flow);
        let (best, _) = search::least(span.0, span.1, (points, self.grid.1), cost);
        // Rounded in kg/h, the unit in which it is handed out.
        let solids_flow = rounded(best * 3600.0, |hourly| cost(hourly / 3600.0).0 == 0.0) / 3600.0;
        Ok((solids_flow, self.trial(rule, solids_flow)?, self.trial(rule, best * (1.0 + 50.0 * self.grid.1))))
    }

    fn at_lowest_velocity(&self, rule: Rule, rating: &Rating<E>) -> Option<f64> {
        let flow = matches!(rating.limit, Limit::Check(found) if is_slow(&found)).then_some(rating.solids_flow)?;
        let rule = Rule { unloaded: vec![], ..rule };
        let (further, ..) = self.best(&rule, (flow, self.span.1.max(2.0 * flow)), self.grid.0 / 2).ok()?;
        (further > 1.001 * flow).then_some(further)
    }

    /// Dense flow may fail at smaller throughputs. They are searched down to a fiftieth of the highest.
    fn gap(&self, rule: &Rule, rating: &Rating<E>) -> Option<Finding> {
        let new_warning = |flow: f64| {
            let is_new = |found: &&Finding| !rating.trial.warnings().any(|known| known.kind == found.kind);
            self.trial(rule, flow).ok()?.warnings().find(is_new).copied()
        };
        let highest = (self.regime != Regime::Dilute).then_some(rating.solids_flow)?;
        let mut smaller = std::iter::successors(Some(0.8 * highest), |flow| Some(0.8 * flow)).take(18);
        let (failing, found) = smaller.find_map(|flow| Some((flow, new_warning(flow)?)))?;
        let Kind::Line(kind) = found.kind else { return None };
        let least = search::edge(failing / 0.8, failing, |flow| new_warning(flow).is_none());
        Some(Finding::new(OfDesign::ThroughputGap(kind), least, highest))
    }
}
