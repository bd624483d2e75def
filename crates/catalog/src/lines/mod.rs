//! The conveying methods. Each declares what is its own, and `run` makes a calculation of it.

mod fluidised;
mod list;
mod plug;
mod rhodes;
mod rules;
mod run;
mod scaleup;
mod siegel;
mod stegmaier;
mod zenz;

pub use list::{Conveying, all, case_fields, case_of, method_field};
pub use rules::common_rules;
pub use run::{checks_of, solve_ways};
