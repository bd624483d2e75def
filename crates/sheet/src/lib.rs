//! The sheet functions. Their whole grammar is interpreted here; the add-ins only carry cells to and fro.

mod argument;
mod batch;
mod cell;
mod help;
mod options;
mod output;
mod paste;
pub mod route;
mod scan;
mod table;
mod units;
pub mod workbook;

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_model::calculation::SheetFunction;
use vtcalc_model::language::quoted;
use vtcalc_model::verdict::Check;
use vtcalc_model::{Calculation, Code, Context, Error, Field, Kind, Record, Result, Units, Value, label, say, t};

pub use argument::Argument;
pub use batch::run_batch;
pub use cell::Cell;
pub use help::{HELP_FUNCTION, Parameter, Signature, signatures};
pub use output::{Answer, spill_table};
pub use paste::{read_pasted_table, text_to_argument};
pub use route::sums;

/// A sheet function with its arguments' fields looked up.
struct Function {
    calculation: &'static Calculation,
    declaration: &'static SheetFunction,
    arguments: Vec<&'static Field>,
}

fn functions() -> &'static HashMap<&'static str, Function> {
    static FUNCTIONS: LazyLock<HashMap<&str, Function>> = LazyLock::new(|| {
        let of = |calculation: &'static Calculation| {
            calculation.functions.iter().map(move |declaration| {
                let arguments = declaration.arguments.iter().filter_map(|name| calculation.inputs.get(name)).collect();
                (declaration.name.as_str(), Function { calculation, declaration, arguments })
            })
        };
        vtcalc_catalog::all().iter().flat_map(of).collect()
    });
    &FUNCTIONS
}

/// Takes `VT_SIEGEL`, `VT.SIEGEL` and `siegel`.
fn find_function(name: &str) -> Result<&'static Function> {
    let spelled_out = || {
        let name = name.trim().to_uppercase().replace('.', "_");
        functions().get(format!("VT_{}", name.strip_prefix("VT_").unwrap_or(&name)).as_str())
    };
    functions().get(name).or_else(spelled_out).ok_or_else(|| {
        let names = vtcalc_catalog::all()
            .iter()
            .flat_map(|calculation| &calculation.functions)
            .map(|function| function.name.as_str());
        let message = say!("There is no function “{name}”.", name = quoted(name))
            .then(label::suggest(name, names))
            .then(t("VT_HELP() lists them all."));
        Error::new(Code::UnknownFunction, message)
    })
}

/// Answers one call of a sheet function.
pub fn call(name: &str, arguments: &[Argument], context: &Context) -> Result<Answer> {
    if name.eq_ignore_ascii_case(HELP_FUNCTION) {
        return help::answer(arguments, context);
    }
    let function = find_function(name)?;
    let count = function.arguments.len();
    if arguments.iter().skip(count + 2).any(|argument| !argument.is_omitted()) {
        let message = say!("{name} takes at most {n} arguments.", name = function.declaration.name, n = count + 2);
        return Err(Error::new(Code::InvalidValue, message));
    }
    let listing = arguments.iter().all(Argument::is_omitted).then(|| output::Wanted::listing(function.calculation));
    let wanted = match listing.flatten() {
        Some(listing) => listing,
        None => output::Wanted::read(function.calculation, function.declaration.main, arguments.get(count))?,
    };
    let (shown, typed) = units::read(arguments.get(count + 1), context.units)?;
    let context = Context { detail: wanted.detail(), units: shown, ..*context };
    let result = read_input(function, typed, arguments)
        .map_err(|error| error.in_units(shown))
        .and_then(|(input, found)| function.calculation.evaluate(&input, found, &context));
    wanted.answer(function.calculation, result, &context)
}

/// `typed` are the units of numbers that state none.
fn read_input(function: &Function, typed: Units, arguments: &[Argument]) -> Result<(Record, Vec<Check>)> {
    let calculation = function.calculation.in_units(typed);
    let fields = &calculation.inputs;
    let mut input = Record::with_capacity(12);
    let (mut from_end, mut found) = (None, vec![]);
    for (field, argument) in function.arguments.iter().zip(arguments) {
        let field = if typed == Units::Us { fields.get(field.name).unwrap_or(field) } else { field };
        match &field.kind {
            Kind::Choice(choices) if choices.library && argument.width() > 1 => {
                options::read_range(fields, argument, &mut input, &mut found)?
            }
            _ => {
                let read = argument.accept(field)?;
                from_end = from_end.or(read.from_end);
                options::give(&mut input, field, read.value)?;
            }
        }
    }
    if let Some(argument) = arguments.get(function.arguments.len() + 1) {
        options::read(fields, argument, &mut input, &mut found)?;
    }
    for (name, key) in function.declaration.fixed {
        options::give(&mut input, fields.get(name).ok_or_else(|| fields.unknown(name))?, Value::from(*key))?;
    }
    if let Some(from_end) = from_end
        && let Some(order) = fields.get("route_order")
    {
        if from_end && input.text("mode") == Some("vacuum") {
            return Err(route::ambiguous_in_vacuum());
        }
        options::give(&mut input, order, if from_end { "from_end" } else { "from_start" }.into())?;
    }
    fields.require(&input)?;
    if typed == Units::Us {
        // The reader of routes gives metric rows in any case.
        let route = input.remove("route");
        fields.complete(&mut input)?;
        input = calculation.input_in(input, Units::Metric).with("route", route);
        found.extend(units::bare_bore(&input));
    }
    function.calculation.inputs.complete(&mut input)?;
    Ok((input, found))
}

fn not_one_cell() -> vtcalc_model::Text {
    t("Give one cell here, not a range.")
}
