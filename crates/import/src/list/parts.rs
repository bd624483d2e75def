//! The parts of a list: its headers, the rows that are cases, and the rows around and between them.

use vtcalc_model::{Kind, say};
use vtcalc_sheet::route::{Marker, Part};

use crate::doubt::{COUNT, IGNORE, Log, Topic, count_or_not};
use crate::draft::Draft;
use crate::entry::Entry;
use crate::grid::{Cell, Row, Sheet};
use crate::header::{self, Heading};
use crate::labels::{Labels, Meaning, is_material};
use crate::terms::Certainty;
use crate::{form, known, route};

/// The first header is looked for in this many rows.
const HEADER_ROWS: usize = 200;
const ALL: std::ops::RangeInclusive<u32> = 0..=u32::MAX;

pub struct Column<'a> {
    pub heading: Heading<'a>,
    /// The entry of each of its cells, without the cell.
    pub entry: Entry<'a>,
    /// What it holds in a route of several rows.
    pub part: Option<Part>,
}

/// A header with the rows under it.
pub struct Segment<'a> {
    pub header: &'a [Row],
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<&'a Row>,
}

pub struct List<'a> {
    pub sheet: &'a Sheet,
    pub segments: Vec<Segment<'a>>,
    /// What the rows that are no cases hold.
    pub around: Draft<'a>,
}

impl<'a> Segment<'a> {
    fn new(sheet: &'a Sheet, labels: &Labels, header: &'a [Row], units: Option<&'a Row>) -> Segment<'a> {
        let column = |heading: Heading<'a>| {
            let label = Entry::new(heading.sense(labels), heading.label(), heading.at);
            let entry = Entry {
                unit: heading.unit,
                beside: heading.terms(),
                among_results: heading.is_among_results(labels),
                column: Some([0.0; 2]),
                ..label
            };
            Column { part: route::part_of(labels, &heading), heading, entry }
        };
        let rows: Vec<&Row> = header.iter().chain(units).collect();
        Segment {
            header,
            columns: header::headings(sheet, &rows, &ALL).into_iter().map(column).collect(),
            rows: vec![],
        }
    }

    fn at(sheet: &'a Sheet, labels: &Labels, rows: &'a [Row]) -> Option<Segment<'a>> {
        let is_label =
            |cell: &Cell| header::is_heading(cell) || cell.text().is_some_and(|text| labels.find(text).is_some());
        if rows.first()?.cells.len() < 3 || !rows[0].cells.iter().take(1000).all(|cell| is_label(&cell.1)) {
            return None;
        }
        let segment = Segment::new(sheet, labels, header::rows(rows, &ALL, |_| false), None);
        let is_duty = |column: &Column| {
            ["mass_flow_kg_h", "end_velocity_m_s", "start_velocity_m_s"].iter().any(|name| column.entry.is_input(name))
        };
        (segment.inputs().count() >= 4 && segment.inputs().any(is_duty)).then_some(segment)
    }

    fn inputs(&self) -> impl Iterator<Item = &Column<'a>> {
        self.columns
            .iter()
            .filter(|column| column.entry.meaning.is_given() && column.entry.certainty > Certainty::Guessed)
    }

    /// A column under an unknown heading, such as "Medium", is the solid if it names solids.
    fn find_material(&mut self) {
        let Some(material) = Meaning::parse("material") else { return };
        if self.inputs().any(|column| column.entry.is_input("material")) {
            return;
        }
        for Column { entry, heading, .. } in &mut self.columns {
            let cells = self.rows.iter().take(20).filter_map(|row| row.get(heading.at.column));
            let mut names = cells.filter(|cell| !cell.is_ditto()).map(|cell| cell.text().is_some_and(is_material));
            if matches!(entry.meaning, Meaning::Unknown) && names.clone().any(|is_known| is_known) {
                entry.meaning = material;
                entry.certainty = if names.all(|is_known| is_known) { Certainty::Composed } else { Certainty::Guessed };
                return;
            }
        }
    }

    /// Asks once about all rows that a word withdraws.
    fn remove_withdrawn(&mut self, log: &mut Log) {
        let word = |row: &'a Row| {
            let mut texts = row.cells.iter().filter_map(|cell| Some((row.at(cell.0), cell.1.text()?)));
            texts.find(|(_, text)| known::WITHDRAWN.has_ignoring_ascii_case(text))
        };
        let Some((at, words)) = self.rows.iter().find_map(|row| word(row)) else { return };
        let question = || {
            count_or_not(say!("Do the rows count that are marked as withdrawn, as this one is by “{words}”?", words))
        };
        if self.rows.iter().any(|row| word(row).is_none())
            && log.ask(Topic { kind: "withdrawn", at, words }, IGNORE, question) != COUNT
        {
            self.rows.retain(|row| word(row).is_none());
        }
    }

    /// How much of its header is understood.
    fn score(&self) -> usize {
        self.inputs()
            .map(|column| 2 + usize::from(column.entry.unit.is_some()) + usize::from(column.entry.among_results))
            .sum()
    }

    /// Whether a row is a case or a part of one: no note, sum, or label with its value.
    fn holds(&self, row: &Row, labels: &Labels) -> bool {
        let cells = || self.inputs().filter_map(|column| row.get(column.heading.at.column));
        let first = row.cells[0].1.text().unwrap_or_default();
        let is_full =
            row.cells.len() >= self.columns.len().min(5) && cells().filter(|cell| !cell.is_word()).count() >= 2;
        let is_label = || {
            !is_full
                && labels.find(first).is_some_and(|found| {
                    matches!(found.0, Meaning::Input(_) | Meaning::Project | Meaning::Method | Meaning::Ignore)
                })
        };
        let is_sum = || {
            row.cells.len() < self.columns.len()
                && first.len() < 24
                && (labels.marker(first) == Some(Marker::Sum) || vtcalc_sheet::sums::names_a_sum(first))
        };
        let is_element = || {
            self.columns
                .iter()
                .any(|column| matches!(column.part, Some(Part::Element)) && row.get(column.heading.at.column).is_some())
                && row.cells[0].0 > self.columns[0].heading.at.column
        };
        (cells().any(|cell| !cell.is_word()) || cells().count() > 2 || is_element())
            && !first.starts_with("# ")
            && !is_label()
            && !is_sum()
    }
}

impl<'a> List<'a> {
    pub fn find(sheet: &'a Sheet, labels: &'a Labels, log: &Log) -> Option<List<'a>> {
        let rows = &sheet.rows[..];
        // A row of group headings belongs to the header only if more is understood with it.
        let header = |position: usize| {
            let segment = Segment::at(sheet, labels, &rows[position..])?;
            let lower = Segment::at(sheet, labels, &rows[position + 1..]).filter(|_| segment.header.len() > 1);
            lower
                .is_none_or(|lower| {
                    lower.score() < segment.score()
                        || lower.score() == segment.score()
                            && rows[position].cells.len() >= rows[position + 1].cells.len()
                })
                .then_some(segment)
        };
        let (start, first) =
            (0..rows.len().min(HEADER_ROWS)).find_map(|position| Some((position, header(position)?)))?;
        let has_lengths = first.inputs().any(|column| column.part.is_some_and(Part::is_length));
        let tables = if has_lengths {
            vec![]
        } else {
            [&rows[..start], &rows[start + first.header.len()..]]
                .into_iter()
                .flat_map(|rows| route::find(sheet, labels, &rows[..rows.len().min(5000)], log))
                .collect()
        };
        let (mut others, mut position) = (rows[..start].iter().collect::<Vec<_>>(), start + first.header.len());
        let mut segments = vec![first];
        while let (Some(row), Some(segment)) = (rows.get(position), segments.last_mut()) {
            position += 1;
            let is_words = row.cells.len() > 1 && row.cells.iter().rev().all(|cell| header::is_heading(&cell.1));
            let is_unit = |cell: &(u32, Cell)| {
                cell.1.text().is_some_and(|text| vtcalc_model::unit::Unit::parse(text).is_some()) && !cell.1.is_ditto()
            };
            if tables.iter().any(|table| table.covers(row.at(table.at().column))) {
                others.push(row);
            } else if let Some(next) = is_words.then(|| header(position - 1)).flatten() {
                position += next.header.len() - 1;
                // A header that is repeated without its units keeps them.
                let is_repeated = next.header.len() == 1 && row.cells == segment.header[0].cells;
                segments.extend((!is_repeated).then_some(next));
            } else if is_words && row.cells.iter().filter(|cell| is_unit(cell) && !cell.1.is_dash()).count() > 1 {
                let next = Segment::new(sheet, labels, segment.header, Some(row));
                segments.push(next);
            } else if segment.holds(row, labels) {
                segment.rows.push(row);
            } else if row.cells[0].1.text().is_none_or(|first| !vtcalc_sheet::sums::names_a_sum(first)) {
                others.push(row);
            }
        }
        let mut log = log.clone();
        for segment in &mut segments {
            segment.remove_withdrawn(&mut log);
            segment.find_material();
            let Segment { columns, rows, .. } = segment;
            for column in columns.iter_mut().filter(|column| {
                column.entry.unit.is_none()
                    && !matches!(column.entry.meaning, Meaning::Name | Meaning::Method | Meaning::Ignore)
                    && column.entry.meaning.field().is_none_or(|field| matches!(field.kind, Kind::Number(_)))
            }) {
                let cells = rows
                    .iter()
                    .filter_map(|row| row.get(column.heading.at.column))
                    .filter(|cell| cell.own_unit().is_none());
                let sizes = cells.filter_map(|cell| cell.number(None)).map(f64::abs).filter(|size| *size > 0.0);
                column.entry.column = Some(
                    sizes.map(|size| [size; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default(),
                );
            }
        }
        let mut around = form::scan(sheet, labels, others, tables, log);
        around.remarks.iter_mut().for_each(|remark| remark.is_title &= remark.at.row < rows[start].index);
        Some(List { sheet, segments, around })
    }

    /// The cells that should hold numbers.
    pub fn numbers(&self) -> impl Iterator<Item = &Cell> {
        self.segments.iter().flat_map(|segment| {
            let is_number = |column: &&Column| {
                column.entry.meaning.field().is_some_and(|field| matches!(field.kind, Kind::Number(_)))
            };
            segment
                .columns
                .iter()
                .filter(is_number)
                .flat_map(|column| segment.rows.iter().filter_map(|row| row.get(column.heading.at.column)))
        })
    }
}
