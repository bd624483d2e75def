//! Writes sheets into a workbook.

pub mod book;
mod charts;
pub mod check;
mod filter_name;
mod format;
mod formulas;
pub mod list;
mod sheet;
mod spills;
mod validation;
