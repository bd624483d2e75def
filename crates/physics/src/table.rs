//! Reads the reference tables that are compiled into the crate.

/// The rows of a CSV text with `#` comments and a header. Each table has a test of its row count.
pub(crate) fn rows<T>(text: &str, read: impl Fn(&csv::StringRecord) -> Option<T>) -> Vec<T> {
    let reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
    reader.into_records().filter_map(|record| read(&record.ok()?)).collect()
}

/// The number in one column of a row.
pub(crate) fn number(row: &csv::StringRecord, column: usize) -> Option<f64> {
    row.get(column)?.parse().ok()
}

/// Linear interpolation in points sorted by x. Beyond either end it holds the end's value.
pub(crate) fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    let above = points.partition_point(|point| point.0 < x);
    match (above.checked_sub(1).map(|below| points[below]), points.get(above)) {
        (Some((x0, y0)), Some(&(x1, y1))) => Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0)),
        (Some((_, y)), None) | (None, Some(&(_, y))) => Some(y),
        (None, None) => None,
    }
}
