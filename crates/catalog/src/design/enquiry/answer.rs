//! The plant that wins, why it does, and the others beside it.

use vtcalc_model::Value;
use vtcalc_model::message::Say;
use vtcalc_model::verdict::{self, Check, Severity};
use vtcalc_physics::design::concepts::{self, Offer, Reason};

use super::concept::{self, Sized};
use super::own_solid;
use crate::case::result::RANGE;
use crate::case::{Case, Sought, notes};
use crate::design::size::candidate;
use crate::design::{parts, plant};
use crate::equipment::blower;
use crate::findings::{self, NEEDS_TEST};
use crate::lines::{case_fields, case_of};
use crate::{common, prelude::*};

/// The results of the winner's line and of its plant that the answer repeats.
pub const OF_LINE: [&str; 4] = ["start_velocity_m_s", "highest_velocity_m_s", "loading", "total_bar"];
pub const OF_MACHINE: [&str; 5] = ["machine", "motor_kw", "power_kw", "pressure_difference_bar", "intake_flow_m3_h"];

/// The table of equipment asks the supplier to confirm these, so they need no note.
const IN_EQUIPMENT: [&str; 3] = ["filling_assumed", "leakage_assumed", "vessel_cycle_assumed"];

pub fn run(input: Input, context: &Context) -> Result<Outcome> {
    let of_line = case_of(input.given);
    let case = Case::read(Input { given: &of_line, fields: case_fields() }, Sought::BoreAndGas)?;
    if case.line.solid.d50.is_none() && !input.given.has("method") {
        return Err(match input.given.has("bulk_density_kg_m3") {
            true => common::missing_property(input, "d50_mm"),
            false => input
                .missing("material")
                .adding(t("For a solid of your own, give its particle size and its bulk density.")),
        });
    }
    own_solid::refuse_wet(&case)?;
    let kinds = concept::suitable(input, &case.line.solid)?;
    let all = kinds.iter().map(|kind| kind.size(input, context)).collect::<Result<Vec<_>>>()?;
    let any_design = all.iter().any(|sized| sized.concept.may_win && sized.failure.is_none());
    let contenders = all.iter().filter(|sized| sized.concept.may_win && (sized.failure.is_none() || !any_design));
    let (owners, offers): (Vec<&Sized>, Vec<&Offer>) =
        contenders.flat_map(|sized| sized.offers.iter().map(move |offer| (sized, offer))).unzip();
    if offers.is_empty() {
        let reasons = all.iter().filter_map(|sized| Some(sized.failure.clone()?.of(sized.concept.kind.label)));
        return Err(Error::new(Code::NoSolution, Message::from(NEEDS_TEST).then(Message::join(reasons, " ")))
            .at("mass_flow_kg_h"));
    }
    let (index, mut reason, doubt) = match concepts::choose(&offers, case.line.solids_flow) {
        // The findings of a plant that the user has fixed say enough.
        _ if !any_design => (0, Reason::Plainest, None),
        chosen => chosen,
    };
    let (sized, offer) = (owners[index], offers[index]);
    if matches!(reason, Reason::Plainest)
        && (!std::ptr::eq(sized, &raw const all[0])
            || sized.concept.kind.key != "vessel" && offer.candidate.steps().next().is_some())
    {
        reason = Reason::FirstThatWorks;
    }
    let why = words(reason, all.len());

    let (whole, pipe) = (plant_of(sized, offer), candidate::pipe_of(&offer.candidate));
    let Outcome { values, checks: of_plant } = plant::outcome(&whole, true, context)?;
    let mut checks: Vec<Check> = doubt.iter().map(findings::check).collect();
    let remedy = t("Leave the bore or the gas to the design, or accept this plant with its findings.");
    checks.extend(sized.failure.clone().map(|reason| {
        Check::caution(
            "design_rules_missed",
            say!("With the given bore or gas, no plant keeps our rules for a design.").then(reason),
            remedy,
        )
    }));
    checks.extend(
        of_plant
            .into_iter()
            .chain(findings::checks(&offer.candidate.findings))
            .chain(notes::doubts_about_the_name(&case))
            .chain(own_solid::doubt(&case))
            .filter(|check| !IN_EQUIPMENT.contains(&check.code)),
    );
    if checks.iter().any(|check| check.severity >= Severity::Warning) {
        checks.retain(|check| check.code != "design_rules_missed");
    }
    let row = |other: &Sized| {
        of_concept(other, std::ptr::eq(other, sized).then_some((offer, &why)), offer, case.line.solids_flow)
    };
    let own = record! {
        "headline" => headline(&pipe, offer).map(|plant| match doubt { Some(_) => say!("Needs a test. As a first idea, {plant}", plant), None => plant }),
        "concept" => sized.concept.kind.key,
        "reason" => why.clone(),
        "gas_flow_nm3_h" => whole.number("gas_flow_nm3_h"),
        "concepts" => all.iter().map(row).collect::<Result<Vec<_>>>()?,
    };
    let line = values.record("line").map(|line| line.only(|name| OF_LINE.contains(&name) || RANGE.contains(&name)));
    let is_shown = |name: &str| {
        OF_MACHINE.contains(&name) || plant::OF_PARTS.contains(&name) || ["energy_kwh_t", "profile"].contains(&name)
    };
    Ok(Outcome {
        values: own.merged(&pipe).merged(&line.unwrap_or_default()).merged(&values.only(is_shown)).with("case", whole),
        checks,
    })
}

/// The input from which `plant` gives an offer's numbers.
fn plant_of(sized: &Sized, offer: &Offer) -> Record {
    let line = candidate::case_of(&sized.case, offer.plant.cooler, &offer.candidate);
    let mut given = sized.concept.given.only(|name| case_fields().get(name).is_none()).merged(&line);
    if !given.has("feeder") && offer.plant.valve.is_some() {
        given.set("feeder", "rotary_valve");
    }
    let given =
        given.with("cooler", offer.plant.cooler).with("dryer_dew_point_c", offer.plant.dryer_dew_point.map(celsius));
    parts::without_missing_valve(given, offer.plant.valve.is_some())
}

/// The verdict is added once it is known.
fn headline(pipe: &Record, offer: &Offer) -> Option<Message> {
    let (machine, Value::Message(bores)) = (offer.candidate.appraisal.equipment.ok()?.blower, pipe.get("bores")?)
    else {
        return None;
    };
    let parts = [
        Some((**bores).clone()),
        offer.plant.vessel.map(|_| t("Pressure vessel").say()),
        Some(unit::BAR.si(machine.duty.pressure_difference()).digits(2).say()),
        Some(blower::MACHINES[machine.machine as usize].label.say()),
        machine.motor().map(|motor| unit::KW.si(motor.rating).say()),
    ];
    Some(Message::join(parts, " · "))
}

fn words(reason: Reason, concepts: usize) -> Message {
    match reason {
        Reason::Plainest if concepts == 1 => say!("It is the plainest plant of the kind that was asked for."),
        Reason::Plainest => say!("It is the plainest plant, and no other is clearly better."),
        Reason::FirstThatWorks => say!("No plainer plant has a design for this duty."),
        Reason::Clears(finding) => {
            say!("A plainer plant would have this fault: “{fault}”", fault = findings::check(&finding).message)
        }
        Reason::SavesPower(saved) => {
            say!("It takes {power} less at the shaft than the plainer plant.", power = unit::KW.si(saved).digits(2))
        }
        Reason::LeastBad => say!("No plant serves well, and this one takes the least power."),
    }
}

/// One row of the table of concepts. `won` holds its offer and the reason, if it is the winner.
fn of_concept(sized: &Sized, won: Option<(&Offer, &Message)>, winner: &Offer, mean_flow: f64) -> Result<Record> {
    let row = record! {"concept" => sized.concept.kind.key};
    let offers: Vec<&Offer> = sized.offers.iter().filter(|_| sized.failure.is_none()).collect();
    let Some(offer) = won.map(|won| won.0).or_else(|| offers.get(concepts::plainest(&offers, mean_flow).0).copied())
    else {
        return Ok(row.with("status", verdict::NOT_PERMITTED.key).with("note", sized.failure.clone()));
    };
    let Outcome { values, checks } = candidate::line_of(sized.concept.conveying, &sized.case, &offer.candidate)?;
    let fault = offer.gains(winner).as_ref().map(findings::check).map(|check| check.message);
    let note = match won {
        Some((_, why)) => why.clone(),
        None if !sized.concept.may_win => {
            say!("Its constants are assumed, so it is never chosen. With tested ones, ask for it by its method.")
        }
        None => fault
            .or(verdict::gravest(&checks).map(|check| check.message.clone()))
            .unwrap_or(say!("The chosen plant is plainer, or takes far less power.")),
    };
    let of_machine = offer
        .candidate
        .appraisal
        .equipment
        .ok()
        .map(|parts| blower::values(&parts.blower).only(|name| OF_MACHINE.contains(&name)));
    let own = record! {"chosen" => won.is_some(), "status" => verdict::status(&checks), "note" => note, "case" => plant_of(sized, offer)};
    Ok(row
        .merged(&candidate::pipe_of(&offer.candidate).only(|name| name == "bores"))
        .merged(&values.only(|name| OF_LINE.contains(&name)))
        .merged(&of_machine.unwrap_or_default())
        .merged(&own))
}
