//! Blowers, feeders, filters and pipe.

pub mod blower;
mod conveyor_choice;
mod expansion;
pub mod filter;
pub mod pipe;
pub mod rotary_valve;
pub mod vessel;

use vtcalc_model::Calculation;

pub const ALL: &[fn() -> Calculation] = &[
    blower::declare,
    rotary_valve::declare,
    pipe::declare,
    expansion::declare,
    conveyor_choice::declare,
    vessel::declare,
    filter::declare,
];
