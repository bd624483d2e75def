//! One line by every method, each with its own gas flow: which of them apply, and how far they differ.

use crate::findings::{Finding, OfDesign};
use crate::line::method::Regime;
use crate::line::range::{COVERED, describes_flow, is_dilute};
use crate::line::{Line, MethodFor, NoSolution, Scheme, Solution, Solved};

/// The line by one method in one scheme.
#[derive(Clone, Debug)]
pub struct Opinion {
    pub solved: Result<(Solution, Vec<Finding>), NoSolution>,
    pub regime: Regime,
    scheme: Scheme,
    /// The kind of flow that it describes, or why it does not cover this solid or mode.
    scope: Result<Regime, Objection>,
}

/// Why a method does not apply.
#[derive(Clone, Copy, Debug)]
pub enum Objection {
    /// The solid, the mode or the kind of flow lies outside it.
    Outside(Finding),
    NoConstants,
    NoSolution(NoSolution),
    DenseFlow,
}

impl Opinion {
    pub fn of(method: &dyn MethodFor, has_constants: bool, line: &Line) -> Opinion {
        let solved = method.solve(line).map(|(solution, method)| {
            let found = Solved { line, solution: &solution, method: &*method }.findings();
            (solution, found)
        });
        let scope = match line.outside(&method.scope()) {
            Some(finding) => Err(Objection::Outside(finding)),
            None if has_constants => Ok(method.scope().regime),
            None => Err(Objection::NoConstants),
        };
        Opinion { solved, regime: method.scope().regime, scheme: line.scheme, scope }
    }

    fn findings(&self) -> Option<&[Finding]> {
        self.solved.as_ref().ok().map(|solved| &solved.1[..])
    }

    fn objection(&self, line_is_dilute: bool) -> Option<Objection> {
        match (self.scope, &self.solved) {
            (Err(objection), _) => Some(objection),
            (Ok(regime), _) if describes_flow(regime, self.findings(), line_is_dilute) => None,
            (_, Err(reason)) => Some(Objection::NoSolution(*reason)),
            (_, Ok((_, found))) => Some(
                found.iter().copied().find(Finding::is_other_flow).map_or(Objection::DenseFlow, Objection::Outside),
            ),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Comparison {
    /// One for each opinion.
    pub objections: Vec<Option<Objection>>,
    /// By the methods that apply, the lowest first.
    pub losses: Vec<f64>,
    /// The share by which the highest is above the lowest.
    pub spread: Option<f64>,
    /// Each kind of finding once, with the first opinion that has it.
    pub passed_on: Vec<(usize, Finding)>,
    pub finding: Option<Finding>,
}

impl Comparison {
    /// Two schemes of one method are no range, so only the converged one counts. `None` stands for a method that could not be
    /// asked.
    pub fn of(opinions: &[Option<&Opinion>]) -> Comparison {
        let converged = || {
            opinions.iter().enumerate().filter_map(|(index, opinion)| {
                Some((index, opinion.filter(|opinion| opinion.scheme == Scheme::Converged)?))
            })
        };
        let line_is_dilute = converged().any(|(_, opinion)| {
            opinion.scope.ok().zip(opinion.findings()).is_some_and(|(regime, found)| is_dilute(regime, found))
        });
        let objections: Vec<_> =
            opinions.iter().map(|opinion| opinion.and_then(|opinion| opinion.objection(line_is_dilute))).collect();
        let (mut losses, mut passed_on) = (vec![], Vec::<(usize, Finding)>::new());
        for (index, opinion) in converged().filter(|(index, _)| objections[*index].is_none()) {
            losses.extend(opinion.solved.as_ref().map(|solved| solved.0.losses.total()));
            let unsolved = [Finding::of(OfDesign::MethodHasNoSolution)];
            let found = opinion.findings().unwrap_or(&unsolved);
            let is_new =
                |new: &&Finding| !new.repeats(found) && !passed_on.iter().any(|known| known.1.kind.is_like(new.kind));
            let new: Vec<_> = found.iter().filter(is_new).map(|new| (index, *new)).collect();
            passed_on.extend(new);
        }
        losses.sort_by(f64::total_cmp);
        let spread = if let [lowest, .., highest] = losses[..] { Some(highest / lowest - 1.0) } else { None };
        let finding = match spread {
            None => Some(Finding::of(if losses.is_empty() { OfDesign::NoMethodApplies } else { OfDesign::OneResult })),
            Some(spread) => Finding::beyond(OfDesign::WideSpread, spread, (0.0, COVERED - 1.0)),
        };
        Comparison { objections, losses, spread, passed_on, finding }
    }
}
