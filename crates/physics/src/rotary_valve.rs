//! Rotary valves in the nine sizes of ISO 3922 (section 6.6).

use std::f64::consts::PI;

use crate::findings::{Finding, Findings, OfEquipment, Ranged};
use crate::gas::Gas;
use crate::geldart::{Group, group};
use crate::solid::Solid;
use crate::{BAR, NORMAL_TEMPERATURE, area};

/// Rotor diameters in m. Each rotor is as wide as its diameter.
pub const ROTOR_DIAMETERS: [f64; 9] = [0.16, 0.2, 0.25, 0.315, 0.4, 0.5, 0.63, 0.8, 1.0];
/// The highest tip speed under ATEX, in m/s. Printed.
pub const ATEX_TIP_SPEED: f64 = 1.0;
/// Discharge coefficient of the gaps: the usual figure for a sharp slot. Assumed.
pub const DISCHARGE_COEFFICIENT: f64 = 0.62;
/// An open rotor leaks this many times as much as a closed one. Printed.
const OPEN_ROTOR_FACTOR: f64 = 1.5;
/// Where the cautions about light solids, high pressure and hot solids begin. Assumed.
const LIGHT_BULK_DENSITY: f64 = 500.0;
const HIGH_DIFFERENCE: f64 = 0.5 * BAR;
const HOT_SOLIDS: f64 = NORMAL_TEMPERATURE + 60.0;
/// After a higher drop the solid arrives loosened.
pub const HIGH_DROP: f64 = 1.0;
/// The manual has rotary valves on compressors up to this (section 3.1).
const HIGHEST_DIFFERENCE: f64 = 2.0 * BAR;

/// What the designer chooses about the valve.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// From 0 to 1.
    pub filling: f64,
    pub is_filling_assumed: bool,
    pub drop_height: f64,
    pub under_silo: bool,
    pub gap: f64,
    pub discharge_coefficient: f64,
    pub open_rotor: bool,
    pub atex: bool,
    /// In revolutions per second.
    pub max_speed: f64,
    /// That of an existing valve.
    pub rotor_diameter: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Duty {
    pub spec: Spec,
    pub solids_flow: f64,
    pub bulk_density: f64,
    pub gas: Gas,
    pub temperature: f64,
    pub high_pressure: f64,
    pub low_pressure: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub rotor_diameter: f64,
    pub rotor_volume: f64,
    /// In revolutions per second.
    pub speed: f64,
    pub tip_speed: f64,
    /// In kg/s.
    pub leakage: f64,
}

/// 0.7·π·D³/4. Recovered.
fn rotor_volume(rotor_diameter: f64) -> f64 {
    0.7 * area(rotor_diameter) * rotor_diameter
}

impl Duty {
    /// V̇ = ṁ_s/(filling·ρ_bulk). Eq. 46, printed.
    pub fn swept_flow(&self) -> f64 {
        self.solids_flow / (self.spec.filling * self.bulk_density)
    }

    /// The rotor turns at V̇ over its volume. Eq. 47, printed.
    fn speed(&self, rotor_diameter: f64) -> f64 {
        self.swept_flow() / rotor_volume(rotor_diameter)
    }

    pub fn size(&self, rotor_diameter: f64) -> Size {
        let (rotor_volume, speed) = (rotor_volume(rotor_diameter), self.speed(rotor_diameter));
        let tip_speed = PI * rotor_diameter * speed;
        Size { rotor_diameter, rotor_volume, speed, tip_speed, leakage: self.leakage(rotor_diameter) }
    }

    pub fn suits(&self, rotor_diameter: f64) -> bool {
        let speed = self.speed(rotor_diameter);
        speed <= self.spec.max_speed && !(self.spec.atex && PI * rotor_diameter * speed > ATEX_TIP_SPEED)
    }

    /// The existing valve, or the smallest size that suits.
    pub fn recommended(&self) -> Option<Size> {
        let smallest = || ROTOR_DIAMETERS.into_iter().find(|&diameter| self.suits(diameter));
        Some(self.size(self.spec.rotor_diameter.or_else(smallest)?))
    }

    /// The manual's cautions, each where it applies.
    pub fn check(&self, solid: &Solid) -> Vec<Finding> {
        let (spec, difference, mut found) = (&self.spec, self.high_pressure - self.low_pressure, Findings::default());
        let group = solid.d50.zip(solid.particle_density).map(|(d50, density)| group(d50, density));
        let (is_fine, leaks) = (matches!(group, Some(Group::A | Group::C)), difference > 0.0);
        let fills_badly = self.bulk_density < LIGHT_BULK_DENSITY || is_fine || difference > HIGH_DIFFERENCE + 1e-6;
        found.when(spec.is_filling_assumed, OfEquipment::FillingAssumed);
        found.when(leaks, OfEquipment::LeakageAssumed);
        found.when(fills_badly, OfEquipment::FillingFalls);
        found.when(is_fine && leaks, OfEquipment::VentLeakage);
        found.when(spec.drop_height > HIGH_DROP, OfEquipment::HighDrop);
        found.when(spec.under_silo && group != Some(Group::D) && leaks, OfEquipment::Pulsation);
        found.when(self.temperature > HOT_SOLIDS, OfEquipment::HotRotor);
        found.add(Finding::outside(Ranged::ValvePressure, difference, (0.0, HIGHEST_DIFFERENCE)));
        if self.recommended().is_none() {
            let Size { speed, tip_speed, .. } = self.size(ROTOR_DIAMETERS[ROTOR_DIAMETERS.len() - 1]);
            found.add([Finding::new(OfEquipment::NoValveFits { tip_speed }, speed, spec.max_speed)]);
        }
        found.0
    }

    /// Assumed: isentropic nozzle flow through a gap that runs once around the rotor's section, 2·(D + width), plus
    /// the gas that the returning pockets hold above the low side's density.
    fn leakage(&self, rotor_diameter: f64) -> f64 {
        let kappa = self.gas.isentropic_exponent(self.temperature);
        let critical = (2.0 / (kappa + 1.0)).powf(kappa / (kappa - 1.0));
        let ratio = (self.low_pressure / self.high_pressure).max(critical);
        let outflow = kappa / (kappa - 1.0) * (ratio.powf(2.0 / kappa) - ratio.powf(1.0 + 1.0 / kappa));
        let density = |pressure| self.gas.density(pressure, self.temperature);
        let flux = (2.0 * outflow.max(0.0) * self.high_pressure * density(self.high_pressure)).sqrt();
        let gaps = self.spec.discharge_coefficient * 4.0 * rotor_diameter * self.spec.gap * flux;
        let pockets = self.swept_flow() * (density(self.high_pressure) - density(self.low_pressure));
        (gaps + pockets) * if self.spec.open_rotor { OPEN_ROTOR_FACTOR } else { 1.0 }
    }
}
