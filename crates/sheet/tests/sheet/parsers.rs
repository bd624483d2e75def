//! Numbers, units, labels, options and ranges: what must be read, and that no text makes them panic.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Lang;
use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::number::{DecimalMark, Unreadable, parse};
use vtcalc_model::unit::{self, Unit};

use crate::cells::call;
use crate::{assert_near, seeded};

#[test]
fn numbers_as_people_write_them() {
    for (text, value, rest) in [
        ("24,0", 24.0, ""),
        ("0.954", 0.954, ""),
        ("0,100 m", 0.1, "m"),
        ("1.234,5", 1234.5, ""),
        ("1,234.5kg/h", 1234.5, "kg/h"),
        ("1.500.000", 1.5e6, ""),
        ("12\u{a0}500", 12500.0, ""),
        ("12'500.5", 12500.5, ""),
        ("−3,5 °C", -3.5, "°C"),
        (",5", 0.5, ""),
        ("1.250e3", 1250.0, ""),
        ("1234.567", 1234.567, ""),
        ("1/2", 0.5, ""),
        ("20-25", 20.0, "-25"),
        ("5 10", 5.0, "10"),
    ] {
        let parsed = parse(text, None).unwrap();
        assert_eq!((parsed.value, parsed.rest), (value, rest), "{text}");
    }
    for text in ["", "-", "abc", "1.2.3", "1,23,456", "1.234.5", "1e999", "NaN", "inf", "18.12.2026"] {
        assert_eq!(parse(text, None), Err(Unreadable::NotANumber), "{text}");
    }
    assert_eq!(parse("12.500", None), Err(Unreadable::Ambiguous { decimal: 12.5, whole: 12500.0 }));
    assert_eq!(
        [DecimalMark::Point, DecimalMark::Comma].map(|mark| parse("12.500", Some(mark)).unwrap().value),
        [12.5, 12500.0]
    );
}

#[test]
fn units_convert_by_their_definitions() {
    for (text, target, one) in [
        ("T/H", unit::KG_H, 1000.0),
        ("psi", unit::PA, 6894.757),
        ("[ft/min]", unit::M_S, 0.00508),
        ("µm", unit::MM, 0.001),
        ("lb/ft³", unit::KG_M3, 16.018_46),
        ("K", unit::CELSIUS, -272.15),
        ("bar (ü)", unit::PA, 1e5),
        ("kJ/(kg K)", unit::J_KG_K, 1000.0),
    ] {
        assert_near(Unit::parse(text).unwrap().convert(1.0, target).unwrap(), one, 1e-6);
    }
    for (text, target) in [
        ("bar abs", unit::BAR_G),
        ("bara", unit::PA),
        ("barg", unit::BAR_ABS),
        ("Nm³/h", unit::M3_H),
        ("%", unit::NONE),
    ] {
        assert_eq!(Unit::parse(text).unwrap().convert(1.0, target), None, "{text}");
    }
}

#[test]
fn labels_and_languages() {
    for text in ["Länge [mm]", "Länge (mm):", "Länge in mm", "Länge / mm", "Länge, mm", "LÄNGE mm"] {
        let (label, unit) = split_unit(text);
        assert_eq!((fold(label).as_str(), unit.and_then(Unit::parse)), ("laenge", Some(unit::MM)), "{text}");
    }
    assert_eq!(split_unit("Section 1"), ("Section 1", None));
    assert_eq!(
        ["de-CH", "fr, de;q=0.8, en;q=0.5", "en-US,de;q=0.9", "*"].map(Lang::from_accept_language),
        [Lang::De, Lang::De, Lang::En, Lang::En]
    );
}

/// Text made of the pieces that the parsers act on, and of any others.
fn text() -> impl Strategy<Value = String> {
    let pieces = [
        "0",
        "1",
        "12",
        "500",
        ".",
        ",",
        " ",
        "\u{a0}",
        "-",
        "e",
        "/",
        "=",
        ";",
        "|",
        "[",
        "]",
        "(",
        ")",
        "DN",
        "in",
        "\"",
        "½",
        "m",
        "bar",
        "°",
        "ß",
        "İ",
        "\n",
        "\t",
        "slip",
        "Sum",
        "Horizontal",
        "End of conveying line",
        "route",
        "gas",
        "4",
        "Sch",
        "40",
        "OD",
        "ID",
        "16 ga",
        "x",
        "NB",
        "'",
        "mesh",
        "scfm",
        "lb/h",
        "psia",
        "F",
        "1/8",
        "“",
        "„",
        "!",
        " to ",
    ];
    prop::collection::vec(prop_oneof![9 => prop::sample::select(pieces.to_vec()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)], 0..7).prop_map(|parts| parts.concat())
}

fn range() -> impl Strategy<Value = Json> {
    let cell = prop_oneof![
        text().prop_map(Json::from),
        (-2.0..120.0).prop_map(Json::from),
        Just(json!(0)),
        Just(Json::Null),
        Just(json!(true)),
        Just(json!([{}]))
    ];
    prop::collection::vec(prop::collection::vec(cell, 0..6), 0..5).prop_map(Json::from)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_text_makes_a_parser_panic(text in text()) {
        prop_assert!(parse(&text, None).map_or(true, |parsed| parsed.value.is_finite()));
        prop_assert!(text.contains(split_unit(&text).0));
        prop_assert!(!vtcalc_model::pipe::is_named(&text) || !text.trim().is_empty());
        prop_assert!(vtcalc_sheet::text_to_argument(&text).width() <= text.len() + 1);
    }

    #[test]
    fn any_text_is_a_value_within_the_range_or_is_refused(text in text(), which: prop::sample::Index, mark in prop::option::of(any::<bool>())) {
        let names = ["diameter_mm", "d50_mm", "gas_flow_nm3_h", "back_pressure_pa", "gas_temperature_c", "altitude_m"];
        let field = vtcalc_catalog::case_fields().get(names[which.index(names.len())]).unwrap();
        let mark = mark.map(|comma| if comma { DecimalMark::Comma } else { DecimalMark::Point });
        if let (Ok(value), vtcalc_model::Kind::Number(range)) = (field.accept_in(text.clone().into(), None, mark), &field.kind) {
            prop_assert!(value.as_number().map_or(text.trim().is_empty(), |number| (range.min..=range.max).contains(&number)));
        }

    }

    #[test]
    fn a_number_in_either_convention_reads_back(whole in 0u32..100_000_000, cents in 0u32..100, comma: bool) {
        let lang = if comma { Lang::De } else { Lang::En };
        let text = format!("{}{}{cents:02}", lang.count(whole as usize), lang.decimal(".".into()));
        prop_assert_eq!(parse(&text, None).unwrap().value, format!("{whole}.{cents:02}").parse::<f64>().unwrap());
    }

    #[test]
    fn any_range_and_options_give_a_value_or_a_reason(route in range(), options in prop_oneof![range(), text().prop_map(Json::from), Just(Json::Null)], output in prop_oneof![text(), Just(String::new())]) {
        let answer = call("VT_SIEGEL", json!(["Wheat", 2000, 25, 100, route, output, options]));
        prop_assert!(!answer["value"].is_null() || answer["error"]["message"].as_str().unwrap().len() > 10);
    }
}
