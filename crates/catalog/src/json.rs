//! Writes a result as serde_json would, only faster: a line's profile has some hundred names and numbers.

use std::borrow::Cow;

use crate::list::Grid;
use crate::value::as_whole;
use crate::{Record, Value};

impl Record {
    pub fn to_json(&self) -> Vec<u8> {
        let mut json = Vec::with_capacity(12 * 1024);
        write_record(self, &mut json);
        json
    }
}

fn write_record(record: &Record, json: &mut Vec<u8>) {
    json.push(b'{');
    for (name, value) in record.entries() {
        match name {
            // Our own names have nothing to escape.
            Cow::Borrowed(name) => {
                json.push(b'"');
                json.extend_from_slice(name.as_bytes());
                json.push(b'"');
            }
            Cow::Owned(name) => write_other(name, json),
        }
        json.push(b':');
        write_value(value, json);
        json.push(b',');
    }
    close(b'}', json);
}

#[inline]
fn close(bracket: u8, json: &mut Vec<u8>) {
    json.pop_if(|last| *last == b',');
    json.push(bracket);
}

#[inline]
fn write_value(value: &Value, json: &mut Vec<u8>) {
    match value {
        Value::Record(record) => write_record(record, json),
        Value::List(items) => {
            json.push(b'[');
            match items.grid().and_then(|grid| Some((grid.rows(), columns(grid)?))) {
                Some((rows, mut columns)) => write_rows(rows, &mut columns, json),
                None => items.iter().for_each(|item| {
                    write_value(item, json);
                    json.push(b',');
                }),
            }
            close(b']', json);
        }
        plain => write_other(plain, json),
    }
}

#[inline]
fn write_other(value: &impl serde::Serialize, json: &mut Vec<u8>) {
    // Writing to memory cannot fail.
    let _ = serde_json::to_writer(json, value);
}

/// Room for a name with its marks, or for any number. Copying a fixed size takes a few instructions, where any other
/// size takes a call.
const ROOM: usize = 32;

/// One column of a grid while it is written.
#[derive(Clone, Copy)]
struct Column<'a> {
    numbers: &'a [f64],
    /// `,"name":` and its length.
    name: ([u8; ROOM], u8),
    /// The number of the row above, and where its text stands in the JSON.
    above: (f64, usize, usize),
}

/// With one empty column after the last. `None` if there is no column, or a name is too long.
fn columns(grid: &Grid) -> Option<Vec<Column<'_>>> {
    let mut columns = Vec::with_capacity(grid.names().len() + 1);
    for (index, name) in grid.names().iter().chain([&""]).enumerate() {
        let mut bytes = [b'"'; ROOM];
        *bytes.get_mut(name.len() + 3)? = b':';
        bytes[0] = b',';
        bytes[2..][..name.len()].copy_from_slice(name.as_bytes());
        columns.push(Column {
            numbers: grid.column(index),
            name: (bytes, name.len() as u8 + 4),
            above: (f64::NAN, 0, 0),
        });
    }
    (columns.len() > 1).then_some(columns)
}

/// Formatting is most of the work, so a number takes the text of an equal one above it, or above and one column on: a
/// row's inlet is mostly the outlet of the row before.
fn write_rows(rows: usize, columns: &mut [Column], json: &mut Vec<u8>) {
    let mut end = json.len();
    for row in 0..rows {
        json.resize(end + 2 * ROOM * columns.len(), 0);
        let (start, json) = (end, &mut json[..]);
        for index in 1..columns.len() {
            let (beside, column) = (columns[index].above, &mut columns[index - 1]);
            json[end..end + ROOM].copy_from_slice(&column.name.0);
            end += usize::from(column.name.1);
            let number = column.numbers[row];
            let (known, at, mut length) = if number == beside.0 { beside } else { column.above };
            if known == number {
                json.copy_within(at..at + ROOM, end);
            } else {
                length = write_number(number, &mut json[end..]);
            }
            column.above = (number, end, length);
            end += length;
        }
        json[start] = b'{';
        json[end..end + 2].copy_from_slice(b"},");
        end += 2;
    }
    json.truncate(end);
}

/// Returns its length.
#[inline]
fn write_number(number: f64, json: &mut [u8]) -> usize {
    let (mut integer, mut float) = (itoa::Buffer::new(), zmij::Buffer::new());
    let text = match as_whole(number) {
        Some(whole) => integer.format(whole),
        None if number.is_finite() => float.format_finite(number),
        None => "null",
    };
    json[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
}
