//! The declaration of one calculation, and how it is run.

use crate::chart::Chart;
use crate::limits::Budget;
use crate::verdict::{self, Check, Severity};
use crate::{Code, Error, Field, Fields, Lang, Message, Record, Result, Text, Units, Value, t};

pub struct Calculation {
    pub id: &'static str,
    pub family: Family,
    pub title: Text,
    pub summary: Message,
    pub inputs: Fields,
    /// Build them with [`outputs`], which adds `status`, `checks` and `notes`.
    pub outputs: Fields,
    /// The result that a cell shows by default. It may be a path, such as `best.diameter_mm`.
    pub main: &'static str,
    pub functions: Vec<SheetFunction>,
    /// An input, as JSON.
    pub example: String,
    pub basis: Basis,
    pub run: Run,
    pub charts: fn(input: &Record, result: &Record) -> Vec<Chart>,
    /// A second calculation that a result sheet shows below this one.
    pub companion: Option<Companion>,
}

pub type Run = Box<dyn Fn(Input, &Context) -> Result<Outcome> + Send + Sync>;

#[derive(Clone, Copy, Debug)]
pub enum Companion {
    Linked(&'static Link),
    /// The line whose case stands at this path of the result, by the input's method.
    CaseAt(&'static str),
    /// The id and the input that this function makes of the input and the result.
    Derived(fn(&Record, &Record) -> Option<(&'static str, Record)>),
}

/// A calculation that takes its input from another.
#[derive(Debug)]
pub struct Link {
    pub id: &'static str,
    /// Inputs that both have.
    pub shared: &'static [&'static str],
    /// Its inputs, each with the other's result that gives it.
    pub from_results: &'static [(&'static str, &'static str)],
}

impl Link {
    pub fn input(&self, input: &Record, result: &Record) -> Record {
        let shared = input.only(|name| self.shared.contains(&name));
        self.from_results.iter().fold(shared, |linked, (name, source)| linked.with(name, result.number(source)))
    }
}

impl Companion {
    /// The second calculation's id, and its input.
    pub fn of<'a>(self, input: &'a Record, result: &Record) -> Option<(&'a str, Record)> {
        Some(match self {
            Companion::Linked(link) => (link.id, link.input(input, result)),
            Companion::Derived(derive) => derive(input, result)?,
            Companion::CaseAt(path) => (input.text("method")?, result.get_path(path)?.as_record()?.clone()),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A conveying method on the common line solver.
    Line,
    Design,
    Equipment,
    Gas,
    Solids,
}

impl Family {
    pub const ALL: [Family; 5] = [Family::Line, Family::Design, Family::Equipment, Family::Gas, Family::Solids];

    pub fn key(self) -> &'static str {
        ["line", "design", "equipment", "gas", "solids"][self as usize]
    }

    pub fn title(self) -> Text {
        match self {
            Family::Line => t("Conveying lines"),
            Family::Design => t("Design"),
            Family::Equipment => t("Equipment"),
            Family::Gas => t("Gas and air pipes"),
            Family::Solids => t("Bulk solids"),
        }
    }
}

/// `VT_<NAME>(arguments…, [output], [options])`. Workbooks store calls by position, so arguments never change.
#[derive(Clone, Debug)]
pub struct SheetFunction {
    pub name: String,
    pub arguments: &'static [&'static str],
    /// Inputs that the function's name sets.
    pub fixed: &'static [(&'static str, &'static str)],
    /// Its default output, where that is not the calculation's.
    pub main: Option<&'static str>,
}

/// The one sheet function that most calculations have.
pub fn function(id: &str, arguments: &'static [&'static str]) -> Vec<SheetFunction> {
    vec![SheetFunction { name: format!("VT_{}", id.to_uppercase()), arguments, fixed: &[], main: None }]
}

/// What a calculation rests on.
#[derive(Clone, Debug)]
pub struct Basis {
    /// How far the result can be trusted, and within what range.
    pub trust: Message,
    pub rules: Vec<(Standing, Text)>,
    pub sources: Vec<Text>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Printed,
    Recovered,
    Assumed,
}

impl Standing {
    pub const LEGEND: Text = t(
        "Printed: a source gives it. Recovered: no source gives it, but it reproduces the manual's printed tables. Assumed: our own choice, unconfirmed.",
    );

    pub fn label(self) -> Text {
        match self {
            Standing::Printed => t("printed"),
            Standing::Recovered => t("recovered"),
            Standing::Assumed => t("assumed"),
        }
    }
}

pub fn outputs(mut fields: Vec<Field>) -> Fields {
    fields.extend(verdict::fields());
    fields.into()
}

pub fn no_charts(_: &Record, _: &Record) -> Vec<Chart> {
    vec![]
}

/// How much of a result is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Costly fields, such as the checks, may be left out.
    Numbers,
    /// The verdict is needed, but tables may be left out.
    Verdict,
    Full,
}

#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    pub lang: Lang,
    /// Those of the quantities in messages. A result's numbers are in the units of its fields.
    pub units: Units,
    pub detail: Detail,
    pub budget: &'a Budget,
}

impl Context<'static> {
    pub fn new(lang: Lang) -> Self {
        static OPEN: Budget = Budget::open();
        Context { lang, units: Units::Metric, detail: Detail::Full, budget: &OPEN }
    }
}

/// What a calculation's own code returns.
#[derive(Debug, Default)]
pub struct Outcome {
    pub values: Record,
    pub checks: Vec<Check>,
}

/// Accepted input, with its declaration for defaults and messages.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub given: &'a Record,
    pub fields: &'a Fields,
}

impl<'a> Input<'a> {
    /// A misspelt name would read as absent. In tests it stops the run instead.
    #[inline]
    fn declared<'n>(&self, name: &'n str) -> &'n str {
        debug_assert!(self.fields.get(name).is_some(), "{name} is not among the inputs");
        name
    }

    #[inline]
    pub fn value(&self, name: &str) -> Option<&'a Value> {
        self.given.get(self.declared(name)).or_else(|| self.fields.defaults.get(name))
    }

    /// The given number or its default. Where there is neither, the field is reported as missing.
    #[inline]
    pub fn number(&self, name: &str) -> Result<f64> {
        self.value(name).and_then(Value::as_number).ok_or_else(|| self.missing(name))
    }

    /// The given number, without any default.
    #[inline]
    pub fn maybe(&self, name: &str) -> Option<f64> {
        self.given.number(self.declared(name))
    }

    pub fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        Some(self.given.get(self.declared(name))?.items().iter().filter_map(Value::as_number).collect())
    }

    #[inline]
    pub fn flag(&self, name: &str) -> bool {
        matches!(self.value(name), Some(Value::Flag(true)))
    }

    /// The key of a choice, or a text. Empty if absent.
    #[inline]
    pub fn key(&self, name: &str) -> &'a str {
        self.value(name).and_then(Value::as_text).unwrap_or_default()
    }

    pub fn missing(&self, name: &str) -> Error {
        self.fields.get(name).map_or_else(|| self.fields.unknown(name), Field::missing)
    }

    /// An error that names a field before its message.
    pub fn refusal(&self, name: &str, code: Code, message: impl Into<Message>) -> Error {
        self.fields.get(name).map_or_else(|| self.fields.unknown(name), |field| field.refusal(code, message))
    }

    /// The titles of several fields, for a message.
    pub fn titles<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Message {
        Message::join(names.into_iter().filter_map(|name| self.fields.get(name)).map(Field::title), ", ")
    }

    /// The one of `names` that is given.
    pub fn exactly_one(&self, names: &[&'static str]) -> Result<&'static str> {
        let mut given = names.iter().copied().filter(|name| self.given.has(name));
        match (given.next(), given.next()) {
            (Some(name), None) => Ok(name),
            (Some(first), Some(second)) => {
                let message = say!("Give only one of these: {titles}.", titles = self.titles([first, second]));
                Err(Error::new(Code::ConflictingFields, message).at(second))
            }
            (None, _) => {
                let titles = self.titles(names.iter().copied().filter(|name| self.fields.get(name).is_some()));
                let message = say!("One of these is needed, and each is missing or 0: {titles}.", titles);
                Err(Error::new(Code::MissingField, message).at(names[0]))
            }
        }
    }
}

impl Calculation {
    /// Accepts raw input, and calculates.
    pub fn calculate(&self, raw: Record, context: &Context) -> Result<Record> {
        self.calculate_accepted(&self.inputs.accept(raw).map_err(|error| error.in_units(context.units))?, context)
    }

    /// Calculates input that [`Fields::accept`] has returned.
    pub fn calculate_accepted(&self, given: &Record, context: &Context) -> Result<Record> {
        let mut result = self.evaluate(given, vec![], context)?;
        result.put_into_words(context.lang, context.units.max(self.units()));
        Ok(result)
    }

    /// The same without a word written, for whoever shows only a part of it. `found` is what was found on reading the input.
    pub fn evaluate(&self, given: &Record, found: Vec<Check>, context: &Context) -> Result<Record> {
        let units = context.units.max(self.units());
        let given = &*self.inputs.completed(given).map_err(|error| error.in_units(units))?;
        let outcome = (self.run)(Input { given, fields: &self.inputs }, context);
        let Outcome { mut values, mut checks } = outcome.map_err(|error| error.in_units(units))?;
        checks.extend(found);
        if context.detail >= Detail::Verdict {
            checks.extend(self.inputs.reading_notes(given, units));
            checks.sort_by_key(|check| std::cmp::Reverse(check.severity));
            values.push("status", verdict::status(&checks));
            let notes = checks.split_off(checks.partition_point(|check| check.severity > Severity::Note));
            for (name, list) in [("checks", checks), ("notes", notes)] {
                values.push(name, list.into_iter().map(|check| check.into_record(units)).collect::<Vec<_>>());
            }
            // Only now is the verdict known with which a headline ends.
            if let Some(Value::Message(headline)) = values.get("headline").cloned() {
                values.set("headline", Message::from(verdict::headline(&values).label).of(*headline));
            }
            values.put_tables_last();
        }

        debug_assert_eq!(self.outputs.undeclared(&values), None, "in the result of {}", self.id);
        if let Some((name, _)) = values.iter().find(|(_, value)| !value.is_finite()) {
            let message = say!("These inputs give no finite value for {name}. Check their sizes and units.", name);
            return Err(Error::new(Code::NoSolution, message));
        }
        Ok(values)
    }

    /// The example, accepted.
    pub fn example_input(&self) -> Result<Record> {
        self.inputs.accept(Record::from_json(self.example.as_bytes())?)
    }

    /// The units of its fields.
    #[inline]
    pub fn units(&self) -> Units {
        self.inputs.units
    }

    pub fn main_field(&self) -> Option<&Field> {
        self.outputs.get_path(self.main)
    }
}

impl std::fmt::Debug for Calculation {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}
