use vtcalc_physics::fluidisation::{check, minimum_velocity, porosity};

use crate::common::{self, Properties, sources};
use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    let d50 = common::d50().help(t("Strictly the Sauter mean, which is smaller for a wide distribution."));
    Calculation {
        id: "fluidisation",
        family: Family::Solids,
        title: t("Minimum fluidisation velocity"),
        summary: say!("The gas velocity at which a bed begins to float."),
        inputs: [
            vec![d50, common::particle_density(), common::bulk_density(), common::material()],
            common::gas_state(),
        ]
        .concat()
        .into(),
        outputs: outputs(vec![
            Field::number("velocity_m_s", unit::M_S, t("Minimum fluidisation velocity")),
            Field::number("porosity", unit::NONE, t("Porosity")),
            common::reynolds(),
            common::archimedes(),
            common::gas_density(),
            common::viscosity(),
        ]),
        main: "velocity_m_s",
        functions: function("fluidisation", &["d50_mm", "particle_density_kg_m3", "bulk_density_kg_m3"]),
        example: r#"{"d50_mm": 0.25, "particle_density_kg_m3": 2650, "bulk_density_kg_m3": 1500}"#.into(),
        basis: Basis {
            trust: say!(
                "For free-flowing grains. The velocity goes with about the cube of the porosity, so a small error in bulk density shows. Cohesive powders form channels instead."
            ),
            rules: rules! {
                Printed: t("Eq. 45, which is Ergun's equation, with the porosity 1 − ρ_bulk/ρ_particle."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (state, properties) = (common::read_gas_state(input)?, Properties::read(input, common::read_material(input))?);
    let (particle, fluid) = (properties.particle(input, state.fluid())?, state.fluid());
    let porosity = porosity(
        properties.bulk_density.ok_or_else(|| common::missing_property(input, "bulk_density_kg_m3"))?,
        particle.density,
    );
    if porosity <= 0.0 {
        let message = t(
            "It equals the particle density, which leaves the bed no voids. Enter the lower density of the loose bed.",
        );
        return Err(input.refusal("bulk_density_kg_m3", Code::ConflictingFields, message));
    }
    let velocity = minimum_velocity(particle, porosity, fluid);
    let values = record! {
        "velocity_m_s" => velocity,
        "porosity" => porosity,
        "reynolds_number" => particle.reynolds(velocity, fluid),
        "archimedes_number" => particle.archimedes(fluid),
        "gas_density_kg_m3" => fluid.density,
        "viscosity_pa_s" => fluid.viscosity,
    };
    Ok(Outcome { values, checks: findings::checks(&check(particle, porosity, state)) })
}
