//! For one choice of bores, the gas flow that meets a brief with the least power.

use super::brief::Design;
use super::rounding::rounded;
use crate::findings::{Finding, OfLine};
use crate::line::method::Regime;
use crate::line::{Line, NoSolution};
use crate::{area, search};

/// The search starts from these velocities at the known pressure, for dilute and for dense flow.
const SLOWEST: (f64, f64) = (6.0, 0.5);
/// Neighbouring gas flows of its grid differ by this factor.
const GRID_FACTOR: f64 = 1.2;
/// About how many lines one search solves.
pub const SOLVES: usize = 70;

/// The designs of one choice of bores.
pub struct Choice<'a> {
    pub line: &'a Line,
    pub design_at: &'a dyn Fn(f64) -> Result<Design, NoSolution>,
    /// The least and the most feed gas.
    pub span: (f64, f64),
    /// Where to look first.
    pub guess: f64,
    /// To which share the gas flow is found.
    pub tolerance: f64,
}

/// The span for a line of this bore, and the gas flow of a usual velocity.
pub fn span(line: &Line, regime: Regime, bore: f64) -> ((f64, f64), f64) {
    let per_velocity = |temperature| area(bore) * line.gas.density(line.known_pressure(), temperature);
    let (gas, solids) = (line.gas_temperature, line.solids_temperature);
    let (thin, dense) = (per_velocity(gas.max(solids)), per_velocity(gas.min(solids)));
    let (slowest, usual) = if regime == Regime::Dilute { (SLOWEST.0, 18.0) } else { (SLOWEST.1, 5.0) };
    ((slowest * thin, 1.3 * line.highest_velocities().1.max(slowest) * dense), usual * thin)
}

/// Least violation first, then within the method's loss limit, and then least power.
type Cost = (f64, f64, f64);

fn cost(design: &Result<Design, NoSolution>, heeds_limit: bool) -> Cost {
    design.as_ref().map_or((f64::INFINITY, 0.0, 0.0), |design| {
        let beyond = design.beyond().filter(|finding| heeds_limit && !finding.is(OfLine::BoreAboveLimit));
        (design.violation, beyond.map(Finding::shortfall).sum::<f64>(), design.power)
    })
}

impl Choice<'_> {
    /// Nearly always that is the least gas that is fast enough, which takes few trials to find. Only where a little more
    /// does better is the whole span searched.
    pub fn best(&self) -> Result<Design, NoSolution> {
        let least = self.least_gas();
        let Ok(design) = &least else { return least };
        let (gas_flow, own) = (design.plan.gas_flow, cost(&least, true));
        if design.lack_of_gas() > 1.0 {
            least
        } else if cost(&(self.design_at)(1.04 * gas_flow), true) < own {
            self.searched()
        } else if own.0 > 0.0 {
            least
        } else {
            self.round(gas_flow, own, true)
        }
    }

    /// Where no gas flow is fast enough, the last one tried.
    fn least_gas(&self) -> Result<Design, NoSolution> {
        let (mut gas_flow, mut last) = (self.guess.clamp(self.span.0, self.span.1), Err(NoSolution::EmptyRoute));
        // The highest flow that is too little with its lack, the lowest that is enough, and how the velocity follows the gas.
        let (mut low, mut enough, mut response) = (None::<(f64, f64)>, None::<Design>, 1.0);
        for _ in 0..40 {
            let (design, was_aimed) =
                ((self.design_at)(gas_flow), low.is_some_and(|low| low.1.is_finite()) && enough.is_none());
            let next = match design {
                Ok(design) if design.lack_of_gas() == 1.0 => {
                    enough = Some(design);
                    gas_flow * if was_aimed { 1.0 - self.tolerance } else { 0.8 }
                }
                design => {
                    let lack = design.as_ref().map_or(f64::INFINITY, Design::lack_of_gas);
                    if let Some((before, then)) = low.filter(|low| low.1 < 2.0 && lack < 2.0) {
                        response = (then / lack).ln() / (gas_flow / before).ln();
                        // More gas only raises the pressure.
                        if response < 0.02 && enough.is_none() && gas_flow > 1.02 * before {
                            return design;
                        }
                    }
                    low = Some((gas_flow, lack));
                    last = if design.is_ok() || last.is_err() && gas_flow <= 1.25 * self.guess { design } else { last };
                    let factor =
                        if lack.is_finite() { lack.powf(1.0 / response.clamp(0.2, 1.5)).min(2.0) } else { 1.25 };
                    gas_flow * factor * (1.0 + 0.5 * self.tolerance)
                }
            };
            let (from, to) = (
                low.map_or(self.span.0, |low| low.0),
                enough.as_ref().map_or(self.span.1, |design| design.plan.gas_flow),
            );
            if to <= from * (1.0 + 1.01 * self.tolerance) {
                break;
            }
            gas_flow = match (low, &enough) {
                _ if from < next && next < to => next,
                (Some(_), Some(_)) => (from * to).sqrt(),
                _ => next.clamp(from, to),
            };
        }
        enough.map_or(last, Ok)
    }

    /// The best of the whole span.
    pub fn searched(&self) -> Result<Design, NoSolution> {
        let (low, high) = self.span;
        let grid = (2 + (high / low).log(GRID_FACTOR) as usize, self.tolerance);
        let least =
            |heeds_limit| search::least(low, high, grid, |gas_flow| cost(&(self.design_at)(gas_flow), heeds_limit));
        let within = least(true);
        let heeds_limit = within.1.0 > 0.0 || within.1.1 == 0.0;
        let (gas_flow, cost) = if heeds_limit { within } else { least(false) };
        // Where no flow works at all, the reason is given at a usual velocity.
        self.round(gas_flow, cost, heeds_limit).or_else(|_| (self.design_at)(self.guess))
    }

    /// In Nm³/h, the unit in which it is handed out.
    fn round(&self, gas_flow: f64, (violation, beyond, _): Cost, heeds_limit: bool) -> Result<Design, NoSolution> {
        let (unit, kept) = (self.line.gas.normal_density() / 3600.0, std::cell::Cell::new(None));
        let holds = |flow: f64| {
            let design = (self.design_at)(flow * unit);
            let near = cost(&design, heeds_limit);
            let holds = if violation == 0.0 { near.0 == 0.0 && near.1 <= 1.01 * beyond } else { near.0.is_finite() };
            kept.set(holds.then_some(design));
            holds
        };
        rounded(gas_flow / unit, holds);
        kept.take().unwrap_or_else(|| (self.design_at)(gas_flow))
    }
}
