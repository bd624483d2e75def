//! Fills a case, step by step. A label's role depends on the method and the mode.

use vtcalc_catalog::GAS_FIELDS;
use vtcalc_model::number::DecimalMark;
use vtcalc_model::{Calculation, Code, Error, Field, Result, Value, say, t};

use super::setting::Evidence;
use super::{bore, leftovers, meanings, totals, value};
use crate::bare::Habits;
use crate::case::{Case, Source, Unread};
use crate::entry::Entry;
use crate::grid::Cell;
use crate::labels::Meaning;
use crate::remark::Remark;
use crate::route::{self, RouteTable};
use crate::terms;

/// What is known of a case before its values are read.
pub struct Assembly<'e, 'a> {
    pub remarks: &'e [&'e Remark<'a>],
    pub tables: &'e [RouteTable<'a>],
    pub habits: &'e Habits<'e>,
    pub fallback: Option<&'static Calculation>,
    pub mark: Option<DecimalMark>,
    /// A form shows its results beside its inputs, and a list's row seldom does.
    pub is_form: bool,
}

impl<'a> Assembly<'_, 'a> {
    /// Fills `case` with all that can be read, and returns the first error.
    pub fn read(&self, case: &mut Case, mut entries: Vec<Entry<'a>>) -> Result<()> {
        // "Höhe | 450 | m ü. NN" is no riser.
        for entry in entries
            .iter_mut()
            .filter(|entry| matches!(entry.meaning, Meaning::Route(field) if field.name == "vertical_m"))
        {
            if entry.beside.has(terms::ALTITUDE)
                || entry.stated_unit().is_some_and(|unit| unit.len() > 4 && terms::Terms::of(unit).has(terms::ALTITUDE))
            {
                entry.meaning = Meaning::parse("altitude_m").unwrap_or(entry.meaning);
                entry.certainty = entry.certainty.max(terms::Certainty::Composed);
            }
        }
        meanings::settle(case, &mut entries, !self.tables.is_empty());
        let text_of = |wanted: fn(&Meaning) -> bool| {
            entries.iter().find_map(|entry| entry.cell().filter(|_| wanted(&entry.meaning))).map(Cell::shown)
        };
        case.name = text_of(|meaning| matches!(meaning, Meaning::Name))
            .filter(|_| case.name.is_empty())
            .unwrap_or_else(|| std::mem::take(&mut case.name));
        case.project = text_of(|meaning| matches!(meaning, Meaning::Project));
        let evidence = Evidence { entries: &entries, remarks: self.remarks, is_form: self.is_form };
        let calculation = evidence.method(case, self.fallback)?;
        case.calculation = Some(calculation);
        let vacuum = evidence.is_vacuum(case)?;
        let gas = evidence.gas_field(case, vacuum);
        evidence.gas(case);
        case.input.set("mode", vacuum.then_some("vacuum"));

        let values = self.read_values(case, &evidence, calculation, gas);
        let names_method = self.remarks.iter().any(|remark| remark.method.is_some())
            || entries.iter().any(|entry| matches!(entry.meaning, Meaning::Method));
        let setting = route::Setting { vacuum, is_form: self.is_form, names_method };
        let route = calculation.inputs.get("route").map_or(Ok(()), |field| match self.tables {
            [] => totals::read(case, &entries, field, self.mark, self.habits),
            tables => route::read(case, tables, setting, self.mark, self.habits)
                .and_then(|()| totals::check(case, &entries, field, self.mark)),
        });
        leftovers::check_pressures(case, &entries, self.mark);
        leftovers::check_remarks(case, self.remarks, self.tables.len());
        values.and(route)?;
        if !case.input.has(gas) && (self.is_form || !GAS_FIELDS.iter().any(|name| case.input.has(name))) {
            let missing = calculation.inputs.get(gas).map_or_else(|| calculation.inputs.unknown(gas), Field::missing);
            let one_value = t("The cell holds a range, not one value.");
            return Err(match entries.iter().find(|entry| entry.is_input(gas) && entry.is_description()) {
                Some(entry) => case.at(entry.at, missing.adding(one_value)),
                None => case.locate(missing),
            });
        }
        calculation.inputs.require(&case.input).map_err(|error| case.locate(error))
    }

    fn read_values(&self, case: &mut Case, evidence: &Evidence, calculation: &Calculation, gas: &str) -> Result<()> {
        let (entries, mut outcome, mut unknown_material) = (evidence.entries, Ok(()), None);
        // A result cannot displace an input, and some units depend on the altitude.
        let turn = |entry: &Entry| {
            2 * u8::from(entry.among_results)
                + u8::from(entry.is_input("back_pressure_pa") || entry.is_input("gas_flow_nm3_h"))
        };
        for entry in (0..4).flat_map(|pass| entries.iter().filter(move |entry| turn(entry) == pass)) {
            let step = match entry.meaning {
                Meaning::Input(field) if field.name == "mode" => Ok(()),
                Meaning::Input(field) if self.is_input_here(evidence, entry, field, calculation, gas) => {
                    let value = match field.name {
                        "diameter_mm" => bore::read(case, (entry, entries), field, self.mark, self.habits),
                        _ => value::read(case, entry, field, self.mark, self.habits),
                    };
                    match value {
                        Err(error) if error.code == Code::UnknownMaterial => {
                            unknown_material = Some((entry, field));
                            Ok(())
                        }
                        value => give(case, entry, field, value),
                    }
                }
                // A result that cannot be read spoils no input.
                Meaning::Input(field) | Meaning::Result(field)
                    if !entry.is_description() && calculation.outputs.get(field.name).is_some() =>
                {
                    let old = entry.cell().and_then(|cell| cell.accept(field, entry.unit, self.mark).ok()?.as_number());
                    old.into_iter().for_each(|old| case.old.set(field.name, old));
                    Ok(())
                }
                Meaning::Measured(field) => value::read(case, entry, field, self.mark, self.habits)
                    .map(|value| case.measured_total_bar = value.as_number())
                    .map_err(|error| case.at(entry.at, error)),
                _ => Ok(()),
            };
            outcome = outcome.and(step);
        }
        if let Some((entry, field)) = unknown_material {
            outcome = outcome.and(give_own_solid(case, entry, field, calculation));
        }
        outcome
    }

    fn is_input_here(
        &self,
        evidence: &Evidence,
        entry: &Entry,
        field: &Field,
        calculation: &Calculation,
        gas: &str,
    ) -> bool {
        let from_library = || evidence.has_value("material") && entry.is_description();
        match field.name {
            // Among the results, the given velocity may stand again with its correction for altitude.
            name if GAS_FIELDS.contains(&name) => {
                name == gas
                    && !(self.is_form && entry.is_description())
                    && !(entry.among_results && evidence.has_value(name))
            }
            "slip" | "friction_coefficient_1_m" if calculation.id == "stegmaier" => false,
            "settling_velocity_m_s" | "transport_velocity_m_s" => !entry.among_results,
            // A nominal size or an outer diameter gives way to a bore that fits it.
            "diameter_mm" => {
                let size = |entry: &Entry| entry.cell()?.accept(field, entry.unit, self.mark).ok()?.as_number();
                let mut better = evidence
                    .entries
                    .iter()
                    .filter(|other| other.is_input(field.name) && bore::rank(other) < bore::rank(entry));
                let tolerance = if bore::rank(entry) == 2 { 0.2 } else { 0.1 };
                !better.any(|other| {
                    size(other).zip(size(entry)).is_some_and(|(a, b)| {
                        (a / b - 1.0).abs() < tolerance
                            && (bore::rank(entry) > 1 || a != b && bore::rank(other) == 0 && a < b)
                    })
                })
            }
            "d50_mm" | "bulk_density_kg_m3" => !from_library(),
            _ => true,
        }
    }
}

/// A name that no list has. With just the values that the method needs, it is only a name.
fn give_own_solid(case: &mut Case, entry: &Entry, field: &'static Field, calculation: &Calculation) -> Result<()> {
    let name = entry.cell().map(Cell::shown).unwrap_or_default();
    let named = case.input.clone().with(field.name, field.accept_given(name.clone().into(), None, None)?);
    let is_enough = case.input.has("bulk_density_kg_m3")
        && (calculation.id != "siegel" || case.input.has("friction_coefficient_1_m"));
    match calculation.inputs.require_solid(&named) {
        Ok(()) if !case.input.has(field.name) => {
            case.sources.push(Source { field, within: None, at: entry.at });
            case.input = named;
        }
        Err(error) if !is_enough => return Err(case.at(entry.at, error)),
        _ => case.not_understood.push(Unread { at: entry.at, label: "material".into(), value: name }),
    }
    Ok(())
}

fn give(case: &mut Case, entry: &Entry, field: &'static Field, value: Result<Value>) -> Result<()> {
    let value = value.map_err(|error: Error| case.at(entry.at, error))?;
    let earlier = case.sources.iter().position(|source| source.within.is_none() && source.field.name == field.name);
    // The same value in a second unit is rounded.
    let agrees = |known: &Value| {
        known.as_number().zip(value.as_number()).map_or(*known == value, |(a, b)| (a - b).abs() <= 0.002 * a.abs())
    };
    match (case.input.get(field.name), earlier) {
        (Some(known), Some(earlier)) if value != Value::Null && !agrees(known) && !entry.among_results => {
            let other = case.sources[earlier].at;
            let sheet = if other.sheet == entry.at.sheet {
                String::new()
            } else {
                format!("{}!", case.questions.book.name(other))
            };
            let message = say!(
                "Cell {other} gives another value for it. Remove one, or make them equal.",
                other = format!("{sheet}{other}")
            );
            return Err(case.at(entry.at, field.refusal(Code::ConflictingFields, message)));
        }
        (Some(_), _) => {}
        (None, Some(_)) if value == Value::Null => {}
        (None, earlier) => {
            earlier.map(|blank| case.sources.remove(blank));
            case.sources.push(Source { field, within: None, at: entry.at });
            case.input.push(field.name, value);
        }
    }
    Ok(())
}
