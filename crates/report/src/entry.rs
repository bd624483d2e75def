//! One case of a report.

use std::borrow::Cow;

use vtcalc_model::calculation::Family;
use vtcalc_model::verdict::{self, NOT_CALCULATED};
use vtcalc_model::{Calculation, Field, Lang, Message, Record, Result, Text, Units, unit};

use crate::style::Tone;

/// With more cases than this, a report is their summary alone.
pub const DETAILED_CASES: usize = 30;
/// The results of a line that a summary shows.
pub const LINE_SUMMARY: [&str; 7] =
    ["total_bar", "gas_flow_nm3_h", "start_velocity_m_s", "end_velocity_m_s", "loading", "low_bar", "high_bar"];

/// One case, calculated or refused.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub project: Option<String>,
    /// `None` for a case that could not be read. Only a conversion keeps what was read of it, and has the refusal as a doubt.
    pub calculation: Option<&'static Calculation>,
    /// Accepted input.
    pub input: Record,
    pub result: Result<Record>,
    /// What a reader should know about how the case was read.
    pub notes: Vec<Message>,
    /// The open questions about that reading. While there is one, the case has no verdict.
    pub doubts: Vec<Message>,
    /// Results of the sheet that it was read from, and why the new ones differ.
    pub old: Vec<(&'static Field, f64)>,
    pub reason: Option<Text>,
    pub measured_total_bar: Option<f64>,
}

impl Entry {
    pub fn new(name: String, calculation: &'static Calculation, input: Record, result: Result<Record>) -> Entry {
        Entry {
            name,
            project: None,
            calculation: Some(calculation),
            input,
            result,
            notes: vec![],
            doubts: vec![],
            old: vec![],
            reason: None,
            measured_total_bar: None,
        }
    }

    /// The same case with its calculation's counterpart in `units`, and every number and message in those.
    #[must_use]
    pub fn in_units(mut self, units: Units) -> Entry {
        if units == Units::Metric {
            return self;
        }
        if let Some(calculation) = self.calculation {
            self.input = calculation.input_in(self.input, units);
            self.result = self.result.map(|result| calculation.result_in(result, units));
            self.calculation = Some(calculation.in_units(units));
        }
        self.result = self.result.map_err(|error| error.in_units(units));
        self.notes = self.notes.into_iter().map(|note| note.in_units(units)).collect();
        self.old.iter_mut().for_each(|old| *old = (old.0.in_units(units), units.value(old.1, old.0.unit)));
        self.measured_total_bar = self.measured_total_bar.map(|bar| units.value(bar, unit::BAR));
        self
    }

    /// Its verdict and that one's tone, and its gravest finding or its refusal.
    pub(crate) fn outcome(&self, lang: Lang) -> (&'static str, Tone, Cow<'_, str>) {
        match &self.result {
            Ok(_) if let Some(doubt) = self.doubts.first() => {
                (verdict::CHECK_THE_READING.get(lang), Tone::Warning, doubt.text(lang).into())
            }
            Ok(result) => {
                let headline = verdict::headline(result);
                let finding = result
                    .rows("checks")
                    .next()
                    .and_then(|check| check.text("message"))
                    .map(Cow::from)
                    .or_else(|| Some(self.notes.first()?.text(lang).into()));
                (headline.label.get(lang), Tone::of(headline.key), finding.unwrap_or_default())
            }
            Err(error) => (NOT_CALCULATED.get(lang), Tone::Bad, error.text(lang).into()),
        }
    }

    /// Drops what a summary does not show. A hundred thousand whole results would not fit in memory.
    pub fn keep_summary(&mut self) {
        if let (Some(calculation), Ok(result)) = (self.calculation, &mut self.result) {
            let is_line = calculation.family == Family::Line;
            let main = calculation.main.split('.').next().unwrap_or_default();
            *result = result.only(|name| {
                name == main || ["status", "checks"].contains(&name) || is_line && LINE_SUMMARY.contains(&name)
            });
        }
    }
}
