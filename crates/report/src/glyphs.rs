//! What a PDF does with characters that its font cannot show.

use vtcalc_model::{Lang, t};

use crate::grid::{COLUMNS, Cell, Content, Row, Sheet};
use crate::style::{Style, Tone};
use crate::text;

const GAP: &str = "[…]";

/// The font has Hebrew and some Arabic, but our lines would run the wrong way.
fn is_shown(c: char) -> bool {
    c.is_ascii()
        || text::has_glyph(c) && !matches!(c, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}

/// Returns whether anything was replaced.
fn replace(text: &mut String) -> bool {
    if text.chars().all(is_shown) {
        return false;
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_shown(c) {
            shown.push(c);
        } else if !shown.ends_with(GAP) {
            shown.push_str(GAP);
        }
    }
    *text = shown;
    true
}

/// Puts a mark in their place, and a message at the top of the sheet.
pub fn mark_missing(sheet: &mut Sheet, lang: Lang) {
    let mut any = replace(&mut sheet.name);
    for row in &mut sheet.rows {
        for cell in &mut row.cells {
            if let Content::Text(text) = &mut cell.content {
                any |= replace(text);
            }
        }
        for series in row.charts.iter_mut().flat_map(|chart| &mut chart.series) {
            series.labels.iter_mut().chain([&mut series.name]).for_each(|label| any |= replace(label));
        }
    }
    let message = t(
        "The PDF's font lacks some characters of this sheet, and […] stands in their place. Write the sheet as .xlsx to keep them.",
    );
    if any {
        sheet.rows.insert(0, Row::of(vec![Cell::text(0, COLUMNS, Style::Toned(Tone::Warning), message.get(lang))]));
    }
}
