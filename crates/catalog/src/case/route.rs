//! A case's route: its columns, and its rows in SI units.

use vtcalc_model::field::Table;
use vtcalc_model::language::quoted;
use vtcalc_model::{Value, limits};
use vtcalc_physics::line::{self, Bend, Row, Sums};

use super::ways::{self, Ways};
use crate::common::{self, KnownAs};
use crate::prelude::*;

/// The columns that are shared out where a row is cut in two.
pub const SPREAD_COLUMNS: [&str; 8] =
    ["horizontal_m", "vertical_m", "length_m", "bends_90", "bends_45", "fitting_loss", "hose_m", "equivalent_length_m"];

/// In one row. A larger number is more likely an angle.
pub const MOST_BENDS: f64 = 40.0;

const BENDS: [(Bend, Choice); 3] = [
    (Bend::Long, Choice::new("long", t("Long"))),
    (Bend::Short, Choice::new("short", t("Short"))),
    (Bend::BlindTee, Choice::new("blind_tee", t("Blind tee"))),
];

pub fn field() -> Field {
    let length = |name, label, min| Field::number(name, unit::M, label).range(min, limits::ROUTE_LENGTH_M);
    let columns = vec![
        length("horizontal_m", t("Horizontal length"), 0.0).known_as("route.horizontal_m"),
        length("vertical_m", t("Vertical height"), -limits::ROUTE_LENGTH_M)
            .known_as("route.vertical_m")
            .help(t("Negative for a descent.")),
        Field::number("bends_90", unit::NONE, t("90° bends"))
            .range(0.0, MOST_BENDS)
            .known_as("route.bends_90")
            .help(t("A count: 0.5 is one bend of 45°.")),
        common::bore(),
        length("length_m", t("Sloped length"), 0.0)
            .known_as("route.length_m")
            .help(t("With the angle, in place of horizontal and vertical."))
            .advanced(),
        Field::number("angle_deg", unit::DEGREE, t("Angle"))
            .range(-90.0, 90.0)
            .known_as("route.angle_deg")
            .help(t("Above level. Without it the length is level."))
            .advanced(),
        Field::number("fitting_loss", unit::NONE, t("Fitting loss ζ"))
            .range(0.0, 1000.0)
            .known_as("route.fitting_loss")
            .advanced(),
        Field::number("added_gas_nm3_h", unit::NM3_H, t("Added gas"))
            .range(0.0, 1e5)
            .known_as("route.added_gas_nm3_h")
            .help(t("It enters at the row's start."))
            .advanced(),
        Field::number("bends_45", unit::NONE, t("45° bends"))
            .range(0.0, 2.0 * MOST_BENDS)
            .known_as("route.bends_45")
            .help(t("Each counts as half a 90° bend."))
            .advanced()
            .since(2),
        Field::choice("bend_kind", t("Kind of bend"), BENDS.map(|entry| entry.1))
            .known_as("route.bend_kind")
            .help(t("Long unless given. The solids lose twice as much in a short one, whose radius is under 3 bores, and 2.4 times in a blind tee."))
            .advanced()
            .since(2),
        length("hose_m", t("Hose"), 0.0)
            .known_as("route.hose_m")
            .help(t("Level hose, in addition to the row's pipe."))
            .advanced()
            .since(2),
        // Under a bare "Equivalent length", engineers mostly list a row's whole length, which would count twice.
        length("equivalent_length_m", t("Extra equivalent length"), 0.0)
            .help(say!(
                "Level pipe that costs as much as a diverter or the like: {flat} for one of 30°, and {sharp} for one of 45°.",
                flat = unit::M.amount(3.0),
                sharp = unit::M.amount(6.0)
            ))
            .advanced()
            .since(2),
        Field::count("branches", t("Branches"))
            .range(1.0, 1000.0)
            .help(t("From this row on, gas and solids divide equally among this many pipes of the row's bore."))
            .advanced()
            .since(3),
    ];
    let columns = [columns, ways::columns().to_vec()].concat();
    let positional = &["horizontal_m", "vertical_m", "bends_90", "diameter_mm"];
    Field::input_table(
        "route",
        t("Route"),
        Table { columns: columns.into(), positional, max_rows: limits::ROUTE_ROWS, verify_row },
    )
    .help(t("Rows from feed to receiver: horizontal, vertical, bends and an optional bore."))
    .required()
}

fn verify_row(row: &Record) -> Result<()> {
    let is_set = |name| row.number(name).is_some_and(|value| value != 0.0);
    if is_set("length_m") && (is_set("horizontal_m") || is_set("vertical_m")) {
        let message = t("Give either horizontal_m and vertical_m, or length_m with angle_deg, but not both.");
        return Err(Error::new(Code::ConflictingFields, message).at("length_m"));
    }
    if is_set("angle_deg") && !is_set("length_m") {
        let message = t(
            "An angle (angle_deg) is the slope of a pipe, and needs its length (length_m). Enter a bend under bends_90.",
        );
        return Err(Error::new(Code::MissingField, message).at("length_m"));
    }
    Ok(())
}

/// The rows of all its ways, or of the one that the case picks, and their names.
pub fn read(
    input: Input,
    bore_mm: Option<f64>,
    per_normal_flow: f64,
    max_step: f64,
) -> Result<(Vec<Row>, Vec<String>)> {
    let defaults = Defaults {
        bore_mm,
        bend: Bend::of_radius(input.number("bend_radius_bores")?),
        hose_factor: input.number("hose_factor")?,
        per_normal_flow,
    };
    let rows = input.given.get("route").map(Value::items).ok_or_else(|| input.missing("route"))?;
    let mut route = Vec::with_capacity(rows.len());
    let mut is_plain = !input.given.has("way");
    for row in rows.iter().filter_map(Value::as_record) {
        route.push(read_row(row, &defaults, &mut is_plain));
    }
    if input.given.text("route_order") == Some("from_end") {
        route.reverse();
    }
    let names = if is_plain { vec![] } else { divide(input, &mut route)? };
    if bore_mm.is_none() && route.iter().any(|row| row.diameter == 0.0) {
        return Err(input.missing("diameter_mm"));
    }

    let length = Sums::of(&route).length;
    if length < 0.01 {
        let message = t("It has no length. Enter at least one horizontal or vertical length.");
        return Err(input.refusal("route", Code::OutOfRange, message));
    }
    if length > limits::ROUTE_LENGTH_M * names.len().max(1) as f64 {
        let message = say!(
            "It is {length} long, and the limit is {limit}. Check that the lengths are in {unit}.",
            length = unit::KM.si(length),
            limit = unit::KM.si(limits::ROUTE_LENGTH_M),
            unit = Message::by_form(t("metres"), t("feet"))
        );
        return Err(input.refusal("route", Code::LimitExceeded, message));
    }
    let steps = line::toolbox_steps(&route, max_step);
    if steps > limits::ROUTE_STEPS {
        let message = say!(
            "It cuts the route into {steps} steps, and the limit is {limit}. Choose a longer step, or the converged scheme with the default step.",
            steps,
            limit = limits::ROUTE_STEPS
        );
        return Err(input.refusal("max_step_m", Code::LimitExceeded, message));
    }
    Ok((route, names))
}

/// Puts each row on its ways, and carries the branches of a splitter on to the rows behind it.
fn divide(input: Input, route: &mut Vec<Row>) -> Result<Vec<String>> {
    let (given, ways) = (ways::rows_of(input.given, None), Ways::of(input.given)?);
    route.iter_mut().zip(ways.iter().flat_map(|ways| &ways.masks)).for_each(|(row, mask)| row.ways = *mask);
    let names = ways.as_ref().map_or(vec![], |ways| ways.names.clone());
    for way in 0..names.len().max(1) {
        let mut split = (0, 0.0);
        for (row, given) in route.iter_mut().zip(&given).filter(|(row, _)| row.is_on(way)) {
            split.0 = given.number("branches").map_or(split.0, |count| count as u16);
            if split.0 > 1 {
                if !given.has("diameter_mm") && !given.has("branches") {
                    row.diameter = split.1;
                } else if row.diameter == 0.0 {
                    return Err(input.refusal(
                        "route",
                        Code::MissingField,
                        t("A row with branches needs their bore. Enter it in that row."),
                    ));
                }
                (row.branches, split.1) = (split.0, row.diameter);
            }
        }
    }
    let Some(wanted) = input.given.text("way") else { return Ok(names) };
    let way = ways.and_then(|ways| ways.find(wanted)).ok_or_else(|| {
        let message = match &names[..] {
            [] => say!("The route names no destination or source. Remove this."),
            _ => say!(
                "The route has no way “{name}”. It has: {names}.",
                name = quoted(wanted),
                names = Message::join(&names, ", ")
            ),
        };
        input.refusal("way", Code::InvalidValue, message)
    })?;
    route.retain_mut(|row| std::mem::take(&mut row.ways) >> way & 1 == 1);
    Ok(vec![names[way].clone()])
}

/// What holds for every row that does not say otherwise.
struct Defaults {
    bore_mm: Option<f64>,
    bend: Bend,
    hose_factor: f64,
    per_normal_flow: f64,
}

/// Without a bore it gets 0. A row has few of its columns, so it is gone through once.
fn read_row(row: &Record, defaults: &Defaults, is_plain: &mut bool) -> Row {
    let (mut bore, mut bend) = (defaults.bore_mm, defaults.bend);
    let [
        mut horizontal,
        mut vertical,
        mut length,
        mut angle,
        mut bends,
        mut fitting_loss,
        mut gas,
        mut hose,
        mut extra,
    ] = [0.0; 9];
    for (name, value) in row.iter() {
        match (name, value.as_number().unwrap_or(0.0)) {
            ("horizontal_m", number) => horizontal = number,
            ("vertical_m", number) => vertical = number,
            ("length_m", number) => length = number,
            ("angle_deg", number) => angle = number.to_radians(),
            ("bends_90", number) => bends += number,
            ("bends_45", number) => bends += 0.5 * number,
            ("fitting_loss", number) => fitting_loss = number,
            ("added_gas_nm3_h", number) => gas = number,
            ("hose_m", number) => hose = number,
            ("equivalent_length_m", number) => extra = number,
            ("diameter_mm", number) => bore = Some(number),
            ("bend_kind", _) => {
                bend = BENDS.iter().find(|entry| Some(entry.1.key) == value.as_text()).map_or(bend, |entry| entry.0)
            }
            _ => *is_plain = false,
        }
    }
    let diameter = bore.unwrap_or(0.0) / 1000.0;
    let pipe = if length == 0.0 {
        Row::straight(horizontal, vertical, diameter)
    } else {
        Row::sloped(length, angle, diameter)
    };
    let pipe = pipe.with_hose(hose, defaults.hose_factor).with_equivalent_length(extra);
    Row { bends, bend, fitting_loss, added_gas: gas * defaults.per_normal_flow, ..pipe }
}
