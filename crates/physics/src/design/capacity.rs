//! The highest throughput of an existing line.

use super::{Brief, Trial, rounded};
use crate::line::checks::{Finding, Kind};
use crate::line::{Line, NoSolution};
use crate::{area, search};

/// The search spans these solids fluxes, in kg/(m²·s).
const FLUXES: (f64, f64) = (0.01, 20_000.0);
const GRID_POINTS: usize = 60;
/// About how many lines one search solves.
pub const SOLVES: usize = GRID_POINTS + 34;

#[derive(Clone, Debug)]
pub struct Rating {
    /// Where no throughput meets the brief, the one that comes closest.
    pub solids_flow: f64,
    pub trial: Trial,
    /// The same line with a little more, which shows what limits it.
    pub beyond: Result<Trial, NoSolution>,
}

/// Keeps the bores and the given gas of `line`, and raises its throughput as far as the brief allows.
pub fn rate(brief: Brief, line: &Line) -> Result<Rating, NoSolution> {
    // The bore is not for this solver to choose, so warnings about it are passed on.
    rate_counting(brief, line, |finding| !matches!(finding.kind, Kind::BoreAboveLimit | Kind::BoreNearParticleSize))
}

/// The same, heeding only the checks that `counts` picks.
pub fn rate_counting(brief: Brief, line: &Line, counts: impl Fn(&Finding) -> bool) -> Result<Rating, NoSolution> {
    let section = area(line.route.first().ok_or(NoSolution::EmptyRoute)?.diameter);
    let trial = |solids_flow: f64| brief.try_line(&Line { solids_flow, ..line.clone() }, &counts);
    let cost = |solids_flow: f64| (trial(solids_flow).map_or(f64::INFINITY, |trial| trial.violation), -solids_flow);
    let (best, _) = search::least(FLUXES.0 * section, FLUXES.1 * section, GRID_POINTS, cost);
    // Rounded in kg/h, the unit in which it is handed out.
    let solids_flow = rounded(best * 3600.0, |hourly| cost(hourly / 3600.0).0 == 0.0) / 3600.0;
    Ok(Rating { solids_flow, trial: trial(solids_flow)?, beyond: trial(best * 1.000_1) })
}
