use vtcalc_physics::gas::{State, TEMPERATURE_RANGE};

use crate::common::{self, sources};
use crate::{findings, prelude::*};

const STATE: [&str; 3] = ["pressure_bar_abs", "temperature_c", "density_kg_m3"];

pub fn declare() -> Calculation {
    let state = vec![
        Field::number(STATE[0], unit::BAR_ABS, t("Pressure"))
            .range(0.001, 300.0)
            .help(t("Give two of pressure, temperature and density.")),
        common::temperature(STATE[1], t("Temperature")),
        Field::number(STATE[2], unit::KG_M3, t("Density")).range(1e-5, 1000.0),
    ];
    let properties = [
        common::viscosity(),
        Field::number("heat_capacity_j_kg_k", unit::J_KG_K, t("Specific heat capacity")),
        Field::number("isentropic_exponent", unit::NONE, t("Isentropic exponent")),
        Field::number("gas_constant_j_kg_k", unit::J_KG_K, t("Gas constant")),
        Field::number("molar_mass_g_mol", unit::other("g/mol"), t("Molar mass")),
        Field::number("critical_pressure_bar_abs", unit::BAR_ABS, t("Critical pressure")),
        Field::number("critical_temperature_c", unit::CELSIUS, t("Critical temperature")),
    ];
    Calculation {
        id: "gas_state",
        family: Family::Gas,
        title: t("Gas equation"),
        summary: say!("Pressure, temperature or density of seven gases, with viscosity and heat capacity."),
        outputs: outputs(state.iter().cloned().map(Field::as_result).chain(properties).collect()),
        inputs: [vec![common::gas()], state].concat().into(),
        main: "density_kg_m3",
        // 0 °C is a real temperature, so a blank cell cannot stand for it: it goes into the options.
        functions: function("gas_state", &["gas", "pressure_bar_abs"]),
        example: r#"{"gas": "nitrogen", "pressure_bar_abs": 2, "temperature_c": 20}"#.into(),
        basis: Basis {
            trust: say!(
                "An ideal gas from {lowest} to {highest}. The result warns where a real gas differs by over 2 %, as carbon dioxide and methane do at a few bar.",
                lowest = unit::CELSIUS.amount(-50.0).with_minus_sign(),
                highest = unit::CELSIUS.amount(500.0)
            ),
            rules: rules! {
                Printed: t("ρ = p/(R·T). Air weighs 1.293 kg/m³ at 0 °C and 1.01325 bar."),
                Assumed: t("Viscosity and heat capacity are those at low pressure. The warning rests on Pitzer's second virial coefficient."),
            },
            sources: vec![sources::MANUAL, sources::COOLPROP],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let gas = common::read_gas(input);
    let (pressure, temperature) = match STATE.map(|name| input.maybe(name)) {
        [Some(bar), Some(degrees), None] => (bar * BAR, kelvin(degrees)),
        [Some(bar), None, Some(density)] => (bar * BAR, bar * BAR / (density * gas.gas_constant())),
        [None, Some(degrees), Some(density)] => (density * gas.gas_constant() * kelvin(degrees), kelvin(degrees)),
        given => {
            let message = say!("Give exactly two of these: {titles}.", titles = input.titles(STATE));
            return Err(match given.iter().position(Option::is_none) {
                Some(index) => Error::new(Code::MissingField, message).at(STATE[index]),
                None => Error::new(Code::ConflictingFields, message).at(STATE[2]),
            });
        }
    };
    if !(TEMPERATURE_RANGE.0 - 1e-6..=TEMPERATURE_RANGE.1 + 1e-6).contains(&temperature) {
        let message = say!(
            "At this pressure it means {degrees}, outside the range of {lowest} to {highest}. Check both values and their units.",
            degrees = unit::CELSIUS.si(temperature),
            lowest = unit::CELSIUS.si(TEMPERATURE_RANGE.0).bare().with_minus_sign(),
            highest = unit::CELSIUS.si(TEMPERATURE_RANGE.1)
        );
        return Err(input.refusal(STATE[2], Code::OutOfRange, message));
    }
    let constants = gas.constants();
    let values = record! {
        "pressure_bar_abs" => pressure / BAR,
        "temperature_c" => celsius(temperature),
        "density_kg_m3" => gas.density(pressure, temperature),
        "viscosity_pa_s" => gas.viscosity(temperature),
        "heat_capacity_j_kg_k" => gas.heat_capacity(temperature),
        "isentropic_exponent" => gas.isentropic_exponent(temperature),
        "gas_constant_j_kg_k" => gas.gas_constant(),
        "molar_mass_g_mol" => constants.molar_mass * 1000.0,
        "critical_pressure_bar_abs" => constants.critical_pressure / BAR,
        "critical_temperature_c" => celsius(constants.critical_temperature),
    };
    Ok(Outcome { values, checks: findings::checks(State { gas, pressure, temperature }.check().as_slice()) })
}
