//! The web page, what Excel loads, and the routes that need no key.

use axum::extract::{Request, State};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use serde::Deserialize;
use serde_json::json as object;
use vtcalc_addin::excel::{self, Naming};
use vtcalc_addin::web;

use super::address::{Parameters, Segments};
use super::answer::json;
use super::shapes;
use crate::guard;
use crate::problem::{self, Language};

/// Excel keeps what it may, and a page must not outlive its server's version.
const FRESH: (header::HeaderName, &str) = (header::CACHE_CONTROL, "no-cache");
const OPEN: (header::HeaderName, &str) = (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*");

#[derive(Deserialize)]
pub struct NamingQuery {
    namespace: Option<bool>,
}

impl NamingQuery {
    fn naming(&self) -> Naming {
        if self.namespace == Some(true) { Naming::Namespace } else { Naming::Plain }
    }
}

/// Whether the server is alive
#[utoipa::path(get, path = "/health", tag = "Catalog", responses((status = 200, description = "It is", body = shapes::Health)))]
pub async fn health(State(state): State<crate::State>) -> Response {
    json(object!({"status": "ok", "version": vtcalc_model::VERSION, "api_key_required": state.settings.api_key.is_some()}).to_string())
}

pub async fn web_page() -> impl IntoResponse {
    (
        [FRESH, (header::CONTENT_SECURITY_POLICY, "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'")],
        Html(web::page(false)),
    )
}

/// Excel on the web shows it in a frame, and office.js loads further scripts of its own: no policy is set.
pub async fn pane() -> impl IntoResponse {
    ([FRESH], Html(web::page(true)))
}

pub async fn asset(Segments(file): Segments<String>, language: Language) -> Response {
    match web::asset(&file) {
        Some((media_type, bytes)) => {
            ([(header::CONTENT_TYPE, media_type)], Some([FRESH]).filter(|_| media_type != "image/png"), bytes)
                .into_response()
        }
        None => problem::not_found(language).await.into_response(),
    }
}

/// The manifest names each language's file by its `lang`, so the browser's language does not count here.
pub async fn metadata(Parameters(query): Parameters<NamingQuery>, request: Request) -> impl IntoResponse {
    let lang = Language::of(request.uri(), &axum::http::HeaderMap::new());
    ([FRESH, OPEN], json(excel::metadata(lang, query.naming())))
}

pub async fn preflight() -> impl IntoResponse {
    let allowed = [
        ("access-control-allow-methods", "GET"),
        ("access-control-allow-headers", "*"),
        ("access-control-allow-private-network", "true"),
    ];
    (StatusCode::NO_CONTENT, [OPEN], allowed)
}

pub async fn manifest(
    State(state): State<crate::State>,
    Parameters(query): Parameters<NamingQuery>,
    request: Request,
) -> impl IntoResponse {
    let settings = &state.settings;
    let host = guard::host(&request).unwrap_or("localhost");
    let origin = settings.public_url.clone().unwrap_or_else(|| match settings.https_port {
        Some(port) => {
            format!("https://{}:{port}", if settings.loopback { "localhost" } else { guard::host_name(host) })
        }
        None => format!("https://{host}"),
    });
    ([FRESH, (header::CONTENT_TYPE, "application/xml; charset=utf-8")], excel::manifest(&origin, query.naming()))
}
