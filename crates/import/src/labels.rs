//! What a label means. The labels are data, so that an office can add its own wording.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use vtcalc_catalog::{case_fields, result_fields};
use vtcalc_model::label::{self, fold, split_unit};
use vtcalc_model::language::quoted;
use vtcalc_model::{Code, Error, Field, Fields, Kind, Result, say, t, unit};
use vtcalc_sheet::route::{self, Marker, columns as route_columns};

use crate::grid::{Cell, NOMINAL};
use crate::known;

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Name,
    Project,
    Method,
    /// Some inputs are results in some modules: that is settled once the module is known.
    Input(&'static Field),
    Route(&'static Field),
    Result(&'static Field),
    Measured(&'static Field),
    /// A pressure that the toolbox shows in its form, and the input from which it follows.
    Implied(&'static Field, &'static Field),
    ResultsHeading,
    Marker(Marker),
    /// The pipe's wall thickness or schedule, which give its bore together with another size.
    Wall,
    Schedule,
    Ignore,
    Unknown,
}

impl Meaning {
    pub fn field(self) -> Option<&'static Field> {
        match self {
            Meaning::Input(field)
            | Meaning::Route(field)
            | Meaning::Result(field)
            | Meaning::Measured(field)
            | Meaning::Implied(field, _) => Some(field),
            _ => None,
        }
    }

    /// The key that [`Meaning::parse`] reads, for those that a question may offer.
    pub fn key(self) -> String {
        match self {
            Meaning::Route(field) => format!("route.{}", field.name),
            Meaning::Input(field) | Meaning::Implied(field, _) => field.name.into(),
            Meaning::Wall => "wall".into(),
            Meaning::Schedule => "schedule".into(),
            _ => "ignore".into(),
        }
    }

    pub fn is_input(self, name: &str) -> bool {
        matches!(self, Meaning::Input(field) if field.name == name)
    }

    /// Whether a case is made of such values.
    pub fn is_given(self) -> bool {
        matches!(self, Meaning::Input(_) | Meaning::Route(_))
    }

    pub fn parse(key: &str) -> Option<Meaning> {
        static RESULTS: LazyLock<Fields> = LazyLock::new(|| result_fields().to_vec().into());
        static IMPLIED: LazyLock<[Field; 2]> = LazyLock::new(|| {
            [
                Field::number("ambient_pressure", unit::PA_ABS, t("Ambient pressure")),
                Field::number("end_pressure", unit::PA_ABS, t("Pressure at the end of the line")),
            ]
        });
        Some(match key.split_once('.') {
            Some(("route", name)) => Meaning::Route(route_columns().get(name)?),
            Some(("result", name)) => Meaning::Result(RESULTS.get(name).filter(|field| field.is_plain())?),
            _ => match key {
                "name" => Meaning::Name,
                "project" => Meaning::Project,
                "method" => Meaning::Method,
                "measured_total_bar" => Meaning::Measured(
                    vtcalc_catalog::find("calibrate").ok()?.inputs.get_path("runs.measured_total_bar")?,
                ),
                "ambient_pressure" => Meaning::Implied(&IMPLIED[0], case_fields().get("altitude_m")?),
                "end_pressure" => Meaning::Implied(&IMPLIED[1], case_fields().get("back_pressure_pa")?),
                "results_heading" => Meaning::ResultsHeading,
                "line_end" => Meaning::Marker(Marker::LineEnd),
                "line_start" => Meaning::Marker(Marker::LineStart),
                "sum" => Meaning::Marker(Marker::Sum),
                "wall" => Meaning::Wall,
                "schedule" => Meaning::Schedule,
                "ignore" => Meaning::Ignore,
                name => (case_fields().get(name).filter(|field| field.is_plain()).map(Meaning::Input))
                    .or_else(|| route_columns().get(name).map(Meaning::Route))?,
            },
        })
    }
}

pub fn is_material(text: &str) -> bool {
    case_fields()
        .get("material")
        .is_some_and(|field| matches!(&field.kind, Kind::Choice(choices) if choices.find(text).is_some()))
}

/// A foreign file gives such an input only by its very key, since its label may have meant something else in files that
/// were read before it came.
pub fn is_recent(field: &Field) -> bool {
    field.since >= 3
}

/// The unit that a label states.
pub fn unit_in(label: &str) -> Option<&str> {
    split_unit(label).1.or_else(|| (label.len() < 20 && known::NOMINAL_SIZE.has(&fold(label))).then_some(NOMINAL))
}

/// A label without its fillers and its symbols, such as "ρ_S" or "d50".
fn key_words(label: &str) -> String {
    let is_symbol = |word: &str| {
        word.contains('_')
            || word.chars().any(|c| ('α'..='ω').contains(&c))
            || ["d50", "ds50"].contains(&fold(word).as_str())
    };
    label
        .split_whitespace()
        .filter(|word| !is_symbol(word))
        .map(fold)
        .filter(|word| !known::FILLERS.has(word))
        .collect()
}

/// The C of "Vessel factor C" is no unit.
fn ends_in_symbol(label: &str, meaning: Meaning) -> bool {
    label.trim_end_matches([':', '=', ' ']).ends_with(" C")
        && meaning.field().is_some_and(|field| field.unit != unit::CELSIUS)
}

#[derive(Clone, Debug)]
pub struct Labels(Arc<HashMap<String, Meaning>>);

impl Default for Labels {
    fn default() -> Labels {
        static BUILT_IN: LazyLock<Labels> = LazyLock::new(|| {
            let mut labels = Labels(Arc::default());
            let own = route_columns()
                .iter()
                .map(Meaning::Route)
                .chain(case_fields().iter().filter(|field| field.is_plain()).map(Meaning::Input));
            for meaning in own.chain(Meaning::parse("measured_total_bar")) {
                // Unlike "Source" or "Fragile", our label for a case's number means nothing else.
                let is_number = matches!(meaning, Meaning::Input(Field { kind: Kind::Number(_), .. }));
                if let Some(field) = meaning.field().filter(|field| is_recent(field) && !is_number) {
                    Arc::make_mut(&mut labels.0).insert(format!("={}", field.name), meaning);
                    continue;
                }
                let names =
                    meaning.field().into_iter().flat_map(|field| std::iter::once(field.name).chain(field.labels()));
                names.for_each(|name| labels.insert(name, meaning));
            }
            // A test reads this file with its errors shown.
            let _ = labels.extend(include_bytes!("../data/labels.csv"));
            labels
        });
        BUILT_IN.clone()
    }
}

impl Labels {
    fn insert(&mut self, label: &str, meaning: Meaning) {
        Arc::make_mut(&mut self.0).insert(fold(label), meaning);
        let words = key_words(label);
        if words.len() > 8 && !label.contains('_') {
            Arc::make_mut(&mut self.0).entry(words).or_insert(meaning);
        }
    }

    /// Adds labels from lines of `meaning;label;label…`. They win over those that are there.
    pub fn extend(&mut self, file: &[u8]) -> Result<()> {
        let text = crate::encoding::decode(file);
        for (index, line) in text
            .replace("\r\n", "\n")
            .split(['\n', '\r'])
            .map(str::trim)
            .enumerate()
            .filter(|(_, line)| !line.starts_with('#'))
        {
            let separator = [';', '\t'].into_iter().find(|separator| line.contains(*separator)).unwrap_or(',');
            let cells: Vec<&str> = line
                .split(separator)
                .map(|cell| cell.trim().trim_matches('"'))
                .filter(|cell| !fold(cell).is_empty())
                .collect();
            let Some((key, labels)) = cells.split_first() else { continue };
            let meaning = Meaning::parse(&key.to_lowercase()).filter(|_| !labels.is_empty()).ok_or_else(|| {
                let message = say!(
                    "Labels, line {line}: start with a field's name, then give its labels, as in “mass_flow_kg_h;Tonnage”. “{key}” does not.",
                    line = index + 1,
                    key = quoted(line)
                )
                .then(label::suggest(key, case_fields().names().chain(route_columns().names())));
                Error::new(Code::InvalidValue, message).at("labels")
            })?;
            labels.iter().for_each(|label| {
                self.insert(if ends_in_symbol(label, meaning) { label } else { split_unit(label).0 }, meaning)
            });
        }
        Ok(())
    }

    /// A cell's meaning as a label, and the unit that it states.
    pub(crate) fn find<'a>(&self, text: &'a str) -> Option<(Meaning, Option<&'a str>)> {
        if text.len() > 160 || !text.chars().any(char::is_alphabetic) {
            return None;
        }
        let is_key = text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        if let Some(&meaning) = is_key.then(|| self.0.get(&format!("={text}"))).flatten() {
            return Some((meaning, None));
        }
        let (label, unit) = split_unit(text);
        let folded = fold(label);
        let unit = unit.or(known::NOMINAL_SIZE.has(&folded).then_some(NOMINAL));
        let whole = || self.0.get(&fold(text)).map(|&meaning| (meaning, None));
        let loosely = || {
            let is_negated = |word| known::NEGATIONS.words().any(|not| folded.contains(&format!("{not}{word}")));
            let marked = known::NOT_INPUT.words().any(|word| folded.contains(word) && !is_negated(word));
            if marked && known::VELOCITY.occurs_in(&folded) {
                Some(Meaning::Ignore)
            } else {
                self.0.get(&key_words(label)).copied()
            }
        };
        (self.0.get(&folded).map(|&meaning| (meaning, unit.filter(|_| !ends_in_symbol(text, meaning)))))
            .or_else(whole)
            .or_else(|| loosely().map(|meaning| (meaning, unit)))
            .or_else(|| self.in_two_languages(label).map(|(meaning, inner)| (meaning, unit.or(inner))))
    }

    /// "Fördergut / Material", or the same on two lines or in brackets.
    fn in_two_languages<'a>(&self, label: &'a str) -> Option<(Meaning, Option<&'a str>)> {
        let (first, second) = [" / ", "\n", " | ", " (", " - ", "/"].iter().find_map(|mark| label.split_once(mark))?;
        let known = |part: &'a str| {
            let (part, unit) = split_unit(part);
            self.0.get(&fold(part)).map(|&meaning| (meaning, unit.or(unit_in(part))))
        };
        let (first, second) = (known(first)?, known(second)?);
        let is_same =
            std::mem::discriminant(&first.0) == std::mem::discriminant(&second.0) && first.0.key() == second.0.key();
        is_same.then_some((first.0, first.1.or(second.1)))
    }

    pub(crate) fn is_label(&self, cell: &Cell) -> bool {
        cell.is_word() && cell.text().is_some_and(|text| self.find(text).is_some())
    }

    pub(crate) fn marker(&self, text: &str) -> Option<Marker> {
        if let Some((Meaning::Marker(marker), _)) = self.find(text) { Some(marker) } else { route::marker(text) }
    }

    /// The input that an unknown label is probably a slip of, or a longer wording of.
    pub(crate) fn near_miss(&self, text: &str) -> Option<&'static Field> {
        let folded = fold(split_unit(text).0);
        let likeness = |known: &str| {
            let longer_wording = known.len() >= 8 && folded.starts_with(known);
            let is_alike = known.len().abs_diff(folded.len()) * 5 <= known.len().max(folded.len())
                && (known.get(..2) == folded.get(..2)
                    || known.as_bytes().ends_with(&folded.as_bytes()[folded.len().saturating_sub(3)..]));
            match (longer_wording, is_alike) {
                (true, _) => 0.8,
                (_, true) => strsim::normalized_damerau_levenshtein(known, &folded),
                _ => 0.0,
            }
        };
        let inputs = self.0.iter().filter(|(known, meaning)| {
            known.len() > 3
                && !known.starts_with('=')
                && folded.len() < 80
                && matches!(meaning, Meaning::Input(_) | Meaning::Route(_))
        });
        let close = inputs.map(|(known, meaning)| (likeness(known), known, meaning)).filter(|entry| entry.0 >= 0.8);

        close.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(b.1)))?.2.field()
    }
}
