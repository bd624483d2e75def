//! The units that users may write, and their spellings. The factors are the definitions in NIST SP 811.

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_physics::NORMAL_TEMPERATURE;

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

/// Each unit with its spellings, as [`key`] leaves them.
const SPELLINGS: &[(Unit, &str)] = &[
    (NONE, "- 1 stk stück st pcs"),
    (PERCENT, "% percent prozent"),
    (M, "m meter meters metre metres mtr mtrs mts lfm münn münhn"),
    (MM, "mm millimeter millimeters millimetre millimetres mmid"),
    (INCH, "in inch inches zoll \" '' ″ ”"),
    (INCH_INSIDE, "inid inchid inchesid \"id"),
    (unit("µm", Length, 1e-6), "um u my micron microns mikrometer micrometer micrometers micrometre micrometres"),
    (unit("cm", Length, 1e-2), "cm"),
    (KM, "km"),
    (FT, "ft feet foot fuß ' ′ ’"),
    (MILE, "mi mile miles"),
    (M_S, "m/s m/sec m/sek ms-1"),
    (unit("cm/s", Velocity, 1e-2), "cm/s"),
    (unit("m/min", Velocity, 1.0 / 60.0), "m/min"),
    (unit("km/h", Velocity, 1e3 / HOUR), "km/h"),
    (customary("ft/s", Velocity, FOOT), "ft/s fps"),
    (FT_MIN, "ft/min fpm"),
    (KG_H, "kg/h kg/std kgh-1 kgph"),
    (unit("kg/s", MassFlow, 1.0), "kg/s"),
    (unit("g/s", MassFlow, 1e-3), "g/s"),
    (unit("kg/min", MassFlow, 1.0 / 60.0), "kg/min"),
    (T_H, "t/h t/std to/h tonne/h tonnes/h tonnen/h mtph mt/h metrictons/h te/h mg/h"),
    (unit("dt/h", MassFlow, 1e2 / HOUR), "dt/h"),
    (unit("t/d", MassFlow, 1e3 / 24.0 / HOUR), "t/d mtpd t/day t/tag tonnes/day"),
    (STPH, "stph shortton/h shorttons/h ustons/h"),
    (TPH, "tph ton/h tons/h"),
    (customary("stpd", MassFlow, SHORT_TON / 24.0 / HOUR), "stpd shorttons/day"),
    (TPD, "tpd ton/day tons/day"),
    (LB_H, "lb/h pph"),
    (customary("klb/h", MassFlow, 1e3 * POUND / HOUR), "klb/h"),
    (customary("lb/min", MassFlow, POUND / 60.0), "lb/min"),
    (customary("lb/s", MassFlow, POUND), "lb/s"),
    (M3_H, "m3/h bm3/h am3/h cbm/h cum/h cmh"),
    (unit("m³/min", VolumeFlow, 1.0 / 60.0), "m3/min"),
    (unit("m³/s", VolumeFlow, 1.0), "m3/s"),
    (unit("l/s", VolumeFlow, 1e-3), "l/s"),
    (unit("l/min", VolumeFlow, 1e-3 / 60.0), "l/min"),
    (ACFM, "acfm icfm"),
    (CFM, "cfm ft3/min"),
    (NM3_H, "nm3/h m3n/h m3/hin m3in/h"),
    (unit("Nm³/min", NormalFlow, 1.0 / 60.0), "nm3/min"),
    (unit("Nm³/s", NormalFlow, 1.0), "nm3/s"),
    (unit("Nl/min", NormalFlow, 1e-3 / 60.0), "nl/min"),
    (SCFM, "scfm"),
    (customary("scfh", NormalFlow, SCFM.factor / 60.0), "scfh"),
    (SM3_H, "sm3/h"),
    (KG_M3, "kg/m3 g/l kgm-3 kg/cum kg/cbm"),
    (unit("g/cm³", Density, 1e3), "g/cm3 g/cc gm/cc g/ml kg/l kg/dm3 t/m3 ton/m3 tons/m3 tonnes/m3"),
    (unit("kg/hl", Density, 10.0), "kg/hl"),
    (LB_FT3, "lb/ft3 lb/cf pcf"),
    (PA, "pa n/m2"),
    (MBAR, "mbar hpa"),
    (unit("kPa", Pressure, 1e3), "kpa"),
    (unit("MPa", Pressure, 1e6), "mpa"),
    (BAR, "bar"),
    (PSI, "psi lb/in2 lbf/in2"),
    (unit("kgf/cm²", Pressure, TECHNICAL_ATMOSPHERE), "kgf/cm2 kg/cm2 kp/cm2"),
    (Unit { datum: Datum::Gauge, ..unit("atü", Pressure, TECHNICAL_ATMOSPHERE) }, "atü"),
    (Unit { datum: Datum::Absolute, ..unit("ata", Pressure, TECHNICAL_ATMOSPHERE) }, "ata"),
    (unit("mWS", Pressure, 1e3 * MM_OF_WATER), "mws mh2o"),
    (Unit { datum: Datum::Absolute, ..unit("atm", Pressure, ATMOSPHERE) }, "atm"),
    (Unit { datum: Datum::Absolute, ..unit("Torr", Pressure, ATMOSPHERE / 760.0) }, "torr"),
    (customary("inHg", Pressure, 25.4 * MM_OF_MERCURY), "inhg \"hg inchhg incheshg inchesofmercury"),
    (unit("mmHg", Pressure, MM_OF_MERCURY), "mmhg"),
    (IN_H2O, "inh2o inwc inwg \"h2o \"wc \"wg iwc inchesh2o incheswc incheswg inchesofwater"),
    (unit("mmWS", Pressure, MM_OF_WATER), "mmws mmh2o mmwc mmwg"),
    (CELSIUS, "°c ℃ c degc gradc celsius degreesc degreescelsius oc"),
    (unit("K", Temperature, 1.0), "k kelvin"),
    (FAHRENHEIT, "°f ℉ f degf degreesf fahrenheit degreesfahrenheit"),
    (customary("°R", Temperature, 5.0 / 9.0), "°r r degr degreesr rankine degreesrankine"),
    (DEGREE, "° deg degree degrees grad"),
    (J_KG_K, "j/kgk j/kg/k j/kg°c"),
    (unit("kJ/(kg·K)", HeatCapacity, 1e3), "kj/kgk kj/kg/k"),
    (BTU_LB_F, "btu/lb°f btu/lbf btu/lb-f btu/lb-°f btu/lb/f btu/lb/°f"),
    (PER_M, "1/m /m m-1"),
    (PER_FT, "1/ft /ft"),
    (PER_K, "1/k /k k-1"),
    (unit("10⁻⁶/K", PerKelvin, 1e-6), "10-6/k 1e-6/k um/mk um/m/k ppm/k"),
    (PER_F, "1/°f /°f 1/f /f"),
    (PER_MIN, "1/min /min rpm u/min min-1"),
    (KW, "kw"),
    (unit("W", Power, 1.0), "w watt"),
    (HP, "hp bhp"),
    (KG, "kg"),
    (unit("t", Mass, 1e3), "t"),
    (LB, "lb"),
    (MESH, "mesh"),
    (US_MESH, "usmesh meshus astmmesh meshastm"),
    (TYLER_MESH, "tylermesh meshtyler"),
];

/// No input has these, and a sheet may well use one as a symbol.
const RESULT_SPELLINGS: &[(Unit, &str)] = &[
    (IN2, "in2"),
    (customary("ft²", Area, FOOT * FOOT), "ft2"),
    (unit("cm²", Area, 1e-4), "cm2"),
    (unit("mm²", Area, 1e-6), "mm2"),
    (FT3, "ft3"),
    (unit("l", Volume, 1e-3), "l"),
    (unit("min", Time, 60.0), "min"),
    (LB_FT, "lb/ft"),
    (KWH_SHORT_TON, "kwh/shortton"),
    (LB_LBMOL, "lb/lbmol"),
    (CENTIPOISE, "cp"),
];

/// Words for the parts of a unit, the longer before what they contain.
const WORDS: [(&str, &str); 26] = [
    ("perhour", "/h"),
    ("perhr", "/h"),
    ("perminute", "/min"),
    ("permin", "/min"),
    ("persecond", "/s"),
    ("persec", "/s"),
    ("percubic", "/cubic"),
    ("/hour", "/h"),
    ("/hr", "/h"),
    ("/minute", "/min"),
    ("/second", "/s"),
    ("/sec", "/s"),
    ("pounds", "lb"),
    ("lbs", "lb"),
    ("#/", "lb/"),
    ("kgs/", "kg/"),
    ("cubicfoot", "ft3"),
    ("cubicfeet", "ft3"),
    ("cuft", "ft3"),
    ("cubicmetre", "m3"),
    ("cubicmeter", "m3"),
    ("cumetre", "m3"),
    ("cumeter", "m3"),
    ("feet/", "ft/"),
    ("meters/", "m/"),
    ("metres/", "m/"),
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

fn in_symbols(key: String) -> String {
    WORDS.iter().fold(key, |key, (word, symbol)| if key.contains(word) { key.replace(word, symbol) } else { key })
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
            SPELLINGS
                .iter()
                .flat_map(|(unit, spellings)| spellings.split(' ').map(|spelling| (spelling, *unit)))
                .collect()
        });
        if text.len() > 30 {
            return None;
        }
        let key = key(text);
        if let Some(unit) = UNITS.get(key.as_str()) {
            return Some(*unit);
        }
        let key = in_symbols(key);
        let pressure_with = |suffixes: &[&str], datum: Datum| {
            let unit = suffixes.iter().find_map(|suffix| UNITS.get(key.strip_suffix(suffix)?))?;
            (unit.dimension == Pressure).then_some(Unit { datum, ..*unit })
        };
        (UNITS.get(key.as_str()).copied())
            .or_else(|| pressure_with(&["absolute", "absolut", "abs", "a"], Datum::Absolute))
            .or_else(|| pressure_with(&["gauge", "überdruck", "g", "ü", "rel"], Datum::Gauge))
            .or_else(|| pressure_with(&["vacuum", "vac", "unterdruck"], Datum::Vacuum))
    }

    /// A result in this unit, expressed in the unit that `text` names.
    pub fn express(self, value: f64, text: &str) -> Option<f64> {
        let key = in_symbols(key(text));
        let of_results = RESULT_SPELLINGS.iter().find(|entry| entry.1 == key).map(|entry| entry.0);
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
