//! How a workbook was read: as JSON, as the page shows it, and converted to our template.

use rayon::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_import::{Case, Options as Reading, Workbook};
use vtcalc_model::{Context, Error, Result, Units, say};
use vtcalc_report::{DETAILED_CASES, Form, Head, Options};

use crate::json::to_json;
use crate::workbook::{Listing, Run};

/// Each `value` stays in the unit of its name, while its `text` and `unit` are for people.
fn reading_of(case: &Case, context: &Context) -> Json {
    let (mut reading, Context { lang, units, .. }) = (case.reading(context.lang), *context);
    let Some(calculation) = case.calculation.filter(|_| units == Units::Us) else { return reading };
    for list in ["values", "defaults"] {
        for entry in reading[list].as_array_mut().into_iter().flatten() {
            let path = entry["field"].as_str().unwrap_or_default();
            let path = path
                .split_once('[')
                .zip(path.split_once(']'))
                .map_or(path.into(), |(table, column)| format!("{}{}", table.0, column.1));
            if let Some((field, value)) = calculation.inputs.get_path(&path).zip(entry["value"].as_f64()) {
                entry["text"] = field.display(&units.value(value, field.unit).into(), 8, lang).into();
                entry["unit"] = field.in_units(units).unit.symbol.into();
            }
        }
    }
    if let Some(error) = &case.error {
        reading["error"] = error.clone().in_units(units).to_json(lang);
    }
    reading
}

/// What was read from which cell, as JSON.
pub fn reading(workbook: &Workbook, context: &Context) -> Vec<u8> {
    let mut json = b"{\"cases\":[".to_vec();
    for chunk in workbook.cases.chunks(1024) {
        for case in chunk.par_iter().map(|case| reading_of(case, context).to_string()).collect::<Vec<_>>() {
            json.extend_from_slice(case.as_bytes());
            json.push(b',');
        }
    }
    json.pop();
    json.extend_from_slice(
        format!("],\"skipped\":{},\"layout\":{}}}", json!(workbook.skipped), json!(workbook.layout)).as_bytes(),
    );
    json
}

/// The cases as a workbook in the form of our template. A refused case keeps what was read of it.
pub fn conversion(workbook: Workbook, head: Head, context: &Context) -> Result<Vec<u8>> {
    if let (Some(error), true) =
        (&workbook.cases[0].error, workbook.cases.iter().all(|case| case.calculation.is_none()))
    {
        return Err(error.clone().adding(say!("Nothing was converted.")));
    }
    let run = Run::keeping(workbook, Listing::Failures, Form::Template, context, &|| {})?;
    vtcalc_report::xlsx(&run.entries, &Options::new(context.lang, Form::Template, head))
}

/// A part of a sheet with the reading marked on it, the doubts, and unless `grid_only` the first cases with their results.
pub fn sheet_view(
    bytes: &[u8],
    options: &Reading,
    place: (Option<usize>, u32),
    grid_only: bool,
    context: &Context,
) -> Result<Vec<u8>> {
    let (workbook, mut view) = vtcalc_import::view(bytes, options, place, context.lang)?;
    view["total"] = workbook.cases.len().into();
    view["cases"] = workbook
        .cases
        .iter()
        .take(if grid_only { 0 } else { DETAILED_CASES })
        .map(|case| reading_of(case, context))
        .collect();
    if workbook.cases.is_empty() {
        view["error"] = vtcalc_import::no_cases().to_json(context.lang);
    } else if !grid_only {
        let mut run = Run::of(workbook, Listing::Brief, context, &|| {})?;
        run.listed.truncate(DETAILED_CASES);
        view["run"] = serde_json::from_slice(&run.json()).map_err(|error| Error::from_json_syntax(&error))?;
    }
    Ok(to_json(&view))
}
