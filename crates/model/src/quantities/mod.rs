//! Numbers and units, without any language.

mod known;
pub mod number;
pub mod sieve;
pub mod spelling;
pub mod system;
pub mod unit;
