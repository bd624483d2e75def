//! The JSON of the fixed routes, for the OpenAPI document. The calculations' own schemas come from the catalog.
#![expect(dead_code, reason = "these types are only described: the JSON is streamed from the catalog's records")]

use serde_json::Value;
use utoipa::ToSchema;

#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
pub struct File(Vec<u8>);

#[derive(ToSchema)]
pub struct Health {
    status: String,
    version: String,
    api_key_required: bool,
}

#[derive(ToSchema)]
#[schema(example = json!({"calls": [{"function": "VT_SIEGEL", "args": ["Wheat", "8 t/h", 32, "DN100", [[60, 0, 1], [0, 18, 1]]]}]}))]
pub struct Calls {
    #[schema(max_items = 10000)]
    calls: Vec<Call>,
}

#[derive(ToSchema)]
pub struct Call {
    function: String,
    /// Each is a cell (number, text, boolean or null) or a range (a list of rows).
    args: Vec<Value>,
}

#[derive(ToSchema)]
pub struct Results {
    results: Vec<CellResult>,
}

/// Either a value or an error.
#[derive(ToSchema)]
pub struct CellResult {
    /// A cell, or a rectangle of cells.
    value: Option<Value>,
    error: Option<Refusal>,
}

#[derive(ToSchema)]
pub struct Refusal {
    code: String,
    message: String,
    field: Option<String>,
    /// For a sheet function, what its cell shows: `#VALUE!` or `#N/A`.
    cell: Option<String>,
    /// Where that is not the case's own.
    sheet: Option<String>,
}

#[derive(ToSchema)]
pub struct View {
    #[schema(value_type = Object)]
    input: Value,
    #[schema(value_type = Object)]
    result: Value,
    charts: Vec<Chart>,
}

#[derive(ToSchema)]
pub struct Chart {
    title: String,
    svg: String,
}

#[derive(ToSchema)]
#[schema(example = json!({"text": "60\t0\t1\n0\t18\t1"}))]
pub struct Pasted {
    /// Cells as the clipboard has them, with tabs between them.
    text: Option<String>,
    /// Or a range, as a list of rows.
    cells: Option<Value>,
    /// Whether the route is for a vacuum line.
    #[schema(nullable = false)]
    vacuum: Option<bool>,
}

#[derive(ToSchema)]
pub struct Rows {
    #[schema(value_type = Vec<Object>)]
    rows: Vec<Value>,
    /// What was not used in reading them.
    notes: Vec<String>,
}

#[derive(ToSchema)]
pub struct Catalog {
    version: String,
    /// The sheet functions, each with its `name`, `usage` and `description`.
    #[schema(value_type = Vec<Object>)]
    functions: Vec<Value>,
    /// Each with its `id`, `title`, `inputs`, `outputs`, `example`, `trust`, `rules` and `sources`.
    #[schema(value_type = Vec<Object>)]
    calculations: Vec<Value>,
}

#[derive(ToSchema)]
pub struct Materials {
    /// Each with the results of `/v1/calc/material`.
    #[schema(value_type = Vec<Object>)]
    materials: Vec<Value>,
}

#[derive(ToSchema)]
pub struct Reading {
    cases: Vec<ReadCase>,
    /// The sheets that hold no case.
    skipped: Vec<String>,
    /// The same for files with the same labels. Answers may name it.
    layout: String,
}

#[derive(ToSchema)]
pub struct ReadCase {
    name: String,
    sheet: String,
    method: Option<String>,
    /// For `/v1/calc/{method}`. With an error, it is incomplete.
    #[schema(value_type = Object)]
    input: Value,
    values: Vec<ReadValue>,
    defaults: Vec<ReadValue>,
    assumptions: Vec<String>,
    /// Each with its `cell`, `label` and `value`.
    #[schema(value_type = Vec<Object>)]
    not_understood: Vec<Value>,
    #[schema(value_type = Object)]
    old_results: Value,
    doubts: Vec<Doubt>,
    error: Option<Refusal>,
}

/// Something unread or guessed that could change the result. While one is open, do not rely on the case's verdict.
#[derive(ToSchema)]
pub struct Doubt {
    /// Answer it with one of the choices' keys, in the query's `answers`.
    id: String,
    sheet: String,
    cell: String,
    question: String,
    /// Each with its `key` and `label`.
    #[schema(value_type = Vec<Object>)]
    choices: Vec<Value>,
    /// The key of the choice that the case was read with.
    assumed: String,
}

#[derive(ToSchema)]
pub struct ReadValue {
    field: String,
    label: String,
    value: Value,
    /// The value as people read it.
    text: String,
    unit: String,
    cell: Option<String>,
}

#[derive(ToSchema)]
pub struct Cases {
    cases: Vec<RunCase>,
    skipped: Vec<String>,
    /// How many cases are `ok`, `warning`, `not_permitted` and `failed`. Of all these, `incomplete` have cells that were
    /// not understood and left out. Of those with `warning`, `with_cautions` have nothing graver than a caution,
    /// and `doubtful` have a doubt. A case with a doubt counts as `warning` and `incomplete`, whatever its result says.
    #[schema(value_type = Object)]
    counts: Value,
}

#[derive(ToSchema)]
pub struct RunCase {
    name: String,
    method: Option<String>,
    #[schema(value_type = Object)]
    input: Value,
    #[schema(value_type = Option<Object>)]
    result: Option<Value>,
    error: Option<Refusal>,
    /// The sheet's old results beside the new ones (`values`), and the likely `reason` where they differ.
    #[schema(value_type = Option<Object>)]
    comparison: Option<Value>,
    /// What was assumed or not understood in reading the case.
    notes: Option<Vec<String>>,
    doubts: Option<Vec<Doubt>>,
}

#[derive(ToSchema)]
#[schema(example = json!({"format": "pdf", "project": "Mill 2", "cases": [{"name": "Site", "method": "altitude", "input": {"altitude_m": 500}}]}))]
pub struct ReportRequest {
    #[schema(min_items = 1)]
    cases: Vec<ReportCase>,
    /// `xlsx` or `pdf`.
    format: Option<String>,
    /// Write `VT_` formulas with their values, instead of the values alone.
    live: Option<bool>,
    project: Option<String>,
    company: Option<String>,
    /// A PNG or JPEG picture of up to 4 MB, as a data URL.
    logo: Option<String>,
    author: Option<String>,
    revision: Option<String>,
    /// Such as `2026-03-31`. Today unless given.
    date: Option<String>,
    /// `a4` or `letter`.
    paper: Option<String>,
}

#[derive(ToSchema)]
pub struct ReportCase {
    name: Option<String>,
    /// The id of any calculation.
    method: String,
    #[schema(value_type = Object)]
    input: Value,
}
