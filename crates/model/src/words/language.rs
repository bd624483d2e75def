//! The languages, their fixed texts, and numbers as each writes them.
//!
//! The source is written in English. Every other language is a gettext file under `locales/`.

use crate::number::DecimalMark;

/// The English text, its context, its translation, and whether the page shows it.
type Entry = (&'static str, &'static str, &'static str, bool);

include!(concat!(env!("OUT_DIR"), "/translations.rs"));

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lang {
    #[default]
    En,
    De,
}

/// In the order of [`Lang`]: the code, the decimal mark, and the translations.
static LANGUAGES: [(&str, DecimalMark, &[Entry]); Lang::ALL.len()] =
    [("en", DecimalMark::Point, &[]), ("de", DecimalMark::Comma, &DE)];

impl Lang {
    pub const ALL: [Lang; 2] = [Lang::En, Lang::De];

    pub fn code(self) -> &'static str {
        LANGUAGES[self as usize].0
    }

    pub fn decimal_mark(self) -> DecimalMark {
        LANGUAGES[self as usize].1
    }

    fn entries(self) -> &'static [Entry] {
        LANGUAGES[self as usize].2
    }

    /// The texts of the page, each with its translation.
    pub fn page_texts(self) -> impl Iterator<Item = (Text, &'static str)> {
        let on_page = self.entries().iter().filter(|entry| entry.3);
        on_page.map(|&(english, context, translation, _)| (Text { english, context }, translation))
    }

    /// A number that was written with a decimal point, as this language writes it.
    pub fn decimal(self, written: String) -> String {
        if self.decimal_mark() == DecimalMark::Comma { written.replace('.', ",") } else { written }
    }

    /// A count with its thousands marks.
    pub fn count(self, count: usize) -> String {
        let (digits, mut grouped) = (count.to_string(), String::new());
        for (index, digit) in digits.chars().enumerate() {
            if index > 0 && (digits.len() - index).is_multiple_of(3) {
                grouped.push(if self.decimal_mark() == DecimalMark::Comma { '.' } else { ',' });
            }
            grouped.push(digit);
        }
        grouped
    }

    /// The language of a tag such as `de`, `de-AT` or `de_DE.UTF-8`, if it is one of ours.
    pub fn from_tag(tag: &str) -> Option<Lang> {
        let primary = tag.trim().split(['-', '_', '.']).next()?;
        Lang::ALL.into_iter().find(|lang| primary.eq_ignore_ascii_case(lang.code()))
    }

    /// The one of our languages that an `Accept-Language` header ranks highest.
    pub fn from_accept_language(header: &str) -> Lang {
        let ranked = header.split(',').filter_map(|entry| {
            let (tag, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
            Some((Lang::from_tag(tag)?, weight.trim().strip_prefix("q=")?.parse::<f32>().ok()?))
        });
        ranked.fold((Lang::En, 0.0), |best, next| if next.1 > best.1 { next } else { best }).0
    }
}

/// A fixed text. One that holds a quantity is a [`Message`](crate::Message).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub english: &'static str,
    /// What tells it from another text with the same English: gettext's `msgctxt`.
    pub context: &'static str,
}

/// Give it a literal: that is how a text finds its way into the translators' files.
pub const fn t(english: &'static str) -> Text {
    Text { english, context: "" }
}

impl Text {
    /// A name that is the same in every language.
    pub const fn verbatim(name: &'static str) -> Text {
        Text::listed("verbatim", name)
    }

    /// A name from a table of reference data. The translators' files have it under the table's `context`.
    pub const fn listed(context: &'static str, english: &'static str) -> Text {
        Text { english, context }
    }

    /// For English that has two translations, as in `t("Pressure").meaning("mode")`.
    #[must_use]
    pub const fn meaning(self, context: &'static str) -> Text {
        Text { context, ..self }
    }

    pub fn get(self, lang: Lang) -> &'static str {
        let entries = lang.entries();
        let found = entries.binary_search_by_key(&(self.english, self.context), |entry| (entry.0, entry.1));
        found.map_or(self.english, |index| entries[index].2)
    }

    /// In every language, for those who read it back.
    pub fn all(self) -> [&'static str; Lang::ALL.len()] {
        Lang::ALL.map(|lang| self.get(lang))
    }
}

/// A user's text, cut to a length that a message can quote.
pub fn quoted(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(60).collect();
    if chars.next().is_some() { start + "…" } else { start }
}

/// The decimals that show `digits` significant digits of a value.
pub fn decimals(value: f64, digits: i32) -> usize {
    if value == 0.0 { 0 } else { (digits - 1 - value.abs().log10().floor() as i32).max(0) as usize }
}

/// A number to at least `digits` significant digits, without trailing zeros or a thousands mark.
pub fn significant(value: f64, digits: i32, lang: Lang) -> String {
    lang.decimal(if value == 0.0 {
        "0".into()
    } else if !(1e-6..1e12).contains(&value.abs()) {
        format!("{value:.2e}")
    } else {
        let text = format!("{value:.*}", decimals(value, digits));
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
    })
}
