//! Chopped forage in level pipe, after Petersen (1976). Equation numbers here are Petersen's.
//!
//! The print has three slips: "lg" in eq. 19 is ln, two products in eqs. 17 and 19 are differences, and eq. 22 has
//! e^(−4μ). So read, eq. 18 agrees with a direct integration of eq. 15.

use crate::findings::{Finding, Findings, OfRule, Place, Ranged};
use crate::gas::Gas;
use crate::{G, NORMAL_TEMPERATURE, air_pipe, area, search, table};

/// The velocities and the highest throughput for which the bend equation was measured.
pub const BEND_VELOCITIES: (f64, f64) = (18.0, 40.0);
pub const BEND_THROUGHPUT: f64 = 13.0 / 3.6;
/// The bend radii that were measured, in bores.
pub const BEND_RADII: (f64, f64) = (2.5, 8.0);
/// The longest pipe of the tests, in m.
pub const TESTED_LENGTH: f64 = 28.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crop {
    Maize,
    Grass,
}

/// Table 2: for each bore in m, the highest throughput in t/h by air velocity.
type Limits = [(f64, &'static [(f64, f64)])];
static MAIZE: &Limits = &[
    (0.102, &[(19.8, 0.9), (25.0, 4.5), (31.4, 5.4), (38.4, 5.4)]),
    (0.152, &[(17.1, 1.8), (22.0, 3.6), (27.2, 11.8), (32.1, 13.6)]),
    (0.229, &[(22.1, 3.6), (26.9, 21.0), (31.6, 24.5)]),
];
static GRASS: &Limits = &[
    (0.152, &[(17.1, 0.9), (22.0, 2.7), (27.2, 8.2), (32.1, 9.1)]),
    (0.229, &[(22.1, 1.8), (26.9, 8.2), (31.6, 12.7)]),
];

impl Crop {
    /// The one that is nearer in settling velocity.
    pub fn nearest(settling_velocity: f64) -> Crop {
        let between = f64::midpoint(Crop::Maize.settling_velocity(), Crop::Grass.settling_velocity());
        if settling_velocity < between { Crop::Grass } else { Crop::Maize }
    }

    /// The settling velocity of Petersen's example.
    pub fn settling_velocity(self) -> f64 {
        match self {
            Crop::Maize => 3.5,
            Crop::Grass => 1.9,
        }
    }

    fn limits(self) -> &'static Limits {
        match self {
            Crop::Maize => MAIZE,
            Crop::Grass => GRASS,
        }
    }

    /// The narrowest and the widest bore of table 2.
    pub fn tested_bores(self) -> (f64, f64) {
        (self.limits()[0].0, self.limits()[self.limits().len() - 1].0)
    }

    /// The highest throughput without deposits in kg/s, interpolated in table 2. Above a bore's fastest test, that
    /// test's throughput holds. `None` outside the tested bores, or below the slowest test.
    pub fn highest_throughput(self, diameter: f64, velocity: f64) -> Option<f64> {
        let at_bore = |points: &[(f64, f64)]| table::interpolate(points, velocity).filter(|_| velocity >= points[0].0);
        let limits = self.limits();
        let tonnes = match limits.iter().find(|bore| (bore.0 - diameter).abs() < 5e-4) {
            Some(bore) => at_bore(bore.1)?,
            None => {
                let pair = limits.windows(2).find(|pair| (pair[0].0..pair[1].0).contains(&diameter))?;
                table::interpolate(&[(pair[0].0, at_bore(pair[0].1)?), (pair[1].0, at_bore(pair[1].1)?)], diameter)?
            }
        };
        Some(tonnes / 3.6)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Duty {
    pub solids_flow: f64,
    pub velocity: f64,
    pub diameter: f64,
    pub gas_density: f64,
    pub settling_velocity: f64,
    pub sliding_friction: f64,
}

/// The solids in a straight pipe, fed at rest.
#[derive(Clone, Copy, Debug)]
pub struct Straight {
    pub loss: f64,
    /// λ_z of eq. 18.
    pub friction: f64,
    pub residence_time: f64,
    pub end_velocity: f64,
}

impl Duty {
    pub fn loading(&self) -> f64 {
        self.solids_flow / (self.gas_density * self.velocity * area(self.diameter))
    }

    /// S = (e^(−4μ) − 0.002·μ + 0.041)/1.041, the drag of a stream over that of one particle. Eq. 22, printed.
    pub fn shielding(&self) -> f64 {
        ((-4.0 * self.loading()).exp() - 0.002 * self.loading() + 0.041) / 1.041
    }

    /// k = S·g/w_s². Eqs. 20 and 21, printed.
    pub fn acceleration_factor(&self) -> f64 {
        self.shielding() * G / self.settling_velocity.powi(2)
    }

    /// Eqs. 16 to 19 and 9, printed. `None` where drag cannot overcome sliding friction.
    pub fn straight(&self, length: f64) -> Option<Straight> {
        let (k, w) = (self.acceleration_factor(), self.velocity);
        let w0 = (self.sliding_friction * G / k).sqrt();
        if k <= 0.0 || w0 >= w {
            return None;
        }
        let (c1, c2) = (2.0 * k * w0, (w - w0) / (w + w0));
        // e^(c₁T) overflows in a long pipe, so the equations are divided through by it.
        let fading = |time: f64| c2 * (-c1 * time).exp();
        let distance = |time: f64| (w - w0) * time - ((1.0 - fading(time)) / (1.0 - c2)).ln() / k;
        let latest = 1.001 * (length - (1.0 - c2).ln() / k) / (w - w0);
        let time = search::root(0.0, latest, |time| distance(time) - length)?;
        let rest = fading(time);
        let friction =
            self.diameter * w0 / (length * w) * (c1 * time - 4.0 * rest / (1.0 - rest) + 4.0 * c2 / (1.0 - c2));
        Some(Straight {
            loss: self.loading() * friction * length / self.diameter * self.gas_density * w * w / 2.0,
            friction,
            residence_time: time,
            end_velocity: w - w0 * (1.0 + rest) / (1.0 - rest),
        })
    }

    /// What the air loses, by the manual's eq. 10 at 20 °C.
    pub fn air_loss(&self, length: f64) -> f64 {
        let reynolds = self.gas_density * self.velocity * self.diameter / Gas::Air.viscosity(NORMAL_TEMPERATURE + 20.0);
        air_pipe::smooth_friction(reynolds) * length / self.diameter * self.gas_density * self.velocity.powi(2) / 2.0
    }

    /// `bend_radius` is in bores, and `None` for a pipe without bends.
    pub fn check(&self, crop: Crop, length: f64, bend_radius: Option<f64>) -> Vec<Finding> {
        let mut found = Findings::default();
        match crop.highest_throughput(self.diameter, self.velocity) {
            Some(highest) => found.at_most(OfRule::ForageOverloaded, Place::Whole, self.solids_flow, highest),
            None => {
                let untested = Finding::outside(Ranged::ForageBore, self.diameter, crop.tested_bores());
                found.add(untested.or(Some(Finding::new(OfRule::ForageTooSlow, self.velocity, 0.0))));
            }
        }
        found.add(Finding::outside(Ranged::ForageLength, length, (0.0, TESTED_LENGTH)));
        if let Some(radius) = bend_radius {
            found.add(Finding::outside(Ranged::BendVelocity, self.velocity, BEND_VELOCITIES));
            found.add(Finding::outside(Ranged::BendThroughput, self.solids_flow, (0.0, BEND_THROUGHPUT)));
            found.add(Finding::outside(Ranged::BendRadius, radius, BEND_RADII));
        }
        found.when(crop == Crop::Maize, OfRule::MaizeReadsLow);
        found.0
    }

    /// Δp/mbar = a·ṁ·w/d²·(R/d)^−0.18 + 0.323, with ṁ in t/h: turning and re-acceleration in level bends, measured
    /// with maize. a is 1.57·10⁻³ for 45° and 2.55·10⁻³ for 90°. Eq. 7, printed.
    pub fn bends(&self, count_45: f64, count_90: f64, radius_in_bores: f64) -> f64 {
        let solids = 3.6 * self.solids_flow * self.velocity / self.diameter.powi(2) * radius_in_bores.powf(-0.18);
        100.0 * (count_45 * (1.57e-3 * solids + 0.323) + count_90 * (2.55e-3 * solids + 0.323))
    }
}
