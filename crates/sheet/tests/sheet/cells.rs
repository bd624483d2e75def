//! The grammar of the sheet functions. 0.9543 bar is the manual's figure 21.

use serde_json::{Value as Json, json};
use vtcalc_model::limits::Budget;
use vtcalc_model::{Code, Context, Lang};

use crate::{assert_near, calc, example, n, with};

pub fn batch(calls: Json, context: &Context) -> Vec<Json> {
    let answer: Json = serde_json::from_slice(
        &vtcalc_sheet::run_batch(json!({"calls": calls}).to_string().as_bytes(), context).unwrap(),
    )
    .unwrap();
    answer["results"].as_array().unwrap().clone()
}

pub fn call(function: &str, args: Json) -> Json {
    batch(json!([{"function": function, "args": args}]), &Context::new(Lang::En)).remove(0)
}

fn route() -> Json {
    json!([
        [6, 0, 0],
        [0, 0, 1],
        [0, 6, 0],
        [0, 0, 1],
        [100, 0, 0],
        [0, 0, 1],
        [0, 18, 0],
        [0, 0, 1],
        [6, 0, 0],
        [0, 0, 1]
    ])
}

fn toolbox_table() -> Json {
    let header = json!([
        "Section",
        "Horizontal\nlength [m]",
        "Vertical height [m]",
        "Number of 90° bends [-]",
        "Inner pipe diameter [m]",
        "Local pressure [Pa]"
    ]);
    let rows = route()
        .as_array()
        .unwrap()
        .iter()
        .rev()
        .map(|row| json!(["Section 1", row[0], row[1], row[2], 0.1, 123_456]))
        .collect::<Vec<_>>();
    let tail = [
        json!(["Section 30", "", "", "", 0.1, ""]),
        json!(["Acceleration", 0, 0, 0, 0.1, 1]),
        json!(["Sum", 112, 24, 5, null, null]),
    ];
    [vec![header, json!(["End of conveying line", 0, 0, 0, 0.1, 101_325])], rows, tail.to_vec()].concat().into()
}

#[test]
fn every_way_of_writing_the_example_gives_its_total() {
    let blanks: Vec<Json> =
        route().as_array().unwrap().iter().flat_map(|row| [row.clone(), json!([null, "", 0])]).collect();
    let reordered: Vec<Json> =
        route().as_array().unwrap().iter().map(|row| json!([row[2], n(&row[0]) * 100.0, row[1]])).collect();
    let reordered = [vec![json!(["Bögen", "Horizontal (cm)", "vertical_m"])], reordered].concat();
    let properties = json!([["friction_coefficient_1_m", 0.06], ["Bulk density [g/cm³]", "0,34"], [0, 0]]);
    for args in [
        json!(["Aktivkohle", 20000, 24, 100, route()]),
        json!([[["activated CARBON"]], [["20 t/h"]], "24,0", "0,1 m", blanks, null, null]),
        json!(["Aktivkohle", "20 000", 24, 100, reordered, 0, [[0]]]),
        json!([properties, 20000, 24, 100, route(), "Total_Bar", "slip=0,7; altitude_m = 0"]),
        json!([
            "Aktivkohle",
            20000,
            0,
            100,
            route(),
            "",
            [["gas_flow_nm3_h", 632.3], ["Gas", "Luft"], ["Gas temperature", "68 °F"]]
        ]),
        json!(["Aktivkohle", 20000, 24, null, toolbox_table()]),
        json!(["Aktivkohle", 20000, 24, 100, toolbox_table().as_array().unwrap()[1..]]),
    ] {
        let answer = call("VT_SIEGEL", args.clone());
        assert_near(answer["value"].as_f64().unwrap_or_else(|| panic!("{answer} for {args}")), 0.9543, 0.001);
    }
}

#[test]
fn the_vacuum_function_takes_the_start_velocity() {
    let case = with(
        &example("siegel"),
        json!({"mode": "vacuum", "mass_flow_kg_h": 2000, "end_velocity_m_s": null, "start_velocity_m_s": 22, "diameter_mm": 107.9}),
    );
    assert_eq!(
        call("VT_SIEGEL_VACUUM", json!(["Aktivkohle", 2000, 22, "4 in", route()]))["value"],
        calc("siegel", &case)["total_bar"]
    );
}

#[test]
fn a_bad_call_says_why() {
    let siegel =
        |route: Json, output: &str, options: &str| json!(["Aktivkohle", 20000, 24, 100, route, output, options]);
    let mut wrong_sum = toolbox_table();
    wrong_sum[14][1] = json!(122);
    for (function, args, code, cell, text) in [
        ("VT_SIEGL", json!([]), "unknown_function", "#VALUE!", "VT_SIEGEL"),
        ("VT_SIEGEL", json!(["Aktivkohle", "20.000", 24, 100, route()]), "ambiguous_number", "#VALUE!", "two numbers"),
        ("VT_SIEGEL", json!(["Aktivkohle", 0, 24, 100, route()]), "out_of_range", "#VALUE!", "greater than 0"),
        ("VT_SIEGEL", json!(["Aktivkohle", [[1], [2]], 24, 100, route()]), "invalid_value", "#VALUE!", "one cell"),
        (
            "VT_SIEGEL",
            json!(["Aktivkohle", {"type": "Error"}, 24, 100, route()]),
            "invalid_value",
            "#VALUE!",
            "holds an error",
        ),
        ("VT_SIEGEL", siegel(json!([[0, 0, 0]]), "", ""), "missing_field", "#VALUE!", "Route"),
        ("VT_SIEGEL", siegel(json!([[5, 0], [0, 0], ["zehn", 0]]), "", ""), "invalid_value", "#VALUE!", "row 3"),
        ("VT_SIEGEL", siegel(json!([[5, 0, 0, 0.1]]), "", ""), "out_of_range", "#VALUE!", "looks like metres"),
        ("VT_SIEGEL", siegel(json!([[5, 0, 0, 100, 7]]), "", ""), "invalid_value", "#VALUE!", "Column 5"),
        (
            "VT_SIEGEL",
            siegel(json!([["Horizontal", "Vertcal"], [5, 5]]), "", ""),
            "unknown_field",
            "#VALUE!",
            "vertical_m",
        ),
        ("VT_SIEGEL", siegel(json!([["Horizontal [kg]"], [5]]), "", ""), "wrong_unit", "#VALUE!", "“kg”"),
        ("VT_SIEGEL", siegel(wrong_sum, "", ""), "conflicting_fields", "#VALUE!", "says 122"),
        ("VT_SIEGEL", siegel(route(), "totl_bar", ""), "unknown_output", "#VALUE!", "total_bar"),
        ("VT_SIEGEL", siegel(route(), "slip=0.8", ""), "unknown_output", "#VALUE!", "Options come"),
        ("VT_SIEGEL", siegel(route(), "", "back pressure=0.1"), "wrong_unit", "#VALUE!", "back_pressure_pa"),
        ("VT_SIEGEL", siegel(route(), "", "diameter_mm=80"), "conflicting_fields", "#VALUE!", "twice"),
        ("VT_SIEGEL", siegel(route(), "max_loading", ""), "no_value", "#N/A", "no such value"),
        ("VT_SIEGEL", siegel(toolbox_table(), "", "mode=vacuum"), "conflicting_fields", "#VALUE!", "ambiguous"),
        ("VT_SIEGEL_VACUUM", siegel(toolbox_table(), "", ""), "conflicting_fields", "#VALUE!", "ambiguous"),
        ("VT_SIEGEL_VACUUM", siegel(route(), "", ""), "no_solution", "#N/A", "cannot work"),
    ] {
        let error = call(function, args)["error"].clone();
        assert!(
            error["code"] == code && error["cell"] == cell && error["message"].as_str().unwrap().contains(text),
            "{error} lacks {code}, {text}"
        );
    }
    assert!(
        call("VT_SIEGEL", json!(["Weitzen", 1, 24, 100, route(), "error"]))["value"]
            .as_str()
            .unwrap()
            .contains("Weizen")
    );
    assert_eq!(call("VT_SIEGEL", siegel(route(), "error", ""))["value"], "");
}

#[test]
fn spilled_results_feed_other_functions() {
    let size = |output: &str| {
        call("VT_SIZE", json!(["siegel", "Wheat", 8000, 0.6, route(), output, "stepped=true"]))["value"].clone()
    };
    assert_eq!(
        call("VT_SIEGEL", json!([null, null, null, null, size("best.case.route"), null, size("best.case")]))["value"],
        size("total_bar")
    );
    let runs = json!([["Mass flow [t/h]", "end_velocity_m_s", "Bore", "Measured [mbar]"], [8, 30, "DN100", 620]]);
    let parameters = call("VT_CALIBRATE", json!(["siegel", "Wheat", runs, route()]))["value"].clone();
    assert_near(
        n(&call("VT_SIEGEL", json!(["Wheat", 8000, 30, "DN100", route(), null, parameters]))["value"]),
        0.62,
        1e-6,
    );
    assert_eq!(call("VT_GELDART_LIST", json!([[["Weizen", 0, 0], ["Sand", 0.3, 2650]]]))["value"][2][1], "B");
}

#[test]
fn a_batch_is_bounded_and_a_bad_call_spoils_no_other() {
    let good = json!({"function": "VT_ALTITUDE", "args": [0]});
    let results = batch(json!([good, 7, {"args": []}, good]), &Context::new(Lang::En));
    assert_eq!(results.iter().map(|result| result["value"] == 1.01325).collect::<Vec<_>>(), [true, false, false, true]);
    let too_many = json!({"calls": vec![good; 10_001]}).to_string();
    assert_eq!(
        vtcalc_sheet::run_batch(too_many.as_bytes(), &Context::new(Lang::En)).unwrap_err().code,
        Code::LimitExceeded
    );
    let budget = Budget::open().with_work(300_000);
    let sizes = vec![json!({"function": "VT_SIZE", "args": ["siegel", "Wheat", 8000, 0.6, route()]}); 3];
    let results = batch(json!(sizes), &Context { budget: &budget, ..Context::new(Lang::En) });
    assert!(results[0]["value"].is_number() && results[2]["error"]["code"] == "batch_limit_exceeded", "{results:?}");
}

proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    /// Invariant: a batch in its usual form, whose calls share what was read, gives what each call gives alone in a form
    /// that only serde reads.
    #[test]
    fn a_call_is_the_same_among_its_neighbours(picks in proptest::collection::vec(proptest::array::uniform6(0..4usize), 1..12), spaced: bool) {
        let call = |pick: &[usize; 6]| {
            let function = ["VT_SIEGEL", "VT_SIEGEL_VACUUM", "VT_PLUG", "VT_GELDART"][pick[0]];
            let material = [json!("Wheat"), json!("Wheat flour"), json!("a\\\"}]{,"), json!({"a": "}"})][pick[1]].clone();
            let flow = [json!(200), json!(2000), json!(200.5), json!("2 t/h")][pick[2]].clone();
            let route = [json!([[50]]), json!([[50], [0, 9]]), json!([["End of conveying line", 0, 0], ["", 9, 0], ["", 0, 9]]), json!([[-1]])][pick[3]].clone();
            let args = [material, flow, json!(25), json!(100), route, json!(["status", "loading"].get(pick[4]))];
            (function, args[..[6, 6, 5, 2][pick[5]]].to_vec())
        };
        let results = |body: &str| {
            let answer = vtcalc_sheet::run_batch(body.as_bytes(), &vtcalc_model::Context::new(vtcalc_model::Lang::En));
            serde_json::from_slice::<serde_json::Value>(&answer.unwrap()).unwrap()["results"].take()
        };
        let batch = json!({"calls": picks.iter().map(call).map(|(function, args)| json!({"function": function, "args": args})).collect::<Vec<_>>()});
        let together = results(&if spaced { format!("{batch:#}") } else { batch.to_string() });
        for (index, (function, args)) in picks.iter().map(call).enumerate() {
            let alone = results(&json!({"calls": [{"args": args, "function": function}, 0]}).to_string());
            proptest::prop_assert_eq!(&together[index], &alone[0]);
        }
    }
}

#[test]
fn a_look_up_without_arguments_lists_its_table() {
    let context = vtcalc_model::Context::new(vtcalc_model::Lang::En);
    let answer = json!(vtcalc_sheet::call("VT_MATERIAL", &[], &context).unwrap());
    // A header, and Siegel's 57 solids.
    assert_eq!(answer.as_array().unwrap().len(), 141);
}

/// An invariant: a sum row changes nothing, or is refused.
#[test]
fn a_sum_in_the_range_is_never_pipe() {
    let total = |rows: Json| call("VT_SIEGEL", json!(["Wheat", 5000, 28, 100, rows]));
    let named = |last: Json| {
        total(json!([["", "Horizontal", "Vertical", "Bends"], ["a", 5, 0, 0], ["b", 0, 12, 1], ["c", 40, 0, 1], last]))
    };
    let expected = total(json!([[5, 0, 0], [0, 12, 1], [40, 0, 1]]));
    assert!(expected["value"].is_number());
    for name in ["Sum", "Total length", "Gesamtstrecke", "Zwischensumme"] {
        assert_eq!(named(json!([name, 45, 12, 2])), expected);
        assert!(named(json!([name, 50, 12, 2]))["error"]["message"].as_str().unwrap().contains("says 50"));
    }
    let unnamed = total(json!([[5, 0, 0], [0, 12, 1], [40, 0, 1], [45, 12, 2]]));
    assert!(unnamed["error"]["message"].as_str().unwrap().contains("Row 4: This row equals the sum"), "{unnamed}");
    assert!(total(json!([[10, 0, 0], [10, 0, 0], [20, 0, 0]]))["value"].is_number());
}

#[test]
fn every_spill_is_a_rectangle_without_nulls() {
    let siegel = |output: &str| json!(["Wheat", 8000, 20, 100, [[50, 10, 2]], output]);
    let helps =
        vtcalc_sheet::signatures(Lang::En).into_iter().map(|signature| call("VT_HELP", json!([signature.name])));
    for answer in
        ["summary", "profile", "checks"].map(|output| call("VT_SIEGEL", siegel(output))).into_iter().chain(helps)
    {
        let rows = answer["value"].as_array().unwrap();
        let is_full = |row: &Json| {
            row.as_array().unwrap().len() == rows[0].as_array().unwrap().len()
                && !row.as_array().unwrap().contains(&Json::Null)
        };
        assert!(rows.len() > 1 && rows.iter().all(is_full), "{answer}");
    }
}
