//! One case as it was read, with where each value came from.

use std::sync::Arc;

use serde_json::{Value as Json, json};
use vtcalc_catalog::GAS_FIELDS;
use vtcalc_model::field::Prominence;
use vtcalc_model::language::quoted;
use vtcalc_model::{Calculation, Context, Error, Field, Lang, Message, Record, Result, Units, Value, say, unit};

use crate::doubt::Log;
use crate::grid::{Address, Cell};

#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    pub project: Option<String>,
    pub sheet: Arc<str>,
    /// `None` only with an error.
    pub calculation: Option<&'static Calculation>,
    /// Accepted input. With an error, as much of it as could be read.
    pub input: Record,
    /// It names the cell.
    pub error: Option<Error>,
    pub sources: Vec<Source>,
    pub not_understood: Vec<Unread>,
    /// What the sheet did not state and was taken from a convention.
    pub assumptions: Vec<Message>,
    /// The results that the sheet held.
    pub old: Record,
    pub measured_total_bar: Option<f64>,
    /// The row of a list, for an error that belongs to no cell.
    pub(crate) row: Option<u32>,
    /// Its doubts, and what was decided about it.
    pub questions: Log,
    /// The sheet by its position.
    pub(crate) home: u32,
}

/// The cell of one input. The cell may be blank.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub field: &'static Field,
    /// For a column of a table: the table, and the row from 0.
    pub within: Option<(&'static str, usize)>,
    pub(crate) at: Address,
}

/// A labelled value that was passed over.
#[derive(Clone, Debug)]
pub struct Unread {
    pub(crate) at: Address,
    pub label: Arc<str>,
    pub value: String,
}

impl Source {
    pub fn path(&self) -> String {
        self.within.map_or_else(|| self.field.name.into(), |(table, row)| format!("{table}[{row}].{}", self.field.name))
    }
}

impl Unread {
    pub(crate) fn new(at: Address, label: &str, value: &Cell) -> Unread {
        Unread { at, label: quoted(label).into(), value: quoted(&value.shown()) }
    }

    /// "B7 “Label”: value".
    pub fn describe(&self) -> String {
        match &*self.label {
            "" => format!("{}: {}", self.at, self.value),
            label => format!("{} “{label}”: {}", self.at, self.value),
        }
    }
}

impl Case {
    pub(crate) fn new(home: u32, row: Option<u32>, questions: Log) -> Case {
        Case {
            name: String::new(),
            project: None,
            sheet: questions.book.name(Address { sheet: home, ..Address::default() }),
            calculation: None,
            input: Record::new(),
            error: None,
            sources: vec![],
            not_understood: vec![],
            assumptions: vec![],
            old: Record::new(),
            measured_total_bar: None,
            row,
            questions,
            home,
        }
    }

    /// Puts the sheet and the cell before a message.
    pub(crate) fn at(&self, address: Address, error: Error) -> Error {
        let sheet = self.questions.book.name(address);
        error.prefixed(if sheet.is_empty() { address.to_string() } else { format!("{sheet}!{address}") })
    }

    /// Puts the cell of an error's field before its message, or else the row or the sheet.
    pub(crate) fn locate(&self, error: Error) -> Error {
        let field = error.field.as_deref().unwrap_or_default();
        let related = |source: &&Source| match field {
            "diameter_mm" => source.field.name == field && self.value_of(source).is_none(),
            "route" => source.within.is_some(),
            _ => GAS_FIELDS.contains(&field) && GAS_FIELDS.contains(&source.field.name),
        };
        let source =
            self.sources.iter().find(|source| source.path() == field).or_else(|| self.sources.iter().find(related));
        match (source, self.row) {
            (Some(source), _) => self.at(source.at, error),
            (None, Some(row)) => self.at(Address { sheet: self.home, row, column: 0 }, error),
            (None, None) if self.sheet.is_empty() => error,
            (None, None) => error.prefixed(&*self.sheet),
        }
    }

    pub(crate) fn value_of(&self, source: &Source) -> Option<&Value> {
        let Some((table, row)) = source.within else { return self.input.get(source.field.name) };
        let row = self.input.get(table)?.items().get(row)?.as_record()?;
        row.get(source.field.name).or_else(|| row.record("case")?.get(source.field.name))
    }

    /// Completes what depends on the whole case, and brings a case of a US sheet into the units of its names.
    pub(crate) fn complete(&mut self) {
        let Some(calculation) = self.calculation else { return };
        if let (true, Err(error)) = (self.error.is_none(), calculation.inputs.complete(&mut self.input)) {
            self.error = Some(self.locate(error));
        }
        if calculation.units() == Units::Us {
            self.input = calculation.input_in(std::mem::take(&mut self.input), Units::Metric);
            self.measured_total_bar = self.measured_total_bar.map(|psi| Units::Us.metric_value(psi, unit::BAR));
            self.sources.iter_mut().for_each(|source| source.field = calculation.metric_field(source.field));
            self.calculation = Some(calculation.in_units(Units::Metric));
        }
    }

    /// The result, or an error that names the cell at fault.
    pub fn calculate(&self, context: &Context) -> Result<Record> {
        match (&self.error, self.calculation) {
            (None, Some(calculation)) => {
                calculation.calculate_accepted(&self.input, context).map_err(|error| self.locate(error))
            }
            (error, _) => Err(error.clone().unwrap_or_else(|| vtcalc_catalog::method_field().missing())),
        }
    }

    /// What a reader of the result should know about the reading.
    pub fn notes(&self) -> Vec<Message> {
        let unread = self
            .not_understood
            .iter()
            .map(|unread| say!("Not understood, and left out: {what}", what = unread.describe()));
        let answered = self.questions.settled.iter().filter(|doubt| doubt.answer.is_some());
        self.assumptions.iter().cloned().chain(unread).chain(answered.map(|doubt| doubt.describe())).collect()
    }

    /// Each value with its cell, each default, and each thing not understood.
    pub fn reading(&self, lang: Lang) -> Json {
        let describe = |field: &Field, path: String, value: &Value| json!({"field": path, "label": field.label.get(lang), "value": value, "text": field.display(value, 8, lang), "unit": field.unit.symbol});
        let read = self.sources.iter().filter_map(|source| {
            let mut entry = describe(source.field, source.path(), self.value_of(source)?);
            entry["cell"] = source.at.to_string().into();
            if source.at.sheet != self.home {
                entry["sheet"] = (*self.questions.book.name(source.at)).into();
            }
            Some(entry)
        });
        let fields = self.calculation.into_iter().flat_map(|calculation| calculation.inputs.iter());
        let defaults = fields.filter(|field| {
            !self.input.has(field.name) && field.prominence != Prominence::Unused && field.name != "route_order"
        });
        let unread =
            |unread: &Unread| json!({"cell": unread.at.to_string(), "label": &*unread.label, "value": unread.value});
        let mut reading = json!({
            "name": self.name,
            "sheet": &*self.sheet,
            "method": self.calculation.map(|calculation| calculation.id),
            "input": self.input,
            "values": read.collect::<Json>(),
            "defaults": defaults.filter_map(|field| Some(describe(field, field.name.into(), field.default_value()?))).collect::<Json>(),
            "assumptions": self.assumptions.iter().map(|assumption| assumption.text(lang)).collect::<Json>(),
            "not_understood": self.not_understood.iter().map(unread).collect::<Json>(),
            "old_results": self.old,
            "doubts": self.questions.open.iter().map(|doubt| doubt.to_json(lang)).collect::<Json>(),
        });
        if let Some(error) = &self.error {
            reading["error"] = error.to_json(lang);
        }
        reading
    }
}
