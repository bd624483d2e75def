//! The declaration of one input or result.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

pub use super::choice::{Choice, Choices};
use crate::label::fold;
use crate::language::significant;
use crate::unit::{self, Unit};
use crate::{Lang, Message, Record, Result, Text, Units, Value, t};

#[derive(Clone, Debug)]
pub struct Field {
    pub name: &'static str,
    pub label: Text,
    /// For a label that holds a metric quantity.
    pub us_label: Option<Text>,
    /// Empty where the label says it all.
    pub help: Message,
    /// Further names under which a header may give it, parted by `|`.
    pub also: &'static str,
    pub unit: Unit,
    pub kind: Kind,
    pub presence: Presence,
    pub prominence: Prominence,
    /// A result that takes extra work, and is left out when one other number is asked for.
    pub is_costly: bool,
    /// The heading under which forms show it.
    pub section: Text,
    /// The release that brought it, from 1. Formulas pick from a summary or a group by position, so there the rows of a
    /// later release follow all of an earlier one, wherever they are declared.
    pub since: u8,
    /// For a number in the unit of some other input: that input's name, from the case or its result.
    pub unit_of: Option<fn(&Record) -> Option<&str>>,
    /// For a field in US units: the unit that its name carries.
    pub metric: Option<Unit>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Number(Range),
    Numbers(Range),
    Flag,
    Text,
    Choice(Arc<Choices>),
    Table(Arc<Table>),
    Group(Arc<Fields>),
}

#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// A bore may be written as a nominal size, such as "DN100".
    pub bore: bool,
    /// A percentage that may really be under 1, where others would be taken for a fraction.
    pub small: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Presence {
    Optional,
    Required,
    Default(Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prominence {
    Main,
    /// Forms fold it away, and result sheets list it only when it is given.
    Advanced,
    /// Accepted so that the conveying methods share one input, but without effect on this one.
    Unused,
}

#[derive(Debug)]
pub struct Table {
    pub columns: Fields,
    /// The columns of a range without a header, in order.
    pub positional: &'static [&'static str],
    pub max_rows: usize,
    /// Rules that span the columns of one row.
    pub verify_row: fn(&Record) -> Result<()>,
}

/// The fields of one record.
#[derive(Clone, Debug, Default)]
pub struct Fields {
    list: Vec<Field>,
    pub(crate) defaults: Record,
    pub(crate) required: Vec<usize>,
    /// Made when it is first asked: most runs read labels of few calculations, or none.
    by_label: OnceLock<HashMap<String, usize>>,
    /// The conveying method whose inputs these are.
    pub(crate) method: Option<&'static str>,
    pub(crate) units: Units,
}

pub const YES: Text = t("yes");
pub const NO: Text = t("no");

const ANY: Range = Range { min: f64::NEG_INFINITY, max: f64::INFINITY, whole: false, bore: false, small: false };

impl Field {
    fn new(name: &'static str, unit: Unit, label: Text, kind: Kind) -> Field {
        let (help, section) = (Message::default(), Text::default());
        Field {
            name,
            label,
            us_label: None,
            help,
            also: "",
            unit,
            kind,
            presence: Presence::Optional,
            prominence: Prominence::Main,
            is_costly: false,
            section,
            since: 1,
            unit_of: None,
            metric: None,
        }
    }

    /// A result. An input number needs a [`Field::range`] as well.
    pub fn number(name: &'static str, unit: Unit, label: Text) -> Field {
        Field::new(name, unit, label, Kind::Number(ANY))
    }

    /// An inner diameter in mm.
    pub fn bore(name: &'static str, label: Text) -> Field {
        Field::new(name, unit::MM, label, Kind::Number(Range { min: 10.0, max: 2000.0, bore: true, ..ANY }))
    }

    pub fn count(name: &'static str, label: Text) -> Field {
        Field::new(name, unit::NONE, label, Kind::Number(Range { whole: true, ..ANY }))
    }

    pub fn flag(name: &'static str, label: Text) -> Field {
        Field::new(name, unit::NONE, label, Kind::Flag)
    }

    pub fn text(name: &'static str, label: Text) -> Field {
        Field::new(name, unit::NONE, label, Kind::Text)
    }

    pub fn choice(name: &'static str, label: Text, choices: impl IntoIterator<Item = Choice>) -> Field {
        Field::of_choices(name, label, Arc::new(Choices::new(choices.into_iter().collect(), false)))
    }

    pub fn of_choices(name: &'static str, label: Text, choices: Arc<Choices>) -> Field {
        Field::new(name, unit::NONE, label, Kind::Choice(choices))
    }

    /// A table of results.
    pub fn table(name: &'static str, label: Text, columns: Vec<Field>) -> Field {
        Field::input_table(
            name,
            label,
            Table { columns: columns.into(), positional: &[], max_rows: usize::MAX, verify_row: |_| Ok(()) },
        )
    }

    pub fn input_table(name: &'static str, label: Text, table: Table) -> Field {
        Field::new(name, unit::NONE, label, Kind::Table(Arc::new(table)))
    }

    pub fn group(name: &'static str, label: Text, fields: Vec<Field>) -> Field {
        Field::new(name, unit::NONE, label, Kind::Group(Arc::new(fields.into())))
    }

    /// Both ends are allowed.
    pub fn range(mut self, min: f64, max: f64) -> Field {
        if let Kind::Number(range) = &mut self.kind {
            (range.min, range.max) = (min, max);
        }
        self
    }

    /// Lets a percentage be under 1.
    pub fn small(mut self) -> Field {
        if let Kind::Number(range) = &mut self.kind {
            range.small = true;
        }
        self
    }

    /// Makes a number a list of such numbers.
    pub fn several(mut self) -> Field {
        if let Kind::Number(range) = self.kind {
            self.kind = Kind::Numbers(range);
        }
        self
    }

    pub fn required(self) -> Field {
        Field { presence: Presence::Required, ..self }
    }

    pub fn optional(self) -> Field {
        Field { presence: Presence::Optional, ..self }
    }

    pub fn default(self, value: impl Into<Value>) -> Field {
        Field { presence: Presence::Default(value.into()), ..self }
    }

    pub fn advanced(self) -> Field {
        Field { prominence: Prominence::Advanced, ..self }
    }

    pub fn since(self, release: u8) -> Field {
        Field { since: release, ..self }
    }

    pub fn in_unit_of(self, input: fn(&Record) -> Option<&str>) -> Field {
        Field { unit_of: Some(input), ..self }
    }

    pub fn costly(self) -> Field {
        Field { is_costly: true, ..self }
    }

    pub fn help(self, help: impl Into<Message>) -> Field {
        Field { help: help.into(), ..self }
    }

    pub fn us_label(self, label: Text) -> Field {
        Field { us_label: Some(label), ..self }
    }

    /// The same field under another name and label.
    pub fn renamed(self, name: &'static str, label: Text) -> Field {
        Field { name, label, also: "", ..self }
    }

    /// The same quantity as a result: without range, default or help.
    pub fn as_result(self) -> Field {
        let kind = if let Kind::Number(_) = self.kind { Kind::Number(ANY) } else { self.kind };
        Field::new(self.name, self.unit, self.label, kind).since(self.since)
    }

    /// The unit that its name carries.
    pub fn metric_unit(&self) -> Unit {
        self.metric.unwrap_or(self.unit)
    }

    pub fn default_value(&self) -> Option<&Value> {
        if let Presence::Default(value) = &self.presence { Some(value) } else { None }
    }

    /// Whether it holds one value, rather than a table or a group.
    pub fn is_plain(&self) -> bool {
        self.inner().is_none()
    }

    /// The columns of a table, or the fields of a group.
    pub fn inner(&self) -> Option<&Fields> {
        match &self.kind {
            Kind::Table(table) => Some(&table.columns),
            Kind::Group(fields) => Some(fields),
            _ => None,
        }
    }

    /// Its label in every language, and its further names.
    pub fn labels(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.label.all().into_iter().chain(self.also.split('|').filter(|name| !name.is_empty()))
    }

    /// "Label [unit]", as a column's heading.
    pub fn heading(&self, lang: Lang) -> String {
        self.unit.heading(self.label.get(lang))
    }

    /// "Label (name)", as messages call it.
    pub fn title(&self) -> Message {
        say!("{label} ({name})", label = self.label, name = self.name)
    }

    /// A plain value as people read it: numbers to `digits` significant digits, and choices by their label.
    pub fn display(&self, value: &Value, digits: i32, lang: Lang) -> String {
        match (value, &self.kind) {
            (Value::Number(number), _) => significant(*number, digits, lang),
            (Value::Text(key), Kind::Choice(choices)) => {
                choices.find(key).map_or(&**key, |choice| choice.label.get(lang)).into()
            }
            (Value::Text(text), _) => text.to_string(),
            (Value::Message(message), _) => message.text(lang),
            (Value::Flag(flag), _) => if *flag { YES } else { NO }.get(lang).into(),
            (Value::List(items), _) => {
                items.iter().map(|item| self.display(item, digits, lang)).collect::<Vec<_>>().join(" | ")
            }
            (Value::Stated(stated), _) => self.display(&stated.value, digits, lang),
            (Value::Null | Value::Record(_), _) => String::new(),
        }
    }
}

/// Puts fields under one heading.
pub fn section(heading: Text, fields: impl IntoIterator<Item = Field>) -> Vec<Field> {
    fields.into_iter().map(|field| Field { section: heading, ..field }).collect()
}

impl From<Vec<Field>> for Fields {
    fn from(list: Vec<Field>) -> Fields {
        let mut defaults = Record::new();
        list.iter().for_each(|field| defaults.push(field.name, field.default_value().cloned()));
        let required = (0..list.len()).filter(|&index| list[index].presence == Presence::Required).collect();
        Fields { list, defaults, required, by_label: OnceLock::new(), method: None, units: Units::Metric }
    }
}

impl Fields {
    /// Marks them as one conveying method's, so that an office's solid brings that method's constants.
    #[must_use]
    pub fn of_method(self, id: &'static str) -> Fields {
        Fields { method: Some(id), ..self }
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<&Field> {
        self.list.iter().find(|field| field.name == name)
    }

    /// Follows a path such as `best.total_bar`.
    pub fn get_path(&self, path: &str) -> Option<&Field> {
        match path.split_once('.') {
            Some((first, rest)) => self.get(first)?.inner()?.get_path(rest),
            None => self.get(path),
        }
    }

    /// The field with this name or label, in either language and any letter case.
    pub fn by_label(&self, text: &str) -> Option<&Field> {
        let index = || {
            let names = self.list.iter().enumerate().map(|(index, field)| (field.name, index));
            let labels =
                self.list.iter().enumerate().flat_map(|(index, field)| field.labels().map(move |label| (label, index)));
            let mut by_label = HashMap::new();
            for (text, index) in names.chain(labels) {
                by_label.entry(fold(text)).or_insert(index);
            }
            by_label
        };
        self.by_label.get_or_init(index).get(&fold(text)).map(|&index| &self.list[index])
    }

    /// The first name in a record, or in its tables and groups, that is none of these fields.
    pub fn undeclared<'a>(&self, record: &'a Record) -> Option<&'a str> {
        record.iter().find_map(|(name, value)| {
            let Some(field) = self.get(name) else { return Some(name) };
            let mut records = value.items().iter().chain([value]).filter_map(Value::as_record);
            records.find_map(|inner| field.inner()?.undeclared(inner))
        })
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.list.iter().map(|field| field.name)
    }
}

impl std::ops::Deref for Fields {
    type Target = [Field];

    fn deref(&self) -> &[Field] {
        &self.list
    }
}

/// A field's help, range, choices and default, as sentences.
pub fn notes(field: &Field, lang: Lang) -> String {
    let mut notes = vec![field.help.text(lang)];
    match &field.kind {
        Kind::Number(range) | Kind::Numbers(range) if range.max.is_finite() => {
            let [min, max] = [range.min, range.max].map(|end| significant(end, 6, lang));
            notes.push(say!("{min} to {max}.", min, max).text(lang));
        }
        Kind::Choice(choices) if !choices.library => {
            notes.push(format!("{}.", choices.list.iter().map(|choice| choice.key).collect::<Vec<_>>().join(" | ")));
        }
        _ => {}
    }
    if let Some(default) = field.default_value() {
        let shown = default.as_text().map_or_else(|| field.display(default, 6, lang), str::to_owned);
        notes.push(say!("Default: {shown}.", shown).text(lang));
    }
    notes.join(" ").trim().into()
}
