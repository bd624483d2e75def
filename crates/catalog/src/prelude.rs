//! What nearly every declaration needs.

pub use vtcalc_model::calculation::{Basis, Detail, Family, Input, Outcome, function, no_charts, outputs};
pub use vtcalc_model::field::Choice;
pub use vtcalc_model::unit::{self, celsius, kelvin, millimetres, tidy};
pub use vtcalc_model::{Calculation, Code, Context, Error, Field, Message, Record, Result, Text, record, say, t};
pub use vtcalc_physics::BAR;

pub fn percent(name: &'static str, label: Text, min: f64, max: f64) -> Field {
    Field::number(name, unit::PERCENT, label).range(min, max)
}

/// A calculation's rules, each behind its standing.
macro_rules! rules {
    ($($standing:ident: $rule:expr,)*) => {
        vec![$((vtcalc_model::calculation::Standing::$standing, $rule)),*]
    };
}
pub(crate) use rules;
