//! Steps the bore along a line. The gas speeds up as it expands; a wider bore slows it again and saves pressure.

use std::cell::RefCell;

use super::brief::{Brief, Design};
use super::gas_flow::Choice;
use super::layout::{Layout, Plan};
use crate::line::{Mode, NoSolution};

/// Each bore runs for at least this many metres, and for a tenth of the line.
const SHORTEST_STRETCH: usize = 5;
/// A step widens the bore by about the first factor, and by at least the second. The thinning gas of a vacuum line must move
/// ever faster, so it takes only small steps.
const STEP: (f64, f64) = (1.24, 1.1);
const VACUUM_STEP: (f64, f64) = (1.08, 1.04);

/// The offered bore that is about one step wider or narrower, however many are offered.
pub fn next_size(bores: &[f64], bore: f64, mode: Mode, wider: bool) -> Option<f64> {
    let step = if mode == Mode::Vacuum { VACUUM_STEP } else { STEP };
    let factor = |other: f64| if wider { other / bore } else { bore / other };
    let misfit = |other: &f64| (factor(*other) / step.0).ln().abs();
    bores.iter().copied().filter(|&other| factor(other) >= step.1).min_by(|a, b| misfit(a).total_cmp(&misfit(b)))
}

/// The best line through `bores`, from narrow to wide. `guide` is about the best gas flow for the first bore alone.
/// `None` if the line is too short for that many steps, or has no solution.
pub fn choose_steps(brief: &Brief, layout: &Layout, bores: &[f64], guide: f64) -> Option<Design> {
    let length = Some(layout.length() as usize).filter(|&length| length >= SHORTEST_STRETCH * bores.len())?;
    let stepped = Stepped { brief, layout, bores, length, last: RefCell::new(None) };
    let design_at = &|gas_flow: f64| stepped.place(gas_flow);
    Choice { line: layout.line(), design_at, span: (0.5 * guide, 1.8 * guide), guess: 0.9 * guide, tolerance: 2e-3 }
        .best()
        .ok()
}

struct Stepped<'a> {
    brief: &'a Brief<'a>,
    layout: &'a Layout,
    bores: &'a [f64],
    length: usize,
    /// Where the steps lay for the gas flow tried before, which is seldom far off.
    last: RefCell<Option<Vec<usize>>>,
}

impl Stepped<'_> {
    fn judge(&self, positions: &[usize], gas_flow: f64) -> Result<Design, NoSolution> {
        let positions = positions.iter().map(|&metres| metres as f64).collect();
        self.brief.judge(self.layout, Plan { bores: self.bores.to_vec(), positions, gas_flow })
    }

    /// Puts each step as early as the velocity behind it allows. The pressure at a step depends only on the line
    /// between it and the end of known pressure, so the steps are placed one by one from that end.
    fn place(&self, gas_flow: f64) -> Result<Design, NoSolution> {
        let shortest = SHORTEST_STRETCH.max(self.length / 10);
        let (count, vacuum) = (self.bores.len() - 1, self.layout.line().mode == Mode::Vacuum);
        let mut positions: Vec<usize> = (1..=count).map(|step| step * shortest).collect();
        let mut placed = None;
        for turn in 0..count {
            let step = if vacuum { turn } else { count - 1 - turn };
            let latest = match positions.get(step + 1) {
                Some(next) if !vacuum => next - shortest,
                _ => self.length - (count - step) * shortest,
            };
            // In a vacuum line, the steps not yet placed follow closely, so that a narrow tail cannot choke.
            let put = |positions: &mut [usize], at: usize| {
                let moved = if vacuum { step..count } else { step..step + 1 };
                moved.for_each(|later| positions[later] = at + (later - step) * shortest);
            };
            let guess = self.last.borrow().as_ref().map(|last| last[step]);
            placed = None;
            let at = first_true((positions[step], latest), guess, |at| {
                put(&mut positions, at);
                let design = self.judge(&positions, gas_flow);
                let is_too_slow = match &design {
                    Ok(design) => design.is_too_slow_in(self.bores[step + 1]),
                    Err(reason) => matches!(reason, NoSolution::Stalled { .. }),
                };
                if !is_too_slow {
                    placed = Some(design);
                }
                !is_too_slow
            });
            put(&mut positions, at);
        }
        let design = placed.unwrap_or_else(|| self.judge(&positions, gas_flow));
        self.last.replace(Some(positions));
        design
    }
}

/// The first number of a span for which `holds` is true, or its end. From a guess it widens its strides, and then halves them.
fn first_true(
    (mut low, mut high): (usize, usize),
    guess: Option<usize>,
    mut holds: impl FnMut(usize) -> bool,
) -> usize {
    let (mut next, mut stride) = (guess, 1);
    while low < high {
        let at = next.map_or(usize::midpoint(low, high), |next| next.clamp(low, high - 1));
        let is_true = holds(at);
        (low, high) = if is_true { (low, at) } else { (at + 1, high) };
        next = next
            .map(|_| if is_true { at.saturating_sub(stride) } else { at + stride })
            .filter(|next| (low..high).contains(next));
        stride *= 3;
    }
    low
}
