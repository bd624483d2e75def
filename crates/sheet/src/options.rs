//! Further inputs by name: a two-column range, or text such as `altitude_m=500; slip=0.8`.

use std::borrow::Cow;

use vtcalc_model::field::Prominence;
use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::language::quoted;
use vtcalc_model::verdict::Check;
use vtcalc_model::{Code, Error, Field, Fields, Kind, Record, Result, Value, number, say, t};

use crate::{Argument, Cell, units};

/// Adds a value, and refuses a second, different one for the same field.
#[inline]
pub(super) fn give(input: &mut Record, field: &Field, value: Value) -> Result<()> {
    match input.get(field.name) {
        Some(known) if value != Value::Null && *known != value => Err(field.given_twice()),
        Some(_) => Ok(()),
        None => {
            input.push(field.name, value);
            Ok(())
        }
    }
}

pub(super) fn read(fields: &Fields, argument: &Argument, input: &mut Record, found: &mut Vec<Check>) -> Result<()> {
    if argument.width() > 1 {
        return read_range(fields, argument, input, found);
    }
    for cell in argument.rows().flatten().filter(|cell| !cell.is_blank_or_zero()) {
        for pair in cell.as_text().ok_or_else(malformed)?.split([';', '\n']).filter(|pair| !pair.trim().is_empty()) {
            let (name, value) = pair.split_once('=').ok_or_else(malformed)?;
            if units::is_option(name) {
                continue;
            }
            let named = Named::find(fields, name, None)?;
            give(input, named.field, named.accept(&Cow::Borrowed(value.trim()).into())?)?;
        }
    }
    Ok(())
}

/// Names, values and perhaps units, in three columns.
///
/// Desktop Excel sends a blank value as 0. So a 0 that the field cannot take is a blank. Any other may have been typed
/// and must count, but gets a caution unless it is the default anyway.
pub(super) fn read_range(
    fields: &Fields,
    argument: &Argument,
    input: &mut Record,
    found: &mut Vec<Check>,
) -> Result<()> {
    for row in argument.rows().filter(|row| !row.iter().all(Cell::is_blank_or_zero)) {
        let unit = row.get(2).filter(|cell| !cell.is_blank_or_zero());
        let (Some(name), false) = (row[0].as_text(), unit.is_some_and(|unit| unit.as_text().is_none())) else {
            return Err(malformed());
        };
        if !row.iter().skip(3).all(Cell::is_blank_or_zero) {
            return Err(malformed());
        }
        if units::is_option(name) {
            continue;
        }
        let (named, cell) =
            (Named::find(fields, name, unit.and_then(Cell::as_text))?, row.get(1).unwrap_or(&Cell::Blank));
        let may_be_blank = *cell == Cell::Number(0.0) && !argument.has_true_zeros();
        if may_be_blank && named.value(cell).is_err_and(|error| error.code == Code::OutOfRange) {
            continue;
        }
        let (field, value) = (named.field, named.accept(cell)?);
        let matters = value != Value::Null && field.prominence != Prominence::Unused;
        if may_be_blank && matters && Some(value.plain()) != field.default_value() {
            found.push(zero_may_be_blank(field));
        }
        give(input, field, value)?;
    }
    Ok(())
}

/// An option's name as it was written, its field, and the unit stated with it.
struct Named<'a> {
    name: &'a str,
    field: &'a Field,
    unit: Option<&'a str>,
}

impl<'a> Named<'a> {
    fn find(fields: &'a Fields, name: &'a str, unit: Option<&'a str>) -> Result<Named<'a>> {
        let name = name.trim();
        let (label, unit_in_label) = split_unit(name);
        let (field, unit) = match fields.get(name).or_else(|| fields.by_label(name)) {
            Some(field) => (field, unit),
            None => (fields.by_label(label).ok_or_else(|| fields.unknown(label))?, unit_in_label.or(unit)),
        };
        Ok(Named { name, field, unit })
    }

    fn value(&self, cell: &Cell) -> Result<Value> {
        match self.field.kind {
            Kind::Number(_) => cell.accept_as_typed(self.field, self.unit),
            _ => cell.accept(self.field, self.unit),
        }
    }

    fn accept(&self, cell: &Cell) -> Result<Value> {
        let Named { name, field, unit } = *self;
        // A field's name ends in its unit, but a label does not: "back pressure = 0.1" may well mean bar.
        let unit_in_value =
            || cell.as_text().is_some_and(|text| !number::parse(text, None).is_ok_and(|parsed| parsed.rest.is_empty()));
        let needs_unit = !field.unit.symbol.is_empty() && unit.is_none() && *cell != Cell::Blank && name != field.name;
        if needs_unit && fold(name) != fold(field.name) && !unit_in_value() {
            let message = say!(
                "“{name}” states no unit. Write {field}, or put the unit after the value.",
                name = quoted(name),
                field = field.name
            );
            return Err(Error::new(Code::WrongUnit, message).at(field.name));
        }
        self.value(cell)
    }
}

fn zero_may_be_blank(field: &Field) -> Check {
    let message = say!("{label} was taken as 0, but Excel also passes a blank cell as 0.", label = field.label);
    let remedy =
        t("If the cell is blank, fill it in or remove its row from the options. If 0 is meant, type it as text: '0.");
    Check::caution("zero_may_be_blank", message, remedy)
}

fn malformed() -> Error {
    let message = t(
        "Give named values as a range with the names in its first column and the values in its second, or as text such as \"altitude_m=500; slip=0.8\".",
    );
    Error::new(Code::InvalidValue, message).at("options")
}
