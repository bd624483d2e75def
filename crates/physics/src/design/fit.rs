//! Least-squares fit of a model's constants, which holds fixed whatever the data cannot determine.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Owned};

/// A further constant is fitted only if errors of 3 % in the measurements would move it by less than 0.3. For that, its
/// effect on the residuals must have this much that the constants before it cannot mimic.
const LEAST_OWN_EFFECT: f64 = 0.1;
const DIFFERENCE_STEP: f64 = 1e-4;
/// The solver sizes its first step by the starting values. From one just beside zero it would barely move, and then
/// report success. So it sees each constant raised by this.
const OFFSET: f64 = 100.0;

/// Why a constant keeps its starting value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Held {
    TooFewRuns,
    /// The runs do not vary what it depends on, or vary it only together with something else.
    NotDetermined,
    /// Freed, it runs out of the model's range.
    OutOfRange,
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
