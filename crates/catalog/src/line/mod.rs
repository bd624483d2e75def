//! What all conveying methods share: one flat input, one result, and the words for checks and failures.

pub(crate) mod case;
mod charts;
mod fields;
pub(crate) mod findings;
mod result;

pub(crate) use fields::scheme;
pub use fields::{GAS_FIELDS, case_fields};
pub use result::result_fields;

use vtcalc_physics::line::checks::Kind as Found;
use vtcalc_physics::line::{Line, Mode, Scheme, Solution};
use vtcalc_physics::methods::MethodFor;

use crate::calculation::{Basis, Companion, Detail, Family, Input, Link, Outcome, SheetFunction, Standing, outputs};
use crate::calculations::LINE_METHODS;
use crate::field::{Choice, Prominence};
use crate::verdict::Check;
use crate::{Calculation, Context, Field, Record, Result, Text, t};
use case::Case;

/// A conveying method. The solver, the checks, the design calculations and every front end are shared.
pub(crate) struct LineMethod {
    pub id: &'static str,
    pub title: Text,
    pub summary: Text,
    /// Whether it has a `_VACUUM` function, as the toolbox's two vacuum modules do.
    pub vacuum_function: bool,
    /// Its own constants, which join the shared input.
    pub constants: fn() -> Vec<Field>,
    /// Those of the shared constants that it uses.
    pub shared_constants: &'static [&'static str],
    /// What `calibrate` fits, in order. The first is a factor on the solids friction.
    pub calibrated: &'static [&'static str],
    pub build: fn(&Case) -> Result<Box<dyn MethodFor>>,
    /// Its intermediate values: their declaration, and their values.
    pub results: fn() -> Vec<Field>,
    pub describe: fn(&Case, &Solution, &mut Record) -> Result<()>,
    /// Its own checks, such as the caution that a constant was assumed.
    pub checks: fn(&Case, &Solution) -> Result<Vec<Check>>,
    pub example: &'static str,
    pub basis: fn() -> Basis,
}

/// The codes of checks that say a method does not cover the case at all.
pub(crate) const OUTSIDE_METHOD: [&str; 6] = [
    "solid_too_coarse",
    "solid_too_fine",
    "plug_too_fast",
    "vacuum_not_covered",
    "cement_factors",
    "scaleup_constants_assumed",
];

/// The `method` input of the design calculations.
pub fn method_field() -> Field {
    Field::choice(
        "method",
        t("Method", "Methode"),
        LINE_METHODS.iter().map(|method| Choice::new(method.id, method.title)),
    )
    .also(&["Verfahren"])
    .required()
}

/// A design calculation's inputs: the method, its own, and the case's fields that `keep` accepts.
pub(crate) fn design_inputs(own: Vec<Field>, keep: impl Fn(&str) -> bool) -> Vec<Field> {
    let own = crate::field::section(t("Question", "Fragestellung"), std::iter::once(method_field()).chain(own));
    own.into_iter().chain(case_fields().iter().filter(|field| keep(field.name)).cloned()).collect()
}

/// A complete or partial case, as a group inside a run or a result.
pub(crate) fn case_group() -> Field {
    Field::group("case", t("Case", "Fall"), case_fields().iter().cloned().map(Field::optional).collect()).advanced()
}

/// Some of a line's results, as columns of a design calculation.
pub(crate) fn line_results(names: &[&str]) -> Vec<Field> {
    let all = result_fields();
    names.iter().filter_map(|name| all.iter().find(|field| field.name == *name)).cloned().collect()
}

impl LineMethod {
    /// Reads a case that a design calculation has put together.
    pub fn read<'a>(&self, case: &'a Record) -> Result<Case<'a>> {
        Case::read(Input { given: case, fields: &self.calculation()?.inputs })
    }

    pub fn chosen(input: Input) -> Result<&'static LineMethod> {
        LINE_METHODS
            .iter()
            .copied()
            .find(|method| method.id == input.key("method"))
            .ok_or_else(|| input.missing("method"))
    }

    pub fn calculation(&self) -> Result<&'static Calculation> {
        crate::find(self.id)
    }

    pub fn declare(&'static self) -> Calculation {
        let own = (self.constants)();
        let mark = |field: &Field| {
            let used =
                self.shared_constants.contains(&field.name) || own.iter().any(|constant| constant.name == field.name);
            if field.section == fields::CONSTANTS && !used && field.name != "friction_multiplier" {
                Field { prominence: Prominence::Unused, ..field.clone().optional() }
            } else {
                field.clone()
            }
        };
        let name = format!("VT_{}", self.id.to_uppercase());
        let vacuum = self.vacuum_function.then(|| SheetFunction {
            name: format!("{name}_VACUUM"),
            arguments: &["material", "mass_flow_kg_h", "start_velocity_m_s", "diameter_mm", "route"],
            fixed: &[("mode", "vacuum")],
            main: None,
        });
        let arguments = &["material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"];
        let mut basis = (self.basis)();
        basis.rules.extend(common_rules());
        Calculation {
            id: self.id,
            family: Family::Line,
            title: self.title,
            summary: self.summary,
            inputs: case_fields().iter().map(mark).collect::<Vec<_>>().into(),
            outputs: outputs(result::fields_with((self.results)())),
            main: "total_bar",
            functions: std::iter::once(SheetFunction { name, arguments, fixed: &[], main: None })
                .chain(vacuum)
                .collect(),
            example: self.example.into(),
            basis,
            run: Box::new(|input, context| self.run(input, context)),
            charts: charts::along_the_line,
            companion: Some(Companion::Linked(&BLOWER)),
        }
    }

    fn run(&self, input: Input, context: &Context) -> Result<Outcome> {
        let case = Case::read(input)?;
        let line = &case.line;
        context.budget.spend(case::work(line, context.detail))?;
        let (solution, method) =
            (self.build)(&case)?.solve(line).map_err(|reason| findings::no_solution(reason, line))?;

        let mut values = result::totals(&case, &solution);
        (self.describe)(&case, &solution, &mut values)?;
        if context.detail == Detail::Numbers {
            return Ok(Outcome { values, checks: vec![] });
        }
        let found = line.check(&*method, &solution);
        let mut checks = findings::to_checks(&found);
        let overloaded = found.iter().any(|finding| finding.kind == Found::LossAboveLimit);
        if line.mode == Mode::Vacuum && (overloaded || context.detail == Detail::Full) {
            let highest = line.highest_vacuum_loading(&*method, solution.gas_flow);
            values.push("max_loading", highest);
            checks.extend(highest.filter(|_| overloaded).map(|highest| findings::overloaded(&solution, highest)));
        }
        checks.extend((self.checks)(&case, &solution)?);
        checks.extend(without_effect(input, line));
        if context.detail == Detail::Full {
            values.push("profile", result::profile(line, &*method, &solution));
        }
        Ok(Outcome { values, checks })
    }
}

/// A value that the user gave and that changes nothing must not look as if it had been heeded.
fn without_effect(input: Input, line: &Line) -> Option<Check> {
    let is_idle = |name: &&str| {
        let converged_only = line.scheme == Scheme::Toolbox && ["roughness_mm", "bend_radius_bores"].contains(name);
        converged_only || input.fields.get(name).is_some_and(|field| field.prominence == Prominence::Unused)
    };
    let idle: Vec<&str> = input.given.iter().map(|(name, _)| name).filter(is_idle).collect();
    (!idle.is_empty()).then(|| {
        Check::caution(
            "input_without_effect",
            say!(
                "This method and scheme do not use: {titles}.",
                "Diese Methode und dieses Rechenschema verwenden nicht: {titles}.",
                titles = input.titles(idle)
            ),
            t(
                "Remove these inputs, or choose a method or scheme that uses them.",
                "Entfernen Sie diese Eingaben oder wählen Sie eine Methode oder ein Schema, das sie verwendet.",
            ),
        )
    })
}

/// From a calculated line to its blower.
pub(crate) static BLOWER: Link = Link {
    id: "blower",
    shared: &["mode", "gas", "altitude_m", "back_pressure_pa"],
    from_results: &[
        ("line_loss_bar", "total_bar"),
        ("gas_flow_nm3_h", "total_gas_flow_nm3_h"),
        ("other_losses_bar", "vessel_and_supply_bar"),
    ],
};

pub(crate) fn common_rules() -> Vec<(Standing, Text)> {
    use Standing::*;
    vec![
        (
            Printed,
            t(
                "Level pipe: Δp = λ_S·q·L/D (eq. 30). Fitting: Δp = ζ·ρv²/2 (eq. 2). Feed: Δp = c·μρv² (eq. 21).",
                "Waagerecht: Δp = λ_S·q·L/D (Gl. 30). Einbauten: Δp = ζ·ρv²/2 (Gl. 2). Aufgabe: Δp = c·μρv² (Gl. 21).",
            ),
        ),
        (
            Printed,
            t(
                "Rising pipe: Δp = μρgH/c + k·λ_S·q·H/D (eq. 35). Bend: Δp = n·b·c·μρv² (eq. 23).",
                "Senkrecht: Δp = μρgH/c + k·λ_S·q·H/D (Gl. 35). Bogen: Δp = n·b·c·μρv² (Gl. 23).",
            ),
        ),
        (
            Recovered,
            t(
                "k = 0.5. Blockage velocity of dilute flow: 3 m/s + 0.2378·√(g·D·ρ_bulk/ρ). Loading factor: μρ/ρ_bulk.",
                "k = 0,5. Stopfgeschwindigkeit der Flugförderung: 3 m/s + 0,2378·√(g·D·ρ_Schütt/ρ). Beladungsfaktor: μρ/ρ_Schütt.",
            ),
        ),
        (
            Printed,
            t(
                "A given velocity rises with altitude, which keeps the gas mass flow. Gas and solids mix to one temperature, which then holds.",
                "Eine vorgegebene Geschwindigkeit steigt mit der Höhe, sodass der Gasmassenstrom bleibt. Gas und Gut mischen sich auf eine Temperatur, die dann gilt.",
            ),
        ),
        (
            Assumed,
            t(
                "Gas friction: eq. 50 with the mean specific volume of the line's two ends (toolbox), or eq. 10 at the local state (converged).",
                "Gasreibung: Gl. 50 mit dem mittleren spezifischen Volumen beider Leitungsenden (toolbox) oder Gl. 10 im örtlichen Zustand (converged).",
            ),
        ),
        (
            Assumed,
            t(
                "A slope counts as its horizontal and vertical parts. A descent costs as much as level pipe. Added gas enters at its row's start.",
                "Eine Steigung zählt mit ihrem waagerechten und senkrechten Anteil. Ein Gefälle kostet so viel wie waagerechtes Rohr. Zusatzgas tritt am Anfang seiner Zeile ein.",
            ),
        ),
    ]
}
