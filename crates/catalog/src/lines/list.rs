//! The list of conveying methods, and the one input that they share.

use std::sync::LazyLock;

use vtcalc_model::Fields;
use vtcalc_model::field::Prominence;
use vtcalc_physics::line::{MethodFor, Scheme};

use super::{fluidised, plug, rhodes, scaleup, siegel, stegmaier, zenz};
use crate::case::{Case, LineMethod, Sought, fields};
use crate::common::KnownAs;
use crate::prelude::*;

static METHODS: &[&LineMethod] = &[
    &siegel::METHOD,
    &stegmaier::METHOD,
    &plug::METHOD,
    &scaleup::METHOD,
    &fluidised::METHOD,
    &zenz::METHOD,
    &rhodes::METHOD,
];

/// A method with the shared input, in which the other methods' constants are marked as unused.
pub struct Conveying {
    pub method: &'static LineMethod,
    pub inputs: Fields,
}

pub fn all() -> &'static [Conveying] {
    static ALL: LazyLock<Vec<Conveying>> = LazyLock::new(|| METHODS.iter().copied().map(Conveying::of).collect());
    &ALL
}

/// The fields that all conveying methods share.
pub fn case_fields() -> &'static Fields {
    static FIELDS: LazyLock<Fields> =
        LazyLock::new(|| fields::with_constants(METHODS.iter().flat_map(|method| (method.constants)())).into());
    &FIELDS
}

/// The case's own fields among a design calculation's inputs.
pub fn case_of(given: &Record) -> Record {
    given.only(|name| case_fields().get(name).is_some())
}

/// The `method` input of the design calculations.
pub fn method_field() -> Field {
    Field::choice("method", t("Method"), METHODS.iter().map(|method| Choice::new(method.id, method.title)))
        .known_as("method")
        .required()
}

impl Conveying {
    fn of(method: &'static LineMethod) -> Conveying {
        let own = (method.constants)();
        let mark = |field: &Field| {
            let used =
                method.shared_constants.contains(&field.name) || own.iter().any(|constant| constant.name == field.name);
            let is_common = field.name == "friction_multiplier" || fields::FIT.contains(&field.name);
            if field.section == fields::CONSTANTS && !used && !is_common {
                Field { prominence: Prominence::Unused, ..field.clone().optional() }
            } else if field.name == "solids_friction_ratio" {
                // Without it there is no result, so forms must not fold it away.
                Field { prominence: Prominence::Main, ..field.clone() }
            } else {
                field.clone()
            }
        };
        Conveying {
            method,
            inputs: Fields::from(case_fields().iter().map(mark).collect::<Vec<_>>()).of_method(method.id),
        }
    }

    /// The one that a design calculation's `method` names.
    pub fn chosen(given: &Record) -> Result<&'static Conveying> {
        all().iter().find(|entry| given.text("method") == Some(entry.method.id)).ok_or_else(|| method_field().missing())
    }

    pub fn read<'a>(&'a self, case: &'a Record, sought: Sought) -> Result<Case<'a>> {
        let mut case = Case::read(Input { given: case, fields: &self.inputs }, sought)?;
        if !self.method.has_toolbox_scheme {
            if case.input.key("scheme") == "toolbox" {
                let message = t("This method has the converged scheme only. Remove the scheme.");
                return Err(case.input.refusal("scheme", Code::ConflictingFields, message));
            }
            case.line.scheme = Scheme::Converged;
        }
        Ok(case)
    }

    /// The other methods that have their data for a case.
    pub fn others(&self, case: &Case) -> Vec<Box<dyn MethodFor>> {
        let mut theirs = case.with_line(&case.line);
        theirs.line.fitted = None;
        let build = |other: &'static Conveying| {
            theirs.input.fields = &other.inputs;
            let is_ready = other.method.id != self.method.id && (other.method.has_constants)(&theirs);
            is_ready.then(|| (other.method.build)(&theirs))?.ok()
        };
        all().iter().filter_map(build).collect()
    }
}
