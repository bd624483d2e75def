//! The routes, as a program uses them.

use serde_json::{Value as Json, json};

use crate::program::{Server, assert_printed_total, client, example, example_workbook, problem, with};

#[test]
fn the_manuals_example_over_http_and_https() {
    let server = Server::start(&[]);
    assert_printed_total(&server.send("/v1/calc/siegel", &example("siegel")).json::<Json>().unwrap()["total_bar"]);
    let certificate = reqwest::Certificate::from_pem(&server.folder.read("home/localhost.pem")).unwrap();
    let secure = client().tls_certs_only([certificate]).build().unwrap();
    let response = secure.post(format!("{}/v1/calc/siegel", server.https)).json(&example("siegel")).send().unwrap();
    assert_printed_total(&response.json::<Json>().unwrap()["total_bar"]);
}

#[test]
fn every_calculation_is_an_operation_whose_example_works() {
    let server = Server::start(&[]);
    let document: Json = server.get("/openapi.json").send().unwrap().json().unwrap();
    for calculation in vtcalc_catalog::all() {
        let path = format!("/v1/calc/{}", calculation.id);
        let example = &document["paths"][&path]["post"]["requestBody"]["content"]["application/json"]["example"];
        let result: Json = server.send(&path, example).json().unwrap();
        assert!(result["status"].is_string() && result["checks"].is_array(), "{path}: {result}");
    }
}

#[test]
fn a_refusal_names_its_field_in_the_callers_language() {
    let server = Server::start(&[]);
    let case = with(example("siegel"), json!({"route": [{"horizontal_m": 5}, {"horizontal_m": -3}]}));
    let english = problem(server.send("/v1/calc/siegel", &case), 422);
    assert_eq!((&english["code"], &english["field"]), (&json!("out_of_range"), &json!("route[1].horizontal_m")));
    let by_header = server.post("/v1/calc/siegel").header("accept-language", "de-AT,en;q=0.5").json(&case);
    for response in [by_header.send().unwrap(), server.send("/v1/calc/siegel?lang=de", &case)] {
        assert!(problem(response, 422)["detail"].as_str().unwrap().contains("Horizontale Länge"));
    }
    assert!(problem(server.send("/v1/calc/sigel", &case), 404)["detail"].as_str().unwrap().contains("siegel"));
    assert_eq!(problem(server.post("/v1/calc/siegel").body("{\"a\":").send().unwrap(), 400)["code"], "invalid_json");
    problem(server.get("/v1/calc/siegel").send().unwrap(), 405);
    problem(server.get("/v1/nothing").send().unwrap(), 404);
}

#[test]
fn the_catalog_and_the_library_are_served() {
    let server = Server::start(&[]);
    let get = |path| server.get(path).send().unwrap().json::<Json>().unwrap();
    assert_eq!(get("/v1/materials?lang=de")["materials"].as_array().unwrap().len(), 57 + 83);
    assert_eq!(get("/v1/functions")["calculations"].as_array().unwrap().len(), vtcalc_catalog::all().len());
    assert_eq!(get("/health")["status"], "ok");
}

#[test]
fn a_workbook_goes_in_and_comes_back_as_json_or_a_file() {
    let (server, file) = (Server::start(&[]), std::fs::read(example_workbook("siegel_english.xlsx")).unwrap());
    let upload = |path: &str, file: &[u8]| server.post(path).body(file.to_vec()).send().unwrap();
    let reading: Json = upload("/v1/workbooks/import", &file).json().unwrap();
    assert!(reading["cases"][0]["values"].as_array().unwrap().iter().any(|value| value["cell"] == "B12"));
    assert!(upload("/v1/workbooks/run?format=pdf", &file).bytes().unwrap().starts_with(b"%PDF-"));
    for path in ["/v1/workbooks/run", "/v1/workbooks/run?live=true&lang=de", "/v1/workbooks/import?format=xlsx"] {
        let written = upload(path, &file).bytes().unwrap();
        let again: Json = upload("/v1/workbooks/run?format=json", &written).json().unwrap();
        assert_printed_total(&again["cases"][0]["result"]["total_bar"]);
    }
    let broken = std::fs::read(example_workbook("missing_mass_flow.ods")).unwrap();
    assert!(problem(upload("/v1/workbooks/run", &broken), 422)["detail"].as_str().unwrap().contains("B12"));
}
