//! What a user should know of how their input was taken.

use vtcalc_model::field::Prominence;
use vtcalc_model::verdict::Check;
use vtcalc_model::{Message, say, t, unit};
use vtcalc_physics::materials::Typical;

use vtcalc_physics::line::method::Regime;
use vtcalc_physics::line::{Bend, Scheme};

use super::read::Case;
use crate::common::{self, Ambiguous};
use crate::findings;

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

/// An everyday solid's values are those of a usual grade, unless the case has its own.
pub fn typical_values(case: &Case) -> Option<Check> {
    let (material, given) = (case.material?, case.input.given);
    let Typical { d50, bulk_density, sources } = material.typical()?;
    let labelled = |source: &Option<String>| source.is_none().then_some(t(", model-labelled"));
    let size = say!(
        "a d50 of {value} (usually {low} to {high}{labelled})",
        value = unit::MM.si(material.d50),
        low = unit::MM.si(d50.0).bare(),
        high = unit::MM.si(d50.1).bare(),
        labelled = labelled(&sources[0])
    );
    let bulk = say!(
        "a bulk density of {value} (usually {low} to {high}{labelled})",
        value = unit::KG_M3.si(material.bulk_density),
        low = unit::KG_M3.si(bulk_density.0).bare(),
        high = unit::KG_M3.si(bulk_density.1).bare(),
        labelled = labelled(&sources[2])
    );
    let taken = [(size, "d50_mm"), (bulk, "bulk_density_kg_m3")].into_iter().filter(|entry| !given.has(entry.1));
    let values = Some(Message::join(taken.map(|entry| entry.0), ", ")).filter(|values| !values.is_empty())?;
    let message = say!(
        "“{name}” has typical values here: {values}. Have the customer confirm them.",
        name = common::solid_name(&material.name),
        values
    );
    Some(Check::note("typical_values", message))
}

/// What speaks against buying pipe on a solid's name alone.
pub fn doubts_about_the_name(case: &Case) -> Vec<Check> {
    let (given, Some(material)) = (case.input.given, case.material) else { return vec![] };
    let others = Ambiguous::others(given, material);
    let is_open = !(others.is_empty() || given.has("d50_mm") && given.has("bulk_density_kg_m3"));
    let message = say!(
        "This name is taken as the library's “{name}”, with a d50 of {d50} and {bulk} in bulk. It is also used for: {others}.",
        name = common::solid_name(&material.name),
        d50 = unit::MM.si(material.d50),
        bulk = unit::KG_M3.si(material.bulk_density),
        others = Message::join(others, "; ")
    );
    let ambiguous = Check::caution(
        "name_ambiguous",
        message,
        t("Name the solid that you mean, or give its size and bulk density."),
    );
    let in_doubt = material.check().filter(|_| !given.has("d50_mm"));
    is_open.then_some(ambiguous).into_iter().chain(in_doubt.iter().map(findings::check)).collect()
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
