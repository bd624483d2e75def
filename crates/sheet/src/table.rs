//! Reads a range as a table: by its header if it has one, else by position.

use vtcalc_model::field::{Presence, Table};
use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::{Code, Error, Field, Kind, Message, Record, Result, Units, Value, number, say, t};

use crate::cell::Cell;
use crate::route::{self, Fault, Marker, Part};

#[derive(Clone, Debug)]
pub(super) struct Read {
    pub value: Value,
    /// Known where a toolbox marker row opens the table.
    pub from_end: Option<bool>,
}

#[derive(Clone, Copy)]
enum Column<'a> {
    /// `group` names the group that holds the field, such as a run's `case`.
    Field {
        field: &'a Field,
        group: Option<&'static str>,
        unit: Option<&'a str>,
    },
    Route(Part, Option<&'a str>),
    /// Names, remarks or results.
    Skipped,
    /// It must stay empty.
    Unnamed,
}

pub(super) fn read<'a>(
    field: &Field,
    table: &Table,
    rows: impl Iterator<Item = &'a [Cell<'a>]> + Clone,
) -> Result<Read> {
    let is_metric_route = field.name == "route" && field.metric.is_none();
    if let Some(value) = is_metric_route.then(|| route::plain::read(table, rows.clone())).flatten() {
        return Ok(Read { value, from_end: None });
    }
    let mut rows = rows.enumerate().peekable();
    while rows.next_if(|(_, row)| row.iter().all(Cell::is_blank_or_zero)).is_some() {}
    let (first, is_route) = (rows.peek().map_or(&[][..], |row| row.1), field.name == "route");
    let columns =
        match header(table, first, is_route).map_err(|error| error.prefixed(field.label).within(field.name))? {
            Some(columns) => rows.next().map(|_| columns).unwrap_or_default(),
            None => by_position(table, first, is_route),
        };
    if is_route {
        return read_route(field, table, &columns, rows);
    }
    let mut accepted = vec![];
    for (index, cells) in rows.filter(|(_, row)| !row.iter().all(Cell::is_blank_or_zero)) {
        let in_row = |error| field.in_row(error, index, index + 1);
        let row = read_row(table, &columns, cells).map_err(in_row)?;
        if !row.is_empty() {
            field.check_row_count(table, accepted.len() + 1)?;
            table.columns.require(&row).and_then(|()| (table.verify_row)(&row)).map_err(in_row)?;
            accepted.push(row);
        }
    }
    field.check_row_count(table, accepted.len())?;
    Ok(Read { value: accepted.into(), from_end: None })
}

/// A route's row: its index in the range, its cells, its name and its marker.
struct Line<'a>(usize, &'a [Cell<'a>], Option<&'a str>, Option<Marker>);

impl route::Cells for Vec<Line<'_>> {
    fn rows(&self) -> usize {
        self.len()
    }

    fn name(&self, row: usize) -> Option<&str> {
        self[row].2
    }

    fn marker(&self, row: usize) -> Option<Marker> {
        self[row].3
    }

    fn text(&self, row: usize, column: &route::Column) -> Option<&str> {
        self[row].1.get(column.index)?.as_text()
    }

    fn is_nil(&self, row: usize, column: &route::Column) -> bool {
        self[row].1.get(column.index).is_none_or(Cell::is_blank_or_zero)
    }

    fn accept(&self, row: usize, column: &route::Column, field: &Field) -> Result<Value> {
        self[row].1.get(column.index).map_or(Ok(Value::Null), |cell| cell.accept_as_typed(field, column.unit))
    }
}

/// The unit of a route's column that states none, where the input is in US units.
fn us_unit(part: Part) -> Option<&'static str> {
    match part {
        Part::Field(field) => Some(field.in_units(Units::Us).unit.symbol).filter(|symbol| *symbol != field.unit.symbol),
        Part::Down | Part::Level | Part::Axis(_) | Part::Point(_) | Part::Step(_) => Some("ft"),
        Part::Element | Part::Orientation | Part::Count | Part::Turn => None,
    }
}

fn read_route<'a>(
    field: &Field,
    table: &Table,
    columns: &[Column],
    rows: impl Iterator<Item = (usize, &'a [Cell<'a>])>,
) -> Result<Read> {
    let part = |(index, column): (usize, &Column<'_>)| {
        if let Column::Route(part, _) = column { Some((index, *part)) } else { None }
    };
    let unit = |index: usize| if let Column::Route(_, unit) = columns[index] { unit } else { None };
    let parts: Vec<_> = columns
        .iter()
        .enumerate()
        .filter_map(part)
        .map(|(index, part)| route::Column {
            index,
            part,
            unit: unit(index).or_else(|| field.metric.and(us_unit(part))),
        })
        .collect();
    // A row of zeros may be a point.
    let keeps_zeros = parts.iter().any(|column| column.part.is_coordinate());
    let mut lines = Vec::with_capacity(16);
    for (index, cells) in rows.filter(|(_, row)| keeps_zeros || !row.iter().all(Cell::is_blank_or_zero)) {
        let names = || {
            let is_name =
                |column: &Column| matches!(column, Column::Skipped | Column::Unnamed | Column::Route(Part::Element, _));
            cells.iter().zip(columns).filter(move |(_, column)| is_name(column)).filter_map(|(cell, _)| cell.as_text())
        };
        let marker = names().next().and_then(route::marker);
        let is_stray = |(position, cell): &(usize, &Cell)| {
            !cell.is_blank_or_zero() && matches!(columns.get(*position), None | Some(Column::Unnamed))
        };
        // The toolbox's marker rows may hold anything in the columns that we skip.
        if let Some((position, _)) = cells.iter().enumerate().find(is_stray).filter(|_| marker.is_none()) {
            return Err(field.in_row(unnamed_column(table, position), index, index + 1));
        }
        lines.push(Line(index, cells, names().find(|name| route::is_word(name)).or(names().next()), marker));
    }
    let placed = |fault: Fault| match lines.get(fault.row).map(|line| line.0) {
        None => fault.error,
        Some(index) if fault.error.field.as_deref().is_some_and(|path| path.starts_with("route")) => {
            fault.error.prefixed(say!("Row {n}", n = index + 1))
        }
        Some(index) => field.in_row(fault.error, index, index + 1),
    };
    let mut route = route::read(&parts, &lines).map_err(placed)?;
    if let Some(guess) = route.guesses.drain(..).next() {
        return Err(placed(guess));
    }
    // A marker that closes a table in flow order adds nothing to the default.
    let from_end = route.from_end.filter(|&(from_end, row)| from_end || row <= route.rows[0].1).map(|marked| marked.0);
    if route.by_position && from_end == Some(true) {
        route.reverse();
    }
    let from_end = if route.by_position { Some(false) } else { from_end };
    Ok(Read { value: route.rows.into_iter().map(|row| row.0).collect::<Vec<_>>().into(), from_end })
}

/// A heading such as `horizontal_m` names metres, even where bare numbers are in US units.
fn unit_in_name(field: &Field, heading: &str) -> Option<&'static str> {
    field
        .metric
        .map(|unit| unit.symbol)
        .filter(|symbol| *symbol != field.unit.symbol && fold(heading) == fold(field.name))
}

/// A first row without numbers is a header if it names a column, or has several words.
fn header<'a>(table: &'a Table, row: &'a [Cell], is_route: bool) -> Result<Option<Vec<Column<'a>>>> {
    let column = |heading: &'a str| {
        let find = |label: &str, unit: Option<&'a str>| {
            if is_route {
                let of_name = table.columns.by_label(label).and_then(|field| unit_in_name(field, label));
                return Part::named(label, unit).map(|part| Column::Route(part, unit.or(of_name)));
            }
            let own = table.columns.by_label(label).filter(|field| field.is_plain()).map(|field| (field, None));
            let in_group =
                || table.columns.iter().find_map(|group| Some((group.inner()?.by_label(label)?, Some(group.name))));
            own.or_else(in_group).map(|(field, group)| Column::Field {
                field,
                group,
                unit: unit.or(unit_in_name(field, label)),
            })
        };
        let (label, unit) = split_unit(heading);
        find(label, unit)
            .or_else(|| find(heading, None))
            .or_else(|| route::is_other_column(label).then_some(Column::Skipped))
    };
    let headings = || row.iter().filter_map(Cell::as_text);
    if row.iter().any(|cell| !cell.is_blank_or_zero() && cell.as_text().is_none()) {
        return Ok(None);
    }
    let names_one = headings().any(|heading| matches!(column(heading), Some(Column::Field { .. } | Column::Route(..))));
    if !names_one && headings().filter(|heading| route::is_word(heading)).count() < 2 {
        return Ok(None);
    }
    let mut columns: Vec<Column> = Vec::with_capacity(row.len());
    for cell in row {
        let next = match cell.as_text() {
            Some(heading) => column(heading).ok_or_else(|| table.columns.unknown(split_unit(heading).0))?,
            None => Column::Unnamed,
        };
        if let Column::Field { field, .. } = next
            && columns
                .iter()
                .any(|known| matches!(known, Column::Field { field: known, .. } if known.name == field.name))
        {
            return Err(field.given_twice());
        }
        if let Column::Route(part, _) = next
            && columns.iter().any(|known| matches!(known, Column::Route(known, _) if known.key() == part.key()))
        {
            return Err(table
                .columns
                .get(part.key())
                .cloned()
                .unwrap_or_else(|| Field::text(part.key(), t("Column")))
                .given_twice());
        }
        columns.push(next);
    }
    // Row names often have no heading.
    if let Some(first @ Column::Unnamed) = columns.first_mut() {
        *first = Column::Skipped;
    }
    Ok(Some(columns))
}

fn by_position<'a>(table: &'a Table, first: &[Cell], is_route: bool) -> Vec<Column<'a>> {
    let fields = table.positional.iter().filter_map(|name| table.columns.get(name));
    let starts_with_text = fields.clone().next().is_some_and(|field| matches!(field.kind, Kind::Text));
    // Only the toolbox's own row names open a column of names: any other word there is more likely a mistyped length.
    let name = first.first().and_then(Cell::as_text).filter(|_| !starts_with_text);
    let toolbox = name.is_some_and(|name| route::marker(name).is_some());
    let named =
        toolbox || name.is_some_and(|name| route::is_word(name) && name.len() > 3 && route::is_other_column(name));
    let unit = |field: &Field| {
        let in_metres = matches!(first.get(4), Some(Cell::Number(bore)) if *bore < 2.0)
            || first
                .get(4)
                .and_then(Cell::as_text)
                .is_some_and(|bore| bore.starts_with("0.") || bore.starts_with("0,"));
        (toolbox && in_metres && field.name == "diameter_mm").then_some("m")
    };
    let fields = fields.map(|field| match route::columns().get(field.name).filter(|_| is_route) {
        Some(field) => Column::Route(Part::Field(field), unit(field)),
        None => Column::Field { field, group: None, unit: None },
    });
    let results = std::iter::repeat_n(Column::Skipped, if toolbox { 8 } else { 0 });
    named.then_some(Column::Skipped).into_iter().chain(fields).chain(results).collect()
}

fn read_row(table: &Table, columns: &[Column], cells: &[Cell]) -> Result<Record> {
    let (mut row, mut grouped) = (Record::new(), None::<(&'static str, Record)>);
    for (position, cell) in cells.iter().enumerate() {
        match columns.get(position).unwrap_or(&Column::Unnamed) {
            Column::Field { field, group: Some(group), unit } => {
                let value = cell.accept(field, *unit).map_err(|error| error.within(group))?;
                grouped.get_or_insert((group, Record::new())).1.push(field.name, value);
            }
            Column::Field { field, unit, .. } => {
                // An optional column's 0 says nothing, and text cells may spell it as "0".
                let is_zero = |text: &str| number::parse(text, None).is_ok_and(|parsed| parsed.value == 0.0);
                let is_nil = cell.is_blank_or_zero() || cell.as_text().is_some_and(is_zero);
                if field.presence == Presence::Required || !is_nil {
                    row.push(field.name, cell.accept(field, *unit)?);
                }
            }
            Column::Unnamed if !cell.is_blank_or_zero() => return Err(unnamed_column(table, position)),
            Column::Unnamed | Column::Skipped | Column::Route(..) => {}
        }
    }
    if let Some((group, values)) = grouped.filter(|group| !group.1.is_empty()) {
        row.push(group, values);
    }
    Ok(row)
}

fn unnamed_column(table: &Table, position: usize) -> Error {
    if table.positional.is_empty() {
        let message = t("Every column needs a heading that names its field.");
        return Error::new(Code::InvalidValue, message);
    }
    let message = say!(
        "Column {column} holds a value, but has no heading. Without a header row the columns are: {names}.",
        column = position + 1,
        names = Message::join(table.positional, ", ")
    );
    Error::new(Code::InvalidValue, message)
}
