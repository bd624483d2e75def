use vtcalc_model::calculation::Companion;
use vtcalc_model::chart::Chart;
use vtcalc_model::{Fields, verdict};

use super::answer::{self, OF_LINE, OF_MACHINE};
use super::concept::{CONCEPTS, assumed};
use crate::case::result::{RANGE, line_results};
use crate::common::{self, sources};
use crate::design::fields::design_inputs;
use crate::design::size::{self, candidate};
use crate::design::{parts, plant};
use crate::equipment::{blower, pipe};
use crate::lines::method_field;
use crate::prelude::*;

/// An enquiry has only a solid, a throughput and a route. All else is for those who want it.
fn inputs() -> Fields {
    let (assumed, own) = (assumed(), |field: Field| match field.name {
        "material" | "route" | "mode" => field,
        "mass_flow_kg_h" => {
            field.help(t("The mean. A vessel's line is designed for the higher rate at which it blows."))
        }
        "method" => field.optional().advanced().help(t("Unless given, the one that suits each kind of plant.")),
        "max_pressure_bar" | "cooler" => field.optional().advanced(),
        "stepped" => field.default(true).advanced(),
        _ => field.advanced(),
    });
    let with_default =
        |field: Field| assumed.get(field.name).into_iter().fold(field, |field, value| field.default(value.clone()));
    let all = design_inputs(size::own_inputs(), |_| true).into_iter().chain(parts::inputs());
    let (question, rest): (Vec<Field>, Vec<Field>) =
        all.map(own).map(with_default).partition(|field| field.section == t("Question"));
    // An office's solid brings the constants of the method that is taken first.
    Fields::from([rest, question].concat()).of_method("siegel")
}

pub fn declare() -> Calculation {
    let (concept, of_machine) = (Field::choice("concept", t("Concept"), CONCEPTS), blower::results());
    let of_machine: Vec<Field> =
        OF_MACHINE.iter().filter_map(|name| of_machine.iter().find(|field| field.name == *name)).cloned().collect();
    let of_plant = std::iter::once(method_field()).chain(parts::declared().iter().cloned()).map(Field::optional);
    let case = Field::group("case", t("Case"), of_plant.collect())
        .advanced()
        .help(t("The whole plant, as the input that gives these numbers."));
    let columns = [
        vec![concept.clone(), Field::flag("chosen", t("Chosen")), candidate::bores_field()],
        line_results(&OF_LINE),
        of_machine.clone(),
        vec![verdict::status_field(), Field::text("note", t("Note")), case.clone()],
    ];
    let results = [
        vec![
            Field::text("headline", t("The plant")),
            concept,
            Field::text("reason", t("Why it was chosen")),
            candidate::bores_field(),
            pipe::nominal().advanced(),
            common::bore().as_result(),
            Field::text("steps", t("Steps").meaning("of a bore")),
        ],
        line_results(&[&["gas_flow_nm3_h"], &OF_LINE[..], &RANGE].concat()),
        of_machine,
        vec![
            Field::number("energy_kwh_t", unit::KWH_T, t("Shaft energy per tonne, with margins")),
            Field::table("concepts", t("Concepts"), columns.concat()),
        ],
        // A sheet shows these with the whole plant below.
        plant::of_parts().into_iter().chain(line_results(&["profile"])).map(Field::advanced).collect(),
        vec![case],
    ];
    Calculation {
        id: "design",
        family: Family::Design,
        title: t("Design a plant"),
        summary: say!("From a solid's name, a throughput and the distances to a plant that can be quoted: pipe, feeder, machine and motor."),
        inputs: inputs(),
        outputs: outputs(results.concat().into_iter().map(|field| field.costly().since(3)).collect()),
        main: "headline",
        functions: function("design", &["material", "mass_flow_kg_h", "route"]),
        example: r#"{"material": "Fly ash", "mass_flow_kg_h": 10000, "route": [{"horizontal_m": 150, "vertical_m": 20, "bends_90": 4}]}"#.into(),
        basis: Basis {
            trust: say!("Good for a budget quotation. No measured whole line stands behind the methods, and an everyday solid has typical values only, so confirm the solid and test an unknown one before you give a guarantee."),
            rules: rules! {
                Assumed: t("Each concept that suits the solid is sized with a filter, a valve of at most 30 1/min, and a machine that also covers the method that reads highest."),
                Assumed: t("The plainest plant wins: a blower with one bore, then with steps, then a vessel. A later one must gain no warning or attrition, and must clear one, or save a third of the shaft power and 10 kW. From 2 t/h, it also wins where it spares the valve a heavy abrasive and gains no warning; with attrition of its own, only above 0.5 bar."),
                Assumed: t("A machine that discharges at over 150 °C gets a cooler, and for a plastic, hygroscopic or combustible solid one at over 80 °C. A hygroscopic solid then gets a dryer too."),
                Assumed: t("Where every concept has a warning, or the winner takes over 10 kWh/t and 10 kW, the duty needs a conveying test."),
            },
            sources: vec![sources::MANUAL, sources::SIEGEL],
        },
        run: Box::new(answer::run),
        charts,
        companion: Some(Companion::Derived(|_, result| Some(("plant", result.record("case")?.clone())))),
    }
}

fn charts(_: &Record, result: &Record) -> Vec<Chart> {
    result.record("case").map_or(vec![], |case| plant::charts_of_line(case, &Record::new()))
}
