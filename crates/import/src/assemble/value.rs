//! One labelled number as a value of its field, in the unit that is meant.

use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::unit::{self, Unit, kelvin, tidy};
use vtcalc_model::{Field, Kind, Result, Value, say, t};
use vtcalc_physics::{NORMAL_PRESSURE, NORMAL_TEMPERATURE, atmosphere};

use crate::bare::{self, Habits};
use crate::case::Case;
use crate::doubt::choice;
use crate::entry::{Entry, unit_and_words};
use crate::grid::Cell;
use crate::known;
use crate::terms::{self, Terms};

/// In Pa.
pub fn ambient(case: &Case) -> f64 {
    atmosphere::pressure(case.input.number("altitude_m").unwrap_or(0.0))
}

/// The altitude and the gas's temperature must have been read, since some units depend on them.
pub fn read(
    case: &mut Case,
    entry: &Entry,
    field: &Field,
    mark: Option<DecimalMark>,
    habits: &Habits,
) -> Result<Value> {
    let Some(cell) = entry.cell() else { return Ok(Value::Null) };
    let (Kind::Number(_), Some(number)) = (&field.kind, cell.number(mark)) else {
        return cell.accept(field, entry.unit, mark);
    };
    let guessed = match entry.stated_unit().filter(|unit| !["-", "[-]"].contains(unit) || field.unit.symbol.is_empty())
    {
        None => bare::unit(
            &mut case.questions,
            entry.topic("unit"),
            field,
            entry.column.unwrap_or([number.abs(); 2]),
            habits,
        ),
        Some(_) => None,
    };
    let unit = guessed.as_deref().or(entry.unit);
    let stated = guessed.as_deref().or(entry.stated_unit()).unwrap_or_default();
    // The number alone, with the refusal of one that could mean two.
    let plain = || {
        let digits = cell.text().and_then(|text| text.strip_suffix(cell.own_unit().unwrap_or_default()));
        let any = Field { unit: unit::NONE, ..Field::number(field.name, field.unit, field.label) };
        Ok(digits
            .and_then(Cell::from_text)
            .unwrap_or(Cell::Number(number))
            .accept(&any, None, mark)?
            .as_number()
            .unwrap_or(number))
    };
    let in_unit = |number: f64, unit: &str| Cell::Number(tidy(number)).accept(field, Some(unit), mark);
    match field.name {
        "mass_flow_kg_h"
            if stated.contains(['p', 'P', 'n', 'N'])
                && Unit::parse(stated).is_some_and(|unit| unit.symbol == "tph") =>
        {
            let wording = || {
                let choices =
                    vec![choice("t/h", t("Metric tons of 1000 kg")), choice("stph", t("Short tons of 2000 lb"))];
                (say!("Which tons are those of “{stated}”?", stated = quoted(stated)), choices)
            };
            in_unit(
                plain()?,
                &case.questions.ask(entry.topic("tons"), if habits.is_us { "stph" } else { "t/h" }, wording),
            )
        }
        "gas_flow_nm3_h" => {
            let (unit_text, words) = unit_and_words(stated).unwrap_or((stated, ""));
            let Some(actual) = Unit::parse(unit_text).and_then(|unit| unit.convert(1.0, unit::M3_H)) else {
                return cell.accept(field, unit, mark);
            };
            let is_normal = entry.says(terms::NORMAL) || Terms::of(words).has(terms::NORMAL);
            let wording = || {
                let choices = vec![
                    choice("intake", t("At the site's pressure and 20 °C")),
                    choice("normal", t("At 0 °C and 1.01325 bar")),
                    choice("standard", t("At 20 °C and 1.01325 bar")),
                ];
                (say!("In which state is the gas flow in {stated} measured?", stated = quoted(stated)), choices)
            };
            let factor = match case
                .questions
                .ask(entry.topic("state"), if is_normal { "normal" } else { "intake" }, wording)
                .as_str()
            {
                "normal" => 1.0,
                "standard" => NORMAL_TEMPERATURE / kelvin(20.0),
                _ => NORMAL_TEMPERATURE / kelvin(20.0) * ambient(case) / NORMAL_PRESSURE,
            };
            in_unit(plain()? * actual * factor, field.unit.symbol)
        }
        "back_pressure_pa" => {
            let (unit_text, words) = unit_and_words(stated).unwrap_or((stated, ""));
            let Some(from) = Unit::parse(if stated.is_empty() { "Pa" } else { unit_text }) else {
                return cell.accept(field, unit, mark);
            };
            let (Some(absolute), gauge) = (from.convert(plain()?, unit::PA_ABS), from.convert(1.0, unit::BAR_G)) else {
                return cell.accept(field, unit, mark);
            };
            let is_said = gauge.is_none() || entry.says(terms::ABSOLUTE) || Terms::of(words).has(terms::ABSOLUTE);
            let is_gauge = known::GAUGE.occurs_in(&entry.label.to_lowercase());
            let wording = || {
                let choices = vec![choice("gauge", t("Above the ambient pressure")), choice("absolute", t("Absolute"))];
                (say!("Is “{label}” an absolute pressure?", label = quoted(entry.label)), choices)
            };
            let assumed = if (absolute / ambient(case) - 1.0).abs() < 0.03 && absolute != 1e5
                || entry.terms.has(terms::END) && !entry.terms.has(terms::RECEIVER)
            {
                "absolute"
            } else {
                "gauge"
            };
            if is_said
                || !is_gauge
                    && absolute > 0.9 * ambient(case)
                    && entry.label != field.name
                    && case.questions.ask(entry.topic("datum"), assumed, wording) == "absolute"
            {
                return in_unit(((absolute - ambient(case)) * 1e3).round() / 1e3, "Pa");
            }
            cell.accept(field, unit, mark)
        }
        // "450 m a.s.l."
        _ => match cell.text().and(cell.own_unit()).and_then(unit_and_words) {
            Some((unit, words))
                if !words.is_empty()
                    && Terms::of(words).is_within(terms::ALTITUDE | terms::TOTAL)
                    && words.contains(char::is_alphabetic) =>
            {
                in_unit(plain()?, unit)
            }
            _ => cell.accept(field, unit, mark),
        },
    }
}
