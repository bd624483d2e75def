//! The calculations that design, rate, fit or vary a line.

mod calibrate;
mod capacity;
mod compare;
mod curve;
mod enquiry;
mod equipment;
mod fields;
mod limit;
mod operating_point;
mod parts;
mod plant;
mod size;
mod sweep;
mod sweep_chart;

use vtcalc_model::Calculation;

pub const ALL: &[fn() -> Calculation] = &[
    enquiry::declare,
    size::declare,
    capacity::declare,
    calibrate::declare,
    sweep::declare,
    compare::declare,
    plant::declare,
    operating_point::declare,
];
