//! The scheme that gives the manual's numbers. Recovered: it reproduces the pressures of the printed tables to 5 Pa.
//!
//! 1. March from the end whose pressure is known. Each step takes all its solids terms at the state where it begins.
//! 2. Add the acceleration c·μ·ρ·v² (eq. 21) at the feed's state: after the march for pressure, before it for vacuum.
//! 3. Add gas friction last (eq. 50), with the mean of 1/ρ at the two ends of the line (the average is assumed).

use super::method::Method;
use super::{Line, Losses, Mode, NoSolution, Row, Solution};
use crate::air_pipe::{RULE_OF_THUMB_BEND_LENGTH, RULE_OF_THUMB_FRICTION};

pub(super) fn solve<M: Method + ?Sized>(line: &Line, method: &M, gas_flow: f64) -> Result<Solution, NoSolution> {
    let first = line.route.first().ok_or(NoSolution::EmptyRoute)?;
    let temperature = line.mixture_temperature(gas_flow);
    let feed = line.stream(temperature, first, gas_flow);
    let acceleration = |pressure: f64| {
        let flow = feed.viable(method, pressure, 0)?;
        Ok(if line.feed_acceleration { method.slip(flow.velocity) * flow.solids_flux * flow.velocity } else { 0.0 })
    };

    let mut rows = line.blank_profile(gas_flow);
    let mut losses = Losses::default();
    let mut pressure = line.known_pressure();
    if line.mode == Mode::Vacuum {
        losses.acceleration = acceleration(pressure)?;
        pressure -= losses.acceleration;
    }
    let mut gas_friction = 0.0;
    for stretch in line.stretches() {
        let stream = line.stream(temperature, &line.route[stretch.start], rows[stretch.start].gas_flow);
        let mut flow = stream.viable(method, pressure, line.mode.first_of(&stretch))?;
        for index in line.mode.along(stretch) {
            let row = &line.route[index];
            let steps = row.steps(line.max_step);
            for _ in 0..steps {
                let (step, share) = (line.row_losses(method, row, &flow), 1.0 / steps as f64);
                losses.add(&step, share);
                flow = stream.viable(method, flow.pressure + line.mode.direction() * share * step.total(), index)?;
            }
            rows[index].set_ends(pressure, flow.pressure);
            pressure = flow.pressure;
            gas_friction += gas_friction_per_length(stream.gas_flux, stream.diameter) * friction_length(row);
        }
    }
    if line.mode == Mode::Pressure {
        losses.acceleration = acceleration(pressure)?;
        pressure += losses.acceleration;
    }
    losses.gas = gas_friction * 0.5 * (1.0 / pressure + 1.0 / line.known_pressure()) / feed.density_per_pressure;

    let (solution, last) = (line.solution(losses, gas_flow, temperature, rows), line.route.len() - 1);
    match line.mode {
        Mode::Pressure => feed.viable(method, solution.start_pressure, 0)?,
        Mode::Vacuum => line.stream(temperature, &line.route[last], solution.total_gas_flow()).viable(
            method,
            solution.end_pressure,
            last,
        )?,
    };
    Ok(solution)
}

/// 0.02·G²/(2·D): gas friction per metre, times the gas density.
#[inline]
fn gas_friction_per_length(gas_flux: f64, diameter: f64) -> f64 {
    RULE_OF_THUMB_FRICTION * gas_flux * gas_flux / (2.0 * diameter)
}

#[inline]
fn friction_length(row: &Row) -> f64 {
    row.length + row.extra + RULE_OF_THUMB_BEND_LENGTH * row.bends
}

/// For each row, the gas friction that arises from its inlet to the receiver. The profile leaves it out, but it raises
/// the pressure, and so slows the gas, in that row of a pressure line.
pub(super) fn gas_friction_downstream(line: &Line, solution: &Solution) -> Vec<f64> {
    let mut sum = 0.0;
    let rows = line.route.iter().zip(&solution.rows).rev();
    let mut downstream: Vec<f64> = rows
        .map(|(row, state)| {
            sum += gas_friction_per_length(state.gas_flow / row.area(), row.diameter) * friction_length(row);
            sum
        })
        .collect();
    downstream.reverse();
    let scale = if sum > 0.0 { solution.losses.gas / sum } else { 0.0 };
    downstream.iter().map(|part| part * scale).collect()
}
