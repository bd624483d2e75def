//! What a route answers with.

use axum::http::header;
use axum::response::{IntoResponse, Response};

use crate::problem::Problem;

pub type Answer = Result<Response, Problem>;

pub fn json(body: impl Into<axum::body::Body>) -> Response {
    ([(header::CONTENT_TYPE, header::HeaderValue::from_static("application/json"))], body.into()).into_response()
}
