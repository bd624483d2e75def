//! The manual's seven gases, as ideal gases (section 6.3).
//!
//! Molar mass, critical point, viscosity at 1 bar and ideal-gas heat capacity are figures from CoolProp 8.1
//! (Bell and others, 2014).

use crate::findings::{Finding, OfRule};
use crate::{NORMAL_PRESSURE, NORMAL_TEMPERATURE};

/// Molar gas constant in J/(mol·K).
pub const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;
/// The share by which the ideal gas may be off before a result says so.
pub const IDEAL_GAS_TOLERANCE: f64 = 0.02;
/// The span of the property tables, −50 °C to 500 °C.
pub const TEMPERATURE_RANGE: (f64, f64) = (223.15, 773.15);
const TABLE_STEP: f64 = 50.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gas {
    Air,
    Nitrogen,
    Oxygen,
    Argon,
    Helium,
    CarbonDioxide,
    Methane,
}

/// What is stored for one gas.
pub struct Constants {
    /// In kg/mol.
    pub molar_mass: f64,
    pub critical_temperature: f64,
    pub critical_pressure: f64,
    acentric_factor: f64,
    /// In µPa·s, every 50 K.
    viscosity: [f64; 12],
    /// In J/(kg·K), every 50 K.
    heat_capacity: [f64; 12],
}

static AIR: Constants = Constants {
    molar_mass: 0.02896546,
    critical_temperature: 132.531,
    critical_pressure: 37.8600e5,
    acentric_factor: 0.0335,
    viscosity: [14.61, 17.22, 19.64, 21.9, 24.03, 26.05, 27.97, 29.81, 31.58, 33.28, 34.93, 36.53],
    heat_capacity: [1002.6, 1003.7, 1006.1, 1010.3, 1016.4, 1024.4, 1034.0, 1044.8, 1056.3, 1068.3, 1080.3, 1092.2],
};
static NITROGEN: Constants = Constants {
    molar_mass: 0.02801348,
    critical_temperature: 126.192,
    critical_pressure: 33.9580e5,
    acentric_factor: 0.0372,
    viscosity: [14.09, 16.59, 18.89, 21.03, 23.04, 24.95, 26.77, 28.51, 30.19, 31.82, 33.4, 34.93],
    heat_capacity: [1039.1, 1039.4, 1040.2, 1042.3, 1046.1, 1052.0, 1059.8, 1069.2, 1079.9, 1091.4, 1103.4, 1115.6],
};
static OXYGEN: Constants = Constants {
    molar_mass: 0.0319988,
    critical_temperature: 154.599,
    critical_pressure: 50.4641e5,
    acentric_factor: 0.0222,
    viscosity: [16.17, 19.14, 21.91, 24.51, 26.96, 29.28, 31.5, 33.62, 35.66, 37.63, 39.52, 41.36],
    heat_capacity: [911.0, 914.7, 922.3, 933.6, 947.6, 963.1, 979.1, 994.8, 1009.8, 1023.8, 1036.7, 1048.5],
};
static ARGON: Constants = Constants {
    molar_mass: 0.039948,
    critical_temperature: 150.687,
    critical_pressure: 48.6300e5,
    acentric_factor: -0.0022,
    viscosity: [17.64, 21.02, 24.18, 27.17, 29.99, 32.68, 35.25, 37.71, 40.08, 42.36, 44.57, 46.7],
    heat_capacity: [520.3; 12],
};
static HELIUM: Constants = Constants {
    molar_mass: 0.004002602,
    critical_temperature: 5.195,
    critical_pressure: 2.2832e5,
    acentric_factor: -0.3835,
    viscosity: [16.3, 18.69, 20.97, 23.15, 25.26, 27.29, 29.27, 31.2, 33.08, 34.92, 36.72, 38.49],
    heat_capacity: [5193.2; 12],
};
static CARBON_DIOXIDE: Constants = Constants {
    molar_mass: 0.0440098,
    critical_temperature: 304.128,
    critical_pressure: 73.7730e5,
    acentric_factor: 0.2239,
    viscosity: [11.26, 13.71, 16.1, 18.42, 20.66, 22.81, 24.87, 26.85, 28.75, 30.58, 32.34, 34.05],
    heat_capacity: [761.3, 817.2, 869.3, 916.1, 958.0, 995.5, 1029.4, 1060.1, 1088.1, 1113.6, 1136.9, 1158.2],
};
static METHANE: Constants = Constants {
    molar_mass: 0.0160428,
    critical_temperature: 190.564,
    critical_pressure: 45.9920e5,
    acentric_factor: 0.0114,
    viscosity: [8.52, 10.25, 11.87, 13.39, 14.82, 16.18, 17.47, 18.71, 19.89, 21.04, 22.14, 23.22],
    heat_capacity: [2105.3, 2173.7, 2288.7, 2440.0, 2613.5, 2798.1, 2986.0, 3173.0, 3356.3, 3534.5, 3706.8, 3872.6],
};

impl Gas {
    /// Whether nothing burns in it, and it does not burn itself.
    pub fn is_inert(self) -> bool {
        matches!(self, Gas::Nitrogen | Gas::Argon | Gas::Helium | Gas::CarbonDioxide)
    }

    pub fn constants(self) -> &'static Constants {
        match self {
            Gas::Air => &AIR,
            Gas::Nitrogen => &NITROGEN,
            Gas::Oxygen => &OXYGEN,
            Gas::Argon => &ARGON,
            Gas::Helium => &HELIUM,
            Gas::CarbonDioxide => &CARBON_DIOXIDE,
            Gas::Methane => &METHANE,
        }
    }

    /// Specific gas constant in J/(kg·K). Air's follows from the manual's 1.293 kg/m³ at the normal state.
    #[inline]
    pub fn gas_constant(self) -> f64 {
        match self {
            Gas::Air => NORMAL_PRESSURE / (1.293 * NORMAL_TEMPERATURE),
            _ => MOLAR_GAS_CONSTANT / self.constants().molar_mass,
        }
    }

    /// ρ = p/(R·T).
    #[inline]
    pub fn density(self, pressure: f64, temperature: f64) -> f64 {
        pressure / (self.gas_constant() * temperature)
    }

    /// The mass of one normal cubic metre (DIN 1343).
    pub fn normal_density(self) -> f64 {
        self.density(NORMAL_PRESSURE, NORMAL_TEMPERATURE)
    }

    /// Dynamic viscosity in Pa·s. Its dependence on pressure is under 1 % up to 7 bar, and is left out.
    pub fn viscosity(self, temperature: f64) -> f64 {
        1e-6 * look_up(&self.constants().viscosity, temperature)
    }

    /// Specific heat capacity at constant pressure, in J/(kg·K).
    pub fn heat_capacity(self, temperature: f64) -> f64 {
        look_up(&self.constants().heat_capacity, temperature)
    }

    /// κ = c_p/(c_p − R).
    pub fn isentropic_exponent(self, temperature: f64) -> f64 {
        let heat_capacity = self.heat_capacity(temperature);
        heat_capacity / (heat_capacity - self.gas_constant())
    }

    /// An estimate of |Z − 1|, the share by which the ideal gas is off: Pitzer's second virial coefficient in Abbott's
    /// form, Z = 1 + (B₀ + ω·B₁)·p_r/T_r. It serves the warning alone and corrects nothing.
    pub fn ideal_gas_error(self, pressure: f64, temperature: f64) -> f64 {
        let constants = self.constants();
        let reduced = temperature / constants.critical_temperature;
        let b0 = 0.083 - 0.422 / reduced.powf(1.6);
        let b1 = 0.139 - 0.172 / reduced.powf(4.2);
        // Helium is a quantum gas, for which the acentric term fails. Its measured B is near 11.8 cm³/mol.
        if self == Gas::Helium {
            return 11.8e-6 * pressure / (MOLAR_GAS_CONSTANT * temperature);
        }
        ((b0 + constants.acentric_factor * b1) * pressure / constants.critical_pressure / reduced).abs()
    }
}

fn look_up(values: &[f64; 12], temperature: f64) -> f64 {
    let position = ((temperature - TEMPERATURE_RANGE.0) / TABLE_STEP).clamp(0.0, 11.0);
    let index = (position as usize).min(10);
    values[index] + (values[index + 1] - values[index]) * (position - index as f64)
}

/// The density and viscosity of a gas at one state.
#[derive(Clone, Copy, Debug)]
pub struct Fluid {
    pub density: f64,
    pub viscosity: f64,
}

impl Fluid {
    pub fn of(gas: Gas, pressure: f64, temperature: f64) -> Fluid {
        Fluid { density: gas.density(pressure, temperature), viscosity: gas.viscosity(temperature) }
    }
}

/// A gas at one pressure and temperature.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub gas: Gas,
    pub pressure: f64,
    pub temperature: f64,
}

impl State {
    pub fn check(&self) -> Option<Finding> {
        let error = self.gas.ideal_gas_error(self.pressure, self.temperature);
        (error > IDEAL_GAS_TOLERANCE).then(|| Finding::new(OfRule::RealGas, error, IDEAL_GAS_TOLERANCE))
    }

    pub fn fluid(&self) -> Fluid {
        Fluid::of(self.gas, self.pressure, self.temperature)
    }
}

/// The factor by which a volume flow or a velocity grows between two states, each (pressure, temperature).
/// A density falls by the same factor. Eqs. 37 and 39, printed.
pub fn expansion_ratio(from: (f64, f64), to: (f64, f64)) -> f64 {
    (from.0 / to.0) * (to.1 / from.1)
}
