//! What is said of a pipe that is not named exactly.

use crate::message::Say;
use vtcalc_physics::pipes::{self, Pipe, Schedule};

use crate::unit::{INCH, MM, Unit, millimetres};
use crate::verdict::Check;
use crate::{Message, Text, t};

/// The caution for a bare size in inches.
pub fn bore_assumed(label: Text, typed: &str, pipe: &Pipe) -> Check {
    let (bore, inches) = (millimetres(pipe.bore()), pipe.nominal_inches());
    let others = [
        ("Sch 40", Schedule::named("40").and_then(|schedule| schedule.pipe(pipe.nominal))),
        ("OD 16 ga", pipes::tube(inches, 16.0)),
    ];
    let others = others.into_iter().filter_map(|(name, pipe)| {
        let bore = (pipe?.bore() * 1e5).round() / 100.0;
        Some(say!("“{inches} in {name}” for {bore}, ", inches, name, bore = MM.amount(bore).digits(5)))
    });
    let message = say!(
        "{label}: “{typed}” does not say which pipe it is. It is taken as DN{nominal} after EN 10220, with a bore of {bore}.",
        label,
        typed,
        nominal = pipe.nominal as usize,
        bore = MM.amount(bore)
    );
    let remedy = say!(
        "Name the pipe: {others}“{inches} in ID” for exactly that bore, or “DN{nominal}”.",
        others = Message::join(others, ""),
        inches,
        nominal = pipe.nominal as usize
    );
    Check::caution("bore_assumed", message, remedy)
}

/// The note for a bore in mm that was a bare number of inches, and may have been meant as a nominal size.
pub fn bare_inches(bore: f64) -> Option<Check> {
    let inches = MM.convert(bore, INCH).filter(|inches| pipes::nominal_of_inches(*inches).is_some())?;
    let message = say!(
        "In US units, a bore of {inches} is an inner diameter of {bore}, and no nominal size. For a pipe of that size write “{inches} in Sch 40”, and for a tube “{inches} in OD 16 ga”.",
        inches,
        bore = MM.amount(bore)
    );
    Some(Check::note("bore_in_inches", message))
}

/// Like every reason of [`named`], it continues a sentence that opens with the text.
pub fn not_listed() -> Message {
    say!(
        "is not in the pipe table. Give the bore in {unit}, or one of DN {sizes}.",
        unit = MM.asked(),
        sizes = Message::join(pipes::standard().iter().map(|pipe| pipe.nominal as usize), ", ")
    )
}

pub(crate) fn outer_or_nominal(size: f64, wall: f64, unit: Unit, pipe: &Pipe) -> Message {
    // It is for typing in again, so it keeps its unit.
    let wall = Message::join([wall.say(), unit.symbol.say()], " ");
    say!(
        "may give a nominal size or an outer diameter. Write “{size} in OD x {wall}” for a tube. For a pipe write “DN{nominal} x {wall}”, or its schedule, as in “{size} in Sch 10”.",
        size,
        wall,
        nominal = pipe.nominal as usize
    )
}

pub(crate) fn inches_or_millimetres(size: f64, wall: f64) -> Message {
    say!(
        "states no unit, and looks like inches. Write “{size} in OD x {wall} in”, or “{size} x {wall} mm”.",
        size,
        wall
    )
}

pub(crate) const NEEDS_WALL: Text =
    t("needs its wall, as in “4 in OD 16 ga” or “114.3 x 3.6”. Or give the bore, as in “3.87 in ID”.");
pub(crate) const NO_SUCH_WALL: Text =
    t("has a wall that no pipe has. Write the outer diameter and then the wall, as in “114.3 x 3.6”.");
pub(crate) const NO_SUCH_SCHEDULE: Text = t(
    "is not in the table, which has the schedules 5S, 10S, 10, 40 and 80 from ½ to 24 in. Give the bore, as in “4.026 in ID”.",
);
pub(crate) const NO_SUCH_GAUGE: Text =
    t("has a gauge other than 11, 14 and 16. Give the wall, as in “4 in OD x 0.109 in”.");
pub(crate) const TOO_MUCH: Text =
    t("states the bore in more than one way. Give one of “4 in Sch 40”, “4 in OD 16 ga”, “114.3 x 3.6” and “4 in ID”.");
