//! The tables of a result.

use vtcalc_model::field::Prominence;
use vtcalc_model::{Field, Kind, Record, Value, t};

use super::builder::{self, Builder, Part};
use super::digits::Digits;
use super::results::{NOT_LIVE, SPARE_ROWS, content, range_beside_loss};
use super::stage::missing_leakage;
use super::table::{Table, result_cell};
use crate::grid::{Cell, Live};
use crate::options::Form;
use crate::style::{Style, Tone};

/// A live table of more cells than this would make a call for each, so it keeps plain values.
const LIVE_CELLS: usize = 1_500;

impl Builder<'_> {
    pub(super) fn tables(&mut self, part: &Part) {
        let Some(result) = part.result else { return };
        for field in part.calculation.outputs.iter().filter(|field| {
            !vtcalc_model::verdict::NAMES.contains(&field.name) && field.prominence != Prominence::Advanced
        }) {
            if let (Kind::Table(table), Some(_)) = (&field.kind, result.rows(field.name).next()) {
                self.heading(field.label);
                let is_live =
                    part.call.is_some() && result.rows(field.name).count() * table.columns.len() <= LIVE_CELLS;
                self.table(part, field, result, is_live).place(&mut self.rows);
                let motors = result.rows(field.name).filter(|row| row.has("motor_kw"));
                if let Some(remark) = motors.filter_map(|row| missing_leakage(part.input, row)).next() {
                    self.line(Style::Toned(Tone::Warning), remark.get(self.lang));
                }
                let grows = t("If the result has more rows than these, insert rows and raise the number in INDEX.");
                let notes =
                    [Some(field.help.clone()), part.call.map(|_| if is_live { grows } else { NOT_LIVE }.into())];
                let notes: Vec<String> = notes
                    .into_iter()
                    .flatten()
                    .map(|note| note.text(self.lang))
                    .filter(|note| !note.is_empty())
                    .collect();
                if !notes.is_empty() {
                    self.line(Style::Note, notes.join(" "));
                }
            }
        }
    }

    fn table(&self, part: &Part, field: &'static Field, result: &Record, is_live: bool) -> Table {
        let rows: Vec<&Record> = result.rows(field.name).collect();
        // A column's place in the spill counts the plain columns, shown or not.
        let plain =
            field.inner().into_iter().flat_map(|columns| columns.iter()).filter(|column| column.is_plain()).enumerate();
        let shown = plain.filter(|(_, column)| {
            column.prominence != Prominence::Advanced && rows.iter().any(|row| row.has(column.name))
        });
        let mut columns: Vec<(usize, &'static Field, Digits)> = shown
            .map(|(index, column)| {
                (
                    index,
                    column,
                    Digits::of(part.calculation, column, rows.iter().filter_map(|row| row.number(column.name))),
                )
            })
            .collect();
        range_beside_loss(&mut columns, rows.first().copied(), |column| column.1.name);
        let tone_of = |row: &Record, column: &Field| match column.name {
            "status" => row.text("status").map(Tone::of),
            "section" if !is_live => result
                .rows("checks")
                .filter(|check| check.get("section") == row.get("section"))
                .filter_map(|check| check.text("severity"))
                .map(Tone::of)
                .max(),
            _ => None,
        };
        let route_rows = part.input.rows("route").count();
        let count = match self.options.form {
            Form::Template if field.name == "profile" => (route_rows + builder::SPARE_ROWS).max(builder::TEMPLATE_ROWS),
            Form::Template => rows.len() + SPARE_ROWS,
            _ => rows.len(),
        };
        let row = |row: usize| {
            let cell = |&(index, column, digits): &(usize, &'static Field, Digits)| {
                let value = rows.get(row).and_then(|row| row.get(column.name));
                let rounded =
                    value.and_then(Value::as_number).filter(|_| !is_live).map(|number| digits.rounded(number).into());
                let live = part
                    .live(field.name, Some(column))
                    .filter(|_| is_live)
                    .map(|live| Live { index: Some((row + 2, index + 1)), ..live });
                let style = rows.get(row).and_then(|row| tone_of(row, column)).map_or(Style::Result, Style::Toned);
                Cell {
                    live,
                    style,
                    ..result_cell(content(column, rounded.as_ref().or(value), digits.decimals, self.lang))
                }
            };
            columns.iter().map(cell).collect()
        };
        // A sweep's axes take the names of what varies.
        let varied = |column: &Field| part.calculation.inputs.get(result.text(&format!("{}_field", column.name))?);
        let headings = columns
            .iter()
            .map(|(_, column, _)| varied(column).filter(|_| !is_live).unwrap_or(column).heading(self.lang))
            .collect();
        Table { headings, rows: (0..count).map(row).collect(), fill_width: false }
    }
}
