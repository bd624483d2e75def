//! The same laws, integrated: every term acts at the local state, with the gas's own friction, weight and bend loss,
//! and the momentum that gas and solids gain as they speed up. Slowing down recovers nothing.
//!
//! Along a row, −dp = F·ds + (G + G_s·d(cv)/dv)·dv and v·p is constant. So the impulse Φ = p + p*²/p, with p* the
//! choking pressure, obeys −dΦ = F·ds. Unlike p it has no pole at choking, where it reaches its least value 2·p*.
//! Classical Runge-Kutta steps integrate Φ and the parts of the loss together. They are written out here because a
//! step must end the march, with its reason, where the state leaves the physical range.

use super::{Line, Losses, Mode, NoSolution, Row, Solution, Stream};
use crate::air_pipe;
use crate::methods::{Flow, Method};
use crate::{G, search};

/// A step changes the pressure by at most this share of its distance from choking, and the slip by this share of
/// itself. The error is then near 10⁻⁶ of the loss.
const STEP_SHARE: f64 = 0.06;
/// Closer than this share to choking, or with less slip than this, the line counts as choked or stalled.
const MARGIN: f64 = 1e-3;

pub(super) fn solve<M: Method + ?Sized>(line: &Line, method: &M, gas_flow: f64) -> Result<Solution, NoSolution> {
    let first = line.route.first().ok_or(NoSolution::EmptyRoute)?;
    let temperature = line.mixture_temperature(gas_flow);
    let viscosity = line.gas.viscosity(temperature);
    let mut rows = line.blank_profile(gas_flow);
    let mut march = March { line, method, pressure: line.known_pressure(), losses: Losses::default() };
    // The gas's Reynolds number, and so its friction factor, changes only with the bore and the gas flow.
    let mut known_friction = (f64::NAN, f64::NAN, 0.0);

    for turn in 0..rows.len() {
        let index = line.row_at_turn(turn);
        let row = &line.route[index];
        let stream = line.stream(temperature, row.diameter, rows[index].gas_flow);
        let upstream = match index.checked_sub(1) {
            Some(before) => line.stream(temperature, line.route[before].diameter, rows[before].gas_flow),
            None => line.stream(temperature, first.diameter, gas_flow),
        };
        if (known_friction.0, known_friction.1) != (stream.diameter, stream.gas_flow) {
            let reynolds = stream.gas_flux * stream.diameter / viscosity;
            let friction = match line.roughness {
                Some(roughness) => air_pipe::friction(reynolds, roughness / stream.diameter),
                None => air_pipe::smooth_friction(reynolds),
            };
            known_friction = (stream.diameter, stream.gas_flow, friction);
        }

        if line.mode == Mode::Vacuum {
            march.cross_junction(&upstream, &stream, index)?;
        }
        let before = march.pressure;
        march.along_row(row, &stream, known_friction.2, index)?;
        (rows[index].inlet_pressure, rows[index].outlet_pressure) =
            (before.max(march.pressure), before.min(march.pressure));
        if line.mode == Mode::Pressure {
            march.cross_junction(&upstream, &stream, index)?;
        }
    }
    Ok(line.solution(march.losses, gas_flow, temperature, rows))
}

struct March<'a, M: ?Sized> {
    line: &'a Line,
    method: &'a M,
    pressure: f64,
    losses: Losses,
}

impl<M: Method + ?Sized> March<'_, M> {
    fn along_row(&mut self, row: &Row, stream: &Stream, gas_friction: f64, index: usize) -> Result<(), NoSolution> {
        let (line, method, direction) = (self.line, self.method, self.line.direction());
        let bend_loss =
            if row.bends > 0.0 { air_pipe::bend_turning_loss(gas_friction, line.bend_radius_in_bores) } else { 0.0 };
        let gas_resistance = gas_friction * row.length / row.diameter + row.bends * bend_loss;
        let rates = |flow: &Flow| Losses {
            gas: gas_resistance * flow.dynamic_pressure() + flow.density * G * row.rise,
            ..line.row_losses(method, row, flow)
        };
        let choking_squared = stream.choking_pressure_squared(method);
        let choking = choking_squared.sqrt();
        let flow_at = |impulse: f64| {
            if impulse <= 2.0 * choking {
                return Err(NoSolution::Choked { row: index });
            }
            stream.viable(method, 0.5 * (impulse + (impulse * impulse - 4.0 * choking_squared).sqrt()), index)
        };

        let entry = stream.viable(method, self.pressure, index)?;
        let (mut flow, mut impulse, mut left) = (entry, entry.pressure + choking_squared / entry.pressure, 1.0);
        while left > 0.0 {
            let (p, slip) = (flow.pressure, method.slip(flow.velocity));
            if p < choking * (1.0 + MARGIN) {
                return Err(NoSolution::Choked { row: index });
            } else if slip < MARGIN {
                return Err(NoSolution::Stalled { row: index });
            }
            let k1 = rates(&flow);
            let room = STEP_SHARE * (p - choking).min(p * slip / (1.0 - slip)) * (1.0 - choking_squared / (p * p));
            let h = (room / k1.total()).min(left);
            if h.is_nan() || h <= 0.0 {
                return Err(NoSolution::ExcessivePressure { row: index });
            }
            let k2 = rates(&flow_at(impulse + direction * 0.5 * h * k1.total())?);
            let k3 = rates(&flow_at(impulse + direction * 0.5 * h * k2.total())?);
            let k4 = rates(&flow_at(impulse + direction * h * k3.total())?);
            for (rate, weight) in [(k1, 1.0), (k2, 2.0), (k3, 2.0), (k4, 1.0)] {
                self.losses.add(&rate, weight * h / 6.0);
                impulse += direction * rate.total() * weight * h / 6.0;
            }
            flow = flow_at(impulse)?;
            left -= h;
        }
        let speed_up = (flow.velocity - entry.velocity).abs();
        self.losses.gas += stream.gas_flux * speed_up;
        self.losses.acceleration += stream.solids_flux * method.speed_gain() * speed_up;
        self.pressure = flow.pressure;
        Ok(())
    }

    /// The momentum balance at a row's start, where solids are fed, gas is added or the bore changes. Fed solids and
    /// added gas start from rest.
    fn cross_junction(&mut self, upstream: &Stream, stream: &Stream, index: usize) -> Result<(), NoSolution> {
        let (line, method, known) = (self.line, self.method, self.pressure);
        let fed = index == 0 && line.feed_acceleration;
        if !fed && upstream.diameter == stream.diameter && upstream.gas_flow == stream.gas_flow {
            return Ok(());
        }
        let pressures = |drop: f64| match line.mode {
            Mode::Pressure => (known + drop, known),
            Mode::Vacuum => (known, known - drop),
        };
        let losses = |drop: f64| {
            let (before, after) = pressures(drop);
            let (v1, v2) = (upstream.at(before).velocity, stream.at(after).velocity);
            let (speed_up, old_gas) = ((v2 - v1).max(0.0), upstream.gas_flow / stream.gas_flow);
            let solids_gain = if fed { method.slip(v2).max(0.0) * v2 } else { method.speed_gain() * speed_up };
            Losses {
                gas: stream.gas_flux * (old_gas * speed_up + (1.0 - old_gas) * v2),
                acceleration: stream.solids_flux * solids_gain,
                ..Losses::default()
            }
        };
        let choked = NoSolution::Choked { row: index };
        let least = losses(0.0).total();
        let most = match line.mode {
            Mode::Pressure => losses(f64::INFINITY).total() * (1.0 + 1e-9),
            // Fed solids gain speed even where the method's friction holds their gain along the line.
            Mode::Vacuum => {
                let gain = if fed && method.speed_gain() == 0.0 { 1.0 } else { method.speed_gain() };
                known - ((stream.gas_flux + stream.solids_flux * gain) * stream.velocity_times_pressure).sqrt()
            }
        };
        let drop = if least <= 0.0 {
            0.0
        } else if most > least {
            search::root(least * (1.0 - 1e-9), most, |drop| drop - losses(drop).total()).ok_or(choked)?
        } else {
            return Err(choked);
        };
        let (before, after) = pressures(drop);
        upstream.viable(method, before, index.saturating_sub(1))?;
        stream.viable(method, after, index)?;
        self.losses.add(&losses(drop), 1.0);
        self.pressure = known + line.direction() * drop;
        Ok(())
    }
}
