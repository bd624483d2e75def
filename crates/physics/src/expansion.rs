//! Thermal expansion of a pipe (section 6.1).

use crate::findings::{Finding, Ranged};
use std::sync::LazyLock;

use crate::{NORMAL_TEMPERATURE, table};

/// The temperature from which the data sheets' mean coefficients count, 20 °C.
pub const REFERENCE_TEMPERATURE: f64 = NORMAL_TEMPERATURE + 20.0;

/// The coefficient for 20 °C to 100 °C is taken down to −20 °C without a warning. Assumed.
const LOWEST_TEMPERATURE: f64 = NORMAL_TEMPERATURE - 20.0;

#[derive(Debug)]
pub struct Steel {
    pub name: String,
    /// (temperature, mean coefficient from 20 °C up to it in 1/K).
    coefficients: Vec<(f64, f64)>,
}

impl Steel {
    /// The highest temperature for which a coefficient is confirmed.
    pub fn highest_temperature(&self) -> f64 {
        self.coefficients.last().map_or(REFERENCE_TEMPERATURE, |point| point.0)
    }

    pub fn check(&self, from: f64, to: f64) -> Option<Finding> {
        Finding::outside(Ranged::Temperature, from.min(to), (LOWEST_TEMPERATURE, self.highest_temperature()))
    }

    /// The mean coefficient between two temperatures, or `None` above the table. Below 100 °C the coefficient for
    /// 20 °C to 100 °C holds.
    pub fn mean_coefficient(&self, from: f64, to: f64) -> Option<f64> {
        if from.max(to) > self.highest_temperature() + 1e-9 {
            return None;
        }
        let from_reference = |temperature: f64| table::interpolate(&self.coefficients, temperature);
        if (to - from).abs() < 1e-6 {
            return from_reference(to);
        }
        let strain = |temperature: f64| Some(from_reference(temperature)? * (temperature - REFERENCE_TEMPERATURE));
        Some((strain(to)? - strain(from)?) / (to - from))
    }
}

pub fn steels() -> &'static [Steel] {
    static STEELS: LazyLock<Vec<Steel>> = LazyLock::new(|| {
        table::rows(include_str!("../data/data_sheet_steel_expansion.csv"), |row| {
            let point = |column| Some((NORMAL_TEMPERATURE + 100.0 * column as f64, 1e-6 * table::number(row, column)?));
            Some(Steel { name: row[0].into(), coefficients: (1..=5).filter_map(point).collect() })
        })
    });
    &STEELS
}

/// ΔL = α·L·ΔT. Eq. 36, printed.
pub fn change_in_length(coefficient: f64, length: f64, temperature_change: f64) -> f64 {
    coefficient * length * temperature_change
}
