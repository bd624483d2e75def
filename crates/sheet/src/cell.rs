//! One cell, as the host sends it.

use std::borrow::Cow;

use vtcalc_model::field::Presence;
use vtcalc_model::{Code, Field, Kind, Result, Value, t};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell<'a> {
    Blank,
    Number(f64),
    Text(Cow<'a, str>),
    Flag(bool),
    /// An error value, or a data type such as a stock or a picture.
    Other,
}

impl Cell<'_> {
    /// Desktop Excel sends a blank cell as 0, so 0 is blank wherever text or a range is expected.
    #[inline]
    pub fn is_blank_or_zero(&self) -> bool {
        matches!(self, Cell::Blank | Cell::Number(0.0))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Cell::Text(text) = self { Some(text) } else { None }
    }

    /// The cell as a value of `field`. A 0 is absent where it could only be a blank cell of an optional field.
    #[inline]
    pub(super) fn accept(&self, field: &Field, unit: Option<&str>) -> Result<Value> {
        let zero_is_blank = || match &field.kind {
            Kind::Number(range) | Kind::Numbers(range) => range.min > 0.0 && field.presence != Presence::Required,
            Kind::Flag => false,
            _ => true,
        };
        if *self == Cell::Number(0.0) && zero_is_blank() { Ok(Value::Null) } else { self.accept_as_typed(field, unit) }
    }

    #[inline]
    pub(super) fn accept_as_typed(&self, field: &Field, unit: Option<&str>) -> Result<Value> {
        let raw = match (self, &field.kind) {
            (Cell::Blank, _) => return Ok(Value::Null),
            (Cell::Number(number), Kind::Number(range)) if field.unit_of.is_none() => {
                return field.accept_number(range, &Value::Number(*number), unit, None);
            }
            (Cell::Number(number), _) => Value::Number(*number),
            (Cell::Text(text), _) => text.to_string().into(),
            (Cell::Flag(flag), _) => Value::Flag(*flag),
            (Cell::Other, _) => {
                let message = t("The cell holds an error or a data type, not a value.");
                return Err(field.refusal(Code::InvalidValue, message));
            }
        };
        field.accept_given(raw, unit, None)
    }
}

impl<'a> From<Cow<'a, str>> for Cell<'a> {
    fn from(text: Cow<'a, str>) -> Cell<'a> {
        if text.trim().is_empty() { Cell::Blank } else { Cell::Text(text) }
    }
}
