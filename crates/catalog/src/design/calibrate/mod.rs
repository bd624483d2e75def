//! The fit of a method's constants to measured runs.

mod declaration;
mod runs;

pub use declaration::declare;
