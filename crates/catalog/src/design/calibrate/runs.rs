//! Measured runs as complete cases, and what a set of constants makes of each.

use vtcalc_model::Kind;
use vtcalc_model::verdict::Check;
use vtcalc_physics::design::curve::Curve;
use vtcalc_physics::design::fit::{self, Constant, Fit};
use vtcalc_physics::design::operating_point::{self, Installation};
use vtcalc_physics::findings::Finding;
use vtcalc_physics::line::{Mode, Scheme, Solved};
use vtcalc_physics::methods::siegel;
use vtcalc_physics::plant::Plant;

use crate::case::fields::FIT;
use crate::case::{self, GAS_FIELDS, Sought};
use crate::design::{curve, parts};
use crate::lines::{Conveying, case_fields, case_of};
use crate::prelude::*;

/// A run has one of these.
pub const MEASURED: [&str; 2] = ["measured_total_bar", "measured_blower_bar"];

#[derive(Clone)]
struct Run {
    case: Record,
    measured: f64,
    /// For a reading at the blower.
    plant: Option<(Plant, Curve)>,
}

#[derive(Clone)]
pub struct Runs<'a> {
    input: Input<'a>,
    conveying: &'static Conveying,
    all: Vec<Run>,
    pub constants: Vec<Constant>,
    reference_bore: Option<f64>,
    scheme: &'static str,
}

/// One run, calculated.
pub struct Calculated {
    pub loss: f64,
    pub at_blower: Option<f64>,
    pub normal_flow: f64,
}

impl<'a> Runs<'a> {
    pub fn read(input: Input<'a>, context: &Context) -> Result<Runs<'a>> {
        let conveying = Conveying::chosen(input.given)?;
        let (method, rows) = (conveying.method, || input.given.rows("runs"));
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
        let mut shared = case_of(input.given)
            .only(|name| !FIT.contains(&name))
            .with("altitude_correction", input.flag("altitude_correction"));
        // A factor without a default may start anywhere: a scan replaces it.
        if input.value(names[0]).is_none() {
            shared.set(names[0], 1.0);
        }
        let mut runs =
            Runs { input, conveying, all: vec![], constants: vec![], reference_bore: None, scheme: "toolbox" };
        let (mut work, mut stated) = (0, None);
        for (index, row) in rows().enumerate() {
            let (run, effort, scheme) = runs.read_run(&shared, row).map_err(|error| in_run(input, error, index))?;
            if let Some(own) =
                run.case.text("scheme").filter(|own| stated.get_or_insert_with(|| own.to_string()) != own)
            {
                let message = say!(
                    "All runs share one scheme, but this one has {own}. Give the scheme once, beside the runs.",
                    own
                );
                return Err(in_run(input, Error::new(Code::ConflictingFields, message).at("case.scheme"), index));
            }
            if scheme == Scheme::Converged || run.plant.is_some() {
                runs.scheme = "converged";
            }
            work += effort;
            runs.all.push(run);
        }
        if stated.as_deref() == Some("toolbox") {
            runs.scheme = "toolbox";
        }
        context.budget.spend(work * fit::EVALUATIONS * names.len())?;

        let first = runs.all.first().ok_or_else(|| input.missing("runs"))?;
        let first = conveying.read(&first.case, first.sought())?;
        let constant = |&name: &&'static str| {
            let Some(Kind::Number(range)) = case_fields().get(name).map(|field| &field.kind) else {
                return Err(input.missing(name));
            };
            // The slip has no declared default, since the methods differ.
            let in_use = || conveying.with_solved(&first, |solved| solved.method.slip(solved.solution.start.velocity));
            let start = match name {
                "slip" => first.input.maybe(name).or(in_use().ok()).unwrap_or(siegel::DEFAULT_SLIP),
                _ => first.input.number(name)?,
            };
            Ok(Constant { name, start, bounds: (range.min, range.max) })
        };
        let constants = names.iter().map(constant).collect::<Result<_>>()?;
        // A bore exponent means nothing without the bore that it counts from.
        let first_bore = first.line.route.first().map(|row| millimetres(row.diameter));
        let reference_bore =
            first.input.maybe("reference_diameter_mm").or(first_bore).filter(|_| names.contains(&"diameter_exponent"));
        Ok(Runs { constants, reference_bore, ..runs })
    }

    /// With the solver steps that it takes, and the scheme that it would have alone.
    fn read_run(&self, shared: &Record, row: &Record) -> Result<(Run, usize, Scheme)> {
        let (input, own) = (self.input, row.record("case").cloned().unwrap_or_default());
        let (at_blower, in_case) = (row.number(MEASURED[1]), |error: Error| error.within("case"));
        let refusal = |message: Text| Error::new(Code::ConflictingFields, message).at(MEASURED[1]);
        if at_blower.is_some() && GAS_FIELDS.iter().any(|name| own.has(name)) {
            return Err(refusal(t(
                "With a reading at the blower, the gas comes from the blower's curve. Remove the run's gas flow or velocity.",
            )));
        }
        let given = case::changed(shared, &own);
        let case = self
            .conveying
            .read(&given, if at_blower.is_some() { Sought::Gas } else { Sought::Nothing })
            .map_err(in_case)?;
        if case.ways.len() > 1 {
            return Err(in_case(case.input.missing("way").adding(t("A run was measured on one way of the route."))));
        }
        let (physics, line) = ((self.conveying.method.build)(&case).map_err(in_case)?, &case.line);
        let (mut plant, mut effort, scheme) = (None, 20 + line.effort(), line.scheme);
        if let Some(reading) = at_blower {
            if !input.given.has("blower_curve") {
                return Err(refusal(t("A reading at the blower needs the blower's curve. Give blower_curve.")));
            }
            let parts = parts::read_existing(input, &*physics, &case)?;
            let curve = curve::read(input, line, &parts)?;
            if !curve.spans(reading.abs() * BAR) || reading == 0.0 || reading < 0.0 && line.mode == Mode::Pressure {
                let message = say!(
                    "The reading of {reading} is not on the blower's curve, which runs from {from} to {to}. Check its unit and the mode, or add the maker's points for that pressure.",
                    reading = unit::BAR.amount(reading),
                    from = unit::BAR.si(curve.ends().0),
                    to = unit::BAR.si(curve.ends().1)
                );
                return Err(Error::new(Code::OutOfRange, message).at(MEASURED[1]));
            }
            effort *= operating_point::BALANCE_SOLVES * if parts.cooler { 1 } else { 5 };
            plant = Some((parts, curve));
        }
        let measured = at_blower.map(f64::abs).or(row.number(MEASURED[0])).ok_or_else(|| input.missing("runs"))? * BAR;
        Ok((Run { case: given, measured, plant }, effort, scheme))
    }

    /// The constants with these values, and what they hold only together with.
    pub fn parameters(&self, values: &[f64]) -> Record {
        let constants = self.constants.iter().zip(values);
        let fixed = record! {"reference_diameter_mm" => self.reference_bore};
        constants.fold(fixed, |all, (constant, value)| all.with(constant.name, *value)).with("scheme", self.scheme)
    }

    pub fn calculate(&self, index: usize, values: &[f64]) -> Result<Calculated> {
        let run = &self.all[index];
        let given = run.case.clone().merged(&self.parameters(values));
        let case = self.conveying.read(&given, run.sought())?;
        let of = |Solved { line, solution, .. }: Solved, at_blower| Calculated {
            loss: solution.losses.total(),
            at_blower,
            normal_flow: solution.gas_flow / line.gas.normal_density(),
        };
        let Some((plant, curve)) = &run.plant else {
            return self.conveying.with_solved(&case, |solved| of(solved, None));
        };
        let physics = (self.conveying.method.build)(&case)?;
        let state = Installation::new(&*physics, *plant, curve).balance(&case.line).ok_or_else(|| {
            let message = t("With the gas that the blower gives, less the leakage, the line has no solution. Check the throughput, the bore and the curve's units.");
            Error::new(Code::NoSolution, message).at("mass_flow_kg_h")
        })?;
        Ok(of(state.solved(), Some(state.pressure_difference())))
    }

    /// What the run's gauge would show.
    fn reading(&self, index: usize, values: &[f64]) -> Result<f64> {
        self.calculate(index, values).map(|found| found.at_blower.unwrap_or(found.loss))
    }

    pub fn fit(&self) -> Result<Fit> {
        let measured: Vec<f64> = self.all.iter().map(|run| run.measured).collect();
        fit::calibrate(&self.constants, &measured, |run, values| self.reading(run, values).ok())
            .ok_or_else(|| self.cannot_fit())
    }

    /// What is found of the blower's curve, of the runs' worth, and of the scheme.
    pub fn check(&self, fit: &Fit) -> Vec<Finding> {
        let of_curve = self.all.iter().find_map(|run| run.plant.as_ref()).map(|(_, curve)| curve.findings.clone());
        let values = |share: f64| {
            fit.estimates
                .iter()
                .enumerate()
                .map(|(index, own)| own.value * if index == 0 { share } else { 1.0 })
                .collect::<Vec<_>>()
        };
        let response =
            |run| Some((self.reading(run, &values(1.0)).ok()? / self.reading(run, &values(0.99)).ok()? - 1.0) / 0.01);
        let insensitive = (0..self.all.len()).filter_map(response).reduce(f64::max).and_then(fit::insensitive);
        of_curve
            .into_iter()
            .flatten()
            .chain(insensitive)
            .chain((self.scheme == "toolbox").then(|| self.in_other_scheme(fit)).flatten())
            .collect()
    }

    /// The factor alone is fitted again, since the others would shift it by their own scatter.
    fn in_other_scheme(&self, fit: &Fit) -> Option<Finding> {
        let (other, factor) = (Runs { scheme: "converged", ..self.clone() }, self.constants[0]);
        let values = |factor: f64| {
            std::iter::once(factor).chain(fit.estimates[1..].iter().map(|held| held.value)).collect::<Vec<_>>()
        };
        let measured: Vec<f64> = self.all.iter().map(|run| run.measured).collect();
        let again = fit::calibrate(&[factor], &measured, |run, own| other.reading(run, &values(own[0])).ok());
        fit::depends_on_scheme(factor.name, fit.estimates[0].value, again.map(|again| again.estimates[0].value))
    }

    /// A gas flow beside readings at the blower alone, or a plant beside none, must not look as if it had been heeded.
    pub fn unused(&self) -> Option<Check> {
        let (input, at_blower) = (self.input, self.all.iter().filter(|run| run.plant.is_some()).count());
        let is_idle = |name: &&str| match case_fields().get(name) {
            Some(_) => GAS_FIELDS.contains(name) && at_blower == self.all.len(),
            None => at_blower == 0 && !["method", "runs", "fit_slip"].contains(name),
        };
        let idle: Vec<&str> = input.given.iter().map(|(name, _)| name).filter(is_idle).collect();
        let remedy = t(
            "Remove these inputs. The blower and its parts count for a reading at the blower, and a gas flow for a measured loss.",
        );
        (!idle.is_empty()).then(|| {
            Check::caution("input_without_effect", say!("No run uses: {titles}.", titles = input.titles(idle)), remedy)
        })
    }

    fn cannot_fit(&self) -> Error {
        let mut least: Vec<f64> = self.constants.iter().map(|constant| constant.start).collect();
        least[0] = self.constants[0].bounds.0;
        for (index, run) in self.all.iter().enumerate() {
            let (measured, name) = (unit::BAR.si(run.measured), MEASURED[usize::from(run.plant.is_some())]);
            let message = match self.reading(index, &least) {
                Err(error) => return in_run(self.input, error.within("case"), index),
                Ok(total) if total <= run.measured => continue,
                Ok(total) if run.plant.is_some() => say!(
                    "The reading of {measured} is below the {total} that the plant takes with almost no solids friction. Check the gauge, the throughput, the route and the other losses. A worn blower or valve gives the line less gas than its curve says.",
                    measured,
                    total = unit::BAR.si(total)
                ),
                Ok(total) => say!(
                    "The measured {measured} is below the {total} that gas, lift, bends and acceleration take with almost no solids friction. Check the measurement, the route and the slip; between two gauges, set feed_acceleration=false.",
                    measured,
                    total = unit::BAR.si(total)
                ),
            };
            return in_run(self.input, Error::new(Code::NoSolution, message).at(name), index);
        }
        let message = t(
            "No friction within the method's range gives these losses. Check their units, whether the method suits the flow, and whether the line would still run at so high a loss.",
        );
        self.input.refusal("runs", Code::NoSolution, message)
    }
}

impl Run {
    fn sought(&self) -> Sought {
        if self.plant.is_some() { Sought::Gas } else { Sought::Nothing }
    }
}

/// An error of the run's own names its row. One of the plant does not.
fn in_run(input: Input, error: Error, index: usize) -> Error {
    let is_own = error.field.as_deref().is_none_or(|path| path.starts_with("case") || MEASURED.contains(&path));
    match input.fields.get("runs") {
        Some(table) if is_own => table.in_row(error, index, index + 1),
        _ => error,
    }
}
