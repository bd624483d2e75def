//! Blowers, valves and pipe.

pub mod blower;
mod conveyor_choice;
mod expansion;
pub mod pipe;
pub mod rotary_valve;

use vtcalc_model::Calculation;

pub const ALL: &[fn() -> Calculation] =
    &[blower::declare, rotary_valve::declare, pipe::declare, expansion::declare, conveyor_choice::declare];
