//! The machine, the feeder and the receiver around the route.

use vtcalc_model::{Lang, t};

use super::canvas::{Canvas, GREY, Point};
use super::route::{self, Piece};
use crate::grid::{SKETCH_HEIGHT, WIDTH};

const FILL: u32 = 0xEEF0F2;

pub struct Plant {
    pub is_vacuum: bool,
    /// At the feed, or below a vacuum line's receiver.
    pub has_valve: bool,
    pub has_vessel: bool,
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

pub fn draw(plant: &Plant, lang: Lang) -> String {
    let mut canvas = Canvas::default();
    let (left, right) = if plant.is_vacuum { (110.0, WIDTH - 170.0) } else { (170.0, WIDTH - 80.0) };
    let points = route::place(&plant.route, (left, 78.0), (right, SKETCH_HEIGHT - 88.0));
    let (start, end) = (points[0], points[plant.route.len()]);
    let (feed, receiver) = ((start.0 - 24.0, start.1), (end.0 + 32.0, end.1));
    let valve_name = t("Rotary valve").get(lang);

    gas_pipe(&mut canvas, &[(feed.0 - if plant.is_vacuum { 50.0 } else { 90.0 }, feed.1), feed]);
    gas_pipe(&mut canvas, &[feed, (feed.0, feed.1 - 26.0)]);
    canvas.line(&[feed, start], crate::style::ACCENT, 3.0, false);
    canvas.line(&[end, receiver], crate::style::ACCENT, 3.0, false);
    route::draw(&mut canvas, &plant.route, &points);

    let hopper = [(-16.0, -58.0), (16.0, -58.0), (16.0, -42.0), (4.0, -26.0), (-4.0, -26.0), (-16.0, -42.0)];
    canvas.shape(feed, &hopper, FILL);
    let silo = [(-18.0, -14.0), (18.0, -14.0), (18.0, 16.0), (4.0, 34.0), (-4.0, 34.0), (-18.0, 16.0)];
    canvas.shape(receiver, &silo, FILL);
    canvas.shape(receiver, &[(-9.0, -26.0), (9.0, -26.0), (9.0, -14.0), (-9.0, -14.0)], FILL);
    canvas.label((receiver.0, receiver.1 - 36.0), t("Receiver").get(lang));
    let feeder = if plant.has_vessel { t("Pressure vessel").get(lang) } else { t("Feed").get(lang) };
    canvas.label((feed.0, feed.1 - 67.0), feeder);
    if plant.is_vacuum {
        let at = (receiver.0 + 92.0, receiver.1 - 20.0);
        gas_pipe(&mut canvas, &[(receiver.0 + 9.0, at.1), at]);
        machine(&mut canvas, at, &plant.machine);
        canvas.shape((feed.0 - 50.0, feed.1), &[(0.0, 0.0), (-9.0, -5.0), (-9.0, 5.0)], GREY);
        canvas.label((feed.0 - 48.0, feed.1 + 16.0), t("Intake").get(lang));
    } else {
        machine(&mut canvas, (feed.0 - 96.0, feed.1), &plant.machine);
    }
    if plant.has_valve && plant.is_vacuum {
        valve(&mut canvas, (receiver.0, receiver.1 + 43.0));
        canvas.label((receiver.0, receiver.1 + 62.0), valve_name);
    } else if plant.has_valve {
        valve(&mut canvas, (feed.0, feed.1 - 17.0));
        canvas.label((feed.0 - 16.0 - Canvas::width(valve_name) / 2.0, feed.1 - 25.0), valve_name);
    }

    route::label(&mut canvas, &plant.route, &points);
    route::legend(&mut canvas, &plant.route, (10.0, SKETCH_HEIGHT - 10.0), lang);
    canvas.label((WIDTH, SKETCH_HEIGHT - 10.0), t("Side view, not to scale").get(lang));
    canvas.finish()
}
