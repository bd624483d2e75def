//! The result of a conveying case: its declaration, and its values.

use std::sync::LazyLock;

use vtcalc_physics::line::range::Range;
use vtcalc_physics::line::{Line, Mode, Row, RowState, Scheme, Solution, Solved, Sums};
use vtcalc_physics::plant::intake_loss;

use super::fields::{self, FIT};
use super::ways;
use crate::prelude::*;

/// The results that all conveying methods share.
pub fn result_fields() -> &'static [Field] {
    static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| fields_with(vec![]));
    &FIELDS
}

/// How sure the loss is: the range across the methods that apply, and then the fit that the case states.
pub const RANGE: [&str; 5] = ["low_bar", "high_bar", "methods_compared", FIT[0], FIT[1]];

fn range_fields() -> [Field; 3] {
    [
        Field::number("low_bar", unit::BAR, t("Lowest loss of the methods")).help(t(
            "Of this result and every other method that applies, at the same gas flow. One method gives no range.",
        )),
        Field::number("high_bar", unit::BAR, t("Highest loss of the methods"))
            .help(t("Absent if one of them has no solution.")),
        Field::count("methods_compared", t("Methods compared")),
    ]
    .map(|field| field.costly().since(2))
}

/// What the design calculations take over from their line, beside their own results.
pub const BESIDE: [&str; 3] = ["basis", "way", "ways"];

/// In the order of [`Grounds`](vtcalc_physics::line::method::Grounds).
const GROUNDS: [Choice; 4] = [
    Choice::new("tested", t("Measured runs")),
    Choice::new("given", t("Your constants")),
    Choice::new("library", t("The library's value")),
    Choice::new("estimated", t("An estimate")),
];

pub fn fields_with(of_method: Vec<Field>) -> Vec<Field> {
    let bar = |name, label| Field::number(name, unit::BAR, label);
    static INPUTS: LazyLock<Vec<Field>> = LazyLock::new(|| fields::with_constants([]));
    let as_given = |name| INPUTS.iter().find(|field| field.name == name).cloned().map(Field::as_result);
    let mut fields = vec![
        bar("total_bar", t("Total pressure loss")).help(t("Start minus end pressure, without margins.")),
        bar("horizontal_bar", t("Δp horizontal")),
        bar("vertical_bar", t("Δp vertical")),
        bar("bends_bar", t("Δp bends")),
        bar("fittings_bar", t("Δp fittings")),
        bar("acceleration_bar", t("Δp acceleration")),
        bar("gas_bar", t("Δp gas")),
        Field::number("gas_flow_nm3_h", unit::NM3_H, t("Gas flow at the feed")),
        Field::number("total_gas_flow_nm3_h", unit::NM3_H, t("Gas flow with added gas")),
        Field::number("loading", unit::NONE, t("Loading")).help(t("Solids over gas mass flow, at the feed.")),
        Field::number("max_loading", unit::NONE, t("Highest loading"))
            .help(t("Vacuum only: the loading at which the line reaches its method's loss limit."))
            .costly(),
        Field::number("mixture_temperature_c", unit::CELSIUS, t("Mixture temperature")),
        Field::number("start_velocity_m_s", unit::M_S, t("Start velocity")),
        Field::number("end_velocity_m_s", unit::M_S, t("End velocity")),
        Field::number("start_pressure_bar_g", unit::BAR_G, t("Start pressure")),
        Field::number("end_pressure_bar_g", unit::BAR_G, t("End pressure")),
        Field::number("ambient_pressure_bar_abs", unit::BAR_ABS, t("Ambient pressure")),
        Field::number("total_horizontal_m", unit::M, t("Sum of horizontal lengths")),
        Field::number("total_vertical_m", unit::M, t("Sum of rises")),
        Field::number("total_descent_m", unit::M, t("Sum of descents")),
        Field::number("total_bends_90", unit::NONE, t("Sum of 90° bends")),
        Field::number("total_length_m", unit::M, t("Length of pipe")),
    ];
    fields.extend(
        ["d50_mm", "particle_density_kg_m3", "bulk_density_kg_m3", "heat_capacity_j_kg_k", "scheme"]
            .into_iter()
            .filter_map(as_given),
    );
    fields.extend(of_method);
    fields.splice(1..1, range_fields());
    let later = [
        Field::number("advised_velocity_m_s", unit::M_S, t("Advised start velocity"))
            .help(t("Dilute flow only."))
            .costly(),
        Field::number("total_equivalent_length_m", unit::M, t("Added length for hose and parts")),
        bar("intake_loss_bar", t("Δp drawing in the gas"))
            .help(t("Vacuum only. It is not in the total, but the blower must give it."))
            .advanced(),
        Field::number("intake_temperature_c", unit::CELSIUS, t("Temperature at the blower"))
            .help(t("Vacuum only."))
            .advanced(),
    ];
    fields.extend(later.map(|field| field.since(2)));
    let latest = [
        Field::number("lowest_velocity_m_s", unit::M_S, t("Lowest start velocity"))
            .help(t("The advised one without its margin. Dilute flow only.")),
        bar("empty_total_bar", t("Loss without solids"))
            .help(t("Of the empty line at the same gas flow, for checking a gauge.")),
        Field::number("highest_velocity_m_s", unit::M_S, t("Highest velocity"))
            .help(t("Anywhere along the line. A step hides it from the end velocity.")),
        Field::choice("basis", t("The friction rests on"), GROUNDS),
    ];
    fields.extend(
        latest
            .into_iter()
            .chain(fields::fit().map(Field::as_result))
            .chain(ways::results())
            .map(|field| field.costly().since(3)),
    );

    let mut columns = vec![
        Field::count("section", t("Section")),
        Field::number("distance_m", unit::M, t("Distance")).help(t("From the feed to the row's outlet.")),
        Field::number("height_m", unit::M, t("Height")),
        Field::number("diameter_mm", unit::MM, t("Bore").meaning("short")),
        Field::number("inlet_pressure_pa", unit::PA_ABS, t("Pressure in")),
        Field::number("outlet_pressure_pa", unit::PA_ABS, t("Pressure out")),
        Field::number("inlet_velocity_m_s", unit::M_S, t("Velocity in")),
        Field::number("outlet_velocity_m_s", unit::M_S, t("Velocity out")),
        Field::number("inlet_blockage_velocity_m_s", unit::M_S, t("Blockage velocity in"))
            .help(t("For plug and fluidised flow, the lowest velocity of that kind of flow.")),
        Field::number("outlet_blockage_velocity_m_s", unit::M_S, t("Blockage velocity out")),
    ];
    let further = [
        Field::number("inlet_density_kg_m3", unit::KG_M3, t("Gas density in")),
        Field::number("outlet_density_kg_m3", unit::KG_M3, t("Gas density out")),
        Field::number("inlet_loading_factor", unit::NONE, t("Loading factor in")),
        Field::number("outlet_loading_factor", unit::NONE, t("Loading factor out")),
        Field::number("run_m", unit::M, t("Distance on the plan")),
    ];
    columns.extend(further.map(Field::advanced));
    let advised = [
        Field::number("inlet_advised_velocity_m_s", unit::M_S, t("Advised velocity in")),
        Field::number("outlet_advised_velocity_m_s", unit::M_S, t("Advised velocity out")),
    ];
    columns.extend(advised.map(|field| field.advanced().since(2)));
    let lowest = [
        Field::number("inlet_lowest_velocity_m_s", unit::M_S, t("Lowest velocity in")),
        Field::number("outlet_lowest_velocity_m_s", unit::M_S, t("Lowest velocity out")),
    ];
    columns.extend(lowest.map(|field| field.advanced().since(3)));
    fields.push(
        Field::table("profile", t("Profile"), columns)
            .help(t("One row for each route row, in flow order. Pressures are absolute. In the toolbox scheme they leave out gas friction, and on a pressure line the feed's acceleration too.")),
    );
    fields
}

pub fn totals(line: &Line, solution: &Solution) -> Record {
    let (losses, sums) = (&solution.losses, Sums::of(&line.route));
    let to_normal_flow = 3600.0 / line.gas.normal_density();
    record! {
        "total_bar" => losses.total() / BAR,
        "horizontal_bar" => losses.horizontal / BAR,
        "vertical_bar" => losses.vertical / BAR,
        "bends_bar" => losses.bends / BAR,
        "fittings_bar" => losses.fittings / BAR,
        "acceleration_bar" => losses.acceleration / BAR,
        "gas_bar" => losses.gas / BAR,
        "gas_flow_nm3_h" => solution.gas_flow * to_normal_flow,
        "total_gas_flow_nm3_h" => solution.total_gas_flow() * to_normal_flow,
        "loading" => solution.start.loading,
        "mixture_temperature_c" => celsius(solution.temperature),
        "start_velocity_m_s" => solution.start.velocity,
        "end_velocity_m_s" => solution.end.velocity,
        "start_pressure_bar_g" => (solution.start_pressure - line.ambient_pressure) / BAR,
        "end_pressure_bar_g" => (solution.end_pressure - line.ambient_pressure) / BAR,
        "ambient_pressure_bar_abs" => line.ambient_pressure / BAR,
        "total_horizontal_m" => sums.run,
        "total_vertical_m" => sums.rise,
        "total_descent_m" => sums.descent,
        "total_bends_90" => sums.bends,
        "total_length_m" => sums.length,
        "d50_mm" => line.solid.d50.map(millimetres),
        "particle_density_kg_m3" => line.solid.particle_density,
        "bulk_density_kg_m3" => line.solid.bulk_density,
        "heat_capacity_j_kg_k" => line.solid.heat_capacity,
        "scheme" => if line.scheme == Scheme::Toolbox { "toolbox" } else { "converged" },
        "total_equivalent_length_m" => Some(sums.extra).filter(|&extra| extra > 0.0),
        "intake_loss_bar" => intake_loss(line, solution).map(|loss| loss / BAR),
        "intake_temperature_c" => (line.mode == Mode::Vacuum).then(|| celsius(solution.temperature)),
    }
}

/// What takes further work.
pub fn push_costly(values: &mut Record, solved: Solved, range: &Range) {
    let Solved { line, solution, .. } = solved;
    let (lowest, advised) = line.velocity_band(solved.regime(), &solution.start).unzip();
    values.push("advised_velocity_m_s", advised);
    values.push("low_bar", range.low.map(|low| low / BAR));
    values.push("high_bar", range.high.map(|high| high / BAR));
    values.push("methods_compared", range.compared);
    values.push("lowest_velocity_m_s", lowest);
    values.push("highest_velocity_m_s", solved.highest_velocity());
    values.push("basis", GROUNDS[solved.grounds() as usize].key);
    values.push(FIT[0], line.fitted.map(|fitted| fitted.runs));
    values.push(FIT[1], line.fitted.and_then(|fitted| Some(unit::PERCENT.of_si(fitted.scatter?))));
}

pub fn profile(Solved { line, solution, method }: Solved) -> Vec<Record> {
    let (regime, mut distance, mut height, mut run) = (method.limits().regime, 0.0, 0.0, 0.0);
    let describe = |(index, (row, state)): (usize, (&Row, &RowState))| {
        let [inlet, outlet] = [state.inlet_pressure, state.outlet_pressure].map(|p| line.flow(solution, index, p));
        let [band_in, band_out] = [inlet, outlet].map(|flow| line.velocity_band(regime, &flow).unzip());
        (distance, height, run) = (distance + row.length, height + (row.rise - row.descent), run + row.run);
        record! {
            "section" => index + 1,
            "distance_m" => distance,
            "height_m" => height,
            "diameter_mm" => millimetres(row.diameter),
            "inlet_pressure_pa" => inlet.pressure,
            "outlet_pressure_pa" => outlet.pressure,
            "inlet_velocity_m_s" => inlet.velocity,
            "outlet_velocity_m_s" => outlet.velocity,
            "inlet_blockage_velocity_m_s" => line.blockage_velocity(regime, solution, &inlet),
            "outlet_blockage_velocity_m_s" => line.blockage_velocity(regime, solution, &outlet),
            "inlet_density_kg_m3" => inlet.density,
            "outlet_density_kg_m3" => outlet.density,
            "inlet_loading_factor" => line.loading_factor(&inlet),
            "outlet_loading_factor" => line.loading_factor(&outlet),
            "run_m" => run,
            "inlet_advised_velocity_m_s" => band_in.1,
            "outlet_advised_velocity_m_s" => band_out.1,
            "inlet_lowest_velocity_m_s" => band_in.0,
            "outlet_lowest_velocity_m_s" => band_out.0,
        }
    };
    line.route.iter().zip(&solution.rows).enumerate().map(describe).collect()
}

/// Some of a line's results, as columns of a design calculation.
pub fn line_results(names: &[&str]) -> Vec<Field> {
    names.iter().filter_map(|name| result_fields().iter().find(|field| field.name == *name)).cloned().collect()
}
