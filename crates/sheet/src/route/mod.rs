//! The one reader of route tables, for cells, pasted text and workbooks.
//!
//! A caller finds the table, says what each column holds, and lends its cells. What the rows mean is settled here.

mod cells;
mod description;
mod element;
mod names;
mod numbers;
mod part;
pub(crate) mod plain;
mod points;
mod rows;
pub mod sums;

pub use cells::{Cells, Column, Fault, Route};
pub use description::{Description, Element};
pub use names::{Marker, ambiguous_in_vacuum, is_other_column, is_word, marker};
pub use part::{Part, columns};
pub use rows::read;
