//! The pressure minimum and the blockage boundary of a line's loss over one varied quantity.

use crate::findings::{Finding, OfDesign};
use crate::line::Solved;
use crate::search;

/// The line at one value, if it has a solution there.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub loss: f64,
    pub blocks: bool,
}

impl Sample {
    /// The loss is that of the chosen way, and any way may block.
    pub fn of(all: &[Solved], chosen: usize) -> Sample {
        Sample { loss: all[chosen].solution.losses.total(), blocks: all.iter().any(|way| way.blocks()) }
    }
}

/// Each with its value and the loss there. `None` where it lies outside the samples.
#[derive(Clone, Copy, Debug)]
pub struct Landmarks {
    pub minimum: Option<(f64, f64)>,
    pub blockage: Option<(f64, f64)>,
}

/// Refines them between the samples. Where the gas is what varies, a line that stalls has no numbers, but it has blocked
/// all the same.
pub fn landmarks(
    mut samples: Vec<(f64, Option<Sample>)>,
    varies_gas: bool,
    at: impl Fn(f64) -> Option<Sample>,
) -> Landmarks {
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let loss = |sample: Option<Sample>| sample.map_or(f64::INFINITY, |sample| sample.loss);
    let runs = |value: f64| at(value).is_some_and(|sample| !sample.blocks);
    let dips = samples
        .windows(3)
        .filter(|three| three[0].0 > 0.0 && loss(three[1].1) < loss(three[0].1).min(loss(three[2].1)));
    let deepest = dips.min_by(|a, b| loss(a[1].1).total_cmp(&loss(b[1].1)));
    let minimum = deepest.map(|three| search::least(three[0].0, three[2].0, (5, 2e-6), |value| loss(at(value))));
    let edge = samples.windows(2).find_map(|pair| match [pair[0].1, pair[1].1].map(|sample| Some(sample?.blocks)) {
        [Some(true), Some(false)] => Some((pair[1].0, pair[0].0)),
        [Some(false), Some(true)] => Some((pair[0].0, pair[1].0)),
        [None, Some(false)] if varies_gas => Some((pair[1].0, pair[0].0)),
        _ => None,
    });
    let blockage = edge.map(|(free, blocked)| search::edge(free, blocked, runs));
    Landmarks {
        // No method describes a blocked line, so a dip there is none of the real curve.
        minimum: minimum.filter(|minimum| runs(minimum.0)),
        blockage: blockage.and_then(|value| Some((value, at(value)?.loss))),
    }
}

/// Of `count` points, of which `failed` have findings or no solution.
pub fn check(failed: usize, count: usize) -> Option<Finding> {
    (failed > 0).then(|| Finding::of(OfDesign::PointsWithFindings { failed, count }))
}
