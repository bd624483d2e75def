//! Reads our own source, for faults that the compiler allows: an import circle, a misspelt field name, and a list of
//! words that is misspelt or unused.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use vtcalc_model::unit::Unit;
use vtcalc_sheet::route::Part;

use crate::program::project_file;

const WITH_FIELD_NAMES: [&str; 6] = ["catalog", "cli", "import", "jobs", "report", "sheet"];

/// A module's path below its crate's root.
type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

fn source_folder(name: &str) -> PathBuf {
    let folder = project_file("crates").join(name);
    if name == "cli" { folder } else { folder.join("src") }
}

fn files(folder: &Path, module: &[String]) -> BTreeMap<Module, TokenStream> {
    let mut found = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_string_lossy().into_owned();
        let own =
            if ["lib", "main", "mod"].contains(&stem.as_str()) { module.to_vec() } else { [module, &[stem]].concat() };
        if path.is_dir() {
            found.extend(files(&path, &own));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            found.insert(own, std::fs::read_to_string(path).unwrap().parse().unwrap());
        }
    }
    found
}

/// The tokens before a file's unit tests.
fn tokens(stream: &TokenStream) -> Vec<TokenTree> {
    let starts_tests =
        |token: &TokenTree| ["[cfg(test)]", "[test]"].contains(&token.to_string().replace(' ', "").as_str());
    let is_attribute =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket);
    stream.clone().into_iter().take_while(|token| !(is_attribute(token) && starts_tests(token))).collect()
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

/// Every path such as `a::b`, with `a::{b, c}` spelt out.
fn paths(stream: &TokenStream, prefix: &[String], found: &mut Vec<Vec<String>>) {
    let (tokens, mut path) = (tokens(stream), prefix.to_vec());
    for (index, token) in tokens.iter().enumerate() {
        let goes_on = is(tokens.get(index + 1), ":") && is(tokens.get(index + 2), ":");
        match token {
            TokenTree::Ident(name) if goes_on => path.push(name.to_string()),
            TokenTree::Punct(mark) if mark.as_char() == ':' => {}
            TokenTree::Group(group) => paths(&group.stream(), &std::mem::replace(&mut path, prefix.to_vec()), found),
            last => found.extend(
                (!path.is_empty() && !is(Some(last), ","))
                    .then(|| [std::mem::replace(&mut path, prefix.to_vec()), vec![last.to_string()]].concat()),
            ),
        }
    }
}

/// The file that a path leads to from the file `from`, and the name that it takes from there.
fn resolve(files: &BTreeMap<Module, Vec<Vec<String>>>, from: &Module, path: &[String]) -> Option<(Module, String)> {
    let mut module = from.clone();
    for (index, name) in path.iter().enumerate() {
        match name.as_str() {
            "crate" => module.clear(),
            "super" => _ = module.pop(),
            "self" => {}
            _ if files.contains_key(&[&module[..], &path[index..=index]].concat()) => module.push(name.clone()),
            _ => return (index > 0).then(|| (module, name.clone())),
        }
    }
    Some((module, String::new()))
}

/// The names of the macros that a file defines.
fn macros(stream: &TokenStream) -> Vec<String> {
    let tokens = tokens(stream);
    tokens.windows(3).filter(|three| is(three.first(), "macro_rules")).map(|three| three[2].to_string()).collect()
}

/// Which file takes something from which. A name that a file only hands on counts for the file that it comes from.
fn imports(files: &BTreeMap<Module, TokenStream>) -> Graph {
    // The path of an exported macro is the crate's root, wherever it is defined.
    let exported: BTreeMap<String, &Module> =
        files.iter().flat_map(|(module, stream)| macros(stream).into_iter().map(move |name| (name, module))).collect();
    let of = |stream| {
        let mut found = vec![];
        paths(stream, &[], &mut found);
        found
    };
    let files: BTreeMap<_, _> = files.iter().map(|(module, stream)| (module.clone(), of(stream))).collect();
    let origin = |(module, name): (Module, String)| {
        let handed_on = |(module, name): &(Module, String)| {
            let path = files[module].iter().find(|path| path.last() == Some(name) && name != "*")?;
            resolve(&files, module, path).filter(|next| next.0 != *module && [name.as_str(), ""].contains(&&*next.1))
        };
        let (module, name) = std::iter::successors(Some((module, name)), handed_on).take(5).last().unwrap();
        exported.get(&name).filter(|_| module.is_empty()).map_or(module, |&defining| defining.clone())
    };
    let used =
        |module: &Module| files[module].iter().filter_map(|path| resolve(&files, module, path)).map(origin).collect();
    files.keys().map(|module| (module.clone(), used(module))).collect()
}

/// The shortest way from `start` back to it.
fn circle(graph: &Graph, start: &Module) -> Option<String> {
    let (mut ways, mut seen) = (std::collections::VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(way) = ways.pop_front() {
        let last = way[way.len() - 1];
        for next in graph.get(last).into_iter().flatten().filter(|next| *next != last) {
            if next == start {
                let name = |module: &&Module| format!("crate::{}", module.join("::"));
                return Some(way.iter().chain([&start]).map(name).collect::<Vec<_>>().join(" → "));
            }
            ways.extend(seen.insert(next).then(|| [&way[..], &[next]].concat()));
        }
    }
    None
}

fn circles(files: &BTreeMap<Module, TokenStream>) -> Vec<String> {
    let (mut graph, mut found) = (imports(files), vec![]);
    let folders: BTreeSet<Module> =
        files.keys().filter(|file| file.len() > 1).map(|file| file[..file.len() - 1].to_vec()).collect();
    for folder in &folders {
        // Seen from outside, a folder and each of its neighbours is one thing.
        let outside = |module: &Module| module.iter().take(folder.len()).cloned().collect::<Module>();
        let mut joined = Graph::new();
        let is_near = |module: &&Module| module.starts_with(&folder[..folder.len() - 1]);
        for (module, used) in graph.iter().filter(|entry| is_near(&entry.0)) {
            joined.entry(outside(module)).or_default().extend(used.iter().filter(is_near).map(outside));
        }
        found.extend(circle(&joined, folder));
    }
    // A `mod` line is an import too.
    for child in files.keys().filter(|module| !module.is_empty()) {
        graph.entry(child[..child.len() - 1].to_vec()).or_default().insert(child.clone());
    }
    found.extend(files.keys().filter_map(|file| circle(&graph, file)));
    found
}

#[test]
fn no_imports_form_a_circle() {
    let mut found = vec![];
    let crates = project_file("crates")
        .read_dir()
        .unwrap()
        .map(|entry| source_folder(entry.unwrap().file_name().to_str().unwrap()));
    for folder in crates.chain(["addin/src", "addin/native/src"].map(project_file)) {
        found.extend(circles(&files(&folder, &[])).iter().map(|circle| format!("{}: {circle}", folder.display())));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    let count = |sources: &[(&str, &str)]| {
        let file = |(module, text): &(&str, &str)| {
            (module.split_whitespace().map(String::from).collect(), text.parse().unwrap())
        };
        circles(&sources.iter().map(file).collect()).len()
    };
    let root = ("", "mod a; mod b; pub use b::Thing;");
    let (a, b) = (("a", "mod x;"), ("b", "pub struct Thing; fn f() { crate::a::x::g() }"));
    assert_eq!(count(&[root, a, ("a x", "pub fn g() {}"), b]), 0);
    assert_eq!(count(&[root, a, ("a x", "use crate::Thing;"), b]), 3);
    assert_eq!(count(&[root, ("a", "mod x; struct Shared;"), ("a x", "use super::Shared;"), b]), 2);
    let with_macro = ("b", "macro_rules! m { () => { $crate::m!(); crate::a::x::g() } }");
    assert_eq!(count(&[root, a, ("a x", "pub fn g() {}"), with_macro]), 0);
    assert_eq!(count(&[root, a, ("a x", "pub fn g() { crate::m!() }"), with_macro]), 3);
}

/// Methods whose first argument is a field's name.
const TAKE_A_NAME: [&str; 16] = [
    "at", "flag", "get", "get_path", "has", "key", "maybe", "missing", "number", "numbers", "record", "refusal",
    "remove", "rows", "text", "value",
];
/// So is that of these, where a value follows it.
const SET_A_NAME: [&str; 3] = ["push", "set", "with"];

#[derive(Default)]
struct Names {
    declared: BTreeSet<String>,
    used: BTreeSet<String>,
    /// Every other text that is spelt like a name.
    others: BTreeSet<String>,
}

impl Names {
    /// `before` holds the tokens that lead up to this group.
    fn collect(&mut self, stream: &TokenStream, before: &[TokenTree]) {
        let (tokens, back) = (tokens(stream), |steps: usize| before.iter().rev().nth(steps));
        let calls = |methods: &[&str]| is(back(1), ".") && methods.iter().any(|method| is(back(0), method));
        for (index, token) in tokens.iter().enumerate() {
            let literal = match token {
                TokenTree::Group(group) => {
                    self.collect(&group.stream(), &tokens[..index]);
                    continue;
                }
                token => token.to_string(),
            };
            let Some(text) = literal.strip_prefix('"').and_then(|text| text.strip_suffix('"')) else { continue };
            if text.ends_with(".xml")
                || !text.starts_with(char::is_lowercase)
                || !text.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
            {
                continue;
            }
            let near = |offset: isize, text| is(index.checked_add_signed(offset).and_then(|at| tokens.get(at)), text);
            let is_argument = index == 0 && (calls(&TAKE_A_NAME) || calls(&SET_A_NAME) && near(1, ","));
            let is_compared = near(-3, "name") && (near(-2, "=") || near(-2, "!")) && near(-1, "=");
            // A key in `json!` declares a name too.
            let set = match () {
                () if index == 0 && is(back(3), "Field") || near(1, ":") => &mut self.declared,
                () if is_argument || is_compared || is(back(1), "record") && near(1, "=") => &mut self.used,
                () => &mut self.others,
            };
            set.extend(text.split('.').filter(|part| !part.is_empty()).map(String::from));
        }
    }

    fn declare(&mut self, fields: &vtcalc_model::Fields) {
        for field in fields.iter() {
            self.declared.insert(field.name.into());
            if let vtcalc_model::Kind::Choice(choices) = &field.kind {
                self.declared.extend(choices.list.iter().map(|choice| choice.key.to_owned()));
            }
            field.inner().into_iter().for_each(|inner| self.declare(inner));
        }
    }

    /// Those used as names, and whatever ends in a unit as names do, unless they are declared or end a declared name.
    fn undeclared(&self) -> Vec<&String> {
        const UNITS: [&str; 16] = [
            "_abs", "_bar", "_c", "_deg", "_g", "_h", "_k", "_kw", "_m", "_m3", "_mm", "_pa", "_percent", "_s", "_t",
            "_90",
        ];
        let is_ending =
            |text: &String| ["inlet", "outlet"].iter().any(|side| self.declared.contains(&format!("{side}_{text}")));
        let with_unit =
            self.others.iter().filter(|text| UNITS.iter().any(|unit| text.ends_with(unit)) && !is_ending(text));
        self.used.iter().chain(with_unit).filter(|name| !self.declared.contains(*name)).collect()
    }
}

#[test]
fn every_field_name_in_the_source_is_declared() {
    let mut names = Names::default();
    for calculation in vtcalc_catalog::all() {
        [&calculation.inputs, &calculation.outputs].into_iter().for_each(|fields| names.declare(fields));
    }
    let document: serde_json::Value = serde_json::from_str(&vtcalc_server::specification()).unwrap();
    let schemas = document["components"]["schemas"].as_object().unwrap().values();
    names
        .declared
        .extend(schemas.filter_map(|schema| schema["properties"].as_object()).flat_map(|all| all.keys().cloned()));
    // A refusal may also name a query's parameter, or a sheet function's.
    let queries =
        document["paths"].as_object().unwrap().values().filter_map(|path| path["post"]["parameters"].as_array());
    names.declared.extend(queries.flatten().filter_map(|parameter| parameter["name"].as_str()).map(String::from));
    let parameters =
        vtcalc_sheet::signatures(vtcalc_model::Lang::En).into_iter().flat_map(|function| function.parameters);
    names.declared.extend(parameters.map(|parameter| parameter.name.to_owned()));
    for name in WITH_FIELD_NAMES {
        files(&source_folder(name), &[]).values().for_each(|file| names.collect(file, &[]));
    }
    assert!(names.undeclared().is_empty(), "no field has these names: {:?}", names.undeclared());

    let slips =
        r#"row.number("totl"); record! {"loadng" => 1}; f.name == "rout"; const A: [&str; 1] = ["gas_flw_nm3_h"];"#;
    names.collect(&slips.parse().unwrap(), &[]);
    assert_eq!(names.undeclared(), ["loadng", "rout", "totl", "gas_flw_nm3_h"]);
}

/// Each file of words: its crate, the folder of its `known.rs`, and its name.
const WORD_FILES: [(&str, &str, &str); 4] = [
    ("import", "", "words.csv"),
    ("model", "quantities", "units.csv"),
    ("model", "reading", "words.csv"),
    ("sheet", "", "words.csv"),
];

fn word_file(name: &str, file: &str) -> String {
    std::fs::read_to_string(project_file(&format!("crates/{name}/data/{file}"))).unwrap()
}

/// The compiler holds each `known::NAME` against the declared lists, and this against the file.
fn faults_of_lists(data: &str, sources: &BTreeMap<Module, TokenStream>) -> Vec<String> {
    let mut found = vec![];
    sources.values().for_each(|source| paths(source, &[], &mut found));
    let used: BTreeSet<&str> = (found.iter().flat_map(|path| path.windows(2)))
        .filter_map(|pair| (pair[0] == "known").then_some(pair[1].as_str()))
        .collect();
    let lines = data.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let listed: BTreeSet<&str> = lines.map(|line| line.split_once(';').map_or(line, |parts| parts.0)).collect();
    let missing = used.difference(&listed).map(|name| format!("{name} is not in the file"));
    missing.chain(listed.difference(&used).map(|name| format!("{name} is not used"))).collect()
}

#[test]
fn every_list_of_words_is_in_its_file_and_is_used() {
    for (name, folder, file) in WORD_FILES {
        let faults = faults_of_lists(&word_file(name, file), &files(&source_folder(name).join(folder), &[]));
        assert!(faults.is_empty(), "crates/{name}/data/{file}: {faults:?}");
    }
    let slips = [(vec![], "known::YES.has(a) || f(&known::N0)".parse().unwrap())].into();
    assert_eq!(faults_of_lists("# A;b\nYES;ja\nNO;nein", &slips), ["N0 is not in the file", "NO is not used"]);
}

/// A reader passes over a word whose meaning it cannot find.
#[test]
fn every_word_means_something_that_exists() {
    let fields = vtcalc_catalog::case_fields();
    // No public function gives a unit that only results have.
    let in_source = std::fs::read_to_string(source_folder("model").join("quantities/spelling.rs")).unwrap();
    for (name, _, file) in WORD_FILES {
        let data = word_file(name, file);
        for line in data.lines().filter(|line| !line.starts_with('#')) {
            let (list, meaning, words) = match line.split(';').collect::<Vec<_>>()[..] {
                [""] => continue,
                [list, words] => (list, "", words),
                [list, meaning, words] => (list, meaning, words),
                _ => panic!("a line has one or two semicolons: {line}"),
            };
            let means_it = |word: &str| match list {
                "UNITS" => Unit::parse_stated(word).is_some_and(|unit| unit.symbol == meaning),
                "RESULT_UNITS" => in_source.contains(&format!("\"{meaning}\"")),
                "HEADINGS" => Part::named(word, None).is_some_and(|part| part.key() == meaning),
                "METHODS" | "MODULE_TITLES" => vtcalc_catalog::find(meaning).is_ok(),
                "GASES" => fields.get("gas").unwrap().accept(meaning.to_owned().into()).is_ok(),
                "SURE_SYMBOLS" | "GUESSED_SYMBOLS" => fields.get_path(meaning).is_some(),
                "UNIT_PARTS" | "PIPE_PHRASES" | "ABBREVIATIONS" | "CARRIED_PAIRS" => !meaning.is_empty(),
                _ => meaning.is_empty(),
            };
            assert!(!words.trim().is_empty(), "a line needs words: {line}");
            for word in words.split_whitespace() {
                assert!(means_it(word), "crates/{name}/data/{file}: “{word}” in {line}");
            }
        }
    }
}
