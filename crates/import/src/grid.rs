//! A sheet as its filled cells. It is sparse, because one stray cell may lie a million rows away.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use vtcalc_model::number::{self, DecimalMark, Unreadable};
use vtcalc_model::unit::{Unit, tidy};
use vtcalc_model::{Code, Field, Lang, Result, Value, say, t};

use crate::known;

/// The unit of a number under a label such as "Nennweite": 100 is DN100, whose bore is not 100 mm.
pub const NOMINAL: &str = "DN";

/// A unit that a number format shows.
#[derive(Clone, Debug, PartialEq)]
pub struct FormatUnit {
    pub unit: Box<str>,
    /// What is shown for a value of 1: each comma after the digits divides by a thousand.
    pub scale: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Number(f64),
    /// A number whose format shows a unit.
    WithUnit(f64, Arc<FormatUnit>),
    /// Trimmed, and never empty.
    Text(Box<str>),
    Flag(bool),
    Date,
    Error(Box<str>),
    /// A formula whose value the file does not hold.
    Uncalculated,
}

/// Counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address {
    pub sheet: u32,
    pub row: u32,
    pub column: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub sheet: u32,
    pub index: u32,
    /// By column.
    pub cells: Vec<(u32, Cell)>,
    /// In delimited text, the fields of the line, empty ones included.
    pub fields: Option<usize>,
}

/// What is in a sheet, but is hidden or struck through.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The first and the last of each run, in order.
    pub rows: Vec<(u32, u32)>,
    pub columns: Vec<(u32, u32)>,
    /// By row and column.
    pub struck: HashSet<(u32, u32)>,
    pub whole_sheet: bool,
    /// The file has some, and its format does not let us tell where.
    pub somewhere: bool,
}

impl Marks {
    pub fn hide_rows(&mut self, first: u32, last: u32) {
        match self.rows.last_mut() {
            Some(run) if run.1.saturating_add(1) >= first => run.1 = run.1.max(last),
            _ => self.rows.push((first, last)),
        }
    }

    pub fn hides_row(&self, row: u32) -> bool {
        self.rows.get(self.rows.partition_point(|run| run.1 < row)).is_some_and(|run| run.0 <= row)
    }

    pub fn hides_column(&self, column: u32) -> bool {
        self.columns.iter().take(100).any(|run| (run.0..=run.1).contains(&column))
    }

    pub fn covers(&self, at: Address) -> bool {
        self.hides_row(at.row) || self.hides_column(at.column) || self.struck.contains(&(at.row, at.column))
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.columns.is_empty() && self.struck.is_empty()
    }
}

#[derive(Debug, Default)]
pub struct Sheet {
    pub index: u32,
    pub marks: Marks,
    /// The last column of the cells that are merged to the right, by the row and column of the first.
    pub merged_across: HashMap<(u32, u32), u32>,
    /// Empty for delimited text.
    pub name: Arc<str>,
    pub rows: Vec<Row>,
    /// For each column, the first and last row of the cells that are merged downwards, in order.
    pub merged_down: HashMap<u32, Vec<(u32, u32)>>,
    /// Delimited text whose last line has no line end, as in a file that was cut off.
    pub ends_abruptly: bool,
    /// The units in the file's number formats, where it is not known which cells have them.
    pub format_units: Arc<[Box<str>]>,
}

impl Cell {
    pub fn from_text(text: &str) -> Option<Cell> {
        let text = text
            .trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{1a}'));
        (!text.is_empty()).then(|| Cell::Text(text.into()))
    }

    pub fn text(&self) -> Option<&str> {
        if let Cell::Text(text) = self { Some(text) } else { None }
    }

    /// Whether it is text that no number could be read from, or a label such as "90° bends".
    pub fn is_word(&self) -> bool {
        self.text().is_some_and(vtcalc_sheet::route::is_word)
    }

    /// Whether it is a number other than 0, with a known unit or none. A date or a street is not.
    pub fn is_quantity(&self) -> bool {
        match self {
            Cell::Number(number) | Cell::WithUnit(number, _) => *number != 0.0,
            // "1/min" is a unit alone.
            Cell::Text(text) if text.starts_with("1/") && Unit::parse(text).is_some() => false,
            Cell::Text(text) => match number::parse(text, None) {
                Ok(parsed) => parsed.value != 0.0 && (parsed.rest.is_empty() || Unit::parse(parsed.rest).is_some()),
                Err(reason) => reason != Unreadable::NotANumber,
            },
            _ => false,
        }
    }

    /// The number that it holds or opens with, whatever its unit.
    pub fn number(&self, mark: Option<DecimalMark>) -> Option<f64> {
        match self {
            Cell::Number(number) => Some(*number),
            Cell::WithUnit(number, format) => Some(number * format.scale),
            Cell::Text(text) => number::parse(text, mark.or(Some(DecimalMark::Point))).ok().map(|parsed| parsed.value),
            _ => None,
        }
    }

    /// The unit in its own text or number format.
    pub fn own_unit(&self) -> Option<&str> {
        match self {
            Cell::WithUnit(_, format) => Some(&format.unit),
            Cell::Text(text) => {
                Some(number::parse(text, Some(DecimalMark::Point)).ok()?.rest).filter(|rest| !rest.is_empty())
            }
            _ => None,
        }
    }

    /// A dash, as people write for "none".
    pub fn is_dash(&self) -> bool {
        matches!(self.text(), Some("-" | "–" | "—" | "--" | "./."))
    }

    /// A mark for "the same as above".
    pub fn is_ditto(&self) -> bool {
        self.text().is_some_and(|text| known::DITTO.has_ignoring_ascii_case(text))
    }

    /// The cell as people see it.
    pub fn shown(&self) -> String {
        match self {
            Cell::Number(number) => vtcalc_model::language::significant(*number, 10, Lang::En),
            Cell::WithUnit(number, format) => {
                format!("{} {}", Cell::Number(number * format.scale).shown(), format.unit)
            }
            Cell::Text(text) | Cell::Error(text) => text.to_string(),
            Cell::Flag(flag) => flag.to_string(),
            Cell::Date | Cell::Uncalculated => "?".into(),
        }
    }

    /// The cell as a value of `field`.
    pub fn accept(&self, field: &Field, unit: Option<&str>, mark: Option<DecimalMark>) -> Result<Value> {
        let problem = match self {
            Cell::Number(number) => return field.accept_in(Value::Number(*number), unit, mark),
            Cell::WithUnit(number, format) => {
                let shown = field.accept_in(Value::Number(tidy(number * format.scale)), Some(&format.unit), mark)?;
                let stated = unit.filter(|&unit| unit != NOMINAL);
                let agrees = |unit| Cell::Number(tidy(*number)).accept(field, Some(unit), mark).is_ok_and(|value| value == shown);
                let Some(stated) = stated.filter(|&unit| !agrees(unit)) else { return Ok(shown) };
                let message = say!(
                    "The sheet says {stated}, but the cell's number format shows {shown}. Correct one.",
                    stated,
                    shown = *format.unit
                );
                return Err(field.refusal(Code::WrongUnit, message));
            }
            Cell::Text(text) => return field.accept_in(text.to_string().into(), unit, mark),
            Cell::Flag(flag) => return field.accept(Value::Flag(*flag)),
            Cell::Date => t("The cell holds a date or a time. Format it as a number, and type the value again.")
            .into(),
            Cell::Error(error) => say!("The cell holds the error {error}. Correct it, and save again.", error = **error),
            Cell::Uncalculated => t("The cell holds a formula without a saved value. Open the file in a spreadsheet, recalculate it and save it.")
            .into(),
        };
        Err(field.refusal(Code::InvalidValue, problem))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = std::iter::successors(Some(self.column), |column| (column / 26).checked_sub(1));
        let letters: Vec<char> = columns.map(|column| char::from(b'A' + (column % 26) as u8)).collect();
        write!(formatter, "{}{}", letters.iter().rev().collect::<String>(), u64::from(self.row) + 1)
    }
}

impl Address {
    /// From "B7".
    pub fn parse(sheet: u32, text: &str) -> Option<Address> {
        let (letters, digits) =
            text.split_at(text.find(|c: char| !c.is_ascii_uppercase()).filter(|at| (1..=6).contains(at))?);
        let column = letters.bytes().fold(0, |column, letter| column * 26 + u32::from(letter - b'A' + 1));
        Some(Address { sheet, row: digits.parse::<u32>().ok()?.checked_sub(1)?, column: column - 1 })
    }
}

impl Row {
    pub fn get(&self, column: u32) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.0).ok().map(|index| &self.cells[index].1)
    }

    pub fn text(&self, column: u32) -> Option<&str> {
        self.get(column)?.text()
    }

    pub fn at(&self, column: u32) -> Address {
        Address { sheet: self.sheet, row: self.index, column }
    }
}

impl Sheet {
    pub fn at(&self, row: u32, column: u32) -> Address {
        Address { sheet: self.index, row, column }
    }

    pub fn row(&self, index: u32) -> Option<&Row> {
        self.rows.binary_search_by_key(&index, |row| row.index).ok().map(|position| &self.rows[position])
    }

    pub fn text(&self, row: u32, column: u32) -> Option<&str> {
        self.row(row)?.text(column)
    }

    /// The cell, or the top cell of the merged ones that cover it.
    pub fn seen_at<'a>(&'a self, row: &'a Row, column: u32) -> Option<(Address, &'a Cell)> {
        row.get(column).map(|cell| (row.at(column), cell)).or_else(|| {
            let spans = self.merged_down.get(&column)?;
            let (top, bottom) = spans[spans.partition_point(|span| span.0 <= row.index).checked_sub(1)?];
            let top = self.row(top).filter(|_| row.index <= bottom)?;
            Some((top.at(column), top.get(column)?))
        })
    }
}
