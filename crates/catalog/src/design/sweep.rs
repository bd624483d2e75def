use rayon::prelude::*;
use vtcalc_model::{Kind, Value, limits, verdict};
use vtcalc_physics::design::sweep::{self, Sample};
use vtcalc_physics::line::Solved;

use super::fields::design_inputs;
use super::sweep_chart::diagram;
use crate::case::result::line_results;
use crate::case::{self, Case, GAS_FIELDS, Sought};
use crate::lines::{Conveying, case_fields, case_of};
use crate::{findings, prelude::*};

/// For each axis: its field, its values, and the start, end and count of evenly spaced ones.
const X: [&str; 5] = ["x_field", "x_values", "x_from", "x_to", "x_points"];
const Y: [&str; 5] = ["y_field", "y_values", "y_from", "y_to", "y_points"];
const SHOWN: [&str; 5] = ["total_bar", "start_velocity_m_s", "end_velocity_m_s", "gas_flow_nm3_h", "loading"];
/// About how many further points a curve's minimum and boundary take.
const REFINING_POINTS: usize = 70;

/// The input that an axis varies, from the sweep's input or its result. Unless one is named, that of the state diagram.
fn varied_x(record: &Record) -> Option<&str> {
    record.text(X[0]).or_else(|| GAS_FIELDS.into_iter().find(|name| record.has(name)))
}

fn varied_y(record: &Record) -> Option<&str> {
    record.text(Y[0]).or_else(|| (!record.has(X[0])).then_some("mass_flow_kg_h"))
}

fn axis_fields(
    names: [&'static str; 5],
    labels: [Text; 5],
    points: f64,
    varied: fn(&Record) -> Option<&str>,
) -> [Field; 5] {
    let numbers = case_fields()
        .iter()
        .filter(|field| matches!(field.kind, Kind::Number(_)))
        .map(|field| Choice::new(field.name, field.label));
    let value =
        |index: usize| Field::number(names[index], unit::NONE, labels[index]).range(-1e7, 1e7).in_unit_of(varied);
    [
        Field::choice(names[0], labels[0], numbers),
        value(1).several().help(t("In that field's unit, such as 18 | 22 | 26. Or give a start and an end.")),
        value(2),
        value(3),
        Field::count(names[4], labels[4]).range(2.0, limits::SWEEP_POINTS as f64).default(points).advanced(),
    ]
}

pub fn declare() -> Calculation {
    let x = [
        t("First input to vary"),
        t("First input: values"),
        t("First input: from"),
        t("First input: to"),
        t("First input: points"),
    ];
    let y = [
        t("Second input to vary"),
        t("Second input: values"),
        t("Second input: from"),
        t("Second input: to"),
        t("Second input: points"),
    ];
    let (mut x, y) = (axis_fields(X, x, 15.0, varied_x), axis_fields(Y, y, 3.0, varied_y));
    x[0] = x[0].clone().help(t("Without either input, you get the state diagram: the given gas from 0.3 to 1.7 times, at 0.5, 1 and 1.5 times the throughput."));
    let varied = [x[0].clone().as_result(), y[0].clone().as_result()];
    let (x_value, y_value) = (
        Field::number("x", unit::NONE, t("First input")).in_unit_of(varied_x),
        Field::number("y", unit::NONE, t("Second input")).in_unit_of(varied_y),
    );
    let note = Field::text("note", t("Gravest finding")).advanced();
    let points = [vec![x_value, y_value.clone()], line_results(&SHOWN), vec![verdict::status_field(), note]].concat();
    let curves = vec![
        y_value,
        Field::number("minimum_x", unit::NONE, t("First input at the least loss")).in_unit_of(varied_x),
        Field::number("minimum_total_bar", unit::BAR, t("Least loss")),
        Field::number("blockage_x", unit::NONE, t("First input at the blockage boundary")).in_unit_of(varied_x),
        Field::number("blockage_total_bar", unit::BAR, t("Loss there")),
    ];
    let tables = [
        Field::table("curves", t("Pressure minimum and blockage boundary"), curves)
            .help(t("Blank where it lies outside the sweep, or the minimum where the line blocks.")),
        Field::table("points", t("Points"), points),
    ];
    let inputs = design_inputs([x, y].concat(), |_| true)
        .into_iter()
        .map(|field| if field.name == "mass_flow_kg_h" { field.optional() } else { field });
    Calculation {
        id: "sweep",
        family: Family::Design,
        title: t("Vary inputs, state diagram"),
        summary: say!("A table over one or two inputs, with the pressure minimum and the blockage boundary."),
        inputs: inputs.collect::<Vec<_>>().into(),
        outputs: outputs([varied, tables].concat()),
        main: "points",
        functions: function(
            "sweep",
            &["method", "material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"],
        ),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 26, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 30}, {"bends_90": 1}, {"vertical_m": 30}, {"bends_90": 1}, {"horizontal_m": 8}]}"#.into(),
        basis: Basis {
            trust: say!("Each point is as good as the method. Siegel's constant friction does not rise as solids drop out, so its minimum lies too far left: heed the blockage boundary and each point's verdict."),
            rules: rules! {
                Assumed: t("The blockage boundary is where the first check for too slow a gas becomes “not permitted”."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: diagram,
        companion: None,
    }
}

struct Axis {
    field: &'static Field,
    values: Vec<f64>,
}

impl Axis {
    /// `around` gives the multiples of the case's own value that the axis spans where no values are given.
    fn read(
        input: Input,
        names: [&'static str; 5],
        fallback: Option<&str>,
        around: (f64, f64),
    ) -> Result<Option<Axis>> {
        let Some(field) = input.given.text(names[0]).or(fallback).and_then(|name| case_fields().get(name)) else {
            return if names.iter().any(|name| input.given.has(name)) {
                Err(input.missing(names[0]))
            } else {
                Ok(None)
            };
        };
        let count = input.number(names[4])?;
        let spaced = |from: f64, to: f64| {
            (0..count as usize)
                .map(|index| tidy(from + (to - from) * index as f64 / (count - 1.0)))
                .collect::<Vec<f64>>()
        };
        let has_span = input.given.has(names[2]) || input.given.has(names[3]);
        let values = match (input.numbers(names[1]), input.maybe(field.name).filter(|own| *own != 0.0), &field.kind) {
            (Some(_), ..) if has_span => {
                return Err(input.refusal(
                    names[1],
                    Code::ConflictingFields,
                    t("Give either values, or a start and an end."),
                ));
            }
            (Some(values), ..) => values,
            (None, Some(own), Kind::Number(range)) if !has_span => {
                spaced((own * around.0).clamp(range.min, range.max), (own * around.1).clamp(range.min, range.max))
            }
            _ => spaced(input.number(names[2])?, input.number(names[3])?),
        };
        for &value in &values {
            field.accept(Value::Number(value)).map_err(|error| error.at(if has_span { names[2] } else { names[1] }))?;
        }
        Ok(Some(Axis { field, values }))
    }
}

struct Point {
    row: Record,
    sample: (f64, Option<Sample>),
    has_findings: bool,
}

struct Sweep<'a> {
    conveying: &'static Conveying,
    base: Record,
    x: Axis,
    y: Option<Axis>,
    context: &'a Context<'a>,
}

impl Sweep<'_> {
    fn case(&self, x: f64, y: Option<f64>) -> Record {
        let changes = Record::new().with(self.x.field.name, x);
        case::changed(&self.base, &self.y.as_ref().map_or(changes.clone(), |axis| changes.with(axis.field.name, y)))
    }

    fn solve<T>(&self, x: f64, y: Option<f64>, then: impl FnOnce(&Case, &[Solved], usize) -> T) -> Result<T> {
        self.context.budget.check_time()?;
        let given = self.case(x, y);
        let case = self.conveying.read(&given, Sought::Nothing)?;
        self.conveying.with_ways(&case, |all, chosen| then(&case, all, chosen))
    }

    fn point(&self, x: f64, y: Option<f64>) -> Result<Point> {
        let row = record! {"x" => x, "y" => y};
        match self.solve(x, y, |case, all, chosen| {
            (self.conveying.report(case, all, chosen, Detail::Verdict), Sample::of(all, chosen))
        }) {
            Ok((outcome, sample)) => {
                let Outcome { values, checks } = outcome?;
                let note = verdict::gravest(&checks).map(|check| check.message.clone());
                let row =
                    row.merged(&values.only(|name| SHOWN.contains(&name))).with("status", verdict::status(&checks));
                Ok(Point { has_findings: note.is_some(), row: row.with("note", note), sample: (x, Some(sample)) })
            }
            Err(error) if error.code == Code::NoSolution => {
                let row = row.with("status", verdict::NOT_PERMITTED.key).with("note", error.message.clone());
                Ok(Point { row, sample: (x, None), has_findings: true })
            }
            Err(error) => Err(error),
        }
    }

    fn curve(&self, y: Option<f64>, points: &[Point]) -> Record {
        let (samples, varies_gas) =
            (points.iter().map(|point| point.sample).collect(), GAS_FIELDS.contains(&self.x.field.name));
        let marks =
            sweep::landmarks(samples, varies_gas, |x| self.solve(x, y, |_, all, chosen| Sample::of(all, chosen)).ok());
        record! {
            "y" => y,
            "minimum_x" => marks.minimum.map(|minimum| minimum.0),
            "minimum_total_bar" => marks.minimum.map(|minimum| minimum.1 / BAR),
            "blockage_x" => marks.blockage.map(|blockage| blockage.0),
            "blockage_total_bar" => marks.blockage.map(|blockage| blockage.1 / BAR),
        }
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let conveying = Conveying::chosen(input.given)?;
    let state_diagram = !input.given.has(X[0]);
    let gas = if state_diagram { Some(input.exactly_one(&GAS_FIELDS)?) } else { None };
    let x = Axis::read(input, X, gas, (0.3, 1.7))?.ok_or_else(|| input.missing(X[0]))?;
    let y = Axis::read(input, Y, state_diagram.then_some("mass_flow_kg_h"), (0.5, 1.5))?;
    if y.as_ref().is_some_and(|y| y.field.name == x.field.name) {
        return Err(input.refusal(Y[0], Code::ConflictingFields, t("It is the same as the first. Choose another.")));
    }
    if [Some(&x), y.as_ref()].into_iter().flatten().any(|axis| axis.field.name == "diameter_mm")
        && input.given.rows("route").any(|row| row.has("diameter_mm"))
    {
        let message = t("Rows with their own bore would not follow the varied one. Remove their bores.");
        return Err(input.refusal("route", Code::ConflictingFields, message));
    }
    let ys: Vec<Option<f64>> = y.as_ref().map_or(vec![None], |axis| axis.values.iter().copied().map(Some).collect());
    let count = x.values.len() * ys.len();
    if count > limits::SWEEP_POINTS {
        let message = say!(
            "The sweep has {count} points, and the limit is {limit}. Use fewer values.",
            count,
            limit = limits::SWEEP_POINTS
        );
        return Err(Error::new(Code::LimitExceeded, message).at(X[4]));
    }
    let sweep = Sweep { conveying, base: case_of(input.given), x, y, context };
    // The finest step, if that is what varies, makes the most work.
    let least = |values: &[f64]| values.iter().copied().reduce(f64::min);
    let dearest =
        sweep.case(least(&sweep.x.values).unwrap_or(0.0), sweep.y.as_ref().and_then(|axis| least(&axis.values)));
    let dearest = conveying.read(&dearest, Sought::Nothing)?;
    let work = dearest.way_count() * dearest.line.effort_checked(false);
    context.budget.spend((count + REFINING_POINTS * ys.len()) * (100 + work))?;

    let along = |y: &Option<f64>| {
        let points = sweep.x.values.par_iter().map(|&x| sweep.point(x, *y)).collect::<Result<Vec<_>>>()?;
        Ok((sweep.curve(*y, &points), points))
    };
    let (curves, points): (Vec<Record>, Vec<Vec<_>>) =
        ys.par_iter().map(along).collect::<Result<Vec<_>>>()?.into_iter().unzip();
    let failed = points.iter().flatten().filter(|point| point.has_findings).count();
    let points: Vec<Record> = points.into_iter().flatten().map(|point| point.row).collect();
    let values = record! {"x_field" => sweep.x.field.name, "y_field" => sweep.y.as_ref().map(|axis| axis.field.name), "curves" => curves, "points" => points};
    Ok(Outcome { values, checks: findings::checks(sweep::check(failed, count).as_slice()) })
}
