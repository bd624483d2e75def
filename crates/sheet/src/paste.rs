//! Tables that are pasted into a form.

use std::borrow::Cow;

use vtcalc_model::{Code, Field, Kind, Result, Value, t};

use crate::argument::Argument;
use crate::cell::Cell;
use crate::route;
use crate::table::{Read, read};

/// A table pasted into a form, as accepted rows in flow order.
pub fn read_pasted_table(field: &Field, argument: &Argument, vacuum: bool) -> Result<Value> {
    let Kind::Table(table) = &field.kind else {
        return Err(field.refusal(Code::InvalidValue, t("This field is not a table.")));
    };
    match read(field, table, argument.rows())? {
        Read { from_end: Some(true), .. } if vacuum => Err(route::ambiguous_in_vacuum()),
        Read { value: rows, from_end: Some(true) } => Ok(rows.items().iter().rev().cloned().collect::<Vec<_>>().into()),
        Read { value: rows, .. } => Ok(rows),
    }
}

/// Cells as a spreadsheet puts them on the clipboard: tabs between cells, and quotes around those with a line break.
pub fn text_to_argument(text: &str) -> Argument<'static> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(b'\t').has_headers(false).flexible(true).from_reader(text.as_bytes());
    let cell = |text: &str| Cell::from(Cow::<str>::Owned(text.into()));
    Argument::from_rows(reader.records().flatten().map(|row| row.iter().map(cell).collect()))
}
