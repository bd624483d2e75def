//! One design as the user gets it.

use vtcalc_model::verdict;
use vtcalc_physics::design::layout::Laid;
use vtcalc_physics::design::size::Candidate;

use crate::case::Case;
use crate::case::result::{RANGE, line_results};
use crate::case::route::{SPREAD_COLUMNS, rows_in_flow_order};
use crate::design::fields::case_group;
use crate::equipment::{blower, pipe};
use crate::lines::Conveying;
use crate::prelude::*;
use crate::{common, findings};

/// The results of its line and of its blower that each candidate repeats.
const OF_LINE: [&str; 5] = ["gas_flow_nm3_h", "start_velocity_m_s", "end_velocity_m_s", "loading", "total_bar"];
const OF_BLOWER: [&str; 4] = ["machine", "pressure_difference_bar", "intake_flow_m3_h", "motor_kw"];

pub fn fields() -> Vec<Field> {
    let leakage = Field::number("leakage_nm3_h", unit::NM3_H, t("Leakage of the valve"));
    let of_blower = blower::results().into_iter().filter(|field| OF_BLOWER.contains(&field.name));
    [
        vec![pipe::nominal(), common::bore().as_result()],
        line_results(&OF_LINE),
        vec![
            Field::number("power_kw", unit::KW, t("Isentropic power"))
                .help(t("For the line and a pressure vessel, without margins or leakage. It ranks the candidates.")),
            Field::number("energy_kwh_t", unit::KWH_T, t("Isentropic energy")),
            Field::number("blower_power_kw", unit::KW, t("Shaft power with margins"))
                .help(t("That of the whole plant, with the leakage.")),
            Field::text("steps", t("Steps").meaning("of a bore")),
            verdict::status_field().advanced(),
            case_group().help(t("A complete case that gives these numbers.")),
        ],
        line_results(&RANGE[..3]),
        std::iter::once(leakage).chain(of_blower).map(|field| field.since(2)).collect(),
        line_results(&RANGE[3..]),
    ]
    .concat()
}

pub fn bore(diameter: f64) -> Record {
    record! {"nominal_size" => pipe::nominal_of(diameter), "diameter_mm" => millimetres(diameter)}
}

/// `case` is what the user gave.
pub fn report(conveying: &Conveying, case: &Case, has_cooler: bool, candidate: &Candidate) -> Result<Outcome> {
    let Candidate { design, appraisal, bores, positions, .. } = candidate;
    let Outcome { values, mut checks } = conveying.report_judged(
        &case.with_line(&design.line),
        design.solved(),
        &appraisal.of_line,
        &appraisal.range,
    )?;
    checks.extend(appraisal.of_parts.iter().chain(&candidate.findings).map(findings::check));

    let step = |(bore, position): (&f64, &f64)| {
        say!("{bore} from {position}", bore = unit::MM.si(*bore), position = unit::M.si(*position))
    };
    let normal_flow = |flow: f64| flow / design.line.gas.normal_density() * 3600.0;
    let (power_kw, equipment, gas_flow) =
        (design.power / 1000.0, appraisal.equipment.ok(), tidy(normal_flow(design.solution.gas_flow)));
    let own = record! {
        "power_kw" => power_kw,
        "energy_kwh_t" => power_kw / (3.6 * design.line.solids_flow),
        "blower_power_kw" => equipment.map(|equipment| equipment.blower.power / 1000.0),
        "leakage_nm3_h" => equipment.and_then(|equipment| Some(normal_flow(equipment.valve?.size.leakage))),
        "steps" => (!positions.is_empty()).then(|| Message::join(bores[1..].iter().zip(positions).map(step), "; ")),
        "status" => verdict::status(&checks),
    };
    let mut whole = case.input.given.clone().merged(&record! {
        "diameter_mm" => millimetres(bores[0]),
        "gas_flow_nm3_h" => gas_flow,
        "altitude_correction" => false,
        "gas_temperature_c" => (!has_cooler).then(|| celsius(design.line.gas_temperature)),
    });
    if let Some(rows) = &candidate.rows {
        let given = rows_in_flow_order(case.input.given);
        whole.set(
            "route",
            rows.iter().map(|laid| row(given[laid.piece.row], laid, bores.len() > 1)).collect::<Vec<_>>(),
        );
        whole.remove("route_order");
    }
    let of_blower = equipment.map(|equipment| blower::values(&equipment.blower).only(|name| OF_BLOWER.contains(&name)));
    let of_line = values.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name)).with("gas_flow_nm3_h", gas_flow);
    let values = bore(bores[0]).merged(&of_line).merged(&own).merged(&of_blower.unwrap_or_default());
    Ok(Outcome { values: values.with("case", whole), checks })
}

/// A design's piece of one of the user's rows.
fn row(given: &Record, &Laid { piece, diameter, nozzle }: &Laid, is_stepped: bool) -> Record {
    let mut row = given.only(|name| name != "added_gas_nm3_h" || piece.from == 0.0);
    for name in SPREAD_COLUMNS.into_iter().filter(|_| piece.to - piece.from < 1.0) {
        row.set(name, given.number(name).map(|value| tidy(value * (piece.to - piece.from))));
    }
    let own = record! {"diameter_mm" => is_stepped.then(|| millimetres(diameter)), "added_gas_nm3_h" => nozzle.map(|flow| tidy(flow * 3600.0))};
    row.merged(&own)
}
