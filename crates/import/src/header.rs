//! The headings of a table, from up to three rows: groups, labels, symbols and units.

use std::ops::RangeInclusive;

use vtcalc_model::label::split_unit;
use vtcalc_model::unit::Unit;

use crate::grid::{Address, Cell, Row, Sheet};
use crate::known;
use crate::labels::{Labels, unit_in};
use crate::terms::{self, Certainty, Sense, Terms};

#[derive(Clone, Debug)]
pub struct Heading<'a> {
    pub at: Address,
    /// The heading of the group that it is part of, if that stands over another column.
    group: Option<&'a str>,
    /// From top to bottom, without a unit that has its own cell.
    texts: Vec<&'a str>,
    pub unit: Option<&'a str>,
}

fn is_unit(text: &str) -> bool {
    let is_fraction =
        text.len() < 12 && text.contains('/') && !text.contains(' ') && !known::NO_UNITS.has_ignoring_ascii_case(text);
    text != "1" && Unit::parse(text).is_some()
        || text.starts_with('[')
        || is_fraction && Terms::of(text).is_within(terms::UNKNOWN)
}

/// Whether a cell could be part of a header. "90°" may stand under "Bends".
pub fn is_heading(cell: &Cell) -> bool {
    cell.is_word() || cell.text().is_some_and(|text| ["90°", "45°", "1/m"].contains(&text))
}

/// Whether a row continues the header above it, which has `width` headings in these columns.
pub fn continues(row: &Row, columns: &RangeInclusive<u32>, width: usize) -> bool {
    let cells: Vec<&Cell> = row.cells.iter().filter(|cell| columns.contains(&cell.0)).map(|cell| &cell.1).collect();
    let texts = || cells.iter().filter(|cell| !cell.is_dash()).filter_map(|cell| cell.text());
    cells.iter().all(|cell| is_heading(cell))
        && !texts().any(|text| vtcalc_sheet::route::marker(text).is_some())
        && (texts().any(is_unit)
            || texts().count() >= 2 && texts().all(|text| text.len() < 6 || !Terms::of(text).has(terms::UNKNOWN))
            || texts().count() >= 3 && texts().count() * 2 > width)
}

/// The first of these rows, and those after it that continue it.
pub fn rows<'a>(rows: &'a [Row], columns: &RangeInclusive<u32>, is_data: impl Fn(&Row) -> bool) -> &'a [Row] {
    let width = rows[0].cells.iter().filter(|cell| columns.contains(&cell.0)).count();
    let more = rows.windows(2).take(2).take_while(|pair| {
        pair[1].index == pair[0].index + 1 && continues(&pair[1], columns, width) && !is_data(&pair[1])
    });
    &rows[..=more.count()]
}

pub fn headings<'a>(sheet: &Sheet, rows: &[&'a Row], columns: &RangeInclusive<u32>) -> Vec<Heading<'a>> {
    let mut indices: Vec<u32> =
        rows.iter().flat_map(|row| &row.cells).map(|cell| cell.0).filter(|index| columns.contains(index)).collect();
    indices.sort_unstable();
    indices.dedup();
    let heading = |index: u32| {
        let mut own = rows.iter().filter_map(|row| Some((row.at(index), row.text(index)?))).peekable();
        let (at, _) = *own.peek()?;
        let (units, texts): (Vec<_>, Vec<_>) = own.partition(|(cell, text)| *cell != at && is_unit(text));
        // A group's heading stands over the first of its columns.
        let group = rows[0].cells.iter().rev().find(|cell| cell.0 < index).filter(|(first, _)| {
            let reaches = sheet.merged_across.get(&(rows[0].index, *first)).is_none_or(|&last| last >= index);
            at.row > rows[0].index
                && reaches
                && columns.contains(first)
                && rows.iter().any(|row| row.index == at.row && row.get(*first).is_some())
        });
        let (group, at) = (group.and_then(|cell| cell.1.text()), texts.last().map_or(at, |text| text.0));
        let texts: Vec<&str> = texts.into_iter().map(|text| text.1).collect();
        let in_label = texts.iter().rev().chain(&group).find_map(|text| unit_in(text));
        let below = units
            .last()
            .map(|unit| unit.1)
            .filter(|unit| in_label.is_none() || Unit::parse(unit).is_some_and(|unit| !unit.symbol.is_empty()));
        // A symbol such as m or c under a label with its unit is no unit, but a mid-list row of units replaces it.
        let is_symbol = |below: &&str| {
            in_label.is_some()
                && below.len() == 1
                && in_label
                    .and_then(Unit::parse)
                    .zip(Unit::parse(below))
                    .is_some_and(|(a, b)| a.convert(1.0, b).is_none())
        };
        Some(Heading { at, group, texts, unit: below.filter(|below| !is_symbol(below)).or(in_label) })
    };
    indices.into_iter().take(1000).filter_map(heading).collect()
}

impl<'a> Heading<'a> {
    /// A column that has values and no heading.
    pub fn blank(at: Address) -> Heading<'a> {
        Heading { at, group: None, texts: vec![], unit: None }
    }

    pub fn label(&self) -> &'a str {
        self.texts.iter().rev().find(|text| text.len() > 3).or(self.texts.first()).copied().unwrap_or_default()
    }

    /// Its wordings without their units, the fullest first.
    pub fn wordings(&self) -> Vec<String> {
        let bare = |text: &&str| {
            if text.contains("90°") || text.contains("45°") {
                text.split('[').next().unwrap_or_default().to_owned()
            } else {
                split_unit(text).0.to_owned()
            }
        };
        let own: Vec<String> = self.texts.iter().map(bare).collect();
        let mut all: Vec<String> =
            self.group.iter().map(|group| format!("{} {}", bare(group), own.join(" "))).collect();
        all.extend((own.len() > 1).then(|| own.join(" ")));
        all.extend((own.len() > 2).then(|| own[..2].join(" ")));
        all.extend(own.into_iter().rev().filter(|text| self.texts.len() == 1 || text.chars().count() > 2));
        all
    }

    /// The terms of all its rows.
    pub fn terms(&self) -> Terms {
        self.wordings().first().map(|all| Terms::of(all)).unwrap_or_default()
    }

    pub fn sense(&self, labels: &Labels) -> Sense {
        let whole =
            self.texts.first().filter(|_| self.texts.len() == 1 && self.group.is_none()).map(|text| text.to_string());
        let senses: Vec<Sense> =
            whole.into_iter().chain(self.wordings()).map(|text| Sense::of(labels, &text, self.unit)).collect();
        let sure = || senses.iter().filter(|sense| sense.certainty > Certainty::Guessed);
        let best = sure().find(|sense| sense.meaning.field().is_some()).or(sure().next());
        let best = best.or_else(|| senses.iter().find(|sense| sense.meaning.field().is_some())).or(senses.first());
        best.copied().unwrap_or_else(|| Sense::of(labels, "", None))
    }

    pub fn is_among_results(&self, labels: &Labels) -> bool {
        let mut above = self.group.iter().chain(self.texts.iter().rev().skip(1));
        above.any(|text| matches!(labels.find(text), Some((crate::labels::Meaning::ResultsHeading, _))))
    }
}
