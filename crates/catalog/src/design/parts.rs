//! The parts around a line, for every calculation that has them: their inputs and their refusals.

use std::sync::LazyLock;

use vtcalc_model::field::section;

use vtcalc_model::Fields;
use vtcalc_physics::line::MethodFor;
use vtcalc_physics::methods::fluidised::Feeder;
use vtcalc_physics::plant::{AirPipe, NoPlant, Plant};

use crate::case::Case;
use crate::common::{self};
use crate::equipment::{blower, rotary_valve};
use crate::findings::{AIR_PIPE, BLOWER, VALVE};
use crate::gas::air_pipe;
use crate::lines::case_fields;
use crate::prelude::*;

pub fn inputs() -> Vec<Field> {
    let has_valve = Field::flag("rotary_valve", t("With a rotary valve")).help(t(
        "At the feed, or below a vacuum line's receiver. Unless given: yes, but not for a method with its own vessel.",
    ));
    let air_pipe = [
        common::length()
            .renamed("air_pipe_length_m", t("Length of the air pipe"))
            .help(t("Between blower and line. Without it, there is none.")),
        Field::bore("air_pipe_diameter_mm", t("Bore of the air pipe")).help(t("The line's at that end unless given.")),
        Field::number("air_pipe_bends_90", unit::NONE, t("Bends in the air pipe")).range(0.0, 1000.0).default(0.0),
        common::roughness().renamed("air_pipe_roughness_mm", t("Roughness of the air pipe")).default(0.1).advanced(),
    ];
    let aims = [Choice::new("own", t("The chosen method")), Choice::new("highest", t("The method that reads highest"))];
    let design_for = Field::choice("design_for", t("Design by"), aims)
        .default("own")
        .since(2)
        .help(t("With highest, the blower serves the line by every method that applies, and sizing keeps each within the pressure limit."));
    let cooler = Field::flag("cooler", t("With a cooler"))
        .default(true)
        .since(2)
        .help(t("Without one, a pressure line gets the blower's hot gas, in place of the gas temperature."));
    [
        section(VALVE, std::iter::once(has_valve).chain(rotary_valve::own_inputs())),
        section(AIR_PIPE, air_pipe),
        section(BLOWER, [vec![design_for], blower::own_inputs(), vec![cooler]].concat()),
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
fn declared() -> &'static Fields {
    static FIELDS: LazyLock<Fields> = LazyLock::new(|| [inputs(), case_fields().to_vec()].concat().into());
    &FIELDS
}

/// The parts around the line, as the user has chosen them.
pub fn read(input: Input, method: &dyn MethodFor, case: &Case) -> Result<Plant> {
    let vessel = Feeder::of(method.scope().regime, &case.line);
    let with_valve = if input.given.has("rotary_valve") { input.flag("rotary_valve") } else { vessel.is_none() };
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
        feeder_loss: vessel.map_or(0.0, |vessel| vessel.loss),
        cooler: input.flag("cooler"),
        serves_highest: input.key("design_for") == "highest",
        blower: blower::read_spec(input, case.line.gas)?,
    })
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
