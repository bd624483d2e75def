//! Refusals: a stable code, the field at fault, and a message that names the cause and the remedy.

use super::language::quoted;
use super::message::Say;
use crate::{Lang, Message, Units, t};

pub type Result<T> = std::result::Result<T, Error>;

/// The codes are part of the interface: programs may rely on them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    InvalidJson,
    UnknownCalculation,
    UnknownFunction,
    UnknownField,
    UnknownMaterial,
    UnknownOutput,
    MissingField,
    InvalidValue,
    AmbiguousNumber,
    WrongUnit,
    OutOfRange,
    ConflictingFields,
    NoSolution,
    /// The result has no such value in this case.
    NoValue,
    LimitExceeded,
    /// The other calls of the same request used up its work. The call may be sent again.
    BatchLimitExceeded,
    DeadlineExceeded,
    UnreadableFile,
    NoCases,
    WriteFailed,
}

impl Code {
    pub fn as_str(self) -> &'static str {
        match self {
            Code::InvalidJson => "invalid_json",
            Code::UnknownCalculation => "unknown_calculation",
            Code::UnknownFunction => "unknown_function",
            Code::UnknownField => "unknown_field",
            Code::UnknownMaterial => "unknown_material",
            Code::UnknownOutput => "unknown_output",
            Code::MissingField => "missing_field",
            Code::InvalidValue => "invalid_value",
            Code::AmbiguousNumber => "ambiguous_number",
            Code::WrongUnit => "wrong_unit",
            Code::OutOfRange => "out_of_range",
            Code::ConflictingFields => "conflicting_fields",
            Code::NoSolution => "no_solution",
            Code::NoValue => "no_value",
            Code::LimitExceeded => "limit_exceeded",
            Code::BatchLimitExceeded => "batch_limit_exceeded",
            Code::DeadlineExceeded => "deadline_exceeded",
            Code::UnreadableFile => "unreadable_file",
            Code::NoCases => "no_cases",
            Code::WriteFailed => "write_failed",
        }
    }

    /// What a cell shows: `#VALUE!` for bad input, and `#N/A` where good input has no answer.
    pub fn cell_error(self) -> &'static str {
        match self {
            Code::NoSolution | Code::NoValue | Code::BatchLimitExceeded | Code::DeadlineExceeded => "#N/A",
            _ => "#VALUE!",
        }
    }
}

/// Boxed, because nearly every function here returns it and nearly none does.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub code: Code,
    /// A path such as `route[3].horizontal_m`. Indices count from 0.
    pub field: Option<String>,
    pub message: Message,
}

impl Error {
    pub fn new(code: Code, message: impl Into<Message>) -> Error {
        Error(Box::new(Details { code, field: None, message: message.into() }))
    }

    pub fn at(mut self, field: &str) -> Error {
        self.0.field = Some(field.into());
        self
    }

    /// Puts `parent` before the field's path.
    pub fn within(mut self, parent: &str) -> Error {
        self.0.field = Some(self.0.field.take().map_or_else(|| parent.into(), |field| format!("{parent}.{field}")));
        self
    }

    fn with_message(mut self, change: impl FnOnce(Message) -> Message) -> Error {
        self.0.message = change(std::mem::take(&mut self.0.message));
        self
    }

    /// Puts a place, such as a row or a cell, before the message.
    pub fn prefixed(self, place: impl Say) -> Error {
        self.with_message(|message| message.of(place))
    }

    /// Puts a further sentence after the message.
    pub fn adding(self, sentence: impl Say) -> Error {
        self.with_message(|message| message.then(sentence))
    }

    /// See [`Message::in_units`].
    pub fn in_units(self, units: Units) -> Error {
        self.with_message(|message| message.in_units(units))
    }

    /// See [`Message::in_form`].
    pub fn in_form(self, units: Units) -> Error {
        self.with_message(|message| message.in_form(units))
    }

    pub fn text(&self, lang: Lang) -> String {
        self.message.text(lang)
    }

    /// `{"code", "message", "field"}`.
    pub fn to_json(&self, lang: Lang) -> serde_json::Value {
        let mut json = serde_json::json!({"code": self.code.as_str(), "message": self.text(lang)});
        if let Some(field) = &self.field {
            json["field"] = field.as_str().into();
        }
        json
    }

    pub fn from_json_syntax(error: &serde_json::Error) -> Error {
        let (line, column, cause) = (error.line(), error.column(), error.to_string());
        let cause = cause.split(" at line ").next().unwrap_or_default();
        if cause.contains("recursion limit") {
            let message = t("The JSON is nested deeper than the limit of 128 levels.");
            return Error::new(Code::LimitExceeded, message);
        }
        let message = say!(
            "The JSON cannot be read at line {line}, column {column} ({cause}).",
            line,
            column,
            cause = cause.chars().take(200).collect::<String>()
        );
        Error::new(Code::InvalidJson, message)
    }
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.text(Lang::En))
    }
}

impl std::error::Error for Error {}

impl std::str::FromStr for Units {
    type Err = Error;

    fn from_str(name: &str) -> Result<Units> {
        let is_metric = |name: &str| ["", "si"].contains(&name) || t("metric").all().contains(&name);
        match name.trim().to_lowercase().as_str() {
            "us" => Ok(Units::Us),
            name if is_metric(name) => Ok(Units::Metric),
            _ => {
                let message = say!("There are no units “{name}”. Write us or metric.", name = quoted(name));
                Err(Error::new(Code::InvalidValue, message).at("units"))
            }
        }
    }
}
