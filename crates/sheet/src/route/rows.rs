//! From a table's rows to the route: its markers, its values and its sums.

use vtcalc_catalog::{MOST_BENDS, SPREAD_COLUMNS, case_fields};
use vtcalc_model::field::Table;
use vtcalc_model::unit::tidy;
use vtcalc_model::{Code, Error, Field, Kind, Record, t};

use super::cells::{Cells, Column, Fault, Route, add_bends, add_pipe, is_typed_zero, value};
use super::description::Description;
use super::element::{self, Words};
use super::names::{Marker, is_word};
use super::part::Part;
use super::points;
use super::sums::{self, Typed};

/// What the columns say about all rows.
struct Shape {
    has_words: bool,
    /// A column of lengths alone leaves it to the rows' names which of them rise.
    only_lengths: bool,
    counts_bends: bool,
    /// Some column is none of the route's own fields.
    is_derived: bool,
}

/// Reads the rows under a header. A fault of the whole table has the row after the last.
pub fn read(columns: &[Column], cells: &impl Cells) -> Result<Route, Fault> {
    let mut route = Route { rows: Vec::with_capacity(cells.rows().min(64)), ..Route::default() };
    let Some((field, Kind::Table(table))) = case_fields().get("route").map(|field| (field, &field.kind)) else {
        return Ok(route);
    };
    let has = |wanted: fn(Part) -> bool| columns.iter().any(|column| wanted(column.part));
    let shape = Shape {
        has_words: has(|part| matches!(part, Part::Element | Part::Orientation | Part::Count)),
        only_lengths: !has(|part| part.is_length() && !part.is("length_m") && !part.is("equivalent_length_m")),
        counts_bends: has(|part| part.is("bends_90") || part.is("bends_45") || matches!(part, Part::Turn)),
        is_derived: has(|part| !matches!(part, Part::Field(_))),
    };
    let are_positions = has(Part::is_coordinate);
    if are_positions {
        points::read(columns, cells, &mut route)?;
    } else {
        read_rows(columns, cells, &shape, (field, table), &mut route)?;
    }
    // A marker opens the table at its own end of the line, or closes it there.
    route.from_end = (0..cells.rows()).find_map(|row| {
        let marker = cells.marker(row).filter(|marker| matches!(marker, Marker::LineEnd | Marker::LineStart))?;
        let opens = route.rows.first().is_none_or(|first| first.1 >= row);
        Some(((marker == Marker::LineEnd) == opens, row))
    });
    share_out_bends(columns, cells, &mut route);
    let is_rewritten = shape.is_derived || shape.only_lengths;
    for (record, row) in &route.rows {
        let in_range = || if is_rewritten { table.columns.accept(record.clone()).map(drop) } else { Ok(()) };
        in_range().and_then(|()| (table.verify_row)(record)).map_err(|error| Fault {
            row: *row,
            column: None,
            error,
        })?;
    }
    field.check_row_count(table, route.rows.len()).map_err(|error| Fault { row: cells.rows(), column: None, error })?;
    Ok(route)
}

/// A column refuses more bends than a row may have, since such a number is more likely an angle. Words leave no doubt,
/// so their row becomes several.
fn share_out_bends(columns: &[Column], cells: &impl Cells, route: &mut Route) {
    let bends = |row: &Record| row.number("bends_90").unwrap_or(0.0) + 0.5 * row.number("bends_45").unwrap_or(0.0);
    if route.rows.iter().all(|(row, _)| bends(row) <= MOST_BENDS) {
        return;
    }
    let element = columns.iter().find(|column| matches!(column.part, Part::Element));
    let shared = |(mut record, row): (Record, usize)| {
        let words = element.and_then(|column| cells.text(row, column)).or(cells.name(row));
        let is_counted = words.is_some_and(|words| Description::of(words).count.is_some());
        let pieces = if is_counted { (bends(&record) / MOST_BENDS).ceil().clamp(1.0, 25.0) } else { 1.0 };
        for name in SPREAD_COLUMNS {
            record.set(name, record.number(name).map(|value| value / pieces));
        }
        let further = record.only(|name| name != "added_gas_nm3_h");
        std::iter::once(record).chain(std::iter::repeat_n(further, pieces as usize - 1)).map(move |piece| (piece, row))
    };
    route.rows = route.rows.drain(..).flat_map(shared).collect();
}

fn read_rows(
    columns: &[Column],
    cells: &impl Cells,
    shape: &Shape,
    (field, table): (&Field, &Table),
    route: &mut Route,
) -> Result<(), Fault> {
    let (mut level, mut pipes) = (None, 0);
    for row in 0..cells.rows() {
        let record = match cells.marker(row) {
            Some(Marker::Sum) => read_sums(columns, cells, row),
            marker => read_row(columns, cells, (row, marker.is_some()), shape, &mut level, route)?,
        };
        // The toolbox pads its table with rows that hold nothing but a bore.
        if record.iter().any(|(name, _)| name != "diameter_mm") {
            pipes += usize::from(cells.marker(row) != Some(Marker::Sum));
            field.check_row_count(table, pipes.max(1)).map_err(|error| Fault {
                row: cells.rows(),
                column: None,
                error,
            })?;
            route.rows.push((record, row));
        }
    }
    let name = |row: usize| if cells.marker(row) == Some(Marker::Sum) { Some("Sum") } else { cells.name(row) };
    let typed: Vec<_> = route.rows.iter().map(|(values, row)| Typed { name: name(*row), values }).collect();
    let mut is_pipe = sums::find_pipe(&typed, &table.columns)
        .map_err(|(index, error)| {
            let is_at_fault =
                |column: &&Column| error.field.as_deref().is_some_and(|path| path.ends_with(column.part.key()));
            Fault {
                row: route.rows[index].1,
                column: columns.iter().find(is_at_fault).map(|column| column.index),
                error,
            }
        })?
        .into_iter();
    route.rows.retain(|_| is_pipe.next() == Some(true));
    Ok(())
}

fn read_row(
    columns: &[Column],
    cells: &impl Cells,
    (row, is_marker): (usize, bool),
    shape: &Shape,
    level: &mut Option<f64>,
    route: &mut Route,
) -> Result<Record, Fault> {
    let mut record = Record::new();
    let mut words =
        Words { element: None, is_name: true, orientation: None, count: None, counts_bends: shape.counts_bends };
    let (mut rise, mut turn) = (0.0, None);
    for column in columns {
        let text = || cells.text(row, column).filter(|text| text.contains(|c: char| !"-–— ".contains(c)));
        let number = || Ok(value(cells, row, column)?.as_number());
        match column.part {
            // A marker's name may stand in the first column of lengths.
            _ if is_marker && text().is_some_and(is_word) => {}
            Part::Field(field) => record.push(field.name, value(cells, row, column)?),
            Part::Element => (words.element, words.is_name) = (text(), text().is_none()),
            Part::Orientation => words.orientation = text(),
            Part::Count => words.count = number()?.or_else(|| is_typed_zero(cells, row, column).then_some(0.0)),
            Part::Down => rise -= number()?.unwrap_or(0.0).abs(),
            Part::Turn => turn = number()?,
            Part::Level => {
                let Some(here) = number()?.or_else(|| is_typed_zero(cells, row, column).then_some(0.0)) else {
                    continue;
                };
                rise += here - level.replace(here).unwrap_or(here);
                route.by_position = true;
            }
            Part::Axis(_) | Part::Point(_) | Part::Step(_) => {}
        }
    }
    if !shape.is_derived && !shape.only_lengths && (shape.counts_bends || !record.is_empty()) && !record.has("length_m")
    {
        return Ok(record);
    }
    let mut guess = |error: Option<Error>| route.guesses.extend(error.map(|error| Fault { row, column: None, error }));
    if words.count == Some(0.0) {
        // Desktop Excel sends a blank count as 0.
        words.count = None;
        let message = t("The count is 0 or blank. Enter it, or leave the row out.");
        guess((!record.is_empty() || words.element.is_some()).then(|| Error::new(Code::InvalidValue, message)));
    }
    if rise != 0.0 {
        if record.has("vertical_m") {
            let message = t("The row both rises and falls. Give each a row.");
            return Err(Fault { row, column: None, error: Error::new(Code::ConflictingFields, message) });
        }
        record.set("vertical_m", tidy(rise));
    }
    if let Some(turn) = turn {
        // The count then belongs to the bends, unless the row has pipe too.
        let count = if record.iter().all(|(name, _)| name == "diameter_mm") { words.count.take() } else { None };
        add_bends(&mut record, turn, count.unwrap_or(1.0));
    }
    if words.element.is_none() && !is_marker {
        words.element = cells.name(row).filter(|name| !sums::names_a_sum(name));
    }
    let is_described = shape.has_words || shape.only_lengths || record.is_empty();
    if is_described && !is_marker && !cells.name(row).is_some_and(sums::names_a_sum) {
        guess(element::apply(&mut record, &words));
    }
    if let (Some(length), Some(height), false) =
        (record.number("length_m"), record.number("vertical_m"), record.has("horizontal_m"))
        && height.abs() <= length
    {
        let message = t(
            "The row has a length and a height, and the length may or may not include the height. Give either the horizontal length and the height, or the length with its angle.",
        );
        guess((height.abs() < length).then(|| Error::new(Code::ConflictingFields, message).at("length_m")));
        record.remove("length_m");
        record.remove("angle_deg");
        if height.abs() < length {
            add_pipe(&mut record, tidy(length - height.abs()), 0.0);
        }
    }
    Ok(record)
}

/// A sum may pass a single row's range, and one that cannot be read checks nothing.
fn read_sums(columns: &[Column], cells: &impl Cells, row: usize) -> Record {
    // Up and down, and bends by their angle, add up in other ways than the route's own fields.
    let is_netted = |name: &str| {
        let feeds = |part: Part| match part {
            Part::Down => name == "vertical_m",
            Part::Turn => name.starts_with("bends"),
            Part::Count => true,
            _ => false,
        };
        columns.iter().any(|column| feeds(column.part))
    };
    let mut sums = Record::new();
    for column in columns.iter().filter(|column| !cells.is_nil(row, column)) {
        if let Part::Field(field) = column.part
            && !is_netted(field.name)
        {
            sums.push(field.name, cells.accept(row, column, &field.clone().range(f64::MIN, f64::MAX)).ok());
        }
    }
    sums
}
