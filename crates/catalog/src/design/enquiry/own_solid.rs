//! A solid that no list has. Its size and density say nothing of what it does to a plant.

use vtcalc_model::label::words;
use vtcalc_model::office;
use vtcalc_model::verdict::Check;
use vtcalc_physics::solid::Traits;

use crate::case::Case;
use crate::findings::NEEDS_TEST;
use crate::prelude::*;

vtcalc_model::word_lists!("words.csv": WET WET_ENDS DRIED);

fn is_own(case: &Case) -> bool {
    case.material.is_none() && case.input.given.text("material").and_then(office::find).is_none()
}

pub fn refuse_wet(case: &Case) -> Result<()> {
    let given = case.input.given;
    let name = words(given.text("material").unwrap_or_default());
    let is_wet = name.iter().any(|word| WET.has(word) || WET_ENDS.words().any(|end| word.ends_with(end)));
    let flows_freely = given.has("cohesive") && !case.line.solid.traits.cohesive;
    if !is_own(case) || !is_wet || flows_freely || name.iter().any(|word| DRIED.has(word)) {
        return Ok(());
    }
    let reason = t(
        "By its name the solid is wet or pasty, and our methods hold for dry ones. If it flows freely, set cohesive=false.",
    );
    Err(Error::new(Code::NoSolution, Message::from(NEEDS_TEST).then(reason)).at("material"))
}

pub fn doubt(case: &Case) -> Option<Check> {
    if !is_own(case) {
        None
    } else if !Traits::NAMES.iter().any(|name| case.input.given.has(name)) {
        Some(Check::caution(
            "traits_unknown",
            t("The design takes this solid to be dry and free-flowing, and not to burn, melt or break."),
            t(
                "Ask the customer. Then say yes or no to combustible, cohesive, fragile, abrasive, plastic and hygroscopic.",
            ),
        ))
    } else {
        (case.line.solid.traits.combustible && !case.line.gas.is_inert()).then(|| {
            Check::caution(
                "ignition_unknown",
                t("We do not know how easily this solid ignites. Some dusts, such as sulphur and metals, must not be conveyed in air."),
                t("Ask for its safety data, and convey with nitrogen if in doubt."),
            )
        })
    }
}
