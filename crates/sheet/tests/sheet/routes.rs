//! Routes as elements, points and steps. Each expected route is the same pipe, drawn by hand.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Lang;

use crate::cells::call;
use crate::seeded;

fn pasted(text: &str) -> Result<Json, String> {
    let field = vtcalc_catalog::case_fields().get("route").unwrap();
    let cells = vtcalc_sheet::text_to_argument(&text.replace(" / ", "\n").replace('|', "\t"));
    vtcalc_sheet::read_pasted_table(field, &cells, false).map(|rows| json!(rows)).map_err(|error| error.text(Lang::En))
}

#[test]
fn every_way_of_listing_a_route_gives_its_rows() {
    let expected =
        json!([{"horizontal_m": 12}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 45}]);
    for table in [
        "Type|Length [m] / Horizontal|12 / Bend 90° / Vertical|18 / Elbow / Pipe|45 / Silo / Total|75",
        "Pos.|Bauteil|Länge|Winkel|Anzahl / 1|Rohr|6||2 / 2|Rohrbogen||90|1 / 3|Steigrohr|18|90|1 / 4|Krümmer / 5|Rohr waagerecht|45|0",
        "Length|Orientation|Bends / 12|H / ||x / 18|V / ||1 / 45|level",
        "Section|Length / Level run|12 / Bend 1 / Riser|18 / Bend 2 / Flat roof|45",
        "Horizontal|Up|Down|Bend [°] / 12 / |||90 / -|18 / |||90 / 45",
        "x [mm]|y [mm]|z [mm] / 0|0|500 / 12000|0|500 / 12000|0|18500 / 12000|45000|18500",
        "x|y|z / 0|0|0 / 12|0|0 / 12|0|18 / 12|45|18 / 0|0|0",
        "x|y|z / 12 / ||18 / |-45",
        "Δx|Δy|Δz / 12|0|0 / 0|0|18 / 45|0|0",
        "Point|x|y|z / End of line|12|45|18 / b|12|0|18 / c|12|0|0 / d|0|0|0",
    ] {
        assert_eq!(pasted(table), Ok(expected.clone()), "{table}");
    }
}

#[test]
fn elements_keep_their_kind() {
    let table = "Element|Length|Angle|Bore / Hose|4||80 / 2 x bend 45°, short / Diverter||30 / Pipe down|3 / Pipe|10|20 / Blind tee";
    let expected = json!([{"diameter_mm": 80, "hose_m": 4}, {"bends_45": 2, "bend_kind": "short"}, {"equivalent_length_m": 3},
        {"vertical_m": -3}, {"length_m": 10, "angle_deg": 20}, {"bends_90": 1, "bend_kind": "blind_tee"}]);
    assert_eq!(pasted(table), Ok(expected));
    let columns =
        "Name|Horizontal|bends_45|bend_kind|hose_m|equivalent_length_m / a|5|2|short / b||||4|3 / Sum|5|2||4|3";
    assert_eq!(pasted(columns).unwrap().as_array().unwrap().len(), 2);
    assert!(pasted(&columns.replace("|2||4|3", "|2||9|3")).unwrap_err().contains("says 9"));
}

#[test]
fn a_pipe_without_a_length_is_refused() {
    for element in ["Pipe", "Riser", "Hose"] {
        let refusal = pasted(&format!("Element|Length / Pipe|10 / {element} / Riser|24")).unwrap_err();
        assert!(refusal.contains("has no length"), "{refusal}");
    }
}

/// A triangle of 3, 4 and 5 climbs at 53.13°.
#[test]
fn a_turn_of_any_angle_is_a_share_of_a_bend() {
    let rows = pasted("dx|dy|dz / 10 / 3||4").unwrap();
    assert!((rows[1]["bends_90"].as_f64().unwrap() - 53.13 / 90.0).abs() < 1e-9);
    assert_eq!(rows[2], json!({"length_m": 5, "angle_deg": 53.13}));
}

#[test]
fn what_could_be_two_routes_is_refused() {
    for (table, words) in [
        ("x|y|z / 10|0|0 / 25|0|0", "points or steps"),
        ("x|y|z / 3|4|0 / 9|9|9", "points or steps"),
        ("x|y|z / 5|5|0 / 5|0|0 / 0|0|0", "may be the point"),
        ("x coordinate|y|z / 5|5|0 / 9||0", "lacks this coordinate"),
        ("dx|dy|dz / 10 / -4", "back through itself"),
        ("dx|dy|dz|Bends / 10|||2", "follow from"),
        ("Type|Length / Venturi|2", "no known element"),
        ("Type|Length / Pipe|2 / Diverter", "angle"),
        ("Type|Length / Inclined pipe|2", "slope"),
        ("Type|Length / Pipe with bend|20", "too long"),
        ("Length|Height / 20|5", "may or may not"),
    ] {
        let message = pasted(table).unwrap_err();
        assert!(message.contains(words), "{table}: {message}");
    }
}

proptest::proptest! {
    #![proptest_config(crate::seeded(50))]

    /// Invariant: points give the loss of the steps between them, wherever the origin lies.
    #[test]
    fn points_are_their_steps(steps in proptest::collection::vec(proptest::array::uniform3(1..20i32), 1..6), start in proptest::array::uniform3(1..900i32)) {
        let points = steps.iter().scan(start, |at, step| {
            *at = [0, 1, 2].map(|axis| at[axis] + step[axis]);
            Some(json!(at))
        });
        let points: Vec<Json> = [json!(["x coordinate", "y", "z"]), json!(start)].into_iter().chain(points).collect();
        let steps: Vec<Json> = std::iter::once(json!(["dx", "dy", "dz"])).chain(steps.iter().map(|step| json!(step))).collect();
        let total = |route: Vec<Json>| call("VT_SIEGEL", json!(["Wheat", 3000, 28, 100, route]));
        let expected = total(steps);
        proptest::prop_assert!(expected["value"].is_number());
        proptest::prop_assert_eq!(total(points), expected);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_route_in_words_equals_the_route_in_columns(count in 1..=40u32, angle in prop::sample::select(vec![15, 30, 45, 60, 90]), form in 0..9usize) {
        let words = [
            format!("{count} x bend {angle}°"),
            format!("{count}x {angle}° elbow"),
            format!("{count} × {angle} bend"),
            format!("{count} bends {angle} deg"),
            format!("{count} {angle}° Bögen"),
            format!("Bogen {angle}° x {count}"),
            format!("{count} Stk. Krümmer {angle} Grad"),
            format!("elbow {angle}° ({count} pcs)"),
            format!("{count} long radius bends, {angle}°"),
        ];
        let loss = |route: Json, output: &str| call("VT_SIEGEL", json!(["Wheat", 3000, 30, 100, route, output]));
        let in_words = json!([["Element", "Length"], ["Pipe", 40], [words[form], null]]);
        let in_columns = json!([[40, 0, 0], [0, 0, f64::from(count * angle) / 90.0]]);
        crate::assert_near(crate::n(&loss(in_words.clone(), "total_bar")["value"]), crate::n(&loss(in_columns, "total_bar")["value"]), 1e-9);
        prop_assert!(!loss(in_words, "notes").to_string().contains("not used"));
    }
}

#[test]
fn a_count_is_a_count_at_any_size_and_another_number_gets_a_note() {
    for (words, bends, is_noted) in [
        ("30 bends", 30.0, false),
        ("45 x bend", 45.0, false),
        ("90 bends", 90.0, true),
        ("45er Bögen", 0.5, true),
        ("two bends", 1.0, true),
        ("2.5 bends", 2.5, false),
        ("4 x DN100 bend", 4.0, true),
        ("3 blind tees", 3.0, false),
        ("bend 90° x 1000", 1.0, true),
        ("90 elbow", 1.0, false),
        ("90 Krümmer", 1.0, false),
        ("4 x 90 elbow", 4.0, false),
        ("90 elbows x 4", 4.0, false),
        ("bend 90 x 15", 15.0, false),
        ("Bend 3", 1.0, true),
        ("15 bend 90°", 1.0, true),
        ("Bogen 90° R = 6 x D", 1.0, true),
        ("Bogen 108 x 4", 1.0, true),
    ] {
        let call = |output: &str| {
            call(
                "VT_SIEGEL",
                json!(["Wheat", 1000, 30, 100, [["Element", "Length"], ["Pipe", 40], [words, null]], output]),
            )
        };
        assert_eq!(
            (call("total_bends_90")["value"].as_f64(), call("notes").to_string().contains(words)),
            (Some(bends), is_noted),
            "{words}"
        );
    }
    assert_eq!(
        pasted("Element|Length / Riser 1|12 / 25 x pipe|6"),
        Ok(json!([{"vertical_m": 12}, {"horizontal_m": 150}]))
    );
    assert!(pasted("Element|Length / Pipe|50 / 4 x 90°").unwrap_err().contains("no known element"));
    assert_eq!(pasted("Element|Count / 90 elbows|4"), Ok(json!([{"bends_90": 4}])));
}

#[test]
fn a_curve_keeps_the_zeros_that_its_maker_prints() {
    let field = vtcalc_catalog::find("operating_point").unwrap().inputs.get("blower_curve").unwrap();
    let expected = json!([{"pressure_difference_bar": 0, "intake_flow_m3_h": 2000}, {"pressure_difference_bar": 0.1, "intake_flow_m3_h": 0, "power_kw": 3}]);
    let cells: vtcalc_sheet::Argument = serde_json::from_str("[[0, 2000, 0], [0.1, 0, 3], [0, 0, 0]]").unwrap();
    for cells in [cells, vtcalc_sheet::text_to_argument("Δp [mbar]\tFlow\tPower\n0\t2000\t0\n100\t0,0\t3")] {
        assert_eq!(json!(vtcalc_sheet::read_pasted_table(field, &cells, false).unwrap()), expected);
    }
}
