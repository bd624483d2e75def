//! Who may call: the Host and Origin checks, and the API key. It also writes the log, which holds neither keys nor cases.

use std::net::IpAddr;
use std::time::Instant;

use axum::extract::{MatchedPath, Request};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use subtle::ConstantTimeEq;
use vtcalc_model::t;

use crate::problem::{Language, Problem};
use crate::{Settings, State};

pub async fn guard(axum::extract::State(state): axum::extract::State<State>, request: Request, next: Next) -> Response {
    // The route's pattern, and never the path or the query, which a client fills as it likes.
    let (started, method, route) =
        (Instant::now(), request.method().clone(), request.extensions().get::<MatchedPath>().cloned());
    let mut response = match admit(&state.settings, &request) {
        Ok(()) => next.run(request).await,
        Err(problem) => problem.into_response(),
    };
    response.headers_mut().insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    let (status, route) = (response.status().as_u16(), route.as_ref().map_or("-", MatchedPath::as_str));
    if status >= 500 || status == 401 || status == 403 {
        tracing::warn!("{method} {route} {status}");
    } else {
        tracing::info!("{method} {route} {status} {} ms", started.elapsed().as_millis());
    }
    response
}

/// The host and port that a request was sent to.
pub fn host(request: &Request) -> Option<&str> {
    request
        .headers()
        .get(header::HOST)
        .and_then(|host| host.to_str().ok())
        .or(request.uri().authority().map(Authority::as_str))
}

pub fn host_name(authority: &str) -> &str {
    authority
        .rsplit_once(':')
        .filter(|(_, port)| port.bytes().all(|byte| byte.is_ascii_digit()))
        .map_or(authority, |(name, _)| name)
}

fn authority(url: &str) -> &str {
    url.split_once("://").map_or("", |(_, rest)| rest.split('/').next().unwrap_or_default())
}

/// Whether a host name or address means this computer.
pub fn is_local(name: &str) -> bool {
    name.eq_ignore_ascii_case("localhost")
        || name.trim_matches(['[', ']']).parse::<IpAddr>().is_ok_and(|address| address.is_loopback())
}

fn admit(settings: &Settings, request: &Request) -> Result<(), Problem> {
    let refuse =
        |status, code, detail| Err(Problem::new(status, code, detail, Language::of(request.uri(), request.headers())));
    let (host, public) = (host(request).unwrap_or_default(), settings.public_url.as_deref().map(authority));
    // A web page can point its own name at 127.0.0.1. It then still sends that name.
    if settings.loopback
        && !is_local(host_name(host))
        && !public.is_some_and(|public| host_name(public).eq_ignore_ascii_case(host_name(host)))
    {
        let detail = t("This server answers only to localhost. Behind a proxy, start it with --public-url.");
        return refuse(StatusCode::FORBIDDEN, "foreign_host", detail);
    }
    if !request.uri().path().starts_with("/v1/") {
        return Ok(());
    }
    let header = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
    if header("origin")
        .map(authority)
        .is_some_and(|origin| origin.is_empty() || !origin.eq_ignore_ascii_case(host) && Some(origin) != public)
    {
        return refuse(StatusCode::FORBIDDEN, "cross_origin", t("Pages from other origins may not call this API."));
    }
    let bearer = || {
        header("authorization")?
            .split_once(' ')
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
            .map(|(_, key)| key.trim())
    };
    match &settings.api_key {
        Some(key)
            if !bool::from(
                header("x-api-key").or_else(bearer).unwrap_or_default().as_bytes().ct_eq(key.as_bytes()),
            ) =>
        {
            let detail = t("This server needs a valid API key. Enter it in the pane, or send it as a bearer token.");
            refuse(StatusCode::UNAUTHORIZED, "api_key_required", detail)
        }
        _ => Ok(()),
    }
}
