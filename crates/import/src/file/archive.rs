//! Looks through a zipped workbook before its reader runs, because the readers unpack without a bound.

use std::io::{BufReader, Cursor, Read};

use calamine::Dimensions;
use memchr::memmem;
use vtcalc_model::limits::{MB, WORKBOOK_UNPACKED_BYTES};
use vtcalc_model::{Code, Error, Result, say};
use zip::ZipArchive;

use super::number_format::Found;
use super::refusal::{damaged, encrypted, not_a_workbook};
use super::{marks, ods};
use crate::grid::Marks;

/// The readers hold these parts in memory whole, at several times their size.
const HELD_PARTS: [(&str, usize); 3] = [("sharedstrings", 64 * MB), ("styles", 32 * MB), ("workbook", 32 * MB)];
/// No cell holds this much text.
const LONGEST_TEXT: usize = 4 * MB;
const CHUNK: usize = 256 * 1024;
/// Longer than anything that is searched for.
const OVERLAP: usize = 160;

pub enum Kind {
    Xlsx {
        has_merged_cells: bool,
        /// Another program wrote the file with 0 or no text for every formula, and left the calculating to the spreadsheet.
        stale_formulas: bool,
        may_hide: bool,
    },
    Xlsb {
        has_marks: bool,
    },
    Ods {
        /// Each sheet's merged cells and marks, which the reader does not give.
        looks: Vec<(Vec<Dimensions>, Marks)>,
    },
}

fn too_large(what: &str, limit: usize) -> Error {
    let message = say!(
        "The workbook{what} unpacks to more than the limit of {megabytes} MB. Split it, or delete what it does not need.",
        what = if what.is_empty() { String::new() } else { format!(" ({})", vtcalc_model::language::quoted(what)) },
        megabytes = limit / MB
    );
    Error::new(Code::LimitExceeded, message)
}

pub fn inspect(bytes: &[u8], format_units: &mut Found) -> Result<Kind> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut total, mut parts) = (0u64, vec![]);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        let name = part.name().map_err(damaged)?.to_lowercase().replace('\\', "/");
        total = total.saturating_add(part.size());
        if part.encrypted() || name == "encrypted-package" {
            return Err(encrypted());
        }
        parts.push((name, part.size()));
    }
    if total > WORKBOOK_UNPACKED_BYTES as u64 {
        return Err(too_large("", WORKBOOK_UNPACKED_BYTES));
    }

    let mut found = [false; 10];
    let needles = [
        "mergeCell ",
        "fullCalcOnLoad=\"1\"",
        "encryption-data",
        "vtcalc format ",
        "hidden=\"1",
        "hidden=\"t",
        "hidden='",
        " ht=\"0\"",
        " width=\"0\"",
        " ht=\"0.0\"",
    ]
    .map(memmem::Finder::new);
    for (index, (name, size)) in parts.iter().enumerate() {
        let file = name.rsplit('/').next().unwrap_or_default();
        if let Some((_, limit)) =
            HELD_PARTS.iter().find(|(start, limit)| file.starts_with(start) && *size > *limit as u64)
        {
            return Err(too_large(name, *limit));
        }
        // The stated size may be false, so the part is unpacked once and counted.
        let mut part = archive.by_index(index).map_err(damaged)?.take(size + 1);
        let (mut chunk, mut without_tag) = (Vec::with_capacity(CHUNK + OVERLAP), 0);
        while part.by_ref().take(CHUNK as u64).read_to_end(&mut chunk).map_err(damaged)? > 0 {
            found.iter_mut().zip(&needles).for_each(|(found, needle)| *found = *found || needle.find(&chunk).is_some());
            match file {
                "styles.bin" => format_units.in_xlsb(&chunk),
                "styles.xml" | "content.xml" => format_units.in_ods(&chunk),
                _ => {}
            }
            without_tag =
                if name.ends_with(".xml") && memchr::memchr(b'<', &chunk).is_none() { without_tag + CHUNK } else { 0 };
            if without_tag > LONGEST_TEXT {
                return Err(too_large(name, LONGEST_TEXT));
            }
            chunk.drain(..chunk.len().saturating_sub(OVERLAP));
        }
        if part.limit() == 0 {
            return Err(damaged("a part is larger than it states"));
        }
    }

    let has = |wanted: &str| parts.iter().position(|(name, _)| name.ends_with(wanted));
    if has("workbook.bin").is_some() {
        let is_marked = |name: &str| {
            name.ends_with("styles.bin")
                || name.contains("worksheets/") && name.ends_with(".bin") && !name.contains("index")
        };
        let mut marked = (0..parts.len()).filter(|&index| is_marked(&parts[index].0));
        Ok(Kind::Xlsb { has_marks: marked.any(|index| archive.by_index(index).is_ok_and(marks::in_xlsb)) })
    } else if has("workbook.xml").is_some() {
        Ok(Kind::Xlsx {
            has_merged_cells: found[0],
            stale_formulas: found[1] && !found[3],
            may_hide: found[4..].contains(&true),
        })
    } else if found[2] {
        Err(encrypted())
    } else if let Some(index) = parts.iter().position(|(name, _)| name == "content.xml") {
        Ok(Kind::Ods { looks: ods::measure(BufReader::new(archive.by_index(index).map_err(damaged)?))? })
    } else {
        Err(not_a_workbook())
    }
}
