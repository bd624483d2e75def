//! The items of a list or the rows of a table.

use std::sync::OnceLock;

use crate::{Record, Value};

/// It reads as a slice of values. A table of numbers alone keeps them side by side, and makes its records only when
/// they are asked for: a result that goes straight to JSON never needs them.
#[derive(Clone, Debug)]
pub struct List {
    items: OnceLock<Vec<Value>>,
    grid: Option<Grid>,
}

/// Named columns of equal length.
#[derive(Clone, Debug)]
pub(crate) struct Grid {
    names: Vec<&'static str>,
    rows: usize,
    /// One column after another.
    numbers: Vec<f64>,
}

impl Grid {
    pub fn new(rows: usize) -> Grid {
        Grid { names: Vec::with_capacity(16), rows, numbers: Vec::with_capacity(16 * rows) }
    }

    /// Adds a column from the number of each row, unless a row has none.
    #[inline]
    pub fn add<T: Into<Option<f64>>>(&mut self, name: &'static str, mut number: impl FnMut(usize) -> T) {
        let (start, mut whole) = (self.numbers.len(), true);
        self.numbers.extend((0..self.rows).map(|row| {
            let number = number(row).into();
            whole &= number.is_some();
            number.unwrap_or_default()
        }));
        if whole { self.names.push(name) } else { self.numbers.truncate(start) }
    }

    pub fn names(&self) -> &[&'static str] {
        &self.names
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Empty beyond the last.
    pub fn column(&self, index: usize) -> &[f64] {
        self.numbers.get(index * self.rows..(index + 1) * self.rows).unwrap_or_default()
    }

    fn records(&self) -> Vec<Value> {
        let record = |row: usize| {
            let mut record = Record::with_capacity(self.names.len());
            self.names.iter().enumerate().for_each(|(index, name)| record.push(name, self.column(index)[row]));
            record.into()
        };
        (0..self.rows).map(record).collect()
    }
}

impl List {
    pub(crate) fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    pub(crate) fn is_finite(&self) -> bool {
        match &self.grid {
            // Without an early exit, it takes several numbers at a time.
            Some(grid) => grid.numbers.iter().fold(true, |all, number| all & (number.abs() < f64::INFINITY)),
            None => self.iter().all(Value::is_finite),
        }
    }

    pub fn into_vec(self) -> Vec<Value> {
        self.items.into_inner().or_else(|| self.grid.as_ref().map(Grid::records)).unwrap_or_default()
    }
}

impl From<Vec<Value>> for List {
    fn from(items: Vec<Value>) -> List {
        List { items: items.into(), grid: None }
    }
}

impl From<Grid> for List {
    fn from(grid: Grid) -> List {
        List { items: OnceLock::new(), grid: Some(grid) }
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        self.items.get_or_init(|| self.grid.as_ref().map(Grid::records).unwrap_or_default())
    }
}

impl PartialEq for List {
    fn eq(&self, other: &List) -> bool {
        **self == **other
    }
}
