//! One design as the user gets it.

use vtcalc_model::verdict;
use vtcalc_physics::design::layout::Laid;
use vtcalc_physics::design::size::Candidate;
use vtcalc_physics::line::{Row, Solved};

use crate::case::Case;
use crate::case::result::{RANGE, line_results};
use crate::case::route::SPREAD_COLUMNS;
use crate::case::{GAS_FIELDS, notes, ways};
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
        line_results(&["highest_velocity_m_s"]),
        vec![bores_field()],
    ]
    .concat()
}

pub fn bore(diameter: f64) -> Record {
    record! {"nominal_size" => pipe::nominal_of(diameter), "diameter_mm" => millimetres(diameter)}
}

pub fn bores_field() -> Field {
    Field::text("bores", t("Pipe")).since(3).help(t("All its bores, from the feed on."))
}

/// Its pipe by name.
pub fn pipe_of(candidate: &Candidate) -> Record {
    let step =
        |(bore, position)| say!("{bore} from {position}", bore = unit::MM.si(bore), position = unit::M.si(position));
    let (first, steps) = (candidate.run().solution.start.diameter, Message::join(candidate.steps().map(step), "; "));
    let mut bores: Vec<f64> =
        candidate.run().line.route.iter().filter(|row| row.branches < 2).map(|row| row.diameter).collect();
    bores.extend(candidate.steps().map(|step| step.0));
    bores.sort_by(f64::total_cmp);
    bores.dedup();
    bore(first).merged(&record! {"steps" => Some(steps).filter(|steps| !steps.is_empty()), "bores" => Message::join(bores.into_iter().map(pipe::name_of), " → ")})
}

/// The user's case with the design's bores and gas.
pub fn case_of(case: &Case, has_cooler: bool, candidate: &Candidate) -> Record {
    let (given, line, plan) = (case.input.given, &candidate.run().line, &candidate.design.plan);
    let to_normal_flow = 3600.0 / line.gas.normal_density();
    let mut whole = given.only(|name| !GAS_FIELDS.contains(&name)).merged(&record! {
        "diameter_mm" => millimetres(plan.bores[0]),
        "gas_flow_nm3_h" => tidy(plan.gas_flow * to_normal_flow),
        "altitude_correction" => false,
        "gas_temperature_c" => (!has_cooler).then(|| celsius(line.gas_temperature)),
    });
    let (own, mut rows) = (ways::rows_of(given, given.text("way")), vec![]);
    let mut is_changed = plan.bores.len() > 1;
    for pieces in candidate.rows.chunk_by(|a, b| a.origin == b.origin) {
        let given = own[pieces[0].origin];
        let mut bends = ["bends_90", "bends_45"].map(|name| given.number(name).unwrap_or(0.0));
        for (index, Laid { row, .. }) in pieces.iter().enumerate() {
            let mut piece = if pieces.len() == 1 {
                given.clone()
            } else {
                piece(given, row, &mut bends, index + 1 == pieces.len())
            };
            let added = Some(tidy(row.added_gas * to_normal_flow)).filter(|&flow| flow > 0.0);
            is_changed |= added.is_some() && (index > 0 || !given.has("added_gas_nm3_h"));
            piece.set("added_gas_nm3_h", added);
            rows.push(if plan.bores.len() > 1 { piece.with("diameter_mm", millimetres(row.diameter)) } else { piece });
        }
    }
    if is_changed {
        whole.set("route", rows);
        whole.remove("route_order");
    }
    whole
}

/// A part of one of the user's rows. `bends` are those of 90° and of 45° that are still to be placed.
fn piece(given: &Record, row: &Row, bends: &mut [f64; 2], is_last: bool) -> Record {
    let halves = if is_last { bends[1] } else { (2.0 * (row.bends - bends[0].floor())).clamp(0.0, bends[1]) };
    let own = [row.bends - 0.5 * halves, halves];
    *bends = [bends[0] - own[0], bends[1] - own[1]];
    let ([first, upright, hose], is_sloped) = (row.runs(), given.number("length_m").is_some_and(|length| length > 0.0));
    let mut piece = given.only(|name| !SPREAD_COLUMNS.contains(&name) && (name != "angle_deg" || first > 0.0));
    for (name, value) in [
        (if is_sloped { "length_m" } else { "horizontal_m" }, first),
        ("vertical_m", if row.descent > 0.0 { -upright } else { upright }),
        ("hose_m", hose),
        ("bends_90", own[0]),
        ("bends_45", own[1]),
        ("fitting_loss", row.fitting_loss),
        ("equivalent_length_m", row.extra - row.hose.1),
    ] {
        piece.push(name, (value.abs() > 1e-9).then(|| tidy(value)));
    }
    piece
}

/// The results and checks of its line, for the way that sizes the machine.
pub fn line_of(conveying: &Conveying, case: &Case, candidate: &Candidate) -> Result<Outcome> {
    let Candidate { design, appraisal, findings, .. } = candidate;
    let (all, mut own) = (
        design.ways.iter().map(|way| way.run.solved()).collect::<Vec<Solved>>(),
        case.with_line(&candidate.run().line),
    );
    own.ways.clone_from(&case.ways);
    let mut outcome = conveying.report_judged(&own, &all, &appraisal.ways, appraisal.way)?;
    outcome.checks.extend(appraisal.of_parts.iter().chain(findings).map(findings::check));
    Ok(outcome)
}

/// `case` is what the user gave.
pub fn report(conveying: &Conveying, case: &Case, has_cooler: bool, candidate: &Candidate) -> Result<Outcome> {
    let (Outcome { values, mut checks }, line) = (line_of(conveying, case, candidate)?, &candidate.run().line);
    checks.extend(notes::doubts_about_the_name(case));
    let (power_kw, equipment, whole) =
        (candidate.design.power / 1000.0, candidate.appraisal.equipment.ok(), case_of(case, has_cooler, candidate));
    let own = record! {
        "gas_flow_nm3_h" => whole.number("gas_flow_nm3_h"),
        "power_kw" => power_kw,
        "energy_kwh_t" => power_kw / (3.6 * line.solids_flow),
        "blower_power_kw" => equipment.map(|equipment| equipment.blower.power / 1000.0),
        "leakage_nm3_h" => equipment.and_then(|equipment| Some(equipment.valve?.size.leakage / line.gas.normal_density() * 3600.0)),
        "status" => verdict::status(&checks),
    };
    let of_blower = equipment.map(|equipment| blower::values(&equipment.blower).only(|name| OF_BLOWER.contains(&name)));
    let of_line =
        values.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name) || name == "highest_velocity_m_s");
    let values = pipe_of(candidate).merged(&of_line).merged(&own).merged(&of_blower.unwrap_or_default());
    Ok(Outcome { values: values.with("case", whole), checks })
}
