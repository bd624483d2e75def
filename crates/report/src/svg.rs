//! Charts as SVG, for the PDF and the web page.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use vtcalc_model::chart::{Point, Style};
use vtcalc_model::language::significant;
use vtcalc_model::{Lang, Result};

use crate::axis::{Axis, colour};
use crate::error::failed;
use crate::figure::Figure;
use crate::style::{ACCENT, INK};
use crate::text;

const FONT: &str = "DejaVu Sans Condensed, Arial, sans-serif";
/// plotters writes a font size divided by this.
const FONT_SCALE: f64 = 1.24;
const LEGEND_LINE: i32 = 16;

fn rgb(colour: u32) -> RGBColor {
    RGBColor((colour >> 16) as u8, (colour >> 8) as u8, colour as u8)
}

fn font(size: f64, colour: u32) -> TextStyle<'static> {
    (FONT, size * FONT_SCALE).into_font().color(&rgb(colour)).pos(Pos::new(HPos::Left, VPos::Center))
}

/// The chart at a size in pixels.
pub fn draw(chart: &Figure, (width, height): (u32, u32), lang: Lang) -> Result<String> {
    let mut svg = String::new();
    draw_on(&SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area(), chart, lang).map_err(failed)?;
    Ok(svg)
}

type Area<'a> = DrawingArea<SVGBackend<'a>, plotters::coord::Shift>;

fn draw_on(area: &Area, chart: &Figure, lang: Lang) -> std::result::Result<(), DrawingAreaErrorKind<std::io::Error>> {
    let (width, height) = (area.dim_in_pixel().0 as i32, area.dim_in_pixel().1 as i32);
    area.fill(&WHITE)?;
    area.draw_text(chart.title, &font(13.0, ACCENT), (6, 12))?;
    let legend = place_legend(chart, width);
    let legend_height = legend.last().map_or(0, |entry| entry.2 + LEGEND_LINE);

    let (x, y) = Axis::both(chart);
    let scale = |(x, y): &Point| if chart.logarithmic { (x.log10(), y.log10()) } else { (*x, *y) };
    let tick = |value: &f64| match chart.logarithmic {
        true if (value - value.round()).abs() > 1e-6 => String::new(),
        true => significant(10f64.powf(value.round()), 4, lang),
        false => significant((value * 1e9).round() / 1e9, 5, lang),
    };
    let label_width = (0..y.ticks())
        .map(|index| text::width(&tick(&(y.min + index as f64 * y.step)), 11.0, false))
        .fold(0.0, f32::max) as i32;
    let mut plot = ChartBuilder::on(area)
        .margin_top(28)
        .margin_left(4)
        .margin_right(18)
        .margin_bottom(legend_height + 4)
        .x_label_area_size(36)
        .y_label_area_size(label_width + 28)
        .build_cartesian_2d(x.min..x.max + 1e-9 * x.step, y.min..y.max + 1e-9 * y.step)?;
    plot.configure_mesh()
        .x_labels(x.ticks())
        .y_labels(y.ticks())
        .x_label_formatter(&tick)
        .y_label_formatter(&tick)
        .x_desc(&chart.x)
        .y_desc(&chart.y)
        .max_light_lines(0)
        .bold_line_style(rgb(0xE1E5E9))
        .axis_style(rgb(0x6B7683))
        .label_style(font(11.0, INK))
        .axis_desc_style(font(11.0, INK))
        .draw()?;

    let mut taken: Vec<(i32, i32, i32)> = vec![];
    for (index, series) in chart.series.iter().enumerate() {
        let (ink, points) = (rgb(colour(chart, index)), series.points.iter().map(scale));
        match series.style {
            Style::Line => _ = plot.draw_series(LineSeries::new(points.clone(), ink.stroke_width(2)))?,
            Style::Border => _ = plot.draw_series(LineSeries::new(points.clone(), ink.stroke_width(1)))?,
            Style::Limit if series.points.len() > 1 => {
                _ = plot.draw_series(DashedLineSeries::new(points.clone(), 6, 3, ink.stroke_width(2)))?
            }
            Style::Limit | Style::Markers => {
                _ = plot.draw_series(points.clone().map(|point| Circle::new(point, 4, ink.filled())))?
            }
            Style::Labels => {}
        }
        for (label, point) in series.labels.iter().zip(points) {
            let (at, label) = (plot.backend_coord(&point), vtcalc_model::language::quoted(label));
            if series.style == Style::Labels {
                area.draw_text(&label, &font(20.0, colour(chart, index)), (at.0 - 6, at.1))?;
            } else {
                area.draw_text(&label, &font(10.0, INK), free_spot(&label, at, width, &mut taken))?;
            }
        }
    }
    for (index, left, top) in legend {
        let (middle, ink) = (height - legend_height + top + LEGEND_LINE / 2 - 2, rgb(colour(chart, index)));
        match chart.series[index].style {
            Style::Markers => area.draw(&Circle::new((left + 8, middle), 4, ink.filled()))?,
            _ => area.draw(&PathElement::new([(left, middle), (left + 16, middle)], ink.stroke_width(2)))?,
        }
        area.draw_text(&chart.series[index].name, &font(11.0, INK), (left + 21, middle))?;
    }
    area.present()
}

/// Each named series with its position, in lines below the plot. Inside the plot, a legend would hide data.
fn place_legend(chart: &Figure, width: i32) -> Vec<(usize, i32, i32)> {
    let (mut left, mut top) = (8, 0);
    let named = chart.series.iter().enumerate().filter(|(_, series)| !series.name.is_empty());
    named
        .map(|(index, series)| {
            let room = 33 + text::width(&series.name, 11.0, false) as i32;
            if left > 8 && left + room > width + 8 {
                (left, top) = (8, top + LEGEND_LINE);
            }
            left += room;
            (index, left - room, top)
        })
        .collect()
}

/// A place beside a marker where its label covers no earlier one.
fn free_spot(label: &str, (x, y): (i32, i32), width: i32, taken: &mut Vec<(i32, i32, i32)>) -> (i32, i32) {
    let length = text::width(label, 10.0, false) as i32;
    let spots = [0, -10, 10]
        .into_iter()
        .flat_map(|rise| [(x + 7, y + rise), (x - 7 - length, y + rise)])
        .filter(|spot| spot.0 + length < width);
    let is_free = |spot: &(i32, i32)| {
        taken.iter().all(|other| (other.2 - spot.1).abs() > 9 || other.1 < spot.0 || other.0 > spot.0 + length)
    };
    let spot = spots.clone().find(is_free).or(spots.clone().next()).unwrap_or((x, y));
    taken.extend([(spot.0, spot.0 + length, spot.1), (x - 4, x + 4, y)]);
    spot
}
