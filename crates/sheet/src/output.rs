//! The `output` argument, and a result as one cell or a rectangle of cells.

use serde::Serialize;
use vtcalc_model::calculation::Detail;
use vtcalc_model::language::quoted;
use vtcalc_model::unit::{self, GasState, Unit};
use vtcalc_model::{
    Calculation, Code, Context, Error, Field, Fields, Kind, Lang, Message, Record, Result, Units, Value, label, say, t,
    verdict,
};

use crate::Argument;
use crate::known;

/// The solver steps that one spilled cell counts for, which bounds the size of a response.
const WORK_PER_CELL: usize = 50;

/// A rectangle is never empty, and is padded with "": a host shows a null as 0.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Answer {
    One(Value),
    Rectangle(Vec<Vec<Value>>),
}

pub(super) enum Wanted {
    /// A field and its path.
    Field(&'static Field, std::borrow::Cow<'static, str>),
    /// A number, and the unit in which it is wanted.
    InUnit(Box<Wanted>, String),
    Summary,
    /// The message as text, for hosts that hide an error's reason.
    Error,
}

impl Wanted {
    pub(super) fn read(
        calculation: &'static Calculation,
        main: Option<&'static str>,
        argument: Option<&Argument>,
    ) -> Result<Wanted> {
        let (outputs, main) = (&calculation.outputs, main.unwrap_or(calculation.main));
        let name = match argument.filter(|argument| !argument.is_omitted()).map(Argument::single) {
            None => {
                return Ok(outputs.get_path(main).map_or(Wanted::Summary, |field| Wanted::Field(field, main.into())));
            }
            Some(cell) => cell.and_then(crate::Cell::as_text).ok_or_else(|| {
                let message =
                    t("The output must be one name, such as \"summary\". Options come in the argument after it.");
                Error::new(Code::UnknownOutput, message).at("output")
            })?,
        };
        if let Some(field) = outputs.get(name) {
            return Ok(Wanted::Field(field, field.name.into()));
        }
        let Some((name, unit)) = name.trim().strip_suffix(']').and_then(|name| name.rsplit_once('[')) else {
            return Wanted::named(calculation, name);
        };
        match Wanted::named(calculation, if name.trim().is_empty() { main } else { name })?.at_state_of(unit, outputs) {
            Wanted::Field(field, _)
                if matches!(field.kind, Kind::Number(_)) && field.unit.express(1.0, unit).is_none() =>
            {
                Err(no_such_unit(field, unit))
            }
            wanted @ Wanted::Field(Field { kind: Kind::Number(_), .. }, _) => {
                Ok(Wanted::InUnit(wanted.into(), unit.into()))
            }
            _ => {
                let message = t(
                    "Only a single number takes a unit. For a table or a summary in US units, give the option units=us.",
                );
                Err(Error::new(Code::WrongUnit, message).at("output"))
            }
        }
    }

    /// scfm, Nm³/h and acfm each name a state. A flow at any state gives way to the result that is at that one.
    fn at_state_of(self, stated: &str, outputs: &'static Fields) -> Wanted {
        let own = match (&self, Unit::parse(stated).and_then(Unit::gas_state)) {
            (Wanted::Field(field, _), Some(state)) if field.unit == unit::M3_H_AT_STATE => {
                if state == GasState::Actual { unit::M3_H } else { unit::NM3_H }
            }
            _ => return self,
        };
        outputs.iter().find(|field| field.unit == own).map_or(self, |field| Wanted::Field(field, field.name.into()))
    }

    fn named(calculation: &'static Calculation, name: &str) -> Result<Wanted> {
        let outputs = &calculation.outputs;
        let path = name.trim().to_lowercase();
        let in_group = |group: &'static Field| {
            let field = group.inner().filter(|_| matches!(group.kind, Kind::Group(_)))?.by_label(&path)?;
            Some(Wanted::Field(field, format!("{}.{}", group.name, field.name).into()))
        };
        match path.as_str() {
            name if known::SUMMARY_OUTPUT.has(name) => Ok(Wanted::Summary),
            name if known::ERROR_OUTPUT.has(name) => Ok(Wanted::Error),
            _ => (outputs.by_label(&path).map(|field| Wanted::Field(field, field.name.into())))
                .or_else(|| outputs.get_path(&path).map(|field| Wanted::Field(field, path.clone().into())))
                .or_else(|| outputs.iter().find_map(in_group))
                .ok_or_else(|| unknown_output(calculation, name)),
        }
    }

    /// A look-up without any argument, such as `VT_PIPE()`, lists its whole table.
    pub(super) fn listing(calculation: &'static Calculation) -> Option<Wanted> {
        let table = calculation
            .outputs
            .iter()
            .find(|field| matches!(field.kind, Kind::Table(_)) && !verdict::NAMES.contains(&field.name))?;
        (calculation.inputs.iter().count() == 1).then(|| Wanted::Field(table, table.name.into()))
    }

    pub(super) fn detail(&self) -> Detail {
        match self {
            Wanted::Field(field, path) if field.is_plain() && !field.is_costly && !path.contains('.') => {
                Detail::Numbers
            }
            Wanted::Field(field, _) if verdict::NAMES.contains(&field.name) => Detail::Verdict,
            Wanted::InUnit(number, _) => number.detail(),
            _ => Detail::Full,
        }
    }

    /// Writes only the sentences that will be shown: for a number, none.
    fn put_into_words(&self, result: &mut Record, context: &Context) {
        let (lang, units) = (context.lang, context.units);
        match self {
            Wanted::Field(_, path) => match result.get_path(path) {
                Some(Value::Number(_)) => {}
                Some(_) => result.put_part_into_words(|name, _| path.split('.').next() == Some(name), lang, units),
                // The gravest check says why there is no value.
                None => result.put_part_into_words(|name, _| name == "checks", lang, units),
            },
            Wanted::InUnit(number, _) => number.put_into_words(result, context),
            Wanted::Summary => result.put_part_into_words(|_, value| !matches!(value, Value::List(_)), lang, units),
            Wanted::Error => {}
        }
    }

    /// `result` has not been put into words yet.
    pub(super) fn answer(
        &self,
        calculation: &'static Calculation,
        mut result: Result<Record>,
        context: &Context,
    ) -> Result<Answer> {
        if let Ok(result) = &mut result {
            self.put_into_words(result, context);
        }
        match (self, context.units) {
            (Wanted::InUnit(number, unit), _) => match (&**number, number.spill(calculation, result, context)?) {
                (Wanted::Field(field, _), Answer::One(Value::Number(value))) => {
                    Ok(Answer::One(field.unit.express(value, unit).map(to_fifteen_digits).into()))
                }
                (_, answer) => Ok(answer),
            },
            (_, Units::Metric) => self.spill(calculation, result, context),
            (_, units) => {
                let result = result.map(|result| calculation.result_in(result, units));
                let in_us_units = calculation.in_units(units);
                match self {
                    Wanted::Field(field, path) => Wanted::Field(
                        in_us_units.outputs.get_path(path).unwrap_or(field),
                        path.clone(),
                    )
                    .spill(in_us_units, result, context),
                    _ => self.spill(in_us_units, result, context),
                }
            }
        }
    }

    #[inline]
    fn spill(&self, calculation: &Calculation, result: Result<Record>, context: &Context) -> Result<Answer> {
        let lang = context.lang;
        let rectangle = match (self, result) {
            (Wanted::Error, Ok(_)) => return Ok(Answer::One("".into())),
            (Wanted::Error, Err(error)) if error.code != Code::BatchLimitExceeded => {
                return Ok(Answer::One(error.text(lang).into()));
            }
            (_, Err(error)) => return Err(error),
            (Wanted::Summary | Wanted::InUnit(..), Ok(result)) => summary(&calculation.outputs, &result, lang),
            (Wanted::Field(field, path), Ok(result)) => match (result.get_path(path), field.inner()) {
                (None, _) => return Err(no_value(field, &result, lang)),
                (Some(Value::List(rows)), Some(columns)) => spill_table(columns, rows, lang),
                (Some(Value::List(items)), None) => items.iter().map(|item| vec![item.clone()]).collect(),
                (Some(Value::Record(group)), Some(fields)) => spill_group(fields, group, calculation.units()),
                (Some(value), _) => return Ok(Answer::One(value.clone())),
            },
        };
        context.budget.spend(WORK_PER_CELL * rectangle.iter().map(Vec::len).sum::<usize>())?;
        Ok(if rectangle.is_empty() { Answer::One("".into()) } else { Answer::Rectangle(rectangle) })
    }
}

/// A header, then one row for each. The columns are the declared ones whatever the rows hold, so references into the
/// rectangle stay valid.
pub fn spill_table(columns: &Fields, rows: &[Value], lang: Lang) -> Vec<Vec<Value>> {
    let plain = || columns.iter().filter(|column| column.is_plain());
    let cells =
        |row: &Record| plain().map(|column| row.get(column.name).map_or_else(|| "".into(), Value::clone)).collect();
    let header = plain().map(|column| column.heading(lang).into()).collect();
    std::iter::once(header).chain(rows.iter().filter_map(Value::as_record).map(cells)).collect()
}

/// Names and values, which another function takes as its options. US values are not in the units of their names, so a
/// third column states theirs.
fn spill_group(fields: &Fields, group: &Record, units: Units) -> Vec<Vec<Value>> {
    let row = |field: &Field| {
        let unit = (units == Units::Us).then(|| field.unit.symbol.into());
        Some([field.name.into(), group.get(field.name)?.clone()].into_iter().chain(unit).collect())
    };
    let mut plain: Vec<&Field> = fields.iter().filter(|field| field.is_plain()).collect();
    plain.sort_by_key(|field| field.since);
    plain.into_iter().filter_map(row).collect()
}

/// Label, value, unit and name of each plain result, the verdict first.
fn summary(outputs: &Fields, result: &Record, lang: Lang) -> Vec<Vec<Value>> {
    let mut rows = vec![];
    let (status, others): (Vec<_>, Vec<_>) = outputs.iter().partition(|field| field.name == "status");
    for field in status.into_iter().chain(others) {
        let mut push = |member: &Field, value: &Value, name: String| {
            let row = vec![member.label.get(lang).into(), value.clone(), member.unit.symbol.into(), name.into()];
            rows.push((field.since.max(member.since), row));
        };
        match (result.get(field.name), field.inner()) {
            (Some(Value::Record(group)), Some(inner)) => {
                for (member, value) in inner
                    .iter()
                    .filter(|member| member.is_plain())
                    .filter_map(|member| Some((member, group.get(member.name)?)))
                {
                    push(member, value, format!("{}.{}", field.name, member.name));
                }
            }
            (Some(value), None) => push(field, value, field.name.into()),
            _ => {}
        }
    }
    rows.sort_by_key(|row| row.0);
    rows.into_iter().map(|row| row.1).collect()
}

fn no_value(field: &Field, result: &Record, lang: Lang) -> Error {
    let reason = result
        .rows("checks")
        .next()
        .map(|check| [check.text("message"), check.text("remedy")].map(Option::unwrap_or_default).join(" "));
    let fallback = t("The output \"summary\" shows what there is.");
    let reason = reason.unwrap_or_else(|| fallback.get(lang).into());
    field.refusal(Code::NoValue, say!("This case has no such value. {reason}", reason))
}

/// As many as a spreadsheet keeps: 10,000 lb/h comes back as just that.
fn to_fifteen_digits(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

fn no_such_unit(field: &Field, unit: &str) -> Error {
    let message = match field.unit.symbol {
        _ if field.unit.express(1.0, "stph").is_some()
            && Unit::parse(unit).is_some_and(|unit| unit.symbol == "tph") =>
        {
            say!(
                "“{unit}” has two meanings. Write [t/h] for metric tons, or [stph] for short tons.",
                unit = quoted(unit)
            )
        }
        "" => t("It is a plain number. Remove the unit.").into(),
        own => say!(
            "It cannot be given in “{unit}”. Write a unit of the same kind, such as [{own}] or [{us}].",
            unit = quoted(unit),
            own,
            us = Units::Us.of(field.unit).symbol
        ),
    };
    field.refusal(Code::WrongUnit, message).at("output")
}

fn unknown_output(calculation: &Calculation, name: &str) -> Error {
    let hint: Message = match name.contains('=') {
        true => t("Options come in the argument after the output.").into(),
        false => label::suggest(name, calculation.outputs.names().chain(["summary", "error"])),
    };
    let message = say!("There is no output “{name}”.", name = quoted(name))
        .then(hint)
        .then(say!("VT_HELP(\"{id}\") lists them.", id = calculation.id));
    Error::new(Code::UnknownOutput, message).at("output")
}
