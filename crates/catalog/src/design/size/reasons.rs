//! Why a bore is not the one to build.

use vtcalc_model::message::Say;
use vtcalc_model::unit::{BAR, M_S, MM, NM3_H, Unit};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Message, Text, say, t};
use vtcalc_physics::design::brief::{Bound, Design, Obstacle};
use vtcalc_physics::design::size::Sizing;
use vtcalc_physics::line::NoSolution;

use crate::case::{Case, failures, ways};
use crate::findings::{self, AIR_PIPE};
use crate::gas::air_pipe;

pub fn against(attempt: Result<&Design, &NoSolution>, case: &Case) -> Message {
    match attempt.map(Design::reasons) {
        Err(reason) => failures::no_solution(*reason, &case.line).message.clone(),
        Ok((_, reasons)) if reasons.is_empty() => {
            say!(
                "It fails narrowly: a gas flow that is fast enough, with its reserve, just passes the limit of pressure or velocity."
            )
        }
        Ok((way, reasons)) => {
            let reasons = Message::join(reasons.into_iter().map(words), " ");
            case.ways.get(way).into_iter().fold(reasons, |reasons, name| reasons.of(ways::place(name)))
        }
    }
}

/// With the reasons against the closest bore.
pub fn nothing_passes(sizing: &Sizing, case: &Case) -> Option<Check> {
    let (check, closest) = (findings::check(&sizing.finding?), sizing.closest.as_ref().map(|closest| &closest.design));
    let attempt = closest.map(Ok).or(sizing.rejected.last().map(|widest| widest.1.as_ref()))?;
    let remedy =
        closest.and_then(Design::outside_method).map_or(check.remedy, |outside| findings::check(outside).remedy);
    Some(Check { message: check.message.then(against(attempt, case)), remedy, ..check })
}

fn words(obstacle: Obstacle) -> Message {
    match obstacle {
        Obstacle::Check(finding) => findings::check(&finding).message,
        Obstacle::NoReserve { share, finding } => {
            let outcome =
                finding.map_or(say!("The line has no solution."), |finding| findings::check(&finding).message);
            say!("It has no reserve. With {percent} % less gas: {outcome}", percent = (100.0 * share).round(), outcome)
        }
        Obstacle::OtherMethodFails(_) => {
            say!("By another method that applies, the line is too slow or has no solution.")
        }
        Obstacle::AirPipeChokes => Message::from(air_pipe::CHOKES).of(AIR_PIPE),
        Obstacle::Beyond { what, value, limit } => {
            let fill = |unit: Unit, text: Text| {
                Message::sentence(text, [("value", unit.si(value).say()), ("limit", unit.si(limit).say())])
            };
            match what {
                Bound::Loss => fill(BAR, t("The loss of {value} is above your limit of {limit}.")),
                Bound::LossByOtherMethod => {
                    fill(BAR, t("By another method that applies the loss is {value}, above your limit of {limit}."))
                }
                Bound::Vacuum => fill(
                    BAR,
                    t("With margins it takes {value} of vacuum, and no machine gives more than {limit} here."),
                ),
                Bound::Machine => {
                    fill(BAR, t("With margins it takes {value}, and this kind of machine ends at {limit}."))
                }
                Bound::Bore => fill(
                    MM,
                    t("A bore of {value} is too far from the paper's: a fluidised design has {limit} or more."),
                ),
                Bound::VesselGas => fill(NM3_H, t("The feed has {value}, and the vessel needs at least {limit}.")),
                Bound::StartVelocity => {
                    fill(M_S, t("The line starts at {value}, and a design for this solid at {limit} or more."))
                }
            }
        }
    }
}
