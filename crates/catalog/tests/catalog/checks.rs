//! No unsafe line is called ok. The limits are those of the manual, and of `docs/line-solver.md`.

use serde_json::{Value as Json, json};

use crate::{assert_near, assert_within, calc, codes, example, n, notes, stored, try_calc, with};

fn wheat() -> Json {
    json!({"material": "Wheat", "mass_flow_kg_h": 3000, "start_velocity_m_s": 24, "diameter_mm": 100, "route": [{"horizontal_m": 30}, {"vertical_m": 8}]})
}

#[track_caller]
fn assert_finds(id: &str, case: &Json, status: &str, code: &str) -> Json {
    let result = calc(id, case);
    assert_eq!(result["status"], status, "{}", result["checks"]);
    let index = codes(&result)
        .iter()
        .position(|found| *found == code)
        .unwrap_or_else(|| panic!("no {code} in {}", result["checks"]));
    assert!(n(&result["total_bar"]) > 0.0);
    result["checks"][index].clone()
}

#[test]
fn a_sound_line_is_ok() {
    assert_eq!(calc("siegel", &wheat())["checks"], json!([]));
}

#[test]
fn gravel_below_its_settling_velocity_is_not_permitted() {
    let gravel = json!({"d50_mm": 10, "particle_density_kg_m3": 2650, "bulk_density_kg_m3": 1500, "friction_coefficient_1_m": 0.08, "start_velocity_m_s": 13});
    assert_finds(
        "siegel",
        &with(&with(&wheat(), gravel.clone()), json!({"material": null})),
        "not_permitted",
        "below_settling_velocity",
    );
    // Nor may it borrow wheat's advised range.
    assert_finds(
        "siegel",
        &with(&with(&wheat(), gravel), json!({"start_velocity_m_s": 23})),
        "not_permitted",
        "below_settling_velocity",
    );
    // Chicory's own range starts below the settling velocity of its 25 mm pieces.
    assert_eq!(
        calc("siegel", &with(&wheat(), json!({"material": "Chicory", "start_velocity_m_s": 24})))["status"],
        "ok"
    );
}

#[test]
fn a_step_that_is_too_wide_or_narrows_is_found_in_its_section() {
    let route = |bore: f64| json!({"route": [{"horizontal_m": 20}, {"horizontal_m": 20}, {"horizontal_m": 20, "diameter_mm": bore}]});
    let check = assert_finds("siegel", &with(&wheat(), route(200.0)), "not_permitted", "below_blockage_velocity");
    assert!(
        check["section"] == 3
            && n(&check["value"]) < n(&check["limit"])
            && check["remedy"].as_str().unwrap().contains("Raise")
    );
    assert_eq!(
        assert_finds("siegel", &with(&wheat(), route(125.0)), "warning", "below_advised_velocity")["section"],
        3
    );
    assert_eq!(assert_finds("siegel", &with(&wheat(), route(90.0)), "not_permitted", "bore_narrows")["section"], 3);
}

#[test]
fn helium_is_never_ok_at_the_velocities_of_air() {
    for material in vtcalc_catalog::materials(vtcalc_model::Lang::En) {
        let result = calc("siegel", &with(&wheat(), json!({"gas": "helium", "material": material.text("name")})));
        assert_ne!(result["status"], "ok", "{material:?}");
    }
}

#[test]
fn an_overloaded_vacuum_line_reports_the_loading_that_reaches_the_limit() {
    let case = json!({"material": "Wheat flour", "wall_friction_deg": 25, "mode": "vacuum", "mass_flow_kg_h": 17500, "start_velocity_m_s": 20, "diameter_mm": 100,
        "route": [{"horizontal_m": 40}, {"vertical_m": 10}]});
    let check = assert_finds("stegmaier", &case, "warning", "vacuum_overloaded");
    let at_limit = n(&case["mass_flow_kg_h"]) * n(&check["limit"]) / n(&check["value"]);
    assert_near(n(&calc("stegmaier", &with(&case, json!({"mass_flow_kg_h": at_limit})))["total_bar"]), 0.5, 1e-5);
}

#[test]
fn each_other_check_fires() {
    let plug = example("plug");
    for (id, base, changes, status, code) in [
        (
            "siegel",
            example("siegel"),
            json!({"end_velocity_m_s": 19.9, "mass_flow_kg_h": 2000}),
            "warning",
            "end_velocity_low",
        ),
        (
            "siegel",
            example("siegel"),
            json!({"material": "Cement", "end_velocity_m_s": 14}),
            "not_permitted",
            "below_blockage_velocity",
        ),
        (
            "siegel",
            wheat(),
            json!({"material": "Cement", "start_velocity_m_s": 12}),
            "warning",
            "near_blockage_velocity",
        ),
        (
            "siegel",
            example("siegel"),
            json!({"mass_flow_kg_h": 50000, "end_velocity_m_s": 40}),
            "warning",
            "loss_above_limit",
        ),
        ("siegel", wheat(), json!({"diameter_mm": 250, "start_velocity_m_s": 28}), "warning", "bore_above_limit"),
        ("siegel", wheat(), json!({"start_velocity_m_s": 44}), "warning", "wear"),
        ("siegel", wheat(), json!({"route": [{"vertical_m": -4}]}), "warning", "descent"),
        ("siegel", wheat(), json!({"wedging_factor": 2}), "warning", "input_without_effect"),
        (
            "siegel",
            wheat(),
            json!({"material": null, "bulk_density_kg_m3": 700, "friction_coefficient_1_m": 0.05}),
            "warning",
            "particle_unknown",
        ),
        ("stegmaier", wheat(), json!({"material": "Sugar"}), "warning", "solid_too_coarse"),
        ("plug", plug.clone(), json!({}), "warning", "plug_constants_assumed"),
        (
            "plug",
            plug.clone(),
            json!({"end_velocity_m_s": null, "start_velocity_m_s": 2.5}),
            "not_permitted",
            "plug_too_slow",
        ),
        ("plug", plug.clone(), json!({"end_velocity_m_s": 24}), "warning", "plug_too_fast"),
        ("plug", plug.clone(), json!({"material": "PVC powder"}), "warning", "solid_too_fine"),
        ("plug", plug.clone(), json!({"mode": "vacuum", "mass_flow_kg_h": 1000}), "warning", "vacuum_not_covered"),
        ("plug", plug.clone(), json!({"material": "Styrofoam balls"}), "not_permitted", "pipe_overfilled"),
        ("scaleup", wheat(), json!({}), "warning", "scaleup_constants_assumed"),
        ("scaleup", example("scaleup"), json!({"end_velocity_m_s": 11}), "not_permitted", "below_blockage_velocity"),
        ("fluidised", example("fluidised"), json!({"material": "Wheat flour"}), "warning", "cement_factors"),
        (
            "fluidised",
            example("fluidised"),
            json!({"d50_mm": 6, "friction_multiplier": 0.9, "calibrated_runs": 1}),
            "warning",
            "solid_too_coarse",
        ),
        ("fluidised", example("fluidised"), json!({"route": [{"horizontal_m": 40}]}), "warning", "nozzles_missing"),
    ] {
        assert_finds(id, &with(&base, changes), status, code);
    }
    for own in [
        json!({"wall_friction_deg": 22, "wedging_factor": 1.2, "slip": 0.6}),
        json!({"friction_multiplier": 0.9, "calibrated_runs": 1}),
    ] {
        assert_eq!(calc("plug", &with(&plug, own))["status"], "ok");
    }
}

#[test]
fn lines_that_no_engineer_would_build_are_not_ok() {
    let fluidised =
        |solid: Json| with(&with(&example("fluidised"), json!({"material": null, "bulk_density_kg_m3": 1200})), solid);
    for (id, case, severity, code) in [
        (
            "siegel",
            with(&wheat(), json!({"material": "Wheat flour", "mass_flow_kg_h": 40000, "start_velocity_m_s": 14})),
            "warning",
            "loading_high",
        ),
        (
            "siegel",
            with(&wheat(), json!({"material": "Cellulose powder", "start_velocity_m_s": 9.7})),
            "warning",
            "below_advised_velocity",
        ),
        (
            "siegel",
            with(&wheat(), json!({"material": "Wooden slats", "diameter_mm": 140})),
            "warning",
            "bore_near_particle_size",
        ),
        ("siegel", with(&wheat(), json!({"max_particle_mm": 70})), "warning", "bore_near_particle_size"),
        ("siegel", with(&wheat(), json!({"max_velocity_m_s": 25})), "warning", "wear"),
        ("siegel", stored("wear_pellets"), "warning", "wear"),
        (
            "siegel",
            with(&wheat(), json!({"material": "Glass beads", "start_velocity_m_s": 29})),
            "caution",
            "attrition",
        ),
        ("siegel", with(&wheat(), json!({"max_particle_mm": 40})), "caution", "large_pieces"),
        (
            "siegel",
            with(&wheat(), json!({"material": "Polyethylene granules", "gas_temperature_c": 120})),
            "caution",
            "solid_too_hot",
        ),
        (
            "siegel",
            with(&wheat(), json!({"solids_temperature_c": 120, "start_velocity_m_s": 26.5})),
            "caution",
            "cold_start",
        ),
        ("siegel", with(&wheat(), json!({"friction_multiplier": 0.03})), "caution", "constant_implausible"),
        ("plant", with(&example("plant"), json!({"material": "Cement"})), "caution", "valve_wear"),
        (
            "blower",
            json!({"mode": "vacuum", "line_loss_bar": 0.3, "gas_flow_nm3_h": 900, "intake_temperature_c": 100}),
            "warning",
            "discharge_too_hot",
        ),
        (
            "calibrate",
            json!({"method": "siegel", "runs": [{"case": wheat(), "measured_total_bar": 0.5}]}),
            "caution",
            "constant_implausible",
        ),
        ("siegel", stored("flour_in_oxygen"), "warning", "oxidising_gas"),
        ("siegel", stored("lambda_as_coefficient"), "caution", "constant_implausible"),
        ("siegel", stored("toolbox_gas_only"), "caution", "scheme_reads_high"),
        ("plug", stored("plug_wood_wool"), "warning", "solid_outside_method"),
        (
            "plug",
            with(&example("plug"), json!({"material": null, "d50_mm": 3, "bulk_density_kg_m3": 550})),
            "caution",
            "solid_outside_method",
        ),
        (
            "fluidised",
            fluidised(json!({"d50_mm": 0.3, "particle_density_kg_m3": 2600})),
            "warning",
            "solid_outside_method",
        ),
        (
            "fluidised",
            fluidised(json!({"d50_mm": 2, "particle_density_kg_m3": 2600})),
            "not_permitted",
            "solid_outside_method",
        ),
        ("fluidised", stored("fluidised_vessel_pressure"), "warning", "vessel_pressure_high"),
    ] {
        let result = calc(id, &case);
        let is_it = |check: &Json| check["code"] == code && check["severity"] == severity;
        assert!(result["checks"].as_array().unwrap().iter().any(is_it), "no {severity} {code} in {}", result["checks"]);
    }
    assert_eq!(
        try_calc("siegel", &with(&wheat(), json!({"max_particle_mm": 1}))).unwrap_err().field.as_deref(),
        Some("max_particle_mm")
    );
}

#[test]
fn a_value_just_past_its_limit_does_not_print_as_the_limit() {
    let check = assert_finds(
        "siegel",
        &with(&wheat(), json!({"start_velocity_m_s": null, "end_velocity_m_s": 45.0001})),
        "warning",
        "wear",
    );
    assert!(check["message"].as_str().unwrap().contains("45.01 m/s"), "{check}");
}

/// Closed form: isothermal flow with Colebrook's friction at 0.1 mm loses 0.759 bar in this pipe.
#[test]
fn the_converged_scheme_has_steel_pipe_and_is_named_where_only_it_has_a_solution() {
    let gas_only = with(&stored("toolbox_gas_only"), json!({"scheme": "converged"}));
    assert_near(n(&calc("siegel", &gas_only)["total_bar"]), 0.759, 2e-3);
    assert!(n(&calc("siegel", &with(&gas_only, json!({"roughness_mm": 0})))["total_bar"]) < 0.66);
    let refusal = try_calc("siegel", &stored("toolbox_false_refusal")).unwrap_err().to_string();
    let converged = calc("siegel", &with(&stored("toolbox_false_refusal"), json!({"scheme": "converged"})));
    assert!(
        refusal.contains("scheme=converged") && refusal.contains(&format!("{:.4}", n(&converged["total_bar"]))),
        "{refusal}"
    );
}

/// Invariant: whichever velocity is given, and in either mode, the gas mass flow is that of sea level.
#[test]
fn altitude_keeps_the_gas_mass_flow_and_says_what_velocity_that_makes() {
    for (mode, given) in [("pressure", "start"), ("pressure", "end"), ("vacuum", "start"), ("vacuum", "end")] {
        let velocity = format!("{given}_velocity_m_s");
        let case = with(&with(&wheat(), json!({"mode": mode, "start_velocity_m_s": null})), json!({&velocity: 26}));
        let (low, high) = (calc("siegel", &case), calc("siegel", &with(&case, json!({"altitude_m": 2000}))));
        assert_near(n(&high["gas_flow_nm3_h"]), n(&low["gas_flow_nm3_h"]), 1e-9);
        assert_eq!((notes(&low), notes(&high)), (vec![], vec!["altitude_corrected"]));
        assert!(
            high["notes"][0]["message"]
                .as_str()
                .unwrap()
                .contains(format!("{:.2}", n(&high[&velocity])).trim_end_matches('0'))
        );
    }
    assert_near(n(&calc("siegel", &stored("altitude_start_velocity"))["gas_flow_nm3_h"]), 978.0, 1e-3);
    assert_eq!(calc("siegel", &stored("altitude_raises_pickup"))["status"], "ok");
}

/// The manual's 2100 J/(kg·K) for wood in the heat balance, and its 1500 for polystyrene.
#[test]
fn wood_and_polystyrene_have_their_heat_capacities() {
    assert_within(&calc("siegel", &stored("heat_capacity_wood"))["mixture_temperature_c"], 30.2, 30.4);
    assert_eq!(calc("material", &json!({"material": "Polystyrene granules"}))["heat_capacity_j_kg_k"], 1500);
}

/// The paper's rule ends at 500 Nm³/h.
#[test]
fn the_vessels_air_is_not_extrapolated() {
    let result = calc("fluidised", &stored("tanker_vessel_air"));
    assert_near(n(&result["vessel_gas_flow_nm3_h"]), 500.0, 1e-12);
    assert!(crate::notes(&result).contains(&"vessel_rule_range") && !result.to_string().contains("2130"));
}

#[test]
fn an_unlikely_value_gets_a_note_and_keeps_the_verdict() {
    let result = calc("siegel", &with(&wheat(), json!({"mass_flow_kg_h": 20, "scheme": "converged"})));
    assert!(
        notes(&result) == ["unlikely_value"]
            && result["checks"].as_array().unwrap().iter().all(|check| check["code"] == "methods_disagree")
    );
    assert!(notes(&calc("siegel", &with(&wheat(), json!({"solids_temperature_c": 293})))).contains(&"unlikely_value"));
}
