//! Ranks pneumatic and mechanical conveyors for a task. The criteria are from the pros and cons in section 3.1. The
//! limits and scores are model-labelled.

use crate::NORMAL_TEMPERATURE;
use crate::findings::{Finding, OfDesign};

/// Routing, containment, energy, wear, gentle handling, explosion safety, investment, maintenance, space and noise.
pub const CRITERIA: usize = 10;
/// Rise over run that a belt can climb, about 18°.
const BELT_GRADIENT: f64 = 0.325;
/// From this throughput, 50 t/h, energy weighs more.
const LARGE_THROUGHPUT: f64 = 50_000.0 / 3600.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conveyor {
    DilutePressure,
    DiluteVacuum,
    DensePhase,
    Screw,
    Belt,
    BucketElevator,
    DragChain,
    TubularChain,
}

use Conveyor::*;

pub const ALL: [Conveyor; 8] =
    [DilutePressure, DiluteVacuum, DensePhase, Screw, Belt, BucketElevator, DragChain, TubularChain];

/// In the order of [`ALL`], for one ordinary unit:
///
/// - its highest horizontal m, vertical m, t/h, d50 in mm and °C;
/// - whether it turns corners, can be closed, feeds a receiver under pressure, and takes sticky solids;
/// - its scores from 1 (poor) to 5 (good), in the order of [`CRITERIA`].
const UNITS: [([f64; 5], [bool; 4], [u8; CRITERIA]); 8] = [
    ([500.0, 100.0, 100.0, 10.0, 400.0], [true, true, true, false], [5, 4, 1, 1, 1, 2, 4, 4, 5, 2]),
    ([150.0, 40.0, 30.0, 10.0, 250.0], [true, true, false, false], [5, 5, 1, 1, 1, 2, 4, 4, 5, 2]),
    ([1500.0, 120.0, 150.0, 10.0, 400.0], [true, true, true, false], [5, 4, 2, 4, 4, 3, 2, 3, 4, 3]),
    ([40.0, 10.0, 200.0, 50.0, 500.0], [false, true, false, true], [1, 4, 3, 2, 2, 3, 5, 3, 4, 4]),
    ([5000.0, 200.0, 5000.0, 200.0, 150.0], [false, false, false, true], [1, 1, 5, 5, 5, 4, 3, 3, 1, 4]),
    ([3.0, 100.0, 1000.0, 100.0, 300.0], [false, true, false, false], [1, 3, 5, 4, 3, 2, 3, 2, 4, 3]),
    ([100.0, 30.0, 500.0, 50.0, 500.0], [false, true, false, false], [2, 4, 4, 3, 3, 4, 3, 2, 3, 3]),
    ([60.0, 30.0, 40.0, 20.0, 250.0], [true, true, false, true], [4, 5, 4, 3, 4, 4, 2, 2, 4, 4]),
];

impl Conveyor {
    pub fn scores(self) -> [u8; CRITERIA] {
        UNITS[self as usize].2
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub solids_flow: f64,
    pub horizontal: f64,
    pub vertical: f64,
    pub d50: f64,
    pub temperature: f64,
    /// On the plan.
    pub corners: f64,
    pub receivers: f64,
    pub pressurised_receiver: bool,
    pub hazardous: bool,
    pub inert_gas: bool,
    pub explosive_dust: bool,
    pub abrasive: bool,
    pub fragile: bool,
    pub sticky: bool,
    /// The user's own, in the order of [`CRITERIA`].
    pub weights: [Option<f64>; CRITERIA],
}

/// Why a conveyor cannot do a task. The first five hold its limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exclusion {
    TooLong(f64),
    TooHigh(f64),
    TooMuch(f64),
    TooCoarse(f64),
    TooHot(f64),
    NoCorners,
    NotClosed,
    NotAgainstPressure,
    NotSticky,
    TooSteep,
}

#[derive(Clone, Debug)]
pub struct Ranked {
    pub conveyor: Conveyor,
    /// The weighted mean.
    pub score: f64,
    /// Up to four criteria each, the weightiest first.
    pub strong: Vec<usize>,
    pub weak: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Ranking {
    pub weights: [f64; CRITERIA],
    /// The best first.
    pub ranked: Vec<Ranked>,
    pub excluded: Vec<(Conveyor, Vec<Exclusion>)>,
    pub finding: Finding,
}

impl Task {
    /// Hard limits exclude first. `None` if all weights are 0.
    pub fn rank(&self) -> Option<Ranking> {
        let weights = self.weights();
        let total = Some(weights.iter().sum::<f64>()).filter(|&total| total > 0.0)?;
        let all = ALL.into_iter().map(|conveyor| (conveyor, self.exclusions(conveyor)));
        let (fitting, excluded): (Vec<_>, Vec<_>) = all.partition(|entry| entry.1.is_empty());
        let score = |conveyor: Conveyor| {
            let scores = conveyor.scores();
            let weightiest = |is_picked: fn(u8) -> bool| {
                let mut picked: Vec<usize> =
                    (0..CRITERIA).filter(|&at| is_picked(scores[at]) && weights[at] > 0.0).collect();
                picked.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
                picked.into_iter().take(4).collect()
            };
            let sum: f64 = scores.iter().zip(weights).map(|(&score, weight)| f64::from(score) * weight).sum();
            Ranked {
                conveyor,
                score: sum / total,
                strong: weightiest(|score| score >= 4),
                weak: weightiest(|score| score <= 2),
            }
        };
        let mut ranked: Vec<Ranked> = fitting.into_iter().map(|entry| score(entry.0)).collect();
        ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
        let finding = Finding::of(if ranked.is_empty() { OfDesign::NoConveyorFits } else { OfDesign::ScoresAssumed });
        Some(Ranking { weights, ranked, excluded, finding })
    }

    /// Unless given, 3 where the task calls for a criterion, and else 1.
    fn weights(&self) -> [f64; CRITERIA] {
        let matters = [
            self.corners > 2.0 || self.receivers > 1.0,
            self.hazardous || self.inert_gas,
            self.solids_flow > LARGE_THROUGHPUT,
            self.abrasive,
            self.fragile,
            self.explosive_dust && !self.inert_gas,
        ];
        std::array::from_fn(|at| self.weights[at].unwrap_or(if matters.get(at) == Some(&true) { 3.0 } else { 1.0 }))
    }

    fn exclusions(&self, conveyor: Conveyor) -> Vec<Exclusion> {
        let ([length, height, tonnes, size, celsius], [turns, closes, presses, takes_sticky], _) =
            UNITS[conveyor as usize];
        let (flow, size, temperature) = (tonnes * 1000.0 / 3600.0, size / 1000.0, celsius + NORMAL_TEMPERATURE);
        let all = [
            (self.horizontal > length, Exclusion::TooLong(length)),
            (self.vertical > height, Exclusion::TooHigh(height)),
            (self.solids_flow > flow, Exclusion::TooMuch(flow)),
            (self.d50 > size, Exclusion::TooCoarse(size)),
            (self.temperature > temperature, Exclusion::TooHot(temperature)),
            (self.corners > 0.0 && !turns, Exclusion::NoCorners),
            ((self.hazardous || self.inert_gas) && !closes, Exclusion::NotClosed),
            (self.pressurised_receiver && !presses, Exclusion::NotAgainstPressure),
            (self.sticky && !takes_sticky, Exclusion::NotSticky),
            (conveyor == Belt && self.vertical > BELT_GRADIENT * self.horizontal, Exclusion::TooSteep),
        ];
        all.into_iter().filter_map(|(applies, exclusion)| applies.then_some(exclusion)).collect()
    }
}
