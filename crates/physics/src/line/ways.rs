//! A route of several ways, of which one runs at a time.

use std::sync::Arc;

use super::method::Method;
use super::{Line, MethodFor, NoSolution, Row, Solution, Solved};

/// A row has one bit for each way.
pub const MOST_WAYS: usize = u64::BITS as usize;

/// One way, solved.
#[derive(Clone)]
pub struct Run {
    pub line: Line,
    pub solution: Solution,
    pub method: Arc<dyn Method>,
}

impl Run {
    pub fn of(method: &dyn MethodFor, line: Line) -> Result<Run, NoSolution> {
        let (solution, method) = method.solve(&line)?;
        Ok(Run { line, solution, method })
    }

    pub fn solved(&self) -> Solved<'_> {
        Solved { line: &self.line, solution: &self.solution, method: &*self.method }
    }

    pub fn loss(&self) -> f64 {
        self.solution.losses.total()
    }
}

/// The first of those for which `measure` is highest.
pub fn highest_by<T>(all: &[T], measure: impl Fn(&T) -> f64) -> usize {
    (0..all.len()).reduce(|best, next| if measure(&all[next]) > measure(&all[best]) { next } else { best }).unwrap_or(0)
}

impl Line {
    pub fn way_count(&self) -> usize {
        (MOST_WAYS - self.route.iter().fold(0, |all, row| all | row.ways).leading_zeros() as usize).max(1)
    }

    /// One of its ways, as a line of its own.
    pub fn way(&self, way: usize) -> Line {
        let route = self.route.iter().filter(|row| row.is_on(way)).map(|row| Row { ways: 0, ..*row }).collect();
        Line { route, ..*self }
    }

    /// Solves every way with one gas flow. A given velocity holds on the way that then has the highest loss. A way without
    /// a solution comes with its number.
    pub fn solve_ways(&self, solve: impl Fn(Line) -> Result<Run, NoSolution>) -> Result<Vec<Run>, (usize, NoSolution)> {
        let solve = |way: usize, line: Line| solve(line).map_err(|reason| (way, reason));
        let mut runs = (0..self.way_count()).map(|way| solve(way, self.way(way))).collect::<Result<Vec<_>, _>>()?;
        let gas_flow = runs[highest_by(&runs, Run::loss)].solution.gas_flow;
        for (way, run) in runs.iter_mut().enumerate().filter(|(_, run)| run.solution.gas_flow != gas_flow) {
            *run = solve(way, self.way(way).with_gas_flow(gas_flow))?;
        }
        Ok(runs)
    }
}
