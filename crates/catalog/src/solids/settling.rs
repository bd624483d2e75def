use vtcalc_physics::settling::Range;

use crate::common::{self, Properties, sources};
use crate::{findings, prelude::*};

/// In the order of [`Range`].
const RANGES: [Choice; 3] = [
    Choice::new("stokes", t("Stokes (laminar)")),
    Choice::new("allen", t("Allen (transition)")),
    Choice::new("newton", t("Newton (turbulent)")),
];

pub fn declare() -> Calculation {
    let range = Field::choice("range", t("Range"), RANGES);
    let velocity = Field::number("velocity_m_s", unit::M_S, t("Settling velocity"));
    let columns =
        vec![range.clone(), velocity.clone(), common::reynolds(), Field::flag("valid", t("Within its own limits"))];
    Calculation {
        id: "settling",
        family: Family::Solids,
        title: t("Settling velocity"),
        summary: say!("How fast one particle falls in still gas."),
        inputs: [vec![common::d50(), common::particle_density(), common::material()], common::gas_state()]
            .concat()
            .into(),
        outputs: outputs(vec![
            velocity.help(t("By the manual's formula for the valid range.")),
            range,
            common::reynolds(),
            Field::number("drag_law_velocity_m_s", unit::M_S, t("By the continuous drag law")),
            common::archimedes(),
            common::gas_density(),
            common::viscosity(),
            Field::table("ranges", t("All three ranges"), columns),
        ]),
        main: "velocity_m_s",
        functions: function("settling", &["d50_mm", "particle_density_kg_m3"]),
        example: r#"{"d50_mm": 0.5, "particle_density_kg_m3": 2500}"#.into(),
        basis: Basis {
            trust: say!(
                "For a single sphere, up to a Reynolds number of 200,000. Flakes and fibres fall more slowly. The manual's value jumps where its ranges meet; the drag law does not."
            ),
            rules: rules! {
                Printed: t("Stokes below Re = 1.1, Allen up to 500, Newton above (eqs. 40 to 44)."),
                Assumed: t("Those limits leave a gap and an overlap. Allen's formula takes both."),
                Printed: t("The continuous drag law is that of Haider and Levenspiel (1989)."),
            },
            sources: vec![sources::MANUAL, sources::FLUIDS],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let state = common::read_gas_state(input)?;
    let (particle, fluid) =
        (Properties::read(input, common::read_material(input))?.particle(input, state.fluid())?, state.fluid());
    let row = |range: Range| {
        let velocity = particle.velocity_in(range, fluid);
        let reynolds = particle.reynolds(velocity, fluid);
        record! {"velocity_m_s" => velocity, "range" => RANGES[range as usize].key, "reynolds_number" => reynolds, "valid" => range.holds_at(reynolds)}
    };
    let chosen = row(particle.range(fluid)).only(|name| name != "valid");
    let values = chosen.merged(&record! {
        "drag_law_velocity_m_s" => particle.velocity(fluid),
        "archimedes_number" => particle.archimedes(fluid),
        "gas_density_kg_m3" => fluid.density,
        "viscosity_pa_s" => fluid.viscosity,
        "ranges" => [Range::Stokes, Range::Allen, Range::Newton].map(row).to_vec(),
    });
    Ok(Outcome { values, checks: findings::checks(&particle.check(state)) })
}
