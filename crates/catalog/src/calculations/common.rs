//! Fields that several calculations have, and how they are read.

use std::sync::{Arc, LazyLock};

use vtcalc_physics::gas::{Fluid, Gas, IDEAL_GAS_TOLERANCE};
use vtcalc_physics::line::Mode;
use vtcalc_physics::materials::{self, Material};
use vtcalc_physics::settling::Particle;
use vtcalc_physics::{BAR, atmosphere};

use crate::calculation::Input;
use crate::field::{Choice, Choices};
use crate::unit::{self, Unit, kelvin};
use crate::verdict::Check;
use crate::{Code, Error, Field, Message, Result, Text, t};

const BORE_LABELS: &[&str] = &[
    "Diameter",
    "Inner diameter",
    "Pipe diameter",
    "Inner pipe diameter",
    "Pipe bore",
    "Durchmesser",
    "Rohrdurchmesser",
    "Rohrinnendurchmesser",
    "Lichte Weite",
];

/// A number with its label in both languages.
pub fn number(name: &'static str, unit: Unit, en: &'static str, de: &'static str) -> Field {
    Field::number(name, unit, t(en, de))
}

const GASES: [(Gas, Choice); 7] = [
    (Gas::Air, Choice::new("air", t("Air", "Luft"))),
    (Gas::Nitrogen, Choice { also: "N2", ..Choice::new("nitrogen", t("Nitrogen", "Stickstoff")) }),
    (Gas::Oxygen, Choice { also: "O2", ..Choice::new("oxygen", t("Oxygen", "Sauerstoff")) }),
    (Gas::Argon, Choice { also: "Ar", ..Choice::new("argon", t("Argon", "Argon")) }),
    (Gas::Helium, Choice { also: "He", ..Choice::new("helium", t("Helium", "Helium")) }),
    (
        Gas::CarbonDioxide,
        Choice {
            also: "CO2|CO₂|Kohlenstoffdioxid",
            ..Choice::new("carbon_dioxide", t("Carbon dioxide", "Kohlendioxid"))
        },
    ),
    (Gas::Methane, Choice { also: "CH4", ..Choice::new("methane", t("Methane", "Methan")) }),
];

pub fn gas() -> Field {
    Field::choice("gas", t("Gas", "Gas"), GASES.map(|entry| entry.1)).default("air")
}

pub fn read_gas(input: Input) -> Gas {
    let key = input.key("gas");
    GASES.iter().find(|entry| entry.1.key == key).map_or(Gas::Air, |entry| entry.0)
}

pub fn mode() -> Field {
    let modes = [
        Choice {
            also: "Druck|Überdruck|overpressure|pressure conveying",
            ..Choice::new("pressure", t("Pressure", "Druckförderung"))
        },
        Choice {
            also: "Saug|Vakuum|Unterdruck|suction|vacuum conveying",
            ..Choice::new("vacuum", t("Vacuum", "Saugförderung"))
        },
    ];
    Field::choice("mode", t("Mode", "Förderart"), modes).default("pressure")
}

pub fn read_mode(input: Input) -> Mode {
    if input.given.text("mode") == Some("vacuum") { Mode::Vacuum } else { Mode::Pressure }
}

pub fn back_pressure() -> Field {
    number("back_pressure_pa", unit::PA, "Back pressure", "Gegendruck")
        .range(-80_000.0, 2e6)
        .help(
            "In the receiver, above ambient. Pressure lines only.",
            "Im Empfänger, über Umgebungsdruck. Nur Druckförderung.",
        )
        .default(0.0)
}

pub fn read_back_pressure(input: Input) -> Result<f64> {
    let back_pressure = input.number("back_pressure_pa")?;
    if back_pressure != 0.0 && read_mode(input) == Mode::Vacuum {
        let message = t(
            "A vacuum line starts at ambient pressure, and its end pressure is the result. Remove the back pressure.",
            "Eine Saugleitung beginnt bei Umgebungsdruck, ihr Enddruck ist das Ergebnis. Entfernen Sie den Gegendruck.",
        );
        return Err(input.refusal("back_pressure_pa", Code::ConflictingFields, message));
    }
    Ok(back_pressure)
}

fn library() -> &'static Arc<Choices> {
    static LIBRARY: LazyLock<Arc<Choices>> = LazyLock::new(|| {
        let choice = |m: &'static Material| Choice {
            key: &m.name_en,
            label: t(&m.name_en, &m.name_de),
            also: &m.also_printed_as,
        };
        Arc::new(Choices::new(materials::library().iter().map(choice).collect(), true))
    });
    &LIBRARY
}

pub fn material() -> Field {
    Field::of_choices("material", t("Material", "Fördergut"), library().clone()).help(
        "A name from the library, in English or German. It fills the solid's properties; a given one wins.",
        "Ein Name aus der Bibliothek, deutsch oder englisch. Er füllt die Stoffwerte; ein angegebener Wert hat Vorrang.",
    )
}

pub fn read_material(input: Input) -> Option<&'static Material> {
    materials::library().get(library().position(input.given.text("material")?)?)
}

pub fn d50() -> Field {
    number("d50_mm", unit::MM, "Particle size d50", "Partikelgröße d50").range(0.0005, 200.0).also(&[
        "d50",
        "Particle size",
        "Partikelgröße",
    ])
}

pub fn particle_density() -> Field {
    number("particle_density_kg_m3", unit::KG_M3, "Particle density", "Partikeldichte").range(10.0, 23_000.0)
}

pub fn bulk_density() -> Field {
    number("bulk_density_kg_m3", unit::KG_M3, "Bulk density", "Schüttdichte").range(5.0, 15_000.0)
}

pub fn settling_velocity() -> Field {
    number("settling_velocity_m_s", unit::M_S, "Settling velocity", "Sinkgeschwindigkeit").range(1e-5, 100.0)
}

/// A solid's properties in SI units: given ones, else the library's.
pub struct Properties {
    pub d50: Option<f64>,
    pub particle_density: Option<f64>,
    pub bulk_density: Option<f64>,
}

impl Properties {
    pub fn read(input: Input, material: Option<&Material>) -> Result<Properties> {
        let particle_density =
            input.maybe("particle_density_kg_m3").or(material.map(|material| material.particle_density));
        let bulk_density = input.maybe("bulk_density_kg_m3").or(material.map(|material| material.bulk_density));
        if let (Some(particle), Some(bulk)) = (particle_density, bulk_density)
            && bulk > particle
            && input.fields.get("bulk_density_kg_m3").is_some()
        {
            let message = say!(
                "{bulk} kg/m³ is above the particle density of {particle} kg/m³, which cannot be. Are the two swapped?",
                "{bulk} kg/m³ liegt über der Partikeldichte von {particle} kg/m³; das ist unmöglich. Sind beide vertauscht?",
                bulk,
                particle
            );
            return Err(input.refusal("bulk_density_kg_m3", Code::ConflictingFields, message));
        }
        let d50 = input.maybe("d50_mm").map(|d50| d50 / 1000.0).or(material.map(|material| material.d50));
        Ok(Properties { d50, particle_density, bulk_density })
    }

    /// The particle, which must be heavier than the gas.
    pub fn particle(&self, input: Input, fluid: Fluid) -> Result<Particle> {
        let diameter = self.d50.ok_or_else(|| missing_property(input, "d50_mm"))?;
        let density = self.particle_density.ok_or_else(|| missing_property(input, "particle_density_kg_m3"))?;
        if density <= fluid.density {
            let message = say!(
                "The particle is no denser than the gas, at {gas} kg/m³. Check its density and the pressure.",
                "Das Partikel ist nicht dichter als das Gas mit {gas} kg/m³. Prüfen Sie seine Dichte und den Druck.",
                gas = fluid.density
            );
            return Err(input.refusal("particle_density_kg_m3", Code::OutOfRange, message));
        }
        Ok(Particle { diameter, density })
    }
}

pub fn missing_property(input: Input, name: &str) -> Error {
    input
        .missing(name)
        .adding(t("Or name a material from the library.", "Oder nennen Sie ein Fördergut aus der Bibliothek."))
}

pub fn mass_flow() -> Field {
    number("mass_flow_kg_h", unit::KG_H, "Solids mass flow", "Gutmassenstrom").range(0.01, 5e6).also(&[
        "Mass flow",
        "Throughput",
        "Massenstrom",
        "Durchsatz",
    ])
}

pub fn gas_flow() -> Field {
    number("gas_flow_nm3_h", unit::NM3_H, "Gas flow", "Gasstrom").range(0.01, 1e6)
}

pub fn bore() -> Field {
    Field::bore("diameter_mm", t("Bore", "Innendurchmesser")).also(BORE_LABELS)
}

pub fn length() -> Field {
    number("length_m", unit::M, "Length", "Länge").range(0.01, crate::limits::ROUTE_LENGTH_M)
}

pub fn roughness() -> Field {
    number("roughness_mm", unit::MM, "Wall roughness", "Wandrauheit").range(0.0, 5.0)
}

pub fn bend_radius() -> Field {
    number("bend_radius_bores", unit::NONE, "Bend radius in bores", "Bogenradius in Durchmessern").range(0.5, 50.0)
}

/// Within the span of the gas tables.
pub fn temperature(name: &'static str, label: Text) -> Field {
    Field::number(name, unit::CELSIUS, label).range(-50.0, 500.0)
}

pub fn altitude() -> Field {
    number("altitude_m", unit::M, "Altitude", "Anlagenhöhe").range(-500.0, 5000.0)
}

pub fn percent(name: &'static str, label: Text, min: f64, max: f64) -> Field {
    Field::number(name, unit::PERCENT, label).range(min, max)
}

pub fn gas_density() -> Field {
    number("gas_density_kg_m3", unit::KG_M3, "Gas density", "Gasdichte")
}

pub fn viscosity() -> Field {
    number("viscosity_pa_s", unit::other("Pa·s"), "Dynamic viscosity", "Dynamische Viskosität")
}

pub fn reynolds() -> Field {
    number("reynolds_number", unit::NONE, "Reynolds number", "Reynolds-Zahl")
}

pub fn archimedes() -> Field {
    number("archimedes_number", unit::NONE, "Archimedes number", "Archimedes-Zahl")
}

/// A gas at one state: its kind, its temperature, and its pressure above the ambient one.
pub fn gas_state() -> Vec<Field> {
    vec![
        gas(),
        temperature("temperature_c", t("Gas temperature", "Gastemperatur")).default(20.0),
        number("pressure_bar_g", unit::BAR_G, "Gas pressure", "Gasdruck").range(-0.95, 50.0).default(0.0),
        altitude().default(0.0).advanced(),
    ]
}

pub struct GasState {
    pub gas: Gas,
    pub pressure: f64,
    pub temperature: f64,
    pub fluid: Fluid,
}

impl GasState {
    pub fn read(input: Input) -> Result<GasState> {
        let (gas, temperature) = (read_gas(input), kelvin(input.number("temperature_c")?));
        let pressure = atmosphere::pressure(input.number("altitude_m")?) + input.number("pressure_bar_g")? * BAR;
        if pressure < 0.01 * BAR {
            return Err(input.refusal("pressure_bar_g", Code::OutOfRange, BELOW_VACUUM));
        }
        Ok(GasState { gas, pressure, temperature, fluid: Fluid::of(gas, pressure, temperature) })
    }

    pub fn checks(&self) -> Vec<Check> {
        real_gas(self.gas, self.pressure, self.temperature).into_iter().collect()
    }
}

pub const BELOW_VACUUM: Text = t(
    "At this altitude that is more than a full vacuum. Enter a smaller one.",
    "In dieser Höhe ist das mehr als volles Vakuum. Geben Sie einen kleineren Unterdruck an.",
);
pub const REAL_GAS_REMEDY: Text =
    t("Correct the density with a real-gas table.", "Korrigieren Sie die Dichte mit einer Realgastabelle.");

pub fn real_gas_message(percent: f64) -> Message {
    say!(
        "At this state the ideal gas law is off by about {percent} %, more than the 2 % allowed for.",
        "In diesem Zustand weicht das ideale Gasgesetz um etwa {percent} % ab, mehr als die zugelassenen 2 %.",
        percent = (percent * 10.0).round() / 10.0
    )
}

pub fn real_gas(gas: Gas, pressure: f64, temperature: f64) -> Option<Check> {
    let error = gas.ideal_gas_error(pressure, temperature);
    let check = || Check::warning("real_gas", real_gas_message(100.0 * error), REAL_GAS_REMEDY);
    (error > IDEAL_GAS_TOLERANCE).then(|| check().measuring(100.0 * error, 100.0 * IDEAL_GAS_TOLERANCE, unit::PERCENT))
}

/// The warning that `value` lies outside the range for which a rule holds.
pub fn outside(code: &'static str, what: Text, value: f64, (low, high): (f64, f64), unit: Unit) -> Option<Check> {
    (value < low - 1e-9 * low.abs() || value > high + 1e-9 * high.abs()).then(|| {
        let symbol = if unit.symbol.is_empty() { String::new() } else { format!(" {}", unit.symbol) };
        let message = say!(
            "{what}: {value}{symbol} is outside the range of {low} to {high}{symbol} for which the rule holds.",
            "{what}: {value}{symbol} liegt außerhalb des Bereichs von {low} bis {high}{symbol}, für den die Regel gilt.",
            what, value, low, high, symbol
        );
        let remedy = t("The result is an extrapolation. Confirm it elsewhere.", "Das Ergebnis ist extrapoliert. Sichern Sie es anderweitig ab.");
        Check::warning(code, message, remedy).measuring(value, if value < low { low } else { high }, unit)
    })
}
