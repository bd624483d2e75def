//! The same laws, integrated: every term acts at the local state, with the gas's own friction, weight and bend loss,
//! and the momentum that gas and solids gain as they speed up. Slowing down recovers nothing.
//!
//! Along a row, −dp = F·ds + (G + G_s·d(cv)/dv)·dv and v·p is constant. So the impulse Φ = p + p*²/p, with p* the
//! choking pressure, obeys −dΦ = F·ds. Unlike p it has no pole at choking, where it reaches its least value 2·p*.
//! Classical Runge-Kutta steps integrate Φ and the parts of the loss together. They are written out here because a
//! step must end the march, with its reason, where the state leaves the physical range.

use std::ops::Range;

use super::Flow;
use super::method::Method;
use super::stream::Stream;
use super::{Bend, Line, Losses, Mode, NoSolution, RowState, Solution};
use crate::{G, air_pipe, search};

/// A step changes the pressure by at most this share of its distance from choking, and the slip by this share of
/// itself. The error is then near 10⁻⁶ of the loss.
const STEP_SHARE: f64 = 0.06;
/// Closer than this share to choking, or with less slip than this, the line counts as choked or stalled.
const MARGIN: f64 = 1e-3;

pub(super) fn solve<M: Method + ?Sized>(line: &Line, method: &M, gas_flow: f64) -> Result<Solution, NoSolution> {
    let first = line.route.first().ok_or(NoSolution::EmptyRoute)?;
    let temperature = line.mixture_temperature(gas_flow);
    let mut rows = line.blank_profile(gas_flow);
    let mut march = March { line, method, pressure: line.known_pressure(), losses: Losses::default() };

    for stretch in line.stretches() {
        let start = stretch.start;
        let mut stream = line.stream(temperature, &line.route[start], rows[start].gas_flow);
        let upstream = match start.checked_sub(1) {
            Some(before) => line.stream(temperature, &line.route[before], rows[before].gas_flow),
            None => line.stream(temperature, first, gas_flow),
        };
        let reynolds = stream.gas_flux * stream.diameter / stream.viscosity;
        stream.gas_friction = match line.roughness {
            Some(roughness) => air_pipe::friction(reynolds, roughness / stream.diameter),
            None => air_pipe::smooth_friction(reynolds),
        };

        if line.mode == Mode::Vacuum {
            march.cross_junction(&upstream, &stream, start)?;
        }
        march.along_stretch(stretch, &stream, &mut rows)?;
        if line.mode == Mode::Pressure {
            march.cross_junction(&upstream, &stream, start)?;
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
    fn along_stretch(
        &mut self,
        stretch: Range<usize>,
        stream: &Stream,
        rows: &mut [RowState],
    ) -> Result<(), NoSolution> {
        let (line, method, direction) = (self.line, self.method, self.line.mode.direction());
        let friction_per_length = stream.gas_friction / stream.diameter;
        // The gas's loss coefficient and rise for one bend.
        let gas_bend = |bend: Bend| match method.bend_as_pipe().map(|as_pipe| as_pipe(stream.diameter)) {
            Some((length, rise)) => (friction_per_length * length, rise),
            None => (air_pipe::bend_turning_loss(stream.gas_friction, bend.radius(line.bend_radius_in_bores)), 0.0),
        };
        let choking_squared = stream.choking_pressure_squared(method);
        let choking = choking_squared.sqrt();
        let entry = stream.viable(method, self.pressure, line.mode.first_of(&stretch))?;
        let (mut flow, mut impulse) = (entry, entry.pressure + choking_squared / entry.pressure);
        for index in line.mode.along(stretch) {
            let (row, before) = (&line.route[index], flow.pressure);
            let (bend_loss, bend_rise) = if row.bends > 0.0 { gas_bend(row.bend) } else { (0.0, 0.0) };
            let gas_resistance = friction_per_length * (row.length + row.extra) + bend_loss * row.bends;
            let rates = |flow: &Flow| Losses {
                gas: gas_resistance * flow.dynamic_pressure() + flow.density * G * (row.rise + bend_rise * row.bends),
                ..line.row_losses(method, row, flow)
            };
            let flow_at = |impulse: f64| {
                if impulse <= 2.0 * choking {
                    return Err(NoSolution::Choked { row: index });
                }
                stream.viable(method, 0.5 * (impulse + (impulse * impulse - 4.0 * choking_squared).sqrt()), index)
            };

            let mut left = 1.0;
            while left > 0.0 {
                let (p, slip) = (flow.pressure, method.headway(&flow));
                if p < choking * (1.0 + MARGIN) {
                    return Err(NoSolution::Choked { row: index });
                } else if slip < MARGIN {
                    return Err(NoSolution::Stalled { row: index });
                }
                let k1 = rates(&flow);
                let room = STEP_SHARE * (p - choking).min(p * slip / (1.0 - slip)) * (1.0 - choking_squared / (p * p));
                let h = if k1.total() * left <= room { left } else { room / k1.total() };
                if h.is_nan() || h <= 0.0 {
                    return Err(NoSolution::ExcessivePressure { row: index });
                }
                let after = |share: f64, rate: &Losses| flow_at(impulse + direction * share * h * rate.total());
                let k2 = rates(&after(0.5, &k1)?);
                let k3 = rates(&after(0.5, &k2)?);
                let k4 = rates(&after(1.0, &k3)?);
                let mut mean = Losses::default();
                for (rate, weight) in [(k1, 1.0), (k2, 2.0), (k3, 2.0), (k4, 1.0)] {
                    mean.add(&rate, weight / 6.0);
                }
                self.losses.add(&mean, h);
                impulse += direction * h * mean.total();
                flow = flow_at(impulse)?;
                left -= h;
            }
            rows[index].set_ends(before, flow.pressure);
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
        if !fed && upstream.gas_flux == stream.gas_flux && upstream.gas_flow == stream.gas_flow {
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
        self.pressure = known + line.mode.direction() * drop;
        Ok(())
    }
}
