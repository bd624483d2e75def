//! Solvers that design a line instead of checking one. Each is written once, for every method and both modes.

pub mod brief;
pub mod capacity;
pub mod comparison;
pub mod curve;
pub mod cutting;
pub mod fit;
pub mod layout;
pub mod operating_point;
mod rounding;
pub mod size;
pub mod steps;
pub mod sweep;
