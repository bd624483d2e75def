//! The sheet of one case.

use vtcalc_model::calculation::Standing;
use vtcalc_model::verdict::{self, NOT_CALCULATED};
use vtcalc_model::{Calculation, t};
use vtcalc_sheet::workbook::{RowKey, SheetKind};

use super::builder::{Builder, HALF, Part};
use super::facts::Plant;
use super::inputs;
use super::stage::stages;
use crate::entry::Entry;
use crate::grid::{COLUMNS, Call, Cell, Role, Row, Sheet};
use crate::options::{Form, Options};
use crate::style::{Style, Tone};

/// The sheet of one case, unless it could not be read.
pub fn sheet(entry: &Entry, options: &Options) -> Option<Sheet> {
    let (calculation, mut sheet) = (entry.calculation?, Builder::new(options));
    let function = inputs::function_for(calculation, &entry.input).filter(|_| options.form != Form::Values);
    sheet.calls.extend(function.map(|function| Call { function: &function.name, ..Call::default() }));
    let part = Part { calculation, input: &entry.input, result: entry.result.as_ref().ok(), call: function.map(|_| 0) };

    sheet.head_of_case(entry, calculation);
    sheet.verdict(
        &part,
        entry.result.as_ref().err().map(|error| error.text(options.lang)).as_deref(),
        entry.doubts.is_empty(),
    );
    sheet.doubts(entry);
    sheet.first_notes(entry);
    let stages = stages(entry, options.lang);
    if part.call.is_none() {
        // Its words would not follow the inputs, so a sheet to work in has no such page.
        let plant = Plant::of(&stages, options.lang).filter(|_| options.form == Form::Values);
        plant.iter().for_each(|plant| sheet.front(plant));
        sheet.checks(&part, true);
        plant.iter().for_each(|_| sheet.later_findings(&stages));
        sheet.notes(&part);
        plant.iter().for_each(|_| sheet.end_of_front());
    }
    if part.call.is_some() {
        sheet.calls[0].options = sheet.unit_options(calculation);
    }
    sheet.inputs_beside_results(&part, true);
    // A sheet to hand out has its charts beside its results. One to work in keeps its inputs together.
    if part.call.is_none() {
        sheet.charts(&part);
    }
    let tables = sheet.input_tables(&part);
    function.inspect(|function| sheet.connect(function, &tables));
    sheet.rows.push(Row { key: Some(RowKey::Stop.write()), role: Role::Hidden, ..Row::default() });
    if part.call.is_some() {
        sheet.checks(&part, true);
        sheet.notes(&part);
        sheet.charts(&part);
    }
    sheet.tables(&part);
    sheet.companion(&part, &stages[1..]);
    sheet.reading(entry);
    sheet.basis(calculation);
    sheet.replace_keys(Some(calculation));
    sheet.glossary();
    Some(Sheet {
        name: entry.name.clone(),
        kind: SheetKind::Case.in_units(calculation.units()),
        rows: sheet.rows,
        calls: sheet.calls,
    })
}

impl Builder<'_> {
    /// The main result with the verdict beside it, and any refusal below.
    fn verdict(&mut self, part: &Part, refusal: Option<&str>, is_sure: bool) {
        let (calculation, status) = (part.calculation, part.result.map(verdict::headline));
        let has_main =
            part.call.is_some() || part.result.is_some_and(|result| result.get_path(calculation.main).is_some());
        let main = calculation.main_field().filter(|field| field.is_plain() && has_main);
        let mut cells = main.map_or(vec![], |field| self.result_pair(part, field, calculation.main, 0, Style::Main));
        // A headline is a sentence, and takes a row of its own.
        if let Some(mut value) = cells.get(1).cloned().filter(|_| calculation.main == "headline") {
            (value.column, value.span) = (0, COLUMNS);
            self.rows.push(Row { lines: 2, ..Row::of(vec![value]) });
            cells.clear();
        }
        let label = status.map_or(NOT_CALCULATED, |status| status.label).get(self.lang);
        let start = if cells.is_empty() { 0 } else { HALF };
        let live = part.live("status", calculation.outputs.get("status"));
        cells.push(Cell {
            live,
            ..Cell::text(
                start,
                COLUMNS - start,
                Style::Verdict(status.map_or(Tone::Bad, |status| Tone::of(status.key))),
                label,
            )
        });
        if let Some(cell) = cells.last_mut().filter(|_| !is_sure) {
            *cell = Cell::text(
                start,
                COLUMNS - start,
                Style::Verdict(Tone::Warning),
                verdict::CHECK_THE_READING.get(self.lang),
            );
        }
        self.rows.push(Row::of(cells));
        if refusal.is_some() || part.call.is_some() {
            let style = if refusal.is_some() { Style::Toned(Tone::Bad) } else { Style::Label };
            self.rows.push(Row {
                lines: 2,
                ..Row::of(vec![Cell {
                    live: part.live("error", None),
                    ..Cell::text(0, COLUMNS, style, refusal.unwrap_or_default())
                }])
            });
        }
    }

    fn basis(&mut self, calculation: &Calculation) {
        let (basis, lang) = (&calculation.basis, self.lang);
        self.heading(t("Method and sources"));
        self.line(Style::Label, basis.trust.text(lang));
        for (standing, rule) in &basis.rules {
            self.rows.push(Row::of(vec![
                Cell::text(0, 1, Style::Note, standing.label().get(lang)),
                Cell::text(1, COLUMNS - 1, Style::Note, rule.get(lang)),
            ]));
        }
        self.line(Style::Note, Standing::LEGEND.get(lang));
        if !basis.sources.is_empty() {
            let sources: Vec<_> = basis.sources.iter().map(|source| source.get(lang)).collect();
            self.line(Style::Note, format!("{}: {}.", t("Sources").get(lang), sources.join("; ")));
        }
    }
}
