//! Holds each translator's file under `locales/` against the texts of the program and its page.
//!
//! With `VTCALC_BLESS=1` it first brings the files up to date: it adds new texts for translating, and drops unused ones.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use polib::catalog::Catalog;
use polib::message::Message as Entry;
use vtcalc_model::Lang;
use vtcalc_physics::{air_pipe, materials};

use crate::program::project_file;

/// In the order in which a translator reads them.
const FOLDERS: [&str; 11] = [
    "crates/catalog/src",
    "crates/model/src",
    "crates/sheet/src",
    "crates/report/src",
    "crates/import/src",
    "crates/jobs/src",
    "crates/server/src",
    "crates/cli",
    "addin/src",
    "addin/native/src",
    "addin/web",
];

/// The context, and the English.
type Key = (String, String);

/// Each text once, with the files that have it.
#[derive(Default)]
struct Texts(Vec<(Key, Vec<String>)>, HashMap<Key, usize>);

impl Texts {
    fn add(&mut self, key: Key, file: &str) {
        let index = *self.1.entry(key.clone()).or_insert(self.0.len());
        if index == self.0.len() {
            self.0.push((key, vec![]));
        }
        let files = &mut self.0[index].1;
        files.extend((!files.iter().any(|known| known == file)).then(|| file.to_owned()));
    }

    fn read(&mut self, path: &str) {
        if project_file(path).is_dir() {
            let names = project_file(path).read_dir().unwrap().map(|entry| entry.unwrap().file_name());
            let names: BTreeSet<_> = names.map(|name| name.into_string().unwrap()).collect();
            names.iter().for_each(|name| self.read(&format!("{path}/{name}")));
        } else if path.ends_with(".rs") || path.ends_with(".js") {
            let source = std::fs::read_to_string(project_file(path)).unwrap();
            texts_in(&source).into_iter().for_each(|key| self.add(key, path));
        }
    }
}

/// The string literal that opens a text, and what follows it.
fn literal(source: &str) -> Option<(String, &str)> {
    let source = source.trim_start_matches([' ', '\n', ',']);
    let (mark, mut text) = (source.chars().next().filter(|c| ['"', '\''].contains(c))?, String::new());
    let mut rest = source[1..].chars();
    loop {
        match rest.next()? {
            '\\' => match rest.next()? {
                '\n' => rest = rest.as_str().trim_start().chars(),
                'n' => text.push('\n'),
                c @ ('"' | '\'' | '\\') => text.push(c),
                c => panic!("write the character itself in place of \\{c} after “{text}”"),
            },
            c if c == mark => return Some((text, rest.as_str())),
            c => text.push(c),
        }
    }
}

fn texts_in(source: &str) -> Vec<Key> {
    let is_code = |line: &&str| !["//", "/*", "* "].iter().any(|mark| line.trim_start().starts_with(mark));
    let source = source.lines().filter(is_code).collect::<Vec<_>>().join("\n");
    let text = |(at, _): (usize, &str)| {
        let name = source[..at].rsplit(|c: char| !c.is_alphanumeric() && !"_!.".contains(c)).next()?;
        let arguments =
            Some(&source[at + 1..]).filter(|_| ["t", "tr", "say!", "tIn"].contains(&name.trim_start_matches("...")))?;
        let Some((first, rest)) = literal(arguments) else {
            let is_definition = ["english", "$english", "@value"].iter().any(|name| arguments.starts_with(name));
            assert!(is_definition, "{name} takes a literal: {}", arguments.lines().next()?);
            return None;
        };
        if name == "tIn" {
            return Some((first, literal(rest)?.0));
        }
        let after = rest.trim_start_matches([',', ' ', '\n']).strip_prefix(')').map(str::trim_start);
        let context = after.and_then(|after| literal(after.strip_prefix(".meaning(")?));
        Some((context.map(|context| context.0).unwrap_or_default(), first))
    };
    source.match_indices('(').filter_map(text).collect()
}

fn all_texts() -> Texts {
    let mut texts = Texts::default();
    FOLDERS.into_iter().for_each(|folder| texts.read(folder));
    let solids = materials::library().iter().map(|solid| solid.name.as_str());
    for name in solids.chain(materials::HEAT_CAPACITIES.map(|entry| entry.0)) {
        texts.add(("solid".into(), name.into()), "crates/physics/src/materials.rs");
    }
    for wall in air_pipe::walls() {
        texts.add(("wall".into(), wall.name.clone()), "crates/physics/src/air_pipe.rs");
    }
    texts
}

fn placeholders(text: &str) -> BTreeSet<&str> {
    let inside = text.split('{').skip(1).map(|rest| rest.split_once('}').map_or(rest, |parts| parts.0));
    // The braces of an example of JSON hold no name.
    inside.filter(|name| !name.starts_with('"')).collect()
}

fn faults(texts: &Texts, catalog: &Catalog) -> Vec<String> {
    let mut faults = vec![];
    for ((context, english), files) in &texts.0 {
        let entry = catalog.find_message(Some(context.as_str()).filter(|context| !context.is_empty()), english, None);
        let fault = match entry.filter(|entry| entry.is_translated() && !entry.is_fuzzy()) {
            None => "is not translated",
            Some(entry) if placeholders(entry.msgstr().unwrap()) != placeholders(english) => "has other placeholders",
            // The page gets its share by these.
            Some(entry) if entry.source() != files.join("\n") => "stands in other files now",
            Some(_) => continue,
        };
        faults.push(format!("“{english}” {fault}"));
    }
    let keys =
        catalog.messages().map(|entry| (entry.msgctxt().unwrap_or_default().to_owned(), entry.msgid().to_owned()));
    faults.extend(keys.filter(|key| !texts.1.contains_key(key)).map(|key| format!("“{}” is not used", key.1)));
    faults
}

fn bring_up_to_date(texts: &Texts, path: &Path) {
    let old = polib::po_file::parse(path).unwrap();
    let mut new = Catalog::new(old.metadata.clone());
    new.preheader.clone_from(&old.preheader);
    for ((context, english), files) in &texts.0 {
        let mut entry = Entry::build_singular();
        entry.with_msgctxt(context.clone()).with_msgid(english.clone()).with_source(files.join("\n"));
        if let Some(known) =
            old.find_message(Some(context.as_str()).filter(|context| !context.is_empty()), english, None)
        {
            entry.with_msgstr(known.msgstr().unwrap().into()).with_flags(known.flags().clone());
            entry.with_translator_comments(known.translator_comments().into());
        }
        new.append_or_update(entry.done());
    }
    polib::po_file::write_to_file(&new, path).unwrap();
}

#[test]
fn each_language_has_every_text_and_no_other() {
    let texts = all_texts();
    for lang in Lang::ALL.into_iter().filter(|lang| *lang != Lang::En) {
        let path = project_file(&format!("locales/{}.po", lang.code()));
        if std::env::var_os("VTCALC_BLESS").is_some() {
            bring_up_to_date(&texts, &path);
        }
        let faults = faults(&texts, &polib::po_file::parse(&path).unwrap());
        assert!(faults.is_empty(), "{}: VTCALC_BLESS=1 brings it up to date.\n{}", path.display(), faults.join("\n"));
    }
}

#[test]
fn a_missing_or_unused_entry_and_a_wrong_placeholder_are_found() {
    let source = r#"t("Kept").meaning("so"); say!("At {place}", place); tIn("menu", 'New'); at("no text"); // t("x")"#;
    let mut texts = Texts::default();
    texts_in(&source.replace("// ", "\n// ")).into_iter().for_each(|key| texts.add(key, "a.rs"));
    let mut catalog = Catalog::new(Default::default());
    for (context, english, german) in [("so", "Kept", "Bleibt"), ("", "At {place}", "Bei {ort}"), ("", "Old", "Alt")] {
        let mut entry = Entry::build_singular();
        entry.with_msgctxt(context.into()).with_msgid(english.into()).with_msgstr(german.into());
        catalog.append_or_update(entry.with_source("a.rs".into()).done());
    }
    assert_eq!(
        faults(&texts, &catalog),
        ["“At {place}” has other placeholders", "“New” is not translated", "“Old” is not used"]
    );
}

/// A unit behind a placeholder would stay metric in US units. What is quoted for typing in again must.
#[test]
fn a_quantity_brings_its_own_unit() {
    const METRIC: [&str; 14] =
        ["m", "mm", "km", "m/s", "kg/h", "t/h", "m³/h", "Nm³/h", "kg/m³", "bar", "mbar", "Pa", "°C", "kW"];
    let has_unit = |text: &str| {
        let after = text.split(['“', '”']).step_by(2).flat_map(|unquoted| unquoted.split("} ").skip(1));
        after.filter_map(|rest| rest.split([' ', ',', '.', ':', '(']).next()).any(|word| METRIC.contains(&word))
    };
    let found: Vec<_> = all_texts().0.into_iter().map(|(key, _)| key.1).filter(|text| has_unit(text)).collect();
    assert!(found.is_empty(), "{found:#?}");
    assert!(has_unit("It loses {loss} bar.") && !has_unit("Write “{number} t/h”."));
}
