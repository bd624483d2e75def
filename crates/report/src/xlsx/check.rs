//! A workbook that checks an installation: each point of the checklist that a formula can test passes or fails in it.

use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format, Formula, Worksheet};
use vtcalc_model::{Lang, Text, VERSION, t};
use vtcalc_sheet::workbook::{OFFICE_PREFIX, SheetKind};

use super::book::{Book, Result};
use super::format::format;
use crate::style::{Style, Tone};

/// The manual's Siegel example, whose printed loss is 0.954 bar.
const LINE: &str = r#""Aktivkohle",20000,24,100"#;
const PRINTED_BAR: f64 = 0.954;
const BEND: [f64; 3] = [0.0, 0.0, 1.0];
const RUNS: [[f64; 3]; 5] = [[6.0, 0.0, 0.0], [0.0, 6.0, 0.0], [100.0, 0.0, 0.0], [0.0, 18.0, 0.0], [6.0, 0.0, 0.0]];

/// The cells that the formulas read, beside the points.
const ROUTE: &str = "$G$8:$I$17";
const WITH_SPARE_ROWS: &str = "$G$7:$I$21";
const BLANK: &str = "$G$20";
const BLANK_OPTION: &str = "$G$23:$H$23";
const ZERO_OPTION: &str = "$G$24:$H$24";
const FIRST_POINT: u32 = 6;

/// What is tested, a formula, and the number that it must give.
fn points() -> Vec<(Text, String, f64)> {
    let siegel = |rest: &str| format!("VT_SIEGEL({LINE},{ROUTE}{rest})");
    let misspelt = |rest: &str| format!(r#"VT_SIEGEL("Aktivkole",20000,24,100,{ROUTE}{rest})"#);
    let functions = vtcalc_sheet::signatures(Lang::En).len() as f64;
    let blank_is_safe = format!(
        r#"IF(ABS({}-{PRINTED_BAR})<0.0005,1,IF(ISNUMBER(MATCH("zero_may_be_blank",INDEX({},0,{}),0)),1,0))"#,
        siegel(&format!(r#","",{BLANK_OPTION}"#)),
        siegel(&format!(r#","checks",{BLANK_OPTION}"#)),
        code_column()
    );
    let zero_counts =
        format!(r#"{}/{}"#, siegel(&format!(r#","",{ZERO_OPTION}"#)), siegel(r#","","feed_acceleration=0""#));
    vec![
        (t("The add-in answers: air pressure at sea level"), "VT_ALTITUDE(0)".into(), 1.01325),
        (t("It has all the functions of this version"), format!("MIN(ROWS(VT_HELP())-1,{functions})"), functions),
        (t("The example gives its printed loss"), siegel(""), PRINTED_BAR),
        (t("Blank rows in the route change nothing"), format!("VT_SIEGEL({LINE},{WITH_SPARE_ROWS})"), PRINTED_BAR),
        (t("Blank cells as optional arguments change nothing"), siegel(&format!(",{BLANK},{BLANK}")), PRINTED_BAR),
        (t("A blank option changes nothing, or gets a caution"), blank_is_safe, 1.0),
        (t("An option of 0 counts as 0"), zero_counts, 1.0),
        (
            t("Text may hold units, decimal commas and umlauts"),
            format!(r#"VT_SIEGEL("Aktivkohle","20 t/h","24,0","0,1 m",{ROUTE},"","Gastemperatur=20 °C")"#),
            PRINTED_BAR,
        ),
        (t("A table arrives whole: header and ten sections"), format!("ROWS({})", siegel(r#","profile""#)), 11.0),
        (t("Bad input shows the error for a wrong value"), format!("ERROR.TYPE({})", misspelt("")), 3.0),
        (
            t("The output “error” gives its reason"),
            format!(r#"SIGN(SEARCH("Aktivkohle",{}))"#, misspelt(r#","error""#)),
            1.0,
        ),
        (
            t("A line without a solution shows that there is no value"),
            format!(r#"0*VT_ALTITUDE(0)+IF(ISNA(INDEX(VT_SIEGEL_VACUUM("Aktivkohle",90000,24,100,{ROUTE}),1,1)),1,0)"#),
            1.0,
        ),
    ]
}

fn code_column() -> usize {
    let checks = vtcalc_catalog::all()[0].outputs.get("checks").and_then(|checks| checks.inner());
    checks.and_then(|columns| columns.iter().position(|column| column.name == "code")).map_or(0, |index| index + 1)
}

/// No verdict is stored: the file can only say that it has not been calculated.
pub fn write(book: &mut Book) -> Result<()> {
    let (lang, points, mut sheet) = (book.lang, points(), Worksheet::new());
    let [pass, fail, not_run] = [t("pass"), t("FAIL"), t("not calculated")].map(|text| text.get(lang));
    let (label, heading) = (format(Style::Label, None), format(Style::TableHeader, None));
    let (number, word) = (format(Style::Result, Some("0.0000_)")), format(Style::Result, None).set_indent(1));
    book.prepare(&mut sheet, t("Check").get(lang), SheetKind::Other)?;
    sheet.set_landscape().set_column_width(1, 54)?.set_column_range_width(2, 4, 15)?.set_column_width(5, 3)?;
    sheet.set_column_range_width(6, 8, 17)?.set_row_height(1, 28)?.set_row_height(2, 44)?.set_row_height(3, 24)?;
    let title = format!("vtcalc {VERSION}: {}", t("check of the installation").get(lang));
    let how = t(
        "Choose Enable Editing if Excel asks, and press Ctrl+Alt+F9. If every point fails, the add-in is not loaded, its server is not running, or this file is for the other add-in: “vtcalc template check-en” writes the one that fits.",
    );
    sheet.merge_range(1, 1, 1, 4, &title, &format(Style::Title, None))?.merge_range(
        2,
        1,
        2,
        4,
        how.get(lang),
        &label,
    )?;
    let headings = [t("Point"), t("Found"), t("Expected"), t("Verdict")].map(|text| text.get(lang));
    sheet.write_row_with_format(FIRST_POINT - 1, 1, headings, &heading)?.set_formula_result_default("");
    for (row, (what, formula, expected)) in (FIRST_POINT..).zip(&points) {
        let found = Formula::new(formula.replace("VT_", &format!("{OFFICE_PREFIX}VT_")));
        let verdict = format!(r#"IF(IFERROR(ABS(C{0}-D{0})<0.0005,FALSE),"{pass}","{fail}")"#, row + 1);
        sheet
            .write_with_format(row, 1, what.get(lang), &label)?
            .write_dynamic_formula_with_format(row, 2, found, &number)?;
        sheet.write_with_format(row, 3, *expected, &number)?;
        sheet.write_formula_with_format(row, 4, Formula::new(verdict).set_result(not_run), &word)?;
    }
    let last = FIRST_POINT + points.len() as u32;
    let all = format!(r#"IF(COUNTIF(E{}:E{last},"{pass}")={},"{pass}","{fail}")"#, FIRST_POINT + 1, points.len());
    sheet.merge_range(3, 1, 3, 3, t("All points").get(lang), &format(Style::Heading, None))?;
    sheet.write_formula_with_format(3, 4, Formula::new(all).set_result(not_run), &word.clone().set_bold())?;
    for (verdict, tone) in [(pass, Tone::Good), (fail, Tone::Bad)] {
        let colours = Format::new().set_background_color(tone.colours().0).set_font_color(tone.colours().1);
        let rule =
            ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::EqualTo(verdict)).set_format(colours);
        sheet.add_conditional_format(3, 4, last - 1, 4, &rule)?;
    }

    let columns = [t("Horizontal [m]"), t("Vertical [m]"), t("90° bends")].map(|text| text.get(lang));
    let input = format(Style::Input, Some("General"));
    sheet.write_row_with_format(FIRST_POINT - 1, 6, columns, &heading)?;
    for (row, cells) in (FIRST_POINT + 1..).zip(RUNS.into_iter().flat_map(|run| [run, BEND])) {
        sheet.write_row_with_format(row, 6, cells.map(|cell| Some(cell).filter(|cell| *cell != 0.0)), &input)?;
    }
    sheet.write_with_format(22, 6, "feed_acceleration", &label)?.write_blank(22, 7, &input)?;
    sheet.write_with_format(23, 6, "feed_acceleration", &label)?.write_with_format(23, 7, 0, &input)?;
    book.workbook.push_worksheet(sheet);
    Ok(())
}
