//! Lengths, heights and bends that stand under a label: the whole route, or a check on its table.

use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::unit::tidy;
use vtcalc_model::{Field, Record, Result, say, t};
use vtcalc_sheet::sums::{pipe_length, sum_agrees};

use super::value;
use crate::bare::Habits;
use crate::case::{Case, Source};
use crate::doubt::{IGNORE, choice, leave_out};
use crate::entry::Entry;
use crate::labels::Meaning;
use crate::terms;

fn parts<'e, 'a>(entries: &'e [Entry<'a>]) -> impl Iterator<Item = (&'e Entry<'a>, &'static Field)> {
    entries
        .iter()
        .filter_map(|entry| if let Meaning::Route(field) = entry.meaning { Some((entry, field)) } else { None })
}

/// A route of one row.
pub fn read(
    case: &mut Case,
    entries: &[Entry],
    route: &Field,
    mark: Option<DecimalMark>,
    habits: &Habits,
) -> Result<()> {
    let mut row = Record::new();
    for (entry, field) in parts(entries) {
        let value = value::read(case, entry, field, mark, habits).map_err(|error| case.at(entry.at, error))?;
        // A label that comes again further down is a row of some table, and no total.
        let is_row = |(other, _): (&Entry, _)| {
            other.label == entry.label
                && other.cell.is_some()
                && other.at.sheet == entry.at.sheet
                && other.at.column == entry.at.column
                && other.at.row < entry.at.row
        };
        if row
            .get(field.name)
            .is_some_and(|known| *known == value && !parts(entries).any(is_row) || entry.among_results)
        {
            continue;
        }
        case.sources.push(Source { field, within: Some(("route", 0)), at: entry.at });
        if entry.cell.is_some() && value.as_number() != Some(0.0) {
            if row.has(field.name) {
                return Err(case.at(entry.at, field.given_twice()));
            }
            row.push(field.name, value);
        }
    }
    let entry = |name: &str| {
        parts(entries).find(|(entry, field)| field.name == name && entry.cell.is_some()).map(|found| found.0)
    };
    if let Some(entry) = entry("equivalent_length_m")
        .filter(|entry| row.has("equivalent_length_m") && entry.label != "equivalent_length_m")
    {
        let wording = || {
            let question = t("Is the equivalent length that of the whole line, or that of further parts?");
            (
                question.into(),
                vec![
                    choice(IGNORE, t("Of the whole line: leave it out")),
                    choice("add", t("Of further parts: add it")),
                ],
            )
        };
        if case.questions.ask(entry.topic("equivalent"), IGNORE, wording) == IGNORE {
            row.remove("equivalent_length_m");
        }
    }
    if let (Some(length), Some(entry), false) = (row.number("length_m"), entry("length_m"), row.has("angle_deg")) {
        let (level, height) = (row.number("horizontal_m"), row.number("vertical_m").map_or(0.0, f64::abs));
        let wording = || {
            let choices =
                [choice("whole", t("All the pipe, the height included")), choice("level", t("The level pipe alone"))];
            (
                say!("Which length is “{label}”?", label = quoted(entry.label)),
                choices.into_iter().chain(level.map(|_| leave_out())).collect(),
            )
        };
        let taken = match level {
            None if height == 0.0 => None,
            None if entry.terms.has(terms::TOTAL) && length >= height => Some("whole".into()),
            None => Some(case.questions.ask(
                entry.topic("length"),
                if length > height { "whole" } else { "level" },
                wording,
            )),
            Some(level) if sum_agrees(length, level + height + row.number("hose_m").unwrap_or(0.0)) => {
                Some(IGNORE.into())
            }
            Some(_) => Some(case.questions.ask(entry.topic("length"), IGNORE, wording)),
        };
        if let Some(taken) = taken {
            row.remove("length_m");
            if let Some(field) = vtcalc_sheet::route::columns().get("horizontal_m").filter(|_| taken != IGNORE) {
                row.set(field.name, tidy(if taken == "whole" { length - height } else { length }));
                case.sources.retain(|source| source.field.name != field.name);
                case.sources.push(Source { field, within: Some(("route", 0)), at: entry.at });
            }
        }
    }
    if !row.is_empty() {
        let rows = route.accept(vec![row].into()).map_err(|error| case.locate(error))?;
        case.input.set("route", rows);
    }
    Ok(())
}

/// Holds each against the table's rows.
pub fn check(case: &mut Case, entries: &[Entry], route: &Field, mark: Option<DecimalMark>) -> Result<()> {
    // A result that is stale spoils no input.
    for (entry, field) in parts(entries).filter(|(entry, _)| !entry.among_results) {
        let Some(cell) = entry.cell() else { continue };
        let stated = cell
            .accept(&field.clone().range(f64::MIN, f64::MAX), entry.unit, mark)
            .ok()
            .and_then(|value| value.as_number());
        let sum = |name: &str| case.input.rows("route").filter_map(|row| row.number(name)).sum::<f64>() + 0.0;
        let sum =
            if field.name == "length_m" { case.input.rows("route").map(pipe_length).sum() } else { sum(field.name) };
        if stated.is_some_and(|stated| stated == 0.0 || sum_agrees(stated, sum)) {
            continue;
        }
        let wording = || {
            let question = say!(
                "“{label}” stands outside the route's table, whose rows add up to {sum}. Does it count too?",
                label = quoted(entry.label),
                sum
            );
            (question, vec![leave_out(), choice("add", t("Add it at the route's end"))])
        };
        if case.questions.ask(entry.topic("outside"), IGNORE, wording) != IGNORE {
            let value = cell.accept(field, entry.unit, mark).map_err(|error| case.at(entry.at, error))?;
            let last_bore = case.input.rows("route").next_back().and_then(|row| row.number("diameter_mm"));
            let rows: Vec<Record> = case
                .input
                .rows("route")
                .cloned()
                .chain([Record::new().with(field.name, value).with("diameter_mm", last_bore)])
                .collect();
            case.sources.push(Source { field, within: Some(("route", rows.len() - 1)), at: entry.at });
            let rows = route.accept(rows.into()).map_err(|error| case.at(entry.at, error))?;
            case.input.set("route", rows);
        }
    }
    Ok(())
}
