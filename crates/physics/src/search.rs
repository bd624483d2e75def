//! One-dimensional searches over functions that may have no value at some points.

use ::roots::{Convergency, find_root_brent};

/// Stops on the width of the bracket alone. The stock rule of `roots` applies one tolerance to both x and f, and so
/// reports false roots for functions of small values.
struct RelativeWidth;

impl Convergency<f64> for RelativeWidth {
    fn is_root_found(&mut self, y: f64) -> bool {
        y == 0.0
    }

    fn is_converged(&mut self, a: f64, b: f64) -> bool {
        (a - b).abs() <= 1e-12 * a.abs().max(b.abs())
    }

    fn is_iteration_limit_reached(&mut self, iteration: usize) -> bool {
        iteration > 200
    }
}

/// The root of `f` between `a` and `b`, where it changes sign (Brent's method).
pub fn root(a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> Option<f64> {
    Some(root_between((a, f(a)), (b, f(b)), f)?.0)
}

/// The same from two known points, with the value that is left at the root.
fn root_between(a: (f64, f64), b: (f64, f64), mut f: impl FnMut(f64) -> f64) -> Option<(f64, f64)> {
    // `roots` asks again for points that it already knows, and one value may cost a whole line.
    let mut known: Vec<(f64, f64)> = Vec::with_capacity(32);
    known.extend([a, b]);
    let remembered = |x: f64| match known.iter().rev().find(|point| point.0 == x) {
        Some(point) => point.1,
        None => {
            let y = f(x);
            known.push((x, y));
            y
        }
    };
    find_root_brent(a.0, b.0, remembered, &mut RelativeWidth).ok()?;
    known.iter().min_by(|p, q| p.1.abs().total_cmp(&q.1.abs())).copied()
}

/// Narrows the span between a point where `holds` is true and one where it is not, and returns the last true point.
pub fn edge(mut inside: f64, mut outside: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..60 {
        if (inside - outside).abs() <= 1e-8 * inside.abs() {
            break;
        }
        let middle = 0.5 * (inside + outside);
        if holds(middle) { inside = middle } else { outside = middle }
    }
    inside
}

/// The roots met on walking along `points`, in that order. `f` is a relative error.
///
/// Where `f` gains or loses its value between two points, the walk visits that edge too: a line's velocity rises
/// steeply just before it chokes, so roots lie there.
pub fn roots(points: impl Iterator<Item = f64>, f: impl Fn(f64) -> Option<f64>) -> impl Iterator<Item = f64> {
    let mut last = None;
    points.filter_map(move |x| {
        let between = |(a, fa): (f64, f64), (b, fb): (f64, f64)| {
            let (x, rest) =
                (fa * fb <= 0.0).then(|| root_between((a, fa), (b, fb), |x| f(x).unwrap_or(f64::NAN)))??;
            (rest.abs() < 1e-7).then_some(x)
        };
        let next = (x, f(x));
        match (last.replace(next)?, next) {
            ((a, Some(fa)), (b, Some(fb))) => between((a, fa), (b, fb)),
            ((valid, Some(value)), (invalid, None)) | ((invalid, None), (valid, Some(value))) => {
                let x = edge(valid, invalid, |x| f(x).is_some());
                between((valid, value), (x, f(x)?))
            }
            _ => None,
        }
    })
}

/// The first root met on walking from `start` in `count` geometric steps.
pub fn first_root(start: f64, factor: f64, count: usize, f: impl Fn(f64) -> Option<f64>) -> Option<f64> {
    roots(std::iter::successors(Some(start), |x| Some(x * factor)).take(count + 1), f).next()
}

/// The x that `next` leaves where it is, with what `next` found there, by secants that follow a parabola (Sidi's
/// method). It takes about five values where a bracket takes twelve, but gives up where the way is not plain: at a
/// point without a value, or where `next` rises faster than x, which is beyond the first of two such points.
pub fn fixed_point<T>(start: f64, next: impl Fn(f64) -> Option<(f64, T)>) -> Option<T> {
    let mut x = start;
    // The last point with what was left there, and the one before it with the secant between the two.
    let mut last: Option<(f64, f64)> = None;
    let mut before: Option<(f64, f64)> = None;
    for _ in 0..10 {
        let (moved, found) = next(x)?;
        let rest = moved - x;
        let secant = last.map(|(last_x, last_rest)| (rest - last_rest) / (x - last_x));
        let slope = match (secant, last, before) {
            (Some(secant), Some((last_x, _)), Some((before_x, earlier))) => {
                secant + (secant - earlier) * (x - last_x) / (x - before_x)
            }
            _ => secant.unwrap_or(-1.0),
        };
        if rest.abs() <= 1e-11 * x {
            return Some(found);
        }
        before = last.zip(secant).map(|((last_x, _), secant)| (last_x, secant));
        last = Some((x, rest));
        x = Some(x - rest / slope).filter(|&new| slope < -0.1 && new > 0.0)?;
    }
    None
}

/// The point of least `cost` between `low` and `high`: a geometric grid of `points`, then golden sections around the
/// best of them, to a relative `tolerance`. It only compares costs,
/// so a cost may be a tuple such as (violation, power).
pub fn least<C: PartialOrd + Copy>(
    low: f64,
    high: f64,
    (points, tolerance): (usize, f64),
    cost: impl Fn(f64) -> C,
) -> (f64, C) {
    let ratio = (high / low).powf(1.0 / (points - 1) as f64);
    let mut best = (low, cost(low));
    for index in 1..points {
        let x = low * ratio.powi(index as i32);
        let c = cost(x);
        if c < best.1 {
            best = (x, c);
        }
    }
    let (mut left, mut right) = ((best.0 / ratio).max(low), (best.0 * ratio).min(high));
    while right - left > tolerance * best.0 {
        let far = if right - best.0 > best.0 - left { right } else { left };
        let x = best.0 + 0.381_966 * (far - best.0);
        let c = cost(x);
        let beaten = if c < best.1 { std::mem::replace(&mut best, (x, c)).0 } else { x };
        if beaten < best.0 { left = beaten } else { right = beaten }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_function_of_tiny_values_has_its_true_root() {
        // Closed form: the cube root of 2.
        let x = root(0.1, 10.0, |x| 1e-30 * (x.powi(3) - 2.0)).unwrap();
        assert!((x - 2f64.cbrt()).abs() < 1e-10);
    }

    #[test]
    fn a_root_beside_the_edge_of_the_domain_is_found() {
        // Closed form: √(2 − x) = 0.01 at x = 1.9999.
        let x = first_root(1.0, 1.5, 5, |x| (x < 2.0).then(|| (2.0 - x).sqrt() - 0.01)).unwrap();
        assert!((x - 1.9999).abs() < 1e-9);
    }

    #[test]
    fn of_two_fixed_points_the_first_is_found_or_none() {
        // Closed form: 1 + x²/8 = x at 4 ∓ √8, and 1 + x² = x nowhere.
        let x = fixed_point(1.0, |x| Some((1.0 + x * x / 8.0, x))).unwrap();
        assert!((x - (4.0 - 8f64.sqrt())).abs() < 1e-10);
        assert_eq!(fixed_point(1.0, |x| Some((1.0 + x * x, x))), None);
    }

    #[test]
    fn a_window_narrower_than_the_grid_is_found() {
        // Feasible only from 5 to 5.01, and cheapest at its low end.
        let (x, (violation, _)) = least(1.0, 100.0, (10, 2e-6), |x| ((5.0 - x).max(x - 5.01).max(0.0), x));
        assert!(violation == 0.0 && (x - 5.0).abs() < 1e-4);
    }
}
