//! Solves a line by a method, in either scheme.

use std::sync::Arc;

use super::method::{Limits, Method};
use super::{GasAlone, Line, Mode, NoSolution, Scheme, Solution, converged, toolbox};

/// Gives the method for one line. A method's constants may depend on the line's temperature, and so on its gas flow.
pub trait MethodFor: Sync {
    /// Solves the line, and returns the method with which it did.
    fn solve(&self, line: &Line) -> Result<(Solution, Arc<dyn Method>), NoSolution>;

    /// Where it holds, whatever the line.
    fn scope(&self) -> Limits;

    /// For the line without solids.
    fn gas_alone(&self) -> GasAlone {
        GasAlone { limits: self.scope(), bend_as_pipe: None }
    }
}

impl<M: Method + Clone + 'static> MethodFor for M {
    fn solve(&self, line: &Line) -> Result<(Solution, Arc<dyn Method>), NoSolution> {
        Ok((line.solve(self)?, Arc::new(self.clone())))
    }

    fn scope(&self) -> Limits {
        self.limits()
    }

    fn gas_alone(&self) -> GasAlone {
        GasAlone::of(self)
    }
}

impl Line {
    /// Finds the gas flow, the temperature and every pressure.
    pub fn solve<M: Method + ?Sized>(&self, method: &M) -> Result<Solution, NoSolution> {
        let solution = self.solve_as_given(method)?;
        if self.mode == Mode::Vacuum && self.scheme == Scheme::Toolbox {
            // Marching forwards in steps misses choking.
            converged::solve(self, method, solution.gas_flow)?;
        }
        Ok(solution)
    }

    /// The line at one flow of feed gas, whatever is given.
    pub(super) fn solve_with<M: Method + ?Sized>(&self, method: &M, gas_flow: f64) -> Result<Solution, NoSolution> {
        match self.scheme {
            Scheme::Toolbox => toolbox::solve(self, method, gas_flow),
            Scheme::Converged => converged::solve(self, method, gas_flow),
        }
    }
}
