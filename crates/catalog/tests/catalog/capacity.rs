//! What an existing line carries, across every threshold of its gas flow.

use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::fits::installed;
use crate::schemes::any_line;
use crate::{assert_near, assert_within, calc, codes, n, seeded, stored, try_calc, with};

/// Follows each large step between two gas flows down to a 64th of their distance, where it must have shrunk.
fn assert_continuous(points: usize, carried: impl Fn(f64) -> f64) {
    let shares = (0..points).map(|step| 0.45 * 4f64.powf(step as f64 / (points - 1) as f64));
    let all: Vec<(f64, f64)> = shares.map(|share| (share, carried(share))).collect();
    let large = 0.06 * all.iter().map(|point| point.1).fold(0.0, f64::max);
    for pair in all.windows(2) {
        let (mut low, mut high) = (pair[0], pair[1]);
        for _ in 0..7 {
            if (high.1 - low.1).abs() > large {
                let share = f64::midpoint(low.0, high.0);
                let middle = (share, carried(share));
                if (middle.1 - low.1).abs() > (high.1 - middle.1).abs() { high = middle } else { low = middle }
            }
        }
        assert!((high.1 - low.1).abs() <= large, "it jumps from {low:?} to {high:?}");
    }
}

/// Solids that are warmer than the gas speed it up, so the smallest throughputs are then the ones that fail.
fn at_one_temperature(case: &Json) -> Json {
    with(case, json!({"solids_temperature_c": case["gas_temperature_c"]}))
}

/// Fluidised flow needs a loading that suits its velocity, so its range of throughputs opens all at once.
fn thin_line() -> impl Strategy<Value = (&'static str, Json)> {
    any_line().prop_filter("fluidised", |line| line.0 != "fluidised")
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn capacity_is_continuous_in_the_gas((id, case) in thin_line(), limit in 0.5..1.0f64) {
        let Ok(line) = try_calc(id, &case) else { return Err(TestCaseError::reject("no solution")) };
        let open = with(&at_one_temperature(&case), json!({"method": id, "mass_flow_kg_h": null, "start_velocity_m_s": null, "max_pressure_bar": limit}));
        assert_continuous(16, |share| {
            let rating = try_calc("capacity", &with(&open, json!({"gas_flow_nm3_h": share * n(&line["gas_flow_nm3_h"])})));
            rating.map_or(0.0, |rating| n(&rating["mass_flow_kg_h"]))
        });
    }

    #[test]
    fn the_operating_point_is_continuous_in_the_gas((id, case) in thin_line(), slope in 0.0..0.2f64) {
        let Some(plant) = installed(id, &at_one_temperature(&case), slope) else { return Err(TestCaseError::reject("no plant")) };
        assert_continuous(8, |share| {
            let mut plant = plant.clone();
            for point in plant["blower_curve"].as_array_mut().unwrap() {
                point["intake_flow_m3_h"] = json!(share * n(&point["intake_flow_m3_h"]));
            }
            calc("operating_point", &plant)["max_mass_flow_kg_h"].as_f64().unwrap_or(0.0)
        });
    }
}

/// The throughputs are those of a separate trial of the rule, made with forward calculations alone.
#[test]
fn the_gas_may_slow_by_a_sixth_between_the_lowest_and_the_advised_velocity() {
    for (gas, tonnes, limit) in [
        (624, 2.39, "below_lowest_velocity"),
        (680, 4.84, "below_lowest_velocity"),
        (708, 5.66, "velocity_drop"),
        (792, 5.79, "velocity_drop"),
        (876, 6.09, "below_advised_velocity"),
        (960, 8.64, "below_advised_velocity"),
    ] {
        let rating = calc("capacity", &with(&stored("capacity_pellets_dip"), json!({"gas_flow_nm3_h": gas})));
        assert_near(n(&rating["mass_flow_kg_h"]), 1000.0 * tonnes, 4e-3);
        assert_eq!(
            (&rating["limited_by"], codes(&rating).contains(&"below_advised_velocity")),
            (&json!(limit), gas < 876)
        );
        let most = rating.get("mass_flow_with_warning_kg_h").unwrap_or(&rating["mass_flow_kg_h"]);
        let line = calc("rhodes", &with(&rating["case"], json!({"mass_flow_kg_h": most})));
        assert!(
            n(&line["total_bar"]) > 0.699
                || (n(&line["start_velocity_m_s"]) / n(&line["lowest_velocity_m_s"]) - 1.0).abs() < 1e-3
        );
    }
    assert_within(&calc("capacity", &stored("capacity_cement_dip"))["mass_flow_kg_h"], 2200.0, 2400.0);
}

#[test]
fn a_starved_line_carries_nothing_and_says_what_it_lacks() {
    let starved = calc("capacity", &stored("capacity_vacuum_starved"));
    assert!(starved["mass_flow_kg_h"] == 0 && starved["status"] == "not_permitted" && starved["case"].is_null());
    let check = &starved["checks"][0];
    assert!(
        check["message"].as_str().unwrap().contains("204 Nm³/h")
            && check["remedy"].as_str().unwrap().contains("pickup_velocity_m_s")
    );
    for more in [json!({"gas_flow_nm3_h": 385 + 206}), json!({"pickup_velocity_m_s": 14.5})] {
        assert!(n(&calc("capacity", &with(&stored("capacity_vacuum_starved"), more))["mass_flow_kg_h"]) > 0.0);
    }
    let curve = json!([{"pressure_difference_bar": 0, "intake_flow_m3_h": 560}, {"pressure_difference_bar": 0.8, "intake_flow_m3_h": 500}]);
    let plant = calc("operating_point", &with(&crate::example("operating_point"), json!({"blower_curve": curve})));
    assert!(plant["max_mass_flow_kg_h"] == 0 && plant["status"] == "not_permitted");
}

/// Behind its steps, such a line is fast enough only under load.
#[test]
fn a_stepped_vacuum_line_of_our_own_carries_its_duty() {
    let duty = json!({"mode": "vacuum", "stepped": true, "max_pressure_bar": 0.45, "mass_flow_kg_h": 10000});
    let sizing = calc("size", &with(&crate::example("size"), duty));
    let stepped = sizing["candidates"].as_array().unwrap().iter().find(|line| line["steps"].is_string()).unwrap();
    let rating = calc(
        "capacity",
        &with(&stepped["case"], json!({"method": "siegel", "mass_flow_kg_h": null, "max_pressure_bar": 0.45})),
    );
    assert!(n(&rating["mass_flow_kg_h"]) >= 10000.0, "{rating}");
}

#[test]
fn dense_flow_names_the_throughputs_that_fail_below_its_highest() {
    let route = json!([{"horizontal_m": 60, "diameter_mm": 80}, {"horizontal_m": 90, "diameter_mm": 125}]);
    let line = json!({"material": "Polyethylene granules", "gas_flow_nm3_h": 220, "route": route});
    let rating = calc("capacity", &with(&line, json!({"method": "plug", "max_pressure_bar": 2})));
    let gap = rating["checks"].as_array().unwrap().iter().find(|check| check["code"] == "throughput_gap").unwrap();
    let too_fast = |share: f64| {
        codes(&calc("plug", &with(&line, json!({"mass_flow_kg_h": share * n(&gap["value"])}))))
            .contains(&"plug_too_fast")
    };
    assert!(too_fast(0.99) && !too_fast(1.01) && !codes(&rating).contains(&"plug_too_fast"));
}
