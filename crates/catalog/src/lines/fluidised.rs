use vtcalc_physics::findings::MethodName;
use vtcalc_physics::line::Solution;
use vtcalc_physics::line::method::Method;
use vtcalc_physics::materials::Material;
use vtcalc_physics::methods::fluidised::{self as paper, Factors, Feeder, Fluidised};

use crate::case::{Case, LineMethod};
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "fluidised",
    title: findings::title(MethodName::Fluidised),
    summary: || say!("Pressure loss, air and energy of dense powder flow from a vessel, after Pápai and Sebestyén."),
    vacuum_function: false,
    has_toolbox_scheme: true,
    constants,
    shared_constants: &[],
    calibrated: &["friction_multiplier"],
    has_constants: |case| has_own_factors(case) || is_cement(case),
    build: |case| Ok(Box::new(read(case)?)),
    results,
    describe,
    example: r#"{"material": "Cement", "mass_flow_kg_h": 25000, "gas_flow_nm3_h": 400, "diameter_mm": 100, "route": [{"horizontal_m": 15},
        {"horizontal_m": 15, "added_gas_nm3_h": 35}, {"horizontal_m": 15, "added_gas_nm3_h": 35}, {"bends_90": 1}, {"vertical_m": 20}]}"#,
    basis,
};

const FACTORS: [&str; 4] =
    ["level_weight_factor", "level_impact_factor_1_m", "vertical_weight_factor", "vertical_impact_factor_1_m"];

fn factor_fields() -> [Field; 4] {
    [
        Field::number(FACTORS[0], unit::NONE, t("Level weight factor k_f")).range(0.05, 10.0),
        Field::number(FACTORS[1], unit::PER_M, t("Level impact factor k_p")).range(0.001, 1.0),
        Field::number(FACTORS[2], unit::NONE, t("Vertical weight factor k_f")).range(1.0, 10.0),
        Field::number(FACTORS[3], unit::PER_M, t("Vertical impact factor k_p")).range(0.001, 1.0),
    ]
}

fn constants() -> Vec<Field> {
    let loss = |name, label| Field::number(name, unit::BAR, label).range(0.0, 3.0);
    let mut fields = factor_fields().map(|field| field.help(t("Cement's unless given."))).to_vec();
    fields.extend([
        Field::flag("unsteady_flow", t("Unsteady flow"))
            .help(t("Takes the upper ends of the paper's factors."))
            .default(false),
        Field::number("bend_radius_m", unit::M, t("Bend radius")).range(0.05, 10.0).default(1.0),
        Field::number("vessel_factor", unit::NONE, t("Vessel factor C"))
            .range(0.2, 3.0)
            .help(t("In Q = C·√V. The paper's text gives 1.3, and its example implies 1.45."))
            .default(paper::VESSEL_FACTOR),
        loss("vessel_loss_bar", t("Loss in the vessel")).default(tidy(paper::VESSEL_LOSS / BAR)),
        loss("supply_loss_bar", t("Loss in the supply pipe")).default(tidy(paper::SUPPLY_LOSS / BAR)),
        loss("layer_loss_bar", t("Loss across the fluidising layer")).help(say!(
            "Measured at about {flow}. It classes how well the vessel empties.",
            flow = unit::NM3_H.amount(500.0)
        )),
        Field::number("batch_kg", unit::KG, t("Mass of one batch")).range(1.0, 1e7),
    ]);
    fields
}

fn factors(case: &Case) -> [f64; 4] {
    let [level, vertical] = if case.input.flag("unsteady_flow") { paper::UNSTEADY } else { paper::STEADY };
    let cement = [level.weight, level.impact, vertical.weight, vertical.impact];
    std::array::from_fn(|index| case.input.maybe(FACTORS[index]).unwrap_or(cement[index]))
}

fn has_own_factors(case: &Case) -> bool {
    FACTORS.iter().all(|name| case.input.given.has(name))
}

fn is_cement(case: &Case) -> bool {
    case.material.is_some_and(Material::is_cement)
}

fn read(case: &Case) -> Result<Fluidised> {
    let k = factors(case);
    let (level, vertical) = (Factors { weight: k[0], impact: k[1] }, Factors { weight: k[2], impact: k[3] });
    Ok(Fluidised {
        level,
        vertical,
        bend_radius: case.input.number("bend_radius_m")?,
        vessel_loss: case.input.number("vessel_loss_bar")? * BAR,
        supply_loss: case.input.number("supply_loss_bar")? * BAR,
        vessel_factor: case.input.number("vessel_factor")?,
        layer_loss: case.input.maybe("layer_loss_bar").map(|loss| loss * BAR),
        own_factors: has_own_factors(case) || case.line.is_fitted(),
        is_cement: is_cement(case),
    })
}

/// In the order of [`paper::Emptying`].
const EMPTYING: [Choice; 4] = [
    Choice::new("very_good", t("Very good (above 28 t/h)")),
    Choice::new("good", t("Good")),
    Choice::new("moderate", t("Moderate")),
    Choice::new("poor", t("Poor (below 10 t/h)")),
];

fn results() -> Vec<Field> {
    let mut fields = factor_fields().map(Field::as_result).to_vec();
    fields.extend([
        Field::number("end_loading", unit::NONE, t("Loading with added gas")),
        Field::count("advised_nozzles", t("Advised nozzles")),
        Field::number("advised_added_gas_low_nm3_h", unit::NM3_H, t("Advised added air, from")),
        Field::number("advised_added_gas_high_nm3_h", unit::NM3_H, t("Advised added air, to")),
        Field::number("vessel_gas_flow_nm3_h", unit::NM3_H, t("Air that the vessel needs"))
            .help(say!("The rule ends at {flow}, so that value means “at least”.", flow = unit::NM3_H.amount(500.0))),
        Field::choice("vessel_emptying", t("How the vessel empties"), EMPTYING),
        Field::number("vessel_and_supply_bar", unit::BAR, t("Δp vessel and supply pipe")),
        Field::number("compressor_pressure_bar_g", unit::BAR_G, t("Compressor pressure"))
            .help(t("Line, vessel and supply pipe, without margins.")),
        Field::number("isothermal_power_kw", unit::KW, t("Isothermal power of the air")),
        Field::number("energy_kwh_t", unit::KWH_T, t("Work of the air per tonne")),
        Field::number("batch_time_h", unit::other("h"), t("Time for one batch")),
        Field::number("batch_energy_kwh", unit::other("kWh"), t("Work of the air for one batch")),
    ]);
    fields
}

fn describe(case: &Case, solution: &Solution, values: &mut Record) -> Result<()> {
    let (input, line) = (case.input, &case.line);
    FACTORS.into_iter().zip(factors(case)).for_each(|(name, factor)| values.push(name, factor));
    values.push("end_loading", solution.end.loading);
    let nozzles = paper::advised_nozzles(line);
    values.push("advised_nozzles", nozzles);
    values.push("advised_added_gas_low_nm3_h", nozzles * (paper::NOZZLE_FLOW.0 * 3600.0).round());
    values.push("advised_added_gas_high_nm3_h", nozzles * (paper::NOZZLE_FLOW.1 * 3600.0).round());
    let method = read(case)?;
    let Some(feeder) = Feeder::of(method.limits().regime, line) else { return Ok(()) };
    values.push("vessel_gas_flow_nm3_h", feeder.normal_flow * 3600.0);
    values.push("vessel_emptying", method.layer_loss.map(|loss| EMPTYING[paper::emptying(loss) as usize].key));
    let (ambient, rise) = (line.ambient_pressure, solution.start_pressure - line.ambient_pressure + feeder.loss);
    let intake_flow = solution.total_gas_flow() / line.gas.density(ambient, line.gas_temperature);
    let power_kw = paper::isothermal_power(intake_flow, ambient, rise.max(0.0)) / 1000.0;
    let hours = input.maybe("batch_kg").map(|batch| batch / line.solids_flow / 3600.0);
    values.push("vessel_and_supply_bar", feeder.loss / BAR);
    values.push("compressor_pressure_bar_g", rise / BAR);
    values.push("isothermal_power_kw", power_kw);
    values.push("energy_kwh_t", power_kw / (3.6 * line.solids_flow));
    values.push("batch_time_h", hours);
    values.push("batch_energy_kwh", hours.map(|hours| hours * power_kw));
    Ok(())
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "Measured on one plant: cement in a {bore} line of about {length}, at up to 3 at ({pressure}). It gives the paper's table I. Other powders up to {coarsest} need their own factors. For the same line the paper puts the air's work at {dense}, against {dilute} in dilute flow.",
            bore = unit::MM.amount(100.0),
            length = unit::M.amount(120.0),
            pressure = unit::BAR.amount(2.94),
            coarsest = unit::MM.amount(5.0),
            dense = unit::KWH_T.amount(0.85),
            dilute = unit::KWH_T.amount(2.8)
        ),
        rules: rules! {
            Printed: t("In place of the common pipe and bend terms: Δp/L = ṁ_s/A·(k_f·g/v + k_p·v), with c = 1 (Pápai, eqs. 13 to 15)."),
            Printed: t("Level: k_f = 1.0 and k_p = 0.04/m. Vertical: 2.0 and 0.07/m. Unsteady: 1.1, 0.06/m, 2.2 and 0.08/m."),
            Printed: t("The vessel gives Q = C·√V (Pápai, eq. 1), for 100 to 500 Nm³/h and up to 120 m. The air's power is V̇·p₀·ln(p/p₀)."),
            Assumed: t("A bend counts as vertical pipe of its arc's length, with a radius of 1 m unless given."),
        },
        sources: vec![t("L. Pápai and Gy. Sebestyén, Fluidisationsförderung von Zement (1965)")],
    }
}
