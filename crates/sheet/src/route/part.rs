//! What a column of a route holds, by its heading.

use vtcalc_catalog::case_fields;
use vtcalc_model::label::fold;
use vtcalc_model::unit::{self, Unit};
use vtcalc_model::{Field, Fields};

use crate::known;

/// The fields of a route's row.
pub fn columns() -> &'static Fields {
    case_fields().get("route").and_then(Field::inner).unwrap_or(case_fields())
}

#[derive(Clone, Copy, Debug)]
pub enum Part {
    Field(&'static Field),
    /// "Pipe", "Bend 45°", "Riser".
    Element,
    /// "H", "vertical", "down".
    Orientation,
    /// How many of an element there are.
    Count,
    /// A descent, written without a sign.
    Down,
    /// A bend's angle in degrees.
    Turn,
    /// The height above a datum at the row's end.
    Level,
    /// x, y or z (0 to 2), where the heading does not say whether the rows are points or steps.
    Axis(usize),
    Point(usize),
    Step(usize),
}

/// Each part with its key, which is one of its headings.
const KEYS: [(Part, &str); 15] = [
    (Part::Element, "element"),
    (Part::Orientation, "orientation"),
    (Part::Count, "count"),
    (Part::Down, "down"),
    (Part::Turn, "turn"),
    (Part::Level, "heightabovedatum"),
    (Part::Axis(0), "x"),
    (Part::Axis(1), "y"),
    (Part::Axis(2), "z"),
    (Part::Point(0), "xcoordinate"),
    (Part::Point(1), "ycoordinate"),
    (Part::Point(2), "zcoordinate"),
    (Part::Step(0), "dx"),
    (Part::Step(1), "dy"),
    (Part::Step(2), "dz"),
];

impl Part {
    /// The part under a heading without its unit.
    pub fn named(label: &str, unit: Option<&str>) -> Option<Part> {
        if let Some(field) = columns().by_label(label) {
            return Some(Part::Field(field).in_unit(unit));
        }
        let folded = fold(label);
        let key = known::HEADINGS.meanings(&folded).next();
        let field = key.and_then(|key| columns().get(key)).map(|field| Part::Field(field).in_unit(unit));
        field.or_else(|| KEYS.iter().find(|entry| entry.1 == key.unwrap_or(&folded)).map(|entry| entry.0))
    }

    /// Bends in degrees are angles, not a count.
    #[must_use]
    pub fn in_unit(self, unit: Option<&str>) -> Part {
        if self.is("bends_90") && unit.and_then(Unit::parse) == Some(unit::DEGREE) { Part::Turn } else { self }
    }

    /// A heading that [`Part::named`] reads as this part.
    pub fn key(self) -> &'static str {
        let is_same = |other: Part| match (self, other) {
            (Part::Axis(a), Part::Axis(b)) | (Part::Point(a), Part::Point(b)) | (Part::Step(a), Part::Step(b)) => {
                a == b
            }
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        };
        match self {
            Part::Field(field) => field.name,
            _ => KEYS.iter().find(|entry| is_same(entry.0)).map_or("", |entry| entry.1),
        }
    }

    #[inline]
    pub fn is(self, name: &str) -> bool {
        matches!(self, Part::Field(field) if field.name == name)
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Part::Axis(_) | Part::Point(_) | Part::Step(_))
    }

    /// Whether it measures pipe.
    pub fn is_length(self) -> bool {
        match self {
            Part::Field(field) => field.unit == unit::M,
            _ => self.is_coordinate() || matches!(self, Part::Down | Part::Level),
        }
    }
}
