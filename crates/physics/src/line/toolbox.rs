//! The scheme that gives the manual's numbers. Recovered: it reproduces the pressures of the printed tables to 5 Pa.
//!
//! 1. March from the end whose pressure is known. Each step takes all its solids terms at the state where it begins.
//! 2. Add the acceleration c·μ·ρ·v² (eq. 21) at the feed's state: after the march for pressure, before it for vacuum.
//! 3. Add gas friction last (eq. 50), with the mean of 1/ρ at the two ends of the line (the average is assumed).

use super::{HIGHEST_PRESSURE, LOWEST_PRESSURE, Line, Losses, Mode, NoSolution, Row, RowState, Solution, Stream};
use crate::air_pipe::{RULE_OF_THUMB_BEND_LENGTH, RULE_OF_THUMB_FRICTION};
use crate::methods::{Flow, Method, SolidsLoss};

pub(super) fn solve<M: Method + ?Sized>(line: &Line, method: &M, gas_flow: f64) -> Result<Solution, NoSolution> {
    let first = line.route.first().ok_or(NoSolution::EmptyRoute)?;
    let temperature = line.mixture_temperature(gas_flow);
    let feed = line.stream(temperature, first.diameter, gas_flow);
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
    let route = line.route.iter().zip(&mut rows).enumerate();
    let (mut pressure, gas_friction) = match line.mode {
        Mode::Pressure => march(line, method, temperature, route.rev(), Mode::Pressure, pressure, &mut losses)?,
        Mode::Vacuum => march(line, method, temperature, route, Mode::Vacuum, pressure, &mut losses)?,
    };
    if line.mode == Mode::Pressure {
        losses.acceleration = acceleration(pressure)?;
        pressure += losses.acceleration;
    }
    losses.gas = gas_friction * 0.5 * (1.0 / pressure + 1.0 / line.known_pressure()) / feed.density_per_pressure;

    let (solution, last) = (line.solution(losses, gas_flow, temperature, rows), line.route.len() - 1);
    match line.mode {
        Mode::Pressure => feed.viable(method, solution.start_pressure, 0)?,
        Mode::Vacuum => line.stream(temperature, solution.end.diameter, solution.total_gas_flow()).viable(
            method,
            solution.end_pressure,
            last,
        )?,
    };
    Ok(solution)
}

/// Fills the profile. Returns the pressure at the far end, and the gas friction times the gas density.
///
/// It is inlined once for each mode, which takes the mode out of the loop.
#[inline(always)]
fn march<'a, M: Method + ?Sized>(
    line: &Line,
    method: &M,
    temperature: f64,
    route: impl Iterator<Item = (usize, (&'a Row, &'a mut RowState))>,
    mode: Mode,
    mut pressure: f64,
    losses: &mut Losses,
) -> Result<(f64, f64), NoSolution> {
    let (mut route, mut gas_friction) = (route.peekable(), 0.0);
    while let Some((index, (row, state))) = route.peek() {
        let stream = line.stream(temperature, row.diameter, state.gas_flow);
        stream.viable(method, pressure, *index)?;
        let (parts, mut length) = (Parts::of(line, method, &stream), 0.0);
        let mut next = route.next();
        while let Some((index, (row, state))) = next {
            let before = pressure;
            if let (Some(parts), true) = (&parts, row.is_one_step(line.max_step)) {
                pressure = parts.step(row, pressure, mode.direction(), losses);
                if !parts.viable.contains(&pressure) {
                    stream.viable(method, pressure, index)?;
                }
            } else {
                pressure = in_steps(line, method, &stream, index, pressure, losses)?;
            }
            (state.inlet_pressure, state.outlet_pressure) =
                if mode == Mode::Pressure { (pressure, before) } else { (before, pressure) };
            length += friction_length(row);
            next = route.next_if(|(_, (row, state))| stream.runs_in(row, state));
        }
        gas_friction += gas_friction_per_length(stream.gas_flux, stream.diameter) * length;
    }
    Ok((pressure, gas_friction))
}

/// The pressure at the far end of a row.
#[inline(always)]
fn in_steps<M: Method + ?Sized>(
    line: &Line,
    method: &M,
    stream: &Stream,
    index: usize,
    mut pressure: f64,
    losses: &mut Losses,
) -> Result<f64, NoSolution> {
    let row = &line.route[index];
    let (steps, mut flow) = (row.steps(line.max_step), stream.at(pressure));
    let share = 1.0 / steps as f64;
    for _ in 0..steps {
        let step = line.row_losses(method, row, &flow);
        losses.add(&step, share);
        pressure += line.mode.direction() * share * ((step.horizontal + step.vertical) + (step.bends + step.fittings));
        flow = stream.viable(method, pressure, index)?;
    }
    Ok(pressure)
}

/// A quicker form of one step, for a method with constant factors. It holds the losses at a pressure of 1 Pa: at p, the
/// velocity is 1/p and the density p times as large.
struct Parts {
    moving: SolidsLoss,
    dynamic_pressure: f64,
    lift: f64,
    /// Pressures at which the line surely runs.
    viable: std::ops::Range<f64>,
}

impl Parts {
    #[inline]
    fn of<M: Method + ?Sized>(line: &Line, method: &M, stream: &Stream) -> Option<Parts> {
        let (flow, loss) = (stream.at(1.0), |flow| method.solids_loss(&flow, line.friction_multiplier));
        method.has_constant_factors().then(|| Parts {
            moving: loss(Flow { density: 0.0, ..flow }),
            dynamic_pressure: flow.dynamic_pressure(),
            lift: loss(Flow { velocity: 0.0, ..flow }).vertical,
            viable: LOWEST_PRESSURE + stream.choking_pressure_squared(method).sqrt()..HIGHEST_PRESSURE,
        })
    }

    #[inline]
    fn step(&self, row: &Row, pressure: f64, direction: f64, losses: &mut Losses) -> f64 {
        let (level, rise) = (self.moving.level * row.level, self.moving.vertical * row.rise);
        let (bends, fittings) = (self.moving.bend * row.bends, self.dynamic_pressure * row.fitting_loss);
        let (inverse, lift) = (1.0 / pressure, self.lift * row.rise * pressure);
        losses.horizontal += level * inverse;
        losses.vertical += rise * inverse + lift;
        losses.bends += bends * inverse;
        losses.fittings += fittings * inverse;
        (pressure + direction * lift) + direction * ((level + rise) + (bends + fittings)) / pressure
    }
}

/// 0.02·G²/(2·D): gas friction per metre, times the gas density.
#[inline]
fn gas_friction_per_length(gas_flux: f64, diameter: f64) -> f64 {
    RULE_OF_THUMB_FRICTION * gas_flux * gas_flux / (2.0 * diameter)
}

#[inline]
fn friction_length(row: &Row) -> f64 {
    row.length + RULE_OF_THUMB_BEND_LENGTH * row.bends
}

/// For each row, the gas friction that arises from its inlet to the receiver. The profile leaves it out, but it raises
/// the pressure, and so slows the gas, in that row of a pressure line.
pub(super) fn gas_friction_downstream(line: &Line, solution: &Solution) -> Vec<f64> {
    let mut sum = 0.0;
    let rows = line.route.iter().zip(&solution.rows).rev();
    let mut downstream: Vec<f64> = rows
        .map(|(row, state)| {
            sum += gas_friction_per_length(state.gas_flow / crate::area(row.diameter), row.diameter)
                * friction_length(row);
            sum
        })
        .collect();
    downstream.reverse();
    let scale = if sum > 0.0 { solution.losses.gas / sum } else { 0.0 };
    downstream.iter().map(|part| part * scale).collect()
}
