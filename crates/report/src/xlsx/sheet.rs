//! A sheet of the grid as a worksheet.

use rust_xlsxwriter::{
    ConditionalFormatCell, ConditionalFormatCellRule, ConditionalFormatFormula, Format, Image, Url, Worksheet,
};
use vtcalc_model::{t, verdict};
use vtcalc_sheet::workbook;

use super::book::{Book, Result};
use super::format::cell_format;
use super::formulas;
use super::spills::Spills;
use crate::grid::{
    COLUMN_WIDTH, COLUMNS, Cell, Content, LOGO_SIZE, OPTION_COLUMN, Role, SKETCH_HEIGHT, Sheet, VALUE_COLUMN, WIDTH,
    pages, reference,
};
use crate::head::Paper;
use crate::logo::Logo;
use crate::picture;
use crate::style::{Style, Tone};

/// The grid pixels that fit on a page, with some to spare for spreadsheets that scale it differently.
fn page_height(paper: Paper) -> f32 {
    if paper == Paper::A4 { 1060.0 } else { 955.0 }
}

fn add_logo(worksheet: &mut Worksheet, row: u32, logo: &Logo) -> Result<()> {
    let (width, height) = logo.fitted(LOGO_SIZE);
    let image = Image::new_from_buffer(&logo.bytes)?.set_scale_to_size(width, height, false).set_alt_text("Logo");
    worksheet.insert_image_with_offset(row, COLUMNS - 2, &image, (LOGO_SIZE.0 - width) as u32, 0).map(drop)
}

impl Book {
    pub fn add(&mut self, sheet: &Sheet) -> Result<()> {
        self.calls_filter |= sheet.calls.iter().any(|call| call.function == super::filter_name::FUNCTION);
        let mut worksheet = Worksheet::new();
        self.prepare(&mut worksheet, &sheet.name, sheet.kind)?;
        worksheet.write_string(0, VALUE_COLUMN + 1, workbook::VALUE_COLUMN)?.set_formula_result_default("");
        let width =
            sheet.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column + cell.span).fold(COLUMNS, u16::max);
        worksheet
            .set_column_range_width_pixels(1, width, COLUMN_WIDTH as u32)?
            .set_column_range_hidden(OPTION_COLUMN + 1, OPTION_COLUMN + 2)?;
        worksheet.set_print_area(1, 1, sheet.rows.len() as u32, width)?.set_selection(1, 1, 1, 1)?;
        worksheet.set_page_breaks(
            &pages(&sheet.rows, page_height(self.paper))
                .iter()
                .skip(1)
                .take(1000)
                .map(|page| page.first as u32 + 1)
                .collect::<Vec<_>>(),
        )?;
        self.overrule_stored_verdict(&mut worksheet, sheet)?;
        let spills = Spills::of(sheet);
        spills.write(&mut worksheet, &sheet.calls, formulas::asking)?;
        for (index, row) in sheet.rows.iter().enumerate() {
            let at = index as u32 + 1;
            if row.role == Role::Hidden {
                worksheet.set_row_hidden(at)?
            } else {
                worksheet.set_row_height_pixels(at, row.height() as u32)?
            };
            if let Some(key) = &row.key {
                worksheet.write_string(at, 0, key)?;
            }
            if let Some((name, units)) = row.option.as_ref().filter(|option| option.1 == vtcalc_model::Units::Us.key())
            {
                worksheet.write_row(at, OPTION_COLUMN + 1, [*name, units])?;
            } else if let Some((name, formula)) = &row.option {
                worksheet.write_string(at, OPTION_COLUMN + 1, *name)?.write_formula(
                    at,
                    OPTION_COLUMN + 2,
                    formulas::option(sheet, index, formula),
                )?;
            }
            row.cells.iter().try_for_each(|cell| self.write_cell(&mut worksheet, sheet, &spills, at, cell))?;
            row.logo.iter().try_for_each(|logo| add_logo(&mut worksheet, at, logo))?;
            row.sketch.iter().try_for_each(|sketch| self.add_sketch(&mut worksheet, at, sketch))?;
            self.add_charts(&mut worksheet, at, &row.charts)?;
        }
        self.workbook.push_worksheet(worksheet);
        Ok(())
    }

    fn add_sketch(&self, worksheet: &mut Worksheet, row: u32, svg: &str) -> Result<()> {
        let image = Image::new_from_buffer(&picture::png(svg).unwrap_or_default())?
            .set_scale_to_size(WIDTH, SKETCH_HEIGHT, false)
            .set_alt_text(t("Sketch of the plant").get(self.lang));
        worksheet.insert_image(row, 1, &image).map(drop)
    }

    fn write_cell(
        &mut self,
        worksheet: &mut Worksheet,
        sheet: &Sheet,
        spills: &Spills,
        row: u32,
        cell: &Cell,
    ) -> Result<()> {
        let (column, format) = (cell.column + 1, cell_format(cell));
        if cell.span > 1 {
            worksheet.merge_range(row, column, row, column + cell.span - 1, "", &format)?;
        }
        match (&cell.live, &cell.content) {
            (Some(live), content) => {
                let formula = formulas::result(&sheet.calls[live.call], live, spills.range(live), content, self.lang);
                // Excel stores a plain call as a dynamic array, which merged cells cannot hold.
                if formulas::is_plain_call(live) && cell.span == 1 {
                    worksheet.write_dynamic_formula_with_format(row, column, formula, &format)?
                } else {
                    worksheet.write_formula_with_format(row, column, formula, &format)?
                };
                if live.field.is_some_and(|field| ["status", "severity"].contains(&field.name)) {
                    self.colour_by_verdict(worksheet, row, column)?;
                }
            }
            (None, Content::Number(number, _)) => {
                _ = worksheet.write_number_with_format(row, column, *number, &format)?
            }
            (None, Content::Text(name)) if cell.style == Style::Link => {
                worksheet.write_url_with_format(
                    row,
                    column,
                    Url::new(format!("internal:'{name}'!B2")).set_text(name),
                    &format,
                )?;
            }
            (None, Content::Text(text)) => _ = worksheet.write_string_with_format(row, column, text, &format)?,
        }
        cell.input.map_or(Ok(()), |field| self.validate(worksheet, field, (row, row), column))
    }

    /// Without the add-in, Calc keeps the stored verdict beside #NAME?. It does calculate the line for a refusal, which
    /// has no stored text, so that line decides what the verdict shows. This rule must come before those for colours.
    fn overrule_stored_verdict(&self, worksheet: &mut Worksheet, sheet: &Sheet) -> Result<()> {
        let find = |output: &str| {
            let shows_it = |cell: &&Cell| cell.live.as_ref().is_some_and(|live| live.output == output);
            sheet
                .rows
                .iter()
                .enumerate()
                .find_map(|(index, row)| Some((index, row.cells.iter().find(shows_it)?.column)))
        };
        let (Some((row, column)), Some(refusal)) = (find("status"), find("error")) else { return Ok(()) };
        let (fill, ink) = Tone::Bad.colours();
        let in_place_of_text = format!(";;;\"{}\"", verdict::NOT_CALCULATED.get(self.lang));
        let rule = ConditionalFormatFormula::new()
            .set_rule(format!("={}<>\"\"", reference(refusal.0, refusal.1)).as_str())
            .set_format(Format::new().set_background_color(fill).set_font_color(ink).set_num_format(in_place_of_text))
            .set_stop_if_true(true);
        worksheet.add_conditional_format(row as u32 + 1, column + 1, row as u32 + 1, column + 1, &rule).map(drop)
    }

    fn colour_by_verdict(&self, worksheet: &mut Worksheet, row: u32, column: u16) -> Result<()> {
        let labels = [verdict::OK, verdict::WITH_CAUTIONS, verdict::CAUTION, verdict::WARNING, verdict::NOT_PERMITTED]
            .map(|choice| (choice.label.get(self.lang), Tone::of(choice.key)));
        for (label, tone) in labels.into_iter().chain([(verdict::NOT_CALCULATED.get(self.lang), Tone::Bad)]) {
            let colours = Format::new().set_background_color(tone.colours().0).set_font_color(tone.colours().1);
            worksheet.add_conditional_format(
                row,
                column,
                row,
                column,
                &ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::EqualTo(label)).set_format(colours),
            )?;
        }
        Ok(())
    }
}
