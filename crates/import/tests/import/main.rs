//! Files in, cases out. Each expected case is what its sheet says, in the API's terms.
#![cfg(test)]

mod answers;
mod damaged;
mod doubts;
mod forms;
mod home_made;
mod layouts;
mod lists;
mod meddling;
mod own;
mod xlsb;

use rust_xlsxwriter::{Format, Formula, Workbook};
use serde_json::{Value as Json, json};
use vtcalc_import::{Case, Options};
use vtcalc_model::{Lang, Record};

/// Lines of cells between `|`. A cell is a number if it reads as one, unless it starts with `'`. `=` starts a formula
/// with its cached value after `→`. `<` is merged into the cell on its left. A number format follows in `{}`.
/// `~` strikes a cell through, and `!` before a line hides its row.
fn cells(sheet: &str) -> impl Iterator<Item = (u32, Vec<&str>)> {
    (0..).zip(sheet.lines().map(|line| line.split('|').map(str::trim).collect()))
}

fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap().set_formula_result_default("");
        for (row, mut line) in cells(text) {
            if let Some(first) = line[0].strip_prefix('!') {
                line[0] = first.trim();
                sheet.set_row_hidden(row).unwrap();
            }
            for (column, cell) in (0..).zip(&line).filter(|(_, cell)| !["", "<"].contains(cell)) {
                let span = line[column as usize + 1..].iter().take_while(|next| **next == "<").count() as u16;
                if span > 0 {
                    sheet.merge_range(row, column, row, column + span, "", &Format::new()).unwrap();
                }
                let (cell, code) = cell.trim_end_matches('}').split_once('{').unwrap_or((cell, "General"));
                let (cell, look) = cell
                    .strip_prefix('~')
                    .map_or((cell, Format::new()), |cell| (cell, Format::new().set_font_strikethrough()));
                match (cell.parse::<f64>(), cell.split_once('→')) {
                    (Ok(number), _) => sheet.write_with_format(row, column, number, &look.set_num_format(code)),
                    (_, Some((formula, value))) => sheet.write(row, column, Formula::new(formula).set_result(value)),
                    _ => sheet.write_with_format(row, column, cell.trim_start_matches('\''), &look),
                }
                .unwrap();
            }
        }
    }
    book.save_to_buffer().unwrap()
}

#[track_caller]
fn read(bytes: &[u8]) -> Vec<Case> {
    vtcalc_import::read(bytes, &Options::default()).unwrap_or_else(|error| panic!("{error}")).cases
}

#[track_caller]
fn only_case(sheet: &str) -> Case {
    let mut cases = read(&xlsx(&[("Sheet1", sheet)]));
    assert_eq!(cases.len(), 1);
    cases.remove(0)
}

#[track_caller]
fn assert_reads_as(case: &Case, method: &str, expected: Json) {
    assert!(case.error.is_none(), "{:?}", case.error.as_ref().map(|error| error.text(Lang::En)));
    let calculation = case.calculation.unwrap();
    assert_eq!(calculation.id, method);
    let expected = calculation.inputs.accept(Record::from_json(expected.to_string().as_bytes()).unwrap()).unwrap();
    let without_default_mode = |record: &Record| {
        let mut json = json!(record);
        json.as_object_mut().unwrap().retain(|name, value| name != "mode" || value != "pressure");
        json
    };
    assert_eq!(without_default_mode(&case.input), without_default_mode(&expected));
}

#[track_caller]
fn assert_refused(case: &Case, words: &[&str]) {
    let message = case.error.as_ref().unwrap_or_else(|| panic!("read as {}", json!(case.input))).text(Lang::En);
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

fn doubts(case: &Case) -> String {
    case.questions.open.iter().map(|doubt| doubt.describe().text(vtcalc_model::Lang::En)).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_asked(case: &Case, words: &[&str]) {
    let asked = doubts(case);
    assert!(words.iter().all(|word| asked.contains(word)), "{words:?}: {asked} {:?} {}", case.error, json!(case.input));
}

#[track_caller]
fn refusal(bytes: &[u8]) -> String {
    vtcalc_import::read(bytes, &Options::default()).unwrap_err().text(Lang::En)
}
