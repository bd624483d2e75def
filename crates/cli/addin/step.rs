//! The steps of a set-up, as data: a dry run shows the very steps that a real one takes.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::Command;

use vtcalc_model::limits::MB;
use vtcalc_model::{Message, say};
use vtcalc_server::certificate;

use super::registry;
use crate::args::{lang, tr};
use crate::{Failure, Outcome, files, print};

pub enum Step {
    /// Makes the certificate if there is none, and writes it here without its key. If that replaces an older one, the
    /// command first ends the trust in it: two of one name could not be removed by that name later.
    Certificate(PathBuf, Option<Vec<String>>),
    /// A command that runs only if the user agrees.
    Trust(Vec<String>),
    Run(Vec<String>),
    /// A command that may fail.
    Undo(Vec<String>),
    Write(PathBuf, String),
    /// Copies the content alone, and so leaves behind Windows' mark of a download.
    Copy(PathBuf, PathBuf),
    Remove(PathBuf),
    /// Changes a value under one of this user's keys in the registry.
    Value {
        key: String,
        name: String,
        change: Change,
    },
}

pub enum Change {
    Set(String),
    CopyOf(String),
    Remove,
}

pub fn text(path: &Path) -> String {
    path.display().to_string()
}

pub fn command(words: &[&str]) -> Vec<String> {
    words.iter().map(|word| (*word).to_owned()).collect()
}

/// A file in this user's folder. Excel and the system read these paths from other folders, so they are absolute.
pub fn own(name: &str) -> PathBuf {
    let path = files::home().join(name);
    std::path::absolute(&path).unwrap_or(path)
}

impl Step {
    fn describe(&self) -> Message {
        let line = |command: &[String]| {
            command
                .iter()
                .map(|word| if word.contains(' ') { format!("\"{word}\"") } else { word.clone() })
                .collect::<Vec<_>>()
                .join(" ")
        };
        match self {
            Step::Certificate(path, _) => {
                say!("Make a certificate for localhost, in place of any that has run out: {path}", path = text(path))
            }
            Step::Trust(command) => {
                say!("Trust it, after asking: {line}", line = line(command))
            }
            Step::Run(command) | Step::Undo(command) => say!("Run: {line}", line = line(command)),
            Step::Write(path, _) => say!("Write {path}", path = text(path)),
            Step::Copy(from, to) => {
                say!("Copy {from} to {to}", from = text(from), to = text(to))
            }
            Step::Remove(path) => say!("Remove {path}", path = text(path)),
            Step::Value { key, name, change } => {
                let value = format!(r"HKCU\{key}\{name}");
                match change {
                    Change::Set(to) => say!("Set {value} to {to}", value, to = to.clone()),
                    Change::CopyOf(from) => {
                        say!("Move {from} up to {value}", value, from = from.clone())
                    }
                    Change::Remove => say!("Remove {value}", value),
                }
            }
        }
    }

    fn take(&self, trusted: bool) -> Outcome {
        let failed = |cause: std::io::Error| Failure::new(cause.to_string());
        let write = |path: &Path, bytes: &[u8]| {
            path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(failed)?;
            files::write(path, bytes)
        };
        match self {
            Step::Certificate(path, distrust) => {
                let (pem, _) = certificate::load_or_create(&files::home()).map_err(failed)?;
                let public = certificate::public_part(&pem);
                if let Some(distrust) = distrust
                    && std::fs::read_to_string(path).is_ok_and(|older| older != public)
                {
                    drop(execute(distrust));
                }
                write(path, public.as_bytes())?
            }
            Step::Write(path, text) => write(path, text.as_bytes())?,
            Step::Copy(from, to) => write(to, &files::read(from, 200 * MB)?)?,
            Step::Remove(path) if path.exists() => std::fs::remove_file(path).map_err(failed)?,
            Step::Remove(_) => {}
            Step::Trust(command) if trusted || agrees() => execute(command)?,
            Step::Trust(_) => print::note(tr(
                "  Not trusted. Excel will refuse the add-in until you run this again and agree, or give --yes.",
            )),
            Step::Run(command) => execute(command)?,
            // What it removes may never have been there.
            Step::Undo(command) => drop(execute(command)),
            Step::Value { key, name, change } => match change {
                Change::Set(text) => registry::set(key, name, text),
                Change::CopyOf(from) => registry::copy(key, from, name),
                Change::Remove => registry::remove(key, name),
            }
            .map_err(failed)?,
        }
        Ok(())
    }
}

pub fn carry_out(steps: &[Step], dry_run: bool, trusted: bool) -> Outcome {
    if dry_run {
        print::line(tr("Nothing is changed. These would be the steps:"))?;
    }
    steps.iter().try_for_each(|step| {
        print::line(&format!("- {}", step.describe().text(lang())))?;
        if dry_run { Ok(()) } else { step.take(trusted) }
    })
}

fn agrees() -> bool {
    print::note(tr(
        "  Excel needs this certificate. It is valid for localhost alone, and can sign nothing else. Trust it? [y/N]",
    ));
    let mut answer = String::new();
    std::io::stdin().is_terminal()
        && std::io::stdin().read_line(&mut answer).is_ok()
        && ["y", "yes", "j", "ja"].contains(&answer.trim().to_lowercase().as_str())
}

fn execute(command: &[String]) -> Outcome {
    let cause = match Command::new(&command[0]).args(&command[1..]).output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned(),
        Err(error) => error.to_string(),
    };
    Err(Failure::new(say!(
        "{program} failed: {cause}\nIf your company forbids this step, give your IT the file from “vtcalc addin manifest”.",
        program = command[0],
        cause
    )))
}
