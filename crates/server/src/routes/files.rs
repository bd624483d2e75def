//! Workbooks in, and result sheets and templates out.

use std::borrow::Cow;

use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::IntoResponse;
use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use vtcalc_import::Workbook;
use vtcalc_jobs::{Format, Listing, Report, Run, bundle};
use vtcalc_model::limits::{JSON_BYTES, WORKBOOK_BYTES};
use vtcalc_model::{Code, Context, Error, Result, record, t};
use vtcalc_report::{Head, LOGO_BYTES, Logo};

use super::address::{Parameters, Segments};
use super::answer::{Answer, json};
use super::download::{AddinQuery, bundled, download};
use super::shapes;
use super::sheet_view::options;
use crate::problem::Language;
use crate::units::UnitsQuery;

const XLSX: &str = Format::Xlsx.media_type();

#[derive(Clone, Copy, Deserialize, PartialEq, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Wanted {
    Json,
    Xlsx,
    Pdf,
}

impl Wanted {
    /// From the query, else from `Accept`.
    fn of(asked: Option<Wanted>, headers: &HeaderMap, default: Wanted) -> Wanted {
        let accept = headers.get(header::ACCEPT).and_then(|accept| accept.to_str().ok()).unwrap_or_default();
        let known = [("application/json", Wanted::Json), (XLSX, Wanted::Xlsx), (Format::Pdf.media_type(), Wanted::Pdf)];
        asked
            .or(known.into_iter().find(|(media_type, _)| accept == *media_type).map(|entry| entry.1))
            .unwrap_or(default)
    }

    fn format(self) -> Format {
        if self == Wanted::Pdf { Format::Pdf } else { Format::Xlsx }
    }
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct FileQuery {
    /// What to return. The `Accept` header may say it instead.
    #[param(inline)]
    format: Option<Wanted>,
    /// The conveying method for cases that name none.
    method: Option<String>,
    /// Further labels, as lines of `field;label;label`.
    labels: Option<String>,
    /// The answers to doubts, as JSON: `{"format": 1, "answers": {"id": "choice"}}`.
    answers: Option<String>,
    /// For the head of each sheet.
    project: Option<String>,
    company: Option<String>,
    author: Option<String>,
    revision: Option<String>,
    /// Such as `2026-03-31`. Today unless given.
    date: Option<String>,
    /// `a4` or `letter`.
    paper: Option<String>,
    /// The body is a zip archive of two files: `workbook`, and `logo` as PNG or JPEG.
    with_logo: Option<bool>,
    /// Answer with a zip archive of `results.json` and, unless every case failed, `results.xlsx` or `results.pdf`.
    bundle: Option<bool>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct RunQuery {
    /// Write `VT_` formulas with their values, instead of the values alone.
    live: Option<bool>,
    /// Take the cases as measured runs, and fit their method to them.
    calibrate: Option<bool>,
    /// In the JSON of more than 30 cases, give only the main results.
    brief: Option<bool>,
}

impl FileQuery {
    fn read(&self, state: &crate::State, bytes: &[u8]) -> Result<Workbook> {
        let bytes = match self.with_logo {
            Some(true) => Cow::Owned(bundle::needed_part(bytes, bundle::WORKBOOK, WORKBOOK_BYTES)?),
            _ => Cow::Borrowed(bytes),
        };
        vtcalc_import::read(&bytes, &options(state, [&self.method, &self.labels, &self.answers])?)
    }

    fn head(&self, bytes: &[u8]) -> Result<Head> {
        let logo =
            (self.with_logo == Some(true)).then(|| Logo::of(bundle::needed_part(bytes, bundle::LOGO, LOGO_BYTES)?));
        let texts = record! {
            "project" => self.project.clone(),
            "company" => self.company.clone(),
            "author" => self.author.clone(),
            "revision" => self.revision.clone(),
            "date" => self.date.clone(),
            "paper" => self.paper.clone(),
        };
        Ok(Head { logo: logo.transpose()?, ..Head::read(&texts)? })
    }
}

/// Read a workbook, or convert it to our template
///
/// The body is the file: .xlsx, .xlsm, .xlsb, .xls, .ods or delimited text, up to 50 MB. The answer is JSON unless
/// `format=xlsx` asks for the conversion. A case that cannot be read has its own `error`.
#[utoipa::path(post, path = "/v1/workbooks/import", tag = "Files", params(FileQuery, UnitsQuery, AddinQuery), request_body(content = shapes::File, content_type = "application/octet-stream"),
    responses((status = 200, description = "What was read, or the converted workbook", content((shapes::Reading = "application/json"), (shapes::File = XLSX), (shapes::File = "application/zip")))))]
pub async fn import(
    State(state): State<crate::State>,
    Parameters(query): Parameters<FileQuery>,
    Parameters(units): Parameters<UnitsQuery>,
    Parameters(addin): Parameters<AddinQuery>,
    Language(lang): Language,
    headers: HeaderMap,
    body: Body,
) -> Answer {
    let (wanted, shared) = (Wanted::of(query.format, &headers, Wanted::Json), state.clone());
    let job = move |bytes: &[u8], context: &Context| match wanted {
        Wanted::Json => Ok(json(vtcalc_jobs::reading(&query.read(&shared, bytes)?, context))),
        Wanted::Xlsx if query.bundle == Some(true) => {
            let (workbook, head) = (query.read(&shared, bytes)?, query.head(bytes)?);
            let (json, any) = (
                vtcalc_jobs::reading(&workbook, context),
                workbook.cases.iter().any(|case| case.calculation.is_some()),
            );
            bundled(
                &json,
                Format::Xlsx,
                any.then(|| addin.address(&shared, vtcalc_jobs::conversion(workbook, head, context)?)).transpose()?,
            )
        }
        Wanted::Xlsx => Ok(download(
            Format::Xlsx,
            "vtcalc-cases",
            addin
                .address(&shared, vtcalc_jobs::conversion(query.read(&shared, bytes)?, query.head(bytes)?, context)?)?,
        )),
        Wanted::Pdf => {
            Err(Error::new(Code::InvalidValue, t("An import gives json or xlsx. For a PDF, use /v1/workbooks/run."))
                .at("format"))
        }
    };
    state.workers.run(body, WORKBOOK_BYTES, lang, units.around(job)).await
}

/// Calculate every case of a workbook
///
/// The body is the file. The answer is a result workbook unless `format` asks for JSON or a PDF. A case that fails stops
/// no other, and a file's header `X-Failed-Cases` counts them. If all fail, a file is refused with the first reason.
#[utoipa::path(post, path = "/v1/workbooks/run", tag = "Files", params(FileQuery, RunQuery, UnitsQuery, AddinQuery), request_body(content = shapes::File, content_type = "application/octet-stream"),
    responses((status = 200, description = "The results", content((shapes::Cases = "application/json"), (shapes::File = XLSX), (shapes::File = "application/pdf"), (shapes::File = "application/zip")))))]
pub async fn run(
    State(state): State<crate::State>,
    (Parameters(file), Parameters(query)): (Parameters<FileQuery>, Parameters<RunQuery>),
    Parameters(units): Parameters<UnitsQuery>,
    Parameters(addin): Parameters<AddinQuery>,
    Language(lang): Language,
    headers: HeaderMap,
    body: Body,
) -> Answer {
    let (wanted, shared) = (Wanted::of(file.format, &headers, Wanted::Xlsx), state.clone());
    let job = move |bytes: &[u8], context: &Context| {
        let (head, is_bundle) = (file.head(bytes)?, file.bundle == Some(true));
        let listing = match (wanted == Wanted::Json || is_bundle, query.brief) {
            (true, Some(true)) => Listing::Brief,
            (true, _) => Listing::Whole,
            _ => Listing::Failures,
        };
        let workbook = file.read(&shared, bytes)?;
        let mut run = if query.calibrate == Some(true) {
            Run::calibration(workbook, context)?
        } else {
            Run::of(workbook, listing, context, &|| {})?
        };
        if wanted == Wanted::Json {
            return Ok(json(run.json()));
        }
        let (format, name) = (wanted.format(), vtcalc_jobs::file_name(head.project.as_deref(), None));
        let options = vtcalc_jobs::report_options(lang, query.live == Some(true), head);
        let failed = run.entries.iter().filter(|entry| entry.result.is_err()).count();
        let sheets = || addin.address(&shared, run.report(format, &options)?);
        let answer = if is_bundle {
            let sheets = (failed < run.entries.len()).then(sheets).transpose()?;
            bundled(&run.json(), format, sheets)?
        } else {
            download(format, &name, sheets()?)
        };
        Ok(([("x-failed-cases", failed.to_string())], answer).into_response())
    };
    state.workers.run(body, WORKBOOK_BYTES, lang, units.around(job)).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct ReportQuery {
    /// `xlsx` or `pdf`, where the body does not say.
    #[param(inline)]
    format: Option<Wanted>,
    /// Answer with a zip archive of `results.json`, and `results.xlsx` or `results.pdf`.
    bundle: Option<bool>,
}

/// Write result sheets for cases of any calculation
///
/// The cases are calculated here. Several stand side by side on the first sheet, and more than 30 get their summary alone.
/// The file is named after the project and the case.
#[utoipa::path(post, path = "/v1/reports", tag = "Files", params(ReportQuery, UnitsQuery, AddinQuery), request_body = shapes::ReportRequest,
    responses((status = 200, description = "The file", content((shapes::File = XLSX), (shapes::File = "application/pdf"), (shapes::File = "application/zip")))))]
pub async fn report(
    State(state): State<crate::State>,
    Parameters(query): Parameters<ReportQuery>,
    Parameters(units): Parameters<UnitsQuery>,
    Parameters(addin): Parameters<AddinQuery>,
    Language(lang): Language,
    headers: HeaderMap,
    body: Body,
) -> Answer {
    let (format, shared) = (Wanted::of(query.format, &headers, Wanted::Xlsx).format(), state.clone());
    let job = move |bytes: &[u8], context: &Context| {
        let report = Report::of(bytes, format, context)?;
        let file = addin.address(&shared, report.write()?)?;
        match query.bundle {
            Some(true) => bundled(&report.json(), report.format, Some(file)),
            _ => Ok(download(report.format, &report.name, file)),
        }
    };
    state.workers.run(body, JSON_BYTES, lang, units.around(job)).await
}

/// A workbook to fill in
#[utoipa::path(get, path = "/v1/templates/{name}", tag = "Files",
    params(("name" = String, Path, description = "vtcalc-en.xlsx, case-list-en.xlsx or check-en.xlsx, or the same with -de", example = "case-list-en.xlsx"), AddinQuery),
    responses((status = 200, description = "The workbook", content((shapes::File = XLSX)))))]
pub async fn template(
    State(state): State<crate::State>,
    Segments(name): Segments<String>,
    Parameters(addin): Parameters<AddinQuery>,
    language: Language,
) -> Answer {
    let name = vtcalc_report::templates::find(&name)
        .map_err(|error| language.problem()(error).with_status(StatusCode::NOT_FOUND))?;
    let shared = state.clone();
    let job = move |_: &[u8], _: &Context| addin.address(&shared, vtcalc_report::templates::get(name)?);
    let bytes = state.workers.run(Body::empty(), 0, language.0, job).await?;
    Ok(download(Format::Xlsx, name.trim_end_matches(".xlsx"), bytes))
}
