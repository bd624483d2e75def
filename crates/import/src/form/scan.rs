//! Goes through a sheet, and makes of every cell a label, a value, a unit or a remark. None is passed over.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use vtcalc_model::label::fold;
use vtcalc_model::unit::Unit;
use vtcalc_model::{Code, Kind, say};

use super::scanner::Scanner;
use super::values::{self, Cells, Values, unit_of};
use crate::doubt::Log;
use crate::draft::Draft;
use crate::entry::Entry;
use crate::grid::{Cell, NOMINAL, Row, Sheet};
use crate::known;
use crate::labels::{Labels, Meaning, is_material, unit_in};
use crate::remark::Remark;
use crate::route::RouteTable;
use crate::terms::{self, Certainty, Sense, Terms};

const TITLE_ROWS: usize = 12;

pub fn scan<'a>(
    sheet: &'a Sheet,
    labels: &'a Labels,
    rows: impl IntoIterator<Item = &'a Row>,
    tables: Vec<RouteTable<'a>>,
    log: Log,
) -> Draft<'a> {
    let draft = Draft { tables, ..Draft::new(sheet.index, log) };
    let mut scanner = Scanner {
        sheet,
        labels,
        draft,
        taken: HashSet::new(),
        among_results: HashMap::new(),
        unknown: 0,
        near_top: true,
    };
    let last_title = sheet.rows.get(TITLE_ROWS).map_or(u32::MAX, |row| row.index);
    for row in rows {
        let cells: Vec<&(u32, Cell)> = row.cells.iter().filter(|cell| !scanner.is_taken(row.at(cell.0))).collect();
        let mut rest = &cells[..];
        scanner.near_top = row.index < last_title;
        while let Some((first, after)) = rest.split_first() {
            rest = &after[scanner.read_cell(row, first, after)..];
        }
    }
    scanner.draft
}

impl<'a> Scanner<'a> {
    /// Reads one cell, and returns how many of those after it belong to it.
    fn read_cell(&mut self, row: &'a Row, (column, cell): &'a (u32, Cell), after: Cells<'_, 'a>) -> usize {
        let (labels, at) = (self.labels, row.at(*column));
        let is_sentence = |text: &&str| {
            cell.is_word()
                || !cell.is_quantity() && text.contains(' ') && text.chars().filter(|c| c.is_alphabetic()).count() > 4
        };
        let Some(text) = cell.text().filter(is_sentence) else {
            return self.read_unlabelled(row, *column, cell, after);
        };
        let among_results = self.among_results.get(column) == Some(&true);
        let first_look = Sense::of(labels, text, None);
        let is_number = first_look.meaning.field().is_none_or(|field| matches!(field.kind, Kind::Number(_)));
        let mut found = match first_look.meaning {
            Meaning::ResultsHeading if after.first().is_none_or(|next| next.1.is_word()) => {
                self.among_results.insert(*column, true);
                return 0;
            }
            Meaning::Name | Meaning::Project | Meaning::Method | Meaning::Schedule => {
                values::words(labels, (*column, first_look), after)
            }
            _ if !is_number => values::words(labels, (*column, first_look), after),
            _ => values::numbers(labels, (*column, first_look), after, |column| {
                unit_in(text).is_some() || self.is_among_numbers(row.at(column))
            }),
        };
        let unit = found.values.first().and_then(|first| first.cell.own_unit().or(first.unit));
        let mut sense = if unit.is_some() { Sense::of(labels, text, unit) } else { first_look };
        let names_pipe = |cell: &Cell| cell.text().is_some_and(vtcalc_model::pipe::is_named);
        if matches!(sense.meaning, Meaning::Unknown)
            && found.values.first().is_some_and(|first| names_pipe(&first.cell))
        {
            sense.meaning = Meaning::parse("diameter_mm").unwrap_or(sense.meaning);
            sense.certainty = if sense.terms.is_within(terms::PIPE) { Certainty::Composed } else { Certainty::Guessed };
        }
        let entry = Entry {
            unit: labels.find(text).map_or_else(|| unit_in(text), |known| known.1),
            among_results,
            ..Entry::new(sense, text, at)
        };
        if found.values.is_empty() {
            return self.read_without_value(row, entry, &found, after);
        }
        for (column, note) in found.notes.clone() {
            self.remark(row, column, note, false);
        }
        // A row of the material table, a date or a page number.
        if matches!(sense.meaning, Meaning::Ignore | Meaning::Marker(_))
            || sense.certainty == Certainty::Guessed && is_material(text)
        {
            return found.used;
        }
        if sense.certainty == Certainty::Guessed {
            self.draft.remarks.extend(
                Some(Remark::of(at, text))
                    .filter(|remark| remark.gas.is_some() || remark.modes.iter().any(|mode| mode.0 == "vacuum")),
            );
        }
        if let Some(unit) = values::unknown_unit(&found)
            .filter(|_| entry.unit.is_none() && sense.meaning.field().is_none_or(|field| !field.unit.symbol.is_empty()))
        {
            found.values.iter_mut().for_each(|value| value.unit = value.unit.or(Some(unit)));
        }
        self.add_values(row, entry, &mut found);
        found.used
    }

    fn add_values(&mut self, row: &'a Row, label: Entry<'a>, found: &mut Values<'a>) {
        let beside = found.notes.iter().fold(Terms::default(), |all, note| all | Terms::of(note.1));
        let first = found.values.first().map(|first| row.at(first.column));
        for (position, value) in found.values.drain(..).enumerate() {
            let at = row.at(value.column);
            let symbol = |unit: Option<&str>| {
                Unit::parse(unit.filter(|&unit| unit != NOMINAL)?)
                    .map(|unit| unit.symbol)
                    .filter(|symbol| !symbol.is_empty())
            };
            if let (Some(in_label), Some(beside), Meaning::Input(field), 0) =
                (symbol(label.unit), symbol(value.unit), label.meaning, position)
                && in_label != beside
            {
                let message = say!(
                    "The label says {in_label}, but the cell beside the value says {beside}. Correct one.",
                    in_label,
                    beside
                );
                self.draft.problem.get_or_insert((at, field.refusal(Code::WrongUnit, message)));
            }
            if let (Cow::Borrowed(Cell::Text(text)), true) =
                (&value.cell, position > 0 || matches!(label.meaning, Meaning::Name | Meaning::Project))
                && value.cell.is_word()
            {
                self.remark(row, value.column, text, false);
            }
            let unit = value.unit.filter(|unit| label.unit.is_none() || symbol(Some(unit)).is_some()).or(label.unit);
            let entry = Entry {
                at,
                cell: Some(value.cell).filter(|cell| !cell.is_dash()),
                unit,
                beside,
                asked_at: first,
                ..label.clone()
            };
            if position == 0 {
                self.push(entry)
            } else if self.draft.further.len() < 100_000 {
                self.draft.further.push(entry)
            }
        }
    }

    /// A known label with its value below it or with none, a label and a value in one cell, or a remark.
    fn read_without_value(
        &mut self,
        row: &'a Row,
        mut entry: Entry<'a>,
        found: &Values<'a>,
        after: Cells<'_, 'a>,
    ) -> usize {
        let (at, text, labels) = (entry.label_at, entry.label, self.labels);
        let is_known =
            entry.certainty > Certainty::Guessed && !matches!(entry.meaning, Meaning::Ignore | Meaning::Marker(_));
        if is_known && self.read_below(&mut entry, found).is_some() {
            self.push(entry);
            return found.used;
        }
        if is_known && entry.certainty == Certainty::Listed {
            // Text where the number should be is shown in the refusal.
            let is_misplaced = |next: &&&(u32, Cell)| {
                unit_of(&next.1).is_none()
                    && !labels.is_label(&next.1)
                    && (next.0 == at.column + 1 || after.get(1).is_some_and(|next| unit_of(&next.1).is_some()))
            };
            let misplaced = after.first().filter(is_misplaced).filter(|_| entry.meaning.field().is_some());
            entry.at.column = misplaced
                .map(|next| next.0)
                .or(found.unit.map(|unit| unit.0.saturating_sub(1).max(entry.at.column)))
                .unwrap_or(entry.at.column);
            entry.cell = misplaced.map(|next| Cow::Borrowed(&next.1));
            let is_beside_route = self.draft.tables.iter().any(|table| table.covers(row.at(table.span.0)));
            self.draft.remarks.extend(Some(Remark::of(at, text)).filter(|remark| {
                (remark.unit.is_some() || remark.names_parts && is_beside_route)
                    && matches!(entry.meaning, Meaning::Route(_))
            }));
            self.push(entry);
            return found.used.max(usize::from(misplaced.is_some()));
        }
        let inline = text
            .split_once([':', '='])
            .and_then(|(label, value)| Some((label, labels.find(label)?, Cell::from_text(value)?)));
        let is_one_value = |cell: &Cell, meaning: Meaning| {
            meaning.field().is_none_or(|field| !matches!(field.kind, Kind::Number(_)))
                || cell.own_unit().is_none_or(|unit| !unit.contains([',', ';', ':']))
        };
        if let Some((label, (meaning, unit), value)) = inline.filter(|inline| {
            !matches!(inline.1.0, Meaning::Ignore | Meaning::Marker(_)) && is_one_value(&inline.2, inline.1.0)
        }) {
            let unit = unit.or(after.first().and_then(|next| Some(unit_of(&next.1)?.0)));
            if matches!(meaning, Meaning::Name | Meaning::Project) {
                self.remark(row, at.column, text, true);
            }
            self.push(Entry {
                at,
                cell: Some(Cow::Owned(value)),
                unit,
                among_results: entry.among_results,
                ..Entry::new(Sense::of(labels, label, None), label, at)
            });
            return 0;
        }
        let next = after.first().filter(|next| next.0 < at.column + 4);
        let is_alone =
            next.is_none_or(|next| next.0 > at.column + 1) && row.cells.iter().all(|cell| cell.0 + 1 != at.column);
        let assigned = text.split_once('=').and_then(|(label, value)| {
            Some((label, Cell::from_text(value).filter(|cell| cell.is_quantity() && cell.own_unit().is_none())?))
        });
        if let Some((label, value)) = assigned {
            self.push(Entry {
                at,
                cell: Some(Cow::Owned(value)),
                label: label.trim(),
                meaning: Meaning::Unknown,
                certainty: Certainty::Guessed,
                ..entry
            });
        } else if let Some((next, material)) =
            next.filter(|next| next.1.text().is_some_and(is_material)).zip(Meaning::parse("material"))
        {
            self.push(Entry {
                at: row.at(next.0),
                cell: Some(Cow::Borrowed(&next.1)),
                meaning: material,
                certainty: Certainty::Guessed,
                ..entry
            });
        } else if is_alone && unit_of(&Cell::Text(text.into())).is_none() {
            self.among_results.insert(
                at.column,
                text.len() < 40 && known::RESULTS.occurs_in(&fold(text)) && self.draft.entries.iter().any(Entry::gives),
            );
            self.draft.headings.push((at, text));
        }
        self.remark(row, at.column, text, is_alone);
        0
    }
}
