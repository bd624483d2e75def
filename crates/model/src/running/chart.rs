//! What a calculation's charts show. Drawing them is the report's job.

use crate::message::Say;
use crate::unit::Unit;
use crate::{Message, Record, Text, Units};

pub type Point = (f64, f64);

#[derive(Clone, Debug)]
pub struct Chart {
    pub title: Text,
    pub x: Axis,
    pub y: Axis,
    pub logarithmic: bool,
    pub series: Vec<Series>,
}

#[derive(Clone, Copy, Debug)]
pub struct Axis(pub Text, pub Unit);

#[derive(Clone, Debug)]
pub struct Series<Name = Message> {
    /// Empty for a series that the legend leaves out.
    pub name: Name,
    pub style: Style,
    pub points: Vec<Point>,
    /// One name beside each point, or none at all.
    pub labels: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Line,
    /// A line that must not be crossed.
    Limit,
    /// A line that divides regions.
    Border,
    Markers,
    /// Only the labels show.
    Labels,
}

impl Chart {
    pub fn new(title: Text, x: Axis, y: Axis, mut series: Vec<Series>) -> Chart {
        series.retain(|series| !series.points.is_empty());
        Chart { title, x, y, logarithmic: false, series }
    }

    #[must_use]
    pub fn in_units(mut self, units: Units) -> Chart {
        let (x, y) = (self.x.1, self.y.1);
        let convert = |value: f64, unit: Unit| unit.convert_exactly(value, units.of(unit)).unwrap_or(value);
        for series in &mut self.series {
            series.points.iter_mut().for_each(|point| *point = (convert(point.0, x), convert(point.1, y)));
            series.name = std::mem::take(&mut series.name).in_units(units);
        }
        Chart { x: Axis(self.x.0, units.of(x)), y: Axis(self.y.0, units.of(y)), ..self }
    }
}

impl Series {
    pub fn new(name: impl Say, style: Style, points: impl IntoIterator<Item = Point>) -> Series {
        Series { name: name.say(), style, points: points.into_iter().collect(), labels: vec![] }
    }

    /// Two columns of a table, from the rows that have both.
    pub fn of_rows<'a>(
        name: impl Say,
        style: Style,
        rows: impl Iterator<Item = &'a Record>,
        x: &str,
        y: &str,
    ) -> Series {
        Series::new(name, style, rows.filter_map(|row| Some((row.number(x)?, row.number(y)?))))
    }
}
