//! Accepts a whole case. What depends on its other inputs is read last: a gas's mass, free air, a solid's
//! volume, an absolute pressure, and a solid of the office's list.

use std::borrow::Cow;
use std::sync::Arc;

use vtcalc_physics::gas::Gas;
use vtcalc_physics::{atmosphere, materials};

use super::numbers::Site;
use crate::number::DecimalMark;
use crate::records::origin::{How, Reading};
use crate::{Code, Field, Fields, Kind, Record, Result, Value, t, unit};

/// By the keys of the input `gas`.
const GASES: [(&str, Gas); 7] = [
    ("air", Gas::Air),
    ("nitrogen", Gas::Nitrogen),
    ("oxygen", Gas::Oxygen),
    ("argon", Gas::Argon),
    ("helium", Gas::Helium),
    ("carbon_dioxide", Gas::CarbonDioxide),
    ("methane", Gas::Methane),
];

#[inline]
fn is_open(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(is_open),
        Value::Record(record) => has_open(record),
        _ => false,
    }
}

fn has_open(record: &Record) -> bool {
    record.readings().iter().any(|entry| entry.1.is_open()) || record.iter().any(|(_, value)| is_open(value))
}

impl Fields {
    /// The record with every value accepted, and without the absent ones. Defaults are not filled in.
    pub fn accept(&self, raw: Record) -> Result<Record> {
        self.accept_in(raw, None)
    }

    /// `mark` is the decimal mark of whoever typed it.
    pub fn accept_in(&self, mut raw: Record, mark: Option<DecimalMark>) -> Result<Record> {
        self.accept_in_place(&mut raw, mark)?;
        self.complete(&mut raw)?;
        Ok(raw)
    }

    /// Finishes a record whose values were accepted one by one. Doing so twice changes nothing.
    #[inline]
    pub fn complete(&self, record: &mut Record) -> Result<()> {
        if has_open(record) { self.complete_at(record, Site::USUAL, None) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn completed<'a>(&self, record: &'a Record) -> Result<Cow<'a, Record>> {
        let mut record = Cow::Borrowed(record);
        if has_open(&record) {
            self.complete_at(record.to_mut(), Site::USUAL, None)?;
        }
        Ok(record)
    }

    /// The site that a record states, within that of the record around it.
    pub(crate) fn site(&self, record: &Record, outer: Site) -> Site {
        let gas = record.text("gas").and_then(|key| GASES.iter().find(|entry| entry.0 == key));
        let number = |name, unit| record.number(name).and_then(|value| self.get(name)?.unit.convert(value, unit));
        let listed =
            |name: &str| materials::library().iter().find(|solid| solid.name == name).map(|solid| solid.bulk_density);
        let of_solid = || record.text("material").map_or(outer.bulk_density, listed);
        Site {
            gas: gas.map_or(outer.gas, |entry| entry.1),
            ambient: number("altitude_m", unit::M).map_or(outer.ambient, atmosphere::pressure),
            temperature: number("ambient_temperature_c", unit::CELSIUS).map_or(outer.temperature, unit::kelvin),
            bulk_density: number("bulk_density_kg_m3", unit::KG_M3).or_else(of_solid),
        }
    }

    fn complete_at(&self, record: &mut Record, outer: Site, method: Option<&str>) -> Result<()> {
        let named = record.text("method").map(str::to_owned);
        let method = named.as_deref().or(self.method).or(method);
        let open: Vec<_> = record.readings().iter().filter(|entry| entry.1.is_open()).cloned().collect();
        for (name, _) in open.iter().filter(|entry| entry.1.how == How::OtherName && self.get(entry.0).is_some()) {
            self.complete_solid(record, name, method)?;
        }
        let site = self.site(record, outer);
        for (name, reading) in open {
            let Some(field) = self.get(name) else { continue };
            match (&reading.how, &field.kind) {
                (How::BulkVolume(_), _) if site.bulk_density.is_none() => {
                    let message = t(
                        "A throughput by volume needs the bulk density. Give that or a listed solid, or give the mass.",
                    );
                    return Err(field.refusal(Code::MissingField, message));
                }
                (How::Deferred(mark), _) => record.set(name, self.in_unit_of(field, record, reading.typed, *mark)?),
                (how, Kind::Number(range)) => {
                    let Some(value) = site.value(how, field.unit) else { continue };
                    if !field.admits(range, value) {
                        return Err(field.out_of_range(range, value));
                    }
                    let reading = Reading { taken: Some((value, field.unit)), ..reading };
                    record.set(name, Value::stated(value.into(), vec![reading]));
                }
                _ => {}
            }
        }
        for (name, value) in record.entries_mut().iter_mut().filter(|entry| is_open(&entry.1)) {
            let Some((field, inner)) = self.get(name).and_then(|field| Some((field, field.inner()?))) else { continue };
            match value {
                Value::Record(group) => {
                    inner.complete_at(group, site, method).map_err(|error| error.within(field.name))?
                }
                Value::List(rows) => {
                    for (index, row) in Arc::make_mut(rows).iter_mut().enumerate() {
                        if let Value::Record(row) = row {
                            inner
                                .complete_at(row, site, method)
                                .map_err(|error| field.in_row(error, index, index + 1))?;
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads a value of `field` as the input whose unit it has would.
    fn in_unit_of(&self, field: &Field, record: &Record, typed: String, mark: Option<DecimalMark>) -> Result<Value> {
        let other = field.unit_of.and_then(|name_in| self.get(name_in(record)?)).ok_or_else(|| {
            let message = t("Name the input that it belongs to.");
            field.refusal(Code::MissingField, message)
        })?;
        let (mut numbers, mut readings) = (vec![], vec![]);
        let like = other.clone().renamed(field.name, field.label);
        let is_list = matches!(field.kind, Kind::Numbers(_));
        for item in typed.split(|c| is_list && "|;".contains(c)).filter(|item| !item.trim().is_empty()) {
            let (value, mut read) = like.accept_in(item.to_owned().into(), None, mark)?.split();
            let at_site =
                read.first().and_then(|reading| self.site(record, Site::USUAL).value(&reading.how, like.unit));
            if let (Some(value), Some(reading)) = (at_site, read.first_mut()) {
                (reading.how, reading.taken) = (How::Interpreted, Some((value, like.unit)));
            }
            numbers.push(at_site.map_or(value, Value::from));
            readings.append(&mut read);
        }
        Ok(Value::stated(if is_list { numbers.into() } else { numbers.pop().into() }, readings))
    }
}
