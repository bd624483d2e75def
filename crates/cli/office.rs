//! Loads the office's list of solids.

use std::path::Path;

use vtcalc_import::materials;
use vtcalc_model::limits::WORKBOOK_BYTES;
use vtcalc_model::say;

use crate::args::lang;
use crate::failure::Outcome;
use crate::{files, print};

const SHOWN_PROBLEMS: usize = 50;

/// The list in this user's folder, and that of `--materials` on top of it.
pub fn install(given: Option<&Path>) -> Outcome {
    let mut list = materials::of_this_user();
    if let Some(path) = given {
        let list = list.get_or_insert_with(vtcalc_catalog::office::empty_list);
        materials::read(&files::read(path, WORKBOOK_BYTES)?, &materials::name_of(path), list)?;
    }
    let Some(list) = list else { return Ok(()) };
    let problems: Vec<_> = list.install().problems().collect();
    problems.iter().take(SHOWN_PROBLEMS).for_each(|problem| print::note(&format!("vtcalc: {}", problem.text(lang()))));
    if let more @ 1.. = problems.len().saturating_sub(SHOWN_PROBLEMS) {
        print::note(&say!("vtcalc: … and {more} more rows are left out.", more).text(lang()));
    }
    Ok(())
}
