use vtcalc_model::calculation::SheetFunction;
use vtcalc_model::chart::{Axis, Chart, Series, Style};
use vtcalc_model::field::Table;
use vtcalc_model::limits;
use vtcalc_physics::design::fit::Fit;
use vtcalc_physics::line::implausible_multiplier;
use vtcalc_physics::methods::zenz;

use super::runs::{MEASURED, Runs};
use crate::case::fields::{self, FIT};
use crate::common::KnownAs;
use crate::design::fields::{case_group, design_inputs};
use crate::design::{curve, parts};
use crate::lines::{self, case_fields};
use crate::{findings, prelude::*};

/// What may have been measured in one run.
fn measured() -> [Field; 2] {
    [
        Field::number(MEASURED[0], unit::BAR, t("Measured pressure loss"))
            .range(1e-7, 50.0)
            .known_as("runs.measured_total_bar"),
        Field::number(MEASURED[1], unit::BAR_ON_GAUGE, t("Reading at the blower"))
            .range(-1.0, 10.0)
            .known_as("runs.measured_blower_bar")
            .advanced()
            .since(3)
            .help(t("The pressure or vacuum at the blower's own gauge. With the blower's curve, it stands for the gas flow and the line's loss.")),
    ]
}

fn verify_row(run: &Record) -> Result<()> {
    let columns = measured().to_vec().into();
    Input { given: run, fields: &columns }.exactly_one(&MEASURED).map(drop)
}

pub fn declare() -> Calculation {
    let name = Field::text("name", t("Run")).known_as("runs.name");
    let [of_line, of_blower] = measured();
    let columns = vec![name.clone(), case_group(), of_line.clone(), of_blower.clone()].into();
    let runs = Field::input_table(
        "runs",
        t("Measured runs"),
        Table { columns, positional: &[], max_rows: limits::CALIBRATION_RUNS, verify_row },
    )
    .help(t("Each run's case, and its measured loss or the reading at the blower. In a range, a header names the columns. What all runs share may be given once, beside them."))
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
    let constants = case_fields().iter().filter(|field| is_parameter(field.name)).cloned();
    let parameters = constants.chain([fields::scheme().since(3)]).chain(fields::fit()).map(Field::as_result).collect();
    let of_plant =
        std::iter::once(Field { section: findings::BLOWER, ..curve::field().optional() }).chain(parts::of_existing());
    let inputs = design_inputs(vec![runs, fit_slip], |_| true)
        .into_iter()
        .map(shared)
        .chain(of_plant.map(|field| field.advanced().since(3)));
    let for_a_plant = SheetFunction {
        name: "VT_CALIBRATE_PLANT".into(),
        arguments: &["method", "material", "runs", "diameter_mm", "route", "blower_curve"],
        fixed: &[],
        main: None,
    };
    let percent = |name, label| Field::number(name, unit::PERCENT, label);
    Calculation {
        id: "calibrate",
        family: Family::Design,
        title: t("Fit to measured runs"),
        summary: say!("A method's constants from your own measurements, with residuals and uncertainty."),
        inputs: inputs.collect::<Vec<_>>().into(),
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
                    of_line.as_result(),
                    Field::number("total_bar", unit::BAR, t("Calculated")),
                    percent("error_percent", t("Error")),
                    of_blower.as_result(),
                    Field::number("blower_bar", unit::BAR, t("Calculated at the blower")).since(3),
                    Field::number("gas_flow_nm3_h", unit::NM3_H, t("Gas flow at the feed")).since(3),
                ],
            ),
        ]),
        main: "parameters",
        functions: [function("calibrate", &["method", "material", "runs", "route"]), vec![for_a_plant]].concat(),
        example: r#"{"method": "siegel", "material": "Wheat", "diameter_mm": 107.9, "route": [{"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}], "runs": [
            {"case": {"mass_flow_kg_h": 4000, "end_velocity_m_s": 28}, "measured_total_bar": 0.19},
            {"case": {"mass_flow_kg_h": 6000, "end_velocity_m_s": 30}, "measured_total_bar": 0.27},
            {"case": {"mass_flow_kg_h": 8000, "end_velocity_m_s": 32}, "measured_total_bar": 0.33}]}"#.into(),
        basis: Basis {
            trust: say!("The constants hold near the runs, and in the scheme with which they were fitted. The standard errors show scatter alone, not a wrong gauge or a method that does not suit."),
            rules: rules! {
                Assumed: t("Least squares on the logarithm of the loss. Scale-up fits C, then f, a and e; the other methods fit the friction multiplier."),
                Assumed: t("A further constant is fitted only if a run is left over, and errors of 3 % would move it by less than 0.3."),
                Assumed: t("All runs share one scheme: the given one, or else the converged one if a run is under vacuum or was read at the blower."),
                Assumed: t("For a reading at the blower, the line gets the curve's flow less the leakage, as at the operating point."),
                Assumed: t("Measured velocities are not corrected for altitude unless you say so."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: parity,
        companion: None,
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let runs = Runs::read(input, context)?;
    let fit = runs.fit()?;
    let mut outcome = report(input, &runs, &fit)?;
    if context.detail > Detail::Numbers {
        outcome.checks.extend(findings::checks(&runs.check(&fit)).into_iter().chain(runs.unused()));
    }
    Ok(outcome)
}

fn report(input: Input, runs: &Runs, fit: &Fit) -> Result<Outcome> {
    let values: Vec<f64> = fit.estimates.iter().map(|estimate| estimate.value).collect();
    let scatter = fit.scatter.map(|scatter| 100.0 * scatter);
    let parameters = runs.parameters(&values).with(FIT[0], fit.residuals.len()).with(FIT[1], scatter);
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
        let (name, found) =
            (run.text("name").map_or_else(|| (index + 1).to_string(), str::to_owned), runs.calculate(index, &values)?);
        Ok(record! {
            "name" => name,
            "measured_total_bar" => run.number(MEASURED[0]),
            "total_bar" => found.loss / BAR,
            // Rounded, so that an exact fit shows 0 and not the last digits of the search.
            "error_percent" => (1e8 * residual.exp_m1()).round() / 1e6,
            "measured_blower_bar" => run.number(MEASURED[1]).map(f64::abs),
            "blower_bar" => found.at_blower.map(|difference| difference / BAR),
            "gas_flow_nm3_h" => found.at_blower.map(|_| 3600.0 * found.normal_flow),
        })
    };
    let residuals =
        input.given.rows("runs").zip(&fit.residuals).enumerate().map(residual).collect::<Result<Vec<_>>>()?;
    let mut errors: Vec<f64> = residuals.iter().filter_map(|row| row.number("error_percent")).map(f64::abs).collect();
    errors.sort_by(f64::total_cmp);
    let values = record! {
        "parameters" => parameters,
        "scatter_percent" => scatter, "median_error_percent" => f64::midpoint(errors[(errors.len() - 1) / 2], errors[errors.len() / 2]),
        "largest_error_percent" => errors.last().copied(),
        "constants" => constants.collect::<Vec<_>>(),
        "residuals" => residuals,
    };
    Ok(Outcome { values, checks: findings::checks(&found) })
}

fn parity(_: &Record, result: &Record) -> Vec<Chart> {
    let pair = |row: &Record, measured, calculated| row.number(measured).zip(row.number(calculated));
    let points = result
        .rows("residuals")
        .filter_map(|row| pair(row, MEASURED[0], "total_bar").or(pair(row, MEASURED[1], "blower_bar")));
    let runs = Series::new(t("Runs"), Style::Markers, points);
    let highest = runs.points.iter().map(|point| point.0.max(point.1)).fold(0.0, f64::max);
    let equal = Series::new(t("Equal"), Style::Border, [(0.0, 0.0), (highest, highest)]);
    let (x, y) = (Axis(t("Measured loss"), unit::BAR), Axis(t("Calculated loss"), unit::BAR));
    vec![Chart::new(t("Calculated against measured"), x, y, vec![equal, runs])]
}
