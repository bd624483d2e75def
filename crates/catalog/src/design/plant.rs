use vtcalc_model::chart::Chart;
use vtcalc_physics::line::Solved;

use vtcalc_model::Lang;

use super::fields::design_inputs;
use super::parts;
use crate::case::result::{RANGE, line_results};
use crate::case::{Sought, charts, failures};
use crate::common::{self, sources};
use crate::equipment::{blower, rotary_valve};
use crate::findings::{self, AIR_PIPE, LINE, VALVE};
use crate::lines::{Conveying, case_of};
use crate::prelude::*;

const OF_LINE: [&str; 6] =
    ["total_bar", "total_gas_flow_nm3_h", "start_velocity_m_s", "end_velocity_m_s", "loading", "mixture_temperature_c"];

pub fn declare() -> Calculation {
    let inputs = [design_inputs(vec![], |_| true), parts::inputs()];
    let air = vec![
        Field::number("total_bar", unit::BAR, t("Pressure loss")),
        Field::number("velocity_m_s", unit::M_S, t("Velocity")),
        common::bore().as_result(),
    ];
    let parts = vec![
        Field::number("energy_kwh_t", unit::KWH_T, t("Shaft energy per tonne, with margins")),
        Field::number("cooler_kw", unit::KW, t("Heat that the cooler takes")).since(2),
        Field::group("line", LINE, line_results(&[&OF_LINE[..1], &RANGE, &OF_LINE[1..]].concat())),
        Field::group("valve", VALVE, rotary_valve::size_fields()),
        Field::group("air_pipe", AIR_PIPE, air),
    ];
    Calculation {
        id: "plant",
        family: Family::Design,
        title: t("Whole plant"),
        summary: say!("Line, valve leakage, air pipe and margins, carried through to the blower."),
        inputs: inputs.concat().into(),
        outputs: outputs([blower::results(), parts].concat()),
        main: "power_kw",
        functions: function(
            "plant",
            &["method", "material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"],
        ),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 32, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}],
            "air_pipe_length_m": 12, "air_pipe_bends_90": 3, "other_losses_bar": 0.02}"#.into(),
        basis: Basis {
            trust: say!("As good as its parts, of which the valve's leakage is the least certain. Filters, coolers and the like count only if you give them as other losses."),
            rules: rules! {
                Printed: t("Margins apply to the line's loss alone. Leakage adds to the blower's flow, and not to the line's (section 5.7)."),
                Assumed: t("The valve is the recommended size, and leaks at the line's pressure with margins. The air pipe carries all the gas at the running pressure."),
                Assumed: t("A vacuum machine draws at the line's temperature, with the water of the ambient air. Drawing still air into the line costs ρv²/2."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: charts_of_line,
        companion: None,
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let (conveying, given) = (Conveying::chosen(input.given)?, case_of(input.given));
    let mut case = conveying.read(&given, Sought::Nothing)?;
    let physics = (conveying.method.build)(&case)?;
    let plant = parts::read(input, &*physics, &case)?;
    context.budget.spend(case.line.effort_checked(false) * if plant.cooler { 1 } else { 10 })?;
    let (solution, method) =
        plant.solve(&*physics, &mut case.line).map_err(|reason| failures::refusal(reason, &*physics, &case.line))?;
    let solved = Solved { line: &case.line, solution: &solution, method: &*method };
    let appraisal = plant.appraise(solved, &conveying.others(&case));
    let equipment = appraisal.equipment.map_err(|reason| parts::no_plant(input, reason))?;
    let line = conveying.report_judged(&case, solved, &appraisal.of_line, &appraisal.range)?;
    let checks =
        line.checks.into_iter().map(|check| check.of(LINE)).chain(findings::checks(&appraisal.of_parts)).collect();
    let values = blower::values(&equipment.blower).merged(&record! {
        "energy_kwh_t" => equipment.blower.power / case.line.solids_flow / 3600.0,
        "cooler_kw" => plant.cooling(&case.line, &equipment).map(|heat| heat / 1000.0),
        "line" => line.values.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name)),
        "valve" => equipment.valve.map(|valve| rotary_valve::values(&valve.duty, &valve.size)),
        "air_pipe" => equipment.air_pipe.map(|(duct, loss)| record! {
            "total_bar" => loss / BAR,
            "velocity_m_s" => duct.velocity(),
            "diameter_mm" => millimetres(duct.diameter),
        }),
    });
    Ok(Outcome { values, checks })
}

fn charts_of_line(input: &Record, result: &Record) -> Vec<Chart> {
    let mut case = case_of(input);
    if input.get("cooler") == Some(&false.into()) && input.text("mode") != Some("vacuum") {
        case.set("gas_temperature_c", result.number("discharge_temperature_c"));
    }
    let line = Conveying::chosen(input).and_then(|conveying| conveying.outcome(&case, &Context::new(Lang::En)));
    line.map_or(vec![], |line| charts::along_the_line(&case, &line.values))
}
