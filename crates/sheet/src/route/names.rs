//! What the toolbox's route table has besides the route: its marker rows and its columns of results.

use vtcalc_model::label::fold;
use vtcalc_model::number::{self, Unreadable};
use vtcalc_model::{Code, Error, t};

/// A row that is not part of the route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    LineEnd,
    LineStart,
    /// Acceleration, air or back pressure: lines of the toolbox's own calculation.
    Term,
    Sum,
}

const MARKERS: [(Marker, &[&str]); 4] = [
    (
        Marker::LineEnd,
        &[
            "endofconveyingline",
            "endoftheconveyingline",
            "endofline",
            "foerderleitungsende",
            "leitungsende",
            "endederfoerderleitung",
        ],
    ),
    (
        Marker::LineStart,
        &[
            "startofconveyingline",
            "startoftheconveyingline",
            "beginningofconveyingline",
            "beginningoftheconveyingline",
            "beginofconveyingline",
            "startofline",
            "foerderleitungsanfang",
            "foerderleitungsbeginn",
            "leitungsanfang",
            "anfangderfoerderleitung",
        ],
    ),
    (
        Marker::Term,
        &[
            "acceleration",
            "airpressuredrop",
            "airpressureloss",
            "air",
            "backpressure",
            "counterpressure",
            "beschleunigung",
            "luftdruckverlust",
            "luft",
            "gegendruck",
        ],
    ),
    (Marker::Sum, &["sum", "sums", "total", "totals", "summe", "summen", "gesamt", "gesamtsumme", "insgesamt", "σ"]),
];

/// The starts of headings whose columns hold names or results, not input.
const OTHER_COLUMNS: [&str; 23] = [
    "section",
    "abschnitt",
    "name",
    "note",
    "remark",
    "comment",
    "description",
    "bemerkung",
    "kommentar",
    "beschreibung",
    "bezeichnung",
    "position",
    "local",
    "lokal",
    "controlof",
    "kontrolle",
    "staffel",
    "pipeblockage",
    "blockage",
    "stopf",
    "loadinglimit",
    "beladungsgrenz",
    "grenzbeladung",
];

pub fn marker(text: &str) -> Option<Marker> {
    let folded = fold(text);
    MARKERS.iter().find(|(_, names)| names.contains(&folded.as_str())).map(|entry| entry.0)
}

pub fn is_other_column(heading: &str) -> bool {
    let folded = fold(heading);
    ["", "no", "nr", "pos", "point", "punkt", "node", "knoten", "segment", "from", "to", "von", "nach", "bis"]
        .contains(&folded.as_str())
        || OTHER_COLUMNS.iter().any(|start| folded.starts_with(start))
}

/// Whether no number could be read from a text, or it is a label such as "90° bends".
pub fn is_word(text: &str) -> bool {
    let names_bends = |rest: &str| rest.starts_with('°') && rest.chars().filter(|c| c.is_alphabetic()).count() > 3;
    // "90 deg elbows", "45-Grad-Bögen".
    let spells_angle = |rest: &str| {
        (text.starts_with("90") || text.starts_with("45"))
            && ["bend", "elbow", "ell", "bogen", "boegen", "kruemmer"].iter().any(|word| fold(rest).contains(word))
    };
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
