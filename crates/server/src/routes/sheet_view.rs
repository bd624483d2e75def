//! A workbook as the page shows it.

use axum::body::Body;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use vtcalc_import::{Answers, Options};
use vtcalc_model::limits::WORKBOOK_BYTES;
use vtcalc_model::{Context, Result};

use super::address::Parameters;
use super::answer::{Answer, json};
use super::shapes;
use crate::problem::Language;
use crate::units::UnitsQuery;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct ViewQuery {
    /// The conveying method for cases that name none.
    method: Option<String>,
    /// Further labels, as lines of `field;label;label`.
    labels: Option<String>,
    /// The answers to doubts, as JSON.
    answers: Option<String>,
    /// The sheet to show, from 0. Unless given, that of the first doubt or case.
    sheet: Option<u32>,
    /// The first row to show, from 1.
    row: Option<u32>,
    /// Leave out the cases and their results.
    grid_only: Option<bool>,
}

/// From a query's method, labels and answers.
pub fn options(state: &crate::State, query: [&Option<String>; 3]) -> Result<Options> {
    let [method, further, answers] = query.map(Option::as_deref);
    let mut labels = state.settings.labels.clone();
    labels.extend(further.unwrap_or_default().as_bytes())?;
    Ok(Options {
        labels,
        answers: Answers::parse(answers.unwrap_or_default())?,
        method: vtcalc_jobs::line_method(method)?,
    })
}

/// Show a workbook's cells with the reading marked on them
///
/// The body is the file. The answer has up to 100 rows of one sheet, the doubts, and the first 30 cases with their results.
/// It serves the web page, and its shape may change.
#[utoipa::path(post, path = "/v1/workbooks/view", tag = "Files", params(ViewQuery, UnitsQuery), request_body(content = shapes::File, content_type = "application/octet-stream"),
    responses((status = 200, description = "The cells, the doubts and the cases", body = Object)))]
pub async fn sheet_view(
    State(state): State<crate::State>,
    Parameters(query): Parameters<ViewQuery>,
    Parameters(units): Parameters<UnitsQuery>,
    Language(lang): Language,
    body: Body,
) -> Answer {
    let shared = state.clone();
    let job = move |bytes: &[u8], context: &Context| {
        let options = options(&shared, [&query.method, &query.labels, &query.answers])?;
        let place = (query.sheet.map(|sheet| sheet as usize), query.row.unwrap_or(1).saturating_sub(1));
        Ok(json(vtcalc_jobs::sheet_view(bytes, &options, place, query.grid_only == Some(true), context)?))
    };
    state.workers.run(body, WORKBOOK_BYTES, lang, units.around(job)).await
}
