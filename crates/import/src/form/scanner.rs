//! What a scan has found so far, and how it takes in remarks and numbers that have no label on their left.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use vtcalc_model::Kind;
use vtcalc_model::label::fold;

use super::values::{Cells, Values, unit_of};
use crate::draft::Draft;
use crate::entry::Entry;
use crate::grid::{Address, Cell, Row, Sheet};
use crate::known;
use crate::labels::{Labels, Meaning, unit_in};
use crate::remark::{self, Remark};
use crate::terms::{Certainty, Sense};

/// Of what is not understood. One is enough for a doubt.
const MOST_UNKNOWN: usize = 300;

pub struct Scanner<'a> {
    pub sheet: &'a Sheet,
    pub labels: &'a Labels,
    pub draft: Draft<'a>,
    /// Values that were read for the label above them.
    pub taken: HashSet<Address>,
    /// For each column, whether its last heading was one of results.
    pub among_results: HashMap<u32, bool>,
    pub unknown: usize,
    pub near_top: bool,
}

fn is_tick(cell: &Cell) -> bool {
    *cell == Cell::Flag(true)
        || cell.text().is_some_and(|text| known::TICKED.has(&fold(text)) || ["✓", "✔", "☒", "☑", "●"].contains(&text))
}

fn is_no(cell: &Cell) -> bool {
    *cell == Cell::Flag(false)
        || cell.text().is_some_and(|text| known::UNTICKED.has(&fold(text)) || ["☐", "○", "-"].contains(&text))
}

impl<'a> Scanner<'a> {
    pub fn is_taken(&self, at: Address) -> bool {
        self.taken.contains(&at) || self.draft.tables.iter().any(|table| table.covers(at))
    }

    pub fn push(&mut self, entry: Entry<'a>) {
        self.unknown += usize::from(entry.certainty == Certainty::Guessed);
        if entry.certainty > Certainty::Guessed || self.unknown < MOST_UNKNOWN {
            self.draft.entries.push(entry);
        }
    }

    /// Whether the nearest cell above or below, ditto marks aside, is a number.
    pub fn is_among_numbers(&self, at: Address) -> bool {
        [-1, 1].into_iter().any(|step| {
            let rows = (1..20).map_while(|count| self.sheet.row(at.row.checked_add_signed(step * count)?));
            rows.filter_map(|row| row.get(at.column)).find(|cell| !cell.is_ditto()).is_some_and(Cell::is_quantity)
        })
    }

    /// The nearest word above a cell.
    pub fn above(&self, at: Address) -> Option<(Address, &'a str)> {
        let before = &self.sheet.rows[..self.sheet.rows.partition_point(|row| row.index < at.row)];
        let mut cells = before.iter().rev().take(60).filter_map(|row| Some((row.at(at.column), row.get(at.column)?)));
        let (at, cell) = cells.find(|cell| cell.1.is_word())?;
        // A unit may stand between a heading and its numbers.
        let heading =
            cells.next().filter(|next| next.1.is_word() && next.0.row + 1 == at.row && unit_of(cell).is_some());
        let heading = heading
            .filter(|next| self.sheet.row(next.0.row).is_some_and(|row| row.cells.iter().all(|cell| cell.1.is_word())));
        let (at, cell) = heading.unwrap_or((at, cell));
        Some((at, cell.text()?))
    }

    pub fn remark(&mut self, row: &'a Row, column: u32, text: &'a str, is_alone: bool) {
        let at = row.at(column);
        if self.unknown >= MOST_UNKNOWN && self.draft.remarks.len() >= MOST_UNKNOWN {
            return;
        }
        let mut remark = Remark::of(at, text);
        let beside = |test: fn(&Cell) -> bool| {
            [column.checked_sub(1), Some(column + 1), Some(column + 2)]
                .into_iter()
                .flatten()
                .position(|index| row.get(index).is_some_and(test))
        };
        // Of "pressure | | vacuum | x" and "x | pressure | | vacuum", a tick belongs to the word that it touches.
        let is_shared = |side: usize| {
            row.get(if side == 0 { column.saturating_sub(2) } else { column + 2 })
                .is_some_and(|other| other.is_word() && !is_tick(other))
                && side < 2
                && (side == 0) != row.cells.first().is_some_and(|first| is_tick(&first.1) || is_no(&first.1))
                && column > 1
        };
        remark.is_ticked |=
            beside(is_tick).is_some_and(|side| (side < 2 || row.get(column + 1).is_none()) && !is_shared(side));
        if remark.is_ticked && remark.modes.is_empty() && known::BARE_PRESSURE.has(&fold(text)) {
            remark.modes.push(("pressure", true));
        }
        remark.is_title = is_alone
            && self.near_top
            && !self.draft.entries.iter().any(|entry| entry.gives() && entry.at.row < row.index);
        if remark.says_something() && (remark.is_ticked || beside(is_no) != Some(1)) {
            self.draft.remarks.push(remark);
        }
        // A table of revisions tells what once was.
        let is_history = row.cells.iter().any(|cell| cell.1 == Cell::Date)
            || row.cells.len() > 2
                && self.above(row.at(row.cells[0].0)).is_some_and(|above| known::REVISION.starts(&fold(above.1)));
        if !is_history {
            let among_results = self.among_results.get(&row.cells[0].0) == Some(&true) && !is_alone;
            remark::quantities(self.labels, at, text)
                .into_iter()
                .for_each(|entry| self.push(Entry { among_results, ..entry }));
        }
    }

    /// A number with nothing on its left goes by the word above it.
    pub fn read_unlabelled(&mut self, row: &'a Row, column: u32, cell: &'a Cell, after: Cells<'_, 'a>) -> usize {
        let unit = after.first().filter(|next| next.0 == column + 1).and_then(|next| Some(unit_of(&next.1)?.0));
        let is_index = unit.is_none()
            && cell.own_unit().is_none()
            && cell.number(None).is_some_and(|number| number < 100.0)
            && after.first().is_some_and(|next| next.1.is_word() || next.1 == Cell::Date)
            && row.cells[0].0 == column;
        let numbers_label = after.first().is_some_and(|next| self.labels.is_label(&next.1))
            && unit.is_none()
            && cell.number(None).is_some_and(|number| number.fract() == 0.0 && number < 100.0);
        if !(cell.is_quantity() || cell.text().is_some_and(vtcalc_model::pipe::is_named))
            || is_index
            || numbers_label
            || self.unknown >= MOST_UNKNOWN
        {
            return 0;
        }
        let (label_at, label) = self.above(row.at(column)).unwrap_or((row.at(column), ""));
        let sense = Sense::of(self.labels, label, unit);
        if matches!(sense.meaning, Meaning::Ignore | Meaning::Result(_) | Meaning::ResultsHeading) {
            return 0;
        }
        let is_alone = label_at.row + 1 == row.index
            && self.sheet.row(row.index + 1).is_none_or(|below| below.get(column).is_none());
        let meaning = if is_alone && sense.meaning.is_given() { sense.meaning } else { Meaning::Unknown };
        let entry = Entry::new(Sense { meaning, certainty: Certainty::Guessed, ..sense }, label, label_at);
        let among_results =
            (0..=column).rev().take(3).find_map(|column| self.among_results.get(&column)) == Some(&true);
        let first = self.draft.entries.iter().find(|other| other.label_at == label_at && other.at.column == column);
        self.push(Entry {
            at: row.at(column),
            asked_at: first.map(|first| first.at),
            cell: Some(Cow::Borrowed(cell)),
            unit: unit.or(unit_in(label)),
            among_results,
            ..entry
        });
        usize::from(unit.is_some())
    }

    /// Gives a label the value below it. That must stand alone: a column of numbers is some table, and a number with a
    /// word on its left has its own label.
    pub fn read_below(&mut self, entry: &mut Entry<'a>, beside: &Values<'a>) -> Option<()> {
        let (sheet, label) = (self.sheet, entry.label_at);
        let (column, unit) = (label.column, |cell: &'a Cell| Some(unit_of(cell)?.0));
        let unit_below = sheet.row(label.row + 1)?.get(column).and_then(unit);
        let row = sheet.row(label.row + 1 + u32::from(unit_below.is_some()))?;
        let (cell, field) = (row.get(column)?, entry.meaning.field()?);
        let is_value = |cell: &Cell| match &field.kind {
            Kind::Number(_) => !cell.is_word(),
            Kind::Choice(choices) => {
                cell.text().is_some_and(|text| choices.find(text).is_some()) && !self.labels.is_label(cell)
            }
            _ => cell.accept(field, None, None).is_ok(),
        };
        let left = row.cells.iter().rev().find(|cell| cell.0 < column && unit_of(&cell.1).is_none());
        let has_own_label = left.is_some_and(|left| left.1.is_word() && !self.is_taken(row.at(left.0)));
        let next = sheet.row(row.index + 1).and_then(|next| next.get(column));
        if !is_value(cell) || has_own_label || next.is_some_and(is_value) || self.is_taken(row.at(column)) {
            return None;
        }
        self.taken.insert(row.at(column));
        entry.unit =
            row.get(column + 1).and_then(unit).or(unit_below).or(beside.unit.map(|unit| unit.1)).or(entry.unit);
        (entry.at, entry.cell) = (row.at(column), Some(Cow::Borrowed(cell)));
        Some(())
    }
}
