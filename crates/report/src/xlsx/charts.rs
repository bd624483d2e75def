//! Native charts, with their points on the hidden data sheet.

use rust_xlsxwriter::{
    Chart as Native, ChartAxis, ChartAxisLabelPosition, ChartDataLabel, ChartDataLabelPosition, ChartFont, ChartFormat,
    ChartLegendPosition, ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType,
    Worksheet,
};
use vtcalc_model::chart::Style;

use super::book::{Book, DATA_SHEET, Result};
use crate::axis::{Axis, colour};
use crate::figure::Figure;
use crate::grid::{COLUMN_WIDTH, COLUMNS, PADDING, chart_height};
use crate::style::{ACCENT, INK};

fn font(size: f64, colour: u32) -> ChartFont {
    ChartFont::new().set_name("Arial").set_size(size).set_color(colour).unset_bold().clone()
}

fn set_up(native: &mut ChartAxis, title: &str, axis: Axis, logarithmic: bool) {
    let grid = ChartLine::new().set_color(0xE1E5E9).clone();
    native.set_name(title).set_name_font(&font(8.0, INK)).set_font(&font(8.0, INK)).set_num_format("General");
    native.set_major_gridlines(true).set_major_gridlines_line(&grid).set_label_position(ChartAxisLabelPosition::Low);
    let tidy = vtcalc_model::unit::tidy;
    if logarithmic {
        native
            .set_log_base(10)
            .set_min(tidy(10f64.powf(axis.min)))
            .set_max(tidy(10f64.powf(axis.max)))
            .set_crossing(rust_xlsxwriter::ChartAxisCrossing::Min);
    } else {
        native.set_min(tidy(axis.min)).set_max(tidy(axis.max)).set_major_unit(tidy(axis.step));
    }
}

impl Book {
    pub(super) fn add_charts(&mut self, worksheet: &mut Worksheet, row: u32, charts: &[Figure]) -> Result<()> {
        for (index, chart) in charts.iter().enumerate().filter(|(_, chart)| !chart.series.is_empty()) {
            let span = COLUMNS / charts.len() as u16;
            let mut native = self.native(chart)?;
            native
                .set_width((f32::from(span) * COLUMN_WIDTH - PADDING) as u32)
                .set_height(chart_height(charts) as u32)
                .set_alt_text(chart.title);
            worksheet.insert_chart_with_offset(row, 1 + index as u16 * span, &native, 0, PADDING as u32)?;
        }
        Ok(())
    }

    fn native(&mut self, chart: &Figure) -> Result<Native> {
        let mut native = Native::new(ChartType::ScatterStraightWithMarkers);
        for (index, series) in chart.series.iter().enumerate() {
            let (column, last, ink) = (self.data_columns, series.points.len() as u32, colour(chart, index));
            self.data.write_column(1, column, series.points.iter().map(|point| point.0))?.write_column(
                1,
                column + 1,
                series.points.iter().map(|point| point.1),
            )?;
            self.data_columns += 2;
            let drawn = native.add_series().set_categories((DATA_SHEET, 1, column, last, column)).set_values((
                DATA_SHEET,
                1,
                column + 1,
                last,
                column + 1,
            ));
            if !series.name.is_empty() {
                drawn.set_name(series.name.as_str());
            }
            let mut line = ChartLine::new()
                .set_color(ink)
                .set_width(if series.style == Style::Border { 0.75 } else { 1.75 })
                .clone();
            match series.style {
                Style::Line | Style::Border => drawn.set_format(&mut line),
                Style::Limit => drawn.set_format(line.set_dash_type(ChartLineDashType::Dash)),
                Style::Markers | Style::Labels => drawn.set_format(ChartFormat::new().set_no_line()),
            };
            if series.style == Style::Markers || series.style == Style::Limit && last == 1 {
                let mut fill =
                    ChartFormat::new().set_solid_fill(ChartSolidFill::new().set_color(ink)).set_no_border().clone();
                drawn
                    .set_marker(ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(6).set_format(&mut fill));
            } else {
                drawn.set_marker(ChartMarker::new().set_none());
            }
            if !series.labels.is_empty() {
                let (font, position) = match series.style {
                    Style::Labels => (font(15.0, ink), ChartDataLabelPosition::Center),
                    _ => (font(7.5, INK), ChartDataLabelPosition::Right),
                };
                // A label that looks like a reference would be taken for one.
                let text = |label: &String| label.replace('!', "ǃ").trim_start_matches('=').to_owned();
                // Among close points, every other label goes to the left.
                let is_close =
                    |a: &(f64, f64), b: &(f64, f64)| (a.0 / b.0).ln().abs() < 1.2 && (a.1 / b.1).ln().abs() < 0.2;
                let crowded = |index: usize| {
                    series.points.iter().filter(|other| is_close(&series.points[index], other)).count() > 1
                };
                let labels: Vec<_> = (series.labels.iter().enumerate())
                    .map(|(index, label)| {
                        let position =
                            if index % 2 == 1 && crowded(index) { ChartDataLabelPosition::Left } else { position };
                        ChartDataLabel::new()
                            .set_value(text(label).as_str())
                            .set_font(&font)
                            .set_position(position)
                            .to_custom()
                    })
                    .collect();
                drawn
                    .set_data_label(ChartDataLabel::new().show_value().set_font(&font).set_position(position))
                    .set_custom_data_labels(&labels);
            }
        }
        let (x, y) = Axis::both(chart);
        set_up(native.x_axis(), &chart.x, x, chart.logarithmic);
        set_up(native.y_axis(), &chart.y, y, chart.logarithmic);
        native.title().set_name(chart.title).set_font(&font(10.0, ACCENT));
        native.chart_area().set_format(ChartFormat::new().set_no_border());
        let unnamed: Vec<usize> =
            (0..chart.series.len()).filter(|&index| chart.series[index].name.is_empty()).collect();
        if unnamed.len() == chart.series.len() {
            native.legend().set_hidden();
        } else {
            native
                .legend()
                .set_position(ChartLegendPosition::Bottom)
                .set_font(&font(8.0, INK))
                .delete_entries(&unnamed);
        }
        Ok(native)
    }
}
