//! One sheet of the list: a header row, and one solid in each row below it. A bad row stops no other.

use std::collections::HashMap;

use vtcalc_catalog::office::{columns, is_constant};
use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::language::quoted;
use vtcalc_model::number::{self, DecimalMark};
use vtcalc_model::office::{List, PROPERTIES, Solid, name_key};
use vtcalc_model::unit::Unit;
use vtcalc_model::{Code, Error, Field, Kind, Result, Units, Value, say, t};

use crate::grid::{Address, Cell, Row, Sheet};
use crate::known;
use crate::labels::{Labels, Meaning};

/// The header stands within this many rows of a sheet's top.
const TOP_ROWS: usize = 50;

/// The method and the cell of each row of a file so far, by the key of its name.
type Seen = HashMap<String, Vec<(Option<&'static str>, Address)>>;

#[derive(Clone, Copy)]
enum Column<'a> {
    Name,
    Method,
    /// The unit is that of the heading.
    Value(&'static Field, Option<&'a str>),
    Remark,
    /// Too like this field to be passed over.
    Misspelt(&'static Field),
    Unknown,
}

pub(super) struct Table<'a> {
    sheet: &'a Sheet,
    header: &'a Row,
    columns: Vec<(u32, Column<'a>)>,
    rows: &'a [Row],
    mark: Option<DecimalMark>,
}

fn column<'a>(heading: &'a str, labels: &Labels) -> Column<'a> {
    let folded = fold(heading);
    let by_key = columns().iter().find(|field| fold(field.name) == folded);
    let labelled = || match labels.find(heading) {
        Some((Meaning::Input(field), unit)) => Some((columns().get(field.name)?, unit)),
        _ => Some((columns().by_label(split_unit(heading).0)?, split_unit(heading).1)),
    };
    match by_key.map(|field| (field, Some(field.unit.symbol).filter(|unit| !unit.is_empty()))).or_else(labelled) {
        _ if known::NAME_HEADINGS.has(&folded) => Column::Name,
        _ if known::METHOD_HEADINGS.has(&folded) => Column::Method,
        _ if known::REMARK_HEADINGS.has(&folded) => Column::Remark,
        Some((field, _)) if field.name == "material" => Column::Name,
        Some((field, unit)) => Column::Value(field, unit),
        None => {
            let is_near = |field: &&Field| {
                let names = std::iter::once(field.name).chain(field.label.all()).map(fold).collect::<Vec<_>>();
                let typed = fold(split_unit(heading).0);
                typed.len() > 5
                    && names.iter().any(|name| name.starts_with(&typed) || strsim::osa_distance(name, &typed) < 3)
            };
            columns().iter().find(is_near).map_or(Column::Unknown, Column::Misspelt)
        }
    }
}

impl<'a> Table<'a> {
    pub(super) fn find(sheet: &'a Sheet, labels: &Labels) -> Option<Table<'a>> {
        let (position, mut columns) = sheet.rows.iter().take(TOP_ROWS).enumerate().find_map(|(position, row)| {
            let of = |(index, cell): &'a (u32, Cell)| {
                (*index, cell.text().map_or(Column::Unknown, |text| column(text, labels)))
            };
            let columns: Vec<_> = row.cells.iter().map(of).collect();
            let has = |wanted: fn(&Column) -> bool| columns.iter().any(|column| wanted(&column.1));
            (has(|column| matches!(column, Column::Name)) && has(|column| matches!(column, Column::Value(..))))
                .then_some((position, columns))
        })?;
        let mut rows = &sheet.rows[position + 1..];
        let is_unit = |cell: &(u32, Cell)| cell.1.text().is_some_and(|text| text != "1" && Unit::parse(text).is_some());
        if let Some((units, below)) = rows.split_first().filter(|(first, _)| first.cells.iter().all(is_unit)) {
            for (index, column) in &mut columns {
                if let Column::Value(_, unit @ None) = column {
                    *unit = units.text(*index);
                }
            }
            rows = below;
        }
        let values = columns.iter().filter(|column| matches!(column.1, Column::Value(..)));
        let texts = values.flat_map(|column| rows.iter().filter_map(|row| row.text(column.0)));
        let mut marks = texts.filter_map(|text| number::parse(text, None).ok()?.proves);
        let mark = marks.next().filter(|first| marks.all(|mark| mark == *first));
        Some(Table { sheet, header: &sheet.rows[position], columns, rows, mark })
    }

    fn at(&self, address: Address, error: Error) -> Error {
        let name = &self.sheet.name;
        error.prefixed(if name.is_empty() { address.to_string() } else { format!("{name}!{address}") })
    }

    pub(super) fn read(&self, source: &str, list: &mut List, seen: &mut Seen) {
        for (index, _) in self.columns.iter().filter(|column| matches!(column.1, Column::Unknown)) {
            let heading = self.header.get(*index).map(Cell::shown).unwrap_or_default();
            let message =
                say!("The column “{heading}” is not understood, and is left out.", heading = quoted(&heading));
            list.refuse(
                None,
                self.at(self.header.at(*index), Error::new(Code::UnknownField, message)).prefixed(source),
            );
        }
        let name_at = self.columns.iter().find(|column| matches!(column.1, Column::Name)).map_or(0, |column| column.0);
        for row in self.rows {
            let (name, at) = (row.get(name_at).map(Cell::shown).unwrap_or_default(), row.at(name_at));
            // An apostrophe keeps a spreadsheet from taking the name for a formula.
            let name = name.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(&name);
            let is_comment = row.cells.len() == 1 && row.cells[0].1.text().is_some_and(|text| text.starts_with('#'));
            if is_comment || known::SUM_ROWS.has(&fold(name)) || row.cells == self.header.cells {
                continue;
            }
            let solid = self.check_name(name, row, at, list).and_then(|()| self.solid(name, row, at));
            if let Err(error) = solid.and_then(|solid| self.add(solid, at, list, seen)) {
                list.refuse(Some(name), error.prefixed(source));
            }
        }
    }

    /// A solid may have one row for each method.
    fn add(&self, solid: Solid, at: Address, list: &mut List, seen: &mut Seen) -> Result<()> {
        let rows = seen.entry(name_key(&solid.name)).or_default();
        let differs = list.find(&solid.name).is_some_and(|known| known.properties != solid.properties);
        if let Some((_, first)) = rows.iter().find(|row| differs || row.0 == solid.method) {
            let message = say!(
                "“{name}” stands in {first} already, and that row holds. Rename or remove one. A further row needs another method, and the same properties.",
                name = quoted(&solid.name),
                first = first.to_string()
            );
            return Err(self.at(at, Error::new(Code::InvalidValue, message).at("name")));
        }
        rows.push((solid.method, at));
        if rows.len() == 1 {
            list.add(solid)
        } else {
            list.add_further(solid)
        }
        Ok(())
    }

    fn check_name(&self, name: &str, row: &Row, at: Address, list: &mut List) -> Result<()> {
        let in_library = match columns().get("material").map(|field| &field.kind) {
            Some(Kind::Choice(library)) => library.find(name).filter(|_| !library.gives_way(name)),
            _ => None,
        };
        let is_text = matches!(row.get(at.column), Some(Cell::Text(_) | Cell::Number(_)));
        let message = if name_key(name).is_empty() || !is_text || name.len() > vtcalc_model::limits::TEXT_BYTES {
            t("The row needs a name, as text.").into()
        } else if let Some(listed) = in_library {
            list.hidden.push((listed.key, name.into()));
            say!(
                "“{name}” names the library's “{label}”, which stored cases rely on. Give this solid a name of its own.",
                name = quoted(name),
                label = listed.label
            )
        } else {
            return Ok(());
        };
        Err(self.at(at, Error::new(Code::InvalidValue, message).at("name")))
    }

    fn solid(&self, name: &str, row: &Row, name_at: Address) -> Result<Solid> {
        let mut solid = Solid { name: name.split_whitespace().collect::<Vec<_>>().join(" "), ..Solid::default() };
        if row.fields < self.header.fields
            && self.sheet.ends_abruptly
            && self.rows.last().is_some_and(|last| last.index == row.index)
        {
            let message = t("The file ends within this row.");
            return Err(self.at(name_at, Error::new(Code::UnreadableFile, message)));
        }
        for (index, cell) in row.cells.iter().filter(|cell| !cell.1.is_dash()) {
            let column = self.columns.iter().find(|column| column.0 == *index).map(|column| column.1);
            if matches!(column, Some(Column::Unknown)) {
                solid.left_out.extend(self.header.get(*index).map(|heading| quoted(&heading.shown())));
            }
            self.take(&mut solid, column, cell).map_err(|error| self.at(row.at(*index), error))?;
        }
        let cell_of = |name: &str| {
            let column =
                self.columns.iter().find(|column| matches!(column.1, Column::Value(field, _) if field.name == name));
            column.map_or(name_at, |column| row.at(column.0))
        };
        if let Some(field) =
            PROPERTIES.iter().find(|name| !solid.properties.has(name)).and_then(|name| columns().get(name))
        {
            return Err(self.at(cell_of(field.name), field.missing()));
        }
        let [_, particle, bulk] = PROPERTIES;
        if solid.properties.number(bulk) > solid.properties.number(particle) {
            let message = t("The bulk density is above the particle density, which cannot be. Are the two swapped?");
            return Err(self.at(cell_of(bulk), Error::new(Code::ConflictingFields, message).at(bulk)));
        }
        Ok(solid)
    }

    fn take(&self, solid: &mut Solid, column: Option<Column>, cell: &Cell) -> Result<()> {
        match column {
            Some(Column::Value(field, unit)) => {
                let is_bare = matches!(cell, Cell::Number(_))
                    || cell.text().is_some_and(|text| {
                        text.ends_with(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
                    });
                if is_bare && unit.is_none() && ["mm", "kg/m³", "m/s"].contains(&field.unit.symbol) {
                    let message = say!(
                        "Neither the heading nor the value states a unit. Put yours in the heading, as in “{label} [{unit}]” or “{label} [{us}]”.",
                        label = field.label,
                        unit = field.unit.symbol,
                        us = Units::Us.of(field.unit).symbol
                    );
                    return Err(field.refusal(Code::WrongUnit, message));
                }
                let values = if is_constant(field) { &mut solid.constants } else { &mut solid.properties };
                if values.has(field.name) {
                    return Err(field.given_twice());
                }
                values.push(field.name, Value::clone(cell.accept(field, unit, self.mark)?.plain()));
            }
            Some(Column::Method) => {
                static METHOD: std::sync::LazyLock<Field> = std::sync::LazyLock::new(vtcalc_catalog::method_field);
                solid.method =
                    Some(vtcalc_catalog::find(cell.accept(&METHOD, None, None)?.as_text().unwrap_or_default())?.id);
            }
            Some(Column::Misspelt(field)) => {
                let message = say!(
                    "The heading of this column is not known, but is close to {name}. Correct it.",
                    name = field.name
                );
                return Err(Error::new(Code::UnknownField, message));
            }
            // In delimited text, this is what a decimal comma between commas leaves.
            None if !cell.is_word() || self.header.fields.is_some() => {
                let message = t("This value has no heading. Does a value before it contain the separator?");
                return Err(Error::new(Code::InvalidValue, message));
            }
            _ => {}
        }
        Ok(())
    }
}
