//! What the reader is given, and what it gives back.

use std::sync::LazyLock;

use vtcalc_model::{Error, Field, Record, Result, Value, t, unit};

use super::names::Marker;
use super::part::Part;

#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    /// As the caller's [`Cells`] count it.
    pub index: usize,
    pub part: Part,
    pub unit: Option<&'a str>,
}

/// The rows under a header, counted from 0.
pub trait Cells {
    fn rows(&self) -> usize;
    fn name(&self, row: usize) -> Option<&str>;
    fn marker(&self, row: usize) -> Option<Marker>;
    fn text(&self, row: usize, column: &Column) -> Option<&str>;
    /// Whether the cell is empty or the number 0.
    fn is_nil(&self, row: usize, column: &Column) -> bool;
    /// [`Value::Null`] for an empty cell.
    fn accept(&self, row: usize, column: &Column, field: &Field) -> Result<Value>;
}

/// An error with its place.
#[derive(Clone, Debug)]
pub struct Fault {
    pub row: usize,
    pub column: Option<usize>,
    pub error: Error,
}

#[derive(Debug, Default)]
pub struct Route {
    /// In the order typed, each with the row that it came from.
    pub rows: Vec<(Record, usize)>,
    /// Whether the table runs from the receiver, and the marker row that says so.
    pub from_end: Option<(bool, usize)>,
    /// The heights follow from positions, so they change their sign with the direction.
    pub by_position: bool,
    /// Rows that were read in one of several ways. A workbook asks about them; a cell cannot, and refuses.
    pub guesses: Vec<Fault>,
}

impl Route {
    pub fn reverse(&mut self) {
        self.rows.reverse();
        for (row, _) in self.rows.iter_mut().filter(|_| self.by_position) {
            for name in ["vertical_m", "angle_deg"] {
                row.set(name, row.number(name).map(|value| -value));
            }
        }
    }
}

/// The field by which a column that is none is read.
fn measure(part: Part) -> &'static Field {
    static MEASURES: LazyLock<[Field; 3]> = LazyLock::new(|| {
        [
            Field::number("count", unit::NONE, t("Count")).range(0.0, 1000.0),
            Field::number("angle_deg", unit::DEGREE, t("Angle")).range(-180.0, 180.0),
            Field::number("length_m", unit::M, t("Length")).range(-1e8, 1e8),
        ]
    });
    match part {
        Part::Count => &MEASURES[0],
        _ if matches!(part, Part::Turn) || part.is("angle_deg") => &MEASURES[1],
        Part::Field(field) => field,
        _ => &MEASURES[2],
    }
}

/// A cell's value. A blank, a dash and a 0 are none, and a tick among bends is one bend.
#[inline]
pub(super) fn value(cells: &impl Cells, row: usize, column: &Column) -> std::result::Result<Value, Fault> {
    if cells.is_nil(row, column) {
        return Ok(Value::Null);
    }
    if let Some(text) = cells.text(row, column).map(str::trim) {
        let is_zero = vtcalc_model::number::parse(text, None).is_ok_and(|parsed| parsed.value == 0.0);
        if is_zero || matches!(text, "-" | "–" | "—" | "--" | "./.") {
            return Ok(Value::Null);
        }
        if matches!(text, "x" | "X" | "✓") && (column.part.is("bends_90") || column.part.is("bends_45")) {
            return Ok(1.0.into());
        }
    }
    cells.accept(row, column, measure(column.part)).map_err(|error| Fault { row, column: Some(column.index), error })
}

/// Whether a cell holds a 0, and is not just empty.
pub(super) fn is_typed_zero(cells: &impl Cells, row: usize, column: &Column) -> bool {
    cells.accept(row, column, measure(column.part)).is_ok_and(|value| value.as_number() == Some(0.0))
}

/// Counts a change of direction.
pub(super) fn add_bends(row: &mut Record, degrees: f64, count: f64) {
    let (name, each) = match degrees.abs() {
        45.0 => ("bends_45", 1.0),
        degrees => ("bends_90", degrees / 90.0),
    };
    row.set(name, row.number(name).unwrap_or(0.0) + unit::tidy(each * count));
}

/// A straight pipe that climbs at `degrees`.
pub(super) fn add_pipe(row: &mut Record, length: f64, degrees: f64) {
    match degrees {
        0.0 => row.set("horizontal_m", length),
        90.0 | -90.0 => row.set("vertical_m", length * degrees.signum()),
        _ => {
            row.set("length_m", length);
            row.set("angle_deg", degrees);
        }
    }
}
