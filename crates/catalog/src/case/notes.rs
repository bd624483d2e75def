//! What a user should know of how their input was taken.

use vtcalc_model::field::Prominence;
use vtcalc_model::verdict::Check;
use vtcalc_model::{say, t, unit};

use vtcalc_physics::line::method::Regime;
use vtcalc_physics::line::{Bend, Scheme};

use super::read::Case;

/// A throughput below this many kg/h may be meant in t/h, and a temperature in this span of °C in kelvin.
const SMALL_THROUGHPUT: f64 = 100.0;
const LIKE_KELVIN: std::ops::Range<f64> = 263.0..323.0;

/// A value that the user gave and that changes nothing must not look as if it had been heeded.
pub fn without_effect(case: &Case, regime: Regime) -> Option<Check> {
    let (input, line) = (case.input, &case.line);
    let is_idle = |name: &&str| match *name {
        "pickup_velocity_m_s" => regime != Regime::Dilute,
        "roughness_mm" => line.scheme == Scheme::Toolbox,
        "bend_radius_bores" => {
            line.scheme == Scheme::Toolbox && Bend::of_radius(line.bend_radius_in_bores) == Bend::Long
        }
        name => input.fields.get(name).is_some_and(|field| field.prominence == Prominence::Unused),
    };
    let idle: Vec<&str> = input.given.iter().map(|(name, _)| name).filter(is_idle).collect();
    (!idle.is_empty()).then(|| {
        Check::caution(
            "input_without_effect",
            say!("This method and scheme do not use: {titles}.", titles = input.titles(idle)),
            t("Remove these inputs, or choose a method or scheme that uses them."),
        )
    })
}

pub fn unlikely_values(case: &Case) -> Vec<Check> {
    let (input, flow, mut messages) = (case.input, unit::KG_H.si(case.line.solids_flow), vec![]);
    if flow.value < SMALL_THROUGHPUT - 1e-9 {
        messages.push(say!(
            "A throughput of {flow} is unusually small. If you meant tonnes an hour, enter “{number} t/h”.",
            flow,
            number = flow.value
        ));
    }
    for name in ["gas_temperature_c", "solids_temperature_c"] {
        messages.extend(input.maybe(name).filter(|celsius| LIKE_KELVIN.contains(celsius)).map(|celsius| {
            say!(
                "{given} is unusually hot. If you meant kelvin, enter {meant}.",
                given = unit::CELSIUS.amount(celsius),
                meant = unit::CELSIUS.si(celsius)
            )
            .of(input.titles([name]))
        }));
    }
    messages.into_iter().map(|message| Check::note("unlikely_value", message)).collect()
}
