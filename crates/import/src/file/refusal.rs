//! The limits of a file, and why one is refused.

use vtcalc_model::limits::MB;
use vtcalc_model::{Code, Error, say, t};

/// Enough for the most cases with fifty columns each. For .xls and .ods, whose readers fill in every blank, the empty
/// cells between the filled ones count too, at 56 bytes each.
pub const FILLED_CELLS: usize = 5_000_000;
pub const SPREAD_CELLS: usize = 2_500_000;
pub const TEXT_BYTES: usize = 150 * MB;

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    let message = say!(
        "The file is damaged or cut off ({cause}). Open it in a spreadsheet, and save it again.",
        cause = cause.to_string().chars().take(120).collect::<String>()
    );
    Error::new(Code::UnreadableFile, message)
}

pub fn encrypted() -> Error {
    let message = t("The file is encrypted. Save a copy without a password.");
    Error::new(Code::UnreadableFile, message)
}

/// Excel encrypts an .xls whose structure is protected, and opens it without asking for a password.
pub fn protected() -> Error {
    let message = t(
        "The file is encrypted, or its structure is protected. Open it in Excel, and save it as .xlsx without a password.",
    );
    Error::new(Code::UnreadableFile, message)
}

pub fn not_a_workbook() -> Error {
    let message = t("This is not a workbook. Save it as .xlsx, .xlsm, .xlsb, .xls, .ods or CSV.");
    Error::new(Code::UnreadableFile, message)
}

pub fn too_many_cells(limit: usize) -> Error {
    let message = say!(
        "The workbook spreads over more than the limit of {limit} cells, or of {megabytes} MB of text. Delete stray cells far from the data, or split it. As .xlsx, only filled cells count.",
        limit,
        megabytes = TEXT_BYTES / MB
    );
    Error::new(Code::LimitExceeded, message)
}
