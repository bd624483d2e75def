//! The workbooks under `templates/`: a worked example of every calculation, a blank case list, and the check of an
//! installation.

use vtcalc_model::{Calculation, Code, Context, Error, Lang, Message, Record, Result, VERSION, say, t};
use vtcalc_sheet::workbook::SheetKind;

use crate::entry::Entry;
use crate::error::failed;
use crate::grid::{COLUMNS, Cell, Role, Row, Sheet};
use crate::head::Head;
use crate::layout;
use crate::options::{Form, Options};
use crate::style::Style;
use crate::xlsx::book::Book;
use crate::xlsx::{check, list};

pub const NAMES: [&str; 6] =
    ["vtcalc-en.xlsx", "vtcalc-de.xlsx", "case-list-en.xlsx", "case-list-de.xlsx", "check-en.xlsx", "check-de.xlsx"];

const LIST_EXAMPLES: [(&str, &str); 3] = [
    (
        "siegel",
        r#"{"material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 32, "diameter_mm": 107.9, "route": [{"horizontal_m": 60, "vertical_m": 18, "bends_90": 3}]}"#,
    ),
    (
        "siegel",
        r#"{"mode": "vacuum", "material": "Polyethylene granules", "mass_flow_kg_h": 2500, "start_velocity_m_s": 22, "diameter_mm": 83.1, "route": [{"horizontal_m": 35, "vertical_m": 8, "bends_90": 3}]}"#,
    ),
    (
        "stegmaier",
        r#"{"material": "Wheat flour", "wall_friction_deg": 28, "mass_flow_kg_h": 6000, "end_velocity_m_s": 24, "diameter_mm": 107.9, "route": [{"horizontal_m": 55, "vertical_m": 15, "bends_90": 2}]}"#,
    ),
];

/// The template's full name, from one with or without its ending.
pub fn find(name: &str) -> Result<&'static str> {
    NAMES.into_iter().find(|known| *known == name || known.strip_suffix(".xlsx") == Some(name)).ok_or_else(|| {
        let message = say!("There is no such template. There are: {names}.", names = Message::join(NAMES, ", "));
        Error::new(Code::InvalidValue, message).at("name")
    })
}

pub fn get(name: &str) -> Result<Vec<u8>> {
    let name = find(name)?;
    let options = Options {
        lang: name.rsplit('-').next().and_then(Lang::from_tag).unwrap_or_default(),
        form: Form::Template,
        head: Head::default(),
    };
    let mut book = Book::new(&options).map_err(failed)?;
    if name.starts_with("case-list") {
        case_list(&mut book, options.lang)?
    } else if name.starts_with("check") {
        check::write(&mut book).map_err(failed)?
    } else {
        examples(&mut book, &options)?
    }
    book.finish().map_err(failed)
}

fn entry(name: String, calculation: &'static Calculation, json: &str, lang: Lang) -> Result<Entry> {
    let input = calculation.inputs.accept(Record::from_json(json.as_bytes())?)?;
    let result = calculation.calculate_accepted(&input, &Context::new(lang));
    Ok(Entry::new(name, calculation, input, result))
}

fn case_list(book: &mut Book, lang: Lang) -> Result<()> {
    let example = |(number, (id, json)): (usize, (&str, &str))| {
        entry(format!("{} {number}", t("Example").get(lang)), vtcalc_catalog::find(id)?, json, lang)
    };
    list::blank(book, &(1..).zip(LIST_EXAMPLES).map(example).collect::<Result<Vec<_>>>()?).map_err(failed)
}

fn examples(book: &mut Book, options: &Options) -> Result<()> {
    let lang = options.lang;
    book.add(&contents(lang)).map_err(failed)?;
    for calculation in vtcalc_catalog::all() {
        // One function must take all of a sheet's inputs, so an example may have to do without a table.
        let mut input = calculation.example_input()?;
        input = input.only(|name| {
            calculation.functions[0].arguments.contains(&name)
                || calculation.inputs.get(name).is_some_and(|field| field.is_plain())
        });
        let example = entry(t("Example").get(lang).into(), calculation, &serde_json::json!(input).to_string(), lang)?;
        if let Some(sheet) = layout::case::sheet(&example, options) {
            book.add(&Sheet { name: calculation.functions[0].name.clone(), ..sheet }).map_err(failed)?;
        }
    }
    Ok(())
}

fn contents(lang: Lang) -> Sheet {
    let how = t(
        "Each sheet is a worked example. Type over its white cells, and the grey ones follow. That takes an Excel add-in or the Calc extension, and for all but the native add-in a running “vtcalc serve”. Copy a sheet for each further case. “vtcalc run” turns this file into result sheets with charts.",
    );
    let line = |style, text: &str| Row::of(vec![Cell::text(0, COLUMNS, style, text)]);
    let mut rows = vec![line(Style::Title, &format!("vtcalc {VERSION}")), line(Style::Label, how.get(lang))];
    for family in vtcalc_model::calculation::Family::ALL {
        rows.extend([Row::default(), Row { role: Role::Heading, ..line(Style::Heading, family.title().get(lang)) }]);
        for calculation in vtcalc_catalog::all().iter().filter(|calculation| calculation.family == family) {
            let texts =
                [(2, 3, Style::Label, calculation.title.into()), (5, 5, Style::Note, calculation.summary.clone())]
                    .map(|(column, span, style, text)| Cell::text(column, span, style, text.text(lang)));
            rows.push(Row::of(
                std::iter::once(Cell::text(0, 2, Style::Link, calculation.functions[0].name.clone()))
                    .chain(texts)
                    .collect(),
            ));
        }
    }
    Sheet { name: t("Contents").get(lang).into(), kind: SheetKind::Other, rows, calls: vec![] }
}
