//! Delimited text, in the encodings and with the separators that spreadsheets save.

use vtcalc_model::{Code, Error, Result, say, t};

use super::refusal::{damaged, not_a_workbook};
use super::sheets::Sheets;
use crate::grid::Cell;
use crate::labels::Labels;

const SEPARATORS: [u8; 4] = *b";\t,|";
/// The lines from which the encoding and the separator are told.
const SAMPLE_LINES: usize = 200;

fn records(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

pub(super) fn read(bytes: &[u8], labels: &Labels, sheets: &mut Sheets) -> Result<()> {
    let readings = crate::encoding::readings(bytes);
    let start = readings[0].trim_start();
    if start.is_empty() {
        return Err(Error::new(Code::NoCases, t("The file is empty.")));
    }
    if super::html::is_table(start) {
        return super::html::read(start, sheets);
    }
    if start.starts_with(['<', '{'])
        || start.starts_with("%PDF")
        || start.chars().take(2000).any(|c| c.is_control() && !c.is_whitespace() && c != '\u{1a}' && c < '\u{7f}')
    {
        return Err(not_a_workbook());
    }
    // The reading in which the most labels make sense.
    let known = |text: &str, separator: u8| {
        let lines = records(text, separator).into_records().take(SAMPLE_LINES).flatten();
        lines.map(|line| line.iter().take(200).filter(|cell| labels.find(cell).is_some()).count()).sum::<usize>()
    };
    let choices = readings.iter().flat_map(|text| SEPARATORS.map(|separator| (text.as_ref(), separator)));
    let (text, separator) = choices.rev().max_by_key(|&(text, separator)| known(text, separator)).unwrap_or(("", b';'));

    sheets.start("").ends_abruptly = !text.ends_with(['\n', '\r', '\u{1a}']);
    let (mut reader, mut line, mut row, mut end) = (records(text, separator), csv::StringRecord::new(), 0, 0);
    while reader.read_record(&mut line).map_err(damaged)? {
        // The parser passes over empty lines, which a spreadsheet shows as rows.
        let whole = &text[end..reader.position().byte() as usize];
        let before = &whole[..whole.len() - whole.trim_start_matches(['\r', '\n']).len()];
        let before = before.strip_prefix('\n').filter(|_| text[..end].ends_with('\r')).unwrap_or(before);
        row += before.replace("\r\n", "\n").len() as u32;
        end += whole.len();
        if end == text.len()
            && line.iter().next_back().is_some_and(|last| last.contains('\n'))
            && !whole.trim_end().ends_with('"')
        {
            let message = say!(
                "Row {row} opens a quotation mark that is never closed. Close or remove it.",
                row = row as usize + 1
            );
            return Err(Error::new(Code::UnreadableFile, message));
        }
        for (column, field) in line.iter().enumerate() {
            // Some programs keep a value from being reinterpreted by writing ="value".
            let field = field.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"')).unwrap_or(field);
            sheets.push(row, column as u32, Cell::from_text(field))?;
        }
        if let Some(last) =
            sheets.current.as_mut().and_then(|sheet| sheet.rows.last_mut()).filter(|last| last.index == row)
        {
            last.fields = Some(line.len());
        }
        row += 1;
    }
    Ok(())
}
