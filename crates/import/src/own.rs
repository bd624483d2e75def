//! Reads the sheets that we wrote, by their hidden keys.

use vtcalc_model::language::quoted;
use vtcalc_model::unit::Unit;
use vtcalc_model::{Calculation, Code, Error, Field, Kind, Message, Record, Result, Units, Value, say, t};
use vtcalc_sheet::sums::{self, Typed};
use vtcalc_sheet::workbook::{CALCULATION_COLUMN, NAME_COLUMN, RESULT_COLUMN, RowKey, SheetKind, VALUE_COLUMN};

use crate::case::{Case, Source, Unread};
use crate::doubt::{Log, Topic, confirm};
use crate::entry::Entry;
use crate::grid::{Address, Cell, Row, Sheet};
use crate::labels::{Meaning, unit_in};

/// A list names its calculations by title, so a title that a release wrote stays readable.
const FORMER_TITLES: [(&str, &str); 1] = [("Leistung einer Leitung", "capacity")];

fn keys_damaged() -> Error {
    let message = t(
        "The hidden first row or column of this vtcalc sheet has been changed. Copy the values into a fresh template.",
    );
    Error::new(Code::UnreadableFile, message)
}

/// A table or a group in one cell is JSON.
fn accept(field: &Field, cell: Option<&Cell>) -> Result<Value> {
    match cell {
        None => Ok(Value::Null),
        Some(Cell::Text(json)) if !field.is_plain() => {
            field.accept(serde_json::from_str(json).map_err(|error| Error::from_json_syntax(&error).at(field.name))?)
        }
        Some(cell @ Cell::WithUnit(_, format)) => {
            check_unit(field, Some(&format.unit)).and_then(|()| cell.accept(field, None, None))
        }
        Some(Cell::Text(text)) => field.accept_given(text.to_string().into(), None, None),
        Some(cell) => cell.accept(field, None, None),
    }
}

/// The sheet's formulas would not heed a unit that has been changed, so neither may we.
fn check_unit(field: &Field, stated: Option<&str>) -> Result<()> {
    let is_own = |unit: Unit| [1.0, 2.0].into_iter().all(|value| unit.convert(value, field.unit) == Some(value));
    let own = field.unit.symbol;
    let Some(stated) =
        stated.filter(|&stated| !own.is_empty() && stated != own && !Unit::parse(stated).is_some_and(is_own))
    else {
        return Ok(());
    };
    let message = say!(
        "The sheet says “{stated}”, but calculates in {own}. Put {own} back. A value may state its own unit as text, such as “8 t/h” or “DN100”.",
        stated = quoted(stated),
        own
    );
    Err(field.refusal(Code::WrongUnit, message))
}

/// The units in which a sheet of ours was written.
pub fn units_of(sheet: &Sheet) -> Units {
    sheet.text(0, 0).and_then(|mark| SheetKind::read(mark)?.1).map_or(Units::Metric, SheetKind::units)
}

/// A doubt that was open when the sheet was written.
pub fn keep_doubt(case: &mut Case, at: Address, text: &str) {
    let text: String = text.chars().take(1000).collect();
    case.questions.ask(Topic { kind: "kept", at, words: &text }, "confirm", || confirm(Message::join([&text], "")));
}

pub fn ask_about_unread(case: &mut Case, at: Address, label: &str) {
    let question = || {
        confirm(say!(
            "“{label}” is no input of this sheet, and was not read. Does the case stand without it?",
            label = quoted(label)
        ))
    };
    case.questions.ask(Topic { kind: "unread", at, words: label }, "confirm", question);
}

/// The sheet's formulas count what is hidden or struck, so we do too.
pub fn ask_about_marks(case: &mut Case, sheet: &Sheet) {
    let is_marked = |source: &&Source| sheet.marks.covers(source.at) && case.value_of(source).is_some();
    if let Some(at) = case.sources.iter().find(is_marked).map(|source| source.at) {
        let question = || {
            confirm(say!(
                "{cell} is hidden or struck through, but counts. Delete it if it should not.",
                cell = at.to_string()
            ))
        };
        case.questions.ask(Topic { kind: "marked", at, words: "" }, "confirm", question);
    }
}

pub fn read(sheet: &Sheet, log: Log) -> Case {
    let mut case = Case { name: sheet.name.to_string(), ..Case::new(sheet.index, None, log) };
    for row in sheet.rows.iter().filter(|row| key(row) == Some(RowKey::Doubt)) {
        row.cells.get(1).into_iter().for_each(|(column, text)| keep_doubt(&mut case, row.at(*column), &text.shown()));
    }
    case.error = fill(&mut case, sheet).err();
    ask_about_marks(&mut case, sheet);
    case
}

fn fill(case: &mut Case, sheet: &Sheet) -> Result<()> {
    let values = sheet.rows[0].cells.iter().find(|cell| cell.1.text() == Some(VALUE_COLUMN)).map(|cell| cell.0);
    let id =
        sheet.rows.iter().find_map(|row| if let Some(RowKey::Calculation(id)) = key(row) { Some(id) } else { None });
    let (values, id) = values.zip(id).ok_or_else(|| case.locate(keys_damaged()))?;
    let calculation = vtcalc_catalog::find(id).map_err(|error| case.locate(error))?.in_units(units_of(sheet));
    case.calculation = Some(calculation);
    let mut rows = sheet.rows[1..].iter();
    while let Some(row) = rows.next() {
        let (at, cell) = (row.at(values), row.get(values));
        let field = |name: &str| {
            calculation.inputs.get(name).ok_or_else(|| case.at(row.at(0), calculation.inputs.unknown(name)))
        };
        match key(row) {
            Some(RowKey::Stop) => break,
            Some(RowKey::Name) => case.name = cell.map_or_else(|| sheet.name.to_string(), Cell::shown),
            Some(RowKey::Project) => case.project = cell.map(Cell::shown),
            Some(key @ (RowKey::Input(name) | RowKey::Default(name))) => {
                let field = field(name)?;
                let value = accept(field, cell).map_err(|error| case.at(at, error))?;
                let label = (1..values).find_map(|column| Some((column, unit_in(row.text(column)?))));
                for (column, unit) in
                    label.into_iter().chain([(values + 1, row.text(values + 1))]).filter(|_| cell.is_some())
                {
                    check_unit(field, unit).map_err(|error| case.at(row.at(column), error))?;
                }
                if case.input.has(name) {
                    return Err(case.at(at, field.given_twice()));
                }
                case.sources.push(Source { field, within: None, at });
                // Release 0.1 showed this default, which now follows from the plant.
                let was_default = name == "intake_temperature_c" && value == Value::Number(20.0);
                if key == RowKey::Input(name) || Some(&value) != field.default_value() && !was_default {
                    case.input.push(field.name, value);
                }
            }
            Some(RowKey::Table(name)) => {
                let body = rows.by_ref().take_while(|row| key(row) != Some(RowKey::End));
                let field = field(name)?;
                read_table(case, field, row, body)?;
            }
            // Above the inputs stand the main result and the checks.
            None if cell.is_some_and(|cell| !cell.is_word()) && !case.sources.is_empty() => {
                let label = row.cells.iter().find_map(|cell| cell.1.text()).unwrap_or_default();
                ask_about_unread(case, at, label);
                case.not_understood.push(Unread {
                    at,
                    label: label.into(),
                    value: cell.map(Cell::shown).unwrap_or_default(),
                });
            }
            _ => {}
        }
    }
    calculation.inputs.require(&case.input).map_err(|error| case.locate(error))
}

fn key(row: &Row) -> Option<RowKey<'_>> {
    RowKey::read(row.text(0)?)
}

/// The cells of columns with the same key, joined: long JSON continues in the next one.
fn joined<'a>(
    cells: impl Iterator<Item = (&'a str, Address, Option<&'a Cell>)>,
) -> Vec<(&'a str, Address, Option<std::borrow::Cow<'a, Cell>>)> {
    let mut joined: Vec<(&str, Address, Option<std::borrow::Cow<Cell>>)> = vec![];
    for (key, at, cell) in cells.filter(|column| column.0 != RESULT_COLUMN) {
        match joined.last_mut().filter(|last| last.0 == key) {
            Some((_, _, Some(start))) if cell.is_some() => {
                *start.to_mut() = Cell::Text((start.shown() + &cell.map(Cell::shown).unwrap_or_default()).into())
            }
            Some(_) if cell.is_none() => {}
            _ => joined.push((key, at, cell.map(std::borrow::Cow::Borrowed))),
        }
    }
    joined
}

fn read_table<'a>(
    case: &mut Case,
    field: &'static Field,
    keys: &'a Row,
    body: impl Iterator<Item = &'a Row>,
) -> Result<()> {
    let Kind::Table(table) = &field.kind else { return Err(case.at(keys.at(0), keys_damaged())) };
    let (mut rows, mut headings) = (vec![], None);
    let first_column = keys.cells.get(1).map_or(0, |first| first.0);
    for row in body {
        if key(row) == Some(RowKey::Heading) {
            headings = Some(row);
            continue;
        }
        let (mut record, index) = (Record::new(), rows.len());
        let cells =
            keys.cells[1..].iter().filter_map(|(column, key)| Some((key.text()?, row.at(*column), row.get(*column))));
        for (path, at, cell) in joined(cells).into_iter().filter(|column| column.2.is_some()) {
            let column = table.columns.get_path(path).ok_or_else(|| case.at(keys.at(at.column), keys_damaged()))?;
            if let Some(headings) = headings {
                check_unit(column, headings.text(at.column).and_then(unit_in))
                    .map_err(|error| case.at(headings.at(at.column), error))?;
            }
            // As in a range that a function reads, a bore of 0 is a blank.
            let is_blank_bore = column.name == "diameter_mm" && cell.as_deref() == Some(&Cell::Number(0.0));
            let value = if is_blank_bore {
                Value::Null
            } else {
                accept(column, cell.as_deref()).map_err(|error| case.at(at, error))?
            };
            case.sources.push(Source { field: column, within: Some((field.name, index)), at });
            match path.split_once('.').and_then(|(group, _)| table.columns.get(group)) {
                Some(group) => record
                    .set(group.name, record.record(group.name).cloned().unwrap_or_default().with(column.name, value)),
                None => record.push(column.name, value),
            }
        }
        if !record.is_empty() {
            let at = row.at(first_column);
            table
                .columns
                .require(&record)
                .and_then(|()| (table.verify_row)(&record))
                .and_then(|()| field.check_row_count(table, index + 1))
                .map_err(|error| case.at(at, error))?;
            rows.push((record, row));
        }
    }
    if field.name == "route" {
        // Such a row stands inside the range that the sheet's formulas read, so it is refused even if it adds up.
        let name = |row: &'a Row| (1..first_column).find_map(|column| row.text(column));
        let typed: Vec<_> = rows.iter().map(|(values, _)| Typed { name: None, values }).collect();
        let named =
            || rows.iter().position(|row| name(row.1).is_some_and(sums::names_a_sum)).filter(|_| rows.len() > 1);
        if let Some(index) = named().or_else(|| sums::unnamed_sum(&typed).filter(|&index| key(rows[index].1).is_none()))
        {
            let message = t(
                "This row looks like a sum, but every row of this table counts as pipe. Remove it: the sums are among the results. If it is pipe, split it into two rows.",
            );
            return Err(
                case.at(rows[index].1.at(first_column), Error::new(Code::ConflictingFields, message).at("route"))
            );
        }
    }
    let rows: Vec<Record> = rows.into_iter().map(|row| row.0).collect();
    case.input.push(field.name, (!rows.is_empty()).then_some(rows));
    Ok(())
}

/// One row of a list of ours. `added` are the columns that a user has added under a label.
pub fn read_row(
    case: &mut Case,
    (header, units): (&Row, Units),
    method: Option<(Address, Option<&Cell>)>,
    fallback: Option<&'static Calculation>,
    keyed: &[(&str, Address, Option<&Cell>)],
    added: &[Entry],
) -> Result<()> {
    case.name = keyed
        .iter()
        .find(|column| column.0 == NAME_COLUMN)
        .and_then(|column| column.2)
        .map(Cell::shown)
        .unwrap_or_default();
    let (at, cell) = method.ok_or_else(|| case.locate(keys_damaged()))?;
    let by_title = |text: &str| {
        let former = FORMER_TITLES.iter().find(|entry| entry.0 == text).map(|entry| entry.1);
        vtcalc_catalog::all()
            .iter()
            .find(|calculation| calculation.title.all().contains(&text) || former == Some(calculation.id))
    };
    let calculation = match cell.map(Cell::shown) {
        Some(text) => by_title(&text).map_or_else(|| vtcalc_catalog::find(&text.to_lowercase()), Ok),
        None => fallback.ok_or_else(|| vtcalc_catalog::method_field().missing()),
    };
    let calculation = calculation.map_err(|error| case.at(at, error))?.in_units(units);
    case.calculation = Some(calculation);

    let mut route = Record::new();
    let keyed = joined(keyed.iter().copied().filter(|column| ![NAME_COLUMN, CALCULATION_COLUMN].contains(&column.0)));
    let keyed = keyed.iter().map(|(key, at, cell)| {
        let meaning = if let Some(field) = calculation.inputs.get(key) {
            Some(Meaning::Input(field))
        } else {
            Meaning::parse(key)
        };
        (*key, meaning, *at, cell.as_deref(), None)
    });
    let added = added.iter().map(|entry| {
        (entry.meaning.field().map_or("", |field| field.name), Some(entry.meaning), entry.at, entry.cell(), entry.unit)
    });
    for (key, meaning, at, cell, unit) in keyed.chain(added) {
        if let (Some(field), Some(_), None) = (meaning.and_then(Meaning::field), cell, unit) {
            check_unit(field.in_units(units), header.text(at.column).and_then(unit_in))
                .map_err(|error| case.at(header.at(at.column), error))?;
        }
        let value = |field: &'static Field| {
            let field = field.in_units(units);
            cell.filter(|_| unit.is_some()).map_or_else(|| accept(field, cell), |cell| cell.accept(field, unit, None))
        };
        match meaning {
            Some(Meaning::Input(field)) if calculation.inputs.get(key).is_some() => {
                case.sources.push(Source { field, within: None, at });
                match value(field).map_err(|error| case.at(at, error))? {
                    Value::Null => {}
                    _ if case.input.has(key) => return Err(case.at(at, field.given_twice())),
                    value => case.input.push(field.name, value),
                }
            }
            // Another calculation's `horizontal_m` is blank in this row.
            Some(Meaning::Route(field)) if cell.is_none() && route.has(field.name) => {}
            Some(Meaning::Route(field)) => {
                case.sources.push(Source { field, within: Some(("route", 0)), at });
                route.set(field.name, value(field).map_err(|error| case.at(at, error))?);
            }
            Some(Meaning::Measured(field)) => {
                case.measured_total_bar = value(field).map_err(|error| case.at(at, error))?.as_number()
            }
            Some(Meaning::Project) => case.project = cell.map(Cell::shown),
            Some(Meaning::Input(_)) | None if cell.is_some() => {
                return Err(case.at(at, calculation.inputs.unknown(key)));
            }
            _ => {}
        }
    }
    if !route.is_empty() {
        let field = calculation.inputs.get("route").ok_or_else(|| case.locate(calculation.inputs.unknown("route")))?;
        let rows = if case.input.has("route") { Err(field.given_twice()) } else { field.accept(vec![route].into()) };
        let rows = rows.map_err(|error| case.locate(error))?;
        case.input.push("route", rows);
    }
    calculation.inputs.require(&case.input).map_err(|error| case.locate(error))
}
