//! The routes. None of them knows any one calculation.

mod address;
mod answer;
mod calculations;
mod download;
mod files;
mod pages;
pub mod shapes;
mod sheet_view;

use std::sync::LazyLock;

use axum::Router;
use axum::response::Response;
use axum::routing::{get, post};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use vtcalc_model::Calculation;

use crate::State;
use crate::problem::Language;
use address::Parameters;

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
        .route("/openapi.json", get(document))
        .route("/addin/manifest.xml", get(pages::manifest))
        .route("/addin/pane.html", get(pages::pane))
        .route("/addin/functions.json", get(pages::metadata).options(pages::preflight))
        .route("/addin/{*file}", get(pages::asset))
}

async fn document() -> Response {
    static DOCUMENT: LazyLock<String> = LazyLock::new(specification);
    answer::json(DOCUMENT.as_str())
}
