//! A labelled value of a form or of a list's row.

use std::borrow::Cow;

use vtcalc_model::number::{self, DecimalMark};
use vtcalc_model::unit::Unit;

use crate::doubt::Topic;
use crate::grid::{Address, Cell};
use crate::known;
use crate::labels::Meaning;
use crate::terms::{Certainty, Sense, Terms};

#[derive(Clone, Debug)]
pub struct Entry<'a> {
    pub meaning: Meaning,
    pub certainty: Certainty,
    pub label: &'a str,
    /// Those of the label.
    pub terms: Terms,
    /// Those of the words beside the value, such as "abs." or "O.D.".
    pub beside: Terms,
    pub label_at: Address,
    /// Where the value is, or would be.
    pub at: Address,
    pub cell: Option<Cow<'a, Cell>>,
    pub unit: Option<&'a str>,
    /// It stands under a heading such as "Results".
    pub among_results: bool,
    /// In a list, the least and the largest number of its column.
    pub column: Option<[f64; 2]>,
    /// It is part of a sentence.
    pub in_remark: bool,
    /// The first of several values under one label, where a question about that label stands for all.
    pub asked_at: Option<Address>,
}

impl<'a> Entry<'a> {
    pub fn new(sense: Sense, label: &'a str, label_at: Address) -> Entry<'a> {
        Entry {
            meaning: sense.meaning,
            certainty: sense.certainty,
            label,
            terms: sense.terms,
            beside: Terms::default(),
            label_at,
            at: Address { column: label_at.column + 1, ..label_at },
            cell: None,
            unit: None,
            among_results: false,
            column: None,
            in_remark: false,
            asked_at: None,
        }
    }

    pub fn cell(&self) -> Option<&Cell> {
        self.cell.as_deref()
    }

    pub fn is_input(&self, name: &str) -> bool {
        self.meaning.is_input(name)
    }

    /// Whether it gives a value to a case, as far as its label tells.
    pub fn gives(&self) -> bool {
        self.meaning.is_given() && self.certainty > Certainty::Guessed && self.cell.is_some() && !self.among_results
    }

    pub fn says(&self, any: Terms) -> bool {
        (self.terms | self.beside).has(any)
    }

    /// The unit of its value, wherever that stands.
    pub fn stated_unit(&self) -> Option<&str> {
        self.cell().and_then(Cell::own_unit).or(self.unit)
    }

    /// A list asks once for a whole column.
    pub fn topic(&self, kind: &'static str) -> Topic<'a> {
        let shared = self.asked_at.filter(|_| ["meaning", "unit", "tons", "state", "beside", "length"].contains(&kind));
        Topic {
            kind,
            at: if self.column.is_some() { self.label_at } else { shared.unwrap_or(self.at) },
            words: self.label,
        }
    }

    /// Such as "20-25" or "100x50x4": the library's advice or description, which the toolbox copies into its form.
    pub fn is_description(&self) -> bool {
        let parsed =
            self.cell().and_then(Cell::text).and_then(|text| number::parse(text, Some(DecimalMark::Point)).ok());
        parsed.is_some_and(|parsed| {
            parsed.rest.starts_with(['-', '–', '…', 'x', 'X', '×'])
                && parsed.rest.contains(|c: char| c.is_ascii_digit())
        })
    }

    /// Whether both are one quantity, in the same unit or in two.
    pub fn equals(&self, other: &Entry) -> bool {
        let number = |entry: &Entry| entry.cell().filter(|_| !entry.is_description())?.number(None);
        let (Some(own), Some(others)) = (number(self), number(other)) else { return self.cell == other.cell };
        match (self.stated_unit().and_then(Unit::parse), other.stated_unit().and_then(Unit::parse)) {
            (Some(from), Some(to)) if from != to => {
                from.convert(own, to).is_some_and(|own| (own - others).abs() <= 0.006 * others.abs())
            }
            _ => own == others,
        }
    }
}

/// The unit that opens a text, and the words after it: "m a.s.l.", "bar (at the silo)".
pub fn unit_and_words(text: &str) -> Option<(&str, &str)> {
    let ends =
        text.char_indices().take(30).filter(|(_, c)| matches!(c, ' ' | ',' | ';' | '(' | ')')).map(|(end, _)| end);
    let ends: Vec<usize> = ends.chain([text.len()]).collect();
    let is_unit = |unit: &str| !["", "1"].contains(&unit.trim()) && Unit::parse(unit).is_some();
    let (unit, words) = ends.into_iter().rev().map(|end| text.split_at(end)).find(|(unit, _)| is_unit(unit))?;
    // "in" and "C" open many a remark.
    (words.is_empty() || !known::UNITS_OR_WORDS.has(&unit.to_lowercase())).then_some((unit, words))
}
