//! What every equation counts with.

/// Acceleration of gravity in m/s², as the manual takes it.
pub const G: f64 = 9.81;
/// Normal pressure after DIN 1343, in Pa.
pub const NORMAL_PRESSURE: f64 = 101_325.0;
/// Normal temperature after DIN 1343 (0 °C), in K.
pub const NORMAL_TEMPERATURE: f64 = 273.15;
/// One bar, in Pa.
pub const BAR: f64 = 1e5;

/// Cross-section of a round pipe.
#[inline]
pub fn area(diameter: f64) -> f64 {
    std::f64::consts::FRAC_PI_4 * diameter * diameter
}
