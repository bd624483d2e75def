//! Fields and records in US units. Calculations stay metric, and know nothing of this.

use std::sync::Arc;

use crate::field::{Presence, Range, Table};
use crate::quantities::spelling::INCH_INSIDE;
use crate::unit::tidy;
use crate::{Field, Fields, Kind, Record, Units, Value};

impl Field {
    /// A table or a group as it may be written in JSON. In US units each number states its unit, which its name does not.
    pub fn spelled_out(&self, value: &Value) -> Value {
        match (value, self.inner()) {
            (Value::Number(number), _) if self.unit != self.metric_unit() => {
                format!("{} {}", crate::number::write_list([*number].into_iter()), self.unit.symbol).into()
            }
            (Value::List(items), _) => items.iter().map(|item| self.spelled_out(item)).collect::<Vec<_>>().into(),
            (Value::Record(record), Some(fields)) => {
                let known = record.iter().filter_map(|(name, _)| Some((fields.get(name)?, record.written(name)?)));
                known.fold(Record::new(), |all, (field, value)| all.with(field.name, field.spelled_out(&value))).into()
            }
            _ => value.clone(),
        }
    }

    /// The same field with its unit, range, default and texts in US units.
    pub(crate) fn to_us(&self) -> Field {
        let number = |value: f64| Units::Us.value(value, self.unit);
        // A limit that is shown and typed in again must not fall outside by its last digit.
        let widened = |limit: f64, side: f64| match number(limit) {
            us if us.is_finite() && tidy(us) != us => tidy(us + side * 1e-11 * us.abs()),
            us => us,
        };
        let in_us = |range: &Range| Range { min: widened(range.min, -1.0), max: widened(range.max, 1.0), ..*range };
        let kind = match &self.kind {
            Kind::Number(range) => Kind::Number(in_us(range)),
            Kind::Numbers(range) => Kind::Numbers(in_us(range)),
            Kind::Group(fields) => Kind::Group(Arc::new(fields.to_us())),
            Kind::Table(table) => Kind::Table(Arc::new(Table { columns: table.columns.to_us(), ..**table })),
            other => other.clone(),
        };
        let is_bore = matches!(kind, Kind::Number(range) | Kind::Numbers(range) if range.bore);
        let unit = if is_bore { INCH_INSIDE } else { Units::Us.of(self.unit) };

        let presence = match &self.presence {
            Presence::Default(Value::Number(default)) => Presence::Default(number(*default).into()),
            other => other.clone(),
        };
        let (label, help) = (self.us_label.unwrap_or(self.label), self.help.clone().in_form(Units::Us));
        Field { label, help, unit, kind, presence, metric: Some(self.unit), ..self.clone() }
    }
}

/// Turns the numbers of one case or result from one system of units into the other.
pub(crate) struct Conversion<'a> {
    /// For the numbers whose unit is that of an input, and the whole record that names it.
    pub inputs: &'a Fields,
    pub whole: &'a Record,
    pub to: Units,
}

impl Conversion<'_> {
    pub fn record(&self, fields: &Fields, record: &mut Record) {
        for (name, value) in record.entries_mut() {
            fields.get(name).into_iter().for_each(|field| self.value(field, value));
        }
    }

    fn value(&self, field: &Field, value: &mut Value) {
        match (value, field.inner()) {
            (Value::Number(number), _) => {
                let other = field.unit_of.and_then(|name_in| self.inputs.get(name_in(self.whole)?));
                let unit = other.unwrap_or(field).metric_unit();
                *number = match self.to {
                    Units::Us => Units::Us.value(*number, unit),
                    Units::Metric => Units::Us.metric_value(*number, unit),
                };
            }
            (Value::List(items), _) => Arc::make_mut(items).iter_mut().for_each(|item| self.value(field, item)),
            (Value::Record(record), Some(fields)) => self.record(fields, record),
            _ => {}
        }
    }
}

impl Fields {
    pub(crate) fn to_us(&self) -> Fields {
        let mut fields = Fields::from(self.iter().map(Field::to_us).collect::<Vec<_>>());
        (fields.method, fields.units) = (self.method, Units::Us);
        fields
    }
}
