use std::sync::LazyLock;
use vtcalc_model::chart::Chart;
use vtcalc_physics::line::{Run, Solved};

use vtcalc_model::Lang;

use super::fields::design_inputs;
use super::{equipment, parts};
use crate::case::result::{self, BESIDE, RANGE, line_results};
use crate::case::{Sought, charts};
use crate::common::{self, sources};
use crate::equipment::{blower, rotary_valve};
use crate::findings::{self, AIR_PIPE, LINE, VALVE};
use crate::lines::{Conveying, case_of, solve_ways};
use crate::prelude::*;

const OF_LINE: [&str; 7] = [
    "total_bar",
    "total_gas_flow_nm3_h",
    "start_velocity_m_s",
    "end_velocity_m_s",
    "loading",
    "mixture_temperature_c",
    "highest_velocity_m_s",
];

/// What the calculations that design a plant show of it too.
pub fn of_parts() -> Vec<Field> {
    [vec![parts::cooler().since(2)], beyond_the_cooler()].concat()
}

fn beyond_the_cooler() -> Vec<Field> {
    [parts::results(), line_results(&BESIDE), vec![equipment::field()]].concat()
}

pub static OF_PARTS: LazyLock<Vec<&str>> = LazyLock::new(|| of_parts().iter().map(|field| field.name).collect());

pub fn declare() -> Calculation {
    let inputs = [design_inputs(vec![], |_| true), parts::inputs()];
    let air = vec![
        Field::number("total_bar", unit::BAR, t("Pressure loss")),
        Field::number("velocity_m_s", unit::M_S, t("Velocity")),
        common::bore().as_result(),
    ];
    let parts = vec![
        Field::number("energy_kwh_t", unit::KWH_T, t("Shaft energy per tonne, with margins")),
        parts::cooler().since(2),
        Field::group("line", LINE, line_results(&[&OF_LINE[..1], &RANGE, &OF_LINE[1..]].concat())),
        Field::group("valve", VALVE, rotary_valve::size_fields()),
        Field::group("air_pipe", AIR_PIPE, air),
    ];
    let of_gas =
        Field::number("gas_temperature_c", unit::CELSIUS, t("Gas temperature at the feed")).advanced().since(3);
    Calculation {
        id: "plant",
        family: Family::Design,
        title: t("Whole plant"),
        summary: say!("Line, feeder, filter, cooler and margins, carried through to the machine, with the equipment to enquire for."),
        inputs: inputs.concat().into(),
        outputs: outputs([blower::results(), parts, beyond_the_cooler(), vec![of_gas]].concat()),
        main: "power_kw",
        functions: function(
            "plant",
            &["method", "material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"],
        ),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 32, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}],
            "air_pipe_length_m": 12, "air_pipe_bends_90": 3, "other_losses_bar": 0.02}"#.into(),
        basis: Basis {
            trust: say!("As good as its parts, of which the valve's leakage is the least certain. The loss of a cooler, a dryer or a diverter counts only if you give it."),
            rules: rules! {
            Printed: t("Margins apply to the line's loss alone. Leakage adds to the blower's flow, and not to the line's (section 5.7)."),
            Assumed: t("The valve is the recommended size, and leaks at the line's pressure with margins. The air pipe carries all the gas at the running pressure."),
            Assumed: t("A vacuum machine draws at the line's temperature, with the water of the ambient air. Drawing still air into the line costs ρv²/2."),
            Assumed: t("The machine also delivers the gas that replaces the solids in a vessel. In a closed loop it draws dry gas at the receiver's pressure less the filter's loss."),
            Assumed: t("Of several ways, one runs at a time with the same gas flow, and the one with the highest loss sizes the machine."), },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: charts_of_line,
        companion: None,
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    outcome(input.given, false, context)
}

/// With the line's profile too, for a calculation that shows it.
pub fn outcome(given: &Record, with_profile: bool, context: &Context) -> Result<Outcome> {
    let (conveying, of_case, input) =
        (Conveying::chosen(given)?, case_of(given), Input { given, fields: parts::declared() });
    let case = conveying.read(&of_case, Sought::Nothing)?;
    let physics = (conveying.method.build)(&case)?;
    let plant = parts::read(input, &*physics, &case)?;
    context.budget.spend(case.way_count() * case.line.effort_checked(false) * if plant.cooler { 1 } else { 6 })?;
    let runs = solve_ways(&case, &*physics, |way| plant.solve(&*physics, way))?;
    let (appraisal, all) =
        (plant.appraise(&runs, &conveying.others(&case)), runs.iter().map(Run::solved).collect::<Vec<Solved>>());
    let (equipment, solved) =
        (appraisal.equipment.map_err(|reason| parts::no_plant(input, reason))?, all[appraisal.way]);
    let line = conveying.report_judged(&case, &all, &appraisal.ways, appraisal.way)?;
    let of_parts = findings::checks(&appraisal.of_parts).into_iter().chain(parts::without_effect(input, &plant));
    let checks = line.checks.into_iter().map(|check| check.of(LINE)).chain(of_parts).collect();
    let values = blower::values(&equipment.blower).merged(&parts::values(&plant, solved, &equipment)).merged(&record! {
        "energy_kwh_t" => equipment.blower.power / case.line.solids_flow / 3600.0,
        "gas_temperature_c" => celsius(solved.line.gas_temperature),
        "line" => line.values.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name)),
        "valve" => equipment.valve.map(|valve| rotary_valve::values(&valve.duty, &valve.size)),
        "air_pipe" => equipment.air_pipe.map(|(duct, loss)| record! {
            "total_bar" => loss / BAR,
            "velocity_m_s" => duct.velocity(),
            "diameter_mm" => millimetres(duct.diameter),
        }),
        "equipment" => (context.detail == Detail::Full).then(|| equipment::table(&case, &plant, solved, &equipment)),
        "profile" => with_profile.then(|| result::profile(solved)),
    });
    Ok(Outcome { values: values.merged(&line.values.only(|name| BESIDE.contains(&name))), checks })
}

pub fn charts_of_line(input: &Record, result: &Record) -> Vec<Chart> {
    let mut case = case_of(input);
    result.number("gas_temperature_c").into_iter().for_each(|warm| case.set("gas_temperature_c", warm));
    let line = Conveying::chosen(input).and_then(|conveying| conveying.outcome(&case, &Context::new(Lang::En)));
    line.map_or(vec![], |line| charts::along_the_line(&case, &line.values))
}
