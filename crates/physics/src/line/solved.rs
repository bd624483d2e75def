//! A solved line with its method, and all that is found of it.

use super::method::{Grounds, Method, Regime};
use super::{GasGiven, Line, Mode, Row, Scheme, Solution};
use crate::findings::{Finding, Findings, OfDesign, OfLine, OfMethod};

/// A method that needs its friction changed more than fivefold does not describe the flow, or a measurement is wrong.
pub fn implausible_multiplier(multiplier: f64) -> Option<Finding> {
    Finding::beyond(OfMethod::MultiplierImplausible, multiplier, (0.2, 5.0))
}

/// Above a scatter of 15 %, the method does not describe the runs well. Assumed.
pub fn poor_fit(scatter: f64) -> Option<Finding> {
    Finding::beyond(OfDesign::PoorFit, scatter, (0.0, 0.15))
}

#[derive(Clone, Copy)]
pub struct Solved<'a> {
    pub line: &'a Line,
    pub solution: &'a Solution,
    pub method: &'a dyn Method,
}

impl Solved<'_> {
    pub fn regime(self) -> Regime {
        self.method.limits().regime
    }

    /// The line's findings, and then its method's. What the other methods say is [judged](Solved::judge) beside them.
    pub fn findings(self) -> Vec<Finding> {
        let Solved { line, solution, method } = self;
        let mut found = Findings(line.check(method, solution));
        if found.0.iter().any(|finding| finding.is(OfLine::LossAboveLimit)) {
            found.add(self.highest_loading().map(|highest| {
                let kind = OfLine::VacuumOverloaded { solids_flow: highest * solution.gas_flow };
                Finding::new(kind, solution.start.loading, highest)
            }));
        }
        method.check(line, solution, &mut found);
        found.add(implausible_multiplier(line.friction_multiplier));
        found.add(line.fitted.and_then(|fitted| poor_fit(fitted.scatter?)));
        found.add(self.hose_decides());
        let estimated = line.solid.particle_density.filter(|_| line.solid.is_density_estimated);
        found.add(estimated.map(|density| Finding::new(OfLine::ParticleDensityEstimated, density, 0.0)));
        found.add(self.altitude_correction());
        found.0
    }

    pub fn blocks(self) -> bool {
        self.line.check_in_own_scheme(self.method, self.solution).iter().any(Finding::blocks)
    }

    /// Of a vacuum line with this gas flow.
    pub fn highest_loading(self) -> Option<f64> {
        let highest = || self.line.highest_vacuum_loading(self.method, self.solution.gas_flow);
        (self.line.mode == Mode::Vacuum).then(highest)?
    }

    /// Anywhere along the line. A step hides it from the end velocity.
    pub fn highest_velocity(self) -> f64 {
        self.line.through_stretches(self.solution, |_, _| {}).1
    }

    /// What its friction rests on.
    pub fn grounds(self) -> Grounds {
        if self.line.is_fitted() { Grounds::Tested } else { self.method.grounds() }
    }

    /// Where the same line is below its lowest velocity, if it loses what this converged solution does.
    pub fn too_slow_in(self, other: &Solution) -> Option<Finding> {
        let (line, regime, mut found) =
            (Line { scheme: Scheme::Converged, ..self.line.clone() }, self.regime(), Findings::default());
        line.through_stretches(other, |place, flow| {
            let lowest =
                line.velocity_band(regime, flow).map(|band| band.0).or(line.blockage_velocity(regime, other, flow));
            found.at_least(OfDesign::BelowLowestVelocity, place, flow.velocity, lowest.unwrap_or(0.0));
        });
        found.0.into_iter().max_by(|a, b| a.shortfall().total_cmp(&b.shortfall()))
    }

    /// The hose's share is taken at the line's mean friction.
    fn hose_decides(self) -> Option<Finding> {
        let (route, losses) = (&self.line.route, &self.solution.losses);
        let sum = |part: fn(&Row) -> f64| route.iter().map(part).sum::<f64>();
        let hose = Some(sum(|row| row.hose.0 + row.hose.1))
            .filter(|&hose| hose > 0.0 && self.line.is_hose_assumed && !self.line.is_fitted())?;
        let per_length = losses.horizontal / sum(|row| row.level) + losses.gas / sum(|row| row.length + row.extra);
        Finding::beyond(OfLine::HoseDecides, hose * per_length / losses.total(), (0.0, 1.0 / 3.0))
    }

    fn altitude_correction(self) -> Option<Finding> {
        let (given, used) = match self.line.gas_given {
            GasGiven::StartVelocity(given) => (given, self.solution.start.velocity),
            GasGiven::EndVelocity(given) => (given, self.solution.end.velocity),
            GasGiven::MassFlow(_) => return None,
        };
        let is_corrected = self.line.altitude_correction && (used / given - 1.0).abs() > 1e-4;
        is_corrected.then(|| Finding::new(OfLine::AltitudeCorrected, used, given))
    }
}
