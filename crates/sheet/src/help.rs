//! `VT_HELP`, and the signatures from which each host's metadata is written.

use vtcalc_model::field::{Presence, Prominence};
use vtcalc_model::{Code, Context, Error, Field, Kind, Lang, Result, Text, Value, t};

use crate::function::find_function;
use crate::{Answer, Argument, Cell};

pub const HELP_FUNCTION: &str = "VT_HELP";

const OUTPUT_HELP: Text = t("A result's name, or summary, checks or error. Leave it out for the main result.");
const OPTIONS_HELP: Text = t(
    "Further inputs: a two-column range of names and values, or text such as \"name=value; name=value\". units=us answers in US units.",
);

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: &'static str,
    pub description: String,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub description: String,
    pub takes_range: bool,
    pub optional: bool,
}

impl Signature {
    /// `VT_NAME(first, second, [optional])`.
    pub fn usage(&self) -> String {
        let name = |parameter: &Parameter| {
            if parameter.optional { format!("[{}]", parameter.name) } else { parameter.name.into() }
        };
        format!("{}({})", self.name, self.parameters.iter().map(name).collect::<Vec<_>>().join(", "))
    }
}

/// Every sheet function, `VT_HELP` last.
pub fn signatures(lang: Lang) -> Vec<Signature> {
    let optional = |name, help: Text, takes_range| Parameter {
        name,
        description: help.get(lang).into(),
        takes_range,
        optional: true,
    };
    let mut all = vec![];
    for calculation in vtcalc_catalog::all() {
        for function in &calculation.functions {
            let fields: Vec<&Field> =
                function.arguments.iter().filter_map(|name| calculation.inputs.get(name)).collect();
            // Hosts allow optional parameters only at the end.
            let needed =
                fields.iter().rposition(|field| field.presence == Presence::Required).map_or(0, |last| last + 1);
            let mut parameters: Vec<_> =
                fields.iter().enumerate().map(|(index, field)| parameter(field, index >= needed, lang)).collect();
            parameters.extend([optional("output", OUTPUT_HELP, false), optional("options", OPTIONS_HELP, true)]);
            let fixed = function
                .fixed
                .iter()
                .filter_map(|(name, key)| Some(calculation.inputs.get(name)?.display(&(*key).into(), 4, lang)));
            let title =
                std::iter::once(calculation.title.get(lang).to_owned()).chain(fixed).collect::<Vec<_>>().join(", ");
            all.push(Signature {
                name: &function.name,
                description: format!("{title}: {}", calculation.summary.text(lang)),
                parameters,
            });
        }
    }
    let description = t("Lists the functions, or one function's arguments and outputs.").get(lang);
    let name = optional("name", t("A function's name, such as VT_SIEGEL."), false);
    all.push(Signature { name: HELP_FUNCTION, description: description.into(), parameters: vec![name] });
    all
}

fn parameter(field: &Field, optional: bool, lang: Lang) -> Parameter {
    let takes_range = matches!(&field.kind, Kind::Table(_) | Kind::Numbers(_))
        || matches!(&field.kind, Kind::Choice(choices) if choices.library);
    let description = format!("{}. {}", field.heading(lang), field.help.text(lang)).trim_end().into();
    Parameter { name: field.name, description, takes_range, optional }
}

pub(super) fn answer(arguments: &[Argument], context: &Context) -> Result<Answer> {
    let lang = context.lang;
    context.budget.spend(40_000)?;
    let row = |cells: &[&str]| cells.iter().map(|cell| Value::from((*cell).to_owned())).collect::<Vec<_>>();
    let name = match arguments
        .first()
        .filter(|argument| !argument.is_omitted())
        .map(|argument| argument.single().and_then(Cell::as_text))
    {
        Some(None) => {
            return Err(Error::new(Code::InvalidValue, t("Give a function's name as text.")).at("name"));
        }
        Some(Some(name)) if !name.trim().eq_ignore_ascii_case(HELP_FUNCTION) => name,
        _ => {
            let header = row(&[t("Function"), t("Usage"), t("Description")].map(|text| text.get(lang)));
            let rows = signatures(lang)
                .into_iter()
                .map(|signature| row(&[signature.name, &signature.usage(), &signature.description]));
            return Ok(Answer::Rectangle(std::iter::once(header).chain(rows).collect()));
        }
    };
    let function = find_function(name)?;
    let mut rows =
        vec![row(&[t("Role"), t("Name"), t("Meaning"), t("Unit"), t("Notes").meaning("on a field")]
            .map(|text| text.get(lang)))];
    let mut push = |role: &str, field: &Field| {
        rows.push(row(&[
            role,
            field.name,
            field.label.get(lang),
            field.unit.symbol,
            &vtcalc_model::field::notes(field, lang),
        ]))
    };
    function.arguments.iter().for_each(|field| push(t("argument").get(lang), field));
    let is_option = |field: &&Field| {
        let set_by_name = function.declaration.fixed.iter().any(|fixed| fixed.0 == field.name);
        field.is_plain()
            && field.prominence != Prominence::Unused
            && !function.declaration.arguments.contains(&field.name)
            && !set_by_name
    };
    function.calculation.inputs.iter().filter(is_option).for_each(|field| push(t("option").get(lang), field));
    function.calculation.outputs.iter().for_each(|field| push(t("output").get(lang), field));
    Ok(Answer::Rectangle(rows))
}
