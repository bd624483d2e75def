//! Results as readable text.

use serde::Deserialize;
use serde_json::Value as Json;
use serde_json::value::RawValue;
use vtcalc_model::field::Prominence;
use vtcalc_model::language::{decimals, significant};
use vtcalc_model::{Calculation, Field, Fields, Kind, Record, Text, Value, say, t, verdict};

use crate::Outcome;
use crate::args::{lang, tr, units};
use crate::print::{self, items, line};

/// Of a table in a result, this many rows are printed.
const SHOWN_ROWS: usize = 25;
/// A column's heading wraps at about this many characters.
const HEADING_WIDTH: usize = 10;

#[derive(Default, Deserialize)]
struct Calculated {
    name: String,
    method: Option<String>,
    result: Option<Record>,
    #[serde(default)]
    comparison: Json,
    #[serde(default)]
    notes: Vec<String>,
    #[serde(default)]
    doubts: Vec<Json>,
}

/// One line for each case, and then the details unless the run is long.
pub fn table(cases: &[&RawValue], is_long: bool) -> Outcome {
    let read = |case: &&RawValue| {
        let mut case: Calculated = serde_json::from_str(case.get()).ok()?;
        let calculation = vtcalc_catalog::find(case.method.as_deref().unwrap_or_default()).ok();
        case.result = calculation.zip(case.result).map(|(calculation, result)| calculation.result_in(result, units()));
        Some((calculation.map(|calculation| calculation.in_units(units())), case))
    };
    let row = |(calculation, case): (Option<&Calculation>, Calculated)| {
        let main = calculation.zip(case.result.as_ref()).and_then(|(calculation, result)| {
            Some((calculation.main_field().filter(|field| field.is_plain())?, result.get_path(calculation.main)?))
        });
        let verdict = case.result.as_ref().map_or(verdict::NOT_CALCULATED, |result| {
            if case.doubts.is_empty() { verdict::headline(result).label } else { verdict::CHECK_THE_READING }
        });
        let (value, unit) =
            main.map_or((String::new(), ""), |(field, value)| (field.display(value, 4, lang()), field.unit.symbol));
        let finding = (case.doubts.first().and_then(|doubt| doubt["question"].as_str()))
            .or_else(|| case.result.as_ref()?.rows("checks").next()?.text("message"))
            .or(case.notes.first().map(String::as_str))
            .filter(|_| is_long);
        vec![
            case.name.clone(),
            case.method.clone().unwrap_or_default(),
            value,
            unit.into(),
            verdict.get(lang()).into(),
            finding.unwrap_or_default().into(),
        ]
    };
    let header = [t("Case"), t("Method"), t("Result"), Text::default(), t("Verdict"), Text::default()]
        .map(|text| text.get(lang()))
        .map(String::from)
        .to_vec();
    print::table(
        "",
        &[false, false, true, false, false, false],
        &std::iter::once(header).chain(cases.iter().filter_map(read).map(row)).collect::<Vec<_>>(),
    )?;
    for (calculation, case) in cases.iter().filter(|_| !is_long).filter_map(read) {
        let Some((calculation, result)) = calculation.zip(case.result.as_ref()) else { continue };
        line(&format!("\n{}: {}", case.name, calculation.title.get(lang())))?;
        details(calculation, result, &case)?;
    }
    Ok(())
}

/// The verdict and the details of one calculation.
pub fn one(calculation: &'static Calculation, result: &Record) -> Outcome {
    let (calculation, result) = (calculation.in_units(units()), &calculation.result_in(result.clone(), units()));
    line(&format!("{}: {}", calculation.title.get(lang()), verdict::headline(result).label.get(lang())))?;
    details(calculation, result, &Calculated::default())
}

fn shown(fields: &Fields) -> impl Iterator<Item = &Field> {
    fields.iter().filter(|field| !verdict::NAMES.contains(&field.name) && field.prominence != Prominence::Advanced)
}

fn details(calculation: &Calculation, result: &Record, case: &Calculated) -> Outcome {
    let number = |json: &Json| json.as_f64().map(|number| significant(number, 4, lang())).unwrap_or_default();
    let row = |field: &Field, value: &Value| {
        let old = items(&case.comparison["values"]).find(|old| old["field"] == field.name).unwrap_or(&Json::Null);
        let percent = old["difference_percent"]
            .as_f64()
            .map(|percent| lang().decimal(format!("{:+.2} %", (percent * 100.0).round() / 100.0 + 0.0)))
            .unwrap_or_default();
        vec![
            field.label.get(lang()).into(),
            field.display(value, 4, lang()),
            field.unit.symbol.into(),
            number(&old["old"].as_f64().map(|old| units().value(old, field.metric_unit())).into()),
            percent,
        ]
    };
    let header = (!case.comparison.is_null()).then(|| {
        [Text::default(), t("new"), Text::default(), t("old"), t("difference")]
            .map(|text| text.get(lang()))
            .map(String::from)
            .to_vec()
    });
    let mut rows: Vec<Vec<String>> = header.into_iter().collect();
    let plain = |fields: &Fields, values: &Record| -> Vec<Vec<String>> {
        shown(fields)
            .filter(|field| field.is_plain())
            .filter_map(|field| Some(row(field, values.get(field.name)?)))
            .collect()
    };
    rows.extend(plain(&calculation.outputs, result));
    for field in shown(&calculation.outputs) {
        let Some((group, members)) = result.record(field.name).zip(field.inner()) else { continue };
        rows.extend(["", field.label.get(lang())].map(|label| [label, "", "", "", ""].map(String::from).to_vec()));
        rows.extend(plain(members, group).into_iter().map(|mut row| {
            row[0].insert_str(0, "  ");
            row
        }));
    }
    print::table("  ", &[false, true, false, true, true], &rows)?;
    // A line's profile is for charts and sheets.
    for field in shown(&calculation.outputs).filter(|field| field.name != "profile") {
        field.inner().map_or(Ok(()), |columns| rows_of(field, columns, result))?;
    }
    let severity = |check: &Record| {
        Some(calculation.outputs.get_path("checks.severity")?.display(check.get("severity")?, 0, lang()))
    };
    let check = |check: &Record| {
        format!(
            "{}: {} {}",
            severity(check).unwrap_or_default(),
            check.text("message").unwrap_or_default(),
            check.text("remedy").unwrap_or_default()
        )
    };
    let remarks = (case.doubts.iter().map(print::doubt))
        .chain(result.rows("checks").map(check))
        .chain(result.rows("notes").filter_map(|note| Some(format!("{}: {}", tr("Note"), note.text("message")?))))
        .chain(case.comparison["reason"].as_str().map(String::from))
        .chain(case.notes.iter().cloned());
    remarks
        .enumerate()
        .try_for_each(|(index, remark)| line(&format!("{}  * {remark}", if index == 0 { "\n" } else { "" })))
}

/// A table of a result, with the columns that hold anything.
fn rows_of(field: &Field, columns: &Fields, result: &Record) -> Outcome {
    let rows: Vec<&Record> = result.rows(field.name).take(SHOWN_ROWS).collect();
    let is_used = |column: &&Field| {
        column.is_plain() && column.prominence != Prominence::Advanced && rows.iter().any(|row| row.has(column.name))
    };
    let columns: Vec<&Field> = columns.iter().filter(is_used).collect();
    if columns.is_empty() {
        return Ok(());
    }
    // A sweep's axes take the names of what varies.
    let varied = |column: &Field| {
        Some(vtcalc_catalog::case_fields().get(result.text(&format!("{}_field", column.name))?)?.in_units(units()))
    };
    let wrapped = |column: &&Field| {
        let (column, mut lines) = (varied(column).unwrap_or(column), Vec::<String>::new());
        for word in column.label.get(lang()).split(' ') {
            match lines.last_mut().filter(|line| line.len() + word.len() < HEADING_WIDTH || !is_number(column)) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        lines.push(column.unit.symbol.into());
        lines
    };
    let headings: Vec<Vec<String>> = columns.iter().map(wrapped).collect();
    let height = headings.iter().map(Vec::len).max().unwrap_or(0);
    let heading =
        |up: usize| headings.iter().map(|lines| lines.iter().rev().nth(up).cloned().unwrap_or_default()).collect();
    let cell = |row: &Record, column: &Field| match row.get(column.name) {
        Some(Value::Number(number)) if (1e-4..1e9).contains(&number.abs()) => {
            let all = || rows.iter().filter_map(|row| row.number(column.name));
            let largest = all().map(f64::abs).fold(0.0, f64::max);
            let decimals = if all().all(|number| number.fract() == 0.0) {
                0
            } else {
                decimals(largest, 4).max(decimals(*number, 1))
            };
            format!("{number:.decimals$}").replace('.', tr("."))
        }
        value => value.map(|value| column.display(value, 4, lang())).unwrap_or_default(),
    };
    let body = rows.iter().map(|row| columns.iter().map(|column| cell(row, column)).collect());
    let lines: Vec<Vec<String>> = (0..height).rev().map(heading).chain(body).collect();
    line(&format!("\n  {}", field.label.get(lang())))?;
    print::table("    ", &columns.iter().map(|column| is_number(column)).collect::<Vec<_>>(), &lines)?;
    match result.rows(field.name).count() - rows.len() {
        0 => Ok(()),
        more => line(&say!("    … and {more} more rows. --json gives all.", more).text(lang())),
    }
}

fn is_number(field: &Field) -> bool {
    matches!(field.kind, Kind::Number(_))
}
