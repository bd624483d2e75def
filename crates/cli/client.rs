//! Lets a server do the work, for `--server`.

use std::time::Duration;

use reqwest::blocking::{Client as Http, Response};
use reqwest::{Certificate, StatusCode, Url};
use vtcalc_jobs::{Format, bundle};
use vtcalc_model::{Units, limits, say};
use vtcalc_server::certificate;

use crate::args::{Head, Remote, lang, units};
use crate::{Failure, Outcome, files};

const BUSY_TRIES: usize = 4;

/// The JSON, and the file.
pub type Both = (Option<Vec<u8>>, Option<Vec<u8>>);

pub struct Client<'a> {
    http: Http,
    server: &'a str,
    api_key: Option<&'a str>,
}

impl<'a> Client<'a> {
    /// `None` without `--server`.
    pub fn of(remote: &'a Remote) -> Outcome<Option<Client<'a>>> {
        let Some(server) = remote.server.as_deref() else { return Ok(None) };
        let is_local = is_on_this_computer(server);
        let own = is_local.then(|| std::fs::read_to_string(certificate::path(&files::home())).ok()).flatten();
        let mut pem = own.map(|own| certificate::public_part(&own).as_bytes().to_vec()).unwrap_or_default();
        pem.extend(remote.cacert.as_deref().map(|path| files::read(path, limits::MB)).transpose()?.unwrap_or_default());
        let builder = Http::builder()
            .connect_timeout(Duration::from_secs(10))
            .timeout(Duration::from_secs(600))
            .redirect(reqwest::redirect::Policy::none());
        let builder = if is_local { builder.no_proxy() } else { builder };
        let http = Certificate::from_pem_bundle(&pem).and_then(|trusted| builder.tls_certs_merge(trusted).build());
        Ok(Some(Client {
            http: http.map_err(|error| unreachable(server, &error))?,
            server,
            api_key: remote.api_key.as_deref(),
        }))
    }

    /// A server of release 0.1 would leave such a head out, or refuse it without saying why.
    pub fn check_takes(&self, head: &Head) -> Outcome {
        if !head.is_more_than_project() {
            return Ok(());
        }
        let document = self.http.get(format!("{}/openapi.json", self.server)).send().and_then(Response::bytes);
        let document = document.map_err(|error| unreachable(self.server, &error))?;
        let document: serde_json::Value = serde_json::from_slice(&document).unwrap_or_default();
        match document.pointer("/components/schemas/ReportRequest/properties") {
            Some(fields) if fields.get("company").is_none() => Err(Failure::new(say!(
                "The server at {server} is older than this program, and takes only --project for a sheet's head. Update it, or leave out --server.",
                server = self.server
            ))),
            _ => Ok(()),
        }
    }

    /// The JSON and the sheets, from one request. Where every case failed there are no sheets. A server of release 0.1
    /// gives the sheets alone.
    pub fn post_for_both(&self, route: &str, query: &[(&str, &str)], body: &[u8], format: Format) -> Outcome<Both> {
        let query = [query, &[("format", format.ending()), ("bundle", "true")]].concat();
        let (is_bundle, bytes) = self.send(route, &query, body)?;
        if !is_bundle {
            return Ok((None, Some(bytes)));
        }
        let part = |name: &str| bundle::part(&bytes, name, bytes.len());
        Ok((part(bundle::JSON)?, part(&bundle::sheets_name(format))?))
    }

    pub fn post(&self, route: &str, query: &[(&str, &str)], body: &[u8]) -> Outcome<Vec<u8>> {
        Ok(self.send(route, query, body)?.1)
    }

    /// Whether the answer is a bundle, and its bytes.
    fn send(&self, route: &str, query: &[(&str, &str)], body: &[u8]) -> Outcome<(bool, Vec<u8>)> {
        let media_type =
            if route.starts_with("/v1/workbooks") { "application/octet-stream" } else { "application/json" };
        let send = || {
            let request = self
                .http
                .post(format!("{}{route}", self.server))
                .query(query)
                .query(&Vec::from_iter((units() == Units::Us).then_some(("units", "us"))))
                // Which add-in a workbook is for is settled on this side.
                .query(&[("addin", "office")])
                .header("accept-language", lang().code())
                .header("content-type", media_type);
            let response = self
                .api_key
                .iter()
                .fold(request, |request, key| request.bearer_auth(key))
                .body(body.to_vec())
                .send()?;
            let is_bundle = response.headers().get("content-type").is_some_and(|kind| kind == bundle::MEDIA_TYPE);
            Ok((response.status(), is_bundle, response.bytes()?.to_vec()))
        };
        let mut tries = 1;
        loop {
            let (status, is_bundle, bytes) = send().map_err(|error| unreachable(self.server, &error))?;
            if status.is_success() {
                return Ok((is_bundle, bytes));
            }
            let problem: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
            if status == StatusCode::SERVICE_UNAVAILABLE && problem["code"] == "overloaded" && tries < BUSY_TRIES {
                tries += 1;
                std::thread::sleep(Duration::from_secs(1));
                continue;
            }
            return Err(match (problem["detail"].as_str(), problem["code"].as_str()) {
                (Some(detail), Some(code)) => Failure::refusal(detail, code, problem["field"].as_str()),
                _ => Failure::new(say!(
                    "{server} answers {status}. Is it a vtcalc server?",
                    server = self.server,
                    status = status.to_string()
                )),
            });
        }
    }
}

/// Such a server is reached without the company's proxy, and its own certificate is trusted.
fn is_on_this_computer(server: &str) -> bool {
    Url::parse(server).is_ok_and(|url| url.host_str().is_some_and(vtcalc_server::is_local))
}

fn unreachable(server: &str, error: &reqwest::Error) -> Failure {
    let cause = std::iter::successors(Some(error as &dyn std::error::Error), |error| error.source())
        .last()
        .map(ToString::to_string)
        .unwrap_or_default();
    Failure::new(say!(
        "The server at {server} cannot be reached ({cause}). Start it with “vtcalc serve”, or leave out --server.",
        server,
        cause
    ))
}

/// Whether a vtcalc server answers on this port of this computer.
pub fn is_running(port: u16) -> bool {
    let health = Http::builder()
        .no_proxy()
        .timeout(Duration::from_secs(2))
        .build()
        .and_then(|http| http.get(format!("http://127.0.0.1:{port}/health")).send()?.text());
    health.is_ok_and(|text| text.contains("api_key_required"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_host_says_whether_a_server_is_on_this_computer() {
        for url in ["http://localhost:8470", "https://LOCALHOST", "http://127.0.0.1:1", "http://[::1]:8470"] {
            assert!(super::is_on_this_computer(url), "{url}");
        }
        for url in ["https://localhost.example.com", "http://127.example.com", "http://localhost@example.com"] {
            assert!(!super::is_on_this_computer(url), "{url}");
        }
    }
}
