//! What a conveying method declares.

use vtcalc_physics::line::{MethodFor, Solution};

use super::read::Case;
use crate::prelude::*;

/// A conveying method. The solver, the checks, the design calculations and every front end are shared.
pub struct LineMethod {
    pub id: &'static str,
    pub title: Text,
    pub summary: fn() -> Message,
    /// Whether it has a `_VACUUM` function, as the toolbox's two vacuum modules do.
    pub vacuum_function: bool,
    /// Whether it has the toolbox scheme besides the converged one.
    pub has_toolbox_scheme: bool,
    /// Its own constants, which join the shared input.
    pub constants: fn() -> Vec<Field>,
    /// Those of the shared constants that it uses.
    pub shared_constants: &'static [&'static str],
    /// What `calibrate` fits, in order. The first is a factor on the solids friction.
    pub calibrated: &'static [&'static str],
    /// Whether it has constants for this solid. Without them it gives no second opinion.
    pub has_constants: fn(&Case) -> bool,
    pub build: fn(&Case) -> Result<Box<dyn MethodFor>>,
    /// Its intermediate values: their declaration, and their values.
    pub results: fn() -> Vec<Field>,
    pub describe: fn(&Case, &Solution, &mut Record) -> Result<()>,
    pub example: &'static str,
    pub basis: fn() -> Basis,
}
