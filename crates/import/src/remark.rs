//! What a title, a note or a sheet's name says about a case.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::LazyLock;

use vtcalc_model::WordList;
use vtcalc_model::label::words;
use vtcalc_model::number::{self, DecimalMark};
use vtcalc_model::unit::Unit;
use vtcalc_sheet::route::{Description, Element};

use crate::entry::{Entry, unit_and_words};
use crate::grid::{Address, Cell};
use crate::known;
use crate::labels::{Labels, Meaning};
use crate::terms::{self, Certainty, Sense, Terms};

static MODES: [(&str, &LazyLock<WordList>); 2] = [("vacuum", &known::VACUUM), ("pressure", &known::PRESSURE)];
static MACHINES: [(&str, &LazyLock<WordList>); 2] =
    [("vacuum", &known::VACUUM_MACHINES), ("pressure", &known::PRESSURE_MACHINES)];

#[derive(Clone, Debug, Default)]
pub struct Remark<'a> {
    pub at: Address,
    pub text: &'a str,
    /// It stands alone above the values, or is the sheet's name.
    pub is_title: bool,
    /// An x beside it chooses it.
    pub is_ticked: bool,
    pub method: Option<&'static str>,
    /// Each with whether the words name it, or only hint at it.
    pub modes: Vec<(&'static str, bool)>,
    pub gas: Option<&'static str>,
    /// It says that the route goes on elsewhere.
    pub continues: bool,
    /// It speaks of hose, diverters or a kind of bend.
    pub names_parts: bool,
    /// "All lengths in ft".
    pub unit: Option<&'a str>,
}

impl<'a> Remark<'a> {
    pub fn of(at: Address, text: &'a str) -> Remark<'a> {
        // Of "☐ pressure ☒ vacuum" only the ticked part counts.
        let ticked = ["☒", "☑", "[x]", "[X]", "(x)", "(X)"].iter().find_map(|tick| text.split_once(tick));
        let ticked = ticked.map(|(before, after)| {
            if text.trim_end().ends_with(['☐', '☒', '☑', ']', ')']) {
                before.rsplit(['☐', ']', ')']).next()
            } else {
                after.split(['☐', '[', '(']).next()
            }
        });
        let said = ticked.flatten().unwrap_or(if text.contains('☐') { "" } else { text });
        let words = words(said);
        // Two words may be one name: "scale-up", "negative pressure".
        let joins = |name: &str, index: usize| {
            words.get(index + 1).is_some_and(|next| name.strip_prefix(words[index].as_str()) == Some(next))
        };
        let has = |name: &str| (0..words.len()).any(|index| words[index] == name || joins(name, index));
        // Every sheet of the toolbox credits its blockage velocity to Muschelknautz.
        let is_credit = words.iter().any(|word| known::BLOCKAGE.has(word) || known::BLOCKAGE_STARTS.starts(word));
        let method =
            known::METHODS.entries().find(|(name, id)| !is_credit && has(name) && vtcalc_catalog::find(id).is_ok());
        let formulas = said.to_lowercase().replace('₂', "2");
        let names_gas = |name: &str| {
            has(name)
                || name.len() > 4 && words.iter().any(|word| word.starts_with(name))
                || name.len() < 4 && formulas.split(|c: char| !c.is_alphanumeric()).any(|token| token == name)
        };
        let part = Description::of(said);
        let mut modes = modes(&words);
        modes.extend(MACHINES.iter().filter(|entry| entry.1.words().any(has)).map(|entry| (entry.0, false)));
        Remark {
            at,
            text,
            is_title: false,
            is_ticked: ticked.is_some(),
            method: method.map(|entry| entry.1),
            modes,
            gas: known::GASES.entries().find(|entry| names_gas(entry.0)).map(|entry| entry.1),
            continues: known::CONTINUED.words().any(has),
            names_parts: matches!(part.element, Some(Element::Hose | Element::Diverter))
                || part.element == Some(Element::Bend)
                    && (part.bend_kind.is_some() || part.degrees.is_some_and(|degrees| degrees != 90.0)),
            unit: unit_in(text).or_else(|| known::IN_UNIT.occurs_in(text).then(|| units_in(text).next()).flatten()),
        }
    }

    /// The remark, if it says something. A list's names and notes differ in little but their numbers, so those that say
    /// nothing are remembered without them.
    pub fn in_list(at: Address, text: &'a str) -> Option<Remark<'a>> {
        thread_local!(static SILENT: RefCell<HashSet<String>> = RefCell::default());
        // The digits of "N2" and of "bend 45" count.
        let counts = |word: &&str| {
            !word.bytes().all(|byte| byte.is_ascii_digit()) || ["15", "30", "45", "60", "180"].contains(word)
        };
        let words: String = text.split_inclusive([' ', '-']).filter(counts).collect();
        if SILENT.with_borrow(|silent| silent.contains(&words)) {
            return None;
        }
        let remark = Some(Remark::of(at, text)).filter(Remark::says_something);
        SILENT.with_borrow_mut(|silent| {
            silent.extend((remark.is_none() && silent.len() < 2000 && words.len() < 200).then_some(words))
        });
        remark
    }

    pub fn says_something(&self) -> bool {
        self.method.is_some()
            || !self.modes.is_empty()
            || self.gas.is_some()
            || self.continues
            || self.names_parts
            || self.unit.is_some()
    }
}

fn modes(words: &[String]) -> Vec<(&'static str, bool)> {
    let is_conveying = |word: &str| known::CONVEYING.starts(word);
    let (mut found, mut index) = (vec![], 0);
    while let Some(word) = words.get(index) {
        let pair = format!("{word}{}", words.get(index + 1).map_or("", String::as_str));
        let names = MODES.iter().flat_map(|(mode, names)| names.words().map(move |name| (*mode, name)));
        let named = names
            .into_iter()
            .find(|(_, name)| word.starts_with(name) && (name.len() > 3 || word == name) || pair == *name);
        index += 1;
        let Some((mode, name)) = named else { continue };
        index += usize::from(!word.starts_with(name));
        let (rest, next) = (word.strip_prefix(name).unwrap_or_default(), words.get(index).map(String::as_str));
        let before = words[..index - 1].last().map_or("", String::as_str);
        let is_denied = known::DENIALS.has(before);
        // "Pressure" and "Druck" alone are mostly a quantity.
        let is_common = known::BARE_PRESSURE.has(name);
        let is_named = is_conveying(rest)
            || rest.is_empty()
                && next.is_some_and(|next| is_conveying(next) || is_common && known::OPENS_CHOICE.has(next))
            || rest.is_empty() && !is_common && next.is_none_or(|next| known::AFTER_MODE.has(next));
        if is_named || !is_common {
            found.push((mode, is_named && !is_denied));
        }
    }
    found
}

/// The unit in a title or a remark: "All lengths in ft", "Length [ft]".
fn unit_in(text: &str) -> Option<&str> {
    let (_, rest) = known::IN_UNIT.words().chain(["[", "("]).find_map(|opening| text.rsplit_once(opening))?;
    let unit = rest.trim_end_matches([')', ']', '.', ':', ' ']).trim_start();
    Unit::parse(unit).filter(|unit| !unit.symbol.is_empty()).map(|_| unit)
}

/// The unit of each clause: "rates in lb/h, lengths in ft".
pub fn units_in(text: &str) -> impl Iterator<Item = &str> {
    let clauses = text.split([',', ';', '\n']).flat_map(|part| part.split(". "));
    let clauses = known::AND
        .words()
        .fold(clauses.collect(), |parts: Vec<_>, and| parts.into_iter().flat_map(|part| part.split(and)).collect());
    clauses.into_iter().filter_map(unit_in).chain(unit_in(text))
}

/// The quantities in a sentence, each with the words before it as its label: "back pressure 200 mbar, plus 2 bends".
pub fn quantities<'a>(labels: &Labels, at: Address, text: &'a str) -> Vec<Entry<'a>> {
    let (mut entries, mut start, mut before) = (vec![], 0, ' ');
    if text.trim_end_matches(|c: char| c.is_ascii_digit()).bytes().all(|byte| !byte.is_ascii_digit()) {
        return entries;
    }
    for (index, c) in text.char_indices().take(1000) {
        let opens = c.is_ascii_digit() && index >= start && (before.is_whitespace() || "(=:~≈+-".contains(before));
        let is_negative = before == '-' && text[..index].trim_end_matches('-').ends_with([' ', '=', ':']);
        before = c;
        let Some(parsed) = opens.then(|| number::parse(&text[index..], Some(DecimalMark::Point)).ok()).flatten() else {
            continue;
        };
        let lead = text[start..index].trim_end_matches([' ', '=', ':', '~', '≈', '(', '+', '-']);
        let rest = parsed.rest.split([',', ';', '\n']).next().unwrap_or_default();
        let next = rest.split_whitespace().take(2).collect::<Vec<_>>().join(" ");
        let counts = Terms::of(&next).has(terms::BEND | terms::PART) && !rest.starts_with('°');
        let unit = unit_and_words(rest).map(|found| found.0).filter(|unit| !["-", "°"].contains(unit));
        // A limit is no value, as in the toolbox's "ds,50 ≤ 150 μm".
        if unit.is_none() && !counts || lead.ends_with(['≤', '<', '≥', '>']) {
            continue;
        }
        let end = text.trim_end().len().saturating_sub(parsed.rest.len()).max(index);
        let Some(digits) = text.get(index - usize::from(is_negative)..end) else { continue };
        let lead = lead.rsplit([',', ';', ':', '\n', '(']).next().unwrap_or_default().trim();
        let after = rest[unit.map_or(0, str::len)..].split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        let label = if unit.is_none() {
            rest
        } else if lead.is_empty() {
            after.trim()
        } else {
            lead
        };
        let mut sense = Sense::of(labels, label, unit);
        if !sense.meaning.field().is_some_and(|field| unit.is_none_or(|unit| terms::fits(field, unit)))
            && !matches!(sense.meaning, Meaning::Ignore if sense.certainty == Certainty::Composed)
        {
            sense.meaning = Meaning::Unknown;
        }
        let (cell, beside) = (Cell::from_text(digits).map(Cow::Owned), Terms::of(after));
        let certainty = Certainty::Guessed;
        entries.push(Entry { at, cell, unit, beside, certainty, in_remark: true, ..Entry::new(sense, label, at) });
        start = end + unit.map_or(0, str::len);
    }
    entries
}
