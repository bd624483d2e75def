use vtcalc_physics::saltation::Duty;

use crate::common::{self, Properties, sources};
use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    let velocity = |name, label| Field::number(name, unit::M_S, label);
    let own = vec![
        common::mass_flow().required(),
        common::bore().required(),
        common::d50(),
        common::particle_density(),
        common::material(),
        common::settling_velocity().help(t("By the drag law unless given.")).advanced(),
    ];
    Calculation {
        id: "saltation",
        family: Family::Solids,
        title: t("Saltation velocity"),
        summary: say!("The velocity at which solids drop out in level pipe, by four correlations."),
        inputs: [own, common::gas_state()].concat().into(),
        outputs: outputs(vec![
            velocity("highest_m_s", t("Highest of the four")),
            velocity("lowest_m_s", t("Lowest of the four")),
            Field::number("spread_ratio", unit::NONE, t("Highest over lowest")),
            velocity("rizk_m_s", t("After Rizk")),
            velocity("schade_m_s", t("After Schade")),
            velocity("weber_m_s", t("After Weber")),
            velocity("matsumoto_m_s", t("After Matsumoto (1977)")),
            common::settling_velocity().as_result(),
            common::gas_density(),
        ]),
        main: "highest_m_s",
        functions: function("saltation", &["mass_flow_kg_h", "diameter_mm", "d50_mm", "particle_density_kg_m3"]),
        example: r#"{"mass_flow_kg_h": 4500, "diameter_mm": 100, "d50_mm": 3.5, "particle_density_kg_m3": 920}"#.into(),
        basis: Basis {
            trust: say!(
                "The four can differ threefold, so no verdict on a line rests on them. Use the gas state at the feed, where the gas is slowest."
            ),
            rules: rules! {
                Printed: t("With F = v/√(gD) and d in m. Rizk: μ = 10^−(1440d + 1.96)·F^(1100d + 2.5). Schade: F = μ^0.11·(D/d)^0.025·(ρ_p/ρ)^0.34."),
                Printed: t("Weber: F = (7 + 8·min(w_s, 3)/3)·μ^0.25·(d/D)^0.1. Matsumoto has one law for coarse solids and one for fine."),
                Assumed: t("The result warns outside 0.02 to 10 mm and bores of 25 to 400 mm. The original papers were not consulted."),
            },
            sources: vec![sources::FLUIDS],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let state = common::read_gas_state(input)?;
    let particle = Properties::read(input, common::read_material(input))?.particle(input, state.fluid())?;
    let duty = Duty {
        solids_flow: input.number("mass_flow_kg_h")? / 3600.0,
        diameter: input.number("diameter_mm")? / 1000.0,
        gas_density: state.fluid().density,
        particle,
        settling_velocity: input.maybe("settling_velocity_m_s").unwrap_or_else(|| particle.velocity(state.fluid())),
    };
    let ((lowest, highest), found) = (duty.span(), state.check().into_iter().chain(duty.check()));
    let values = record! {
        "highest_m_s" => highest,
        "lowest_m_s" => lowest,
        "spread_ratio" => highest / lowest,
        "rizk_m_s" => duty.rizk(),
        "schade_m_s" => duty.schade(),
        "weber_m_s" => duty.weber(),
        "matsumoto_m_s" => duty.matsumoto(),
        "settling_velocity_m_s" => duty.settling_velocity,
        "gas_density_kg_m3" => duty.gas_density,
    };
    Ok(Outcome { values, checks: findings::checks(&found.collect::<Vec<_>>()) })
}
