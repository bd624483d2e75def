use vtcalc_physics::findings::MethodName;
use vtcalc_physics::gas::Fluid;
use vtcalc_physics::line::Solution;
use vtcalc_physics::line::method::Method;
use vtcalc_physics::methods::stegmaier::{ADVISED_WALL_FRICTION_DEG, Powder, bend_speed_loss};
use vtcalc_physics::settling::Particle;

use crate::case::{Case, LineMethod};
use crate::common::{self, sources};
use crate::{findings, prelude::*};

pub static METHOD: LineMethod = LineMethod {
    id: "stegmaier",
    title: findings::title(MethodName::Stegmaier),
    summary: || {
        say!(
            "Pressure loss of a line for powders up to {coarsest}, from particle data.",
            coarsest = unit::MM.amount(0.15)
        )
    },
    vacuum_function: true,
    has_toolbox_scheme: true,
    constants: || vec![transport_velocity().help(t("A measured value, in place of eq. 14."))],
    shared_constants: &[],
    calibrated: &["friction_multiplier"],
    has_constants: |_| true,
    build: |case| Ok(Box::new(read(case)?)),
    results,
    describe,
    example: r#"{"material": "Cement raw meal", "wall_friction_deg": 30, "mass_flow_kg_h": 15000, "end_velocity_m_s": 26, "diameter_mm": 160.3, "route": [
        {"horizontal_m": 40}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 6}]}"#,
    basis,
};

fn transport_velocity() -> Field {
    Field::number("transport_velocity_m_s", unit::M_S, t("Transport velocity")).range(1e-4, 100.0)
}

fn read(case: &Case) -> Result<Powder> {
    let solid = &case.line.solid;
    let (settling_velocity, transport_velocity) = (solid.settling_velocity, case.input.maybe("transport_velocity_m_s"));
    let diameter = case.need("d50_mm", solid.d50)?;
    let not_needed = settling_velocity.and(transport_velocity).map(|_| 0.0);
    let density = case.need("particle_density_kg_m3", solid.particle_density.or(not_needed))?;
    case.need("bulk_density_kg_m3", solid.bulk_density)?;
    let bend_speed_loss = bend_speed_loss(wall_friction(case).to_radians());
    let is_wall_friction_assumed = !case.input.given.has("wall_friction_deg");
    Ok(Powder {
        particle: Particle { diameter, density },
        settling_velocity,
        transport_velocity,
        bend_speed_loss,
        is_wall_friction_assumed,
    })
}

fn wall_friction(case: &Case) -> f64 {
    case.input.maybe("wall_friction_deg").unwrap_or(ADVISED_WALL_FRICTION_DEG)
}

pub fn friction_factors() -> [Field; 2] {
    [
        Field::number("start_friction_factor", unit::NONE, t("Friction factor λ_S at the feed")),
        Field::number("end_friction_factor", unit::NONE, t("Friction factor λ_S at the end")),
    ]
}

fn results() -> Vec<Field> {
    let ratio = |name, label| Field::number(name, unit::NONE, label);
    let mut fields = vec![
        Field::number("wall_friction_deg", unit::DEGREE, t("Wall friction angle")),
        ratio("bend_speed_loss", t("Speed lost in a bend")),
        common::archimedes(),
        common::settling_velocity().as_result(),
        transport_velocity().as_result(),
        ratio("particle_froude_number", t("Particle Froude number")),
        ratio("start_froude_number", t("Pipe Froude number at the feed")),
        ratio("end_froude_number", t("Pipe Froude number at the end")),
        ratio("start_slip", t("Slip at the feed")),
        ratio("end_slip", t("Slip at the end")),
        ratio("loading_factor", t("Loading factor at the feed")),
    ];
    fields.extend(friction_factors());
    fields
}

fn describe(case: &Case, solution: &Solution, values: &mut Record) -> Result<()> {
    let (line, powder) = (&case.line, read(case)?);
    let method = powder.at(line, solution.temperature);
    let fluid = Fluid::of(line.gas, line.ambient_pressure, solution.temperature);
    values.push("wall_friction_deg", wall_friction(case));
    values.push("bend_speed_loss", method.bend_speed_loss);
    values.push("archimedes_number", line.solid.particle_density.map(|_| powder.particle.archimedes(fluid)));
    values.push("settling_velocity_m_s", method.settling_velocity);
    values.push("transport_velocity_m_s", method.transport_velocity);
    values.push("particle_froude_number", method.particle_froude());
    values.push("start_froude_number", solution.start.froude());
    values.push("end_froude_number", solution.end.froude());
    values.push("start_slip", method.slip(solution.start.velocity));
    values.push("end_slip", method.slip(solution.end.velocity));
    values.push("loading_factor", line.loading_factor(&solution.start));
    values.push("start_friction_factor", line.friction_multiplier * method.friction(&solution.start));
    values.push("end_friction_factor", line.friction_multiplier * method.friction(&solution.end));
    Ok(())
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "For d50 up to {coarsest}, up to DN200, and up to {pressure} or {vacuum} of vacuum. Stegmaier's own data scatter widely, and on the one measured riser that we tried the method reads about 1.5 to 2.5 times high: calibrate it where you can. The manual does not print the particle data behind its table, and no plausible particle gives both of the velocities that fit it. So our prediction from particle data follows the printed equations, and may differ from the original program's.",
            coarsest = unit::MM.amount(0.15),
            pressure = unit::BAR.amount(1.0),
            vacuum = unit::BAR.amount(0.5)
        ),
        rules: rules! {
            Printed: t("λ_S = 2.1·Fr_P^0.25/Fr · μ^−0.3 · (D/d)^0.1, with Fr = v²/(gD) and Fr_P = w_s²/(gd) (eq. 32)."),
            Printed: t("c = 1 − w_Tr/v, with w_Tr = 2.28·η/(dρ)·Ar^0.419 (eqs. 13 to 15)."),
            Recovered: t("b = 1 − exp(−tan φ_wall·π/2). w_s and w_Tr stay constant along the line."),
            Assumed: t("Unless measured, w_s and w_Tr are taken at ambient pressure and the line's temperature, w_s by the continuous drag law."),
        },
        sources: vec![sources::MANUAL, t("W. Stegmaier, fördern und heben 28 (1978), as given in the manual")],
    }
}
