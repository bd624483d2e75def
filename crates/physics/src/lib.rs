//! Equations and reference data for pneumatic conveying.
//!
//! Every quantity is in SI units, with absolute pressures and temperatures in kelvin. Equation numbers are those of
//! the VT-Toolbox 2.0.2 manual unless a paper is named. Each rule states its standing:
//!
//! - **printed**: a source gives it.
//! - **recovered**: no source gives it, but it reproduces the manual's printed tables.
//! - **assumed**: our own choice, unconfirmed.

pub mod air_pipe;
pub mod atmosphere;
pub mod blower;
pub mod conveyors;
pub mod design;
pub mod expansion;
pub mod filter;
pub mod findings;
pub mod fluidisation;
pub mod forage;
pub mod gas;
pub mod geldart;
pub mod line;
pub mod materials;
pub mod methods;
pub mod moisture;
pub mod pipes;
pub mod plant;
pub mod rotary_valve;
pub mod saltation;
pub mod settling;
pub mod solid;
pub mod vessel;

mod constants;
pub mod search;
mod table;

pub use constants::{BAR, G, NORMAL_PRESSURE, NORMAL_TEMPERATURE, area};
