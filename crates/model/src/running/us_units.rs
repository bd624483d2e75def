//! A calculation's counterpart in US units. It is a calculation like any other, so whatever lays out, reads or describes
//! one does the same in US units. Its fields keep their names, and so its records never go out as JSON.

use std::sync::{PoisonError, RwLock};

use crate::calculation::{Basis, Input, Outcome};
use crate::chart::Chart;
use crate::fields::us_units::Conversion;
use crate::{Calculation, Context, Field, Fields, Record, Units};

/// Pairs of a metric declaration and its counterpart, each made when it is first asked for.
struct Counterparts<T: 'static>(RwLock<Vec<[&'static T; 2]>>);

static CALCULATIONS: Counterparts<Calculation> = Counterparts(RwLock::new(vec![]));
static FIELDS: Counterparts<Field> = Counterparts(RwLock::new(vec![]));

impl<T> Counterparts<T> {
    fn find(&self, one: &T) -> Option<[&'static T; 2]> {
        let pairs = self.0.read().unwrap_or_else(PoisonError::into_inner);
        pairs.iter().find(|pair| pair.iter().any(|known| std::ptr::eq(*known, one))).copied()
    }

    fn get(&self, one: &'static T, units: Units, make: impl FnOnce() -> T) -> &'static T {
        let pair = self.find(one).unwrap_or_else(|| {
            let pair = [one, &*Box::leak(Box::new(make()))];
            self.0.write().unwrap_or_else(PoisonError::into_inner).push(pair);
            pair
        });
        pair[units as usize]
    }
}

impl Field {
    /// A metric field as it is shown in `units`.
    pub fn in_units(&'static self, units: Units) -> &'static Field {
        if units == Units::Metric || self.metric.is_some() { self } else { FIELDS.get(self, units, || self.to_us()) }
    }
}

impl Calculation {
    /// Itself, or its counterpart in the other units.
    #[inline]
    pub fn in_units(&'static self, units: Units) -> &'static Calculation {
        if units == self.units() { self } else { CALCULATIONS.get(self, units, || self.to_us()) }
    }

    /// The metric field that one of its inputs, or a column of one, stands for.
    pub fn metric_field(&'static self, field: &'static Field) -> &'static Field {
        fn find(own: &Fields, metric: &'static Fields, field: &Field) -> Option<&'static Field> {
            own.iter().zip(metric.iter()).find_map(|(own, metric)| match std::ptr::eq(own, field) {
                true => Some(metric),
                false => find(own.inner()?, metric.inner()?, field),
            })
        }
        find(&self.inputs, &self.in_units(Units::Metric).inputs, field).unwrap_or(field)
    }

    fn to_us(&'static self) -> Calculation {
        let run = move |input: Input, context: &Context| {
            let given = self.converted(&self.inputs, input.given.clone(), Units::Metric);
            let outcome = (self.run)(Input { given: &given, fields: &self.inputs }, context);
            let Outcome { values, checks } = outcome.map_err(|error| error.in_form(Units::Us))?;
            Ok(Outcome { values: self.converted(&self.outputs, values, Units::Us), checks })
        };
        let example = self.example_input().map(|example| self.input_in(example, Units::Us));
        Calculation {
            summary: self.summary.clone().in_form(Units::Us),
            inputs: self.inputs.to_us(),
            outputs: self.outputs.to_us(),
            functions: self.functions.clone(),
            example: serde_json::json!(example.ok()).to_string(),
            // The rules are equations, whose constants hold in the units of their sources.
            basis: Basis { trust: self.basis.trust.clone().in_form(Units::Us), ..self.basis.clone() },
            run: Box::new(run),
            ..*self
        }
    }

    fn converted(&self, fields: &Fields, mut record: Record, to: Units) -> Record {
        let whole = record.clone();
        Conversion { inputs: &self.inputs, whole: &whole, to }.record(fields, &mut record);
        record
    }

    /// Its accepted input, as that of its counterpart in `units`.
    pub fn input_in(&self, input: Record, units: Units) -> Record {
        if units == self.units() { input } else { self.converted(&self.inputs, input, units) }
    }

    /// The numbers of its metric result, as those of its counterpart in `units`. Its words follow the context in which it
    /// was calculated.
    pub fn result_in(&self, result: Record, units: Units) -> Record {
        if units <= self.units() { result } else { self.converted(&self.outputs, result, units) }
    }

    /// The charts of a case and its result, in the units of its fields.
    pub fn draw(&self, input: &Record, result: &Record) -> Vec<Chart> {
        if self.units() == Units::Metric {
            return (self.charts)(input, result);
        }
        let input = self.input_in(input.clone(), Units::Metric);
        let result = self.converted(&self.outputs, result.clone(), Units::Metric);
        (self.charts)(&input, &result).into_iter().map(|chart| chart.in_units(Units::Us)).collect()
    }
}
