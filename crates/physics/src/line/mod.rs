//! The one line solver. Marching, vacuum, stepped bores and checks are written here once, for every method.

mod checks;
mod converged;
mod definition;
mod effort;
mod empty;
mod flow;
mod gas_given;
mod march;
pub mod method;
pub mod range;
mod route;
mod solution;
mod solved;
mod solver;
mod stream;
mod toolbox;
mod velocity;
mod ways;

pub use checks::COLD_SOLIDS;
pub use definition::{Fitted, GasGiven, Line, Mode, Scheme};
pub use effort::toolbox_steps;
pub use empty::GasAlone;
pub use flow::Flow;
pub use route::{Bend, Row, Sums};
pub use solution::{HIGHEST_PRESSURE, Losses, NoSolution, RowState, Solution};
pub use solved::{Solved, implausible_multiplier, poor_fit};
pub use solver::MethodFor;
pub use velocity::FINE_MARGIN;
pub use ways::{MOST_WAYS, Run, highest_by};
