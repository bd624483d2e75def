//! What a design must meet, and how one plan measures up to that.

use super::layout::{Layout, Plan};
use crate::blower::{self, NoMachine};
use crate::findings::{Finding, Kind, OfEquipment, OfLine, Place, shortfall};
use crate::line::method::Regime;
use crate::line::range::{self, Aim, Reading};
use crate::line::{Line, MethodFor, NoSolution, Run, Solution, highest_by};
use crate::methods::fluidised::{self, Feeder};
use crate::plant::{Equipment, LARGE_LEAKAGE, NoPlant, Plant, controls_leakage};

/// A design must run though the valve leaks this share more than was reckoned. Assumed.
const LEAKAGE_DOUBT: f64 = 1.0 / 3.0;
/// A powder starts at this velocity or more: Mills's 10 m/s, with his margin of a fifth.
const SLOWEST_POWDER_DESIGN: f64 = 12.0;
/// The best gas flow often lies right on one limit, which then is no reason to name.
const MARGINAL: f64 = 2e-3;

/// What a design must meet.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub method: &'a dyn MethodFor,
    pub max_loss: f64,
    /// The methods that give the range. Where the blower serves the highest, their loss must stay within the limit too.
    pub others: &'a [Box<dyn MethodFor>],
    pub plant: Plant,
    /// The share of the feed's gas that the line must be able to spare.
    pub reserve: f64,
    /// Whether the machine must be a fan or a lobe blower.
    pub needs_blower: bool,
}

/// What stands between a line and its brief.
#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    Check(Finding),
    /// With a share less gas, the line is too slow or has no solution.
    NoReserve {
        share: f64,
        finding: Option<Finding>,
    },
    Beyond {
        what: Bound,
        value: f64,
        limit: f64,
    },
    /// By another method the line has no solution, or is too slow.
    OtherMethodFails(Option<Finding>),
    AirPipeChokes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Loss,
    LossByOtherMethod,
    Vacuum,
    Machine,
    StartVelocity,
    /// In normal volume flows.
    VesselGas,
    Bore,
}

impl Obstacle {
    fn finding(&self) -> Option<&Finding> {
        match self {
            Obstacle::Check(finding) => Some(finding),
            Obstacle::NoReserve { finding, .. } | Obstacle::OtherMethodFails(finding) => finding.as_ref(),
            Obstacle::Beyond { .. } | Obstacle::AirPipeChokes => None,
        }
    }

    /// Above 0, and at most 1.
    pub fn shortfall(&self) -> f64 {
        match self {
            Obstacle::Beyond { value, limit, .. } => shortfall(*value, *limit),
            _ => self.finding().map_or(1.0, Finding::shortfall),
        }
    }

    /// Whether more gas takes it away.
    fn lacks_gas(&self) -> bool {
        match self {
            Obstacle::Check(finding) => {
                finding.is_too_slow()
                    || finding.is(OfEquipment::LeakageLarge)
                    || matches!(
                        finding.kind,
                        Kind::Line(OfLine::LoadingHigh | OfLine::FluidisedOverloaded | OfLine::ColdStart)
                    )
            }
            Obstacle::NoReserve { .. } | Obstacle::OtherMethodFails(Some(_)) => true,
            Obstacle::Beyond { what, .. } => matches!(what, Bound::StartVelocity | Bound::VesselGas),
            Obstacle::OtherMethodFails(None) | Obstacle::AirPipeChokes => false,
        }
    }

    /// Whether it comes from a trial of the line under other conditions.
    fn is_of_a_trial(&self) -> bool {
        matches!(self, Obstacle::NoReserve { .. } | Obstacle::OtherMethodFails(_))
            || self.finding().is_some_and(|finding| finding.is(OfLine::ColdStart))
    }
}

/// One way, solved and held against a brief.
#[derive(Clone)]
pub struct Way {
    pub run: Run,
    pub obstacles: Vec<Obstacle>,
    /// The method's soft limits that it passes.
    pub beyond: Vec<Finding>,
    /// The share of its gas that it must be able to spare.
    pub spared: f64,
    has_attrition: bool,
    is_too_hot: bool,
    can_jam: bool,
    power: f64,
    shaft_power: f64,
}

impl Way {
    /// One that fails only in a trial is nearer than any that fails as it stands.
    fn violation(&self) -> f64 {
        let own: f64 = self.obstacles.iter().filter(|it| !it.is_of_a_trial()).map(Obstacle::shortfall).sum();
        if own > 0.0 { 100.0 + own } else { self.obstacles.iter().map(Obstacle::shortfall).sum() }
    }
}

/// A plan with all its ways.
#[derive(Clone)]
pub struct Design {
    pub plan: Plan,
    pub ways: Vec<Way>,
    /// Zero without obstacles, and the larger the further the plan is from that.
    pub violation: f64,
    pub has_attrition: bool,
    /// Whether its machine discharges too hot.
    pub is_too_hot: bool,
    pub can_jam: bool,
    /// The isentropic power of the line's gas through line and pressure vessel, drawn at the gas temperature, without
    /// margins. Shaft power jumps where the kind of machine changes, so designs are ranked by this.
    pub power: f64,
    pub shaft_power: f64,
}

impl Design {
    fn of(plan: Plan, ways: Vec<Way>) -> Design {
        let most = |measure: fn(&Way) -> f64| ways.iter().map(measure).fold(0.0, f64::max);
        Design {
            violation: most(Way::violation),
            has_attrition: ways.iter().any(|way| way.has_attrition),
            is_too_hot: ways.iter().any(|way| way.is_too_hot),
            can_jam: ways.iter().any(|way| way.can_jam),
            power: most(|way| way.power),
            shaft_power: most(|way| way.shaft_power),
            plan,
            ways,
        }
    }

    pub fn widest_bore(&self) -> f64 {
        self.plan.bores[self.plan.bores.len() - 1]
    }

    pub fn highest_velocity(&self) -> f64 {
        self.ways.iter().map(|way| way.run.solved().highest_velocity()).fold(0.0, f64::max)
    }

    pub fn beyond(&self) -> impl Iterator<Item = &Finding> {
        self.ways.iter().flat_map(|way| &way.beyond)
    }

    /// By about which factor its velocities are too low. 1 if it has gas enough.
    pub(super) fn lack_of_gas(&self) -> f64 {
        let obstacles = self.ways.iter().flat_map(|way| &way.obstacles).filter(|obstacle| obstacle.lacks_gas());
        obstacles.map(|obstacle| 1.0 / (1.0 - obstacle.shortfall()).max(0.5)).fold(1.0, f64::max)
    }

    /// Whether the gas is too slow behind a step to this bore. No place for a step mends the end velocity.
    pub(super) fn is_too_slow_in(&self, bore: f64) -> bool {
        self.ways.iter().any(|way| {
            let slow = way.obstacles.iter().filter(|obstacle| obstacle.lacks_gas()).filter_map(Obstacle::finding);
            let mut places = slow.filter(|found| !found.is(OfLine::FineEndVelocityLow)).map(|found| found.place);
            places.any(|place| matches!(place, Place::Row(row) if way.run.line.route[row].diameter == bore))
        })
    }

    /// The way that fails most, and the two weightiest reasons why it is not the one to build. None at all if it fails
    /// narrowly.
    pub fn reasons(&self) -> (usize, Vec<Obstacle>) {
        let worst = highest_by(&self.ways, |way| way.violation() + 1e-9 * way.beyond.len() as f64);
        let Way { obstacles, beyond, .. } = &self.ways[worst];
        let mut reasons: Vec<Obstacle> = obstacles.iter().copied().filter(|it| it.shortfall() > MARGINAL).collect();
        if !obstacles.iter().all(Obstacle::is_of_a_trial) {
            reasons.retain(|obstacle| !obstacle.is_of_a_trial());
        }
        reasons.sort_by(|a, b| b.shortfall().total_cmp(&a.shortfall()));
        reasons.extend(beyond.iter().copied().filter(|_| obstacles.is_empty()).map(Obstacle::Check));
        reasons.truncate(2);
        (worst, reasons)
    }

    /// What no bore or gas flow can mend.
    pub fn outside_method(&self) -> Option<&Finding> {
        self.ways[0].obstacles.iter().filter_map(Obstacle::finding).find(|finding| finding.is_outside_method())
    }
}

impl Brief<'_> {
    pub(super) fn judge(&self, layout: &Layout, plan: Plan) -> Result<Design, NoSolution> {
        let line = layout.lay(&plan);
        let ways = match line.way_count() {
            1 => vec![self.judge_way(line)?],
            count => (0..count).map(|way| self.judge_way(line.way(way))).collect::<Result<_, _>>()?,
        };
        Ok(Design::of(plan, ways))
    }

    fn judge_way(&self, line: Line) -> Result<Way, NoSolution> {
        let intake_temperature = line.gas_temperature;
        let run = self.plant.solve(self.method, line)?;
        let (Run { line, solution, method }, regime) = (&run, run.solved().regime());
        let findings = line.check_in_own_scheme(&**method, solution);
        let (beyond, hard): (Vec<Finding>, Vec<Finding>) =
            findings.iter().filter(|finding| finding.stops_a_design()).partition(|finding| finding.is_soft());
        let readings = match self.plant.aim {
            Aim::Own => vec![],
            _ => range::readings(line, solution.gas_flow, range::is_dilute(regime, &findings), self.others),
        };
        let equipment = self.plant.equip(line, solution, &readings);
        let leakage = equipment.as_ref().map_or(0.0, Equipment::leakage);
        let spared = self.reserve.max(LEAKAGE_DOUBT * leakage / solution.gas_flow).min(0.9);

        let mut obstacles = self.bounds(regime, line, solution, &equipment);
        obstacles.extend(hard.into_iter().map(Obstacle::Check));
        obstacles.extend(self.with_less_gas(line, spared, solution.gas_flow));
        obstacles.extend(line.cold_start(&**method, solution).map(Obstacle::Check));
        obstacles.extend(readings.iter().filter_map(|reading| self.by_other_method(&run, reading)));

        let ratio =
            (solution.start_pressure + self.plant.feeder_loss) / solution.end_pressure.min(line.ambient_pressure);
        let power = blower::isentropic_power(line.gas, solution.total_gas_flow(), intake_temperature, ratio);
        let machine = equipment.ok().map(|equipment| equipment.blower);
        Ok(Way {
            obstacles,
            beyond,
            spared,
            has_attrition: findings.iter().any(Finding::is_attrition),
            is_too_hot: machine.is_some_and(|machine| machine.discharge_temperature > machine.hottest_discharge()),
            can_jam: findings.iter().any(|finding| finding.is(OfLine::LargePieces)),
            power,
            shaft_power: machine.map_or(power, |machine| machine.power),
            run,
        })
    }

    /// What the brief asks beyond the line's own checks.
    fn bounds(
        &self,
        regime: Regime,
        line: &Line,
        solution: &Solution,
        equipment: &Result<Equipment, NoPlant>,
    ) -> Vec<Obstacle> {
        let at_most = |what, value: f64, limit: f64| (value > limit).then_some(Obstacle::Beyond { what, value, limit });
        let at_least =
            |what, value: f64, limit: f64| (value < limit).then_some(Obstacle::Beyond { what, value, limit });
        let (slowest, narrowest) = match regime {
            Regime::Fluidised(_) => (fluidised::DESIGN_VELOCITY, fluidised::DESIGN_BORE),
            Regime::Dilute if line.solid.pickup_velocity.is_none() => {
                (SLOWEST_POWDER_DESIGN * (1.0 - line.coarseness()), 0.0)
            }
            _ => (0.0, 0.0),
        };
        let (normal, gas) = (line.gas.normal_density(), solution.total_gas_flow());
        let of_vessel = Feeder::of(regime, line).map_or(0.0, |feeder| feeder.normal_flow);
        let of_plant = match equipment {
            Ok(equipment) => {
                let (machine, leakage, wanted) =
                    (&equipment.blower, equipment.leakage(), equipment.blower.duty.pressure_difference());
                let leaks = Finding::new(OfEquipment::LeakageLarge, leakage / normal, LARGE_LEAKAGE * gas / normal);
                let highest = if self.needs_blower { machine.duty.lobe_limit() } else { machine.highest_difference() };
                [
                    (leaks.value > leaks.limit && !controls_leakage(regime)).then_some(Obstacle::Check(leaks)),
                    at_most(Bound::Machine, wanted, highest).or(at_most(
                        Bound::Vacuum,
                        wanted,
                        machine.pressure_difference,
                    )),
                ]
            }
            Err(NoPlant::Blower(NoMachine::VacuumTooDeep { needed, deepest })) => {
                [at_most(Bound::Vacuum, self.plant.blower.with_margins(*needed), *deepest), None]
            }
            Err(NoPlant::AirPipeChokes) => [Some(Obstacle::AirPipeChokes), None],
            Err(_) => [None, None],
        };
        let own = [
            at_most(Bound::Loss, solution.losses.total(), self.max_loss),
            at_least(Bound::StartVelocity, solution.start.velocity, slowest),
            at_least(Bound::Bore, solution.start.diameter, narrowest),
            at_least(Bound::VesselGas, solution.gas_flow / normal, of_vessel),
        ];
        own.into_iter().chain(of_plant).flatten().collect()
    }

    fn by_other_method(&self, run: &Run, reading: &Reading) -> Option<Obstacle> {
        let Some(other) = &reading.solution else { return Some(Obstacle::OtherMethodFails(None)) };
        let (value, limit) = (other.losses.total(), self.max_loss);
        if self.plant.aim == Aim::Highest && value > limit {
            return Some(Obstacle::Beyond { what: Bound::LossByOtherMethod, value, limit });
        }
        let slow =
            (self.plant.aim == Aim::Covered || reading.blocks).then(|| run.solved().too_slow_in(other)).flatten();
        (reading.blocks || slow.is_some()).then_some(Obstacle::OtherMethodFails(slow))
    }

    /// A coarse solid's advised velocity holds a margin, which the reserve may use up: it is not to be counted twice.
    fn with_less_gas(&self, line: &Line, share: f64, gas_flow: f64) -> Vec<Obstacle> {
        let Ok(less) = Run::of(self.method, line.with_gas_flow((1.0 - share) * gas_flow)) else {
            return vec![Obstacle::NoReserve { share, finding: None }];
        };
        let findings =
            less.line.check_in_own_scheme(&*less.method, &less.solution).into_iter().filter(Finding::is_too_slow);
        let kept = |found: Finding| match found.is(OfLine::BelowAdvisedVelocity) {
            true => Finding { limit: found.limit * (1.0 - line.coarseness() / 6.0), ..found },
            false => found,
        };
        let slow = findings.map(kept).filter(|found| found.value < found.limit || found.blocks());
        slow.map(|slow| Obstacle::NoReserve { share, finding: Some(slow) }).collect()
    }
}
