//! The sheet functions. Their whole grammar is interpreted here; the add-ins only carry cells to and fro.

mod argument;
mod batch;
mod call;
mod cell;
mod function;
mod help;
mod known;
mod options;
mod output;
mod paste;
pub mod route;
mod scan;
mod table;
mod units;
pub mod workbook;

pub use argument::Argument;
pub use batch::run_batch;
pub use call::call;
pub use cell::Cell;
pub use help::{HELP_FUNCTION, Parameter, Signature, signatures};
pub use output::{Answer, spill_table};
pub use paste::{read_pasted_table, text_to_argument};
pub use route::sums;
