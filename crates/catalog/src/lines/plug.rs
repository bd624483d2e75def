use vtcalc_physics::findings::MethodName;

use vtcalc_physics::methods::plug::{ASSUMED_SLIP, ASSUMED_WALL_FRICTION_DEG, ASSUMED_WEDGING_FACTOR, Plug};

use super::siegel;
use crate::case::{Case, LineMethod};
use crate::common::sources;
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "plug",
    title: findings::title(MethodName::Plug),
    summary: || say!("Pressure loss of slow dense flow of plastic granules, after Muschelknautz and Krambrock."),
    vacuum_function: false,
    has_toolbox_scheme: true,
    constants: || vec![wedging_factor().default(ASSUMED_WEDGING_FACTOR)],
    shared_constants: &["slip", "bend_speed_loss"],
    calibrated: &["friction_multiplier"],
    has_constants: |_| true,
    build: |case| Ok(Box::new(read(case)?)),
    results: || {
        vec![
            Field::number("wall_friction_deg", unit::DEGREE, t("Wall friction angle")),
            wedging_factor().as_result(),
            siegel::slip(),
        ]
    },
    describe: |case, _, values| {
        constants(case)?.into_iter().for_each(|(name, value)| values.push(name, value));
        Ok(())
    },
    example: r#"{"material": "Polyethylene granules", "mass_flow_kg_h": 5000, "end_velocity_m_s": 8, "diameter_mm": 107.9, "route": [
        {"horizontal_m": 40}, {"bends_90": 1}, {"vertical_m": 12}, {"bends_90": 1}, {"horizontal_m": 5}]}"#,
    basis,
};

fn wedging_factor() -> Field {
    Field::number("wedging_factor", unit::NONE, t("Wedging factor κ")).range(0.5, 10.0)
}

fn constants(case: &Case) -> Result<[(&'static str, f64); 3]> {
    let input = case.input;
    Ok([
        ("wall_friction_deg", input.maybe("wall_friction_deg").unwrap_or(ASSUMED_WALL_FRICTION_DEG)),
        ("wedging_factor", input.number("wedging_factor")?),
        ("slip", input.maybe("slip").unwrap_or(ASSUMED_SLIP)),
    ])
}

fn read(case: &Case) -> Result<Plug> {
    let [angle, wedging_factor, slip] = constants(case)?.map(|constant| constant.1);
    Ok(Plug {
        wall_friction_angle: angle.to_radians(),
        wedging_factor,
        slip,
        bend_speed_loss: case.input.number("bend_speed_loss")?,
        assumed: constants(case)?.map(|(name, _)| !case.input.given.has(name)),
    })
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "For dry plastic granules from {finest}, without fines, up to DN200 and {pressure}. The form is the authors' own, but no source at hand gives the constants, and the loss grows exponentially with them. Without a measured run, take the result as an order of magnitude.",
            finest = unit::MM.amount(1.0),
            pressure = unit::BAR.amount(6.0)
        ),
        rules: rules! {
            Printed: t("λ_S = 2β/(c·Fr) with β = κ·tan φ_wall (eq. 31). A level pipe then gives p_in = p_out·exp(βμgL/(RTc))."),
            Printed: t("The line must start faster than 2.5 m/s."),
            Assumed: t("φ_wall = 25°, κ = 1.3, c = 0.5 and b = 0.5 unless given."),
        },
        sources: vec![
            sources::MANUAL,
            t("E. Muschelknautz and W. Krambrock, Chemie Ingenieur Technik 41 (1969), not consulted"),
        ],
    }
}
