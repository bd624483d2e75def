//! Answers that are files.

use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use utoipa::IntoParams;
use vtcalc_addin::workbook::Target;
use vtcalc_jobs::{Format, bundle};
use vtcalc_model::{Code, Error, Message, Result, say};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct AddinQuery {
    /// The Excel add-in that formulas are written for: `native`, `office`, `office-local` or `office-central`. A server
    /// for one computer takes the installed one, and any other `office`.
    #[param(pattern = "^(native|office|office-local|office-central)$")]
    addin: Option<String>,
}

impl AddinQuery {
    /// The file, with its calls as that add-in stores them.
    pub fn address(&self, state: &crate::State, file: Vec<u8>) -> Result<Vec<u8>> {
        let unknown = || {
            let names = Message::join(Target::NAMES, ", ");
            let message = say!("There is no such add-in. There are: {names}.", names);
            Error::new(Code::InvalidValue, message).at("addin")
        };
        self.addin.as_deref().map_or(Some(state.settings.addin), Target::named).ok_or_else(unknown)?.address(file)
    }
}

/// `name` is ours, or comes from [`vtcalc_jobs::file_name`]. Beyond ASCII it is spelt as RFC 8187 says.
pub fn download(format: Format, name: &str, bytes: Vec<u8>) -> Response {
    let name = format!("{name}.{}", format.ending());
    let mut disposition = format!("attachment; filename=\"{}\"", name.replace(|c: char| !c.is_ascii(), "_"));
    if !name.is_ascii() {
        let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b".-_".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        disposition += &format!("; filename*=UTF-8''{}", name.bytes().map(escaped).collect::<String>());
    }
    ([(header::CONTENT_TYPE, format.media_type().to_owned()), (header::CONTENT_DISPOSITION, disposition)], bytes)
        .into_response()
}

pub fn bundled(json: &[u8], format: Format, sheets: Option<Vec<u8>>) -> Result<Response> {
    Ok(([(header::CONTENT_TYPE, bundle::MEDIA_TYPE)], bundle::answer(json, format, sheets.as_deref())?).into_response())
}
