//! The two options that are no input: `units` for what a function shows, and `input_units` for numbers that state no unit.

use vtcalc_model::verdict::Check;
use vtcalc_model::{Record, Result, Units, pipe};

use crate::{Argument, Cell, known};

fn is_shown(name: &str) -> bool {
    known::UNITS_OPTION.has_ignoring_ascii_case(name.trim())
}

pub(super) fn is_option(name: &str) -> bool {
    is_shown(name) || name.trim().eq_ignore_ascii_case("input_units")
}

/// The units to show, which are `usual` unless given, and those of the input.
#[inline]
pub(super) fn read(options: Option<&Argument>, usual: Units) -> Result<(Units, Units)> {
    let (mut shown, mut typed) = (usual, Units::Metric);
    let mut take = |name: &str, value: &str| {
        if is_option(name) && !value.trim().is_empty() {
            let units = if is_shown(name) { &mut shown } else { &mut typed };
            *units = value.parse()?;
        }
        Ok(())
    };
    for row in options.into_iter().flat_map(Argument::rows) {
        match row {
            [Cell::Text(text)] => {
                let mut pairs = text.split([';', '\n']).filter_map(|pair| pair.split_once('='));
                pairs.try_for_each(|(name, value)| take(name, value))?;
            }
            [Cell::Text(name), value, ..] if !value.is_blank_or_zero() => take(name, value.as_text().unwrap_or("?"))?,
            _ => {}
        }
    }
    Ok((shown, typed))
}

/// Says of a case that was typed in US units that a bore of 2 is no nominal size.
pub(super) fn bare_bore(input: &Record) -> Option<Check> {
    std::iter::once(input)
        .chain(input.rows("route"))
        .find_map(|record| pipe::bare_inches(record.number("diameter_mm")?))
}
