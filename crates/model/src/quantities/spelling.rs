//! The units that users may write, and how they are read. The factors are the definitions in NIST SP 811.

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_physics::NORMAL_TEMPERATURE;

use super::known;
use crate::WordList;
use crate::unit::Dimension::*;
use crate::unit::*;

const SHORT_TON: f64 = 2000.0 * POUND;
/// Of the conventional liquids: mercury of 13,595.1 kg/m³, and water of 1000 kg/m³.
const MM_OF_MERCURY: f64 = 13.5951 * STANDARD_GRAVITY;
const MM_OF_WATER: f64 = STANDARD_GRAVITY;
const ATMOSPHERE: f64 = 101_325.0;
const TECHNICAL_ATMOSPHERE: f64 = 1e4 * STANDARD_GRAVITY;

pub(crate) const FT: Unit = customary("ft", Length, FOOT);
pub(crate) const MILE: Unit = customary("mi", Length, 5280.0 * FOOT);
/// An inner diameter, where a bare "4 in" would be a nominal size.
pub(crate) const INCH_INSIDE: Unit = Unit { symbol: "in ID", ..INCH };
pub(crate) const FT_MIN: Unit = customary("ft/min", Velocity, FOOT / 60.0);
pub(crate) const LB_H: Unit = customary("lb/h", MassFlow, POUND / HOUR);
pub(crate) const STPH: Unit = customary("stph", MassFlow, SHORT_TON / HOUR);
pub(crate) const ACFM: Unit = customary("acfm", VolumeFlow, CUBIC_FOOT / 60.0);
/// Actual in a field of actual flow, but just as often standard where a normal flow is asked for.
pub(crate) const CFM: Unit = Unit { symbol: "cfm", ..ACFM };
/// At 68 °F and one atmosphere, 14.696 psia.
pub(crate) const SCFM: Unit = customary("scfm", NormalFlow, CUBIC_FOOT / 60.0 * NORMAL_TEMPERATURE / 293.15);
pub(crate) const LB_FT3: Unit = customary("lb/ft³", Density, POUND / CUBIC_FOOT);
pub(crate) const PSI: Unit = customary("psi", Pressure, POUND * STANDARD_GRAVITY / (0.0254 * 0.0254));
pub(crate) const IN_H2O: Unit = customary("inH₂O", Pressure, 25.4 * MM_OF_WATER);
pub(crate) const FAHRENHEIT: Unit = Unit { offset: 459.67, ..customary("°F", Temperature, 5.0 / 9.0) };
pub(crate) const BTU_LB_F: Unit = customary("Btu/(lb·°F)", HeatCapacity, 4186.8);
pub(crate) const PER_FT: Unit = customary("1/ft", PerLength, 1.0 / FOOT);
pub(crate) const PER_F: Unit = customary("1/°F", PerKelvin, 1.8);
pub(crate) const HP: Unit = customary("hp", Power, 550.0 * FOOT * POUND * STANDARD_GRAVITY);
pub(crate) const LB: Unit = customary("lb", Mass, POUND);
pub(crate) const IN2: Unit = customary("in²", Area, 0.0254 * 0.0254);
pub(crate) const FT2: Unit = customary("ft²", Area, FOOT * FOOT);
pub(crate) const FT3: Unit = customary("ft³", Volume, CUBIC_FOOT);
pub(crate) const LB_FT: Unit = customary("lb/ft", MassPerLength, POUND / FOOT);
pub(crate) const KWH_SHORT_TON: Unit = customary("kWh/short ton", EnergyPerMass, 1e3 * HOUR / SHORT_TON);
pub(crate) const LB_LBMOL: Unit = customary("lb/lbmol", MolarMass, 1e-3);
pub(crate) const CENTIPOISE: Unit = unit("cP", Viscosity, 1e-3);

/// A metric or a short ton.
pub(crate) const TPH: Unit = other("tph");
pub(crate) const TPD: Unit = other("tpd");
/// At 0 °C, 15 °C or 20 °C, as its writer has it.
pub(crate) const SM3_H: Unit = other("Sm³/h");
pub(crate) const MESH: Unit = other("mesh");
pub(crate) const US_MESH: Unit = other("US mesh");
pub(crate) const TYLER_MESH: Unit = other("Tyler mesh");

/// `data/units.csv` has the spellings of each, under its symbol.
const OF_INPUTS: &[Unit] = &[
    NONE,
    PERCENT,
    M,
    MM,
    INCH,
    INCH_INSIDE,
    unit("µm", Length, 1e-6),
    unit("cm", Length, 1e-2),
    KM,
    FT,
    MILE,
    M_S,
    unit("cm/s", Velocity, 1e-2),
    M_MIN,
    unit("km/h", Velocity, 1e3 / HOUR),
    customary("ft/s", Velocity, FOOT),
    FT_MIN,
    KG_H,
    unit("kg/s", MassFlow, 1.0),
    unit("g/s", MassFlow, 1e-3),
    unit("kg/min", MassFlow, 1.0 / 60.0),
    T_H,
    unit("dt/h", MassFlow, 1e2 / HOUR),
    unit("t/d", MassFlow, 1e3 / 24.0 / HOUR),
    STPH,
    TPH,
    customary("stpd", MassFlow, SHORT_TON / 24.0 / HOUR),
    TPD,
    LB_H,
    customary("klb/h", MassFlow, 1e3 * POUND / HOUR),
    customary("lb/min", MassFlow, POUND / 60.0),
    customary("lb/s", MassFlow, POUND),
    M3_H,
    unit("m³/min", VolumeFlow, 1.0 / 60.0),
    unit("m³/s", VolumeFlow, 1.0),
    unit("l/s", VolumeFlow, 1e-3),
    unit("l/min", VolumeFlow, 1e-3 / 60.0),
    ACFM,
    CFM,
    NM3_H,
    unit("Nm³/min", NormalFlow, 1.0 / 60.0),
    unit("Nm³/s", NormalFlow, 1.0),
    unit("Nl/min", NormalFlow, 1e-3 / 60.0),
    SCFM,
    customary("scfh", NormalFlow, SCFM.factor / 60.0),
    SM3_H,
    KG_M3,
    unit("g/cm³", Density, 1e3),
    unit("kg/hl", Density, 10.0),
    LB_FT3,
    PA,
    MBAR,
    unit("kPa", Pressure, 1e3),
    unit("MPa", Pressure, 1e6),
    BAR,
    PSI,
    unit("kgf/cm²", Pressure, TECHNICAL_ATMOSPHERE),
    Unit { datum: Datum::Gauge, ..unit("atü", Pressure, TECHNICAL_ATMOSPHERE) },
    Unit { datum: Datum::Absolute, ..unit("ata", Pressure, TECHNICAL_ATMOSPHERE) },
    unit("mWS", Pressure, 1e3 * MM_OF_WATER),
    Unit { datum: Datum::Absolute, ..unit("atm", Pressure, ATMOSPHERE) },
    Unit { datum: Datum::Absolute, ..unit("Torr", Pressure, ATMOSPHERE / 760.0) },
    customary("inHg", Pressure, 25.4 * MM_OF_MERCURY),
    unit("mmHg", Pressure, MM_OF_MERCURY),
    IN_H2O,
    unit("mmWS", Pressure, MM_OF_WATER),
    CELSIUS,
    unit("K", Temperature, 1.0),
    FAHRENHEIT,
    customary("°R", Temperature, 5.0 / 9.0),
    DEGREE,
    J_KG_K,
    unit("kJ/(kg·K)", HeatCapacity, 1e3),
    BTU_LB_F,
    PER_M,
    PER_FT,
    PER_K,
    unit("10⁻⁶/K", PerKelvin, 1e-6),
    PER_F,
    PER_MIN,
    KW,
    unit("W", Power, 1.0),
    HP,
    KG,
    unit("t", Mass, 1e3),
    LB,
    MESH,
    US_MESH,
    TYLER_MESH,
];

/// No input has these, and a sheet may well use one as a symbol.
const ONLY_OF_RESULTS: &[Unit] = &[
    IN2,
    FT2,
    unit("cm²", Area, 1e-4),
    unit("mm²", Area, 1e-6),
    FT3,
    unit("l", Volume, 1e-3),
    unit("min", Time, 60.0),
    LB_FT,
    KWH_SHORT_TON,
    LB_LBMOL,
    CENTIPOISE,
];

fn key(text: &str) -> String {
    let plain = text.chars().flat_map(char::to_lowercase).filter_map(|c| match c {
        '³' => Some('3'),
        '²' | '₂' => Some('2'),
        '¹' => Some('1'),
        '⁶' => Some('6'),
        'µ' | 'μ' => Some('u'),
        'º' | '˚' => Some('°'),
        '″' | '”' => Some('"'),
        '–' | '—' | '−' | '⁻' => Some('-'),
        '(' | ')' | '[' | ']' | '·' | '*' | '^' | '.' => None,
        c => (!c.is_whitespace()).then_some(c),
    });
    plain.collect::<String>().replace("u\u{308}", "ü")
}

fn by_symbol(units: &[Unit], symbol: &str) -> Option<Unit> {
    units.iter().find(|unit| unit.symbol == symbol).copied()
}

impl Unit {
    /// The unit that a text names, in any letter case and with or without brackets. A lone F, W, R or µ is more often
    /// a symbol.
    pub fn parse(text: &str) -> Option<Unit> {
        Unit::parse_stated(text)
            .filter(|_| !["f", "F", "w", "W"].contains(&text.trim()))
            .filter(|unit| !["µm", "°R"].contains(&unit.symbol) || key(text).chars().count() > 1)
    }

    /// The same, for a text that can only be a unit, such as what follows a number.
    pub fn parse_stated(text: &str) -> Option<Unit> {
        static UNITS: LazyLock<HashMap<&str, Unit>> = LazyLock::new(|| {
            known::UNITS
                .entries()
                .filter_map(|(spelling, symbol)| Some((spelling, by_symbol(OF_INPUTS, symbol)?)))
                .collect()
        });
        if text.len() > 30 {
            return None;
        }
        let key = key(text);
        if let Some(unit) = UNITS.get(key.as_str()) {
            return Some(*unit);
        }
        let key = known::UNIT_PARTS.rewrite(key);
        let pressure_with = |suffixes: &WordList, datum: Datum| {
            let unit = suffixes.words().find_map(|suffix| UNITS.get(key.strip_suffix(suffix)?))?;
            (unit.dimension == Pressure).then_some(Unit { datum, ..*unit })
        };
        let free_air = || {
            let unit = known::FREE_AIR.words().find_map(|suffix| UNITS.get(key.strip_suffix(suffix)?))?;
            (unit.dimension == VolumeFlow).then_some(Unit { dimension: FreeFlow, ..*unit })
        };
        (UNITS.get(key.as_str()).copied())
            .or_else(free_air)
            .or_else(|| pressure_with(&known::ABSOLUTE, Datum::Absolute))
            .or_else(|| pressure_with(&known::GAUGE, Datum::Gauge))
            .or_else(|| pressure_with(&known::VACUUM, Datum::Vacuum))
    }

    /// A result in this unit, expressed in the unit that `text` names.
    pub fn express(self, value: f64, text: &str) -> Option<f64> {
        let key = known::UNIT_PARTS.rewrite(key(text));
        let of_results = known::RESULT_UNITS.meanings(&key).find_map(|symbol| by_symbol(ONLY_OF_RESULTS, symbol));
        let own = || OF_RESULTS.into_iter().find(|unit| self::key(unit.symbol) == key);
        let wanted = Unit::parse_stated(text).or(of_results).or_else(own)?;
        match (self.datum, wanted.datum) {
            // "psi" of an absolute pressure is absolute, but a loss has no datum to count from.
            (datum, Datum::Unstated) => self.convert_exactly(value, Unit { datum, ..wanted }),
            (Datum::Unstated, Datum::Absolute) => None,
            _ => self.convert_exactly(value, wanted),
        }
        .filter(|_| self.dimension != Ratio || wanted.dimension == Ratio)
    }
}
