use vtcalc_physics::air_pipe;

use super::air_pipe::{duct_inputs, duct_outcome, duct_results, other_end, read_duct};
use crate::common::{self, sources};
use crate::prelude::*;

pub fn declare() -> Calculation {
    let results = vec![
        Field::number("total_bar", unit::BAR, t("Pressure loss")).help(t("With the friction along the arc.")),
        Field::number("loss_coefficient", unit::NONE, t("Loss coefficient ζ")),
        Field::number("turning_loss_coefficient", unit::NONE, t("ζ without the arc's friction"))
            .help(t("Use this where the pipe's length includes the bend.")),
        Field::number("equivalent_length_m", unit::M, t("Straight pipe with the same loss")),
        Field::number("rule_of_thumb_bar", unit::BAR, t("Manual, rule of thumb (5 m of pipe)"))
            .us_label(t("Manual, rule of thumb (16.4 ft of pipe)")),
    ];
    Calculation {
        id: "air_bend",
        family: Family::Gas,
        title: t("90° bend in an air pipe"),
        summary: say!("Pressure loss of clean gas in one bend."),
        inputs: duct_inputs(vec![common::bend_radius().required()]).into(),
        outputs: outputs([results, duct_results()].concat()),
        main: "total_bar",
        functions: function("air_bend", &["gas_flow_nm3_h", "diameter_mm", "bend_radius_bores"]),
        example: r#"{"gas_flow_nm3_h": 800, "diameter_mm": 107.9, "bend_radius_bores": 1.5}"#.into(),
        basis: Basis {
            trust: say!(
                "For one smooth bend in turbulent flow. The manual reads ζ from a chart of the VDI-Wärmeatlas, which was not available, so the original's values may differ."
            ),
            rules: rules! {
                Printed: t("Rennels: ζ = (0.1 + 2.4λ)·s + 6.6λ·(√s + s)/r² + λπr/2, with s = sin 45° and r the radius in bores."),
            },
            sources: vec![sources::MANUAL, sources::FLUIDS],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (duct, radius) = (read_duct(input)?, input.number("bend_radius_bores")?);
    let coefficient = air_pipe::bend_loss(duct.friction, radius);
    other_end(input, &duct, coefficient, true)?;
    let rule_of_thumb = air_pipe::RULE_OF_THUMB_FRICTION * air_pipe::RULE_OF_THUMB_BEND_LENGTH / duct.diameter;
    let values = record! {
        "total_bar" => coefficient * duct.dynamic_pressure() / BAR,
        "loss_coefficient" => coefficient,
        "turning_loss_coefficient" => air_pipe::bend_turning_loss(duct.friction, radius),
        "equivalent_length_m" => coefficient * duct.diameter / duct.friction,
        "rule_of_thumb_bar" => rule_of_thumb * duct.dynamic_pressure() / BAR,
    };
    Ok(duct_outcome(&duct, values, &duct.check_bend()))
}
