//! Languages, the messages that are written in them, and refusals.

pub mod language;
#[macro_use]
pub mod message;

pub mod error;
pub mod label;
