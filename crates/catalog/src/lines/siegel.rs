use vtcalc_physics::findings::MethodName;
use vtcalc_physics::line::method::Grounds;
use vtcalc_physics::methods::siegel::{DEFAULT_SLIP, Siegel, estimated_coefficient};
use vtcalc_physics::settling::Particle;

use crate::case::{Case, LineMethod};
use crate::common::{self, sources};
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "siegel",
    title: findings::title(MethodName::Siegel),
    summary: || say!("Pressure loss of a line, from the friction coefficients of 57 bulk solids."),
    vacuum_function: true,
    has_toolbox_scheme: true,
    constants: || vec![coefficient()],
    shared_constants: &["slip", "bend_speed_loss"],
    calibrated: &["friction_multiplier"],
    has_constants: |_| true,
    build: |case| Ok(Box::new(read(case)?)),
    results: || vec![coefficient().as_result(), slip()],
    describe: |case, _, values| {
        let method = read(case)?;
        values.push("friction_coefficient_1_m", method.coefficient);
        values.push("slip", method.slip);
        Ok(())
    },
    example: EXAMPLE,
    basis,
};

/// The manual's own example.
const EXAMPLE: &str = r#"{"material": "Activated carbon", "mass_flow_kg_h": 20000, "end_velocity_m_s": 24, "diameter_mm": 100, "route": [
    {"horizontal_m": 6}, {"bends_90": 1}, {"vertical_m": 6}, {"bends_90": 1}, {"horizontal_m": 100}, {"bends_90": 1},
    {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 6}, {"bends_90": 1}]}"#;

fn coefficient() -> Field {
    Field::number("friction_coefficient_1_m", unit::PER_M, t("Friction coefficient")).range(0.001, 5.0).help(t(
        "Siegel's table value, which is per metre of bore. For an unlisted solid it is estimated unless given.",
    ))
}

pub fn slip() -> Field {
    Field::number("slip", unit::NONE, t("Slip"))
}

fn read(case: &Case) -> Result<Siegel> {
    let (input, solid) = (case.input, &case.line.solid);
    let given = input.maybe("friction_coefficient_1_m").map(|given| (given, Grounds::Given));
    let listed = case.material.and_then(|material| Some((material.friction_coefficient()?, Grounds::Library)));
    let estimate = || {
        Some((
            estimated_coefficient(Particle { diameter: solid.d50?, density: solid.particle_density? }),
            Grounds::Estimated,
        ))
    };
    let (coefficient, grounds) = given.or(listed).or_else(estimate).ok_or_else(|| {
        common::missing_property(input, "friction_coefficient_1_m")
            .adding(t("With d50 and the bulk density, it is estimated."))
    })?;
    case.need("bulk_density_kg_m3", case.line.solid.bulk_density)?;
    Ok(Siegel {
        coefficient,
        grounds,
        slip: input.maybe("slip").unwrap_or(DEFAULT_SLIP),
        bend_speed_loss: input.number("bend_speed_loss")?,
    })
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "For dilute and strand flow up to DN200, and up to {pressure} or {vacuum} of vacuum. It gives the manual's printed numbers. One constant stands for each solid, though real friction varies with velocity, loading and bore, most of all for fine solids: it read low against every outside figure that we found, so heed the range across methods. The manual prints no vacuum example to check against.",
            pressure = unit::BAR.amount(2.0),
            vacuum = unit::BAR.amount(0.75)
        ),
        rules: rules! {
            Recovered: t("λ_S = (table value)·D/(1 m), and b = 0.5."),
            Printed: t("The slip c is 0.7 unless given."),
            Assumed: t("An unlisted solid gets 0.054·d^−0.175·(ρ_P/1400)^0.39 per metre, with d in mm held between 0.05 and 3, and ρ_P at least 1000: our fit to his table."),
        },
        sources: vec![sources::MANUAL, sources::SIEGEL],
    }
}
