//! The rules that all conveying methods share.

use vtcalc_model::calculation::Standing;

use crate::prelude::*;

pub fn common_rules() -> Vec<(Standing, Text)> {
    rules! {
        Printed: t("Level pipe: Δp = λ_S·q·L/D (eq. 30). Fitting: Δp = ζ·ρv²/2 (eq. 2). Feed: Δp = c·μρv² (eq. 21)."),
        Printed: t("Rising pipe: Δp = μρgH/c + k·λ_S·q·H/D (eq. 35). Bend: Δp = n·b·c·μρv² (eq. 23)."),
        Recovered: t("k = 0.5. Blockage velocity of dilute flow: 3 m/s + 0.2378·√(g·D·ρ_bulk/ρ). Loading factor: μρ/ρ_bulk."),
        Printed: t("A given velocity rises with altitude, which keeps the gas mass flow. Gas and solids mix to one temperature, which then holds."),
        Assumed: t("Gas friction: eq. 50 with the mean specific volume of the line's two ends (toolbox), or Colebrook at the local state (converged), and eq. 10 for a roughness of 0."),
        Assumed: t("A slope counts as its horizontal and vertical parts. A descent costs as much as level pipe. Added gas enters at its row's start."),
        Assumed: t("The solids lose twice as much in a short bend, and 2.4 times in a blind tee. Hose has five times the pipe's friction. These are the ratios of one engineer's design table, second-hand."),
        Assumed: t("Dilute flow ends at a loading of 30. A powder is advised 3 m/s above the blockage velocity and at least 10 m/s, and a coarse solid Siegel's start velocity."),
    }
}
