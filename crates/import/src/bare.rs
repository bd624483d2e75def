//! The unit of a number that states none. The field's own is taken only where no other is plausible.

use vtcalc_model::language::quoted;
use vtcalc_model::unit::Unit;
use vtcalc_model::{Field, Message, say};

use crate::doubt::{Log, Topic, choice};

/// What the rest of a sheet says about its units.
#[derive(Clone, Debug, Default)]
pub struct Habits<'a> {
    /// Of titles, remarks and number formats.
    pub stray: Vec<&'a str>,
    pub is_us: bool,
}

pub fn is_us(unit: &str) -> bool {
    let marks = ["ft", "lb", "psi", "°F", "cfm", "tph"];
    Unit::parse(unit).is_some_and(|unit| marks.iter().any(|mark| unit.symbol.contains(mark)))
}

/// The usual range of a quantity in its field's unit, and the metric and the US units in which people give it.
/// The ranges are our own judgement, and only decide whether to ask.
fn usual(field: &Field) -> Option<([f64; 2], &'static [&'static str], &'static [&'static str])> {
    Some(match (field.name, field.unit.symbol) {
        ("mass_flow_kg_h", _) => ([100.0, 2e5], &["kg/h", "t/h"], &["lb/h", "stph", "lb/min"]),
        ("diameter_mm", _) => ([20.0, 800.0], &["mm", "m"], &["in"]),
        ("d50_mm", _) => ([0.01, 30.0], &["mm", "µm"], &["in"]),
        ("altitude_m", _) => ([0.0, 5000.0], &["m"], &["ft"]),
        ("back_pressure_pa", _) => ([1000.0, 6e5], &["Pa", "mbar", "bar"], &["psi"]),
        (_, "m") => ([0.0, 1500.0], &["m", "mm"], &["ft"]),
        (_, "m/s") => ([0.0, 70.0], &["m/s"], &["ft/min", "ft/s"]),
        (_, "°C") => ([0.0, 200.0], &["°C", "K"], &["°F"]),
        (_, "kg/m³") => ([100.0, 9000.0], &["kg/m³", "g/cm³"], &["lb/ft³"]),
        (_, "Nm³/h") => ([0.0, 1e5], &["Nm³/h", "m³/h", "m³/min"], &["scfm", "acfm"]),
        (_, "J/(kg·K)") => ([100.0, 5000.0], &["J/(kg·K)", "kJ/(kg·K)"], &[]),
        _ => return None,
    })
}

/// The units that a user may choose for a field.
pub fn units(field: &Field) -> Vec<&'static str> {
    let more: &[&str] = match field.name {
        "mass_flow_kg_h" => &["kg/s"],
        "back_pressure_pa" => &["kPa", "bar(abs)"],
        "diameter_mm" => &["DN"],
        _ => &[],
    };
    usual(field).map_or_else(|| vec![field.unit.symbol], |(_, metric, us)| [metric, us, more].concat())
}

/// The unit for numbers whose sizes span `sizes`. `None` is the field's own.
pub fn unit(log: &mut Log, topic: Topic, field: &Field, sizes: [f64; 2], habits: &Habits) -> Option<String> {
    let own = field.unit.symbol;
    if own.is_empty() || sizes[1] == 0.0 && own != "°C" || topic.words.trim() == field.name {
        return None;
    }
    let convert = |unit: &str, size: f64| Unit::parse(unit)?.convert(size, field.unit);
    let (range, metric, us) = usual(field).unwrap_or(([0.0, f64::MAX], &[], &[]));
    let is_plausible = |unit: &&str| {
        // A route in mm has some row of half a metre.
        let least = if *unit == "mm" && own == "m" { 0.5 } else { range[0] };
        let sizes = if own == "m" { &sizes[1..] } else { &sizes[..] };
        sizes.iter().all(|&size| convert(unit, size).is_none_or(|size| (least..=range[1]).contains(&size)))
    };
    let plausible: Vec<&str> = metric.iter().copied().filter(is_plausible).collect();
    // Of "diameters in inches, lengths in feet" each takes the unit that is usual for it.
    let is_usual = |unit: &&str| metric.iter().chain(us).any(|usual| Unit::parse(usual) == Unit::parse(unit));
    let is_bore = field.name == "diameter_mm";
    let stray =
        habits.stray.iter().copied().filter(|unit| {
            convert(unit, 1.0).is_some() && (!is_bore || is_plausible(unit)) || *unit == "DN" && is_bore
        });
    let stray = stray.min_by_key(|unit| !(is_usual(unit) && is_plausible(unit)));
    let as_us = us.iter().copied().find(is_plausible);
    let as_us = as_us.filter(|_| habits.is_us || plausible.is_empty() || habits.stray.iter().copied().any(is_us));
    let assumed = match stray.or(as_us) {
        None if metric.is_empty() || plausible == [own] => return None,
        Some(unit) if convert(unit, 1.0) == Some(1.0) && is_plausible(&unit) => return None,
        Some(unit) => unit,
        None => plausible.first().copied().unwrap_or(own),
    };
    let wording = || {
        let mut all = units(field);
        let question = say!("“{label}” has no unit. Which is meant?", label = quoted(topic.words));
        all.retain(|unit| *unit != assumed);
        (question, [assumed].into_iter().chain(all).map(|unit| choice(unit, Message::join([unit], ""))).collect())
    };
    Some(log.ask(topic, assumed, wording))
}
