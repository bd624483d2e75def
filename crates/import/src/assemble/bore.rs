//! The bore, from an inner diameter, an outer one with its wall, or a nominal size with its schedule.

use vtcalc_model::language::quoted;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::unit::{self, Unit, millimetres, tidy};
use vtcalc_model::{Code, Field, Result, Value, say, t};
use vtcalc_physics::pipes;

use super::value;
use crate::bare::{self, Habits};
use crate::case::Case;
use crate::doubt::choice;
use crate::entry::Entry;
use crate::grid::{Cell, NOMINAL};
use crate::labels::Meaning;
use crate::terms;

/// How well an entry gives the bore. The lowest counts, and the others must only fit it.
pub fn rank(entry: &Entry) -> u8 {
    match (
        entry.says(terms::INNER),
        entry.says(terms::OUTER),
        entry.unit == Some(NOMINAL) || entry.says(terms::NOMINAL | terms::SIZE),
    ) {
        (true, false, _) => 0,
        (_, false, false) => 1,
        (_, true, _) => 2,
        (_, false, true) => 3,
    }
}

pub fn read(
    case: &mut Case,
    (entry, entries): (&Entry, &[Entry]),
    field: &Field,
    mark: Option<DecimalMark>,
    habits: &Habits,
) -> Result<Value> {
    let Some(cell) = entry.cell() else { return Ok(Value::Null) };
    let beside =
        |wanted: fn(&Meaning) -> bool| entries.iter().find(|other| wanted(&other.meaning) && other.cell.is_some());
    let (wall, schedule) =
        (beside(|meaning| matches!(meaning, Meaning::Wall)), beside(|meaning| matches!(meaning, Meaning::Schedule)));
    let (rank, size) = (rank(entry), cell.number(mark));
    if let Some(schedule) = schedule.and_then(Entry::cell).filter(|_| rank > 0) {
        let (named, schedule) = (cell.shown(), schedule.shown());
        let unit = entry
            .unit
            .filter(|_| cell.own_unit().is_none() && size.is_some())
            .unwrap_or(if size.is_some_and(|size| size < 15.0) && cell.own_unit().is_none() { "in" } else { "" });
        let word = if schedule.starts_with(|c: char| c.is_ascii_digit()) { "Sch" } else { "" };
        let text = if unit == NOMINAL && size > Some(14.0) {
            format!("DN{named} {word} {schedule}")
        } else {
            format!("{named} {} {word} {schedule}", if unit == NOMINAL { "in" } else { unit })
        };
        return Cell::Text(text.into()).accept(field, None, mark);
    }
    let is_plain = cell.own_unit().is_none_or(|unit| Unit::parse(unit).is_some());
    let Some(size) = size.filter(|_| is_plain && entry.stated_unit() != Some(NOMINAL)) else {
        return value::read(case, entry, field, mark, habits);
    };
    let guessed = entry
        .stated_unit()
        .is_none()
        .then(|| bare::unit(&mut case.questions, entry.topic("unit"), field, entry.column.unwrap_or([size; 2]), habits))
        .flatten();
    let stated = guessed.as_deref().or(entry.stated_unit());
    let as_typed = || cell.accept(field, guessed.as_deref().or(entry.unit), mark);
    // A list that says "bore" row after row needs no second look.
    if rank < 2
        && stated.is_none_or(|unit| unit == "mm")
        && (rank == 0
            || entry.label == field.name
            || wall.is_none() && pipes::standard().iter().all(|pipe| (pipe.outer_diameter * 1e3 - size).abs() > 0.01))
    {
        return as_typed();
    }
    let Some((unit, mm)) =
        stated.map_or(Some(unit::MM), Unit::parse).and_then(|unit| Some((unit, unit.convert(size, unit::MM)?)))
    else {
        return as_typed();
    };
    let wall_mm = wall.and_then(|wall| {
        wall.stated_unit().map_or(Some(unit), Unit::parse)?.convert(wall.cell()?.number(mark)?, unit::MM)
    });
    let standard = pipes::standard().iter().find(|pipe| (millimetres(pipe.outer_diameter) - mm).abs() < 0.06);
    let from_outer = wall_mm.map(|wall| tidy(mm - 2.0 * wall)).or(standard.map(|pipe| millimetres(pipe.bore())));
    let nominal = Cell::Number(size)
        .accept(field, Some(if unit == unit::INCH { "in" } else { NOMINAL }), mark)
        .ok()
        .filter(|bore| bore.as_number() != Some(mm));
    let (assumed, is_sure) = match rank {
        0 => ("inner", true),
        2 if from_outer.is_none() => {
            let message = t("It is stated as the outer diameter. Give the inner one, or the wall thickness too.");
            return Err(field.refusal(Code::WrongUnit, message));
        }
        2 => ("outer", wall_mm.is_some()),
        _ if wall_mm.is_some() && standard.is_some() => ("outer", false),
        _ if nominal.is_some() && (unit == unit::INCH || rank == 3 && entry.certainty != terms::Certainty::Listed) => {
            ("nominal", false)
        }
        _ => ("inner", wall_mm.is_none() && standard.is_none() && (rank == 1 || nominal.is_none())),
    };
    let wording = || {
        let bore = |bore: f64| say!("{bore} inside", bore = unit::MM.amount(bore));
        let outer = from_outer.map(|from| choice("outer", say!("The outer diameter: {bore}", bore = bore(from))));
        let nominal = nominal
            .as_ref()
            .and_then(Value::as_number)
            .map(|from| choice("nominal", say!("The nominal size: {bore}", bore = bore(from))));
        let inner = choice("inner", t("The inner diameter"));
        match entry.column {
            Some(_) => (
                say!("Which diameter is that of the column “{label}”?", label = quoted(entry.label)),
                vec![inner, choice("outer", t("The outer diameter")), choice("nominal", t("The nominal size"))],
            ),
            None => (
                say!("Which diameter is “{label}”?", label = quoted(entry.label)),
                [inner].into_iter().chain(outer).chain(nominal).collect(),
            ),
        }
    };
    let taken = if is_sure { assumed.into() } else { case.questions.ask(entry.topic("diameter"), assumed, wording) };
    match (taken.as_str(), from_outer, nominal) {
        ("outer", Some(bore), _) => Cell::Number(bore).accept(field, None, mark),
        ("nominal", _, Some(bore)) => Ok(bore),
        ("inner", ..) if unit == unit::INCH => Cell::Number(mm).accept(field, None, mark),
        ("inner", ..) => as_typed(),
        _ => Err(field.missing()),
    }
}
