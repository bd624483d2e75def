//! A conveying method as a calculation: its declaration, and the one way in which a case is solved and reported.

use vtcalc_model::calculation::{Companion, Link, SheetFunction};
use vtcalc_model::verdict::Check;
use vtcalc_physics::findings::Finding;
use vtcalc_physics::line::method::Regime;
use vtcalc_physics::line::range::{Allowance, Judged};
use vtcalc_physics::line::{Line, MethodFor, NoSolution, Run, Solved, highest_by};

use super::list::Conveying;
use super::rules::common_rules;
use crate::case::{Case, Sought, charts, failures, notes, result, ways};
use crate::{findings, prelude::*};

impl Conveying {
    pub fn declare(&'static self) -> Calculation {
        let method = self.method;
        let name = format!("VT_{}", method.id.to_uppercase());
        let vacuum = method.vacuum_function.then(|| SheetFunction {
            name: format!("{name}_VACUUM"),
            arguments: &["material", "mass_flow_kg_h", "start_velocity_m_s", "diameter_mm", "route"],
            fixed: &[("mode", "vacuum")],
            main: None,
        });
        let arguments = &["material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"];
        let mut basis = (method.basis)();
        basis.rules.extend(common_rules());
        Calculation {
            id: method.id,
            family: Family::Line,
            title: method.title,
            summary: (method.summary)(),
            inputs: self.inputs.clone(),
            outputs: outputs(result::fields_with((method.results)())),
            main: "total_bar",
            functions: std::iter::once(SheetFunction { name, arguments, fixed: &[], main: None })
                .chain(vacuum)
                .collect(),
            example: method.example.into(),
            basis,
            run: Box::new(|input, context| self.outcome(input.given, context)),
            charts: charts::along_the_line,
            companion: Some(Companion::Linked(&BLOWER)),
        }
    }

    pub fn outcome(&self, case: &Record, context: &Context) -> Result<Outcome> {
        let case = self.read(case, Sought::Nothing)?;
        let checked = || case.line.effort_checked(context.detail == Detail::Full);
        context
            .budget
            .spend(case.way_count() * if context.detail == Detail::Numbers { case.line.effort() } else { checked() })?;
        self.with_ways(&case, |all, chosen| self.report(&case, all, chosen, context.detail))?
    }

    /// Solves a case, or refuses it. `then` gets each of its ways, and which of them has the highest loss.
    pub fn with_ways<T>(&self, case: &Case, then: impl FnOnce(&[Solved], usize) -> T) -> Result<T> {
        let (physics, line) = ((self.method.build)(case)?, &case.line);
        if case.ways.len() > 1 {
            let runs = solve_ways(case, &*physics, |way| Run::of(&*physics, way))?;
            return Ok(then(&runs.iter().map(Run::solved).collect::<Vec<_>>(), highest_by(&runs, Run::loss)));
        }
        let (solution, method) = physics.solve(line).map_err(|reason| failures::refusal(reason, &*physics, line))?;
        Ok(then(&[Solved { line, solution: &solution, method: &*method }], 0))
    }

    /// The same with the way of the highest loss alone.
    pub fn with_solved<T>(&self, case: &Case, then: impl FnOnce(Solved) -> T) -> Result<T> {
        self.with_ways(case, |all, chosen| then(all[chosen]))
    }

    fn numbers(&self, case: &Case, solved: Solved) -> Result<Record> {
        let mut values = result::totals(solved.line, solved.solution);
        if case.ways.len() > 1 {
            (self.method.describe)(&case.with_line(solved.line), solved.solution, &mut values)?;
        } else {
            (self.method.describe)(case, solved.solution, &mut values)?;
        }
        Ok(values)
    }

    /// The result of a solved case, for the chosen one of its ways.
    pub fn report(&self, case: &Case, all: &[Solved], chosen: usize, detail: Detail) -> Result<Outcome> {
        let solved = all[chosen];
        if detail == Detail::Numbers {
            return Ok(Outcome { values: self.numbers(case, solved)?, checks: vec![] });
        }
        let others = self.others(case);
        let judged: Vec<Judged> = all.iter().map(|solved| solved.judge(&others, Allowance::USUAL)).collect();
        let mut outcome = self.report_judged(case, all, &judged, chosen)?;
        if detail == Detail::Full {
            let empty = solved.line.solve_empty(solved.method, solved.solution.gas_flow);
            outcome.values.push("max_loading", solved.highest_loading());
            outcome.values.push("empty_total_bar", empty.ok().map(|empty| empty.losses.total() / BAR));
            outcome.values.push("profile", result::profile(solved));
        }
        Ok(outcome)
    }

    /// The same without its tables, for a line that has been judged already.
    pub fn report_judged(&self, case: &Case, all: &[Solved], judged: &[Judged], chosen: usize) -> Result<Outcome> {
        let one = |(solved, Judged { findings, range }): (&Solved, &Judged)| {
            let mut checks = checks_of(case, solved.regime(), findings);
            checks.extend(range.finding.iter().map(findings::check));
            (
                if case.ways.is_empty() { Record::new() } else { ways::row(solved.line, solved.solution) },
                Outcome { values: Record::new(), checks },
            )
        };
        let mut each: Vec<_> = all.iter().zip(judged).map(one).collect();
        let values = &mut each[chosen].1.values;
        *values = self.numbers(case, all[chosen])?;
        result::push_costly(values, all[chosen], &judged[chosen].range);
        Ok(ways::combined(&case.ways, each, chosen))
    }
}

/// Solves each way of a case with one gas flow, or refuses the case for one of them.
pub fn solve_ways(
    case: &Case,
    physics: &dyn MethodFor,
    solve: impl Fn(Line) -> std::result::Result<Run, NoSolution>,
) -> Result<Vec<Run>> {
    let whole = case.whole();
    whole
        .solve_ways(solve)
        .map_err(|(way, reason)| case.in_way(way, failures::refusal(reason, physics, &whole.way(way))))
}

/// A line's own findings, with what is to be said of its input.
pub fn checks_of(case: &Case, regime: Regime, found: &[Finding]) -> Vec<Check> {
    let mut checks = notes::unlikely_values(case);
    checks.extend(
        findings::checks(found)
            .into_iter()
            .chain(notes::without_effect(case, regime))
            .chain(notes::typical_values(case)),
    );
    checks
}

/// From a calculated line to its blower.
static BLOWER: Link = Link {
    id: "blower",
    shared: &["mode", "gas", "altitude_m", "back_pressure_pa"],
    from_results: &[
        ("line_loss_bar", "total_bar"),
        ("gas_flow_nm3_h", "total_gas_flow_nm3_h"),
        ("other_losses_bar", "vessel_and_supply_bar"),
        ("intake_loss_bar", "intake_loss_bar"),
        ("intake_temperature_c", "intake_temperature_c"),
    ],
};
