//! What the other methods say of a solved line.

use super::method::Regime;
use super::{Line, MethodFor, Scheme, Solution, Solved, implausible_multiplier};
use crate::findings::{Dissent, Finding, Kind, MethodName, OfMethod, Severity};

/// The blower's default margins of 15 % and 20 % together cover this multiple of a loss.
pub const COVERED: f64 = 1.15 * 1.2;
/// From this multiple of the own loss, another method's is a warning. Assumed.
const FAR_HIGHER: f64 = 2.0;

/// For which loss a machine is sized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// The own method's, with margins.
    Own,
    /// The highest of the methods, with margins.
    Highest,
    /// The own with margins, or the highest without them if that is more.
    Covered,
}

/// What a plant allows for a loss above its own.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// The multiple of the own loss that its margins cover.
    pub covered: f64,
    pub aim: Aim,
}

impl Allowance {
    /// For a line without margins of its own.
    pub const USUAL: Allowance = Allowance { covered: COVERED, aim: Aim::Own };
}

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

    fn disagreement(&self, solved: Solved, Allowance { covered, aim }: Allowance) -> Option<Finding> {
        let (loss, has_solution) = (self.loss().unwrap_or(f64::INFINITY), self.solution.is_some());
        let (own, keeps_up) =
            (solved.solution.losses.total(), |other| aim == Aim::Highest || solved.too_slow_in(other).is_none());
        let is_heeded = aim != Aim::Own && !self.blocks && self.solution.as_ref().is_some_and(keeps_up);
        let dissent = Dissent { method: self.method, has_solution, blocks: self.blocks, covered, is_heeded };
        let severity = match is_heeded {
            true if aim == Aim::Covered => Severity::Note,
            false if loss >= FAR_HIGHER * own => Severity::Warning,
            _ => Severity::Caution,
        };
        let finding = Finding { severity, ..Finding::new(OfMethod::OtherDisagrees(dissent), loss, covered * own) };
        (self.blocks || loss > covered * own).then_some(finding)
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
    let line =
        Line { scheme: Scheme::Converged, friction_multiplier: 1.0, fitted: None, ..line.with_gas_flow(gas_flow) };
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

/// All that is found of a line.
#[derive(Clone, Debug)]
pub struct Judged {
    pub findings: Vec<Finding>,
    pub range: Range,
}

impl Solved<'_> {
    pub fn judge(self, others: &[Box<dyn MethodFor>], allowance: Allowance) -> Judged {
        let findings = self.findings();
        Judged { range: self.range(&findings, others, allowance), findings }
    }

    /// `found` are its own findings.
    fn range(self, found: &[Finding], others: &[Box<dyn MethodFor>], allowance: Allowance) -> Range {
        let Solved { line, solution, .. } = self;
        let (readings, own) =
            (readings(line, solution.gas_flow, is_dilute(self.regime(), found), others), solution.losses.total());
        let losses = || readings.iter().filter_map(Reading::loss);
        let gravity = |found: &Finding| {
            let blocks = matches!(found.kind, Kind::Method(OfMethod::OtherDisagrees(dissent)) if dissent.blocks);
            (found.severity, found.value.is_infinite(), blocks, found.value)
        };
        let finding = if readings.is_empty() {
            Some(Finding::of(OfMethod::NoOtherMethod))
        } else if line.is_fitted() && implausible_multiplier(line.friction_multiplier).is_none() {
            None
        } else {
            let dissents = readings.iter().filter_map(|reading| reading.disagreement(self, allowance));
            dissents.reduce(|a, b| if gravity(&b) > gravity(&a) { b } else { a })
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
