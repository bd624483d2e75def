//! Fluidised powder after Pápai and Sebestyén (1965). Equation numbers here are theirs, and their figures are for
//! cement in a 100 mm line.

use crate::findings::{Finding, Findings, MethodName, OfMethod, Place, Ranged, Severity};
use std::f64::consts::FRAC_PI_2;

use crate::G;
use crate::line::method::{ASSUMED_VACUUM_LIMIT, Grounds, Limits, Method, Regime, SolidsLoss, Vessel};
use crate::line::{Flow, Line, Mode, Solution, Sums};

/// The paper's unit of pressure, the technical atmosphere, in Pa.
pub const AT: f64 = 98_066.5;
/// The high end of the paper's loadings.
pub const HIGHEST_LOADING: f64 = 150.0;
/// The line of table I starts at this velocity, and so does a design.
pub const DESIGN_VELOCITY: f64 = 5.0;
/// A design has at least half the paper's bore. Assumed.
pub const DESIGN_BORE: f64 = 0.05;
/// What the air under the fluidising layer may have.
const VESSEL_PRESSURE: f64 = 3.0 * AT;
/// Level pipe needs one nozzle every 15 m, each with 30 to 40 Nm³/h (here in Nm³/s).
pub const NOZZLE_SPACING: f64 = 15.0;
pub const NOZZLE_FLOW: (f64, f64) = (30.0 / 3600.0, 40.0 / 3600.0);
/// Eq. 1 holds for 100 to 500 Nm³/h (here in Nm³/s), and for lines up to 120 m.
pub const VESSEL_FLOWS: (f64, f64) = (100.0 / 3600.0, 500.0 / 3600.0);
pub const VESSEL_LINE_LENGTH: f64 = 120.0;
/// Beyond about twice the measured line, the law is taken on trust. Assumed.
const TRUSTED_LENGTH: f64 = 250.0;
/// C of eq. 1 as the text gives it. The paper's example implies 1.45, which asks for less air.
pub const VESSEL_FACTOR: f64 = 1.3;
/// The measured losses in a good vessel, and in the pipe that supplies it.
pub const VESSEL_LOSS: f64 = 0.5 * AT;
pub const SUPPLY_LOSS: f64 = 0.05 * AT;

/// k_f, for the powder's weight, and k_p in 1/m, for its impacts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    pub weight: f64,
    pub impact: f64,
}

/// Level and vertical factors of the paper's example, and the upper ends of its ranges for unsteady flow.
pub const STEADY: [Factors; 2] = [Factors { weight: 1.0, impact: 0.04 }, Factors { weight: 2.0, impact: 0.07 }];
pub const UNSTEADY: [Factors; 2] = [Factors { weight: 1.1, impact: 0.06 }, Factors { weight: 2.2, impact: 0.08 }];

#[derive(Clone, Copy, Debug)]
pub struct Fluidised {
    pub level: Factors,
    pub vertical: Factors,
    pub bend_radius: f64,
    pub vessel_loss: f64,
    pub supply_loss: f64,
    pub vessel_factor: f64,
    /// A measured loss across the fluidising layer.
    pub layer_loss: Option<f64>,
    /// False while the factors are those of cement.
    pub own_factors: bool,
    pub is_cement: bool,
}

impl Method for Fluidised {
    /// Per metre, ṁ_s/A·(k_f·g/v + k_p·v). Eqs. 13 to 15, printed. A bend counts as vertical pipe of its arc's length.
    /// The factors were measured as a whole, so the multiplier scales all of it.
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        let gradient =
            |k: Factors| multiplier * flow.solids_flux * (k.weight * G / flow.velocity + k.impact * flow.velocity);
        let vertical = gradient(self.vertical);
        SolidsLoss { level: gradient(self.level), vertical, bend: vertical * FRAC_PI_2 * self.bend_radius }
    }

    fn grounds(&self) -> Grounds {
        match (self.own_factors, self.is_cement) {
            (true, _) => Grounds::Given,
            (false, true) => Grounds::Library,
            (false, false) => Grounds::Estimated,
        }
    }

    fn check(&self, line: &Line, solution: &Solution, found: &mut Findings) {
        let severity = if line.solid.fluidises() { Severity::Caution } else { Severity::Warning };
        found.add(
            (!self.own_factors && !self.is_cement)
                .then(|| Finding { severity, ..Finding::of(OfMethod::CementFactors) }),
        );
        found.at_most(OfMethod::BeyondMeasuredLength, Place::Whole, Sums::of(&line.route).length, TRUSTED_LENGTH);
        found.add(missing_nozzle(line));
        let Some(feeder) = Feeder::of(self.limits().regime, line) else { return };
        // The rule turned round: the throughputs for which it holds.
        let throughput = |flow: f64| self.vessel_factor * (3600.0 * flow).sqrt() / 3.6;
        let throughputs = (throughput(VESSEL_FLOWS.0), throughput(VESSEL_FLOWS.1));
        let too_long =
            || Finding::outside(Ranged::VesselLineLength, Sums::of(&line.route).length, (0.0, VESSEL_LINE_LENGTH));
        found.add(Finding::outside(Ranged::VesselThroughput, line.solids_flow, throughputs).or_else(too_long));
        let fed = solution.gas_flow / line.gas.normal_density();
        found.at_least(OfMethod::VesselAirShort, Place::Whole, fed, feeder.normal_flow);
        found.when(self.layer_loss.map(emptying) == Some(Emptying::Poor), OfMethod::VesselEmptiesPoorly);
    }

    fn slip(&self, _velocity: f64) -> f64 {
        1.0
    }

    /// k_p already holds the powder's gain in momentum along the line.
    fn speed_gain(&self) -> f64 {
        0.0
    }

    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::Fluidised,
            regime: Regime::Fluidised(Vessel {
                highest_loading: HIGHEST_LOADING,
                loss: self.vessel_loss,
                supply_loss: self.supply_loss,
                factor: self.vessel_factor,
                highest_pressure: VESSEL_PRESSURE,
                own_factors: self.own_factors,
            }),
            // The vessel's pressure limits the line.
            pressure_loss: f64::INFINITY,
            vacuum_loss: ASSUMED_VACUUM_LIMIT,
            d50: (0.0, 5e-3),
            covers_vacuum: false,
        }
    }
}

/// The vessel that feeds a fluidised pressure line.
#[derive(Clone, Copy, Debug)]
pub struct Feeder {
    /// With its supply pipe.
    pub loss: f64,
    /// The least that it needs. Beyond the rule's range, all that is known is that it needs at least its upper end.
    pub normal_flow: f64,
}

impl Feeder {
    pub fn of(regime: Regime, line: &Line) -> Option<Feeder> {
        let (Regime::Fluidised(vessel), Mode::Pressure) = (regime, line.mode) else { return None };
        let normal_flow = vessel_gas_flow(line.solids_flow, vessel.factor).min(VESSEL_FLOWS.1);
        Some(Feeder { loss: vessel.loss + vessel.supply_loss, normal_flow })
    }
}

/// The first stretch of level pipe that runs too far without a nozzle.
fn missing_nozzle(line: &Line) -> Option<Finding> {
    let mut unaerated = 0.0;
    let row = line.route.iter().position(|row| {
        unaerated = row.run + if row.added_gas > 0.0 { 0.0 } else { unaerated };
        unaerated > NOZZLE_SPACING + 1e-6
    })?;
    Some(Finding::new(OfMethod::NozzlesMissing, unaerated, NOZZLE_SPACING).at(Place::Row(row)))
}

/// How many nozzles a line needs. Its first stretch has the vessel's own air.
pub fn advised_nozzles(line: &Line) -> f64 {
    ((Sums::of(&line.route).run / NOZZLE_SPACING - 1e-9).ceil() - 1.0).max(0.0)
}

/// The normal volume flow that the vessel needs, from Q = C·√V with Q in t/h and V in Nm³/h. Eq. 1, printed.
pub fn vessel_gas_flow(solids_flow: f64, factor: f64) -> f64 {
    (3.6 * solids_flow / factor).powi(2) / 3600.0
}

/// The normal volume flow of each of a design's nozzles: the middle of the paper's range, or less where together they would
/// pass half of the feed's gas, which is the share in the paper's plant. It has three digits in Nm³/h.
pub fn nozzle_flow(feed_gas: f64, count: usize) -> f64 {
    let hourly = 3600.0 * f64::midpoint(NOZZLE_FLOW.0, NOZZLE_FLOW.1).min(0.5 * feed_gas / count as f64);
    let scale = 10f64.powi(2 - hourly.log10().floor() as i32);
    (hourly * scale + 1e-9).floor() / scale / 3600.0
}

/// How well a vessel empties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emptying {
    VeryGood,
    Good,
    Moderate,
    Poor,
}

/// The paper's four classes, by the loss across the fluidising layer. It words the first two alike, and sets the
/// first apart by a throughput above 28 t/h.
pub fn emptying(layer_loss: f64) -> Emptying {
    match layer_loss / AT {
        at if at < 0.25 => Emptying::VeryGood,
        at if at <= 0.4 => Emptying::Good,
        at if at <= 0.6 => Emptying::Moderate,
        _ => Emptying::Poor,
    }
}

/// N = V̇·p₀·ln x, the isothermal work of the gas with which the paper compares conveying methods. V̇ is the flow at p₀.
pub fn isothermal_power(volume_flow: f64, base_pressure: f64, pressure_rise: f64) -> f64 {
    volume_flow * base_pressure * (1.0 + pressure_rise / base_pressure).ln()
}
