//! A pipe as people name it: "DN100", "80 NB", "4 in Sch 40", "4 in OD 16 ga", "114.3 x 3.6" or "4 in ID".

use std::sync::LazyLock;

use vtcalc_physics::pipes::{self, Pipe, Schedule};

use super::known;
use super::pipe_advice::*;
pub use super::pipe_advice::{bare_inches, bore_assumed, not_listed};
use crate::number::{self, DecimalMark};
use crate::unit::{INCH, MM, Unit, tidy};
use crate::{Message, WordList};

#[derive(Clone, Copy, Debug)]
pub enum Named {
    /// A pipe of EN 10220 by its DN, or a pipe whose wall is stated.
    Pipe(Pipe),
    /// A bare size in inches, taken as the EN 10220 pipe of that size.
    Inches(Pipe),
    /// In mm.
    Bore(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Number(f64),
    Unit(Unit),
    Dn,
    /// Nominal bore: a DN, or a size in inches.
    Nb,
    Nps,
    Schedule,
    /// The S of 10S.
    Stainless,
    Standard,
    ExtraStrong,
    Inner,
    Outer,
    Gauge,
    Times,
    Wall,
    Tube,
    /// A flange's pressure rating.
    Pn,
}

/// No conveying pipe is wider.
const LARGEST_INCHES: f64 = 48.0;

static WORDS: [(Token, &LazyLock<WordList>); 14] = [
    (Token::Dn, &known::DN),
    (Token::Nb, &known::NOMINAL_BORE),
    (Token::Pn, &known::PN),
    (Token::Nps, &known::NPS),
    (Token::Schedule, &known::SCHEDULE),
    (Token::Stainless, &known::STAINLESS),
    (Token::Standard, &known::STANDARD),
    (Token::ExtraStrong, &known::EXTRA_STRONG),
    (Token::Inner, &known::INNER),
    (Token::Outer, &known::OUTER),
    (Token::Gauge, &known::WALL_GAUGE),
    (Token::Times, &known::TIMES),
    (Token::Wall, &known::WALL),
    (Token::Tube, &known::TUBE),
];

fn word(word: &str) -> Option<Token> {
    let unit = || Unit::parse(word).filter(|unit| unit.convert(1.0, MM).is_some() && word != "st");
    WORDS.iter().find(|entry| entry.1.has(word)).map(|entry| entry.0).or_else(|| unit().map(Token::Unit))
}

/// `None` if the text has a word that no pipe has.
fn tokens(text: &str) -> Option<Vec<Token>> {
    let text = known::PIPE_PHRASES.rewrite(number::without_fraction(text).to_lowercase());
    let (mut rest, mut tokens) = (text.as_str(), vec![]);
    let is_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    while let Some(first) = rest.chars().next() {
        let follows_word = text[..text.len() - rest.len()].ends_with(char::is_alphabetic);
        let length = if is_digit(rest) || first == '.' && is_digit(&rest[1..]) && !follows_word {
            let digits = rest.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').next()?;
            let digits = digits.trim_end_matches(['.', ',']);
            // No measure of a pipe is written with a thousands mark.
            let mark = if digits.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
            tokens.push(Token::Number(number::parse(digits, Some(mark)).ok()?.value));
            digits.len()
        } else if first.is_whitespace() || ".,()⌀".contains(first) || first == '-' && !tokens.is_empty() {
            first.len_utf8()
        } else {
            let letters = rest.split(|c: char| !c.is_alphabetic()).next().filter(|letters| !letters.is_empty());
            let found = letters.unwrap_or(if rest.starts_with("''") { "''" } else { &rest[..first.len_utf8()] });
            if !known::PIPE_FILLERS.has(found) {
                tokens.push(word(found)?);
            }
            found.len()
        };
        rest = &rest[length..];
    }
    Some(tokens)
}

/// What a text says of a pipe.
#[derive(Default)]
struct Parts {
    size: Option<(f64, Option<Unit>)>,
    wall: Option<(f64, Option<Unit>)>,
    schedule: Option<Option<Schedule>>,
    gauge: Option<f64>,
    marks: Vec<Token>,
}

fn parts(mut tokens: &[Token]) -> Option<Parts> {
    use Token::*;
    let mut parts = Parts::default();
    loop {
        let (is_repeated, rest) = match tokens {
            [] => return Some(parts),
            [Schedule, Number(number), Stainless, rest @ ..] => {
                (parts.schedule.replace(pipes::Schedule::named(&format!("{number}S"))).is_some(), rest)
            }
            [Schedule, Number(number), rest @ ..] => {
                (parts.schedule.replace(pipes::Schedule::named(&number.to_string())).is_some(), rest)
            }
            [Schedule, rest @ ..] if matches!(rest, [Standard | ExtraStrong, ..]) => (false, rest),
            [weight @ (Standard | ExtraStrong), rest @ ..] => {
                let name = if *weight == Standard { "STD" } else { "XS" };
                (parts.schedule.replace(pipes::Schedule::named(name)).is_some(), rest)
            }
            [Pn, Number(_), rest @ ..] if parts.marks.contains(&Dn) => (false, rest),
            // "Sch 40 ID" asks for that pipe's bore.
            [Inner] if parts.schedule.is_some() => return Some(parts),
            [Number(gauge), Gauge, rest @ ..] | [Gauge, Number(gauge), rest @ ..] => {
                (parts.gauge.replace(*gauge).is_some(), rest)
            }
            [Number(number), rest @ ..] => {
                let (unit, rest) = if let [Unit(unit), rest @ ..] = rest { (Some(*unit), rest) } else { (None, rest) };
                let measure = if parts.size.is_none() { &mut parts.size } else { &mut parts.wall };
                (measure.replace((*number, unit)).is_some(), rest)
            }
            [Unit(_) | Schedule | Stainless | Gauge | Pn, ..] => return None,
            [mark, rest @ ..] => {
                parts.marks.push(*mark);
                (false, rest)
            }
        };
        if is_repeated {
            return None;
        }
        tokens = rest;
    }
}

/// The pipe that a text names, or why it names none exactly. `None` for a plain length, and for any other text.
/// `stated` is the unit that a header gives.
pub fn named(text: &str, stated: Option<Unit>) -> Option<Result<Named, Message>> {
    let parts = parts(&tokens(Some(text).filter(|text| text.len() < 80)?)?)?;
    let has = |mark: Token| parts.marks.contains(&mark);
    let (size, own_unit) = parts.size?;
    let unit = own_unit.or(parts.wall.and_then(|wall| wall.1)).or(stated);
    let is_nominal = has(Token::Dn) || has(Token::Nb) || has(Token::Nps);
    // The smallest DN is 15, and a size in inches below that is none.
    let in_inches = match own_unit {
        _ if has(Token::Dn) || has(Token::Nps) => has(Token::Nps),
        Some(unit) => unit == INCH,
        None if is_nominal || parts.schedule.is_some() || parts.gauge.is_some() => size < 15.0 || unit == Some(INCH),
        None => unit == Some(INCH),
    };
    let nominal = if in_inches { pipes::nominal_of_inches(size) } else { (size.fract() == 0.0).then_some(size as u32) };
    let standard = pipes::standard().iter().copied().find(|pipe| Some(pipe.nominal) == nominal);
    let metres = |value: f64, unit: Option<Unit>| Some(tidy(unit.unwrap_or(MM).convert(value, MM)? / 1000.0));
    let outer = metres(size, if in_inches { Some(INCH) } else { unit })?;
    let with_wall = |outer_diameter: f64, wall: f64| match wall > 0.0 && wall < outer_diameter / 4.0 {
        true => Ok(Named::Pipe(Pipe { nominal: 0, outer_diameter, wall })),
        false => Err(NO_SUCH_WALL.into()),
    };
    Some(match (parts.schedule, parts.gauge, parts.wall) {
        (None, None, None) if has(Token::Times) || has(Token::Wall) => return None,
        (None, None, None) if has(Token::Inner) && !has(Token::Outer) && !is_nominal => {
            if size > 0.0 {
                Ok(Named::Bore(tidy(outer * 1000.0)))
            } else {
                return None;
            }
        }
        (None, None, None) if has(Token::Outer) || has(Token::Tube) => Err(NEEDS_WALL.into()),
        (None, None, None) if in_inches && (is_nominal || standard.is_some()) => {
            standard.map(Named::Inches).ok_or_else(not_listed)
        }
        (None, None, None) if is_nominal => standard.map(Named::Pipe).ok_or_else(not_listed),
        (None, None, None) => return None,
        _ if has(Token::Inner) => Err(TOO_MUCH.into()),
        (Some(schedule), None, None) => {
            let by_size = schedule.zip(nominal).and_then(|(schedule, nominal)| schedule.pipe(nominal));
            if by_size.is_some() && has(Token::Outer) {
                return Some(Err(TOO_MUCH.into()));
            }
            let pipe =
                by_size.or_else(|| by_outer_diameter(schedule.filter(|_| !is_nominal)?, outer, has(Token::Outer)));
            pipe.map(Named::Pipe).ok_or_else(|| NO_SUCH_SCHEDULE.into())
        }
        (None, Some(gauge), None) if !is_nominal => {
            pipes::gauge_wall(gauge).map_or_else(|| Err(NO_SUCH_GAUGE.into()), |wall| with_wall(outer, wall))
        }
        (None, None, Some((wall, own))) if has(Token::Times) || has(Token::Wall) => {
            // "4 in x 0.12" may be a pipe of 4.5 in outside or a tube of 4 in.
            if in_inches && (is_nominal || !has(Token::Outer) && !has(Token::Tube) && standard.is_some()) {
                let reason = |pipe: Pipe| outer_or_nominal(size, wall, own.or(unit).unwrap_or(INCH), &pipe);
                return Some(Err(standard.map_or_else(not_listed, reason)));
            }
            // A wall of less than 1 is more likely in inches than in mm.
            if own.or(unit).is_none() && wall < 1.0 && (is_nominal || size <= LARGEST_INCHES) {
                return Some(Err(if is_nominal { NO_SUCH_WALL.into() } else { inches_or_millimetres(size, wall) }));
            }
            let outer = match standard {
                Some(pipe) if is_nominal => pipe.outer_diameter,
                None if is_nominal => return Some(Err(not_listed())),
                _ => outer,
            };
            with_wall(outer, metres(wall, own.or(unit))?)
        }
        (None, None, Some(_)) => return None,
        _ => Err(TOO_MUCH.into()),
    })
}

/// Unless it `is_stated` to be the outer diameter, the measure must be no pipe's bore and no size in inches either.
fn by_outer_diameter(schedule: Schedule, outer: f64, is_stated: bool) -> Option<Pipe> {
    let all = || (15..=600).step_by(5).filter_map(|nominal| schedule.pipe(nominal));
    let is_near = |metres: f64, within: f64| (metres - outer).abs() < within;
    let is_other = |pipe: Pipe| is_near(pipe.bore(), 5e-4) || is_near(pipe.nominal_inches() * 0.0254, 5e-4);
    all().find(|pipe| is_near(pipe.outer_diameter, 2e-4)).filter(|_| is_stated || !all().any(is_other))
}

/// Whether a text names a pipe, rightly or not.
pub fn is_named(text: &str) -> bool {
    named(text, None).is_some()
}
