//! The ways to give a finding its words.

use vtcalc_model::message::{Amount, Say};
use vtcalc_model::unit::Unit;
use vtcalc_model::verdict::{Check, Severity};
use vtcalc_model::{Message, Text};
use vtcalc_physics::findings::Finding;

#[derive(Clone, Copy)]
pub struct Wording<'a>(pub &'a Finding);

impl Wording<'_> {
    pub fn value(self, unit: Unit) -> Amount {
        unit.si(self.0.value).apart_from(self.limit(unit))
    }

    pub fn limit(self, unit: Unit) -> Amount {
        unit.si(self.0.limit)
    }

    /// A text with its `{value}` and its `{limit}`.
    pub fn fill(self, unit: Unit, text: Text) -> Message {
        Message::sentence(text, [("value", self.value(unit).say()), ("limit", self.limit(unit).say())])
    }

    pub fn plain(self, code: &'static str, message: impl Say, remedy: impl Say) -> Check {
        match self.0.severity {
            Severity::Note => Check::note(code, message.say().then(remedy)),
            severity => Check::new(severity, code, message.say(), remedy.say()),
        }
    }

    pub fn note(self, code: &'static str, message: impl Say) -> Check {
        self.plain(code, message, "")
    }

    /// The check also gives value and limit as numbers.
    pub fn with_measure(self, code: &'static str, unit: Unit, message: impl Say, remedy: impl Say) -> Check {
        let measure = self.0.limit.is_finite().then(|| (self.value(unit).value, self.limit(unit).value, unit));
        Check { measure, ..self.plain(code, message, remedy) }
    }

    /// The same, for a text that needs nothing but these two.
    pub fn measured(self, code: &'static str, unit: Unit, text: Text, remedy: impl Say) -> Check {
        self.with_measure(code, unit, self.fill(unit, text), remedy)
    }
}
