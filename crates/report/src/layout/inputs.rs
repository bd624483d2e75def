//! The inputs of a case: white cells with the keys by which they import again.

use std::collections::HashMap;

use vtcalc_model::calculation::SheetFunction;
use vtcalc_model::field::Prominence;
use vtcalc_model::{Calculation, Field, Kind, Lang, Record, Value, number, t};
use vtcalc_sheet::sums;
use vtcalc_sheet::workbook::RowKey;

use super::builder::{Builder, HALF, Part, SPARE_ROWS, TEMPLATE_ROWS};
use super::digits::{self, Digits};
use super::table::heading_cell;
use crate::grid::{COLUMNS, Cell, Content, Role, Row, VALUE_COLUMN, reference};
use crate::options::Form;
use crate::style::Style;

/// A cell holds 32,767 characters.
const CELL_CHARACTERS: usize = 30_000;

/// An input as the cells that read back to exactly it. Only long JSON takes more than one.
pub fn input_content(field: &Field, value: Option<&Value>, lang: Lang) -> Vec<Content> {
    match value {
        None => vec![Content::Text(String::new())],
        Some(Value::Number(number)) => vec![Content::Number(*number, None)],
        Some(Value::List(items)) if field.is_plain() => {
            vec![Content::Text(number::write_list(items.iter().filter_map(Value::as_number)))]
        }
        Some(value) if field.is_plain() => vec![Content::Text(field.display(value, 0, lang))],
        Some(value) => {
            let json: Vec<char> = serde_json::json!(field.spelled_out(value)).to_string().chars().collect();
            json.chunks(CELL_CHARACTERS).map(|chunk| Content::Text(chunk.iter().collect())).collect()
        }
    }
}

/// The sheet function that can take this input from cells. A table within a table has no place in a range.
pub(super) fn function_for(calculation: &'static Calculation, input: &Record) -> Option<&'static SheetFunction> {
    let tables = || calculation.inputs.iter().filter(|field| !field.is_plain() && input.has(field.name));
    let is_flat = tables()
        .flat_map(|table| input.rows(table.name))
        .filter_map(|row| row.record("case"))
        .all(|case| !case.has("route"));
    let takes_all = |function: &&SheetFunction| {
        function.fixed.is_empty() && tables().all(|table| function.arguments.contains(&table.name))
    };
    calculation.functions.iter().find(takes_all).filter(|_| is_flat)
}

impl Builder<'_> {
    /// The left half of each row. `keyed` is false for a companion, whose inputs are not the user's to change.
    fn input_rows(&mut self, part: &Part, keyed: bool) -> Vec<Row> {
        let template = self.options.form == Form::Template && keyed;
        let fields = &part.calculation.inputs;
        let is_shown = |field: &&Field| match field.prominence {
            _ if !field.is_plain() => false,
            _ if part.input.has(field.name) => true,
            Prominence::Main => template || field.default_value().is_some(),
            prominence => template && prominence != Prominence::Unused,
        };
        let (usual, further): (Vec<&Field>, Vec<&Field>) =
            fields.iter().filter(is_shown).partition(|field| !template || field.prominence == Prominence::Main);
        let row = |field: &'static Field| {
            let value = part.input.get(field.name).or(field.default_value());
            let key = if part.input.has(field.name) || value.is_none() {
                RowKey::Input(field.name)
            } else {
                RowKey::Default(field.name)
            };
            let style = if keyed { Style::Input } else { Style::Result };
            let content = match (keyed, value) {
                (false, Some(Value::Number(number))) => {
                    Content::Number(*number, Some(Digits::of(part.calculation, field, [*number].into_iter()).decimals))
                }
                _ => {
                    input_content(field, part.input.written(field.name).as_deref().or(value), self.lang).swap_remove(0)
                }
            };
            let cells = super::results::pair(
                field,
                0,
                Cell { input: keyed.then_some(field), ..Cell::new(0, 1, style, content) },
                self.lang,
            );
            Row { key: keyed.then(|| key.write()), ..Row::of(cells) }
        };
        let heading = Row::of(vec![Cell::text(0, HALF, Style::Heading, t("Further inputs, if needed").get(self.lang))]);
        let heading = (!further.is_empty()).then_some(heading);
        usual.into_iter().map(row).chain(heading).chain(further.into_iter().map(row)).collect()
    }

    pub(super) fn inputs_beside_results(&mut self, part: &Part, is_case: bool) {
        let (inputs, (results, long)) = (self.input_rows(part, is_case), self.result_pairs(part));
        let heading = |column, text: vtcalc_model::Text| Cell::text(column, HALF, Style::Heading, text.get(self.lang));
        if is_case {
            let headings = [
                (!inputs.is_empty()).then(|| heading(0, t("Inputs"))),
                (!results.is_empty()).then(|| heading(HALF, t("Results"))),
            ];
            self.rows.extend([
                Row::default(),
                Row { role: Role::Heading, ..Row::of(headings.into_iter().flatten().collect()) },
            ]);
        }
        let (mut inputs, mut results) = (inputs.into_iter(), results.into_iter());
        loop {
            let (input, result) = (inputs.next(), results.next());
            if input.is_none() && result.is_none() {
                break;
            }
            let (mut row, index) = (input.unwrap_or_default(), self.rows.len());
            self.input_rows.extend(row.cells.iter().find_map(|cell| Some((cell.input?.name, index))));
            if let Some((path, cells)) = result {
                self.result_cells.entry(path).or_insert_with(|| reference(index, HALF + VALUE_COLUMN));
                row.cells.extend(cells);
            }
            self.rows.push(row);
        }
        self.rows.extend(long.into_iter().map(Row::of));
    }

    /// Returns each table's range, header included.
    pub(super) fn input_tables(&mut self, part: &Part) -> HashMap<&'static str, String> {
        let template = self.options.form == Form::Template;
        let mut ranges = HashMap::new();
        let is_argument = |field: &Field| part.calculation.functions[0].arguments.contains(&field.name);
        for field in
            part.calculation.inputs.iter().filter(|field| template && is_argument(field) || part.input.has(field.name))
        {
            let Kind::Table(table) = &field.kind else { continue };
            let given: Vec<&Record> = part.input.rows(field.name).collect();
            let is_used = |path: &str| given.iter().any(|row| row.get_path(path).is_some());
            let mut columns: Vec<(String, &'static Field, usize)> = vec![];
            for column in table.columns.iter() {
                let members = column.inner().map(|group| {
                    group.iter().map(|member| (format!("{}.{}", column.name, member.name), member)).collect()
                });
                for (path, member) in members.unwrap_or_else(|| vec![(column.name.to_owned(), column)]) {
                    if is_used(&path)
                        || column.is_plain() && (template || table.positional.iter().take(3).any(|name| *name == path))
                    {
                        let chunks = given
                            .iter()
                            .map(|row| input_content(member, row.written(&path).as_deref(), self.lang).len())
                            .max()
                            .unwrap_or(1);
                        columns.extend((0..chunks).map(|chunk| (path.clone(), member, chunk)));
                    }
                }
            }
            let roomy = columns.len() * 2 < usize::from(COLUMNS);
            let span = |column: &Field| if roomy && !matches!(column.kind, Kind::Number(_)) { 3 } else { 1 };
            let starts: Vec<u16> = columns
                .iter()
                .scan(1, |start, column| Some(std::mem::replace(start, *start + span(column.1))))
                .collect();
            let placed = || columns.iter().zip(starts.iter().copied());

            self.heading(field.label);
            if template {
                let help = Cell::text(0, COLUMNS, Style::Note, field.help.text(self.lang));
                self.rows.push(Row { role: Role::Heading, ..Row::of(vec![help]) });
            }
            let keys = placed().map(|((path, ..), start)| Cell::text(start, 1, Style::Label, path.clone()));
            self.rows.push(Row {
                key: Some(RowKey::Table(field.name).write()),
                role: Role::Hidden,
                ..Row::of(keys.collect())
            });
            let headings =
                placed().map(|((_, column, _), start)| heading_cell(start, span(column), &column.heading(self.lang)));
            let header = self.rows.len();
            let headings = std::iter::once(heading_cell(0, 1, t("No.").get(self.lang))).chain(headings).collect();
            self.rows.push(Row { key: Some(RowKey::Heading.write()), role: Role::TableHeader, ..Row::of(headings) });
            let typed: Vec<_> = given.iter().map(|&values| sums::Typed { name: None, values }).collect();
            let like_a_sum = sums::unnamed_sum(&typed).filter(|_| field.name == "route");
            // Where nobody types any more, a column's numbers agree in their decimals.
            let is_final = self.options.form == Form::Values;
            let decimals_of =
                |path: &str| digits::exact(given.iter().filter_map(|row| row.get_path(path)?.as_number()), 4);
            let decimals: HashMap<&String, _> = columns.iter().map(|(path, ..)| (path, decimals_of(path))).collect();
            for index in 0..if template { (given.len() + SPARE_ROWS).max(TEMPLATE_ROWS) } else { given.len() } {
                let cell = |((path, column, chunk), start): (&(String, &'static Field, usize), u16)| {
                    let value = given.get(index).and_then(|row| row.written(path));
                    let content = input_content(column, value.as_deref(), self.lang).into_iter().nth(*chunk);
                    let content = match content {
                        Some(Content::Number(number, _)) if is_final => Some(Content::Number(number, decimals[path])),
                        content => content,
                    };
                    Cell {
                        input: Some(column),
                        ..Cell::new(start, span(column), Style::Input, content.unwrap_or(Content::Text(String::new())))
                    }
                };
                let number = Cell::new(0, 1, Style::Result, Content::Number((index + 1) as f64, None));
                self.rows.push(Row {
                    role: Role::TableRow,
                    key: like_a_sum.map(|_| RowKey::Pipe.write()).filter(|_| index < given.len()),
                    ..Row::of(std::iter::once(number).chain(placed().map(cell)).collect())
                });
            }
            // The range ends in a hidden row, so that it grows with rows inserted at the bottom too.
            ranges.insert(
                field.name,
                format!("{}:{}", reference(header, 1), reference(self.rows.len(), starts.last().copied().unwrap_or(1))),
            );
            self.rows.push(Row { key: Some(RowKey::End.write()), role: Role::Hidden, ..Row::default() });
        }
        ranges
    }

    /// Points the case's call at its input cells. Inputs that are not arguments become options, through hidden cells
    /// that stay empty while the input is blank or at its default: desktop Excel would send a blank cell as 0.
    /// For the same reason a typed 0 goes on as text, and an argument that may be 0 keeps its blank.
    pub(super) fn connect(&mut self, function: &SheetFunction, tables: &HashMap<&'static str, String>) {
        let cell_of = |name: &str| {
            let row = *self.input_rows.get(name)?;
            let (cell, field) =
                (reference(row, VALUE_COLUMN), self.rows[row].cells.iter().find_map(|cell| cell.input)?);
            let takes_zero = matches!(field.kind, Kind::Number(_) | Kind::Flag) && field.accept(0.0.into()).is_ok();
            Some(if takes_zero { format!("IF({cell}=\"\",\"\",{cell})") } else { cell })
        };
        self.calls[0].arguments = function
            .arguments
            .iter()
            .map(|name| tables.get(name).cloned().or_else(|| cell_of(name)).unwrap_or_default())
            .collect();
        for (&name, &index) in self.input_rows.iter().filter(|(name, _)| !function.arguments.contains(name)) {
            let (row, cell) = (&mut self.rows[index], reference(index, VALUE_COLUMN));
            let shown = row.cells.iter().find(|cell| cell.input.is_some()).map(|cell| &cell.content);
            let unchanged = match shown.filter(|_| row.key == Some(RowKey::Default(name).write())) {
                Some(Content::Number(default, _)) => format!("OR({cell}=\"\",{cell}={default})"),
                Some(Content::Text(default)) => format!("OR({cell}=\"\",{cell}=\"{default}\")"),
                None => format!("{cell}=\"\""),
            };
            row.option = Some((name, format!("IF({unchanged},\"\",IF({cell}=0,\"0\",{cell}))")));
            let span = self.calls[0].options.get_or_insert((index, index));
            *span = (span.0.min(index), span.1.max(index));
        }
    }
}
