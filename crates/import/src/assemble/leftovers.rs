//! What is no input, yet says that the case as it was read is not the one on the sheet.

use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::{Field, say, t};
use vtcalc_physics::atmosphere;

use super::value::ambient;
use crate::case::{Case, Source};
use crate::doubt::{IGNORE, Topic, choice, confirm, leave_out};
use crate::entry::Entry;
use crate::labels::Meaning;
use crate::remark::Remark;

/// Weather moves the ambient pressure by about this share.
const PRESSURE_TOLERANCE: f64 = 0.03;

/// The ambient pressure follows from the altitude, and that at the line's end from the back pressure.
pub fn check_pressures(case: &mut Case, entries: &[Entry], mark: Option<DecimalMark>) {
    let implied = entries.iter().filter_map(|entry| {
        if let Meaning::Implied(field, cause) = entry.meaning {
            Some((entry, entry.cell()?, field, cause))
        } else {
            None
        }
    });
    let mut implied: Vec<_> = implied.collect();
    implied.sort_by_key(|found| found.3.name);
    for (entry, cell, field, cause) in implied {
        let (is_end, ambient) = (cause.name == "back_pressure_pa", ambient(case));
        if entry.among_results || is_end && case.input.text("mode") == Some("vacuum") {
            continue;
        }
        let gauge = case.input.number(cause.name).filter(|_| is_end).unwrap_or(0.0);
        let units = entry.unit.map_or(vec![None, Some("mbar"), Some("bar")], |unit| vec![Some(unit)]);
        let stated: Vec<f64> =
            units.into_iter().filter_map(|unit| cell.accept(field, unit, mark).ok()?.as_number()).collect();
        if stated.iter().any(|stated| {
            (stated - ambient - gauge).abs() < PRESSURE_TOLERANCE * ambient
                || is_end && stated > &100.0 && (stated - gauge).abs() < 100.0
                || *stated == 0.0
        }) {
            continue;
        }
        let derived = match stated[..] {
            [stated] if is_end => Some(if stated > ambient { (stated - ambient).round() } else { stated }),
            _ if is_end => None,
            _ => stated.iter().find_map(|&stated| altitude_of(stated)),
        };
        let derived = derived.filter(|&value| cause.accept(value.into()).is_ok());
        let wording = || {
            let question = say!(
                "“{label}” does not follow from “{cause}” as it was read. Which holds?",
                label = quoted(entry.label),
                cause = cause.label
            );
            let derive = derived.map(|_| choice("derive", say!("Take “{cause}” from it", cause = cause.label)));
            (
                question,
                derive.into_iter().chain([leave_out(), choice("confirm", t("It is read rightly"))]).take(2).collect(),
            )
        };
        let assumed = if derived.is_some() && !case.input.has(cause.name) { "derive" } else { IGNORE };
        if case.questions.ask(entry.topic("pressure"), assumed, wording) == "derive" {
            set(case, cause, derived, entry);
        }
    }
}

fn set(case: &mut Case, field: &'static Field, value: Option<f64>, entry: &Entry) {
    case.sources.retain(|source| source.field.name != field.name);
    case.sources.push(Source { field, within: None, at: entry.at });
    case.input.set(field.name, value);
}

/// To the nearest metre.
fn altitude_of(pressure: f64) -> Option<f64> {
    let altitudes: Vec<f64> = (-500..=5000).map(f64::from).collect();
    let index = altitudes.partition_point(|altitude| atmosphere::pressure(altitude + 0.5) > pressure);
    altitudes.get(index).copied().filter(|_| index > 0)
}

/// Remarks about the route that its rows do not bear out.
pub fn check_remarks(case: &mut Case, remarks: &[&Remark], tables: usize) {
    for remark in remarks {
        let has_parts = || {
            case.input
                .rows("route")
                .any(|row| ["hose_m", "equivalent_length_m", "bend_kind", "bends_45"].iter().any(|name| row.has(name)))
        };
        let question = match remark {
            Remark { continues: true, .. } if tables < 2 => t("No further page of the route was found. Is it whole?"),
            Remark { names_parts: true, .. } if !has_parts() => {
                t("The route was read with plain pipe and long bends of 90° alone. Is that right?")
            }
            _ => continue,
        };
        let wording = || confirm(say!("The sheet says “{words}”. {question}", words = quoted(remark.text), question));
        case.questions.ask(Topic { kind: "remark", at: remark.at, words: remark.text }, "confirm", wording);
    }
}
