//! A row of a list of elements, as a row of the route.

use vtcalc_model::language::quoted;
use vtcalc_model::unit::tidy;
use vtcalc_model::{Code, Error, Message, Record, say, t, unit};

use super::cells::{add_bends, add_pipe};
use super::description::{Description, Element};

/// The level pipe that a diverter of up to 30° and of more is worth, from a practising engineer's design table.
const DIVERTER_M: [f64; 2] = [3.0, 6.0];
/// The arc of a bend with a radius of 3 m. A row that is longer holds straight pipe too.
const LONGEST_BEND_M: f64 = 4.8;

pub struct Words<'a> {
    /// Of the column of elements, or else the row's name.
    pub element: Option<&'a str>,
    /// A name need not describe its row.
    pub is_name: bool,
    pub orientation: Option<&'a str>,
    pub count: Option<f64>,
    /// The table has a column that counts bends.
    pub counts_bends: bool,
}

/// Rewrites `row` by what its words say. Returns what had to be guessed.
pub fn apply(row: &mut Record, words: &Words) -> Option<Error> {
    let of = |text: Option<&str>| text.map(|text| Description::beside(text, words.count.is_some())).unwrap_or_default();
    let (said, oriented) = (of(words.element), of(words.orientation));
    let element = said.element.filter(|&element| element != Element::Pipe).or(oriented.element).or(said.element);
    let count = words.count.or(said.count).unwrap_or(1.0);
    let angle = row.number("angle_deg").or(said.degrees).or(oriented.degrees);
    let shown = quoted(words.element.or(words.orientation).unwrap_or_default());
    for name in ["length_m", "horizontal_m", "vertical_m", "hose_m", "equivalent_length_m"] {
        row.set(name, row.number(name).map(|length| tidy(length * count)));
    }
    let length = row.number("length_m");
    let mut guess: Option<Message> = None;
    let is_overruled = said.count.is_some_and(|own| own != count)
        || said.degrees.zip(angle).is_some_and(|(own, angle)| own != angle.abs());
    let mut has_unused = said.has_other_number || oriented.has_other_number || is_overruled;
    let mut slope = oriented.slope.or(said.slope);
    match element {
        Some(Element::Bend) => {
            let is_counted = row.has("bends_90") || row.has("bends_45");
            let counted = row.number("bends_90").or(row.number("bends_45"));
            has_unused |= said.count.zip(counted).is_some_and(|(own, counted)| own != counted);
            if !(is_counted || words.is_name && words.counts_bends) {
                add_bends(row, angle.unwrap_or(90.0), count);
            } else if is_counted && count != 1.0 && said.count.is_none() {
                guess = Some(t("The row counts its bends twice. Keep one count.").into());
            }
            if !row.has("bend_kind") && (row.has("bends_90") || row.has("bends_45")) {
                row.set("bend_kind", said.bend_kind);
            }
            if length.is_some_and(|length| length > LONGEST_BEND_M * count) {
                guess =
                    Some(say!("“{shown}” is too long for a bend alone. Give the pipe and the bend a row each.", shown));
            } else {
                slope = None;
            }
        }
        Some(Element::Diverter) if !row.has("equivalent_length_m") => {
            let is_slight = angle.is_some_and(|angle| angle.abs() <= 30.0);
            row.set("equivalent_length_m", DIVERTER_M[usize::from(!is_slight)] * count);
            guess = angle.is_none().then(|| {
                say!(
                    "A diverter counts as {flat} of pipe up to 30°, and as {sharp} above that. Give its angle or its equivalent length.",
                    flat = unit::M.amount(3.0),
                    sharp = unit::M.amount(6.0)
                )
            });
        }
        Some(Element::Diverter) => {}
        Some(Element::Hose)
            if !row.has("hose_m") && (length.is_some() || row.has("horizontal_m") || row.has("vertical_m")) =>
        {
            if slope.is_some_and(|slope| slope != 0.0) || row.has("vertical_m") || row.has("angle_deg") {
                guess = Some(
                    t("Hose counts only where it lies level. Enter this row as pipe, and its further friction as an equivalent length.").into(),
                );
            } else {
                let length = row.remove("length_m").or_else(|| row.remove("horizontal_m"));
                row.set("hose_m", length);
            }
        }
        _ => {
            let is_inclined = said.inclined || oriented.inclined;
            // "Riser 90°" agrees with its angle, and "down 30°" gives the angle its sign.
            let angle = angle.filter(|_| row.has("angle_deg") || !words.is_name || is_inclined);
            has_unused |= said.degrees.is_some() && angle.is_none();
            let contradicts = slope.zip(angle).is_some_and(|(slope, angle)| slope == 0.0 && angle != 0.0);
            let is_bare = row.iter().all(|(name, _)| name == "diameter_mm");
            let is_unknown = words.orientation.is_some() && oriented.says_nothing()
                || !words.is_name
                    && words.element.is_some()
                    && (said.says_nothing() || is_bare && element.is_none() && slope.is_none());
            let is_machine = matches!(element, Some(Element::Feeder | Element::Receiver));
            if contradicts || length.is_some() && is_inclined && angle.is_none() {
                guess = Some(say!(
                    "The slope of “{shown}” is not clear. Give its angle above level, and a bend a row of its own.",
                    shown
                ));
            } else if is_unknown && (length.is_some() || is_bare)
                || is_machine && !words.is_name && length.is_some() && slope.is_none()
            {
                guess = Some(say!(
                    "“{shown}” is no known element or orientation. Known are pipe, bend, hose and diverter, and horizontal, vertical and down.",
                    shown = if oriented.says_nothing() {
                        words.orientation.map_or_else(|| shown.clone(), quoted)
                    } else {
                        shown.clone()
                    }
                ));
            }
            let is_pipe =
                matches!(element, Some(Element::Pipe | Element::Hose)) || element.is_none() && slope.is_some();
            if is_pipe && !words.is_name && row.iter().all(|(name, _)| matches!(name, "name" | "angle_deg")) {
                guess = Some(say!("“{shown}” has no length. Give one, or remove the row.", shown));
            }
            if let Some(height) = row.number("vertical_m").filter(|_| slope == Some(-90.0)) {
                row.set("vertical_m", -height.abs());
            }
            slope = angle.map(|angle| if slope == Some(-90.0) { -angle.abs() } else { angle }).or(slope);
        }
    }
    let is_plain_name =
        words.is_name && words.orientation.is_none() && said.slope.is_none() && element != Some(Element::Bend);
    if matches!(element, Some(Element::Bend | Element::Diverter)) {
        row.remove("angle_deg");
    }
    if let Some(length) =
        row.number("length_m").filter(|_| !is_plain_name && !row.has("vertical_m") && !row.has("horizontal_m"))
    {
        row.remove("length_m");
        row.remove("angle_deg");
        add_pipe(row, length, slope.unwrap_or(0.0));
    }
    // A name that describes nothing is just a name.
    if has_unused && !(words.is_name && said.says_nothing() && !oriented.has_other_number) {
        let bends = (element == Some(Element::Bend) && !words.counts_bends).then(|| (count, angle.unwrap_or(90.0)));
        row.note_unused_number(words.orientation.filter(|_| oriented.has_other_number).unwrap_or(&shown), bends);
    }
    guess.map(|message| Error::new(Code::InvalidValue, message))
}
