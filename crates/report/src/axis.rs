//! The spans and the colours of a chart, the same in every format.

use vtcalc_model::chart::{Point, Style};

use crate::figure::Figure;

const LINE_COLOURS: [u32; 8] = [0x1F4E79, 0x2E8B57, 0xB8860B, 0x7B4FA0, 0x008B9E, 0x8C564B, 0xC2569B, 0x5F6B7A];

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// On a logarithmic chart, powers of ten.
    pub min: f64,
    pub max: f64,
    pub step: f64,
}

impl Axis {
    /// Round limits around the values, starting at 0 where that wastes little room.
    fn around(values: impl Iterator<Item = f64> + Clone, logarithmic: bool) -> Axis {
        let (low, high) = (values.clone().reduce(f64::min).unwrap_or(1.0), values.reduce(f64::max).unwrap_or(1.0));
        if logarithmic {
            let min = low.log10().floor();
            return Axis { min, max: (high.log10() - 1e-9).ceil().max(min + 1.0), step: 1.0 };
        }
        let low = if low > 0.0 && low < 0.45 * high { 0.0 } else { low };
        let span = if high - low > 1e-9 * high.abs() { high - low } else { high.abs().max(1.0) };
        let magnitude = 10f64.powf((span / 6.0).log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .into_iter()
            .map(|factor| factor * magnitude)
            .find(|step| span / step <= 6.0)
            .unwrap_or(span);
        let min = (low / step + 1e-9).floor() * step;
        Axis { min, max: ((high / step - 1e-9).ceil() * step).max(min + step), step }
    }

    pub fn both(chart: &Figure) -> (Axis, Axis) {
        let values =
            |pick: fn(&Point) -> f64| chart.series.iter().flat_map(move |series| series.points.iter().map(pick));
        let (x, mut y) = (
            Axis::around(values(|point| point.0), chart.logarithmic),
            Axis::around(values(|point| point.1), chart.logarithmic),
        );
        // A line along the frame would be lost in it.
        let along = |limit: f64| {
            values(|point| point.1).filter(|value| (value - limit).abs() < 1e-6 * y.step).count() > 1
                && !chart.logarithmic
        };
        (y.min, y.max) =
            (y.min - if along(y.min) { y.step } else { 0.0 }, y.max + if along(y.max) { y.step } else { 0.0 });
        (x, y)
    }

    pub fn ticks(self) -> usize {
        ((self.max - self.min) / self.step).round() as usize + 1
    }
}

/// The colour of series `index`.
pub fn colour(chart: &Figure, index: usize) -> u32 {
    match chart.series[index].style {
        Style::Line => {
            LINE_COLOURS
                [chart.series[..index].iter().filter(|series| series.style == Style::Line).count() % LINE_COLOURS.len()]
        }
        Style::Limit => 0xC00000,
        Style::Border | Style::Labels => 0x6B7683,
        Style::Markers => 0xD9730D,
    }
}
