//! A case and the calculations that follow from it, such as a line and its blower.

use vtcalc_model::{Calculation, Context, Field, Lang, Record, Result, Text, Value, t};

use crate::entry::Entry;

pub struct Stage {
    pub calculation: &'static Calculation,
    pub input: Record,
    pub result: Result<Record>,
}

/// The case first, and then each one's companion.
pub fn stages(entry: &Entry, lang: Lang) -> Vec<Stage> {
    let own = entry.calculation.map(|calculation| Stage {
        calculation,
        input: entry.input.clone(),
        result: entry.result.clone(),
    });
    std::iter::successors(own, |stage| stage.companion(lang)).collect()
}

impl Stage {
    fn companion(&self, lang: Lang) -> Option<Stage> {
        let (id, input) = self.calculation.companion?.of(&self.input, self.result.as_ref().ok()?)?;
        let calculation = vtcalc_catalog::find(id).ok()?.in_units(self.calculation.units());
        Some(Stage { calculation, result: calculation.calculate(input.clone(), &Context::new(lang)), input })
    }

    /// An input, or its default.
    pub fn given(&self, name: &str) -> Option<(&'static Field, &Value)> {
        let field = self.calculation.inputs.get(name)?;
        Some((field, self.input.get(name).or(field.default_value())?))
    }

    pub fn found(&self, path: &str) -> Option<(&'static Field, &Value)> {
        Some((self.calculation.outputs.get_path(path)?, self.result.as_ref().ok()?.get_path(path)?))
    }
}

/// What must stand beside a motor that was chosen without the feeder's leakage. `values` hold that motor.
pub fn missing_leakage(input: &Record, values: &Record) -> Option<Text> {
    let has = |record: &Record, name| record.number(name).is_some_and(|flow| flow > 0.0);
    if has(input, "leakage_nm3_h")
        || has(values, "leakage_nm3_h")
        || values.has("valve")
        || values.has("vessel")
        || values.has("concept")
        || input.text("feeder").is_some_and(|feeder| feeder.ends_with("vessel"))
    {
        None
    } else if has(input, "other_flows_nm3_h") {
        Some(t("A feeder's leakage counts only within the other gas flows."))
    } else {
        Some(t("Without leakage: a rotary valve needs more gas and power."))
    }
}
