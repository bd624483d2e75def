//! Among the designs that meet their brief, the one to build. The shares here are assumed.

use super::brief::Design;

/// Power is often nearly flat over the bore. Within this share of the least, the narrowest pipe wins.
const NEARLY_LEAST: f64 = 0.1;
/// A bore in which long pieces cannot jam, or a slower line, is worth this share more power.
const WORTH_CARE: f64 = 0.25;
/// Two sizes of pipe are up to this many times as wide, and three are more.
pub const TWO_SIZES: f64 = 1.7;

/// The designs that meet their brief, the one to build first and then by power.
///
/// Those within the method's limits shut out the others. Beyond the limits the narrowest wins outright, since by power alone
/// a far too wide pipe would.
pub fn rank<'a>(designs: impl IntoIterator<Item = &'a Design>) -> Vec<&'a Design> {
    let mut passing: Vec<&Design> = designs.into_iter().filter(|design| design.violation == 0.0).collect();
    let is_within = |design: &&Design| design.beyond().next().is_none();
    let any_within = passing.iter().any(is_within);
    passing.retain(|design| !any_within || is_within(design));
    passing.sort_by(|a, b| a.power.total_cmp(&b.power));
    let best = if any_within { gentle(&passing) } else { narrowest(passing.iter().copied()) };
    if let Some(at) = passing.iter().position(|design| best.is_some_and(|best| std::ptr::eq(*design, best))) {
        passing[..=at].rotate_right(1);
    }
    passing
}

/// A stepped line is as wide as its last bore.
fn narrowest<'a>(designs: impl Iterator<Item = &'a Design>) -> Option<&'a Design> {
    designs.min_by(|a, b| a.widest_bore().total_cmp(&b.widest_bore()))
}

/// The narrowest of nearly the least power. The designs come by rising power.
fn thrifty<'a>(designs: &[&'a Design]) -> Option<&'a Design> {
    let least = designs.first()?;
    let free = designs
        .iter()
        .find(|design| !design.can_jam && design.power <= (1.0 + WORTH_CARE) * least.power)
        .unwrap_or(least);
    let near =
        |design: &&Design| design.power <= (1.0 + NEARLY_LEAST) * free.power && (free.can_jam || !design.can_jam);
    narrowest(designs.iter().copied().filter(near))
}

/// The thrifty one, unless a line up to two sizes wider spares solid and pipe. One whose machine runs too hot comes last.
fn gentle<'a>(designs: &[&'a Design]) -> Option<&'a Design> {
    let all_hot = designs.iter().all(|design| design.is_too_hot);
    let cool: Vec<&Design> = designs.iter().copied().filter(|design| all_hot || !design.is_too_hot).collect();
    let first = thrifty(&cool)?;
    let is_free = |design: &&Design| !design.has_attrition && design.widest_bore() <= TWO_SIZES * first.widest_bore();
    let affordable = cool.iter().copied().filter(|design| design.shaft_power <= (1.0 + WORTH_CARE) * first.shaft_power);
    let slowest = || affordable.min_by(|a, b| a.highest_velocity().total_cmp(&b.highest_velocity()));
    match first.has_attrition {
        false => Some(first),
        true => thrifty(&cool.iter().copied().filter(is_free).collect::<Vec<_>>()).or_else(slowest),
    }
}
