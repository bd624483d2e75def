use vtcalc_physics::forage::{Crop, Duty};

use crate::common::{self, KnownAs};
use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    let crops = [Choice::new("maize", t("Chopped maize")), Choice::new("grass", t("Chopped grass"))];
    Calculation {
        id: "forage",
        family: Family::Solids,
        title: t("Chopped forage"),
        summary: say!("Pressure loss of chopped maize or grass in level pipe, after Petersen."),
        inputs: vec![
            common::mass_flow().required(),
            Field::number("velocity_m_s", unit::M_S, t("Air velocity")).range(1.0, 100.0).required(),
            common::bore().required(),
            common::length().required(),
            Field::choice("crop", t("Crop"), crops)
                .known_as("crop")
                .help(t("It sets the settling velocity and the throughput limits. Without it, the crop nearer in settling velocity sets the limits.")),
            common::settling_velocity().range(0.2, 20.0).help(say!(
                "{maize} for maize and {grass} for grass unless given.",
                maize = unit::M_S.amount(3.5),
                grass = unit::M_S.amount(1.9)
            )),
            Field::number("sliding_friction", unit::NONE, t("Sliding friction")).range(0.05, 2.0).default(0.55),
            common::gas_density().range(0.5, 3.0).default(1.12),
            Field::number("bends_90", unit::NONE, t("Level 90° bends")).range(0.0, 40.0).default(0.0),
            Field::number("bends_45", unit::NONE, t("Level 45° bends")).range(0.0, 40.0).default(0.0),
            common::bend_radius().default(5.0).advanced(),
        ]
        .into(),
        outputs: outputs(vec![
            Field::number("total_bar", unit::BAR, t("Total pressure loss")),
            Field::number("solids_bar", unit::BAR, t("Δp solids in straight pipe")).help(t("Acceleration included.")),
            Field::number("bends_bar", unit::BAR, t("Δp bends")),
            Field::number("gas_bar", unit::BAR, t("Δp air")),
            Field::number("loading", unit::NONE, t("Loading")),
            Field::number("shielding_factor", unit::NONE, t("Drag factor S")),
            Field::number("friction_factor", unit::NONE, t("Friction factor λ_z")),
            Field::number("residence_time_s", unit::other("s"), t("Time in the pipe")),
            Field::number("solids_velocity_m_s", unit::M_S, t("Solids velocity at the end")),
            Field::number("max_mass_flow_kg_h", unit::KG_H, t("Highest throughput without deposits")),
        ]),
        main: "total_bar",
        functions: function(
            "forage",
            &["mass_flow_kg_h", "velocity_m_s", "diameter_mm", "length_m", "settling_velocity_m_s"],
        ),
        example: r#"{"mass_flow_kg_h": 10000, "velocity_m_s": 28, "diameter_mm": 229, "length_m": 25, "crop": "maize", "bends_90": 1}"#.into(),
        basis: Basis {
            trust: say!(
                "For level pipe of {narrowest} to {widest} and up to {length}, with the air taken as incompressible. Petersen found the theory fair for grass, and up to 30 % low for maize. His empirical eq. 1 is lost from our copy, and is not used.",
                narrowest = unit::MM.amount(102.0).bare(),
                widest = unit::MM.amount(229.0),
                length = unit::M.amount(28.0)
            ),
            rules: rules! {
                Printed: t("Straight pipe with acceleration: Petersen's eqs. 15 to 23, with three misprints corrected. The air: the manual's eq. 10, at 20 °C."),
                Printed: t("Bends: Petersen's eq. 7, for 18 to 40 m/s and up to 13 t/h. The length includes their arcs."),
                Printed: t("Highest throughput: Petersen's table 2, interpolated."),
            },
            sources: vec![t("H. Petersen, Pneumatische Förderung von Häckselgut, Grundlagen der Landtechnik 26 (1976)")],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let given_velocity = input.maybe("settling_velocity_m_s");
    let crop = match (input.key("crop"), given_velocity) {
        ("", None) => {
            return Err(input.missing("settling_velocity_m_s").adding(t("Or give crop=maize or crop=grass.")));
        }
        ("", Some(velocity)) => Crop::nearest(velocity),
        ("grass", _) => Crop::Grass,
        _ => Crop::Maize,
    };
    let duty = Duty {
        solids_flow: input.number("mass_flow_kg_h")? / 3600.0,
        velocity: input.number("velocity_m_s")?,
        diameter: input.number("diameter_mm")? / 1000.0,
        gas_density: input.number("gas_density_kg_m3")?,
        settling_velocity: given_velocity.unwrap_or(crop.settling_velocity()),
        sliding_friction: input.number("sliding_friction")?,
    };
    let length = input.number("length_m")?;
    let straight = duty.straight(length).ok_or_else(|| {
        let message = say!(
            "At a loading of {loading} the air's drag cannot overcome the friction, and the forage lies still. Raise the velocity, use a wider bore or lower the throughput.",
            loading = duty.loading()
        );
        input.refusal("velocity_m_s", Code::NoSolution, message)
    })?;
    let gas = duty.air_loss(length);
    let radius = input.number("bend_radius_bores")?;
    let bends = duty.bends(input.number("bends_45")?, input.number("bends_90")?, radius);
    let highest = crop.highest_throughput(duty.diameter, duty.velocity);
    let values = record! {
        "total_bar" => (straight.loss + bends + gas) / BAR,
        "solids_bar" => straight.loss / BAR,
        "bends_bar" => bends / BAR,
        "gas_bar" => gas / BAR,
        "loading" => duty.loading(),
        "shielding_factor" => duty.shielding(),
        "friction_factor" => straight.friction,
        "residence_time_s" => straight.residence_time,
        "solids_velocity_m_s" => straight.end_velocity,
        "max_mass_flow_kg_h" => highest.map(|flow| tidy(flow * 3600.0)),
    };
    Ok(Outcome { values, checks: findings::checks(&duty.check(crop, length, (bends > 0.0).then_some(radius))) })
}
