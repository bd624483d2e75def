//! Bad input names its field, its cause and its remedy, in both languages.

use serde_json::json;
use vtcalc_model::{Code, Lang, Record};

use crate::{example, try_calc, with};

#[test]
fn a_bad_case_names_cause_and_remedy() {
    let many = vec![json!({"horizontal_m": 1}); 2001];
    for (changes, code, field, english, german) in [
        (
            json!({"material": "Weitzen"}),
            Code::UnknownMaterial,
            "material",
            "Did you mean “Wheat” (Weizen)",
            "Meinten Sie „Weizen“",
        ),
        (json!({"altitud_m": 5}), Code::UnknownField, "altitud_m", "“altitude_m”", "„altitude_m“"),
        (
            json!({"route": [{"horizontal_m": 5}, {"horizontl_m": 5}]}),
            Code::UnknownField,
            "route[1].horizontl_m",
            "“horizontal_m”",
            "Zeile 2",
        ),
        (
            json!({"diameter_mm": 0.1}),
            Code::OutOfRange,
            "diameter_mm",
            "looks like metres, but the bore is in mm. Enter 100",
            "nach Metern",
        ),
        (json!({"mass_flow_kg_h": 0}), Code::OutOfRange, "mass_flow_kg_h", "greater than 0", "größer als 0"),
        (json!({"mass_flow_kg_h": null}), Code::MissingField, "mass_flow_kg_h", "is missing", "fehlt"),
        (
            json!({"mass_flow_kg_h": "12.500"}),
            Code::AmbiguousNumber,
            "mass_flow_kg_h",
            "12500 or 12.5,",
            "12500 oder 12,5,",
        ),
        (json!({"mass_flow_kg_h": "20 m/s"}), Code::WrongUnit, "mass_flow_kg_h", "kg/h", "kg/h"),
        (
            json!({"gas_flow_nm3_h": "600 m³/h", "end_velocity_m_s": null}),
            Code::WrongUnit,
            "gas_flow_nm3_h",
            "Nm³/h",
            "Nm³/h",
        ),
        (json!({"gas_flow_nm3_h": 600}), Code::ConflictingFields, "gas_flow_nm3_h", "only one", "nur eines"),
        (json!({"route": []}), Code::MissingField, "route", "at least one row", "mindestens eine Zeile"),
        (json!({"route": [{"bends_90": 1}]}), Code::OutOfRange, "route", "no length", "keine Länge"),
        (
            json!({"route": [{"horizontal_m": -5}]}),
            Code::OutOfRange,
            "route[0].horizontal_m",
            "from 0 to 20000 m",
            "von 0 bis 20000 m",
        ),
        (
            json!({"route": [{"horizontal_m": 5, "bends_90": 90}]}),
            Code::OutOfRange,
            "route[0].bends_90",
            "from 0 to 40",
            "von 0 bis 40",
        ),
        (
            json!({"route": [{"angle_deg": 45, "horizontal_m": 5}]}),
            Code::MissingField,
            "route[0].length_m",
            "bends_90",
            "bends_90",
        ),
        (
            json!({"route": [{"horizontal_m": 15000}, {"horizontal_m": 15000}]}),
            Code::LimitExceeded,
            "route",
            "limit is 20 km",
            "20 km",
        ),
        (json!({"route": many}), Code::LimitExceeded, "route", "2,000 rows", "2.000 Zeilen"),
        (json!({"max_step_m": 0.0001}), Code::LimitExceeded, "max_step_m", "100,000", "100.000"),
        (
            json!({"mode": "vacuum", "back_pressure_pa": 100}),
            Code::ConflictingFields,
            "back_pressure_pa",
            "Remove",
            "Entfernen",
        ),
        (
            json!({"mode": "vacuum", "end_velocity_m_s": null, "start_velocity_m_s": 22}),
            Code::NoSolution,
            "mass_flow_kg_h",
            "Use a wider bore",
            "Saugleitung kann nicht arbeiten",
        ),
        (json!({"material": null}), Code::MissingField, "friction_coefficient_1_m", "name a material", "Fördergut"),
        (json!({"bulk_density_kg_m3": 2000}), Code::ConflictingFields, "bulk_density_kg_m3", "swapped", "vertauscht"),
        (
            json!({"route": [{"horizontal_m": 5, "added_gas_nm3_h": 900}]}),
            Code::NoSolution,
            "end_velocity_m_s",
            "added gas alone",
            "Zusatzgas",
        ),
    ] {
        let error = try_calc("siegel", &with(&example("siegel"), changes)).unwrap_err();
        assert_eq!((error.code, error.field.as_deref()), (code, Some(field)), "{error}");
        assert!(error.text(Lang::En).contains(english) && error.text(Lang::De).contains(german), "{:?}", error.message);
    }
}

#[test]
fn a_solid_that_stands_still_has_no_solution() {
    for scheme in ["toolbox", "converged"] {
        let error = try_calc(
            "stegmaier",
            &with(&example("stegmaier"), json!({"transport_velocity_m_s": 24, "scheme": scheme})),
        )
        .unwrap_err();
        assert!(error.code == Code::NoSolution && error.to_string().contains("stands still"), "{error}");
    }
}

#[test]
fn json_that_is_doubled_deep_or_broken_is_refused() {
    let twice = Record::from_json(br#"{"altitude_m": 1, "altitude_m": 2}"#).unwrap();
    assert_eq!(
        vtcalc_catalog::find("altitude").unwrap().inputs.accept(twice).unwrap_err().code,
        Code::ConflictingFields
    );
    assert_eq!(Record::from_json("[".repeat(100_000).as_bytes()).unwrap_err().code, Code::LimitExceeded);
    assert!(Record::from_json(b"{\n\"a\": 1,}").unwrap_err().to_string().contains("line 2"));
}

#[test]
fn too_much_work_is_refused_before_it_starts() {
    let fine = json!({"max_step_m": 0.001});
    for (id, changes) in [
        (
            "sweep",
            json!({"x_field": "slip", "x_from": 0.5, "x_to": 0.9, "x_points": 5000, "y_field": "altitude_m", "y_values": [0, 1, 2]}),
        ),
        ("size", with(&fine, json!({"scheme": "toolbox"}))),
        ("sweep", with(&fine, json!({"x_points": 900}))),
    ] {
        let error = try_calc(id, &with(&example(id), changes)).unwrap_err();
        assert!(error.code == Code::LimitExceeded && error.to_string().contains("limit is"), "{error}");
    }
}
