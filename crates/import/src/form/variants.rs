//! A case in each column: variants, minimum and maximum, or a list on its side.

use std::collections::{BTreeMap, HashMap};

use vtcalc_model::label::{fold, words};
use vtcalc_model::language::quoted;
use vtcalc_model::unit::Unit;
use vtcalc_model::{Kind, say, t};

use super::blocks::NEEDED;
use crate::doubt::{COUNT, IGNORE, Topic, choice, count_or_not};
use crate::draft::Draft;
use crate::entry::Entry;
use crate::grid::{Address, Cell, Sheet};
use crate::known;
use crate::labels::Meaning;
use crate::terms::{self, Certainty, Terms};

fn is_second_unit(first: &Entry, other: &Entry) -> bool {
    let unit = |entry: &Entry| entry.stated_unit().and_then(Unit::parse);
    unit(first) != unit(other)
        && (other.equals(first)
            || unit(other).is_some_and(|unit| unit.symbol == "tph")
                && first.equals(&Entry { unit: Some("stph"), ..other.clone() }))
}

pub fn variants<'a>(mut draft: Draft<'a>, sheets: &'a [Sheet]) -> Vec<Draft<'a>> {
    let mut further: HashMap<Address, Vec<Entry>> = HashMap::new();
    std::mem::take(&mut draft.further)
        .into_iter()
        .for_each(|entry| further.entry(entry.label_at).or_default().push(entry));
    // For each column of values, the first cell of it that makes it one.
    let (mut columns, mut rows) = (BTreeMap::<u32, Address>::new(), vec![]);
    for first in draft.entries.iter().filter(|entry| !entry.in_remark) {
        let Some(others) = further.get_mut(&first.label_at) else { continue };
        others.retain(|other| !is_second_unit(first, other));
        let is_value = |entry: &&Entry| match (entry.meaning.field().map(|field| &field.kind), entry.cell()) {
            (Some(Kind::Choice(choices)), Some(Cell::Text(text))) => choices.find(text).is_some_and(|choice| {
                first.cell().and_then(Cell::text).and_then(|text| choices.find(text)).map(|own| own.key)
                    != Some(choice.key)
            }),
            (Some(Kind::Number(_)), Some(cell)) => {
                (cell.is_quantity()
                    || cell.number(None) == Some(0.0)
                    || cell.text().is_some_and(vtcalc_model::pipe::is_named))
                    && (!entry.is_description() || entry.is_input("diameter_mm"))
            }
            _ => false,
        };
        // A label that is only guessed counts too, unless a surer one gives the same.
        let is_gas = |entry: &Entry| vtcalc_catalog::GAS_FIELDS.iter().any(|name| entry.is_input(name));
        let is_rival = |other: &Entry| {
            other.gives() && (other.meaning.key() == first.meaning.key() || is_gas(other) && is_gas(first))
        };
        let counts = first.certainty > Certainty::Guessed
            || !draft.entries.iter().any(is_rival)
                && (draft.tables.is_empty() || !matches!(first.meaning, Meaning::Route(_)));
        let varies: Vec<&Entry> = others
            .iter()
            .filter(is_value)
            .filter(|entry| entry.meaning.is_given() && counts && !entry.among_results)
            .collect();
        if !varies.is_empty() {
            rows.push(first.at);
            varies.into_iter().chain([first]).for_each(|entry| _ = columns.entry(entry.at.column).or_insert(entry.at));
        }
    }
    let Some(&top) = rows.first() else {
        let hidden_by_zero = draft
            .entries
            .iter()
            .filter(|first| first.certainty == Certainty::Guessed && !first.cell().is_some_and(Cell::is_quantity));
        let others: Vec<Entry> = hidden_by_zero.filter_map(|first| further.remove(&first.label_at)).flatten().collect();
        draft.entries.extend(others);
        return vec![draft];
    };
    let sheet = &sheets[top.sheet as usize];
    let label_column = draft.entries.iter().find(|entry| entry.at == top).map_or(0, |entry| entry.label_at.column);
    let is_valued = |row: u32| {
        draft.entries.iter().any(|entry| entry.gives() && entry.at.row == row && entry.at.sheet == top.sheet)
    };
    let heads = sheet.rows.iter().rev().filter(|row| row.index < top.row && !is_valued(row.index)).take(6);
    let head =
        heads.into_iter().find(|row| columns.keys().all(|&column| column > label_column && row.get(column).is_some()));
    let heading = |column: u32| head.and_then(|row| row.get(column)).map(Cell::shown);
    let is_old = |column: &u32| {
        heading(*column)
            .is_some_and(|text| Terms::of(&text).has(terms::OLD) && !known::ALTERNATIVE.starts(&fold(&text)))
    };
    let is_no_case = |column: &u32| {
        is_old(column)
            || heading(*column).is_some_and(|text| {
                Terms::of(&text).has(terms::DERIVED) || words(&text).iter().any(|word| known::NO_CASE.has(word))
            })
    };
    let are_cases = !columns.keys().any(is_no_case) && (head.is_some() || rows.len() > 1);
    let revised = columns
        .keys()
        .filter(|column| heading(**column).is_some_and(|text| known::REVISION.starts(&fold(&text))))
        .max();
    let letter = |column: u32| sheet.at(0, column).to_string().trim_end_matches('1').to_owned();
    let only =
        revised.or(columns.keys().find(|column| !is_old(column))).map_or("each".into(), |column| letter(*column));
    let wording = || {
        let single = columns.keys().take(30).map(|&column| {
            choice(
                &letter(column),
                say!(
                    "Only column {name} counts",
                    name = format!("{} {}", letter(column), quoted(&heading(column).unwrap_or_default()))
                        .trim()
                        .to_owned()
                ),
            )
        });
        let question = t("Several values stand beside one label. Which count?");
        (question.into(), [choice("each", t("Each column is a case"))].into_iter().chain(single).collect())
    };
    let names = columns.keys().filter_map(|&column| heading(column)).collect::<Vec<_>>().join("|");
    let topic = Topic { kind: "columns", at: columns.values().nth(1).copied().unwrap_or(top), words: &names };
    let taken = draft.log.decide(topic, if are_cases { "each" } else { &only }, are_cases && head.is_some(), wording);

    // The rows without a gap around those that vary.
    let touches = |row: u32| {
        rows.iter().any(|at| (at.row.min(row)..=at.row.max(row)).take(100).all(|row| sheet.row(row).is_some()))
    };
    let variant = |column: u32| {
        let mut own = Draft {
            entries: vec![],
            name: heading(column).filter(|_| taken == "each").or(draft.name.clone()),
            ..draft.clone()
        };
        let mut single = None;
        for first in &draft.entries {
            let others = further.get(&first.label_at).filter(|_| !first.in_remark).map_or(&[][..], Vec::as_slice);
            let all = || {
                std::iter::once(first)
                    .chain(others)
                    .filter(|entry| columns.contains_key(&entry.at.column) && entry.at.sheet == top.sheet)
            };
            let is_merged =
                sheet.merged_across.get(&(first.at.row, first.at.column)).is_some_and(|&last| last >= column);
            let is_single = all().count() == 1 && columns.keys().next() == Some(&first.at.column);
            let own_value = all().find(|entry| entry.at.column == column);
            if let Some(entry) = own_value.filter(|entry| !entry.cell().is_some_and(Cell::is_ditto)) {
                own.entries.push(entry.clone());
            } else if let Some(before) = all()
                .take_while(|entry| entry.at.column < column)
                .filter(|entry| !entry.cell().is_some_and(Cell::is_ditto))
                .last()
                .filter(|_| own_value.is_some())
            {
                own.entries.push(before.clone());
            } else if all().next().is_none()
                || first.in_remark
                || is_merged
                || is_single
                    && (!first.gives() || !touches(first.at.row) || NEEDED.iter().any(|name| first.is_input(name)))
            {
                own.entries.extend(
                    (!matches!(first.meaning, Meaning::Result(_)) && !first.among_results || !is_single)
                        .then(|| first.clone()),
                );
            } else if first.gives() {
                let question = || {
                    if is_single {
                        return count_or_not(say!(
                            "Some values, such as “{label}” in {cell}, are blank in all columns but the first. Do they count for all?",
                            label = quoted(first.label),
                            cell = first.at.to_string()
                        ));
                    }
                    count_or_not(say!(
                        "“{label}” is blank in this column. Does the value of {cell} count?",
                        label = quoted(first.label),
                        cell = first.at.to_string()
                    ))
                };
                let is_needed = NEEDED[..3].iter().any(|name| first.is_input(name));
                if own.log.ask(
                    if is_single {
                        let (at, words) = *single.get_or_insert((first.at, first.label));
                        Topic { kind: "blank", at, words }
                    } else {
                        Topic { kind: "blank", at: Address { column, ..first.at }, words: first.label }
                    },
                    if is_single || is_needed { COUNT } else { IGNORE },
                    question,
                ) == COUNT
                {
                    own.entries.push(first.clone());
                }
            }
        }
        // What stands over or in another case's column is not said of this one.
        let is_others = |at: Address| {
            at.sheet == top.sheet
                && at.column != column
                && columns.contains_key(&at.column)
                && head.is_some_and(|head| at.row >= head.index)
                && touches(at.row)
        };
        own.remarks.retain(|remark| !is_others(remark.at));
        let is_heading = |at: Address| head.is_some_and(|head| head.index == at.row && at.sheet == top.sheet);
        own.entries.retain(|entry| {
            if entry.in_remark {
                !is_others(entry.at)
            } else {
                entry.certainty > Certainty::Guessed || !is_heading(entry.at)
            }
        });
        own
    };
    columns.keys().copied().filter(|&column| taken == "each" || taken == letter(column)).map(variant).collect()
}
