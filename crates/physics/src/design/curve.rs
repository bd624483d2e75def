//! A maker's blower curve, and whether its points can be one.

use crate::blower::isentropic_power;
use crate::findings::{Finding, OfDesign};
use crate::line::{Line, Mode};
use crate::plant::Plant;
use crate::{BAR, table};

/// Under this share of the shaft power at its best point, the air's work is too little for any blower. Assumed.
const LEAST_EFFICIENCY: f64 = 0.15;
/// No fan gives more than this, and catalogues state its curve for air of that density.
const FAN_PRESSURE: f64 = 0.3 * BAR;
const CATALOGUE_DENSITY: f64 = 1.2;

/// One point of the maker's sheet.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub difference: f64,
    pub intake_flow: f64,
    pub power: Option<f64>,
}

/// Why points are no curve.
#[derive(Clone, Copy, Debug)]
pub enum NoCurve {
    OnePoint,
    NegativePressure,
    NoFlow,
    BeyondFullVacuum(Point),
    TwoFlows(Point, Point),
    FlowRises(Point, Point),
    /// Power, flow and pressure that do not fit together show a wrong unit in one of them.
    Impossible {
        point: Point,
        efficiency: f64,
    },
}

/// Straight lines between its points, and nothing beyond them.
#[derive(Clone, Debug)]
pub struct Curve {
    /// Pressure difference and intake flow, by rising difference. At least two, and the flow never rises.
    pub(super) flows: Vec<(f64, f64)>,
    /// Pressure difference and shaft power, for the points that have one.
    powers: Vec<(f64, f64)>,
    pub findings: Vec<Finding>,
}

fn within(points: &[(f64, f64)], difference: f64) -> Option<f64> {
    let span = points.first()?.0 * (1.0 - 1e-9)..=points.last()?.0 * (1.0 + 1e-9);
    table::interpolate(points, difference).filter(|_| span.contains(&difference))
}

impl Curve {
    /// The points may come in any order, and a vacuum with either sign.
    pub fn of(mut points: Vec<Point>, line: &Line, plant: &Plant) -> Result<Curve, NoCurve> {
        if line.mode == Mode::Vacuum && points.iter().all(|point| point.difference <= 0.0) {
            points.iter_mut().for_each(|point| point.difference = point.difference.abs());
        }
        let cut = without_hump(&mut points);
        points.sort_by(|a, b| a.difference.total_cmp(&b.difference));
        points.dedup_by(|a, b| (a.difference, a.intake_flow) == (b.difference, b.intake_flow));
        misshapen(&points, line).or_else(|| impossible_power(&points, line)).map_or(Ok(()), Err)?;
        let has_blanks = points.iter().filter(|point| point.intake_flow == 0.0).count() > 1;
        Ok(Curve {
            flows: points.iter().map(|point| (point.difference, point.intake_flow)).collect(),
            powers: points.iter().filter_map(|point| Some((point.difference, point.power?))).collect(),
            findings: cut
                .into_iter()
                .chain(has_blanks.then(|| Finding::of(OfDesign::CurveHasBlanks)))
                .chain(other_density(&points, line, plant))
                .collect(),
        })
    }

    /// Its lowest and its highest difference.
    pub fn ends(&self) -> (f64, f64) {
        (self.flows[0].0, self.flows[self.flows.len() - 1].0)
    }

    pub fn spans(&self, difference: f64) -> bool {
        within(&self.flows, difference).is_some()
    }

    /// Beyond its ends it counts as level.
    pub(super) fn flow(&self, difference: f64) -> Option<f64> {
        table::interpolate(&self.flows, difference)
    }

    pub fn power(&self, difference: f64) -> Option<f64> {
        within(&self.powers, difference)
    }
}

/// A fan's pressure may first rise with the flow, or stay level. It does not run steadily there, so those points go.
fn without_hump(points: &mut Vec<Point>) -> Option<Finding> {
    let peak = *points
        .iter()
        .max_by(|a, b| a.difference.total_cmp(&b.difference).then(a.intake_flow.total_cmp(&b.intake_flow)))?;
    let (hump, falling): (Vec<Point>, Vec<Point>) =
        points.iter().partition(|point| point.intake_flow < peak.intake_flow);
    let is_hump = peak.difference <= FAN_PRESSURE
        && falling.len() > 1
        && !hump.is_empty()
        && hump.iter().all(|point| point.difference > 0.7 * peak.difference);
    is_hump.then(|| {
        *points = falling;
        Finding::new(OfDesign::CurveCut, peak.intake_flow, 0.0)
    })
}

/// Unlike a lobe blower's, a fan's pressure is in proportion to the gas's density.
fn other_density(points: &[Point], line: &Line, plant: &Plant) -> Option<Finding> {
    // A vacuum machine draws the line's gas. Its mass flow is not known yet, so a usual loading of 5 stands in.
    let reaching = match line.mode {
        Mode::Vacuum => line.mixture_temperature(line.solids_flow / 5.0),
        Mode::Pressure => plant.blower.ambient_temperature,
    };
    let density = line.gas.density(line.ambient_pressure, plant.blower.intake_temperature.unwrap_or(reaching));
    let is_like_a_fan = points.last()?.intake_flow < 0.75 * points.first()?.intake_flow;
    (is_like_a_fan && (density / CATALOGUE_DENSITY - 1.0).abs() > 0.05)
        .then(|| Finding::new(OfDesign::CurveDensity, density, CATALOGUE_DENSITY))
}

fn misshapen(points: &[Point], line: &Line) -> Option<NoCurve> {
    match points {
        [] | [_] => Some(NoCurve::OnePoint),
        [first, ..] if first.difference < 0.0 => Some(NoCurve::NegativePressure),
        [first, .., last] if first.intake_flow == 0.0 && last.intake_flow == 0.0 => Some(NoCurve::NoFlow),
        [.., last] if line.mode == Mode::Vacuum && last.difference >= line.ambient_pressure => {
            Some(NoCurve::BeyondFullVacuum(*last))
        }
        _ => points.windows(2).find_map(|pair| match (pair[0], pair[1]) {
            (low, high) if low.difference == high.difference => Some(NoCurve::TwoFlows(low, high)),
            (low, high) => (high.intake_flow > low.intake_flow).then_some(NoCurve::FlowRises(low, high)),
        }),
    }
}

fn impossible_power(points: &[Point], line: &Line) -> Option<NoCurve> {
    let efficiency = |point: &Point| {
        let (ambient, difference) = (line.ambient_pressure, point.difference);
        let (intake, discharge) =
            if line.mode == Mode::Vacuum { (ambient - difference, ambient) } else { (ambient, ambient + difference) };
        let mass_flow = point.intake_flow * line.gas.density(intake, 293.15);
        Some((isentropic_power(line.gas, mass_flow, 293.15, discharge / intake) / point.power?, *point))
    };
    let working = points.iter().filter(|point| point.difference * point.intake_flow > 0.0);
    let (efficiency, point) = working.filter_map(efficiency).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (!(LEAST_EFFICIENCY..=1.0).contains(&efficiency)).then_some(NoCurve::Impossible { point, efficiency })
}
