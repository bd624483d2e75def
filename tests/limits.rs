//! Each limit refuses by name, under a cap on memory and time.
#![cfg(target_os = "linux")]

use std::io::{Cursor, Write};

use serde_json::{Value as Json, json};

use crate::program::{Folder, Server, example, example_workbook, part_of_archive, parts_of_archive, problem, with};

#[track_caller]
fn assert_refused(arguments: &[&str], content: &[u8], words: &str) {
    let folder = Folder::new();
    folder.write("input", content);
    let (ended, megabytes) = folder.run_capped(&[arguments, &["input"]].concat());
    ended.refused(words);
    assert!(megabytes < 300, "{words}: {megabytes} MB");
}

#[test]
fn a_case_beyond_a_limit() {
    let line = |changes| ("siegel", with(example("siegel"), changes));
    let sweep = |changes| ("sweep", with(example("sweep"), changes));
    for ((id, case), limit) in [
        (line(json!({"route": vec![json!({"horizontal_m": 1}); 2001]})), "2,000 rows"),
        (line(json!({"route": vec![json!({"horizontal_m": 10_001}); 2]})), "20 km"),
        (line(json!({"route": [{"horizontal_m": 19_000}], "max_step_m": 0.1})), "100,000"),
        (
            sweep(
                json!({"x_field": "end_velocity_m_s", "x_points": 1000, "y_field": "mass_flow_kg_h", "y_points": 1000, "x_from": 20, "x_to": 30, "y_from": 1000, "y_to": 2000}),
            ),
            "10,000",
        ),
        (
            sweep(
                json!({"route": [{"horizontal_m": 900}], "max_step_m": 0.01, "x_field": "end_velocity_m_s", "x_points": 1000, "x_from": 20, "x_to": 30}),
            ),
            "limit",
        ),
    ] {
        assert_refused(&["calc", id], case.to_string().as_bytes(), limit);
    }
    assert_refused(&["calc", "siegel"], format!("{{\"route\":{}", "[".repeat(1_000_000)).as_bytes(), "128 levels");
    assert_refused(&["calc", "siegel"], &vec![b' '; 17 << 20], "16 MB");
}

/// A bundled workbook in which `marker` is followed by `repeats` times the filler.
fn inflated(workbook: &str, part: &str, marker: &str, filler: &str, repeats: usize) -> Vec<u8> {
    let (source, mut zip) =
        (std::fs::read(example_workbook(workbook)).unwrap(), zip::ZipWriter::new(Cursor::new(vec![])));
    for name in parts_of_archive(&source).into_iter().filter(|name| !name.ends_with(".png")) {
        zip.start_file(&name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        let text = part_of_archive(&source, &name);
        let (head, tail) = text.split_at(if name == part { text.find(marker).unwrap() } else { 0 });
        zip.write_all(head.as_bytes()).unwrap();
        (0..if name == part { repeats } else { 0 }).for_each(|_| zip.write_all(filler.as_bytes()).unwrap());
        zip.write_all(tail.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_that_unpacks_to_a_vast_size() {
    let file = inflated("siegel_english.xlsx", "xl/worksheets/sheet1.xml", "</sheetData>", &" ".repeat(1 << 20), 501);
    assert_refused(&["run"], &file, "500 MB");
}

#[test]
fn a_workbook_that_spreads_to_a_vast_size() {
    let rows = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000" office:value-type="float" office:value="1"/></table:table-row>"#;
    assert_refused(&["run"], &inflated("missing_mass_flow.ods", "content.xml", "</table:table>", rows, 1), "limit of");
    let spaces = r#"<table:table-row><table:table-cell office:value-type="string"><text:p><text:s text:c="2000000000"/></text:p></table:table-cell></table:table-row>"#;
    assert_refused(
        &["run"],
        &inflated("missing_mass_flow.ods", "content.xml", "</table:table>", spaces, 4),
        "limit of",
    );
}

#[test]
fn a_file_or_a_list_beyond_its_limit() {
    assert_refused(&["run"], &vec![b'x'; 51 << 20], "50 MB");
    let header = "Method;Material;Mass flow [kg/h];End velocity [m/s];Bore [mm];Horizontal length [m]\n";
    assert_refused(
        &["run"],
        (header.to_owned() + &"siegel;Wheat;900;25;80;50\n".repeat(100_001)).as_bytes(),
        "100,000 cases",
    );
}

#[test]
fn a_request_beyond_a_limit() {
    let server = Server::start(&[]);
    let names = |response, words: &str| assert!(problem(response, 413)["detail"].as_str().unwrap().contains(words));
    names(server.send("/v1/cells", &json!({"calls": vec![json!({"function": "VT_HELP"}); 10_001]})), "10,000");
    // A client that is still sending must get the reason too, each time.
    for _ in 0..10 {
        names(server.post("/v1/cells").body(vec![b' '; 17 << 20]).send().unwrap(), "16 MB");
    }
    names(server.post("/v1/workbooks/run").body(vec![b'x'; 51 << 20]).send().unwrap(), "50 MB");

    let heavy = json!({"function": "VT_SIEGEL", "args": ["Wheat", 100, 25, 200, [[990]], null, "max_step_m=0.01"]});
    let answer: Json = server.send("/v1/cells", &json!({"calls": vec![heavy; 3000]})).json().unwrap();
    let results = answer["results"].as_array().unwrap();
    assert!(results.iter().any(|result| result["value"].is_number()));
    assert!(results.iter().any(|result| result["error"]["code"] == "batch_limit_exceeded"));
}
