use vtcalc_model::calculation::Companion;
use vtcalc_physics::design::brief::Brief;
use vtcalc_physics::design::size::Search;

use super::{candidate, reasons};
use crate::case::{GAS_FIELDS, Sought};
use crate::common::{self, KnownAs, sources};
use crate::design::fields::{design_inputs, max_pressure};
use crate::design::{parts, plant};
use crate::equipment::pipe;
use crate::lines::{Conveying, case_of};
use crate::{findings, prelude::*};

/// The inputs of the search.
pub fn own_inputs() -> Vec<Field> {
    vec![
        max_pressure(),
        Field::flag("stepped", t("Try stepped bores")).default(false),
        Field::bore("bores_mm", t("Bores to try"))
            .known_as("bores_mm")
            .several()
            .help(say!(
                "Such as {bore} | DN100 | 5 in Sch 40. The pipes of the series unless given.",
                bore = Message::by_form("80 mm", "3 in ID")
            ))
            .advanced(),
        pipe::series(),
        percent("reserve_percent", t("Reserve of gas"), 0.0, 50.0)
            .default(10.0)
            .since(2)
            .help(t("The line is still fast enough with this much less gas, or with a third of the valve's leakage less if that is more.")),
    ]
}

pub fn declare() -> Calculation {
    let of_line = design_inputs(own_inputs(), |name| name != "diameter_mm" && !GAS_FIELDS.contains(&name));
    let of_plant = parts::inputs().into_iter().map(|field| {
        if ["design_for", "feeder"].contains(&field.name) {
            field
        } else {
            Field { since: field.since.max(2), ..field.advanced() }
        }
    });
    let reason = Field::text("reason", t("Reason, at its best gas flow"));
    // A sheet shows these with the whole plant below.
    let of_best = plant::of_parts().into_iter().map(|field| field.advanced().since(3));
    Calculation {
        id: "size",
        family: Family::Design,
        title: t("Size a line"),
        summary: say!("The bore, gas flow and blower to build: every check passed, with a reserve, at little power."),
        inputs: of_line.into_iter().chain(of_plant).collect::<Vec<_>>().into(),
        outputs: outputs(
            vec![
                Field::group("best", t("Best candidate"), candidate::fields()),
                Field::group("closest", t("Closest, if none passes"), candidate::fields()),
                Field::table("candidates", t("Candidates"), candidate::fields())
                    .help(t("The best first, and then by power.")),
                Field::table(
                    "rejected",
                    t("Rejected bores"),
                    vec![pipe::nominal(), common::bore().as_result(), reason],
                ),
            ]
            .into_iter()
            .chain(of_best)
            .collect(),
        ),
        main: "best.diameter_mm",
        functions: function("size", &["method", "material", "mass_flow_kg_h", "max_pressure_bar", "route"]),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 8000, "max_pressure_bar": 0.6, "route": [{"horizontal_m": 60},
            {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}]}"#.into(),
        basis: basis(),
        run: Box::new(run),
        charts: no_charts,
        companion: Some(Companion::Derived(plant_of_best)),
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let (conveying, given) =
        (Conveying::chosen(input.given)?, record! {"scheme" => "converged"}.merged(&case_of(input.given)));
    let (case, bores) = (conveying.read(&given, Sought::BoreAndGas)?, pipe::bores(input)?);
    let whole = case.whole();
    if let Some(index) = whole.route.iter().position(|row| row.diameter > 0.0 && row.branches < 2) {
        let index =
            input.given.rows("route").position(|row| row.has("diameter_mm") && !row.has("branches")).unwrap_or(index);
        let message = t("Sizing chooses the bore. Remove the bores from the route; bores_mm can name those to try.");
        return Err(Error::new(Code::ConflictingFields, message).at(&format!("route[{index}].diameter_mm")));
    }
    let physics = (conveying.method.build)(&case)?;
    let plant = parts::read(input, &*physics, &case)?;
    let brief = Brief {
        method: &*physics,
        max_loss: input.number("max_pressure_bar")? * BAR,
        others: &conveying.others(&case),
        plant,
        reserve: input.number("reserve_percent")? / 100.0,
        needs_blower: false,
    };
    let search = Search::new(brief, &whole, bores);
    context.budget.spend(search.effort(input.flag("stepped")))?;
    let sizing = search.run(input.flag("stepped"));

    let report = |one| candidate::report(conveying, &case, plant.cooler, one);
    let mut candidates = sizing.candidates.iter().map(report).collect::<Result<Vec<_>>>()?;
    let (mut values, mut checks) = (Record::new(), vec![]);
    if let Some(best) = candidates.first_mut() {
        values.push("best", best.values.clone());
        checks.extend(best.checks.drain(..).chain(sizing.finding.iter().map(findings::check)));
    } else {
        checks.extend(reasons::nothing_passes(&sizing, &case));
    }
    if let Some(closest) = sizing.closest.as_ref().map(report).transpose()? {
        values.push("closest", closest.values.with("status", "not_permitted"));
        checks.extend(closest.checks);
    }
    let rejected = sizing
        .rejected
        .iter()
        .map(|(bore, attempt)| candidate::bore(*bore).with("reason", reasons::against(attempt.as_ref(), &case)));
    values.push("candidates", candidates.into_iter().map(|candidate| candidate.values).collect::<Vec<_>>());
    values.push("rejected", rejected.collect::<Vec<_>>());
    if let Some(Ok(whole)) =
        plant_of_best(input.given, &values).map(|(_, given)| plant::outcome(&given, false, context))
    {
        values = values.merged(&whole.values.only(|name| plant::OF_PARTS.contains(&name)));
    }
    checks.extend(parts::without_effect(input, &plant));
    Ok(Outcome { values, checks })
}

/// The whole plant around the best line, which has the same blower.
fn plant_of_best(input: &Record, result: &Record) -> Option<(&'static str, Record)> {
    let best = result.record("best")?;
    let own = input.only(|name| name == "method" || parts::declared().get(name).is_some());
    Some((
        "plant",
        parts::without_missing_valve(
            own.only(|name| name != "route_order").merged(best.record("case")?),
            best.has("leakage_nm3_h"),
        ),
    ))
}

fn basis() -> Basis {
    Basis {
        trust: say!(
            "As good as the method: heed the range across methods before you order. Findings that no bore or gas flow can clear are passed on. The blower is the one that the whole plant gives, with the valve's assumed leakage."
        ),
        rules: rules! {
            Assumed: t("A design starts at the advised velocity, and a powder at 12 m/s or more. With less gas, a powder keeps the advised velocity and a coarse solid the lowest one. Hot solids must pass when cold too."),
            Assumed: t("Its valve leaks at most half of the line's gas. Plug flow has a gas control instead."),
            Assumed: t("Among the designs within 10 % of the least isentropic power, the narrowest wins, unless a wider one is free of jamming or too hot a blower. Shaft power would jump where the kind of machine changes."),
            Assumed: t("A line up to two sizes wider is preferred where it is free of attrition. Where none is, the slowest within 25 % more shaft power wins."),
            Printed: t("DN200 and a method's loss limit may be passed (sections 5.4.1 and 5.5.1). If nothing else passes, the narrowest such design is given, with its warning."),
            Assumed: t("A fluidised design has 50 mm or more and starts at 5 m/s or more, with the vessel's air and a nozzle every 15 m. Each gives 35 Nm³/h, or less where together they would pass half of the feed's gas."),
            Assumed: t("Stepping tries one and two steps from the three most promising bores, each step as early as the velocity behind it allows."),
        },
        sources: vec![sources::MANUAL, sources::EN_10220],
    }
}
