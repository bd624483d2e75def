//! What a customer reads on a result sheet. Figures are those of the same case's JSON.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value as Json, json};

use crate::program::{Server, example, with};

type Rows = Vec<Vec<String>>;

/// The texts of each sheet's rows, without the row and the column of keys.
fn sheets(server: &Server, query: &str, cases: Json) -> Vec<Rows> {
    let response = server.send(&format!("/v1/reports?{query}"), &json!({"cases": cases}));
    assert_eq!(response.status(), 200, "{:?}", response.text());
    let texts = |row: &[Data]| {
        row[1..].iter().map(|cell| cell.to_string().replace('\u{a0}', " ")).filter(|text| !text.is_empty()).collect()
    };
    let shown = |row: &&[Data]| !row[0].to_string().starts_with("table=");
    let all = Xlsx::new(Cursor::new(response.bytes().unwrap())).unwrap().worksheets().into_iter();
    all.filter(|sheet| sheet.0 != "vtcalc_data")
        .map(|sheet| sheet.1.rows().skip(1).filter(shown).map(texts).collect())
        .collect()
}

fn sheet(server: &Server, id: &str, input: &Json) -> Rows {
    sheets(server, "", json!([{"method": id, "input": input}])).remove(0)
}

/// What follows the first such label in its row.
#[track_caller]
fn beside<'a>(rows: &'a Rows, label: &str) -> &'a [String] {
    let found = rows
        .iter()
        .find_map(|row| Some(&row[row.iter().position(|text| text == label)? + 1..]).filter(|rest| !rest.is_empty()));
    found.unwrap_or_else(|| panic!("no {label} in {rows:?}"))
}

#[test]
fn the_first_page_has_duty_pipe_pressure_and_motor() {
    let (server, input) = (Server::start(&[]), example("plant"));
    let result: Json = server.send("/v1/calc/plant", &input).json().unwrap();
    let rows = sheet(&server, "plant", &input);
    let page: Rows = rows.into_iter().take_while(|row| *row != ["Details"]).collect();
    assert_eq!(beside(&page, "Solid")[0], "Wheat");
    assert_eq!(beside(&page, "Route")[0], "68 m level, 18 m up, 2 × 90°");
    assert_eq!(beside(&page, "Pipe")[0], "DN100 (bore 107.9 mm)");
    assert_eq!(beside(&page, "Pressure loss")[0], format!("{:.2} bar", result["line"]["total_bar"].as_f64().unwrap()));
    let [low, high] = ["low_bar", "high_bar"].map(|name| result["line"][name].as_f64().unwrap());
    assert!(beside(&page, "Range of the methods")[0].starts_with(&format!("{low:.2} to {high:.2} bar")));
    assert_eq!(beside(&page, "Motor")[0], format!("{} kW", result["motor_kw"]));
    assert!(beside(&page, "Leakage")[0].ends_with("included"));
}

#[test]
fn no_motor_stands_without_a_word_on_missing_leakage() {
    let server = Server::start(&[]);
    let cases = [
        ("siegel", json!({}), true),
        ("capacity", json!({}), true),
        ("plant", json!({"rotary_valve": false}), true),
        ("blower", json!({"leakage_nm3_h": 0}), true),
        ("size", json!({"rotary_valve": false}), true),
        ("size", json!({}), false),
        ("plant", json!({}), false),
        ("blower", json!({}), false),
    ];
    for (id, changes, is_missing) in cases {
        let rows = sheet(&server, id, &with(example(id), changes));
        let has =
            |row: &Vec<String>, words: &[&str]| row.iter().any(|text| words.iter().any(|word| text.starts_with(word)));
        let motors: Vec<_> = rows.windows(2).filter(|pair| has(&pair[0], &["Motor", "Next standard motor"])).collect();
        // The table of equipment names its motor in a row of its own, which says so itself.
        let (listed, motors): (Vec<_>, Vec<_>) =
            motors.into_iter().partition(|pair| pair[0].iter().any(|text| text.contains("at the shaft, and")));
        assert!(listed.is_empty() || !is_missing, "{id}");
        assert!(
            !motors.is_empty() && motors.iter().all(|pair| has(&pair[1], &["Without leakage"]) == is_missing),
            "{id}"
        );
    }
}

#[test]
fn variants_stand_side_by_side_with_what_differs() {
    let case = |name, changes| json!({"name": name, "method": "plant", "input": with(example("plant"), changes)});
    let cases = json!([case("A", json!({})), case("B", json!({"diameter_mm": "DN125", "altitude_m": 800}))]);
    let summary = sheets(&Server::start(&[]), "", cases).remove(0);
    assert!(summary.contains(&vec!["A".into(), "B".into()]));
    assert_eq!(beside(&summary, "Pipe"), ["DN100 (bore 107.9 mm)", "DN125 (bore 132.5 mm)"]);
    assert_eq!(beside(&summary, "Altitude"), ["0 m", "800 m"]);
}

#[test]
fn no_sheet_shows_a_key_or_an_unexplained_word() {
    let server = Server::start(&["--deadline", "600"]);
    let all = vtcalc_catalog::all();
    let cases: Json =
        all.iter().map(|calculation| json!({"method": calculation.id, "input": example(calculation.id)})).collect();
    let fields = all.iter().flat_map(|calculation| calculation.inputs.iter().chain(calculation.outputs.iter()));
    let keys: Vec<&str> =
        fields.map(|field| field.name).chain(all.iter().map(|c| c.id)).filter(|key| key.contains('_')).collect();
    for (query, word, term) in [("lang=en", "manual", "The manual"), ("lang=de", "Handbuch", "Das Handbuch")] {
        for chunk in cases.as_array().unwrap().chunks(vtcalc_report::DETAILED_CASES) {
            for rows in sheets(&server, query, json!(chunk)).iter().skip(1) {
                let texts: Vec<&String> = rows.iter().flatten().collect();
                let has_key = |text: &&&String| {
                    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| keys.contains(&word))
                };
                assert_eq!(texts.iter().find(has_key), None);
                assert!(
                    !texts.iter().any(|text| text.contains(word)) || texts.iter().any(|text| *text == term),
                    "{}",
                    texts[0]
                );
            }
        }
    }
}
