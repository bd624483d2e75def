//! A maker's blower curve as an input.

use vtcalc_model::field::Table;

use vtcalc_physics::design::curve::{Curve, NoCurve, Point};
use vtcalc_physics::line::Line;
use vtcalc_physics::plant::Plant;

use crate::common::KnownAs;
use crate::prelude::*;

pub fn columns() -> Vec<Field> {
    vec![
        Field::number("pressure_difference_bar", unit::BAR, t("Pressure difference"))
            .range(-1.0, 10.0)
            .known_as("blower_curve.pressure_difference_bar"),
        Field::number("intake_flow_m3_h", unit::M3_H, t("Intake flow"))
            .range(0.0, 1e6)
            .known_as("blower_curve.intake_flow_m3_h"),
        Field::number("power_kw", unit::KW, t("Shaft power")).range(0.0, 1e4).known_as("blower_curve.power_kw"),
    ]
}

pub fn field() -> Field {
    let required = |field: Field| if field.name == "power_kw" { field } else { field.required() };
    let table = Table {
        columns: columns().into_iter().map(required).collect::<Vec<_>>().into(),
        positional: &["pressure_difference_bar", "intake_flow_m3_h", "power_kw"],
        max_rows: 200,
        verify_row: |_| Ok(()),
    };
    Field::input_table("blower_curve", t("Blower curve"), table)
        .help(t("At least two points of the maker's sheet for one speed: pressure difference or vacuum, actual intake flow, and optionally the power."))
        .required()
}

pub fn read(input: Input, line: &Line, plant: &Plant) -> Result<Curve> {
    let point = |row: &Record| {
        Some(Point {
            difference: row.number("pressure_difference_bar")? * BAR,
            intake_flow: row.number("intake_flow_m3_h")? / 3600.0,
            power: row.number("power_kw").filter(|&power| power > 0.0).map(|power| power * 1000.0),
        })
    };
    Curve::of(
        input
            .given
            .rows("blower_curve")
            .filter_map(point)
            .filter(|point| point.difference != 0.0 || point.intake_flow != 0.0)
            .collect(),
        line,
        plant,
    )
    .map_err(|reason| input.refusal("blower_curve", Code::InvalidValue, words(reason)))
}

fn words(reason: NoCurve) -> Message {
    let (pressure, flow) =
        (|point: Point| unit::BAR.si(point.difference), |point: Point| unit::M3_H.si(point.intake_flow));
    match reason {
        NoCurve::OnePoint => {
            say!("One point is no curve. Enter at least two, on either side of the pressure that you expect.")
        }
        NoCurve::NegativePressure => {
            say!("It has a negative pressure. Enter each difference without a sign, and set the mode for a vacuum.")
        }
        NoCurve::NoFlow => say!("It has no flow."),
        NoCurve::BeyondFullVacuum(point) => say!(
            "{vacuum} is more than a full vacuum. Enter the difference to the ambient pressure, in {unit} or with its unit.",
            vacuum = pressure(point),
            unit = unit::BAR.asked()
        ),
        NoCurve::TwoFlows(one, other) => say!(
            "At {low} it has two flows, {from} and {to}. Enter the points of one speed only.",
            low = pressure(one),
            from = flow(one),
            to = flow(other)
        ),
        NoCurve::FlowRises(low, high) => say!(
            "The flow rises from {from} at {low} to {to} at {high}, but a blower gives less against more pressure. Enter the difference, not an absolute pressure, for one speed only. ",
            from = flow(low),
            to = flow(high),
            low = pressure(low),
            high = pressure(high)
        ),
        NoCurve::Impossible { point, efficiency } => say!(
            "{flow} against {pressure} with {power} would be an efficiency of {percent} %, which no blower has. Check the units of all three.",
            flow = flow(point),
            pressure = pressure(point),
            power = point.power.map(|power| unit::KW.si(power)),
            percent = (100.0 * efficiency).round()
        ),
    }
}
