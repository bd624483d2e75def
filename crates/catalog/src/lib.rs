//! Every calculation, declared once.
//!
//! A [`Calculation`] lists its fields, units, ranges, labels, example and sources. Its REST operation, schema, sheet
//! function, help, form, result sheet and reference page all follow from that.

#[macro_use]
pub mod language;
#[macro_use]
pub mod value;

pub mod calculation;
pub mod cells;
pub mod chart;
pub mod describe;
pub mod error;
pub mod field;
mod json;
pub mod label;
pub mod limits;
pub mod line;
pub mod number;
pub mod reference;
pub mod unit;
pub mod verdict;
pub mod workbook;

mod accept;
mod calculations;
mod list;

use std::sync::LazyLock;

pub use calculation::{Calculation, Context};
pub use error::{Code, Error, Result};
pub use field::{Field, Fields, Kind};
pub use language::{Lang, Message, Text, t};
pub use list::List;
pub use value::{Record, Value};

/// The program's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Every calculation, in the order in which menus and references list them.
pub fn all() -> &'static [Calculation] {
    static ALL: LazyLock<Vec<Calculation>> = LazyLock::new(calculations::declare_all);
    &ALL
}

/// The calculation with this id, or a refusal that names the nearest one.
pub fn find(id: &str) -> Result<&'static Calculation> {
    all().iter().find(|calculation| calculation.id == id).ok_or_else(|| {
        let hint = label::suggest(id, all().iter().map(|calculation| calculation.id));
        let message =
            say!("There is no calculation “{id}”.{hint}", "Die Berechnung „{id}“ gibt es nicht.{hint}", id, hint);
        Error::new(Code::UnknownCalculation, message)
    })
}
