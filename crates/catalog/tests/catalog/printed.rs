//! The tables and figures that the sources print.

use serde_json::{Value as Json, json};

use crate::{assert_near, calc, codes, example, n, printed_example, with};

/// The largest distance between a column of the profile and its printed values.
fn worst(result: &Json, printed: &Json, column: &str, distance: fn(f64, f64) -> f64) -> f64 {
    let (rows, expected) = (result["profile"].as_array().unwrap(), printed[column].as_array().unwrap());
    assert_eq!(rows.len(), expected.len());
    let worst =
        rows.iter().zip(expected).map(|(row, expected)| distance(n(&row[column]), n(expected))).fold(0.0, f64::max);
    println!("{column}: {worst}");
    worst
}

#[test]
fn the_manuals_profiles() {
    for id in ["siegel", "stegmaier"] {
        let example = printed_example(id);
        let result = calc(id, &example["input"]);
        assert!(worst(&result, &example["printed"], "outlet_pressure_pa", |a, b| (a - b).abs()) <= 5.0);
        assert!(worst(&result, &example["printed"], "outlet_blockage_velocity_m_s", |a, b| (a - b).abs()) <= 0.02);
        assert_eq!(result["status"], "ok", "{}", result["checks"]);
    }
}

#[test]
fn the_manuals_siegel_results() {
    let printed = printed_example("siegel");
    let result = calc("siegel", &printed["input"]);
    for (name, expected) in printed["printed"].as_object().unwrap().iter().filter(|(_, value)| value.is_number()) {
        println!("{name}: {}", n(&result[name]) / n(expected) - 1.0);
        assert_near(n(&result[name]), n(expected), if name == "gas_bar" { 0.005 } else { 0.001 });
    }
    // The catalog's example has the same route in fewer rows.
    assert_near(n(&calc("siegel", &example("siegel"))["total_bar"]), 0.9543, 0.001);
}

#[test]
fn stegmaiers_loading_factor_and_assumed_angle() {
    // Figure 26 prints 0.019 at the receiver and 0.029 at the feed.
    let result = calc("stegmaier", &printed_example("stegmaier")["input"]);
    assert!((n(&result["profile"][14]["outlet_loading_factor"]) - 0.019).abs() < 0.0005);
    assert!((n(&result["profile"][0]["inlet_loading_factor"]) - 0.029).abs() < 0.0005);
    let from_library = calc("stegmaier", &with(&example("stegmaier"), json!({"wall_friction_deg": null})));
    assert_eq!(
        (crate::notes(&from_library), n(&from_library["wall_friction_deg"])),
        (vec!["wall_friction_assumed"], 30.0)
    );
}

#[test]
fn the_papers_table_i_and_its_compressor() {
    let example = printed_example("fluidised");
    let result = calc(
        "fluidised",
        &with(&example["input"], json!({"vessel_factor": 1.45, "layer_loss_bar": 0.3, "batch_kg": 30000})),
    );
    println!("solids loss: {}", (n(&result["horizontal_bar"]) + n(&result["vertical_bar"])) / 2.3075 - 1.0);
    assert_near(
        n(&result["horizontal_bar"]) + n(&result["vertical_bar"]),
        n(&example["printed"]["solids_loss_bar"]),
        0.01,
    );
    assert!(worst(&result, &example["printed"], "outlet_velocity_m_s", |a, b| (a / b - 1.0).abs()) <= 0.02);
    assert_near(n(&result["vessel_gas_flow_nm3_h"]), 430.0, 0.01);
    assert_eq!((n(&result["advised_nozzles"]), n(&result["advised_added_gas_high_nm3_h"])), (5.0, 200.0));
    assert_eq!(result["vessel_emptying"], "good");
    // The paper's 2.9 at and 23.3 kW leave out gas friction and acceleration, which we add.
    let left_out = n(&result["gas_bar"]) + n(&result["acceleration_bar"]) + n(&result["end_pressure_bar_g"]);
    assert_near(n(&result["compressor_pressure_bar_g"]) - left_out, 2.9 * 0.980_665, 0.01);
    assert_near(n(&result["isothermal_power_kw"]), 23.3, 0.02);
    assert_near(n(&result["batch_energy_kwh"]), n(&result["isothermal_power_kw"]), 1e-9);
}

#[test]
fn the_german_manuals_scale_up_table() {
    let route = json!([{"horizontal_m": 10}, {"horizontal_m": 10}, {"bends_90": 1}]);
    let result = calc("scaleup", &with(&example("scaleup"), json!({"route": route})));
    let loss =
        |row: usize| n(&result["profile"][row]["inlet_pressure_pa"]) - n(&result["profile"][row]["outlet_pressure_pa"]);
    assert_near(loss(0), 1271.0, 0.001);
    assert_near(loss(1), 1271.0, 0.001);
    assert_near(loss(2), 264.0, 0.002);
    assert_near(n(&result["profile"][2]["outlet_blockage_velocity_m_s"]), 11.84, 1e-9);
    let pressure = n(&result["profile"][0]["inlet_pressure_pa"]);
    assert_near(
        n(&result["profile"][0]["inlet_blockage_velocity_m_s"]),
        11.84 * (101_325.0 / pressure).powf(0.09),
        1e-9,
    );
}

#[test]
fn petersens_example_and_bends() {
    let duty = json!({"mass_flow_kg_h": 20000, "velocity_m_s": 25, "diameter_mm": 250, "length_m": 28, "sliding_friction": 0.55, "gas_density_kg_m3": 1.12});
    // From a separate integration of his eq. 15.
    for (settling, pascal) in [(3.5, 3436.5), (1.9, 3172.4)] {
        let result = calc("forage", &with(&duty, json!({"settling_velocity_m_s": settling})));
        assert_near(n(&result["solids_bar"]) * 1e5, pascal, 1e-4);
        assert!(codes(&result).contains(&"bore_range"));
    }
    // His eq. 7: 2.55e-3 · 9 · 30 / 0.15² · 5^−0.18 + 0.323 = 23.23 mbar.
    let bend = calc(
        "forage",
        &with(
            &duty,
            json!({"crop": "grass", "mass_flow_kg_h": 9000, "velocity_m_s": 30, "diameter_mm": 150, "bends_90": 1}),
        ),
    );
    assert_near(n(&bend["bends_bar"]), 0.023_227, 1e-3);
    let too_much = calc(
        "forage",
        &with(&duty, json!({"crop": "grass", "mass_flow_kg_h": 9000, "velocity_m_s": 26.9, "diameter_mm": 229})),
    );
    assert_eq!(codes(&too_much), ["throughput_above_limit"]);
}

#[test]
fn both_data_sheets_of_figure_28() {
    for (flow, bar, intake, power, discharge) in [(1051, 0.75, 1150.0, 30.6, 92.0), (1038, 0.87, 1136.0, 35.1, 105.0)] {
        let duty = json!({"line_loss_bar": bar, "gas_flow_nm3_h": flow, "relative_humidity_percent": 80, "fluctuation_margin_percent": 0, "design_margin_percent": 0});
        let result = calc("blower", &duty);
        println!("{} {} {}", result["intake_flow_m3_h"], result["power_kw"], result["discharge_temperature_c"]);
        assert_near(n(&result["intake_flow_m3_h"]), intake, 0.02);
        assert_near(n(&result["power_kw"]), power, 0.02);
        assert!((n(&result["discharge_temperature_c"]) - discharge).abs() <= 3.0);
        assert_eq!((n(&result["motor_kw"]), &result["status"]), (37.0, &json!("ok")));
        // A lobe blower's power is proportional to its pressure difference.
        assert_near(n(&result["max_pressure_difference_bar"]), bar * 37.0 / n(&result["power_kw"]), 1e-6);
    }
}

fn table(csv: &str) -> Vec<Vec<f64>> {
    csv.lines().filter_map(|row| row.split(',').map(|cell| cell.parse().ok()).collect()).collect()
}

#[test]
fn the_altitude_table() {
    let rows = table(include_str!("../../../../tests/data/altitude.csv"));
    assert_eq!(rows.len(), 69);
    for row in rows {
        let result = calc("altitude", &json!({"altitude_m": row[0]}));
        assert!(
            (n(&result["pressure_bar_abs"]) - row[1]).abs() <= 0.001
                && (n(&result["density_kg_m3"]) - row[2]).abs() <= 0.001,
            "{row:?}"
        );
    }
}

#[test]
fn the_rotary_valves_of_figure_36() {
    // The printed speeds imply 0.008051 m³/s. The pressure difference is not printed: 1 bar is our guess.
    let duty = json!({"mass_flow_kg_h": 0.008_051 * 3600.0 * 0.7 * 1000.0, "bulk_density_kg_m3": 1000, "filling_percent": 70, "pressure_difference_bar": 1});
    let (closed, open) = (calc("rotary_valve", &duty), calc("rotary_valve", &with(&duty, json!({"open_rotor": true}))));
    for (index, row) in table(include_str!("../../../../tests/data/rotary_valves.csv")).iter().enumerate() {
        let size = &closed["sizes"][index];
        assert_near(n(&size["speed_1_min"]), row[3], 0.002);
        assert_near(n(&size["tip_speed_m_s"]), row[4], 0.002);
        println!("{}: {:.0} against {:.0}", row[0], n(&size["leakage_nm3_h"]), row[5]);
        assert_near(n(&size["leakage_nm3_h"]), row[5], 0.4);
        assert_near(n(&open["sizes"][index]["leakage_nm3_h"]), 1.5 * n(&size["leakage_nm3_h"]), 1e-12);
    }
    assert_eq!(closed["rotor_diameter_mm"], 315);
    // Without a limit on speed, only ATEX rules out the two smallest.
    assert_eq!(
        calc("rotary_valve", &with(&duty, json!({"atex": true, "max_speed_1_min": 300})))["rotor_diameter_mm"],
        250
    );
}
