//! Numbers and units, without any language.

pub mod number;
pub mod sieve;
pub mod spelling;
pub mod system;
pub mod unit;
