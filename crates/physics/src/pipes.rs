//! Welded steel pipe after EN 10220, normal wall. The figures are second-hand: the standard was not consulted.

use std::sync::LazyLock;

use crate::table;

/// Density of steel in kg/m³, for the mass of a pipe.
const STEEL_DENSITY: f64 = 7850.0;

#[derive(Clone, Copy, Debug)]
pub struct Pipe {
    /// Nominal size, DN.
    pub nominal: u32,
    pub outer_diameter: f64,
    pub wall: f64,
}

impl Pipe {
    pub fn bore(&self) -> f64 {
        // Rounded, so that DN100 is the very number that 107.9 mm is.
        ((self.outer_diameter - 2.0 * self.wall) * 1e4).round() / 10.0 / 1000.0
    }

    /// In kg/m.
    pub fn mass_per_metre(&self) -> f64 {
        STEEL_DENSITY * (crate::area(self.outer_diameter) - crate::area(self.bore()))
    }

    /// The nominal size in inches that names the same pipe.
    pub fn nominal_inches(&self) -> f64 {
        match self.nominal {
            15 => 0.5,
            20 => 0.75,
            32 => 1.25,
            40 => 1.5,
            65 => 2.5,
            80 => 3.0,
            nominal => f64::from(nominal) / 25.0,
        }
    }
}

/// DN15 to DN600, from narrow to wide.
pub fn standard() -> &'static [Pipe] {
    static PIPES: LazyLock<Vec<Pipe>> = LazyLock::new(|| {
        table::rows(include_str!("../data/en_10220_pipes.csv"), |row| {
            Some(Pipe {
                nominal: row[0].parse().ok()?,
                outer_diameter: table::number(row, 1)? / 1000.0,
                wall: table::number(row, 2)? / 1000.0,
            })
        })
    });
    &PIPES
}
