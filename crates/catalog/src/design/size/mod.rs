//! Sizing: its declaration, and what is said of its winners and its losers.

mod candidate;
mod declaration;
mod reasons;

pub use declaration::declare;
