//! The head of a sheet: company and logo, title, project, case, author, revision and date.

use vtcalc_model::{Calculation, Message, Text, VERSION, t};
use vtcalc_sheet::workbook::RowKey;

use super::builder::Builder;
use crate::entry::Entry;
use crate::grid::{COLUMNS, Cell, Row, VALUE_COLUMN};
use crate::head::{AUTHOR, DATE, PROJECT, REVISION};
use crate::style::Style;

impl Builder<'_> {
    fn title(&mut self, title: &str, subtitle: Option<&Message>) {
        let head = &self.options.head;
        if head.company.is_some() || head.logo.is_some() {
            let company = Cell::text(0, COLUMNS - 3, Style::Heading, head.company.clone().unwrap_or_default());
            self.rows.push(Row { logo: head.logo.clone(), ..Row::of(vec![company]) });
        }
        self.line(Style::Title, title);
        let subtitle = subtitle.map(|text| format!("{}  ·  ", text.text(self.lang))).unwrap_or_default();
        self.line(Style::Note, format!("{subtitle}vtcalc {VERSION}"));
    }

    fn labelled(&mut self, key: Option<RowKey>, label: Text, value: &str) {
        let label = Cell::text(0, VALUE_COLUMN, Style::Label, label.get(self.lang));
        let value = Cell::text(VALUE_COLUMN, COLUMNS - VALUE_COLUMN, Style::Input, value);
        self.rows.push(Row { key: key.map(RowKey::write), ..Row::of(vec![label, value]) });
    }

    /// What is not given stays blank, to be filled in by hand.
    fn signature(&mut self) {
        let (head, lang) = (&self.options.head, self.lang);
        let boxes = [
            (AUTHOR, head.author.clone(), 0, VALUE_COLUMN, 2),
            (REVISION, head.revision.clone(), 5, 6, 1),
            (DATE, head.shown_date(lang), 7, 8, 2),
        ];
        let cells = boxes.into_iter().flat_map(|(label, value, start, at, span)| {
            [
                Cell::text(start, at - start, Style::Label, label.get(lang)),
                Cell::text(at, span, Style::Input, value.unwrap_or_default()),
            ]
        });
        self.rows.extend([Row::of(cells.collect()), Row::default()]);
    }

    pub(super) fn head_of_case(&mut self, entry: &Entry, calculation: &Calculation) {
        self.title(calculation.title.get(self.lang), Some(&calculation.summary));
        let title = self.rows.len() - 2;
        self.rows[title].key = Some(RowKey::Calculation(calculation.id).write());
        let project = entry.project.as_deref().or(self.options.head.project.as_deref());
        self.labelled(Some(RowKey::Project), PROJECT, project.unwrap_or_default());
        self.labelled(Some(RowKey::Name), t("Case"), &entry.name);
        self.signature();
    }

    pub(super) fn head_of_summary(&mut self, title: &str) {
        self.title(title, None);
        self.labelled(None, PROJECT, self.options.head.project.as_deref().unwrap_or_default());
        self.signature();
    }
}
