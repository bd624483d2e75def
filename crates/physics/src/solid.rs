//! What the line solver knows of a solid.

/// Solids up to this d50 count as fine in the English manual, and up to the first in the German one.
const STRAND_LIMIT: f64 = 0.10e-3;
pub const FINE_LIMIT: f64 = 0.15e-3;
/// Particle density times d50, in kg/m²: Geldart's border between A and B, and 1.5 times it.
const AERATABLE: (f64, f64) = (0.225, 0.340);
/// An unlisted solid of this particle density or more is taken for a mineral. Assumed.
const MINERAL_DENSITY: f64 = 2000.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Not in the library: only its numbers are known.
    #[default]
    Unlisted,
    PlasticGranules,
    Other,
}

/// What a solid is like. A trait that is not set was not shown to be absent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    pub abrasive: bool,
    pub fragile: bool,
    /// It smears or melts.
    pub plastic: bool,
    pub combustible: bool,
    pub cohesive: bool,
    pub hygroscopic: bool,
}

impl Traits {
    pub const NAMES: [&str; 6] = ["abrasive", "fragile", "plastic", "combustible", "cohesive", "hygroscopic"];

    /// In the order of [`Traits::NAMES`].
    pub fn of([abrasive, fragile, plastic, combustible, cohesive, hygroscopic]: [bool; 6]) -> Traits {
        Traits { abrasive, fragile, plastic, combustible, cohesive, hygroscopic }
    }

    pub fn all(self) -> [bool; 6] {
        [self.abrasive, self.fragile, self.plastic, self.combustible, self.cohesive, self.hygroscopic]
    }

    /// Of a solid that no library has.
    pub fn guessed(particle_density: Option<f64>) -> Traits {
        Traits { abrasive: particle_density.is_some_and(|density| density >= MINERAL_DENSITY), ..Traits::default() }
    }
}

/// A check that needs a missing value is reported as not made.
#[derive(Clone, Copy, Debug, Default)]
pub struct Solid {
    pub kind: Kind,
    pub traits: Traits,
    pub d50: Option<f64>,
    /// Where d50 is only a typical value: that of the coarsest usual grade.
    pub coarsest_d50: Option<f64>,
    /// The longest edge of the largest pieces.
    pub max_particle: Option<f64>,
    pub particle_density: Option<f64>,
    pub is_density_estimated: bool,
    pub bulk_density: Option<f64>,
    /// A measured settling velocity in ambient air.
    pub settling_velocity: Option<f64>,
    /// The user's own design velocity for dilute flow, from a test or a supplier.
    pub pickup_velocity: Option<f64>,
    pub experience: Option<Experience>,
    pub heat_capacity: f64,
}

/// The start velocities at which a library solid is known to run.
#[derive(Clone, Copy, Debug)]
pub struct Experience {
    /// At DN80 and at DN200.
    pub start_velocity: (f64, f64),
    /// The particle for which they hold.
    pub d50: f64,
    pub particle_density: f64,
}

/// 2.2 times the bulk density, and at least 1000 kg/m³. Assumed: it is rather too high, which asks for more velocity.
pub fn estimated_particle_density(bulk_density: f64) -> f64 {
    (2.2 * bulk_density).max(1000.0)
}

/// 0 up to `from`, 1 from `to`, and linear between.
pub(crate) fn ramp(value: f64, (from, to): (f64, f64)) -> f64 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

impl Solid {
    /// From 0, a powder that holds air and travels as a strand, to 1, a coarse solid or one of unknown size. The ramps
    /// are assumed: they keep a design from jumping between two nearly equal solids.
    pub fn coarseness(&self) -> f64 {
        let Some(d50) = self.d50 else { return 1.0 };
        let by_weight = self.particle_density.map_or(0.0, |density| ramp(density * d50, AERATABLE));
        ramp(d50, (STRAND_LIMIT, FINE_LIMIT)).max(by_weight)
    }

    pub fn is_fine(&self) -> bool {
        self.d50.is_some_and(|d50| d50 <= FINE_LIMIT * (1.0 + 1e-9))
    }

    /// Whether it is a powder that holds air and flows freely, as cement does.
    pub fn fluidises(&self) -> bool {
        self.coarseness() == 0.0 && !self.traits.cohesive
    }

    /// How far the library's velocities hold for this particle: wholly while its size is within 10 % of the library's
    /// and its density no more than 10 % above, and not at all from 50 %. Assumed.
    pub fn likeness(&self) -> f64 {
        let (Some(known), Some(d50), Some(density)) = (self.experience, self.d50, self.particle_density) else {
            return 0.0;
        };
        let ratio = (d50 / known.d50).max(known.d50 / d50).max(density / known.particle_density);
        1.0 - ramp(ratio, (1.1, 1.5))
    }
}
