//! Settles what each label means. A number is an input, or is plainly of no account, or raises a doubt.

use std::sync::LazyLock;

use vtcalc_catalog::{GAS_FIELDS, case_fields};
use vtcalc_model::field::Prominence;
use vtcalc_model::label::fold;
use vtcalc_model::language::quoted;
use vtcalc_model::unit::{self, Unit};
use vtcalc_model::{Field, Kind, Message, say, t};

use super::second_look;
use crate::case::{Case, Unread};
use crate::doubt::{COUNT, IGNORE, choice, count_or_not, leave_out};
use crate::entry::Entry;
use crate::grid::Cell;
use crate::known;
use crate::labels::Meaning;
use crate::terms::{self, Certainty};

/// What a number may be.
fn candidates() -> &'static [(Meaning, &'static Field)] {
    static ALL: LazyLock<Vec<(Meaning, &Field)>> = LazyLock::new(|| {
        let inputs = case_fields()
            .iter()
            .filter(|field| field.prominence != Prominence::Unused)
            .map(|field| (Meaning::Input(field), field));
        let route = vtcalc_sheet::route::columns()
            .iter()
            .filter(|field| field.name != "diameter_mm")
            .map(|field| (Meaning::Route(field), field));
        inputs.chain(route).filter(|entry| matches!(entry.1.kind, Kind::Number(_))).collect()
    });
    &ALL
}

/// Whether a value under a label that is not understood cannot change a result: a job's number, a motor's power, an
/// old result.
pub fn is_harmless(entry: &Entry) -> bool {
    let Some(cell) = entry.cell() else { return true };
    let is_guess = !matches!(entry.meaning, Meaning::Unknown);
    if entry.certainty > Certainty::Guessed
        || cell.number(None) == Some(0.0) && entry.stated_unit().is_none_or(|unit| !unit.contains('°'))
    {
        return true;
    }
    if is_guess {
        return *cell == Cell::Date
            || entry.among_results
                && (matches!(entry.meaning, Meaning::Route(_)) || GAS_FIELDS.iter().any(|name| entry.is_input(name)));
    }
    let is_measure = entry.terms.has(
        terms::FLOW
            | terms::VELOCITY
            | terms::DIAMETER
            | terms::TEMPERATURE
            | terms::PRESSURE
            | terms::LENGTH
            | terms::HEIGHT
            | terms::BEND
            | terms::PART
            | terms::MARGIN,
    );
    if entry.among_results
        || entry.terms.has(terms::DERIVED)
            && !entry.terms.has(
                terms::ALTITUDE
                    | terms::LEVEL
                    | terms::TEMPERATURE
                    | terms::LENGTH
                    | terms::HEIGHT
                    | terms::BEND
                    | terms::PRESSURE
                    | terms::MARGIN,
            )
        || cell.number(None).is_none() && !cell.text().is_some_and(vtcalc_model::pipe::is_named)
    {
        return true;
    }
    match entry.stated_unit().map(|stated| (stated, Unit::parse(stated))) {
        Some((_, None)) => !is_measure && !cell.text().is_some_and(vtcalc_model::pipe::is_named),
        Some((stated, Some(unit))) if !unit.symbol.is_empty() && unit != unit::PERCENT => {
            !candidates().iter().any(|entry| terms::fits(entry.1, stated))
        }
        _ => entry.terms.has(terms::OFFICE) && !is_measure,
    }
}

fn is_same_field(a: &Entry, b: &Entry) -> bool {
    std::mem::discriminant(&a.meaning) == std::mem::discriminant(&b.meaning)
        && a.meaning.field().zip(b.meaning.field()).is_some_and(|(a, b)| a.name == b.name)
}

/// The pipe's material is no bulk solid.
fn is_pipe_material(entry: &Entry) -> bool {
    let text = fold(&entry.cell().map(Cell::shown).unwrap_or_default());
    let is_number = text.len() == 5 && text.starts_with('1') && text.chars().all(|c| c.is_ascii_digit());
    is_number || known::PIPE_MATERIALS.occurs_in(&text)
}

pub fn settle(case: &mut Case, entries: &mut Vec<Entry>, has_table: bool) {
    if entries.iter().any(|entry| entry.certainty == Certainty::Answered) {
        let answered: Vec<Entry> =
            entries.iter().filter(|entry| entry.certainty == Certainty::Answered).cloned().collect();
        entries.retain(|entry| {
            entry.certainty == Certainty::Answered || !answered.iter().any(|answered| is_same_field(answered, entry))
        });
    }
    if entries.iter().filter(|entry| entry.is_input("material") && entry.cell.is_some()).count() > 1
        && !entries.iter().filter(|entry| entry.is_input("material") && entry.cell.is_some()).all(is_pipe_material)
    {
        entries.retain(|entry| !(entry.is_input("material") && is_pipe_material(entry)));
    }
    second_look::take(entries);
    // What is surer comes first, and a guess gives way to it.
    for certainty in [Certainty::Listed, Certainty::Composed, Certainty::Guessed] {
        for index in 0..entries.len() {
            let entry = &entries[index];
            if entry.certainty != certainty || entry.cell.is_none() {
                continue;
            }
            if certainty > Certainty::Guessed
                && entry.gives()
                && entry.beside.has(terms::EACH | terms::OLD | terms::MARGIN)
            {
                let question = || {
                    count_or_not(say!(
                        "The words beside “{label}” may change its value. Does it count as it stands?",
                        label = quoted(entry.label)
                    ))
                };
                if case.questions.ask(entry.topic("beside"), COUNT, question) != COUNT {
                    entries[index].meaning = Meaning::Ignore;
                    continue;
                }
            }
            if certainty < Certainty::Listed {
                weigh(case, entries, index, has_table);
            }
        }
    }
}

fn weigh(case: &mut Case, entries: &mut Vec<Entry>, index: usize, has_table: bool) {
    let entry = &entries[index];
    let is_gas = |entry: &Entry| GAS_FIELDS.iter().any(|name| entry.is_input(name));
    let surer = || {
        entries
            .iter()
            .enumerate()
            .filter(|(other, rival)| {
                rival.gives() && *other != index && (rival.certainty > entry.certainty || *other < index)
            })
            .map(|rival| rival.1)
    };
    let rival = surer().find(|rival| is_same_field(rival, entry));
    let is_route = matches!(entry.meaning, Meaning::Route(_));
    let is_altitude = entry.terms.has(terms::LEVEL | terms::HEIGHT) && entry.says(terms::ALTITUDE);
    let repeats = rival.is_some_and(|rival| rival.equals(entry))
        || entry.in_remark
            && entry.stated_unit().is_some()
            && !matches!(entry.meaning, Meaning::Input(_))
            && surer().any(|other| other.stated_unit().is_some() && other.equals(entry));
    // Every temperature is 20 °C unless it is given.
    let is_state = entry.certainty == Certainty::Guessed
        && entry.unit.is_some_and(|unit| unit.contains('C'))
        && entry.cell().and_then(|cell| cell.number(None)) == Some(20.0);
    if entry.certainty == Certainty::Composed
        && (!entry.meaning.is_given()
            || entry.is_input("diameter_mm")
            || is_route && has_table
            || is_gas(entry) && rival.is_none()
            || rival.is_none() && !entry.among_results)
    {
        return;
    }
    let guessed = Entry { certainty: Certainty::Guessed, ..entry.clone() };
    if repeats || is_state || is_harmless(&guessed) {
        let is_listed = !repeats
            && !entry.in_remark
            && !entry.terms.has(terms::OFFICE)
            && entry.cell().is_some_and(|cell| cell.is_quantity() || matches!(cell, Cell::Flag(_)));
        case.not_understood
            .extend(entry.cell().filter(|_| is_listed).map(|cell| Unread::new(entry.at, entry.label, cell)));
        entries[index].meaning = Meaning::Ignore;
        return;
    }
    let has_lift =
        has_table || surer().any(|other| matches!(other.meaning, Meaning::Route(field) if field.name == "vertical_m"));
    let assumed = match entry.meaning {
        Meaning::Route(_) if is_altitude || entry.terms.has(terms::LEVEL) && has_lift => {
            if surer().any(|other| other.is_input("altitude_m")) { IGNORE.into() } else { "altitude_m".into() }
        }
        _ if rival.is_some()
            || is_route && has_table
            || entry.among_results
            || is_gas(entry) && surer().any(is_gas)
            || entry.says(terms::OLD) =>
        {
            IGNORE.into()
        }
        Meaning::Input(field)
            if field.name == "gas_temperature_c"
                && entry.terms.has(terms::AMBIENT | terms::SITE)
                && entry.terms.has(terms::LIMIT) =>
        {
            IGNORE.into()
        }
        meaning => meaning.key(),
    };
    let wording = || {
        let unit = entry.stated_unit().filter(|unit| Unit::parse(unit).is_some());
        let value = format!("{} {}", entry.cell().map(Cell::shown).unwrap_or_default(), entry.unit.unwrap_or_default());
        let question: Message = match (entry.label, entry.column) {
            ("", _) => say!("What is {value}? It has no label.", value = quoted(value.trim())),
            (label, Some(_)) => say!("What does the column “{label}” hold?", label = quoted(label)),
            (label, None) => say!("What is “{label}”: {value}?", label = quoted(label), value = quoted(value.trim())),
        };
        let fitting = candidates().iter().filter(|(_, field)| {
            unit.map_or(field.prominence == Prominence::Main || field.unit.symbol.is_empty(), |unit| {
                terms::fits(field, unit)
            })
        });
        let mut choices: Vec<_> =
            fitting.map(|(meaning, field)| choice(&meaning.key(), field.label)).chain([leave_out()]).collect();
        if choices.iter().all(|choice| choice.0 != assumed) {
            let label =
                Meaning::parse(&assumed).and_then(Meaning::field).map_or(t("The pipe's wall"), |field| field.label);
            choices.insert(0, choice(&assumed, label));
        }
        (question, choices)
    };
    let words = format!("{} {}", entry.label, entry.stated_unit().unwrap_or_default());
    let topic = crate::doubt::Topic { words: &words, ..entry.topic("meaning") };
    let is_sure = is_altitude && assumed == "altitude_m" && !entry.in_remark;
    let meaning = Meaning::parse(&case.questions.decide(topic, &assumed, is_sure, wording)).unwrap_or(Meaning::Ignore);
    if matches!(meaning, Meaning::Ignore) && case.questions.open.iter().any(|doubt| doubt.at == topic.at) {
        case.not_understood.extend(entry.cell().map(|cell| Unread::new(entry.at, entry.label, cell)));
    }
    let settled = Entry { meaning, certainty: Certainty::Composed, among_results: false, ..entry.clone() };
    // The user's word replaces what another cell gives.
    for other in entries.iter_mut().filter(|other| is_same_field(other, &settled) && meaning.key() != assumed) {
        other.meaning = Meaning::Ignore;
    }
    entries[index] = settled;
}
