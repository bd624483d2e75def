//! The route of a design: the user's own rows, cut where a nozzle or a wider bore begins.

use super::cutting::{self, Piece};
use crate::line::{Line, Row};
use crate::methods::fluidised::nozzle_flow;

pub struct Layout {
    line: Line,
    /// For each of its rows, the user's piece, and whether it starts with a nozzle of the design's own.
    pieces: Vec<(Piece, bool)>,
}

/// One row of a design.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    /// Of the user's rows, in flow order.
    pub piece: Piece,
    pub diameter: f64,
    /// The normal volume flow of the nozzle with which it starts.
    pub nozzle: Option<f64>,
}

impl Layout {
    /// The bores of `line` do not count.
    pub fn new(line: &Line, with_nozzles: bool) -> Layout {
        if !with_nozzles {
            let whole = |row| (Piece { row, from: 0.0, to: 1.0 }, false);
            return Layout { line: line.clone(), pieces: (0..line.route.len()).map(whole).collect() };
        }
        let pieces = cutting::at_nozzles(&line.route);
        Layout {
            line: Line { route: pieces.iter().map(|(piece, _)| piece.of(&line.route)).collect(), ..line.clone() },
            pieces,
        }
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    pub fn nozzles(&self) -> usize {
        self.pieces.iter().filter(|piece| piece.1).count()
    }

    pub fn with_bore(&self, diameter: f64) -> Line {
        let nozzle = nozzle_flow(diameter) * self.line.gas.normal_density();
        let row = |(row, piece): (&Row, &(Piece, bool))| Row {
            diameter,
            added_gas: if piece.1 { nozzle } else { row.added_gas },
            ..*row
        };
        Line { route: self.line.route.iter().zip(&self.pieces).map(row).collect(), ..self.line.clone() }
    }

    /// The rows of a design in flow order. `None` if they are the user's own.
    pub fn rows(&self, bores: &[f64], positions: &[f64]) -> Option<Vec<Laid>> {
        let row = |&(inner, diameter): &(Piece, f64)| {
            let (outer, has_nozzle) = self.pieces[inner.row];
            let share = |at: f64| outer.from * (1.0 - at) + outer.to * at;
            let nozzle = (has_nozzle && inner.from == 0.0).then(|| nozzle_flow(bores[0]));
            Laid { piece: Piece { row: outer.row, from: share(inner.from), to: share(inner.to) }, diameter, nozzle }
        };
        (bores.len() > 1 || self.nozzles() > 0)
            .then(|| cutting::at_steps(&self.line.route, bores, positions).iter().map(row).collect())
    }
}
