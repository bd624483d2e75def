//! Who may call the server, and what its log holds.

use serde_json::json;

use crate::program::{Folder, KEY, Server, example, problem, with};

#[test]
fn on_loopback_a_foreign_host_or_origin_is_refused() {
    let server = Server::start(&[]);
    for host in ["other.example", "localhost.other.example:80", "127.0.0.1.other.example"] {
        for path in ["/", "/v1/materials"] {
            assert_eq!(problem(server.get(path).header("host", host).send().unwrap(), 403)["code"], "foreign_host");
        }
    }
    let from = |origin: &str| server.post("/v1/calc/siegel").header("origin", origin).json(&example("siegel")).send();
    for origin in ["https://other.example", "http://localhost:1", "null"] {
        assert_eq!(problem(from(origin).unwrap(), 403)["code"], "cross_origin");
    }
    assert_eq!(from(&server.http).unwrap().status(), 200);
}

#[test]
fn beyond_this_computer_a_key_is_required() {
    let folder = Folder::new();
    folder.run(&["serve", "--port", "0", "--host", "0.0.0.0"]).refused("API key");
    folder.run(&["serve", "--port", "0", "--public-url", "https://vtcalc.example"]).refused("API key");
    folder.run(&["serve", "--port", "0", "--api-key", "short"]).refused("16");
}

#[test]
fn a_key_guards_the_api_but_not_what_excel_must_load() {
    let server = Server::start(&["--api-key", KEY, "--public-url", "https://vtcalc.example"]);
    let materials = || server.get("/v1/materials");
    for request in [materials(), materials().bearer_auth("wrong"), materials().header("x-api-key", &KEY[1..])] {
        assert_eq!(problem(request.send().unwrap(), 401)["code"], "api_key_required");
    }
    for request in [materials().bearer_auth(KEY), materials().header("x-api-key", KEY).header("host", "vtcalc.example")]
    {
        assert_eq!(request.send().unwrap().status(), 200);
    }
    let metadata = server.get("/addin/functions.json").header("origin", "https://excel.example").send().unwrap();
    assert_eq!(
        (metadata.status().as_u16(), &metadata.headers()["access-control-allow-origin"]),
        (200, &"*".parse().unwrap())
    );
    let pane = server.get("/addin/pane.html").send().unwrap();
    assert!(pane.status() == 200 && !pane.headers().contains_key("x-frame-options"));
    assert!(
        server.get("/addin/manifest.xml").send().unwrap().text().unwrap().contains("https://vtcalc.example/addin/")
    );
}

#[test]
fn a_company_certificate_is_served() {
    let issuer = Server::start(&[]);
    let certificate = issuer.folder.path("home/localhost.pem").display().to_string();
    let server = Server::start(&["--cert", &certificate, "--key", &certificate, "--api-key", KEY]);
    server.folder.write("case.json", example("siegel").to_string());
    let call = ["calc", "siegel", "case.json", "--server", &server.https, "--api-key", KEY];
    server.folder.run(&call).refused("certificate");
    server.folder.run(&[&call[..], &["--cacert", &certificate]].concat()).ok();
}

#[test]
fn the_log_holds_no_key_and_no_case() {
    let server = Server::start(&["--verbose", "--api-key", KEY]);
    let case = with(example("siegel"), json!({"material": "Secretium"}));
    for path in ["/v1/calc/siegel?project=Secretium", "/v1/calc/Secretium", "/Secretium", "/v1/workbooks/run"] {
        for key in [KEY, "Secretium-as-a-key"] {
            server.post(path).bearer_auth(key).json(&case).send().unwrap();
        }
    }
    let log = server.log();
    assert!(log.contains("POST /v1/calc/siegel 422") && !log.contains("Secretium") && !log.contains(KEY), "{log}");
}
