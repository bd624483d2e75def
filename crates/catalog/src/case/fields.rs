//! The input of a conveying case.

use vtcalc_model::field::section;
use vtcalc_model::limits;

use vtcalc_physics::materials::DEFAULT_HEAT_CAPACITY;

use super::route;
use crate::common::{self, KnownAs};
use crate::prelude::*;

/// Exactly one of these fixes the gas.
pub const GAS_FIELDS: [&str; 3] = ["end_velocity_m_s", "start_velocity_m_s", "gas_flow_nm3_h"];

/// As for the air pipe. Pápai measured λ = 0.022 to 0.025, where smooth pipe gives 0.016.
pub const STEEL_ROUGHNESS_MM: f64 = 0.1;

pub const CONSTANTS: Text = t("Constants of the method");

/// The input that all conveying methods share, with these `constants` of theirs.
pub fn with_constants(constants: impl IntoIterator<Item = Field>) -> Vec<Field> {
    [
        section(t("Bulk solid"), solid()),
        section(t("Duty"), duty()),
        section(t("Site"), site()),
        section(CONSTANTS, shared_constants().into_iter().chain(constants).chain(fit()).map(Field::advanced)),
        section(t("Numerics"), numerics().map(Field::advanced)),
    ]
    .concat()
}

fn solid() -> Vec<Field> {
    let properties = [
        common::d50(),
        Field::number("max_particle_mm", unit::MM, t("Largest particle"))
            .range(0.0005, 1000.0)
            .since(2)
            .help(t("The longest edge of the largest pieces. The bore must be 1.5 times that.")),
        common::particle_density(),
        common::bulk_density(),
        Field::number("heat_capacity_j_kg_k", unit::J_KG_K, t("Specific heat capacity"))
            .range(100.0, 5000.0)
            .help(say!("{value} unless given.", value = unit::J_KG_K.si(DEFAULT_HEAT_CAPACITY))),
        Field::number("wall_friction_deg", unit::DEGREE, t("Wall friction angle"))
            .range(5.0, 60.0)
            .help(t("For Stegmaier and plug flow.")),
        common::settling_velocity().help(t("A measured value, in place of the drag law's.")),
        Field::number("pickup_velocity_m_s", unit::M_S, t("Own lowest design velocity"))
            .range(1.0, 60.0)
            .since(3)
            .help(t("The pick-up velocity to design dilute flow with, from a test or a supplier, and with its margin. It replaces the advised velocity.")),
    ];
    std::iter::once(common::material())
        .chain(properties.into_iter().chain(common::traits()).map(Field::advanced))
        .collect()
}

fn duty() -> Vec<Field> {
    let velocity = |name, label| Field::number(name, unit::M_S, label).range(0.1, 150.0);
    vec![
        common::mass_flow().required(),
        velocity("end_velocity_m_s", t("End velocity"))
            .help(t("Of the gas at the receiver, added gas included. Give this, the start velocity or the gas flow.")),
        velocity("start_velocity_m_s", t("Start velocity")).help(t("Of the gas at the feed.")),
        common::gas_flow().help(Message::by_form(
            t("At the feed, without added gas, at 0 °C and 1.01325 bar."),
            t("At the feed, without added gas, at 68 °F and 14.696 psia."),
        )),
        common::bore().help(t("Inner diameter, or a size such as DN100. It holds for every row without its own.")),
        common::mode(),
        velocity("max_velocity_m_s", t("Highest gas velocity"))
            .range(2.0, 150.0)
            .advanced()
            .since(2)
            .help(t("What the solid and the pipe can stand. Sizing keeps below it. It replaces our own limits for attrition and wear.")),
        route::field(),
        Field::text("way", t("One way only"))
            .advanced()
            .since(3)
            .help(t("The name of a destination or a source in the route. Without it, the results are for the way with the highest loss.")),
        Field::number("hose_factor", unit::NONE, t("Friction of hose over pipe"))
            .range(1.0, 20.0)
            .default(5.0)
            .advanced()
            .since(2)
            .help(t("5 is one engineer's figure for rubber hose.")),
        Field::choice(
            "route_order",
            t("Order of the rows"),
            [Choice::new("from_start", t("From the feed")), Choice::new("from_end", t("From the receiver"))],
        )
        .known_as("route_order")
        .default("from_start")
        .advanced(),
    ]
}

fn site() -> Vec<Field> {
    vec![
        common::gas(),
        common::temperature("gas_temperature_c", t("Gas temperature")).default(20.0),
        common::temperature("solids_temperature_c", t("Solids temperature"))
            .default(20.0)
            .help(t("The lowest in service.")),
        common::altitude().default(0.0),
        common::back_pressure(),
        Field::flag("altitude_correction", t("Correct the velocity for altitude"))
            .default(true)
            .help(t("Raises a given velocity, as the manual does. Turn it off for a measured one."))
            .advanced(),
    ]
}

fn shared_constants() -> [Field; 3] {
    [
        Field::number("slip", unit::NONE, t("Slip"))
            .range(0.05, 1.0)
            .help(t("Solids over gas velocity: 0.7 unless given, 0.5 for plug flow, and 0.8 to 0.9 after Zenz.")),
        Field::number("bend_speed_loss", unit::NONE, t("Speed lost in a bend"))
            .range(0.05, 1.0)
            .help(t("The share b of its speed that the solid loses in 90°."))
            .default(vtcalc_physics::line::method::BEND_SPEED_LOSS),
        Field::number("friction_multiplier", unit::NONE, t("Friction multiplier"))
            .range(0.01, 100.0)
            .help(t("Scales the solids friction. It counts as fitted only with the number of its runs."))
            .default(1.0),
    ]
}

/// What says that a case's constants are fitted.
pub const FIT: [&str; 2] = ["calibrated_runs", "calibrated_scatter_percent"];

pub fn fit() -> [Field; 2] {
    [
        Field::count(FIT[0], t("Runs of the fit"))
            .range(1.0, 1e6)
            .help(t("How many measured runs the constants were fitted to. With it, the cautions about assumed friction and about the other methods go.")),
        percent(FIT[1], t("Scatter of the fit"), 0.0, 1000.0)
            .small()
            .help(t("The standard deviation of those runs' errors.")),
    ]
    .map(|field| field.since(3))
}

pub fn scheme() -> Field {
    let schemes = [Choice::new("toolbox", t("Toolbox steps")), Choice::new("converged", t("Converged"))];
    Field::choice("scheme", t("Scheme"), schemes)
}

fn numerics() -> [Field; 5] {
    [
        scheme().help(t("Unless given: toolbox for pressure, which gives the manual's numbers, and converged for vacuum, sizing, the operating point, Zenz and Rhodes.")),
        Field::number("max_step_m", unit::M, t("Longest step"))
            .range(1e-9, limits::ROUTE_LENGTH_M)
            .help(t("Of the toolbox scheme."))
            .default(10.0),
        Field::flag("feed_acceleration", t("Accelerate the solids at the feed"))
            .help(t("Off for a stretch between two gauges."))
            .default(true),
        common::roughness().help(say!(
            "Converged scheme: {steel} unless given, as for steel pipe. 0 is smooth pipe.",
            steel = unit::MM.amount(STEEL_ROUGHNESS_MM)
        )),
        common::bend_radius()
            .help(t("Under 3, bends without a kind count as short. The converged scheme also takes it for the gas's own loss."))
            .default(6.0),
    ]
}
