//! Plain words for a reader who has never seen the program.

use std::borrow::Cow;

use vtcalc_model::{Calculation, Field, Fields, Lang, Text, say, t};
use vtcalc_sheet::workbook::RowKey;

use super::builder::Builder;
use crate::grid::{COLUMNS, Cell, Content, Role, Row};
use crate::style::Style;

/// What a sheet must contain for the word to be explained, the word, and its meaning.
const GLOSSARY: [(Text, Text, Text); 7] = [
    (
        t("manual|(eq.|section 5"),
        t("The manual"),
        t(
            "That of VT-Toolbox 2.0.2, a program whose published methods vtcalc follows. Numbers of equations and sections are its own, unless another source is named.",
        ),
    ),
    (
        t("scheme|toolbox step|converged"),
        t("Scheme"),
        t(
            "How the loss is added up along the pipe. “Toolbox” takes coarse steps as VT-Toolbox does, and mostly reads a little higher. “Converged” takes steps so fine that finer ones change nothing.",
        ),
    ),
    (t("loading"), t("Loading"), t("The mass of solid that each unit of gas mass carries.")),
    (t("blockage"), t("Blockage velocity"), t("The gas velocity below which the line is expected to block.")),
    (
        t("of the methods"),
        t("Range").meaning("across methods"),
        t(
            "The lowest and highest loss that the published methods give for this line. It is no error bar: a real plant may lie outside it.",
        ),
    ),
    (t("nm³"), t("Nm³"), t("A cubic metre of gas at 0 °C and 1.01325 bar.")),
    (t("scfm"), t("scfm"), t("Cubic feet of gas a minute, at 68 °F and 14.696 psia.")),
];

fn find<'a>(fields: &'a Fields, key: &str) -> Option<&'a Field> {
    fields.get(key).or_else(|| fields.iter().find_map(|field| find(field.inner()?, key)))
}

/// A message names fields and calculations by their keys, for cells and programs. This puts their labels in.
pub fn without_keys<'t>(text: &'t str, own: Option<&Calculation>, lang: Lang) -> Cow<'t, str> {
    let field = |key: &str| {
        let mut all = own.into_iter().chain(vtcalc_catalog::all());
        all.find_map(|calculation| find(&calculation.inputs, key).or_else(|| find(&calculation.outputs, key)))
    };
    let is_key = |c: char| c.is_alphanumeric() || c == '_';
    let quoted = |label: &str| say!("“{name}”", name = label).text(lang);
    let (mut plain, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(offset) = text[at..].find(is_key) {
        let start = at + offset;
        let word = text[start..].split(|c| !is_key(c)).next().unwrap_or_default();
        at = start + word.len();
        let (before, after) = (&text[..start], &text[at..]);
        let value = after
            .strip_prefix('=')
            .and_then(|rest| rest.split(|c| !is_key(c)).next())
            .filter(|value| !value.is_empty());
        let in_brackets = before.ends_with(" (") && after.starts_with(')');
        let may_be_key = word.contains('_') || value.is_some() || in_brackets;
        let is_called = [" with ", " mit "].iter().any(|word| before.ends_with(word))
            && ["plant", "calibrate", "compare"].contains(&word);
        let (from, to, words) = match may_be_key.then(|| field(word)).flatten() {
            // "Bore (diameter_mm)" has its label already.
            Some(field)
                if in_brackets && (word.contains('_') || before[..start - 2].ends_with(field.label.get(lang))) =>
            {
                (start - 2, at + 1, String::new())
            }
            Some(field) if !in_brackets => {
                let shown = |value: &str| {
                    field.accept(value.to_owned().into()).map_or(value.into(), |value| field.display(&value, 6, lang))
                };
                let label = field.label.get(lang);
                let words = value.map_or(label.into(), |value| format!("{label}: {}", shown(value)));
                (start, at + value.map_or(0, |value| 1 + value.len()), quoted(&words))
            }
            _ if is_called || word.contains('_') => {
                match vtcalc_catalog::all().iter().find(|calculation| calculation.id == word) {
                    Some(calculation) => (start, at, quoted(calculation.title.get(lang))),
                    None => continue,
                }
            }
            _ => continue,
        };
        plain += &text[copied..from];
        plain += &words;
        (copied, at) = (to, to);
    }
    if copied == 0 { text.into() } else { (plain + &text[copied..]).into() }
}

impl Builder<'_> {
    /// In all that we wrote, but not in what the user did, nor in what a formula will write anew.
    pub(super) fn replace_keys(&mut self, own: Option<&Calculation>) {
        // A doubt is read again as it stands.
        let doubt = Some(RowKey::Doubt.write());
        let cells = self
            .rows
            .iter_mut()
            .filter(|row| row.role != Role::Hidden && row.key != doubt)
            .flat_map(|row| &mut row.cells);
        for cell in cells.filter(|cell| cell.style != Style::Input && cell.live.is_none()) {
            if let Content::Text(text) = &mut cell.content
                && let Cow::Owned(plain) = without_keys(text, own, self.lang)
            {
                *text = plain;
            }
        }
    }

    /// Explains those of our words that the sheet has.
    pub(super) fn glossary(&mut self) {
        let (lang, cells) =
            (self.lang, self.rows.iter().filter(|row| row.role != Role::Hidden).flat_map(|row| &row.cells));
        let all: String = cells.map(|cell| cell.content.shown(lang).to_lowercase() + " ").collect();
        let used: Vec<_> =
            GLOSSARY.iter().filter(|entry| entry.0.get(lang).split('|').any(|word| all.contains(word))).collect();
        if !used.is_empty() {
            self.heading(t("Terms"));
        }
        for (_, word, meaning) in used {
            let cells = [(0, 2, word), (2, COLUMNS - 2, meaning)];
            let cells = cells.map(|(start, span, text)| Cell::text(start, span, Style::Note, text.get(lang)));
            self.rows.push(Row::of(cells.into()));
        }
    }
}
