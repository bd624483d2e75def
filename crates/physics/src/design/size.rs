//! For one bore, the gas flow that meets a brief with the least power.

use super::{Brief, Trial, rounded};
use crate::line::checks::WEAR_VELOCITY;
use crate::line::{GasGiven, Line, NoSolution, Solution};
use crate::{area, blower, search};

/// The search spans the gas flows that give these velocities at the known pressure.
const VELOCITIES: (f64, f64) = (0.5, 1.3 * WEAR_VELOCITY);
const GRID_POINTS: usize = 36;
/// About how many lines one search solves.
pub const SOLVES: usize = GRID_POINTS + 32;

/// The best that one choice of bores can do. It meets the brief only if its trial has no violation.
#[derive(Clone, Debug)]
pub struct Design {
    /// With the gas flow as its given.
    pub line: Line,
    pub trial: Trial,
    pub power: f64,
}

/// The isentropic power that the line's gas needs, drawn at the gas temperature, without margins. Shaft power jumps
/// where the kind of machine changes, so designs are ranked by this.
pub fn power(line: &Line, solution: &Solution) -> f64 {
    let lowest = solution.end_pressure.min(line.ambient_pressure);
    blower::isentropic_power(
        line.gas,
        solution.total_gas_flow(),
        line.gas_temperature,
        solution.start_pressure / lowest,
    )
}

/// Keeps the bores of `line`, and chooses its gas flow.
pub fn choose_gas_flow(brief: Brief, line: &Line) -> Result<Design, NoSolution> {
    let diameter = line.route.first().ok_or(NoSolution::EmptyRoute)?.diameter;
    let per_velocity = area(diameter) * line.gas.density(line.known_pressure(), line.solids_temperature);
    let span = (VELOCITIES.0 * per_velocity, VELOCITIES.1 * per_velocity);
    best_of(span, GRID_POINTS, line, |gas_flow| {
        design(brief, Line { gas_given: GasGiven::MassFlow(gas_flow), ..line.clone() })
    })
    // No flow works at all: give the reason at a usual velocity.
    .or_else(|_| design(brief, Line { gas_given: GasGiven::MassFlow(20.0 * per_velocity), ..line.clone() }))
}

pub(super) fn design(brief: Brief, line: Line) -> Result<Design, NoSolution> {
    let trial = brief.try_line(&line, |_| true)?;
    Ok(Design { power: power(&line, &trial.solution), trial, line })
}

/// The design of least violation, and then of least power, over a span of gas flows.
pub(super) fn best_of(
    span: (f64, f64),
    points: usize,
    line: &Line,
    design_at: impl Fn(f64) -> Result<Design, NoSolution>,
) -> Result<Design, NoSolution> {
    let cost =
        |gas_flow| design_at(gas_flow).map_or((f64::INFINITY, 0.0), |design| (design.trial.violation, design.power));
    let (gas_flow, (violation, _)) = search::least(span.0, span.1, points, cost);
    // Rounded in Nm³/h, the unit in which it is handed out.
    let unit = line.gas.normal_density() / 3600.0;
    let holds = |flow: f64| if violation == 0.0 { cost(flow * unit).0 == 0.0 } else { cost(flow * unit).0.is_finite() };
    design_at(unit * rounded(gas_flow / unit, holds))
}
