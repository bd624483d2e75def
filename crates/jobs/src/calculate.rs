//! One calculation.

use serde_json::json;
use vtcalc_model::{Calculation, Context, Record, Result};

use crate::json::to_json;

pub fn calculate(calculation: &Calculation, json: &[u8], context: &Context) -> Result<Record> {
    calculation.calculate(Record::from_json(json)?, context)
}

/// The accepted input, the result and the charts, for a form.
pub fn view(calculation: &Calculation, json: &[u8], width: u32, context: &Context) -> Result<Vec<u8>> {
    let input = calculation.inputs.accept_in(Record::from_json(json)?, Some(context.lang.decimal_mark()))?;
    let result = calculation.calculate_accepted(&input, context)?;
    let draw = |chart: vtcalc_model::chart::Chart| {
        let chart = &vtcalc_report::Figure::of(chart.in_units(context.units), context.lang);
        let height = if chart.is_crowded() { (width * 3 / 5).clamp(320, 480) } else { 260 };
        Ok(json!({"title": chart.title, "svg": vtcalc_report::svg::draw(chart, (width, height), context.lang)?}))
    };
    let charts = (calculation.charts)(&input, &result).into_iter().map(draw).collect::<Result<Vec<_>>>()?;
    Ok(to_json(&json!({"input": input, "result": result, "charts": charts})))
}
