//! The manual's additional modules: a sheet whose title names a calculation that is no conveying line.

use vtcalc_model::label::fold;
use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::unit::{self, Unit};
use vtcalc_model::{Calculation, Field, Kind, Result, say};

use crate::assemble::{is_harmless, read_value};
use crate::bare::Habits;
use crate::case::{Case, Source, Unread};
use crate::doubt::{IGNORE, choice, confirm, leave_out};
use crate::draft::Draft;
use crate::entry::Entry;
use crate::known;
use crate::labels::Meaning;
use crate::terms::{self, Certainty, Terms};

/// The terms by which a label names an input that a line lacks, or calls otherwise.
const FIELDS: [(&str, &[Terms]); 10] = [
    ("pressure_difference_bar", &[terms::PRESSURE, terms::DROP]),
    ("pressure_bar_g", &[terms::PRESSURE]),
    ("installation_temperature_c", &[terms::TEMPERATURE, terms::SITE]),
    ("temperature_c", &[terms::TEMPERATURE]),
    ("gas_flow_nm3_h", &[terms::FLOW]),
    ("flow_m3_h", &[terms::FLOW]),
    ("diameter_mm", &[terms::DIAMETER]),
    ("length_m", &[terms::LENGTH]),
    ("bends_90", &[terms::BEND]),
    ("mass_flow_kg_h", &[terms::FLOW]),
];

pub fn named(draft: &Draft, sheet_name: &str) -> Option<&'static Calculation> {
    let titles = draft.headings.iter().take(2).map(|heading| heading.1).chain([sheet_name]).map(fold);
    let id = titles.into_iter().find_map(|title| {
        let by_parts = known::MODULE_TITLES.entries().find(|(part, _)| title.contains(part)).map(|entry| entry.1);
        let is_own = |calculation: &&Calculation| {
            calculation.title.all().map(fold).contains(&title) && calculation.inputs.get("route").is_none()
        };
        by_parts.or_else(|| Some(vtcalc_catalog::all().iter().find(is_own)?.id))
    });
    vtcalc_catalog::find(id?)
        .ok()
        .filter(|_| draft.tables.is_empty() && !draft.gives("horizontal_m") && !draft.gives("end_velocity_m_s"))
}

fn field_of(calculation: &'static Calculation, entry: &Entry) -> Option<(&'static Field, bool)> {
    let (inputs, label) = (&calculation.inputs, vtcalc_model::label::split_unit(entry.label).0);
    let fits = |field: &&Field| {
        entry.stated_unit().is_none_or(|unit| {
            terms::fits(field, unit) || field.name == "pressure_bar_g" && entry.terms.has(terms::PRESSURE)
        })
    };
    let of_line =
        entry.meaning.field().filter(|_| entry.certainty > Certainty::Guessed).and_then(|field| inputs.get(field.name));
    let by_terms = FIELDS.iter().filter(|(name, needs)| {
        needs.iter().all(|need| entry.terms.has(*need))
            && (*name != "pressure_bar_g" || !entry.terms.has(terms::DROP))
            && (*name != "diameter_mm" || !entry.terms.has(terms::PARTICLE))
    });
    let by_terms = by_terms
        .filter_map(|found| inputs.get(found.0))
        .find(fits)
        .filter(|_| !entry.terms.has(terms::UNKNOWN | terms::OUTER | terms::LIMIT));
    // A unit that only one input has names it.
    let mut fitting = inputs.iter().filter(|field| {
        !field.unit.symbol.is_empty()
            && entry.stated_unit().is_some_and(|unit| Unit::parse(unit).is_some() && terms::fits(field, unit))
    });
    let by_unit = fitting.next().filter(|_| fitting.next().is_none());
    let sure =
        inputs.by_label(label).or(of_line).or(by_terms).or(by_unit
            .filter(|field| [unit::PER_K, unit::PERCENT].contains(&field.unit) && !entry.terms.has(terms::OFFICE)));
    sure.filter(|field| field.is_plain()).map(|field| (field, true)).or(by_unit.map(|field| (field, false)))
}

pub fn fill(
    case: &mut Case,
    draft: &Draft,
    calculation: &'static Calculation,
    mark: Option<DecimalMark>,
) -> Result<()> {
    case.calculation = Some(calculation);
    let titles = known::MODULE_TITLES.entries().filter(|entry| entry.1 == calculation.id).map(|entry| entry.0);
    for entry in draft.entries.iter().chain(&draft.further).filter(|entry| !entry.among_results && !entry.in_remark) {
        let Some(cell) =
            entry.cell().filter(|_| !matches!(entry.meaning, Meaning::Name | Meaning::Project | Meaning::Ignore))
        else {
            continue;
        };
        let found = field_of(calculation, entry);
        let label = vtcalc_model::label::split_unit(entry.label).0;
        let is_result = titles.clone().any(|part| fold(label).contains(part))
            || calculation.outputs.by_label(label).is_some()
            || matches!(entry.meaning, Meaning::Result(_))
            || entry.terms.has(terms::VELOCITY);
        let field = match found {
            Some((field, true)) if !case.input.has(field.name) => field,
            _ if is_result || found.is_none() && entry.certainty == Certainty::Guessed && is_harmless(entry) => {
                continue;
            }
            _ => {
                let numbers = || {
                    calculation.inputs.iter().filter(|field| {
                        matches!(field.kind, Kind::Number(_))
                            && entry.stated_unit().is_none_or(|unit| terms::fits(field, unit))
                    })
                };
                let wording = || {
                    let question =
                        say!("What is “{label}”: {value}?", label = quoted(entry.label), value = quoted(&cell.shown()));
                    (question, numbers().map(|field| choice(field.name, field.label)).chain([leave_out()]).collect())
                };
                let assumed = found
                    .map(|found| found.0.name)
                    .filter(|name| !case.input.has(name) && numbers().any(|field| field.name == *name));
                let Some(field) = calculation.inputs.get(&case.questions.ask(
                    entry.topic("meaning"),
                    assumed.unwrap_or(IGNORE),
                    wording,
                )) else {
                    case.not_understood.push(Unread::new(entry.at, entry.label, cell));
                    continue;
                };
                field
            }
        };
        // A rise in temperature counts from that at installation.
        let is_rise =
            field.name == "temperature_c" && (entry.terms.has(terms::DROP) || entry.label.contains(['Δ', '∆']));
        let from = calculation
            .inputs
            .get("installation_temperature_c")
            .and_then(|field| case.input.get(field.name).or(field.default_value())?.as_number());
        let rise = from
            .zip(cell.number(mark))
            .filter(|_| is_rise && entry.stated_unit().is_none_or(|unit| !unit.contains('F')));
        let value = match rise {
            Some((from, rise)) => field.accept((from + rise).into()),
            None => read_value(case, entry, field, mark, &Habits::default()),
        };
        case.input.set(field.name, value.map_err(|error| case.at(entry.at, error))?);
        case.sources.push(Source { field, within: None, at: entry.at });
    }
    for remark in draft
        .remarks
        .iter()
        .filter(|remark| remark.gas.is_some() && calculation.inputs.get("gas").is_some() && !case.input.has("gas"))
        .take(1)
        .collect::<Vec<_>>()
    {
        case.input.set("gas", remark.gas);
        let wording = || confirm(say!("The gas was taken from “{words}”.", words = quoted(remark.text)));
        case.questions.ask(crate::doubt::Topic { kind: "gas", at: remark.at, words: remark.text }, "confirm", wording);
    }
    calculation.inputs.require(&case.input).map_err(|error| case.locate(error))
}
