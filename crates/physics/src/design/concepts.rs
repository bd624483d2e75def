//! From an enquiry to a plant: the best design of each concept, and the plainest one that serves. The limits are assumed.

use super::brief::{Brief, Design};
use super::ranking::rank;
use super::size::{Attempt, Candidate, Search, closest, designs};
use crate::findings::{Finding, OfDesign, OfEquipment, Severity};
use crate::line::Line;
use crate::plant::Plant;
use crate::{BAR, NORMAL_TEMPERATURE};

/// A machine that discharges hotter than this gets a cooler: for a solid that melts, gets damp or can burn, and for any other.
const COOLED_FROM: (f64, f64) = (NORMAL_TEMPERATURE + 80.0, NORMAL_TEMPERATURE + 150.0);
/// A refrigerant dryer's dew point, and how far it stays below the line's temperature at least.
const DRYER: (f64, f64) = (NORMAL_TEMPERATURE + 3.0, 10.0);
/// From this throughput and this particle density, a worn valve is reason enough for a vessel.
const WEARS_VALVES: (f64, f64) = (2000.0 / 3600.0, 2000.0);
/// Where the vessel's line would wear its bends instead, the valve must also work against more than this.
const WORTH_WORN_BENDS: f64 = 0.5 * BAR;
/// A less plain plant must save this share of the shaft power, and this much.
pub const WORTH_SAVING: (f64, f64) = (1.0 / 3.0, 10e3);
/// Above this shaft energy per mass, at more than this power, pneumatic conveying is in doubt.
const WASTEFUL: (f64, f64) = (10.0 * 3600.0, 10e3);

/// One concept, ready to be sized.
pub struct Task<'a> {
    pub brief: Brief<'a>,
    pub line: &'a Line,
    pub bores: Vec<f64>,
    pub may_step: bool,
    /// Whether a stepped line is a less plain plant than one without steps, and so must earn its place.
    pub prefers_one_bore: bool,
    /// Whether the cooler, and the dryer, are the design's to choose.
    pub chooses: (bool, bool),
    /// The user has fixed the bore or the gas, and wants to see that plant even if it fails.
    pub is_fixed: bool,
}

/// One plant that could be built.
pub struct Offer {
    pub candidate: Candidate,
    pub plant: Plant,
}

/// Why an offer wins.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Plainest,
    /// No plainer plant has a design.
    FirstThatWorks,
    Clears(Finding),
    SavesPower(f64),
    /// Every plant is in doubt.
    LeastBad,
}

impl Task<'_> {
    /// About how many solver steps it takes.
    pub fn effort(&self) -> usize {
        Search::new(self.brief, self.line, self.bores.clone()).effort(self.may_step)
    }

    /// Its offers, the plainest first. Without any, the attempt that comes closest.
    pub fn offers(&self) -> Result<Vec<Offer>, Option<Box<Attempt>>> {
        let search = Search::new(self.brief, self.line, self.bores.clone());
        let plain = search.plain(false);
        let one_bore = rank(designs(&plain)).first().map(|design| self.offer(&search, design));
        let one_bore = one_bore.filter(|_| self.prefers_one_bore || !self.may_step);
        let can_gain =
            one_bore.as_ref().is_none_or(|offer| offer.faults().next().is_some() || offer.power() > WORTH_SAVING.1);
        let stepped = if self.may_step && can_gain { search.stepped(&plain) } else { vec![] };
        let best = rank(designs(&plain).chain(&stepped)).first().copied();
        let further =
            best.filter(|best| one_bore.is_none() || best.plan.bores.len() > 1).map(|best| self.offer(&search, best));
        let offers: Vec<Offer> = one_bore.into_iter().chain(further).collect();
        if !offers.is_empty() {
            return Ok(offers);
        }
        let plain = if self.is_fixed { search.plain(true) } else { plain };
        let nearest = closest(designs(&plain)).map(|design| (design.plan.bores[0], Ok(design.clone())));
        Err(nearest.or(plain.last().cloned()).map(Box::new))
    }

    /// A design as it stands, though it fails.
    pub fn failing(&self, design: &Design) -> Option<Offer> {
        let offer = self.offer(&Search::new(self.brief, self.line, vec![]), design);
        offer.candidate.appraisal.equipment.is_ok().then_some(offer)
    }

    /// The search has a cooler. Where the machine needs none, the same pipe gets the gas flow that suits its warm gas.
    fn offer(&self, search: &Search, design: &Design) -> Offer {
        let (traits, plant) = (self.line.solid.traits, *search.plant());
        let with = |plant: Plant| Search::new(Brief { plant, ..self.brief }, self.line, vec![]);
        let can_burn = traits.combustible && !self.line.gas.is_inert();
        let hottest = if traits.plastic || traits.hygroscopic || can_burn { COOLED_FROM.0 } else { COOLED_FROM.1 };
        let stays_cool = |candidate: &Candidate| {
            candidate.appraisal.equipment.is_ok_and(|parts| parts.blower.discharge_temperature <= hottest)
        };
        let dew_point = (self.chooses.1
            && plant.cooler
            && traits.hygroscopic
            && plant.feeds_the_line(self.line)
            && plant.blower.relative_humidity > 0.0)
            .then(|| DRYER.0.min(self.line.gas_temperature - DRYER.1));
        let dried = Plant { dryer_dew_point: dew_point.or(plant.dryer_dew_point), ..self.brief.plant };
        let cooled = Offer { candidate: with(dried).candidate(design), plant: Plant { valve: plant.valve, ..dried } };
        if self.chooses.0 && plant.feeds_the_line(self.line) && stays_cool(&cooled.candidate) {
            let search = with(Plant { cooler: false, ..self.brief.plant });
            let warm = search
                .choose_gas(&design.plan, false)
                .ok()
                .filter(|warm| warm.violation == 0.0 || design.violation > 0.0);
            if let Some(candidate) = warm.map(|warm| search.candidate(&warm)).filter(stays_cool) {
                return Offer { candidate, plant: *search.plant() };
            }
        }
        cooled
    }
}

impl Offer {
    pub fn power(&self) -> f64 {
        self.candidate.appraisal.equipment.map_or(f64::INFINITY, |parts| parts.blower.power)
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.candidate.appraisal.findings().chain(&self.candidate.findings)
    }

    /// Its warnings and its attrition.
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.findings().filter(|found| found.severity >= Severity::Warning || found.is_attrition())
    }

    fn warns(&self) -> bool {
        self.findings().any(|found| found.severity >= Severity::Warning)
    }

    /// One of these findings that it does not have.
    fn lacks<'f>(&self, mut theirs: impl Iterator<Item = &'f Finding>) -> Option<Finding> {
        theirs
            .find(|their| !self.findings().any(|own| own.kind.is_like(their.kind) && own.severity >= their.severity))
            .copied()
    }

    /// A fault that it has and a plainer offer has not.
    pub fn gains(&self, plainer: &Offer) -> Option<Finding> {
        plainer.lacks(self.faults())
    }

    /// Why it is worth more than a plainer offer, if it is. `mean_flow` is the duty's throughput.
    fn beats(&self, plainer: &Offer, mean_flow: f64) -> Option<Reason> {
        let is_heavy =
            plainer.candidate.run().line.solid.particle_density.is_some_and(|density| density >= WEARS_VALVES.1);
        let wear = plainer
            .findings()
            .filter(|found| found.is(OfEquipment::ValveWear) && is_heavy && mean_flow >= WEARS_VALVES.0 * (1.0 - 1e-9));
        let saved = plainer.power() - self.power();
        let saves =
            (saved >= WORTH_SAVING.1.max(WORTH_SAVING.0 * plainer.power())).then_some(Reason::SavesPower(saved));
        let is_no_worse = self.gains(plainer).is_none();
        let wears_bends = self.faults().any(|found| found.is_attrition());
        let wear = wear.filter(|found| !wears_bends || found.value > WORTH_WORN_BENDS);
        let gains_no_warning = plainer.lacks(self.faults().filter(|found| !found.is_attrition())).is_none();
        let cleared =
            self.lacks(plainer.faults()).filter(|_| is_no_worse).or(self.lacks(wear).filter(|_| gains_no_warning));
        cleared.map(Reason::Clears).or(saves.filter(|_| is_no_worse))
    }
}

/// Among offers in their order of plainness.
pub fn plainest(offers: &[&Offer], mean_flow: f64) -> (usize, Reason) {
    (1..offers.len()).fold((0, Reason::Plainest), |best, next| {
        offers[next].beats(offers[best.0], mean_flow).map_or(best, |reason| (next, reason))
    })
}

/// The same, unless the duty as a whole is in doubt: then the least bad, and the finding that says so.
pub fn choose(offers: &[&Offer], mean_flow: f64) -> (usize, Reason, Option<Finding>) {
    let (best, reason) = plainest(offers, mean_flow);
    let energy = |offer: &Offer| offer.power() / offer.candidate.run().line.solids_flow;
    let is_wasteful = |offer: &Offer| energy(offer) > WASTEFUL.0 && offer.power() > WASTEFUL.1;
    let all_warn = offers.iter().all(|offer| offer.warns());
    if !all_warn && !is_wasteful(offers[best]) {
        return (best, reason, None);
    }
    let by_merit = |a: &usize, b: &usize| {
        offers[*a].warns().cmp(&offers[*b].warns()).then(offers[*a].power().total_cmp(&offers[*b].power()))
    };
    let least_bad = (0..offers.len()).min_by(by_merit).unwrap_or(best);
    let value = if all_warn { 0.0 } else { energy(offers[best]) };
    (least_bad, Reason::LeastBad, Some(Finding::new(OfDesign::NeedsTest, value, WASTEFUL.0)))
}
