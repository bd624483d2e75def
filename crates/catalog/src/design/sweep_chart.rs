//! A sweep's curves as one diagram.

use vtcalc_model::chart::{Axis, Chart, Series, Style};
use vtcalc_model::{Record, t, unit};
use vtcalc_physics::BAR;

use crate::case::{GAS_FIELDS, Sought};
use crate::lines::{Conveying, case_fields, case_of};

const DRAWN_CURVES: usize = 8;

pub fn diagram(input: &Record, result: &Record) -> Vec<Chart> {
    let [Some(x), y] = ["x_field", "y_field"].map(|axis| result.text(axis).and_then(|name| case_fields().get(name)))
    else {
        return vec![];
    };
    let every = result.rows("curves").count().div_ceil(DRAWN_CURVES).max(1);
    let curve = |curve: &Record| {
        let name = y.zip(curve.number("y")).map(|(field, value)| field.unit.amount(value));
        let mut series = Series::of_rows(
            name,
            Style::Line,
            result.rows("points").filter(|point| point.get("y") == curve.get("y")),
            "x",
            "total_bar",
        );
        series.points.sort_by(|a, b| a.0.total_cmp(&b.0));
        series
    };
    let mut series: Vec<Series> = result.rows("curves").step_by(every).map(curve).collect();
    series.push(Series::of_rows(
        t("Blockage boundary"),
        Style::Limit,
        result.rows("curves"),
        "blockage_x",
        "blockage_total_bar",
    ));
    series.push(Series::of_rows(
        t("Pressure minimum"),
        Style::Markers,
        result.rows("curves"),
        "minimum_x",
        "minimum_total_bar",
    ));
    let case = case_of(input);
    let loss = Conveying::chosen(input).and_then(|conveying| {
        conveying.with_solved(&conveying.read(&case, Sought::Nothing)?, |solved| solved.solution.losses.total())
    });
    let given = input.number(x.name).zip(loss.ok().map(|loss| loss / BAR));
    series.push(Series::new(t("Operating point"), Style::Markers, given));
    let is_state_diagram = GAS_FIELDS.contains(&x.name) && y.is_some_and(|y| y.name == "mass_flow_kg_h");
    let title = if is_state_diagram { t("State diagram") } else { t("Pressure loss") };
    vec![Chart::new(title, Axis(x.label, x.unit), Axis(t("Total pressure loss"), unit::BAR), series)]
}
