//! Makes a sheet what its reader sees: without what is hidden or struck, and with what the user has said of its cells.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use vtcalc_model::label::{fold, split_unit};
use vtcalc_model::unit::Unit;
use vtcalc_model::{Text, say, t};

use crate::answers::{Answers, fingerprint};
use crate::doubt::{COUNT, IGNORE, Log, Topic, confirm, count_or_not};
use crate::entry::Entry;
use crate::grid::{Address, Cell, Row, Sheet};
use crate::known;
use crate::labels::{Labels, Meaning};
use crate::remark::Remark;
use crate::terms::{Certainty, Sense, Terms};

/// With more runs of rows than these, one question stands for all.
const SINGLE_QUESTIONS: usize = 8;

/// What files of one layout have in common: the known labels, wherever they stand.
pub fn layout(sheets: &[Sheet]) -> String {
    let labels = Labels::default();
    let cells =
        sheets.iter().take(20).flat_map(|sheet| sheet.rows.iter().take(200)).flat_map(|row| row.cells.iter().take(60));
    let is_input = |text: &&str| labels.find(text).is_some_and(|found| matches!(found.0, Meaning::Input(_)));
    let known: BTreeSet<String> = cells.filter_map(|cell| cell.1.text()).filter(is_input).map(fold).collect();
    format!("{:08x}", fingerprint(known.iter().map(String::as_str)))
}

/// A value that the user has given a meaning: its cell, that cell's content, and "field [unit]".
pub struct Given(Address, Cell, String);

impl Given {
    pub fn entry(&self) -> Option<Entry<'_>> {
        let (key, unit) = split_unit(&self.2);
        let sense =
            Sense { meaning: Meaning::parse(key.trim())?, certainty: Certainty::Answered, terms: Terms::default() };
        Some(Entry { at: self.0, cell: Some(Cow::Borrowed(&self.1)), unit, ..Entry::new(sense, key, self.0) })
    }
}

/// Applies the answers that are about a cell, and no doubt's. Their ids end in the text that they were given for: the
/// cell's own for `skip` and `label`, and a word on its left or above it for `value`.
pub fn apply_answers(sheet: &mut Sheet, answers: &Answers) -> Vec<Given> {
    let mut changes = vec![];
    for (id, choice) in &answers.chosen {
        let mut parts = id.splitn(3, ':');
        let (Some(kind @ ("skip" | "label" | "value")), Some(place)) = (parts.next(), parts.next()) else { continue };
        let (words, place) = (parts.next().unwrap_or_default(), place.strip_prefix(&format!("{}!", sheet.index + 1)));
        let Some(at) = place.and_then(|cell| Address::parse(sheet.index, cell)) else { continue };
        let Some((row, cell)) = sheet.row(at.row).and_then(|row| Some((row, row.get(at.column)?))) else { continue };
        let is_it =
            |cell: &Cell| cell.shown().starts_with(words) && (words.chars().count() >= 60 || cell.shown() == words);
        let above = sheet.rows.iter().take_while(|above| above.index < at.row).filter_map(|above| above.get(at.column));
        let mut near = row.cells.iter().map(|cell| &cell.1).chain(above);
        if words.is_empty() || if kind == "value" { near.any(is_it) } else { is_it(cell) } {
            changes.push((at, kind, choice));
        }
    }
    let mut given = vec![];
    for (at, kind, choice) in changes {
        let Ok(position) = sheet.rows.binary_search_by_key(&at.row, |row| row.index) else { continue };
        let cells = &mut sheet.rows[position].cells;
        let Some(index) = cells.iter().position(|cell| cell.0 == at.column) else { continue };
        match kind {
            "label" => cells[index].1 = Cell::Text(choice.as_str().into()),
            "value" => given.push(Given(at, cells.remove(index).1, choice.clone())),
            _ => drop(cells.remove(index)),
        }
    }
    // "ca. 8 t/h" is 8 t/h.
    for (_, cell) in sheet.rows.iter_mut().flat_map(|row| &mut row.cells) {
        let rest = cell.text().and_then(|text| known::ROUGHLY.after_start(text));
        if let Some(rest) = rest.map(str::trim_start).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            *cell = Cell::Text(rest.into());
        }
    }
    // The degrees of "Bends (90 deg)" are not the unit of its value.
    for (_, cell) in sheet.rows.iter_mut().flat_map(|row| &mut row.cells) {
        let Some(text) = cell.text().filter(|text| text.starts_with(char::is_alphabetic)) else {
            continue;
        };
        let bare = text.trim_end_matches([')', '.']);
        let label = known::DEGREES.words().find_map(|word| bare.strip_suffix(word)).map(str::trim_end);
        if let Some(label) = label.filter(|label| label.ends_with("90") || label.ends_with("45")) {
            *cell = Cell::Text(format!("{label}°{}", if text.ends_with(')') { ")" } else { "" }).into());
        }
    }
    sheet.rows.retain(|row| !row.cells.is_empty());
    given
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    HiddenRow,
    HiddenColumn,
    Struck,
}

impl Mark {
    fn kind(self) -> (&'static str, Text) {
        match self {
            Mark::HiddenRow => ("hidden_rows", t("is in a hidden row")),
            Mark::HiddenColumn => ("hidden_column", t("is in a hidden column")),
            Mark::Struck => ("struck", t("is struck through")),
        }
    }
}

/// Asks about what is hidden or struck, and removes it unless it is to count.
pub fn remove_unseen(sheet: &mut Sheet, labels: &Labels, log: &mut Log) {
    if sheet.marks.somewhere && !sheet.rows.is_empty() {
        let question = t(
            "The file may have hidden or struck cells, and its format does not show which. All were counted. Save it as .xlsx, or check the values that were read.",
        );
        log.ask(Topic { kind: "unseen", at: sheet.at(0, 0), words: "" }, "confirm", || confirm(question));
    }
    if sheet.marks.is_empty() {
        return;
    }
    let mut removed = HashSet::new();
    for mark in [Mark::Struck, Mark::HiddenColumn, Mark::HiddenRow] {
        let is_marked = |at: Address| match mark {
            Mark::HiddenRow => sheet.marks.hides_row(at.row),
            Mark::HiddenColumn => sheet.marks.hides_column(at.column),
            Mark::Struck => sheet.marks.struck.contains(&(at.row, at.column)),
        };
        let mut runs: Vec<Vec<(Address, &Cell)>> = vec![];
        let cells = sheet.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row.at(cell.0), &cell.1)));
        for cell in cells.filter(|cell| is_marked(cell.0) && !removed.contains(&cell.0)) {
            match runs.last_mut() {
                Some(run)
                    if mark == Mark::HiddenColumn || run.last().is_some_and(|last| last.0.row + 1 >= cell.0.row) =>
                {
                    run.push(cell)
                }
                _ => runs.push(vec![cell]),
            }
        }
        if runs.len() > SINGLE_QUESTIONS {
            runs = vec![runs.concat()];
        }
        // A column that is hidden for one table's sake may cut through others.
        let mut needed = vec![];
        if let ([run], Mark::HiddenColumn) = (&mut runs[..], mark) {
            let blocks = run.chunk_by(|above, below| (above.0.row..below.0.row).all(|row| sheet.row(row).is_some()));
            needed = blocks.take(50).filter(|block| is_needed(sheet, labels, block)).flatten().copied().collect();
            let places: HashSet<Address> = needed.iter().map(|cell| cell.0).collect();
            run.retain(|cell| !places.contains(&cell.0));
        }
        let runs = runs.into_iter().map(|run| (run, false)).chain([(needed, true)]);
        for (run, _) in runs.filter(|(run, is_needed)| !counts(sheet, labels, (mark, *is_needed), run, log)) {
            removed.extend(run.into_iter().map(|cell| cell.0));
        }
    }
    for row in &mut sheet.rows {
        let Row { sheet, index, .. } = *row;
        row.cells.retain(|cell| !removed.contains(&Address { sheet, row: index, column: cell.0 }));
    }
    sheet.rows.retain(|row| !row.cells.is_empty());
}

/// Whether hidden cells are the only values of their labels, or a route's only column of level or of upright pipe.
fn is_needed(sheet: &Sheet, labels: &Labels, block: &[(Address, &Cell)]) -> bool {
    let meaning = |cell: &Cell| {
        let sense = Sense::of(labels, cell.text().filter(|_| cell.is_word())?, None);
        (sense.certainty > Certainty::Guessed).then_some(sense.meaning)
    };
    let seen = |at: Address| {
        let cells = sheet.row(at.row).into_iter().flat_map(|row| row.cells.iter().take(50));
        cells.filter(|cell| !sheet.marks.hides_column(cell.0))
    };
    let is_only_value = |(at, _): &(Address, &Cell)| {
        seen(*at).any(|cell| cell.0 < at.column && matches!(meaning(&cell.1), Some(Meaning::Input(_))))
            && seen(*at).filter(|cell| cell.1.text().and_then(Unit::parse).is_none()).count() == 1
    };
    let is_only_column = |(at, cell): &(Address, &Cell)| {
        meaning(cell).map(Meaning::key).is_some_and(|key| {
            ["route.horizontal_m", "route.vertical_m"].contains(&key.as_str())
                && seen(*at).all(|other| meaning(&other.1).is_none_or(|other| other.key() != key))
        })
    };
    block.iter().all(is_only_value) || block.iter().take(3).any(is_only_column)
}

fn counts(
    sheet: &Sheet,
    labels: &Labels,
    (mark, is_needed): (Mark, bool),
    run: &[(Address, &Cell)],
    log: &mut Log,
) -> bool {
    // The toolbox's spare rows have a name and zeros.
    let is_spare =
        |text: &str| vtcalc_sheet::route::is_other_column(text) && text.ends_with(|c: char| c.is_ascii_digit());
    let tells = |cell: &&(Address, &Cell)| match cell.1 {
        Cell::Number(number) | Cell::WithUnit(number, _) => *number != 0.0,
        Cell::Text(text) => !is_spare(text) || Remark::of(cell.0, text).says_something(),
        _ => *cell.1 != Cell::Date,
    };
    let Some(first) = run.iter().find(tells) else { return true };
    let input = |cell: &Cell| {
        labels.find(cell.text()?).filter(|found| matches!(found.0, Meaning::Input(_))).map(|found| found.0.key())
    };
    // An input that is tucked away still counts, unless one in plain sight replaces it.
    let inputs: Vec<String> = run.iter().take(500).filter_map(|cell| input(cell.1)).collect();
    let seen = sheet
        .rows
        .iter()
        .take(500)
        .flat_map(|row| row.cells.iter().take(50).filter(move |cell| !sheet.marks.covers(row.at(cell.0))));
    let is_tucked = mark != Mark::Struck
        && !inputs.is_empty()
        && !seen.filter_map(|cell| input(&cell.1)).any(|key| inputs.contains(&key));
    let shown: Vec<String> = run.iter().take(2000).map(|cell| cell.1.shown()).collect();
    let ((kind, how), words) = (mark.kind(), shown.join(" | "));
    let wording =
        || count_or_not(say!("“{words}” {how}. Does it count?", words = vtcalc_model::language::quoted(&words), how));
    log.ask(Topic { kind, at: first.0, words: &words }, if is_tucked || is_needed { COUNT } else { IGNORE }, wording)
        == COUNT
}
