//! Answers, and how far they carry.

use serde_json::json;
use vtcalc_import::{Answers, Case, Options};

use crate::layouts::{FORM, TABLE};
use crate::{assert_asked, doubts, only_case, xlsx};

fn sheet(lines: &str) -> String {
    FORM.replace('@', lines) + TABLE
}

fn answered(sheet: &str, answers: &serde_json::Value) -> Case {
    let options = Options { answers: Answers::parse(&answers.to_string()).unwrap(), ..Options::default() };
    vtcalc_import::read(&xlsx(&[("Sheet1", sheet)]), &options).unwrap().cases.remove(0)
}

#[test]
fn an_answer_holds_for_other_values_under_the_same_words_and_no_further() {
    let first = sheet("Kiln | 300 | mbar");
    let answers = json!({"format": 1, "answers": {only_case(&first).questions.open[0].id.clone(): "back_pressure_pa"}});
    let next = answered(&first.replace("300", "150"), &answers);
    assert_eq!((next.input.number("back_pressure_pa"), doubts(&next)), (Some(15_000.0), String::new()));
    assert!(next.notes()[0].text(vtcalc_model::Lang::En).contains("Answered: Back pressure"));
    assert_asked(&answered(&first.replace("Kiln", "Seal gas"), &answers), &["Seal gas"]);
    assert_asked(&answered(&first.replace("mbar", "Pa"), &answers), &["Kiln"]);
    let foreign = answered(&first, &json!({"layout": "0", "answers": answers["answers"]}));
    assert_asked(&foreign, &["Kiln"]);
    assert!(foreign.notes()[0].text(vtcalc_model::Lang::En).contains("another layout"));
}

#[test]
fn a_unit_is_asked_for_again_where_the_number_suggests_another() {
    let tons = sheet("").replace("8000 | kg/h", "8");
    let answers = json!({"answers": {only_case(&tons).questions.open[0].id.clone(): "t/h"}});
    assert_eq!(doubts(&answered(&tons.replace("flow | 8", "flow | 12"), &answers)), "");
    assert_asked(&answered(&tons.replace("flow | 8", "flow | 150"), &answers), &["no unit"]);
}

#[test]
fn every_choice_of_every_doubt_settles_it() {
    let folders = ["", "/second"].map(|set| std::fs::read_dir(format!("{}{set}", crate::home_made::FOLDER)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    for file in
        paths.filter(|path| !path.to_string_lossy().contains("manual_")).map(|path| std::fs::read(path).unwrap())
    {
        let Ok(workbook) = vtcalc_import::read(&file, &Options::default()) else { continue };
        for doubt in &workbook.cases[0].questions.open {
            assert!(doubt.choices.iter().any(|choice| choice.0 == doubt.assumed), "{}", doubt.id);
            for (key, _) in &doubt.choices {
                let answers =
                    Answers::parse(&json!({"layout": workbook.layout, "answers": {doubt.id.clone(): key}}).to_string())
                        .unwrap();
                let cases = vtcalc_import::read(&file, &Options { answers, ..Options::default() }).unwrap().cases;
                assert!(cases[0].questions.open.iter().all(|open| open.id != doubt.id), "{}", doubt.id);
                assert!(*key != doubt.assumed || cases[0].input == workbook.cases[0].input, "{}", doubt.id);
            }
        }
    }
}

#[test]
fn answers_that_cannot_be_read_are_refused() {
    for (text, words) in [
        ("{", "JSON"),
        ("[]", "an object"),
        (r#"{"answers": {"a": 1}}"#, "an object"),
        (r#"{"format": 2}"#, "version 2"),
    ] {
        assert!(Answers::parse(text).unwrap_err().to_string().contains(words), "{text}");
    }
}
