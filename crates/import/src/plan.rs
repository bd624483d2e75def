//! What each sheet of a file is, and which sheets belong together.

use vtcalc_catalog::GAS_FIELDS;
use vtcalc_model::{Calculation, Code, Error, Result, say, t};
use vtcalc_sheet::workbook::{FORMAT_VERSION, SheetKind};

use crate::assemble::is_harmless;
use crate::doubt::{COUNT, IGNORE, Log, Topic, confirm, count_or_not};
use crate::draft::Draft;
use crate::grid::Sheet;
use crate::labels::{Labels, Meaning};
use crate::list::List;
use crate::prepare::Given;
use crate::remark::Remark;
use crate::terms::Certainty;
use crate::{form, modules, route};

pub enum Layout<'a> {
    Own,
    OwnList,
    /// A sheet of ours without input, which needs no mention.
    Results,
    List(List<'a>),
    /// It has the duty of one case or more.
    Form(Draft<'a>),
    Module(Draft<'a>, &'static Calculation),
    /// It may hold a part of another sheet's case, or a word about it.
    Other(Draft<'a>),
    /// It has been taken into another sheet's case.
    Joined,
    Unused,
}

/// The layout of a sheet that we wrote.
pub fn own(sheet: &Sheet) -> Result<Option<Layout<'static>>> {
    Ok(match sheet.text(0, 0).and_then(SheetKind::read) {
        Some((version, kind)) if version > FORMAT_VERSION || kind.is_none() => {
            let message = say!(
                "Sheet “{name}” has format version {version}, which a later vtcalc wrote. Update this program.",
                name = *sheet.name,
                version = version as usize
            );
            return Err(Error::new(Code::UnreadableFile, message));
        }
        Some((_, Some(SheetKind::Case | SheetKind::UsCase))) => Some(Layout::Own),
        Some((_, Some(SheetKind::List | SheetKind::UsList))) => Some(Layout::OwnList),
        Some(_) => Some(Layout::Results),
        None => None,
    })
}

impl<'a> Layout<'a> {
    pub fn of(sheet: &'a Sheet, labels: &'a Labels, log: &Log, given: &'a [Given]) -> Result<Layout<'a>> {
        if let Some(own) = own(sheet)? {
            return Ok(own);
        }
        let complete = |draft: &mut Draft<'a>| {
            draft.entries.extend(given.iter().filter_map(Given::entry));
            draft.remarks.extend(
                Some(Remark { is_title: true, ..Remark::of(sheet.at(0, 0), &sheet.name) })
                    .filter(Remark::says_something),
            );
        };
        if let Some(mut list) = List::find(sheet, labels, log) {
            // The library of solids has a velocity too, but no mass flow and no pipe.
            let has = |name| {
                list.segments[0].columns.iter().any(|column| column.entry.is_input(name)) || list.around.gives(name)
            };
            if !has("mass_flow_kg_h") && !has("diameter_mm") && has("bulk_density_kg_m3") {
                return Ok(Layout::Unused);
            }
            complete(&mut list.around);
            // A list takes its remarks from the last to the first, and the sheet's name is the farthest.
            list.around.remarks.sort_by_key(|remark| remark.text != &*sheet.name);
            return Ok(Layout::List(list));
        }
        let tables = route::find(sheet, labels, &sheet.rows[..sheet.rows.len().min(20_000)], log);
        let mut draft = form::scan(sheet, labels, &sheet.rows, tables, log.clone());
        complete(&mut draft);
        if let Some(calculation) = modules::named(&draft, &sheet.name) {
            return Ok(Layout::Module(draft, calculation));
        }
        let labelled =
            |name: &str| draft.entries.iter().any(|entry| entry.is_input(name) && entry.certainty > Certainty::Guessed);
        let (has_gas, has_flow) = (GAS_FIELDS.iter().any(|name| draft.gives(name)), draft.gives("mass_flow_kg_h"));
        Ok(match (has_flow, has_gas, draft.has_route()) {
            (true, true, _) | (true, _, true) | (_, true, true) => Layout::Form(draft),
            (false, false, false) if labelled("mass_flow_kg_h") && !draft.tables.is_empty() => Layout::Unused,
            _ => Layout::Other(draft),
        })
    }

    fn draft(&mut self) -> Option<&mut Draft<'a>> {
        match self {
            Layout::Form(draft) => Some(draft),
            Layout::List(list) => Some(&mut list.around),
            _ => None,
        }
    }
}

/// Gives each case what the other sheets hold for it, and asks about the rest.
pub fn join<'a>(layouts: &mut [Layout<'a>], sheets: &[Sheet]) {
    let is_main = |layout: &Layout| matches!(layout, Layout::Form(_) | Layout::List(_));
    if !layouts.iter().any(|layout| is_main(layout) || matches!(layout, Layout::Own | Layout::OwnList)) {
        // The duty may be spread over several sheets, or be incomplete.
        let weight = |layout: &Layout| {
            if let Layout::Other(draft) = layout {
                draft.entries.iter().filter(|entry| entry.gives()).count()
                    + 3 * usize::from(draft.gives("mass_flow_kg_h"))
            } else {
                0
            }
        };
        let total: usize = layouts
            .iter()
            .map(|layout| weight(layout) + usize::from(matches!(layout, Layout::Other(draft) if draft.has_route())) * 2)
            .sum();
        let best = layouts
            .iter_mut()
            .rev()
            .max_by_key(|layout| weight(layout))
            .filter(|layout| total >= 3 && weight(layout) > 0);
        if let Some(layout) = best
            && let Layout::Other(draft) = std::mem::replace(layout, Layout::Joined)
        {
            *layout = Layout::Form(draft);
        }
    }
    // The toolbox's modules beside its lines keep their examples, so they are cases only where there is no line.
    let mains: Vec<usize> = (0..layouts.len()).filter(|&index| is_main(&layouts[index])).collect();
    let is_hidden = |index: usize| sheets[index].marks.whole_sheet;
    let seen: Vec<usize> = mains
        .iter()
        .copied()
        .filter(|&index| !is_hidden(index) || mains.iter().all(|&index| is_hidden(index)))
        .collect();
    let Some(&first) = seen.first() else { return };
    let mut all = layouts[first].draft().map(|draft| Log::new(&draft.log.book));
    let Some(all) = all.as_mut() else { return };
    let topic = |kind, index: usize| Topic {
        kind,
        at: sheets[index].rows.first().map_or(sheets[index].at(0, 0), |row| row.at(row.cells[0].0)),
        words: &sheets[index].name,
    };
    for &index in mains.iter().filter(|index| !seen.contains(index)) {
        let question = || count_or_not(t("This sheet is hidden, and holds a case. Does it count?"));
        if all.ask(topic("hidden_sheet", index), IGNORE, question) != COUNT {
            layouts[index] = Layout::Unused;
        }
    }
    for index in 0..layouts.len() {
        if matches!(layouts[index], Layout::Module(..)) {
            layouts[index] = Layout::Unused;
        }
        let Layout::Other(other) = &layouts[index] else { continue };
        let mut other = other.clone();
        let is_part = other.has_route()
            || other
                .entries
                .iter()
                .any(|entry| entry.cell.is_some() && entry.meaning.is_given() && !entry.among_results);
        if !is_part {
            if other.entries.iter().any(|entry| !entry.in_remark && !is_harmless(entry)) {
                let question = t("This sheet holds numbers that were not read. Do the cases stand without them?");
                all.ask(topic("sheet", index), "confirm", || confirm(question));
            }
            other
                .entries
                .retain(|entry| matches!(entry.meaning, Meaning::Method | Meaning::Project | Meaning::Input(_)));
            other.further.clear();
            other.tables.clear();
        }
        // A table of contents names every method and mode.
        let mut methods: Vec<_> = other.remarks.iter().filter_map(|remark| remark.method).collect();
        methods.dedup();
        let is_menu = methods.len() > 1 || !is_part && seen.len() > 1;
        other.remarks.retain(|remark| !is_menu || remark.gas.is_some());
        // A route belongs to the sheet before it, and to every other that has none.
        let before = seen.iter().copied().rfind(|&main| main < index).unwrap_or(first);
        let mut is_used = false;
        for &main in &seen {
            let Some(draft) = layouts[main].draft() else { continue };
            if other.has_route() && main != before && draft.has_route() {
                continue;
            }
            let question = || {
                count_or_not(say!("Does this sheet count for the case of sheet “{name}”?", name = *sheets[main].name))
            };
            let words = format!("{} {main}", sheets[index].name);
            let assumed = if is_hidden(index) && (draft.has_route() || !other.has_route()) { IGNORE } else { COUNT };
            if !is_part
                || seen.len() == 1 && !is_hidden(index)
                || draft.log.ask(Topic { words: &words, ..topic("part", index) }, assumed, question) == COUNT
            {
                draft.absorb(&other);
                draft.tables.sort_by_key(|table| table.sheet.index);
                is_used = is_part;
            }
        }
        layouts[index] = if is_used { Layout::Joined } else { Layout::Unused };
    }
    layouts.iter_mut().filter_map(Layout::draft).for_each(|draft| draft.log.absorb(all));
}
