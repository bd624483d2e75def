//! The `VT_` formulas of a live sheet, each with the value that it gives.

use rust_xlsxwriter::Formula;
use vtcalc_model::field::{NO, YES};
use vtcalc_model::verdict::{self, NOT_CALCULATED};
use vtcalc_model::{Kind, Lang, Text, t};
use vtcalc_sheet::workbook::{OFFICE_PREFIX, RowKey};

use crate::grid::{Call, Content, Live, OPTION_COLUMN, Sheet, reference};

/// A text in a formula holds 255 characters.
const NO_ADDIN: Text = t(
    "No add-in is loaded, or its server is not running. Run install-excel-addin.cmd, or choose vtcalc under Home, Add-ins. If the file is for vtcalc's other add-in, convert it: vtcalc import OLD.xlsx -o NEW.xlsx",
);

/// Rounded, so that a template is the same whichever machine's last digit wrote it.
fn cached(content: &Content) -> String {
    match content {
        Content::Number(number, _) => vtcalc_model::unit::tidy(*number).to_string(),
        Content::Text(text) => text.clone(),
    }
}

/// Whether the formula is the call alone.
pub fn is_plain_call(live: &Live) -> bool {
    live.index.is_none() && live.field.is_some_and(|field| matches!(field.kind, Kind::Number(_)))
}

pub fn asking(call: &Call, output: &str) -> String {
    let options = call
        .options
        .map(|(first, last)| format!("{}:{}", reference(first, OPTION_COLUMN), reference(last, OPTION_COLUMN + 1)));
    let arguments =
        call.arguments.iter().map(|argument| if argument.is_empty() { "\"\"".into() } else { argument.clone() });
    let arguments: Vec<String> = arguments.chain([format!("\"{output}\"")]).chain(options).collect();
    format!("{OFFICE_PREFIX}{}({})", call.function, arguments.join(","))
}

/// `table` is the range into which the call spills, for a cell that shows a part of it.
pub fn result(call: &Call, live: &Live, table: Option<String>, value: &Content, lang: Lang) -> Formula {
    let mut formula = asking(call, &live.output);
    if !is_plain_call(live) {
        let (row, column) = live.index.unwrap_or((1, 1));
        let picked = format!("INDEX({},{row},{column})", table.as_ref().unwrap_or(&formula));
        formula = picked.clone();
        // The status does not tell cautions from warnings. The gravest check does, and it comes first.
        let headline = (live.output == "status").then(verdict::headline_field);
        if headline.is_some() {
            formula = format!("IF({formula}=\"ok\",\"ok\",INDEX({},2,1))", asking(call, "checks"));
        }
        // A function gives keys, and the sheet shows their labels.
        let list = |items: &mut dyn Iterator<Item = &str>| {
            items.map(|item| format!("\"{item}\"")).collect::<Vec<_>>().join(",")
        };
        match headline.as_ref().or(live.field).map(|field| &field.kind) {
            Some(Kind::Choice(choices)) => {
                let (keys, labels) = (
                    list(&mut choices.list.iter().map(|choice| choice.key)),
                    list(&mut choices.list.iter().map(|choice| choice.label.get(lang))),
                );
                formula = format!("INDEX({{{labels}}},MATCH({formula},{{{keys}}},0))");
            }
            Some(Kind::Flag) => formula = format!("IF({formula},\"{}\",\"{}\")", YES.get(lang), NO.get(lang)),
            _ => {}
        }
        // Below its last row a table is blank. Where nothing spills, a header without rows is repeated instead.
        // To Calc 7.4, "=" finds any two texts of an add-in's array equal.
        if let Some(table) = table {
            formula = format!("IF(OR({picked}=\"\",EXACT({picked},INDEX({table},1,{column}))),\"\",{formula})");
        }
        let otherwise = match live.output.as_str() {
            "status" => NOT_CALCULATED.get(lang),
            "error" => NO_ADDIN.get(lang),
            _ => "",
        };
        formula = format!("IFERROR({formula},\"{otherwise}\")");
    }
    Formula::new(formula).set_result(cached(value))
}

/// The hidden cell that passes on the input or the result which `formula` refers to.
pub fn option(sheet: &Sheet, row: usize, formula: &str) -> Formula {
    let passed_on = |row: &crate::grid::Row| {
        let is_default = row.key.as_ref().is_some_and(|key| matches!(RowKey::read(key), Some(RowKey::Default(_))));
        row.cells.iter().find(|cell| cell.input.is_some() && !is_default).map(|cell| cached(&cell.content))
    };
    let referred = |(index, source): (usize, &crate::grid::Row)| match reference(index, OPTION_COLUMN + 1) == formula {
        true => passed_on(source),
        false => {
            source.cells.iter().find(|cell| reference(index, cell.column) == formula).map(|cell| cached(&cell.content))
        }
    };
    let value = passed_on(&sheet.rows[row]).or_else(|| sheet.rows[..row].iter().enumerate().find_map(referred));
    Formula::new(formula).set_result(value.unwrap_or_default())
}
