//! What `size` proposes must be what an engineer would build. The bounds here are the trade's, not our checks'.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use serde_json::{Value as Json, json};
use vtcalc_model::Lang;
use vtcalc_physics::{area, pipes};

use crate::design::{mode, passes};
use crate::schemes::any_line;
use crate::{assert_near, assert_within, calc, codes, companion, example, n, seeded, stored, try_calc, with};

const METHODS: [&str; 7] = ["siegel", "stegmaier", "plug", "scaleup", "fluidised", "zenz", "rhodes"];

/// The isentropic power of a line's gas, with κ = 1.4.
fn power_kw(case: &Json, result: &Json) -> f64 {
    let [start, end] = ["start_pressure_bar_g", "end_pressure_bar_g"]
        .map(|name| n(&result[name]) + n(&result["ambient_pressure_bar_abs"]));
    n(&result["total_gas_flow_nm3_h"]) / 3600.0
        * 101.325
        * (1.0 + n(&case["gas_temperature_c"]) / 273.15)
        * 3.5
        * ((start / end).powf(1.0 / 3.5) - 1.0)
}

fn with_less_gas(case: &Json) -> Json {
    with(case, json!({"gas_flow_nm3_h": 0.9 * n(&case["gas_flow_nm3_h"])}))
}

/// From 0.1 to 300 t/h, 10 to 1,000 m and up to 3,000 m of altitude.
fn duty() -> impl Strategy<Value = Json> {
    (2.0..5.477f64, 1.0..3.0f64, 0.0..0.4f64, 0..8, prop_oneof![Just(0.0), 0.0..3000.0], any::<bool>(), 0.3..3.0f64).prop_map(
        |(flow, length, share, bends, altitude, vacuum, limit)| {
            let (length, rise) = (10f64.powf(length), (share * 10f64.powf(length)).min(60.0));
            let route = json!([{"horizontal_m": length - rise, "bends_90": bends}, {"vertical_m": rise}]);
            let duty = json!({"mass_flow_kg_h": 10f64.powf(flow), "route": route, "altitude_m": altitude, "max_pressure_bar": limit});
            with(&duty, mode(vacuum))
        },
    )
}

/// With the longest edge of its largest particle, in mm.
fn own_solid() -> impl Strategy<Value = (Json, f64)> {
    (-2.0..1.4f64, 300.0..5000.0f64, 0.25..0.65f64, 1.0..5.0f64).prop_map(|(size, density, packing, spread)| {
        let (d50, largest) = (10f64.powf(size), spread * 10f64.powf(size));
        (json!({"d50_mm": d50, "max_particle_mm": largest, "particle_density_kg_m3": density, "bulk_density_kg_m3": packing * density}), largest)
    })
}

/// Whether there was a design to look at.
fn assert_buildable(id: &str, (solid, largest): &(Json, f64), duty: &Json) -> bool {
    let constants = match id {
        "zenz" => json!({"solids_friction_ratio": 0.8}),
        "scaleup" => json!({"scaleup_coefficient": 0.3, "loading_exponent": -0.2, "froude_exponent": -0.6}),
        _ => json!({}),
    };
    let input = with(&with(&with(duty, solid.clone()), constants), json!({"method": id}));
    let sized = match try_calc("size", &input) {
        Ok(sized) => sized,
        Err(error) => {
            assert!(id == "rhodes" && error.field.as_deref() == Some("d50_mm"), "{error} {input}");
            return false;
        }
    };
    for candidate in sized["candidates"].as_array().unwrap() {
        let (case, bore) = (&candidate["case"], n(&candidate["diameter_mm"]));
        let (line, starved) = (calc(id, case), calc(id, &with_less_gas(case)));
        assert!(
            n(&line["total_bar"]) <= n(&duty["max_pressure_bar"]) * (1.0 + 1e-9)
                && bore >= 1.5 * largest * (1.0 - 1e-9),
            "{case}"
        );
        let feed = &starved["profile"][0];
        assert!(n(&starved["start_velocity_m_s"]) > 0.99 * n(&feed["inlet_blockage_velocity_m_s"]), "{case}");
        if !["plug", "fluidised"].contains(&id) {
            let gas = n(&case["gas_flow_nm3_h"]);
            let pressure = n(&starved["start_pressure_bar_g"]) + n(&starved["ambient_pressure_bar_abs"]);
            let velocity = 0.9 * gas / 3600.0 * (1.013_25 / pressure) * (293.15 / 273.15) / area(bore / 1000.0);
            assert!(
                n(&duty["mass_flow_kg_h"]) / (1.293 * gas) <= 30.0 + 1e-6 && velocity >= 10.0 * 5.0 / 6.0,
                "{case}"
            );
        }
    }
    let best = &sized["best"];
    if let Some(plant) = best.get("case").and_then(|case| try_calc("plant", &with(case, json!({"method": id}))).ok()) {
        assert!(!codes(&plant).contains(&"leakage_large") && plant["status"] != "not_permitted", "{input}");
        for same in [&plant, &companion("size", &input)] {
            assert_near(n(&best["blower_power_kw"]), n(&same["power_kw"]), 1e-9);
            assert_eq!((&best["machine"], &best["motor_kw"]), (&same["machine"], &same["motor_kw"]));
        }
    }
    best.is_object()
}

#[test]
fn every_library_solid_by_every_method_gets_a_design_to_build_or_none() {
    let mut runner = proptest::test_runner::TestRunner::new(seeded(1));
    let mut designs = 0;
    for material in vtcalc_catalog::materials(Lang::En).iter().filter(|solid| !solid.has("typical")) {
        let edges = material.text("printed_size_mm").unwrap().split('x').map(|edge| edge.parse::<f64>().unwrap());
        let solid = (json!({"material": material.text("name")}), edges.fold(0.0, f64::max));
        for id in METHODS.repeat(seeded(1).cases as usize) {
            designs += usize::from(assert_buildable(id, &solid, &duty().new_tree(&mut runner).unwrap().current()));
        }
    }
    assert!(designs > 57 * 7 / 3, "{designs}");
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn an_own_solid_gets_a_design_to_build_or_none(id in prop::sample::select(&METHODS[..]), solid in own_solid(), duty in duty()) {
        assert_buildable(id, &solid, &duty);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    /// A step of 4 % in size may take 8 % of the ramp from a powder's 10 m/s to a coarse solid's 25.
    #[test]
    fn at_one_bore_the_gas_does_not_jump_with_the_particle_size(id in prop::sample::select(&["siegel", "stegmaier", "zenz"][..]), density in 900.0..4000.0f64, listed: bool, vacuum: bool) {
        let solid = if listed { json!({"material": "Zinc oxide"}) } else { json!({"particle_density_kg_m3": density, "bulk_density_kg_m3": 0.5 * density}) };
        let duty = json!({"method": id, "mass_flow_kg_h": 3000, "max_pressure_bar": 2, "bores_mm": [107.9], "route": [{"horizontal_m": 30, "bends_90": 2}],
            "solids_friction_ratio": (id == "zenz").then_some(0.5), "max_velocity_m_s": 70});
        let gas = |step: i32| n(&calc("size", &with(&with(&with(&duty, solid.clone()), mode(vacuum)), json!({"d50_mm": 0.04 * 1.04f64.powi(step)})))["best"]["gas_flow_nm3_h"]);
        let flows: Vec<f64> = (0..55).map(gas).collect();
        prop_assert!(flows.windows(2).all(|pair| (pair[1] / pair[0]).ln().abs() < 0.13), "{flows:?}");
    }

    #[test]
    fn sizing_round_trips_and_brute_force_finds_nothing_better((id, case) in any_line(), vacuum: bool, stepped: bool, limit in 0.1..0.5f64) {
        let open = with(&with(&case, mode(vacuum)), json!({"diameter_mm": null, "start_velocity_m_s": null, "scheme": "converged"}));
        let sized = calc("size", &with(&open, json!({"method": id, "max_pressure_bar": limit, "stepped": stepped, "rotary_valve": false, "reserve_percent": 0})));
        let candidates = sized["candidates"].as_array().unwrap();
        let beyond: Vec<&str> = codes(&sized).into_iter().filter(|code| *code == "bore_above_limit").collect();
        for candidate in candidates {
            let result = calc(id, &candidate["case"]);
            assert_near(n(&result["total_bar"]), n(&candidate["total_bar"]), 1e-9);
            prop_assert!(passes(&result, limit, &beyond), "{}", result["checks"]);
            if id != "fluidised" {
                assert_near(power_kw(&case, &result), n(&candidate["power_kw"]), 2e-3);
            }
        }
        let least = candidates.iter().map(|candidate| n(&candidate["power_kw"])).fold(f64::INFINITY, f64::min);
        prop_assert!(candidates.is_empty() || !beyond.is_empty() || n(&sized["best"]["power_kw"]) <= 1.1 * least || candidates.iter().any(|other| n(&other["highest_velocity_m_s"]) > 30.0));
        // A fluidised design has nozzles and a vessel, which this search lacks.
        for bore in pipes::standard().iter().take(if id == "fluidised" { 0 } else { 12 }).map(|pipe| pipe.bore()) {
            for step in 0..130 {
                let flow = 1.032f64.powi(step) * area(bore) * 3600.0;
                let Ok(result) = try_calc(id, &with(&open, json!({"diameter_mm": bore * 1000.0, "gas_flow_nm3_h": flow}))) else { continue };
                prop_assert!(!passes(&result, limit, &[]) || beyond.is_empty() && power_kw(&case, &result) > 0.99 * least, "{bore} m at {flow} Nm³/h beats {least} kW");
            }
        }
    }
}

fn best(name: &str) -> Json {
    calc("size", &stored(name))["best"].clone()
}

#[test]
fn the_duties_that_were_sized_unsafely_or_too_large() {
    assert_eq!(best("fine_powder_sized_dense")["nominal_size"], "DN65");
    assert_within(&best("slats_in_dn50")["diameter_mm"], 150.0, 170.0);
    assert_within(&best("toolbox_size_oversized")["diameter_mm"], 100.0, 161.0);
    assert_within(&best("toolbox_size_oversized")["blower_power_kw"], 45.0, 60.0);
    assert_within(&best("plug_size_on_limit")["diameter_mm"], 43.0, 71.0);
    let at_sea_level = calc("size", &with(&stored("altitude_size_fine"), json!({"altitude_m": 0})));
    assert_near(n(&best("altitude_size_fine")["gas_flow_nm3_h"]), n(&at_sea_level["best"]["gas_flow_nm3_h"]), 1e-3);
    let coarser = calc("size", &with(&stored("fine_sand"), json!({"d50_mm": 0.16})));
    assert_near(n(&best("fine_sand")["gas_flow_nm3_h"]), n(&coarser["best"]["gas_flow_nm3_h"]), 0.02);
    assert_eq!(best("fine_sand")["case"]["scheme"], "converged");
}

#[test]
fn beyond_the_soft_limits_the_narrowest_line_comes_with_its_warning() {
    let unloader = calc("size", &stored("ship_unloader"));
    assert!(
        unloader["status"] == "warning"
            && ["bore_above_limit", "power_upper_bound"].iter().all(|code| codes(&unloader).contains(code))
    );
    let wheat = calc("size", &with(&example("size"), json!({"mass_flow_kg_h": 65000})));
    let bores = wheat["candidates"].as_array().unwrap().iter().map(|candidate| n(&candidate["diameter_mm"]));
    assert!(
        wheat["best"]["nominal_size"] == "DN250"
            && bores.clone().count() > 3
            && bores.fold(f64::MAX, f64::min) == 263.0
    );
}

/// The paper's plant has 100 mm pipe, and a nozzle every 15 m of level pipe.
#[test]
fn a_fluidised_design_is_like_the_papers_plant_or_none() {
    let design = best("fluidised_size_paper");
    assert_within(&design["diameter_mm"], 100.0, 135.0);
    assert!(n(&design["gas_flow_nm3_h"]) >= 500.0 && n(&design["start_velocity_m_s"]) >= 5.0);
    let nozzles = design["case"]["route"].as_array().unwrap().iter().filter(|row| row["added_gas_nm3_h"] == 35);
    let line = calc("fluidised", &design["case"]);
    assert_eq!((nozzles.count(), n(&line["total_length_m"]).round(), codes(&line)), (5, 120.0, vec![]));
    let notes = calc("size", &stored("fluidised_size_paper"))["notes"].to_string();
    assert!(notes.contains(": 5, with 35 Nm³/h each") && notes.contains("a third more air"), "{notes}");
    let ash = calc("size", &stored("fluidised_coarse_ash"));
    assert!(ash["best"].is_null() && ash["checks"][0]["message"].as_str().unwrap().contains("Geldart D"));
}

#[test]
fn a_large_leakage_raises_the_reserve_and_a_missing_valve_is_said() {
    let sized = best("fine_powder_sized_dense");
    let gas = n(&sized["gas_flow_nm3_h"]) - n(&sized["leakage_nm3_h"]) / 3.0;
    assert!(
        gas < 0.9 * n(&sized["gas_flow_nm3_h"])
            && passes(&calc("siegel", &with(&sized["case"], json!({"gas_flow_nm3_h": gas}))), 1.0, &[])
    );
    let bulky = calc("size", &with(&example("size"), json!({"material": "Styrofoam balls", "mass_flow_kg_h": 30000})));
    assert!(codes(&bulky).contains(&"valve_not_sized") && bulky["best"]["leakage_nm3_h"].is_null());
}

#[test]
fn the_plants_inputs_reach_the_blower() {
    let parts = json!({"cooler": false, "air_pipe_length_m": 20, "other_losses_bar": 0.03, "gap_mm": 0.3, "design_margin_percent": 10});
    let sized = calc("size", &with(&example("size"), parts.clone()));
    let plant = calc("plant", &with(&with(&sized["best"]["case"], parts), json!({"method": "siegel"})));
    assert_near(n(&sized["best"]["blower_power_kw"]), n(&plant["power_kw"]), 1e-5);
    assert_near(n(&sized["best"]["case"]["gas_temperature_c"]), n(&plant["discharge_temperature_c"]), 1e-4);
}

#[test]
fn stepping_a_long_line_saves_power() {
    // A thinning gas must move faster, so a vacuum line takes only small steps.
    for (mode, bores) in [("pressure", json!(null)), ("vacuum", json!([150, 160, 170, 180]))] {
        let long = with(
            &example("size"),
            json!({"mode": mode, "bores_mm": bores, "mass_flow_kg_h": 5000, "max_pressure_bar": 1.5, "route": [{"horizontal_m": 300, "bends_90": 3}, {"vertical_m": 20}]}),
        );
        let (plain, stepped) = (calc("size", &long), calc("size", &with(&long, json!({"stepped": true}))));
        let cheapest = stepped["candidates"]
            .as_array()
            .unwrap()
            .iter()
            .min_by(|a, b| n(&a["power_kw"]).total_cmp(&n(&b["power_kw"])))
            .unwrap();
        let least = n(&cheapest["power_kw"]);
        assert!(
            cheapest["steps"].is_string() && least < 0.95 * plain["best"]["power_kw"].as_f64().unwrap_or(f64::MAX),
            "{stepped}"
        );
        let result = calc("siegel", &cheapest["case"]);
        assert!(
            passes(&result, 1.5, &[])
                && passes(&calc("siegel", &with_less_gas(&cheapest["case"])), 1.5, &["below_advised_velocity"])
        );
        assert_near(n(&result["total_length_m"]) + n(&result["total_bends_90"]), 323.0, 1e-9);
    }
}

#[test]
fn where_nothing_passes_the_closest_is_named() {
    let sized = calc("size", &with(&example("size"), json!({"max_pressure_bar": 0.01})));
    assert_eq!(
        (&sized["status"], &sized["candidates"], codes(&sized)[0]),
        (&json!("not_permitted"), &json!([]), "nothing_passes")
    );
    assert!(sized["best"].is_null() && n(&sized["closest"]["total_bar"]) > 0.0);
    assert_eq!(
        sized["rejected"].as_array().unwrap().iter().filter(|row| row["reason"].as_str().unwrap().len() > 20).count(),
        16
    );

    // No reason compares a number with itself.
    for row in calc("size", &stored("loss_equals_limit"))["rejected"].as_array().unwrap() {
        assert!(!row["reason"].as_str().unwrap().contains("of 2 bar is above"), "{row}");
    }
}

#[test]
fn a_wider_bore_of_nearly_the_same_power_wins_if_it_spares_the_solid() {
    let duty = json!({"method": "siegel", "material": "Polyethylene granules", "mass_flow_kg_h": 10000, "max_pressure_bar": 0.7, "route": [{"horizontal_m": 120, "bends_90": 5}, {"vertical_m": 25}]});
    let sized = calc("size", &duty);
    assert!(n(&sized["best"]["end_velocity_m_s"]) <= 32.0 && sized["status"] == "ok");
    assert!(crate::notes(&sized).contains(&"cooler_assumed"));
}

#[test]
fn a_vacuum_machine_that_would_overspeed_the_line_is_said_to() {
    let sized = calc("size", &stored("ship_unloader"));
    assert!([codes(&sized), crate::notes(&sized)].concat().contains(&"vacuum_surplus"));
}

#[test]
fn a_wider_bore_that_saves_a_tenth_of_the_shaft_power_is_named() {
    let sized = calc("size", &example("size"));
    let least = sized["candidates"]
        .as_array()
        .unwrap()
        .iter()
        .map(|candidate| n(&candidate["blower_power_kw"]))
        .fold(f64::MAX, f64::min);
    assert!(
        least < 0.9 * n(&sized["best"]["blower_power_kw"]) && crate::notes(&sized).contains(&"less_power_possible")
    );
}

#[test]
fn long_pieces_get_a_bore_in_which_they_cannot_jam_and_a_low_velocity_cap_its_caution() {
    let chips = json!({"method": "siegel", "d50_mm": 10, "max_particle_mm": 60, "particle_density_kg_m3": 500, "bulk_density_kg_m3": 250,
        "mass_flow_kg_h": 15000, "max_pressure_bar": 0.5, "route": [{"horizontal_m": 100, "bends_90": 3}, {"vertical_m": 15}]});
    assert!(n(&calc("size", &chips)["best"]["diameter_mm"]) >= 180.0);
    let capped = calc("size", &with(&example("size"), json!({"material": "Sugar", "max_velocity_m_s": 27})));
    assert!(codes(&capped).contains(&"velocity_window_narrow"));
}
