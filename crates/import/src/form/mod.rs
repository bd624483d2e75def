//! One case on a sheet, read by label: a value stands to the right of its label.

use std::collections::HashMap;

use vtcalc_catalog::number::DecimalMark;
use vtcalc_catalog::unit::Unit;
use vtcalc_catalog::{Code, Error, Kind, Result, say};

use crate::assemble::{Assembly, Entry, near_miss};
use crate::case::{Case, Unread};
use crate::grid::{Address, Cell, Row, Sheet};
use crate::labels::Meaning;
use crate::module::Module;
use crate::route::RouteTable;
use crate::{Labels, Options};

/// A sheet with a route, or with this many inputs, holds a case.
const LEAST_INPUTS: usize = 3;
const LISTED_UNREAD: usize = 200;
const TITLE_ROWS: usize = 12;

pub struct Form<'a> {
    sheet: &'a Sheet,
    labels: &'a Labels,
    route: Option<RouteTable<'a>>,
    entries: Vec<Entry<'a>>,
    /// Label and value in one cell, as in "Bore: 100 mm".
    inline: Vec<(Entry<'a>, Cell)>,
    unread: Vec<Unread>,
    title: (Module, Address),
    /// The first thing that makes the sheet unsafe to read.
    problem: Option<(Address, Error)>,
    /// For each column, whether its last heading was one of results.
    among_results: HashMap<u32, bool>,
}

fn unit_of(cell: &Cell) -> Option<&str> {
    cell.text().filter(|text| *text != "1" && Unit::parse(text).is_some())
}

impl<'a> Form<'a> {
    /// The labelled values above a list's header.
    pub fn above(sheet: &'a Sheet, labels: &'a Labels, rows: &'a [Row]) -> Form<'a> {
        Form::scan(sheet, labels, rows, None)
    }

    fn scan(sheet: &'a Sheet, labels: &'a Labels, rows: &'a [Row], route: Option<RouteTable<'a>>) -> Form<'a> {
        let mut form = Form {
            sheet,
            labels,
            route,
            entries: vec![],
            inline: vec![],
            unread: vec![],
            title: Default::default(),
            problem: None,
            among_results: HashMap::new(),
        };
        for (position, row) in rows.iter().enumerate() {
            let cells: Vec<&(u32, Cell)> = row
                .cells
                .iter()
                .filter(|cell| !form.route.as_ref().is_some_and(|route| route.covers(row.at(cell.0))))
                .collect();
            let mut rest = &cells[..];
            while let Some((first, after)) = rest.split_first() {
                rest = &after[form.read_label(row, first, after, position < TITLE_ROWS)..];
            }
        }
        form
    }

    fn all_entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries.iter().copied().chain(self.inline.iter().map(|(entry, cell)| Entry { cell: Some(cell), ..*entry }))
    }

    /// Adds this form's values to a list's row, where the row has none of its own.
    pub fn share<'e>(&'e self, case: &mut Case, row: &mut Vec<Entry<'e>>) -> Result<()> {
        self.check(case)?;
        case.not_understood.extend(self.unread.iter().cloned());
        let kind =
            |entry: &Entry| (std::mem::discriminant(&entry.meaning), entry.meaning.field().map(|field| field.name));
        for shared in self.all_entries().filter(|entry| entry.cell.is_some() && !matches!(entry.meaning, Meaning::Name))
        {
            if !row.iter().any(|own| own.cell.is_some() && kind(own) == kind(&shared)) {
                row.push(shared);
            }
        }
        Ok(())
    }

    fn check(&self, case: &Case) -> Result<()> {
        self.problem.as_ref().map_or(Ok(()), |(at, error)| Err(case.at(*at, error.clone())))
    }

    pub fn find(sheet: &'a Sheet, labels: &'a Labels) -> Option<Form<'a>> {
        let form = Form::scan(sheet, labels, &sheet.rows, RouteTable::find(sheet, labels));
        let inputs = form
            .all_entries()
            .filter_map(|entry| if let Meaning::Input(field) = entry.meaning { Some(field.name) } else { None });
        let inputs: Vec<&str> = inputs.collect();
        // The toolbox's other modules have a mass flow or a bore too, but no conveying velocity.
        let is_line = inputs.iter().any(|name| ["end_velocity_m_s", "start_velocity_m_s"].contains(name))
            && inputs.len() >= LEAST_INPUTS;
        let has_route = form.route.is_some()
            || form
                .entries
                .iter()
                .any(|entry| matches!(entry.meaning, Meaning::Route(field) if field.name == "horizontal_m"));
        (is_line || has_route && !inputs.is_empty()).then_some(form)
    }

    /// Reads one cell as a label, and returns how many of the cells after it belong to it.
    fn read_label(
        &mut self,
        row: &'a Row,
        (column, cell): &'a (u32, Cell),
        after: &[&'a (u32, Cell)],
        near_top: bool,
    ) -> usize {
        let Some(text) = cell.text().filter(|_| cell.is_word()) else { return 0 };
        let among_results = self.among_results.get(column).copied().unwrap_or(false);
        let next_is_value = after.first().is_some_and(|next| !next.1.is_word());
        match self.labels.find(text) {
            Some((Meaning::ResultsHeading, _)) => {
                self.among_results.insert(*column, true);
                0
            }
            Some((Meaning::Ignore | Meaning::Marker(_), _)) => {
                usize::from(next_is_value)
                    + usize::from(next_is_value && after.get(1).is_some_and(|unit| unit_of(&unit.1).is_some()))
            }
            Some((meaning, unit)) => {
                self.read_value(row, Entry { meaning, at: row.at(column + 1), cell: None, unit, among_results }, after)
            }
            None => {
                let inline = text
                    .split_once([':', '='])
                    .and_then(|(label, value)| Some((self.labels.find(label)?, Cell::from_text(value)?)));
                if let Some(((meaning, unit), value)) = inline {
                    let unit = unit.or(after.first().and_then(|next| unit_of(&next.1)));
                    self.inline.push((Entry { meaning, at: row.at(*column), cell: None, unit, among_results }, value));
                } else if let (true, Some((at, value))) = (next_is_value, after.first()) {
                    self.note_unread(row.at(*at), text, value);
                    return 1;
                } else if unit_of(cell).is_none() && after.first().is_none_or(|next| next.0 > column + 1) {
                    self.among_results.insert(*column, false);
                    let named = if near_top { Module::named_in(text) } else { Module::default() };
                    self.title = (
                        self.title.0.or(named),
                        if self.title.0 == Module::default() { row.at(*column) } else { self.title.1 },
                    );
                }
                0
            }
        }
    }

    fn note_unread(&mut self, at: Address, label: &str, value: &Cell) {
        if self.unread.len() < LISTED_UNREAD && *value != Cell::Date {
            self.unread.push(Unread {
                at,
                label: vtcalc_catalog::language::quoted(label).into(),
                value: vtcalc_catalog::language::quoted(&value.shown()),
            });
        }
    }

    fn read_value(&mut self, row: &'a Row, mut entry: Entry<'a>, after: &[&'a (u32, Cell)]) -> usize {
        let is_label = |cell: &Cell| cell.is_word() && cell.text().is_some_and(|text| self.labels.find(text).is_some());
        let Some(field) = entry.meaning.field().filter(|field| matches!(field.kind, Kind::Number(_))) else {
            // A name or a choice. Right beside its label it may well be a word that is a label elsewhere.
            let value = after
                .first()
                .filter(|next| next.0 == entry.at.column || !is_label(&next.1) && next.0 < entry.at.column + 4);
            self.entries.push(value.map_or(entry, |value| Entry {
                at: row.at(value.0),
                cell: Some(&value.1).filter(|cell| !cell.is_dash()),
                ..entry
            }));
            return usize::from(value.is_some());
        };

        // A symbol, an equals sign or the unit may stand between label and value.
        let is_filler = |cell: &Cell| {
            cell.is_word()
                && (unit_of(cell).is_some()
                    || cell.text().is_some_and(|text| text.chars().count() <= 5 && !is_label(cell)))
        };
        let fillers = after.iter().take(3).take_while(|next| is_filler(&next.1)).count();
        let unit_before = after[..fillers].iter().find_map(|filler| Some((filler.0, unit_of(&filler.1)?)));
        let mut used;
        let mut unit = None;
        match (after.get(fillers).filter(|next| !next.1.is_word()), after.first()) {
            (Some((column, value)), _) => {
                (entry.at, entry.cell, used) = (row.at(*column), Some(value), fillers + 1);
                // Unknown text right after a value that has no other unit is more likely a unit than a remark.
                let stated = |(at, cell): &&'a (u32, Cell)| {
                    let unknown = *at == column + 1
                        && cell.is_word()
                        && !is_label(cell)
                        && !field.unit.symbol.is_empty()
                        && entry.unit.or(unit_before.map(|unit| unit.1)).is_none();
                    unit_of(cell).or(cell.text().filter(|_| unknown))
                };
                unit = after.get(used).and_then(stated).inspect(|_| used += 1).or(unit_before.map(|unit| unit.1));
            }
            // Text where the number should be is shown in the refusal.
            (None, Some((column, text)))
                if unit_of(text).is_none()
                    && !is_label(text)
                    && (*column == entry.at.column || after.get(1).is_some_and(|next| unit_of(&next.1).is_some())) =>
            {
                (entry.at, entry.cell, used) = (row.at(*column), Some(text), 1);
            }
            (None, _) => {
                used = after.iter().take_while(|next| unit_of(&next.1).is_some()).count();
                entry.at.column =
                    unit_before.map_or(entry.at.column, |unit| unit.0.saturating_sub(1).max(entry.at.column));
            }
        }
        if let (Some(in_label), Some(beside), Meaning::Input(_)) = (entry.unit, unit, entry.meaning)
            && Unit::parse(in_label).map(|unit| unit.symbol) != Unit::parse(beside).map(|unit| unit.symbol)
        {
            let message = say!(
                "The label says {in_label}, but the cell beside the value says {beside}. Correct one.",
                "Die Beschriftung nennt {in_label}, die Zelle neben dem Wert aber {beside}. Korrigieren Sie eine Angabe.",
                in_label,
                beside
            );
            self.problem.get_or_insert((entry.at, field.refusal(Code::WrongUnit, message)));
        }
        // A second number in the row is a variant, or half of a number that a separator has split.
        if let (Some((column, second)), Some(_), Meaning::Input(_)) =
            (after.get(used).filter(|next| !next.1.is_word()), entry.cell, entry.meaning)
        {
            if *column == entry.at.column + 1 {
                let message = say!(
                    "A second value stands in {other}. Keep one value for each label.",
                    "In {other} steht ein zweiter Wert. Lassen Sie je Beschriftung einen Wert stehen.",
                    other = row.at(*column).to_string()
                );
                self.problem.get_or_insert((entry.at, field.refusal(Code::ConflictingFields, message)));
            }
            self.note_unread(row.at(*column), "+", second);
        }
        self.entries.push(Entry { unit: unit.or(entry.unit), ..entry });
        used
    }

    /// The cells that should hold numbers.
    pub fn numbers(&self) -> impl Iterator<Item = &Cell> {
        let labelled =
            self.all_entries().filter(|entry| entry.meaning.field().is_some()).filter_map(|entry| entry.cell);
        labelled.chain(self.route.iter().flat_map(RouteTable::numbers))
    }

    pub fn read(&self, options: &Options, mark: Option<DecimalMark>) -> Case {
        let name = if self.sheet.name.is_empty() { "1" } else { &self.sheet.name };
        let mut case = Case { name: name.into(), not_understood: self.unread.clone(), ..Case::new(self.sheet, None) };
        case.error = self.fill(&mut case, options, mark).err();
        case
    }

    fn fill(&self, case: &mut Case, options: &Options, mark: Option<DecimalMark>) -> Result<()> {
        self.check(case)?;
        let (title, named) = (self.title.0, Module::named_in(&self.sheet.name));
        if title.contradicts(named) {
            let message = vtcalc_catalog::t(
                "The title and the sheet's name state different methods or modes. Correct one of them.",
                "Titel und Blattname nennen verschiedene Methoden oder Förderarten. Korrigieren Sie eines von beiden.",
            );
            return Err(case.at(self.title.1, Error::new(Code::ConflictingFields, message).at("method")));
        }
        let entries: Vec<Entry> = self.all_entries().collect();
        let is_labelled = |name: &str| {
            entries
                .iter()
                .any(|entry| entry.meaning.field().is_some_and(|field| field.name == name) && !entry.among_results)
        };
        for unread in &self.unread {
            let in_table = |name: &str| self.route.is_some() && crate::labels::route_columns().get(name).is_some();
            if let Some(field) = self.labels.near_miss(&unread.label).filter(|field| {
                !is_labelled(field.name) && !in_table(field.name) && !field.name.starts_with("gas_flow")
            }) {
                return Err(case.at(unread.at, near_miss(&unread.label, field)));
            }
        }
        Assembly {
            entries: &entries,
            route: self.route.as_ref(),
            module: title.or(named),
            fallback: options.method,
            mark,
            is_form: true,
        }
        .read(case)
    }
}
