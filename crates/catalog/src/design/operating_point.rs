use vtcalc_model::chart::{Axis, Chart, Series, Style};
use vtcalc_physics::design::curve::Curve;
use vtcalc_physics::design::operating_point::{self, Installation, State};
use vtcalc_physics::line::MethodFor;
use vtcalc_physics::line::highest_by;

use vtcalc_physics::plant::Plant;

use super::fields::{case_group, design_inputs};
use super::{curve, limit, parts};
use crate::case::result::{BESIDE, RANGE, line_results};
use crate::case::{Case, GAS_FIELDS, Sought, ways};
use crate::equipment::blower;
use crate::findings::{self, LINE};
use crate::lines::{Conveying, case_of};
use crate::prelude::*;

const OF_LINE: [&str; 8] = [
    "total_bar",
    "gas_flow_nm3_h",
    "start_velocity_m_s",
    "end_velocity_m_s",
    "advised_velocity_m_s",
    "loading",
    "lowest_velocity_m_s",
    "highest_velocity_m_s",
];

pub fn declare() -> Calculation {
    let mut inputs = design_inputs(vec![curve::field()], |name| !GAS_FIELDS.contains(&name));
    inputs.extend(parts::of_existing());
    let state: Vec<Field> = curve::columns().into_iter().map(Field::as_result).collect();
    let results = [
        state.clone(),
        vec![Field::number("max_mass_flow_kg_h", unit::KG_H, t("Highest throughput")).costly()],
        limit::fields().into_iter().map(Field::costly).collect(),
        line_results(&[&OF_LINE[..1], &RANGE, &OF_LINE[1..]].concat()),
        vec![
            Field::number("leakage_nm3_h", unit::NM3_H, t("Leakage of the valve")),
            parts::cooler(),
            case_group().help(t("The line at the operating point.")),
            Field::table("plant_curve", t("What the plant needs"), state[..2].to_vec()).advanced(),
        ],
        parts::results(),
        line_results(&BESIDE),
    ];
    Calculation {
        id: "operating_point",
        family: Family::Design,
        title: t("What can my plant do?"),
        summary: say!("The operating point of an existing blower and line, from the maker's curve, and the highest throughput."),
        inputs: inputs.into(),
        outputs: outputs(results.concat()),
        main: "pressure_difference_bar",
        functions: function(
            "operating_point",
            &["method", "material", "mass_flow_kg_h", "diameter_mm", "route", "blower_curve"],
        ),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 6000, "diameter_mm": 107.9, "other_losses_bar": 0.02,
            "route": [{"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}],
            "blower_curve": [{"pressure_difference_bar": 0.2, "intake_flow_m3_h": 1330, "power_kw": 10.2},
                {"pressure_difference_bar": 0.5, "intake_flow_m3_h": 1250, "power_kw": 22.5},
                {"pressure_difference_bar": 0.8, "intake_flow_m3_h": 1190, "power_kw": 34.8}]}"#.into(),
        basis: Basis {
            trust: say!("As good as the method, the curve and the valve's assumed leakage, and without any margin. The curve must be that for this speed, gas and site. One reading of the plant's own pressure gauge, with the method fitted to it, removes most of the doubt."),
            rules: rules! {
                Assumed: t("The line gets the blower's flow less the leakage and the other flows. The curve is straight between its points, and is never extended."),
                Assumed: t("Of two crossings, the plant runs at the one with more gas."),
                Assumed: t("The throughput rises until the curve ends or a check stops it. Warnings that no throughput can clear are passed on."),
                Assumed: limit::SLOWING,
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: both_curves,
        companion: None,
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let (conveying, given) =
        (Conveying::chosen(input.given)?, record! {"scheme" => "converged"}.merged(&case_of(input.given)));
    let case = conveying.read(&given, Sought::Gas)?;
    let (physics, line) = ((conveying.method.build)(&case)?, &case.line);
    let plant = parts::read_existing(input, &*physics, &case)?;
    let curve = curve::read(input, line, &plant)?;
    context
        .budget
        .spend(operating_point::SOLVES * case.way_count() * line.effort() * if plant.cooler { 1 } else { 4 })?;
    let of_way = |way: &Case| of_one_way(input, conveying, way, (&*physics, plant, &curve), context.detail);
    let each = case.each_way().iter().map(of_way).collect::<Result<Vec<_>>>()?;
    // Each way has its own gas flow on the curve. The plant carries what the weakest way does.
    let most = |way: &(Record, Outcome)| way.1.values.number("max_mass_flow_kg_h");
    let weakest = &each[highest_by(&each, |way| most(way).map_or(f64::INFINITY, |flow| -flow))].1.values;
    let is_rating = |name: &str| name == "max_mass_flow_kg_h" || limit::NAMES.contains(&name);
    let (rating, chosen) =
        (weakest.only(is_rating), highest_by(&each, |way| way.0.number("total_bar").unwrap_or(f64::INFINITY)));
    let Outcome { values, mut checks } = ways::combined(&case.ways, each, chosen);
    checks.extend(parts::without_effect(input, &plant));
    Ok(Outcome { values: values.only(|name| !is_rating(name)).merged(&rating), checks })
}

/// With its row among the ways.
fn of_one_way(
    input: Input,
    conveying: &Conveying,
    case: &Case,
    (physics, plant, curve): (&dyn MethodFor, Plant, &Curve),
    detail: Detail,
) -> Result<(Record, Outcome)> {
    let (installation, line, mut row) = (Installation::new(physics, plant, curve), &case.line, Record::new());

    let crossings = installation.crossings(line);
    let (Outcome { mut values, mut checks }, mut found) = match &crossings {
        Ok((state, second)) => {
            state
                .equipment
                .blower
                .within_its_kind()
                .map_err(|reason| blower::no_machine(input, reason, "mass_flow_kg_h"))?;
            row = ways::row(&state.run.line, &state.run.solution);
            let power = curve.power(state.pressure_difference());
            (describe(conveying, case, &plant, state, power)?, installation.check(state, second.as_ref()))
        }
        Err(reason) => (Outcome::default(), vec![installation.no_crossing(*reason)]),
    };
    found.extend(&curve.findings);
    let rating = (detail > Detail::Numbers).then(|| installation.rate(line).ok()).flatten();
    if let Some(rating) = rating.filter(|rating| rating.trial.violation() == 0.0) {
        let pressure = say!(
            "The plant needs more than the {highest} at which the blower's curve ends.",
            highest = unit::BAR.si(curve.ends().1)
        );
        let limit = limit::values(&rating, pressure, |_| say!("The curves no longer meet."));
        values = values.with("max_mass_flow_kg_h", tidy(rating.solids_flow * 3600.0)).merged(&limit);
        found.extend(&rating.findings);
        found.extend(rating.slow_at_highest(&crossings.map_or(vec![], |(state, _)| state.solved().findings())));
    }
    if detail == Detail::Full {
        values.push("plant_curve", installation.plant_curve(line).map(|state| point(&state)).collect::<Vec<_>>());
    }
    checks.extend(findings::checks(&found));
    Ok((row, Outcome { values, checks }))
}

fn describe(conveying: &Conveying, case: &Case, plant: &Plant, state: &State, power: Option<f64>) -> Result<Outcome> {
    let (line, solution, equipment) = (&state.run.line, &state.run.solution, &state.equipment);
    let of_line = conveying.report(&case.with_line(line), &[state.solved()], 0, Detail::Verdict)?;
    let to_normal_flow = 3600.0 / line.gas.normal_density();
    let found = record! {
        "gas_flow_nm3_h" => tidy(solution.gas_flow * to_normal_flow),
        "gas_temperature_c" => (!plant.cooler).then(|| celsius(line.gas_temperature)),
    };
    let values = (point(state).with("power_kw", power.map(|power| power / 1000.0)))
        .merged(&of_line.values.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name) || BESIDE.contains(&name)))
        .with("leakage_nm3_h", equipment.valve.map(|valve| valve.size.leakage * to_normal_flow))
        .merged(&parts::values(plant, state.solved(), equipment))
        .with("case", case.input.given.clone().merged(&found));
    Ok(Outcome { values, checks: of_line.checks.into_iter().map(|check| check.of(LINE)).collect() })
}

fn point(state: &State) -> Record {
    record! {"pressure_difference_bar" => state.pressure_difference() / BAR, "intake_flow_m3_h" => state.equipment.blower.intake_flow * 3600.0}
}

fn both_curves(input: &Record, result: &Record) -> Vec<Chart> {
    let series = |name: Text, style, rows: &mut dyn Iterator<Item = &Record>| {
        Series::of_rows(name, style, rows, "intake_flow_m3_h", "pressure_difference_bar")
    };
    let mut blower = series(t("Blower"), Style::Line, &mut input.rows("blower_curve"));
    blower.points.iter_mut().for_each(|point| point.1 = point.1.abs());
    blower.points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let series = vec![
        blower,
        series(t("Plant, with leakage"), Style::Line, &mut result.rows("plant_curve")),
        series(t("Operating point"), Style::Markers, &mut std::iter::once(result)),
    ];
    let (x, y) = (Axis(t("Intake flow"), unit::M3_H), Axis(t("Pressure difference"), unit::BAR));
    vec![Chart::new(t("Blower and plant"), x, y, series)]
}
