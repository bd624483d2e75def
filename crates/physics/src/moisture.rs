//! The water in a gas that has been compressed and cooled. Gas and vapour are ideal, and the water is liquid.

use crate::NORMAL_TEMPERATURE;
use crate::atmosphere::{dew_point, vapour_pressure};
use crate::gas::Gas;

pub const VAPOUR_GAS_CONSTANT: f64 = 461.5;

/// A flow of gas with the water that it has brought along.
#[derive(Clone, Copy, Debug)]
pub struct MoistGas {
    pub gas: Gas,
    /// Of the dry gas.
    pub mass_flow: f64,
    /// The share of its volume that is water.
    pub vapour_share: f64,
}

/// The share of the ambient air's volume that is water. The humidity runs from 0 to 1.
pub fn vapour_share(relative_humidity: f64, temperature: f64, pressure: f64) -> f64 {
    relative_humidity * vapour_pressure(temperature) / pressure
}

impl MoistGas {
    /// In kg/s.
    pub fn water(&self) -> f64 {
        self.mass_flow * self.gas.gas_constant() / VAPOUR_GAS_CONSTANT * self.vapour_share / (1.0 - self.vapour_share)
    }

    /// `None` for dry gas.
    pub fn dew_point(&self, pressure: f64) -> Option<f64> {
        (self.vapour_share > 0.0).then(|| dew_point(self.vapour_share * pressure))
    }

    /// What it drops at this state, in kg/s.
    pub fn condensate(&self, pressure: f64, temperature: f64) -> f64 {
        let vapour_share = self.vapour_share.min(vapour_pressure(temperature) / pressure);
        self.water() - MoistGas { vapour_share, ..*self }.water()
    }

    /// The heat that this water gives off as it condenses: 2501 − 2.37·t kJ/kg, from the steam tables.
    pub fn latent_heat(&self, pressure: f64, temperature: f64) -> f64 {
        self.condensate(pressure, temperature) * (2.501e6 - 2370.0 * (temperature - NORMAL_TEMPERATURE))
    }
}
