//! A conveying case, whatever its method: one flat input, one result, and the words for a line without a solution.

pub mod charts;
pub mod failures;
pub mod fields;
mod method;
pub mod notes;
mod read;
pub mod result;
pub mod route;
pub mod ways;

pub use fields::GAS_FIELDS;
pub use method::LineMethod;
pub use read::{Case, Sought, changed};
pub use result::result_fields;
