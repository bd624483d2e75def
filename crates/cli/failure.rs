//! How a command fails.

use vtcalc_model::Error;
use vtcalc_model::message::Say;

use crate::args::{lang, units};

/// Why a command ends with status 1, or 2 for bad usage. An empty text has been said already.
pub struct Failure {
    pub text: String,
    pub status: u8,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn new(text: impl Say) -> Failure {
        Failure { text: text.say().text(lang()), status: 1 }
    }

    pub fn usage(text: impl Say) -> Failure {
        Failure { status: 2, ..Failure::new(text) }
    }

    /// The one case of a report is all that the user gave, so its fields need no path.
    pub fn refusal(message: &str, code: &str, field: Option<&str>) -> Failure {
        let field =
            field.filter(|field| *field != "cases[0].input").map(|field| field.trim_start_matches("cases[0].input."));
        Failure::new(format!("{message} [{code}{}]", field.map(|field| format!(": {field}")).unwrap_or_default()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let error = error.in_units(units());
        Failure::refusal(&error.text(lang()), error.code.as_str(), error.field.as_deref())
    }
}
