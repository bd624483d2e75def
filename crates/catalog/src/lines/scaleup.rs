use vtcalc_physics::findings::MethodName;
use vtcalc_physics::line::Mode;
use vtcalc_physics::line::method::VelocityLimit;
use vtcalc_physics::methods::scaleup::ScaleUp;
use vtcalc_physics::methods::siegel::DEFAULT_SLIP;

use super::{siegel, stegmaier};
use crate::case::{Case, LineMethod};
use crate::common::sources;
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "scaleup",
    title: findings::title(MethodName::ScaleUp),
    summary: || say!("Pressure loss of a line, from a friction law fitted to your own tests."),
    vacuum_function: false,
    has_toolbox_scheme: true,
    constants,
    shared_constants: &["slip", "bend_speed_loss"],
    calibrated: &["scaleup_coefficient", "froude_exponent", "loading_exponent", "diameter_exponent"],
    has_constants: |case| case.input.given.has("scaleup_coefficient"),
    build: |case| Ok(Box::new(read(case)?)),
    results: || std::iter::once(siegel::slip()).chain(stegmaier::friction_factors()).collect(),
    describe: |case, solution, values| {
        let (method, multiplier) = (read(case)?, case.line.friction_multiplier);
        values.push("slip", method.slip);
        values.push("start_friction_factor", multiplier * method.friction(&solution.start));
        values.push("end_friction_factor", multiplier * method.friction(&solution.end));
        Ok(())
    },
    example: r#"{"bulk_density_kg_m3": 900, "scaleup_coefficient": 1, "loading_exponent": 0, "froude_exponent": -0.5, "reference_diameter_mm": 150,
        "reference_velocity_m_s": 11.84, "velocity_pressure_exponent": 0.09, "mass_flow_kg_h": 2000, "end_velocity_m_s": 24, "diameter_mm": 150,
        "route": [{"horizontal_m": 50}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}]}"#,
    basis,
};

fn constants() -> Vec<Field> {
    let ratio = |name, label| Field::number(name, unit::NONE, label);
    vec![
        ratio("scaleup_coefficient", t("Scale-up coefficient C")).range(1e-7, 1e6).default(1.0),
        ratio("loading_exponent", t("Loading exponent a")).range(-2.0, 2.0).default(0.0),
        ratio("froude_exponent", t("Froude exponent f")).range(-3.0, 2.0).default(-0.5),
        ratio("diameter_exponent", t("Bore exponent e")).range(-3.0, 3.0).default(0.0),
        Field::bore("reference_diameter_mm", t("Reference bore")).help(t("That of the test line.")).default(100.0),
        Field::number("reference_velocity_m_s", unit::M_S, t("Lowest safe velocity in the test"))
            .range(0.5, 50.0)
            .help(say!(
                "At the reference bore and {pressure}. Without it, the checks of dilute flow apply.",
                pressure = unit::BAR.amount(1.01325).digits(6)
            )),
        ratio("velocity_diameter_exponent", t("Bore exponent k of that velocity")).range(0.0, 1.0).default(0.5),
        ratio("velocity_pressure_exponent", t("Pressure exponent l of that velocity"))
            .range(0.0, 1.0)
            .help(t("Unless given, the safer value: 0 for pressure, 0.5 for vacuum.")),
    ]
}

fn read(case: &Case) -> Result<ScaleUp> {
    let input = case.input;
    let reference_diameter = input.number("reference_diameter_mm")? / 1000.0;
    let safer_exponent = if case.line.mode == Mode::Vacuum { 0.5 } else { 0.0 };
    let velocity_limit = match input.maybe("reference_velocity_m_s") {
        Some(reference_velocity) => Some(VelocityLimit {
            reference_velocity,
            reference_diameter,
            diameter_exponent: input.number("velocity_diameter_exponent")?,
            pressure_exponent: input.maybe("velocity_pressure_exponent").unwrap_or(safer_exponent),
        }),
        None => case.need("bulk_density_kg_m3", case.line.solid.bulk_density).map(|_| None)?,
    };
    Ok(ScaleUp {
        coefficient: input.number("scaleup_coefficient")?,
        loading_exponent: input.number("loading_exponent")?,
        froude_exponent: input.number("froude_exponent")?,
        diameter_exponent: input.number("diameter_exponent")?,
        reference_diameter,
        slip: input.maybe("slip").unwrap_or(DEFAULT_SLIP),
        bend_speed_loss: input.number("bend_speed_loss")?,
        velocity_limit,
        has_own_coefficient: input.given.has("scaleup_coefficient"),
        has_own_reference: input.given.has("reference_diameter_mm"),
    })
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "As good as the tests behind its constants, and only near their velocities, loadings and bores. Hilgraf's paper was not available, so the form is our own. The level sections, the last bend and the velocity limit of one table in the German manual agree with it. That table's risers lose far less than eq. 35, which we keep."
        ),
        rules: rules! {
            Assumed: t("λ_S = C·μ^a·Fr^f·(D/D_ref)^e, with b = 0.5 and c = 0.7 unless given."),
            Assumed: t("The lowest safe velocity is v_ref·(D/D_ref)^k·(101325 Pa/p)^l. The loss limit is 6 bar."),
        },
        sources: vec![sources::MANUAL, t("P. Hilgraf, ZKG 42, on scale-up from conveying tests, not consulted")],
    }
}
