//! The whole plant around a line.

mod checks;
mod cooling;
mod parts;

pub use checks::Appraisal;
pub use cooling::Cooling;
pub use parts::{AirPipe, Equipment, FilterSpec, LARGE_LEAKAGE, NoPlant, Plant, Valve, controls_leakage, intake_loss};
