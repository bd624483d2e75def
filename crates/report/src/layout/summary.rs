//! The first sheet of a report of several cases.

use vtcalc_model::{Field, Lang, Value, t};
use vtcalc_sheet::workbook::SheetKind;

use super::builder::Builder;
use super::digits::Digits;
use super::results;
use super::table::{self, Table};
use crate::entry::{DETAILED_CASES, Entry};
use crate::grid::{Cell, Content, Sheet};
use crate::options::{Form, Options};
use crate::style::{Style, Tone};

/// With the digits that the case's own sheet gives it.
fn main_value(field: &Field, value: &Value, entry: &Entry, lang: Lang) -> String {
    let digits = entry.calculation.map(|calculation| Digits::of(calculation, field, value.as_number().into_iter()));
    results::content(field, Some(value), digits.map_or(0, |digits| digits.decimals), lang).shown(lang)
}

pub fn sheet(entries: &[Entry], options: &Options) -> Sheet {
    let (lang, mut sheet) = (options.lang, Builder::new(options));
    let name = t("Summary").get(lang);
    sheet.head_of_summary(name);
    let row = |entry: &Entry| {
        let text = |text: &str| table::result_cell(Content::Text(text.into()));
        let (verdict, tone, finding) = entry.outcome(lang);
        let main = entry.calculation.and_then(|calculation| {
            Some((calculation.main_field()?, entry.result.as_ref().ok()?.get_path(calculation.main)?))
        });
        let main = main
            .filter(|(field, _)| field.is_plain())
            .map(|(field, value)| format!("{} {}", main_value(field, value, entry, lang), field.unit.symbol));
        let method = entry.calculation.map_or("", |calculation| calculation.title.get(lang));
        // Beside live sheets this verdict may be out of date, so it is never green.
        let is_toned = options.form == Form::Values || tone != Tone::Good;
        vec![
            text(&entry.name),
            text(method),
            text(&main.unwrap_or_default()),
            if is_toned { Cell { style: Style::Toned(tone), ..text(verdict) } } else { text(verdict) },
            text(&finding),
        ]
    };
    let headings =
        [t("Case"), t("Method"), t("Main result"), t("Verdict"), t("Gravest finding")].map(|text| text.get(lang));
    Table { headings: headings.map(String::from).to_vec(), rows: entries.iter().map(row).collect(), fill_width: true }
        .place(&mut sheet.rows);
    if entries.len() <= DETAILED_CASES {
        sheet.variants(entries);
    }
    sheet.replace_keys(None);
    if options.form != Form::Values {
        sheet.line(Style::Note, results::NOT_LIVE.get(lang));
    }
    Sheet { name: name.into(), kind: SheetKind::Other, rows: sheet.rows, calls: vec![] }
}
