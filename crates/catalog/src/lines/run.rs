//! A conveying method as a calculation: its declaration, and the one way in which a case is solved and reported.

use vtcalc_model::calculation::{Companion, Link, SheetFunction};
use vtcalc_model::verdict::Check;
use vtcalc_physics::findings::Finding;
use vtcalc_physics::line::Solved;
use vtcalc_physics::line::method::Regime;
use vtcalc_physics::line::range::{Allowance, Range};

use super::list::Conveying;
use super::rules::common_rules;
use crate::case::{Case, Sought, charts, failures, notes, result};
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
        context.budget.spend(if context.detail == Detail::Numbers { case.line.effort() } else { checked() })?;
        self.with_solved(&case, |solved| self.report(&case, solved, context.detail))?
    }

    /// Solves a case, or refuses it.
    pub fn with_solved<T>(&self, case: &Case, then: impl FnOnce(Solved) -> T) -> Result<T> {
        let (physics, line) = ((self.method.build)(case)?, &case.line);
        let (solution, method) = physics.solve(line).map_err(|reason| failures::refusal(reason, &*physics, line))?;
        Ok(then(Solved { line, solution: &solution, method: &*method }))
    }

    /// The result of a solved line.
    pub fn report(&self, case: &Case, solved: Solved, detail: Detail) -> Result<Outcome> {
        if detail == Detail::Numbers {
            let mut values = result::totals(solved.line, solved.solution);
            (self.method.describe)(case, solved.solution, &mut values)?;
            return Ok(Outcome { values, checks: vec![] });
        }
        let found = solved.findings();
        let mut outcome =
            self.report_judged(case, solved, &found, &solved.range(&found, &self.others(case), Allowance::USUAL))?;
        if detail == Detail::Full {
            outcome.values.push("max_loading", solved.highest_loading());
            let empty = solved.line.solve_empty(solved.method, solved.solution.gas_flow);
            outcome.values.push("empty_total_bar", empty.ok().map(|empty| empty.losses.total() / BAR));
            outcome.values.push("profile", result::profile(solved));
        }
        Ok(outcome)
    }

    /// The same without its tables, for a line that has been judged already.
    pub fn report_judged(&self, case: &Case, solved: Solved, found: &[Finding], range: &Range) -> Result<Outcome> {
        let mut values = self.report(case, solved, Detail::Numbers)?.values;
        result::push_costly(&mut values, solved, range);
        let mut checks = checks_of(case, solved.regime(), found);
        checks.extend(range.finding.iter().map(findings::check));
        Ok(Outcome { values, checks })
    }
}

/// A line's own findings, with what is to be said of its input.
pub fn checks_of(case: &Case, regime: Regime, found: &[Finding]) -> Vec<Check> {
    let mut checks = notes::unlikely_values(case);
    checks.extend(findings::checks(found).into_iter().chain(notes::without_effect(case, regime)));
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
