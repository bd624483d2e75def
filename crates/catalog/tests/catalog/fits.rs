//! A fit means what it says: whole ways from a gauge to an answer. The expected values are those that made the runs.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Code;

use crate::design::mode;
use crate::schemes::any_line;
use crate::{assert_near, assert_within, calc, codes, example, n, notes, seeded, stored, try_calc, with};

/// An existing plant around a line, with a curve through the point at which the line runs as given.
pub fn installed(id: &str, case: &Json, slope: f64) -> Option<Json> {
    let plant = with(case, json!({"method": id, "other_losses_bar": 0.01}));
    let no_margins = json!({"fluctuation_margin_percent": 0, "design_margin_percent": 0});
    let known = try_calc("plant", &with(&plant, no_margins)).ok()?;
    let (bar, flow) = (n(&known["pressure_difference_bar"]), n(&known["intake_flow_m3_h"]));
    let highest = if case["mode"] == "vacuum" { (3.0 * bar).min(0.75) } else { (3.0 * bar).min(10.0) };
    let point =
        |at: f64| json!({"pressure_difference_bar": at, "intake_flow_m3_h": flow * (1.0 + slope * (1.0 - at / bar))});
    let open = json!({"start_velocity_m_s": null, "gas_flow_nm3_h": null, "altitude_correction": null, "blower_curve": [point(0.0), point(highest)]});
    Some(with(&plant, open))
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_parameters_reproduce_the_runs_everywhere((id, case) in any_line(), vacuum: bool, off in 0.9..1.6f64) {
        let Ok(book) = try_calc(id, &with(&case, mode(vacuum))) else { return Err(TestCaseError::reject("no solution")) };
        let case = with(&with(&case, mode(vacuum)), json!({"start_velocity_m_s": null, "gas_flow_nm3_h": book["gas_flow_nm3_h"]}));
        let measured = off * n(&book["total_bar"]);
        let Ok(fit) = try_calc("calibrate", &json!({"method": id, "runs": [{"case": case, "measured_total_bar": measured}]})) else {
            return Err(TestCaseError::reject("no friction gives that"));
        };
        let fitted = with(&case, fit["parameters"].clone());
        let of_method = with(&fitted, json!({"method": id}));
        assert_near(n(&calc(id, &fitted)["total_bar"]), measured, 1e-4);
        let compared = calc("compare", &fitted);
        let row = compared["results"].as_array().unwrap().iter().find(|row| row["method"] == id && row["scheme"] == fitted["scheme"]);
        assert_near(n(&row.unwrap()["total_bar"]), measured, 1e-4);
        let sweep = calc("sweep", &with(&of_method, json!({"x_field": "mass_flow_kg_h", "x_values": [case["mass_flow_kg_h"]]})));
        assert_near(n(&sweep["points"][0]["total_bar"]), measured, 1e-4);
        if let Some(plant) = installed(id, &fitted, 0.05) {
            assert_near(n(&calc("plant", &of_method)["line"]["total_bar"]), measured, 1e-4);
            let point = calc("operating_point", &plant);
            prop_assert_eq!(&point["calibrated_runs"], 1);
            prop_assert!(codes(&point).contains(&"two_crossings") || (n(&point["total_bar"]) / measured - 1.0).abs() < 1e-3, "{point}");
        }
        let rating = try_calc("capacity", &with(&of_method, json!({"mass_flow_kg_h": null, "max_pressure_bar": measured})));
        if let Some(rating) = rating.ok().filter(|rating| rating["limited_by"] == "pressure") {
            assert_near(n(&rating["mass_flow_kg_h"]), n(&case["mass_flow_kg_h"]), 1e-2);
        }
        let open = json!({"diameter_mm": null, "gas_flow_nm3_h": null, "max_pressure_bar": 2, "bores_mm": [case["diameter_mm"]]});
        let best = &calc("size", &with(&of_method, open))["best"];
        prop_assert!(best.is_null() || fit["parameters"].as_object().unwrap().iter().all(|(name, value)| best["case"][name] == *value));
    }

    #[test]
    fn a_reading_at_the_blower_gives_its_friction_back((id, case) in any_line(), vacuum: bool, cooler: bool, multiplier in 0.5..1.8f64, slope in 0.0..0.2f64) {
        let case = with(&with(&case, mode(vacuum)), json!({"scheme": "converged", "friction_multiplier": multiplier, "cooler": cooler}));
        let Some(plant) = installed(id, &case, slope) else { return Err(TestCaseError::reject("no plant")) };
        let truth = calc("operating_point", &plant);
        prop_assume!(truth["pressure_difference_bar"].is_number());
        let unknown = with(&plant, json!({"scheme": null, "friction_multiplier": null}));
        let fit = calc("calibrate", &with(&unknown, json!({"runs": [{"measured_blower_bar": truth["pressure_difference_bar"]}]})));
        let (name, book) = match id { "scaleup" => ("scaleup_coefficient", 0.3), "zenz" => ("solids_friction_ratio", 0.9), _ => ("friction_multiplier", 1.0) };
        assert_near(n(&fit["parameters"][name]) / book, multiplier, 1e-3);
        assert_near(n(&fit["residuals"][0]["gas_flow_nm3_h"]), n(&truth["gas_flow_nm3_h"]), 1e-4);
        let again = calc("operating_point", &with(&unknown, fit["parameters"].clone()));
        assert_near(n(&again["pressure_difference_bar"]), n(&truth["pressure_difference_bar"]), 1e-5);
    }

    /// A multiplier this close to 1 changes no loss, so it may change no finding.
    #[test]
    fn a_bare_multiplier_lifts_no_finding((id, case) in any_line(), vacuum: bool, own: bool, design in prop::sample::select(vec!["", "plant", "compare"])) {
        let solid = json!({"material": "Own", "d50_mm": 0.08, "particle_density_kg_m3": 1500, "bulk_density_kg_m3": 700});
        let case = with(&with(&case, mode(vacuum)), if own { solid } else { json!({}) });
        let (id, case) = match design { "" => (id, case), "plant" => (design, with(&case, json!({"method": id}))), _ => (design, case) };
        let Ok(plain) = try_calc(id, &case) else { return Err(TestCaseError::reject("no solution")) };
        let scaled = calc(id, &with(&case, json!({"friction_multiplier": 1.000_001})));
        prop_assert_eq!(codes(&scaled), codes(&plain));
    }
}

#[test]
fn a_fit_keeps_its_scheme_and_says_where_that_matters() {
    let (runs, plant) = (stored("fit_loses_scheme"), stored("fit_then_operating_point"));
    let (toolbox, converged) =
        (calc("calibrate", &runs), calc("calibrate", &with(&runs, json!({"scheme": "converged"}))));
    assert!(toolbox["parameters"]["scheme"] == "toolbox" && codes(&toolbox).contains(&"fit_depends_on_scheme"));
    assert!(!codes(&converged).contains(&"fit_depends_on_scheme"));
    for fit in [toolbox, converged] {
        assert_near(n(&calc("operating_point", &with(&plant, fit["parameters"].clone()))["total_bar"]), 0.0835, 0.01);
    }

    let run = |case: Json| json!({"case": with(&runs["runs"][0]["case"], case), "measured_total_bar": 0.0835});
    let mixed = calc("calibrate", &with(&runs, json!({"runs": [run(json!({})), run(mode(true))]})));
    assert!(mixed["parameters"]["scheme"] == "converged" && mixed["parameters"]["calibrated_runs"] == 2);
    assert_eq!(mixed["parameters"]["calibrated_scatter_percent"], mixed["scatter_percent"]);
    let two = json!({"runs": [run(json!({"scheme": "toolbox"})), run(json!({"scheme": "converged"}))]});
    assert_eq!(try_calc("calibrate", &with(&runs, two)).unwrap_err().field.as_deref(), Some("runs[1].case.scheme"));
}

#[test]
fn only_a_stated_fit_lifts_the_other_methods_and_a_poor_one_warns() {
    let sized = |more: Json| calc("size", &with(&stored("multiplier_turns_ok"), more));
    assert!(codes(&sized(json!({}))).contains(&"methods_disagree"));
    let fitted = sized(json!({"calibrated_runs": 4, "calibrated_scatter_percent": 0.4}));
    assert!(fitted["status"] == "ok" && fitted["best"]["calibrated_scatter_percent"] == 0.4);
    assert_eq!(codes(&sized(json!({"calibrated_runs": 4, "calibrated_scatter_percent": 30}))), ["poor_fit"]);
    let alone = try_calc("size", &with(&stored("multiplier_turns_ok"), json!({"calibrated_scatter_percent": 6})));
    assert_eq!(alone.unwrap_err().field.as_deref(), Some("calibrated_runs"));
}

#[test]
fn a_reading_that_cannot_be_fitted_names_its_field() {
    let plant = example("operating_point");
    for (run, more, field) in [
        (json!({"measured_blower_bar": 0.9}), json!({}), "runs[0].measured_blower_bar"),
        (json!({"measured_blower_bar": -0.4}), json!({}), "runs[0].measured_blower_bar"),
        (json!({"measured_blower_bar": 0.21}), json!({}), "runs[0].measured_blower_bar"),
        (json!({"measured_blower_bar": 0.4}), json!({"blower_curve": null}), "runs[0].measured_blower_bar"),
        (
            json!({"measured_blower_bar": 0.4, "case": {"gas_flow_nm3_h": 900}}),
            json!({}),
            "runs[0].measured_blower_bar",
        ),
        (json!({"measured_blower_bar": 0.4, "measured_total_bar": 0.3}), json!({}), "runs[0].measured_blower_bar"),
        (json!({"name": "A"}), json!({}), "runs[0].measured_total_bar"),
    ] {
        let error = try_calc("calibrate", &with(&with(&plant, json!({"runs": [run]})), more)).unwrap_err();
        assert_eq!(error.field.as_deref(), Some(field), "{error}");
    }
    let idle = with(&plant, json!({"runs": [{"measured_blower_bar": 0.4}], "gas_flow_nm3_h": 900}));
    assert!(codes(&calc("calibrate", &idle)).contains(&"input_without_effect"));
}

#[test]
fn the_other_methods_are_held_against_the_plants_own_margins() {
    let severity = |result: &Json| {
        let mut checks = result["checks"].as_array().unwrap().iter();
        checks
            .find(|check| check["code"] == "methods_disagree")
            .map(|check| check["severity"].as_str().unwrap().to_owned())
    };
    let sized = calc("size", &stored("flour_threefold"));
    assert!(severity(&sized).unwrap() == "warning" && sized["best"].is_object());
    let line = calc("size", &stored("multiplier_turns_ok"))["best"].clone();
    let ratio = n(&line["high_bar"]) / n(&line["total_bar"]);
    let plant = |margin: f64| {
        let margins = json!({"method": "siegel", "fluctuation_margin_percent": 0, "design_margin_percent": margin});
        severity(&calc("plant", &with(&line["case"], margins)))
    };
    assert_eq!([-1.0, 1.0].map(|more| plant(100.0 * (ratio - 1.0) + more)), [Some("caution".into()), None]);
}

#[test]
fn an_own_velocity_replaces_the_advised_one_but_not_the_blockage() {
    for (material, pickup) in [("Wheat", 17.0), ("Cement", 12.0)] {
        let own = json!({"material": material, "pickup_velocity_m_s": pickup});
        let best = calc("size", &with(&example("size"), own))["best"].clone();
        let line = calc("siegel", &best["case"]);
        assert!(
            line["advised_velocity_m_s"] == pickup && !codes(&line).iter().any(|code| code.contains("velocity")),
            "{line}"
        );
        assert_within(&best["start_velocity_m_s"], pickup, 1.25 * pickup);
    }
    let slow = |pickup: f64, velocity: f64| {
        let gas = json!({"end_velocity_m_s": null, "start_velocity_m_s": velocity, "pickup_velocity_m_s": pickup});
        calc("rhodes", &with(&example("rhodes"), gas))
    };
    assert!(codes(&slow(28.0, 27.0)).contains(&"below_advised_velocity"));
    let limit = 2.0 / 3.0 * n(&calc("rhodes", &example("rhodes"))["advised_velocity_m_s"]);
    assert_eq!(
        [0.99, 1.01].map(|share| codes(&slow(share * limit, 20.0)).contains(&"pickup_far_below_advised")),
        [true, false]
    );
    let blocked = calc("siegel", &with(&example("siegel"), json!({"pickup_velocity_m_s": 3, "end_velocity_m_s": 9})));
    assert_eq!(blocked["lowest_velocity_m_s"].as_f64().map(|lowest| lowest > 6.0), Some(true));
    assert_eq!(blocked["status"], "not_permitted");
    assert!(
        codes(&calc("plug", &with(&example("plug"), json!({"pickup_velocity_m_s": 9}))))
            .contains(&"input_without_effect")
    );
}

/// The limit of a vanishing throughput.
#[test]
fn the_empty_line_is_the_line_without_its_solids() {
    for id in ["siegel", "stegmaier", "plug", "scaleup", "fluidised", "zenz", "rhodes"] {
        let loaded = calc(id, &example(id));
        let gas =
            json!({"end_velocity_m_s": null, "start_velocity_m_s": null, "gas_flow_nm3_h": loaded["gas_flow_nm3_h"]});
        let trickle = with(&with(&example(id), gas), json!({"mass_flow_kg_h": 0.01}));
        assert_near(n(&loaded["empty_total_bar"]), n(&calc(id, &trickle)["total_bar"]), 5e-3);
    }
    assert!(try_calc("siegel", &stored("empty_line")).unwrap_err().to_string().contains("empty_total_bar"));
}

#[test]
fn checks_hold_along_the_whole_line_and_for_its_solid() {
    assert!(codes(&calc("plug", &stored("plug_fast_at_end"))).contains(&"plug_too_fast"));
    let hair = calc("siegel", &stored("narrows_by_a_hair"));
    assert!(hair["status"] == "ok" && notes(&hair).contains(&"bore_narrows_slightly"));
    // Small steps add up.
    for (bores, narrows) in [([100.0, 100.0, 97.0], false), ([100.0, 100.0, 96.9], true), ([100.0, 98.0, 96.0], true)] {
        let route = bores.map(|bore| json!({"horizontal_m": 10, "diameter_mm": bore}));
        assert_eq!(
            codes(&calc("siegel", &with(&example("siegel"), json!({"route": route})))).contains(&"bore_narrows"),
            narrows
        );
    }
    let flakes =
        |more: Json| codes(&calc("size", &with(&stored("rhodes_flakes"), more))).contains(&"taken_for_spheres");
    assert!(flakes(json!({})) && !flakes(json!({"settling_velocity_m_s": 3})));
    assert!(!codes(&calc("rhodes", &example("rhodes"))).contains(&"taken_for_spheres"));
}

/// By the ideal gas law, and by the bulk density.
#[test]
fn free_air_and_a_solids_volume_are_converted_with_their_case() {
    assert!(try_calc("plant", &stored("free_air_flow")).unwrap_err().to_string().contains("0.5 m3/s FAD"));
    for (typed, site, normal) in [
        ("0.5 m3/s FAD", json!({}), 1800.0 * 273.15 / 293.15),
        (
            "30 m³/min free air",
            json!({"ambient_temperature_c": 35, "altitude_m": 1000}),
            1800.0 * 273.15 / 308.15 * 0.887,
        ),
    ] {
        let plant = calc("plant", &with(&with(&stored("free_air_flow"), site), json!({"gas_flow_nm3_h": typed})));
        assert_near(n(&plant["line"]["total_gas_flow_nm3_h"]), normal, 2e-3);
    }
    let by_volume = |more: Json| try_calc("siegel", &with(&stored("solids_by_volume"), more));
    assert_eq!(
        by_volume(json!({})).unwrap()["total_bar"],
        by_volume(json!({"mass_flow_kg_h": 6900})).unwrap()["total_bar"]
    );
    let wheat =
        |flow: Json| calc("siegel", &with(&example("siegel"), json!({"material": "Wheat", "mass_flow_kg_h": flow})));
    assert!(
        wheat(json!("10 m³/h"))["total_bar"] == wheat(json!(7300))["total_bar"]
            && notes(&wheat(json!("10 m³/h"))).contains(&"input_converted")
    );
    assert_eq!(by_volume(json!({"material": null, "bulk_density_kg_m3": null})).unwrap_err().code, Code::MissingField);
}
