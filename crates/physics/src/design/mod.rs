//! Solvers that design a line instead of checking one. Each is written once, for every method and both modes.

pub mod capacity;
pub mod fit;
pub mod size;
pub mod steps;

use crate::line::checks::Finding;
use crate::line::{Line, NoSolution, Solution};
use crate::methods::MethodFor;

/// What a design must meet: a highest loss, and every check that the solver's choices can clear.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub method: &'a dyn MethodFor,
    pub max_loss: f64,
}

/// One line, solved and held against a brief.
#[derive(Clone, Debug)]
pub struct Trial {
    pub solution: Solution,
    /// The failed checks that stand in the way.
    pub obstacles: Vec<Finding>,
    /// Zero if the line meets the brief, and the larger the further it is from that.
    pub violation: f64,
}

impl Brief<'_> {
    /// `counts` says which of the clearable checks this solver answers for.
    pub fn try_line(&self, line: &Line, counts: impl Fn(&Finding) -> bool) -> Result<Trial, NoSolution> {
        let (solution, method) = self.method.solve(line)?;
        let mut obstacles = line.check_without_comparing_schemes(&*method, &solution);
        obstacles.retain(|finding| finding.kind.clearable() && counts(finding));
        let excess = (1.0 - self.max_loss / solution.losses.total()).max(0.0);
        let mut violation = excess + obstacles.iter().map(Finding::shortfall).sum::<f64>();
        // The dearest check comes last, and only where it decides.
        if violation == 0.0
            && let Some(finding) = line.compare_schemes(&*method, &solution)
        {
            violation = (finding.shortfall() - crate::line::checks::SCHEME_TOLERANCE).max(1e-12) * 1e-6;
            obstacles.push(finding);
        }
        Ok(Trial { solution, obstacles, violation })
    }
}

/// `value` with few enough digits to write on a sheet, and still accepted by `holds`. It moves by under 0.05 %.
fn rounded(value: f64, holds: impl Fn(f64) -> bool) -> f64 {
    let candidates = (4..=7).flat_map(|digits| {
        let scale = 10f64.powi(digits - 1 - value.log10().floor() as i32);
        [(value * scale).ceil() / scale, (value * scale).floor() / scale]
    });
    candidates.into_iter().find(|&near| (near / value - 1.0).abs() < 5e-4 && holds(near)).unwrap_or(value)
}
