//! The checks and the status that every result carries. A failed check never withholds the numbers.

pub use vtcalc_physics::findings::Severity;

use crate::field::Choice;
use crate::unit::{self, Unit};
use crate::{Field, Message, Record, Text, Units, t};

/// A finding with its words, or a note on how the input was read.
#[derive(Clone, Debug)]
pub struct Check {
    pub code: &'static str,
    pub severity: Severity,
    /// The row of the profile, from 1.
    pub section: Option<usize>,
    pub measure: Option<(f64, f64, Unit)>,
    pub message: Message,
    pub remedy: Message,
}

impl Check {
    pub fn new(
        severity: Severity,
        code: &'static str,
        message: impl Into<Message>,
        remedy: impl Into<Message>,
    ) -> Check {
        Check { code, severity, section: None, measure: None, message: message.into(), remedy: remedy.into() }
    }

    /// What was converted or assumed. It needs no action, goes to the list `notes`, and never changes the status.
    pub fn note(code: &'static str, message: impl Into<Message>) -> Check {
        Check::new(Severity::Note, code, message, Message::default())
    }

    pub fn caution(code: &'static str, message: impl Into<Message>, remedy: impl Into<Message>) -> Check {
        Check::new(Severity::Caution, code, message, remedy)
    }

    /// Says of which part of a larger result it speaks.
    #[must_use]
    pub fn of(self, part: impl crate::message::Say) -> Check {
        Check { message: self.message.of(part), ..self }
    }

    pub(crate) fn into_record(self, units: Units) -> Record {
        let severity = match self.severity {
            Severity::Note => return record! {"message" => self.message, "code" => self.code},
            Severity::Caution => CAUTION,
            Severity::Warning => WARNING,
            Severity::NotPermitted => NOT_PERMITTED,
        };
        record! {
            "severity" => severity.key,
            "section" => self.section,
            "message" => self.message,
            "remedy" => self.remedy,
            "value" => self.measure.map(|(value, _, unit)| units.value(value, unit)),
            "limit" => self.measure.map(|(_, limit, unit)| units.value(limit, unit)),
            "unit" => self.measure.map(|(.., unit)| units.of(unit).symbol),
            "code" => self.code,
        }
    }
}

pub const OK: Choice = Choice::new("ok", t("OK"));
pub const WARNING: Choice = Choice::new("warning", t("Warning"));
pub const NOT_PERMITTED: Choice = Choice::new("not_permitted", t("Not permitted"));
pub const CAUTION: Choice = Choice::new("caution", t("Caution"));

pub const WITH_CAUTIONS: Choice = Choice::new(CAUTION.key, t("Passes, with cautions"));
pub const NOT_CALCULATED: Text = t("Not calculated");
/// In place of the verdict of an imported case with an open doubt.
pub const CHECK_THE_READING: Text = t("Check the reading");

/// A result's verdict as people read it. Unlike the status, it tells cautions alone from a warning.
pub fn headline(result: &Record) -> Choice {
    let gravest = result.rows("checks").next().and_then(|check| check.text("severity"));
    match result.text("status") {
        Some("ok") => OK,
        Some("warning") if gravest == Some(CAUTION.key) => WITH_CAUTIONS,
        Some("warning") => WARNING,
        _ => NOT_PERMITTED,
    }
}

pub fn headline_field() -> Field {
    Field::choice("status", status_field().label, [OK, WITH_CAUTIONS, WARNING, NOT_PERMITTED])
}

/// A caution sets the status to `warning` too.
pub fn status(checks: &[Check]) -> &'static str {
    match checks.iter().map(|check| check.severity).max() {
        None | Some(Severity::Note) => OK.key,
        Some(Severity::NotPermitted) => NOT_PERMITTED.key,
        Some(_) => WARNING.key,
    }
}

/// The first of the gravest checks. A note is none.
pub fn gravest(checks: &[Check]) -> Option<&Check> {
    checks.iter().rev().filter(|check| check.severity > Severity::Note).max_by_key(|check| check.severity)
}

/// The results that every calculation has.
pub const NAMES: [&str; 3] = ["status", "checks", "notes"];

pub fn status_field() -> Field {
    Field::choice("status", t("Verdict"), [OK, WARNING, NOT_PERMITTED])
}

pub(crate) fn fields() -> [Field; 3] {
    let columns = vec![
        Field::choice("severity", t("Severity"), [CAUTION, WARNING, NOT_PERMITTED]),
        Field::count("section", t("Section")),
        Field::text("message", t("Finding")),
        Field::text("remedy", t("Remedy")),
        Field::number("value", unit::NONE, t("Value")),
        Field::number("limit", unit::NONE, t("Limit")),
        Field::text("unit", t("Unit")),
        Field::text("code", t("Code")),
    ];
    let checks = Field::table("checks", t("Checks"), columns).help(t("The checks that failed, the gravest first."));
    let columns = vec![Field::text("message", t("Note")), Field::text("code", t("Code"))];
    let notes =
        Field::table("notes", t("Notes"), columns).help(t("What was converted or assumed. It needs no action."));
    [status_field(), checks, notes].map(|field| field.required().costly())
}
