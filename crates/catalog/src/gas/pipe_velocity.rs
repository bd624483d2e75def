use vtcalc_physics::{air_pipe, area, pipes};

use crate::common::{self, sources};
use crate::equipment::pipe;
use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    let velocity = Field::number("velocity_m_s", unit::M_S, t("Velocity"));
    Calculation {
        id: "pipe_velocity",
        family: Family::Gas,
        title: t("Velocity in a pipe"),
        summary: say!("The velocity of a flow in one bore, and in DN15 to DN600."),
        inputs: vec![
            Field::number("flow_m3_h", unit::M3_H, t("Actual volume flow"))
                .range(0.001, 1e7)
                .help(t("At the pressure and temperature in the pipe."))
                .required(),
            common::bore().help(t("Without it, only the table is given.")),
        ]
        .into(),
        outputs: outputs(vec![
            velocity.clone(),
            Field::table("pipes", t("Standard pipes"), vec![pipe::nominal(), common::bore().as_result(), velocity]),
        ]),
        main: "velocity_m_s",
        functions: function("pipe_velocity", &["flow_m3_h", "diameter_mm"]),
        example: r#"{"flow_m3_h": 800, "diameter_mm": 107.9}"#.into(),
        basis: Basis {
            trust: say!("Exact for the actual flow. Convert a normal flow first, with gas_convert."),
            rules: rules! {
                Printed: t("v = V̇/(π·D²/4)."),
            },
            sources: vec![sources::MANUAL, sources::EN_10220],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let flow = input.number("flow_m3_h")? / 3600.0;
    let row = |pipe: &pipes::Pipe| {
        record! {"nominal_size" => pipe::nominal_of(pipe.bore()), "diameter_mm" => millimetres(pipe.bore()), "velocity_m_s" => flow / area(pipe.bore())}
    };
    let velocity = input.maybe("diameter_mm").map(|bore| flow / area(bore / 1000.0));
    let values = record! {"velocity_m_s" => velocity, "pipes" => pipes::standard().iter().map(row).collect::<Vec<_>>()};
    Ok(Outcome { values, checks: findings::checks(velocity.and_then(air_pipe::check_velocity).as_slice()) })
}
