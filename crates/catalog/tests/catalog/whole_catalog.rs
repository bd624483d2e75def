//! Tests that run over every declaration.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_catalog::all;
use vtcalc_model::field::Presence;
use vtcalc_model::{Context, Field, Fields, Kind, Lang, Record, Value};

use crate::{example, seeded, with};

/// Every value of a result is declared, and is of its declared kind.
fn assert_declared(fields: &Fields, record: &Record) {
    for (name, value) in record.iter() {
        let field = fields.get(name).unwrap_or_else(|| panic!("{name} is not declared"));
        match (&field.kind, value) {
            (Kind::Number(_), Value::Number(number)) => assert!(number.is_finite(), "{name}"),
            (Kind::Choice(choices), Value::Text(key)) => {
                assert!(choices.list.iter().any(|choice| choice.key == key), "{name}: {key}")
            }
            (Kind::Text, Value::Text(text)) => {
                assert!(!text.contains("NaN") && !text.contains(" inf"), "{name}: {text}")
            }
            (Kind::Flag, Value::Flag(_)) => {}
            (Kind::Group(inner), Value::Record(group)) => assert_declared(inner, group),
            (Kind::Table(table), Value::List(rows)) => {
                rows.iter().for_each(|row| assert_declared(&table.columns, row.as_record().unwrap()))
            }
            _ => panic!("{name} is {value:?}"),
        }
    }
}

fn assert_complete(fields: &Fields, is_input: bool) {
    for (index, field) in fields.iter().enumerate() {
        assert!(fields[..index].iter().all(|other| other.name != field.name), "{} is declared twice", field.name);
        assert!(!field.label.english.is_empty(), "{}", field.name);
        if let (Kind::Number(range) | Kind::Numbers(range), true) = (&field.kind, is_input) {
            assert!(range.min.is_finite() && range.max.is_finite(), "{} has no range", field.name);
        }
        if let Presence::Default(default) = &field.presence {
            assert_eq!(&field.accept(default.clone()).unwrap(), default);
        }
        field.inner().inspect(|inner| assert_complete(inner, is_input));
    }
}

#[test]
fn every_declaration_is_complete_and_its_example_runs() {
    for calculation in all() {
        assert_complete(&calculation.inputs, true);
        assert_complete(&calculation.outputs, false);
        assert!(
            calculation
                .functions
                .iter()
                .flat_map(|function| function.arguments)
                .all(|name| calculation.inputs.get(name).is_some())
        );
        let input = calculation.example_input().unwrap();
        for lang in Lang::ALL {
            let result = calculation.calculate_accepted(&input, &Context::new(lang)).unwrap();
            assert_declared(&calculation.outputs, &result);
            assert!(
                result.get_path(calculation.main).is_some() && result.text("status") != Some("not_permitted"),
                "{calculation:?}"
            );
            assert!((calculation.charts)(&input, &result).iter().all(|chart| !chart.series.is_empty()));
        }
    }
}

/// A value for a field, from anywhere in its range or a little beyond. `share` runs from 0 to 1.
fn value_for(field: &Field, share: f64) -> Json {
    match &field.kind {
        _ if share < 0.04 => Json::Null,
        Kind::Number(range) | Kind::Numbers(range) => json!(match share {
            ..0.15 => range.min,
            0.98.. => range.max * 2.0,
            0.87.. => range.max,
            _ if range.min > 0.0 && !range.whole => range.min * (range.max / range.min).powf(share),
            _ => (range.min + (range.max - range.min) * share.powi(3)).round(),
        }),
        Kind::Choice(choices) => json!(choices.list[(share * 1e6) as usize % choices.list.len()].key),
        Kind::Flag => json!(share > 0.5),
        Kind::Text => json!(format!("DN{}", (share * 100.0).round())),
        Kind::Group(fields) => json!({fields[(share * 1e6) as usize % fields.len()].name: 1}),
        Kind::Table(table) => {
            let row = |seed: f64| {
                let column = &table.columns[(seed * 1e4) as usize % table.columns.len()];
                json!({table.columns[0].name: value_for(&table.columns[0], 0.2), column.name: value_for(column, (seed * 997.0).fract())})
            };
            json!([row(share), row(share * share)])
        }
    }
}

proptest! {
    #![proptest_config(seeded(2500))]

    #[test]
    fn no_input_gives_a_panic_or_a_number_that_is_not_finite(which: prop::sample::Index, changes in prop::collection::vec((any::<prop::sample::Index>(), 0.0..1.0f64), 1..6)) {
        let calculation = which.get(all());
        let change = |(index, share): &(prop::sample::Index, f64)| {
            let field = index.get(&calculation.inputs);
            (field.name, value_for(field, *share))
        };
        let input = with(&example(calculation.id), changes.iter().map(change).collect());
        let given = calculation.inputs.accept(Record::from_json(input.to_string().as_bytes()).unwrap());
        let budget = vtcalc_model::limits::Budget::open().with_work(1_000_000);
        match given.and_then(|given| Ok((calculation.calculate_accepted(&given, &Context { budget: &budget, ..Context::new(Lang::De) })?, given))) {
            Ok((result, given)) => {
                assert_declared(&calculation.outputs, &result);
                let charts = (calculation.charts)(&given, &result);
                prop_assert!(charts.iter().flat_map(|chart| &chart.series).flat_map(|series| &series.points).all(|point| point.0.is_finite() && point.1.is_finite()));
            }
            // Even the last guard, which refuses a result that is not finite, should never be needed.
            Err(error) => prop_assert!(!error.to_string().contains("NaN") && !error.to_string().contains("no finite value"), "{error} for {input}"),
        }
    }
}
