//! The steps that set up the native add-in for one user.
//!
//! On starting, Excel loads what the values `OPEN`, `OPEN1`, `OPEN2` … of its options name, up to the first gap.

use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::Command;

use vtcalc_addin::excel::NATIVE_FILES;
use vtcalc_addin::workbook::Target;
use vtcalc_model::{Message, say, t};

use super::registry;
use super::step::{Change, Step, own, text};
use crate::args::{Bits, tr};
use crate::{Failure, Outcome};

/// Excel 2010, 2013, and all since 2016.
const VERSIONS: [&str; 3] = ["14", "15", "16"];

fn key(version: &str, below: &str) -> String {
    format!(r"SOFTWARE\Microsoft\Office\{version}.0\Excel\{below}")
}

pub fn is_installed() -> bool {
    NATIVE_FILES.iter().any(|name| own(name).exists())
}

/// The add-in that this user's workbooks are written for.
pub fn usual_target() -> Target {
    if is_installed() { Target::Native } else { Target::Office }
}

fn beside_program(name: &str) -> PathBuf {
    std::env::current_exe().unwrap_or_default().with_file_name(name)
}

/// From the processor that the header of a Windows program names. Excel for ARM loads 64-bit add-ins.
fn bits_of(program: &Path) -> Option<Bits> {
    let mut file = std::fs::File::open(program).ok()?;
    let mut four_at = |place: u32| {
        let mut bytes = [0; 4];
        file.seek(SeekFrom::Start(place.into())).and_then(|_| file.read_exact(&mut bytes)).ok().map(|()| bytes)
    };
    let header = u32::from_le_bytes(four_at(0x3c)?);
    four_at(header).filter(|signature| signature == b"PE\0\0")?;
    Some(if four_at(header.checked_add(4)?)?.starts_with(&[0x4c, 0x01]) { Bits::B32 } else { Bits::B64 })
}

/// Each installed Excel's version and bits.
fn installed_excels() -> Vec<(&'static str, Bits)> {
    let default = registry::of_machine(r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "");
    let find = |version: &'static str| {
        let roots = registry::of_machine(&key(version, "InstallRoot"), "Path");
        let is_of_version = |path: &&String| path.to_lowercase().contains(&format!(r"\office{version}\"));
        let mut programs = (roots.iter().map(|root| Path::new(root).join("EXCEL.EXE")))
            .chain(default.iter().filter(is_of_version).map(|path| path.trim_matches('"').into()));
        Some((version, programs.find_map(|program| bits_of(&program))?))
    };
    VERSIONS.into_iter().filter_map(find).collect()
}

/// Excel writes its list of add-ins when it ends, and keeps the loaded file locked.
pub fn require_excel_closed() -> Outcome {
    let user = format!("USERNAME eq {}", std::env::var("USERNAME").unwrap_or_default());
    let listed = Command::new("tasklist").args(["/FI", "IMAGENAME eq EXCEL.EXE", "/FI", &user]).output();
    if listed.is_ok_and(|listed| String::from_utf8_lossy(&listed.stdout).to_uppercase().contains("EXCEL.EXE")) {
        return Err(Failure::new(t("Excel is running. Close it, and then try again.")));
    }
    Ok(())
}

pub fn install(given: Option<Bits>) -> Outcome<Vec<Step>> {
    let mut excels = installed_excels();
    if excels.is_empty() {
        let unknown = t(
            "No Excel of 2010 or later was found. If there is one, look under File, Account, About Excel, and add --bits 32 or --bits 64.",
        );
        excels.push(("16", given.ok_or_else(|| Failure::new(unknown))?));
    }
    let mut steps = vec![];
    for (version, found) in excels {
        let name = NATIVE_FILES[usize::from(given.unwrap_or(found) == Bits::B64)];
        let options = key(version, "Options");
        steps.push(Step::Copy(beside_program(name), own(name)));
        steps.extend(listing(&options, &registry::values(&options), Some(format!("/R \"{}\"", text(&own(name))))));
    }
    Ok(steps)
}

/// Refuses steps that would copy a file which is not there.
pub fn require_files(steps: &[Step]) -> Outcome {
    match steps.iter().find(|step| matches!(step, Step::Copy(from, _) if !from.exists())) {
        Some(Step::Copy(from, _)) => Err(Failure::new(say!(
            "{path} is missing. Unpack the whole archive for Windows, and run the program from there.",
            path = text(from)
        ))),
        _ => Ok(()),
    }
}

pub fn uninstall() -> Vec<Step> {
    let mut steps = vec![];
    for version in VERSIONS {
        let (options, unticked) = (key(version, "Options"), key(version, "Add-in Manager"));
        steps.extend(listing(&options, &registry::values(&options), None));
        let ours = registry::values(&unticked).into_iter().filter(|(name, _)| is_ours(name));
        steps.extend(ours.map(|(name, _)| Step::Value { key: unticked.clone(), name, change: Change::Remove }));
    }
    steps.extend(NATIVE_FILES.map(own).into_iter().filter(|path| path.exists()).map(Step::Remove));
    steps
}

/// Whether a path, or an `OPEN` value such as `/R "C:\…\vtcalc64.xll"`, names our add-in, wherever it lies.
fn is_ours(entry: &str) -> bool {
    let file = entry.trim_end_matches(['"', ' ']).rsplit(['\\', '/', '"']).next().unwrap_or_default();
    NATIVE_FILES.iter().any(|name| file.eq_ignore_ascii_case(name))
}

/// The steps after which Excel's list holds the other add-ins in their order, and then `ours`, without a gap. Each
/// entry is written to its new place before its old one is reused, so none is lost if a step fails.
fn listing(key: &str, values: &[(String, String)], ours: Option<String>) -> Vec<Step> {
    let name = |place: usize| if place == 0 { "OPEN".into() } else { format!("OPEN{place}") };
    let place_of = |(found, entry): &(String, String)| {
        let place = found.get("OPEN".len()..)?.parse().unwrap_or(0);
        found.eq_ignore_ascii_case(&name(place)).then(|| (place, is_ours(entry)))
    };
    let mut listed: Vec<(usize, bool)> = values.iter().filter_map(place_of).collect();
    if ours.is_none() && !listed.iter().any(|entry| entry.1) {
        return vec![];
    }
    listed.sort_unstable();
    let others: Vec<usize> = listed.iter().filter(|entry| !entry.1).map(|entry| entry.0).collect();
    let length = others.len() + usize::from(ours.is_some());
    let moves = others.iter().enumerate().filter(|(to, from)| to != *from);
    (moves.map(|(to, from)| (to, Change::CopyOf(name(*from)))))
        .chain(ours.map(|entry| (others.len(), Change::Set(entry))))
        .chain(listed.iter().filter(|entry| entry.0 >= length).map(|entry| (entry.0, Change::Remove)))
        .map(|(place, change)| Step::Value { key: key.into(), name: name(place), change })
        .collect()
}

pub fn next_steps() -> Message {
    say!(
        "\nStart Excel, and type =VT_HELP() in a cell. This workbook checks the installation:\n{path}",
        path = text(&beside_program("templates").join("native").join(tr("check-en.xlsx")))
    )
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    const OURS: &str = r#"/R "C:\Users\Jörg\vtcalc\vtcalc64.xll""#;

    fn changed(mut values: BTreeMap<String, String>, ours: Option<&str>) -> BTreeMap<String, String> {
        for step in listing("", &values.clone().into_iter().collect::<Vec<_>>(), ours.map(String::from)) {
            match step {
                Step::Value { name, change: Change::Set(text), .. } => values.insert(name, text),
                Step::Value { name, change: Change::CopyOf(from), .. } => values.insert(name, values[&from].clone()),
                Step::Value { name, .. } => values.remove(&name),
                _ => None,
            };
        }
        values
    }

    /// Invariant, over every list of six places that are each empty, another's or an older one of ours.
    #[test]
    fn other_addins_keep_their_order_and_no_gap_is_left() {
        let options = |entries: Vec<Option<String>>| {
            let names = ["OPEN", "OPEN1", "OPEN2", "OPEN3", "OPEN4", "OPEN5", "OPEN6"];
            let listed = names.into_iter().zip(entries).filter_map(|(name, entry)| Some((name.into(), entry?)));
            listed.chain([("OpenDir".into(), "C:".into()), ("Pos".into(), "1".into())]).collect::<BTreeMap<_, _>>()
        };
        for number in 0..3usize.pow(6) {
            let entry = |place: u32| match number / 3usize.pow(place) % 3 {
                0 => None,
                1 => Some(format!(r#"/R "C:\{place}\not-vtcalc64.xll""#)),
                _ => Some(r#"/R "D:\old\VTCALC32.XLL""#.to_owned()),
            };
            let before: Vec<_> = (0..6).map(entry).collect();
            let others: Vec<_> =
                before.iter().flatten().filter(|entry| entry.contains("not-")).cloned().map(Some).collect();
            let installed = changed(options(before), Some(OURS));
            assert_eq!(installed, options([others.clone(), vec![Some(OURS.into())]].concat()));
            assert_eq!(changed(installed.clone(), Some(OURS)), installed);
            assert_eq!(changed(installed, None), options(others));
        }
    }
}
