//! The refusal when a library cannot write a file.

use vtcalc_model::{Code, Error, say};

pub fn failed(cause: impl std::fmt::Display) -> Error {
    let message = say!("The file could not be put together ({cause}).", cause = cause.to_string());
    Error::new(Code::WriteFailed, message)
}
