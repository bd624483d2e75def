//! The catalog as JSON for forms and programs, and a field's rules in words.

use serde_json::{Value as Json, json};
use vtcalc_physics::materials;

use crate::calculation::{Family, Standing};
use crate::field::{Presence, Prominence};
use crate::language::significant;
use crate::line::GAS_FIELDS;
use crate::{Calculation, Field, Fields, Kind, Lang, Record};

/// A field's help, range, choices and default, as sentences.
pub fn notes(field: &Field, lang: Lang) -> String {
    let mut notes = vec![field.help.get(lang).to_owned()];
    match &field.kind {
        Kind::Number(range) | Kind::Numbers(range) if range.max.is_finite() => {
            notes.push(format!(
                "{} {} {}.",
                significant(range.min, 6, lang),
                lang.pick("to", "bis"),
                significant(range.max, 6, lang)
            ));
        }
        Kind::Choice(choices) if !choices.library => {
            notes.push(format!("{}.", choices.list.iter().map(|choice| choice.key).collect::<Vec<_>>().join(" | ")));
        }
        _ => {}
    }
    if let Some(default) = field.default_value() {
        let shown = default.as_text().map_or_else(|| field.display(default, 6, lang), str::to_owned);
        notes.push(format!("{}: {shown}.", lang.pick("Default", "Vorgabe")));
    }
    notes.join(" ").trim().into()
}

/// What `GET /v1/functions` returns.
pub fn catalog(lang: Lang) -> Json {
    let functions = crate::cells::signatures(lang).into_iter();
    json!({
        "version": crate::VERSION,
        "families": Family::ALL.map(|family| json!({"id": family.key(), "title": family.title().get(lang)})),
        "standings": Standing::LEGEND.get(lang),
        "functions": functions.map(|f| json!({"name": f.name, "usage": f.usage(), "description": f.description})).collect::<Json>(),
        "calculations": crate::all().iter().map(|declared| calculation(declared, lang)).collect::<Json>(),
    })
}

fn calculation(calculation: &Calculation, lang: Lang) -> Json {
    let basis = &calculation.basis;
    json!({
        "id": calculation.id,
        "family": calculation.family.key(),
        "title": calculation.title.get(lang),
        "summary": calculation.summary.get(lang),
        "functions": calculation.functions.iter().map(|f| json!({"name": f.name, "arguments": f.arguments})).collect::<Json>(),
        "inputs": fields(&calculation.inputs, lang),
        "outputs": fields(&calculation.outputs, lang),
        "main": calculation.main,
        "alternatives": if GAS_FIELDS.iter().all(|name| calculation.inputs.get(name).is_some()) { &GAS_FIELDS[..] } else { &[] },
        "example": calculation.example_input().ok(),
        "trust": basis.trust.get(lang),
        "rules": basis.rules.iter().map(|(standing, rule)| json!({"standing": standing.label().get(lang), "text": rule.get(lang)})).collect::<Json>(),
        "sources": basis.sources.iter().map(|source| source.get(lang)).collect::<Json>(),
    })
}

fn fields(fields: &Fields, lang: Lang) -> Json {
    fields.iter().filter(|field| field.prominence != Prominence::Unused).map(|declared| field(declared, lang)).collect()
}

fn field(field: &Field, lang: Lang) -> Json {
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
        "label": field.label.get(lang),
        "unit": field.unit.symbol,
        "help": field.help.get(lang),
        "section": field.section.get(lang),
        "required": field.presence == Presence::Required,
        "advanced": field.prominence == Prominence::Advanced,
    });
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
    if let Some(inner) = field.inner() {
        json["fields"] = fields(inner, lang);
    }
    json
}

/// What `GET /v1/materials` lists.
pub fn materials(lang: Lang) -> Vec<Record> {
    materials::library().iter().map(|material| crate::calculations::material::properties(material, lang)).collect()
}
