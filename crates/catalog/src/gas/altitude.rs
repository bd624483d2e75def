use vtcalc_physics::atmosphere;

use crate::common::{self, sources};
use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    Calculation {
        id: "altitude",
        family: Family::Gas,
        title: t("Air at altitude"),
        summary: say!("Ambient pressure and air density at a plant's altitude."),
        inputs: vec![common::altitude().required()].into(),
        outputs: outputs(vec![
            Field::number("pressure_bar_abs", unit::BAR_ABS, t("Ambient pressure")),
            Field::number("density_kg_m3", unit::KG_M3, t("Air density at 15 °C")).us_label(t("Air density at 59 °F")),
        ]),
        main: "pressure_bar_abs",
        functions: function("altitude", &["altitude_m"]),
        example: r#"{"altitude_m": 500}"#.into(),
        basis: Basis {
            trust: say!(
                "It gives the manual's table 3, from {lowest} to {highest}. Weather moves the real pressure by a few per cent.",
                lowest = unit::M.amount(-400.0).bare().with_minus_sign(),
                highest = unit::M.amount(3000.0)
            ),
            rules: rules! {
                Recovered: t("p = 101325 Pa·exp(−1.225·g·h/101325), an atmosphere at 15 °C throughout."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let altitude = input.number("altitude_m")?;
    let values = record! {"pressure_bar_abs" => atmosphere::pressure(altitude) / BAR, "density_kg_m3" => atmosphere::density(altitude)};
    Ok(Outcome { values, checks: findings::checks(atmosphere::check(altitude).as_slice()) })
}
