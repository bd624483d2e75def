//! Reads what a request's address holds.

use axum::extract::{FromRequestParts, Query};
use axum::http::StatusCode;
use axum::http::request::Parts;
use vtcalc_model::{Code, Error, say};

use crate::problem::{Language, Problem};

/// A query string or a path, whose refusal is a problem document too.
pub struct Parameters<T>(pub T);
pub struct Segments<T>(pub T);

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
