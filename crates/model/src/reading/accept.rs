//! Checks raw input against its declaration, and brings it into the field's own unit and spelling.

use std::sync::Arc;

use super::known;
use crate::field::{Choices, Range, Table};
use crate::label::{self, fold};
use crate::language::quoted;
use crate::number::{self, DecimalMark};
use crate::records::origin::{How, Reading};
use crate::{Code, Error, Field, Fields, Kind, Message, Record, Result, Value, limits, t};

impl Fields {
    /// Accepts every value, and drops the absent ones. Defaults are not filled in.
    pub(crate) fn accept_in_place(&self, record: &mut Record, mark: Option<DecimalMark>) -> Result<()> {
        let (entries, mut kept, mut stated) = (record.entries_mut(), 0, vec![]);
        for index in 0..entries.len() {
            let field = self.get(&entries[index].0).ok_or_else(|| self.unknown(&entries[index].0))?;
            if entries[..kept].iter().any(|entry| entry.0 == field.name) {
                return Err(field.given_twice());
            }
            let (name, value) = &mut entries[index];
            *name = field.name.into();
            match (&field.kind, &mut *value) {
                // The common case, without moving the value. Adding zero turns −0 into 0.
                (Kind::Number(range), Value::Number(number)) if field.admits(range, *number) => *number += 0.0,
                _ => {
                    let (plain, readings) =
                        field.accept_given(std::mem::replace(value, Value::Null), None, mark)?.split();
                    stated.extend(readings.into_iter().map(|reading| (field.name, reading)));
                    *value = plain;
                }
            }
            if !matches!(value, Value::Null) {
                if kept < index {
                    entries.swap(kept, index);
                }
                kept += 1;
            }
        }
        entries.truncate(kept);
        stated.into_iter().for_each(|(name, reading)| record.add_reading(name, reading));
        self.require(record)
    }

    /// Refuses a record that lacks a required field, or the properties of a solid that it names.
    pub fn require(&self, record: &Record) -> Result<()> {
        match self.required.iter().map(|&index| &self[index]).find(|field| !record.has(field.name)) {
            Some(field) => Err(field.missing()),
            None => self.require_solid(record),
        }
    }

    /// The refusal of a name that is none of these fields.
    pub fn unknown(&self, name: &str) -> Error {
        let labels = self.iter().flat_map(|field| std::iter::once(field.name).chain(field.label.all()));
        let hint = match self.by_label(name).or_else(|| self.by_label(label::nearest(name, labels)?)) {
            Some(field) => label::suggest(field.name, [field.name]),
            None if self.len() <= 12 => {
                say!("Known are: {names}.", names = Message::join(self.names(), ", "))
            }
            None => t("VT_HELP lists the fields.").into(),
        };
        let name = quoted(name);
        Error::new(Code::UnknownField, say!("There is no field “{name}”.", name).then(hint)).at(&name)
    }
}

impl Field {
    /// Null and blank text are absent, and come back as [`Value::Null`].
    pub fn accept(&self, value: Value) -> Result<Value> {
        self.accept_in(value, None, None)
    }

    /// As [`Field::accept_in`], for a value that is known to be meant for this field. Any name may then be a solid's, and
    /// [`Fields::require`] asks for its properties. A throughput may be a volume, which [`Fields::complete`] converts.
    pub fn accept_given(&self, value: Value, unit: Option<&str>, mark: Option<DecimalMark>) -> Result<Value> {
        match (&self.kind, &value) {
            (Kind::Choice(choices), Value::Text(_) | Value::Number(_)) if choices.library => {
                self.accept_solid(choices, value)
            }
            (Kind::Number(_), _) if self.name == "mass_flow_kg_h" => match self.accept_in(value.clone(), unit, mark) {
                Err(error) if error.code == Code::WrongUnit => self.by_volume(&value, unit, mark).ok_or(error),
                accepted => accepted,
            },
            _ => self.accept_in(value, unit, mark),
        }
    }

    /// `unit` is the one that a header or a neighbouring cell states, and `mark` the file's decimal mark.
    pub fn accept_in(&self, value: Value, unit: Option<&str>, mark: Option<DecimalMark>) -> Result<Value> {
        match (&self.kind, value) {
            (_, Value::Null) => Ok(Value::Null),
            (_, Value::Text(text)) if text.trim().is_empty() => Ok(Value::Null),
            (Kind::Number(_) | Kind::Numbers(_), value) if self.unit_of.is_some() && states_unit(&value, unit) => {
                Ok(self.deferred(&value, unit, mark))
            }
            (Kind::Number(range), value) => self.accept_number(range, &value, unit, mark),
            (Kind::Choice(_), Value::Stated(stated)) => self.accept_given(stated.value, unit, mark),
            (Kind::Numbers(range), value) => self.accept_numbers(range, value, unit, mark),
            (Kind::Flag, value) => self.accept_flag(&value),
            (Kind::Text, Value::Text(text)) if text.len() <= limits::TEXT_BYTES => Ok(Value::Text(text)),
            (Kind::Text, Value::Number(number)) => Ok(number.to_string().into()),
            (Kind::Text, _) => {
                Err(self
                    .refusal(Code::InvalidValue, say!("Give a text of up to {n} characters.", n = limits::TEXT_BYTES)))
            }
            (Kind::Choice(choices), Value::Text(text)) => self.accept_choice(choices, &text),
            // A steel such as 1.4301 arrives as a number.
            (Kind::Choice(choices), Value::Number(number)) => self.accept_choice(choices, &number.to_string()),
            (Kind::Choice(_), _) => Err(self.refusal(Code::InvalidValue, t("Give a name as text."))),
            (Kind::Table(table), Value::List(rows)) => self.accept_table(table, Arc::unwrap_or_clone(rows), mark),
            (Kind::Table(_), _) => Err(self.refusal(Code::InvalidValue, t("Give a list of rows."))),
            (Kind::Group(fields), Value::Record(mut record)) => {
                fields.accept_in_place(&mut record, mark).map_err(|error| error.within(self.name))?;
                Ok(record.into())
            }
            (Kind::Group(_), _) => Err(self.refusal(Code::InvalidValue, NOT_AN_OBJECT)),
        }
    }

    /// An error that names this field before its message.
    pub fn refusal(&self, code: Code, message: impl Into<Message>) -> Error {
        Error::new(code, message).prefixed(self.title()).at(self.name)
    }

    pub fn missing(&self) -> Error {
        let message = match self.unit.symbol {
            "" => say!("{title} is missing. Enter it.", title = self.title()),
            _ => say!("{title} is missing. Enter it in {unit}.", title = self.title(), unit = self.unit.asked()),
        };
        Error::new(Code::MissingField, message).at(self.name)
    }

    pub fn given_twice(&self) -> Error {
        self.refusal(Code::ConflictingFields, t("It is given twice. Remove one."))
    }

    /// Names row `index` (from 0) of this table in an error's path, and row `shown` (from 1) in its message.
    pub fn in_row(&self, error: Error, index: usize, shown: usize) -> Error {
        let place = say!("{label}, row {shown}", label = self.label, shown);
        error.prefixed(place).within(&format!("{}[{index}]", self.name))
    }

    /// Refuses a table without rows, or with too many.
    pub fn check_row_count(&self, table: &Table, rows: usize) -> Result<()> {
        if rows == 0 {
            let message = t("It is empty. Enter at least one row.");
            return Err(self.refusal(Code::MissingField, message));
        }
        if rows > table.max_rows {
            let message =
                say!("It has more than the limit of {limit} rows. Merge or remove rows.", limit = table.max_rows);
            return Err(self.refusal(Code::LimitExceeded, message));
        }
        Ok(())
    }

    fn accept_table(&self, table: &Table, mut rows: Vec<Value>, mark: Option<DecimalMark>) -> Result<Value> {
        self.check_row_count(table, rows.len())?;
        let accept_row = |row: &mut Value| {
            let Value::Record(row) = row else { return Err(Error::new(Code::InvalidValue, NOT_AN_OBJECT)) };
            table.columns.accept_in_place(row, mark)?;
            (table.verify_row)(row)
        };
        for (index, row) in rows.iter_mut().enumerate() {
            accept_row(row).map_err(|error| self.in_row(error, index, index + 1))?;
        }
        Ok(rows.into())
    }

    fn accept_numbers(
        &self,
        range: &Range,
        value: Value,
        unit: Option<&str>,
        mark: Option<DecimalMark>,
    ) -> Result<Value> {
        let items: Vec<Value> = match value {
            Value::List(items) => Arc::unwrap_or_clone(items),
            Value::Text(text) => text
                .split(['|', ';'])
                .filter(|item| !item.trim().is_empty())
                .map(|item| item.to_owned().into())
                .collect(),
            single => vec![single],
        };
        if items.len() > limits::LIST_ITEMS {
            let message = say!("The limit is {n} values.", n = limits::LIST_ITEMS);
            return Err(self.refusal(Code::LimitExceeded, message));
        }
        let accept = |item: &Value| self.accept_number(range, item, unit, mark).map(Value::split);
        let (numbers, readings): (Vec<Value>, Vec<Vec<Reading>>) = items.iter().map(accept).collect::<Result<_>>()?;
        Ok(if numbers.is_empty() { Value::Null } else { Value::stated(numbers.into(), readings.concat()) })
    }

    /// A stand-in, until it is known which input's unit the value has.
    fn deferred(&self, value: &Value, unit: Option<&str>, mark: Option<DecimalMark>) -> Value {
        let write = |item: &Value| match item.as_number() {
            Some(number) => format!("{} {}", number::write_list([number].into_iter()), unit.unwrap_or_default()),
            None => item.as_text().unwrap_or("?").to_owned(),
        };
        let items = if value.items().is_empty() { std::slice::from_ref(value) } else { value.items() };
        let typed = items.iter().map(write).collect::<Vec<_>>().join(" | ");
        Value::stated(0.0.into(), vec![Reading::new(typed, How::Deferred(mark))])
    }

    fn accept_flag(&self, value: &Value) -> Result<Value> {
        let word = match value {
            Value::Flag(flag) => return Ok(Value::Flag(*flag)),
            Value::Number(number) => number.to_string(),
            other => fold(other.as_text().unwrap_or_default()),
        };
        match word.as_str() {
            word if word == "1" || known::YES.has(word) => Ok(Value::Flag(true)),
            word if word == "0" || known::NO.has(word) => Ok(Value::Flag(false)),
            _ => Err(self.refusal(Code::InvalidValue, t("Give true or false."))),
        }
    }

    fn accept_choice(&self, choices: &Choices, text: &str) -> Result<Value> {
        if choices.library {
            return self.accept_known_solid(choices, text);
        }
        if let Some(choice) = choices.find(text) {
            return Ok(choice.key.into());
        }
        let (hint, text) = (label::suggest(text, choices.list.iter().flat_map(|choice| choice.names())), quoted(text));
        let known = match choices.list.len() {
            ..=12 => {
                say!("Known are: {keys}.", keys = Message::join(choices.list.iter().map(|choice| choice.key), ", "))
            }
            _ => t("VT_HELP lists the choices.").into(),
        };
        Err(self.refusal(Code::InvalidValue, say!("“{text}” is not known.", text).then(hint).then(known)))
    }
}

fn states_unit(value: &Value, unit: Option<&str>) -> bool {
    let is_bare = |item: &str| {
        item.trim().is_empty()
            || number::parse(item, Some(DecimalMark::Point)).is_ok_and(|parsed| parsed.rest.is_empty())
    };
    let in_text = |value: &Value| value.as_text().is_some_and(|text| !text.split(['|', ';']).all(is_bare));
    unit.is_some() || in_text(value) || value.items().iter().any(in_text)
}

const NOT_AN_OBJECT: crate::Text = t("Give an object of fields and values.");
