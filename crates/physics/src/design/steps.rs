//! Steps the bore along a line. The gas speeds up as it expands; a wider bore slows it again and saves pressure.

use super::brief::{self, Brief, Design};
use super::cutting::{self, Piece};
use crate::findings::{OfLine, Place};
use crate::line::{GasGiven, Line, Mode, NoSolution, Row, Sums};

/// Steps lie on whole metres, and each bore runs for at least this many, and for a tenth of the line.
const SHORTEST_STRETCH: usize = 5;

/// Where each wider bore of a design starts, in metres from the feed.
pub fn positions(design: &Design) -> Vec<f64> {
    let mut travelled = 0.0;
    let steps = design.line.route.windows(2).filter_map(|pair| {
        travelled += pair[0].length;
        (pair[1].diameter != pair[0].diameter).then_some(travelled.round())
    });
    steps.collect()
}

/// The best line through `bores`, from narrow to wide. `guide` is the best gas flow for the first bore alone.
/// `None` if the line is too short for that many steps, or has no solution.
pub fn choose_steps(brief: &Brief, line: &Line, bores: &[f64], guide: f64) -> Option<Design> {
    let length = Sums::of(&line.route).length as usize;
    if length < SHORTEST_STRETCH * bores.len() {
        return None;
    }
    let design_at = |gas_flow: f64| {
        let stepped = Stepped { brief, line, bores, gas_flow };
        brief.judge(stepped.line(&stepped.place(length)))
    };
    brief::best_of((0.5 * guide, 1.6 * guide), 9, line, design_at).ok()
}

struct Stepped<'a> {
    brief: &'a Brief<'a>,
    line: &'a Line,
    bores: &'a [f64],
    gas_flow: f64,
}

impl Stepped<'_> {
    fn line(&self, positions: &[usize]) -> Line {
        let positions: Vec<f64> = positions.iter().map(|&metres| metres as f64).collect();
        let row = |&(piece, diameter): &(Piece, f64)| Row { diameter, ..piece.of(&self.line.route) };
        let route = cutting::at_steps(&self.line.route, self.bores, &positions).iter().map(row).collect();
        Line { route, gas_given: GasGiven::MassFlow(self.gas_flow), ..self.line.clone() }
    }

    /// Puts each step as early as the velocity behind it allows. The pressure at a step depends only on the line
    /// between it and the end of known pressure, so the steps are placed one by one from that end.
    fn place(&self, length: usize) -> Vec<usize> {
        let shortest = SHORTEST_STRETCH.max(length / 10);
        let (count, vacuum) = (self.bores.len() - 1, self.line.mode == Mode::Vacuum);
        let mut positions: Vec<usize> = (1..=count).map(|step| step * shortest).collect();
        for turn in 0..count {
            let step = if vacuum { turn } else { count - 1 - turn };
            let mut earliest = positions[step];
            let mut latest = match positions.get(step + 1) {
                Some(next) if !vacuum => next - shortest,
                _ => length - (count - step) * shortest,
            };
            // In a vacuum line, the steps not yet placed follow closely, so that a narrow tail cannot choke.
            let put = |positions: &mut [usize], at: usize| {
                let moved = if vacuum { step..count } else { step..step + 1 };
                moved.for_each(|later| positions[later] = at + (later - step) * shortest);
            };
            while earliest < latest {
                let middle = usize::midpoint(earliest, latest);
                put(&mut positions, middle);
                if self.too_slow(&positions, step) { earliest = middle + 1 } else { latest = middle }
            }
            put(&mut positions, earliest);
        }
        positions
    }

    fn too_slow(&self, positions: &[usize], step: usize) -> bool {
        let line = self.line(positions);
        let in_stretch = |row: usize| line.route[row].diameter == self.bores[step + 1];
        match self.brief.too_slow_with_less_gas(&line) {
            // No place for a step mends the end velocity.
            Ok(findings) => findings.iter().any(|finding| {
                !finding.is(OfLine::FineEndVelocityLow) && matches!(finding.place, Place::Row(row) if in_stretch(row))
            }),
            Err(NoSolution::Stalled { row }) => in_stretch(row),
            Err(_) => false,
        }
    }
}
