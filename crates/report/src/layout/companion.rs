//! A second calculation below a case, such as the blower of a line.

use vtcalc_model::calculation::{Companion, Link};
use vtcalc_model::{Calculation, Units};

use super::builder::{Builder, Part};
use super::stage::Stage;
use crate::grid::{Call, OPTION_COLUMN, Role, Row, reference};
use crate::style::{Style, Tone};

impl Builder<'_> {
    /// The first of `stages` is the companion of `parent`.
    pub(super) fn companion(&mut self, parent: &Part, stages: &[Stage]) {
        let (Some(companion), [Stage { calculation, input, result }, later @ ..]) =
            (parent.calculation.companion, stages)
        else {
            return;
        };
        // Beside formulas, numbers that do not follow the inputs would mislead.
        let call = match (parent.call, companion) {
            (None, _) => None,
            (Some(0), Companion::Linked(link)) => Some(self.link(calculation, link)),
            (Some(_), _) => return,
        };
        let part = Part { calculation, input, result: result.as_ref().ok(), call };
        self.heading(calculation.title);
        if let Err(error) = result {
            self.line(Style::Toned(Tone::Bad), error.text(self.lang));
            return;
        }
        if call.is_none() {
            self.inputs_beside_results(&part, false);
        } else {
            self.results_in_halves(&part);
        }
        self.checks(&part, false);
        self.notes(&part);
        self.charts(&part);
        self.tables(&part);
        self.line(Style::Note, calculation.basis.trust.text(self.lang));
        self.companion(&part, later);
    }

    /// The hidden rows that make a call read and answer in US units, where its sheet is in those.
    pub(super) fn unit_options(&mut self, calculation: &Calculation) -> Option<(usize, usize)> {
        let first = Some(self.rows.len()).filter(|_| calculation.units() == Units::Us)?;
        let row = |name| Row { role: Role::Hidden, option: Some((name, Units::Us.key().into())), ..Row::default() };
        self.rows.extend(["units", "input_units"].map(row));
        Some((first, first + 1))
    }

    /// A call whose inputs are cells of the case above it.
    fn link(&mut self, calculation: &'static Calculation, link: &Link) -> usize {
        let function = &calculation.functions[0];
        let result_cell = |name: &str| {
            link.from_results.iter().find(|pair| pair.0 == name).and_then(|pair| self.result_cells.get(pair.1)).cloned()
        };
        let arguments = function.arguments.iter().map(|name| result_cell(name).unwrap_or_default()).collect();
        let shared = link
            .shared
            .iter()
            .filter_map(|&name| Some((name, reference(*self.input_rows.get(name)?, OPTION_COLUMN + 1))));
        let further = link
            .from_results
            .iter()
            .filter(|pair| !function.arguments.contains(&pair.0))
            .filter_map(|pair| Some((pair.0, result_cell(pair.0)?)));
        let (options, first) = (shared.chain(further).collect::<Vec<_>>(), self.rows.len());
        self.rows.extend(options.into_iter().map(|option| Row {
            role: Role::Hidden,
            option: Some(option),
            ..Row::default()
        }));
        self.unit_options(calculation);
        self.calls.push(Call {
            function: &function.name,
            arguments,
            options: (self.rows.len() > first).then(|| (first, self.rows.len() - 1)),
        });
        self.calls.len() - 1
    }
}
