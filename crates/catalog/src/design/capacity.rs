use vtcalc_model::calculation::Companion;
use vtcalc_physics::design::capacity::{self, Trial};
use vtcalc_physics::line::{Line, highest_by};

use super::fields::{case_group, design_inputs, max_pressure};
use super::limit;
use crate::case::result::{self, BESIDE, RANGE, line_results};
use crate::case::{Case, Sought, failures, ways};
use crate::common;
use crate::lines::{Conveying, case_of};
use crate::{findings, prelude::*};

const SHOWN: [&str; 5] = ["total_bar", "gas_flow_nm3_h", "start_velocity_m_s", "end_velocity_m_s", "loading"];

pub fn declare() -> Calculation {
    let highest = common::mass_flow().as_result().renamed("mass_flow_kg_h", t("Highest throughput"));
    Calculation {
        id: "capacity",
        family: Family::Design,
        title: t("Capacity of a line"),
        summary: say!("The highest throughput of an existing line, and what limits it."),
        inputs: design_inputs(vec![max_pressure()], |name| name != "mass_flow_kg_h").into(),
        outputs: outputs(
            [
                vec![highest],
                limit::fields(),
                line_results(&SHOWN),
                line_results(&RANGE),
                line_results(&BESIDE),
                vec![case_group()],
            ]
            .concat(),
        ),
        main: "mass_flow_kg_h",
        functions: function(
            "capacity",
            &["method", "material", "max_pressure_bar", "end_velocity_m_s", "diameter_mm", "route"],
        ),
        example: r#"{"method": "siegel", "material": "Wheat", "max_pressure_bar": 0.5, "gas_flow_nm3_h": 1100, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}]}"#.into(),
        basis: Basis {
            trust: say!("As good as the method, and without margins. A blower's flow is taken as constant, though a real one and its rotary valve lose more gas as the pressure rises: give the flow that reaches the line, or find the operating point from the blower's curve."),
            rules: rules! {
                Assumed: t("The throughput rises until the pressure limit or a check stops it. Cautions, and warnings that no throughput can clear, are passed on."),
                Assumed: limit::SLOWING,
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: Some(Companion::CaseAt("case")),
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let (conveying, given) = (Conveying::chosen(input.given)?, case_of(input.given));
    let mut case = conveying.read(&given, Sought::Throughput)?;
    context.budget.spend(capacity::SOLVES * case.way_count() * case.line.effort())?;
    let (physics, max_loss) = ((conveying.method.build)(&case)?, input.number("max_pressure_bar")? * BAR);
    let rate = |(index, way): (usize, &Case)| {
        let rating = capacity::rate(&*physics, max_loss, &way.line, context.detail > Detail::Numbers);
        match rating.map_err(|reason| case.in_way(index, failures::no_solution(reason, &way.line)))? {
            rating if rating.trial.violation() > 0.0 => {
                Err(case.in_way(index, nothing_passes(&way.line, &rating.trial)))
            }
            rating => Ok(rating),
        }
    };
    let each = case.each_way();
    let ratings = each.iter().enumerate().map(rate).collect::<Result<Vec<_>>>()?;
    let least = highest_by(&ratings, |rating| -rating.solids_flow);
    let (mut rating, name) = (ratings[least].clone(), case.ways.get(least).cloned());
    let at_lowest = ratings.iter().map(|rating| rating.with_warning.unwrap_or(rating.solids_flow)).reduce(f64::min);
    rating.with_warning = at_lowest.filter(|&flow| flow > rating.solids_flow);
    case.line.solids_flow = rating.solids_flow;
    let Outcome { values, mut checks } = match rating.solids_flow {
        0.0 => Outcome {
            values: result::totals(&each[least].line, &rating.trial.solution).with("way", name.clone()),
            checks: vec![],
        },
        _ => conveying.with_ways(&case, |all, chosen| {
            conveying.report(&case, all, chosen, context.detail.min(Detail::Verdict))
        })??,
    };
    checks.extend(
        findings::checks(&rating.findings)
            .into_iter()
            .map(|check| name.iter().fold(check, |check, name| check.of(ways::place(name)))),
    );
    let pressure = say!("The loss passes your limit of {limit}.", limit = unit::BAR.si(max_loss));
    let limit = limit::values(&rating, pressure, |reason| failures::no_solution(reason, &case.line).message.clone());
    let own = record! {"mass_flow_kg_h" => tidy(rating.solids_flow * 3600.0)};
    let of_line = values.only(|name| SHOWN.contains(&name) || RANGE.contains(&name) || BESIDE.contains(&name));
    let whole = (rating.solids_flow > 0.0).then(|| given.clone().merged(&own));
    Ok(Outcome { values: own.merged(&limit).merged(&of_line).with("case", whole), checks })
}

fn nothing_passes(line: &Line, closest: &Trial) -> Error {
    let Some(check) = closest.first_obstacle().as_ref().map(findings::check) else {
        let message = say!(
            "The gas alone loses {loss}, more than the limit. Allow a higher pressure, or lower the velocity.",
            loss = unit::BAR.si(closest.solution.losses.total())
        );
        return Error::new(Code::NoSolution, message).at("max_pressure_bar");
    };
    let message = say!(
        "No throughput passes the checks with this gas and bore. {cause} {remedy}",
        cause = check.message,
        remedy = check.remedy
    );
    Error::new(Code::NoSolution, message).at(failures::gas_field(line))
}
