//! From the cases of a workbook to their results, as JSON and as report entries.

use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;
use serde_json::{Value as Json, json};
use vtcalc_import::{Case, Comparison, Doubt, Workbook};
use vtcalc_model::calculation::Detail;
use vtcalc_model::{Calculation, Code, Context, Error, Lang, Record, Result, record, say, t, verdict};
use vtcalc_report::{Entry, Form, Options};

use crate::format::Format;
use crate::json::to_json;

/// The conveying method that a caller chose for cases that name none.
pub fn line_method(name: Option<&str>) -> Result<Option<&'static Calculation>> {
    vtcalc_catalog::method_field()
        .accept(name.map(str::to_owned).into())?
        .as_text()
        .map(vtcalc_catalog::find)
        .transpose()
}

/// Which cases the JSON of a run lists. A short run always lists all of them whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Whole,
    /// Only the results that a summary shows.
    Brief,
    Failures,
}

pub struct Run {
    pub entries: Vec<Entry>,
    /// Each listed case as JSON. A long run's whole results would take several times as much memory.
    pub(crate) listed: Vec<Box<[u8]>>,
    skipped: Vec<String>,
    incomplete: usize,
}

/// How many cases have cells that were left out, or a doubt.
fn incomplete(workbook: &Workbook) -> usize {
    workbook.cases.iter().filter(|case| !case.not_understood.is_empty() || !case.questions.open.is_empty()).count()
}

#[derive(Serialize)]
struct Listed<'a> {
    name: &'a str,
    method: Option<&'static str>,
    input: &'a Record,
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<&'a Record>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Json>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comparison: Option<Json>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    doubts: Vec<Json>,
}

impl Run {
    /// Calculates every case. `advance` is called once for each.
    pub fn of(workbook: Workbook, listing: Listing, context: &Context, advance: &(dyn Fn() + Sync)) -> Result<Run> {
        Run::keeping(workbook, listing, Form::Values, context, advance)
    }

    /// For a template it keeps what was read of a case that was refused.
    pub(crate) fn keeping(
        workbook: Workbook,
        listing: Listing,
        form: Form,
        context: &Context,
        advance: &(dyn Fn() + Sync),
    ) -> Result<Run> {
        let in_part = form == Form::Template;
        let (is_long, incomplete) = (workbook.cases.len() > form.detailed_cases(), incomplete(&workbook));
        let context = Context {
            detail: if is_long && listing != Listing::Whole { Detail::Verdict } else { Detail::Full },
            ..*context
        };
        let run = |case: Case| {
            context.budget.check_time()?;
            let result = case.calculate(&context).map_err(|error| error.in_units(context.units));
            let comparison = result.as_ref().map(|result| case.compare(result, &context)).unwrap_or_default();
            let doubts = case.questions.open.clone();
            let (method, mut entry) =
                (case.calculation.map(|calculation| calculation.id), entry(case, result, &comparison, in_part));
            entry.notes = entry.notes.into_iter().map(|note| note.in_units(context.units)).collect();
            let list = |entry: &Entry| list(entry, method, &comparison, &doubts, context.lang);
            let whole = (!is_long || listing == Listing::Whole).then(|| list(&entry));
            if is_long {
                entry.keep_summary();
            }
            advance();
            let listed = whole.or_else(|| (listing == Listing::Brief || entry.result.is_err()).then(|| list(&entry)));
            Ok((listed, entry.in_units(context.units)))
        };
        let (listed, entries): (Vec<Option<Box<[u8]>>>, _) =
            workbook.cases.into_par_iter().with_max_len(256).map(run).collect::<Result<_>>()?;
        Ok(Run { entries, listed: listed.into_iter().flatten().collect(), skipped: workbook.skipped, incomplete })
    }

    /// Takes the cases as measured runs, and fits their method to them.
    pub fn calibration(workbook: Workbook, context: &Context) -> Result<Run> {
        let method = workbook.cases.first().and_then(|case| case.calculation).map(|calculation| calculation.id);
        let run = |case: &Case| {
            let named = |error: Error| error.prefixed(&case.name);
            case.error.clone().map_or(Ok(()), Err)?;
            if case.calculation.map(|calculation| calculation.id) != method {
                return Err(named(
                    Error::new(Code::ConflictingFields, t("All runs must have the same method.")).at("method"),
                ));
            }
            let missing = t("The run has no “Measured pressure loss”. Add that column.");
            let measured = case
                .measured_total_bar
                .ok_or_else(|| named(Error::new(Code::MissingField, missing).at("measured_total_bar")))?;
            Ok(record! {"name" => case.name.clone(), "case" => case.input.clone(), "measured_total_bar" => measured})
        };
        let runs = workbook.cases.iter().map(run).collect::<Result<Vec<_>>>()?;
        let calculation = vtcalc_catalog::find("calibrate")?;
        let input = calculation.inputs.accept(record! {"method" => method, "runs" => runs})?;
        let result = calculation.calculate_accepted(&input, context)?;
        let notes = workbook.cases.iter().flat_map(Case::notes).take(20).collect();
        let mut doubts: Vec<_> = workbook.cases.iter().flat_map(|case| case.questions.open.clone()).collect();
        doubts.sort_by(|a, b| a.id.cmp(&b.id));
        doubts.dedup_by(|a, b| a.id == b.id);
        let entry = Entry {
            notes,
            doubts: doubts.iter().map(|doubt| doubt.describe()).collect(),
            ..Entry::new(t("Calibration").get(context.lang).into(), calculation, input, Ok(result))
        };
        Ok(Run {
            listed: vec![list(&entry, Some(calculation.id), &Comparison::default(), &doubts, context.lang)],
            entries: vec![entry.in_units(context.units)],
            incomplete: incomplete(&workbook),
            skipped: workbook.skipped,
        })
    }

    /// The result sheets. Where every case failed there are none, and the first reason stands for all.
    pub fn report(&self, format: Format, options: &Options) -> Result<Vec<u8>> {
        match self.entries.first().map(|first| &first.result) {
            Some(Err(error)) if self.entries.iter().all(|entry| entry.result.is_err()) => Err(error.clone()),
            _ => format.write(&self.entries, options),
        }
    }

    /// `{"cases": […], "skipped": […], "counts": {…}}`.
    pub fn json(&mut self) -> Vec<u8> {
        // A case with a doubt counts as one with a warning, whatever its result says.
        let (doubtful, sure): (Vec<&Entry>, Vec<&Entry>) =
            self.entries.iter().filter(|entry| entry.result.is_ok()).partition(|entry| !entry.doubts.is_empty());
        let results = || sure.iter().filter_map(|entry| entry.result.as_ref().ok());
        let count = |status| results().filter(|result| result.text("status") == Some(status)).count();
        let with_cautions = results().filter(|result| verdict::headline(result).key == verdict::CAUTION.key).count();
        let counts = json!({"ok": count("ok"), "warning": count("warning") + doubtful.len(), "not_permitted": count("not_permitted"),
            "failed": self.entries.len() - sure.len() - doubtful.len(), "incomplete": self.incomplete, "with_cautions": with_cautions, "doubtful": doubtful.len()});
        let mut json = Vec::with_capacity(200 + self.listed.iter().map(|case| case.len() + 1).sum::<usize>());
        json.extend_from_slice(b"{\"cases\":[");
        for case in self.listed.drain(..) {
            json.extend_from_slice(&case);
            json.push(b',');
        }
        json.pop_if(|last| *last == b',');
        json.extend_from_slice(format!("],\"skipped\":{},\"counts\":{counts}}}", json!(self.skipped)).as_bytes());
        json
    }
}

fn entry(case: Case, result: Result<Record>, comparison: &Comparison, in_part: bool) -> Entry {
    let is_read = case.error.is_none() || in_part;
    // Without it, the part that was read could pass for the whole.
    let refusal = case
        .error
        .iter()
        .filter(|_| in_part)
        .map(|error| say!("The old sheet was read in part. {error}", error = error.message));
    Entry {
        doubts: refusal.chain(case.questions.open.iter().map(|doubt| doubt.describe())).collect(),
        notes: case.notes(),
        name: case.name,
        project: case.project,
        calculation: case.calculation.filter(|_| is_read),
        input: if is_read { case.input } else { Record::new() },
        result,
        old: comparison.differences.iter().map(|difference| (difference.field, difference.old)).collect(),
        reason: comparison.reason,
        measured_total_bar: case.measured_total_bar,
    }
}

fn list(
    entry: &Entry,
    method: Option<&'static str>,
    comparison: &Comparison,
    doubts: &[Arc<Doubt>],
    lang: Lang,
) -> Box<[u8]> {
    let difference = |d: &vtcalc_import::Difference| json!({"field": d.field.name, "old": d.old, "new": d.new, "difference_percent": d.percent()});
    let compared = || json!({"values": comparison.differences.iter().map(difference).collect::<Json>(), "reason": comparison.reason.map(|reason| reason.get(lang))});
    let listed = Listed {
        name: &entry.name,
        method,
        input: &entry.input,
        result: entry.result.as_ref().ok(),
        error: entry.result.as_ref().err().map(|error| error.to_json(lang)),
        comparison: (!comparison.differences.is_empty()).then(compared),
        notes: entry.notes.iter().map(|note| note.text(lang)).collect(),
        doubts: doubts.iter().map(|doubt| doubt.to_json(lang)).collect(),
    };
    to_json(&listed).as_slice().into()
}
