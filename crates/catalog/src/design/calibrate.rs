use vtcalc_model::chart::{Axis, Chart, Series, Style};
use vtcalc_model::field::Table;

use vtcalc_model::{Kind, limits};
use vtcalc_physics::design::fit::{self, Constant, Fit};
use vtcalc_physics::line::implausible_multiplier;
use vtcalc_physics::methods::{siegel, zenz};

use super::fields::{case_group, design_inputs};
use crate::case::{self, Sought};
use crate::common::KnownAs;
use crate::lines::{self, Conveying, case_fields, case_of};
use crate::{findings, prelude::*};

/// The measured loss of one run.
fn measured() -> Field {
    Field::number("measured_total_bar", unit::BAR, t("Measured pressure loss"))
        .range(1e-7, 50.0)
        .known_as("runs.measured_total_bar")
}

pub fn declare() -> Calculation {
    let name = Field::text("name", t("Run")).known_as("runs.name");
    let columns = vec![name.clone(), case_group(), measured().required()].into();
    let runs = Field::input_table(
        "runs",
        t("Measured runs"),
        Table { columns, positional: &[], max_rows: limits::CALIBRATION_RUNS, verify_row: |_| Ok(()) },
    )
    .help(t("Each run's case and measured loss. In a range, a header names the columns. What all runs share may be given once, beside them."))
    .required();
    let fit_slip = Field::flag("fit_slip", t("Fit the slip too"))
        .help(t("For runs in which lift or bends weigh heavily."))
        .default(false);
    let shared = |field: Field| match field.name {
        "altitude_correction" => field.default(false),
        "mass_flow_kg_h" | "route" => field.optional(),
        _ => field,
    };
    let is_parameter = |name: &str| {
        ["slip", "reference_diameter_mm"].contains(&name)
            || lines::all().iter().any(|entry| entry.method.calibrated.contains(&name))
    };
    let parameters =
        case_fields().iter().filter(|field| is_parameter(field.name)).cloned().map(Field::as_result).collect();
    let percent = |name, label| Field::number(name, unit::PERCENT, label);
    Calculation {
        id: "calibrate",
        family: Family::Design,
        title: t("Fit to measured runs"),
        summary: say!("A method's constants from your own measurements, with residuals and uncertainty."),
        inputs: design_inputs(vec![runs, fit_slip], |_| true).into_iter().map(shared).collect::<Vec<_>>().into(),
        outputs: outputs(vec![
            Field::group("parameters", t("Parameters"), parameters).help(t("They merge straight into a case.")),
            percent("scatter_percent", t("Scatter of the runs")).help(t("The standard deviation of the errors.")),
            percent("median_error_percent", t("Median error")),
            percent("largest_error_percent", t("Largest error")),
            Field::table(
                "constants",
                t("Constants"),
                vec![
                    Field::text("name", t("Constant")),
                    Field::number("value", unit::NONE, t("Value")),
                    Field::number("standard_error", unit::NONE, t("Standard error")),
                    Field::flag("fitted", t("Fitted")),
                    Field::text("note", t("Why it is held")),
                ],
            ),
            Field::table(
                "residuals",
                t("Residuals"),
                vec![
                    name,
                    measured().as_result(),
                    Field::number("total_bar", unit::BAR, t("Calculated")),
                    percent("error_percent", t("Error")),
                ],
            ),
        ]),
        main: "parameters",
        functions: function("calibrate", &["method", "material", "runs", "route"]),
        example: r#"{"method": "siegel", "material": "Wheat", "diameter_mm": 107.9, "route": [{"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}], "runs": [
            {"case": {"mass_flow_kg_h": 4000, "end_velocity_m_s": 28}, "measured_total_bar": 0.19},
            {"case": {"mass_flow_kg_h": 6000, "end_velocity_m_s": 30}, "measured_total_bar": 0.27},
            {"case": {"mass_flow_kg_h": 8000, "end_velocity_m_s": 32}, "measured_total_bar": 0.33}]}"#.into(),
        basis: Basis {
            trust: say!("The constants hold near the runs, and in the scheme with which they were fitted. The standard errors show scatter alone, not a wrong gauge or a method that does not suit."),
            rules: rules! {
                Assumed: t("Least squares on the logarithm of the loss. Scale-up fits C, then f, a and e; the other methods fit the friction multiplier."),
                Assumed: t("A further constant is fitted only if a run is left over, and errors of 3 % would move it by less than 0.3."),
                Assumed: t("Measured velocities are not corrected for altitude unless you say so."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: parity,
        companion: None,
    }
}

struct Runs {
    conveying: &'static Conveying,
    /// Each complete case, and its measured loss.
    cases: Vec<Record>,
    measured: Vec<f64>,
    constants: Vec<Constant>,
    fixed: Record,
}

impl Runs {
    fn parameters(&self, values: &[f64]) -> Record {
        self.constants
            .iter()
            .zip(values)
            .fold(self.fixed.clone(), |all, (constant, value)| all.with(constant.name, *value))
    }

    fn loss(&self, run: usize, values: &[f64]) -> Result<f64> {
        let given = self.cases[run].clone().merged(&self.parameters(values));
        self.conveying
            .with_solved(&self.conveying.read(&given, Sought::Nothing)?, |solved| solved.solution.losses.total())
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let conveying = Conveying::chosen(input.given)?;
    let (method, table) = (conveying.method, input.fields.get("runs").ok_or_else(|| input.missing("runs"))?);
    let mut shared = case_of(input.given).with("altitude_correction", input.flag("altitude_correction"));
    // A factor without a default may start anywhere: a scan replaces it.
    if let Some(factor) = method.calibrated.first().filter(|name| input.value(name).is_none()) {
        shared.set(factor, 1.0);
    }
    let mut names = method.calibrated.to_vec();
    if input.flag("fit_slip") {
        if !method.shared_constants.contains(&"slip") {
            return Err(input.refusal(
                "fit_slip",
                Code::ConflictingFields,
                t("This method has no slip to fit. Turn it off."),
            ));
        }
        names.push("slip");
    }
    let (mut cases, mut work, mut first_bore) = (vec![], 0, None);
    for (index, run) in input.given.rows("runs").enumerate() {
        let case = case::changed(&shared, run.record("case").unwrap_or(&Record::new()));
        let in_run = |error: Error| table.in_row(error.within("case"), index, index + 1);
        let read = conveying.read(&case, Sought::Nothing).map_err(in_run)?;
        drop((conveying.method.build)(&read).map_err(in_run)?);
        work += 20 + read.line.effort();
        first_bore = first_bore.or(read.line.route.first().map(|row| millimetres(row.diameter)));
        cases.push(case);
    }
    context.budget.spend(work * fit::EVALUATIONS * names.len())?;
    let first = conveying.read(cases.first().ok_or_else(|| input.missing("runs"))?, Sought::Nothing)?;
    let constant = |&name: &&'static str| {
        let Some(Kind::Number(range)) = case_fields().get(name).map(|field| &field.kind) else {
            return Err(input.missing(name));
        };
        // The slip has no declared default, since the methods differ.
        let in_use = || conveying.with_solved(&first, |solved| solved.method.slip(solved.solution.start.velocity));
        let start = if name == "slip" {
            first.input.maybe(name).or(in_use().ok()).unwrap_or(siegel::DEFAULT_SLIP)
        } else {
            first.input.number(name)?
        };
        Ok(Constant { name, start, bounds: (range.min, range.max) })
    };
    let constants = names.iter().map(constant).collect::<Result<_>>()?;
    // A bore exponent means nothing without the bore that it counts from.
    let reference =
        names.contains(&"diameter_exponent").then(|| first.input.maybe("reference_diameter_mm").or(first_bore));
    let measured = input.given.rows("runs").filter_map(|run| Some(run.number("measured_total_bar")? * BAR)).collect();
    let runs =
        Runs { conveying, cases, measured, constants, fixed: record! {"reference_diameter_mm" => reference.flatten()} };
    let fit = fit::calibrate(&runs.constants, &runs.measured, |run, values| runs.loss(run, values).ok());
    Ok(report(input, &runs, &fit.ok_or_else(|| cannot_fit(&runs, table))?))
}

fn cannot_fit(runs: &Runs, table: &Field) -> Error {
    let mut least: Vec<f64> = runs.constants.iter().map(|constant| constant.start).collect();
    least[0] = runs.constants[0].bounds.0;
    for (index, measured) in runs.measured.iter().enumerate() {
        let error = match runs.loss(index, &least) {
            Err(error) => error.within("case"),
            Ok(total) if total > *measured => {
                let message = say!(
                    "The measured {measured} is below the {total} that gas, lift, bends and acceleration take with almost no solids friction. Check the measurement, the route and the slip; between two gauges, set feed_acceleration=false.",
                    measured = unit::BAR.si(*measured),
                    total = unit::BAR.si(total)
                );
                Error::new(Code::NoSolution, message).at("measured_total_bar")
            }
            Ok(_) => continue,
        };
        return table.in_row(error, index, index + 1);
    }
    let message = t(
        "No friction within the method's range gives these losses. Check their units, and whether the method suits the flow.",
    );
    table.refusal(Code::NoSolution, message)
}

fn report(input: Input, runs: &Runs, fit: &Fit) -> Outcome {
    let parameters = runs.parameters(&fit.estimates.iter().map(|estimate| estimate.value).collect::<Vec<_>>());
    let constants = runs.constants.iter().zip(&fit.estimates).map(|(constant, estimate)| {
        record! {
            "name" => constant.name,
            "value" => estimate.value,
            "standard_error" => estimate.standard_error,
            "fitted" => estimate.held.is_none(),
            "note" => estimate.held.map(findings::why_held),
        }
    });
    let mut found: Vec<_> = fit.held(&runs.constants).collect();
    found.extend(parameters.number("friction_multiplier").and_then(implausible_multiplier));
    found.extend(parameters.number("solids_friction_ratio").and_then(zenz::implausible_ratio));
    found.extend(fit.check_scatter());
    let residual = |(index, (run, residual)): (usize, (&Record, &f64))| {
        let measured = run.number("measured_total_bar").unwrap_or(f64::NAN);
        let name = run.text("name").map_or_else(|| (index + 1).to_string(), str::to_owned);
        // Rounded, so that an exact fit shows 0 and not the last digits of the search.
        record! {"name" => name, "measured_total_bar" => measured, "total_bar" => measured * residual.exp(), "error_percent" => (1e8 * residual.exp_m1()).round() / 1e6}
    };
    let residuals: Vec<Record> = input.given.rows("runs").zip(&fit.residuals).enumerate().map(residual).collect();
    let mut errors: Vec<f64> = residuals.iter().filter_map(|row| row.number("error_percent")).map(f64::abs).collect();
    errors.sort_by(f64::total_cmp);
    let values = record! {
        "parameters" => parameters,
        "scatter_percent" => fit.scatter.map(|scatter| 100.0 * scatter),
        "median_error_percent" => f64::midpoint(errors[(errors.len() - 1) / 2], errors[errors.len() / 2]),
        "largest_error_percent" => errors.last().copied(),
        "constants" => constants.collect::<Vec<_>>(),
        "residuals" => residuals,
    };
    Outcome { values, checks: findings::checks(&found) }
}

fn parity(_: &Record, result: &Record) -> Vec<Chart> {
    let runs = Series::of_rows(t("Runs"), Style::Markers, result.rows("residuals"), "measured_total_bar", "total_bar");
    let highest = runs.points.iter().map(|point| point.0.max(point.1)).fold(0.0, f64::max);
    let equal = Series::new(t("Equal"), Style::Border, [(0.0, 0.0), (highest, highest)]);
    let (x, y) = (Axis(t("Measured loss"), unit::BAR), Axis(t("Calculated loss"), unit::BAR));
    vec![Chart::new(t("Calculated against measured"), x, y, vec![equal, runs])]
}
