//! Which way a route table runs.

use vtcalc_model::label::{fold, split_unit, words};
use vtcalc_model::{Record, WordList, t};
use vtcalc_sheet::route::{self, Description, Element, Marker, Part};
use vtcalc_sheet::sums::names_a_sum;

use super::table::{Column, RouteTable};
use crate::doubt::{Log, Topic, choice};
use crate::grid::{Cell, Row};
use crate::known;

pub type Rows<'a> = [(Record, &'a Row)];

/// What the rest of the sheet says.
#[derive(Clone, Copy)]
pub struct Setting {
    pub vacuum: bool,
    pub is_form: bool,
    pub names_method: bool,
}

/// The toolbox's local pressures fall along the flow.
fn by_pressures(table: &RouteTable, rows: &Rows) -> Option<bool> {
    let is_pressure = |text: &str| known::LOCAL_PRESSURE.starts(&fold(text));
    let column = table.columns.iter().find(|column| is_pressure(column.heading.label()))?.index();
    let pressure = |row: &(Record, &Row)| row.1.get(column)?.number(None).filter(|&pressure| pressure > 0.0);
    let (first, last) = (pressure(rows.first()?)?, pressure(rows.last()?)?);
    (first != last).then_some(last > first)
}

fn end_named(word: &str) -> Option<Element> {
    match word {
        _ if known::FEEDS.has(word) => Some(Element::Feeder),
        _ => Description::of(word).element.filter(|element| matches!(element, Element::Feeder | Element::Receiver)),
    }
}

/// Whether one of these words stands shortly before a name of that end: "ab Schleuse", "to the silo".
fn leads(words: &[String], leading: &WordList, end: Element) -> bool {
    (0..words.len()).filter(|&index| leading.has(&words[index])).any(|index| {
        let after = words[index + 1..].iter().take(3).take_while(|word| !known::TO.has(word));
        after.into_iter().any(|word| end_named(word) == Some(end))
    })
}

fn texts<'a>(table: &RouteTable, row: &'a Row) -> impl Iterator<Item = &'a str> + use<'a> {
    let span = table.span.0..=table.span.1;
    row.cells.iter().filter(move |cell| span.contains(&cell.0)).filter_map(|cell| Cell::text(&cell.1))
}

/// By a heading or the table's caption: "Leg from feeder", "in Förderrichtung".
fn by_heading(table: &RouteTable) -> Option<bool> {
    let top = table.header[0].index;
    // A title tells where the solid goes, and not how the table runs.
    let is_caption = |text: &&str| known::CAPTIONS.occurs_in(&fold(text));
    let above = (top.saturating_sub(2)..top).filter_map(|index| table.sheet.row(index));
    let captions = above.flat_map(|row| texts(table, row)).filter(is_caption);
    table.header.iter().flat_map(|row| texts(table, row)).chain(captions).find_map(|text| {
        let (words, folded) = (words(text), fold(text));
        let is_against = words.iter().any(|word| known::AGAINST.has(word));
        let feed_first =
            words.windows(2).any(|pair| end_named(&pair[0]) == Some(Element::Feeder) && known::TO.has(&pair[1]));
        if known::FLOW_DIRECTION.occurs_in(&folded) {
            Some(is_against)
        } else if leads(&words, &known::TO, Element::Feeder) {
            Some(true)
        } else {
            (!is_against && (feed_first || leads(&words, &known::FROM, Element::Feeder))).then_some(false)
        }
    })
}

/// By the names of the first and the last row: whether it runs from the end, and whether that is certain. A silo may
/// stand at either end, but a feeder only at one.
fn by_names(first: &RouteTable, last: &RouteTable) -> Option<(bool, bool)> {
    // A row that only names an end is none of the table's.
    let opening = first.sheet.row(first.header[first.header.len() - 1].index + 1);
    let opening = opening.into_iter().chain(first.rows.first().copied());
    let opening: Vec<_> = opening.flat_map(|row| texts(first, row)).map(words).collect();
    let closing = last.rows.iter().rfind(|row| last.marker(row).is_none() && !last.name(row).is_some_and(names_a_sum));
    let closing: Vec<_> = closing.into_iter().flat_map(|row| texts(last, row)).map(words).collect();
    let ends = |wanted| {
        let has = |texts: &[Vec<String>]| texts.iter().flatten().any(|word| end_named(word) == Some(wanted));
        (has(&opening), has(&closing))
    };
    match (ends(Element::Feeder), ends(Element::Receiver)) {
        ((true, false), _) => Some((false, true)),
        ((false, true), (opens, _)) => Some((true, opens)),
        (_, (false, true)) => Some((false, closing.iter().any(|words| leads(words, &known::TO, Element::Receiver)))),
        (_, (true, false)) if opening.iter().any(|words| leads(words, &known::TO, Element::Receiver)) => {
            Some((true, false))
        }
        _ => None,
    }
}

/// Whether it may be a screen of the toolbox, or a sheet made after one: it has the toolbox's rows or its own
/// headings, or listed headings under a method's name.
fn is_like_toolbox(table: &RouteTable, names_method: bool) -> bool {
    let is_own = |(column, part): (&Column, Part)| {
        let label = fold(split_unit(column.heading.label()).0);
        matches!(part, Part::Field(field) if fold(field.name) == label || field.label.all().map(fold).contains(&label))
    };
    let mut lengths = table.parts().filter(|column| column.1.is_length());
    table.parts().all(|column| matches!(column.1, Part::Field(_)))
        && (table.rows.iter().any(|row| table.marker(row) == Some(Marker::Term))
            || lengths.clone().all(is_own)
            || names_method && lengths.all(|column| table.labels.find(column.0.heading.label()).is_some()))
}

/// Whether the rows run from the receiver. `marked` is what a marker row says.
pub fn runs_from_end(
    tables: &[RouteTable],
    rows: &Rows,
    marked: Option<bool>,
    Setting { vacuum, is_form, names_method }: Setting,
    log: &mut Log,
) -> bool {
    let (Some(table), Some(last)) = (tables.first(), tables.last()) else { return false };
    let bores: Vec<f64> = rows.iter().filter_map(|row| row.0.number("diameter_mm")).collect();
    let by_bores =
        bores.first().zip(bores.last()).filter(|(first, last)| first != last).map(|(first, last)| first > last);
    // The toolbox types a pressure line from its far end, and a vacuum line from its feed.
    let usual = is_form && !vacuum && is_like_toolbox(table, names_method);
    let named = match (by_heading(table), by_names(table, last)) {
        (Some(from_end), names) => Some((from_end, names != Some((!from_end, true)))),
        (None, names) => names,
    };
    let (from_end, is_sure) = match (marked, by_pressures(table, rows), named) {
        (Some(true), rising, _) if vacuum => (rising.unwrap_or(false), rising.is_some()),
        (Some(from_end), ..) | (None, Some(from_end), _) => (from_end, true),
        (None, None, Some((from_end, is_sure))) => (from_end, is_sure && by_bores != Some(!from_end)),
        (None, None, None) => (by_bores.unwrap_or(usual), false),
    };
    let is_positions = table.parts().any(|column| column.1.is_coordinate() || matches!(column.1, route::Part::Level));
    if rows.len() < 2 && !is_positions || !is_form && is_sure {
        return from_end;
    }
    let is_sure = is_sure || !is_positions && rows.iter().zip(rows.iter().rev()).all(|(a, b)| a.0 == b.0);
    let wording = || {
        let choices = vec![
            choice("from_start", t("The first row is at the feed")),
            choice("from_end", t("The first row is at the receiver")),
        ];
        (t("Which way does the route run?").into(), choices)
    };
    let topic =
        Topic { kind: "direction", at: table.header[0].at(table.span.0), words: table.columns[0].heading.label() };
    log.decide(topic, if from_end { "from_end" } else { "from_start" }, is_sure, wording) == "from_end"
}
