//! Sizing: its declaration, and what is said of its winners and its losers.

pub mod candidate;
mod declaration;
pub mod reasons;

pub use declaration::{declare, own_inputs};
