//! What a route's columns hold, and the questions about those that are not clear.

use vtcalc_model::label::fold;
use vtcalc_model::language::quoted;
use vtcalc_model::unit::{self, Unit};
use vtcalc_model::{Field, Message, Text, say, t};
use vtcalc_physics::pipes;
use vtcalc_sheet::route::{self, Description, Element, Marker, Part};

use super::table::{Column, RouteTable};
use crate::doubt::{IGNORE, Log, Topic, choice, leave_out};
use crate::grid::Cell;
use crate::header::Heading;
use crate::known;
use crate::labels::{Labels, Meaning, is_recent};
use crate::terms::{self, Certainty, Sense};

const OTHER_PARTS: [(Part, Text); 6] = [
    (Part::Element, t("Kind of element")),
    (Part::Orientation, t("Orientation")),
    (Part::Count, t("Count of the row's element")),
    (Part::Down, t("Descent")),
    (Part::Turn, t("Angle of a bend")),
    (Part::Level, t("Height above a datum, at the row's end")),
];

/// All that a column may hold, apart from coordinates.
pub fn parts() -> impl Iterator<Item = (Part, Text)> {
    route::columns().iter().map(|field| (Part::Field(field), field.label)).chain(OTHER_PARTS)
}

fn by_sense(sense: Sense, unit: Option<&str>) -> Option<Part> {
    let field = route::columns().get(sense.meaning.field().filter(|_| sense.meaning.is_given())?.name)?;
    Some(Part::Field(field).in_unit(unit))
}

fn recent(part: Part) -> Option<&'static Field> {
    if let Part::Field(field) = part { Some(field).filter(|field| is_recent(field)) } else { None }
}

/// What a heading leaves no doubt about.
pub fn part_of(labels: &Labels, heading: &Heading) -> Option<Part> {
    let sense = heading.sense(labels);
    let is_plain = sense.certainty > Certainty::Guessed
        && (sense.terms.has(terms::INNER) || !sense.terms.has(terms::OUTER | terms::TOTAL | terms::SIZE));
    let named = |text: &String| {
        Part::named(text, heading.unit).filter(|part| recent(*part).is_none_or(|field| field.name == text))
    };
    let wordings = heading.wordings();
    let falls = heading.terms().has(terms::VERTICAL | terms::HEIGHT | terms::LENGTH)
        && wordings.last().and_then(named).is_some_and(|part| matches!(part, Part::Down));
    match sense.meaning {
        _ if falls => Some(Part::Down),
        Meaning::Ignore if sense.certainty == Certainty::Listed => None,
        _ => wordings
            .first()
            .and_then(named)
            .or_else(|| by_sense(sense, heading.unit).filter(|_| is_plain))
            .or_else(|| wordings.iter().find_map(named)),
    }
}

/// What a heading means only beside the others.
pub fn reconsider(columns: &mut [Column]) {
    // "Strecke" or "Route" before the columns of lengths names the rows.
    if let [first, others @ ..] = columns
        && first.part.is_some_and(|part| part.is("length_m"))
        && first.heading.unit.is_none()
        && known::ROW_NAMES.ends(&fold(first.heading.label()))
        && others.iter().any(|other| other.part.is_some_and(|part| part.is("horizontal_m") || part.is("length_m")))
    {
        first.part = None;
    }
    // Beside x and y, a height is z.
    let third = columns.iter().find_map(|column| match column.part? {
        Part::Axis(1) => Some(Part::Axis(2)),
        Part::Point(1) => Some(Part::Point(2)),
        _ => None,
    });
    if third.is_some() && columns.iter().filter(|column| column.part.is_some_and(Part::is_coordinate)).count() == 2 {
        let is_height = |column: &&mut Column| {
            column.heading.terms().has(terms::LEVEL | terms::HEIGHT)
                || known::LEVEL.starts(&fold(column.heading.label()))
        };
        columns.iter_mut().find(is_height).into_iter().for_each(|column| column.part = third);
    }
}

/// Settles every column by its values. Returns the table with the columns as they are to be read.
pub fn settle<'a>(table: &RouteTable<'a>, log: &mut Log) -> RouteTable<'a> {
    let mut settled = table.clone();
    let unheaded = (table.span.0..=table.span.1)
        .take(200)
        .filter(|&index| table.columns.iter().all(|column| column.index() != index));
    settled
        .columns
        .extend(unheaded.map(|index| Column { heading: Heading::blank(table.header[0].at(index)), part: None }));
    for position in 0..settled.columns.len() {
        let column = &settled.columns[position];
        let rows = table.rows.iter().filter(|row| table.marker(row).is_none());
        let cells: Vec<&Cell> = rows.filter_map(|row| row.get(column.index())).filter(|cell| !cell.is_dash()).collect();
        let Some(assumed) = propose(&settled, column, &cells) else { continue };
        let part = match assumed {
            Proposal::Sure(part) => part,
            Proposal::Guess(part) => {
                let topic = Topic { kind: "column", at: column.heading.at, words: column.heading.label() };
                let wording = || {
                    let question: Message = say!(
                        "What does the route's column “{label}” hold? It begins with {value}.",
                        label = quoted(topic.words),
                        value = quoted(&cells[0].shown())
                    );
                    (question, parts().map(|(part, label)| choice(part.key(), label)).chain([leave_out()]).collect())
                };
                let key = log.ask(topic, part.map_or(IGNORE, Part::key), wording);
                parts().map(|part| part.0).find(|part| part.key() == key).map(|part| part.in_unit(column.heading.unit))
            }
        };
        settled.columns[position].part = part;
    }
    settled.columns.sort_by_key(Column::index);
    settled
}

enum Proposal {
    Sure(Option<Part>),
    Guess(Option<Part>),
}

/// `None` leaves the column as its heading has it.
fn propose(table: &RouteTable, column: &Column, cells: &[&Cell]) -> Option<Proposal> {
    use Proposal::{Guess, Sure};
    let (heading, words) = (&column.heading, cells.iter().filter(|cell| cell.is_word()).count());
    let numbers: Vec<f64> = cells.iter().filter_map(|cell| cell.number(None)).collect();
    let has =
        |wanted: &dyn Fn(Part) -> bool| table.parts().any(|other| other.0.index() != column.index() && wanted(other.1));
    let is_plain_table = has(&|part| part.is("horizontal_m") || part.is("vertical_m"));
    // The numbers of rows rise, leave out none, and keep their step unless they come first.
    let is_full =
        numbers.len() >= table.rows.iter().filter(|row| table.has_quantity(row) && table.marker(row).is_none()).count();
    let keeps_step =
        column.index() == table.span.0 || numbers.windows(3).all(|three| three[1] - three[0] == three[2] - three[1]);
    let counts_up = is_full && keeps_step && numbers.windows(2).all(|pair| pair[1] > pair[0]);
    let is_left = column.index() <= table.at().column;
    if words == 0 && numbers.len() == cells.len() && numbers.iter().all(|number| *number == 0.0) {
        return None;
    }
    // Ways leave the rows that they share blank. Where every row has a name, it more likely names the row's own end.
    if column.part.is_none()
        && Part::named(heading.label(), None).and_then(recent).is_some()
        && (1..table.rows.len()).contains(&cells.len())
    {
        return Some(Guess(None));
    }
    if heading.terms().has(terms::BEND)
        && cells.iter().all(|cell| cell.own_unit() == Some("°"))
        && !has(&|part| matches!(part, Part::Turn))
    {
        return Some(Sure(Some(Part::Turn)));
    }
    // Heights that stay while the line runs level are more likely positions than rises.
    let stays = |least: usize| {
        numbers.len() >= table.rows.iter().filter(|row| table.has_quantity(row)).count().saturating_sub(1)
            && numbers.windows(2).filter(|pair| pair[0] == pair[1] && pair[0] != 0.0).count() >= least
    };
    let Some(part) = column.part else {
        let (label, sense) = (heading.label(), heading.sense(table.labels));
        let said = || cells.iter().filter_map(|cell| cell.text()).map(Description::of);
        // After a column of counts, the description of a parts list is not the row's name.
        let are_parts = !is_left
            && !is_plain_table
            && words == cells.len()
            && words > 0
            && said().any(|said| said.element == Some(Element::Bend));
        if are_parts
            && matches!(table.parts().next(), Some((_, Part::Count)))
            && !has(&|part| matches!(part, Part::Element))
        {
            return Some(Sure(Some(Part::Element)));
        }
        if matches!(sense.meaning, Meaning::Ignore | Meaning::Result(_))
            || sense.meaning.is_input("material") && !is_plain_table && !said().any(|said| said.element.is_some())
            || !label.is_empty()
                && route::is_other_column(vtcalc_model::label::split_unit(label).0)
                && (words > 0 || is_left || !sense.terms.has(terms::LENGTH))
        {
            return None;
        }
        if words > 0 {
            let is_element = |said: Description| {
                matches!(said.element, Some(Element::Pipe | Element::Bend | Element::Hose | Element::Diverter))
            };
            return match (
                said().all(|said| said.slope.is_some()),
                said().all(|said| said.slope.is_some() || is_element(said)),
            ) {
                (true, _) if !has(&|part| matches!(part, Part::Orientation)) => Some(Sure(Some(Part::Orientation))),
                (_, true) if !is_plain_table && !has(&|part| matches!(part, Part::Element)) => {
                    Some(Sure(Some(Part::Element)))
                }
                _ if are_parts && !has(&|part| matches!(part, Part::Element) || part.is("bends_90")) => {
                    Some(Guess(Some(Part::Element)))
                }
                _ => (!is_left && !sense.terms.has(terms::OFFICE)).then_some(Guess(None)),
            };
        }
        let is_result = terms::DERIVED
            | terms::PRESSURE
            | terms::DROP
            | terms::VELOCITY
            | terms::DENSITY
            | terms::OFFICE
            | terms::RUNNING;
        let in_metres = heading.unit.and_then(Unit::parse).is_some_and(|unit| unit.convert(1.0, unit::M).is_some());
        let is_length = (in_metres || sense.terms.has(terms::VERTICAL | terms::HEIGHT))
            && !sense.terms.has(terms::RUNNING | terms::PRESSURE);
        if sense.terms.has(is_result) && !is_length || is_left && counts_up && heading.unit.is_none() {
            return None;
        }
        let guess = by_sense(sense, heading.unit)
            .filter(|guess| !has(&|part| part.key() == guess.key()) && !sense.terms.has(terms::OUTER));
        let is_level =
            sense.terms.has(terms::LEVEL) && guess.is_some() && (stays(1) || numbers.len() == table.rows.len());
        return Some(Guess(if is_level {
            Some(Part::Level)
        } else {
            guess.filter(|guess| !(guess.is("length_m") && is_plain_table))
        }));
    };
    match part {
        // "Item" and "Number" may number the rows.
        Part::Element if words == 0 => Some(Sure(None)),
        Part::Count if counts_up && is_left && numbers.len() > 1 => Some(Sure(None)),
        Part::Count if is_plain_table && numbers.iter().any(|count| *count != 1.0) => Some(Guess(Some(part))),
        // The start of a line has a level, but no rise.
        _ if part.is("vertical_m")
            && table.rows.first().is_some_and(|row| {
                matches!(table.marker(row), Some(Marker::LineStart | Marker::LineEnd))
                    && row.get(column.index()).is_some_and(Cell::is_quantity)
            }) =>
        {
            Some(Guess(Some(Part::Level)))
        }
        // Lengths that only grow may be distances from the start.
        _ if (part.is("length_m") || part.is("horizontal_m") || part.is("vertical_m"))
            && is_full
            && numbers.len() > 3
            && numbers.is_sorted()
            && numbers[1] < numbers[numbers.len() - 1]
            && !stays(2) =>
        {
            Some(Guess(Some(part)))
        }
        _ if part.is("diameter_mm")
            && !heading.terms().has(terms::INNER)
            && numbers
                .iter()
                .any(|size| pipes::standard().iter().any(|pipe| (pipe.outer_diameter * 1e3 - size).abs() < 0.01)) =>
        {
            Some(Guess(Some(part)))
        }
        _ if part.is("vertical_m") && stays(1) && has(&|part| part.is("horizontal_m") || part.is("length_m")) => {
            Some(Guess(Some(if stays(2) { Part::Level } else { part })))
        }
        _ if part.is("horizontal_m")
            && known::LEVEL.starts(&fold(heading.label()))
            && has(&|part| part.is("horizontal_m") || part.is("length_m")) =>
        {
            Some(Guess(Some(Part::Level)))
        }
        // Many tables add up each row's pipe and bends under these names.
        _ if part.is("equivalent_length_m") && heading.label() != part.key() && has(&|part| part.is_length()) => {
            Some(Guess(None))
        }
        _ if part.is("length_m")
            && has(&|part| part.is("horizontal_m"))
            && !has(&|part| part.is("angle_deg"))
            && table.rows.iter().any(|row| {
                row.get(column.index()).is_some_and(Cell::is_quantity)
                    && table.measures().filter(|&index| row.get(index).is_some_and(Cell::is_quantity)).count() > 1
            }) =>
        {
            Some(Guess(None))
        }
        _ if part.is("bends_90")
            && heading.unit.is_none()
            && numbers.iter().any(|count| [30.0, 45.0, 60.0, 90.0].contains(count)) =>
        {
            Some(Guess(Some(Part::Turn)))
        }
        _ if part.is("angle_deg")
            && is_plain_table
            && !has(&|part| part.is("length_m") || matches!(part, Part::Element)) =>
        {
            Some(Guess(Some(Part::Turn).filter(|_| !has(&|part| part.is("bends_90")))))
        }
        _ => None,
    }
}
