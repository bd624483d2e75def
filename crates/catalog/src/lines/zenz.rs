use vtcalc_physics::findings::MethodName;

use vtcalc_physics::methods::zenz::{self, Zenz};

use super::siegel;
use crate::case::{Case, LineMethod};
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "zenz",
    title: findings::title(MethodName::Zenz),
    summary: || say!("Pressure loss of a line, with the solids' friction as a multiple of the gas's."),
    vacuum_function: true,
    has_toolbox_scheme: false,
    constants: || vec![ratio()],
    shared_constants: &["slip"],
    calibrated: &["solids_friction_ratio"],
    has_constants: |case| case.input.given.has("solids_friction_ratio"),
    build: |case| Ok(Box::new(read(case)?)),
    results: || vec![ratio().as_result(), siegel::slip()],
    describe: |case, _, values| {
        let method = read(case)?;
        values.push("solids_friction_ratio", method.friction_ratio);
        values.push("slip", method.slip);
        Ok(())
    },
    example: r#"{"material": "Polyethylene granules", "solids_friction_ratio": 1.2, "mass_flow_kg_h": 3000, "end_velocity_m_s": 32, "diameter_mm": 107.9,
        "route": [{"horizontal_m": 25}, {"bends_90": 1}, {"vertical_m": 12}, {"bends_90": 1}, {"horizontal_m": 15}]}"#,
    basis,
};

fn ratio() -> Field {
    Field::number("solids_friction_ratio", unit::NONE, t("Zenz's solids friction ratio"))
        .range(0.01, 50.0)
        .help(t("The solids' friction is K times the loading times the gas's. Usually 0.4 to 4. It has no default: take it from a test."))
        .since(2)
}

fn read(case: &Case) -> Result<Zenz> {
    let friction_ratio = case.input.number("solids_friction_ratio").map_err(|error| {
        error.adding(t("It lies between 0.4 and 4, and belongs to the solid and the pipe. Fit it to a measured run, or use Siegel or Rhodes, which need no such constant."))
    })?;
    case.need("bulk_density_kg_m3", case.line.solid.bulk_density)?;
    Ok(Zenz { friction_ratio, slip: case.input.maybe("slip").unwrap_or_else(|| zenz::slip(&case.line.solid)) })
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "The usual method in North America, and as good as its K. Agarwal takes 1.2 for polyethylene pellets in scored pipe, where Siegel's coefficient for such pellets equals K = 0.2. No measurement at hand says which is right for plain pipe. The rules are second-hand; they give Agarwal's example within 10 %."
        ),
        rules: rules! {
            Printed: t("In place of the common pipe and bend terms: the solids' friction is K·μ times the gas's, level or rising. Lift is μρg/c."),
            Printed: t("A 90° bend counts as 40 bores or 6.1 m of pipe, whichever is more, and the solids lose a fifth of their speed in it."),
            Printed: t("c is 0.8 for coarse and 0.9 for fine solids unless given."),
            Assumed: t("Between fine and coarse, c changes linearly. The limits of loss and velocity are those of Siegel's method."),
        },
        sources: vec![t("A. T. Agarwal, Powder Handling & Processing 17 (2005), after Zenz and Othmer; second-hand")],
    }
}
