//! Tells a route's sums from its pipe. A sum that is taken for pipe doubles the line.

use vtcalc_model::label::words;
use vtcalc_model::{Code, Error, Fields, Record, say, t};

use super::names::{Marker, marker};
use crate::known;

const ADDITIVE: [&str; 9] = [
    "horizontal_m",
    "vertical_m",
    "length_m",
    "bends_90",
    "fitting_loss",
    "added_gas_nm3_h",
    "bends_45",
    "hose_m",
    "equivalent_length_m",
];

/// Whether a stated sum agrees with the rows, allowing for its being rounded for display.
pub fn sum_agrees(stated: f64, sum: f64) -> bool {
    (stated - sum).abs() <= 0.051 + 1e-4 * sum.abs()
}

fn sum_differs(column: &vtcalc_model::Field, stated: f64, sum: f64) -> Error {
    let message = say!(
        "The sum row says {stated}, but the rows add up to {sum}. Check that the route is complete, then correct the sum.",
        stated,
        sum
    );
    column.refusal(Code::ConflictingFields, message).within("route")
}

/// Whether a row's name says that it adds up others: "Total length", "Zwischensumme", "Σ".
pub fn names_a_sum(name: &str) -> bool {
    let says_so =
        |word: &String| known::SUM_WORDS.has(word) || known::SUM_STARTS.starts(word) || known::SUM_ENDS.ends(word);
    let words = words(name);
    let is_carried = |pair: &[String]| known::CARRIED_PAIRS.meanings(&pair[0]).any(|second| second == pair[1]);
    name.contains('∑')
        || words.iter().any(says_so)
        || words.windows(2).any(is_carried)
        || known::CARRIED_NAMES.has(name)
}

/// A row's level, upright and sloped pipe and its hose together.
pub fn pipe_length(row: &Record) -> f64 {
    ["horizontal_m", "vertical_m", "length_m", "hose_m"].iter().filter_map(|name| row.number(name)).map(f64::abs).sum()
}

/// A row of a route, as it was typed.
pub struct Typed<'a> {
    pub name: Option<&'a str>,
    pub values: &'a Record,
}

/// For each row, whether it is pipe. A sum must agree with all the pipe, or with that above it, or with that since the
/// sum before, or be the line's whole length. An error comes with the index of its row.
pub fn find_pipe(rows: &[Typed], columns: &Fields) -> Result<Vec<bool>, (usize, Error)> {
    // A route of one row may well be called "Total length".
    let is_sum = |name: &str| if rows.len() == 1 { marker(name) == Some(Marker::Sum) } else { names_a_sum(name) };
    let is_pipe: Vec<bool> = rows.iter().map(|row| !row.name.is_some_and(is_sum)).collect();
    let sum = |range: std::ops::Range<usize>, name: &str| -> f64 {
        range.filter(|&index| is_pipe[index]).filter_map(|index| rows[index].values.number(name)).sum()
    };
    let is_whole_length = |index: usize| {
        let length = |index: usize| pipe_length(rows[index].values);
        filled(&rows[index]) == 1
            && sum_agrees(length(index), (0..rows.len()).filter(|&index| is_pipe[index]).map(length).sum())
    };
    let mut since = 0;
    for index in (0..rows.len()).filter(|&index| !is_pipe[index]) {
        let difference = |range: std::ops::Range<usize>| {
            columns.iter().filter(|column| ADDITIVE.contains(&column.name)).find_map(|column| {
                let (stated, sum) = (rows[index].values.number(column.name)?, sum(range.clone(), column.name));
                // A column of lengths may have become level pipe, risers and hose.
                let whole =
                    || range.clone().filter(|&index| is_pipe[index]).map(|index| pipe_length(rows[index].values)).sum();
                let agrees = sum_agrees(stated, sum) || column.name == "length_m" && sum_agrees(stated, whole());
                (!agrees).then(|| sum_differs(column, stated, sum))
            })
        };
        let error = difference(since..index).and_then(|_| difference(0..index)).and_then(|_| difference(0..rows.len()));
        if let Some(error) = error.filter(|_| !is_whole_length(index)) {
            return Err((index, error));
        }
        since = index + 1;
    }
    // A named sum vouches for the rows above it.
    let Some(index) = unnamed_sum(rows).filter(|_| since == 0) else { return Ok(is_pipe) };
    let message = t(
        "This row equals the sum of the rows above it. If it is their sum, leave it out or name it “Subtotal”. If it is pipe, split it into two rows.",
    );
    Err((index, Error::new(Code::ConflictingFields, message).at("route")))
}

/// The first row that looks like a sum by its numbers. 10 m, 10 m and 20 m are more likely pipe; several numbers that
/// all add up are not, nor is one that has no name where the others have.
pub fn unnamed_sum(rows: &[Typed]) -> Option<usize> {
    let (mut sums, mut numbers) = ([0.0; ADDITIVE.len()], 0);
    rows.iter().enumerate().position(|(index, row)| {
        let values = ADDITIVE.map(|name| row.values.number(name).unwrap_or(0.0));
        let is_sum = index >= 2 && values.iter().zip(sums).all(|(value, sum)| (value - sum).abs() < 0.006) && {
            let lacks_name = row.name.is_none() && rows[index - 1].name.is_some();
            lacks_name || filled(row) > 1 && (numbers > 2 || row.values.has("vertical_m"))
        };
        sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
        numbers += filled(row);
        is_sum
    })
}

fn filled(row: &Typed) -> usize {
    row.values.iter().filter(|(name, _)| ADDITIVE.contains(name)).count()
}
