//! Why a number is refused, and what to write instead.

use super::known;
use crate::field::Range;
use crate::language::quoted;
use crate::quantities::spelling::{ACFM, CFM, SM3_H, TPD, TPH};
use crate::unit::{self, Dimension, Unit};
use crate::{Code, Error, Field, Message, number};

impl Field {
    #[inline]
    pub(crate) fn is_percent_as_fraction(&self, range: &Range, number: f64) -> bool {
        number > 0.0 && number < 1.0 && self.unit == unit::PERCENT && !range.small
    }

    pub(crate) fn ambiguous(&self, text: &str, decimal: f64, whole: f64) -> Error {
        let decimal = number::write_list([decimal].into_iter());
        let message = say!(
            "“{text}” could mean two numbers. Write {whole} or {decimal}, or enter a number instead of text.",
            text = quoted(text),
            whole = whole.to_string(),
            decimal = Message::by_language(|lang| lang.decimal(decimal.clone()))
        );
        self.refusal(Code::AmbiguousNumber, message)
    }

    #[cold]
    pub(crate) fn wrong_unit(&self, number: f64, stated: &str, unit: Option<Unit>) -> Error {
        let (stated, own) = (quoted(stated), self.unit.asked());
        let message = match (unit, self.unit.dimension) {
            (Some(TPH), Dimension::MassFlow) => say!(
                "“{stated}” has two meanings. Write “{number} t/h” for metric tons, or “{number} stph” for short tons of 2000 lb.",
                stated,
                number
            ),
            (Some(TPD), Dimension::MassFlow) => say!(
                "“{stated}” has two meanings. Write “{number} t/d” for metric tons, or “{number} stpd” for short tons of 2000 lb. Both count 24 hours of conveying.",
                stated,
                number
            ),
            (Some(SM3_H), Dimension::NormalFlow) => say!(
                "“{stated}” has several meanings. Write “{number} Nm³/h” for gas at “0 °C”, “{at_15} Nm³/h” if it counts at “15 °C”, or “{at_20} Nm³/h” if at “20 °C”.",
                stated,
                number,
                at_15 = number * unit::kelvin(0.0) / unit::kelvin(15.0),
                at_20 = number * unit::kelvin(0.0) / unit::kelvin(20.0)
            ),
            (Some(CFM), Dimension::NormalFlow) => say!(
                "“{stated}” has two meanings. Write “{number} scfm” for gas at 68 °F and 14.696 psia. “{number} acfm” is at the pressure in the pipe: turn that into {own} with gas_convert.",
                stated,
                number,
                own
            ),
            (Some(unit), Dimension::NormalFlow) if unit.dimension == Dimension::VolumeFlow && unit != ACFM => say!(
                "“{stated}” does not say at which pressure and temperature the gas counts. Write “{number} {stated} FAD” for free air as a blower draws it at the site, or give it in {own}. gas_convert turns a flow at any other state into that.",
                stated,
                number,
                own
            ),
            (Some(unit), Dimension::NormalFlow | Dimension::VolumeFlow)
                if [ACFM.dimension, Dimension::NormalFlow].contains(&unit.dimension) =>
            {
                say!(
                    "“{stated}” is not a unit that converts to {own}: an actual flow depends on the pressure and the temperature, and a normal one does not. Convert it with gas_convert, which takes acfm at a given state, scfm at standard_20_c and “Nm³/h” at din_1343.",
                    stated,
                    own
                )
            }
            (None, _)
                if stated
                    .strip_prefix(['-', '–'])
                    .or(known::RANGE_TO.after_start(&stated))
                    .is_some_and(|end| end.trim_start().starts_with(|c: char| c.is_ascii_digit())) =>
            {
                say!("That is a range. Give one value, and try the other end in a second case.")
            }
            _ if self.unit.symbol.is_empty() => say!("“{stated}” does not fit here. Give one plain number.", stated),
            _ => say!("“{stated}” is not a unit that converts to {own}. Give one number in {own}.", stated, own),
        };
        self.refusal(Code::WrongUnit, message)
    }

    #[cold]
    pub(crate) fn out_of_range(&self, range: &Range, number: f64) -> Error {
        let (min, max) = (range.min, range.max);
        let (from, to) = (self.unit.amount(min).bare(), self.unit.amount(max));
        let message = if self.is_percent_as_fraction(range, number) {
            say!(
                "{number} looks like a fraction, as a cell formatted as percent holds it. Enter {percent} for {percent} %.",
                number,
                percent = number * 100.0
            )
        } else if range.bore && self.unit == unit::MM && number < 2.0 && number * 1000.0 >= min {
            say!(
                "{number} looks like metres, but the bore is in mm. Enter {bore}, or “{number} m”.",
                number,
                bore = unit::MM.si(number)
            )
        } else if (min..=max).contains(&number) {
            say!("{number} is not a whole number.", number)
        } else if number <= 0.0 && min > 0.0 {
            say!(
                "It must be greater than 0, but is {number}. Enter a value from {min} to {max}.",
                number,
                min = from,
                max = to
            )
            .then(
                (number == 0.0 && self.name == "mass_flow_kg_h").then_some(crate::t(
                    "A line's loss without solids is its result empty_total_bar, at any throughput.",
                )),
            )
        } else {
            say!(
                "{number} is beyond the limits. Check the unit, and enter a value from {min} to {max}.",
                number = self.unit.amount(number),
                min = from,
                max = to
            )
        };
        self.refusal(Code::OutOfRange, message)
    }
}
