//! The rows of delimited text that have slipped or are cut off.

use vtcalc_model::{Code, Error, say, t};

use super::parts::{List, Segment};
use crate::grid::Row;

/// A line of text with more or fewer fields than its header has lost its alignment.
pub fn check_shape(list: &List, segment: &Segment, row: &Row) -> Result<(), (u32, Error)> {
    let (Some(fields), Some(expected)) = (row.fields, segment.header.iter().filter_map(|row| row.fields).max()) else {
        return Ok(());
    };
    let is_last = list.sheet.rows.last().is_some_and(|last| last.index == row.index);
    let last_filled = row.cells.last().map_or(0, |cell| cell.0 as usize);
    let usual = segment.rows.first().and_then(|first| first.fields).unwrap_or(expected).max(expected);
    if last_filled >= expected || fields > usual {
        let message = say!(
            "The row has {fields} fields, and the header {expected}. A value may hold the separator, such as a decimal comma: put it in quotation marks.",
            fields,
            expected
        );
        return Err((expected as u32, Error::new(Code::InvalidValue, message)));
    }
    if fields <= segment.columns.last().map_or(0, |column| column.heading.at.column as usize)
        && is_last
        && list.sheet.ends_abruptly
    {
        let message = t("The file ends in the middle of this row. It may be cut off.");
        return Err((fields as u32, Error::new(Code::UnreadableFile, message)));
    }
    Ok(())
}
