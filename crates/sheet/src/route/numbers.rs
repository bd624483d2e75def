//! The angle and the count in a row's words: "15 x bend 90°", "30 bends", "90 elbow x 4". "Bend 3" has neither.

use vtcalc_model::number;

use crate::known;

/// Beside the word for a bend, these are angles even without their sign. The last three are by far the most usual.
const ANGLES: [f64; 6] = [15.0, 30.0, 60.0, 45.0, 90.0, 180.0];
/// In "108 x 4", a first number above this is a pipe's size.
const SMALLEST_PIPE: f64 = 20.0;

pub struct Numbers {
    pub degrees: Option<f64>,
    pub count: Option<f64>,
    pub has_other: bool,
}

/// One number with the words around it, in lower case.
#[derive(Clone, Copy)]
struct Found<'a> {
    value: f64,
    before: &'a str,
    after: &'a str,
}

fn find(text: &str) -> Vec<Found<'_>> {
    let (mut found, mut next) = (vec![], 0);
    while let Some(start) = text[next..].find(|c: char| c.is_ascii_digit()).map(|start| next + start) {
        let digits = text[start..].find(|c: char| !c.is_ascii_digit() && !".,".contains(c));
        next = digits.map_or(text.len(), |end| start + end);
        let value =
            number::parse(text[start..next].trim_end_matches(['.', ',']), None).map_or(f64::NAN, |parsed| parsed.value);
        found.push(Found { value, before: &text[..start], after: text[next..].trim_start() });
    }
    found
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

/// What follows the x of "3 x D" or of "4 x Sch 40", but not of "4 x DN100 bend".
fn is_size(rest: &str) -> bool {
    let word = first_word(rest);
    known::SIZES.has(word)
        && (word == "sch" || !rest[word.len()..].trim_start().starts_with(|c: char| c.is_ascii_digit()))
}

impl Found<'_> {
    /// It is no part of a name such as DN100 or R1.
    fn stands_alone(self) -> bool {
        self.before.chars().next_back().is_none_or(|c| c.is_whitespace() || "(x×-".contains(c))
    }

    fn has_degrees(self) -> bool {
        self.stands_alone() && (known::DEGREES.starts(self.after) || first_word(self.after) == "er")
    }

    fn is_usual_angle(self) -> bool {
        ANGLES[3..].contains(&self.value)
    }

    /// What follows its "x".
    fn times(&self) -> Option<&str> {
        Some(self.after.strip_prefix(['x', '×', '*'])?.trim_start())
    }

    /// "x 4", after a word or an angle.
    fn multiplies(self, previous: Option<&Found>) -> bool {
        let Some(before) = self.before.trim_end().strip_suffix(['x', '×', '*']) else { return false };
        let follows_number = before.trim_end().ends_with(|c: char| c.is_ascii_digit());
        // A larger one is a radius in millimetres.
        let is_last = first_word(self.after).is_empty() && !self.has_degrees() && self.value < 100.0;
        is_last
            && if follows_number {
                previous.is_some_and(|angle| angle.is_usual_angle())
            } else {
                !before.ends_with(char::is_alphabetic)
            }
    }
}

impl Numbers {
    /// `is_counted` if a column gives the count.
    pub fn of(text: &str, is_bend: bool, is_diverter: bool, is_counted: bool) -> Numbers {
        let text: String = text.trim().chars().take(200).flat_map(char::to_lowercase).collect();
        let all = find(&text);
        let names_angle = all.iter().any(|found| found.has_degrees());
        let is_count = |&index: &usize| {
            let (found, next) = (all[index], all.get(index + 1));
            let by_its_x = found.times().is_some_and(|rest| {
                match next.filter(|_| rest.starts_with(|c: char| c.is_ascii_digit())) {
                    None => !is_size(rest),
                    Some(next) if next.has_degrees() || known::METRES_OR_FEET.has(first_word(next.after)) => true,
                    Some(next) if is_bend && found.is_usual_angle() => next.is_usual_angle(),
                    Some(next) => found.value <= SMALLEST_PIPE || is_bend && ANGLES.contains(&next.value),
                }
            });
            // "Krümmer" is one bend or several.
            let may_be_angle = is_bend && !names_angle && all.len() == 1 && ANGLES.contains(&found.value);
            let is_plural = known::SEVERAL.occurs_in(found.after) && !(may_be_angle && is_counted)
                || known::ONE_OR_SEVERAL.occurs_in(found.after)
                    && !(may_be_angle && (is_counted || found.is_usual_angle()));
            let opens =
                found.before.is_empty() && found.times().is_none() && !text.starts_with(&format!("{}.", found.value));
            let may_count = found.value.is_finite() && found.stands_alone() && !found.has_degrees();
            may_count
                && (by_its_x
                    || known::PIECES.has(first_word(found.after))
                    || opens && is_plural
                    || (is_bend || is_diverter) && found.multiplies(index.checked_sub(1).map(|before| &all[before])))
        };
        // "90 elbows x 4" has its count last.
        let count = (0..all.len())
            .filter(is_count)
            .min_by_key(|&index| all[index].before.is_empty() && all[index].times().is_none());
        let others = || all.iter().enumerate().filter(|entry| Some(entry.0) != count).map(|entry| entry.1);
        let bare = |found: &&Found| {
            is_bend
                && found.stands_alone()
                && ANGLES.contains(&found.value)
                && found.times().is_none_or(|rest| !is_size(rest))
        };
        let degrees =
            others().find(|found| found.has_degrees()).or_else(|| others().find(bare)).map(|found| found.value);
        let degrees = degrees.filter(|degrees| degrees.is_finite());
        let count = count.map(|index| all[index]);
        // "90 elbows" may name their angle, and "bends" alone leaves their number open.
        let is_doubtful = is_bend
            && !is_counted
            && count.map_or(known::SEVERAL.occurs_in(&text), |count| {
                count.is_usual_angle() && count.times().is_none() && degrees.is_none()
            });
        Numbers {
            degrees,
            count: count.map(|count| count.value),
            has_other: is_doubtful || all.len() > usize::from(count.is_some()) + usize::from(degrees.is_some()),
        }
    }
}
