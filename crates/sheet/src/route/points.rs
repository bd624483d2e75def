//! A route as points or steps in x, y and z, with z upwards. Its turns are the bends.

use vtcalc_model::label::words;
use vtcalc_model::unit::tidy;
use vtcalc_model::{Code, Error, Record, Text, t};

use super::cells::{Cells, Column, Fault, Route, add_bends, add_pipe, is_typed_zero, value};
use super::names::Marker;
use super::part::Part;
use crate::known;

/// A smaller change of direction is the rounding of the coordinates.
const LEAST_TURN_DEG: f64 = 1.0;

type Vector = [f64; 3];

struct Place {
    row: usize,
    at: Vector,
    /// The row's other columns, such as its bore. They hold for the pipe that ends at it.
    rest: Record,
}

fn fault(row: usize, message: Text) -> Fault {
    Fault { row, column: None, error: Error::new(Code::InvalidValue, message) }
}

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| tidy(a[axis] - b[axis]))
}

fn axes(vector: Vector) -> usize {
    vector.iter().filter(|value| **value != 0.0).count()
}

pub fn read(columns: &[Column], cells: &impl Cells, route: &mut Route) -> Result<(), Fault> {
    let mut places = vec![];
    for row in (0..cells.rows()).filter(|&row| !matches!(cells.marker(row), Some(Marker::Sum | Marker::Term))) {
        let mut place = Place { row, at: [0.0; 3], rest: Record::new() };
        let mut is_typed = false;
        for column in columns {
            match column.part {
                Part::Axis(axis) | Part::Point(axis) | Part::Step(axis) => {
                    place.at[axis] = value(cells, row, column)?.as_number().unwrap_or(0.0);
                    is_typed |=
                        axes(place.at) > 0 || cells.text(row, column).is_some() || is_typed_zero(cells, row, column);
                }
                Part::Field(field)
                    if !column.part.is_length() && !field.name.starts_with("bends") && field.name != "angle_deg" =>
                {
                    place.rest.push(field.name, value(cells, row, column)?)
                }
                Part::Element | Part::Orientation => {}
                _ if cells.is_nil(row, column) => {}
                _ => {
                    let message = t("Lengths and bends follow from x, y and z. Leave this column out.");
                    return Err(Fault { column: Some(column.index), ..fault(row, message) });
                }
            }
        }
        places.extend(is_typed.then_some(place));
    }
    // Desktop Excel sends an empty row as zeros.
    let is_spare = |place: &Place| axes(place.at) == 0 && cells.name(place.row).is_none();
    let spare = places.iter().skip(1).find(|place| is_spare(place)).map(|place| place.row);
    let first = places.first().map(|place| (place.row, axes(place.at) == 0));
    places.retain(|place| !is_spare(place) || first.is_some_and(|first| first.0 == place.row));
    if are_points(columns, cells, &places, route) {
        if let (Some(row), Some((_, false))) = (spare, first) {
            let message = t("This row may be the point 0, 0, 0 or be empty. Name the points, or leave empty rows out.");
            route.guesses.push(fault(row, message));
        }
        for index in (1..places.len()).rev() {
            let (row, before) = (places[index].row, places[index - 1].at);
            let lacks = |column: &&Column| match column.part {
                Part::Axis(axis) | Part::Point(axis) => {
                    before[axis] != 0.0 && cells.is_nil(row, column) && !is_typed_zero(cells, row, column)
                }
                _ => false,
            };
            if let Some(column) = columns.iter().find(lacks) {
                let message = t("The point lacks this coordinate. Enter it, even if it is 0.");
                return Err(Fault { column: Some(column.index), ..fault(row, message) });
            }
            places[index].at = minus(places[index].at, before);
        }
        places.iter_mut().take(1).for_each(|start| start.at = [0.0; 3]);
        // A bore beside the first point is that of the pipe after it, and then so may the others be.
        let bores: Vec<_> = places.iter().map(|place| place.rest.number("diameter_mm")).collect();
        if let Some(step) = (1..bores.len()).find(|&index| bores[0].is_some() && bores[index] != bores[0]) {
            let message = t(
                "The bore beside a point is taken for the pipe that ends there. Leave the first point's bore blank to confirm that.",
            );
            route.guesses.push(fault(places[step].row, message));
        }
    }
    route.by_position = true;
    walk(places, route)
}

/// By the headings, else by the rows' names, else by the one reading in which every pipe follows an axis.
fn are_points(columns: &[Column], cells: &impl Cells, places: &[Place], route: &mut Route) -> bool {
    let has = |wanted: fn(Part) -> bool| columns.iter().any(|column| wanted(column.part));
    let (points, steps) = (has(|part| matches!(part, Part::Point(_))), has(|part| matches!(part, Part::Step(_))));
    let names_point = |place: &Place| {
        let name = words(cells.name(place.row).unwrap_or_default());
        name.first().is_some_and(|word| known::POINT.has(word))
    };
    if points != steps || !points && places.iter().all(names_point) {
        return !steps;
    }
    let as_points = places.len() > 1 && places.windows(2).all(|pair| axes(minus(pair[1].at, pair[0].at)) <= 1);
    let as_steps = places.iter().all(|place| axes(place.at) <= 1);
    if as_points == as_steps || points {
        let message = t(
            "It is not clear whether x, y and z are points or steps. Head them “x coordinate” and so on for points, or dx, dy and dz for steps.",
        );
        let ambiguous = fault(places.first().map_or(0, |place| place.row), message);
        route.guesses.push(Fault {
            column: columns.iter().find(|column| column.part.is_coordinate()).map(|column| column.index),
            error: ambiguous.error.at("x"),
            ..ambiguous
        });
        return places.first().is_some_and(|start| axes(start.at) == 0) || !as_steps;
    }
    as_points
}

fn walk(steps: Vec<Place>, route: &mut Route) -> Result<(), Fault> {
    let length = |[x, y, z]: Vector| x.hypot(y).hypot(z);
    let rounded = |radians: f64| (radians.to_degrees() * 100.0).round() / 100.0;
    let mut before: Option<Vector> = None;
    for Place { row, at: step, mut rest } in steps.into_iter().filter(|step| axes(step.at) > 0) {
        let cosine =
            |before: Vector| (0..3).map(|axis| before[axis] * step[axis]).sum::<f64>() / length(before) / length(step);
        let turn = before.map_or(0.0, |before| rounded(cosine(before).clamp(-1.0, 1.0).acos()));
        if turn > 179.0 {
            let message = t(
                "The pipe would run back through itself here. Check the row, and whether the rows are points or steps.",
            );
            return Err(fault(row, message));
        }
        let kind = rest.remove("bend_kind");
        if turn >= LEAST_TURN_DEG {
            let mut bend = rest.only(|name| name == "diameter_mm").with("bend_kind", kind);
            add_bends(&mut bend, turn, 1.0);
            route.rows.push((bend, row));
        }
        add_pipe(&mut rest, tidy(length(step)), rounded(step[2].atan2(step[0].hypot(step[1]))));
        route.rows.push((rest, row));
        before = Some(step);
    }
    Ok(())
}
