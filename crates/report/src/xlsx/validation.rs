//! Drop-down lists and limits on input cells.

use rust_xlsxwriter::utility::cell_range_absolute;
use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, DataValidationRule, Formula, Worksheet};
use vtcalc_model::language::significant;
use vtcalc_model::{Field, Kind, say, t};

use super::book::{Book, DATA_SHEET, Result};

impl Book {
    /// A list within the rule itself holds 255 characters, too few for the materials.
    pub(super) fn drop_down(&mut self, items: Vec<&'static str>) -> Result<DataValidation> {
        if !self.lists.contains_key(&items) {
            self.data.write_column(1, self.data_columns, items.iter().copied())?;
            let range = cell_range_absolute(1, self.data_columns, items.len() as u32, self.data_columns);
            self.lists.insert(items.clone(), format!("={DATA_SHEET}!{range}"));
            self.data_columns += 1;
        }
        Ok(DataValidation::new().allow_list_formula(Formula::new(&self.lists[&items])))
    }

    pub(super) fn validate(
        &mut self,
        worksheet: &mut Worksheet,
        field: &Field,
        rows: (u32, u32),
        column: u16,
    ) -> Result<()> {
        let lang = self.lang;
        let rule = match &field.kind {
            Kind::Number(range) => {
                let (min, max) = (significant(range.min, 6, lang), significant(range.max, 6, lang));
                let message =
                    say!("Expected is a number from {min} to {max} {unit}", min, max, unit = field.unit.symbol)
                        .text(lang);
                let rule = DataValidation::new()
                    .allow_decimal_number(DataValidationRule::Between(range.min, range.max))
                    .set_error_message(message.trim_end())?;
                // A bore may also be a text such as DN100.
                if range.bore { rule.set_error_style(DataValidationErrorStyle::Warning) } else { rule }
            }
            Kind::Choice(choices) => {
                let mut labels: Vec<&str> = choices.list.iter().map(|choice| choice.label.get(lang)).collect();
                if choices.library {
                    labels.sort_by_key(|label| vtcalc_model::label::fold(label));
                }
                // A solid may have any name, if its size and densities come with it.
                let rule = self.drop_down(labels)?;
                if choices.library { rule.set_error_style(DataValidationErrorStyle::Information) } else { rule }
            }
            Kind::Flag => self.drop_down([t("yes"), t("no")].map(|text| text.get(lang)).to_vec())?,
            _ => return Ok(()),
        };
        let help: String = field.help.text(lang).chars().take(255).collect();
        worksheet.add_data_validation(rows.0, column, rows.1, column, &rule.set_input_message(help)?)?;
        Ok(())
    }
}
