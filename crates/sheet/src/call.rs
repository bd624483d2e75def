//! One call of a sheet function, from its arguments to its answer.

use vtcalc_model::verdict::Check;
use vtcalc_model::{Code, Context, Error, Kind, Record, Result, Units, Value, say};

use crate::function::{Function, find_function};
use crate::{Answer, Argument, HELP_FUNCTION, help, options, output, route, units};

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
        .and_then(|(input, found)| function.calculation.evaluate(&input, found, &context))
        .map_err(|error| error.in_units(shown).in_form(typed));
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

    Ok((input, found))
}
