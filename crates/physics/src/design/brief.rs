//! For one bore, the gas flow that meets a brief with the least power, and among the bores the one to build.

use std::sync::Arc;

use super::rounding::rounded;
use crate::blower::{self, NoMachine};
use crate::findings::{Finding, Kind, OfEquipment, OfLine, shortfall};
use crate::line::method::{Method, Regime};
use crate::line::range::{self, Reading};
use crate::line::{Line, MethodFor, NoSolution, Solution, Solved};
use crate::methods::fluidised::{self, Feeder};
use crate::plant::{Equipment, LARGE_LEAKAGE, NoPlant, Plant, controls_leakage};
use crate::{area, search};

/// The search starts from these velocities at the known pressure, for dilute and for dense flow.
const SLOWEST: (f64, f64) = (6.0, 0.5);
/// Neighbouring gas flows of its grid differ by this factor.
const GRID_FACTOR: f64 = 1.2;
/// About how many lines one search solves.
pub const SOLVES: usize = 70;
/// A design must run though the valve leaks this share more than was reckoned. Assumed.
const LEAKAGE_DOUBT: f64 = 1.0 / 3.0;
/// Power is often nearly flat over the bore. Within this share of the least, the narrowest pipe wins. Assumed.
const NEARLY_LEAST: f64 = 0.1;
/// A bore in which long pieces cannot jam is worth this share more power. Assumed.
const WORTH_NO_JAM: f64 = 0.25;

/// The best gas flow often lies right on one limit, which then is no reason to name.
const MARGINAL: f64 = 2e-3;

/// What a design must meet.
pub struct Brief<'a> {
    pub method: &'a dyn MethodFor,
    pub max_loss: f64,
    /// The methods that give the range. Where the blower serves the highest, their loss must stay within the limit too.
    pub others: &'a [Box<dyn MethodFor>],
    pub plant: Plant,
    /// The share of the feed's gas that the line must be able to spare.
    pub reserve: f64,
    /// Whether the user chose the highest velocity.
    pub has_own_max_velocity: bool,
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
    /// By another method the line blocks or has no solution.
    OtherMethodFails,
    AirPipeChokes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Loss,
    LossByOtherMethod,
    Vacuum,
    StartVelocity,
    /// In normal volume flows.
    VesselGas,
    Bore,
}

impl Obstacle {
    /// Above 0, and at most 1.
    pub fn shortfall(&self) -> f64 {
        match self {
            Obstacle::Check(finding) | Obstacle::NoReserve { finding: Some(finding), .. } => finding.shortfall(),
            Obstacle::Beyond { value, limit, .. } => shortfall(*value, *limit),
            _ => 1.0,
        }
    }
}

/// A line, solved and held against a brief.
#[derive(Clone)]
pub struct Design {
    /// With the gas flow as its given.
    pub line: Line,
    pub solution: Solution,
    pub method: Arc<dyn Method>,
    pub obstacles: Vec<Obstacle>,
    /// Zero without obstacles, and the larger the further the line is from that.
    pub violation: f64,
    /// The method's soft limits that it passes.
    pub beyond: Vec<Finding>,
    /// How many findings it has that a wider bore may clear, but that do not stop it.
    pub blemishes: usize,
    pub can_jam: bool,
    /// The isentropic power of the line's gas through line and pressure vessel, drawn at the gas temperature, without
    /// margins. Shaft power jumps where the kind of machine changes, so designs are ranked by this.
    pub power: f64,
}

impl Design {
    pub fn solved(&self) -> Solved<'_> {
        Solved { line: &self.line, solution: &self.solution, method: &*self.method }
    }

    /// The two weightiest reasons why it is not the one to build. None at all if it fails narrowly.
    pub fn reasons(&self) -> Vec<Obstacle> {
        let mut reasons: Vec<Obstacle> =
            self.obstacles.iter().copied().filter(|obstacle| obstacle.shortfall() > MARGINAL).collect();
        reasons.sort_by(|a, b| b.shortfall().total_cmp(&a.shortfall()));
        reasons.extend(self.beyond.iter().copied().filter(|_| self.obstacles.is_empty()).map(Obstacle::Check));
        reasons.truncate(2);
        reasons
    }

    /// What no bore or gas flow can mend.
    pub fn outside_method(&self) -> Option<&Finding> {
        self.obstacles.iter().find_map(|obstacle| match obstacle {
            Obstacle::Check(finding) if finding.is_outside_method() => Some(finding),
            _ => None,
        })
    }
}

impl Brief<'_> {
    pub(super) fn judge(&self, mut line: Line) -> Result<Design, NoSolution> {
        let intake_temperature = line.gas_temperature;
        let (solution, method) = self.plant.solve(self.method, &mut line)?;
        let (findings, regime) = (line.check_in_own_scheme(&*method, &solution), method.limits().regime);
        let (beyond, hard): (Vec<Finding>, Vec<Finding>) =
            findings.iter().filter(|finding| finding.stops_a_design()).partition(|finding| finding.is_soft());
        let readings = self.readings(&line, &solution, range::is_dilute(regime, &findings));
        let equipment = self.plant.equip(&line, range::highest(&solution, &readings));
        let mut obstacles = self.bounds(regime, &line, &solution, &equipment);
        obstacles.extend(hard.into_iter().map(Obstacle::Check));
        // The dearer trials come only where they decide. A line that gets that far is nearer than any that does not.
        let mut violation = if obstacles.is_empty() { 0.0 } else { 100.0 };
        if obstacles.is_empty() {
            let share = self.share_to_spare(&solution, &equipment);
            match self.too_slow(&line, (1.0 - share) * solution.gas_flow) {
                Ok(slow) => {
                    obstacles.extend(slow.into_iter().map(|slow| Obstacle::NoReserve { share, finding: Some(slow) }))
                }
                Err(_) => obstacles.push(Obstacle::NoReserve { share, finding: None }),
            }
            obstacles.extend(readings.iter().filter_map(|reading| self.by_other_method(reading)));
        }
        violation += obstacles.iter().map(Obstacle::shortfall).sum::<f64>();
        let ratio =
            (solution.start_pressure + self.plant.feeder_loss) / solution.end_pressure.min(line.ambient_pressure);
        let power = blower::isentropic_power(line.gas, solution.total_gas_flow(), intake_temperature, ratio);
        let is_blemish =
            |finding: &&Finding| matches!(finding.kind, Kind::Line(OfLine::PlasticAttrition | OfLine::Abrasion));
        let is_hot = equipment
            .is_ok_and(|equipment| equipment.blower.discharge_temperature > equipment.blower.hottest_discharge());
        let blemishes = findings.iter().filter(is_blemish).count() + usize::from(is_hot);
        let can_jam = findings.iter().any(|finding| finding.is(OfLine::LargePieces));
        Ok(Design { line, solution, method, obstacles, violation, beyond, blemishes, can_jam, power })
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
        let (slowest, narrowest) = if let Regime::Fluidised(_) = regime {
            (fluidised::DESIGN_VELOCITY, fluidised::DESIGN_BORE)
        } else {
            (0.0, 0.0)
        };
        let (normal, gas) = (line.gas.normal_density(), solution.total_gas_flow());
        let leakage = equipment.as_ref().map_or(0.0, Equipment::leakage);
        let of_vessel = Feeder::of(regime, line).map_or(0.0, |feeder| feeder.normal_flow);
        let of_plant = match equipment {
            Ok(equipment) => [
                (leakage > LARGE_LEAKAGE * gas && !controls_leakage(regime)).then(|| {
                    Obstacle::Check(Finding::new(
                        OfEquipment::LeakageLarge,
                        leakage / normal,
                        LARGE_LEAKAGE * gas / normal,
                    ))
                }),
                at_most(
                    Bound::Vacuum,
                    equipment.blower.duty.pressure_difference(),
                    equipment.blower.pressure_difference,
                ),
            ],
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

    fn readings(&self, line: &Line, solution: &Solution, is_dilute: bool) -> Vec<Reading> {
        if self.plant.serves_highest {
            range::readings(line, solution.gas_flow, is_dilute, self.others)
        } else {
            vec![]
        }
    }

    fn by_other_method(&self, reading: &Reading) -> Option<Obstacle> {
        match reading.loss() {
            Some(value) if value > self.max_loss => {
                Some(Obstacle::Beyond { what: Bound::LossByOtherMethod, value, limit: self.max_loss })
            }
            Some(_) if !reading.blocks => None,
            _ => Some(Obstacle::OtherMethodFails),
        }
    }

    /// The reserve, or a third of the valve's leakage if that is more.
    pub fn share_to_spare(&self, solution: &Solution, equipment: &Result<Equipment, NoPlant>) -> f64 {
        let leakage = equipment.as_ref().map_or(0.0, Equipment::leakage);
        self.reserve.max(LEAKAGE_DOUBT * leakage / solution.gas_flow).min(0.9)
    }

    fn too_slow(&self, line: &Line, gas_flow: f64) -> Result<Vec<Finding>, NoSolution> {
        let line = line.with_gas_flow(gas_flow);
        let (solution, method) = self.method.solve(&line)?;
        Ok(line.check_in_own_scheme(&*method, &solution).into_iter().filter(|found| found.is_too_slow()).collect())
    }

    /// Where a line is too slow once it has spent its reserve.
    pub(super) fn too_slow_with_less_gas(&self, line: &Line) -> Result<Vec<Finding>, NoSolution> {
        let mut line = line.clone();
        let (solution, _) = self.plant.solve(self.method, &mut line)?;
        let readings = self.readings(&line, &solution, self.method.scope().regime == Regime::Dilute);
        let share = self.share_to_spare(&solution, &self.plant.equip(&line, range::highest(&solution, &readings)));
        self.too_slow(&line, (1.0 - share) * solution.gas_flow)
    }
}

/// Keeps the bores of `line`, and chooses its gas flow.
pub fn choose_gas_flow(brief: &Brief, line: &Line) -> Result<Design, NoSolution> {
    let diameter = line.route.first().ok_or(NoSolution::EmptyRoute)?.diameter;
    let per_velocity = |temperature| area(diameter) * line.gas.density(line.known_pressure(), temperature);
    let (cold, hot) =
        (line.gas_temperature.min(line.solids_temperature), line.gas_temperature.max(line.solids_temperature));
    let slowest = if brief.method.scope().regime == Regime::Dilute { SLOWEST.0 } else { SLOWEST.1 };
    let span = (slowest * per_velocity(hot), 1.3 * line.max_velocity.max(slowest) * per_velocity(cold));
    let points = 2 + (span.1 / span.0).log(GRID_FACTOR) as usize;
    // Where no flow works at all, the reason is given at a usual velocity.
    best_of(span, points, line, |gas_flow| brief.judge(line.with_gas_flow(gas_flow)))
        .or_else(|_| brief.judge(line.with_gas_flow(20.0 * per_velocity(cold))))
}

/// The design of least violation, then within the method's loss limit if any is, and then of least power.
pub(super) fn best_of(
    span: (f64, f64),
    points: usize,
    line: &Line,
    design_at: impl Fn(f64) -> Result<Design, NoSolution>,
) -> Result<Design, NoSolution> {
    let cost = |gas_flow, heeds_limit: bool| {
        design_at(gas_flow).map_or((f64::INFINITY, 0.0, 0.0), |design| {
            let beyond = design.beyond.iter().filter(|finding| heeds_limit && !finding.is(OfLine::BoreAboveLimit));
            (design.violation, beyond.map(Finding::shortfall).sum::<f64>(), design.power)
        })
    };
    let least = |heeds_limit| search::least(span.0, span.1, (points, 2e-4), |gas_flow| cost(gas_flow, heeds_limit));
    let within = least(true);
    let heeds_limit = within.1.0 > 0.0 || within.1.1 == 0.0;
    let (gas_flow, (violation, beyond, _)) = if heeds_limit { within } else { least(false) };
    // Rounded in Nm³/h, the unit in which it is handed out.
    let unit = line.gas.normal_density() / 3600.0;
    let holds = |flow: f64| {
        let near = cost(flow * unit, heeds_limit);
        if violation == 0.0 { near.0 == 0.0 && near.1 <= beyond } else { near.0.is_finite() }
    };
    design_at(unit * rounded(gas_flow / unit, holds))
}

/// The designs that meet their brief, the one to build first and then by power.
///
/// Those within the method's limits shut out the others. Among those of nearly the least power, the narrowest with the
/// fewest blemishes wins. Beyond the limits the narrowest wins outright, since by power alone a far too wide pipe would.
pub fn rank<'a>(designs: impl IntoIterator<Item = &'a Design>) -> Vec<&'a Design> {
    let mut passing: Vec<&Design> = designs.into_iter().filter(|design| design.violation == 0.0).collect();
    let any_within = passing.iter().any(|design| design.beyond.is_empty());
    passing.retain(|design| !any_within || design.beyond.is_empty());
    passing.sort_by(|a, b| a.power.total_cmp(&b.power));
    let least = passing.first().map_or(0.0, |design| design.power);
    let free = passing.iter().find(|design| !design.can_jam && design.power <= (1.0 + WORTH_NO_JAM) * least);
    let highest = (1.0 + NEARLY_LEAST) * free.map_or(least, |design| design.power);
    let near = passing.partition_point(|design| !any_within || design.power <= highest);
    // A stepped line is as wide as its last bore.
    let merit =
        |design: &Design| (any_within.then_some((design.can_jam, design.blemishes)), design.solution.end.diameter);
    if let Some(narrowest) =
        (0..near).reduce(|best, next| if merit(passing[next]) < merit(passing[best]) { next } else { best })
    {
        passing[..=narrowest].rotate_right(1);
    }
    passing
}
