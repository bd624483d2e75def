//! Matching what people write against names and labels, whatever the letter case, spacing and punctuation.

use crate::Message;
use crate::unit::Unit;

/// Lower-case letters and digits alone, with umlauts spelled out: "Rohrinnen-\ndurchmesser" and "ROHRINNENDURCHMESSER"
/// fold alike, and so do "Sägemehl" and "Saegemehl".
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.chars().flat_map(char::to_lowercase) {
        match c {
            'ä' => folded.push_str("ae"),
            'ö' => folded.push_str("oe"),
            'ü' => folded.push_str("ue"),
            'ß' => folded.push_str("ss"),
            // The two dots of a decomposed umlaut, as macOS writes it.
            '\u{308}' => folded.push('e'),
            'δ' | '∆' => folded.push('d'),
            'º' => {}
            c if c.is_alphanumeric() => folded.push(c),
            _ => {}
        }
    }
    folded
}

/// The first words of a text, folded.
pub fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphabetic() && c != '\u{308}')
        .filter(|word| !word.is_empty())
        .take(40)
        .map(fold)
        .collect()
}

/// A label without its unit, and the unit's text: "Length [m]", "Length (m)", "Length in m", "Length / m", "Length m".
/// Text in square brackets is a unit even if it is no known one.
pub fn split_unit(text: &str) -> (&str, Option<&str>) {
    let text = text.trim().trim_end_matches([':', '=']).trim_end();
    if let Some((label, unit)) = text.strip_suffix(']').and_then(|text| text.rsplit_once('[')) {
        return (label, Some(unit.trim()).filter(|unit| !unit.is_empty()));
    }
    let starts = text.char_indices().filter(|(_, c)| c.is_whitespace() || *c == '(').map(|(index, _)| index);
    for start in starts.filter(|&start| start > 0 && text.len() - start < 20) {
        let (label, unit) = text.split_at(start);
        let unit = unit.trim();
        // "Section 1" has no unit, although "[1]" is one.
        if unit != "1" && !unit.starts_with('/') && Unit::parse(unit).is_some() {
            let label = label.trim_end_matches([' ', ',', '/']);
            return (label.strip_suffix(" in").or_else(|| label.strip_suffix(" IN")).unwrap_or(label), Some(unit));
        }
    }
    (text, None)
}

/// The candidate that is most like `text`, if any is alike at all.
pub fn nearest<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = fold(&text.chars().take(80).collect::<String>());
    let likeness = |candidate: &str| {
        let candidate = fold(candidate);
        let contained =
            wanted.len() > 2 && (candidate.contains(&wanted) || candidate.len() > 3 && wanted.contains(&candidate));
        let edits = strsim::normalized_damerau_levenshtein(&wanted, &candidate);
        0.5 * (strsim::jaro_winkler(&wanted, &candidate) + edits) + if contained { 0.1 } else { 0.0 }
    };
    let scored = candidates.into_iter().map(|candidate| (likeness(candidate), candidate));
    scored
        .filter(|entry| entry.0 > 0.5)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|entry| entry.1)
}

/// "Did you mean …?", or nothing.
pub fn suggest<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> Message {
    nearest(text, candidates).map_or_else(Message::default, |name| say!("Did you mean “{name}”?", name))
}
