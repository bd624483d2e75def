//! The code, the message and the remedy of everything that physics can find: one file for each of its subjects.

mod checks;
mod design;
mod equipment;
mod line;
mod method;
mod rule;
mod wording;

pub use checks::{AIR_PIPE, BLOWER, LINE, VALVE, check, checks};
pub use design::{NEEDS_TEST, why_held};
pub use line::LESS_LOSS;
pub use method::title;
