//! Shapes and labels as SVG, in the grid's pixels.

use crate::grid::{SKETCH_HEIGHT, WIDTH};
use crate::style::INK;
use crate::text;

pub type Point = (f32, f32);

pub const GREY: u32 = 0x6B7683;
pub const FILL: u32 = 0xEEF0F2;
const FONT_SIZE: f32 = 11.0;
const LINE_HEIGHT: f32 = 13.0;

#[derive(Default)]
pub struct Canvas {
    svg: String,
    /// The top left and bottom right corners of what a label must not cover.
    taken: Vec<(Point, Point)>,
}

fn list(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect()
}

impl Canvas {
    fn take(&mut self, points: &[Point]) {
        let corner = |pick: fn(f32, f32) -> f32| points.iter().copied().reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)));
        self.taken.extend(corner(f32::min).zip(corner(f32::max)));
    }

    pub fn line(&mut self, points: &[Point], colour: u32, width: f32, dashed: bool) {
        for pair in points.windows(2) {
            // In short lengths, so that a slope does not take the whole rectangle around it.
            let at = |part: u8| {
                let share = f32::from(part) / 8.0;
                (pair[0].0 + share * (pair[1].0 - pair[0].0), pair[0].1 + share * (pair[1].1 - pair[0].1))
            };
            (0..8).for_each(|part| self.take(&[at(part), at(part + 1)]));
        }
        let ends = if dashed { r#"stroke-dasharray="3 2""# } else { r#"stroke-linecap="round""# };
        self.svg += &format!(
            r##"<polyline points="{}" fill="none" stroke="#{colour:06X}" stroke-width="{width}" {ends}/>"##,
            list(points)
        );
    }

    /// A polygon, whose corners are given from `at`.
    pub fn shape(&mut self, at: Point, corners: &[Point], fill: u32) {
        let points: Vec<Point> = corners.iter().map(|corner| (at.0 + corner.0, at.1 + corner.1)).collect();
        self.take(&points);
        self.svg += &format!(r##"<polygon points="{}" fill="#{fill:06X}" stroke="#{GREY:06X}"/>"##, list(&points));
    }

    pub fn circle(&mut self, (x, y): Point, radius: f32, fill: u32) {
        self.take(&[(x - radius, y - radius), (x + radius, y + radius)]);
        self.svg +=
            &format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="#{fill:06X}" stroke="#{GREY:06X}"/>"##);
    }

    pub fn width(label: &str) -> f32 {
        text::width(label, FONT_SIZE, false)
    }

    /// A label around its centre, kept within the drawing.
    pub fn label(&mut self, centre: Point, label: &str) {
        let (from, to) = Canvas::room(centre, label);
        self.taken.push((from, to));
        let (x, y, label) = (from.0, to.1 - 3.0, label.replace('&', "&amp;").replace('<', "&lt;"));
        self.svg += &format!(r##"<text x="{x:.1}" y="{y:.1}" fill="#{INK:06X}">{label}</text>"##);
    }

    fn room((x, y): Point, label: &str) -> (Point, Point) {
        let width = Canvas::width(label);
        let left = (x - width / 2.0).min(WIDTH - width - 2.0).max(2.0);
        ((left, y - LINE_HEIGHT / 2.0), (left + width, y + LINE_HEIGHT / 2.0))
    }

    /// A label beside a point, on the first of these sides that is free. The route's table has what finds no room.
    pub fn label_beside(&mut self, (x, y): Point, sides: &[Point], label: &str) {
        let centres = sides.iter().map(|side| (x + side.0 * (Canvas::width(label) / 2.0 + 7.0), y + side.1 * 13.0));
        let is_free = |centre: &Point| {
            let (from, to) = Canvas::room(*centre, label);
            self.taken.iter().all(|(a, b)| b.0 < from.0 - 2.0 || a.0 > to.0 + 2.0 || b.1 <= from.1 || a.1 >= to.1)
        };
        if let Some(centre) = centres.into_iter().find(is_free) {
            self.label(centre, label);
        }
    }

    pub fn finish(self) -> String {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{SKETCH_HEIGHT}" font-family="sans-serif" font-size="{FONT_SIZE}">{}</svg>"#,
            self.svg
        )
    }
}
