//! Understands a label that no list has, from the terms that it is made of and the unit of its value.
//!
//! "Air temp. after blower" is GAS, TEMPERATURE and MACHINE. The words are in `data/terms.csv`, and what their
//! combinations mean is in `data/rules.csv`.

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::unit::{self, Unit};
use vtcalc_model::{Field, Kind};

use crate::known;
use crate::labels::{Labels, Meaning};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms(u64);

macro_rules! terms {
    ($($name:ident)*) => {
        #[allow(clippy::upper_case_acronyms)]
        enum Bit { $($name),* }
        $(pub const $name: Terms = Terms(1 << Bit::$name as u64);)*
        const NAMES: &[(&str, Terms)] = &[$((stringify!($name), $name)),*];
    };
}

terms!(FLOW VELOCITY DIAMETER SIZE TEMPERATURE PRESSURE DENSITY LENGTH HEIGHT LEVEL ALTITUDE BEND PART WALL SCHEDULE DROP
    SOLID GAS PIPE PARTICLE SITE AMBIENT RECEIVER VOLUME NORMAL START END INNER OUTER NOMINAL HORIZONTAL VERTICAL TOTAL
    RUNNING COUNT DEG45 DEG90 ABSOLUTE DESIGN LIMIT OLD EACH MARGIN MACHINE DERIVED OFFICE FILLER UNKNOWN);

impl std::ops::BitOr for Terms {
    type Output = Terms;

    fn bitor(self, other: Terms) -> Terms {
        Terms(self.0 | other.0)
    }
}

fn lines(file: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    file.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(';').collect())
}

fn named(names: &str) -> Terms {
    let one = |name| NAMES.iter().find(|entry| entry.0 == name).map_or(UNKNOWN, |entry| entry.1);
    names.split([' ', '|']).filter(|name| !name.is_empty()).map(one).fold(Terms::default(), |all, term| all | term)
}

/// The terms of a word, or of the words that it is joined from.
fn of_word(word: &str, is_whole: bool) -> Option<Terms> {
    static WORDS: LazyLock<HashMap<&str, Terms>> = LazyLock::new(|| {
        let of_line =
            |line: Vec<&'static str>| line[1].split(' ').map(move |word| (word, named(line[0]))).collect::<Vec<_>>();
        lines(include_str!("../data/terms.csv")).flat_map(of_line).collect()
    });
    if let Some(terms) = WORDS.get(word).filter(|_| is_whole || word.len() > 2) {
        return Some(*terms);
    }
    (3..word.len()).rev().find_map(|end| {
        let (first, rest) = (*WORDS.get(word.get(..end)?)?, &word[end..]);
        let is_ending = known::ENDINGS.has(rest);
        let linked = || of_word(known::LINKS.after_start(rest)?, false);
        Some(first | if is_ending { Terms::default() } else { of_word(rest, false).or_else(linked)? })
    })
}

impl Terms {
    pub fn of(text: &str) -> Terms {
        let text: String = text.chars().take(300).collect();
        let text = text.replace(['Ø', 'ø', '⌀', '∅'], " ø ").replace("-\n", "");
        let text = known::ABBREVIATIONS.rewrite(text);
        let mut terms = Terms::default();
        for token in text.split(|c: char| !c.is_alphanumeric() && !"._".contains(c)) {
            // "O.D." is one word and "Projekt.Nr" two. Symbols such as "v_E" and "D" say nothing.
            let word = fold(token);
            let is_greek = token.contains(|c| ('Α'..='ω').contains(&c)) && word != "dp";
            let is_symbol = is_greek
                || token.contains('_') && word.len() < 5
                || word.chars().count() < 2 && word != "ø"
                || word.len() > 44;
            let apart = || {
                token
                    .split(['.', '_'])
                    .filter(|part| !part.is_empty())
                    .try_fold(Terms::default(), |all, part| Some(all | of_word(&fold(part), true)?))
            };
            terms = terms
                | if is_symbol { Terms::default() } else { of_word(&word, true).or_else(apart).unwrap_or(UNKNOWN) };
        }
        terms
    }

    /// Whether it has any of these.
    pub fn has(self, any: Terms) -> bool {
        self.0 & any.0 != 0
    }

    pub fn is_within(self, all: Terms) -> bool {
        self.0 & !(all.0 | FILLER.0) == 0
    }
}

struct Rule {
    meaning: Meaning,
    needs: Vec<Terms>,
    allows: Terms,
    is_sure: bool,
}

fn rules() -> &'static [Rule] {
    static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
        let rule = |line: Vec<&str>| {
            Some(Rule {
                meaning: Meaning::parse(line[0].trim_start_matches('?'))?,
                needs: line[1].split(' ').map(named).collect(),
                allows: named(line[1]) | named(line[2]),
                is_sure: !line[0].starts_with('?'),
            })
        };
        lines(include_str!("../data/rules.csv")).filter_map(rule).collect()
    });
    &RULES
}

/// Whether a value in this unit could be one of the field.
pub fn fits(field: &Field, unit: &str) -> bool {
    let Kind::Number(range) = field.kind else { return false };
    let Some(stated) = Unit::parse(unit) else { return range.bore };
    let converts = |target| stated.convert(1.0, target).is_some();
    match field.name {
        "gas_flow_nm3_h" => [unit::NM3_H, unit::M3_H, unit::KG_H].into_iter().any(converts),
        "mass_flow_kg_h" => converts(unit::KG_H) || stated.symbol == "tph",
        "back_pressure_pa" => [unit::PA, unit::PA_ABS].into_iter().any(converts) || known::VACUUM_UNITS.occurs_in(unit),
        "bends_90" => converts(unit::NONE) || converts(unit::DEGREE),
        _ => converts(field.unit),
    }
}

/// What a label is taken to mean.
#[derive(Clone, Copy, Debug)]
pub struct Sense {
    pub meaning: Meaning,
    pub certainty: Certainty,
    pub terms: Terms,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Guessed,
    /// Every word of it is understood.
    Composed,
    Listed,
    /// The user has said so.
    Answered,
}

impl Sense {
    /// `unit` is that of the label's value, wherever it stands.
    pub fn of(labels: &Labels, text: &str, unit: Option<&str>) -> Sense {
        let (label, own) = split_unit(text);
        let (terms, unit) = (Terms::of(label), own.or(unit));
        let is_in = |target| unit.and_then(Unit::parse).is_some_and(|unit| unit.convert(1.0, target).is_some());
        // The unit says what a symbol or a missing word would: "v Ende [m/s]", "di [mm]".
        let terms = match terms {
            _ if terms.has(START | END) && terms.is_within(START | END | GAS | PIPE) && is_in(unit::M_S) => {
                terms | VELOCITY
            }
            INNER if is_in(unit::M) => terms | DIAMETER,
            SOLID if is_in(unit::KG_H) => terms | FLOW,
            _ => terms,
        };
        let sense = |meaning, certainty| Sense { meaning, certainty, terms };
        if let Some((meaning, _)) = labels.find(text) {
            // "ID" numbers a row, unless its value is a length.
            let by_unit = match meaning {
                Meaning::Ignore if terms == INNER | DIAMETER => Meaning::parse("diameter_mm"),
                _ if meaning.is_input("material") && terms == SOLID | FLOW => Meaning::parse("mass_flow_kg_h"),
                _ => None,
            };
            return sense(by_unit.unwrap_or(meaning), Certainty::Listed);
        }
        let symbol = fold(label);
        let sure = known::SURE_SYMBOLS.meanings(&symbol).map(|key| (key, Certainty::Composed));
        let guessed = known::GUESSED_SYMBOLS.meanings(&symbol).map(|key| (key, Certainty::Guessed));
        let by_symbol = sure.chain(guessed).find_map(|(key, certainty)| {
            let meaning = Meaning::parse(key)?;
            fits(meaning.field()?, unit.filter(|unit| Unit::parse(unit).is_some())?).then(|| sense(meaning, certainty))
        });
        if let Some(sense) = by_symbol {
            return sense;
        }
        // A drop is no rise.
        if terms.has(DROP) && !terms.has(PRESSURE) && known::DESCENT.occurs_in(&label.to_lowercase()) {
            return sense(Meaning::Unknown, Certainty::Guessed);
        }
        let fitting = || {
            let fits_unit = |rule: &&Rule| {
                rule.meaning
                    .field()
                    .zip(unit)
                    .is_none_or(|(field, unit)| fits(field, unit) || Unit::parse(unit).is_none())
            };
            rules().iter().filter(|rule| rule.needs.iter().all(|need| terms.has(*need))).filter(fits_unit)
        };
        if let Some(rule) = fitting().find(|rule| terms.is_within(rule.allows)) {
            return sense(rule.meaning, if rule.is_sure { Certainty::Composed } else { Certainty::Guessed });
        }
        let loose = UNKNOWN | LIMIT | DESIGN | MACHINE | TOTAL | EACH | SITE | NORMAL | START | END;
        let guess = fitting().find(|rule| rule.meaning.field().is_some() && terms.is_within(rule.allows | loose));
        let guess = guess.map(|rule| rule.meaning).or_else(|| {
            let field = labels.near_miss(text).filter(|field| unit.is_none_or(|unit| fits(field, unit)))?;
            Meaning::parse(field.name)
        });
        sense(guess.unwrap_or(Meaning::Unknown), Certainty::Guessed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_files_name_only_known_terms_and_meanings() {
        assert!(lines(include_str!("../data/terms.csv")).all(|line| named(line[0]) != UNKNOWN));
        assert_eq!(rules().len(), lines(include_str!("../data/rules.csv")).count());
        assert!(rules().iter().all(|rule| !rule.allows.has(UNKNOWN)));
    }

    #[test]
    fn a_compound_is_taken_apart() {
        assert_eq!(Terms::of("Rohrleitungsaußendurchmesser"), PIPE | OUTER | DIAMETER);
        assert_eq!(Terms::of("Pipe O.D."), PIPE | OUTER);
    }
}
