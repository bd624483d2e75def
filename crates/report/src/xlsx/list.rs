//! A list with one case in each row: the results of a long run, and the blank list to fill in.

use rust_xlsxwriter::Worksheet;
use vtcalc_catalog::{case_fields, method_field, result_fields};
use vtcalc_model::calculation::Family;
use vtcalc_model::{Calculation, Field, Lang, Record, Units, VERSION, Value, t, unit};
use vtcalc_sheet::workbook::{CALCULATION_COLUMN, DOUBTS_COLUMN, NAME_COLUMN, RESULT_COLUMN, RowKey, SheetKind};

use super::book::{Book, Result};
use super::format::format;
use crate::entry::{Entry, LINE_SUMMARY};
use crate::grid::Content;
use crate::head::REVISION;
use crate::layout::inputs::input_content;
use crate::layout::words;
use crate::options::Options;
use crate::style::{Style, Tone};

const HEADER_ROW: u32 = 3;
/// From this many rows on, they go through a temporary file instead of memory.
const STREAMED_ROWS: usize = 2_000;
const BLANK_ROWS: u32 = 200;

struct Column {
    key: String,
    heading: String,
    width: u32,
    holds: Holds,
}

enum Holds {
    Name,
    Method,
    Verdict,
    Result(&'static str),
    /// The main result of a calculation that is no line.
    Main,
    OldTotal,
    Finding,
    Doubts,
    Project,
    Measured,
    /// An input, and which of its cells.
    Input(&'static Field, usize),
    /// A field of a route that has one row.
    RouteRow(&'static Field),
}

impl Column {
    fn new(key: &str, heading: impl Into<String>, width: u32, holds: Holds) -> Column {
        Column { key: key.into(), heading: heading.into(), width, holds }
    }

    fn input(field: &'static Field, chunk: usize, lang: Lang) -> Column {
        let width = if matches!(field.kind, vtcalc_model::Kind::Number(_)) { 86 } else { 150 };
        Column::new(field.name, field.heading(lang), width, Holds::Input(field, chunk))
    }

    fn route(field: &'static Field, lang: Lang) -> Column {
        Column::new(&format!("route.{}", field.name), field.heading(lang), 86, Holds::RouteRow(field))
    }

    fn identity(lang: Lang) -> Vec<Column> {
        vec![
            Column::new(NAME_COLUMN, t("Case").get(lang), 140, Holds::Name),
            Column::new(CALCULATION_COLUMN, method_field().heading(lang), 190, Holds::Method),
        ]
    }

    fn measured(lang: Lang, units: Units) -> Column {
        Column::new(
            "measured_total_bar",
            units.of(unit::BAR).heading(t("Measured pressure loss").get(lang)),
            96,
            Holds::Measured,
        )
    }
}

fn route_fields() -> impl Iterator<Item = &'static Field> {
    case_fields().get("route").and_then(Field::inner).into_iter().flat_map(|columns| columns.iter())
}

fn only_row(input: &Record) -> Option<&Record> {
    if let [Value::Record(row)] = input.get("route")?.items() { Some(row).filter(|row| !row.is_empty()) } else { None }
}

/// The inputs that any case has, in the order of their declarations.
fn input_columns(entries: &[Entry], lang: Lang, units: Units) -> Vec<Column> {
    let mut columns: Vec<Column> = vec![];
    let used = vtcalc_catalog::all().iter().filter(|calculation| {
        entries.iter().any(|entry| entry.calculation.is_some_and(|used| used.id == calculation.id))
    });
    let mut given: Vec<&str> = vec![];
    for (name, _) in entries.iter().flat_map(|entry| entry.input.iter()) {
        if !given.contains(&name) {
            given.push(name);
        }
    }
    for field in used
        .flat_map(|calculation| calculation.in_units(units).inputs.iter())
        .filter(|field| given.contains(&field.name))
    {
        if columns.iter().any(|column| column.key.split('.').next() == Some(field.name)) {
            continue;
        }
        if field.name == "route" {
            let is_used = |column: &&Field| {
                entries.iter().any(|entry| only_row(&entry.input).is_some_and(|row| row.has(column.name)))
            };
            columns.extend(route_fields().filter(is_used).map(|column| Column::route(column.in_units(units), lang)));
        }
        let whole = entries
            .iter()
            .filter(|entry| field.name != "route" || only_row(&entry.input).is_none())
            .filter_map(|entry| entry.input.get(field.name));
        let chunks = if field.is_plain() {
            1
        } else {
            whole.map(|value| input_content(field, Some(value), lang).len()).max().unwrap_or(0)
        };
        columns.extend((0..chunks).map(|chunk| Column::input(field, chunk, lang)));
    }
    columns
}

pub fn results(book: &mut Book, entries: &[Entry], options: &Options) -> Result<()> {
    let (lang, any) = (options.lang, |has: fn(&Entry) -> bool| entries.iter().any(has));
    let result = |heading: &str, width, holds| Column::new(RESULT_COLUMN, heading, width, holds);
    let units = entries.iter().find_map(|entry| entry.calculation).map_or(Units::Metric, Calculation::units);
    let mut columns = Column::identity(lang);
    columns.push(result(t("Verdict").get(lang), 150, Holds::Verdict));
    if any(|entry| entry.calculation.is_some_and(|calculation| calculation.family == Family::Line)) {
        let fields = result_fields();
        columns.extend(
            LINE_SUMMARY.iter().filter_map(|name| fields.iter().find(|field| field.name == *name)).map(|field| {
                result(&units.of(field.unit).heading(field.label.get(lang)), 86, Holds::Result(field.name))
            }),
        );
    }
    columns.extend(
        any(|entry| entry.calculation.is_some_and(|calculation| calculation.family != Family::Line))
            .then(|| result(t("Main result").get(lang), 140, Holds::Main)),
    );
    columns.extend(
        any(|entry| !entry.old.is_empty())
            .then(|| result(&units.of(unit::BAR).heading(t("Old total loss").get(lang)), 86, Holds::OldTotal)),
    );
    columns.extend(input_columns(entries, lang, units));
    columns.extend(any(|entry| entry.measured_total_bar.is_some()).then(|| Column::measured(lang, units)));
    columns.extend(
        any(|entry| entry.project.is_some())
            .then(|| Column::new("project", t("Project").get(lang), 140, Holds::Project)),
    );
    columns.push(result(t("Gravest finding").get(lang), 760, Holds::Finding));
    columns.extend(any(|entry| !entry.doubts.is_empty()).then(|| {
        Column::new(
            DOUBTS_COLUMN,
            t("Open questions: clear the cell once they are settled").get(lang),
            760,
            Holds::Doubts,
        )
    }));

    let mut worksheet = if entries.len() < STREAMED_ROWS {
        Worksheet::new()
    } else {
        book.workbook.new_worksheet_with_constant_memory()?
    };
    let head = &options.head;
    let revision = head.revision.as_ref().map(|revision| format!("{} {revision}", REVISION.get(lang)));
    let stamp = [head.company.clone(), head.project.clone(), head.author.clone(), revision, head.shown_date(lang)];
    let stamp: Vec<String> = stamp.into_iter().flatten().chain([format!("vtcalc {VERSION}")]).collect();
    for (index, column) in (1..).zip(&columns) {
        let digits = match column.holds {
            Holds::Result("total_bar" | "low_bar" | "high_bar") | Holds::OldTotal => "0.000",
            Holds::Result("gas_flow_nm3_h") => "0",
            Holds::Result(_) => "0.0",
            Holds::Main | Holds::Finding => "General",
            _ => continue,
        };
        worksheet.set_column_format(index, &format(Style::Result, Some(digits)))?;
    }
    // The title's rows keep clear of those formats.
    let plain = format(Style::Label, Some("General"));
    worksheet.set_row_format(1, &plain)?.set_row_format(2, &plain)?;
    write_header(book, &mut worksheet, t("Results").get(lang), &stamp.join("  ·  "), &columns, units)?;
    worksheet.set_screen_gridlines(true);
    write_rows(&mut worksheet, entries, &columns, lang, None)?;
    worksheet.autofilter(HEADER_ROW, 1, HEADER_ROW + entries.len() as u32, columns.len() as u16)?;
    // A long list is compressed for speed, not for size.
    book.workbook.set_zip_compression_level(1).push_worksheet(worksheet);
    Ok(())
}

/// A list for `vtcalc run`, with some examples in it.
pub fn blank(book: &mut Book, examples: &[Entry]) -> Result<()> {
    const INPUTS: [&str; 7] = [
        "mode",
        "material",
        "mass_flow_kg_h",
        "end_velocity_m_s",
        "start_velocity_m_s",
        "gas_flow_nm3_h",
        "diameter_mm",
    ];
    const FURTHER: [&str; 8] = [
        "gas_temperature_c",
        "solids_temperature_c",
        "altitude_m",
        "back_pressure_pa",
        "d50_mm",
        "particle_density_kg_m3",
        "bulk_density_kg_m3",
        "wall_friction_deg",
    ];
    let lang = book.lang;
    let inputs = |names: &'static [&str]| {
        names.iter().filter_map(|name| case_fields().get(name)).map(|field| Column::input(field, 0, lang))
    };
    let mut columns = Column::identity(lang);
    columns.extend(
        inputs(&INPUTS)
            .chain(route_fields().take(3).map(|field| Column::route(field, lang)))
            .chain(inputs(&FURTHER))
            .chain([Column::measured(lang, Units::Metric)]),
    );
    let note = t("One case in each row, with one of end velocity, start velocity and gas flow. Blank cells take the defaults. Calculate it with “vtcalc run”, or drop it on the web page.").get(lang);
    let mut worksheet = Worksheet::new();
    write_header(book, &mut worksheet, t("Case list").get(lang), note, &columns, Units::Metric)?;
    let rows = (HEADER_ROW + 1, HEADER_ROW + BLANK_ROWS);
    worksheet.set_range_format(rows.0, 1, rows.1, columns.len() as u16, &format(Style::Input, Some("General")))?;
    write_rows(&mut worksheet, examples, &columns, lang, Some(Style::Input))?;
    for (index, column) in (1..).zip(&columns) {
        match column.holds {
            Holds::Input(field, _) | Holds::RouteRow(field) => book.validate(&mut worksheet, field, rows, index)?,
            Holds::Method => book.validate(&mut worksheet, &method_field(), rows, index)?,
            _ => {}
        }
    }
    book.workbook.push_worksheet(worksheet);
    Ok(())
}

/// Strictly from the top down: a streamed sheet silently drops a write to an earlier row.
fn write_header(
    book: &mut Book,
    worksheet: &mut Worksheet,
    title: &str,
    note: &str,
    columns: &[Column],
    units: Units,
) -> Result<()> {
    book.prepare(worksheet, title, SheetKind::List.in_units(units))?;
    worksheet.set_landscape().set_repeat_rows(HEADER_ROW, HEADER_ROW)?.set_freeze_panes(HEADER_ROW + 1, 2)?;
    for (index, column) in (1..).zip(columns) {
        worksheet.set_column_width_pixels(index, column.width)?.write_string(0, index, &column.key)?;
    }
    worksheet.set_row_height_pixels(1, 32)?.write_string_with_format(
        1,
        1,
        title,
        &format(Style::Title, Some("General")),
    )?;
    worksheet.write_string_with_format(2, 1, note, &format(Style::Note, Some("General")))?;
    worksheet.set_row_height_pixels(HEADER_ROW, 62)?.write_string(HEADER_ROW, 0, RowKey::Heading.write())?;
    for (index, column) in (1..).zip(columns) {
        let lines = crate::text::wrap(&column.heading, column.width as f32 - 10.0, Style::TableHeader.look());
        worksheet.write_string_with_format(HEADER_ROW, index, lines.join("\n"), &format(Style::TableHeader, None))?;
    }
    Ok(())
}

/// Without a style for the inputs, cells take their column's format, which writes a long list faster.
fn write_rows(
    worksheet: &mut Worksheet,
    entries: &[Entry],
    columns: &[Column],
    lang: Lang,
    inputs: Option<Style>,
) -> Result<()> {
    let one_line = |style| format(style, Some("General"));
    let (tones, inputs) = (Tone::ALL.map(|tone| one_line(Style::Toned(tone))), inputs.map(one_line));
    for (row, entry) in (HEADER_ROW + 1..).zip(entries) {
        let ((verdict, tone, finding), result) = (entry.outcome(lang), entry.result.as_ref().ok());
        for (index, column) in (1..).zip(columns) {
            let mut format = inputs.as_ref();
            let text = |text: &str| Some(Content::Text(text.into()));
            let number = |number: Option<f64>| number.map(|number| Content::Number(number, None));
            let content = match column.holds {
                Holds::Name => text(&entry.name),
                Holds::Method => entry.calculation.and_then(|calculation| text(calculation.title.get(lang))),
                Holds::Verdict => {
                    format = Some(&tones[tone as usize]);
                    text(verdict)
                }
                Holds::Result(name) => number(result.and_then(|result| result.number(name))),
                Holds::Main => entry.calculation.zip(result).and_then(|(calculation, result)| {
                    let field = calculation.main_field().filter(|field| field.is_plain())?;
                    text(&format!(
                        "{} {}",
                        field.display(result.get_path(calculation.main)?, 4, lang),
                        field.unit.symbol
                    ))
                }),
                Holds::OldTotal => number(entry.old.iter().find(|old| old.0.name == "total_bar").map(|old| old.1)),
                Holds::Finding => text(&words::without_keys(&finding, entry.calculation, lang)),
                Holds::Doubts if entry.doubts.is_empty() => None,
                Holds::Doubts => text(
                    &entry
                        .doubts
                        .iter()
                        .map(|doubt| doubt.text(lang).replace('\n', " "))
                        .collect::<Vec<_>>()
                        .join("\n"),
                ),
                Holds::Project => entry.project.as_deref().and_then(text),
                Holds::Measured => number(entry.measured_total_bar),
                Holds::Input(field, _) if field.name == "route" && only_row(&entry.input).is_some() => None,
                Holds::Input(field, chunk) => entry
                    .input
                    .written(field.name)
                    .and_then(|value| input_content(field, Some(&value), lang).into_iter().nth(chunk)),
                Holds::RouteRow(field) => only_row(&entry.input)
                    .and_then(|row| input_content(field, Some(&*row.written(field.name)?), lang).into_iter().next()),
            };
            match (content, format) {
                (Some(Content::Number(number, _)), Some(format)) => {
                    worksheet.write_number_with_format(row, index, number, format)?
                }
                (Some(Content::Text(text)), Some(format)) => {
                    worksheet.write_string_with_format(row, index, text, format)?
                }
                (None, Some(format)) => worksheet.write_blank(row, index, format)?,
                (Some(Content::Number(number, _)), None) => worksheet.write_number(row, index, number)?,
                (Some(Content::Text(text)), None) => worksheet.write_string(row, index, text)?,
                (None, None) => continue,
            };
        }
    }
    Ok(())
}
