//! The checks of a solved line. Their constants are assumed unless a source is named.

use super::method::{Limits, Method, Regime};
use super::{Flow, GasGiven, Line, Mode, Scheme, Solution, converged, toolbox};
use crate::findings::{Finding, Findings, OfLine, Place};
use crate::gas::{Gas, IDEAL_GAS_TOLERANCE};
use crate::geldart::{self, Group};
use crate::solid::Kind as SolidKind;
use crate::{NORMAL_TEMPERATURE, search};

/// The widest bore that the manual allows, DN200.
const WIDEST_BORE: f64 = 0.215;
/// Pipes of one nominal size differ by this share with their wall and their standard.
const SLIGHT_NARROWING: f64 = 0.03;
/// The trade's dense phase begins at this loading. The manual's example has 24.5.
const HIGHEST_DILUTE_LOADING: f64 = 30.0;

/// Particles can wedge in a bore of less than this many times their d50, or their longest edge.
const BORE_IN_PARTICLES: f64 = 3.0;
const BORE_IN_LARGEST: f64 = 1.5;
/// Long pieces pass a bend freely from this many times their length.
const BORE_FOR_FREE_PIECES: f64 = 3.0;
/// Common plastics soften above this.
const PLASTIC_TEMPERATURE: f64 = NORMAL_TEMPERATURE + 80.0;
/// The limit for surfaces under lignite dust. Cereals have 215 °C.
const IGNITION_TEMPERATURE: f64 = NORMAL_TEMPERATURE + 150.0;
/// A line with hot solids is checked with cold ones too, as it is when it starts.
const HOT_SOLIDS: f64 = NORMAL_TEMPERATURE + 60.0;
pub const COLD_SOLIDS: f64 = NORMAL_TEMPERATURE + 20.0;
/// A toolbox result may differ from the converged one by this share.
const SCHEME_TOLERANCE: f64 = 0.1;

impl Line {
    /// The checks that hold for every method, the gravest first.
    pub fn check(&self, method: &dyn Method, solution: &Solution) -> Vec<Finding> {
        let mut findings = self.check_in_own_scheme(method, solution);
        findings.extend(self.compare_schemes(method, solution));
        if !findings.iter().any(|finding| finding.is_too_slow()) {
            findings.extend(self.cold_start(method, solution));
        }
        findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
        findings
    }

    /// Hot solids make the gas expand, so a line that is fast enough with them may not be without.
    pub fn cold_start(&self, method: &dyn Method, solution: &Solution) -> Option<Finding> {
        if self.solids_temperature <= HOT_SOLIDS {
            return None;
        }
        let cold = Line { solids_temperature: COLD_SOLIDS, ..self.with_gas_flow(solution.gas_flow) };
        let slow = cold
            .solve(method)
            .map(|solved| cold.check_in_own_scheme(method, &solved).into_iter().find(|found| found.is_too_slow()));
        let stalled = Finding::new(OfLine::ColdStart, 0.0, f64::INFINITY);
        slow.map_or(Some(stalled), |slow| {
            slow.map(|slow| Finding::new(OfLine::ColdStart, slow.value, slow.limit).at(slow.place))
        })
    }

    fn compare_schemes(&self, method: &dyn Method, solution: &Solution) -> Option<Finding> {
        if self.scheme == Scheme::Converged {
            return None;
        }
        let same_gas = converged::solve(self, method, solution.gas_flow).map_or(f64::INFINITY, |s| s.losses.total());
        // A user who switches the scheme keeps the given velocity, not the gas flow: neither reading may pass unseen.
        let same_given =
            self.needs_search().then(|| Line { scheme: Scheme::Converged, ..self.clone() }.solve(method).ok());
        let same_given = same_given.flatten().map_or(same_gas, |s| s.losses.total());
        let (value, lower, higher) = (solution.losses.total(), same_gas.min(same_given), same_gas.max(same_given));
        let finding = |kind, limit| Finding::new(kind, value, limit);
        if value < (1.0 - SCHEME_TOLERANCE) * higher {
            Some(finding(OfLine::SchemeReadsLow, higher))
        } else {
            (value > (1.0 + SCHEME_TOLERANCE) * lower).then(|| finding(OfLine::SchemeReadsHigh, lower))
        }
    }

    /// All checks but those that solve the line again, which never limit a design.
    pub fn check_in_own_scheme(&self, method: &dyn Method, solution: &Solution) -> Vec<Finding> {
        let (mut found, limits, start) = (Findings::default(), method.limits(), &solution.start);
        self.check_stretches(method, solution, &mut found);
        self.check_route(&mut found);
        found.at_most(OfLine::LossAboveLimit, Place::Whole, solution.losses.total(), limits.loss(self.mode));
        match limits.regime {
            Regime::Dilute => {
                self.check_end_velocity(solution, &mut found);
                found.at_most(OfLine::LoadingHigh, Place::Feed, start.loading, HIGHEST_DILUTE_LOADING);
            }

            Regime::Fluidised(vessel) => {
                found.at_most(OfLine::FluidisedOverloaded, Place::Feed, start.loading, vessel.highest_loading);
                if self.mode == Mode::Pressure {
                    let under_layer = start.pressure - self.ambient_pressure + vessel.loss;
                    found.at_most(OfLine::VesselPressureHigh, Place::Whole, under_layer, vessel.highest_pressure);
                }
            }
            Regime::Plug { .. } | Regime::Tested(_) => {}
        }
        self.check_scope(&limits, &mut found);
        found.when(self.gas == Gas::Oxygen, OfLine::OxidisingGas);
        if self.solid.traits.combustible && !self.gas.is_inert() {
            let hottest = self.gas_temperature.max(self.solids_temperature);
            found.at_most(OfLine::IgnitionRisk, Place::Whole, hottest, IGNITION_TEMPERATURE);
        }
        let gas_error = self.gas.ideal_gas_error(solution.start_pressure, solution.temperature);
        found.at_most(OfLine::RealGas, Place::Feed, gas_error, IDEAL_GAS_TOLERANCE);
        found.0
    }

    /// The first reason why a method with these limits does not cover the solid or the mode.
    pub fn outside(&self, limits: &Limits) -> Option<Finding> {
        let mut found = Findings::default();
        self.check_scope(limits, &mut found);
        found.0.into_iter().find(|finding| finding.is_outside_method())
    }

    fn check_scope(&self, limits: &Limits, found: &mut Findings) {
        let solid = &self.solid;
        if let Some(d50) = solid.d50 {
            found.at_least(OfLine::SolidTooFine, Place::Whole, d50, limits.d50.0);
            found.at_most(OfLine::SolidTooCoarse, Place::Whole, d50, limits.d50.1);
        }
        let group = || solid.d50.zip(solid.particle_density).map(|(d50, density)| geldart::group(d50, density));
        let misfit = match (limits.regime, solid.kind) {
            (Regime::Plug { .. }, SolidKind::PlasticGranules) => None,
            (Regime::Plug { .. }, SolidKind::Unlisted) => Some(OfLine::GranulesUnconfirmed),
            (Regime::Plug { .. }, _) => Some(OfLine::NoGranules),
            (Regime::Fluidised(vessel), _) => match group() {
                Some(Group::D) if !vessel.own_factors => Some(OfLine::CannotFluidise),
                Some(Group::B | Group::D) => Some(OfLine::HoldsNoAir),
                _ => None,
            },
            _ => None,
        };
        let is_unchecked = match limits.regime {
            Regime::Dilute => solid.d50.is_none() || solid.settling_velocity.or(solid.particle_density).is_none(),
            Regime::Tested(_) => false,
            Regime::Plug { .. } => solid.d50.is_none(),
            Regime::Fluidised(_) => group().is_none(),
        };
        let vacuum = (self.mode == Mode::Vacuum && !limits.covers_vacuum).then_some(OfLine::VacuumNotCovered);
        found.add(
            [misfit, is_unchecked.then_some(OfLine::ParticleUnknown), vacuum].into_iter().flatten().map(Finding::of),
        );
    }

    /// A stretch is a run of rows with one bore and one gas flow. Its gas is slowest at its inlet and fastest at its
    /// outlet. This visits each inlet from the feed on, and returns the highest velocity of all with its place.
    pub fn through_stretches(&self, solution: &Solution, mut at_inlet: impl FnMut(Place, &Flow)) -> (Place, f64) {
        at_inlet(Place::Feed, &solution.start);
        let mut fastest = (self.route.len() - 1, solution.end.velocity);
        let mut downstream = None;
        for row in (1..self.route.len()).filter(|&row| !self.route[row].continues(&self.route[row - 1])) {
            // The toolbox profile leaves out gas friction. Put it back wherever that is the safer reading.
            let (mut inlet, mut outlet) = (solution.rows[row].inlet_pressure, solution.rows[row - 1].outlet_pressure);
            if self.scheme == Scheme::Toolbox {
                let friction = downstream.get_or_insert_with(|| toolbox::gas_friction_downstream(self, solution))[row];
                match self.mode {
                    Mode::Pressure => inlet += friction,
                    Mode::Vacuum => outlet -= solution.losses.gas - friction,
                }
            }
            at_inlet(Place::Row(row), &self.flow(solution, row, inlet));
            let velocity = self.flow(solution, row - 1, outlet).velocity;
            if velocity > fastest.1 {
                fastest = (row - 1, velocity);
            }
        }
        (Place::Row(fastest.0), fastest.1)
    }

    fn check_stretches(&self, method: &dyn Method, solution: &Solution, found: &mut Findings) {
        let (place, velocity) = self.through_stretches(solution, |place, flow| {
            self.check_lowest_velocity(method, solution, place, flow, found)
        });
        if let Regime::Plug { highest, .. } = method.limits().regime {
            let start = solution.start.velocity;
            let (place, velocity) =
                if start > highest * (1.0 + 1e-9) { (Place::Feed, start) } else { (place, velocity) };
            found.at_most(OfLine::PlugTooFast, place, velocity, highest);
        }
        self.check_highest_velocity(place, velocity, found);
        if self.solid.traits.plastic {
            let hottest = self.gas_temperature.max(self.solids_temperature);
            found.at_most(OfLine::PlasticTooHot, Place::Feed, hottest, PLASTIC_TEMPERATURE);
        }
    }

    fn check_route(&self, found: &mut Findings) {
        let mut widest = 0f64;
        for (index, pair) in self.route.windows(2).enumerate() {
            let (before, bore) = (pair[0].total_bore(), pair[1].total_bore());
            widest = widest.max(before);
            if bore < before * (1.0 - 1e-9) {
                let is_slight = bore >= (1.0 - SLIGHT_NARROWING - 1e-9) * widest;
                let kind = if is_slight { OfLine::BoreNarrowsSlightly } else { OfLine::BoreNarrows };
                found.note(kind, Place::Row(index + 1), bore, widest);
            }
        }
        let rows = || self.route.iter().enumerate().map(|(index, row)| (Place::Row(index), row));
        if let Some((place, row)) = rows().find(|(_, row)| row.diameter > WIDEST_BORE * (1.0 + 1e-9)) {
            found.note(OfLine::BoreAboveLimit, place, row.diameter, WIDEST_BORE);
        }
        if let Some((place, row)) = rows().find(|(_, row)| row.branches > 1) {
            found.note(OfLine::SplitsEvenly, place, row.branches.into(), 0.0);
        }
        let least_bore = (BORE_IN_PARTICLES * self.solid.d50.unwrap_or(0.0))
            .max(BORE_IN_LARGEST * self.solid.max_particle.unwrap_or(0.0));
        if let Some((place, row)) = rows().find(|(_, row)| row.diameter < least_bore * (1.0 - 1e-9)) {
            found.note(OfLine::BoreNearParticleSize, place, row.diameter, least_bore);
        } else if let (Some((place, row)), Some(largest)) = (rows().next(), self.solid.max_particle) {
            found.at_least(OfLine::LargePieces, place, row.diameter, BORE_FOR_FREE_PIECES * largest);
        }
        let (flat, steep) = (5f64.to_radians() + 1e-9, 85f64.to_radians() - 1e-9);
        if let Some((place, row)) = rows().find(|(_, row)| (flat..steep).contains(&row.slope.abs())) {
            found.note(OfLine::Slope, place, row.slope, 5f64.to_radians());
        }
        if let Some((place, row)) = rows().find(|(_, row)| row.descent > 0.0) {
            found.note(OfLine::Descent, place, row.descent, 0.0);
        }
    }

    /// The loading at which a vacuum line with this gas flow reaches its method's loss limit, or chokes if that comes
    /// first (assumed rule). `None` if the gas alone gets there.
    pub fn highest_vacuum_loading(&self, method: &dyn Method, gas_flow: f64) -> Option<f64> {
        let mut line = Line { gas_given: GasGiven::MassFlow(gas_flow), ..self.clone() };
        let mut holds = |ln_loading: f64| {
            line.solids_flow = ln_loading.exp() * gas_flow;
            line.solve(method).is_ok_and(|solution| solution.losses.total() <= method.limits().vacuum_loss)
        };
        let (least, most) = (1e-3f64.ln(), 1e4f64.ln());
        holds(least).then(|| search::edge(least, most, holds).exp())
    }
}
