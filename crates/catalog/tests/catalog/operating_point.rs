//! An existing plant's operating point lies on the blower's curve, and is the forward calculation's.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Code;

use crate::design::mode;
use crate::schemes::any_line;
use crate::{assert_near, calc, codes, example, n, seeded, try_calc, with};

fn curve(points: &[(f64, f64)]) -> Json {
    json!({"blower_curve": points.iter().map(|(bar, flow)| json!({"pressure_difference_bar": bar, "intake_flow_m3_h": flow})).collect::<Json>()})
}

fn with_curve(points: &[(f64, f64)]) -> Json {
    with(&example("operating_point"), curve(points))
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The curve is laid through the point that `plant` gives for a known gas flow, which must then be found again.
    #[test]
    fn a_known_state_is_found_again((id, case) in any_line(), vacuum: bool, cooler: bool, slope in 0.0..0.2f64) {
        let plant = with(&with(&case, mode(vacuum)), json!({"method": id, "scheme": "converged", "cooler": cooler, "air_pipe_length_m": 10, "other_losses_bar": 0.01}));
        let no_margins = json!({"fluctuation_margin_percent": 0, "design_margin_percent": 0});
        let Ok(known) = try_calc("plant", &with(&plant, no_margins.clone())) else { return Ok(()) };
        let (bar, flow) = (n(&known["pressure_difference_bar"]), n(&known["intake_flow_m3_h"]));
        prop_assume!(bar < 0.4 || !vacuum);
        let open = with(&plant, json!({"start_velocity_m_s": null, "altitude_correction": null}));
        let input = with(&open, curve(&[(1.5 * bar, (1.0 - slope) * flow), (0.5 * bar, (1.0 + slope) * flow)]));
        let found = calc("operating_point", &input);
        let at = n(&found["pressure_difference_bar"]);
        assert_near(n(&found["intake_flow_m3_h"]), flow * (1.0 + 2.0 * slope * (1.0 - at / bar)), 1e-6);
        assert_near(n(&calc(id, &found["case"])["total_bar"]), n(&found["total_bar"]), 1e-6);
        if !codes(&found).contains(&"two_crossings") {
            assert_near(at, bar, 1e-3);
            assert_near(n(&found["total_bar"]), n(&known["line"]["total_bar"]), 1e-3);
        }
        if let Some(highest) = found["max_mass_flow_kg_h"].as_f64().filter(|&highest| highest > 0.0) {
            let at_most = calc("operating_point", &with(&input, json!({"mass_flow_kg_h": highest})));
            prop_assert_ne!(&at_most["status"], "not_permitted");
            let beyond = calc("operating_point", &with(&input, json!({"mass_flow_kg_h": 1.01 * highest})));
            let expected = match found["limited_by"].as_str().unwrap() {
                "pressure" | "no_solution" => "no_crossing",
                "velocity_drop" | "below_lowest_velocity" => return Ok(()),
                code => code,
            };
            prop_assert!(codes(&beyond).contains(&expected) && !codes(&at_most).contains(&expected), "{found} {beyond}");
        }
    }
}

#[test]
fn the_curve_is_never_extended() {
    for (points, words) in
        [(&[(0.05, 1300.0), (0.2, 1280.0)], "ends at 0.2 bar"), (&[(1.2, 1300.0), (1.8, 1200.0)], "begins at 1.2 bar")]
    {
        let result = calc("operating_point", &with_curve(points));
        assert!(
            result["status"] != "ok"
                && result["total_bar"].is_null()
                && result["checks"][0]["message"].as_str().unwrap().contains(words),
            "{result}"
        );
    }
    // It still says what the plant could carry.
    let short = calc("operating_point", &with_curve(&[(0.05, 1300.0), (0.2, 1280.0)]));
    assert!(short["limited_by"] == "pressure" && n(&short["max_mass_flow_kg_h"]) < 6000.0);
    // m³/min taken for m³/h.
    assert_eq!(codes(&calc("operating_point", &with_curve(&[(0.2, 22.0), (0.8, 20.0)])))[0], "no_crossing");
}

#[test]
fn a_curve_in_any_order_or_unit_gives_the_same_point_and_a_wrong_one_its_reason() {
    let expected = calc("operating_point", &example("operating_point"));
    let stated = json!([{"pressure_difference_bar": "800 mbar", "intake_flow_m3_h": 1190}, {"pressure_difference_bar": "20 kPa", "intake_flow_m3_h": 1330},
        {"pressure_difference_bar": 0.5, "intake_flow_m3_h": "20.833333 m³/min"}]);
    let result = calc("operating_point", &with(&example("operating_point"), json!({"blower_curve": stated})));
    assert_near(n(&result["total_bar"]), n(&expected["total_bar"]), 1e-6);
    assert_near(n(&expected["power_kw"]), 10.2 + 41.0 * (n(&expected["pressure_difference_bar"]) - 0.2), 1e-9);

    let per_minute = json!([{"pressure_difference_bar": 0.2, "intake_flow_m3_h": 22, "power_kw": 10}, {"pressure_difference_bar": 0.8, "intake_flow_m3_h": 20, "power_kw": 35}]);
    for (input, code, words) in [
        (with_curve(&[(0.5, 1250.0)]), Code::InvalidValue, "at least two"),
        (with_curve(&[(0.2, 1200.0), (0.8, 1300.0)]), Code::InvalidValue, "rises"),
        (with_curve(&[(0.2, 1200.0), (0.2, 900.0), (0.8, 800.0)]), Code::InvalidValue, "one speed"),
        (with_curve(&[(200.0, 1300.0), (800.0, 1200.0)]), Code::OutOfRange, "Check the unit"),
        (with(&with_curve(&[(0.2, 1300.0), (5.0, 1200.0)]), mode(true)), Code::InvalidValue, "full vacuum"),
        (with(&example("operating_point"), json!({"blower_curve": per_minute})), Code::InvalidValue, "efficiency"),
    ] {
        let error = try_calc("operating_point", &input).unwrap_err();
        assert!(
            error.code == code
                && error.to_string().contains(words)
                && error.field.as_ref().unwrap().starts_with("blower_curve"),
            "{error}"
        );
    }
}

#[test]
fn a_fans_curve_meets_the_line_twice_and_an_existing_valve_limits_the_throughput() {
    let fan = with(
        &with_curve(&[(0.0, 2000.0), (0.08, 1200.0), (0.1, 0.0)]),
        json!({"method": "rhodes", "mass_flow_kg_h": 1000, "diameter_mm": 132.5, "rotary_valve": false}),
    );
    assert!(codes(&calc("operating_point", &fan)).contains(&"two_crossings"));
    assert!(codes(&calc("operating_point", &example("operating_point"))).contains(&"valve_size_assumed"));
    // Eq. 47: a rotor of 200 mm at 40 1/min and 70 % filling.
    let small = calc("operating_point", &with(&example("operating_point"), json!({"rotor_diameter_mm": 200})));
    assert!(small["limited_by"] == "valve_too_fast" && codes(&small).contains(&"valve_too_fast"));
    assert_near(
        n(&small["max_mass_flow_kg_h"]),
        0.7 * std::f64::consts::FRAC_PI_4 * 0.008 * 2400.0 * 0.7 * 730.0,
        1e-3,
    );
}

#[test]
fn a_fans_curve_is_taken_as_its_maker_prints_it() {
    let line = json!({"mass_flow_kg_h": 1000, "diameter_mm": 160.3, "other_losses_bar": null, "route": [{"horizontal_m": 20, "bends_90": 2}, {"vertical_m": 6}]});
    let falling = [(0.064, 600.0), (0.057, 1800.0), (0.028, 3000.0)];
    let point = |points: &[(f64, f64)], more: Json| {
        calc("operating_point", &with(&with(&with_curve(points), line.clone()), more))
    };
    let (plain, humped) =
        (point(&falling, json!({})), point(&[&[(0.06, 0.0), (0.064, 300.0)], &falling[..]].concat(), json!({})));
    assert!(
        humped["total_bar"] == plain["total_bar"]
            && crate::notes(&humped).contains(&"curve_cut")
            && !codes(&plain).contains(&"curve_density")
    );
    assert!(codes(&point(&falling, json!({"altitude_m": 2500}))).contains(&"curve_density"));
    assert_eq!(
        point(&falling.map(|(bar, flow)| (-bar, flow)), mode(true))["total_bar"],
        n(&point(&falling, mode(true))["total_bar"])
    );
}
