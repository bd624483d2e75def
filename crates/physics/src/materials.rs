//! Siegel's 57 bulk solids, as the manual's table 2 gives them.

use crate::findings::{Finding, OfRule};
use std::sync::LazyLock;

use crate::solid::Kind;
use crate::table;

/// Heat capacity of a solid where none is known, in J/(kg·K) (section 5.3.2).
pub const DEFAULT_HEAT_CAPACITY: f64 = 750.0;

#[derive(Debug)]
pub struct Material {
    pub name: String,
    /// The manual's own spelling where it differs, else empty.
    pub also_printed_as: String,
    /// The size in mm as printed, which may be edge lengths such as `100x50x4`.
    pub printed_size: String,
    /// The printed size, or the smallest edge.
    pub d50: f64,
    /// The printed size, or the longest edge.
    pub max_particle: f64,
    pub kind: Kind,
    pub particle_density: f64,
    /// The printed value, or the highest of a range.
    pub bulk_density: f64,
    /// The advised start velocity, at DN80 and at DN200.
    pub start_velocity: (f64, f64),
    /// Siegel's friction coefficient per metre of bore.
    pub friction_coefficient: f64,
    /// From section 5.3.2, for the solids that it lists.
    pub heat_capacity: Option<f64>,
}

impl Material {
    /// The one solid that Pápai and Sebestyén measured.
    pub fn is_cement(&self) -> bool {
        self.name == "Cement"
    }

    pub fn check(&self) -> Option<Finding> {
        (self.name == "Activated carbon").then(|| Finding::new(OfRule::SizeInDoubt, self.d50, 1000.0 * self.d50))
    }
}

/// Heat capacities of section 5.3.2, in J/(kg·K).
pub const HEAT_CAPACITIES: [(&str, f64); 11] = [
    ("Fly ash", 840.0),
    ("Cement", 750.0),
    ("Wood", 2100.0),
    ("Chipboard", 2100.0),
    ("Concrete", 1000.0),
    ("Polyurethane", 1500.0),
    ("Polystyrene", 1500.0),
    ("Sheep's wool", 1300.0),
    ("Mineral wool", 800.0),
    ("Sulphur", 720.0),
    ("Aluminium", 921.0),
];

/// The whole library, in the order of the table.
pub fn library() -> &'static [Material] {
    static LIBRARY: LazyLock<Vec<Material>> =
        LazyLock::new(|| table::rows(include_str!("../data/siegel_1991_materials.csv"), read));
    &LIBRARY
}

fn read(row: &csv::StringRecord) -> Option<Material> {
    let numbers = |column: usize, separator: char| row[column].split(separator).filter_map(|n| n.parse::<f64>().ok());
    Some(Material {
        name: row[0].into(),
        also_printed_as: row[1].into(),
        printed_size: row[2].into(),
        d50: numbers(2, 'x').reduce(f64::min)? / 1000.0,
        max_particle: numbers(2, 'x').reduce(f64::max)? / 1000.0,
        kind: match &row[8] {
            "granules" => Kind::PlasticGranules,
            "plastic" => Kind::Plastic,
            "abrasive" => Kind::Abrasive,
            _ => Kind::Other,
        },
        particle_density: table::number(row, 3)?,
        bulk_density: numbers(4, '-').reduce(f64::max)?,
        start_velocity: (table::number(row, 5)?, table::number(row, 6)?),
        friction_coefficient: table::number(row, 7)?,
        heat_capacity: HEAT_CAPACITIES.iter().find(|entry| entry.0 == &row[9]).map(|entry| entry.1),
    })
}
