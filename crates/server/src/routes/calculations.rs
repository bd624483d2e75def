//! Calculations, cells and the catalog.

use std::sync::OnceLock;

use axum::body::{Body, HttpBody};
use axum::extract::State;
use serde::Deserialize;
use serde_json::json as object;
use utoipa::IntoParams;
use vtcalc_jobs::{describe, to_json};
use vtcalc_model::limits::{BATCH_WORK, Budget, JSON_BYTES};
use vtcalc_model::{Calculation, Code, Context, Error, Lang};
use vtcalc_sheet::Argument;

use super::address::{Parameters, Segments};
use super::answer::{Answer, json};
use super::shapes;
use crate::problem::Language;
use crate::units::UnitsQuery;

/// A body and a calculation this small take less time than handing them to another thread.
const SMALL_BODY: u64 = 8 * 1024;
const SMALL_WORK: usize = 4_000;

pub async fn calculate(
    calculation: &'static Calculation,
    state: crate::State,
    (lang, units): (Lang, UnitsQuery),
    mut body: Body,
) -> Answer {
    let job = move |bytes: &[u8], context: &Context| {
        vtcalc_jobs::calculate(calculation, bytes, &Context { units: units.get(), ..*context })
            .map(|result| to_json(&result))
    };
    if body.size_hint().exact().is_some_and(|length| length <= SMALL_BODY) {
        let (bytes, small) = (state.workers.read(body, JSON_BYTES, lang).await?, Budget::open().with_work(SMALL_WORK));
        match job(&bytes, &Context { budget: &small, ..Context::new(lang) }) {
            Err(error) if error.code == Code::BatchLimitExceeded => body = bytes.into(),
            result => return result.map(json).map_err(Language(lang).problem()),
        }
    }
    state.workers.run(body, JSON_BYTES, lang, job).await.map(json)
}

/// For a name that has no route of its own: it is misspelt, or percent-encoded.
pub async fn calculate_by_name(
    State(state): State<crate::State>,
    Segments(id): Segments<String>,
    Parameters(units): Parameters<UnitsQuery>,
    language: Language,
    body: Body,
) -> Answer {
    calculate(vtcalc_catalog::find(&id).map_err(language.problem())?, state, (language.0, units), body).await
}

/// Answer calls of the sheet functions
///
/// Up to 10,000 calls and 16 MB. A bad call gets its own error, and spoils no other. A call that finds the request's
/// work used up gets `batch_limit_exceeded`, and may be sent again.
#[utoipa::path(post, path = "/v1/cells", tag = "Sheets", params(UnitsQuery), request_body = shapes::Calls, responses((status = 200, description = "One result for each call", body = shapes::Results)))]
pub async fn cells(
    State(state): State<crate::State>,
    Parameters(units): Parameters<UnitsQuery>,
    Language(lang): Language,
    body: Body,
) -> Answer {
    let job = move |bytes: &[u8], context: &Context| {
        vtcalc_sheet::run_batch(bytes, &Context { budget: &context.budget.with_work(BATCH_WORK), ..*context })
    };
    state.workers.run(body, JSON_BYTES, lang, units.around(job)).await.map(json)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct ViewQuery {
    /// Of each chart, in pixels. It is kept between 240 and 1600.
    width: Option<u32>,
}

/// Calculate, with the accepted input and the charts
///
/// The body is that of `/v1/calc/{id}`. The web page uses this. A text such as "1,250" is read as the request's language
/// writes numbers.
#[utoipa::path(post, path = "/v1/views/{id}", tag = "Forms", params(("id" = String, Path, example = "altitude"), ViewQuery, UnitsQuery),
    request_body(content = Object, example = json!({"altitude_m": 500})), responses((status = 200, description = "The view", body = shapes::View)))]
pub async fn view(
    State(state): State<crate::State>,
    Segments(id): Segments<String>,
    (Parameters(query), Parameters(units)): (Parameters<ViewQuery>, Parameters<UnitsQuery>),
    language: Language,
    body: Body,
) -> Answer {
    let (calculation, width) =
        (vtcalc_catalog::find(&id).map_err(language.problem())?, query.width.unwrap_or(640).clamp(240, 1600));
    let job = move |bytes: &[u8], context: &Context| {
        let view = vtcalc_jobs::view(calculation, bytes, width, &Context { units: units.get(), ..*context });
        view.map_err(|error| error.in_form(units.get()))
    };
    state.workers.run(body, JSON_BYTES, language.0, job).await.map(json)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Pasted<'a> {
    text: Option<String>,
    #[serde(borrow, default)]
    cells: Argument<'a>,
    #[serde(default)]
    vacuum: bool,
}

/// Read cells as the rows of a table input
///
/// It reads a route as the sheet functions do, and returns it in flow order.
#[utoipa::path(post, path = "/v1/tables/{id}/{field}", tag = "Forms", params(("id" = String, Path, example = "siegel"), ("field" = String, Path, example = "route")),
    request_body = shapes::Pasted, responses((status = 200, description = "The rows", body = shapes::Rows)))]
pub async fn table(
    State(state): State<crate::State>,
    Segments((id, name)): Segments<(String, String)>,
    language: Language,
    body: Body,
) -> Answer {
    let inputs = &vtcalc_catalog::find(&id).map_err(language.problem())?.inputs;
    let field = inputs.get(&name).ok_or_else(|| inputs.unknown(&name)).map_err(language.problem())?;
    let job = move |bytes: &[u8], context: &Context| {
        let pasted: Pasted = serde_json::from_slice(bytes).map_err(|error| Error::from_json_syntax(&error))?;
        let cells = pasted.text.map_or(pasted.cells, |text| vtcalc_sheet::text_to_argument(&text));
        let rows = vtcalc_sheet::read_pasted_table(field, &cells, pasted.vacuum)?;
        let notes: Vec<String> = rows.unused_numbers().iter().map(|note| note.text(context.lang)).collect();
        Ok(to_json(&object!({"rows": rows, "notes": notes})))
    };
    state.workers.run(body, JSON_BYTES, language.0, job).await.map(json)
}

/// The catalog: every calculation with its fields, units, ranges and example
///
/// A field's `us` is its US unit: a value times `factor` plus `offset` is in that `unit`. With `units=us`, the labels
/// and help texts speak of that unit.
#[utoipa::path(get, path = "/v1/functions", tag = "Catalog", params(UnitsQuery), responses((status = 200, description = "The catalog", body = shapes::Catalog)))]
pub async fn functions(Parameters(units): Parameters<UnitsQuery>, Language(lang): Language) -> Answer {
    static CATALOGS: [[OnceLock<Vec<u8>>; Lang::ALL.len()]; 2] =
        [const { [const { OnceLock::new() }; Lang::ALL.len()] }; 2];
    let units = units.get();
    Ok(json(&CATALOGS[units as usize][lang as usize].get_or_init(|| to_json(&describe::catalog(lang, units)))[..]))
}

/// The material library
#[utoipa::path(get, path = "/v1/materials", tag = "Catalog", responses((status = 200, description = "Siegel's 57 bulk solids, and then those of the office's list", body = shapes::Materials)))]
pub async fn materials(Language(lang): Language) -> Answer {
    Ok(json(to_json(&object!({"materials": vtcalc_catalog::materials(lang)}))))
}
