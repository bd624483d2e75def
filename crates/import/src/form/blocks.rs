//! Several cases on one sheet, one above the other or side by side, and several routes for one case.

use vtcalc_model::language::quoted;
use vtcalc_model::{say, t};

use crate::doubt::{COUNT, IGNORE, Topic, choice, confirm, count_or_not};
use crate::draft::Draft;
use crate::entry::Entry;
use crate::grid::Address;
use crate::labels::Meaning;
use crate::route::RouteTable;

/// No case does without these, so one that a sheet gives once is meant for all.
pub const NEEDED: [&str; 6] =
    ["material", "mass_flow_kg_h", "diameter_mm", "end_velocity_m_s", "start_velocity_m_s", "gas_flow_nm3_h"];

fn key(entry: &Entry) -> Option<String> {
    if matches!(entry.meaning, Meaning::Name) {
        Some("name".into())
    } else {
        entry.gives().then(|| entry.meaning.key())
    }
}

/// The first row and column of each block. A block has its own mass flow, and repeats something else too.
fn corners(draft: &Draft) -> Vec<(u32, u32)> {
    let flows: Vec<Address> = draft
        .entries
        .iter()
        .filter(|entry| entry.gives() && entry.is_input("mass_flow_kg_h"))
        .map(|entry| entry.label_at)
        .collect();
    let tables = draft.tables.iter().map(|table| (table.header[0].at(table.span.0), "route".to_owned()));
    let mut items: Vec<(Address, String)> =
        draft.entries.iter().filter_map(|entry| Some((entry.label_at, key(entry)?))).chain(tables).collect();
    items.sort();
    let repeats = |key: &str| items.iter().filter(|item| item.1 == key).count() > 1;
    if flows.len() < 2 || !items.iter().any(|item| item.1 != "mass_flow_kg_h" && repeats(&item.1)) {
        return vec![];
    }
    let mut columns: Vec<u32> = flows.iter().map(|flow| flow.column).collect();
    columns.sort_unstable();
    columns.dedup();
    columns[0] = 0;
    let mut corners = vec![];
    for (index, &column) in columns.iter().enumerate() {
        let inside = |at: Address| (column..columns.get(index + 1).copied().unwrap_or(u32::MAX)).contains(&at.column);
        let (mut seen, mut last_row, mut left) =
            (Vec::<&str>::new(), 0, flows.iter().filter(|flow| inside(**flow)).count());
        corners.push((0, column));
        for (at, key) in items.iter().filter(|item| inside(item.0)) {
            if left > 1 && seen.contains(&key.as_str()) && seen.contains(&"mass_flow_kg_h") {
                // Its heading stands just above it.
                let heading = draft.headings.iter().map(|heading| heading.0).find(|above| {
                    inside(*above) && above.row > last_row && above.row + 3 >= at.row && above.row < at.row
                });
                corners.push((heading.unwrap_or(*at).row, column));
                (seen, left) = (vec![], left - 1);
            }
            seen.push(key);
            let table = draft.tables.iter().find(|table| table.header[0].index == at.row);
            last_row = table.and_then(|table| table.rows.last()).map_or(at.row, |row| row.index);
        }
    }
    corners
}

/// One draft for each case of a sheet.
pub fn blocks(draft: Draft) -> Vec<Draft> {
    let corners = corners(&draft);
    if corners.len() < 2 {
        return vec![draft];
    }
    let block = |at: Address| {
        let column = corners.iter().map(|corner| corner.1).filter(|&column| column <= at.column).max();
        corners.iter().rposition(|corner| Some(corner.1) == column && corner.0 <= at.row).unwrap_or(0)
    };
    let top = draft.entries.iter().filter(|entry| entry.gives()).map(|entry| entry.at.row).min().unwrap_or(0);
    let bottom = draft
        .entries
        .iter()
        .filter(|entry| entry.gives() && entry.is_input("mass_flow_kg_h"))
        .map(|entry| entry.at.row)
        .max()
        .unwrap_or(0);
    let own = |index: usize| {
        let mut own = draft.clone();
        own.entries.retain(|entry| block(entry.label_at) == index);
        own.further.retain(|entry| block(entry.label_at) == index);
        own.tables.retain(|table| block(table.at()) == index);
        // What stands above all blocks or after the last one's values may be meant for each.
        own.remarks.retain(|remark| block(remark.at) == index || remark.at.row < top || remark.at.row > bottom);
        own.remarks.sort_by_key(|remark| (block(remark.at) != index, std::cmp::Reverse(remark.at.row.min(top))));
        let first = own.entries.iter().filter(|entry| entry.gives()).map(|entry| entry.at.row).min().unwrap_or(0);
        let heading = draft.headings.iter().rev().find(|heading| block(heading.0) == index && heading.0.row < first);
        own.name = heading.map(|heading| quoted(heading.1));
        // Another block's heading is like this one's: in the same row, or with the same first word.
        let is_others = |at: Address, text: &str| {
            block(at) != index
                && heading.is_some_and(|own| own.0.row == at.row || own.1.split(' ').next() == text.split(' ').next())
        };
        own.remarks.retain(|remark| !is_others(remark.at, remark.text));
        for entry in draft.entries.iter().filter(|entry| block(entry.label_at) != index && entry.cell.is_some()) {
            let is_same = |other: &Entry| other.cell.is_some() && key(other) == key(entry);
            let is_general = matches!(entry.meaning, Meaning::Method | Meaning::Project)
                || entry.in_remark && (entry.at.row < top || entry.at.row > bottom);
            let is_only = entry.gives() && draft.entries.iter().filter(|other| is_same(other)).count() == 1;
            let is_gas =
                |entry: &Entry| entry.gives() && vtcalc_catalog::GAS_FIELDS.iter().any(|name| entry.is_input(name));
            let is_own = |other: &Entry| {
                std::mem::discriminant(&other.meaning) == std::mem::discriminant(&entry.meaning)
                    && is_same(other)
                    && !entry.in_remark
                    || is_gas(entry) && is_gas(other)
            };
            if !(is_general || is_only)
                || own.entries.iter().any(is_own)
                || matches!(entry.meaning, Meaning::Route(_)) && !own.tables.is_empty()
            {
                continue;
            }
            let question = || {
                count_or_not(say!(
                    "“{label}” is given for another case of the sheet. Does it count for this one too?",
                    label = quoted(entry.label)
                ))
            };
            let is_apart = draft
                .entries
                .iter()
                .filter(|other| other.gives() && other.is_input("mass_flow_kg_h"))
                .all(|flow| flow.at.row > entry.at.row + 2);
            let topic = Topic { kind: "shared", at: entry.at, words: &format!("{} {index}", entry.label) };
            if is_general
                || NEEDED.iter().any(|name| entry.is_input(name))
                || own.log.ask(topic, if is_apart { COUNT } else { IGNORE }, question) == COUNT
            {
                own.entries.push(entry.clone());
            }
        }
        if own.tables.is_empty() && draft.tables.len() == 1 && !own.has_route() {
            own.tables = draft.tables.clone();
        }
        own
    };
    (0..corners.len()).map(own).collect()
}

/// Several tables are the pages of one route, or a route each.
pub fn routes(mut draft: Draft) -> Vec<Draft> {
    let is_filled = |table: &RouteTable| table.rows.iter().any(|row| table.has_quantity(row));
    if draft.tables.iter().any(is_filled) {
        draft.tables.retain(is_filled);
    }
    let numbers = |table: &RouteTable| table.rows.iter().filter_map(|row| table.number(row)).collect::<Vec<_>>();
    let tables = draft.tables.clone();
    if let [table, ..] = &tables[..]
        && table.rows.iter().find(|row| table.has_quantity(row)).is_some_and(|row| table.number(row).is_some())
        && matches!(numbers(table)[..], [first, second, ..] if first > 1 && first < 100 && second == first + 1)
    {
        let question = t("The route's rows are not numbered from 1. Is its beginning missing?");
        draft.log.ask(Topic { kind: "start", at: table.at(), words: "" }, "confirm", || confirm(question));
    }
    let Some(second) = tables.get(1) else { return vec![draft] };
    let steps =
        || tables.windows(2).map(|pair| (numbers(&pair[0]).last().copied(), numbers(&pair[1]).first().copied()));
    let counts_on = steps().all(|(last, next)| last.is_some_and(|last| Some(last + 1) == next));
    let is_announced = draft.remarks.iter().any(|remark| remark.continues);
    let opens = |table: &RouteTable| table.rows.first().is_some_and(|row| table.marker(row).is_some());
    let starts_anew = !is_announced
        && (tables.iter().all(opens)
            || steps().all(|(_, next)| next == Some(1))
                && tables.iter().all(|table| table.sheet.index == second.sheet.index));
    let wording = || {
        let only = tables.iter().enumerate().map(|(index, table)| {
            choice(
                &format!("only_{}", index + 1),
                say!(
                    "Only the one at {at} counts",
                    at = format!("{} {}", table.sheet.name, table.at()).trim().to_owned()
                ),
            )
        });
        let both = [choice("join", t("They are one route, in this order")), choice("each", t("Each is a case"))];
        (
            t("There is more than one route table. How do they belong together?").into(),
            both.into_iter().chain(only).collect(),
        )
    };
    let topic = Topic { kind: "routes", at: second.at(), words: &tables.len().to_string() };
    let taken = draft.log.decide(topic, if starts_anew { "each" } else { "join" }, counts_on && !starts_anew, wording);
    if taken == "join" {
        return vec![draft];
    }
    let chosen =
        tables.into_iter().enumerate().filter(|(index, _)| taken == "each" || taken == format!("only_{}", index + 1));
    chosen
        .map(|(_, table)| Draft {
            name: if taken == "each" {
                Some(format!("{} {}", table.sheet.name, table.at()))
            } else {
                draft.name.clone()
            },
            tables: vec![table],
            ..draft.clone()
        })
        .collect()
}
