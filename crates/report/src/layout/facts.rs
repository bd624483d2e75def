//! What a customer asks about a plant, in few words and digits.

use vtcalc_model::calculation::Family;
use vtcalc_model::language::{decimals, significant};
use vtcalc_model::{Field, Lang, Record, Text, Value, say, t};

use super::pieces;
use super::stage::{Stage, missing_leakage};
use crate::grid::Content;
use crate::style::{Style, Tone};

#[derive(Clone, Debug)]
pub struct Fact {
    pub label: Text,
    pub text: String,
    pub style: Style,
}

/// Facts under a heading. One without a text does not hold for this case, but may for another.
pub type Block = (Text, Vec<Fact>);

fn fact(label: Text, text: Option<String>) -> Fact {
    Fact { label, text: text.unwrap_or_default(), style: Style::Result }
}

fn strong(label: Text, text: Option<String>) -> Fact {
    Fact { style: Style::Strong, ..fact(label, text) }
}

/// A conveying line with its machine.
pub struct Plant<'a> {
    pub line: &'a Stage,
    /// It may have no result.
    pub machine: Option<&'a Stage>,
    lang: Lang,
}

impl<'a> Plant<'a> {
    /// `None` unless one of the stages has calculated a single line.
    pub fn of(stages: &'a [Stage], lang: Lang) -> Option<Plant<'a>> {
        let is_line = |stage: &&Stage| {
            stage.input.has("route") && stage.found("total_bar").or(stage.found("line.total_bar")).is_some()
        };
        let machine = stages.iter().rfind(|stage| stage.calculation.outputs.get("intake_flow_m3_h").is_some());
        Some(Plant { line: stages.iter().rfind(is_line)?, machine, lang })
    }

    fn of_line(&self, name: &str) -> Option<(&'static Field, &'a Value)> {
        self.line.found(&format!("line.{name}")).or_else(|| self.line.found(name))
    }

    pub fn of_machine(&self, path: &str) -> Option<(&'static Field, &'a Value)> {
        self.machine?.found(path)
    }

    /// With its unit, and as it was typed or listed.
    pub fn exactly(&self, found: Option<(&Field, &Value)>) -> Option<String> {
        found.map(|(field, value)| {
            format!("{} {}", field.display(value, 4, self.lang), field.unit.symbol).trim_end().into()
        })
    }

    /// With its unit, and rounded to this many digits. Several values agree in their decimals.
    fn rounded(&self, digits: i32, found: &[Option<(&Field, &Value)>]) -> Option<String> {
        let numbers: Vec<f64> = found.iter().map(|found| (*found)?.1.as_number()).collect::<Option<_>>()?;
        let (unit, largest) =
            (found.first()?.as_ref()?.0.unit.symbol, numbers.iter().fold(0.0, |most, number| number.abs().max(most)));
        // 99.97 is to read 100, not 100.0.
        let decimals = decimals(largest * 1.005, digits).max(if unit.starts_with("bar") {
            2
        } else {
            usize::from(unit.is_empty())
        });
        let shown: Vec<String> =
            numbers.iter().map(|number| Content::Number(*number, Some(decimals)).shown(self.lang)).collect();
        Some(format!("{} {unit}", shown.join(t(" to ").get(self.lang))).trim_end().into())
    }

    /// One of its own. Gas that is only a little too warm cools in the air pipe.
    pub fn has_cooler(&self) -> bool {
        let notes = self.machine.iter().flat_map(|machine| &machine.result).flat_map(|result| result.rows("notes"));
        notes.into_iter().any(|note| note.text("code") == Some("cooler_assumed"))
    }

    pub fn blocks(&self) -> [Block; 3] {
        [(t("Duty"), self.duty()), (t("Conveying line"), self.pipework()), (t("Machine"), self.equipment())]
    }

    fn duty(&self) -> Vec<Fact> {
        let given = |name| self.exactly(self.line.given(name));
        let own = || Some(format!("{}, d50 {}", t("Own solid").get(self.lang), given("d50_mm")?));
        let method = || {
            (self.line.calculation.family == Family::Line).then(|| self.line.calculation.title.get(self.lang).into())
        };
        let mean = self.exactly(self.of_machine("vessel.mean_mass_flow_kg_h"));
        let names =
            || self.line.result.iter().flat_map(|result| result.rows("ways")).filter_map(|way| way.text("name"));
        let ways = self.exactly(self.line.found("way")).map(|way| {
            say!("{names}. The figures are for “{way}”.", names = names().collect::<Vec<_>>().join(", "), way)
                .text(self.lang)
        });
        vec![
            strong(t("Solid"), given("material").or_else(own)),
            strong(t("Throughput"), given("mass_flow_kg_h").filter(|_| mean.is_none())),
            strong(t("Mean throughput"), mean.clone()),
            fact(t("While the vessel blows"), mean.and(given("mass_flow_kg_h"))),
            fact(t("Mode"), given("mode")),
            fact(t("Ways"), ways),
            fact(t("Route"), self.route()),
            fact(t("Method"), method().or_else(|| given("method"))),
        ]
    }

    fn route(&self) -> Option<String> {
        let (lang, rows) = (self.lang, pieces::rows(self.line).into_iter());
        let unit = self.line.calculation.inputs.get_path("route.horizontal_m")?.unit.symbol;
        let lengths = |part: fn((f64, f64)) -> f64| rows.clone().flat_map(pieces::lengths).map(part).sum::<f64>();
        let sum = |name| rows.clone().filter_map(|row| row.number(name)).sum::<f64>();
        let parts = [
            (lengths(|length| length.0), unit, t("level")),
            (lengths(|length| length.1.max(0.0)), unit, t("up")),
            (lengths(|length| -length.1.min(0.0)), unit, t("down")),
            (sum("hose_m"), unit, t("of hose")),
            (sum("bends_90"), "×", t("90°")),
            (sum("bends_45"), "×", t("45°")),
            (sum("equivalent_length_m"), unit, t("equivalent length")),
        ];
        let shown = |(value, unit, what): (f64, &str, Text)| {
            format!("{}\u{a0}{unit}\u{a0}{}", significant(value, 3, lang), what.get(lang))
        };
        Some(parts.into_iter().filter(|part| part.0 > 0.0).map(shown).collect::<Vec<_>>().join(", "))
    }

    fn pipe(&self) -> Option<String> {
        let field = self.line.calculation.inputs.get("diameter_mm")?;
        let mut bores: Vec<(f64, f64)> =
            pieces::bores(self.line).into_iter().zip(pieces::branches(self.line)).collect();
        bores.dedup();
        let one = |bore: f64| match pieces::pipe(field, bore, self.lang) {
            (Some(nominal), _) if bores.len() > 1 => nominal,
            (Some(nominal), bore) => say!("{nominal} (bore {bore})", nominal, bore).text(self.lang),
            (None, bore) => say!("Bore {bore}", bore).text(self.lang),
        };
        let named =
            |&(bore, count): &(f64, f64)| if count > 1.0 { format!("{count} × {}", one(bore)) } else { one(bore) };
        let more = (bores.len() > 6).then(|| "…".to_owned());
        Some(bores.iter().take(6).map(named).chain(more).collect::<Vec<_>>().join(" → "))
    }

    /// A fit says more than the range across unfitted methods.
    fn range(&self) -> Fact {
        let number = |name| self.of_line(name).and_then(|figure| figure.1.as_number());
        if let Some(runs) = number("calibrated_runs") {
            let text = match number("calibrated_scatter_percent").map(f64::round) {
                Some(scatter) => say!("Fitted to {runs} runs, scatter {scatter} %", runs, scatter),
                None if runs == 1.0 => say!("Fitted to 1 run"),
                None => say!("Fitted to {runs} runs", runs),
            };
            return fact(t("Basis of the loss"), Some(text.text(self.lang)));
        }
        let (low, high) = (self.of_line("low_bar"), self.of_line("high_bar"));
        let count = number("methods_compared").unwrap_or(1.0);
        let text = match (self.rounded(2, &[low, high]), self.rounded(2, &[low])) {
            (Some(range), _) => say!("{range}, by {count} methods", range, count),
            (None, Some(low)) => {
                say!("From {low}; one method finds no solution", low)
            }
            (None, None) => t("None: only one method applies").into(),
        };
        fact(t("Range of the methods"), Some(text.text(self.lang)))
    }

    fn pipework(&self) -> Vec<Fact> {
        let flow = self.rounded(3, &[self.of_line("total_gas_flow_nm3_h").or(self.of_line("gas_flow_nm3_h"))]);
        let gas = self.exactly(self.line.given("gas")).zip(flow).map(|(gas, flow)| format!("{gas}, {flow}"));
        vec![
            strong(t("Pipe"), self.pipe()),
            fact(t("Conveying gas"), gas),
            fact(
                t("Velocity, feed to end"),
                self.rounded(3, &["start_velocity_m_s", "end_velocity_m_s"].map(|name| self.of_line(name))),
            ),
            fact(t("Loading"), self.rounded(2, &[self.of_line("loading")])),
            strong(t("Pressure loss"), self.rounded(2, &[self.of_line("total_bar")])),
            self.range(),
        ]
    }

    fn equipment(&self) -> Vec<Fact> {
        let (lang, three) = (self.lang, |path| self.rounded(3, &[self.of_machine(path)]));
        let point = three("intake_flow_m3_h").zip(self.rounded(2, &[self.of_machine("pressure_difference_bar")]));
        let point = point.map(|(flow, pressure)| format!("{flow} {} {pressure}", t("at").get(lang)));
        let (motor, result) =
            (self.exactly(self.of_machine("motor_kw")), self.machine.map(|machine| machine.result.as_ref()));
        let remark =
            |values: &Record| missing_leakage(&self.machine?.input, values).map(|text| text.get(lang).to_owned());
        let leakage = match result.and_then(Result::ok).and_then(remark) {
            Some(remark) => Fact { style: Style::Toned(Tone::Warning), ..fact(t("Leakage"), Some(remark)) },
            None => {
                let leakage = three("valve.leakage_nm3_h").or_else(|| three("leakage_nm3_h"));
                fact(t("Leakage"), leakage.map(|flow| format!("{flow}, {}", t("included").get(lang))))
            }
        };
        let kind = match result {
            Some(Err(error)) => Fact { style: Style::Toned(Tone::Bad), ..fact(t("Kind"), Some(error.text(lang))) },
            _ => strong(t("Kind"), self.exactly(self.of_machine("machine"))),
        };
        let has_margins = self.of_machine("margins_bar").is_some();
        let rotor = self.exactly(self.of_machine("valve.rotor_diameter_mm"));
        vec![
            kind,
            fact(t("Intake, with margins"), point.clone().filter(|_| has_margins)),
            strong(t("Operating point"), point.filter(|_| !has_margins)),
            fact(t("Shaft power, with margins"), three("power_kw").filter(|_| has_margins)),
            fact(t("Shaft power"), three("power_kw").filter(|_| !has_margins)),
            strong(t("Motor"), motor),
            leakage,
            fact(t("Rotary valve"), rotor.map(|rotor| format!("{} {rotor}", t("Rotor").get(lang)))),
            fact(t("Pressure vessel"), self.rounded(2, &[self.of_machine("vessel.volume_m3")])),
            fact(t("Filter"), self.rounded(2, &[self.of_machine("filter.area_m2")])),
            fact(t("Gas cooler"), self.rounded(2, &[self.of_machine("cooler_kw")]).filter(|_| self.has_cooler())),
            strong(t("Highest throughput"), three("max_mass_flow_kg_h")),
        ]
    }
}
