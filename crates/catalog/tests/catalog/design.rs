//! The design solvers against the forward calculation, brute force, and runs made up from known constants.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Code;

use crate::schemes::{any_line, method};
use crate::{assert_near, calc, codes, example, n, seeded, stored, try_calc, with};

/// Whether a result has none but the `accepted` warnings, besides those that no design can clear.
pub fn passes(result: &Json, limit: f64, accepted: &[&str]) -> bool {
    let passed_on = |check: &Json| {
        let code = check["code"].as_str().unwrap();
        let of_solid = [
            "solid_too_coarse",
            "solid_too_fine",
            "cement_factors",
            "scheme_reads_low",
            "vacuum_overloaded",
            "methods_disagree",
        ]
        .contains(&code);
        check["severity"] == "caution" || check["severity"] == "warning" && (of_solid || accepted.contains(&code))
    };
    n(&result["total_bar"]) <= limit * (1.0 + 1e-9) && result["checks"].as_array().unwrap().iter().all(passed_on)
}

pub fn mode(vacuum: bool) -> Json {
    json!({"mode": if vacuum { "vacuum" } else { "pressure" }})
}

proptest! {
    #![proptest_config(seeded(24))]


    #[test]
    fn capacity_round_trips_and_nothing_larger_passes((id, case) in any_line(), vacuum: bool, by_flow: bool, limit in 0.1..0.9f64) {
        let flow = n(&case["start_velocity_m_s"]) * 1.4 * vtcalc_physics::area(n(&case["diameter_mm"]) / 1000.0) * 3600.0;
        let gas = if by_flow { json!({"start_velocity_m_s": null, "gas_flow_nm3_h": flow}) } else { json!({}) };
        let open = with(&with(&with(&case, mode(vacuum)), gas), json!({"mass_flow_kg_h": null}));
        let rating = try_calc("capacity", &with(&open, json!({"method": id, "max_pressure_bar": limit})));
        let accepted = rating.as_ref().map_or(vec![], codes);
        prop_assert!(!accepted.contains(&"loading_high"));
        let highest = match &rating {
            Ok(rating) if rating["mass_flow_kg_h"] == 0 => 5.0,
            Ok(rating) => {
                let result = calc(id, &rating["case"]);
                prop_assert!(passes(&result, limit, &accepted));
                assert_near(n(&result["total_bar"]), if rating["limited_by"] == "pressure" { limit } else { n(&rating["total_bar"]) }, 1e-3);
                n(&rating["mass_flow_kg_h"])
            }
            Err(error) => {
                prop_assert_eq!(error.code, Code::NoSolution);
                5.0
            }
        };
        for step in 0..120 {
            let more = with(&open, json!({"mass_flow_kg_h": highest * 1.002 * (1.0 + 0.002 * 1.14f64.powi(step) - 0.002)}));
            // A line that is too slow already may not get much slower.
            let accepted = if accepted.iter().any(|code| code.ends_with("_velocity")) { &[][..] } else { &accepted };
            prop_assert!(!try_calc(id, &more).is_ok_and(|result| passes(&result, limit, accepted)), "{more}");
        }
    }

    #[test]
    fn one_run_gives_the_multiplier((id, case) in any_line(), vacuum: bool, multiplier in 0.4..2.0f64) {
        let case = with(&case, mode(vacuum));
        let Ok(truth) = try_calc(id, &with(&case, json!({"friction_multiplier": multiplier}))) else { return Err(TestCaseError::reject("no solution")) };
        let fitted = calc("calibrate", &json!({"method": id, "runs": [{"case": case, "measured_total_bar": truth["total_bar"]}]}));
        let (name, book) = match id { "scaleup" => ("scaleup_coefficient", 0.3), "zenz" => ("solids_friction_ratio", 0.9), _ => ("friction_multiplier", 1.0) };
        let found = n(&fitted["parameters"][name]) / book;
        assert_near(found, multiplier, 1e-4);
        assert_near(n(&calc(id, &with(&case, fitted["parameters"].clone()))["total_bar"]), n(&truth["total_bar"]), 1e-5);
        prop_assert!(codes(&fitted).contains(&"uncertainty_unknown"));
    }

    #[test]
    fn noisy_runs_give_the_scale_up_exponents(a in -0.5..0.0f64, f in -0.9..-0.3f64, e in -0.4..0.4f64, noise in prop::collection::vec(-0.02..0.02f64, 18)) {
        let shared = json!({"material": "Sugar", "reference_diameter_mm": 100, "route": [{"horizontal_m": 80}, {"bends_90": 1}]});
        let truth = json!({"scaleup_coefficient": 0.02 * 400f64.powf(-f), "loading_exponent": a, "froude_exponent": f, "diameter_exponent": e});
        let runs: Vec<Json> = noise.iter().enumerate().map(|(index, noise)| {
            let case = json!({"end_velocity_m_s": ([16, 23, 32][index % 3]), "mass_flow_kg_h": ([1500, 3000, 6000][index / 3 % 3]), "diameter_mm": ([80, 150][index / 9])});
            let total = n(&calc("scaleup", &with(&with(&shared, truth.clone()), case.clone()))["total_bar"]);
            json!({"case": case, "measured_total_bar": total * (1.0 + noise)})
        }).collect();
        let fitted = calc("calibrate", &with(&shared, json!({"method": "scaleup", "runs": runs})));
        for constant in fitted["constants"].as_array().unwrap() {
            let (name, error) = (constant["name"].as_str().unwrap(), n(&constant["standard_error"]));
            // With 14 degrees of freedom, chance passes 7 standard errors less than once in 100,000.
            prop_assert!((n(&constant["value"]) - n(&truth[name])).abs() < 7.0 * error, "{constant}");
            prop_assert!(name == "scaleup_coefficient" || error < 0.06);
        }
        // At one bore the runs say nothing about its exponent.
        let one_bore = calc("calibrate", &with(&shared, json!({"method": "scaleup", "runs": runs[..9]})));
        prop_assert_eq!((&one_bore["constants"][3]["fitted"], &one_bore["parameters"]["diameter_exponent"], codes(&one_bore)), (&json!(false), &json!(0), vec!["constant_held"]));
    }

    #[test]
    fn a_sweeps_points_are_the_forward_results((id, solid, velocity) in method()) {
        let case = with(&solid, json!({"mass_flow_kg_h": 3000, "diameter_mm": 100, "end_velocity_m_s": velocity * 1.3, "route": [{"horizontal_m": 20}, {"vertical_m": 25}]}));
        let sweep = calc("sweep", &with(&case, json!({"method": id})));
        prop_assert_eq!(sweep["points"].as_array().unwrap().len(), 45);
        for point in sweep["points"].as_array().unwrap() {
            let result = try_calc(id, &with(&case, json!({"end_velocity_m_s": point["x"], "mass_flow_kg_h": point["y"]}))).unwrap_or_default();
            prop_assert_eq!(&result["total_bar"], &point["total_bar"]);
        }
    }
}

#[test]
fn the_state_diagram_has_its_minimum_and_its_boundary() {
    let input =
        with(&example("sweep"), json!({"method": "stegmaier", "material": "Wheat flour", "end_velocity_m_s": 30}));
    let (case, sweep) = (with(&input, json!({"method": null})), calc("sweep", &input));
    for curve in sweep["curves"].as_array().unwrap() {
        let at = |x: f64| calc("stegmaier", &with(&case, json!({"end_velocity_m_s": x, "mass_flow_kg_h": curve["y"]})));
        assert!(
            [0.97, 1.03]
                .iter()
                .all(|factor| n(&at(n(&curve["minimum_x"]) * factor)["total_bar"]) > n(&curve["minimum_total_bar"]))
        );
    }
    // Siegel's constant friction has its least loss far inside the blocked region, where no line runs.
    let (case, sweep) =
        (with(&stored("corn_state_diagram"), json!({"method": null})), calc("sweep", &stored("corn_state_diagram")));
    for curve in sweep["curves"].as_array().unwrap() {
        let at = |x: f64| calc("siegel", &with(&case, json!({"end_velocity_m_s": x, "mass_flow_kg_h": curve["y"]})));
        assert!(curve["minimum_x"].is_null());
        assert_eq!(
            [0.999, 1.001].map(|factor| at(n(&curve["blockage_x"]) * factor)["status"] == "not_permitted"),
            [true, false]
        );
    }
}

#[test]
fn capacity_passes_on_what_no_throughput_clears_and_stops_at_dense_flow() {
    let slow = calc("capacity", &stored("pellets_capacity_refused"));
    assert!(n(&slow["mass_flow_kg_h"]) > 0.0 && codes(&slow).contains(&"below_advised_velocity"));
    let short = calc("capacity", &stored("capacity_scheme"));
    assert_eq!(short["limited_by"], "loading_high");
    assert_near(n(&short["loading"]), 30.0, 1e-3);
}

#[test]
fn a_measured_loss_below_that_of_the_gas_is_refused() {
    let low = json!({"method": "siegel", "runs": [{"case": example("siegel"), "measured_total_bar": 0.1}]});
    assert_eq!(try_calc("calibrate", &low).unwrap_err().field.as_deref(), Some("runs[0].measured_total_bar"));
}

#[test]
fn the_plant_is_its_parts_added_up() {
    for (mode, flow) in [("pressure", 8000), ("vacuum", 3000)] {
        let input = with(&example("plant"), json!({"mode": mode, "mass_flow_kg_h": flow}));
        let line = calc(
            "siegel",
            &with(
                &input,
                json!({"method": null, "air_pipe_length_m": null, "air_pipe_bends_90": null, "other_losses_bar": null}),
            ),
        );
        let valve = calc(
            "rotary_valve",
            &json!({"material": "Wheat", "mode": mode, "mass_flow_kg_h": flow, "pressure_difference_bar": 1.38 * n(&line["total_bar"])}),
        );
        let (at, pressure) =
            if mode == "vacuum" { ("inlet", "end_pressure_bar_g") } else { ("outlet", "start_pressure_bar_g") };
        let gas = n(&line["total_gas_flow_nm3_h"]) + n(&valve["leakage_nm3_h"]);
        let air = calc(
            "air_pipe",
            &json!({"gas_flow_nm3_h": gas, "diameter_mm": 107.9, "length_m": 12, "bends_90": 3, "pressure_bar_g": line[pressure], "pressure_at": at}),
        );
        let blower = calc(
            "blower",
            &json!({"mode": mode, "line_loss_bar": line["total_bar"], "gas_flow_nm3_h": gas, "other_losses_bar": 0.02 + n(&air["total_bar"]), "intake_loss_bar": line["intake_loss_bar"]}),
        );
        assert_near(n(&calc("plant", &input)["power_kw"]), n(&blower["power_kw"]), 1e-9);
    }
}

/// Invariant, at a case whose first estimate is a multiplier of 1 but for rounding.
#[test]
fn a_fit_moves_on_from_a_start_beside_zero() {
    let case = json!({"material": "Polyethylene granules", "wedging_factor": 1.2, "mass_flow_kg_h": 300, "diameter_mm": 80, "start_velocity_m_s": 5,
        "route": [{"horizontal_m": 24.89859561112879}], "gas_temperature_c": 0, "altitude_correction": false});
    let total = &calc("plug", &with(&case, json!({"friction_multiplier": 0.8278215347867162})))["total_bar"];
    let fitted = calc("calibrate", &json!({"method": "plug", "runs": [{"case": case, "measured_total_bar": total}]}));
    assert_near(n(&fitted["parameters"]["friction_multiplier"]), 0.8278215347867162, 1e-4);
}
