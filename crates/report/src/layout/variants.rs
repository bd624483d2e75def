//! Cases of one kind, side by side.

use vtcalc_model::field::Prominence;
use vtcalc_model::{Field, Lang, Text, Value, t};

use super::builder::Builder;
use super::facts::{Block, Fact, Plant};
use super::stage::{Stage, missing_leakage, stages};
use super::table::heading_cell;
use crate::entry::Entry;
use crate::grid::{COLUMNS, Cell, Role, Row};
use crate::style::{Style, Tone};

const SIDE_BY_SIDE: usize = 4;
const LABEL_SPAN: u16 = 2;
/// The inputs that a plant's facts tell already.
const TOLD: [&str; 9] = [
    "material",
    "mass_flow_kg_h",
    "mode",
    "method",
    "diameter_mm",
    "gas",
    "gas_flow_nm3_h",
    "start_velocity_m_s",
    "end_velocity_m_s",
];

struct Variant<'a> {
    entry: &'a Entry,
    stages: Vec<Stage>,
}

impl Variant<'_> {
    /// All that calculate a line can be compared. Others only with their like.
    fn kind(&self) -> Option<&'static str> {
        let calculation = self.entry.calculation?;
        let finds = |path| calculation.outputs.get_path(path).is_some();
        let is_line = calculation.inputs.get("route").is_some()
            && ["total_bar", "line.total_bar", "best.total_bar"].into_iter().any(finds);
        Some(if is_line { "line" } else { calculation.id })
    }

    fn blocks(&self, lang: Lang) -> Vec<Block> {
        if self.kind() == Some("line") {
            return Plant::of(&self.stages, lang).map_or(vec![], |plant| plant.blocks().into());
        }
        let (own, mut facts) = (&self.stages[0], vec![]);
        let is_shown =
            |field: &&Field| field.is_plain() && field.name != "status" && field.prominence != Prominence::Advanced;
        for field in own.calculation.outputs.iter().filter(is_shown) {
            facts.push(fact(field.label, own.found(field.name), 4, lang));
            if field.name == "motor_kw" {
                let remark = own.result.as_ref().ok().and_then(|result| missing_leakage(&own.input, result));
                let text = remark.map(|remark| remark.get(lang).into()).unwrap_or_default();
                facts.push(Fact { label: t("Leakage"), text, style: Style::Toned(Tone::Warning) });
            }
        }
        vec![(t("Results"), facts)]
    }
}

fn fact(label: Text, found: Option<(&Field, &Value)>, digits: i32, lang: Lang) -> Fact {
    let shown = |(field, value): (&Field, &Value)| {
        format!("{} {}", field.display(value, digits, lang), field.unit.symbol).trim_end().into()
    };
    Fact { label, text: found.map(shown).unwrap_or_default(), style: Style::Result }
}

/// A row for each input that is given to any of them, and is not the same for all.
fn differing_inputs(variants: &[&Variant], lang: Lang) -> Vec<Vec<Fact>> {
    let (mut seen, mut rows) = (if variants[0].kind() == Some("line") { TOLD.to_vec() } else { vec![] }, vec![]);
    for own in variants.iter().map(|variant| &variant.stages[0]) {
        for field in own.calculation.inputs.iter().filter(|field| field.is_plain() && own.input.has(field.name)) {
            let row: Vec<Fact> = variants
                .iter()
                .map(|variant| fact(field.label, variant.stages[0].given(field.name), 7, lang))
                .collect();
            if !seen.contains(&field.name) && row.iter().any(|fact| fact.text != row[0].text) {
                rows.push(row);
            }
            seen.push(field.name);
        }
    }
    rows
}

impl Builder<'_> {
    pub(super) fn variants(&mut self, entries: &[Entry]) {
        let all: Vec<Variant> =
            entries.iter().map(|entry| Variant { entry, stages: stages(entry, self.lang) }).collect();
        let mut kinds = vec![];
        for kind in all.iter().filter_map(Variant::kind) {
            let alike: Vec<&Variant> = all.iter().filter(|variant| variant.kind() == Some(kind)).collect();
            if alike.len() > 1 && !kinds.contains(&kind) {
                // Five become three and two, not four and one.
                let each = alike.len().div_ceil(alike.len().div_ceil(SIDE_BY_SIDE));
                alike.chunks(each).for_each(|variants| self.side_by_side(variants));
                self.line(Style::Note, t("What differs is in bold.").get(self.lang));
            }
            kinds.push(kind);
        }
    }

    fn side_by_side(&mut self, variants: &[&Variant]) {
        let (lang, span) = (self.lang, ((COLUMNS - LABEL_SPAN) / variants.len() as u16).min(4));
        let start = |index: usize| LABEL_SPAN + index as u16 * span;
        self.heading(t("Variants"));
        let names =
            variants.iter().enumerate().map(|(index, variant)| heading_cell(start(index), span, &variant.entry.name));
        self.rows.push(Row {
            role: Role::TableHeader,
            ..Row::of([heading_cell(0, LABEL_SPAN, "")].into_iter().chain(names).collect())
        });

        let verdict = |variant: &&Variant| {
            let (verdict, tone, _) = variant.entry.outcome(lang);
            Fact { label: t("Verdict"), text: verdict.into(), style: Style::Toned(tone) }
        };
        let blocks: Vec<Vec<Block>> = variants.iter().map(|variant| variant.blocks(lang)).collect();
        let mut table: Vec<(Option<Text>, Vec<Vec<Fact>>)> = vec![(None, vec![variants.iter().map(verdict).collect()])];
        // All that have a result have the same facts in the same order.
        for (block, (heading, facts)) in
            blocks.iter().find(|blocks| !blocks.is_empty()).into_iter().flatten().enumerate()
        {
            let row = |(index, first): (usize, &Fact)| {
                let own = |blocks: &Vec<Block>| blocks.get(block).and_then(|block| block.1.get(index)).cloned();
                blocks.iter().map(|blocks| own(blocks).unwrap_or_else(|| fact(first.label, None, 0, lang))).collect()
            };
            table.push((Some(*heading), facts.iter().enumerate().map(row).collect()));
        }
        table.push((Some(t("Other inputs that differ")), differing_inputs(variants, lang)));

        for (heading, mut rows) in table {
            rows.retain(|row| row.iter().any(|fact| !fact.text.is_empty()));
            let heading =
                heading.filter(|_| !rows.is_empty()).map(|text| Cell::text(0, COLUMNS, Style::Heading, text.get(lang)));
            self.rows.extend(heading.map(|cell| Row { role: Role::TableRow, ..Row::of(vec![cell]) }));
            for row in rows {
                let differs = row.iter().any(|fact| fact.text != row[0].text);
                let cell = |(index, fact): (usize, &Fact)| {
                    let style = match fact.style {
                        Style::Toned(tone) if !fact.text.is_empty() => Style::Toned(tone),
                        _ if differs => Style::Strong,
                        _ => Style::Result,
                    };
                    Cell::text(start(index), span, style, if fact.text.is_empty() { "–" } else { &fact.text })
                };
                let label = Cell::text(0, LABEL_SPAN, Style::Label, row[0].label.get(lang));
                self.rows.push(Row {
                    role: Role::TableRow,
                    ..Row::of([label].into_iter().chain(row.iter().enumerate().map(cell)).collect())
                });
            }
        }
    }
}
