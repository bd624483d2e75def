//! The routes. None of them knows any one calculation.

mod calculations;
mod download;
mod files;
mod pages;
pub mod shapes;
mod sheet_view;

use axum::Router;
use axum::extract::{FromRequestParts, Query};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use vtcalc_model::{Calculation, Code, Error, say};

use crate::State;
use crate::problem::{Language, Problem};

type Answer = Result<Response, Problem>;

/// The routes that the OpenAPI document describes. `/v1/calc/{id}` gets one operation for each calculation there.
pub fn api() -> OpenApiRouter<State> {
    let own_route = |router: OpenApiRouter<State>, calculation: &'static Calculation| {
        let handler = move |axum::extract::State(state), Parameters(units), Language(lang), body| {
            calculations::calculate(calculation, state, (lang, units), body)
        };
        router.route(&format!("/v1/calc/{}", calculation.id), post(handler))
    };
    (vtcalc_catalog::all().iter().fold(OpenApiRouter::new(), own_route))
        .route("/v1/calc/{id}", post(calculations::calculate_by_name))
        .routes(routes!(calculations::cells))
        .routes(routes!(calculations::view))
        .routes(routes!(calculations::table))
        .routes(routes!(calculations::functions))
        .routes(routes!(calculations::materials))
        .routes(routes!(files::import))
        .routes(routes!(files::run))
        .routes(routes!(sheet_view::sheet_view))
        .routes(routes!(files::report))
        .routes(routes!(files::template))
        .routes(routes!(pages::health))
}

/// The OpenAPI document, as `openapi/openapi.json` holds it.
pub fn specification() -> String {
    crate::openapi::document(api().into_openapi()).to_pretty_json().unwrap_or_default() + "\n"
}

pub fn pages() -> Router<State> {
    Router::new()
        .route("/", get(pages::web_page))
        .route("/openapi.json", get(pages::specification))
        .route("/addin/manifest.xml", get(pages::manifest))
        .route("/addin/pane.html", get(pages::pane))
        .route("/addin/functions.json", get(pages::metadata).options(pages::preflight))
        .route("/addin/{*file}", get(pages::asset))
}

fn json(body: impl Into<axum::body::Body>) -> Response {
    ([(header::CONTENT_TYPE, header::HeaderValue::from_static("application/json"))], body.into()).into_response()
}

/// A query string or a path, whose refusal is a problem document too.
struct Parameters<T>(T);
struct Segments<T>(T);

fn bad_address(parts: &Parts, cause: String) -> Problem {
    let message = say!("The address cannot be read ({cause}).", cause = cause.chars().take(300).collect::<String>());
    Problem::of(&Error::new(Code::InvalidValue, message), Language::of(&parts.uri, &parts.headers))
        .with_status(StatusCode::BAD_REQUEST)
}

impl<T: serde::de::DeserializeOwned, S: Sync> FromRequestParts<S> for Parameters<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Parameters<T>, Problem> {
        Query::try_from_uri(&parts.uri)
            .map(|Query(query)| Parameters(query))
            .map_err(|rejection| bad_address(parts, rejection.body_text()))
    }
}

impl<T: serde::de::DeserializeOwned + Send, S: Send + Sync> FromRequestParts<S> for Segments<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Segments<T>, Problem> {
        let path = axum::extract::Path::from_request_parts(parts, state).await;
        path.map(|path| Segments(path.0)).map_err(|rejection| bad_address(parts, rejection.body_text()))
    }
}
