use vtcalc_physics::filter::{Filter, check_temperature};

use crate::common;
use crate::{findings, prelude::*};

pub fn air_to_cloth() -> Field {
    Field::number("air_to_cloth_m_min", unit::M_MIN, t("Air-to-cloth ratio"))
        .range(0.1, 10.0)
        .help(t("The actual gas flow over the cloth's area. Unless given, it rises with the particle size."))
}

pub fn read_air_to_cloth(input: Input) -> Option<f64> {
    input.maybe("air_to_cloth_m_min").map(|ratio| ratio / 60.0)
}

pub fn results() -> Vec<Field> {
    vec![
        Field::number("area_m2", unit::M2, t("Area of cloth")),
        Field::number("gas_flow_m3_h", unit::M3_H, t("Gas flow through the filter"))
            .help(t("At the receiver's state. Behind a vessel it is doubled, for the end of a blow.")),
        air_to_cloth().as_result(),
    ]
}

pub fn declare() -> Calculation {
    let own = vec![
        common::gas_flow().required(),
        common::d50(),
        common::material(),
        Field::flag("behind_vessel", t("Behind a pressure vessel")).default(false),
        air_to_cloth(),
    ];
    Calculation {
        id: "filter",
        family: Family::Equipment,
        title: t("Filter"),
        summary: say!("The area of cloth on a receiver, from the gas flow and the particle size."),
        inputs: [own, common::gas_state()].concat().into(),
        outputs: outputs(results()),
        main: "area_m2",
        functions: function("filter", &["gas_flow_nm3_h", "d50_mm"]),
        example: r#"{"gas_flow_nm3_h": 900, "d50_mm": 0.09}"#.into(),
        basis: Basis {
            trust: say!(
                "A figure to enquire with, for a pulse-cleaned filter. Four sources span about three times in their ratios, and a sticky, damp or very dusty solid needs more cloth."
            ),
            rules: rules! {
                Assumed: t("The ratio is 1 m/min up to a d50 of 0.05 mm and 2.5 m/min from 1 mm, and goes by the logarithm between them."),
                Assumed: t("Behind a pressure vessel the filter takes twice the flow."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

pub fn values(filter: &Filter) -> Record {
    record! {"area_m2" => filter.area(), "gas_flow_m3_h" => filter.volume_flow * 3600.0, "air_to_cloth_m_min" => tidy(filter.air_to_cloth * 60.0)}
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (state, ratio) = (common::read_gas_state(input)?, read_air_to_cloth(input));
    let d50 =
        input.maybe("d50_mm").map(|d50| d50 / 1000.0).or(common::read_material(input).map(|material| material.d50));
    if d50.or(ratio).is_none() {
        return Err(common::missing_property(input, "d50_mm"));
    }
    let mass_flow = input.number("gas_flow_nm3_h")? / 3600.0 * state.gas.normal_density();
    let volume_flow = mass_flow / state.gas.density(state.pressure, state.temperature);
    Ok(Outcome {
        values: values(&Filter::new(volume_flow, input.flag("behind_vessel"), ratio, d50)),
        checks: findings::checks(check_temperature(state.temperature).as_slice()),
    })
}
