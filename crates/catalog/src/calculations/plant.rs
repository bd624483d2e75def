use vtcalc_physics::BAR;

use super::common::{self, number};
use super::{blower, rotary_valve, sources};
use crate::calculation::{Basis, Detail, Family, Input, Outcome, Standing::*, function, outputs};
use crate::field::section;
use crate::line::{self, LineMethod, case};
use crate::verdict::Check;
use crate::{Calculation, Code, Context, Error, Field, Record, Result, Text, t, unit};

const LINE: Text = t("Conveying line", "Förderleitung");
const VALVE: Text = t("Rotary valve", "Zellenradschleuse");
const AIR_PIPE: Text = t("Clean-air pipe", "Reinluftleitung");
const BLOWER: Text = t("Blower", "Gebläse");
const OF_LINE: [&str; 6] =
    ["total_bar", "total_gas_flow_nm3_h", "start_velocity_m_s", "end_velocity_m_s", "loading", "mixture_temperature_c"];

pub fn declare() -> Calculation {
    let has_valve = Field::flag("rotary_valve", t("With a rotary valve", "Mit Zellenradschleuse"))
        .help("At the feed, or below a vacuum line's receiver. Unless given: yes, but not for a method with its own vessel.", "An der Aufgabe oder unter dem Abscheider einer Saugleitung. Ohne Angabe ja, außer bei einer Methode mit eigenem Druckbehälter.");
    let air_pipe = [
        common::length().renamed("air_pipe_length_m", t("Length of the air pipe", "Länge der Luftleitung")).help(
            "Between blower and line. Without it, there is none.",
            "Zwischen Gebläse und Leitung. Ohne Angabe entfällt sie.",
        ),
        Field::bore("air_pipe_diameter_mm", t("Bore of the air pipe", "Durchmesser der Luftleitung"))
            .help("The line's at that end unless given.", "Ohne Angabe der der Förderleitung an diesem Ende."),
        number("air_pipe_bends_90", unit::NONE, "Bends in the air pipe", "Bögen der Luftleitung")
            .range(0.0, 1000.0)
            .default(0.0),
        common::roughness()
            .renamed("air_pipe_roughness_mm", t("Roughness of the air pipe", "Rauheit der Luftleitung"))
            .default(0.1)
            .advanced(),
    ];
    let inputs = [
        line::design_inputs(vec![], |_| true),
        section(VALVE, std::iter::once(has_valve).chain(rotary_valve::own_inputs())),
        section(AIR_PIPE, air_pipe),
        section(BLOWER, blower::own_inputs()),
    ];
    let air = vec![
        number("total_bar", unit::BAR, "Pressure loss", "Druckverlust"),
        number("velocity_m_s", unit::M_S, "Velocity", "Geschwindigkeit"),
        common::bore().as_result(),
    ];
    let parts = vec![
        number(
            "energy_kwh_t",
            unit::KWH_T,
            "Shaft energy per tonne, with margins",
            "Wellenarbeit je Tonne, mit Zuschlägen",
        ),
        Field::group("line", LINE, line::line_results(&OF_LINE)),
        Field::group("valve", VALVE, rotary_valve::size_fields()),
        Field::group("air_pipe", AIR_PIPE, air),
    ];
    Calculation {
        id: "plant",
        family: Family::Design,
        title: t("Whole plant", "Gesamtanlage"),
        summary: t("Line, valve leakage, air pipe and margins, carried through to the blower.", "Leitung, Leckgas, Luftleitung und Zuschläge, durchgerechnet bis zum Gebläse."),
        inputs: inputs.concat().into(),
        outputs: outputs([blower::results(), parts].concat()),
        main: "power_kw",
        functions: function("plant", &["method", "material", "mass_flow_kg_h", "end_velocity_m_s", "diameter_mm", "route"]),
        example: r#"{"method": "siegel", "material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 32, "diameter_mm": 107.9, "route": [
            {"horizontal_m": 60}, {"bends_90": 1}, {"vertical_m": 18}, {"bends_90": 1}, {"horizontal_m": 8}],
            "air_pipe_length_m": 12, "air_pipe_bends_90": 3, "other_losses_bar": 0.02}"#
            .into(),
        basis: Basis {
            trust: t(
                "As good as its parts, of which the valve's leakage is the least certain. Filters, coolers and the like count only if you give them as other losses.",
                "So gut wie ihre Teile; am unsichersten ist das Leckgas der Schleuse. Filter, Kühler und Ähnliches zählen nur, wenn Sie sie als weitere Verluste angeben.",
            ),
            rules: vec![
                (Printed, t("Margins apply to the line's loss alone. Leakage adds to the blower's flow, and not to the line's (section 5.7).", "Zuschläge gelten nur für den Leitungsverlust. Leckgas erhöht den Strom des Gebläses, nicht den der Leitung (Abschnitt 5.7).")),
                (Assumed, t("The valve is the recommended size, and leaks at the line's pressure with margins. The air pipe carries all the gas at the running pressure.", "Die Schleuse hat die empfohlene Größe und leckt beim Leitungsdruck mit Zuschlägen. Die Luftleitung führt das gesamte Gas beim Betriebsdruck.")),
            ],
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: charts_of_line,
        companion: None,
    }
}

struct Plant<'a> {
    input: Input<'a>,
    context: &'a Context<'a>,
    checks: Vec<Check>,
}

impl Plant<'_> {
    /// Calculates one part from `own` and those of the plant's inputs that `shared` names.
    fn part(&mut self, id: &str, title: Text, shared: impl Fn(&str) -> bool, own: Record) -> Result<Record> {
        let calculation = crate::find(id)?;
        let given = self.input.given.only(|name| calculation.inputs.get(name).is_some() && shared(name)).merged(&own);
        let outcome =
            calculation.outcome(&given, &Context { detail: Detail::Verdict, ..*self.context }).map_err(|error| {
                // The part's own field is one that the plant has worked out: the throughput is what the user can change.
                let derived = error.field.as_deref().is_some_and(|field| own.has(field));
                if derived { error.prefixed(title).at("mass_flow_kg_h") } else { error }
            })?;
        self.checks.extend(outcome.checks.into_iter().map(|check| check.of(title)));
        Ok(outcome.values)
    }
}

fn run(input: Input, context: &Context) -> Result<Outcome> {
    let mut plant = Plant { input, context, checks: vec![] };
    let method = LineMethod::chosen(input)?;
    let line = plant.part(method.id, LINE, |_| true, Record::new())?;
    let of_line = |name| line.number(name).unwrap_or(0.0);
    let vacuum = input.key("mode") == "vacuum";

    let with_valve =
        if input.given.has("rotary_valve") { input.flag("rotary_valve") } else { !line.has("vessel_and_supply_bar") };
    let difference = blower::with_margins(input, of_line("total_bar"))? + input.number("back_pressure_pa")? / BAR;
    // Past the critical pressure ratio, a deeper vacuum draws no more gas through the gaps.
    let difference =
        if vacuum { difference.min(0.95 * of_line("ambient_pressure_bar_abs")) } else { difference.max(0.0) };
    let valve = with_valve
        .then(|| plant.part("rotary_valve", VALVE, |_| true, record! {"pressure_difference_bar" => difference}))
        .transpose()?;
    let leakage = match valve.as_ref().map(|valve| valve.number("leakage_nm3_h")) {
        Some(None) => {
            let message = t(
                "No rotary valve is large enough for this throughput. Set rotary_valve=false, and give the feeder's leakage as other_flows_nm3_h.",
                "Keine Zellenradschleuse ist für diesen Durchsatz groß genug. Setzen Sie rotary_valve=false und geben Sie das Leckgas der Aufgabe als other_flows_nm3_h an.",
            );
            return Err(Error::new(Code::NoSolution, message).at("rotary_valve"));
        }
        leakage => leakage.flatten().unwrap_or(0.0),
    };

    let air_pipe = match input.maybe("air_pipe_length_m") {
        None if ["air_pipe_diameter_mm", "air_pipe_bends_90"]
            .iter()
            .any(|name| input.maybe(name).is_some_and(|value| value > 0.0)) =>
        {
            return Err(input.missing("air_pipe_length_m"));
        }
        None => None,
        Some(length) => {
            let rows = case::rows_in_flow_order(input.given);
            let of_end = if vacuum { rows.last() } else { rows.first() }.and_then(|row| row.number("diameter_mm"));
            let bore = input.maybe("air_pipe_diameter_mm").or(of_end).or(input.maybe("diameter_mm"));
            let own = record! {
                "gas_flow_nm3_h" => of_line("total_gas_flow_nm3_h") + leakage + input.number("other_flows_nm3_h")?,
                "diameter_mm" => bore,
                "length_m" => length,
                "bends_90" => input.number("air_pipe_bends_90")?,
                "roughness_mm" => input.number("air_pipe_roughness_mm")?,
                "temperature_c" => if vacuum { of_line("mixture_temperature_c") } else { input.number("gas_temperature_c")? },
                "pressure_bar_g" => of_line(if vacuum { "end_pressure_bar_g" } else { "start_pressure_bar_g" }),
                "pressure_at" => if vacuum { "inlet" } else { "outlet" },
            };
            let values = plant.part("air_pipe", AIR_PIPE, |name| ["gas", "altitude_m"].contains(&name), own)?;
            Some(values.only(|name| ["total_bar", "velocity_m_s"].contains(&name)).with("diameter_mm", bore))
        }
    };

    let air_loss = air_pipe.as_ref().and_then(|pipe| pipe.number("total_bar")).unwrap_or(0.0);
    let other_losses = input.number("other_losses_bar")? + air_loss + of_line("vessel_and_supply_bar");
    let duty =
        line::BLOWER.input(input.given, &line).with("leakage_nm3_h", leakage).with("other_losses_bar", other_losses);
    let mut values = plant.part("blower", BLOWER, |_| true, duty)?;
    values.push("energy_kwh_t", values.number("power_kw").unwrap_or(0.0) / input.number("mass_flow_kg_h")? * 1000.0);
    values.push("line", line.only(|name| OF_LINE.contains(&name)));
    values.push("valve", valve.map(|valve| valve.only(|name| !["sizes", "swept_flow_m3_h"].contains(&name))));
    values.push("air_pipe", air_pipe);
    Ok(Outcome { values, checks: plant.checks })
}

fn charts_of_line(input: &Record, _: &Record, lang: crate::Lang) -> Vec<crate::chart::Chart> {
    let (Ok(calculation), case) = (crate::find(input.text("method").unwrap_or_default()), case::case_of(input)) else {
        return vec![];
    };
    let line = calculation.calculate_accepted(&case, &Context::new(lang));
    line.map_or(vec![], |line| (calculation.charts)(&case, &line, lang))
}
