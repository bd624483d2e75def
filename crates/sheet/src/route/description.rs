//! What the words of a row say: "Rohr senkrecht", "2 x bend 45°, short radius", "V".

use std::sync::LazyLock;

use vtcalc_model::WordList;
use vtcalc_model::label::words;

use super::numbers::Numbers;
use crate::known;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Pipe,
    Bend,
    Hose,
    Diverter,
    /// A machine at which a line starts.
    Feeder,
    /// A vessel or a separator. It mostly ends a line, but a line may start under one.
    Receiver,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Description {
    pub element: Option<Element>,
    /// 0 for level, 90 for up and −90 for down.
    pub slope: Option<f64>,
    pub inclined: bool,
    pub degrees: Option<f64>,
    pub count: Option<f64>,
    /// Whether it holds a number that is neither.
    pub has_other_number: bool,
    pub bend_kind: Option<&'static str>,
}

/// A word matches a short stem whole, and a stem of five letters or more anywhere, as in German compounds.
fn has(words: &[String], stems: &WordList) -> bool {
    stems.words().any(|stem| words.iter().any(|word| if stem.len() < 5 { word == stem } else { word.contains(stem) }))
}

/// The first that matches counts: a "pipe bend" is a bend.
static ELEMENTS: [(Element, &LazyLock<WordList>); 6] = [
    (Element::Diverter, &known::DIVERTER),
    (Element::Bend, &known::BEND),
    (Element::Hose, &known::HOSE),
    (Element::Feeder, &known::FEEDER),
    (Element::Receiver, &known::RECEIVER),
    (Element::Pipe, &known::PIPE),
];

impl Description {
    pub fn of(text: &str) -> Description {
        Description::beside(text, false)
    }

    pub fn says_nothing(self) -> bool {
        Description { has_other_number: false, ..self } == Description::default()
    }

    /// Beside a column that counts them, "90 elbows" names their angle.
    pub(super) fn beside(text: &str, is_counted: bool) -> Description {
        let words = words(text);
        let alone = |letters: &WordList| words.len() == 1 && has(&words, letters);
        let down = has(&words, &known::DOWN) || text.contains('↓') || alone(&known::DOWN_ALONE);
        let up = has(&words, &known::UP) || text.contains('↑') || alone(&known::UP_ALONE);
        let upright = has(&words, &known::UPRIGHT) || alone(&known::UPRIGHT_ALONE);
        let level = has(&words, &known::LEVEL) || text.contains('→') || alone(&known::LEVEL_ALONE);
        let slope = match (level, down, up || upright) {
            (true, false, false) => Some(0.0),
            (false, true, _) => Some(-90.0),
            (false, false, true) => Some(90.0),
            _ => None,
        };
        let element = ELEMENTS.iter().find(|entry| has(&words, entry.1)).map(|entry| entry.0);
        let kinds = [("blind_tee", &known::BLIND_TEE), ("short", &known::SHORT_BEND)];
        let Numbers { degrees, count, has_other } =
            Numbers::of(text, element == Some(Element::Bend), element == Some(Element::Diverter), is_counted);
        Description {
            element,
            slope,
            inclined: has(&words, &known::INCLINED) || level && (up || upright || down),
            degrees,
            count,
            has_other_number: has_other,
            bend_kind: kinds.into_iter().find(|kind| has(&words, kind.1)).map(|kind| kind.0),
        }
    }
}
