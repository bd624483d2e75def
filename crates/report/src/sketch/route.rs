//! The route within the sketch.

use vtcalc_model::{Lang, Text, t};

use super::canvas::{Canvas, FILL, GREY, Point};
use crate::style::ACCENT;

const ORANGE: u32 = 0xD9730D;
const GREEN: u32 = 0x2E8B57;
/// With more lengths than this, the route is drawn in proportion, and without their labels.
const LABELLED: usize = 16;
const AROUND: [Point; 8] =
    [(-0.8, -1.0), (0.8, 1.0), (0.8, -1.0), (-0.8, 1.0), (0.0, -2.0), (0.0, 2.0), (-0.8, -2.0), (0.8, 2.0)];

/// What the solids pass, each with its label.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Pipe {
        run: f64,
        rise: f64,
        label: String,
    },
    Hose {
        run: f64,
        label: String,
    },
    /// The label is empty for one long bend of 90°.
    Bends(String),
    /// A part that counts as a length of pipe.
    Part(String),
    AddedGas,
    /// The bore from here on.
    Bore(String),
    /// A diverter, at which another way parts or joins.
    Fork {
        is_source: bool,
        label: String,
    },
}

impl Piece {
    fn extent(&self) -> Option<(f64, f64)> {
        match *self {
            Piece::Pipe { run, rise, .. } => Some((run, rise)),
            Piece::Hose { run, .. } => Some((run, 0.0)),
            _ => None,
        }
    }

    fn legend(&self) -> Option<Text> {
        match self {
            Piece::Bends(_) => Some(t("Bend")),
            Piece::Part(_) => Some(t("Part, as equivalent length")),
            Piece::AddedGas => Some(t("Added gas")),
            Piece::Fork { .. } => Some(t("Diverter")),
            _ => None,
        }
    }

    fn mark(&self, canvas: &mut Canvas, at: Point) {
        match self {
            Piece::Bends(_) => canvas.circle(at, 4.0, ORANGE),
            Piece::Part(_) => canvas.shape(at, &[(-6.0, 0.0), (0.0, -6.0), (6.0, 0.0), (0.0, 6.0)], 0xFFFFFF),
            Piece::AddedGas => canvas.shape(at, &[(0.0, 1.0), (4.0, 8.0), (-4.0, 8.0)], GREEN),
            Piece::Fork { .. } => canvas.shape(at, &[(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0), (-4.0, 4.0)], ACCENT),
            Piece::Bore(_) => canvas.line(&[(at.0 - 4.0, at.1 + 6.0), (at.0 + 4.0, at.1 - 6.0)], GREY, 1.5, false),
            _ => {}
        }
    }
}

/// Where each piece starts, and where the last one ends, within a rectangle. Short pieces are drawn too long, so that
/// their labels fit.
pub fn place(pieces: &[Piece], (left, top): Point, (right, bottom): Point) -> Vec<Point> {
    let is_labelled = pieces.iter().filter_map(Piece::extent).count() <= LABELLED;
    let longest = pieces.iter().filter_map(Piece::extent).map(|(run, rise)| run.hypot(rise)).fold(0.0, f64::max);
    let mut points = vec![(0.0, 0.0)];
    for (index, piece) in pieces.iter().enumerate() {
        let (run, rise) = piece.extent().unwrap_or_default();
        let length = run.hypot(rise);
        let stretch =
            if is_labelled && length > 0.0 { (0.15 + (length / longest).sqrt()) / length } else { 1.0 / longest };
        // Marks that follow each other need a little pipe between them.
        let follows = piece.extent().is_none() && pieces.get(index + 1).is_some_and(|next| next.extent().is_none());
        // And each other way needs room for its bin.
        let gap = match piece {
            Piece::Fork { .. } if is_labelled => 0.35,
            _ if follows && is_labelled => 0.1,
            _ => 0.0,
        };
        points.push((points[index].0 + (run * stretch) as f32 + gap, points[index].1 + (rise * stretch) as f32));
    }
    let heights = || points.iter().map(|point| point.1);
    let (low, high) = (heights().fold(0.0, f32::min), heights().fold(0.0, f32::max));
    let width = points[pieces.len()].0;
    let across = if width > 0.0 { (right - left) / width } else { f32::INFINITY };
    let up = across.min((bottom - top) / (high - low).max(1e-6));
    let base = (top + bottom + (high - low) * up) / 2.0;
    let x = |x: f32| if width > 0.0 { left + x * across } else { (left + right) / 2.0 };
    points.iter().map(|point| (x(point.0), base - (point.1 - low) * up)).collect()
}

/// Another source stands above the line, and another destination below it.
fn bin_of(fork: Point, is_source: bool) -> Point {
    if is_source { (fork.0 - 14.0, fork.1 - 34.0) } else { (fork.0 + 14.0, fork.1 + 30.0) }
}

pub fn draw(canvas: &mut Canvas, pieces: &[Piece], points: &[Point]) {
    for (piece, ends) in pieces.iter().zip(points.windows(2)).filter(|(_, ends)| ends[0] != ends[1]) {
        let is_hose = matches!(piece, Piece::Hose { .. });
        canvas.line(ends, ACCENT, if is_hose { 5.0 } else { 3.0 }, is_hose);
    }
    for (piece, &at) in pieces.iter().zip(points) {
        if let Piece::Fork { is_source, .. } = *piece {
            let bin = bin_of(at, is_source);
            canvas.line(&[at, (bin.0, at.1 + 0.5 * (bin.1 - at.1)), bin], ACCENT, 2.0, false);
            canvas.shape(bin, &[(-7.0, -7.0), (7.0, -7.0), (7.0, 4.0), (0.0, 11.0), (-7.0, 4.0)], FILL);
        }
        piece.mark(canvas, at);
    }
}

pub fn label(canvas: &mut Canvas, pieces: &[Piece], points: &[Point]) {
    let is_labelled = pieces.iter().filter_map(Piece::extent).count() <= LABELLED;
    for (piece, at) in pieces.iter().zip(points) {
        if let Piece::Fork { is_source, label } = piece {
            let side = if *is_source { -1.0 } else { 1.0 };
            canvas.label_beside(
                bin_of(*at, *is_source),
                &[(0.0, 1.5 * side), (0.0, 2.5 * side), (1.1, 0.0), (-1.1, 0.0)],
                label,
            );
        }
    }
    for (piece, ends) in pieces.iter().zip(points.windows(2)).filter(|_| is_labelled) {
        let middle = ((ends[0].0 + ends[1].0) / 2.0, (ends[0].1 + ends[1].1) / 2.0);
        match piece {
            Piece::Pipe { run: 0.0, label, .. } => canvas.label_beside(middle, &[(1.0, 0.0), (-1.0, 0.0)], label),
            Piece::Pipe { label, .. } | Piece::Hose { label, .. } => {
                canvas.label_beside(middle, &[&[(0.0, -1.0), (0.0, 1.0)], &AROUND[..]].concat(), label)
            }
            _ => {}
        }
    }
    for (piece, at) in pieces.iter().zip(points) {
        match piece {
            Piece::Bore(label) => canvas.label_beside(*at, &[&AROUND[1..], &AROUND[..1]].concat(), label),
            Piece::Bends(label) | Piece::Part(label) if is_labelled && !label.is_empty() => {
                canvas.label_beside(*at, &AROUND, label)
            }
            _ => {}
        }
    }
}

/// Each kind of mark that the route has, in a line from `at`.
pub fn legend(canvas: &mut Canvas, pieces: &[Piece], mut at: Point, lang: Lang) {
    let mut shown = vec![];
    for piece in pieces {
        let Some(name) = piece.legend().map(|name| name.get(lang)).filter(|name| !shown.contains(name)) else {
            continue;
        };
        piece.mark(canvas, (at.0, at.1 - if *piece == Piece::AddedGas { 4.0 } else { 0.0 }));
        canvas.label((at.0 + 10.0 + Canvas::width(name) / 2.0, at.1), name);
        at.0 += 32.0 + Canvas::width(name);
        shown.push(name);
    }
}
