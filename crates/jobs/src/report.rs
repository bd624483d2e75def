//! Result sheets for cases that come as JSON.

use serde_json::json;
use vtcalc_model::label::suggest;
use vtcalc_model::{Code, Context, Error, Field, Record, Result, Units, Value, say, t};
use vtcalc_report::{Entry, Head, Options};

use crate::format::{Format, file_name, report_options};
use crate::json::to_json;

/// Calculated cases, and how to write them.
pub struct Report {
    pub format: Format,
    /// For its file, without an ending.
    pub name: String,
    entries: Vec<Entry>,
    options: Options,
    units: Units,
}

impl Report {
    /// `{"cases": [{"name", "method", "input"}], "format", "live"}`, and the fields of the head. `format` is for a body without one.
    pub fn of(json: &[u8], format: Format, context: &Context) -> Result<Report> {
        let mut request = Record::from_json(json)?;
        // What `run` prints may be sent back as it is.
        let known = [&["cases", "format", "live", "skipped", "counts"][..], &Head::FIELDS].concat();
        if let Some((name, _)) = request.iter().find(|(name, _)| !known.contains(name)) {
            let (hint, name) = (suggest(name, known), vtcalc_model::language::quoted(name));
            return Err(Error::new(Code::UnknownField, say!("There is no field “{name}”.", name).then(hint)).at(&name));
        }
        let mut take = |field: Field| field.accept(request.remove(field.name).unwrap_or(Value::Null));
        let formats = [Format::Xlsx, Format::Pdf].map(|format| {
            vtcalc_model::field::Choice::new(format.ending(), vtcalc_model::Text::verbatim(format.ending()))
        });
        let format =
            take(Field::choice("format", t("Format"), formats))?.as_text().and_then(Format::named).unwrap_or(format);
        let live = take(Field::flag("live", t("Live formulas")))? == Value::Flag(true);
        let head = Head::read(&request)?;

        let cases = request.get("cases").map_or(&[][..], Value::items);
        if cases.is_empty() || cases.len() > vtcalc_model::limits::WORKBOOK_CASES {
            let message = say!(
                "Give a list of cases, from 1 to the limit of {limit}.",
                limit = vtcalc_model::limits::WORKBOOK_CASES
            );
            return Err(Error::new(if cases.is_empty() { Code::MissingField } else { Code::LimitExceeded }, message)
                .at("cases"));
        }
        let entry = |(index, case): (usize, &Value)| {
            entry(case, index, cases.len(), context).map_err(|error| error.within(&format!("cases[{index}]")))
        };
        let entries = cases.iter().enumerate().map(entry).collect::<Result<Vec<_>>>()?;
        let only = if let [Value::Record(case)] = cases { case.text("name") } else { None };
        let name = file_name(head.project.as_deref(), only);
        Ok(Report { format, name, entries, options: report_options(context.lang, live, head), units: context.units })
    }

    pub fn write(&self) -> Result<Vec<u8>> {
        if self.units == Units::Metric {
            return self.format.write(&self.entries, &self.options);
        }
        let entries = self.entries.iter().map(|entry| entry.clone().in_units(self.units));
        self.format.write(&entries.collect::<Vec<_>>(), &self.options)
    }

    /// `{"cases": [{"name", "result" or "error"}]}`.
    pub fn json(&self) -> Vec<u8> {
        let case = |entry: &Entry| match &entry.result {
            Ok(result) => json!({"name": entry.name, "result": result}),
            Err(error) => json!({"name": entry.name, "error": error.to_json(self.options.lang)}),
        };
        to_json(&json!({"cases": self.entries.iter().map(case).collect::<Vec<_>>()}))
    }
}

fn entry(case: &Value, index: usize, count: usize, context: &Context) -> Result<Entry> {
    context.budget.check_time()?;
    let (Some(method), Some(input)) =
        case.as_record().map_or((None, None), |case| (case.text("method"), case.record("input")))
    else {
        return Err(Error::new(Code::MissingField, t("A case needs its method and its input.")));
    };
    let calculation = vtcalc_catalog::find(method)
        .map_err(|error| Error::new(Code::InvalidValue, error.message.clone()).at("method"))?;
    let input = calculation.inputs.accept(input.clone()).map_err(|error| error.within("input"))?;
    let name = Field::text("name", t("Name"))
        .accept(case.as_record().and_then(|case| case.get("name")).cloned().unwrap_or(Value::Null))?;
    let name = name.as_text().map_or_else(|| format!("{} {}", t("Case").get(context.lang), index + 1), str::to_owned);
    // Among several cases, one without a solution is part of the report.
    let result = match calculation.calculate_accepted(&input, context) {
        Err(error) if count == 1 || error.code != Code::NoSolution => return Err(error.within("input")),
        result => result,
    };
    let mut entry = Entry::new(name, calculation, input, result);
    // What `run` prints keeps its doubts.
    let doubt = |doubt: &Record| {
        format!("{}: {}", doubt.text("cell").unwrap_or_default(), doubt.text("question").unwrap_or_default())
    };
    let doubts = case.as_record().into_iter().flat_map(|case| case.rows("doubts")).take(50).map(doubt);
    entry.doubts =
        doubts.map(|doubt| vtcalc_model::Message::join([doubt.chars().take(500).collect::<String>()], "")).collect();
    if count > vtcalc_report::DETAILED_CASES {
        entry.keep_summary();
    }
    Ok(entry)
}
