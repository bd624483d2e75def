//! The highest throughput of an existing line.

use super::rounding::rounded;
use crate::findings::{Finding, Kind, OfDesign, OfLine, Severity, shortfall};
use crate::line::method::Method;
use crate::line::{Line, MethodFor, NoSolution, Solution};
use crate::{area, search};

/// The search spans these solids fluxes, in kg/(m²·s).
const FLUXES: (f64, f64) = (0.01, 20_000.0);
const GRID_POINTS: usize = 60;
/// About how many lines one search solves.
pub const SOLVES: usize = 3 * (GRID_POINTS + 34);

/// A coarse solid's advised velocity holds about a fifth on top of its lowest one (Mills), so it may fall short by a
/// sixth. Beyond that, the throughput may slow a line by at most this share, and the less the slower it is, so that
/// less gas never carries more. Assumed.
const COARSE_SLACK: f64 = 1.0 / 6.0;
const FURTHER_SLACK: f64 = 0.05;

/// A line at one throughput.
#[derive(Clone, Debug)]
pub struct Trial {
    pub solution: Solution,
    /// The failed checks that stand in the way.
    pub obstacles: Vec<Finding>,
    /// How far it is beyond a limit that is no check, such as the pressure: 0 if it is not.
    pub excess: f64,
}

impl Trial {
    /// The bore is not for this solver to choose, so warnings about it are passed on.
    pub(super) fn of(line: &Line, method: &dyn Method, solution: Solution, excess: f64) -> Trial {
        let mut obstacles = line.check_in_own_scheme(method, &solution);
        obstacles.retain(|found| {
            found.stops_a_design() && !found.is(OfLine::BoreAboveLimit) && !found.is(OfLine::BoreNearParticleSize)
        });
        Trial { solution, obstacles, excess }
    }

    pub fn first_obstacle(&self) -> Option<Finding> {
        self.obstacles.iter().copied().find(|found| !found.repeats(&self.obstacles))
    }

    /// Zero if nothing stands in the way, and the larger the further the line is from that.
    pub fn violation(&self) -> f64 {
        self.excess + self.obstacles.iter().map(Finding::shortfall).sum::<f64>()
    }
}

#[derive(Clone, Debug)]
pub struct Rating<E> {
    /// Where no throughput passes, the one that comes closest.
    pub solids_flow: f64,
    pub trial: Trial,
    /// The same line with a little more, which shows what limits it.
    pub beyond: Result<Trial, E>,
    /// The warnings that no throughput clears.
    pub passed_on: Vec<Finding>,
    /// Where the advised velocity is the limit: the highest throughput if its warning is accepted.
    pub with_warning: Option<f64>,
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

impl<E: Copy> Rating<E> {
    pub fn limit(&self) -> Limit<E> {
        match &self.beyond {
            Err(reason) => Limit::NoSolution(*reason),
            Ok(trial) if trial.excess > 0.0 => Limit::Pressure,
            Ok(trial) => trial.first_obstacle().map_or(Limit::SearchRange, Limit::Check),
        }
    }

    /// That the highest throughput is a bound, and nothing to run at.
    pub fn check(&self) -> Option<Finding> {
        if self.beyond.as_ref().map_or(true, |trial| trial.obstacles.iter().any(Finding::blocks)) {
            return Some(Finding::of(OfDesign::BlocksJustAbove));
        }
        self.passed_on.iter().any(Finding::is_too_slow).then(|| Finding::of(OfDesign::SlowAtEveryThroughput))
    }
}

/// Keeps the bores and the given gas of `line`, and raises its throughput as far as the checks and `max_loss` allow.
pub fn rate(method: &dyn MethodFor, max_loss: f64, line: &Line) -> Result<Rating<NoSolution>, NoSolution> {
    let section = area(line.route.first().ok_or(NoSolution::EmptyRoute)?.diameter);
    highest(line, (FLUXES.0 * section, FLUXES.1 * section), (GRID_POINTS, 2e-6), |solids_flow| {
        let line = Line { solids_flow, ..line.clone() };
        let (solution, method) = method.solve(&line)?;
        let loss = solution.losses.total();
        Ok(Trial::of(&line, &*method, solution, if loss > max_loss { shortfall(loss, max_loss) } else { 0.0 }))
    })
}

/// The highest throughput in a span that passes. An existing line's air is what it is, so a warning that no throughput
/// clears is passed on. A line that is too slow still may not get much slower.
pub(super) fn highest<E>(
    line: &Line,
    span: (f64, f64),
    grid: (usize, f64),
    trial: impl Fn(f64) -> Result<Trial, E>,
) -> Result<Rating<E>, E> {
    let slack = COARSE_SLACK * line.coarseness();
    // Each with the shortfall up to which it is accepted.
    let mut accepted: Vec<(Finding, f64)> = vec![];
    loop {
        let mut rating = search_with(&accepted, span, grid, &trial)?;
        // Less throughput always lowers the loading.
        let may_pass = |found: &Finding| {
            found.severity == Severity::Warning
                && !matches!(found.kind, Kind::Line(OfLine::LoadingHigh | OfLine::FluidisedOverloaded))
                && !rating.passed_on.iter().any(|passed| passed.kind == found.kind)
        };
        let warnings = rating.trial.obstacles.iter().filter(|finding| may_pass(finding));
        if let Some(stubborn) = warnings.max_by(|a, b| a.shortfall().total_cmp(&b.shortfall())) {
            let slows = stubborn.is_too_slow() && !stubborn.is(OfLine::FineEndVelocityLow);
            accepted.push((
                *stubborn,
                if slows {
                    slack.max(stubborn.shortfall() + FURTHER_SLACK * (1.0 - stubborn.shortfall()).powi(3))
                } else {
                    1.0
                },
            ));
            continue;
        }
        let is_advice = |finding: &Finding| finding.is(OfLine::BelowAdvisedVelocity) && may_pass(finding);
        if rating.beyond.as_ref().is_ok_and(|beyond| beyond.obstacles.iter().any(is_advice)) {
            accepted.push((Finding::of(OfLine::BelowAdvisedVelocity), slack.max(FURTHER_SLACK)));
            let further = search_with(
                &accepted,
                (rating.solids_flow, span.1.max(2.0 * rating.solids_flow)),
                (grid.0 / 2, grid.1),
                &trial,
            );
            rating.with_warning =
                further.ok().map(|further| further.solids_flow).filter(|&flow| flow > 1.01 * rating.solids_flow);
        }
        return Ok(rating);
    }
}

fn search_with<E>(
    accepted: &[(Finding, f64)],
    span: (f64, f64),
    grid: (usize, f64),
    trial: impl Fn(f64) -> Result<Trial, E>,
) -> Result<Rating<E>, E> {
    let is_accepted = |finding: &Finding| {
        accepted.iter().any(|&(like, up_to)| like.kind == finding.kind && finding.shortfall() <= up_to)
    };
    let counted = |solids_flow: f64| {
        let mut trial = trial(solids_flow)?;
        trial.obstacles.retain(|finding| !is_accepted(finding));
        Ok(trial)
    };
    let cost =
        |solids_flow: f64| (counted(solids_flow).map_or(f64::INFINITY, |trial: Trial| trial.violation()), -solids_flow);
    let (best, _) = search::least(span.0, span.1, grid, cost);
    // Rounded in kg/h, the unit in which it is handed out.
    let solids_flow = rounded(best * 3600.0, |hourly| cost(hourly / 3600.0).0 == 0.0) / 3600.0;
    Ok(Rating {
        solids_flow,
        trial: counted(solids_flow)?,
        beyond: counted(best * (1.0 + 50.0 * grid.1)),
        passed_on: accepted.iter().map(|entry| entry.0).collect(),
        with_warning: None,
    })
}
