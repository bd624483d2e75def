//! How a case was read from an old sheet, and that sheet's results beside the new ones.

use vtcalc_model::{Field, Text, say, t};
use vtcalc_sheet::workbook::RowKey;

use super::builder::Builder;
use super::table::{self, Table};
use crate::entry::Entry;
use crate::grid::Content;
use crate::options::Form;
use crate::style::{Style, Tone};

const READING: Text = t("How the old sheet was read");
const NOTES_ON_TOP: usize = 3;

impl Builder<'_> {
    /// Each has a key, so that it is still open when the sheet is read again.
    pub(super) fn doubts(&mut self, entry: &Entry) {
        for doubt in &entry.doubts {
            self.line(Style::Toned(Tone::Warning), doubt.text(self.lang));
            self.rows.last_mut().into_iter().for_each(|row| row.key = Some(RowKey::Doubt.write()));
        }
        if !entry.doubts.is_empty() {
            let how = t(
                "For a verdict, answer these on the vtcalc page. Or correct the inputs in the workbook, delete these rows, and read it again.",
            );
            self.line(Style::Note, how.get(self.lang));
        }
    }

    /// A verdict must not stand without what was assumed or left out on the way to it.
    pub(super) fn first_notes(&mut self, entry: &Entry) {
        let more = entry.notes.len().saturating_sub(NOTES_ON_TOP);
        let rest = say!("And {more} more, under “{heading}”.", more, heading = READING);
        for note in entry.notes.iter().take(NOTES_ON_TOP).chain((more > 0).then_some(&rest)) {
            self.line(Style::Toned(Tone::Warning), note.text(self.lang));
        }
    }

    pub(super) fn reading(&mut self, entry: &Entry) {
        if let (Ok(result), false) = (&entry.result, entry.old.is_empty() || self.options.form != Form::Values) {
            self.heading(t("Old sheet and new result"));
            let headings = [t("Result"), t("Old"), t("New"), t("Difference [%]")].map(|text| text.get(self.lang));
            let row = |&(field, old): &(&Field, f64)| {
                let new = result.number(field.name)?;
                let decimals = Some(vtcalc_model::language::decimals(new, 4));
                let percent = Some(100.0 * (new / old - 1.0)).filter(|percent| percent.is_finite());
                let percent = percent.map_or(Content::Text(String::new()), |percent| {
                    Content::Number((percent * 100.0).round() / 100.0 + 0.0, Some(2))
                });
                Some(
                    [
                        Content::Text(field.heading(self.lang)),
                        Content::Number(old, decimals),
                        Content::Number(new, decimals),
                        percent,
                    ]
                    .map(table::result_cell)
                    .to_vec(),
                )
            };
            let rows = entry.old.iter().filter_map(row).collect();
            Table { headings: headings.map(String::from).to_vec(), rows, fill_width: false }.place(&mut self.rows);
            entry.reason.into_iter().for_each(|reason| self.line(Style::Label, reason.get(self.lang)));
        }
        if entry.notes.len() > NOTES_ON_TOP {
            self.heading(READING);
            entry.notes.iter().for_each(|note| self.line(Style::Toned(Tone::Warning), note.text(self.lang)));
        }
    }
}
