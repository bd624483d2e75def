use vtcalc_physics::atmosphere;
use vtcalc_physics::gas::Gas;
use vtcalc_physics::moisture::{MoistGas, vapour_share};

use crate::common;
use crate::prelude::*;

/// What a whole plant gives too.
pub fn results() -> [Field; 2] {
    [
        Field::number("condensate_kg_h", unit::KG_H, t("Water that condenses")),
        Field::number("dew_point_c", unit::CELSIUS, t("Dew point under pressure")),
    ]
}

pub fn declare() -> Calculation {
    let inputs = vec![
        common::gas_flow().required().help(t("Of the dry air.")),
        Field::number("pressure_bar_g", unit::BAR_G, t("Pressure after compressing")).range(0.0, 10.0).required(),
        common::temperature("temperature_c", t("Temperature after cooling")).range(-45.0, 200.0).default(20.0),
        common::temperature("ambient_temperature_c", t("Ambient temperature")).range(-45.0, 60.0).default(20.0),
        percent("relative_humidity_percent", t("Relative humidity"), 0.0, 100.0).default(80.0),
        common::altitude().default(0.0).advanced(),
    ];
    let further = [
        Field::number("water_kg_h", unit::KG_H, t("Water drawn in")),
        Field::number("latent_heat_kw", unit::KW, t("Heat of condensing")),
    ];
    Calculation {
        id: "moist_air",
        family: Family::Gas,
        title: t("Water in compressed air"),
        summary: say!("The dew point of ambient air under pressure, and the water that it drops in a cooler."),
        inputs: inputs.into(),
        outputs: outputs([results(), further].concat()),
        main: "condensate_kg_h",
        functions: function(
            "moist_air",
            &[
                "gas_flow_nm3_h",
                "pressure_bar_g",
                "temperature_c",
                "ambient_temperature_c",
                "relative_humidity_percent",
            ],
        ),
        example: r#"{"gas_flow_nm3_h": 1140, "pressure_bar_g": 0.45, "temperature_c": 20, "ambient_temperature_c": 32, "relative_humidity_percent": 80}"#.into(),
        basis: Basis {
            trust: say!("The water drawn in is good to 1 %. What condenses is a difference, and so less sure where it is little. Below freezing, humidity and dew point count over liquid water."),
            rules: rules! {
                Printed: t("The vapour pressure is that of the Magnus formula, with Sonntag's constants."),
                Assumed: t("Air and vapour are ideal gases, and the air leaves the cooler saturated."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let ambient = atmosphere::pressure(input.number("altitude_m")?);
    let (pressure, temperature) =
        (ambient + input.number("pressure_bar_g")? * BAR, kelvin(input.number("temperature_c")?));
    let air = MoistGas {
        gas: Gas::Air,
        mass_flow: input.number("gas_flow_nm3_h")? / 3600.0 * Gas::Air.normal_density(),
        vapour_share: vapour_share(
            input.number("relative_humidity_percent")? / 100.0,
            kelvin(input.number("ambient_temperature_c")?),
            ambient,
        ),
    };
    let values = record! {
        "condensate_kg_h" => air.condensate(pressure, temperature) * 3600.0,
        "dew_point_c" => air.dew_point(pressure).map(celsius),
        "water_kg_h" => air.water() * 3600.0,
        "latent_heat_kw" => air.latent_heat(pressure, temperature) / 1000.0,
    };
    Ok(Outcome { values, checks: vec![] })
}
