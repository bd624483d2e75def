//! The units of fields, and how one converts to another.

use vtcalc_physics::NORMAL_TEMPERATURE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Ratio,
    Percent,
    Length,
    Velocity,
    MassFlow,
    VolumeFlow,
    NormalFlow,
    /// Free air: a volume flow at the ambient state of the site.
    FreeFlow,
    /// A volume flow at the state that another input names.
    FlowAtState,
    Density,
    Pressure,
    Temperature,
    TemperatureDifference,
    Angle,
    HeatCapacity,
    PerLength,
    PerKelvin,
    Speed,
    Power,
    Mass,
    Area,
    Volume,
    Time,
    Energy,
    EnergyPerMass,
    MassPerLength,
    MolarMass,
    Viscosity,
    /// A word that stands where a unit does, but has no factor of its own.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Datum {
    Unstated,
    Gauge,
    Absolute,
    /// Counted downwards from the ambient pressure.
    Vacuum,
}

/// The state of the gas that a unit of flow implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GasState {
    Actual,
    /// 0 °C and one atmosphere.
    Normal,
    /// 20 °C and one atmosphere.
    Standard,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub symbol: &'static str,
    pub(crate) dimension: Dimension,
    /// A value in SI is (value + offset) · factor.
    pub(crate) factor: f64,
    pub(crate) offset: f64,
    pub(crate) datum: Datum,
    /// A US unit.
    pub(crate) customary: bool,
}

pub(crate) const fn unit(symbol: &'static str, dimension: Dimension, factor: f64) -> Unit {
    Unit { symbol, dimension, factor, offset: 0.0, datum: Datum::Unstated, customary: false }
}

pub(crate) const fn customary(symbol: &'static str, dimension: Dimension, factor: f64) -> Unit {
    Unit { customary: true, ..unit(symbol, dimension, factor) }
}

/// A unit that only results carry. It converts if [`OF_RESULTS`] has its symbol.
pub const fn other(symbol: &'static str) -> Unit {
    unit(symbol, Other, 1.0)
}

use Dimension::*;

pub(crate) const HOUR: f64 = 3600.0;
pub(crate) const FOOT: f64 = 0.3048;
pub(crate) const CUBIC_FOOT: f64 = FOOT * FOOT * FOOT;
pub(crate) const POUND: f64 = 0.453_592_37;
pub(crate) const STANDARD_GRAVITY: f64 = 9.806_65;

pub const NONE: Unit = unit("", Ratio, 1.0);
pub const PERCENT: Unit = unit("%", Percent, 1.0);
pub const M: Unit = unit("m", Length, 1.0);
pub const MM: Unit = unit("mm", Length, 1e-3);
pub const INCH: Unit = customary("in", Length, 0.0254);
pub const M_S: Unit = unit("m/s", Velocity, 1.0);
pub const KG_H: Unit = unit("kg/h", MassFlow, 1.0 / HOUR);
pub const M3_H: Unit = unit("m³/h", VolumeFlow, 1.0 / HOUR);
pub const M3_H_AT_STATE: Unit = Unit { dimension: FlowAtState, ..M3_H };
pub const NM3_H: Unit = unit("Nm³/h", NormalFlow, 1.0 / HOUR);
pub const KG_M3: Unit = unit("kg/m³", Density, 1.0);
pub const PA: Unit = unit("Pa", Pressure, 1.0);
pub const PA_G: Unit = Unit { datum: Datum::Gauge, ..PA };
pub const PA_ABS: Unit = Unit { datum: Datum::Absolute, ..PA };
pub const BAR: Unit = unit("bar", Pressure, 1e5);
/// What a gauge shows: "vacuum" after it is a minus sign, and an absolute pressure converts.
pub const BAR_ON_GAUGE: Unit = Unit { datum: Datum::Gauge, ..BAR };
pub const BAR_G: Unit = Unit { symbol: "bar(g)", datum: Datum::Gauge, ..BAR };
pub const BAR_ABS: Unit = Unit { symbol: "bar(abs)", datum: Datum::Absolute, ..BAR };
pub const CELSIUS: Unit = Unit { offset: NORMAL_TEMPERATURE, ..unit("°C", Temperature, 1.0) };
pub const DEGREE: Unit = unit("°", Angle, 1.0);
pub const J_KG_K: Unit = unit("J/(kg·K)", HeatCapacity, 1.0);
pub const PER_M: Unit = unit("1/m", PerLength, 1.0);
pub const PER_K: Unit = unit("1/K", PerKelvin, 1.0);
pub const PER_MIN: Unit = unit("1/min", Speed, 1.0);
pub const KW: Unit = unit("kW", Power, 1e3);
pub const T_H: Unit = unit("t/h", MassFlow, 1e3 / HOUR);
pub const KM: Unit = unit("km", Length, 1e3);
pub const MBAR: Unit = unit("mbar", Pressure, 1e2);
pub const M_MIN: Unit = unit("m/min", Velocity, 1.0 / 60.0);
/// An area such as a filter's, which US units give in square feet. A cross-section is `other("m²")`.
pub const M2: Unit = unit("m²", Area, 1.0);
pub const PER_H: Unit = other("1/h");
pub const SECONDS: Unit = unit("s", Time, 1.0);
pub const KG: Unit = unit("kg", Mass, 1.0);
pub const KWH_T: Unit = other("kWh/t");

/// What the symbols of [`other`] measure.
pub(crate) const OF_RESULTS: [Unit; 10] = [
    unit("K", TemperatureDifference, 1.0),
    unit("Pa·s", Viscosity, 1.0),
    unit("g/mol", MolarMass, 1e-3),
    unit("s", Time, 1.0),
    unit("h", Time, HOUR),
    unit("kWh", Energy, 1e3 * HOUR),
    unit("kWh/t", EnergyPerMass, HOUR),
    unit("kg/m", MassPerLength, 1.0),
    unit("m²", Area, 1.0),
    unit("m³", Volume, 1.0),
];

impl Unit {
    /// `value` in this unit, expressed in `target`. `None` if the two do not measure the same thing: an absolute
    /// pressure is no gauge pressure, and a normal flow no actual one.
    pub fn convert(self, value: f64, target: Unit) -> Option<f64> {
        let converted = self.convert_exactly(value, target)?;
        Some(match (converted == value, self.offset == target.offset) {
            (true, _) => value,
            (false, true) => tidy(converted),
            // 32 °F is 0 °C, and not what the subtraction leaves.
            (false, false) => tidy((converted * 1e10).round() / 1e10),
        })
    }

    /// The same, with the noise in the last digits.
    pub(crate) fn convert_exactly(self, value: f64, target: Unit) -> Option<f64> {
        let (from, mut to) = (self.measured(), target.measured());
        // A vacuum is below the ambient pressure, whether or not a minus sign says so again.
        let value = if from.datum == Datum::Vacuum { value.abs() } else { value };
        let sign = match (from.datum, to.datum) {
            (Datum::Vacuum, Datum::Gauge) | (Datum::Gauge, Datum::Vacuum) => -1.0,
            (Datum::Unstated, _) | (Datum::Absolute, Datum::Absolute) => 1.0,
            (Datum::Absolute, _) | (_, Datum::Absolute) => return None,
            _ => 1.0,
        };
        match (from.dimension, to.dimension) {
            // The toolbox prints Siegel's coefficient, which is per metre of bore, as a pure number.
            (Ratio, PerLength) => return Some(value / to.factor),
            (TemperatureDifference, Temperature) => to.offset = 0.0,
            (VolumeFlow, FlowAtState) | (FlowAtState, VolumeFlow) => {}
            (from, to) if from != to || from == Other => return None,
            _ => {}
        }
        if (from.factor, from.offset) == (to.factor, to.offset) {
            return Some(sign * value);
        }
        Some(sign * (value + from.offset) * from.factor / to.factor - to.offset)
    }

    /// `None` for m³/h and cfm, which are written for any state.
    pub fn gas_state(self) -> Option<GasState> {
        match self.dimension {
            NormalFlow if self.customary => Some(GasState::Standard),
            NormalFlow => Some(GasState::Normal),
            _ => (self.symbol == "acfm").then_some(GasState::Actual),
        }
    }

    /// The volume that it counts, whatever its state.
    pub(crate) fn at_its_state(self) -> Unit {
        let is_standard = self.gas_state() == Some(GasState::Standard);
        let expansion = if is_standard { kelvin(20.0) / NORMAL_TEMPERATURE } else { 1.0 };
        Unit { dimension: FlowAtState, factor: self.factor * expansion, ..self }
    }

    pub(crate) fn measured(self) -> Unit {
        let known = || OF_RESULTS.into_iter().find(|known| known.symbol == self.symbol);
        if self.dimension == Other { known().unwrap_or(self) } else { self }
    }

    /// Whether a number is the same in both.
    pub fn is_as_large_as(self, other: Unit) -> bool {
        self == other || [1.0, 2.0].into_iter().all(|value| self.convert_exactly(value, other) == Some(value))
    }

    /// A value in SI as physics gives it, in this unit. There a share is a fraction, and an angle is in radians.
    pub fn of_si(self, value: f64) -> f64 {
        match (self.dimension, self.measured().factor) {
            (Percent, _) => (1e14 * value).round() / 1e12,
            (Angle, _) => value.to_degrees(),
            (Speed, _) => 60.0 * value,
            (Temperature, _) => celsius(value),
            (_, factor) if factor < 1.0 => value * (1.0 / factor).round(),
            (_, factor) => value / factor,
        }
    }

    /// "Label [unit]".
    pub fn heading(self, label: &str) -> String {
        if self.symbol.is_empty() { label.into() } else { format!("{label} [{}]", self.symbol) }
    }
}

/// Drops the noise that a conversion leaves in the last digits, so that 0.1079 m is 107.9 mm.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

pub fn kelvin(celsius: f64) -> f64 {
    celsius + NORMAL_TEMPERATURE
}

pub fn celsius(kelvin: f64) -> f64 {
    // Rounded, so that 20 °C comes back as 20.
    ((kelvin - NORMAL_TEMPERATURE) * 1e9).round() / 1e9
}

/// A length in mm, without the noise of the conversion.
pub fn millimetres(metres: f64) -> f64 {
    (metres * 1e12).round() / 1e9
}
