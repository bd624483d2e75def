//! A chart in one language, ready to be drawn.

use vtcalc_model::Lang;
use vtcalc_model::chart::{Axis, Chart, Series};

#[derive(Clone, Debug)]
pub struct Figure {
    pub title: &'static str,
    /// Axis titles, with their units.
    pub x: String,
    pub y: String,
    pub logarithmic: bool,
    pub series: Vec<Series<String>>,
}

impl Figure {
    pub fn of(chart: Chart, lang: Lang) -> Figure {
        let [x, y] = [chart.x, chart.y].map(|Axis(label, unit)| unit.heading(label.get(lang)));
        let worded =
            |Series { name, style, points, labels }: Series| Series { name: name.text(lang), style, points, labels };
        let series = chart.series.into_iter().map(worded).collect();
        Figure { title: chart.title.get(lang), x, y, logarithmic: chart.logarithmic, series }
    }

    /// Whether it needs more height than a simple curve.
    pub fn is_crowded(&self) -> bool {
        self.logarithmic || self.series.len() > 3
    }
}
