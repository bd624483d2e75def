//! A line without solids.

use super::method::{BendAsPipe, Limits, Method, SolidsLoss};
use super::{Flow, Line, NoSolution, Solution};

/// What is left of a method when nothing is conveyed: its way of counting the gas's bends.
#[derive(Clone, Copy, Debug)]
pub struct GasAlone {
    pub limits: Limits,
    pub bend_as_pipe: Option<BendAsPipe>,
}

impl GasAlone {
    pub fn of<M: Method + ?Sized>(method: &M) -> GasAlone {
        GasAlone { limits: method.limits(), bend_as_pipe: method.bend_as_pipe() }
    }
}

impl Method for GasAlone {
    fn solids_loss(&self, _: &Flow, _: f64) -> SolidsLoss {
        SolidsLoss { level: 0.0, vertical: 0.0, bend: 0.0 }
    }

    fn slip(&self, _: f64) -> f64 {
        1.0
    }

    fn speed_gain(&self) -> f64 {
        0.0
    }

    fn limits(&self) -> Limits {
        self.limits
    }

    fn bend_as_pipe(&self) -> Option<BendAsPipe> {
        self.bend_as_pipe
    }
}

impl Line {
    pub fn emptied(&self) -> Line {
        Line { solids_flow: 0.0, ..self.clone() }
    }

    /// The line without its solids, at this flow of feed gas.
    pub fn solve_empty(&self, method: &dyn Method, gas_flow: f64) -> Result<Solution, NoSolution> {
        self.emptied().solve_with(&GasAlone::of(method), gas_flow)
    }
}
