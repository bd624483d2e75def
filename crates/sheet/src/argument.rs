//! One argument of a sheet function: a cell or a range, as the host sends it.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fmt;

use serde::de::{DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use vtcalc_model::{Code, Field, Kind, Result, Value, t};

use crate::cell::Cell;
use crate::table::{self, Read};

/// The cells row after row. Rows may differ in length.
#[derive(Clone, Debug, Default)]
pub struct Argument<'a> {
    first: Option<Cell<'a>>,
    /// All cells, where there is more than a single one.
    cells: Vec<Cell<'a>>,
    row_ends: Vec<usize>,
    true_zeros: bool,
    /// What it was accepted as, and for which field.
    accepted: OnceCell<(&'static Field, Read)>,
}

impl<'a> From<Cell<'a>> for Argument<'a> {
    fn from(cell: Cell<'a>) -> Argument<'a> {
        Argument { first: Some(cell), ..Argument::default() }
    }
}

impl<'a> Argument<'a> {
    pub fn from_rectangle(cells: Vec<Cell<'a>>, columns: usize) -> Argument<'a> {
        Argument { row_ends: (columns..=cells.len()).step_by(columns.max(1)).collect(), cells, ..Argument::default() }
    }

    /// It comes from a host that never sends a blank cell as 0.
    #[must_use]
    pub fn with_true_zeros(self) -> Argument<'a> {
        Argument { true_zeros: true, ..self }
    }

    pub(super) fn has_true_zeros(&self) -> bool {
        self.true_zeros
    }

    pub fn from_rows(rows: impl IntoIterator<Item = Vec<Cell<'a>>>) -> Argument<'a> {
        let mut argument = Argument::default();
        for row in rows {
            argument.cells.extend(row);
            argument.row_ends.push(argument.cells.len());
        }
        argument
    }

    fn cells(&self) -> &[Cell<'a>] {
        if self.first.is_some() { self.first.as_slice() } else { &self.cells }
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Cell<'a>]> + Clone {
        let starts = std::iter::once(0).chain(self.row_ends.iter().copied());
        let rows = starts.zip(&self.row_ends).map(|(start, &end)| &self.cells[start..end]);
        self.first.as_ref().map(std::slice::from_ref).into_iter().chain(rows)
    }

    pub fn width(&self) -> usize {
        self.rows().map(<[_]>::len).max().unwrap_or(0)
    }

    pub fn is_omitted(&self) -> bool {
        self.cells().iter().all(Cell::is_blank_or_zero)
    }

    /// The cell of an argument that is not a larger range.
    pub fn single(&self) -> Option<&Cell<'a>> {
        match self.cells() {
            [] => Some(&Cell::Blank),
            [cell] => Some(cell),
            _ => None,
        }
    }

    /// The argument as a value of `field`. Asked again for the same field, it is not read again.
    pub(super) fn accept(&self, field: &'static Field) -> Result<Read> {
        if let Some((_, read)) = self.accepted.get().filter(|known| std::ptr::eq(known.0, field)) {
            return Ok(read.clone());
        }
        let read = match &field.kind {
            Kind::Table(_) if self.is_omitted() => Read { value: Value::Null, from_end: None },
            Kind::Table(declaration) => table::read(field, declaration, self.rows())?,
            _ => Read { value: self.value_for(field)?, from_end: None },
        };
        self.accepted.get_or_init(|| (field, read.clone()));
        Ok(read)
    }

    fn value_for(&self, field: &Field) -> Result<Value> {
        match (self.single(), &field.kind) {
            (Some(cell), _) => cell.accept(field, None),
            (None, Kind::Numbers(_)) => {
                let mut items = vec![];
                // Blank cells after the last value arrive as 0.
                let used = self.cells().iter().rposition(|cell| !cell.is_blank_or_zero()).map_or(0, |last| last + 1);
                for cell in self.cells()[..used].iter().take(vtcalc_model::limits::LIST_ITEMS * 100) {
                    match cell.as_text() {
                        Some(text) => items.extend(
                            text.split(['|', ';'])
                                .filter(|item| !item.trim().is_empty())
                                .map(|item| item.to_owned().into()),
                        ),
                        None => items.extend_from_slice(cell.accept(field, None)?.items()),
                    }
                }
                field.accept(items.into())
            }
            (None, _) if self.is_omitted() => Ok(Value::Null),
            (None, _) => Err(field.refusal(Code::InvalidValue, t("Give one cell here, not a range."))),
        }
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Argument<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Argument<'a>, D::Error> {
        let mut argument = Argument::default();
        deserializer.deserialize_any(Reader { argument: &mut argument, depth: 0 })?;
        // A flat list is one row.
        if argument.cells.len() > argument.row_ends.last().copied().unwrap_or(0) {
            argument.row_ends.push(argument.cells.len());
        }
        Ok(argument)
    }
}

/// Takes any JSON at all, so that one odd argument spoils only its own call.
struct Reader<'r, 'a> {
    argument: &'r mut Argument<'a>,
    depth: u8,
}

impl<'a> Reader<'_, 'a> {
    #[inline]
    fn push<E>(self, cell: Cell<'a>) -> std::result::Result<(), E> {
        if self.depth == 0 {
            self.argument.first = Some(cell)
        } else {
            self.argument.cells.push(cell)
        }
        Ok(())
    }
}

impl<'de: 'a, 'a> DeserializeSeed<'de> for Reader<'_, 'a> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Reader<'_, 'a> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a cell or a range")
    }

    fn visit_unit<E>(self) -> std::result::Result<(), E> {
        self.push(Cell::Blank)
    }

    fn visit_bool<E>(self, flag: bool) -> std::result::Result<(), E> {
        self.push(Cell::Flag(flag))
    }

    fn visit_i64<E>(self, number: i64) -> std::result::Result<(), E> {
        self.push(Cell::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> std::result::Result<(), E> {
        self.push(Cell::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> std::result::Result<(), E> {
        self.push(Cell::Number(number))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> std::result::Result<(), E> {
        self.push(Cow::Borrowed(text).into())
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<(), E> {
        self.push(Cow::<str>::Owned(text.to_owned()).into())
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<(), A::Error> {
        IgnoredAny.visit_map(map)?;
        self.push(Cell::Other)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> std::result::Result<(), A::Error> {
        if self.depth == 2 {
            IgnoredAny.visit_seq(sequence)?;
            return self.push(Cell::Other);
        }
        while sequence.next_element_seed(Reader { argument: self.argument, depth: self.depth + 1 })?.is_some() {}
        if self.depth == 1 {
            self.argument.row_ends.push(self.argument.cells.len());
        }
        Ok(())
    }
}
