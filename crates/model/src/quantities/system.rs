//! Metric or US units: the unit in which each quantity is shown.

use super::spelling::*;
use super::unit::{self, Datum, Dimension, Unit, tidy};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Units {
    #[default]
    Metric,
    Us,
}

impl Units {
    pub const ALL: [Units; 2] = [Units::Metric, Units::Us];

    pub fn key(self) -> &'static str {
        ["metric", "us"][self as usize]
    }

    /// The unit in which a quantity of `unit` is shown.
    pub fn of(self, unit: Unit) -> Unit {
        use Dimension::*;
        let unit_measured = unit.measured();
        if self == Units::Metric || unit.customary {
            return unit;
        }
        match (unit_measured.dimension, unit.datum) {
            (Length, _) if unit.factor < 1.0 => unit::INCH,
            (Length, _) if unit.factor > 1.0 => MILE,
            (Length, _) => FT,
            (Velocity, _) => FT_MIN,
            (MassFlow, _) if unit.symbol == "t/h" => STPH,
            (MassFlow, _) => LB_H,
            (VolumeFlow, _) => ACFM,
            (NormalFlow, _) => SCFM,
            (FlowAtState, _) => CFM.at_its_state(),
            (Density, _) => LB_FT3,
            (Pressure, Datum::Gauge) => Unit { symbol: "psig", datum: Datum::Gauge, ..PSI },
            (Pressure, Datum::Absolute) => Unit { symbol: "psia", datum: Datum::Absolute, ..PSI },
            (Pressure, _) if unit.symbol == "mbar" => IN_H2O,
            (Pressure, _) => PSI,
            (Temperature, _) => FAHRENHEIT,
            (TemperatureDifference, _) => unit::customary("°F", TemperatureDifference, FAHRENHEIT.factor),
            (HeatCapacity, _) => BTU_LB_F,
            (PerLength, _) => PER_FT,
            (PerKelvin, _) => PER_F,
            (Speed, _) => unit::customary("rpm", Speed, 1.0),
            (Power, _) => HP,
            (Mass, _) => LB,
            (Area, _) if unit == unit::M2 => FT2,
            (Area, _) => IN2,
            (Volume, _) => FT3,
            (EnergyPerMass, _) => KWH_SHORT_TON,
            (MassPerLength, _) => LB_FT,
            (MolarMass, _) => LB_LBMOL,
            (Viscosity, _) => CENTIPOISE,
            (Ratio | Percent | Angle | Time | Energy | FreeFlow | Other, _) => unit,
        }
    }

    /// A value of `unit`, times the first number and plus the second, is the one that is shown.
    pub fn scale(self, unit: Unit) -> (f64, f64) {
        let shown = self.of(unit);
        let factor = unit.measured().factor / shown.measured().factor;
        (if unit.offset == 0.0 { factor } else { tidy(factor) }, self.value(0.0, unit))
    }

    /// A value of `unit` as it is shown. What was typed as 500 scfm comes back as 500.
    pub fn value(self, value: f64, unit: Unit) -> f64 {
        let shown = self.of(unit);
        let Some(exact) = unit.convert_exactly(value, shown).filter(|_| shown != unit) else { return value };
        let short = format!("{exact:.8e}").parse().unwrap_or(exact);
        if shown.convert(short, unit) == Some(value) { short } else { exact }
    }

    /// The value of `unit` that is shown as `shown`. It undoes [`Units::value`], exactly for up to 12 digits.
    pub fn metric_value(self, shown: f64, unit: Unit) -> f64 {
        let from = self.of(unit);
        let Some((exact, short)) = from.convert_exactly(shown, unit).zip(from.convert(shown, unit)) else {
            return shown;
        };
        let noise = 1e-14 * (exact.abs() + unit.offset);
        if tidy(shown) == shown || (short - exact).abs() <= noise { short } else { exact }
    }
}
