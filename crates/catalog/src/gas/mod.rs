//! Gas states and clean-air pipes.

mod air_bend;
pub mod air_pipe;
mod altitude;
mod gas_convert;
mod gas_state;
pub mod moist_air;
mod pipe_velocity;

use vtcalc_model::Calculation;

pub const ALL: &[fn() -> Calculation] = &[
    air_pipe::declare,
    air_bend::declare,
    pipe_velocity::declare,
    gas_convert::declare,
    gas_state::declare,
    altitude::declare,
    moist_air::declare,
];
