//! The range across methods, against each method's own forward calculation.

use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::design::mode;
use crate::schemes::any_line;
use crate::{assert_near, calc, codes, example, n, notes, seeded, stored, try_calc, with};

fn applying(compared: &Json) -> Vec<&Json> {
    compared["results"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|row| row["applies"] == true && row["scheme"] == "converged")
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_range_holds_the_own_result_and_the_others_that_compare_lets_apply((id, case) in any_line(), vacuum: bool) {
        let case = with(&with(&case, mode(vacuum)), json!({"scheme": "converged"}));
        let Ok(own) = try_calc(id, &case) else { return Ok(()) };
        let same_gas = with(&case, json!({"start_velocity_m_s": null, "gas_flow_nm3_h": own["gas_flow_nm3_h"]}));
        let compared = calc("compare", &same_gas);
        let rows = applying(&compared);
        prop_assert_eq!(own["methods_compared"] == 1, own["low_bar"].is_null());
        if rows.iter().any(|row| row["method"] == id) && own["high_bar"].is_number() && own["status"] != "not_permitted" {
            assert_near(n(&own["low_bar"]), n(&compared["lowest_total_bar"]), 1e-6);
            assert_near(n(&own["high_bar"]), n(&compared["highest_total_bar"]), 1e-6);
            let is_apart = n(&own["high_bar"]) > 1.38 * n(&own["total_bar"]);
            prop_assert!(!is_apart || id == "scaleup" || codes(&own).contains(&"methods_disagree"));
        }
    }
}

#[test]
fn a_method_that_reads_far_higher_is_named_unless_the_case_is_calibrated() {
    let sized = calc("size", &stored("flour_methods_disagree"));
    let stegmaier = calc("stegmaier", &sized["best"]["case"]);
    assert!(
        codes(&sized).contains(&"methods_disagree")
            && n(&stegmaier["total_bar"]) > 1.38 * n(&sized["best"]["total_bar"])
    );
    assert_near(n(&sized["best"]["high_bar"]), n(&stegmaier["total_bar"]), 1e-9);
    let plant = calc("plant", &with(&sized["best"]["case"], json!({"method": "siegel"})));
    assert_eq!(
        (&plant["line"]["high_bar"], &plant["line"]["methods_compared"]),
        (&sized["best"]["high_bar"], &json!(2))
    );

    let calibrated =
        calc("siegel", &with(&sized["best"]["case"], json!({"friction_multiplier": 1.05, "calibrated_runs": 1})));
    assert_eq!((codes(&calibrated), &calibrated["high_bar"]), (vec![], &sized["best"]["high_bar"]));

    let careful = calc("size", &with(&stored("flour_methods_disagree"), json!({"design_for": "highest"})));
    assert!(n(&careful["best"]["high_bar"]) <= 0.7 && n(&sized["best"]["high_bar"]) > 0.7);
    // Its blower is the one that the higher method asks for.
    for input in [json!({"method": "stegmaier"}), json!({"method": "siegel", "design_for": "highest"})] {
        assert_near(
            n(&calc("plant", &with(&careful["best"]["case"], input))["power_kw"]),
            n(&careful["best"]["blower_power_kw"]),
            1e-9,
        );
    }
}

#[test]
fn a_method_by_which_the_line_has_no_solution_leaves_the_range_open() {
    let case = json!({"material": "Wheat flour", "mode": "vacuum", "mass_flow_kg_h": 8000, "start_velocity_m_s": 19, "diameter_mm": 107.9, "route": [{"horizontal_m": 120, "bends_90": 4}]});
    assert!(try_calc("stegmaier", &case).is_err());
    let result = calc("siegel", &case);
    assert!(result["high_bar"].is_null() && codes(&result).contains(&"methods_disagree"), "{result}");
}

#[test]
fn one_method_is_no_range_and_no_spread() {
    let alone = with(&stored("pellets_vacuum_scored"), json!({"material": "PVC powder"}));
    for result in [calc("siegel", &alone), calc("compare", &alone)] {
        assert!(notes(&result).contains(&"one_method") && result["methods_compared"] == 1);
        assert!(result["low_bar"].is_null() && result["spread_percent"].is_null());
    }
}

#[test]
fn compare_lets_only_the_methods_of_that_kind_of_flow_apply() {
    let dilute_cement = with(&example("compare"), json!({"material": "Cement"}));
    let with_ratio = with(&stored("pellets_vacuum_scored"), json!({"solids_friction_ratio": 1.2}));
    for (case, expected) in [
        (with(&stored("dense_cement_compare"), json!({"gas_flow_nm3_h": 110})), vec!["fluidised"]),
        (dilute_cement, vec!["siegel", "stegmaier"]),
        (stored("pellets_vacuum_scored"), vec!["siegel", "rhodes"]),
        (with_ratio, vec!["siegel", "zenz", "rhodes"]),
        (example("plug"), vec!["plug"]),
        // At the low loss of dilute flow this gas would pass the blockage velocity, but at a third of the advised one.
        (
            json!({"material": "Polypropylene granules", "mass_flow_kg_h": 30000, "diameter_mm": 210.1, "gas_flow_nm3_h": 1648, "route": [{"horizontal_m": 500, "bends_90": 8}, {"vertical_m": 30}]}),
            vec!["plug"],
        ),
    ] {
        let compared = calc("compare", &case);
        assert_eq!(applying(&compared).iter().map(|row| row["method"].as_str().unwrap()).collect::<Vec<_>>(), expected);
        assert_ne!(compared["status"], "not_permitted");
    }
    let totals = ["siegel", "stegmaier"]
        .map(|id| n(&calc(id, &with(&example("compare"), json!({"scheme": "converged"})))["total_bar"]));
    assert_near(
        n(&calc("compare", &example("compare"))["spread_percent"]),
        100.0 * (totals[1] / totals[0] - 1.0),
        1e-9,
    );
}
