//! A sheet's old results beside the new ones, and the likely reason where they differ.

use vtcalc_model::calculation::Detail;
use vtcalc_model::{Context, Field, Record, Text, t};

use crate::case::Case;

/// Totals closer than this agree: the toolbox prints four digits, and its gas term is not published.
const AGREEMENT: f64 = 0.005;

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    pub differences: Vec<Difference>,
    pub reason: Option<Text>,
}

#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub field: &'static Field,
    pub old: f64,
    pub new: f64,
}

impl Difference {
    /// By how much the new value is above the old one.
    pub fn percent(&self) -> Option<f64> {
        Some(100.0 * (self.new / self.old - 1.0)).filter(|percent| percent.is_finite())
    }
}

impl Case {
    pub fn compare(&self, result: &Record, context: &Context) -> Comparison {
        let Some(calculation) = self.calculation.filter(|_| !self.old.is_empty()) else { return Comparison::default() };
        let difference = |field: &'static Field| {
            Some(Difference { field, old: self.old.number(field.name)?, new: result.number(field.name)? })
        };
        let differences = calculation.outputs.iter().filter_map(difference).collect();
        let (Some(old), Some(new)) = (self.old.number("total_bar"), result.number("total_bar")) else {
            return Comparison { differences, reason: None };
        };
        let gap = (new - old).abs();
        if gap <= AGREEMENT * old.abs() {
            return Comparison { differences, reason: None };
        }

        // A reason is likely if calculating that way closes most of the gap.
        let explains = |input: &Record| {
            let total = calculation
                .calculate_accepted(input, &Context { detail: Detail::Numbers, ..*context })
                .ok()
                .and_then(|result| result.number("total_bar"));
            total.is_some_and(|total| (total - old).abs() < 0.5 * gap)
        };
        let stepped = self.input.clone().with("scheme", "toolbox");
        let gas_gap =
            self.old.number("gas_bar").zip(result.number("gas_bar")).map_or(0.0, |(old, new)| (new - old).abs());
        let reason = if explains(&stepped) {
            t("The toolbox marches in coarse steps, which reads low on a vacuum line. The new result is converged.")
        } else if explains(&stepped.with("max_step_m", vtcalc_model::limits::ROUTE_LENGTH_M)) {
            t("The route has rows longer than 10 m. The toolbox takes each row as one step, and we cut it finer.")
        } else if gas_gap > 0.5 * gap {
            t("Most of it is gas friction. The toolbox does not publish how it averages that.")
        } else if calculation.id != "siegel" {
            t(
                "The toolbox does not publish all of this method's constants, so ours may differ. Calibrate to the old result if you trust it.",
            )
        } else {
            t(
                "No known reason fits. The sheet may have been changed since it was calculated; also check the values that were read.",
            )
        };
        Comparison { differences, reason: Some(reason) }
    }
}
