//! Reads the rows of a list as cases.

use std::borrow::Cow;

use rayon::prelude::*;
use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::unit::Unit;
use vtcalc_model::{Result, say, t};
use vtcalc_sheet::route::Part;

use super::parts::{Column, List, Segment};
use super::shape::check_shape;
use crate::assemble::Assembly;
use crate::bare::{self, Habits};
use crate::case::Case;
use crate::doubt::{Log, Topic, confirm};
use crate::entry::Entry;
use crate::grid::{Address, Cell, Row};
use crate::known;
use crate::labels::Meaning;
use crate::options::Options;
use crate::remark::{self, Remark};
use crate::route::{self, RouteTable};
use crate::terms::{self, Certainty, Sense, Terms};

struct Reader<'r, 'a> {
    list: &'r List<'a>,
    segment: &'r Segment<'a>,
    options: &'a Options,
    mark: Option<DecimalMark>,
    habits: Habits<'r>,
    /// The first and the last row of all cases.
    body: (u32, u32),
    /// A column numbers or describes the parts of a route.
    has_sections: bool,
}

pub fn read<'a>(list: &List<'a>, options: &'a Options, mark: Option<DecimalMark>) -> Vec<Case> {
    let rows = || list.segments.iter().flat_map(|segment| &segment.rows).map(|row| row.index);
    let body = (rows().next().unwrap_or(0), rows().next_back().unwrap_or(0));
    let mut stray: Vec<&str> = list
        .around
        .remarks
        .iter()
        .flat_map(|remark| remark::units_in(remark.text))
        .chain(list.sheet.format_units.iter().map(|unit| &**unit))
        .collect();
    // A row that was added below formatted ones may lack their format.
    for cell in list.numbers() {
        if let Cell::WithUnit(_, format) = cell
            && !stray.contains(&&*format.unit)
        {
            stray.push(&format.unit);
        }
    }
    let of_segment = |segment: &Segment<'a>| {
        let is_us = segment.columns.iter().filter_map(|column| column.entry.unit).any(bare::is_us);
        let has_sections = segment.columns.iter().any(|column| {
            column.heading.label().len() < 12 && known::SECTION.starts(&column.heading.label().to_lowercase())
                || matches!(column.part, Some(Part::Element | Part::Orientation))
        });
        let reader =
            Reader { list, segment, options, mark, habits: Habits { stray: stray.clone(), is_us }, body, has_sections };
        let starts: Vec<usize> =
            (0..segment.rows.len()).filter(|&index| index == 0 || !reader.goes_on(index)).collect();
        let read = |position: usize| {
            reader.case(starts[position]..starts.get(position + 1).copied().unwrap_or(segment.rows.len()))
        };
        (0..starts.len()).into_par_iter().with_min_len(256).map(read).collect::<Vec<_>>()
    };
    let mut all = list.segments.iter().map(of_segment);
    let mut cases = all.next().unwrap_or_default();
    cases.extend(all.flatten());
    cases
}

impl<'a> Reader<'_, 'a> {
    /// Whether a row is more of the route of the case above it: it has no duty of its own, and no other name.
    fn goes_on(&self, index: usize) -> bool {
        let (row, before) = (self.segment.rows[index], self.segment.rows[index - 1]);
        let is_new = |column: &Column| {
            let at = column.heading.at.column;
            match column.entry.meaning {
                Meaning::Name => {
                    row.get(at).is_some_and(|name| Some(name) != before.get(at) && !name.is_ditto())
                        && self
                            .segment
                            .columns
                            .iter()
                            .find(|first| matches!(first.entry.meaning, Meaning::Name))
                            .is_some_and(|first| first.heading.at.column == at)
                }
                Meaning::Input(field) => field.name != "diameter_mm" && row.get(at).is_some(),
                _ => false,
            }
        };
        let has_length = self.segment.columns.iter().any(|column| {
            column.part.is_some_and(|part| !part.is("diameter_mm")) && row.get(column.heading.at.column).is_some()
        });
        !self.segment.columns.iter().any(is_new) && has_length
    }

    /// The cell, or the one that a merged cell or a ditto mark stands for.
    fn cell(&self, index: usize, column: u32) -> Option<(Address, &'a Cell)> {
        let rows = self.segment.rows[..=index].iter().rev().take(5000).map(|row| self.list.sheet.seen_at(row, column));
        let mut rows = rows.peekable();
        let own = *rows.peek()?;
        if own?.1.is_ditto() { rows.flatten().find(|found| !found.1.is_ditto()).or(own) } else { own }
    }

    fn case(&self, rows: std::ops::Range<usize>) -> Case {
        let row = self.segment.rows[rows.start];
        let mut case = Case::new(self.list.sheet.index, Some(row.index), self.list.around.log.clone());
        let shape = self.segment.rows[rows.clone()].iter().try_for_each(|row| {
            check_shape(self.list, self.segment, row).map_err(|(column, error)| case.at(row.at(column), error))
        });
        let problem = self.list.around.problem.as_ref().map_or(Ok(()), |(at, error)| Err(case.at(*at, error.clone())));
        case.error = shape.and(problem).and_then(|()| self.fill(&mut case, rows)).err();
        if case.name.is_empty() {
            case.name = format!("{} {}", self.list.sheet.name, row.index + 1).trim().into();
        }
        case
    }

    /// What stands above or below all cases holds for each, and what stands between them for those after it.
    fn holds_for(&self, at: Address, row: &Row) -> bool {
        at.sheet != row.sheet || at.row <= row.index || at.row > self.body.1
    }

    fn fill(&self, case: &mut Case, rows: std::ops::Range<usize>) -> Result<()> {
        let (row, labels, around) = (self.segment.rows[rows.start], &self.options.labels, &self.list.around);
        let (mut entries, mut own_remarks) = (Vec::<Entry>::with_capacity(self.segment.columns.len()), vec![]);
        for column in self.segment.columns.iter().filter(|column| rows.len() == 1 || column.part.is_none()) {
            let found = self.cell(rows.start, column.heading.at.column);
            let (at, cell) =
                (found.map_or(row.at(column.heading.at.column), |found| found.0), found.map(|found| found.1));
            let is_free = matches!(column.entry.meaning, Meaning::Unknown | Meaning::Ignore | Meaning::Name);
            match cell.and_then(Cell::text).filter(|text| is_free && text.len() > 1) {
                // A column "Unit" right of a value.
                Some(text)
                    if let Some(last) = entries.last_mut()
                        && last.at.column + 1 == at.column
                        && last.unit.is_none()
                        && last.meaning.field().is_some_and(|field| !field.unit.symbol.is_empty())
                        && Unit::parse(text).is_some_and(|unit| !unit.symbol.is_empty()) =>
                {
                    last.unit = Some(text);
                    continue;
                }
                Some(text)
                    if column.heading.label() != "ignore"
                        && (text.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_alphabetic))
                            || text.ends_with(['2', '₂']) && text.len() < 6) =>
                {
                    own_remarks.extend(Remark::in_list(at, text));
                    entries.extend(
                        remark::quantities(labels, at, text)
                            .into_iter()
                            .filter(|_| cell.is_some_and(|cell| !cell.is_quantity())),
                    );
                }
                _ => {}
            }
            // A column of letters may hold P and V, or D and S.
            if let Some(text) = cell
                .and_then(Cell::text)
                .filter(|text| known::VACUUM_LETTERS.has(text) && matches!(column.entry.meaning, Meaning::Unknown))
            {
                own_remarks.push(Remark { modes: vec![("vacuum", false)], ..Remark::of(at, text) });
            }
            // "Vacuum | x" ticks what its heading says.
            if is_free
                && cell.is_some_and(|cell| {
                    *cell == Cell::Flag(true) || cell.text().is_some_and(|text| known::TICKED_IN_LIST.has(text))
                })
            {
                own_remarks.extend(
                    Some(Remark { is_ticked: true, ..Remark::of(at, column.entry.label) })
                        .filter(Remark::says_something),
                );
            }
            entries.push(Entry {
                at,
                cell: cell.filter(|cell| !cell.is_dash()).map(Cow::Borrowed),
                ..column.entry.clone()
            });
        }
        let is_unheaded = |cell: &&(u32, Cell)| {
            self.segment.columns.binary_search_by_key(&cell.0, |column| column.heading.at.column).is_err()
        };
        for (column, cell) in row.cells.iter().filter(is_unheaded) {
            let (at, sense) = (
                row.at(*column),
                Sense { meaning: Meaning::Unknown, certainty: Certainty::Guessed, terms: Terms::default() },
            );
            own_remarks.extend(cell.text().map(|text| Remark::of(at, text)).filter(Remark::says_something));
            entries.extend(
                cell.text()
                    .filter(|_| cell.is_word())
                    .into_iter()
                    .flat_map(|text| remark::quantities(labels, at, text)),
            );
            // The first column may number the rows.
            if *column > self.segment.columns[0].heading.at.column {
                entries.push(Entry {
                    at,
                    cell: Some(Cow::Borrowed(cell)),
                    column: Some([0.0; 2]),
                    ..Entry::new(sense, "", self.segment.header[0].at(*column))
                });
            }
        }
        let is_between = |at: Address| at.sheet == row.sheet && (self.body.0..=self.body.1).contains(&at.row);
        for shared in
            around.entries.iter().rev().filter(|entry| entry.cell.is_some() && !matches!(entry.meaning, Meaning::Name))
        {
            let is_answer = shared.certainty == Certainty::Answered && is_between(shared.at);
            let is_own = |own: &Entry| {
                own.cell.is_some()
                    && !matches!(own.meaning, Meaning::Unknown)
                    && std::mem::discriminant(&own.meaning) == std::mem::discriminant(&shared.meaning)
                    && own.meaning.field().map(|field| field.name) == shared.meaning.field().map(|field| field.name)
            };
            if if is_answer {
                shared.at.row == row.index
            } else {
                self.holds_for(shared.at, row)
                    && (shared.certainty == Certainty::Guessed || !entries.iter().any(is_own))
            } {
                let is_unsure = is_between(shared.at) && !is_answer && shared.meaning.is_given();
                entries.push(Entry {
                    certainty: if is_unsure { Certainty::Guessed } else { shared.certainty },
                    ..shared.clone()
                });
            }
        }
        // The nearest first. Of the sub-headings only the last one counts.
        let start = self.segment.header[0].index;
        let heading = around
            .headings
            .iter()
            .map(|heading| heading.0.row)
            .filter(|&at| at < row.index && (at > self.body.0 || at + 3 > start) && self.body.0 < row.index)
            .max();
        let is_current = |at: Address| {
            self.holds_for(at, row) && (!is_between(at) || heading.is_none_or(|heading| at.row + 1 >= heading))
        };
        let remarks: Vec<&Remark> =
            own_remarks.iter().chain(around.remarks.iter().rev().filter(|remark| is_current(remark.at))).collect();
        let tables = self.tables(case, rows, &entries);
        Assembly {
            remarks: &remarks,
            tables: &tables,
            habits: &self.habits,
            fallback: self.options.method,
            mark: self.mark,
            is_form: false,
        }
        .read(case, entries)
    }

    /// The case's own rows as a table, or its share of a table that stands apart.
    fn tables(&self, case: &mut Case, rows: std::ops::Range<usize>, entries: &[Entry]) -> Vec<RouteTable<'a>> {
        let (segment, row) = (self.segment, self.segment.rows[rows.start]);
        let name = entries.iter().find(|entry| matches!(entry.meaning, Meaning::Name)).and_then(Entry::cell);
        if rows.len() > 1 {
            let column =
                |column: &Column<'a>| Some(route::Column { heading: column.heading.clone(), part: Some(column.part?) });
            let columns: Vec<_> = segment.columns.iter().filter_map(column).collect();
            let span = (columns[0].index(), columns[0].index());
            let (sheet, labels, log) = (self.list.sheet, &self.options.labels, Log::new(&case.questions.book));
            return vec![RouteTable {
                sheet,
                labels,
                header: segment.header,
                span,
                columns,
                rows: segment.rows[rows].to_vec(),
                log,
            }];
        }
        let is_named = |column: &Column| {
            matches!(column.entry.meaning, Meaning::Name) && name.is_some() && {
                let neighbours =
                    [rows.start.wrapping_sub(1), rows.end].into_iter().filter_map(|index| segment.rows.get(index));
                neighbours.into_iter().any(|other| {
                    segment
                        .columns
                        .iter()
                        .filter(|column| column.entry.is_input("mass_flow_kg_h"))
                        .chain([column])
                        .all(|column| other.get(column.heading.at.column) == row.get(column.heading.at.column))
                })
            }
        };
        if let Some(column) = segment.columns.iter().find(|column| self.has_sections && is_named(column)) {
            let question = || {
                confirm(say!(
                    "Several rows have the same “{label}”, and each was read as a line of its own. If they are sections of one, leave the duty blank in all but the first.",
                    label = quoted(column.heading.label())
                ))
            };
            case.questions.ask(Topic { kind: "sections", at: column.heading.at, words: "" }, "confirm", question);
        }
        if self.list.around.tables.is_empty()
            || entries.iter().any(|entry| {
                matches!(entry.meaning, Meaning::Route(_)) && entry.cell.is_some() && !entry.terms.has(terms::TOTAL)
            })
        {
            return vec![];
        }
        // Its rows may name the line that they belong to.
        let own = |table: &RouteTable<'a>| {
            let names: Vec<_> = segment
                .rows
                .iter()
                .take(2000)
                .filter_map(|row| row.cells.first()?.1.text())
                .chain(name.and_then(Cell::text))
                .collect();
            let line = |row: &'a Row| table.names(row).filter_map(Cell::text).find(|text| names.contains(text));
            let mut current = None;
            let rows = table.rows.iter().copied().filter(|row| {
                current = line(row).or(current);
                current.is_none() || current == name.and_then(Cell::text)
            });
            Some(RouteTable { rows: rows.collect(), ..table.clone() }).filter(|table| !table.rows.is_empty())
        };
        let tables: Vec<RouteTable> = self.list.around.tables.iter().filter_map(own).collect();
        if let Some(second) = tables.get(1) {
            let question =
                t("There is more than one route table. All were read as one route, for every case of the list.");
            case.questions.ask(Topic { kind: "routes", at: second.at(), words: "" }, "confirm", || confirm(question));
        }
        tables
    }
}
