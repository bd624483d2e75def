//! Siegel's 57 bulk solids, as the manual's table 2 gives them, and everyday solids with typical values.

use crate::findings::{Finding, OfRule};
use std::sync::LazyLock;

use crate::solid::{Experience, Kind, Traits};
use crate::table;

/// Heat capacity of a solid where none is known, in J/(kg·K) (section 5.3.2).
pub const DEFAULT_HEAT_CAPACITY: f64 = 750.0;

#[derive(Debug)]
pub struct Material {
    pub name: String,
    /// Further names, parted by `|`.
    pub synonyms: String,
    /// For Siegel's, the printed size or the smallest edge.
    pub d50: f64,
    /// The longest edge.
    pub max_particle: Option<f64>,
    pub kind: Kind,
    pub traits: Traits,
    pub particle_density: f64,
    /// For Siegel's, the highest of a range.
    pub bulk_density: f64,
    /// From section 5.3.2, for the solids that it lists.
    pub heat_capacity: Option<f64>,
    pub values: Values,
}

/// What else is known of it.
#[derive(Debug)]
pub enum Values {
    Siegels {
        /// In mm, which may be edge lengths such as `100x50x4`.
        printed_size: String,
        /// The advised start velocity, at DN80 and at DN200.
        start_velocity: (f64, f64),
        /// Per metre of bore.
        friction_coefficient: f64,
    },
    Typical(Typical),
}

/// The span of the usual grades.
#[derive(Debug)]
pub struct Typical {
    pub d50: (f64, f64),
    pub bulk_density: (f64, f64),
    /// The key of the source of its d50, its particle density and its bulk density. `None` where it is model-labelled.
    pub sources: [Option<String>; 3],
}

impl Material {
    pub fn typical(&self) -> Option<&Typical> {
        if let Values::Typical(typical) = &self.values { Some(typical) } else { None }
    }

    pub fn friction_coefficient(&self) -> Option<f64> {
        if let Values::Siegels { friction_coefficient, .. } = self.values { Some(friction_coefficient) } else { None }
    }

    pub fn experience(&self) -> Option<Experience> {
        let Values::Siegels { start_velocity, .. } = self.values else { return None };
        Some(Experience { start_velocity, d50: self.d50, particle_density: self.particle_density })
    }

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

/// The whole library: Siegel's solids in the order of his table, and then the everyday ones.
pub fn library() -> &'static [Material] {
    static LIBRARY: LazyLock<Vec<Material>> = LazyLock::new(|| {
        let mut all = table::rows(include_str!("../data/siegel_1991_materials.csv"), read_siegels);
        all.extend(table::rows(include_str!("../data/everyday_solids.csv"), read_everyday));
        all
    });
    &LIBRARY
}

/// Both tables have these columns alike.
fn read(
    row: &csv::StringRecord,
    (d50, max_particle): (f64, Option<f64>),
    densities: (f64, f64),
    values: Values,
) -> Material {
    Material {
        name: row[0].into(),
        synonyms: row[1].into(),
        d50: d50 / 1000.0,
        max_particle: max_particle.map(|size| size / 1000.0),
        kind: if &row[8] == "granules" { Kind::PlasticGranules } else { Kind::Other },
        traits: Traits::of(Traits::NAMES.map(|name| row[10].contains(name))),
        particle_density: densities.0,
        bulk_density: densities.1,
        heat_capacity: HEAT_CAPACITIES.iter().find(|entry| entry.0 == &row[9]).map(|entry| entry.1),
        values,
    }
}

fn read_siegels(row: &csv::StringRecord) -> Option<Material> {
    let numbers = |column: usize, separator: char| row[column].split(separator).filter_map(|n| n.parse::<f64>().ok());
    let values = Values::Siegels {
        printed_size: row[2].into(),
        start_velocity: (table::number(row, 5)?, table::number(row, 6)?),
        friction_coefficient: table::number(row, 7)?,
    };
    let sizes = (numbers(2, 'x').reduce(f64::min)?, numbers(2, 'x').reduce(f64::max));
    Some(read(row, sizes, (table::number(row, 3)?, numbers(4, '-').reduce(f64::max)?), values))
}

fn read_everyday(row: &csv::StringRecord) -> Option<Material> {
    let number = |column| table::number(row, column);
    let source =
        |column: usize| row[column].split('/').next().filter(|key| *key != "model").map(|key| key.replace('~', ""));
    let typical = Typical {
        d50: (number(3)? / 1000.0, number(4)? / 1000.0),
        bulk_density: (number(12)?, number(13)?),
        sources: [16, 15, 14].map(source),
    };
    Some(read(row, (number(2)?, number(5)), (number(6)?, number(7)?), Values::Typical(typical)))
}
