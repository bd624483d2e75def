//! The machine, the cooler, the feeder, the receiver and the filter around the route.

use vtcalc_model::{Lang, t};

use super::canvas::{Canvas, FILL, GREY, Point};
use super::route::{self, Piece};
use crate::grid::{SKETCH_HEIGHT, WIDTH};

pub struct Plant {
    pub is_vacuum: bool,
    /// At the feed, or below a vacuum line's receiver.
    pub has_valve: bool,
    pub vessels: usize,
    pub has_filter: bool,
    pub has_cooler: bool,
    pub has_dryer: bool,
    /// The gas returns from the receiver to the feed.
    pub is_closed: bool,
    /// Of several ways, the name of the one that the route is, and whether that names its source.
    pub way: Option<(String, bool)>,
    pub machine: String,
    pub route: Vec<Piece>,
}

fn machine(canvas: &mut Canvas, at: Point, name: &str) {
    canvas.circle(at, 15.0, FILL);
    // The symbol narrows in the direction of flow.
    for side in [-1.0, 1.0] {
        canvas.line(&[(at.0 - 8.0, at.1 + side * 12.5), (at.0 + 14.0, at.1 + side * 5.0)], GREY, 1.0, false);
    }
    canvas.label((at.0, at.1 + 26.0), name);
}

fn valve(canvas: &mut Canvas, (x, y): Point) {
    canvas.circle((x, y), 9.0, FILL);
    for (across, up) in [(9.0, 0.0), (4.5, 7.8), (-4.5, 7.8)] {
        canvas.line(&[(x - across, y - up), (x + across, y + up)], GREY, 1.0, false);
    }
}

fn gas_pipe(canvas: &mut Canvas, points: &[Point]) {
    canvas.line(points, GREY, 1.5, false);
}

/// A box in the gas pipe, with its name below.
fn treatment(canvas: &mut Canvas, at: Point, name: &str, sign: &[Point]) {
    canvas.shape(at, &[(-11.0, -10.0), (11.0, -10.0), (11.0, 10.0), (-11.0, 10.0)], FILL);
    canvas.line(&sign.iter().map(|point| (at.0 + point.0, at.1 + point.1)).collect::<Vec<_>>(), GREY, 1.0, false);
    canvas.label((at.0, at.1 + 21.0), name);
}

fn feeder(canvas: &mut Canvas, plant: &Plant, feed: Point, lang: Lang) {
    let hopper = [(-16.0, -58.0), (16.0, -58.0), (16.0, -42.0), (4.0, -26.0), (-4.0, -26.0), (-16.0, -42.0)];
    let vessel = [
        (-6.0, -58.0),
        (6.0, -58.0),
        (13.0, -53.0),
        (15.0, -46.0),
        (15.0, -30.0),
        (3.0, -10.0),
        (-3.0, -10.0),
        (-15.0, -30.0),
        (-15.0, -46.0),
        (-13.0, -53.0),
    ];
    let shift = if plant.vessels > 1 { 34.0 } else { 0.0 };
    for at in [feed, (feed.0 - shift, feed.1)].into_iter().take(plant.vessels.max(1)) {
        gas_pipe(canvas, &[at, (at.0, at.1 - 26.0)]);
        canvas.shape(at, if plant.vessels > 0 { &vessel } else { &hopper }, FILL);
    }
    let kind = [t("Feed"), t("Pressure vessel"), t("Twin vessels")][plant.vessels].get(lang);
    let name = match &plant.way {
        Some((name, true)) if plant.vessels == 0 => name.clone(),
        Some((name, true)) => format!("{kind}, {name}"),
        _ => kind.into(),
    };
    canvas.label((feed.0 - shift / 2.0, feed.1 - 67.0), &name);
}

fn receiver(canvas: &mut Canvas, plant: &Plant, at: Point, lang: Lang) {
    canvas.shape(at, &[(-18.0, -14.0), (18.0, -14.0), (18.0, 16.0), (4.0, 34.0), (-4.0, 34.0), (-18.0, 16.0)], FILL);
    if plant.has_filter {
        canvas.shape(at, &[(-11.0, -36.0), (11.0, -36.0), (11.0, -14.0), (-11.0, -14.0)], FILL);
        for across in [-6.0, 0.0, 6.0] {
            canvas.line(&[(at.0 + across, at.1 - 32.0), (at.0 + across, at.1 - 17.0)], GREY, 1.5, true);
        }
        canvas.label((at.0, at.1 - 45.0), t("Filter").get(lang));
    } else {
        gas_pipe(canvas, &[(at.0, at.1 - 14.0), (at.0, at.1 - 24.0)]);
    }
    let name = plant.way.as_ref().filter(|way| !way.1).map_or(t("Receiver").get(lang), |way| &way.0);
    if plant.has_valve && plant.is_vacuum {
        canvas.label((at.0 + 24.0 + Canvas::width(name) / 2.0, at.1 + 28.0), name);
    } else {
        canvas.label((at.0, at.1 + 44.0), name);
    }
}

pub fn draw(plant: &Plant, lang: Lang) -> String {
    let mut canvas = Canvas::default();
    let cooler = [(-8.0, 4.0), (-3.0, -5.0), (3.0, 5.0), (8.0, -4.0)];
    let treatments = [
        (plant.has_dryer, t("Dryer"), &[(-11.0, 10.0), (11.0, -10.0)][..]),
        (plant.has_cooler, t("Cooler"), &cooler[..]),
    ];
    let treatments: Vec<_> = treatments.into_iter().filter(|entry| entry.0).collect();
    // How far before the feed the first of them stands, and the machine or the intake.
    let first = if plant.vessels > 1 { 72.0 } else { 48.0 };
    let supply = match treatments.len() {
        0 if plant.is_vacuum => 50.0,
        0 => 96.0,
        count => first + 56.0 * count as f32 + 16.0,
    };
    let (left, right) =
        (supply + if plant.is_vacuum { 60.0 } else { 74.0 }, WIDTH - if plant.is_vacuum { 180.0 } else { 80.0 });
    let points = route::place(&plant.route, (left, 78.0), (right, SKETCH_HEIGHT - 88.0));
    let (start, end) = (points[0], points[plant.route.len()]);
    let (feed, silo) = ((start.0 - 24.0, start.1), (end.0 + 32.0, end.1));
    let (inlet, outlet) = ((feed.0 - supply, feed.1), (silo.0, silo.1 - 24.0));
    let pump = (silo.0 + 102.0, outlet.1);

    gas_pipe(&mut canvas, &[inlet, feed]);
    if plant.is_closed {
        let (from, back) = (if plant.is_vacuum { pump } else { outlet }, inlet.0 - 30.0);
        let turn = (from.0 + 30.0).min(WIDTH - 4.0);
        canvas.line(&[from, (turn, from.1), (turn, 2.0), (back, 2.0), (back, inlet.1), inlet], GREY, 1.5, true);
    }
    canvas.line(&[feed, start], crate::style::ACCENT, 3.0, false);
    canvas.line(&[end, silo], crate::style::ACCENT, 3.0, false);
    route::draw(&mut canvas, &plant.route, &points);
    for (index, (_, name, sign)) in treatments.into_iter().enumerate() {
        treatment(&mut canvas, (feed.0 - first - 56.0 * index as f32, feed.1), name.get(lang), sign);
    }
    if plant.is_vacuum {
        gas_pipe(&mut canvas, &[outlet, pump]);
        machine(&mut canvas, pump, &plant.machine);
        canvas.shape(inlet, &[(0.0, 0.0), (-9.0, -5.0), (-9.0, 5.0)], GREY);
        canvas.label((inlet.0 + 2.0, feed.1 + 16.0), if plant.is_closed { "" } else { t("Intake").get(lang) });
    } else {
        machine(&mut canvas, inlet, &plant.machine);
    }
    feeder(&mut canvas, plant, feed, lang);
    receiver(&mut canvas, plant, silo, lang);
    let valve_name = t("Rotary valve").get(lang);
    if plant.has_valve && plant.is_vacuum {
        valve(&mut canvas, (silo.0, silo.1 + 43.0));
        canvas.label((silo.0, silo.1 + 62.0), valve_name);
    } else if plant.has_valve {
        valve(&mut canvas, (feed.0, feed.1 - 17.0));
        canvas.label((feed.0 - 16.0 - Canvas::width(valve_name) / 2.0, feed.1 - 25.0), valve_name);
    }

    route::label(&mut canvas, &plant.route, &points);
    route::legend(&mut canvas, &plant.route, (10.0, SKETCH_HEIGHT - 10.0), lang);
    canvas.label((WIDTH, SKETCH_HEIGHT - 10.0), t("Side view, not to scale").get(lang));
    canvas.finish()
}
