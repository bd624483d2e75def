//! The filter on a receiver.

use crate::findings::{Finding, OfEquipment};
use crate::solid::ramp;
use crate::{BAR, NORMAL_TEMPERATURE};

/// Two sources give 10 to 15 mbar.
pub const LOSS: f64 = 0.015 * BAR;
/// At the end of a blow, a vessel empties its gas into the line. Assumed.
const SURGE: f64 = 2.0;

/// Polyester, the usual cloth, stands about this. Assumed.
const HOTTEST: f64 = NORMAL_TEMPERATURE + 130.0;

pub fn check_temperature(temperature: f64) -> Option<Finding> {
    (temperature > HOTTEST + 1e-9).then(|| Finding::new(OfEquipment::FilterTooHot, temperature, HOTTEST))
}

#[derive(Clone, Copy, Debug)]
pub struct Filter {
    /// The actual flow that it is sized for.
    pub volume_flow: f64,
    /// That flow over the cloth's area, in m/s.
    pub air_to_cloth: f64,
}

impl Filter {
    /// Unless it is given, the ratio is 1 m/min up to a d50 of 0.05 mm and 2.5 from 1 mm, and goes by the logarithm between
    /// them. Assumed: four sources span 0.8 to 3.5.
    pub fn new(volume_flow: f64, is_behind_vessel: bool, air_to_cloth: Option<f64>, d50: Option<f64>) -> Filter {
        let coarseness = d50.map_or(0.0, |d50| ramp(d50.ln(), (0.05e-3f64.ln(), 1e-3f64.ln())));
        Filter {
            volume_flow: volume_flow * if is_behind_vessel { SURGE } else { 1.0 },
            air_to_cloth: air_to_cloth.unwrap_or((1.0 + 1.5 * coarseness) / 60.0),
        }
    }

    pub fn area(&self) -> f64 {
        self.volume_flow / self.air_to_cloth
    }
}
