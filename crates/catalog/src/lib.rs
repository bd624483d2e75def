//! Every calculation, declared once, in a folder for each family of the menu.
//!
//! A declaration lists its fields, units, ranges, labels, example and sources. Its REST operation, schema, sheet
//! function, help, form, result sheet and reference page all follow from that.

// Each folder uses only those above it here.
mod prelude;

mod common;
mod findings;

mod case;

mod equipment;
mod gas;
mod lines;
mod solids;

mod design;

mod list;
pub mod office;

pub use case::result::RANGE;
pub use case::route::{MOST_BENDS, SPREAD_COLUMNS};
pub use case::ways::{Ways, rows_of};
pub use case::{GAS_FIELDS, result_fields};
pub use equipment::pipe::nominal_of;
pub use lines::{case_fields, common_rules, method_field};
pub use list::{all, find};
pub use solids::material::library as materials;
