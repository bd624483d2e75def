//! How inputs and results are declared, with the verdict that every result has and the limits that every input keeps.

mod choice;
pub mod field;
pub mod limits;
pub mod us_units;
pub mod verdict;
