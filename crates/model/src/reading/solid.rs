//! The name of a solid: one of the library, one of the office's list, or the user's own.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::known;
use crate::field::{Choices, Prominence};
use crate::label::{fold, words};
use crate::language::quoted;
use crate::message::Say;
use crate::records::origin::{How, Reading};
use crate::{Code, Error, Field, Fields, Kind, Lang, Message, Record, Result, Value, limits, office, t};

const SUGGESTIONS: usize = 4;

impl Field {
    /// A library solid's key, or else the name as it is.
    pub(crate) fn accept_solid(&self, library: &Choices, value: Value) -> Result<Value> {
        let number = value.as_number().map(|number| number.to_string());
        let name = value.as_text().or(number.as_deref()).unwrap_or_default().trim();
        if name.is_empty() {
            return Ok(Value::Null);
        }
        if name.len() > limits::TEXT_BYTES {
            return Err(self.unknown_solid(library, name, &[]));
        }
        Ok(listed(library, name)
            .filter(|_| !library.gives_way(name))
            .unwrap_or_else(|| Value::stated(name.to_owned().into(), vec![Reading::new("", How::OtherName)])))
    }

    /// Refuses a name that no list has.
    pub(crate) fn accept_known_solid(&self, library: &Choices, name: &str) -> Result<Value> {
        if library.position(name).is_some() || office::find(name).is_some() {
            self.accept_solid(library, name.to_owned().into())
        } else {
            Err(self.unknown_solid(library, name, &[]))
        }
    }

    #[cold]
    fn unknown_solid(&self, library: &Choices, name: &str, lacking: &[&Field]) -> Error {
        let list = |names: Vec<Message>| {
            let (last, others) = names.split_last()?;
            let others = Message::join(others, ", ");
            Some(if others.is_empty() { last.clone() } else { say!("{others} or {last}", others, last) })
        };
        let meanings = library.shared.get(&fold(name));
        let meanings =
            meanings.and_then(|all| list(all.iter().map(|&index| in_quotes(library.list[index].label)).collect()));
        let text = quoted(name);
        let problem = match meanings {
            Some(names) => say!("“{text}” has several meanings. Write {names}.", text, names),
            None => say!("“{text}” is not in the material library.", text).then(
                list(suggestions(library, &text))
                    .map(|names| say!("Did you mean {names}? A similar name may be quite another solid.", names)),
            ),
        };
        let remedy = match lacking {
            [] => t("Choose a listed name, or give the solid's size and densities with its name.").into(),
            _ => say!(
                "For a solid of your own, also give: {titles}.",
                titles = Message::join(lacking.iter().map(|field| field.title()), ", ")
            ),
        };
        let refusal = self.refusal(Code::UnknownMaterial, problem).adding(remedy);
        match office::installed().and_then(|list| list.reason_for(name)) {
            Some(reason) => refusal.adding(say!("The office's list has a fault: {reason}", reason = reason.message)),
            None => refusal,
        }
    }
}

fn in_quotes(name: impl Say) -> Message {
    say!("“{name}”", name)
}

fn listed(library: &Choices, name: &str) -> Option<Value> {
    let choice = library.find(name)?;
    let names = || Lang::ALL.into_iter().map(|lang| choice.label.get(lang));
    let is_its_name = names().any(|own| own == name) || names().any(|own| fold(own) == fold(name));
    let readings = if is_its_name { vec![] } else { vec![Reading::new(quoted(name), How::Synonym)] };
    Some(Value::stated(choice.key.into(), readings))
}

/// One letter is wrong, missing, extra or swapped with the next.
fn is_slip(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    if a.len().abs_diff(b.len()) > 1 || a.len().max(b.len()) < 4 {
        return false;
    }
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    matches!((&a[start..a.len() - end], &b[start..b.len() - end]), ([] | [_], [] | [_]))
        || matches!((&a[start..a.len() - end], &b[start..b.len() - end]), ([p, q], [r, s]) if p == s && q == r)
}

/// The solids that share a word with a text or are a slip of the finger away from it, the likeliest first.
fn suggestions(library: &Choices, text: &str) -> Vec<Message> {
    let (whole, typed) = (fold(text), words(text));
    let is_form = |word: &str| known::SOLID_FORMS.has(word);
    // In a short word, one other letter makes another word: salt and malt.
    let is_like = |typed: &str, word: &str| {
        typed == word || typed.len() > 4 && (is_slip(typed, word) || word.len() > 4 && typed.starts_with(word))
    };
    let is_near = |name: &str| {
        let has_its_ends = whole.len() > 3
            && whole.len() != name.len()
            && whole.bytes().next() == name.bytes().next()
            && whole.bytes().last() == name.bytes().last();
        is_slip(&whole, name)
            || (whole.len() > 8 || has_its_ends)
                && whole.len().abs_diff(name.len()) < 3
                && strsim::osa_distance(&whole, name) < 3
    };
    let score = |(name, words): &(String, Vec<String>)| {
        if is_near(name) {
            return if is_slip(&whole, name) { 100 } else { 99 };
        }
        let shared = || typed.iter().filter(|typed| words.iter().any(|word| is_like(typed, word)));
        let tells = shared().any(|word| word.len() > 1 && (!is_form(word) || typed.len() == 1));
        // A whole word counts for more than its start: "Weizenmehl" is flour before it is wheat.
        if tells { shared().map(|word| 1 + usize::from(words.contains(word))).sum() } else { 0 }
    };
    type Names = HashMap<&'static str, Vec<(String, Vec<String>)>>;
    static NAMES: OnceLock<Names> = OnceLock::new();
    let names = NAMES.get_or_init(|| {
        library
            .list
            .iter()
            .map(|choice| (choice.key, choice.names().map(|name| (fold(name), words(name))).collect()))
            .collect()
    });
    let mut found: Vec<(usize, Message)> = vec![];
    if let Some(list) = office::installed() {
        let key = office::name_key(text);
        let name = |index: usize| in_quotes(&list.solids()[index].name);
        let slips = list.names.iter().enumerate().filter(|(_, name)| is_slip(&key, name)).take(SUGGESTIONS);
        found.extend(slips.map(|(index, _)| (100, name(index))));
        let sharing =
            typed.iter().filter(|word| word.len() > 1 && !is_form(word)).filter_map(|word| list.by_word.get(word));
        found.extend(sharing.flatten().map(|&index| (2, name(index))));
    }
    let best = |key| names.get(key).into_iter().flatten().map(score).max().unwrap_or(0);
    // Whoever nearly typed the name in another language is shown that one too.
    for choice in library.list.iter().filter(|choice| best(choice.key) > 0) {
        let meant = choice.label.all().into_iter().find(|name| is_slip(&whole, &fold(name)));
        let offer = |lang| match meant.filter(|_| !is_near(&fold(choice.label.get(lang)))) {
            Some(name) => say!("{label} ({name})", label = in_quotes(choice.label), name),
            None => in_quotes(choice.label),
        };
        found.push((best(choice.key), Message::by_language(offer)));
    }
    let highest = found.iter().map(|entry| entry.0).max().unwrap_or(0).max(1);
    let mut names: Vec<Message> = vec![];
    for (_, name) in found.into_iter().filter(|entry| entry.0 == highest) {
        names.extend((names.len() < SUGGESTIONS && !names.contains(&name)).then_some(name));
    }
    names
}

impl Fields {
    /// Those of these properties that this calculation has and the record lacks. `None` if it has none at all.
    fn lacking(&self, record: &Record, names: &[&str]) -> Option<Vec<&Field>> {
        let mut properties = names.iter().filter_map(|name| self.get(name)).peekable();
        properties.peek()?;
        Some(properties.filter(|field| !record.has(field.name)).collect())
    }

    /// Refuses a solid that no list has, unless its properties come with it.
    #[inline]
    pub fn require_solid(&self, record: &Record) -> Result<()> {
        let Some((key, _)) = record.readings().iter().find(|entry| entry.1.how == How::OtherName) else {
            return Ok(());
        };
        let (Some(field), Some(name)) = (self.get(key), record.text(key)) else { return Ok(()) };
        // A line estimates the particle density.
        let needed: &[&str] =
            if self.get("route").is_some() { &["d50_mm", "bulk_density_kg_m3"] } else { &office::PROPERTIES };
        match (&field.kind, self.lacking(record, needed)) {
            (_, Some(lacking)) if lacking.is_empty() => Ok(()),
            (Kind::Choice(library), lacking) if office::find(name).is_none() && library.position(name).is_none() => {
                Err(field.unknown_solid(library, name, &lacking.unwrap_or_default()))
            }
            _ => Ok(()),
        }
    }

    /// Fills in what the office's list holds for the solid that `record` names under `key`. A case that has its own size
    /// and densities takes nothing from a list, so that no list changes a stored case.
    pub(crate) fn complete_solid(&self, record: &mut Record, key: &'static str, method: Option<&str>) -> Result<()> {
        let is_own = self.lacking(record, &office::PROPERTIES).is_some_and(|lacking| lacking.is_empty());
        let name = record.text(key).unwrap_or_default();
        let Some((list, solid)) =
            office::installed().filter(|_| !is_own).and_then(|list| Some((list, list.find(name)?.row_for(method))))
        else {
            self.require_solid(record)?;
            let everyday = match self.get(key).map(|field| &field.kind) {
                Some(Kind::Choice(library)) if !is_own => listed(library, name),
                _ => None,
            };
            let own = || {
                Value::stated(record.get(key).cloned().unwrap_or(Value::Null), vec![Reading::new("", How::OwnSolid)])
            };
            record.set(key, everyday.unwrap_or_else(own));
            return Ok(());
        };
        // The list's word that its constants are fitted does not hold for a case that changes one of them.
        let is_changed = solid.constants.iter().any(|(name, value)| record.get(name).is_some_and(|own| own != value));
        let holds = |(name, _): &(&str, &Value)| {
            !(is_changed && name.starts_with("calibrated_"))
                && (solid.method.is_none() || solid.method == method)
                && method.is_none_or(|method| (list.uses)(method, name))
        };
        let mut filled = vec![];
        for (name, value) in solid.properties.iter().chain(solid.constants.iter().filter(holds)) {
            if let Some(field) =
                self.get(name).filter(|field| field.prominence != Prominence::Unused && !record.has(name))
            {
                let converted = value.as_number().map(|number| self.units.value(number, field.metric_unit()));
                record.push(field.name, converted.map_or_else(|| value.clone(), Value::from));
                filled.push(field.name);
            }
        }
        record.set(key, Value::stated(solid.name.as_str().into(), vec![Reading::new("", How::OfficeSolid(filled))]));
        Ok(())
    }
}
