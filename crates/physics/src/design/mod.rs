//! Solvers that design a line instead of checking one. Each is written once, for every method and both modes.

pub mod brief;
pub mod capacity;
pub mod comparison;
pub mod concepts;
pub mod curve;

pub mod fit;
pub mod gas_flow;
pub mod layout;
pub mod operating_point;
pub mod ranking;
mod rounding;
pub mod size;
pub mod steps;
pub mod sweep;
