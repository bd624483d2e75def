//! A part of a sheet as the user sees it, with the reading marked on it.

use std::collections::{HashMap, HashSet};

use serde_json::{Value as Json, json};
use vtcalc_catalog::case_fields;
use vtcalc_model::field::Prominence;
use vtcalc_model::{Field, Lang, Result, t};
use vtcalc_sheet::route::Part;

use crate::grid::{Address, Cell, Sheet};
use crate::options::Options;
use crate::workbook::{self, Workbook};
use crate::{bare, file, route};

/// What one view holds. A sheet may have a million rows.
const ROWS: usize = 100;
const COLUMNS: usize = 60;
const TEXT_CHARS: usize = 200;
const QUESTIONS: usize = 50;

/// Reads a file, and describes the filled rows of sheet `shown` from row `from`, both counted from 0. Without a sheet it
/// is that of the first doubt or case. The workbook may have no case.
pub fn view(
    bytes: &[u8],
    options: &Options,
    (shown, from): (Option<usize>, u32),
    lang: Lang,
) -> Result<(Workbook, Json)> {
    let sheets = file::read(bytes, &options.labels)?;
    let windows: Vec<Json> = sheets
        .iter()
        .enumerate()
        .map(
            |(index, sheet)| {
                if shown.map_or(index < 100, |shown| shown == index) { window(sheet, from) } else { Json::Null }
            },
        )
        .collect();
    let names = sheets.iter().map(|sheet| json!({"name": &*sheet.name, "rows": sheet.rows.last().map_or(0, |row| row.index + 1), "hidden": sheet.marks.whole_sheet}));
    let names: Json = names.collect();
    let workbook = workbook::of_sheets(sheets, options)?;
    let mut seen = HashSet::new();
    let mut questions = |open: bool| -> Vec<_> {
        let all =
            workbook.cases.iter().flat_map(|case| if open { &case.questions.open } else { &case.questions.settled });
        all.filter(|doubt| seen.insert(doubt.id.as_str())).take(QUESTIONS).collect()
    };
    let (open, settled) = (questions(true), questions(false));
    let first = open.first().map(|doubt| doubt.at.sheet).or(workbook.cases.first().map(|case| case.home));
    let shown = shown
        .or(first.map(|sheet| sheet as usize))
        .filter(|&shown| windows.get(shown).is_some_and(|window| !window.is_null()))
        .unwrap_or(0);
    let mut grid = windows.into_iter().nth(shown).filter(Json::is_object).unwrap_or_else(|| json!({"rows": []}));
    let last = grid["rows"].as_array().and_then(|rows| rows.last()?["row"].as_u64()).unwrap_or(0);
    let is_shown = |at: Address| at.sheet as usize == shown && at.row >= from && u64::from(at.row) < last;
    let mut read = HashMap::new();
    for case in &workbook.cases {
        for source in case.sources.iter().filter(|source| is_shown(source.at)) {
            let value = case.value_of(source).map(|value| {
                format!(
                    "{}: {} {}",
                    source.field.label.get(lang),
                    source.field.display(value, 6, lang),
                    source.field.unit.symbol
                )
            });
            read.extend(value.map(|value| (source.at.to_string(), value.trim_end().to_owned())));
        }
    }
    (grid["sheet"], grid["read"]) = (shown.into(), json!(read));
    let placed = |doubts: Vec<&std::sync::Arc<crate::doubt::Doubt>>| -> Json {
        let with_place = |doubt: &&std::sync::Arc<crate::doubt::Doubt>| {
            let mut json = doubt.to_json(lang);
            json["sheet_index"] = doubt.at.sheet.into();
            json
        };
        doubts.iter().map(with_place).collect()
    };
    let view = json!({"layout": workbook.layout, "sheets": names, "grid": grid, "doubts": placed(open), "settled": placed(settled), "meanings": meanings(lang)});
    Ok((workbook, view))
}

fn window(sheet: &Sheet, from: u32) -> Json {
    let start = sheet.rows.partition_point(|row| row.index < from);
    let rows = &sheet.rows[start..sheet.rows.len().min(start + ROWS)];
    let mut columns: Vec<u32> = rows.iter().flat_map(|row| row.cells.iter().take(COLUMNS)).map(|cell| cell.0).collect();
    columns.sort_unstable();
    columns.dedup();
    columns.truncate(COLUMNS);
    let cell = |at: Address, cell: &Cell| {
        let mark = if sheet.marks.struck.contains(&(at.row, at.column)) {
            "struck"
        } else if sheet.marks.covers(at) {
            "hidden"
        } else {
            ""
        };
        json!({"cell": at.to_string(), "text": cell.shown().chars().take(TEXT_CHARS).collect::<String>(), "is_word": cell.is_word(), "mark": mark})
    };
    let row = |row: &crate::grid::Row| {
        let cells =
            columns.iter().map(|&column| row.get(column).map_or(Json::Null, |found| cell(row.at(column), found)));
        json!({"row": row.index + 1, "cells": cells.collect::<Json>()})
    };
    let letters = columns.iter().map(|&column| sheet.at(0, column).to_string().trim_end_matches('1').to_owned());
    let number = |position: usize| sheet.rows.get(position).map(|row| row.index + 1);
    json!({"columns": letters.collect::<Json>(), "rows": rows.iter().map(row).collect::<Json>(),
        "earlier": number(start.saturating_sub(ROWS)).filter(|_| start > 0), "later": number(start + ROWS)})
}

/// What a user may say that a cell is. `value` is the key for the cell's own value, and `label` for what it heads.
fn meanings(lang: Lang) -> Json {
    let of_field = |field: &Field, prefix: &str| {
        json!({"label": field.name, "value": format!("{prefix}{}", field.name), "text": field.label.get(lang), "in_route": !prefix.is_empty(),
            "is_word": !matches!(field.kind, vtcalc_model::Kind::Number(_)), "units": bare::units(field)})
    };
    let inputs = case_fields()
        .iter()
        .filter(|field| field.is_plain() && field.prominence != Prominence::Unused)
        .map(|field| of_field(field, ""));
    let lengths = || vtcalc_sheet::route::columns().get("horizontal_m").map(bare::units).unwrap_or_default();
    let of_part = |part: Part, text: String| json!({"label": part.key(), "text": text, "in_route": true, "units": if part.is_length() { lengths() } else { vec![] }});
    let parts = route::parts().filter(|part| !part.0.is("diameter_mm")).map(|(part, label)| {
        if let Part::Field(field) = part { of_field(field, "route.") } else { of_part(part, label.get(lang).into()) }
    });
    let axes = ["x", "y", "z"].into_iter().enumerate().flat_map(|(axis, name)| {
        [(Part::Point(axis), t("Coordinate")), (Part::Step(axis), t("Step in"))]
            .map(|(part, label)| of_part(part, format!("{} {name}", label.get(lang))))
    });
    inputs.chain(parts).chain(axes).collect()
}
