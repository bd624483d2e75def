//! What the other methods say of a solved line.

use super::method::Regime;
use super::{Line, MethodFor, Scheme, Solution, Solved, implausible_multiplier};
use crate::findings::{Finding, MethodName, OfMethod};

/// The blower's default margins of 15 % and 20 % together cover this multiple of a loss.
pub const COVERED: f64 = 1.15 * 1.2;

/// One other method that applies.
#[derive(Clone, Debug)]
pub struct Reading {
    pub method: MethodName,
    /// `None` if the line has no solution by it.
    pub solution: Option<Solution>,
    pub blocks: bool,
}

impl Reading {
    pub fn loss(&self) -> Option<f64> {
        self.solution.as_ref().map(|solution| solution.losses.total())
    }

    fn disagreement(&self, own: f64) -> Option<Finding> {
        let (method, covered) = (self.method, COVERED * own);
        match self.loss() {
            None => Some(Finding::of(OfMethod::OtherHasNoSolution(method))),
            Some(loss) if self.blocks => Some(Finding::new(OfMethod::OtherBlocks(method), loss, covered)),
            Some(loss) => (loss > covered)
                .then(|| Finding::new(OfMethod::OtherReadsHigher { method, is_heeded: false }, loss, covered)),
        }
    }
}

/// The solution of the highest loss, among the own and the others'.
pub fn highest<'a>(own: &'a Solution, readings: &'a [Reading]) -> &'a Solution {
    let others = readings.iter().filter_map(|reading| reading.solution.as_ref());
    others.fold(own, |highest, other| if other.losses.total() > highest.losses.total() { other } else { highest })
}

/// Whether a line with these findings passes as dilute flow.
pub fn is_dilute(regime: Regime, findings: &[Finding]) -> bool {
    regime == Regime::Dilute && !findings.iter().any(|finding| finding.is_other_flow())
}

/// Whether a method describes the kind of flow in a line. `own` are its findings, or `None` if it has no solution.
///
/// In a line that passes as dilute flow, no finding excludes another dilute method: the one that reads higher always
/// starts slower, and is the very one to hear.
pub fn describes_flow(regime: Regime, own: Option<&[Finding]>, line_is_dilute: bool) -> bool {
    match regime {
        Regime::Dilute if line_is_dilute => true,
        Regime::Plug { .. } | Regime::Fluidised(_) if line_is_dilute => false,
        _ => own.is_some_and(|findings| !findings.iter().any(|finding| finding.is_other_flow())),
    }
}

/// The line by each of `others` that applies: converged, at the same gas flow, and without the own method's calibration.
pub fn readings(line: &Line, gas_flow: f64, line_is_dilute: bool, others: &[Box<dyn MethodFor>]) -> Vec<Reading> {
    let line = Line { scheme: Scheme::Converged, friction_multiplier: 1.0, ..line.with_gas_flow(gas_flow) };
    let read = |other: &dyn MethodFor| {
        let scope = other.scope();
        if line.outside(&scope).is_some() || !describes_flow(scope.regime, Some(&[]), line_is_dilute) {
            return None;
        }
        let solved = other.solve(&line).ok();
        let findings = solved.as_ref().map(|(solution, method)| line.check_in_own_scheme(&**method, solution));
        describes_flow(scope.regime, findings.as_deref(), line_is_dilute).then(|| Reading {
            method: scope.method,
            solution: solved.map(|solved| solved.0),
            blocks: findings.iter().flatten().any(|finding| finding.blocks()),
        })
    };
    others.iter().map(Box::as_ref).filter_map(read).collect()
}

/// The losses of a line by all methods that apply, its own included.
#[derive(Clone, Debug)]
pub struct Range {
    pub readings: Vec<Reading>,
    /// How many have a solution. One alone gives no range.
    pub compared: usize,
    pub low: Option<f64>,
    /// `None` too if one of them has no solution.
    pub high: Option<f64>,
    pub finding: Option<Finding>,
}

impl Solved<'_> {
    /// `found` are its own findings.
    pub fn range(self, found: &[Finding], others: &[Box<dyn MethodFor>]) -> Range {
        let Solved { line, solution, method } = self;
        let (readings, own) =
            (readings(line, solution.gas_flow, is_dilute(self.regime(), found), others), solution.losses.total());
        let losses = || readings.iter().filter_map(Reading::loss);
        let gravity = |reading: &Reading| (reading.blocks, reading.loss().unwrap_or(f64::INFINITY));
        let graver = |a: &Reading, b: &Reading| b.loss().is_none() || a.loss().is_some() && gravity(b) > gravity(a);
        let finding = match readings.iter().reduce(|a, b| if graver(a, b) { b } else { a }) {
            None => Some(Finding::of(OfMethod::NoOtherMethod)),
            Some(_) if method.is_fitted(line) && implausible_multiplier(line.friction_multiplier).is_none() => None,
            Some(gravest) => gravest.disagreement(own),
        };
        let solved = losses().count();
        Range {
            compared: solved + 1,
            low: (solved > 0).then(|| losses().fold(own, f64::min)),
            high: (solved > 0 && solved == readings.len()).then(|| losses().fold(own, f64::max)),
            finding,
            readings,
        }
    }
}
