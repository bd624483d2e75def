//! Where the route tables of a sheet lie: their headers, their columns and their rows.

use vtcalc_model::label::split_unit;
use vtcalc_model::language::quoted;
use vtcalc_model::say;
use vtcalc_model::unit::{self, Unit};
use vtcalc_sheet::route::{self, Description, Element, Marker, Part};
use vtcalc_sheet::sums::names_a_sum;

use super::columns::{part_of, reconsider};
use super::table::{Column, RouteTable};
use crate::doubt::{COUNT, IGNORE, Log, Topic, count_or_not};
use crate::grid::{Cell, Row, Sheet};
use crate::header;
use crate::labels::{Labels, Meaning};
use crate::terms::{self, Terms};

/// No more are looked for on one sheet.
const MOST_TABLES: usize = 200;

/// Every route table among these rows of a sheet.
pub fn find<'a>(sheet: &'a Sheet, labels: &'a Labels, rows: &'a [Row], log: &Log) -> Vec<RouteTable<'a>> {
    let mut tables: Vec<RouteTable> = vec![];
    for (position, row) in rows.iter().enumerate() {
        let mut from = 0;
        while let Some(table) =
            header_at(sheet, labels, &rows[position..], from, log).filter(|_| tables.len() < MOST_TABLES)
        {
            from = table.span.1 + 1;
            // "1 | 12 | horizontal | 90° bend" is a row of the table above it.
            let is_row = |known: &RouteTable| {
                (known.span.0..=known.span.1).contains(&table.at().column) && known.has_quantity(row)
            };
            if !tables.iter().any(|known| known.covers(row.at(table.at().column)) || is_row(known)) {
                tables.push(table);
            }
        }
    }
    let headers: Vec<(u32, (u32, u32))> = tables.iter().map(|table| (table.header[0].index, table.span)).collect();
    for table in &mut tables {
        let last = table.header[table.header.len() - 1].index;
        let next = headers.iter().find(|(row, span)| *row > last && span.0 <= table.span.1 && span.1 >= table.span.0);
        let [start, end] =
            [last + 1, next.map_or(u32::MAX, |next| next.0)].map(|index| rows.partition_point(|row| row.index < index));
        take_rows(table, &rows[start..end], last);
    }
    tables
}

/// The header that starts in the first of these rows, at or right of column `from`.
fn header_at<'a>(
    sheet: &'a Sheet,
    labels: &'a Labels,
    rows: &'a [Row],
    from: u32,
    log: &Log,
) -> Option<RouteTable<'a>> {
    let row = &rows[0];
    let cells = &row.cells[row.cells.partition_point(|cell| cell.0 < from)..row.cells.len().min(200)];
    let text = |position: usize| cells[position].1.text().unwrap_or_default();
    // A label with a number or a unit right beside it belongs to a form.
    let is_heading = |position: usize| {
        let is_value =
            |cell: &Cell| !header::is_heading(cell) && cell.text().is_none_or(|text| labels.find(text).is_none());
        let is_next = |next: &&(u32, Cell)| next.0 <= cells[position].0 + 2;
        let is_unit = |cell: &Cell| cell.text().is_some_and(|text| Unit::parse(text).is_some());
        !is_value(&cells[position].1)
            && !cells.get(position + 1).filter(is_next).is_some_and(|next| is_value(&next.1) || is_unit(&next.1))
    };
    let candidates: Vec<usize> = (0..cells.len()).filter(|&position| is_heading(position)).collect();
    if candidates.len() < 2 {
        return None;
    }
    let part = |position: usize| {
        part_of(labels, header::headings(sheet, &[row], &(cells[position].0..=cells[position].0)).first()?)
    };
    let seed = candidates.into_iter().find(|&position| part(position).is_some_and(|part| part.is_length()))?;
    let belongs = |position: usize, neighbour: usize| {
        let is_known = route::is_other_column(text(position)) || part(position).is_some();
        let is_form = |found: (Meaning, _)| {
            matches!(found.0, Meaning::Input(_) | Meaning::Result(_) | Meaning::ResultsHeading | Meaning::Method)
        };
        let gap = cells[position].0.abs_diff(cells[neighbour].0);
        // A second table opens with the first one's heading.
        let repeats = position > seed && gap > 1 && (0..=seed).any(|earlier| text(earlier) == text(position));
        is_heading(position)
            && gap <= if is_known { 3 } else { 1 }
            && Unit::parse(text(position)).is_none()
            && !repeats
            && (is_known
                || !labels.find(text(position)).is_some_and(is_form)
                || gap == 1
                    && cells
                        .get(position + 1)
                        .is_none_or(|next| part(position + 1).is_some() || next.0 > cells[position].0 + 2))
    };
    let (mut first, mut last) = (seed, seed);
    while first > 0 && belongs(first - 1, first) {
        first -= 1;
    }
    while last + 1 < cells.len() && belongs(last + 1, last) {
        last += 1;
    }
    let merged = sheet.merged_across.get(&(row.index, cells[last].0)).copied();
    let mut span = (cells[first].0, merged.unwrap_or(cells[last].0));
    let is_words = |position: &usize| matches!(part(*position), Some(Part::Element));
    let is_data = |below: &Row| (first..=last).filter(is_words).any(|position| below.get(cells[position].0).is_some());
    let header = header::rows(rows, &(span.0..=span.1), is_data);
    while header[1..].iter().any(|below| below.get(span.1 + 1).is_some_and(header::is_heading))
        && row.get(span.1 + 1).is_none()
    {
        span.1 += 1;
    }
    let headings = header::headings(sheet, &header.iter().collect::<Vec<_>>(), &(span.0..=span.1));
    let mut columns: Vec<Column> =
        headings.into_iter().map(|heading| Column { part: part_of(labels, &heading), heading }).collect();
    reconsider(&mut columns);
    let parts = || columns.iter().filter_map(|column| column.part);
    let has_names =
        columns.first().is_some_and(|first| first.part.is_none() && route::is_other_column(first.heading.label()));
    let axes = parts().filter(|part| part.is_coordinate()).count();
    if !parts().any(Part::is_length) || parts().count() < 2 && !has_names || axes == 1 && parts().count() < 3 {
        return None;
    }
    // Row names often have no heading.
    if columns[0].part.is_some() && span.0 > from && row.get(span.0 - 1).is_none() {
        span.0 -= 1;
    }
    Some(RouteTable { sheet, labels, header, span, columns, rows: vec![], log: Log::new(&log.book) })
}

/// "Power | 15 | kW" and "Pressure [mbar] | 262" are no pipe.
fn has_other_unit(table: &RouteTable, row: &Row, name: &str) -> bool {
    let measured = table.measures().filter_map(|column| row.get(column)).filter(|cell| !cell.is_ditto());
    let units = split_unit(name).1.into_iter().chain(row.text(table.at().column + 1));
    let units = units
        .chain(measured.filter_map(|cell| cell.own_unit().or(cell.text().filter(|text| text.len() > 2))))
        .filter_map(Unit::parse);
    units.into_iter().any(|unit| {
        !unit.symbol.is_empty() && [unit::M, unit::DEGREE].iter().all(|&own| unit.convert(1.0, own).is_none())
    })
}

/// A table ends with its sum, at a form's label, or at a row that is not like the others. Sub-headings and footnotes
/// are no rows of it.
fn take_rows<'a>(table: &mut RouteTable<'a>, below: &'a [Row], mut last_filled: u32) {
    let (mut all_numbered, mut after_sum) = (None, false);
    let labels = table.labels;
    let is_label = |text: &str| {
        let is_form = |found: (Meaning, _)| {
            !matches!(found.0, Meaning::Route(_) | Meaning::Name | Meaning::Marker(_) | Meaning::Ignore)
        };
        labels.find(text).is_some_and(is_form)
    };
    let opens_form = |table: &RouteTable<'a>, row: &'a Row| {
        let mut lengths = table.parts().filter(|column| column.1.is_length());
        let is_term = table.marker(row).is_some()
            && !lengths.any(|column| row.get(column.0.index()).is_some_and(Cell::is_quantity));
        let has_unit_cell = row.text(table.at().column + 1).is_some_and(|unit| Unit::parse(unit) == Some(unit::M));
        !is_term
            && (table.name(row).is_some_and(|name| {
                is_label(name) || table.number(row).is_none() && (has_other_unit(table, row, name) || has_unit_cell)
            }) || table.measures().filter_map(|column| row.text(column)).any(is_label))
    };
    // A sum vouches for the rows above it.
    let within = below.iter().take(2000).take_while(|row| !opens_form(table, row));
    let sum = within
        .into_iter()
        .find(|row| table.marker(row) == Some(Marker::Sum))
        .filter(|row| table.has_quantity(row))
        .map(|row| row.index);
    for row in below {
        if opens_form(table, row) {
            break;
        }
        // Rows that are hidden or struck leave no gap.
        let is_blank = |index: u32| {
            !(table.span.0..=table.span.1).any(|column| table.sheet.marks.struck.contains(&(index, column)))
                && !table.sheet.marks.hides_row(index)
        };
        let (name, marker, after_gap) =
            (table.name(row), table.marker(row), (last_filled + 1..row.index).any(is_blank));
        let filled = || table.measures().filter_map(|column| row.get(column));
        let has_length = filled().any(|cell| !cell.is_word() && cell.number(None) != Some(0.0));
        let said = Description::of(name.unwrap_or_default());
        let is_part =
            matches!(said.element, Some(Element::Bend | Element::Diverter)) && name.is_some_and(|name| name.len() < 25);
        // A mistyped length is kept, to be refused.
        let is_slip = |cell: &Cell| {
            !cell.is_word() || !after_gap && (cell.shown().len() < 8 || table.names(row).next().is_some())
        };
        let is_described =
            table.parts().any(|(column, part)| matches!(part, Part::Element) && row.get(column.index()).is_some());
        let is_numbered = table.number(row).is_some();
        let is_spare = is_numbered
            && !after_sum
            && name.is_none_or(|name| route::is_other_column(name) && name.len() < 16)
            && !filled().any(Cell::is_word);
        if marker.is_none()
            && !is_spare
            && !filled().any(is_slip)
            && !((is_part || is_described) && (!after_gap || is_numbered))
        {
            continue;
        }
        if after_sum && marker.is_none() && !(is_numbered && has_length && name.is_none_or(route::is_other_column)) {
            break;
        }
        let is_plain = has_length && marker.is_none() && !name.is_some_and(names_a_sum);
        let is_odd = name.is_some_and(|name| !route::is_other_column(name))
            && !is_numbered
            && (after_gap && !table.rows.is_empty() || all_numbered == Some(true));
        if is_plain && (after_sum || is_odd && sum.is_none_or(|sum| sum < row.index)) {
            let words = name.unwrap_or_default();
            let is_pipe = after_sum
                || !Terms::of(words).has(terms::MARGIN | terms::RUNNING | terms::LENGTH | terms::OFFICE | terms::OLD)
                    && (said.element.is_some() || said.slope.is_some() || all_numbered == Some(false) || !after_gap);
            let question = || count_or_not(say!("Does the row “{name}” belong to the route?", name = quoted(words)));
            let topic = Topic { kind: "row", at: row.at(table.span.0), words };
            if table.log.ask(topic, if is_pipe { COUNT } else { IGNORE }, question) != COUNT {
                break;
            }
        }
        if is_plain {
            (all_numbered, after_sum) = (Some(all_numbered != Some(false) && is_numbered), false);
        }
        after_sum |= marker == Some(Marker::Sum) && !table.rows.is_empty();
        table.rows.push(row);
        last_filled = row.index;
    }
}
