//! Finds a sheet function by its name.

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_model::calculation::SheetFunction;
use vtcalc_model::language::quoted;
use vtcalc_model::{Calculation, Code, Error, Field, Result, label, say, t};

/// A sheet function with its arguments' fields looked up.
pub struct Function {
    pub calculation: &'static Calculation,
    pub declaration: &'static SheetFunction,
    pub arguments: Vec<&'static Field>,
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
pub fn find_function(name: &str) -> Result<&'static Function> {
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
