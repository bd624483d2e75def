//! Routes of several ways, and splitters. The invariant: each way is that route calculated alone.

use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::design::mode;
use crate::{assert_near, calc, codes, example, n, notes, seeded, stored, try_calc, with};

/// A header with a spur to each silo, and each way by itself. As sources, the same pipes run the other way round.
fn network(pieces: &[(u32, u32)], column: &str) -> (Json, Vec<Json>) {
    let (mut all, mut header, mut alone) = (vec![], vec![], vec![]);
    for (index, &(along, spur)) in pieces.iter().enumerate() {
        let (along, spur) = (
            json!({"horizontal_m": along, "bends_90": 1}),
            json!({"horizontal_m": 2, "vertical_m": spur, "bends_90": 2}),
        );
        header.push(along.clone());
        all.extend([along, with(&spur, json!({column: format!("Silo {index}")}))]);
        alone.push([&header[..], &[spur]].concat());
    }
    let in_order = |rows: Vec<Json>| if column == "source" { rows.into_iter().rev().collect() } else { rows.into() };
    (in_order(all), alone.into_iter().map(in_order).collect())
}

fn way(result: &Json, index: usize) -> &Json {
    result["ways"].as_array().unwrap().iter().find(|way| way["name"] == format!("Silo {index}")).unwrap()
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn each_way_is_that_route_alone_and_a_design_passes_on_all(
        pieces in prop::collection::vec((5..50u32, 2..25u32), 2..5), column in prop::sample::select(vec!["destination", "source"]),
        vacuum: bool, stepped: bool, (id, material) in prop::sample::select(vec![("siegel", "Wheat"), ("stegmaier", "Wheat flour"), ("fluidised", "Cement")]),
    ) {
        let (route, alone) = network(&pieces, column);
        let duty = with(&json!({"material": material, "mass_flow_kg_h": 4000, "route": route}), mode(vacuum && id != "fluidised"));
        let line = with(&duty, json!({"diameter_mm": 107.9, "start_velocity_m_s": 22}));
        let whole = calc(id, &line);
        let same_gas = with(&line, json!({"start_velocity_m_s": null, "gas_flow_nm3_h": whole["gas_flow_nm3_h"]}));
        for (index, route) in alone.iter().enumerate() {
            let one = calc(id, &with(&same_gas, json!({"route": route})));
            assert_near(n(&way(&whole, index)["total_bar"]), n(&one["total_bar"]), 1e-9);
            prop_assert_eq!(&way(&whole, index)["status"], &one["status"]);
            prop_assert!(n(&one["total_bar"]) <= n(&whole["total_bar"]) * (1.0 + 1e-9) && codes(&one).iter().all(|code| codes(&whole).contains(code)));
            prop_assert_eq!(&calc(id, &with(&same_gas, json!({"way": format!("silo {index}")})))["total_bar"], &one["total_bar"]);
        }
        assert_near(n(&whole["start_velocity_m_s"]), 22.0, 1e-6);

        let sized = calc("size", &with(&duty, json!({"method": id, "max_pressure_bar": 2, "stepped": stepped})));
        for candidate in sized["candidates"].as_array().unwrap() {
            assert_near(n(&calc(id, &candidate["case"])["total_bar"]), n(&candidate["total_bar"]), 1e-9);
            for index in 0..pieces.len() {
                let one = calc(id, &with(&candidate["case"], json!({"way": format!("Silo {index}")})));
                assert_near(n(&one["total_length_m"]), n(&way(&whole, index)["length_m"]), 1e-9);
                prop_assert!(!codes(&one).iter().any(|code| code.contains("velocity") || ["wear", "bore_narrows", "nozzles_missing", "fluidised_too_slow"].contains(code)), "{one}");
            }
        }
    }
}

#[test]
fn every_conveying_calculation_answers_for_the_worst_way() {
    let (route, alone) = network(&[(20, 5), (40, 18)], "destination");
    for (id, name) in [
        ("plant", "power_kw"),
        ("capacity", "mass_flow_kg_h"),
        ("operating_point", "max_mass_flow_kg_h"),
        ("compare", "highest_total_bar"),
        ("design", "power_kw"),
    ] {
        let duty = with(&example(id), if id == "design" { json!({"material": "Wheat"}) } else { json!({}) });
        let (whole, far) =
            (calc(id, &with(&duty, json!({"route": route}))), calc(id, &with(&duty, json!({"route": alone[1]}))));
        assert!(
            whole[name] == far[name] && whole["way"] == "Silo 1" && whole["ways"].as_array().unwrap().len() == 2,
            "{id}: {whole}"
        );
    }
    let sweep = |route: &Json| {
        calc("sweep", &with(&example("sweep"), json!({"route": route})))["points"][40]["total_bar"].clone()
    };
    assert_eq!(sweep(&route), sweep(&alone[1]));
    let equipment = calc("plant", &with(&example("plant"), json!({"route": route})))["equipment"].to_string();
    assert!(
        equipment.contains("87 m") && equipment.contains("6 × 90°") && equipment.contains("Diverters"),
        "{equipment}"
    );
    let runs = json!({"route": route, "runs": [{"case": {"mass_flow_kg_h": 4000, "end_velocity_m_s": 28}, "measured_total_bar": 0.19}]});
    assert_eq!(
        try_calc("calibrate", &with(&example("calibrate"), runs)).unwrap_err().field.as_deref(),
        Some("runs[0].case.way")
    );
}

#[test]
fn ways_that_do_not_join_are_refused_with_their_row() {
    let row = |more: Json| with(&json!({"horizontal_m": 10}), more);
    let (plain, a, b, from) = (
        row(json!({})),
        row(json!({"destination": "A"})),
        row(json!({"destination": "B"})),
        row(json!({"source": "C"})),
    );
    for (rows, field) in [
        (vec![&plain, &a, &b, &plain], "route[3].destination"),
        (vec![&a, &b], "route[0].destination"),
        (vec![&from, &plain, &a], "route[0].source"),
        (vec![&plain, &from], "route[0].source"),
    ] {
        assert_eq!(
            try_calc("siegel", &with(&example("siegel"), json!({"route": rows}))).unwrap_err().field.as_deref(),
            Some(field)
        );
    }
    let unknown = try_calc("siegel", &with(&example("siegel"), json!({"route": [plain, a, b], "way": "D"})));
    assert!(unknown.unwrap_err().to_string().contains("It has: A, B."));
}

#[test]
fn each_branch_carries_its_share_of_gas_and_solids() {
    let lances = with(&stored("splitter_lances"), json!({"scheme": "converged", "feed_acceleration": false}));
    let whole = calc("stegmaier", &lances);
    let one = json!({"mass_flow_kg_h": 75, "start_velocity_m_s": null, "gas_flow_nm3_h": n(&whole["gas_flow_nm3_h"]) / 6.0, "route": [{"horizontal_m": 6, "diameter_mm": 42}]});
    let (one, last) = (calc("stegmaier", &with(&lances, one)), &whole["profile"][1]);
    assert_near(n(&last["inlet_pressure_pa"]) - n(&last["outlet_pressure_pa"]), 1e5 * n(&one["total_bar"]), 1e-6);
    assert!(notes(&whole).contains(&"splits_evenly") && whole["status"] == "ok");
    let route = |count: u32| json!({"route": [{"horizontal_m": 50}, {"horizontal_m": 4, "diameter_mm": 42, "branches": count}, {"horizontal_m": 2}]});
    assert_near(n(&calc("stegmaier", &with(&lances, route(6)))["total_bar"]), n(&whole["total_bar"]), 1e-6);
    assert!(codes(&calc("stegmaier", &with(&lances, route(5)))).contains(&"bore_narrows"));
    let open = json!({"method": "stegmaier", "max_pressure_bar": 0.5, "diameter_mm": null, "start_velocity_m_s": null});
    assert!(n(&calc("size", &with(&lances, open))["best"]["diameter_mm"]) <= 42.0 * 6f64.sqrt() / 0.97);
}

#[test]
fn the_filter_serves_the_way_with_the_most_gas_and_a_list_of_names_is_no_name() {
    let route = json!([{"horizontal_m": 30}, {"horizontal_m": 80, "bends_90": 3, "destination": "A"},
        {"horizontal_m": 20, "destination": "B", "diameter_mm": 132.5, "added_gas_nm3_h": 350}]);
    let mut plant = with(
        &example("plant"),
        json!({"route": route, "filter": true, "end_velocity_m_s": null, "gas_flow_nm3_h": 950}),
    );
    let area = |way: Option<&str>| n(&calc("plant", &with(&plant, json!({"way": way})))["filter"]["area_m2"]);
    assert!(area(None) == area(Some("B")) && area(None) > 1.3 * area(Some("A")));
    plant["route"][0]["destination"] = "A, B".into();
    assert!(try_calc("plant", &plant).unwrap_err().to_string().contains("Put | between"));
}
