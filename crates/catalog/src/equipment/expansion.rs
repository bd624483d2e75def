use vtcalc_physics::expansion::{self, Steel};

use crate::common::{self, KnownAs, sources};

use crate::{findings, prelude::*};

pub fn declare() -> Calculation {
    let steel = |steel: &'static Steel| Choice::new(&steel.name, Text::verbatim(&steel.name));
    let temperature = |name, label| Field::number(name, unit::CELSIUS, label).range(-200.0, 1000.0);
    let coefficient = Field::number("coefficient_1_k", unit::PER_K, t("Coefficient of expansion"));
    Calculation {
        id: "expansion",
        family: Family::Equipment,
        title: t("Thermal expansion of a pipe"),
        summary: say!("How much a pipe grows between installation and service."),
        inputs: vec![
            Field::choice("steel", t("Steel"), expansion::steels().iter().map(steel)).known_as("steel"),
            common::length().required(),
            temperature("temperature_c", t("Temperature in service")).required(),
            temperature("installation_temperature_c", t("Temperature at installation")).default(20.0),
            coefficient.clone().range(1e-7, 5e-4).help(say!(
                "Such as {example}. It replaces the steel's.",
                example = Message::by_form("12e-6 1/K", "6.7e-6 1/°F")
            )),
        ]
        .into(),
        outputs: outputs(vec![
            Field::number("expansion_mm", unit::MM, t("Expansion")),
            coefficient,
            Field::number("temperature_difference_k", unit::other("K"), t("Temperature difference")),
        ]),
        main: "expansion_mm",
        functions: function("expansion", &["steel", "length_m", "temperature_c"]),
        example: r#"{"steel": "1.4301", "length_m": 50, "temperature_c": 180}"#.into(),
        basis: Basis {
            trust: say!(
                "The coefficients are data-sheet figures: up to {highest}, but up to {plain} only for P235GH. Beyond them you give your own.",
                highest = unit::CELSIUS.amount(500.0),
                plain = unit::CELSIUS.amount(100.0)
            ),
            rules: rules! {
                Printed: t("ΔL = α·L·ΔT (eq. 36)."),
                Assumed: t("Mean coefficients from 20 °C are interpolated. Below 100 °C, that for 20 °C to 100 °C holds."),
            },
            sources: vec![sources::MANUAL, t("steel makers' data sheets")],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (from, to) = (input.number("installation_temperature_c")?, input.number("temperature_c")?);
    let mut checks = vec![];
    let coefficient = match input.maybe("coefficient_1_k") {
        Some(given) => given,
        None => {
            let own = t("Or give coefficient_1_k.");
            let steel = expansion::steels()
                .iter()
                .find(|steel| steel.name == input.key("steel"))
                .ok_or_else(|| input.missing("steel").adding(own))?;
            checks.extend(steel.check(kelvin(from), kelvin(to)).iter().map(findings::check));
            steel.mean_coefficient(kelvin(from), kelvin(to)).ok_or_else(|| {
                let message = say!(
                    "The coefficient of {steel} is confirmed from {lowest} to {highest} only. Give coefficient_1_k from its data sheet.",
                    steel = steel.name,
                    lowest = unit::CELSIUS.si(expansion::REFERENCE_TEMPERATURE).bare(),
                    highest = unit::CELSIUS.si(steel.highest_temperature())
                );
                input.refusal(
                    if to > from { "temperature_c" } else { "installation_temperature_c" },
                    Code::OutOfRange,
                    message,
                )
            })?
        }
    };
    let values = record! {
        "expansion_mm" => 1000.0 * expansion::change_in_length(coefficient, input.number("length_m")?, to - from),
        "coefficient_1_k" => coefficient,
        "temperature_difference_k" => to - from,
    };
    Ok(Outcome { values, checks })
}
