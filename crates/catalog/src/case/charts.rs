//! The three charts of a conveying line.

use vtcalc_model::chart::{Axis, Chart, Point, Series, Style};
use vtcalc_model::{Record, Text, t, unit};

use super::ways;

/// The gas at one place.
#[derive(Clone, Copy)]
struct Station {
    distance: f64,
    pressure_bar: f64,
    velocity: f64,
    blockage: Option<f64>,
    lowest: Option<f64>,
    advised: Option<f64>,
}

/// The feed, and each row's two ends. The toolbox scheme's profile leaves out gas friction; here it is spread evenly
/// over the line, so that the curves pass through the result's own end points.
fn stations(result: &Record) -> Option<Vec<Station>> {
    let (length, ambient) = (result.number("total_length_m")?, result.number("ambient_pressure_bar_abs")?);
    let left_out = if result.text("scheme") == Some("toolbox") { result.number("gas_bar")? } else { 0.0 };
    let known_end = if result.has("intake_loss_bar") { 0.0 } else { length };
    let (mut stations, mut start) = (vec![], 0.0);
    for row in result.rows("profile") {
        let end = row.number("distance_m")?;
        for (distance, side) in [(start, "inlet"), (end, "outlet")] {
            let value = |quantity: &str| row.number(&format!("{side}_{quantity}"));
            let listed = value("pressure_pa")? / 1e5;
            let pressure_bar = listed + left_out * (known_end - distance) / length;
            let velocity = value("velocity_m_s")? * listed / pressure_bar;
            stations.push(Station {
                distance,
                pressure_bar,
                velocity,
                blockage: value("blockage_velocity_m_s"),
                lowest: value("lowest_velocity_m_s"),
                advised: value("advised_velocity_m_s"),
            });
        }
        start = end;
    }
    let (pressure_bar, velocity) =
        (ambient + result.number("start_pressure_bar_g")?, result.number("start_velocity_m_s")?);
    stations.insert(0, Station { pressure_bar, velocity, ..*stations.first()? });
    Some(stations)
}

pub fn along_the_line(input: &Record, result: &Record) -> Vec<Chart> {
    let stations = stations(result).unwrap_or_default();
    let curve = |name: Text, style, value: fn(&Station) -> Option<f64>| {
        let mut points: Vec<Point> =
            stations.iter().filter_map(|station| Some((station.distance, value(station)?))).collect();
        points.dedup();
        Series::new(name, style, points)
    };
    let distance = Axis(t("Distance from the feed"), unit::M);
    vec![
        Chart::new(
            t("Pressure along the line"),
            distance,
            Axis(t("Pressure"), unit::BAR_ABS),
            vec![curve(Text::default(), Style::Line, |station| Some(station.pressure_bar))],
        ),
        Chart::new(
            t("Gas velocity and blockage velocity"),
            distance,
            Axis(t("Velocity"), unit::M_S),
            vec![
                curve(t("Gas"), Style::Line, |station| Some(station.velocity)),
                curve(t("Blockage"), Style::Limit, |station| station.blockage),
                curve(t("Lowest"), Style::Border, |station| station.lowest),
                curve(t("Advised"), Style::Border, |station| station.advised),
            ],
        ),
        Chart::new(
            t("Elevation of the route"),
            Axis(t("Distance on the plan"), unit::M),
            Axis(t("Height"), unit::M),
            vec![Series::new("", Style::Line, elevation(input, result))],
        ),
    ]
}

/// A row with both a horizontal and a vertical length is drawn level first, and then upright.
fn elevation(input: &Record, result: &Record) -> Vec<Point> {
    let mut points = vec![(0.0, 0.0)];
    for (given, row) in ways::rows_of(input, result.text("way")).into_iter().zip(result.rows("profile")) {
        let end = (row.number("run_m").unwrap_or(0.0), row.number("height_m").unwrap_or(0.0));
        if given.number("length_m").is_none_or(|length| length == 0.0) {
            points.push((end.0, points[points.len() - 1].1));
        }
        points.push(end);
    }
    points.dedup();
    points
}
