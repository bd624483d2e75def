//! The values of a case and of its result.

#[macro_use]
pub mod value;

mod json;
pub mod origin;
mod written;
