//! The route of a design: the user's own rows, cut where a nozzle or a wider bore begins.

use crate::line::{GasGiven, Line, Row};
use crate::methods::fluidised::{NOZZLE_SPACING, nozzle_flow};

/// What sizing chooses.
#[derive(Clone, Debug)]
pub struct Plan {
    /// From narrow to wide.
    pub bores: Vec<f64>,
    /// Each wider bore starts at the first place from this far behind the feed where the pipe can be cut.
    pub positions: Vec<f64>,
    pub gas_flow: f64,
}

/// One row of a design.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    /// Which of the user's rows it is a part of, in flow order.
    pub origin: usize,
    /// From the feed, along the longest way that passes it.
    pub start: f64,
    pub row: Row,
}

pub struct Layout {
    /// With all its ways. A row that has a bore keeps it, and the others have 0.
    line: Line,
    /// For each row: where it starts, and how far behind that its nozzles stand.
    rows: Vec<(f64, Vec<f64>)>,
    /// On the way that has the most.
    pub nozzles: usize,
}

impl Layout {
    /// A nozzle stands wherever level pipe has run 15 m without added gas.
    pub fn new(line: &Line, with_nozzles: bool) -> Layout {
        // For each way: its length so far, its level pipe since the last added gas, and its nozzles.
        let mut ways = vec![(0.0, 0.0, 0); line.way_count()];
        let mut place = |row: &Row| {
            let own = || ways.iter().enumerate().filter(|(way, _)| row.is_on(*way)).map(|entry| *entry.1);
            let (start, unaerated) = own().fold((0f64, 0f64), |most, way| (most.0.max(way.0), most.1.max(way.1)));
            let first = if row.added_gas > 0.0 { NOZZLE_SPACING } else { (NOZZLE_SPACING - unaerated).max(0.0) };
            let runs = std::iter::successors(with_nozzles.then_some(first), |run| Some(run + NOZZLE_SPACING));
            let runs: Vec<f64> = runs.take_while(|run| *run < row.run - 1e-7).collect();
            for (_, way) in ways.iter_mut().enumerate().filter(|(way, _)| row.is_on(*way)) {
                let aerated = runs.last().copied().unwrap_or(if row.added_gas > 0.0 { 0.0 } else { -way.1 });
                *way = (way.0 + row.length, row.run - aerated, way.2 + runs.len());
            }
            (start, runs.into_iter().map(|run| along(row, run)).collect())
        };
        let rows = line.route.iter().map(&mut place).collect();
        Layout { line: line.clone(), rows, nozzles: ways.iter().map(|way| way.2).max().unwrap_or(0) }
    }

    /// Without a plan.
    pub fn line(&self) -> &Line {
        &self.line
    }

    /// How far the pipe runs whose bore is to be chosen.
    pub fn length(&self) -> f64 {
        let open = self.line.route.iter().zip(&self.rows).filter(|(row, _)| row.diameter == 0.0);
        open.map(|(row, (start, _))| start + row.length).fold(0.0, f64::max)
    }

    /// The normal volume flow of each nozzle.
    pub fn nozzle_flow(&self, gas_flow: f64) -> f64 {
        nozzle_flow(gas_flow / self.line.gas.normal_density(), self.nozzles.max(1))
    }

    pub fn lay(&self, plan: &Plan) -> Line {
        let mut route = Vec::with_capacity(self.rows.len() + self.nozzles + plan.positions.len());
        self.each_piece(plan, |laid| route.push(laid.row));
        Line { route, gas_given: GasGiven::MassFlow(plan.gas_flow), ..self.line }
    }

    pub fn pieces(&self, plan: &Plan) -> Vec<Laid> {
        let mut pieces = vec![];
        self.each_piece(plan, |laid| pieces.push(laid));
        pieces
    }

    fn each_piece(&self, plan: &Plan, mut visit: impl FnMut(Laid)) {
        let nozzle_gas =
            if self.nozzles > 0 { self.nozzle_flow(plan.gas_flow) * self.line.gas.normal_density() } else { 0.0 };
        for (origin, (row, (start, nozzles))) in self.line.route.iter().zip(&self.rows).enumerate() {
            let steps = plan.positions.iter().map(|position| cut_at(row, position - start));
            let mut from = 0.0;
            loop {
                let next = steps.clone().chain(nozzles.iter().copied()).filter(|&cut| cut > from + 1e-7);
                let to = next.filter(|&cut| cut < row.length - 1e-7).fold(row.length, f64::min);
                let mut piece = if from == 0.0 && to == row.length { *row } else { row.part(from, to) };
                if row.diameter == 0.0 {
                    piece.diameter = plan.bores[steps.clone().filter(|&cut| cut <= from + 1e-7).count()];
                }
                if nozzles.iter().any(|at| (at - from).abs() <= 1e-7) {
                    piece.added_gas = nozzle_gas;
                }
                visit(Laid { origin, start: start + from, row: piece });
                if to == row.length {
                    break;
                }
                from = to;
            }
        }
    }
}

/// How far along a row the pipe has covered this much of the ground plan.
fn along(row: &Row, run: f64) -> f64 {
    let ([first, upright, _], of_pipe) = (row.runs(), row.run - row.hose.0);
    if run < of_pipe { run * first / of_pipe } else { first + upright + run - of_pipe }
}

/// The first place from `distance` on that lies on a whole metre of one of the row's straight runs, or at its end.
fn cut_at(row: &Row, distance: f64) -> f64 {
    let mut start = 0.0;
    for run in row.runs() {
        if distance <= start + run + 1e-7 {
            return start + (distance - start - 1e-7).ceil().clamp(0.0, run);
        }
        start += run;
    }
    f64::INFINITY
}
