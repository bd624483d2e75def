//! The parts around a line: feeder, filter, gas and machine. The expected values are balances, closed forms or a peer's.

use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::{assert_near, assert_within, calc, codes, example, n, notes, seeded, stored, try_calc, with};

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn gas_and_solids_balance_and_all_calculations_agree(
        feeder in prop::sample::select(vec!["rotary_valve", "vessel", "twin_vessel", "none"]),
        (method, material, density) in prop::sample::select(vec![("siegel", "Wheat", 1380.0), ("stegmaier", "Wheat flour", 1470.0), ("fluidised", "Cement", 3100.0)]),
        flow in 2000.0..15000.0f64, length in 30.0..150.0f64, cycles in 2.0..20.0f64, filter: bool, cooler: bool,
    ) {
        let parts = json!({"method": method, "feeder": feeder, "filter": filter, "cooler": cooler, "other_flows_nm3_h": 20, "cycles_1_h": feeder.ends_with("vessel").then_some(cycles)});
        let duty = json!({"material": material, "particle_density_kg_m3": density, "mass_flow_kg_h": flow, "max_pressure_bar": 2, "route": [{"horizontal_m": length, "bends_90": 3}, {"vertical_m": 12}]});
        let sized = calc("size", &with(&duty, parts.clone()));
        prop_assume!(sized["best"].is_object());
        let input = with(&sized["best"]["case"], parts);
        let plant = calc("plant", &input);
        assert_near(n(&sized["best"]["blower_power_kw"]), n(&plant["power_kw"]), 1e-6);
        prop_assert_eq!(sized["equipment"].to_string(), plant["equipment"].to_string());

        let part = |group: &str, name: &str| plant[group][name].as_f64().unwrap_or(0.0);
        let taken = n(&plant["line"]["total_gas_flow_nm3_h"]) + part("valve", "leakage_nm3_h") + part("vessel", "displaced_gas_nm3_h") + 20.0;
        assert_near(n(&plant["total_gas_flow_nm3_h"]), taken, 1e-9);
        prop_assert_eq!((plant["valve"].is_object(), plant["vessel"].is_object(), plant["filter"].is_object()), (feeder == "rotary_valve", feeder.ends_with("vessel"), filter));
        let (loss, to_normal) = (n(&plant["line"]["total_bar"]), 273.15 / (273.15 + n(&plant["line"]["mixture_temperature_c"])) / 1.013_25);
        if let Some(vessel) = plant.get("vessel") {
            let (dead, own) = (if feeder == "vessel" { 120.0 } else { 30.0 }, if method == "fluidised" { 0.490_332_5 } else { 0.2 });
            assert_near(n(&vessel["batch_kg"]), flow * (1.0 / cycles - dead / 3600.0), 1e-9);
            assert_near(n(&vessel["mean_mass_flow_kg_h"]), cycles * n(&vessel["batch_kg"]), 1e-9);
            assert_near(n(&vessel["pressure_bar_g"]), 1.38 * loss + own, 1e-9);
            assert_near(n(&vessel["displaced_gas_nm3_h"]), flow / density * (1.013_25 + loss + own) * to_normal, 1e-9);
            assert_near(n(&vessel["vent_gas_nm3_h"]), cycles * n(&vessel["volume_m3"]) * (loss + own) * to_normal, 1e-9);
        }
        if filter {
            let surge = if feeder.ends_with("vessel") || method == "fluidised" && feeder == "none" { 2.0 } else { 1.0 };
            assert_near(part("filter", "gas_flow_m3_h"), surge * n(&plant["line"]["total_gas_flow_nm3_h"]) / to_normal / 1.013_25, 1e-9);
        }

        // A curve through the plant's own point, without margins.
        let bare = calc("plant", &with(&input, json!({"fluctuation_margin_percent": 0, "design_margin_percent": 0})));
        let (bar, intake) = (n(&bare["pressure_difference_bar"]), n(&bare["intake_flow_m3_h"]));
        let curve = [(0.5, 1.01), (1.5, 0.99)].map(|(at, share)| json!({"pressure_difference_bar": at * bar, "intake_flow_m3_h": share * intake}));
        let point = calc("operating_point", &with(&input, json!({"gas_flow_nm3_h": null, "altitude_correction": null, "blower_curve": curve})));
        assert_near(n(&point["gas_flow_nm3_h"]), n(&input["gas_flow_nm3_h"]), 1e-5);
    }

    /// The lowest velocity is 10 m/s or more up to a loading of 20, and falls to 3 m/s at 50.
    #[test]
    fn no_fluidised_design_starts_slower_than_its_loading_allows(length in 30.0..1000.0f64, flow in 2000.0..60000.0f64, stepped: bool) {
        let duty = json!({"mass_flow_kg_h": flow, "stepped": stepped, "max_pressure_bar": 3, "route": [{"horizontal_m": length.round(), "bends_90": 4}, {"vertical_m": 20}]});
        for design in calc("size", &with(&stored("fluidised_long_cement"), duty))["candidates"].as_array().unwrap() {
            let lowest = 10.0 - 7.0 * ((n(&design["loading"]) - 20.0) / 30.0).clamp(0.0, 1.0);
            let added: Vec<f64> = design["case"]["route"].as_array().unwrap().iter().filter_map(|row| row["added_gas_nm3_h"].as_f64()).collect();
            prop_assert!(n(&design["start_velocity_m_s"]) >= lowest.max(5.0), "{design}");
            prop_assert!(added.iter().sum::<f64>() <= 0.5 * n(&design["gas_flow_nm3_h"]) + 1e-6 && added.iter().all(|&flow| flow <= 35.0));
        }
    }
}

/// CoolProp 8.1's humid air, for 1,293 kg/h of dry air.
#[test]
fn moist_air_agrees_with_a_peer() {
    for (ambient, humidity, bar, cooled, water, condensate, dew_point) in [
        (32, 80, 0.45, 20, 31.547, 18.408, 34.55),
        (20, 80, 1.0, 20, 15.197, 5.674, 27.65),
        (25, 60, 2.5, 20, 15.451, 9.997, 37.76),
        (40, 90, 0.8, 30, 56.745, 37.327, 49.19),
        (10, 95, 3.0, 5, 9.407, 7.63, 31.33),
        (35, 50, 1.5, 10, 23.085, 19.1, 38.87),
    ] {
        let state = json!({"ambient_temperature_c": ambient, "relative_humidity_percent": humidity, "pressure_bar_g": bar, "temperature_c": cooled, "gas_flow_nm3_h": 1000});
        let air = calc("moist_air", &state);
        for (name, expected) in [("water_kg_h", water), ("condensate_kg_h", condensate), ("dew_point_c", dew_point)] {
            assert_near(n(&air[name]), expected, 0.02);
        }
    }
}

#[test]
fn a_cooler_drops_water_and_a_hygroscopic_solid_needs_a_dryer() {
    let sized = |more: Json| calc("size", &with(&stored("condensate_in_sugar"), more));
    let damp = sized(json!({}));
    assert_within(&damp["condensate_kg_h"], 17.0, 23.0);
    assert!(codes(&damp).contains(&"solid_gets_damp"));
    let dry = sized(json!({"relative_humidity_percent": 0}));
    assert!(
        dry["dew_point_c"].is_null()
            && n(&damp["cooler_kw"]) - n(&dry["cooler_kw"]) > 0.68 * n(&damp["condensate_kg_h"]) - 1.0
    );
    let dried = sized(json!({"dryer_dew_point_c": 3}));
    assert!(
        !codes(&dried).contains(&"solid_gets_damp")
            && dried["dew_point_c"] == 3
            && dried["equipment"].to_string().contains("Dryer")
    );
    assert!(!codes(&sized(json!({"hygroscopic": false}))).contains(&"solid_gets_damp"));
    assert!(
        notes(&sized(json!({"ambient_temperature_c": null, "relative_humidity_percent": null})))
            .contains(&"solid_gets_damp")
    );
}

#[test]
fn a_combustible_solid_in_hot_gas_gets_a_warning_unless_that_is_inert() {
    let burns = |more: Json| codes(&calc("plant", &with(&stored("coal_in_hot_air"), more))).contains(&"ignition_risk");
    assert!(burns(json!({})) && burns(json!({"material": "Own", "combustible": true, "gas_temperature_c": 151})));
    assert!(
        !burns(json!({"gas_temperature_c": 150}))
            && !burns(json!({"gas": "nitrogen"}))
            && !burns(json!({"combustible": false}))
    );
    assert!(notes(&calc("plant", &example("plant"))).contains(&"explosion_not_assessed"));
}

#[test]
fn a_machine_keeps_its_kind_and_its_size_sets_its_efficiency() {
    let closed = calc("plant", &with(&stored("closed_loop_suction"), json!({"closed_loop": true, "filter": true})));
    assert!(closed["machine"] == "lobe_blower");
    assert_near(n(&closed["intake_pressure_bar_abs"]), 1.013_25 + 0.5 - 0.015, 1e-9);
    assert_near(n(&closed["pressure_difference_bar"]), 1.38 * n(&closed["line"]["total_bar"]) + 0.015, 1e-9);
    let fan = calc("plant", &with(&stored("mill_lifts_one_fan"), json!({"machine_kind": "fan"})));
    assert!(fan["machine"] == "fan" && codes(&fan).contains(&"fan_pressure_high"));
    assert_within(&calc("blower", &stored("small_blower"))["power_kw"], 2.55, 2.65);
    for (intake, efficiency) in [(20.0, 0.5), (100.0, 0.57), (300.0, 0.62), (2000.0, 0.783)] {
        let small = calc(
            "blower",
            &json!({"line_loss_bar": 0.4, "gas_flow_nm3_h": intake * 273.15 / 293.15, "relative_humidity_percent": 0}),
        );
        assert_near(n(&small["power_kw"]), intake / 36.0 * 0.552 / efficiency, 1e-9);
    }
    let power = |loss: f64| {
        n(&calc("blower", &with(&stored("motor_falls"), json!({"line_loss_bar": loss, "machine_kind": "compressor"})))
            ["power_kw"])
    };
    assert!(
        power(0.719) < power(0.726) && notes(&calc("blower", &stored("motor_falls"))).contains(&"near_other_machine")
    );
    let sized = calc("size", &with(&example("size"), json!({"machine_kind": "fan", "mass_flow_kg_h": 2000})));
    assert!(sized["best"]["machine"] == "fan" && n(&sized["best"]["pressure_difference_bar"]) <= 0.2);
}

#[test]
fn what_cannot_be_built_is_refused_with_its_field() {
    for (more, field) in [
        (json!({"feeder": "vessel", "cycles_1_h": 30}), "cycles_1_h"),
        (json!({"feeder": "vessel", "dead_time_s": 400}), "dead_time_s"),
        (json!({"feeder": "vessel", "mode": "vacuum", "mass_flow_kg_h": 2000}), "feeder"),
        (json!({"feeder": "vessel", "rotary_valve": true}), "rotary_valve"),
        (json!({"machine_kind": "fan"}), "machine_kind"),
        (json!({"machine_kind": "vacuum_pump"}), "machine_kind"),
        (json!({"machine_kind": "lobe_blower", "other_losses_bar": 0.6}), "machine_kind"),
    ] {
        assert_eq!(try_calc("plant", &with(&example("plant"), more)).unwrap_err().field.as_deref(), Some(field));
    }
    assert!(
        codes(&calc("plant", &with(&example("plant"), json!({"cycles_1_h": 8})))).contains(&"input_without_effect")
    );
}

#[test]
fn a_vessel_and_a_filter_alone_are_those_of_the_plant() {
    let duty = json!({"method": "siegel", "feeder": "vessel", "max_pressure_bar": 2, "filter": true});
    let sized = calc("size", &with(&stored("foundry_sand_vessel"), duty));
    let (best, solid) = (&sized["best"], &sized["best"]["case"]);
    let alone = json!({"mass_flow_kg_h": solid["mass_flow_kg_h"], "bulk_density_kg_m3": solid["bulk_density_kg_m3"], "particle_density_kg_m3": 2650, "line_loss_bar": best["total_bar"]});
    let vessel = calc("vessel", &alone);
    sized["vessel"].as_object().unwrap().iter().for_each(|(name, value)| assert_near(n(&vessel[name]), n(value), 1e-9));
    let filter =
        calc("filter", &json!({"gas_flow_nm3_h": best["gas_flow_nm3_h"], "d50_mm": 0.25, "behind_vessel": true}));
    assert_near(n(&filter["area_m2"]), n(&sized["filter"]["area_m2"]), 1e-9);
    assert_near(n(&filter["air_to_cloth_m_min"]), 1.0 + 1.5 * 5f64.log(20.0), 1e-9);
}

#[test]
fn water_condenses_at_the_coolers_pressure() {
    // Invariant: `moist_air` gives the same for the machine's gas at the vessel's running pressure.
    let plant = calc("plant", &with(&example("plant"), json!({"feeder": "vessel", "feeder_loss_bar": 1})));
    let pressure = n(&plant["line"]["total_bar"]) + 1.0;
    let air = calc("moist_air", &json!({"gas_flow_nm3_h": plant["total_gas_flow_nm3_h"], "pressure_bar_g": pressure}));
    assert_near(n(&plant["condensate_kg_h"]), n(&air["condensate_kg_h"]), 1e-6);
}

#[test]
fn ice_heat_and_idle_parts_are_said_on_their_side_of_each_limit() {
    for (code, without, beyond) in [
        ("water_freezes", json!({"solids_temperature_c": 5}), json!({"solids_temperature_c": -15})),
        (
            "water_freezes",
            json!({"solids_temperature_c": -15, "dryer_dew_point_c": -40}),
            json!({"gas_temperature_c": -5}),
        ),
        ("heater_assumed", json!({"gas_temperature_c": 60}), json!({"gas_temperature_c": 140})),
        ("ignition_risk", json!({"solids_temperature_c": 149}), json!({"solids_temperature_c": 151})),
        (
            "filter_too_hot",
            json!({"filter": true, "solids_temperature_c": 130}),
            json!({"filter": true, "solids_temperature_c": 200}),
        ),
        (
            "vessel_mostly_idle",
            json!({"feeder": "vessel", "cycles_1_h": 20}),
            json!({"feeder": "vessel", "cycles_1_h": 21}),
        ),
        ("input_without_effect", json!({"dryer_dew_point_c": 3}), json!({"dryer_dew_point_c": 3, "gas": "nitrogen"})),
    ] {
        let says = |changes| {
            let plant = calc("plant", &with(&example("plant"), changes));
            codes(&plant).contains(&code) || notes(&plant).contains(&code)
        };
        assert!(!says(without) && says(beyond), "{code}");
    }
}
