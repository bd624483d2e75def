//! Sheets that say more than their labelled inputs do. Nothing that changes the result may pass unseen.

use serde_json::{Value as Json, json};

use crate::forms::{PRESSURE, pressure};
use crate::lists::{LIST, first};
use crate::{assert_asked, assert_reads_as, assert_refused, only_case, read, xlsx};

const SUM: &str = "Acceleration | 0 | 0 | 0\n    Sum | 40 | 12.5 | 1";

/// The sheet with further lines, from row 6 on.
fn with_lines(lines: &str) -> String {
    PRESSURE.replacen("\n\n", &format!("\n{lines}\n\n"), 1)
}

fn pressure_with(changes: Json) -> Json {
    let mut case = pressure();
    case.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    case
}

fn left_out(sheet: &str) -> Vec<String> {
    let case = only_case(sheet);
    assert!(case.error.is_none(), "{:?}", case.error);
    case.not_understood.iter().map(|unread| unread.describe()).collect()
}

#[test]
fn a_sum_is_never_pipe() {
    assert!(PRESSURE.contains(SUM));
    for name in ["Total length", "Gesamtlänge", "Zwischensumme", "Summe Leitung", "Subtotal", "Overall", "∑ L"] {
        let sheet = PRESSURE.replace(SUM, &format!("{name} | 40 | 12.5 | 1"));
        assert_reads_as(&only_case(&sheet), "siegel", pressure());
        assert_refused(&only_case(&sheet.replace("40 | 12.5", "55 | 12.5")), &["B13", "55", "40"]);
    }
    let subtotals = PRESSURE
        .replace("Section 3", "Subtotal | | 12.5 | 1\nSection 3")
        .replace("Section 4 | 0", "Subtotal | 40")
        .replace("End of conveying line", "Whole line in total | 40 | 12.5 | 1\nEnd of conveying line");
    assert_reads_as(&only_case(&subtotals), "siegel", pressure());
    for name in ["", "Line 7"] {
        assert_refused(&only_case(&PRESSURE.replace(SUM, &format!("{name} | 40 | 12.5 | 1"))), &["B13", "sum"]);
    }
}

#[test]
fn the_route_neither_takes_in_what_follows_it_nor_stops_short() {
    let open = PRESSURE.replace(SUM, "@");
    for line in [
        "Pressure drop [mbar] | 262",
        "Druckverlust | 0.26",
        "Power | 15 | kW",
        "\nBlower\nPower | 15 | kW",
        "Gesamtlänge | 52.5",
    ] {
        assert_reads_as(&only_case(&open.replace('@', line)), "siegel", pressure());
    }
    let header = "Section | Horizontal length [m] | Vertical height [m] | Number of 90° bends [-]";
    for (lines, cell) in [
        ("Equivalent length | 89", "A13"),
        ("Rohrlänge | 52.5\n Total | | | | 900", "A13"),
        ("Sum | 40 | 12.5 | 1\n Section 5 | 35", "A14"),
        (&format!("{header}\n Section 7 | 35"), "B13"),
        (&format!("\n Building 2\n {header}\n 1 | 35"), "B15"),
    ] {
        assert_asked(&read(&xlsx(&[("Sheet1", &open.replace('@', lines))]))[0], &[cell]);
    }
    assert_refused(&only_case(&open.replace('@', "Hall 1 | 40 | 12.5 | 1\n Section 5 | 35")), &["B13"]);
    let counted = PRESSURE.replace("bends [-]", "bends [-] | Qty").replace("3 | 40 | |", "3 | 40 | | | 5");
    assert_asked(&only_case(&counted), &["E7", "Qty"]);
}

#[test]
fn a_unit_that_stands_elsewhere_is_heeded() {
    let bare = PRESSURE.replace(" [m]", "");
    for line in ["Route (all lengths in ft)", "| Length [ft]"] {
        assert_asked(&only_case(&bare.replacen("\n\n", &format!("\n{line}\n"), 1)), &["B7", "Assumed: ft"]);
        assert_reads_as(&only_case(&with_lines(line)), "siegel", pressure());
    }
    let list = LIST.replace(" [t/h]", "");
    assert_asked(&read(format!("Leistungen in t/h\n{list}").as_bytes())[0], &["D2", "Assumed: t/h"]);
    let column = list.replace("strom;", "strom;Einheit;").replace("1,5;", "1,5;t/h;").replace(";4;22", ";4;t/h;22");
    assert_reads_as(&read(column.as_bytes())[0], "siegel", first());
    let formats = "Method | Material | Mass flow | End velocity | Bore | Horizontal length
        Siegel | Wheat | 8{0 \"t/h\"} | 28 | 100 | 50
        Siegel | Wheat | 8 | 28 | 100 | 50";
    let cases = read(&xlsx(&[("List", formats)]));
    assert_eq!(cases[0].input.number("mass_flow_kg_h"), Some(8000.0));
    assert_asked(&cases[1], &["C1", "Assumed: t/h"]);
    assert_asked(&only_case(&PRESSURE.replace("107.9 | mm", "114.3 | mm | OD")), &["B5", "outer diameter: 107.9"]);
}

#[test]
fn a_copied_table_of_materials_changes_nothing() {
    let sheet = format!("{PRESSURE}\n\n Material | Bulk density [kg/m³]\n Barley | 690\n Sugar | 860");
    assert_reads_as(&only_case(&sheet), "siegel", pressure());
}

#[test]
fn a_unit_in_the_number_format_counts() {
    for cell in
        [r#"12.5{0.0 "t/h"}"#, r#"12.5{0.0\ \t\/\h;[Red]-0}"#, r#"12500{0.0, "t/h"} | kg/h"#, r#"12500{#,##0" kg/h"}"#]
    {
        assert_reads_as(&only_case(&PRESSURE.replace("12500 | kg/h", cell)), "siegel", pressure());
    }
    assert_refused(&only_case(&PRESSURE.replace("12500", r#"12.5{0.0 "t/h"}"#)), &["B3", "t/h", "kg/h"]);
    let feet = PRESSURE.replace("length [m]", "length").replace("Section 3 | 40", r#"Section 3 | 100{0 "ft"}"#);
    let case = only_case(&feet.replace("Sum | 40", "Sum | 30.48"));
    assert_eq!(case.input.rows("route").next().unwrap().number("horizontal_m"), Some(30.48));
}

/// EN 10220: DN100 is 114.3 mm outside, with a wall of 3.2 mm.
#[test]
fn a_nominal_size_is_no_bore() {
    let bore = "Conveying line inner diameter: | 107.9 | mm";
    for line in [
        "Nennweite | 100",
        "DN | 100",
        "Bore | 100 | DN",
        r#"Bore | 100{"DN "0}"#,
        "Nominal size | DN100",
        "Nennweite | 107.9 | mm",
    ] {
        assert_reads_as(&only_case(&PRESSURE.replace(bore, line)), "siegel", pressure());
    }
    let both = PRESSURE.replace("107.9 | mm", "107.1 | mm\n Nennweite | 100");
    assert_eq!(only_case(&both).input.number("diameter_mm"), Some(107.1));
    assert_refused(&only_case(&both.replace("| 100", "| 80")), &["B5", "B6"]);
    let list = LIST.replace("Innendurchmesser [mm]", "DN").replace("107,9", "100");
    assert_reads_as(&read(list.as_bytes())[0], "siegel", first());
}

#[test]
fn a_part_of_the_route_outside_its_table_must_agree_with_it() {
    for line in ["Number of 90° bends | 1", "Horizontal length | 40 | m", "Length | 52.5 | m", "Added gas | 0"] {
        assert_eq!(left_out(&with_lines(line)), [""; 0]);
    }
    for line in [
        "Number of 90° bends | 6",
        "90° bends | 6",
        "45° bends | 2",
        "Vertical height | 20 | m",
        "Zusatzluft | 70 | Nm³/h",
        "Anzahl 45°-Bögen | 2",
    ] {
        assert_asked(&only_case(&with_lines(line)), &["B6"]);
    }
    assert_reads_as(
        &only_case(&with_lines("Höhe | 450 | m ü. NN")),
        "siegel",
        pressure_with(json!({"altitude_m": 450})),
    );

    let column = PRESSURE.replace("bends [-]", "bends [-] | 45° elbows").replace("3 | 40 | |", "3 | 40 | | | 2");
    let list = LIST.replace("90°\n", "90°;Anzahl 45°\n").replace(";3\n", ";3;2\n");
    for case in [only_case(&column), read(list.as_bytes()).remove(0)] {
        assert_eq!(case.input.rows("route").next().unwrap().number("bends_45"), Some(2.0));
    }
}

#[test]
fn a_value_may_stand_below_its_label() {
    let site = pressure_with(json!({"gas_temperature_c": 80, "altitude_m": 1500, "back_pressure_pa": 30000}));
    for lines in [
        "Gas temperature [°C] | Altitude [m] | Back pressure [mbar]\n 80 | 1500 | 300",
        "Gas temperature | Altitude | Back pressure\n °C | m | bar\n 80 | 1500 | 0.3",
        "Gas temperature\n 80 | °C\n Altitude\n 1500\n Back pressure\n 300 | mbar",
    ] {
        assert_reads_as(&only_case(&with_lines(lines)), "siegel", site.clone());
        assert_eq!(left_out(&with_lines(lines)), [""; 0]);
    }
    // The number belongs to the label on its left.
    assert_reads_as(&only_case(&with_lines("| Altitude\n Shelf | 17")), "siegel", pressure());
}

#[test]
fn every_number_that_is_left_out_is_listed() {
    assert_eq!(left_out(&with_lines("C | a\n 0.5 | -0.2")), ["A7 “C”: 0.5", "B7 “a”: -0.2"]);
    assert_eq!(left_out(&with_lines("Altitude\n 100\n 200")), ["A7 “Altitude”: 100", "A8 “Altitude”: 200"]);
    assert_eq!(left_out(&with_lines("Speed | 2950 | 1/min")), ["B6 “Speed”: 2950"]);
    assert_eq!(left_out(&with_lines("C = 0,5\n Heated | yes")), ["A6 “C”: 0,5"]);
    assert_eq!(left_out(&with_lines("Customer | Mill Ltd\n Site: 12 High Street\n Revision | 3")), [""; 0]);
}

#[test]
fn a_gas_or_a_mode_under_an_unknown_label_is_not_passed_over() {
    for line in ["Fördermedium | Argon", "Medium | N2", "Type | Vacuum", "Anlagentyp | Sauganlage"] {
        assert_asked(&only_case(&with_lines(line)), &["6: The sheet says"]);
    }
    for lines in ["Medium | Air", "System | Blower, positive pressure", "Checked by | HE"] {
        assert_reads_as(&only_case(&with_lines(lines)), "siegel", pressure());
    }
    let purged = with_lines("Conveying gas | Air\n Purge | Nitrogen");
    assert_reads_as(&only_case(&purged), "siegel", pressure_with(json!({"gas": "air"})));
    let list = LIST.replace("Name;", "Name;Typ;").replace("Mühle;", "Mühle;Saug;").replace("Silo 2;", "Silo 2;B;");
    let cases = read(list.as_bytes());
    assert_asked(&cases[0], &["B2", "Saug"]);
    assert!(cases[1].error.is_none());
}

#[test]
fn negative_pressure_is_vacuum() {
    for title in ["Negative pressure conveying", "Under-pressure conveying", "Sauganlage"] {
        let sheet = PRESSURE.replace("Overpressure conveying", title).replace("End of", "Start of");
        assert_eq!(only_case(&sheet).input.text("mode"), Some("vacuum"), "{title}");
    }
}

/// Table 3 of the manual has 0.900 bar at 1000 m.
#[test]
fn a_stated_pressure_must_follow_from_the_inputs() {
    for lines in [
        "Ambient pressure | 1.013 | bar",
        "Altitude | 1000\n Umgebungsdruck | 900",
        "Back pressure | 300 | mbar\n Pressure at the end of the line | 131325 | Pa",
    ] {
        assert_eq!(left_out(&with_lines(lines)), [""; 0]);
    }
    assert_asked(&only_case(&with_lines("Umgebungsdruck | 0.85 | bar")), &["B6", "Altitude"]);
    assert_asked(&only_case(&with_lines("Druck am Leitungsende | 130000 | Pa")), &["B6", "Back pressure"]);
    let absolute = only_case(&with_lines("Gegendruck | 1.2 | bar | absolut"));
    assert_eq!(absolute.input.number("back_pressure_pa"), Some(120_000.0 - 101_325.0));
    assert_asked(&only_case(&with_lines("Altitude | 0\n Ambient pressure | 0.85 | bar")), &["B7", "Leave it out"]);
}

#[test]
fn every_input_is_known_by_the_label_that_we_give_it() {
    let numbers =
        vtcalc_catalog::case_fields().iter().filter(|field| !pressure().as_object().unwrap().contains_key(field.name));
    for field in numbers.filter(|field| !vtcalc_catalog::GAS_FIELDS.contains(&field.name)) {
        let vtcalc_model::Kind::Number(range) = field.kind else { continue };
        for label in field.label.all() {
            let case = only_case(&with_lines(&format!("{label} | {} | {}", range.max, field.unit.symbol)));
            assert_eq!(case.input.number(field.name), Some(range.max), "{label}: {:?}", case.error);
        }
    }
}
