//! Errors as RFC 9457 problem documents, in the request's language.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;
use vtcalc_model::{Code, Error, Lang, Text, t};

/// How long a client should wait before it tries a busy server again, in seconds.
const RETRY_AFTER: &str = "1";

#[derive(Debug, Serialize, ToSchema)]
pub struct Problem {
    #[schema(example = "about:blank")]
    r#type: &'static str,
    title: &'static str,
    status: u16,
    /// The cause and the remedy, in the request's language.
    detail: String,
    /// Stable: programs may rely on it.
    #[schema(example = "out_of_range")]
    code: &'static str,
    /// The input at fault. Indices count from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "route[3].horizontal_m")]
    field: Option<String>,
}

impl Problem {
    pub fn new(status: StatusCode, code: &'static str, detail: Text, lang: Lang) -> Problem {
        Problem {
            r#type: "about:blank",
            title: status.canonical_reason().unwrap_or_default(),
            status: status.as_u16(),
            detail: detail.get(lang).into(),
            code,
            field: None,
        }
    }

    pub fn of(error: &Error, lang: Lang) -> Problem {
        let status = match error.code {
            Code::InvalidJson => StatusCode::BAD_REQUEST,
            Code::UnknownCalculation => StatusCode::NOT_FOUND,
            Code::DeadlineExceeded => StatusCode::SERVICE_UNAVAILABLE,
            // A limit on a field is bad input. Any other is on the size of the request.
            Code::LimitExceeded if error.field.as_deref().is_none_or(|field| field == "calls") => {
                StatusCode::PAYLOAD_TOO_LARGE
            }
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Problem {
            detail: error.text(lang),
            field: error.field.clone(),
            ..Problem::new(status, error.code.as_str(), Text::default(), lang)
        }
    }

    #[must_use]
    pub fn with_status(self, status: StatusCode) -> Problem {
        Problem { status: status.as_u16(), title: status.canonical_reason().unwrap_or_default(), ..self }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let extra = match status {
            StatusCode::SERVICE_UNAVAILABLE => Some([(header::RETRY_AFTER, RETRY_AFTER)]),
            StatusCode::UNAUTHORIZED => Some([(header::WWW_AUTHENTICATE, "Bearer")]),
            _ => None,
        };
        (
            status,
            extra,
            [(header::CONTENT_TYPE, "application/problem+json")],
            serde_json::to_vec(&self).unwrap_or_default(),
        )
            .into_response()
    }
}

/// From `?lang=`, else from `Accept-Language`.
#[derive(Clone, Copy)]
pub struct Language(pub Lang);

impl Language {
    pub fn of(uri: &Uri, headers: &HeaderMap) -> Lang {
        let asked =
            uri.query().and_then(|query| query.split('&').find_map(|pair| Lang::from_tag(pair.strip_prefix("lang=")?)));
        asked
            .or_else(|| Some(Lang::from_accept_language(headers.get(header::ACCEPT_LANGUAGE)?.to_str().ok()?)))
            .unwrap_or_default()
    }

    pub fn problem(self) -> impl Fn(Error) -> Problem {
        move |error| Problem::of(&error, self.0)
    }
}

impl<S: Sync> FromRequestParts<S> for Language {
    type Rejection = std::convert::Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Language, Self::Rejection> {
        Ok(Language(Language::of(&parts.uri, &parts.headers)))
    }
}

pub async fn not_found(Language(lang): Language) -> Problem {
    Problem::new(StatusCode::NOT_FOUND, "not_found", t("There is no such route. /docs lists them."), lang)
}

pub async fn method_not_allowed(Language(lang): Language) -> Problem {
    let detail = t("This route does not take this HTTP method. See /docs.");
    Problem::new(StatusCode::METHOD_NOT_ALLOWED, "method_not_allowed", detail, lang)
}
