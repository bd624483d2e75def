//! The method, the mode and the gas: from a labelled cell, else from what titles and remarks say.

use std::sync::LazyLock;

use vtcalc_catalog::{GAS_FIELDS, case_fields};
use vtcalc_model::language::quoted;
use vtcalc_model::{Calculation, Error, Field, Kind, Message, Result, say, t};

use crate::case::Case;
use crate::doubt::{Topic, Wording, choice};
use crate::entry::Entry;
use crate::grid::{Address, Cell};
use crate::known;
use crate::labels::Meaning;
use crate::remark::Remark;
use crate::terms::{self, Terms};

static METHOD: LazyLock<Field> = LazyLock::new(vtcalc_catalog::method_field);

pub struct Evidence<'e, 'a> {
    pub entries: &'e [Entry<'a>],
    pub remarks: &'e [&'e Remark<'a>],
    pub is_form: bool,
}

fn among(field: Option<&Field>, question: Message) -> Wording {
    let choices = field
        .into_iter()
        .flat_map(|field| if let Kind::Choice(choices) = &field.kind { &choices.list[..] } else { &[] });
    (question, choices.map(|known| choice(known.key, known.label)).collect())
}

/// A question, after the words that raise it.
fn about(words: &str, question: vtcalc_model::Text) -> Message {
    if words.is_empty() {
        question.into()
    } else {
        say!("The sheet says “{words}”. {question}", words = quoted(words), question)
    }
}

impl Evidence<'_, '_> {
    pub fn has_value(&self, name: &str) -> bool {
        self.entries.iter().any(|entry| {
            entry.is_input(name) && entry.cell.is_some() && !entry.among_results && !entry.is_description()
        })
    }

    /// Where a question stands that no cell raises.
    fn nowhere(case: &Case, kind: &'static str) -> Topic<'static> {
        Topic { kind, at: Address { sheet: case.home, row: 0, column: 0 }, words: "" }
    }

    /// A list's rows are many, so only a form keeps what was sure for the user to change.
    fn decide(
        &self,
        case: &mut Case,
        topic: Topic,
        (assumed, is_sure): (&str, bool),
        wording: impl FnOnce() -> Wording,
    ) -> String {
        if is_sure && !self.is_form { assumed.into() } else { case.questions.decide(topic, assumed, is_sure, wording) }
    }

    fn stated_method(&self) -> Option<(&Entry<'_>, &Cell)> {
        self.entries
            .iter()
            .filter(|entry| matches!(entry.meaning, Meaning::Method))
            .find_map(|entry| Some((entry, entry.cell()?)))
    }

    /// From a labelled cell, else a title or the sheet's name, else the fields present, else the caller's choice.
    pub fn method(&self, case: &mut Case, fallback: Option<&'static Calculation>) -> Result<&'static Calculation> {
        if let Some((entry, cell)) = self.stated_method() {
            let by_key = |text| {
                if let Kind::Choice(choices) = &METHOD.kind {
                    choices.find(text).map(|choice| choice.key)
                } else {
                    None
                }
            };
            let method = cell.text().and_then(|text| by_key(text).or_else(|| Remark::of(entry.at, text).method));
            // "Verfahren" may as well name the mode.
            if method.is_some() || cell.text().is_none_or(|text| Remark::of(entry.at, text).modes.is_empty()) {
                let unknown =
                    || case.at(entry.at, cell.accept(&METHOD, None, None).err().unwrap_or_else(|| METHOD.missing()));
                return vtcalc_catalog::find(method.ok_or_else(unknown)?);
            }
        }
        let naming = |wanted: fn(&Remark) -> bool| {
            Some(self.remarks.iter().filter(|remark| remark.method.is_some() && wanted(remark)).collect::<Vec<_>>())
                .filter(|found| !found.is_empty())
        };
        let naming =
            naming(|remark| remark.is_ticked).or_else(|| naming(|remark| remark.is_title)).or_else(|| naming(|_| true));
        let marks: [(&str, &[&str]); 5] = [
            ("scaleup", &["scaleup_coefficient", "froude_exponent", "reference_velocity_m_s"]),
            ("plug", &["wedging_factor"]),
            ("fluidised", &["level_weight_factor", "vessel_factor"]),
            ("stegmaier", &["wall_friction_deg", "transport_velocity_m_s"]),
            ("siegel", &["friction_coefficient_1_m", "slip"]),
        ];
        let by_fields =
            || marks.into_iter().find(|(_, names)| names.iter().any(|name| self.has_value(name))).map(|entry| entry.0);
        let (topic, guess) = match (naming, fallback) {
            (Some(naming), _) => {
                let (first, method) = (naming[0], naming[0].method.unwrap_or_default());
                let is_sure = naming.iter().all(|other| other.method == first.method)
                    && (first.is_title || first.is_ticked || method != "plug");
                (Topic { kind: "method", at: first.at, words: first.text }, (method, is_sure))
            }
            (None, chosen) => {
                let assumed = by_fields().or(chosen.map(|chosen| chosen.id)).unwrap_or("siegel");
                (Self::nowhere(case, "method"), (assumed, chosen.is_some_and(|chosen| chosen.id == assumed)))
            }
        };
        let question = match topic.words {
            "" => t("No method is named. Which is meant?"),
            _ => t("Which method is meant?"),
        };
        vtcalc_catalog::find(&self.decide(case, topic, guess, || among(Some(&METHOD), about(topic.words, question))))
    }

    pub fn is_vacuum(&self, case: &mut Case) -> Result<bool> {
        let labelled = self
            .entries
            .iter()
            .filter(|entry| entry.is_input("mode"))
            .find_map(|entry| Some((entry, entry.cell()?, entry.meaning.field()?)));
        if let Some((entry, cell, field)) = labelled {
            let in_words = |error: Error| match cell.text().map(|text| Remark::of(entry.at, text).modes).as_deref() {
                Some([(mode, _)]) => Ok((*mode).into()),
                _ => Err(case.at(entry.at, error)),
            };
            let mode = cell.accept(field, None, None).or_else(in_words)?;
            case.sources.push(crate::case::Source { field, within: None, at: entry.at });
            return Ok(mode.as_text() == Some("vacuum"));
        }
        let in_method = self.stated_method().and_then(|(entry, cell)| {
            Some(Remark { is_title: true, ..Remark::of(entry.at, cell.text().filter(|text| text.len() > 9)?) })
        });
        let remarks = || in_method.iter().chain(self.remarks.iter().copied());
        let is_ticked = remarks().any(|remark| remark.is_ticked && !remark.modes.is_empty());
        let votes: Vec<(&Remark, &str, bool)> = remarks()
            .filter(|remark| remark.is_ticked || !is_ticked)
            .flat_map(|remark| remark.modes.iter().map(move |mode| (remark, mode.0, mode.1 || is_ticked)))
            .collect();
        let labelled = |name| self.entries.iter().any(|entry| entry.is_input(name) && !entry.among_results);
        // The toolbox's vacuum sheets take the start velocity.
        let only_start = self.has_value(GAS_FIELDS[1])
            && !labelled("mode")
            && !if self.is_form { labelled(GAS_FIELDS[0]) } else { self.has_value(GAS_FIELDS[0]) };
        let named = || votes.iter().filter(|vote| vote.2);
        let topic = |remark: &'_ Remark<'_>| (remark.at, remark.text.to_owned());
        let (place, guess) = match (named().next(), votes.iter().find(|vote| vote.1 == "vacuum").or(votes.first())) {
            (Some(first), _) => {
                // A sentence may speak of some other plant.
                let is_plain = |remark: &Remark| {
                    remark.method.is_some()
                        || remark.text.split_whitespace().count() < 5 && !Terms::of(remark.text).has(terms::OLD)
                };
                let is_titled = named().any(|vote| vote.0.is_title && is_plain(vote.0) || vote.0.is_ticked);
                let against = votes
                    .iter()
                    .find(|vote| vote.1 != first.1 && (vote.2 || vote.1 == "vacuum" && vote.0.at != first.0.at));
                let is_usual = first.1 == "pressure" && !only_start;
                (Some(topic(against.unwrap_or(first).0)), (first.1, against.is_none() && (is_titled || is_usual)))
            }
            (None, Some(hint)) => {
                let is_vacuum = if votes.iter().any(|vote| vote.1 == "pressure") {
                    false
                } else {
                    only_start || hint.0.is_title && !known::SOURCE.occurs_in(hint.0.text)
                };
                (
                    Some(topic(hint.0)),
                    (if is_vacuum { "vacuum" } else { "pressure" }, hint.1 == "pressure" && !only_start),
                )
            }
            (None, None) => (None, (if only_start { "vacuum" } else { "pressure" }, !only_start)),
        };
        let topic =
            place.as_ref().map_or(Self::nowhere(case, "mode"), |(at, words)| Topic { kind: "mode", at: *at, words });
        let question = t("Is the line one of pressure or of vacuum?");
        Ok(self.decide(case, topic, guess, || among(case_fields().get("mode"), about(topic.words, question)))
            == "vacuum")
    }

    /// A labelled cell settles the matter: the other gas may be for purging.
    pub fn gas(&self, case: &mut Case) {
        let named = self
            .remarks
            .iter()
            .filter(|remark| remark.gas.is_some())
            .max_by_key(|remark| (remark.is_ticked, std::cmp::Reverse(remark.at)));
        if self.has_value("gas") || named.is_none() && !self.is_form {
            return;
        }
        let topic =
            named.map_or(Self::nowhere(case, "gas"), |remark| Topic { kind: "gas", at: remark.at, words: remark.text });
        let guess = (named.and_then(|remark| remark.gas).unwrap_or("air"), named.is_none_or(|remark| remark.is_ticked));
        let question = t("Which gas conveys the solid?");
        let gas = self.decide(case, topic, guess, || among(case_fields().get("gas"), about(topic.words, question)));
        case.input.set("gas", (gas != "air").then_some(gas));
    }

    /// The toolbox takes the end velocity for pressure and the start velocity for vacuum, and shows the others as results.
    pub fn gas_field(&self, case: &mut Case, vacuum: bool) -> &'static str {
        let usual = GAS_FIELDS[usize::from(vacuum)];
        let Some(other) = GAS_FIELDS.into_iter().find(|name| *name != usual && self.has_value(name)) else {
            return usual;
        };
        let is_left_blank =
            self.is_form && self.entries.iter().any(|entry| entry.is_input(usual) && !entry.among_results);
        match self.has_value(usual) || is_left_blank {
            true if !self.has_value(usual)
                || self
                    .entries
                    .iter()
                    .all(|entry| !matches!(entry.meaning, Meaning::Result(_)) || entry.cell.is_none()) =>
            {
                self.choose_gas_field(case, usual, other)
            }
            true => usual,
            false if GAS_FIELDS.iter().filter(|name| self.has_value(name)).count() > 1 => {
                self.choose_gas_field(case, other, GAS_FIELDS[2])
            }
            false => other,
        }
    }

    fn choose_gas_field(&self, case: &mut Case, assumed: &'static str, other: &'static str) -> &'static str {
        let Some(entry) = self.entries.iter().find(|entry| entry.is_input(other) && entry.cell.is_some()) else {
            return assumed;
        };
        let wording = || {
            let given = GAS_FIELDS
                .into_iter()
                .filter(|name| *name == assumed || self.has_value(name))
                .filter_map(|name| case_fields().get(name));
            let question = t("One value fixes the gas, and the others follow from it. Which is given?");
            (question.into(), given.map(|field| choice(field.name, field.label)).collect())
        };
        let taken = case.questions.ask(entry.topic("gas_given"), assumed, wording);
        GAS_FIELDS.into_iter().find(|name| *name == taken).unwrap_or(assumed)
    }
}
