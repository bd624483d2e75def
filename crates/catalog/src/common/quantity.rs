//! A percentage as an input.

use vtcalc_model::{Field, Text, unit};

pub fn percent(name: &'static str, label: Text, min: f64, max: f64) -> Field {
    Field::number(name, unit::PERCENT, label).range(min, max)
}
