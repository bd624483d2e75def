//! From a file to its cases.

use std::sync::Arc;

use vtcalc_model::number::{self, DecimalMark};
use vtcalc_model::{Code, Error, Result, limits, say, t};

use crate::answers::Answers;
use crate::assemble::Assembly;
use crate::bare::{self, Habits};
use crate::case::Case;
use crate::doubt::{Book, Log};
use crate::draft::Draft;
use crate::grid::{Cell, Sheet};
use crate::options::Options;
use crate::plan::{self, Layout};
use crate::{file, form, list, modules, own, prepare, remark};

#[derive(Debug)]
pub struct Workbook {
    pub cases: Vec<Case>,
    /// The names of the sheets that hold no case.
    pub skipped: Vec<String>,
    /// The same for files with the same labels. Answers are kept under it.
    pub layout: String,
}

/// The decimal marks that a sheet's values prove. Other text, such as "see 5.3", proves nothing.
fn marks(layout: &Layout) -> [bool; 2] {
    let mut seen = [false; 2];
    let mut note = |cell: &Cell| {
        if let Some(mark) = cell.text().and_then(|text| number::parse(text, None).ok()?.proves) {
            seen[mark as usize] = true;
        }
    };
    match layout {
        Layout::Form(draft) | Layout::Module(draft, _) => draft.numbers().for_each(&mut note),
        Layout::List(list) => list.numbers().for_each(&mut note),
        _ => {}
    }
    seen
}

/// Reads every case of a file. A case that cannot be read carries its error, and stops no other.
pub fn read(bytes: &[u8], options: &Options) -> Result<Workbook> {
    let workbook = of_sheets(file::read(bytes, &options.labels)?, options)?;
    if workbook.cases.is_empty() { Err(no_cases()) } else { Ok(workbook) }
}

pub fn no_cases() -> Error {
    let message = t(
        "No case was found. A sheet needs labels such as “Mass flow of bulk solid” with the values to their right, or a header row with one case in each row below it. For other wording, say on the page what each cell is, or add your own labels (--labels).",
    );
    Error::new(Code::NoCases, message)
}

fn check_count(cases: usize) -> Result<()> {
    let message =
        || say!("The file has more than the limit of {limit} cases. Split it.", limit = limits::WORKBOOK_CASES);
    if cases > limits::WORKBOOK_CASES { Err(Error::new(Code::LimitExceeded, message())) } else { Ok(()) }
}

pub fn of_sheets(mut sheets: Vec<Sheet>, options: &Options) -> Result<Workbook> {
    let mut workbook = Workbook { cases: vec![], skipped: vec![], layout: prepare::layout(&sheets) };
    let is_foreign = options.answers.layout.as_ref().is_some_and(|layout| *layout != workbook.layout);
    let answers = if is_foreign { Answers::default() } else { options.answers.clone() };
    let book = Arc::new(Book::new(sheets.iter().map(|sheet| sheet.name.clone()).collect(), answers));
    let (mut logs, mut given) = (vec![Log::new(&book); sheets.len()], vec![]);
    for (sheet, log) in sheets.iter_mut().zip(&mut logs) {
        let is_own = plan::own(sheet)?.is_some();
        given.push(if is_own { vec![] } else { prepare::apply_answers(sheet, &book.answers) });
        if !is_own {
            prepare::remove_unseen(sheet, &options.labels, log);
        }
    }
    let layout = |index: usize| Layout::of(&sheets[index], &options.labels, &logs[index], &given[index]);
    let mut layouts = (0..sheets.len()).map(layout).collect::<Result<Vec<_>>>()?;
    plan::join(&mut layouts, &sheets);
    let marks: Vec<[bool; 2]> = layouts.iter().map(marks).collect();
    let anywhere = [0, 1].map(|mark| marks.iter().any(|seen| seen[mark]));
    for (((sheet, layout), seen), log) in sheets.iter().zip(layouts).zip(marks).zip(&logs) {
        let mark = match if seen == [false; 2] { anywhere } else { seen } {
            [true, false] => Some(DecimalMark::Point),
            [false, true] => Some(DecimalMark::Comma),
            _ => None,
        };
        let cases = match layout {
            Layout::Own => vec![own::read(sheet, log.clone())],
            Layout::OwnList => {
                check_count(sheet.rows.len().saturating_sub(50)).map(|()| list::read_own(sheet, options, log))?
            }
            Layout::List(found) => check_count(found.segments.iter().map(|segment| segment.rows.len()).sum())
                .map(|()| list::read(&found, options, mark))?,
            Layout::Form(draft) => {
                let drafts = form::blocks(draft)
                    .into_iter()
                    .flat_map(|block| form::variants(block, &sheets))
                    .flat_map(form::routes);
                drafts.map(|draft| read_form(draft, sheet, options, mark)).collect()
            }
            Layout::Module(draft, calculation) if draft.entries.iter().any(|entry| entry.cell.is_some()) => {
                let mut case = Case { name: name_of(sheet), ..Case::new(sheet.index, None, draft.log.clone()) };
                case.error = modules::fill(&mut case, &draft, calculation, mark).err();
                vec![case]
            }
            Layout::Results | Layout::Joined => continue,
            Layout::Module(..) | Layout::Other(_) | Layout::Unused => vec![],
        };
        workbook.skipped.extend(cases.is_empty().then(|| sheet.name.to_string()));
        if workbook.cases.is_empty() {
            workbook.cases = cases
        } else {
            workbook.cases.extend(cases)
        }
        check_count(workbook.cases.len())?;
    }
    workbook.cases.iter_mut().for_each(Case::complete);
    if let Some(first) = workbook.cases.first_mut().filter(|_| is_foreign) {
        first.assumptions.push(t("The answers are for another layout, and were not used.").into());
    }
    Ok(workbook)
}

fn name_of(sheet: &Sheet) -> String {
    if sheet.name.is_empty() { "1".into() } else { sheet.name.to_string() }
}

fn read_form(draft: Draft, sheet: &Sheet, options: &Options, mark: Option<DecimalMark>) -> Case {
    let Draft { home, name, entries, remarks, tables, problem, log, .. } = draft;
    let is_named =
        entries.iter().any(|entry| matches!(entry.meaning, crate::labels::Meaning::Name) && entry.cell.is_some());
    let mut case = Case { name: name.filter(|_| !is_named).unwrap_or_default(), ..Case::new(home, None, log) };
    let units: Vec<String> = entries
        .iter()
        .filter(|entry| entry.gives())
        .filter_map(|entry| Some(entry.stated_unit()?.to_owned()))
        .collect();
    let of_tables = tables.iter().flat_map(|table| table.parts()).filter_map(|column| column.0.heading.unit);
    let stray = remarks
        .iter()
        .flat_map(|remark| remark::units_in(remark.text))
        .chain(sheet.format_units.iter().map(|unit| &**unit))
        .collect();
    // Only in ft/min is a velocity so large.
    let has_fpm = entries.iter().any(|entry| {
        entry.gives()
            && entry.stated_unit().is_none()
            && entry.meaning.field().is_some_and(|field| field.unit.symbol == "m/s")
            && entry.cell().and_then(|cell| cell.number(mark)) > Some(500.0)
    });
    let habits = Habits { stray, is_us: has_fpm || units.iter().map(String::as_str).chain(of_tables).any(bare::is_us) };
    let remarks: Vec<_> = remarks.iter().collect();
    let read =
        Assembly { remarks: &remarks, tables: &tables, habits: &habits, fallback: options.method, mark, is_form: true }
            .read(&mut case, entries);
    case.error = problem.map(|(at, error)| case.at(at, error)).or(read.err());
    if case.name.is_empty() {
        case.name = name_of(sheet);
    }
    case
}
