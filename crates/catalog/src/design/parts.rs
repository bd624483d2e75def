//! The parts around a line, for every calculation that has them: their inputs, their results and their refusals.

use std::sync::LazyLock;

use vtcalc_model::field::section;

use vtcalc_model::Fields;
use vtcalc_model::verdict::Check;
use vtcalc_physics::filter::LOSS as FILTER_LOSS;
use vtcalc_physics::line::method::Regime;
use vtcalc_physics::line::range::Aim;
use vtcalc_physics::line::{MethodFor, Mode, Solved};
use vtcalc_physics::methods::fluidised::Feeder;
use vtcalc_physics::plant::{AirPipe, Equipment, FilterSpec, NoPlant, Plant};

use crate::case::Case;
use crate::common;
use crate::equipment::{blower, filter, rotary_valve, vessel};
use crate::findings::{AIR_PIPE, BLOWER, VALVE};
use crate::gas::{air_pipe, moist_air};
use crate::lines::case_fields;
use crate::prelude::*;

pub fn inputs() -> Vec<Field> {
    let has_valve = Field::flag("rotary_valve", t("With a rotary valve"))
        .help(t("At the feed, or below a vacuum line's receiver. Unless given: yes, but not for a method with its own vessel."))
        .advanced();
    let feeders =
        [&[Choice::new("rotary_valve", t("Rotary valve"))], &vessel::KINDS[..], &[Choice::new("none", t("None"))]];
    let feeder = Field::choice("feeder", t("Feeder"), feeders.concat())
        .help(t("With a vessel, the throughput is the rate while it blows. Unless given: a rotary valve, except for fluidised flow."));
    let of_vessel = vessel::own_inputs().into_iter().map(Field::advanced);
    let of_filter = [
        Field::flag("filter", t("With a filter")).default(false),
        Field::number("filter_loss_bar", unit::BAR, t("Loss of the filter"))
            .range(0.0, 0.2)
            .default(tidy(FILTER_LOSS / BAR))
            .advanced(),
        filter::air_to_cloth().advanced(),
    ];
    let dryer = common::temperature("dryer_dew_point_c", t("Dew point behind a dryer"))
        .range(-70.0, 60.0)
        .advanced()
        .since(3)
        .help(t("At the line's pressure. Without it, there is no dryer."));
    let air_pipe = [
        common::length()
            .renamed("air_pipe_length_m", t("Length of the air pipe"))
            .help(t("Between blower and line. Without it, there is none.")),
        Field::bore("air_pipe_diameter_mm", t("Bore of the air pipe")).help(t("The line's at that end unless given.")),
        Field::number("air_pipe_bends_90", unit::NONE, t("Bends in the air pipe")).range(0.0, 1000.0).default(0.0),
        common::roughness().renamed("air_pipe_roughness_mm", t("Roughness of the air pipe")).default(0.1).advanced(),
    ];
    let aims = [
        Choice::new("own", t("The chosen method")),
        Choice::new("highest", t("The method that reads highest")),
        Choice::new("covered", t("The chosen method, covering the others")),
    ];
    let design_for = Field::choice("design_for", t("Design by"), aims)
        .default("own")
        .since(2)
        .help(t("With highest, the blower serves the line by every method that applies, and sizing keeps each within the pressure limit. With covered, it gives the own loss with margins, or the highest method's without them if that is more."));
    let cooler = Field::flag("cooler", t("With a cooler"))
        .default(true)
        .since(2)
        .help(t("Without one, a pressure line gets the blower's hot gas, in place of the gas temperature."));
    [
        section(t("Feeder"), std::iter::once(feeder).chain(of_vessel).map(|field| field.since(3))),
        section(VALVE, std::iter::once(has_valve).chain(rotary_valve::own_inputs())),
        section(AIR_PIPE, air_pipe),
        section(BLOWER, [vec![design_for], blower::own_inputs(), vec![cooler, dryer]].concat()),
        section(t("Filter"), of_filter.map(|field| field.since(3))),
    ]
    .concat()
}

/// Those of a plant that exists. Its machine needs no margins, and its valve has a size.
pub fn of_existing() -> Vec<Field> {
    let for_a_new_machine = ["design_for", "fluctuation_margin_percent", "design_margin_percent", "rated_pressure_bar"];
    let rotor = Field::number("rotor_diameter_mm", unit::MM, t("Rotor diameter of the valve"))
        .range(80.0, 1500.0)
        .help(t("Of the existing valve. Without it, the recommended size is assumed for each throughput."));
    let mut fields: Vec<Field> =
        inputs().into_iter().filter(|field| !for_a_new_machine.contains(&field.name)).collect();
    let after_switch = fields.iter().position(|field| field.name == "rotary_valve").map_or(0, |at| at + 1);
    fields.insert(after_switch, Field { section: VALVE, ..rotor });
    fields
}

pub fn read_existing(input: Input, method: &dyn MethodFor, case: &Case) -> Result<Plant> {
    let mut plant = read(Input { fields: declared(), ..input }, method, case)?;
    if let Some(valve) = &mut plant.valve {
        valve.rotor_diameter = input.maybe("rotor_diameter_mm").map(|diameter| diameter / 1000.0);
    }
    plant.without_valve_if_none_fits(&case.line).1.map_or(Ok(plant), |reason| Err(no_plant(input, reason)))
}

/// All of them as a declaration of their own, for a calculation that offers only some.
pub fn declared() -> &'static Fields {
    static FIELDS: LazyLock<Fields> = LazyLock::new(|| [inputs(), case_fields().to_vec()].concat().into());
    &FIELDS
}

/// The parts around the line, as the user has chosen them.
pub fn read(input: Input, method: &dyn MethodFor, case: &Case) -> Result<Plant> {
    let regime = method.scope().regime;
    let (of_method, flag) =
        (Feeder::of(regime, &case.line), input.given.has("rotary_valve").then(|| input.flag("rotary_valve")));
    let with_valve = match input.key("feeder") {
        "" => flag.unwrap_or(of_method.is_none()),
        feeder if flag.is_none_or(|flag| flag == (feeder == "rotary_valve")) => feeder == "rotary_valve",
        _ => {
            return Err(input.refusal(
                "rotary_valve",
                Code::ConflictingFields,
                t("It contradicts the feeder. Remove it."),
            ));
        }
    };
    let of_paper = if let Regime::Fluidised(vessel) = regime { Some(vessel) } else { None };
    let vessel =
        has_vessel(input.given).then(|| vessel::read_spec(input, of_paper.map(|vessel| vessel.loss))).transpose()?;
    if vessel.is_some() && case.line.mode == Mode::Vacuum {
        return Err(input.refusal(
            "feeder",
            Code::ConflictingFields,
            t("A pressure vessel cannot feed a vacuum line. Choose another feeder, or convey under pressure."),
        ));
    }
    let filter =
        FilterSpec { loss: input.number("filter_loss_bar")? * BAR, air_to_cloth: filter::read_air_to_cloth(input) };
    let (diameter, bends) =
        (input.maybe("air_pipe_diameter_mm").map(|bore| bore / 1000.0), input.number("air_pipe_bends_90")?);
    let roughness = input.number("air_pipe_roughness_mm")? / 1000.0;
    let air_pipe = match input.maybe("air_pipe_length_m") {
        None if diameter.is_some() || bends > 0.0 => return Err(input.missing("air_pipe_length_m")),
        length => length.map(|length| AirPipe { length, diameter, bends, roughness }),
    };
    Ok(Plant {
        valve: with_valve.then(|| rotary_valve::read_spec(input)).transpose()?,
        air_pipe,
        vessel,
        feeder_loss: match vessel {
            Some(vessel) => vessel.loss + of_paper.map_or(0.0, |vessel| vessel.supply_loss),
            None => of_method.map_or(0.0, |vessel| vessel.loss),
        },
        filter: input.flag("filter").then_some(filter),
        dryer_dew_point: input.maybe("dryer_dew_point_c").map(kelvin),
        cooler: input.flag("cooler"),
        aim: match input.key("design_for") {
            "highest" => Aim::Highest,
            "covered" => Aim::Covered,
            _ => Aim::Own,
        },
        blower: blower::read_spec(input, case.line.gas)?,
    })
}

/// A design does without a valve that cannot be sized, and its plant must then do the same.
pub fn without_missing_valve(given: Record, has_valve: bool) -> Record {
    match given.text("feeder") {
        None => given.with("rotary_valve", has_valve),
        Some("rotary_valve") if !has_valve => given.only(|name| name != "rotary_valve").with("feeder", "none"),
        Some(_) => given,
    }
}

pub fn has_vessel(given: &Record) -> bool {
    vessel::KINDS.iter().any(|kind| given.text("feeder") == Some(kind.key))
}

/// An input of a part that the plant does not have must not look as if it had been heeded.
pub fn without_effect(input: Input, plant: &Plant) -> Option<Check> {
    let is_idle = |name: &&str| match *name {
        "cycles_1_h" | "dead_time_s" | "vessel_filling_percent" | "feeder_loss_bar" => plant.vessel.is_none(),
        "filter_loss_bar" | "air_to_cloth_m_min" => plant.filter.is_none(),
        "batch_kg" => plant.vessel.is_some(),
        "dryer_dew_point_c" => plant.blower.relative_humidity == 0.0,
        _ => false,
    };
    let idle: Vec<&str> = input.given.iter().map(|(name, _)| name).filter(is_idle).collect();
    let remedy = t("Remove these inputs, or choose the part that they belong to.");
    (!idle.is_empty()).then(|| {
        Check::caution(
            "input_without_effect",
            say!("No part of this plant uses: {titles}.", titles = input.titles(idle)),
            remedy,
        )
    })
}

pub fn cooler() -> Field {
    Field::number("cooler_kw", unit::KW, t("Heat that the cooler takes"))
}

/// What else is known of the gas, the vessel and the filter.
pub fn results() -> Vec<Field> {
    let groups = [
        Field::group("vessel", t("Pressure vessel"), vessel::results()),
        Field::group("filter", t("Filter"), filter::results()),
    ];
    moist_air::results().into_iter().chain(groups).map(|field| field.since(3)).collect()
}

pub fn values(plant: &Plant, solved: Solved, equipment: &Equipment) -> Record {
    let cooling = plant.cooling(solved, equipment);
    record! {
        "cooler_kw" => cooling.heat.map(|heat| heat / 1000.0),
        "condensate_kg_h" => cooling.dew_point.map(|_| cooling.condensate * 3600.0),
        "dew_point_c" => cooling.dew_point.map(celsius),
        "vessel" => equipment.vessel.as_ref().map(vessel::values),
        "filter" => equipment.filter.as_ref().map(filter::values),
    }
}

pub fn no_plant(input: Input, reason: NoPlant) -> Error {
    match reason {
        NoPlant::BulkDensityUnknown => common::missing_property(input, "bulk_density_kg_m3"),
        NoPlant::NoValve => {
            let message = t(
                "No rotary valve is large enough for this throughput. Set rotary_valve=false, and give the feeder's leakage as other_flows_nm3_h.",
            );
            Error::new(Code::NoSolution, message).at("rotary_valve")
        }
        NoPlant::AirPipeChokes => {
            Error::new(Code::NoSolution, air_pipe::CHOKES).prefixed(AIR_PIPE).at("mass_flow_kg_h")
        }
        NoPlant::Blower(reason) => blower::no_machine(input, reason, "mass_flow_kg_h"),
    }
}
