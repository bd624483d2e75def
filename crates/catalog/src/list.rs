//! The list of all calculations.

use std::sync::LazyLock;

use vtcalc_model::{Calculation, Code, Error, Result, label, say};

use crate::{design, equipment, gas, lines, solids};

/// Every calculation, in the order in which menus and references list them.
pub fn all() -> &'static [Calculation] {
    static ALL: LazyLock<Vec<Calculation>> = LazyLock::new(|| {
        let others = [design::ALL, equipment::ALL, gas::ALL, solids::ALL].concat();
        lines::all().iter().map(lines::Conveying::declare).chain(others.iter().map(|declare| declare())).collect()
    });
    &ALL
}

/// The calculation with this id, or a refusal that names the nearest one.
pub fn find(id: &str) -> Result<&'static Calculation> {
    all().iter().find(|calculation| calculation.id == id).ok_or_else(|| {
        let hint = label::suggest(id, all().iter().map(|calculation| calculation.id));
        let message = say!("There is no calculation “{id}”.", id).then(hint);
        Error::new(Code::UnknownCalculation, message)
    })
}
