//! The server while it is busy, and when it is told to stop.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::json;

use crate::program::{Server, example, problem};

const CALLS: &str = r#"{"calls": [{"function": "VT_ALTITUDE", "args": [0]}]}"#;

/// A request that the server has admitted, and whose body it now waits for.
fn under_way(server: &Server) -> BufReader<TcpStream> {
    let mut stream = BufReader::new(TcpStream::connect(server.http.replace("http://localhost", "127.0.0.1")).unwrap());
    let head = "POST /v1/cells HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nExpect: 100-continue";
    write!(stream.get_mut(), "{head}\r\nContent-Length: {}\r\n\r\n", CALLS.len()).unwrap();
    let mut line = String::new();
    stream.read_line(&mut line).unwrap();
    assert!(line.contains("100 Continue"), "{line}");
    stream
}

fn rest_of(mut stream: BufReader<TcpStream>, body: &str) -> String {
    let mut answer = String::new();
    stream.get_mut().write_all(body.as_bytes()).unwrap();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

#[test]
fn overload_answers_503_while_health_and_single_cases_go_on() {
    let server = Server::start(&["--workers", "1", "--queue", "1"]);
    let waiting = [under_way(&server), under_way(&server)];
    let refused = server.post("/v1/cells").body(CALLS).send().unwrap();
    assert!(refused.headers().contains_key("retry-after"));
    assert_eq!(problem(refused, 503)["code"], "overloaded");
    assert_eq!(server.get("/health").send().unwrap().status(), 200);
    assert_eq!(server.send("/v1/calc/siegel", &example("siegel")).status(), 200);
    assert!(waiting.map(|stream| rest_of(stream, CALLS)).iter().all(|answer| answer.contains("1.01325")));
    assert_eq!(server.post("/v1/cells").body(CALLS).send().unwrap().status(), 200);
}

#[test]
fn the_deadline_ends_a_stalled_upload_and_long_work() {
    let server = Server::start(&["--deadline", "1"]);
    assert!(rest_of(under_way(&server), "").contains("408 Request Timeout"));
    let route = [json!({"horizontal_m": 990})];
    let input = json!({"material": "Wheat", "mass_flow_kg_h": 100, "end_velocity_m_s": 25, "diameter_mm": 200, "max_step_m": 0.01, "route": route});
    let cases = vec![json!({"method": "siegel", "input": input}); 20_000];
    assert_eq!(problem(server.send("/v1/reports", &json!({"cases": cases})), 503)["code"], "deadline_exceeded");
}

#[cfg(unix)]
#[test]
fn shutdown_finishes_the_requests_under_way() {
    let mut server = Server::start(&[]);
    let stream = under_way(&server);
    let stop = format!("kill -TERM {}", server.process.id());
    assert!(std::process::Command::new("sh").args(["-c", &stop]).status().unwrap().success());
    while server.get("/health").send().is_ok() {}
    assert!(rest_of(stream, CALLS).contains("1.01325"));
    assert!(server.process.wait().unwrap().success());
}
