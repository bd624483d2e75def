//! Addresses a workbook that we wrote to one of Excel's two add-ins. Both have the same functions, but Excel stores
//! their calls under different prefixes, and shows #NAME? for the other's.

use std::io::{Cursor, Read, Write};

use vtcalc_model::limits::MB;
use vtcalc_model::{Code, Error, Result, say};
use vtcalc_sheet::workbook::{NATIVE_PREFIX, OFFICE_PREFIX};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::excel::{ADDIN_ID, manifest_version};
use crate::markup::fill;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The Office add-in, for which workbooks are first written.
    Office,
    /// The same as `vtcalc addin install` sets it up, and the workbook names it, so that Excel loads it on opening. If
    /// the user has it from the other store, Excel shows an error pane instead, so this is only done on request.
    OfficeLocal,
    /// The same as the Microsoft 365 admin centre deploys it.
    OfficeCentral,
    Native,
}

const RELATIONSHIP: &str = "http://schemas.microsoft.com/office/2011/relationships";

impl Target {
    /// In the order of the variants.
    pub const NAMES: [&str; 4] = ["office", "office-local", "office-central", "native"];

    pub fn named(name: &str) -> Option<Target> {
        let all = [Target::Office, Target::OfficeLocal, Target::OfficeCentral, Target::Native];
        all.into_iter().find(|target| Target::NAMES[*target as usize] == name)
    }

    /// A PDF, or a workbook without calls, stays as it is.
    pub fn address(self, file: Vec<u8>) -> Result<Vec<u8>> {
        if self == Target::Office || !has_calls(&file) {
            return Ok(file);
        }
        let rewritten = match self {
            Target::OfficeLocal => rewrite(&file, &reference_parts("developer", "Registry"), list_reference_parts),
            Target::OfficeCentral => rewrite(&file, &reference_parts("EXCatalog", "EXCatalog"), list_reference_parts),
            _ => rewrite(&file, &[], with_native_calls),
        };
        rewritten.map_err(|cause| {
            let message =
                say!("The workbook could not be written for that add-in ({cause}).", cause = cause.to_string());
            Error::new(Code::WriteFailed, message)
        })
    }
}

/// A live sheet has calls in its first rows, so a long list need not be unpacked whole.
fn has_calls(file: &[u8]) -> bool {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(file)) else { return false };
    (1..)
        .map_while(|number| {
            let mut start = vec![];
            let sheet = archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).ok()?;
            sheet.take(MB as u64).read_to_end(&mut start).ok()?;
            Some(String::from_utf8_lossy(&start).contains(OFFICE_PREFIX))
        })
        .any(|has| has)
}

/// `change` gets each XML part's name and text, and gives its new text if it has one.
fn rewrite(
    xlsx: &[u8],
    added: &[(&str, String)],
    change: fn(&str, &str) -> Option<String>,
) -> zip::result::ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(xlsx))?, ZipWriter::new(Cursor::new(vec![])));
    for index in 0..old.len() {
        let (mut part, mut bytes) = (old.by_index(index)?, vec![]);
        let name = part.name()?.into_owned();
        part.read_to_end(&mut bytes)?;
        drop(part);
        match str::from_utf8(&bytes).ok().and_then(|text| change(&name, text)) {
            Some(text) => {
                new.start_file(name, SimpleFileOptions::default())?;
                new.write_all(text.as_bytes())?;
            }
            None => new.raw_copy_file(old.by_index_raw(index)?)?,
        }
    }
    for (name, text) in added {
        new.start_file(name, SimpleFileOptions::default())?;
        new.write_all(text.as_bytes())?;
    }
    Ok(new.finish()?.into_inner())
}

/// Only formulas change, never a user's text.
fn with_native_calls(name: &str, xml: &str) -> Option<String> {
    let piece = |piece: &str| match piece.strip_suffix("</f>").and_then(|start| start.rsplit_once('<')) {
        Some((before, formula)) => format!("{before}<{}</f>", formula.replace(OFFICE_PREFIX, NATIVE_PREFIX)),
        None => piece.into(),
    };
    (name.starts_with("xl/worksheets/") && xml.contains(OFFICE_PREFIX))
        .then(|| xml.split_inclusive("</f>").map(piece).collect())
}

fn list_reference_parts(name: &str, xml: &str) -> Option<String> {
    let (end, entries) = match name {
        "[Content_Types].xml" => (
            "</Types>",
            [("taskpanes", "webextensiontaskpanes"), ("webextension1", "webextension")]
                .map(|(part, kind)| {
                    format!(
                        r#"<Override PartName="/xl/webextensions/{part}.xml" ContentType="application/vnd.ms-office.{kind}+xml"/>"#
                    )
                })
                .concat(),
        ),
        "_rels/.rels" => (
            "</Relationships>",
            format!(
                r#"<Relationship Id="rIdAddin" Type="{RELATIONSHIP}/webextensiontaskpanes" Target="xl/webextensions/taskpanes.xml"/>"#
            ),
        ),
        _ => return None,
    };
    Some(xml.replace(end, &(entries + end)))
}

/// After Microsoft's [MS-OWEXML]: a closed pane, and the add-in that it belongs to.
fn reference_parts(store: &str, store_type: &str) -> [(&'static str, String); 3] {
    let version = manifest_version();
    let values = [("id", ADDIN_ID), ("version", &version), ("store", store), ("store_type", store_type)];
    [
        ("xl/webextensions/webextension1.xml", fill(include_str!("../workbook/webextension.xml"), &values)),
        ("xl/webextensions/taskpanes.xml", include_str!("../workbook/taskpanes.xml").into()),
        ("xl/webextensions/_rels/taskpanes.xml.rels", include_str!("../workbook/taskpanes.xml.rels").into()),
    ]
}
