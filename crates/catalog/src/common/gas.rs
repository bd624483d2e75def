//! The gas, the mode and the site.

use vtcalc_physics::atmosphere;
use vtcalc_physics::gas::{Gas, State};
use vtcalc_physics::line::Mode;

use super::KnownAs;
use crate::prelude::*;

const GASES: [(Gas, Choice); 7] = [
    (Gas::Air, Choice::new("air", t("Air"))),
    (Gas::Nitrogen, Choice::new("nitrogen", t("Nitrogen"))),
    (Gas::Oxygen, Choice::new("oxygen", t("Oxygen"))),
    (Gas::Argon, Choice::new("argon", t("Argon"))),
    (Gas::Helium, Choice::new("helium", t("Helium"))),
    (Gas::CarbonDioxide, Choice::new("carbon_dioxide", t("Carbon dioxide"))),
    (Gas::Methane, Choice::new("methane", t("Methane"))),
];

pub fn gas() -> Field {
    Field::choice("gas", t("Gas"), GASES.map(|entry| entry.1)).known_as("gas").default("air")
}

pub fn read_gas(input: Input) -> Gas {
    let key = input.key("gas");
    GASES.iter().find(|entry| entry.1.key == key).map_or(Gas::Air, |entry| entry.0)
}

pub fn mode() -> Field {
    let modes = [Choice::new("pressure", t("Pressure").meaning("mode")), Choice::new("vacuum", t("Vacuum"))];
    Field::choice("mode", t("Mode"), modes).known_as("mode").default("pressure")
}

pub fn read_mode(input: Input) -> Mode {
    if input.given.text("mode") == Some("vacuum") { Mode::Vacuum } else { Mode::Pressure }
}

pub fn back_pressure() -> Field {
    Field::number("back_pressure_pa", unit::PA_G, t("Back pressure"))
        .range(-80_000.0, 2e6)
        .help(t("In the receiver, above ambient. Pressure lines only."))
        .default(0.0)
}

pub fn read_back_pressure(input: Input) -> Result<f64> {
    let back_pressure = input.number("back_pressure_pa")?;
    if back_pressure != 0.0 && read_mode(input) == Mode::Vacuum {
        let message = t(
            "A vacuum line starts at ambient pressure, and its end pressure is the result. Remove the back pressure.",
        );
        return Err(input.refusal("back_pressure_pa", Code::ConflictingFields, message));
    }
    Ok(back_pressure)
}

pub fn gas_flow() -> Field {
    Field::number("gas_flow_nm3_h", unit::NM3_H, t("Gas flow")).range(0.01, 1e6)
}

/// Within the span of the gas tables.
pub fn temperature(name: &'static str, label: Text) -> Field {
    Field::number(name, unit::CELSIUS, label).range(-50.0, 500.0)
}

pub fn altitude() -> Field {
    Field::number("altitude_m", unit::M, t("Altitude")).range(-500.0, 5000.0)
}

pub fn gas_density() -> Field {
    Field::number("gas_density_kg_m3", unit::KG_M3, t("Gas density"))
}

pub fn viscosity() -> Field {
    Field::number("viscosity_pa_s", unit::other("Pa·s"), t("Dynamic viscosity"))
}

pub fn reynolds() -> Field {
    Field::number("reynolds_number", unit::NONE, t("Reynolds number"))
}

/// A gas at one state: its kind, its temperature, and its pressure above the ambient one.
pub fn gas_state() -> Vec<Field> {
    vec![
        gas(),
        temperature("temperature_c", t("Gas temperature")).default(20.0),
        Field::number("pressure_bar_g", unit::BAR_G, t("Gas pressure")).range(-0.95, 50.0).default(0.0),
        altitude().default(0.0).advanced(),
    ]
}

pub fn read_gas_state(input: Input) -> Result<State> {
    let pressure = atmosphere::pressure(input.number("altitude_m")?) + input.number("pressure_bar_g")? * BAR;
    if pressure < 0.01 * BAR {
        return Err(input.refusal("pressure_bar_g", Code::OutOfRange, BELOW_VACUUM));
    }
    Ok(State { gas: read_gas(input), pressure, temperature: kelvin(input.number("temperature_c")?) })
}

pub const BELOW_VACUUM: Text = t("At this altitude that is more than a full vacuum. Enter a smaller one.");
