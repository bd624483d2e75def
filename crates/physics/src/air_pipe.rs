//! Clean gas in pipes and bends (sections 3.3.1 and 6.7).

use crate::findings::{Finding, OfRule, Ranged};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LOG10_E};
use std::sync::LazyLock;

use crate::gas::State;
use crate::{area, search, table};

/// Flow is laminar below this Reynolds number.
pub const LAMINAR_LIMIT: f64 = 2320.0;
/// Colebrook's equation holds from this Reynolds number, and up to this relative roughness.
pub const TURBULENT_LIMIT: f64 = 4000.0;
const ROUGHEST: f64 = 0.05;
/// The Reynolds numbers of fully turbulent flow, and the velocities at which a gas is all but incompressible.
const BEND_REYNOLDS_NUMBERS: (f64, f64) = (1e4, 1e8);
const BEND_VELOCITIES: (f64, f64) = (0.0, 100.0);
/// Near the speed of sound in air. No gas goes faster in a plain pipe.
const SPEED_OF_SOUND: f64 = 343.0;
/// The friction factor of the manual's rule of thumb, eq. 50.
pub const RULE_OF_THUMB_FRICTION: f64 = 0.02;
/// The length that the rule of thumb adds for each 90° bend, in m.
pub const RULE_OF_THUMB_BEND_LENGTH: f64 = 5.0;

/// The radius of the usual welding bend, in bores.
pub const USUAL_BEND_RADIUS: f64 = 1.5;

#[derive(Debug)]
pub struct Wall {
    pub name: String,
    pub roughness: f64,
}

/// The 26 pipe walls of the manual's table 4, after the VDI-Wärmeatlas.
pub fn walls() -> &'static [Wall] {
    static WALLS: LazyLock<Vec<Wall>> = LazyLock::new(|| {
        table::rows(include_str!("../data/vdi_roughness.csv"), |row| {
            Some(Wall { name: row[0].into(), roughness: table::number(row, 1)? / 1000.0 })
        })
    });
    &WALLS
}

/// λ = 64/Re. Eq. 48, printed.
pub fn laminar_friction(reynolds: f64) -> f64 {
    64.0 / reynolds
}

/// λ = 0.0054 + 0.3964/Re^0.3, for smooth pipe and Re from 2·10⁴ to 2·10⁶. Eq. 10, printed.
/// In creeping flow, where 64/Re is larger, that holds.
pub fn smooth_friction(reynolds: f64) -> f64 {
    (0.0054 + 0.3964 / reynolds.powf(0.3)).max(laminar_friction(reynolds))
}

/// λ = (2·lg(D/k) + 1.14)⁻². Eq. 49, printed. It is the limit of fully rough flow, and reads low in smooth pipe.
pub fn fully_rough_friction(relative_roughness: f64) -> f64 {
    (1.14 - 2.0 * relative_roughness.log10()).powi(-2)
}

/// Colebrook: 1/√λ = −2·lg(k/(3.7·D) + 2.51/(Re·√λ)). Eq. 48 in laminar flow.
///
/// ```
/// assert!((vtcalc_physics::air_pipe::friction(150_000.0, 0.0004) - 0.018_884).abs() < 1e-6);
/// ```
pub fn friction(reynolds: f64, relative_roughness: f64) -> f64 {
    if reynolds < LAMINAR_LIMIT {
        return laminar_friction(reynolds);
    }
    // Newton's steps on x = 1/√λ. The function is nearly straight, so three reach nine digits.
    let (rough, smooth) = (relative_roughness / 3.7, 2.51 / reynolds);
    let step = |x: f64, _| {
        let sum = rough + smooth * x;
        x - (x + 2.0 * LOG10_E * sum.ln()) / (1.0 + 2.0 * LOG10_E * smooth / sum)
    };
    (0..3).fold(7.0, step).powi(-2)
}

/// Loss coefficient of a 90° bend without the friction along its arc, which a route's lengths hold.
/// Rennels: ζ = (0.1 + 2.4·λ)·s + 6.6·λ·(√s + s)/r², with s = sin 45° and r the radius in bores.
pub fn bend_turning_loss(friction: f64, radius_in_bores: f64) -> f64 {
    let s = FRAC_1_SQRT_2;
    (0.1 + 2.4 * friction) * s + 6.6 * friction * (s.sqrt() + s) / radius_in_bores.powi(2)
}

/// Rennels' whole coefficient: the turning loss and the friction along the arc, λ·π·r/2.
pub fn bend_loss(friction: f64, radius_in_bores: f64) -> f64 {
    bend_turning_loss(friction, radius_in_bores) + friction * FRAC_PI_2 * radius_in_bores
}

/// Isothermal flow with expansion: p₁² − p₂² = G²·R·T·(K + 2·ln(p₁/p₂)).
#[derive(Clone, Copy, Debug)]
pub struct IsothermalPipe {
    /// G, in kg/(m²·s).
    pub mass_flux: f64,
    /// R·T, in J/kg.
    pub gas_constant_times_temperature: f64,
    /// K = λ·L/D + Σζ.
    pub resistance: f64,
}

impl IsothermalPipe {
    /// The pressure at which the gas reaches √(R·T), and can go no faster.
    pub fn choking_pressure(&self) -> f64 {
        self.mass_flux * self.gas_constant_times_temperature.sqrt()
    }

    fn imbalance(&self, inlet: f64, outlet: f64) -> f64 {
        (inlet * inlet - outlet * outlet) / self.choking_pressure().powi(2)
            - self.resistance
            - 2.0 * (inlet / outlet).ln()
    }

    /// `None` where the pipe chokes.
    pub fn outlet_pressure(&self, inlet: f64) -> Option<f64> {
        let lowest = self.choking_pressure();
        if inlet <= lowest { None } else { search::root(lowest, inlet, |outlet| self.imbalance(inlet, outlet)) }
    }

    /// `None` where the pipe chokes.
    pub fn inlet_pressure(&self, outlet: f64) -> Option<f64> {
        let highest = outlet * (3.0 + 2.0 * self.resistance.sqrt());
        let choked = outlet <= self.choking_pressure();
        if choked { None } else { search::root(outlet, highest, |inlet| self.imbalance(inlet, outlet)) }
    }
}

/// Clean gas in a round pipe, at the end whose state is known.
#[derive(Clone, Copy, Debug)]
pub struct Duct {
    pub state: State,
    pub diameter: f64,
    pub roughness: f64,
    pub mass_flux: f64,
    pub reynolds: f64,
    pub friction: f64,
}

impl Duct {
    pub fn new(state: State, mass_flow: f64, diameter: f64, roughness: f64) -> Duct {
        let mass_flux = mass_flow / area(diameter);
        let reynolds = mass_flux * diameter / state.fluid().viscosity;
        Duct { state, diameter, roughness, mass_flux, reynolds, friction: friction(reynolds, roughness / diameter) }
    }

    pub fn velocity(&self) -> f64 {
        self.mass_flux / self.state.fluid().density
    }

    pub fn dynamic_pressure(&self) -> f64 {
        0.5 * self.mass_flux * self.velocity()
    }

    pub fn check(&self) -> Vec<Finding> {
        let rough = Finding::outside(Ranged::RelativeRoughness, self.roughness / self.diameter, (0.0, ROUGHEST));
        let is_transitional = (LAMINAR_LIMIT..TURBULENT_LIMIT).contains(&self.reynolds);
        let transitional =
            is_transitional.then(|| Finding::new(OfRule::TransitionalFlow, self.reynolds, TURBULENT_LIMIT));
        [self.state.check(), rough, transitional].into_iter().flatten().collect()
    }

    /// The same, and whether Rennels' loss holds for a bend in it.
    pub fn check_bend(&self) -> Vec<Finding> {
        let mut found = self.check();
        found.extend(Finding::outside(Ranged::Reynolds, self.reynolds, BEND_REYNOLDS_NUMBERS));
        found.extend(Finding::outside(Ranged::Velocity, self.velocity(), BEND_VELOCITIES));
        found
    }

    /// λ·L/D and the bends' turning losses.
    pub fn resistance(&self, length: f64, bends: f64, bend_radius_in_bores: f64) -> f64 {
        self.friction * length / self.diameter + bends * bend_turning_loss(self.friction, bend_radius_in_bores)
    }

    /// The pressure at the other end. `None` where the pipe chokes.
    pub fn other_end(&self, resistance: f64, outlet_known: bool) -> Option<f64> {
        let gas_constant_times_temperature = self.state.gas.gas_constant() * self.state.temperature;
        let pipe = IsothermalPipe { mass_flux: self.mass_flux, gas_constant_times_temperature, resistance };
        if outlet_known { pipe.inlet_pressure(self.state.pressure) } else { pipe.outlet_pressure(self.state.pressure) }
    }
}

pub fn check_velocity(velocity: f64) -> Option<Finding> {
    Finding::outside(Ranged::Velocity, velocity, (0.0, SPEED_OF_SOUND))
}
