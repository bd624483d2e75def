//! The results of a calculation: single values, checks, notes and charts.

use vtcalc_catalog::RANGE;
use vtcalc_model::calculation::Family;
use vtcalc_model::field::Prominence;
use vtcalc_model::{Field, Kind, Lang, Record, Text, Value, t};

use super::builder::{Builder, HALF, Part};
use super::digits::Digits;
use super::stage::missing_leakage;
use crate::figure::Figure;
use crate::grid::{COLUMNS, Cell, Content, Live, Role, Row, VALUE_COLUMN};
use crate::options::Form;
use crate::style::{Style, Tone};

pub const NOT_LIVE: Text =
    t("This shows the values as they were when the file was written. It does not follow later changes.");
/// The spare rows of a live table, for a result that grows.
pub const SPARE_ROWS: usize = 3;

pub fn content(field: &Field, value: Option<&Value>, decimals: usize, lang: Lang) -> Content {
    match value {
        Some(Value::Number(number)) => Content::Number(*number, Some(decimals)),
        value => Content::Text(value.map(|value| field.display(value, 4, lang)).unwrap_or_default()),
    }
}

/// The range across the methods stands beside the loss, wherever it is declared. A fit takes its place.
pub fn range_beside_loss<T>(items: &mut Vec<T>, values: Option<&Record>, name: impl Fn(&T) -> &str) {
    let mut range: Vec<T> = items.extract_if(.., |item| RANGE.contains(&name(item))).collect();
    range.retain(|item| {
        !values.is_some_and(|values| values.has("calibrated_runs")) || !RANGE[..3].contains(&name(item))
    });
    let at = items.iter().position(|item| name(item) == "total_bar").map_or(items.len(), |at| at + 1);
    items.splice(at..at, range);
}

/// A label, a value and a unit, from `start`. A text takes the unit's room too.
pub fn pair(field: &Field, start: u16, value: Cell, lang: Lang) -> Vec<Cell> {
    let label = Cell::text(
        start,
        VALUE_COLUMN,
        if value.style == Style::Main { Style::Heading } else { Style::Label },
        field.label.get(lang),
    );
    let is_number = matches!(field.kind, Kind::Number(_));
    let value = Cell { column: start + VALUE_COLUMN, span: if is_number { 1 } else { 2 }, ..value };
    [label, value]
        .into_iter()
        .chain(is_number.then(|| Cell::text(start + VALUE_COLUMN + 1, 1, Style::Label, field.unit.symbol)))
        .collect()
}

/// A result's path, and its cells.
type Pair = (String, Vec<Cell>);

impl Builder<'_> {
    pub(super) fn result_pair(
        &self,
        part: &Part,
        field: &'static Field,
        path: &str,
        start: u16,
        style: Style,
    ) -> Vec<Cell> {
        let value = part.result.and_then(|result| result.get_path(path));
        let number = value.and_then(Value::as_number);
        // A formula's value may come to need the decimals that this one does not.
        let loose = number
            .filter(|_| part.call.is_some() && !matches!(field.kind, Kind::Number(range) if range.whole))
            .map(|number| number * 1.000_001);
        // Pressures and velocities that stand below each other agree in their decimals.
        let group = part
            .result
            .and_then(|result| path.rsplit_once('.').map_or(Some(result), |(group, _)| result.record(group)));
        let is_alike = |name: &str| {
            ["_bar", "_bar_g", "_m_s"].iter().any(|unit| name.ends_with(unit) && field.name.ends_with(unit))
        };
        let alike: Vec<f64> = (group.into_iter().flat_map(Record::iter))
            .filter(|(name, _)| is_alike(name) && part.calculation.family != Family::Solids)
            .filter_map(|(_, value)| value.as_number())
            .collect();
        let own = Digits::of(part.calculation, field, loose.or(number).into_iter()).decimals;
        let shared = Digits::of(part.calculation, field, alike.into_iter().chain(loose.or(number))).decimals;
        let is_lost = number.is_some_and(|number| number != 0.0 && number.abs() * 10f64.powi(shared as i32) < 1.0);
        let content = content(field, value, if is_lost { own } else { shared }, self.lang);
        pair(field, start, Cell { live: part.live(path, Some(field)), ..Cell::new(0, 1, style, content) }, self.lang)
    }

    /// The right half of each row, and the long texts, which take a whole row.
    pub(super) fn result_pairs(&self, part: &Part) -> (Vec<Pair>, Vec<Vec<Cell>>) {
        let (mut pairs, mut long) = (vec![], vec![]);
        let Some(result) = part.result else { return (pairs, long) };
        let is_shown = |field: &&Field| {
            field.name != "status" && field.prominence != Prominence::Advanced && result.has(field.name)
        };
        let mut fields: Vec<&'static Field> = part.calculation.outputs.iter().filter(is_shown).collect();
        range_beside_loss(&mut fields, Some(result), |field| field.name);
        for field in fields {
            let mut members: Vec<(String, &'static Field)> = match &field.kind {
                Kind::Table(_) => continue,
                Kind::Group(members) => {
                    members.iter().map(|member| (format!("{}.{}", field.name, member.name), member)).collect()
                }
                _ => vec![(field.name.into(), field)],
            };
            range_beside_loss(&mut members, result.record(field.name), |member| member.1.name);
            pairs.extend((!field.is_plain()).then(|| {
                (field.name.into(), vec![Cell::text(HALF, HALF, Style::Heading, field.label.get(self.lang))])
            }));
            for (path, member) in
                members.into_iter().filter(|(_, member)| member.is_plain() && member.prominence != Prominence::Advanced)
            {
                match result.get_path(&path) {
                    Some(Value::Text(text)) if text.len() > 44 => {
                        let mut cells = self.result_pair(part, member, &path, 0, Style::Result);
                        cells[1].span = COLUMNS - VALUE_COLUMN;
                        long.push(cells);
                    }
                    Some(_) => pairs.push((path.clone(), self.result_pair(part, member, &path, HALF, Style::Result))),
                    None => continue,
                }
                if member.name == "motor_kw" {
                    let remark = self.beside_motor(part, result.record(field.name).unwrap_or(result));
                    pairs.extend(remark.map(|cell| ("motor_remark".into(), vec![cell])));
                }
            }
        }
        (pairs, long)
    }

    /// The remark on a live sheet must hold whatever is typed in later.
    fn beside_motor(&self, part: &Part, values: &Record) -> Option<Cell> {
        let as_entered = t("Leakage counts only if it is entered, or a rotary valve is chosen.");
        let (style, remark) = match part.call {
            Some(0) => (Style::Note, as_entered),
            _ => (Style::Toned(Tone::Warning), missing_leakage(part.input, values)?),
        };
        Some(Cell::text(HALF, HALF, style, remark.get(self.lang)))
    }

    /// Results alone, in two columns.
    pub(super) fn results_in_halves(&mut self, part: &Part) {
        let pairs = self.result_pairs(part).0;
        let half = pairs.len().div_ceil(2);
        let (left, right) =
            pairs.split_at(half + usize::from(pairs.get(half).is_some_and(|pair| pair.0 == "motor_remark")));
        for (index, (_, cells)) in left.iter().enumerate() {
            let moved = cells.iter().map(|cell| Cell { column: cell.column - HALF, ..cell.clone() });
            self.rows
                .push(Row::of(moved.chain(right.get(index).into_iter().flat_map(|pair| pair.1.clone())).collect()));
        }
    }

    pub(super) fn checks(&mut self, part: &Part, with_heading: bool) {
        let (Some(field), Some(result)) = (part.calculation.outputs.get("checks"), part.result) else { return };
        let (Some(columns), checks) = (field.inner(), result.rows("checks").collect::<Vec<_>>()) else { return };
        let count = checks.len() + if part.call.is_some() { SPARE_ROWS } else { 0 };
        if count == 0 {
            return;
        }
        if with_heading {
            self.heading(field.label)
        } else {
            self.rows.push(Row::default())
        }
        let places = [("severity", 0, 1), ("message", 1, 5), ("remedy", 6, 4)]
            .map(|(name, start, span)| Some((columns.iter().position(|column| column.name == name)?, start, span)));
        let headings = places
            .iter()
            .flatten()
            .map(|&(index, start, span)| super::table::heading_cell(start, span, columns[index].label.get(self.lang)));
        self.rows.push(Row { role: Role::TableHeader, ..Row::of(headings.collect()) });
        for row in 0..count {
            let tone = checks.get(row).and_then(|check| check.text("severity")).map(Tone::of);
            let cell = |&(index, start, span): &(usize, u16, u16)| {
                let (column, style) =
                    (&columns[index], tone.filter(|_| start == 0).map_or(Style::Result, Style::Toned));
                let live =
                    part.live("checks", Some(column)).map(|live| Live { index: Some((row + 2, index + 1)), ..live });
                Cell {
                    live,
                    ..Cell::new(
                        start,
                        span,
                        style,
                        content(column, checks.get(row).and_then(|check| check.get(column.name)), 0, self.lang),
                    )
                }
            };
            self.rows.push(Row {
                role: Role::TableRow,
                lines: if part.call.is_some() { 3 } else { 0 },
                ..Row::of(places.iter().flatten().map(cell).collect())
            });
        }
    }

    /// What was converted or assumed.
    pub(super) fn notes(&mut self, part: &Part) {
        let Some(result) = part.result else { return };
        let notes: Vec<&str> = result.rows("notes").filter_map(|note| note.text("message")).collect();
        for row in 0..notes.len() + usize::from(part.call.is_some()) {
            let live = part.live("notes", None).map(|live| Live { index: Some((row + 2, 1)), ..live });
            let cell =
                Cell { live, ..Cell::text(0, COLUMNS, Style::Note, notes.get(row).copied().unwrap_or_default()) };
            self.rows.push(Row { lines: if part.call.is_some() { 2 } else { 0 }, ..Row::of(vec![cell]) });
        }
    }

    pub(super) fn charts(&mut self, part: &Part) {
        // In a template they would show the example long after the user has typed over it.
        let (Some(result), false) = (part.result, self.options.form == Form::Template) else { return };
        let charts = part.calculation.draw(part.input, result).into_iter().map(|chart| Figure::of(chart, self.lang));
        let charts: Vec<_> = charts.collect();
        self.rows.extend((!charts.is_empty()).then(Row::default));
        self.rows.extend(charts.chunks(2).map(|charts| Row { charts: charts.to_vec(), ..Row::default() }));
        if part.call.is_some() && !charts.is_empty() {
            self.line(Style::Note, NOT_LIVE.get(self.lang));
        }
    }
}
