//! Tells a route's sums from its pipe. A sum that is taken for pipe doubles the line.

use super::route::{Marker, marker, sum_agrees, sum_differs};
use crate::label::words;
use crate::{Code, Error, Fields, Record, t};

/// Whether a row's name says that it adds up others: "Total length", "Zwischensumme", "Σ".
pub fn names_a_sum(name: &str) -> bool {
    let says_so = |word: &String| {
        ["sum", "sums", "subsum", "overall", "insgesamt", "σ", "uebertrag"].contains(&word.as_str())
            || ["total", "subtotal", "gesamt", "summe"].iter().any(|start| word.starts_with(start))
            || word.ends_with("summe")
    };
    name.contains('∑') || words(name).iter().any(says_so)
}

/// A row of a route, as it was typed.
pub struct Typed<'a> {
    pub name: Option<&'a str>,
    pub values: &'a Record,
}

/// For each row, whether it is pipe. A sum must agree with all the pipe, or with that above it, or with that since the
/// sum before. An error comes with the index of its row.
pub fn find_pipe(rows: &[Typed], columns: &Fields) -> Result<Vec<bool>, (usize, Error)> {
    // A route of one row may well be called "Total length".
    let is_sum = |name: &str| if rows.len() == 1 { marker(name) == Some(Marker::Sum) } else { names_a_sum(name) };
    let is_pipe: Vec<bool> = rows.iter().map(|row| !row.name.is_some_and(is_sum)).collect();
    let additive = || columns.iter().filter(|column| !["diameter_mm", "angle_deg"].contains(&column.name));
    let sum = |range: std::ops::Range<usize>, name: &str| -> f64 {
        range.filter(|&index| is_pipe[index]).filter_map(|index| rows[index].values.number(name)).sum()
    };
    let mut since = 0;
    for index in (0..rows.len()).filter(|&index| !is_pipe[index]) {
        let difference = |range: std::ops::Range<usize>| {
            additive().find_map(|column| {
                let (stated, sum) = (rows[index].values.number(column.name)?, sum(range.clone(), column.name));
                (!sum_agrees(stated, sum)).then(|| sum_differs(column, stated, sum))
            })
        };
        if let Some(error) =
            difference(since..index).and_then(|_| difference(0..index)).and_then(|_| difference(0..rows.len()))
        {
            return Err((index, error));
        }
        since = index + 1;
    }

    // 10 m, 10 m and 20 m are more likely pipe than a sum. Several numbers that all add up are not.
    if let ([.., _, before, last], 0) = (rows, since) {
        let above = 0..rows.len() - 1;
        let filled = |row: &Typed| additive().filter(|column| row.values.has(column.name)).count();
        let stands_out = last.name.is_none() && before.name.is_some()
            || filled(last) > 1
                && (rows[above.clone()].iter().map(filled).sum::<usize>() > 2 || last.values.has("vertical_m"));
        let adds_up = |name| (last.values.number(name).unwrap_or(0.0) - sum(above.clone(), name)).abs() < 0.006;
        if stands_out && additive().all(|column| adds_up(column.name)) {
            let message = t(
                "The last row equals the sum of the rows above it. If it is their sum, leave it out or name it “Sum”. If it is pipe, split it into two rows.",
                "Die letzte Zeile gleicht der Summe der Zeilen darüber. Ist sie deren Summe, lassen Sie sie weg oder nennen Sie sie „Summe“. Ist sie Rohr, teilen Sie sie in zwei Zeilen.",
            );
            return Err((above.end, Error::new(Code::ConflictingFields, message).at("route")));
        }
    }
    Ok(is_pipe)
}
