//! One file for each calculation, and the list of them all.

pub(crate) mod common;
pub(crate) mod material;
mod sources;

mod air_bend;
mod air_pipe;
mod altitude;
mod blower;
mod calibrate;
mod capacity;
mod compare;
mod conveyor_choice;
mod expansion;
mod fluidisation;
mod fluidised;
mod forage;
mod gas_convert;
mod gas_state;
mod geldart;
mod pipe;
mod pipe_velocity;
mod plant;
mod plug;
mod rotary_valve;
mod saltation;
mod scaleup;
mod settling;
mod siegel;
mod size;
mod stegmaier;
mod sweep;

use crate::Calculation;
use crate::line::LineMethod;

pub(crate) static LINE_METHODS: &[&LineMethod] =
    &[&siegel::METHOD, &stegmaier::METHOD, &plug::METHOD, &scaleup::METHOD, &fluidised::METHOD];

const OTHERS: &[fn() -> Calculation] = &[
    size::declare,
    capacity::declare,
    calibrate::declare,
    sweep::declare,
    compare::declare,
    plant::declare,
    blower::declare,
    rotary_valve::declare,
    pipe::declare,
    expansion::declare,
    conveyor_choice::declare,
    air_pipe::declare,
    air_bend::declare,
    pipe_velocity::declare,
    gas_convert::declare,
    gas_state::declare,
    altitude::declare,
    material::declare,
    settling::declare,
    saltation::declare,
    fluidisation::declare,
    geldart::declare,
    forage::declare,
];

pub(crate) fn declare_all() -> Vec<Calculation> {
    LINE_METHODS.iter().map(|method| method.declare()).chain(OTHERS.iter().map(|declare| declare())).collect()
}
