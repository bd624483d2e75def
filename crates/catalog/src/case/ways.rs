//! The ways of a route that has several destinations or sources, and their results side by side.

use vtcalc_model::verdict::{self, Check};
use vtcalc_physics::line::{Line, MOST_WAYS, Solution, Sums};

use crate::prelude::*;

const COLUMNS: [&str; 2] = ["destination", "source"];

/// The columns of a route that name its ways.
pub fn columns() -> [Field; 2] {
    [
        Field::text(COLUMNS[0], t("Destination"))
            .help(t("A row with a name belongs to that way alone, and one with A|B to both. A way also has the unnamed rows above its last one.")),
        Field::text(COLUMNS[1], t("Source"))
            .help(t("The same for several feed points. A way also has the unnamed rows below its first one.")),
    ]
    .map(|field| field.advanced().since(3))
}

/// All rows of a case's route in flow order.
fn all_rows(given: &Record) -> Vec<&Record> {
    let rows = given.rows("route");
    if given.text("route_order") == Some("from_end") { rows.rev().collect() } else { rows.collect() }
}

/// The rows of the way with this name, or else of all ways, in flow order.
pub fn rows_of<'a>(given: &'a Record, way: Option<&str>) -> Vec<&'a Record> {
    let (rows, ways) = (all_rows(given), way.and_then(|_| Ways::of(given).ok().flatten()));
    let Some((way, ways)) = ways.and_then(|ways| Some((ways.find(way?)?, ways))) else { return rows };
    rows.into_iter().zip(ways.masks).filter(|(_, mask)| mask >> way & 1 == 1).map(|entry| entry.0).collect()
}

#[derive(Clone, Debug)]
pub struct Ways {
    pub names: Vec<String>,
    /// For each row in flow order, a bit for each way that passes it.
    pub masks: Vec<u64>,
    pub are_sources: bool,
}

impl Ways {
    /// `None` for a route that names none.
    pub fn of(given: &Record) -> Result<Option<Ways>> {
        let rows = all_rows(given);
        let refusal = |row: usize, column: &str, message: Message| {
            let row = if given.text("route_order") == Some("from_end") { rows.len() - 1 - row } else { row };
            Err(Error::new(Code::ConflictingFields, message)
                .prefixed(say!("{label}, row {n}", label = t("Route"), n = row + 1))
                .at(&format!("route[{row}].{column}")))
        };
        let are_sources = match COLUMNS.map(|column| rows.iter().position(|row| row.has(column))) {
            [None, None] => return Ok(None),
            [Some(_), Some(row)] => {
                return refusal(
                    row,
                    COLUMNS[1],
                    say!(
                        "A route has either destinations or sources. Calculate the destinations for one source at a time."
                    ),
                );
            }
            [_, source] => source.is_some(),
        };
        let (column, mut ways) =
            (COLUMNS[usize::from(are_sources)], Ways { names: vec![], masks: vec![], are_sources });
        for (index, row) in rows.iter().enumerate() {
            let mut mask = 0;
            for name in row.text(column).unwrap_or_default().split('|').map(str::trim).filter(|name| !name.is_empty()) {
                let way = ways.find(name).unwrap_or(ways.names.len());
                if way == MOST_WAYS {
                    return refusal(
                        index,
                        column,
                        say!(
                            "A route may have {limit} ways. Leave out those that are shorter than a similar one.",
                            limit = MOST_WAYS
                        ),
                    );
                }
                ways.names.extend((way == ways.names.len()).then(|| name.to_owned()));
                mask |= 1 << way;
            }
            ways.masks.push(mask);
        }
        let is_list = |name: &String| {
            let parts = || name.split([',', ';', '/', '+', '&']);
            parts().count() > 1 && parts().all(|part| ways.find(part).is_some())
        };
        if let Some(way) = ways.names.iter().position(is_list) {
            let row = ways.masks.iter().position(|mask| mask >> way & 1 == 1).unwrap_or(0);
            return refusal(
                row,
                column,
                say!("“{name}” seems to name several ways. Put | between their names.", name = &ways.names[way]),
            );
        }
        // From the ends of the ways towards where they meet.
        let mut passed = 0;
        for row in (0..rows.len()).map(|row| if are_sources { row } else { rows.len() - 1 - row }) {
            passed |= ways.masks[row];
            if passed == 0 && are_sources {
                return refusal(
                    row,
                    column,
                    say!(
                        "This row comes before every source, so no way leads through it. Name its source, or move it below the ways that pass it."
                    ),
                );
            } else if passed == 0 {
                return refusal(
                    row,
                    column,
                    say!(
                        "This row comes after every destination, so no way leads through it. Name its destination, or move it above the ways that pass it."
                    ),
                );
            } else if ways.masks[row] == 0 {
                ways.masks[row] = passed;
            }
        }
        let joined = ways.masks.iter().filter(|mask| mask.count_ones() > 1).fold(0, |all, mask| all | mask);
        if let Some(way) = (0..ways.names.len()).find(|way| ways.names.len() > 1 && joined >> way & 1 == 0) {
            let row = ways.masks.iter().position(|mask| mask >> way & 1 == 1).unwrap_or(0);
            return refusal(
                row,
                column,
                say!(
                    "The way “{name}” shares no pipe with another, so the ways do not join. Give the pipe that they share a row without a name, or calculate separate lines.",
                    name = &ways.names[way]
                ),
            );
        }
        Ok(Some(ways))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let plain = |name: &'_ str| name.trim().chars().flat_map(char::to_lowercase).collect::<String>();
        let wanted = plain(name);
        self.names.iter().position(|known| known.chars().flat_map(char::to_lowercase).eq(wanted.chars()))
    }
}

pub fn place(name: &str) -> Message {
    say!("Way “{name}”", name)
}

/// What every conveying calculation adds for a route with ways.
pub fn results() -> [Field; 2] {
    let columns = vec![
        Field::text("name", t("Way")),
        Field::number("length_m", unit::M, t("Length of pipe")),
        Field::number("total_bar", unit::BAR, t("Total pressure loss")),
        Field::number("start_velocity_m_s", unit::M_S, t("Start velocity")),
        Field::number("highest_velocity_m_s", unit::M_S, t("Highest velocity")),
        verdict::status_field(),
    ];
    [
        Field::text("way", t("The results are for the way")),
        Field::table("ways", t("Ways"), columns).help(t("One way runs at a time. The verdict is the worst of theirs.")),
    ]
    .map(|field| field.costly().since(3))
}

/// One row of the table of ways, without its name and its verdict.
pub fn row(line: &Line, solution: &Solution) -> Record {
    record! {
        "length_m" => Sums::of(&line.route).length,
        "total_bar" => solution.losses.total() / BAR,
        "start_velocity_m_s" => solution.start.velocity,
        "highest_velocity_m_s" => line.through_stretches(solution, |_, _| {}).1,
    }
}

/// The chosen way's outcome, with the table of all and with whatever another way has that is new or graver. Each way comes
/// with its row.
pub fn combined(names: &[String], mut each: Vec<(Record, Outcome)>, chosen: usize) -> Outcome {
    if names.is_empty() {
        return each.swap_remove(chosen).1;
    }
    let is_common =
        |check: &Check| each.iter().all(|(_, way)| way.checks.iter().any(|own| own.message == check.message));
    let mut checks: Vec<Check> = vec![];
    for way in std::iter::once(chosen).chain((0..each.len()).filter(|&way| way != chosen)) {
        for check in &each[way].1.checks {
            let is_known = way != chosen
                && checks.iter().any(|known| known.code == check.code && known.severity >= check.severity);
            let own =
                || Check { section: check.section.filter(|_| way == chosen), ..check.clone().of(place(&names[way])) };
            checks.extend((!is_known).then(|| if is_common(check) { check.clone() } else { own() }));
        }
    }
    let row = |(name, (row, way)): (&String, &(Record, Outcome))| {
        record! {"name" => name.clone()}.merged(row).with("status", verdict::status(&way.checks))
    };
    let table: Vec<Record> = names.iter().zip(&each).map(row).collect();
    Outcome { values: each.swap_remove(chosen).1.values.with("way", names[chosen].clone()).with("ways", table), checks }
}
