//! Numbers as people type them: with a decimal comma or point, thousands marks, and a unit after them.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unreadable {
    NotANumber,
    /// Such as "12.500": either a decimal or a whole number.
    Ambiguous {
        decimal: f64,
        whole: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parsed<'a> {
    pub value: f64,
    /// What follows the number, trimmed.
    pub rest: &'a str,
    /// The decimal mark that this text proves its writer to use.
    pub proves: Option<DecimalMark>,
}

/// Reads the number that opens `text`. `known` settles a text that could mean two numbers.
pub fn parse(text: &str, known: Option<DecimalMark>) -> Result<Parsed<'_>, Unreadable> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}'));
    let (sign, text) = match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (groups, marks, rest) = split_digits(text);
    let (exponent, rest) = split_exponent(rest);
    if groups.iter().all(|group| group.is_empty()) {
        return Err(Unreadable::NotANumber);
    }
    let value_of = |whole: &[&str], fraction: &str| {
        let value: f64 = format!("0{}.{fraction}0{exponent}", whole.concat()).parse().ok()?;
        value.is_finite().then_some(sign * value)
    };
    // Thousands come in threes behind one kind of mark, after one to three digits that do not start with 0.
    let grouped = |groups: &[&str], marks: &[char]| {
        marks.is_empty()
            || (1..=3).contains(&groups[0].len())
                && !groups[0].starts_with('0')
                && groups[1..].iter().all(|group| group.len() == 3)
                && marks.iter().all(|mark| *mark == marks[0])
    };
    let mark_of =
        |c: char| [('.', DecimalMark::Point), (',', DecimalMark::Comma)].iter().find(|m| m.0 == c).map(|m| m.1);

    let as_decimal = marks.split_last().and_then(|(last, before)| {
        let whole = &groups[..marks.len()];
        let fits = grouped(whole, before) && !before.contains(last);
        Some((value_of(whole, groups[marks.len()])?, mark_of(*last).filter(|_| fits)?))
    });
    let as_whole =
        value_of(&groups, "").filter(|_| grouped(&groups, &marks) && (marks.is_empty() || exponent.is_empty()));
    let (value, proves) = match (as_decimal, as_whole) {
        (Some((decimal, mark)), Some(whole)) => match known {
            Some(known) => (if known == mark { decimal } else { whole }, None),
            None => return Err(Unreadable::Ambiguous { decimal, whole }),
        },
        (Some((decimal, mark)), None) => (decimal, Some(mark).filter(|_| !groups[marks.len()].is_empty())),
        (None, Some(whole)) => {
            let other = |mark| if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
            (whole, marks.first().and_then(|&mark| mark_of(mark)).map(other))
        }
        (None, None) => return Err(Unreadable::NotANumber),
    };
    // The manual enters a 30° bend as 1/3.
    if let Some(divisor) =
        rest.strip_prefix('/').and_then(|divisor| divisor.parse::<u8>().ok()).filter(|&divisor| divisor > 0)
    {
        return Ok(Parsed { value: value / f64::from(divisor), rest: "", proves });
    }
    Ok(Parsed { value, rest: rest.trim(), proves })
}

/// The runs of digits that open a text, the marks between them, and the rest.
fn split_digits(mut text: &str) -> (Vec<&str>, Vec<char>, &str) {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (mut groups, mut marks) = (vec![], vec![]);
    loop {
        let (group, rest) = text.split_at(digits(text));
        groups.push(group);
        let mut after = rest.chars();
        match after.next() {
            Some(mark @ ('.' | ',')) => marks.push(mark),
            Some(mark) if (mark.is_whitespace() || matches!(mark, '\'' | '’')) && digits(after.as_str()) == 3 => {
                marks.push(' ')
            }
            _ => return (groups, marks, rest),
        }
        text = after.as_str();
    }
}

fn split_exponent(text: &str) -> (&str, &str) {
    let Some(after) = text.strip_prefix(['e', 'E']) else { return ("", text) };
    let unsigned = after.strip_prefix(['+', '-']).unwrap_or(after);
    match unsigned.bytes().take_while(u8::is_ascii_digit).count() {
        0 => ("", text),
        digits => text.split_at(text.len() - unsigned.len() + digits),
    }
}

/// Numbers as one text that reads back exactly: 1.234 is written 1.2340.
pub fn write_list(numbers: impl Iterator<Item = f64>) -> String {
    let write = |number: f64| {
        let text = number.to_string();
        if parse(&text, None).is_ok() { text } else { text + "0" }
    };
    numbers.map(write).collect::<Vec<_>>().join(" | ")
}

/// A fraction before a unit as a decimal: "1 1/2 in" and "1½ in" become 1.5 in.
pub(crate) fn without_fraction(text: &str) -> Cow<'_, str> {
    let signs = [('½', "1/2"), ('¼', "1/4"), ('¾', "3/4"), ('⅛', "1/8"), ('⅜', "3/8"), ('⅝', "5/8"), ('⅞', "7/8")];
    let spelled = signs.iter().find(|sign| text.contains(sign.0));
    let spelled =
        spelled.map_or(Cow::Borrowed(text), |(sign, fraction)| text.replacen(*sign, &format!(" {fraction}"), 1).into());
    let decimal = || {
        let (before, after) = spelled.split_once('/')?;
        let is_digit = |c: char| c.is_ascii_digit();
        let (head, rest) = (before.trim_end_matches(is_digit), after.trim_start_matches(is_digit));
        let numerator: u8 = before[head.len()..].parse().ok()?;
        let denominator: u8 = after[..after.len() - rest.len()].parse().ok()?;
        let whole = head.trim_end_matches([' ', '-']);
        let start = whole.trim_end_matches(is_digit);
        let (start, whole) = whole[start.len()..].parse::<u16>().map_or((head, 0), |whole| (start, whole));
        let is_fraction = denominator.is_power_of_two() && numerator < denominator;
        let value = f64::from(whole) + f64::from(numerator) / f64::from(denominator);
        (is_fraction && !start.ends_with(['.', ',']) && !rest.starts_with(['.', ',', '/']))
            .then(|| format!("{start}{value:.7}{rest}"))
    };
    decimal().map_or(Cow::Borrowed(text), Cow::Owned)
}
