//! What we write. The invariant: every workbook imports again to the cases that it was written from.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value as Json, json};
use vtcalc_model::Record;

use crate::program::{Folder, Server, example, part_of_archive, parts_of_archive, project_file, with};

const ODD_NAME: &str = "=Mühle+2";

#[track_caller]
pub fn assert_same_cases(read: &Json, written: &Json) {
    let cases = |document: &Json| -> Vec<_> {
        let case = |case: &Json| {
            let calculation = vtcalc_catalog::find(case["method"].as_str().unwrap()).unwrap();
            let input = Record::from_json(case["input"].to_string().as_bytes()).unwrap();
            (case["name"].clone(), calculation.id, json!(calculation.inputs.accept(input).unwrap()))
        };
        document["cases"].as_array().unwrap().iter().map(case).collect()
    };
    assert_eq!(cases(read).len(), cases(written).len());
    cases(read).iter().zip(cases(written)).for_each(|(read, written)| assert_eq!(*read, written));
}

fn every_example() -> Vec<Json> {
    let case = |id| json!({"name": format!("{ODD_NAME} {id}"), "method": id, "input": example(id)});
    vtcalc_catalog::all().iter().map(|calculation| case(calculation.id)).collect()
}

fn unusual_lines() -> Vec<Json> {
    let route = json!([{"length_m": 20.125, "angle_deg": 12, "diameter_mm": 83.1}, {"bends_90": 0.5, "fitting_loss": 0.4},
        {"vertical_m": -3, "added_gas_nm3_h": 40, "diameter_mm": 107.9}]);
    let changes = [
        json!({"route": route, "route_order": "from_end", "scheme": "converged", "gas": "nitrogen", "altitude_correction": false}),
        json!({"mode": "vacuum", "mass_flow_kg_h": 1234.56789012345, "end_velocity_m_s": null, "start_velocity_m_s": 21}),
        json!({"mode": "vacuum", "mass_flow_kg_h": 90000}),
        json!({"route": [{"horizontal_m": 10}, {"vertical_m": 5}, {"horizontal_m": 10, "vertical_m": 5}]}),
        json!({"route": [{"horizontal_m": 30, "bends_45": 2, "bend_kind": "short", "hose_m": 2, "equivalent_length_m": 3}]}),
        json!({"route": vec![json!({"horizontal_m": 0.5}); 300]}),
    ];
    let case = |(index, changes)| json!({"name": format!("{index}"), "method": "siegel", "input": with(example("siegel"), changes)});
    changes.into_iter().enumerate().map(case).collect()
}

#[test]
fn every_workbook_imports_again_to_the_same_cases() {
    let server = Server::start(&["--deadline", "600"]);
    let long_list = [every_example(), unusual_lines()].concat();
    let (all, unusual) = (every_example(), unusual_lines());
    for cases in all.chunks(vtcalc_report::DETAILED_CASES).chain([&unusual[..], &long_list]) {
        for (lang, live) in [("en", false), ("de", false), ("en", true), ("de", true)] {
            let request = json!({"cases": cases, "live": live, "project": ODD_NAME});
            let response = server.send(&format!("/v1/reports?lang={lang}"), &request);
            assert_eq!(response.status(), 200, "{:?}", response.text());
            let again = server.post("/v1/workbooks/run?format=json").body(response.bytes().unwrap()).send().unwrap();
            let again: Json = again.json().unwrap();
            assert_same_cases(&again, &request);
            assert_eq!(again["counts"]["incomplete"], 0);
        }
    }
}

#[test]
fn the_templates_hold_the_examples() {
    for name in vtcalc_report::templates::NAMES.into_iter().filter(|name| !name.starts_with("check")) {
        let run = Folder::new().run(&["run", project_file("templates").join(name).to_str().unwrap(), "--json"]).json();
        let count = if name.starts_with("vtcalc") { vtcalc_catalog::all().len() } else { 3 };
        assert_eq!((run["cases"].as_array().unwrap().len(), &run["counts"]["failed"]), (count, &json!(0)), "{name}");
        assert_eq!(run["counts"]["incomplete"], 0, "{name}");
    }
    let sheet = part_of_archive(&vtcalc_report::templates::get("vtcalc-de").unwrap(), "xl/worksheets/sheet2.xml");
    for wanted in [
        r#"<dataValidation type="list""#,
        r#"<dataValidation type="decimal""#,
        "<conditionalFormatting",
        "_xldudf_VT_SIEGEL(",
    ] {
        assert!(sheet.contains(wanted), "{wanted}");
    }
}

#[test]
fn a_line_sheet_has_plain_values_native_charts_and_the_blower() {
    let folder = Folder::new();
    folder.write("case.json", example("siegel").to_string());
    let result = folder.run(&["calc", "siegel", "case.json"]).json();
    for live in [&[][..], &["--live"]] {
        folder.run(&[&["calc", "siegel", "case.json", "-o", "out.xlsx", "--project", ODD_NAME], live].concat()).ok();
        let file = folder.read("out.xlsx");
        let mut book = Xlsx::new(Cursor::new(&file)).unwrap();
        let (cells, formulas) = (book.worksheet_range("case").unwrap(), book.worksheet_formula("case").unwrap());
        for text in [ODD_NAME, "OK", "Blower or vacuum pump", "Method and sources", "Profile"] {
            assert!(cells.used_cells().any(|cell| *cell.2 == Data::String(text.into())), "{text}");
        }
        for name in ["total_bar", "gas_flow_nm3_h", "loading"] {
            let is_it = |cell: &Data| matches!(cell, Data::Float(value) if (value / result[name].as_f64().unwrap() - 1.0).abs() < 1e-9);
            assert!(cells.used_cells().any(|cell| is_it(cell.2)), "{name}");
        }
        assert_eq!(formulas.used_cells().count() > 0, !live.is_empty());
        assert!(formulas.used_cells().all(|cell| !cell.2.contains("Mühle")));
        assert_eq!(parts_of_archive(&file).iter().filter(|name| name.starts_with("xl/charts/chart")).count(), 3);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn every_calculation_has_a_pdf_with_its_text() {
    let server = Server::start(&["--deadline", "600"]);
    let materials: Vec<_> = (1..=12).map(|n| json!({"name": format!("<Probe {n}>"), "d50_mm": 0.01 * f64::from(n * n), "particle_density_kg_m3": 300 * n})).collect();
    let cases = [every_example(), vec![json!({"method": "geldart", "input": {"materials": materials}})]].concat();
    for lang in vtcalc_model::Lang::ALL {
        let text_of = |cases: &[Json]| {
            let response =
                server.send(&format!("/v1/reports?lang={}", lang.code()), &json!({"cases": cases, "format": "pdf"}));
            server.folder.write("out.pdf", response.bytes().unwrap());
            String::from_utf8(server.folder.command("pdftotext").args(["out.pdf", "-"]).output().unwrap().stdout)
                .unwrap()
        };
        let text: String = cases.chunks(vtcalc_report::DETAILED_CASES).map(text_of).collect();
        for calculation in vtcalc_catalog::all() {
            assert!(text.contains(calculation.title.get(lang)), "{}", calculation.id);
        }
        for wanted in [lang.decimal("0.954".into()).as_str(), ODD_NAME, "<Probe 12>"] {
            assert!(text.contains(wanted), "{wanted}");
        }
    }
}
