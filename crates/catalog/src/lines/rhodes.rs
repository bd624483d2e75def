use vtcalc_physics::findings::MethodName;
use vtcalc_physics::line::Solution;
use vtcalc_physics::line::method::Method;
use vtcalc_physics::methods::rhodes::Rhodes;
use vtcalc_physics::settling::Particle;

use super::siegel;
use crate::case::{Case, LineMethod};
use crate::common::{self};
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "rhodes",
    title: findings::title(MethodName::Rhodes),
    summary: || {
        say!(
            "Pressure loss of a line for solids of {finest} to {coarsest}, from particle data.",
            finest = unit::MM.amount(0.5),
            coarsest = unit::MM.amount(10.0)
        )
    },
    vacuum_function: true,
    has_toolbox_scheme: false,
    constants: Vec::new,
    shared_constants: &[],
    calibrated: &["friction_multiplier"],
    has_constants: |_| true,
    build: |case| Ok(Box::new(read(case)?)),
    results,
    describe,
    example: r#"{"material": "Wheat", "mass_flow_kg_h": 6000, "end_velocity_m_s": 34, "diameter_mm": 107.9,
        "route": [{"horizontal_m": 40}, {"bends_90": 1}, {"vertical_m": 15}, {"bends_90": 1}, {"horizontal_m": 5}]}"#,
    basis,
};

fn read(case: &Case) -> Result<Rhodes> {
    let solid = &case.line.solid;
    let particle = Particle {
        diameter: case.need("d50_mm", solid.d50)?,
        density: case.need("particle_density_kg_m3", solid.particle_density)?,
    };
    case.need("bulk_density_kg_m3", solid.bulk_density)?;
    let method = Rhodes::new(particle, solid.settling_velocity);
    if method.speed_gain() <= 0.0 {
        let message = say!(
            "By Hinkle's rule so coarse and heavy a particle would not move at all. At this density the method holds up to {limit}. Use Siegel.",
            limit = unit::MM.si(method.coarsest())
        );
        return Err(case.input.refusal("d50_mm", Code::NoSolution, message));
    }
    Ok(method)
}

fn results() -> Vec<Field> {
    vec![
        siegel::slip(),
        common::settling_velocity().as_result().help(t("At the feed.")),
        Field::number("drag_coefficient", unit::NONE, t("Drag coefficient at the feed")),
        Field::number("level_friction_factor", unit::NONE, t("Solids friction factor f at the feed")),
    ]
}

fn describe(case: &Case, solution: &Solution, values: &mut Record) -> Result<()> {
    let (method, feed) = (read(case)?, &solution.start);
    values.push("slip", method.slip(feed.velocity));
    values.push("settling_velocity_m_s", method.settling_velocity(feed));
    values.push("drag_coefficient", method.drag_coefficient(feed));
    values.push("level_friction_factor", case.line.friction_multiplier * method.friction(feed));
    Ok(())
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "The textbook method for roughly round particles from {finest}, and the second opinion beside Siegel for them. For finer solids its level friction is far too high. It takes every particle for a sphere, so give a measured settling velocity for flakes and chips. The rules are second-hand.",
            finest = unit::MM.amount(0.5)
        ),
        rules: rules! {
            Printed: t("In place of the common pipe and bend terms, with the solids' mass flux G. Level: Δp/L = 2·f·G·c·v/D, with f = ⅜·(ρ/ρ_P)·(D/d)·C_d·((1 − c)/c)²."),
            Printed: t("c = 1 − 0.0638·d^0.3·ρ_P^0.5 (Hinkle). C_d is the largest of 24/Re, 18.5/Re^0.6 and 0.44, at the slip velocity."),
            Printed: t("Rising: Δp/L = 0.057·G·√(g/D) + G·g/(v − w_s) (Konno and Saito). A 90° bend counts as 7.5 m of rising pipe, with its gas terms."),
            Assumed: t("The voidage is taken as 1. The method ends at 10 mm, or where c falls to 0.2. The limits of loss and velocity are those of Siegel's method."),
        },
        sources: vec![t("M. Rhodes, Introduction to Particle Technology, chapter 8; second-hand")],
    }
}
