//! Scores the reader on a folder of workbooks. Its `expected.json` has, for each file, the cases that a person would
//! read from it. `VTCALC_WORKBOOKS` names another folder than ours, whose files are model-written.

use serde_json::{Value as Json, json};
use vtcalc_import::{Answers, Case, Options};
use vtcalc_model::{Context, Lang, Record};

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/workbooks");

/// What a case comes to. Two ways to write one route, such as two bends of 45° or one of 90°, come to the same.
pub fn numbers(result: &Record, main: &str) -> Vec<f64> {
    [main, "gas_flow_nm3_h", "loading"].iter().filter_map(|name| result.get_path(name)?.as_number()).collect()
}

pub fn agree(a: &[f64], b: &[f64]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 0.001 * b.abs())
}

fn is(case: &Case, expected: &Json) -> bool {
    let (mut input, context) = (expected.clone(), Context::new(Lang::En));
    let method = input.as_object_mut().unwrap().remove("method").unwrap_or("siegel".into());
    let calculation = vtcalc_catalog::find(method.as_str().unwrap()).unwrap();
    let expected = calculation.calculate(Record::from_json(input.to_string().as_bytes()).unwrap(), &context);
    case.error.is_none()
        && case.calculation.is_some_and(|read| read.id == calculation.id)
        && match (case.calculate(&context), expected) {
            (Ok(read), Ok(expected)) => agree(&numbers(&read, calculation.main), &numbers(&expected, calculation.main)),
            (read, expected) => read.err().map(|error| error.code) == expected.err().map(|error| error.code),
        }
}

fn read(file: &[u8], answers: Answers) -> vtcalc_model::Result<Vec<Case>> {
    let options = Options { answers, method: vtcalc_catalog::find("siegel").ok(), ..Options::default() };
    Ok(vtcalc_import::read(file, &options)?.cases)
}

/// The inputs that make a case differ from the expected one: with all others put right, it is still wrong.
fn faults(case: &Case, expected: &Json) -> Vec<String> {
    let (read, wanted) = (json!(case.input), expected.as_object().unwrap());
    let is_fault = |name: &&String| {
        let mut mixed = wanted.clone();
        mixed.remove(*name);
        mixed.extend(read.get(*name).map(|value| (name.to_string(), value.clone())));
        if *name == "route" {
            mixed.remove("route_order");
        }
        mixed.remove("method");
        let input =
            case.calculation.unwrap().inputs.accept(Record::from_json(json!(mixed).to_string().as_bytes()).unwrap());
        !input.is_ok_and(|input| {
            let mut mixed = case.clone();
            mixed.input = input;
            is(&mixed, expected)
        })
    };
    let names = wanted.keys().chain(read.as_object().unwrap().keys());
    names.filter(|name| !["method", "route_order"].contains(&name.as_str())).filter(is_fault).cloned().collect()
}

/// Whether something is wrong that no doubt is about. A doubt is about what one of its choices changes.
fn is_silently_wrong(file: &[u8], cases: &[Case], expected: &[Json]) -> bool {
    let readings = |case: &Case| -> Vec<Vec<Case>> {
        let choices =
            case.questions.open.iter().flat_map(|doubt| doubt.choices.iter().map(|choice| (&doubt.id, &choice.0)));
        let answered = |(id, key): (&String, &String)| {
            read(file, Answers::parse(&json!({"answers": {id: key}}).to_string()).unwrap()).unwrap_or_default()
        };
        choices.map(answered).collect()
    };
    let has_number = |case: &Case| case.calculate(&Context::new(Lang::En)).is_ok();
    if cases.len() != expected.len() {
        let is_asked = || cases.iter().flat_map(readings).any(|other| other.len() != cases.len());
        return !cases.is_empty() && cases.iter().all(has_number) && !is_asked();
    }
    cases.iter().zip(expected).enumerate().any(|(index, (case, expected))| {
        has_number(case) && !is(case, expected) && {
            let others = readings(case);
            let others = || others.iter().filter_map(|cases| cases.get(index));
            let is_asked = |name: &String| others().any(|other| other.input.get(name) != case.input.get(name));
            !others().any(|other| is(other, expected))
                && (others().count() == 0 || !faults(case, expected).iter().all(is_asked))
        }
    })
}

/// Returns how many files there are, how many are read rightly, and how many of those without a doubt.
fn score(folder: &std::path::Path) -> [usize; 3] {
    let all: Json = serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let mut grades = vec![];
    for (name, expected) in all.as_object().unwrap() {
        let expected = expected["cases"].as_array().cloned().unwrap_or_default();
        let file = std::fs::read(folder.join(name)).unwrap();
        let read = read(&file, Answers::default());
        let cases = read.as_deref().unwrap_or_default();
        let is_right =
            cases.len() == expected.len() && cases.iter().zip(&expected).all(|(case, expected)| is(case, expected));
        let grade = match (is_right, cases.iter().any(|case| !case.questions.open.is_empty())) {
            (true, false) => "right",
            (true, true) => "right, with a doubt",
            _ if is_silently_wrong(&file, cases, &expected) => "WRONG",
            (false, true) => "asked",
            (false, false) => "refused",
        };
        if grade != "right" {
            println!("{name}: {grade}{}", read.as_ref().err().map_or(String::new(), |error| format!(": {error}")));
        }
        for case in cases.iter().filter(|_| grade != "right").take(4) {
            case.questions
                .open
                .iter()
                .for_each(|doubt| println!("    ? {}", doubt.describe().text(vtcalc_model::Lang::En)));
            case.error.iter().for_each(|error| println!("    ! {error}"));
            if !is_right {
                println!("    = {}", json!(case.input));
            }
        }
        grades.push(grade);
    }
    let count = |start: &str| grades.iter().filter(|grade| grade.starts_with(start)).count();
    let (right, plain) = (count("right"), count("right") - count("right,"));
    println!(
        "{} files: {right} right ({plain} without a doubt), {} asked, {} refused, {} wrong without a doubt about it",
        grades.len(),
        count("asked"),
        count("refused"),
        count("WRONG")
    );
    assert_eq!(count("WRONG"), 0);
    [grades.len(), right, plain]
}

#[test]
fn no_file_gives_a_wrong_number_without_a_doubt_about_it() {
    if let Ok(folder) = std::env::var("VTCALC_WORKBOOKS") {
        score(folder.as_ref());
        return;
    }
    for (folder, goal) in [(FOLDER.to_owned(), [88, 88, 70]), (format!("{FOLDER}/second"), [30, 30, 18])] {
        let reached = score(folder.as_ref());
        assert!(reached.iter().zip(goal).all(|(reached, goal)| *reached >= goal), "{folder}: {reached:?}");
    }
}
