//! Inputs and results as ordered records.

use std::borrow::Cow;
use std::sync::Arc;

use super::origin::Reading;
use crate::{Lang, Message, Text, Units};

#[derive(Clone, Debug)]
pub enum Value {
    /// Only in input that has not been accepted yet, where it means absent.
    Null,
    Number(f64),
    Text(Cow<'static, str>),
    /// Only in a result that has not been [put into words](Record::put_into_words) yet.
    Message(Box<Message>),
    Flag(bool),
    /// Shared, because one route serves many cases.
    List(Arc<Vec<Value>>),
    Record(Record),
    /// Only on the way from a field's `accept` into a record, which takes the value and remembers how it was written.
    /// The `as_` methods and `==` see the value.
    Stated(Box<Stated>),
}

#[derive(Clone, Debug)]
pub struct Stated {
    pub(crate) value: Value,
    readings: Vec<Reading>,
}

type Readings = Vec<(&'static str, Reading)>;

/// Named values, in order. Records are short, so a scan beats a map.
#[derive(Clone, Debug, Default)]
pub struct Record(Vec<(Cow<'static, str>, Value)>, Option<Arc<Readings>>);

impl Value {
    pub(crate) fn stated(value: Value, readings: Vec<Reading>) -> Value {
        if readings.is_empty() { value } else { Value::Stated(Box::new(Stated { value, readings })) }
    }

    #[inline]
    pub(crate) fn split(self) -> (Value, Vec<Reading>) {
        if let Value::Stated(stated) = self { (stated.value, stated.readings) } else { (self, vec![]) }
    }

    /// The value, however it was written.
    #[inline]
    pub fn plain(&self) -> &Value {
        if let Value::Stated(stated) = self { &stated.value } else { self }
    }

    #[inline]
    pub fn as_number(&self) -> Option<f64> {
        if let Value::Number(number) = self.plain() { Some(*number) } else { None }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Value::Text(text) = self.plain() { Some(text) } else { None }
    }

    pub fn as_record(&self) -> Option<&Record> {
        if let Value::Record(record) = self { Some(record) } else { None }
    }

    /// The items of a list, and none of anything else.
    pub fn items(&self) -> &[Value] {
        if let Value::List(items) = self.plain() { items } else { &[] }
    }

    fn has_message(&self) -> bool {
        match self {
            Value::Message(_) => true,
            Value::List(items) => items.iter().any(Value::has_message),
            Value::Record(record) => record.0.iter().any(|entry| entry.1.has_message()),
            _ => false,
        }
    }

    fn put_into_words(&mut self, lang: Lang, units: Units) {
        match self {
            Value::Message(message) => *self = std::mem::take(&mut **message).in_units(units).text(lang).into(),
            Value::Record(record) => record.put_into_words(lang, units),
            Value::List(items) if items.iter().any(Value::has_message) => {
                Arc::make_mut(items).iter_mut().for_each(|item| item.put_into_words(lang, units))
            }
            _ => {}
        }
    }

    #[inline]
    pub fn is_finite(&self) -> bool {
        match self {
            Value::Number(number) => number.is_finite(),
            Value::List(items) => items.iter().all(Value::is_finite),
            Value::Record(record) => record.is_finite(),
            _ => true,
        }
    }
}

impl Record {
    pub const fn new() -> Record {
        Record(Vec::new(), None)
    }

    pub fn with_capacity(capacity: usize) -> Record {
        Record(Vec::with_capacity(capacity), None)
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    /// Follows a path such as `best.total_bar`.
    pub fn get_path(&self, path: &str) -> Option<&Value> {
        match path.split_once('.') {
            Some((first, rest)) => self.get(first)?.as_record()?.get_path(rest),
            None => self.get(path),
        }
    }

    #[inline]
    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    #[inline]
    pub fn number(&self, name: &str) -> Option<f64> {
        self.get(name)?.as_number()
    }

    #[inline]
    pub fn text(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_text()
    }

    pub fn record(&self, name: &str) -> Option<&Record> {
        self.get(name)?.as_record()
    }

    /// The rows of a table, and none if there is no such table.
    pub fn rows(&self, name: &str) -> impl DoubleEndedIterator<Item = &Record> + Clone + use<'_> {
        self.get(name).map_or(&[][..], Value::items).iter().filter_map(Value::as_record)
    }

    /// Appends a value whose name is not there yet. `None` appends nothing.
    #[inline]
    pub fn push(&mut self, name: &'static str, value: impl Into<Value>) {
        match value.into() {
            Value::Null => {}
            Value::Stated(stated) => self.push_stated(name, *stated),
            value => self.0.push((Cow::Borrowed(name), value)),
        }
    }

    #[cold]
    fn push_stated(&mut self, name: &'static str, stated: Stated) {
        self.0.push((Cow::Borrowed(name), stated.value));
        stated.readings.into_iter().for_each(|reading| self.add_reading(name, reading));
    }

    /// Adds or replaces a value. `None` removes it.
    pub fn set(&mut self, name: &'static str, value: impl Into<Value>) {
        let (value, readings) = value.into().split();
        self.keep_readings(|known| known != name);
        readings.into_iter().for_each(|reading| self.add_reading(name, reading));
        match (self.0.iter().position(|entry| entry.0 == name), value) {
            (Some(index), Value::Null) => drop(self.0.remove(index)),
            (Some(index), value) => self.0[index].1 = value,
            (None, value) => self.push(name, value),
        }
    }

    #[must_use]
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Record {
        self.set(name, value);
        self
    }

    /// This record with the values of `other` on top.
    #[must_use]
    pub fn merged(mut self, other: &Record) -> Record {
        self.0.retain(|entry| !other.has(&entry.0));
        self.0.extend(other.0.iter().cloned());
        self.keep_readings(|name| !other.has(name));
        other.readings().iter().for_each(|(name, reading)| self.add_reading(name, reading.clone()));
        self
    }

    pub fn remove(&mut self, name: &str) -> Option<Value> {
        self.keep_readings(|known| known != name);
        Some(self.0.remove(self.0.iter().position(|entry| entry.0 == name)?).1)
    }

    /// A copy of the values whose names `keep` accepts.
    pub fn only(&self, keep: impl Fn(&str) -> bool) -> Record {
        let mut copy = Record(self.0.iter().filter(|entry| keep(&entry.0)).cloned().collect(), self.1.clone());
        copy.keep_readings(keep);
        copy
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(name, value)| (&**name, value))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Turns each message in it into text.
    pub fn put_into_words(&mut self, lang: Lang, units: Units) {
        self.put_part_into_words(|_, _| true, lang, units);
    }

    /// The same for those of its values that are shown.
    pub fn put_part_into_words(&mut self, is_shown: impl Fn(&str, &Value) -> bool, lang: Lang, units: Units) {
        self.0
            .iter_mut()
            .filter(|entry| is_shown(&entry.0, &entry.1))
            .for_each(|entry| entry.1.put_into_words(lang, units));
    }

    fn is_finite(&self) -> bool {
        self.0.iter().all(|entry| entry.1.is_finite())
    }

    /// How its values were written, where that differs from how it holds them.
    #[inline]
    pub(crate) fn readings(&self) -> &[(&'static str, Reading)] {
        self.1.as_ref().map_or(&[], |readings| readings)
    }

    pub(crate) fn add_reading(&mut self, name: &'static str, reading: Reading) {
        Arc::make_mut(self.1.get_or_insert_default()).push((name, reading));
    }

    #[inline]
    fn keep_readings(&mut self, keep: impl Fn(&str) -> bool) {
        if let Some(readings) = self.1.as_mut().filter(|readings| !readings.iter().all(|entry| keep(entry.0))) {
            Arc::make_mut(readings).retain(|entry| keep(entry.0));
        }
    }

    pub(crate) fn entries_mut(&mut self) -> &mut Vec<(Cow<'static, str>, Value)> {
        &mut self.0
    }

    /// Moves the tables to the end, so that the JSON opens with what people look for.
    pub(crate) fn put_tables_last(&mut self) {
        let is_table =
            |(name, value): &(Cow<str>, Value)| matches!(value, Value::List(_)) && name != "checks" && name != "notes";
        let first = self.0.iter().position(is_table).unwrap_or(self.0.len());
        self.0[first..].sort_by_key(is_table);
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self.plain(), other.plain()) {
            (Value::Null, Value::Null) => true,
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Message(a), Value::Message(b)) => a == b,
            (Value::Flag(a), Value::Flag(b)) => a == b,
            (Value::List(a), Value::List(b)) => a == b,
            (Value::Record(a), Value::Record(b)) => a == b,
            _ => false,
        }
    }
}

/// Equal whatever the order.
impl PartialEq for Record {
    fn eq(&self, other: &Record) -> bool {
        self.0.len() == other.0.len() && self.iter().all(|(name, value)| other.get(name) == Some(value))
    }
}

/// `record! {"total_bar" => 0.9, "note" => maybe_none}` builds a [`Record`], leaving out what is `None`.
#[macro_export]
macro_rules! record {
    ($($name:literal => $value:expr),* $(,)?) => {{
        let mut record = $crate::Record::with_capacity([$($name),*].len() + 8);
        $(record.push($name, $value);)*
        record
    }};
}

macro_rules! value_from {
    ($($source:ty => $make:expr),* $(,)?) => {
        $(impl From<$source> for Value {
            #[inline]
            fn from(value: $source) -> Value {
                $make(value)
            }
        })*
    };
}

value_from! {
    // Adding zero turns −0 into 0.
    f64 => |number: f64| Value::Number(number + 0.0),
    usize => |count| Value::Number(count as f64),
    bool => Value::Flag,
    &'static str => |text| Value::Text(Cow::Borrowed(text)),
    String => |text| Value::Text(Cow::Owned(text)),
    Record => Value::Record,
    Message => |message| Value::Message(Box::new(message)),
    Text => |text| Value::from(Message::from(text)),
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::List(Arc::new(items.into_iter().map(Into::into).collect()))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Null, Into::into)
    }
}
