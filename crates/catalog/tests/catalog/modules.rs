//! The additional modules that have no printed table, against closed forms.

use serde_json::json;
use vtcalc_model::Code;

use crate::{assert_near, calc, codes, example, n, try_calc, with};

#[test]
fn expansion() {
    let pipe = json!({"steel": 1.4301, "length_m": 10, "temperature_c": 200});
    assert_near(n(&calc("expansion", &pipe)["expansion_mm"]), 16.5e-6 * 10_000.0 * 180.0, 1e-9);
    let installed_hot = calc("expansion", &with(&pipe, json!({"installation_temperature_c": 100})));
    assert_near(n(&installed_hot["expansion_mm"]), 10_000.0 * (16.5e-6 * 180.0 - 16e-6 * 80.0), 1e-9);
    assert_near(
        n(&calc("expansion", &with(&pipe, json!({"coefficient_1_k": "12 µm/(m·K)"})))["expansion_mm"]),
        21.6,
        1e-9,
    );
    assert!(
        try_calc("expansion", &with(&pipe, json!({"steel": "P235GH"})))
            .unwrap_err()
            .to_string()
            .contains("20 to 100 °C")
    );
    assert_eq!(codes(&calc("expansion", &with(&pipe, json!({"temperature_c": -100})))), ["temperature_range"]);
}

#[test]
fn pipes_and_their_velocities() {
    for size in [json!("DN100"), json!("4 in"), json!(100), json!("dn 100"), json!("4\"")] {
        assert_eq!(calc("pipe", &json!({"nominal_size": size}))["diameter_mm"], 107.9);
    }
    assert_eq!(calc("pipe", &json!({"nominal_size": "1 1/2 in"}))["nominal_size"], "DN40");
    assert_eq!(try_calc("pipe", &json!({"nominal_size": "DN90"})).unwrap_err().code, Code::OutOfRange);
    let result = calc("pipe_velocity", &json!({"flow_m3_h": "1 m³/s", "diameter_mm": "DN100"}));
    assert_near(n(&result["velocity_m_s"]), 4.0 / std::f64::consts::PI / 0.1079f64.powi(2), 1e-9);
    assert_eq!(
        (&result["pipes"][8]["velocity_m_s"], &result["pipes"][18]["nominal_size"]),
        (&result["velocity_m_s"], &json!("DN600"))
    );
}

#[test]
fn gas_conversions() {
    // The manual: 7.3 % more volume at 20 °C.
    let warm = calc(
        "gas_convert",
        &json!({"flow_m3_h": 100, "density_kg_m3": 1.293, "from_state": "DIN 1343", "to_state": "20 °C"}),
    );
    assert_near(n(&warm["flow_m3_h"]), 107.3, 3e-4);
    assert_near(n(&warm["density_kg_m3"]), 1.205, 3e-4);
    let state = calc("gas_state", &json!({"pressure_bar_abs": 1.01325, "temperature_c": 0}));
    assert_near(n(&state["density_kg_m3"]), 1.293, 1e-12);
    assert_near(
        n(&calc("gas_state", &json!({"density_kg_m3": 1.293, "temperature_c": 0}))["pressure_bar_abs"]),
        1.01325,
        1e-12,
    );
    assert!(
        n(&calc("gas_state", &json!({"density_kg_m3": 1.293, "pressure_bar_abs": 1.01325}))["temperature_c"]).abs()
            < 1e-6
    );
    assert_eq!(
        codes(&calc("gas_state", &json!({"gas": "CO2", "pressure_bar_abs": 7, "temperature_c": 20}))),
        ["real_gas"]
    );
    assert_eq!(try_calc("gas_state", &json!({"pressure_bar_abs": 2})).unwrap_err().code, Code::MissingField);
    assert_eq!(codes(&calc("altitude", &json!({"altitude_m": 4000}))), ["altitude_range"]);
}

#[test]
fn settling_names_its_range_in_the_gap_and_the_overlap() {
    for (d50, range, valid) in
        [(0.02, "stokes", 1), (0.063, "allen", 0), (0.3, "allen", 1), (1.0, "allen", 2), (5.0, "newton", 1)]
    {
        let result = calc("settling", &json!({"d50_mm": d50, "particle_density_kg_m3": 2500}));
        let count = result["ranges"].as_array().unwrap().iter().filter(|row| row["valid"] == true).count();
        assert_eq!((result["range"].as_str(), count), (Some(range), valid), "{d50} mm");
    }
    assert_eq!(codes(&calc("settling", &json!({"d50_mm": 150, "particle_density_kg_m3": 2500}))), ["reynolds_range"]);
}

#[test]
fn geldart_groups_on_both_sides_of_each_border() {
    // At Δρ = 1 g/cm³ the borders lie at 24 µm, 225 µm and 1 mm.
    for (d50, group) in [(0.02, "C"), (0.03, "A"), (0.22, "A"), (0.23, "B"), (0.99, "B"), (1.01, "D")] {
        assert_eq!(calc("geldart", &json!({"d50_mm": d50, "particle_density_kg_m3": 1001.2}))["group"], group);
    }
    let groups: Vec<_> = calc("geldart", &example("geldart"))["materials"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["group"].clone())
        .collect();
    assert_eq!(groups, ["A", "D", "B", "A", "C"]);
}

#[test]
fn the_manuals_rough_pipe_formula_reads_low_in_smooth_pipe() {
    // Re = 150,000 in 100 mm. Colebrook's factors are the peer's; eq. 49 gives 0.01588 and 0.008593.
    let flow = 150_000.0 * 1.8188e-5 / 0.1 * vtcalc_physics::area(0.1) / 1.293 * 3600.0;
    for (wall, colebrook, rough) in
        [("Seamless steel pipe, new", 0.018_884, 0.015_88), ("Kunststoffrohr", 0.016_659, 0.008_593)]
    {
        let result =
            calc("air_pipe", &json!({"gas_flow_nm3_h": flow, "diameter_mm": 100, "length_m": 10, "wall": wall}));
        assert_near(n(&result["friction_factor"]), colebrook, 1e-3);
        assert_near(n(&result["fully_rough_bar"]) / n(&result["total_bar"]), rough / colebrook, 0.01);
    }
    assert_eq!(
        try_calc("air_pipe", &json!({"gas_flow_nm3_h": 9000, "diameter_mm": 50, "length_m": 10})).unwrap_err().code,
        Code::NoSolution
    );
    let bend = calc(
        "air_bend",
        &json!({"gas_flow_nm3_h": flow, "diameter_mm": 100, "bend_radius_bores": 1.5, "roughness_mm": 0.04}),
    );
    assert_near(n(&bend["loss_coefficient"]), 0.233, 1e-3);
}

#[test]
fn the_conveyor_matrix_excludes_and_follows_its_weights() {
    let task = json!({"mass_flow_kg_h": 10000, "horizontal_m": 30, "vertical_m": 5, "d50_mm": 2});
    assert_eq!(
        calc("conveyor_choice", &with(&task, json!({"weight_energy": 10, "weight_gentleness": 10})))["conveyor"],
        "belt"
    );
    let coarse = calc("conveyor_choice", &with(&task, json!({"d50_mm": 30})));
    let pneumatic = coarse["ranking"].as_array().unwrap().iter().find(|row| row["conveyor"] == "dense_phase").unwrap();
    assert!(pneumatic["rank"].is_null() && pneumatic["reasons"].as_str().unwrap().contains("above 10 mm"));
    assert_eq!(
        codes(&calc("conveyor_choice", &with(&task, json!({"d50_mm": 30, "pressurised_receiver": true})))),
        ["no_conveyor_fits"]
    );
}

#[test]
fn a_valves_cautions_come_where_they_apply() {
    let powder = calc(
        "rotary_valve",
        &json!({"material": "Cement", "mass_flow_kg_h": 9000, "pressure_difference_bar": 0.4, "under_silo": true, "drop_height_m": 2, "filling_percent": 60}),
    );
    assert_eq!(
        (codes(&powder), crate::notes(&powder)),
        (vec!["high_drop", "pulsation"], vec!["leakage_assumed", "filling_falls", "vent_leakage"])
    );
    assert_eq!(
        calc(
            "rotary_valve",
            &json!({"material": "Wheat", "mass_flow_kg_h": 9000, "under_silo": true, "filling_percent": 80})
        )["status"],
        "ok"
    );
}

#[test]
fn every_material_is_found_in_both_languages_and_any_case() {
    let library = calc("material", &json!({}))["library"].clone();
    assert_eq!(library.as_array().unwrap().len(), 140);
    for material in library.as_array().unwrap() {
        for name in ["name_en", "name_de"] {
            assert_eq!(
                calc("material", &json!({"material": material[name].as_str().unwrap().to_uppercase()}))["name_en"],
                material["name_en"]
            );
        }
    }
    assert_eq!(calc("material", &json!({"material": "Saegemehl"}))["bulk_density_kg_m3"], 190);
}
