//! The air around the plant: pressure by altitude, and humidity.

use crate::findings::{Finding, Ranged};
use crate::{G, NORMAL_PRESSURE, NORMAL_TEMPERATURE};

/// Air at sea level and 15 °C, in kg/m³.
const SEA_LEVEL_DENSITY: f64 = 1.225;
/// The altitudes of the manual's table 3, in m.
pub const TABULATED_ALTITUDES: (f64, f64) = (-400.0, 3000.0);

/// p = 101325 Pa · exp(−1.225·g·h/101325), an isothermal atmosphere at 15 °C. Recovered from table 3.
///
/// ```
/// assert!((vtcalc_physics::atmosphere::pressure(1000.0) - 90_000.0).abs() < 100.0);
/// ```
pub fn pressure(altitude: f64) -> f64 {
    NORMAL_PRESSURE * (-SEA_LEVEL_DENSITY * G * altitude / NORMAL_PRESSURE).exp()
}

/// Density of air at 15 °C at that altitude.
pub fn density(altitude: f64) -> f64 {
    SEA_LEVEL_DENSITY * pressure(altitude) / NORMAL_PRESSURE
}

/// Vapour pressure of water in Pa: the Magnus formula with Sonntag's constants, for −45 °C to 60 °C.
pub fn vapour_pressure(temperature: f64) -> f64 {
    let celsius = temperature - NORMAL_TEMPERATURE;
    611.2 * (17.62 * celsius / (243.12 + celsius)).exp()
}

/// The temperature at which water has this vapour pressure.
pub fn dew_point(vapour_pressure: f64) -> f64 {
    let exponent = (vapour_pressure / 611.2).ln();
    NORMAL_TEMPERATURE + 243.12 * exponent / (17.62 - exponent)
}

pub fn check(altitude: f64) -> Option<Finding> {
    Finding::outside(Ranged::Altitude, altitude, TABULATED_ALTITUDES)
}
