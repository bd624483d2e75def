//! What the toolbox's route table has besides the route: its marker rows and its columns of results.

use std::sync::LazyLock;

use vtcalc_model::label::fold;
use vtcalc_model::number::{self, Unreadable};
use vtcalc_model::{Code, Error, WordList, t};

use crate::known;

/// A row that is not part of the route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    LineEnd,
    LineStart,
    /// Acceleration, air or back pressure: lines of the toolbox's own calculation.
    Term,
    Sum,
}

static MARKERS: [(Marker, &LazyLock<WordList>); 4] = [
    (Marker::LineEnd, &known::LINE_END),
    (Marker::LineStart, &known::LINE_START),
    (Marker::Term, &known::TERM_ROWS),
    (Marker::Sum, &known::SUM_ROWS),
];

pub fn marker(text: &str) -> Option<Marker> {
    let folded = fold(text);
    MARKERS.iter().find(|(_, names)| names.has(&folded)).map(|entry| entry.0)
}

pub fn is_other_column(heading: &str) -> bool {
    let folded = fold(heading);
    folded.is_empty() || known::OTHER_HEADINGS.has(&folded) || known::OTHER_HEADING_STARTS.starts(&folded)
}

/// Whether no number could be read from a text, or it is a label such as "90° bends".
pub fn is_word(text: &str) -> bool {
    let names_bends = |rest: &str| rest.starts_with('°') && rest.chars().filter(|c| c.is_alphabetic()).count() > 3;
    // "90 deg elbows", "45-Grad-Bögen".
    let spells_angle =
        |rest: &str| (text.starts_with("90") || text.starts_with("45")) && known::BEND_PARTS.occurs_in(&fold(rest));
    number::parse(text, None).map_or_else(
        |reason| reason == Unreadable::NotANumber,
        |parsed| names_bends(parsed.rest) || spells_angle(parsed.rest),
    ) && (!text.contains(|c: char| c.is_ascii_digit()) || !vtcalc_model::pipe::is_named(text))
        && !text.starts_with('#')
}

pub fn ambiguous_in_vacuum() -> Error {
    let message = t(
        "The route opens with an “End of conveying line” row, but the toolbox types a vacuum line from its feed, so its direction is ambiguous. Leave that row out and list the rows from feed to receiver.",
    );
    Error::new(Code::ConflictingFields, message).at("route")
}
