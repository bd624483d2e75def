//! A report of some cases as one file.

use vtcalc_model::{Code, Error, Result, say};

use crate::entry::Entry;
use crate::error::failed;
use crate::grid::Sheet;
use crate::options::{Form, Options};
use crate::xlsx::book::Book;
use crate::{glyphs, layout};

/// A PDF of more cases than this would run to hundreds of pages.
const PDF_CASES: usize = 10_000;

fn sheets<'a>(entries: &'a [Entry], options: &'a Options) -> impl Iterator<Item = Sheet> + 'a {
    let is_one = matches!(entries, [only] if only.calculation.is_some());
    let detailed = entries.iter().filter(|_| entries.len() <= options.form.detailed_cases());
    let summary = (!is_one).then(|| layout::summary::sheet(entries, options));
    summary.into_iter().chain(detailed.filter_map(|entry| layout::case::sheet(entry, options)))
}

pub fn xlsx(entries: &[Entry], options: &Options) -> Result<Vec<u8>> {
    let mut book = Book::new(options).map_err(failed)?;
    let written = match entries.len() > options.form.detailed_cases() {
        true => crate::xlsx::list::results(&mut book, entries, options),
        false => sheets(entries, options).try_for_each(|sheet| book.add(&sheet)),
    };
    written.and_then(|()| book.finish()).map_err(failed)
}

pub fn pdf(entries: &[Entry], options: &Options) -> Result<Vec<u8>> {
    if entries.len() > PDF_CASES {
        let message = say!("A PDF takes up to the limit of {limit} cases. Write .xlsx instead.", limit = PDF_CASES);
        return Err(Error::new(Code::LimitExceeded, message));
    }
    let options = Options { form: Form::Values, ..options.clone() };
    let mut sheets: Vec<Sheet> = sheets(entries, &options).collect();
    sheets.iter_mut().for_each(|sheet| glyphs::mark_missing(sheet, options.lang));
    crate::pdf::write(&sheets, &options).ok_or_else(|| failed("PDF"))
}
