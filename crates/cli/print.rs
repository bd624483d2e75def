//! What the program prints: results on standard output, and messages on standard error.

use std::io::{ErrorKind, Write};

use serde::Deserialize;
use serde_json::Value as Json;
use serde_json::value::RawValue;
use vtcalc_model::say;
use vtcalc_model::verdict::CHECK_THE_READING;

use crate::args::{lang, tr};
use crate::{Failure, Outcome};

/// Of a long run's failures, this many are printed.
const SHOWN_FAILURES: usize = 50;

/// A reader that has had enough, such as `head`, is no error.
pub fn bytes(bytes: &[u8]) -> Outcome {
    std::io::stdout().write_all(bytes).or_else(|error| {
        if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(Failure::new(error.to_string())) }
    })
}

/// A file's text must not steer the terminal.
fn harmless(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect()
}

pub fn line(text: &str) -> Outcome {
    bytes((harmless(text) + "\n").as_bytes())
}

pub fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", harmless(text));
}

pub fn json(value: &impl serde::Serialize) -> Outcome {
    bytes((serde_json::to_string_pretty(value).unwrap_or_default() + "\n").as_bytes())
}

/// Aligned columns. Those marked in `right` hold numbers.
pub fn table(indent: &str, right: &[bool], rows: &[Vec<String>]) -> Outcome {
    let widths: Vec<usize> = (0..right.len())
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60))
        .collect();
    let cell = |(column, text): (usize, &String)| {
        if right[column] { format!("{text:>0$}", widths[column]) } else { format!("{text:0$}", widths[column]) }
    };
    let lines: Vec<String> = rows
        .iter()
        .map(|row| {
            format!(
                "{indent}{}",
                row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").replace('\n', " ").trim_end()
            )
        })
        .collect();
    if lines.is_empty() { Ok(()) } else { line(&lines.join("\n")) }
}

#[derive(Deserialize)]
pub struct Cases<'a> {
    #[serde(borrow)]
    pub cases: Vec<&'a RawValue>,
}

/// What the JSON of a run or an import says about the whole.
#[derive(Deserialize)]
pub struct Outline {
    cases: Vec<CaseOutline>,
    skipped: Vec<String>,
    counts: Option<Counts>,
}

#[derive(Deserialize)]
struct CaseOutline {
    name: String,
    method: Option<String>,
    error: Option<Json>,
}

#[derive(Deserialize)]
struct Counts {
    ok: usize,
    warning: usize,
    not_permitted: usize,
    failed: usize,
    incomplete: usize,
    /// Of those with a warning. A server of release 0.1 does not count them.
    #[serde(default)]
    with_cautions: usize,
    #[serde(default)]
    doubtful: usize,
}

impl Outline {
    pub fn total(&self) -> usize {
        self.counts
            .as_ref()
            .map_or(self.cases.len(), |counts| counts.ok + counts.warning + counts.not_permitted + counts.failed)
    }

    pub fn failed(&self) -> usize {
        self.cases.iter().filter(|case| case.error.is_some()).count()
    }

    /// Whether anything was read that could be converted.
    pub fn has_method(&self) -> bool {
        self.cases.iter().any(|case| case.method.is_some())
    }

    pub fn all_ok(&self) -> bool {
        self.counts.as_ref().is_some_and(|counts| counts.ok == self.total() && counts.incomplete == 0)
    }

    pub fn report(&self) {
        for name in &self.skipped {
            note(&say!("Skipped sheet “{name}”: it holds no case.", name).text(lang()));
        }
        for (name, error) in
            self.cases.iter().filter_map(|case| Some((&case.name, case.error.as_ref()?))).take(SHOWN_FAILURES)
        {
            let message = text(&error["message"]);
            note(&if message.starts_with(name.as_str()) || self.total() == 1 {
                format!("vtcalc: {message}")
            } else {
                format!("vtcalc: {name}: {message}")
            });
        }
        if let Some(Counts { ok, warning, not_permitted, failed, with_cautions, doubtful, .. }) =
            self.counts.as_ref().filter(|_| self.total() > 1)
        {
            let counts = say!(
                "{total} cases: {ok} ok, {with_cautions} pass with cautions, {warning} with warnings, {not_permitted} not permitted, {failed} not calculated.",
                total = self.total(),
                ok,
                with_cautions,
                warning = warning.saturating_sub(with_cautions + doubtful),
                not_permitted,
                failed
            );
            note(&counts.text(lang()));
        }
        if let Some(counts) = self.counts.as_ref().filter(|counts| counts.doubtful > 0) {
            let doubtful = say!(
                "Check the reading: {n} of {total} have no verdict. Answer the questions on the web page, and give its answers with --answers.",
                n = counts.doubtful,
                total = self.total()
            );
            note(&doubtful.text(lang()));
        }
        if let Some(counts) =
            self.counts.as_ref().filter(|counts| self.total() > 1 && counts.incomplete > counts.doubtful)
        {
            let incomplete = say!(
                "Cases with cells that were not understood and left out: {n}. “vtcalc import” lists those cells.",
                n = counts.incomplete - counts.doubtful
            );
            note(&incomplete.text(lang()));
        }
    }
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

pub fn items(json: &Json) -> impl Iterator<Item = &Json> {
    json.as_array().into_iter().flatten()
}

/// A doubt, with the choice that was assumed.
pub fn doubt(doubt: &Json) -> String {
    let assumed =
        items(&doubt["choices"]).find(|choice| choice["key"] == doubt["assumed"] && doubt["choices"][1].is_object());
    let assumed = assumed.map(|choice| format!(" {}: {}.", tr("Assumed"), text(&choice["label"])));
    let place = format!("{}!{}", text(&doubt["sheet"]), text(&doubt["cell"]));
    format!(
        "{}, {}: {}{}",
        CHECK_THE_READING.get(lang()),
        place.trim_start_matches('!'),
        text(&doubt["question"]),
        assumed.unwrap_or_default()
    )
}

/// Each value with its cell, each default, and each thing not understood.
pub fn reading(case: &Json) -> Outcome {
    line(&format!("{} ({})", text(&case["name"]), case["method"].as_str().unwrap_or("?")))?;
    let row = |place: &str, entry: &Json| {
        [place, text(&entry["field"]), text(&entry["label"]), text(&entry["text"]), text(&entry["unit"])]
            .map(String::from)
            .to_vec()
    };
    let read = items(&case["values"])
        .map(|entry| row(format!("{}!{}", text(&entry["sheet"]), text(&entry["cell"])).trim_start_matches('!'), entry));
    let defaults = items(&case["defaults"]).map(|entry| row(tr("default"), entry));
    table("  ", &[false, false, false, true, false], &read.chain(defaults).collect::<Vec<_>>())?;
    for assumption in items(&case["assumptions"]) {
        line(&format!("  {}: {}", tr("assumed"), text(assumption)))?;
    }
    for unread in items(&case["not_understood"]) {
        line(&format!(
            "  {}: {} “{}”: {}",
            tr("not understood"),
            text(&unread["cell"]),
            text(&unread["label"]),
            text(&unread["value"])
        ))?;
    }
    for open in items(&case["doubts"]) {
        let keys: Vec<&str> = items(&open["choices"]).map(|choice| text(&choice["key"])).collect();
        line(&format!("  {}\n    {}: {}", doubt(open), text(&open["id"]), keys.join(" | ")))?;
    }
    line("")
}
