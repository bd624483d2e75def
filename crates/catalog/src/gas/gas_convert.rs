use vtcalc_model::unit::GasState;
use vtcalc_physics::NORMAL_PRESSURE;
use vtcalc_physics::gas::{State, expansion_ratio};

use crate::common::{self, KnownAs, sources};
use crate::{findings, prelude::*};

/// For each of the two states: its preset, its pressure and its temperature.
const FROM: [&str; 3] = ["from_state", "from_pressure_bar_abs", "from_temperature_c"];
const TO: [&str; 3] = ["to_state", "to_pressure_bar_abs", "to_temperature_c"];

pub fn declare() -> Calculation {
    let presets = [
        Choice::new("din_1343", t("DIN 1343: 0 °C, 1.01325 bar")),
        Choice::new("standard_20_c", t("20 °C, 1.01325 bar")),
        Choice::new("actual", t("Given pressure and temperature")),
    ];
    let state = |names: [&'static str; 3], labels: [Text; 3]| {
        vec![
            Field::choice(names[0], labels[0], presets).known_as("state").default("actual"),
            Field::number(names[1], unit::BAR_ABS, labels[1]).range(0.001, 300.0),
            common::temperature(names[2], labels[2]),
        ]
    };
    let quantities = vec![
        Field::number("flow_m3_h", unit::M3_H_AT_STATE, t("Volume flow")).range(1e-6, 1e8),
        Field::number("velocity_m_s", unit::M_S, t("Velocity")).range(1e-6, 2000.0),
        Field::number("density_kg_m3", unit::KG_M3, t("Density")).range(1e-5, 1000.0),
    ];
    let from = state(FROM, [t("From state"), t("From pressure"), t("From temperature")]);
    let to = state(TO, [t("To state"), t("To pressure"), t("To temperature")]);
    let gas = common::gas().help(t("Only for the warning about real gases.")).advanced();
    let mut results: Vec<Field> = quantities.iter().cloned().map(Field::as_result).collect();
    results.push(Field::number("volume_ratio", unit::NONE, t("Ratio of the volumes")));
    results.push(Field::number("normal_flow_nm3_h", unit::NM3_H, t("Normal flow")).since(2));
    results.push(Field::number("actual_flow_m3_h", unit::M3_H, t("Actual flow")).since(2));
    Calculation {
        id: "gas_convert",
        family: Family::Gas,
        title: t("Convert between gas states"),
        summary: say!("A flow, velocity or density at another pressure and temperature."),
        inputs: [quantities, from, to, vec![gas]].concat().into(),
        outputs: outputs(results),
        main: "flow_m3_h",
        functions: function("gas_convert", &["flow_m3_h", "from_state", "to_state"]),
        example: r#"{"flow_m3_h": 632, "from_state": "din_1343", "to_state": "actual", "to_pressure_bar_abs": 1.8, "to_temperature_c": 40}"#.into(),
        basis: Basis {
            trust: say!(
                "For a dry ideal gas. The same gas has 7.3 % more volume at {warm} than at {cold}.",
                warm = unit::CELSIUS.amount(20.0),
                cold = unit::CELSIUS.amount(0.0)
            ),
            rules: rules! {
                Printed: t("V̇·p/T and ρ·T/p stay the same (eqs. 37 and 39)."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn state(input: Input, [preset, pressure, temperature]: [&str; 3]) -> Result<(f64, f64)> {
    let preset_temperature = match input.key(preset) {
        "din_1343" => 0.0,
        "standard_20_c" => 20.0,
        _ => {
            let hint = say!("Or set {preset} to din_1343 or standard_20_c.", preset);
            let given = |name| input.number(name).map_err(|error| error.adding(&hint));
            return Ok((given(pressure)? * BAR, kelvin(given(temperature)?)));
        }
    };
    match [pressure, temperature].into_iter().find(|name| input.given.has(name)) {
        Some(name) => {
            let message = say!("The preset already fixes it. Remove it, or set {preset} to actual.", preset);
            Err(input.refusal(name, Code::ConflictingFields, message))
        }
        None => Ok((NORMAL_PRESSURE, kelvin(preset_temperature))),
    }
}

/// scfm, Nm³/h and acfm each name a state, which the from state must not contradict.
fn check_unit_of_flow(input: Input) -> Result<()> {
    let preset = match input.given.gas_state("flow_m3_h") {
        Some(GasState::Actual) => "actual",
        Some(GasState::Normal) => "din_1343",
        Some(GasState::Standard) => "standard_20_c",
        None => return Ok(()),
    };
    if input.key("from_state") == preset {
        return Ok(());
    }
    let message = say!(
        "Its unit holds for the state {preset}, but from_state is {given}. Set from_state to {preset}, or correct the unit.",
        preset,
        given = input.key("from_state")
    );
    Err(input.refusal("flow_m3_h", Code::ConflictingFields, message))
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    check_unit_of_flow(input)?;
    let (from, to) = (state(input, FROM)?, state(input, TO)?);
    let ratio = expansion_ratio(from, to);
    let flow = input.maybe("flow_m3_h");
    let values = record! {
        "flow_m3_h" => flow.map(|flow| flow * ratio),
        "velocity_m_s" => input.maybe("velocity_m_s").map(|velocity| velocity * ratio),
        "density_kg_m3" => input.maybe("density_kg_m3").map(|density| density / ratio),
        "volume_ratio" => ratio,
        "normal_flow_nm3_h" => flow.map(|flow| flow * expansion_ratio(from, (NORMAL_PRESSURE, kelvin(0.0)))),
        "actual_flow_m3_h" => flow.filter(|_| input.key("to_state") == "actual").map(|flow| flow * ratio),
    };
    let check = [from, to]
        .into_iter()
        .find_map(|(pressure, temperature)| State { gas: common::read_gas(input), pressure, temperature }.check());
    Ok(Outcome { values, checks: findings::checks(check.as_slice()) })
}
