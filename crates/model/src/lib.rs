//! What a calculation is: fields, units, numbers as typed, values, errors, language and verdicts. It knows no
//! calculation.

// Each folder uses only those above it here.
#[macro_use]
pub mod vocabulary;

mod quantities;

#[macro_use]
mod words;

#[macro_use]
mod records;

mod fields;

mod reading;

mod running;

pub use fields::{field, limits, verdict};
pub use quantities::{number, unit};
pub use reading::{office, pipe};
pub use running::{calculation, chart};
pub use words::{error, label, language, message};

pub use fields::field::{Field, Fields, Kind};
pub use quantities::system::Units;
pub use records::value::{Record, Value};
pub use running::calculation::{Calculation, Context};
pub use vocabulary::WordList;
pub use words::error::{Code, Error, Result};
pub use words::language::{Lang, Text, t};
pub use words::message::Message;

/// The program's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
