//! The fields that the design calculations share.

use vtcalc_model::field::section;
use vtcalc_model::{Field, t, unit};

use crate::lines::{case_fields, method_field};

/// A design calculation's inputs: the method, its own, and the case's fields that `keep` accepts.
pub fn design_inputs(own: Vec<Field>, keep: impl Fn(&str) -> bool) -> Vec<Field> {
    let own = section(t("Question"), std::iter::once(method_field()).chain(own));
    own.into_iter().chain(case_fields().iter().filter(|field| keep(field.name)).cloned()).collect()
}

/// A complete or partial case, as a group inside a run or a result.
pub fn case_group() -> Field {
    Field::group("case", t("Case"), case_fields().iter().cloned().map(Field::optional).collect()).advanced()
}

pub fn max_pressure() -> Field {
    Field::number("max_pressure_bar", unit::BAR, t("Highest pressure loss"))
        .range(0.001, 50.0)
        .help(t("Of the line alone. The blower's default margins add 38 %."))
        .required()
}
