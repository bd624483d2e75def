//! A workbook while it is written, and what all of its sheets share.

use std::collections::{HashMap, HashSet};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};
use vtcalc_model::{Lang, VERSION};
use vtcalc_sheet::workbook::SheetKind;

use crate::head::Paper;
use crate::options::Options;

pub type Result<T> = std::result::Result<T, XlsxError>;

pub const DATA_SHEET: &str = "vtcalc_data";
/// Excel's numbers for the papers.
const A4: u8 = 9;
const LETTER: u8 = 1;

pub struct Book {
    pub(super) workbook: Workbook,
    pub(super) lang: Lang,
    pub(super) paper: Paper,
    names: HashSet<String>,
    /// A hidden last sheet with the charts' points and the drop-down lists, one column after another.
    pub(super) data: Worksheet,
    pub(super) data_columns: u16,
    pub(super) lists: HashMap<Vec<&'static str>, String>,
    pub(super) calls_filter: bool,
}

impl Book {
    pub fn new(options: &Options) -> Result<Book> {
        let mut workbook = Workbook::new();
        let date = options.head.date.unwrap_or(jiff::civil::date(2026, 1, 1));
        let created = ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)?;
        workbook.set_properties(
            &DocProperties::new().set_comment(format!("vtcalc {VERSION}")).set_creation_datetime(&created),
        );
        let mut data = Worksheet::new();
        data.set_name(DATA_SHEET)?.set_hidden(true).write_string(0, 0, SheetKind::Other.mark())?;
        Ok(Book {
            workbook,
            lang: options.lang,
            paper: options.head.paper,
            names: HashSet::from([DATA_SHEET.into(), "history".into()]),
            data,
            data_columns: 1,
            lists: HashMap::new(),
            calls_filter: false,
        })
    }

    /// A name that a sheet may have, and that no other has.
    fn unique_name(&mut self, wanted: &str) -> String {
        let plain: String = wanted
            .chars()
            .map(|c| if "[]:*?/\\'".contains(c) || c.is_control() || c.len_utf16() > 1 { ' ' } else { c })
            .collect();
        let plain = Some(plain.trim()).filter(|plain| !plain.is_empty()).unwrap_or("vtcalc");
        let shortened =
            |length: usize| plain.chars().take(length).collect::<String>().trim_end_matches([' ', ',']).to_owned();
        let mut names =
            std::iter::once(shortened(31)).chain((2..).map(|number| format!("{} ({number})", shortened(25))));
        names.find(|name| self.names.insert(name.to_lowercase())).unwrap_or_default()
    }

    /// Gives a worksheet its name, its hidden mark and its page set-up.
    pub(super) fn prepare(&mut self, worksheet: &mut Worksheet, name: &str, kind: SheetKind) -> Result<()> {
        worksheet.set_name(self.unique_name(name))?.set_row_hidden(0)?.set_column_hidden(0)?.write_string(
            0,
            0,
            kind.mark(),
        )?;
        worksheet
            .set_paper_size(if self.paper == Paper::A4 { A4 } else { LETTER })
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.6, 0.5, 0.55, 0.7, 0.3, 0.3)
            .set_footer("&L&8&A&R&8&P / &N")
            .set_screen_gridlines(false);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        if self.data_columns > 1 {
            self.workbook.push_worksheet(self.data);
        }
        let xlsx = self.workbook.save_to_buffer()?;
        Ok(if self.calls_filter { super::filter_name::restore(&xlsx)? } else { xlsx })
    }
}
