//! No library writes .xlsb, so this builds the few records of [MS-XLSB] that a sheet of values needs.

use std::io::{Cursor, Write};

use crate::forms::{PRESSURE, pressure};
use crate::{assert_reads_as, cells, read};

fn record(kind: usize, body: &[u8]) -> Vec<u8> {
    let seven_bits = |n: usize| if n < 128 { vec![n as u8] } else { vec![n as u8 | 128, (n >> 7) as u8] };
    [seven_bits(kind), seven_bits(body.len()), body.into()].concat()
}

fn numbers(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn text(text: &str) -> Vec<u8> {
    [numbers(&[text.encode_utf16().count() as u32]), text.encode_utf16().flat_map(u16::to_le_bytes).collect()].concat()
}

pub fn archive(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(vec![]));
    for (name, content) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn xlsb(content: &str) -> Vec<u8> {
    let mut sheet = [record(0x81, &[]), record(0x94, &numbers(&[0, 99, 0, 19])), record(0x91, &[])].concat();
    for (row, line) in cells(content) {
        sheet.extend(record(0x00, &[numbers(&[row, 0, 300]), vec![0; 5]].concat()));
        for (column, cell) in (0..).zip(line).filter(|(_, cell)| !cell.is_empty()) {
            let (kind, value) =
                cell.parse::<f64>().map_or((0x06, text(cell)), |number| (0x05, number.to_le_bytes().into()));
            sheet.extend(record(kind, &[numbers(&[column, 0]), value].concat()));
        }
    }
    sheet.extend([record(0x92, &[]), record(0x82, &[])].concat());
    let entry = record(0x9C, &[numbers(&[0, 1]), text("rId1"), text("Sheet1")].concat());
    let book =
        [record(0x83, &[]), record(0x8F, &[]), entry, record(0x90, &[]), record(0x9D, &[0; 26]), record(0x84, &[])];
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    archive(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.bin").as_bytes()),
        ("xl/workbook.bin", &book.concat()),
        ("xl/_rels/workbook.bin.rels", relation("worksheet", "worksheets/sheet1.bin").as_bytes()),
        ("xl/worksheets/sheet1.bin", &sheet),
    ])
}

#[test]
fn a_binary_workbook_reads_as_an_xlsx_does() {
    assert_reads_as(&read(&xlsb(PRESSURE))[0], "siegel", pressure());
}
