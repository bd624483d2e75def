//! From a name, a throughput and the distances to a plant. The bounds are the trade's, and none is one of our checks.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::{Code, Lang};
use vtcalc_physics::materials::library;

use crate::{assert_near, assert_within, calc, codes, example, n, notes, seeded, stored, try_calc, with};

fn enquiry(material: &str, tonnes: f64, length: f64) -> Json {
    let rise = (length / 5.0).min(15.0).round();
    json!({"material": material, "mass_flow_kg_h": 1000.0 * tonnes, "route": [{"horizontal_m": length.round() - rise, "vertical_m": rise, "bends_90": 4}]})
}

/// Above it, the solid or the pipe suffers.
fn gentle_velocity(material: &str) -> f64 {
    let solid = calc("material", &json!({"material": material}));
    let has = |name: &str| solid[name] == true;
    if has("abrasive") {
        30.0
    } else if has("fragile") || has("plastic") {
        32.0
    } else {
        36.0
    }
}

#[test]
fn every_solid_gets_a_plant_that_its_case_gives_again_or_a_reason() {
    for solid in library() {
        let names = vtcalc_model::Text::listed("solid", &solid.name).all();
        for (index, (tonnes, length)) in
            [0.5, 5.0, 20.0].into_iter().flat_map(|tonnes| [(tonnes, 30.0), (tonnes, 120.0)]).enumerate()
        {
            match try_calc("design", &enquiry(names[index % Lang::ALL.len()], tonnes, length)) {
                Err(error) => assert!(
                    error.to_string().starts_with("This duty needs a conveying test"),
                    "{}: {error}",
                    solid.name
                ),
                Ok(design) => {
                    let plant = calc("plant", &design["case"]);
                    assert_eq!(
                        [&design["power_kw"], &design["motor_kw"], &design["total_bar"]],
                        [&plant["power_kw"], &plant["motor_kw"], &plant["line"]["total_bar"]]
                    );
                    assert_near(
                        plant["vessel"]["mean_mass_flow_kg_h"].as_f64().unwrap_or(n(&design["case"]["mass_flow_kg_h"])),
                        1000.0 * tonnes,
                        1e-9,
                    );
                    assert_ne!(design["status"], "not_permitted", "{design}");
                }
            }
        }
    }
}

#[test]
fn the_verdict_tells_everyday_designs_apart() {
    let mut clean = 0;
    for solid in library() {
        let design = calc("design", &enquiry(&solid.name, 5.0, 80.0));
        assert!(
            codes(&design).len() <= 4
                && (design["status"] != "ok" || n(&design["highest_velocity_m_s"]) <= gentle_velocity(&solid.name)),
            "{design}"
        );
        clean += usize::from(design["status"] == "ok");
    }
    assert!(2 * clean >= library().len(), "{clean}");
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_design_keeps_the_rules_of_sizing(solid in 0..library().len(), tonnes in 0.3..25.0f64, length in 15.0..250.0f64, hot: bool, vacuum in prop::bool::weighted(0.2)) {
        let (solid, more) = (&library()[solid], json!({"solids_temperature_c": hot.then_some(75), "mode": vacuum.then_some("vacuum")}));
        let Ok(design) = try_calc("design", &with(&enquiry(&solid.name, tonnes, length), more)) else { return Ok(()) };
        let (case, method) = (&design["case"], design["case"]["method"].as_str().unwrap());
        let of_line = case.as_object().unwrap().iter().filter(|entry| vtcalc_catalog::case_fields().get(entry.0).is_some());
        let line: Json = of_line.map(|(name, value)| (name.clone(), value.clone())).collect();
        prop_assert!(n(&design["diameter_mm"]) >= 37.0 && n(&design["highest_velocity_m_s"]) <= 45.0);
        prop_assert!(n(&design["motor_kw"]) >= n(&design["power_kw"]) || design["motor_kw"].is_null());
        let covered = (1.38 * n(&design["total_bar"])).max(design["high_bar"].as_f64().unwrap_or(0.0));
        prop_assert!(n(&design["pressure_difference_bar"]) >= covered + 0.015 - 1e-9);
        prop_assert!(design["concept"] == "vessel" || n(&design["pressure_difference_bar"]) <= [1.0, 0.5][usize::from(vacuum)]);
        let valve = &calc("plant", case)["valve"];
        prop_assert!(valve.is_null() || n(&valve["speed_1_min"]) <= 30.0);
        for row in case["route"].as_array().unwrap() {
            prop_assert!(["horizontal_m", "vertical_m", "bends_90"].iter().all(|name| row[name].as_f64().is_none_or(|value| value.fract() == 0.0)), "{row}");
        }
        if method == "siegel" {
            let less = calc(method, &with(&line, json!({"gas_flow_nm3_h": 0.9 * n(&line["gas_flow_nm3_h"])})));
            let cold = calc(method, &with(&line, json!({"solids_temperature_c": 20})));
            for (result, limit) in [(&less, "inlet_lowest_velocity_m_s"), (&cold, "inlet_advised_velocity_m_s")] {
                prop_assert!(result["profile"].as_array().unwrap().iter().all(|row| n(&row["inlet_velocity_m_s"]) >= n(&row[limit]) * (1.0 - 1e-6)), "{design}");
            }
            prop_assert!(n(&design["loading"]) <= 30.0 + 1e-6 && (n(&design["start_velocity_m_s"]) >= 12.0 - 1e-6 || solid.d50 > 1e-4));
        }
    }

    #[test]
    fn more_throughput_or_distance_never_takes_far_less_power(solid in 0..library().len(), tonnes in 0.3..20.0f64, length in 15.0..200.0f64, more in 1.0..1.5f64) {
        let power = |tonnes, length| try_calc("design", &enquiry(&library()[solid].name, tonnes, length)).ok().map(|design| n(&design["power_kw"]));
        if let Some(own) = power(tonnes, length) {
            for larger in [power(more * tonnes, length), power(tonnes, more * length)].into_iter().flatten() {
                prop_assert!(larger >= 0.65 * own, "{}: {own} kW, and then {larger}", library()[solid].name);
            }
        }
    }
}

#[test]
fn the_plainest_plant_wins_unless_another_clears_a_fault() {
    let ash = calc("design", &example("design"));
    assert_eq!(
        (&ash["concept"], &ash["bores"], &ash["motor_kw"], &ash["basis"]),
        (&json!("vessel"), &json!("DN80 → DN100"), &json!(37), &json!("estimated"))
    );
    assert!(
        ash["headline"].as_str().unwrap().ends_with("37 kW: Passes, with cautions")
            && ash["reason"].as_str().unwrap().contains("abrasive")
    );
    assert_eq!(calc("design", &enquiry("fly ash", 1.9, 150.0))["concept"], "blower");
    let pellets = calc("design", &enquiry("PE pellets", 10.0, 120.0));
    assert!(
        pellets["concept"] == "blower"
            && pellets["status"] == "ok"
            && pellets["concepts"][2]["concept"] == "plug"
            && pellets["concepts"][2]["chosen"] == false
    );
    let sugar = calc("design", &enquiry("icing sugar", 8.0, 150.0));
    assert!(
        sugar["case"]["cooler"] == true
            && sugar["case"]["dryer_dew_point_c"] == 3
            && !notes(&sugar).contains(&"solid_gets_damp")
    );
    assert_eq!(calc("design", &enquiry("glass beads", 2.0, 40.0))["case"]["cooler"], false);
    let long = calc("design", &with(&stored("alumina_long"), json!({"method": null, "max_pressure_bar": null})));
    assert_eq!(codes(&long)[0], "needs_test");
}

#[test]
fn what_the_user_gives_is_kept() {
    let design = |more: Json| calc("design", &with(&enquiry("wheat", 8.0, 80.0), more));
    assert_eq!(design(json!({"diameter_mm": "DN125"}))["bores"], "DN125");
    assert_eq!(design(json!({"gas_flow_nm3_h": 1000}))["gas_flow_nm3_h"], 1000);
    assert_near(n(&design(json!({"start_velocity_m_s": 26}))["start_velocity_m_s"]), 26.0, 1e-6);
    assert_eq!(design(json!({"feeder": "twin_vessel"}))["case"]["feeder"], "twin_vessel");
    assert_eq!(design(json!({"method": "rhodes", "filter": false}))["case"]["method"], "rhodes");
    assert!(
        design(json!({"mode": "vacuum"}))["concept"] == "vacuum"
            && n(&design(json!({"max_pressure_bar": 0.2}))["total_bar"]) <= 0.2
    );
    assert_eq!(calc("design", &with(&example("design"), json!({"feeder": "rotary_valve"})))["concept"], "blower");
    let starved = design(json!({"diameter_mm": "DN100", "gas_flow_nm3_h": 700}));
    assert!(
        starved["gas_flow_nm3_h"] == 700
            && codes(&starved).contains(&"below_advised_velocity")
            && starved["headline"].as_str().unwrap().ends_with("Warning")
    );
    let stepped = json!([{"horizontal_m": 40, "diameter_mm": 107.9}, {"horizontal_m": 40, "diameter_mm": 132.5}]);
    assert_eq!(design(json!({"route": stepped}))["bores"], "DN100 → DN125");
}

#[test]
fn a_solid_needs_its_name_or_its_size_and_bulk_density() {
    let sand = try_calc("design", &enquiry("sand", 5.0, 80.0)).unwrap_err();
    assert!(sand.code == Code::UnknownMaterial && sand.to_string().contains("Foundry sand"));
    let own = calc("design", &with(&enquiry("sand", 5.0, 80.0), json!({"d50_mm": 0.3, "bulk_density_kg_m3": 1400})));
    assert!(codes(&own).contains(&"particle_density_estimated"));
    assert_eq!(
        try_calc("design", &with(&enquiry("", 5.0, 80.0), json!({"material": null}))).unwrap_err().field.as_deref(),
        Some("material")
    );
    let is_ambiguous = |name: &str| codes(&calc("design", &enquiry(name, 5.0, 80.0))).contains(&"name_ambiguous");
    assert!(is_ambiguous("salt") && !is_ambiguous("rock salt") && !is_ambiguous("vacuum salt"));
    let decides =
        |more: Json| codes(&calc("design", &with(&enquiry("lactose", 5.0, 80.0), more))).contains(&"size_decides");
    assert!(decides(json!({})) && !decides(json!({"d50_mm": 0.1})));
}

#[test]
fn the_enquiries_that_were_sized_too_fast_too_slow_or_too_narrow() {
    let sized = |name: &str| calc("size", &stored(name));
    for (name, code) in [
        ("bulk_density_only", "particle_density_estimated"),
        ("eps_beads", "name_ambiguous"),
        ("activated_carbon_slow", "size_in_doubt"),
        ("sugar_fast", "attrition"),
        ("pellet_lorry", "hose_decides"),
    ] {
        assert!(sized(name)["best"].is_object() && codes(&sized(name)).contains(&code), "{name}");
    }
    for (name, result, low, high) in [
        ("activated_carbon_slow", "start_velocity_m_s", 12.0, 13.0),
        ("sand_fast", "highest_velocity_m_s", 25.0, 40.0),
        ("pet_sized_too_fast", "highest_velocity_m_s", 20.0, 32.0),
        ("flour_in_dn15", "diameter_mm", 37.0, 45.0),
        ("hopper_loader", "diameter_mm", 37.0, 45.0),
    ] {
        assert_within(&sized(name)["best"][result], low, high);
    }
    let own = calc("size", &with(&stored("pet_sized_too_fast"), json!({"pickup_velocity_m_s": 19})));
    assert_near(n(&own["best"]["start_velocity_m_s"]), 19.0, 1e-3);
    assert!(!codes(&sized("hot_fly_ash")).contains(&"cold_start"));
}

#[test]
fn a_hundred_bores_give_no_worse_a_design_than_the_series() {
    let duty = with(
        &enquiry("PE pellets", 10.0, 250.0),
        json!({"method": "siegel", "max_pressure_bar": 1.5, "stepped": true}),
    );
    let bores: Vec<f64> = (0..100).map(|step| 40.0 * 1.017f64.powi(step)).collect();
    let (series, many) = (calc("size", &duty), calc("size", &with(&duty, json!({"bores_mm": bores}))));
    assert!(
        codes(&many).len() <= codes(&series).len()
            && n(&many["best"]["power_kw"]) <= 1.1 * n(&series["best"]["power_kw"])
    );
}

#[test]
fn what_no_method_calculates_is_said() {
    let design = |material, changes| calc("design", &with(&enquiry(material, 2.0, 60.0), changes));
    let own = json!({"d50_mm": 10, "bulk_density_kg_m3": 1000, "particle_density_kg_m3": 1100});
    assert_eq!(codes(&design("Lumps", own.clone())), ["traits_unknown"]);
    assert_eq!(codes(&design("Lumps", with(&own, json!({"cohesive": true})))), ["needs_test", "may_stick"]);
    assert_eq!(codes(&design("Lumps", with(&own, json!({"combustible": true})))), ["ignition_unknown"]);
    for (name, is_wet) in [
        ("nasser Sand", true),
        ("Klärschlamm 25 % TS", true),
        ("Filter cake", true),
        ("Klärschlamm, getrocknet", false),
        ("Dampfasche", false),
    ] {
        let duty = with(&enquiry(name, 2.0, 60.0), own.clone());
        assert_eq!(try_calc("design", &duty).is_err_and(|error| error.to_string().contains("wet or pasty")), is_wet);
        calc("design", &with(&duty, json!({"cohesive": false})));
    }
    let refusal = |name| try_calc("design", &enquiry(name, 2.0, 60.0)).unwrap_err().to_string();
    assert!(refusal("calcined alumina").contains("several meanings"));
    assert!(refusal("Weizenmehl Type 550").contains("Did you mean “Wheat flour”?"));
    assert!(codes(&design("Titanium dioxide", json!({}))).contains(&"may_stick"));
    assert!(!codes(&design("Wheat flour", json!({}))).contains(&"may_stick"));
    assert!(notes(&design("roasted coffee beans", json!({}))).contains(&"breakage_not_assessed"));
    assert!(codes(&design("Sägespäne", json!({}))).contains(&"name_ambiguous"));
}

#[test]
fn no_combustible_dust_gets_air_of_over_80_degrees() {
    for tonnes in [1.0, 3.0, 5.0, 8.0] {
        let design = calc("design", &enquiry("Lignite dust", tonnes, 140.0));
        assert!(n(&calc("plant", &design["case"])["gas_temperature_c"]) <= 80.0);
    }
}

#[test]
fn a_duty_that_needs_a_test_says_so_first_and_shows_its_least_power() {
    let design = calc("design", &enquiry("Cement", 60.0, 335.0));
    assert!(design["headline"].as_str().unwrap().starts_with("Needs a test"));
    assert!(
        design["concepts"]
            .as_array()
            .unwrap()
            .iter()
            .all(|other| n(&other["power_kw"]) >= n(&design["power_kw"]) - 1e-6)
    );
}

#[test]
fn steel_grit_starts_as_fast_as_siegels_steel_balls_and_quartz_passes_no_valve_at_high_pressure() {
    let grit = json!({"d50_mm": 0.8, "bulk_density_kg_m3": 4000, "particle_density_kg_m3": 7800, "abrasive": true});
    assert!(n(&calc("design", &with(&enquiry("Grit", 2.0, 18.0), grit))["start_velocity_m_s"]) >= 25.0);
    for (tonnes, length) in [(3.0, 120.0), (8.0, 88.0), (15.0, 60.0)] {
        let design = calc("design", &enquiry("Silica sand, fine", tonnes, length));
        assert!(design["concept"] == "vessel" || n(&design["pressure_difference_bar"]) <= 0.52);
    }
}
