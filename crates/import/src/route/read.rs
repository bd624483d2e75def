//! Puts the route tables of a case into it, in flow order.

use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::{Error, Field, Record, Result, Value, say, t};
use vtcalc_sheet::route::{self, Description, Element, Fault, Part, Route};
use vtcalc_sheet::sums::names_a_sum;

use super::direction::Setting;
use super::table::{Lent, RouteTable};
use super::{columns, direction};
use crate::bare::{self, Habits};
use crate::case::{Case, Source};
use crate::doubt::{COUNT, IGNORE, Log, Topic, choice, confirm, count_or_not};
use crate::grid::{Cell, Row};
use crate::remark::Remark;
use crate::terms::{self, Terms};

/// Pages with the same columns are one table, so that a sum may be carried over from one to the next.
fn join_pages<'a>(tables: &[RouteTable<'a>]) -> Vec<RouteTable<'a>> {
    let shape = |table: &RouteTable<'a>| {
        table
            .columns
            .iter()
            .map(|column| (column.index(), column.part.map(Part::key), column.heading.unit))
            .collect::<Vec<_>>()
    };
    let has_sum = |table: &RouteTable<'a>| table.rows.iter().any(|row| table.name(row).is_some_and(names_a_sum));
    let mut joined: Vec<RouteTable> = vec![];
    for table in tables {
        match joined.last_mut() {
            Some(last)
                if has_sum(table)
                    && shape(last) == shape(table)
                    && (last.sheet.index == table.sheet.index
                        || last.sheet.merged_down.is_empty() && table.sheet.merged_down.is_empty()) =>
            {
                last.rows.extend(&table.rows);
                last.log.absorb(&table.log);
            }
            _ => joined.push(table.clone()),
        }
    }
    joined
}

/// The tables follow each other.
pub fn read(
    case: &mut Case,
    tables: &[RouteTable],
    kind: Setting,
    mark: Option<DecimalMark>,
    habits: &Habits,
) -> Result<()> {
    let (mut whole, mut lines, mut settled, mut marked) = (Route::default(), Vec::<(&Row, usize)>::new(), vec![], None);
    for table in &join_pages(tables) {
        case.questions.absorb(&table.log);
        let mut table = columns::settle(table, &mut case.questions);
        let rows = std::mem::take(&mut table.rows);
        table.rows = rows.into_iter().filter(|row| counts(&table, row, &mut case.questions)).collect();
        let route = read_table(case, &mut table, mark, habits)?;
        whole.by_position |= route.by_position;
        marked = marked.or(route.from_end.map(|marked| marked.0));
        for (record, row) in route.rows {
            whole.rows.push((record, lines.len()));
            lines.push((table.rows[row], settled.len()));
        }
        settled.push(table);
    }
    let typed: Vec<(Record, &Row)> = whole.rows.iter().map(|(record, line)| (record.clone(), lines[*line].0)).collect();
    let from_end = match case.input.remove("route_order") {
        Some(order) => order.as_text() == Some("from_end"),
        None => direction::runs_from_end(&settled, &typed, marked, kind, &mut case.questions),
    };
    if from_end {
        whole.reverse();
    }
    for (index, (record, line)) in whole.rows.iter().enumerate() {
        let (row, table) = (lines[*line].0, &settled[lines[*line].1]);
        let given = route::columns().iter().filter(|field| record.has(field.name) || field.name == "diameter_mm");
        let source = |field: &'static Field| {
            let own = table.parts().find(|column| column.1.is(field.name));
            let filled =
                || table.parts().filter(|column| row.get(column.0.index()).is_some() && !column.1.is("diameter_mm"));
            let origin =
                || filled().find(|column| column.1.is_length() == field.name.ends_with("_m")).or(filled().next());
            let column = own.or_else(|| origin().filter(|_| record.has(field.name)))?;
            Some(Source { field, within: Some(("route", index)), at: row.at(column.0.index()) })
        };
        case.sources.extend(given.filter_map(source));
    }
    let mut rows: Vec<Record> = whole.rows.into_iter().map(|row| row.0).collect();
    // One bore throughout is the line's bore.
    let bore = rows.first().and_then(|row| row.number("diameter_mm"));
    if bore.is_some()
        && rows.iter().all(|row| row.number("diameter_mm") == bore)
        && case.input.number("diameter_mm").is_none_or(|form| Some(form) == bore)
    {
        let first =
            case.sources.iter().find(|source| source.within.is_some() && source.field.name == "diameter_mm").copied();
        case.sources
            .extend(first.filter(|_| !case.input.has("diameter_mm")).map(|source| Source { within: None, ..source }));
        case.input.set("diameter_mm", bore);
        rows.iter_mut().for_each(|row| drop(row.remove("diameter_mm")));
    }
    // A bore that is written only where it changes holds until the next one.
    let first_blank = rows.iter().skip_while(|row| !row.has("diameter_mm")).any(|row| !row.has("diameter_mm"));
    if let Some(table) = settled.first().filter(|_| {
        first_blank
            && rows
                .iter()
                .any(|row| row.has("diameter_mm") && row.number("diameter_mm") != case.input.number("diameter_mm"))
    }) {
        let wording = || {
            let choices =
                vec![choice("before", t("That of the row before")), choice("line", t("That of the whole line"))];
            (t("Some rows of the route have no bore. Which one holds for them?").into(), choices)
        };
        let assumed = if case.input.has("diameter_mm") { "line" } else { "before" };
        if case.questions.ask(Topic { kind: "blank_bore", at: table.at(), words: "" }, assumed, wording) == "before" {
            let (mut bore, count) = (None, rows.len());
            for index in (0..count).map(|index| if from_end { count - 1 - index } else { index }) {
                bore = rows[index].number("diameter_mm").or(bore);
                rows[index].set("diameter_mm", bore);
            }
        }
    }
    let too_many = vtcalc_catalog::case_fields()
        .get("route")
        .filter(|_| tables.len() > 1)
        .map(|field| field.accept(rows.clone().into()));
    too_many.transpose().map_err(|error| case.locate(error))?;
    case.input.set("route", Value::from(rows));
    Ok(())
}

/// Asks about a row whose words say more than its numbers.
fn counts(table: &RouteTable, row: &Row, log: &mut Log) -> bool {
    let is_read = |index: u32| table.parts().any(|column| column.0.index() == index);
    let inside = row
        .cells
        .iter()
        .filter(|cell| (table.span.0..=table.span.1).contains(&cell.0) && cell.1.is_word() && !is_read(cell.0));
    let has = |name: &str| {
        table.parts().any(|column| column.1.is(name) && row.get(column.0.index()).is_some_and(Cell::is_quantity))
    };
    let names_count = !table
        .parts()
        .any(|column| column.1.is_length() && !column.1.is("length_m") || matches!(column.1, Part::Element));
    inside
        .filter(|_| table.has_quantity(row) && table.marker(row).is_none())
        .filter_map(|cell| Some((row.at(cell.0), cell.1.text()?)))
        .all(|(at, words)| {
            let (said, terms, remark) = (Description::of(words), Terms::of(words), Remark::of(at, words));
            let is_dropped = terms.has(terms::OLD | terms::MARGIN);
            let is_understood = names_count && table.name(row) == Some(words);
            let has_bends = has("bends_90") || has("bends_45");
            let is_unread = !is_understood
                && (said.element == Some(Element::Hose) && !has("hose_m")
                    || said.element == Some(Element::Diverter) && !has("equivalent_length_m")
                    || said.element == Some(Element::Bend) && !has_bends && at.column > table.at().column
                    || has_bends
                        && (said.bend_kind.is_some()
                            || has("bends_90") && said.degrees.is_some_and(|degrees| degrees != 90.0))
                    || said.slope == Some(-90.0)
                        && table.parts().any(|column| {
                            column.1.is("vertical_m")
                                && row.get(column.0.index()).and_then(|cell| cell.number(None)) > Some(0.0)
                        })
                    || said.slope.is_some_and(|slope| slope != 0.0)
                        && !has("vertical_m")
                        && !has_bends
                        && !table.parts().any(|column| !matches!(column.1, Part::Field(_)))
                    || said.count.is_some() && !has_bends
                    || vtcalc_model::label::words(words).iter().any(|word| word == "dn") && !has("diameter_mm"));
            // "N2" may be the second node.
            let names_gas = remark.gas.is_some() && !(words == "N2" && at.column < table.at().column);
            if !is_dropped && !is_unread && !names_gas && !remark.continues {
                return true;
            }
            let question = || {
                count_or_not(say!(
                    "The route's row says “{words}”, but only its numbers are read. Does it count as they stand?",
                    words = quoted(words)
                ))
            };
            let is_margin = terms.has(terms::MARGIN) && words.contains('%');
            log.ask(Topic { kind: "row", at, words }, if is_margin { IGNORE } else { COUNT }, question) == COUNT
        })
}

fn read_table(case: &mut Case, table: &mut RouteTable, mark: Option<DecimalMark>, habits: &Habits) -> Result<Route> {
    let units = units(table, &mut case.questions, mark, habits);
    let mut columns: Vec<route::Column> = vec![];
    for ((column, part), unit) in table.parts().zip(&units) {
        if columns.iter().any(|earlier| earlier.part.key() == part.key()) {
            let field =
                route::columns().get(part.key()).cloned().unwrap_or_else(|| Field::text(part.key(), t("Column")));
            return Err(case.at(column.heading.at, field.given_twice()));
        }
        columns.push(route::Column { index: column.index() as usize, part, unit: unit.as_deref() });
    }
    let place = |fault: &Fault| {
        let row = table.rows.get(fault.row).copied().unwrap_or(&table.header[0]);
        row.at(fault.column.map_or(table.at().column, |column| column as u32))
    };
    let attempt = |columns: &[route::Column]| route::read(columns, &Lent(table, mark));
    let mut read = attempt(&columns);
    let is_unclear = |error: &Error| error.field.as_deref() == Some("x");
    let unclear = read.as_ref().map_or(true, |route| route.guesses.iter().any(|guess| is_unclear(&guess.error)));
    if unclear && columns.iter().any(|column| matches!(column.part, Part::Axis(_))) {
        let wording = || {
            let choices = vec![choice("points", t("Points")), choice("steps", t("Steps from one point to the next"))];
            (t("Are x, y and z points or steps?").into(), choices)
        };
        let are_points =
            case.questions.ask(Topic { kind: "axes", at: table.at(), words: "" }, "points", wording) == "points";
        for column in &mut columns {
            if let Part::Axis(axis) = column.part {
                column.part = if are_points { Part::Point(axis) } else { Part::Step(axis) };
            }
        }
        read = attempt(&columns);
    }
    let route = read.map_err(|fault| {
        let is_placed = fault.error.field.as_deref().is_some_and(|path| path.starts_with("route"));
        case.at(place(&fault), if is_placed { fault.error } else { fault.error.within("route") })
    })?;
    for guess in &route.guesses {
        let words: Vec<String> =
            table.rows.get(guess.row).into_iter().flat_map(|row| &row.cells).map(|cell| cell.1.shown()).collect();
        let topic = Topic { kind: "route_row", at: place(guess), words: &words.join("|") };
        case.questions.ask(topic, "confirm", || confirm(guess.error.message.clone()));
    }
    Ok(route)
}

/// The unit of each column that is read. The lengths of a table share theirs.
fn units(table: &RouteTable, log: &mut Log, mark: Option<DecimalMark>, habits: &Habits) -> Vec<Option<String>> {
    let cells =
        |index: u32| table.rows.iter().filter(|row| table.marker(row).is_none()).filter_map(move |row| row.get(index));
    let bare = |index: u32| {
        cells(index)
            .filter(|cell| cell.own_unit().is_none())
            .filter_map(|cell| cell.number(mark))
            .map(f64::abs)
            .fold(0.0, f64::max)
    };
    let lengths = || table.parts().filter(|column| column.1.is_length()).map(|column| column.0);
    let mut habits = habits.clone();
    let formats = lengths()
        .flat_map(|column| cells(column.index()))
        .filter(|cell| matches!(cell, Cell::WithUnit(..)))
        .filter_map(Cell::own_unit);
    habits.stray.splice(0..0, lengths().filter_map(|column| column.heading.unit).chain(formats).take(1));
    let unstated = || lengths().filter(|column| column.heading.unit.is_none());
    let largest = unstated().map(|column| bare(column.index())).fold(0.0, f64::max);
    let length = unstated().next().zip(route::columns().get("horizontal_m")).and_then(|(column, field)| {
        let is_keyed =
            column.part.is_some_and(|part| part.key() == column.heading.label() && part.key().ends_with("_m"));
        bare::unit(
            log,
            Topic { kind: "unit", at: column.heading.at, words: column.heading.label() },
            field,
            [largest; 2],
            &habits,
        )
        .filter(|_| !is_keyed)
    });
    let unit = |(column, part): (&super::table::Column, Part)| match (column.heading.unit, part) {
        (Some(unit), _)
            if part.is("diameter_mm")
                && column.heading.terms().has(terms::INNER)
                && vtcalc_model::unit::Unit::parse(unit) == Some(vtcalc_model::unit::INCH) =>
        {
            Some("in ID".to_owned())
        }
        (Some(unit), _) => Some(unit.to_owned()),
        (None, _) if part.is_length() => length.clone(),
        (None, Part::Field(field)) if bare(column.index()) >= 2.0 => {
            let habits = Habits { stray: vec![], ..habits.clone() };
            bare::unit(
                log,
                Topic { kind: "unit", at: column.heading.at, words: column.heading.label() },
                field,
                [bare(column.index()); 2],
                &habits,
            )
        }
        (None, _) => None,
    };
    table.parts().map(unit).collect()
}
