//! Geldart's groups of fluidisation behaviour (section 6.8), for air near ambient conditions.

use crate::findings::{Finding, Ranged};

/// The density differences that the diagram spans.
pub const DIFFERENCES: (f64, f64) = (100.0, 10_000.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    A,
    B,
    C,
    D,
}

/// The diameters at which the group changes, for one density difference.
#[derive(Clone, Copy, Debug)]
pub struct Boundaries {
    /// d³ = 19.5³ + (18.5/Δρ)³. Assumed: our fit to a published band.
    pub cohesive: f64,
    /// Δρ·d = 225. Printed by Geldart (1973).
    pub bubbling: f64,
    /// Δρ·d² = 10⁶. Printed by Geldart (1973).
    pub spouting: f64,
}

/// The formulas take Δρ in g/cm³ and d in µm; argument and results are SI.
pub fn boundaries(density_difference: f64) -> Boundaries {
    let difference = density_difference / 1000.0;
    Boundaries {
        cohesive: 1e-6 * (19.5f64.powi(3) + (18.5 / difference).powi(3)).cbrt(),
        bubbling: 1e-6 * 225.0 / difference,
        spouting: 1e-6 * (1e6 / difference).sqrt(),
    }
}

pub fn group(diameter: f64, density_difference: f64) -> Group {
    let limits = boundaries(density_difference);
    if diameter >= limits.spouting {
        Group::D
    } else if diameter < limits.cohesive {
        Group::C
    } else if diameter < limits.bubbling {
        Group::A
    } else {
        Group::B
    }
}

pub fn check(density_difference: f64) -> Option<Finding> {
    Finding::outside(Ranged::DensityDifference, density_difference, DIFFERENCES)
}
