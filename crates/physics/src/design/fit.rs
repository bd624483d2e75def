//! Least-squares fit of a model's constants, which holds fixed whatever the data cannot determine.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Owned};
use rayon::prelude::*;

use crate::findings::{Finding, Held, OfDesign};
use crate::line::poor_fit;

/// A further constant is fitted only if errors of 3 % in the measurements would move it by less than 0.3. For that, its
/// effect on the residuals must have this much that the constants before it cannot mimic.
const LEAST_OWN_EFFECT: f64 = 0.1;
const DIFFERENCE_STEP: f64 = 1e-4;
/// The solver sizes its first step by the starting values. From one just beside zero it would barely move, and then
/// report success. So it sees each constant raised by this.
const OFFSET: f64 = 100.0;

/// The residual of a run without a solution, which steers the fit away from there.
const NO_SOLUTION_RESIDUAL: f64 = 10.0;
/// As many constants as runs must give them this closely.
const EXACT: f64 = 1e-3;
/// A constant may differ by this share between the schemes. Assumed.
const SCHEME_TOLERANCE: f64 = 0.1;
/// About how often a fit calculates each run, for each constant.
pub const EVALUATIONS: usize = 150;

/// One constant of a conveying method.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    pub name: &'static str,
    pub start: f64,
    pub bounds: (f64, f64),
}

/// Fits a method's constants to measured losses. The first is a factor on the solids friction, and is fitted as its
/// logarithm. `loss` calculates one run with a set of constants.
pub fn calibrate(
    constants: &[Constant],
    measured: &[f64],
    loss: impl Fn(usize, &[f64]) -> Option<f64> + Sync,
) -> Option<Fit> {
    let residuals = |values: &[f64]| -> Vec<f64> {
        let values = [&[values[0].exp()], &values[1..]].concat();
        let residual = |run: usize| Some((loss(run, &values)? / measured[run]).ln()).filter(|r| r.is_finite());
        (0..measured.len())
            .into_par_iter()
            .with_min_len(32)
            .map(|run| residual(run).unwrap_or(NO_SOLUTION_RESIDUAL))
            .collect()
    };
    let (mut start, mut bounds): (Vec<f64>, Vec<_>) =
        constants.iter().map(|constant| (constant.start, constant.bounds)).unzip();
    let (least, most) = (bounds.first()?.0.ln(), bounds[0].1.ln());
    // The line may have no solution with the book's friction, so the factor starts from the best of a coarse scan.
    let misfit = |factor: f64| residuals(&[&[factor], &start[1..]].concat()).iter().map(|r| r * r).sum::<f64>();
    let scan =
        (0..=24).map(|step| least + (most - least) * f64::from(step) / 24.0).map(|factor| (misfit(factor), factor));
    (start[0], bounds[0]) = (scan.min_by(|a, b| a.0.total_cmp(&b.0))?.1, (least, most));
    let mut fit = fit(&|values| Some(residuals(values)), &start, &bounds)?;
    let factor = &mut fit.estimates[0];
    factor.value = factor.value.exp();
    factor.standard_error = factor.standard_error.map(|error| error * factor.value);
    let most = if fit.scatter.is_none() { EXACT } else { NO_SOLUTION_RESIDUAL };
    fit.residuals.iter().all(|residual| residual.abs() < most).then_some(fit)
}

/// Where gas and lift take most of what was measured, a gauge that is 3 % off moves the friction by over 15 %. `response` is the
/// most by which a run's reading follows the friction, both as shares.
pub fn insensitive(response: f64) -> Option<Finding> {
    Finding::beyond(OfDesign::FitInsensitive, (0.03 / response).min(10.0), (0.0, 0.15))
}

/// `converged` is what the converged scheme makes of a constant that the toolbox scheme has fitted, if it fits at all.
pub fn depends_on_scheme(name: &'static str, toolbox: f64, converged: Option<f64>) -> Option<Finding> {
    let converged = converged.unwrap_or(f64::INFINITY);
    let differs = (converged / toolbox - 1.0).abs() > SCHEME_TOLERANCE;
    differs.then(|| Finding::new(OfDesign::FitDependsOnScheme { name }, toolbox, converged))
}

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub held: Option<Held>,
    /// `None` where it is held, or no run is left over to show scatter.
    pub standard_error: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Fit {
    pub estimates: Vec<Estimate>,
    pub residuals: Vec<f64>,
    /// The standard deviation of the residuals, by their degrees of freedom.
    pub scatter: Option<f64>,
}

impl Fit {
    pub fn held(&self, constants: &[Constant]) -> impl Iterator<Item = Finding> {
        let held = |(constant, estimate): (&Constant, &Estimate)| {
            Some(Finding::new(OfDesign::ConstantHeld { name: constant.name, why: estimate.held? }, estimate.value, 0.0))
        };
        constants.iter().zip(&self.estimates).filter_map(held)
    }

    pub fn check_scatter(&self) -> Option<Finding> {
        match self.scatter {
            None => Some(Finding::of(OfDesign::UncertaintyUnknown)),
            Some(scatter) => poor_fit(scatter),
        }
    }
}

/// Residuals for a set of constants, or `None` where the model has no solution.
pub type Model<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

/// Frees the constants one by one, in the order given, and keeps each that the runs determine within its `bounds`.
/// Constants should be of order 1: pass the logarithm of a factor. `None` if not even the first can be fitted.
pub fn fit(model: Model, start: &[f64], bounds: &[(f64, f64)]) -> Option<Fit> {
    let runs = model(start)?.len();
    let mut best = Problem { model, values: start.to_vec(), free: vec![] };
    let mut held = vec![None; start.len()];
    for (index, held) in held.iter_mut().enumerate() {
        let trial = Problem { model, values: best.values.clone(), free: [&best.free[..], &[index]].concat() };
        let within =
            |problem: &Problem| problem.free.iter().all(|&i| (bounds[i].0..=bounds[i].1).contains(&problem.values[i]));
        // Beyond the first constant, one run must be left over: an exact fit would hide all scatter.
        if index > 0 && runs <= trial.free.len() {
            *held = Some(Held::TooFewRuns);
        } else if index > 0 && trial.own_effect_of_last().is_none_or(|effect| effect < LEAST_OWN_EFFECT) {
            *held = Some(Held::NotDetermined);
        } else if let Some(solved) = trial.minimise().filter(within) {
            best = solved;
        } else if index == 0 {
            return None;
        } else {
            *held = Some(Held::OutOfRange);
        }
    }

    let residuals = model(&best.values)?;
    let spare = runs.saturating_sub(best.free.len());
    let scatter = (spare > 0).then(|| (residuals.iter().map(|r| r * r).sum::<f64>() / spare as f64).sqrt());
    let jacobian = best.jacobian()?;
    let covariance = jacobian.tr_mul(&jacobian).try_inverse()?;
    let estimate = |index: usize| {
        let column = best.free.iter().position(|&free| free == index);
        let standard_error =
            column.zip(scatter).map(|(column, scatter)| scatter * covariance[(column, column)].abs().sqrt());
        Estimate { value: best.values[index], held: held[index], standard_error }
    };
    Some(Fit { estimates: (0..start.len()).map(estimate).collect(), residuals, scatter })
}

struct Problem<'a> {
    model: Model<'a>,
    values: Vec<f64>,
    /// Indices into `values`.
    free: Vec<usize>,
}

impl Problem<'_> {
    /// The length of the last free constant's column of the Jacobian, less what the other columns explain.
    fn own_effect_of_last(&self) -> Option<f64> {
        let jacobian = self.jacobian()?;
        let last = self.free.len() - 1;
        Some(jacobian.tr_mul(&jacobian).try_inverse()?[(last, last)].abs().powf(-0.5))
    }

    fn minimise(self) -> Option<Self> {
        let solver = LevenbergMarquardt::new().with_ftol(1e-12).with_xtol(1e-9).with_patience(40);
        let (solved, report) = solver.minimize(self);
        report.termination.was_successful().then_some(solved)
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Problem<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, x: &DVector<f64>) {
        self.free.iter().zip(x.iter()).for_each(|(&index, &value)| self.values[index] = value - OFFSET);
    }

    fn params(&self) -> DVector<f64> {
        DVector::from_iterator(self.free.len(), self.free.iter().map(|&index| self.values[index] + OFFSET))
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        (self.model)(&self.values).map(DVector::from_vec)
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let shifted = |index: usize, by: f64| {
            let mut values = self.values.clone();
            values[index] += by;
            (self.model)(&values).map(DVector::from_vec)
        };
        let column = |&index: &usize| {
            Some((shifted(index, DIFFERENCE_STEP)? - shifted(index, -DIFFERENCE_STEP)?) / (2.0 * DIFFERENCE_STEP))
        };
        Some(DMatrix::from_columns(&self.free.iter().map(column).collect::<Option<Vec<_>>>()?))
    }
}
