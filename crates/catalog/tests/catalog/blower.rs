//! The blower at one design point, alone and in its plant. Expected values are closed forms.

use serde_json::json;
use vtcalc_model::Code;

use crate::{assert_near, assert_within, calc, codes, example, n, notes, stored, try_calc, with};

#[test]
fn the_blower_compounds_its_margins_and_knows_its_limits() {
    let duty = json!({"line_loss_bar": 0.5, "gas_flow_nm3_h": 1000, "relative_humidity_percent": 0});
    let result = calc(
        "blower",
        &with(
            &duty,
            json!({"back_pressure_pa": 2000, "other_losses_bar": 0.03, "leakage_nm3_h": 100, "altitude_m": 1000, "rated_pressure_bar": 0.7}),
        ),
    );
    assert_near(n(&result["pressure_difference_bar"]), 0.5 * 1.15 * 1.2 + 0.05, 1e-12);
    assert_near(n(&result["intake_flow_m3_h"]), 1100.0 * 293.15 / 273.15 * 1.013_25 / 0.9, 1e-3);
    assert_eq!(codes(&result), ["above_plant_rating"]);
    let vacuum = |bar: f64| calc("blower", &with(&duty, json!({"mode": "vacuum", "line_loss_bar": bar})));
    assert_near(
        n(&vacuum(0.3)["intake_flow_m3_h"]),
        1000.0 * 293.15 / 273.15 * 1.013_25 / (1.013_25 - 0.3 * 1.38),
        1e-9,
    );
    assert_eq!([0.3, 0.45, 0.65].map(|bar| vacuum(bar)["status"].clone()), ["ok", "warning", "not_permitted"]);
    // ṁ·c_p·T·(Π^0.2857 − 1)/0.7.
    let compressor = calc("blower", &with(&duty, json!({"line_loss_bar": 1.5})));
    assert_near(
        n(&compressor["power_kw"]),
        1293.0 / 3600.0 * 1.0045 * 293.15 * (3.0429f64.powf(0.2857) - 1.0) / 0.7,
        2e-3,
    );
    assert_eq!(
        try_calc("blower", &with(&duty, json!({"design_margin_percent": 0.2}))).unwrap_err().code,
        Code::OutOfRange
    );
}

#[test]
fn a_vacuum_machine_draws_at_the_vacuum_with_margins() {
    let result = calc("blower", &stored("vacuum_blower_margin"));
    assert_near(n(&result["intake_flow_m3_h"]), 1093.0 * 1.013_25 / 0.5164, 1e-3);
    assert_near(n(&result["power_kw"]), n(&result["intake_flow_m3_h"]) / 36.0 * 0.4968 / 0.783, 1e-9);
    assert_eq!(result["motor_kw"], 45);
}

#[test]
fn each_kind_of_machine_ends_where_it_must() {
    let lobe = calc("blower", &stored("lobe_reserve"));
    assert_near(n(&lobe["pressure_reserve_bar"]), 1.0 - 0.7 * 1.38, 1e-9);
    assert_near(n(&lobe["max_pressure_difference_bar"]), 0.7 * 1.38 * 11.0 / n(&lobe["power_kw"]), 1e-9);
    assert_eq!(calc("blower", &stored("lobe_altitude"))["machine"], "compressor");
    for flow in (100..3000).step_by(37) {
        let result = calc("blower", &json!({"line_loss_bar": 0.4, "gas_flow_nm3_h": flow}));
        assert!(n(&result["motor_kw"]) >= 1.05 * n(&result["power_kw"]), "{flow}");
    }
}

/// ρv²/2 is 389 Pa here. The fan's maker gives 0.039 bar.
#[test]
fn a_light_duty_gets_a_fan_that_also_draws_in_the_air() {
    let result = calc("plant", &stored("fan_duty"));
    assert_eq!(result["machine"], "fan");
    assert_near(n(&result["pressure_difference_bar"]) - 1.38 * n(&result["line"]["total_bar"]), 0.003_89, 2e-3);
}

#[test]
fn a_vacuum_machine_gets_the_hot_gas_with_the_water_of_the_ambient_air() {
    let plant = calc("plant", &stored("vacuum_hot_intake"));
    let temperature = n(&plant["line"]["mixture_temperature_c"]);
    let dry = 600.0 * (1.0 + temperature / 273.15) * 1.013_25 / n(&plant["intake_pressure_bar_abs"]);
    assert_near(n(&plant["intake_flow_m3_h"]), dry / (1.0 - 0.8 * 2333.0 / 101_325.0), 1e-4);
    let cooled = calc("plant", &with(&stored("vacuum_hot_intake"), json!({"intake_temperature_c": 40})));
    assert_near(n(&cooled["intake_flow_m3_h"]) / n(&plant["intake_flow_m3_h"]), 313.15 / (temperature + 273.15), 1e-9);

    // The blower below the line's own sheet is the same one.
    let line = with(&stored("vacuum_hot_intake"), json!({"method": null, "rotary_valve": null}));
    assert_near(n(&crate::companion("siegel", &line)["power_kw"]), n(&plant["power_kw"]), 1e-9);
}

#[test]
fn hot_air_needs_a_cooler_or_heats_the_line() {
    let cooled = calc("plant", &with(&stored("hot_air_on_pellets"), json!({"relative_humidity_percent": 0})));
    let heat =
        n(&cooled["total_gas_flow_nm3_h"]) * 1.293 / 3600.0 * 1.008 * (n(&cooled["discharge_temperature_c"]) - 20.0);
    assert_near(n(&cooled["cooler_kw"]), heat, 2e-3);
    assert!(crate::notes(&cooled).contains(&"cooler_assumed"));

    let hot = calc("plant", &with(&example("plant"), json!({"cooler": false})));
    let same = calc("plant", &with(&example("plant"), json!({"gas_temperature_c": hot["discharge_temperature_c"]})));
    assert!(
        hot["cooler_kw"].is_null() && notes(&hot).contains(&"no_cooler") && !codes(&hot).contains(&"cooler_assumed")
    );
    assert_near(n(&hot["line"]["total_bar"]), n(&same["line"]["total_bar"]), 1e-6);
    assert_within(&hot["line"]["mixture_temperature_c"], 25.0, n(&hot["discharge_temperature_c"]));
}

#[test]
fn a_valve_that_leaks_more_than_half_the_gas_is_warned_of() {
    assert!(codes(&calc("plant", &stored("leak_exceeds_line"))).contains(&"leakage_large"));
    assert!(!codes(&calc("plant", &example("plant"))).contains(&"leakage_large"));
}
