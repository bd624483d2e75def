use vtcalc_model::field::Prominence;
use vtcalc_model::verdict::{self, Severity};
use vtcalc_physics::design::comparison::{Comparison, Objection, Opinion};
use vtcalc_physics::line::highest_by;

use crate::case::result::{self, line_results};
use crate::case::{self, Case, Sought, failures, notes, ways};
use crate::lines::{self, Conveying, case_fields, method_field};
use crate::{findings, prelude::*};

const SHOWN: [&str; 3] = ["total_bar", "start_velocity_m_s", "gas_flow_nm3_h"];

pub fn declare() -> Calculation {
    let columns = [
        vec![method_field().as_result(), case::fields::scheme()],
        line_results(&SHOWN),
        vec![verdict::status_field(), Field::flag("applies", t("Applies")), Field::text("note", t("Note"))],
    ];
    Calculation {
        id: "compare",
        family: Family::Design,
        title: t("Compare methods"),
        summary: say!("The same line by every method that applies, in both schemes."),
        inputs: case_fields().to_vec().into(),
        outputs: outputs(
            vec![
                Field::number("highest_total_bar", unit::BAR, t("Highest loss"))
                    .help(t("Of the methods that apply, in the converged scheme.")),
                Field::number("lowest_total_bar", unit::BAR, t("Lowest loss")),
                Field::number("spread_percent", unit::PERCENT, t("Highest above lowest"))
                    .help(t("One method has no spread.")),
                line_results(&["methods_compared"]).remove(0),
                Field::table("results", t("Results"), columns.concat()),
            ]
            .into_iter()
            .chain(ways::results())
            .collect(),
        ),
        main: "results",
        functions: function("compare", &["material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"]),
        example: r#"{"material": "Wheat flour", "wall_friction_deg": 28, "mass_flow_kg_h": 6000, "end_velocity_m_s": 24, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 50}, {"bends_90": 1}, {"vertical_m": 15}, {"bends_90": 1}, {"horizontal_m": 5}]}"#.into(),
        basis: Basis {
            trust: say!("The spread shows how much the choice of method matters. It is no error bar: the methods share their terms for lift, bends and gas, and may all be off together."),
            rules: rules! {
                Assumed: t("A method applies unless the solid, the mode or the kind of flow lies outside it, or it needs constants that nobody gave. In a line that passes as dilute flow by one method, no finding on velocity or loss excludes another."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

/// One method in one scheme, unless the case lacks what it needs.
struct Asked<'a> {
    conveying: &'static Conveying,
    case: Case<'a>,
    opinion: std::result::Result<Opinion, Error>,
}

impl<'a> Asked<'a> {
    fn of(conveying: &'static Conveying, given: &'a Record) -> Result<Asked<'a>> {
        let case = conveying.read(given, Sought::Nothing)?;
        let opinion = match (conveying.method.build)(&case) {
            Err(error) if matches!(error.code, Code::NoSolution | Code::MissingField) => Err(error),
            physics => Ok(Opinion::of(&*physics?, (conveying.method.has_constants)(&case), &case.line)),
        };
        Ok(Asked { conveying, case, opinion })
    }

    fn words(&self, objection: Objection) -> Message {
        match objection {
            Objection::Outside(finding) => findings::check(&finding).message,
            Objection::NoConstants => say!("Nobody gave its constants for this solid."),
            Objection::NoSolution(reason) => failures::no_solution(reason, &self.case.line).message.clone(),
            Objection::DenseFlow => say!("It describes dense flow, and this line runs in dilute flow."),
        }
    }

    fn row(&self, objection: Option<Objection>) -> Record {
        let row = record! {"method" => self.conveying.method.id, "scheme" => self.case.input.key("scheme").to_owned()};
        let (applies, objection) = (objection.is_none(), objection.map(|objection| self.words(objection)));
        row.merged(&match self.opinion.as_ref().map(|opinion| (opinion.regime, &opinion.solved)) {
            Err(error) => record! {"applies" => false, "note" => error.message.clone()},
            Ok((_, Err(reason))) => record! {"applies" => applies, "note" => objection.unwrap_or_else(|| self.words(Objection::NoSolution(*reason)))},
            Ok((regime, Ok((solution, found)))) => {
                let checks = lines::checks_of(&self.case, regime, found);
                let note = objection.or(verdict::gravest(&checks).map(|check| check.message.clone()));
                let own = record! {"status" => verdict::status(&checks), "applies" => applies, "note" => note};
                result::totals(&self.case.line, solution).only(|name| SHOWN.contains(&name)).merged(&own)
            }
        })
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let case = Case::read(input, Sought::Nothing)?;
    context.budget.spend(2 * lines::all().len() * case.way_count() * case.line.effort_checked(false))?;
    let of_way =
        |name: &String| of_one_way(Input { given: &input.given.clone().with("way", name.clone()), ..input }, &case);
    let each = if case.ways.is_empty() {
        vec![of_one_way(input, &case)?]
    } else {
        case.ways.iter().map(of_way).collect::<Result<_>>()?
    };
    let chosen = highest_by(&each, |way| way.0.number("total_bar").unwrap_or(f64::INFINITY));
    Ok(ways::combined(&case.ways, each, chosen))
}

/// With its row among the ways, which is that of the method that reads highest.
fn of_one_way(input: Input, case: &Case) -> Result<(Record, Outcome)> {
    let in_its_schemes = |conveying: &'static Conveying| {
        // A fit holds for one method, and the case does not say for which.
        let is_used = |name: &str| {
            !case::fields::FIT.contains(&name)
                && conveying.inputs.get(name).is_some_and(|field| field.prominence != Prominence::Unused)
        };
        let schemes = conveying.method.has_toolbox_scheme.then_some("toolbox").into_iter().chain(["converged"]);
        schemes.map(move |scheme| (conveying, input.given.only(is_used).with("scheme", scheme)))
    };
    let cases: Vec<_> = lines::all().iter().flat_map(in_its_schemes).collect();
    let asked = cases.iter().map(|(conveying, given)| Asked::of(conveying, given)).collect::<Result<Vec<_>>>()?;
    let comparison = Comparison::of(&asked.iter().map(|asked| asked.opinion.as_ref().ok()).collect::<Vec<_>>());

    let mut checks = if comparison.losses.is_empty() { vec![] } else { notes::unlikely_values(case) };
    checks.extend(comparison.passed_on.iter().map(|(index, finding)| {
        let (asked, mut check) = (&asked[*index], findings::check(finding));
        if let Ok(Opinion { solved: Err(reason), .. }) = asked.opinion {
            check.message = asked.words(Objection::NoSolution(reason));
        }
        if finding.severity == Severity::Note { check } else { check.of(asked.conveying.method.title) }
    }));
    checks.extend(comparison.finding.iter().map(findings::check));
    let highest = asked.iter().find_map(|asked| {
        let (solution, _) = asked.opinion.as_ref().ok()?.solved.as_ref().ok()?;
        (Some(&solution.losses.total()) == comparison.losses.last()).then(|| ways::row(&asked.case.line, solution))
    });
    let values = record! { "highest_total_bar" => comparison.losses.last().map(|loss| loss / BAR),
        "lowest_total_bar" => comparison.losses.first().map(|loss| loss / BAR),
        "spread_percent" => comparison.spread.map(|spread| 100.0 * spread),
        "methods_compared" => comparison.losses.len(),
        "results" => asked.iter().zip(comparison.objections).map(|(asked, objection)| asked.row(objection)).collect::<Vec<_>>(),
    };
    Ok((highest.unwrap_or_default(), Outcome { values, checks }))
}
