//! The whole plant around a line.

mod checks;
mod parts;

pub use checks::Appraisal;
pub use parts::{AirPipe, Equipment, LARGE_LEAKAGE, NoPlant, Plant, Valve, controls_leakage, intake_loss};
