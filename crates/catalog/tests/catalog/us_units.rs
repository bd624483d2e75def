//! No metric unit is left in any US field, message, table or chart, of any calculation.

use proptest::prelude::*;
use serde_json::json;
use vtcalc_catalog::all;
use vtcalc_model::limits::Budget;
use vtcalc_model::message::Amount;
use vtcalc_model::{Calculation, Context, Fields, Kind, Lang, Message, Record, Units, Value, unit};

use crate::{assert_near, seeded};

const METRIC: &str = "m mm µm cm km m/s kg/h t/h kg t m³/h Nm³/h m³ m² kg/m³ kg/m Pa kPa mbar bar bar(g) bar(abs) °C K kW \
                      kWh/t J/(kg·K) 1/m 1/K 1/min Pa·s g/mol m³/min kg/s";

/// The first metric unit that follows a number or stands in brackets, outside quotations.
fn metric_unit(text: &str) -> Option<&str> {
    let is_metric =
        |word: &str| METRIC.split_whitespace().any(|unit| unit == word || unit == word.trim_end_matches(')'));
    text.split(['“', '”', '„']).step_by(2).find_map(|part| {
        let words: Vec<&str> = ["."].into_iter().chain(part.split(' ')).collect();
        words.windows(2).find_map(|pair| {
            let word = pair[1].trim_end_matches(['.', ',', ':', ';', '?']);
            let bracketed = word.strip_prefix('[').and_then(|word| word.strip_suffix(']'));
            bracketed.or(pair[0].ends_with(|c: char| c.is_ascii_digit()).then_some(word)).filter(|word| is_metric(word))
        })
    })
}

fn metric_in_fields(fields: &Fields, found: &mut Vec<String>) {
    for (field, lang) in fields.iter().flat_map(|field| Lang::ALL.map(|lang| (field, lang))) {
        let texts = [field.heading(lang), field.help.text(lang)];
        found.extend(texts.into_iter().filter(|text| metric_unit(text).is_some()));
        field.inner().inspect(|inner| metric_in_fields(inner, found));
    }
}

fn metric_in_result(value: &Value, found: &mut Vec<String>) {
    value.items().iter().for_each(|item| metric_in_result(item, found));
    for (name, value) in value.as_record().into_iter().flat_map(Record::iter) {
        let text = value.as_text().map(|text| if name == "unit" { format!("[{text}]") } else { text.into() });
        found.extend(text.filter(|text| metric_unit(text).is_some()));
        metric_in_result(value, found);
    }
}

/// The metric units in all that a case shows in US units.
fn metric_in_case(calculation: &'static Calculation, input: Record, lang: Lang) -> Vec<String> {
    let (budget, mut found) = (Budget::open().with_work(3_000_000), vec![]);
    let context = Context { units: Units::Us, budget: &budget, ..Context::new(lang) };
    match calculation.calculate(input.clone(), &context) {
        Err(error) => found.extend(metric_unit(&error.text(lang)).map(|_| error.text(lang))),
        Ok(result) => {
            for chart in (calculation.charts)(&input, &result).into_iter().map(|chart| chart.in_units(Units::Us)) {
                let texts = chart
                    .series
                    .iter()
                    .map(|series| series.name.text(lang))
                    .chain([chart.x, chart.y].map(|axis| axis.1.heading(axis.0.get(lang))));
                found.extend(texts.filter(|text| metric_unit(text).is_some()));
            }
            metric_in_result(&result.into(), &mut found);
        }
    }
    found
}

#[test]
fn every_calculation_shows_its_fields_and_its_example_in_us_units() {
    let mut found = vec![];
    for calculation in all() {
        let in_us = calculation.in_units(Units::Us);
        [&in_us.inputs, &in_us.outputs].into_iter().for_each(|fields| metric_in_fields(fields, &mut found));
        for lang in Lang::ALL {
            let texts = [&in_us.summary, &in_us.basis.trust].map(|text| text.text(lang));
            found.extend(texts.into_iter().filter(|text| metric_unit(text).is_some()));
            found.extend(metric_in_case(calculation, calculation.example_input().unwrap(), lang));
        }
    }
    found.sort();
    found.dedup();
    assert!(found.is_empty(), "{found:#?}");
}

/// Invariant: the units change no case, no result and no curve.
#[test]
fn its_us_counterpart_calculates_the_same() {
    let context = Context::new(Lang::En);
    let in_us_words = Context { units: Units::Us, ..context };
    for calculation in all() {
        let (in_us, input) = (calculation.in_units(Units::Us), calculation.example_input().unwrap());
        let us_input = in_us.example_input().unwrap();
        assert_eq!(in_us.input_in(us_input.clone(), Units::Metric), input, "{calculation:?}");
        let result = calculation.calculate_accepted(&input, &context).unwrap();
        let us_result = in_us.calculate_accepted(&us_input, &context).unwrap();
        assert_eq!(
            json!(us_result),
            json!(calculation.result_in(calculation.calculate_accepted(&input, &in_us_words).unwrap(), Units::Us)),
            "{calculation:?}"
        );
        for (metric, us) in calculation.draw(&input, &result).iter().zip(in_us.draw(&us_input, &us_result)) {
            let highest = |chart: &vtcalc_model::chart::Chart| {
                chart.series[0].points.iter().map(|point| point.1).fold(0.0, f64::max)
            };
            if metric.y.1.symbol.starts_with("bar") {
                assert_near(highest(&us), highest(metric) * 1e5 / 6.894_757e3, 1e-6);
            }
        }
    }
}

/// The expected figures follow from NIST SP 811.
#[test]
fn a_message_converts_its_quantities_and_nothing_else() {
    let of = |quantities: &[Amount], lang| Message::join(quantities, "; ").in_units(Units::Us).text(lang);
    assert_eq!(of(&[unit::BAR.si(34_473.786), unit::M_S.amount(19.812)], Lang::En), "5 psi; 3900 ft/min");
    assert_eq!(
        of(&[unit::M.amount(1.0), unit::M.amount(2.0), unit::MM.si(0.1016)], Lang::De),
        "3,281 ft; 6,562 ft; 4 in"
    );
    assert_eq!(
        of(&[unit::CELSIUS.amount(-50.0).bare(), unit::other("K").amount(20.0), unit::PERCENT.si(0.02)], Lang::En),
        "-58; 36 °F; 2 %"
    );
    // 10.0001 m and 10 m would both print as 32.81 ft.
    let limit = unit::M.amount(10.0);
    assert_eq!(of(&[unit::M.amount(10.0001).apart_from(limit), limit], Lang::En), "32.82 ft; 32.81 ft");

    assert_eq!(of(&[unit::M.amount(0.1524).apart_from(unit::M.amount(0.0))], Lang::En), "0.5 ft");

    let asked = unit::KG_H.asked().of("Line 50 m!B4: “8 t/h”");
    assert_eq!(asked.clone().in_units(Units::Us).text(Lang::En), "Line 50 m!B4: “8 t/h”: kg/h");
    assert_eq!(asked.in_form(Units::Us).text(Lang::En), "Line 50 m!B4: “8 t/h”: lb/h");
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_check_and_no_refusal_keeps_a_metric_unit(which: prop::sample::Index, changes in prop::collection::vec((any::<prop::sample::Index>(), -1.0..1.0f64), 1..4), german: bool) {
        let calculation = which.get(all());
        let mut input = calculation.example_input().unwrap();
        let numbers: Vec<_> = calculation.inputs.iter().filter(|field| matches!(field.kind, Kind::Number(_))).collect();
        let given: Vec<_> = numbers.iter().copied().filter(|field| input.has(field.name)).collect();
        for (number, (index, power)) in changes.iter().enumerate() {
            let among = if number == 0 { &given } else { &numbers };
            let Some(field) = (!among.is_empty()).then(|| index.get(among)) else { continue };
            let usual = input.get(field.name).or(field.default_value()).and_then(Value::as_number).filter(|value| *value != 0.0);
            input.set(field.name, usual.unwrap_or(5.0) * 10f64.powf(*power));
        }
        let found = metric_in_case(calculation, input, if german { Lang::De } else { Lang::En });
        prop_assert!(found.is_empty(), "{found:#?}");
    }
}
