//! The catalog as JSON for forms and programs.

use serde_json::{Value as Json, json};

use vtcalc_model::calculation::{Family, Standing};
use vtcalc_model::field::{Presence, Prominence};

use vtcalc_catalog::GAS_FIELDS;
use vtcalc_model::{Calculation, Field, Fields, Kind, Lang, Units};

/// What `GET /v1/functions` returns.
pub fn catalog(lang: Lang, units: Units) -> Json {
    let functions = vtcalc_sheet::signatures(lang).into_iter();
    json!({
        "version": vtcalc_model::VERSION,
        "families": Family::ALL.map(|family| json!({"id": family.key(), "title": family.title().get(lang)})),
        "standings": Standing::LEGEND.get(lang),
        "functions": functions.map(|f| json!({"name": f.name, "usage": f.usage(), "description": f.description})).collect::<Json>(),
        "calculations": vtcalc_catalog::all().iter().map(|declared| calculation(declared, lang, units)).collect::<Json>(),
    })
}

fn calculation(calculation: &'static Calculation, lang: Lang, units: Units) -> Json {
    let (shown, us) = (calculation.in_units(units), calculation.in_units(Units::Us));
    let basis = &shown.basis;
    json!({
        "id": calculation.id,
        "family": calculation.family.key(),
        "title": calculation.title.get(lang),
        "summary": shown.summary.text(lang),
        "functions": calculation.functions.iter().map(|f| json!({"name": f.name, "arguments": f.arguments})).collect::<Json>(),
        "inputs": fields(&calculation.inputs, &us.inputs, lang, units),
        "outputs": fields(&calculation.outputs, &us.outputs, lang, units),
        "main": calculation.main,
        "alternatives": if GAS_FIELDS.iter().all(|name| calculation.inputs.get(name).is_some()) { &GAS_FIELDS[..] } else { &[] },
        "example": calculation.example_input().ok(),
        "trust": basis.trust.text(lang),
        "rules": basis.rules.iter().map(|(standing, rule)| json!({"standing": standing.label().get(lang), "text": rule.get(lang)})).collect::<Json>(),
        "sources": basis.sources.iter().map(|source| source.get(lang)).collect::<Json>(),
    })
}

fn fields(fields: &Fields, us: &Fields, lang: Lang, units: Units) -> Json {
    let used = fields.iter().zip(us.iter()).filter(|(field, _)| field.prominence != Prominence::Unused);
    used.map(|(declared, us)| field(declared, us, lang, units)).collect()
}

fn field(field: &Field, us: &Field, lang: Lang, units: Units) -> Json {
    let shown = if units == Units::Us { us } else { field };
    let kind = match &field.kind {
        Kind::Number(_) => "number",
        Kind::Numbers(_) => "numbers",
        Kind::Flag => "flag",
        Kind::Text => "text",
        Kind::Choice(choices) if choices.library => "material",
        Kind::Choice(_) => "choice",
        Kind::Table(_) => "table",
        Kind::Group(_) => "group",
    };
    let mut json = json!({
        "name": field.name,
        "kind": kind,
        "label": shown.label.get(lang),
        "unit": field.unit.symbol,
        "help": shown.help.text(lang),
        "section": field.section.get(lang),
        "required": field.presence == Presence::Required,
        "advanced": field.prominence == Prominence::Advanced,
    });
    if us.unit != field.unit {
        let (factor, offset) = Units::Us.scale(field.unit);
        json["us"] = json!({"unit": us.unit.symbol, "factor": factor, "offset": offset});
    }
    if let Some(default) = field.default_value() {
        json["default"] = json!(default);
    }
    match &field.kind {
        Kind::Number(range) | Kind::Numbers(range) if range.max.is_finite() => {
            (json["min"], json["max"]) = (range.min.into(), range.max.into())
        }
        Kind::Choice(choices) => {
            json["choices"] =
                choices.list.iter().map(|choice| json!({"key": choice.key, "label": choice.label.get(lang)})).collect();
        }
        _ => {}
    }
    if let Some((inner, us)) = field.inner().zip(us.inner()) {
        json["fields"] = fields(inner, us, lang, units);
    }
    json
}
