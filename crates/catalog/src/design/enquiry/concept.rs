//! The kinds of plant that suit an enquiry, each as the input of its own sizing.

use vtcalc_model::field::Prominence;
use vtcalc_physics::design::brief::Brief;
use vtcalc_physics::design::concepts::{Offer, Task};
use vtcalc_physics::design::size::Attempt;
use vtcalc_physics::line::Mode;
use vtcalc_physics::solid::{Kind, Solid};

use crate::case::fields::CONSTANTS;
use crate::case::{Case, GAS_FIELDS, Sought};
use crate::design::parts;
use crate::design::size::reasons;
use crate::equipment::{pipe, vessel};
use crate::lines::{self, Conveying, case_fields, case_of};
use crate::{common, prelude::*};

/// In their order of plainness.
pub const CONCEPTS: [Choice; 4] = [
    Choice::new("blower", t("Dilute flow with a blower")),
    Choice::new("vacuum", t("Dilute flow under vacuum")),
    Choice::new("vessel", t("Pressure vessel and compressor")),
    Choice::new("plug", t("Plug flow")),
];

/// What a design assumes, unless the enquiry says otherwise. Two makers advise the valve's speed.
pub fn assumed() -> Record {
    record! {"scheme" => "converged", "filter" => true, "design_for" => "covered", "max_speed_1_min" => 30.0}
}

/// One kind of plant, with everything but its bore and its gas.
pub struct Concept {
    pub kind: Choice,
    pub conveying: &'static Conveying,
    /// The input of `plant`, and the part of it that is the line's.
    pub given: Record,
    pub of_line: Record,
    /// Plug flow is shown, and never chosen on our assumed constants.
    pub may_win: bool,
}

/// The method that the user has named, or else the first that has all the constants that were given.
fn own_method(given: &Record) -> Option<&'static Conveying> {
    let constants = || {
        given
            .iter()
            .map(|(name, _)| name)
            .filter(|name| case_fields().get(name).is_some_and(|field| field.section == CONSTANTS))
    };
    let has_all = |entry: &&Conveying| {
        constants().all(|name| entry.inputs.get(name).is_some_and(|field| field.prominence != Prominence::Unused))
    };
    Conveying::chosen(given).ok().or_else(|| constants().next().and(lines::all().iter().find(has_all)))
}

/// Those that suit the solid, and whatever the user has fixed.
pub fn suitable(input: Input, solid: &Solid) -> Result<Vec<Concept>> {
    let (given, own) = (input.given, own_method(input.given).map(|entry| entry.method.id));
    let (is_vacuum, wants_vessel) = (common::read_mode(input) == Mode::Vacuum, parts::has_vessel(given));
    let wants_other = !wants_vessel && (given.has("feeder") || input.flag("rotary_valve"));
    let is_dense = matches!(own, Some("plug" | "fluidised"));
    let of_vessel = own.unwrap_or(if solid.fluidises() { "fluidised" } else { "siegel" });
    let has_small_machine = matches!(input.key("machine_kind"), "fan" | "lobe_blower");
    let kinds = [
        (!is_vacuum && !is_dense && !wants_vessel, own.unwrap_or("siegel")),
        (is_vacuum, own.unwrap_or("siegel")),
        (
            !is_vacuum && own != Some("plug") && (wants_vessel || is_dense || !wants_other && !has_small_machine),
            of_vessel,
        ),
        (!is_vacuum && own.map_or(solid.kind == Kind::PlasticGranules, |own| own == "plug"), "plug"),
    ];
    let concept = |(kind, (_, method)): (Choice, (bool, &'static str))| {
        let of_plant = given.only(|name| parts::declared().get(name).is_some());
        let mut given = assumed().merged(&of_plant).with("method", method);
        if kind.key == "vessel" && !wants_other {
            given = record! {"feeder" => vessel::KINDS[0].key, "machine_kind" => "compressor"}.merged(&given);
        }
        // The enquiry's throughput is the mean.
        if parts::has_vessel(&given) {
            let spec = vessel::read_spec(Input { given: &given, fields: parts::declared() }, None)?;
            given.set("mass_flow_kg_h", tidy(input.number("mass_flow_kg_h")? / spec.blowing_share()));
        }
        Ok(Concept {
            kind,
            conveying: Conveying::chosen(&given)?,
            of_line: case_of(&given),
            given,
            may_win: method != "plug" || own.is_some(),
        })
    };
    CONCEPTS.into_iter().zip(kinds).filter(|entry| entry.1.0).map(concept).collect()
}

/// A concept, sized.
pub struct Sized<'a> {
    pub concept: &'a Concept,
    pub case: Case<'a>,
    /// The plainest first.
    pub offers: Vec<Offer>,
    /// Why it has no design. With a given bore or gas, the plant that comes closest is an offer all the same.
    pub failure: Option<Message>,
}

impl Concept {
    pub fn size(&self, input: Input, context: &Context) -> Result<Sized<'_>> {
        let has_gas = GAS_FIELDS.iter().any(|name| self.given.has(name));
        let case = self.conveying.read(&self.of_line, if has_gas { Sought::Bore } else { Sought::BoreAndGas })?;
        let (physics, line) = ((self.conveying.method.build)(&case)?, case.whole());
        let plant = parts::read(Input { given: &self.given, fields: parts::declared() }, &*physics, &case)?;
        let of_route = line.route.iter().all(|row| row.diameter > 0.0).then(|| line.route[0].diameter);
        let bore = input.maybe("diameter_mm").map(|bore| bore / 1000.0).or(of_route);
        let is_dilute = ["blower", "vacuum"].contains(&self.kind.key);
        let task = Task {
            brief: Brief {
                method: &*physics,
                max_loss: input.maybe("max_pressure_bar").map_or(f64::INFINITY, |limit| limit * BAR),
                others: &self.conveying.others(&case),
                plant,
                reserve: input.number("reserve_percent")? / 100.0,
                needs_blower: is_dilute && plant.blower.kind.is_none(),
            },
            line: &line,
            bores: bore.map_or_else(|| pipe::bores(input), |bore| Ok(vec![bore]))?,
            may_step: input.flag("stepped") && line.route.iter().all(|row| row.diameter == 0.0 || row.branches > 1),
            prefers_one_bore: is_dilute,
            chooses: (
                !self.given.has("cooler") && !self.given.has("gas_temperature_c"),
                !self.given.has("dryer_dew_point_c"),
            ),
            is_fixed: has_gas || bore.is_some(),
        };
        context.budget.spend(task.effort())?;
        let (offers, failure) = match task.offers().map_err(|nearest| nearest.map(|boxed| *boxed)) {
            Ok(offers) => (offers, None),
            Err(nearest) => {
                let design =
                    nearest.as_ref().and_then(|attempt: &Attempt| attempt.1.as_ref().ok()).filter(|_| task.is_fixed);
                let reason = nearest
                    .as_ref()
                    .map(|attempt| reasons::against(attempt.1.as_ref(), &case).of(pipe::name_of(attempt.0)));
                (design.and_then(|design| task.failing(design)).into_iter().collect(), Some(reason.unwrap_or_default()))
            }
        };
        Ok(Sized { concept: self, case, offers, failure })
    }
}
