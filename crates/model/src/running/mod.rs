//! A whole calculation: its declaration, how it is run in either system of units, and its charts.

pub mod calculation;
pub mod chart;
mod us_units;
