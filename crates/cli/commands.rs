//! `run`, `import` and `template`. Each works in-process or through a server, from the same JSON.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value as Json;
use vtcalc_import::{Answers, Labels, Options, Workbook};
use vtcalc_jobs::{Format, Listing, Run, bundle};
use vtcalc_model::limits::{JSON_BYTES, WORKBOOK_BYTES};
use vtcalc_model::{Context, say, t};

use crate::args::{self, Source, lang, tr};
use crate::client::Client;
use crate::output::{parse, strictly, target};
use crate::{Failure, Outcome, files, print, results};

/// From this many cases on, a run shows its progress.
const LONG_RUN: usize = 2_000;

/// A workbook's bytes, and how to read them.
struct Upload<'a> {
    bytes: Vec<u8>,
    labels: String,
    answers: String,
    method: Option<&'a str>,
}

impl<'a> Upload<'a> {
    fn of(source: &'a Source) -> Outcome<Upload<'a>> {
        Ok(Upload {
            bytes: files::read(&source.file, WORKBOOK_BYTES)?,
            labels: files::labels(source.labels.as_deref())?,
            answers: source
                .answers
                .as_deref()
                .map(|path| files::read(path, JSON_BYTES))
                .transpose()?
                .map(|bytes| vtcalc_import::decode(&bytes))
                .unwrap_or_default(),
            method: source.method.as_deref(),
        })
    }

    fn read(&self) -> Outcome<Workbook> {
        let mut labels = Labels::default();
        labels.extend(self.labels.as_bytes())?;
        Ok(vtcalc_import::read(
            &self.bytes,
            &Options {
                labels,
                answers: Answers::parse(&self.answers)?,
                method: vtcalc_jobs::line_method(self.method)?,
            },
        )?)
    }

    /// The JSON, and the file if one is wanted and any case could be calculated.
    fn send(
        &self,
        client: &Client,
        route: &str,
        query: &[(&str, &str)],
        logo: Option<Vec<u8>>,
        format: Option<Format>,
    ) -> Outcome<(Vec<u8>, Option<Vec<u8>>)> {
        let own = [
            ("labels", self.labels.as_str()),
            ("answers", self.answers.as_str()),
            ("method", self.method.unwrap_or_default()),
            ("with_logo", switch(logo.is_some())),
        ];
        let mut query: Vec<_> = own.iter().chain(query).copied().filter(|(_, value)| !value.is_empty()).collect();
        let packed =
            logo.map(|logo| bundle::pack([(bundle::WORKBOOK, &self.bytes[..]), (bundle::LOGO, &logo)])).transpose()?;
        let body = packed.as_ref().unwrap_or(&self.bytes);
        let (json, file) =
            format.map_or(Ok((None, None)), |format| client.post_for_both(route, &query, body, format))?;
        query.push(("format", "json"));
        Ok((json.map_or_else(|| client.post(route, &query, body), Ok)?, file))
    }
}

/// A flag as a query's value. An empty one is not sent.
fn switch(on: bool) -> &'static str {
    if on { "true" } else { "" }
}

fn spinner(message: &'static str) -> ProgressBar {
    let spinner = ProgressBar::new_spinner().with_message(message).with_finish(indicatif::ProgressFinish::AndClear);
    spinner.enable_steady_tick(std::time::Duration::from_millis(150));
    spinner
}

/// A bar on a terminal, and a line for each tenth in a log.
fn calculate_all(workbook: Workbook, listing: Listing, context: &Context) -> Outcome<Run> {
    let (total, done) = (workbook.cases.len(), AtomicUsize::new(0));
    let bar = if total >= LONG_RUN { ProgressBar::new(total as u64) } else { ProgressBar::hidden() };
    bar.set_style(
        ProgressStyle::with_template("{bar:40} {pos}/{len}").unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    let logged = total >= LONG_RUN && !std::io::stderr().is_terminal();
    let advance = || {
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if done.is_multiple_of(64) {
            bar.set_position(done as u64);
        }
        if logged && done * 10 / total > (done - 1) * 10 / total {
            print::note(&format!("{done}/{total}"));
        }
    };
    let run = Run::of(workbook, listing, context, &advance);
    bar.finish_and_clear();
    Ok(run?)
}

pub fn run(args: &args::Run) -> Outcome {
    let (source, sheets) = (&args.source, &args.sheets);
    let target = target(
        sheets.output.as_ref(),
        &[Some(&source.file), source.labels.as_deref(), source.answers.as_deref(), sheets.head.logo.as_deref()],
    )?;
    let (upload, head) = (Upload::of(source)?, sheets.head.read()?);
    let (json, file) = match Client::of(&args.remote)? {
        Some(client) => {
            let _waiting = spinner(tr("Waiting for the server"));
            client.check_takes(&sheets.head)?;
            let texts = sheets.head.texts();
            let switches = [("calibrate", args.calibrate), ("brief", !source.json), ("live", sheets.live)];
            let head = texts.iter().filter_map(|(name, value)| Some((name, value.as_text()?)));
            let query: Vec<_> = head.chain(switches.map(|(name, on)| (name, switch(on)))).collect();
            let (json, file) = upload.send(
                &client,
                "/v1/workbooks/run",
                &query,
                sheets.head.logo_file()?,
                target.map(|target| target.1),
            )?;
            (json, file.map(Outcome::Ok))
        }
        None => {
            let listing = match (source.json, target) {
                (true, _) => Listing::Whole,
                (false, None) => Listing::Brief,
                (false, Some(_)) => Listing::Failures,
            };
            let (workbook, context) = ((spinner(tr("Reading")), upload.read()?).1, args::context());
            let mut run = if args.calibrate {
                Run::calibration(workbook, &context)?
            } else {
                calculate_all(workbook, listing, &context)?
            };
            let (_writing, options) = (spinner(tr("Writing")), vtcalc_jobs::report_options(lang(), sheets.live, head));
            (run.json(), target.map(|(_, format)| Ok(run.report(format, &options)?)))
        }
    };
    let (outline, is_long) =
        (parse::<print::Outline>(&json)?, |outline: &print::Outline| outline.total() > vtcalc_report::DETAILED_CASES);
    if source.json {
        print::bytes(&json).and_then(|()| print::bytes(b"\n"))?;
    } else if !(target.is_some() && is_long(&outline)) {
        results::table(&parse::<print::Cases>(&json)?.cases, is_long(&outline))?;
    }
    outline.report();
    // Where every case failed there is no file, and the reasons have just been printed.
    if let (Some((path, _)), Some(file), true) = (target, file, outline.failed() < outline.total()) {
        sheets.formulas.deliver(path, file?)?;
    }
    if outline.failed() > 0 { Err(Failure::new("")) } else { strictly(sheets.strict && !outline.all_ok()) }
}

pub fn import(args: &args::Import) -> Outcome {
    let source = &args.source;
    let target =
        target(args.output.as_ref(), &[Some(&source.file), source.labels.as_deref(), source.answers.as_deref()])?;
    if target.is_some_and(|(_, format)| format != Format::Xlsx) {
        return Err(Failure::usage(t("The template is an .xlsx. For a PDF, use “vtcalc run”.")));
    }
    let upload = Upload::of(source)?;
    let (json, file) = match Client::of(&args.remote)? {
        Some(client) => {
            let (json, file) =
                upload.send(&client, "/v1/workbooks/import", &[], None, target.map(|target| target.1))?;
            (json, file.map(Outcome::Ok))
        }
        None => {
            let workbook = upload.read()?;
            (
                vtcalc_jobs::reading(&workbook, &args::context()),
                target.map(|_| Ok(vtcalc_jobs::conversion(workbook, Default::default(), &args::context())?)),
            )
        }
    };
    if source.json {
        print::bytes(&json).and_then(|()| print::bytes(b"\n"))?;
    } else {
        parse::<print::Cases>(&json)?
            .cases
            .iter()
            .try_for_each(|case| print::reading(&parse::<Json>(case.get().as_bytes())?))?;
    }
    let outline = parse::<print::Outline>(&json)?;
    outline.report();
    if let (Some((path, _)), Some(file), true) = (target, file, outline.has_method()) {
        args.formulas.deliver(path, file?)?;
    }
    if outline.failed() > 0 { Err(Failure::new("")) } else { Ok(()) }
}

pub fn template(args: &args::Template) -> Outcome {
    let name = vtcalc_report::templates::find(&args.name)?;
    let path = args.output.clone().unwrap_or_else(|| name.into());
    if path.exists() {
        let path = path.display().to_string();
        return Err(Failure::new(say!("{path} exists, and may hold your work. Choose another name with -o.", path)));
    }
    args.formulas.deliver(&path, vtcalc_report::templates::get(name)?)
}
