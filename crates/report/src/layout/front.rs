//! The first page of a plant's sheet, which answers the customer.

use vtcalc_model::language::quoted;
use vtcalc_model::t;

use super::builder::{Builder, HALF};
use super::facts::{Block, Plant};
use super::pieces;
use super::stage::Stage;
use crate::grid::{COLUMNS, Cell, Role, Row};
use crate::sketch;
use crate::style::{Style, Tone};

impl Builder<'_> {
    /// Blocks below each other, in the half that starts at this column.
    fn half(&self, blocks: &[Block], start: u16) -> Vec<Vec<Cell>> {
        let mut rows = vec![];
        for (heading, facts) in blocks.iter().filter(|block| block.1.iter().any(|fact| !fact.text.is_empty())) {
            rows.push(vec![Cell::text(start, HALF, Style::Heading, heading.get(self.lang))]);
            for fact in facts.iter().filter(|fact| !fact.text.is_empty()) {
                let label = Cell::text(start, 2, Style::Label, fact.label.get(self.lang));
                rows.push(vec![label, Cell::text(start + 2, HALF - 2, fact.style, fact.text.clone())]);
            }
        }
        rows
    }

    pub(super) fn front(&mut self, plant: &Plant) {
        let [duty, line, machine] = plant.blocks();
        // The duty takes the whole width, since a route is long to tell.
        let duty = self.half(&[duty], 0).into_iter().map(|mut cells| {
            cells.iter_mut().skip(1).for_each(|value| value.span = COLUMNS - 2);
            Row::of(cells)
        });
        self.rows.extend([Row::default()].into_iter().chain(duty).chain([Row::default()]).collect::<Vec<_>>());
        let (left, right) = (self.half(&[line], 0), self.half(&[machine], HALF));
        for index in 0..left.len().max(right.len()) {
            self.rows.push(Row::of(left.get(index).into_iter().chain(right.get(index)).flatten().cloned().collect()));
        }

        let is_vacuum = plant.line.input.text("mode") == Some("vacuum");
        let general = if is_vacuum { t("Vacuum pump") } else { t("Blower") };
        let sketch = sketch::Plant {
            is_vacuum,
            has_valve: plant.line.found("valve").or(plant.line.found("leakage_nm3_h")).is_some(),
            vessels: match plant.line.input.text("feeder") {
                Some("twin_vessel") => 2,
                Some(feeder) => usize::from(feeder == "vessel"),
                None => usize::from(
                    plant.line.calculation.id == "fluidised" || plant.line.input.text("method") == Some("fluidised"),
                ),
            },
            has_filter: plant.line.found("filter").is_some(),
            has_cooler: plant.has_cooler(),
            has_dryer: plant.line.input.has("dryer_dew_point_c"),
            is_closed: plant.line.input.get("closed_loop") == Some(&true.into()),
            way: plant
                .line
                .found("way")
                .and_then(|way| way.1.as_text())
                .map(|name| (quoted(name), plant.line.input.rows("route").any(|row| row.has("source")))),
            machine: plant.exactly(plant.of_machine("machine")).unwrap_or_else(|| general.get(self.lang).into()),
            route: pieces::of(plant.line, self.lang),
        };
        self.rows.extend([Row::default(), Row { sketch: Some(sketch::draw(&sketch, self.lang)), ..Row::default() }]);
    }

    /// The first page shows the companions' figures, so it must not keep quiet about their findings.
    pub(super) fn later_findings(&mut self, stages: &[Stage]) {
        let mut said: Vec<&str> = vec![];
        for (index, stage) in stages.iter().enumerate() {
            for check in stage.result.iter().flat_map(|result| result.rows("checks")) {
                let message = check.text("message").unwrap_or_default();
                if index > 0 && !said.iter().any(|earlier| earlier.contains(message) || message.contains(earlier)) {
                    let tone = Tone::of(check.text("severity").unwrap_or_default());
                    // A plant's findings name their part themselves.
                    let part = stage
                        .found("line")
                        .map_or(format!("{}: ", stage.calculation.title.get(self.lang)), |_| String::new());
                    self.line(Style::Toned(tone), part + message);
                }
                said.push(message);
            }
        }
    }

    pub(super) fn end_of_front(&mut self) {
        let title = Cell::text(0, COLUMNS, Style::Title, t("Details").get(self.lang));
        self.rows.extend([Row::default(), Row { role: Role::NewPage, ..Row::of(vec![title]) }]);
    }
}
