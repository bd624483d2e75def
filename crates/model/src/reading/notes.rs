//! Says in a result how its inputs were understood.

use crate::message::Say;
use vtcalc_physics::{NORMAL_PRESSURE, NORMAL_TEMPERATURE, pipes};

use super::numbers::Site;
use crate::language::quoted;
use crate::quantities::spelling::SCFM;
use crate::records::origin::{How, Reading};
use crate::verdict::Check;
use crate::{Field, Fields, Kind, Message, Record, Units, Value, office, pipe, t, unit};

/// A table's column is noted for its first row, but each pipe of it by itself, up to this many in all.
const MOST: usize = 30;

const STANDARD_STATE: crate::Text = t("scfm counts at 14.696 psia and 68 °F.");

struct Notes {
    units: Units,
    /// The field and the kind of reading of each check.
    said: Vec<(&'static str, std::mem::Discriminant<How>, String)>,
    checks: Vec<Check>,
}

impl Fields {
    pub(crate) fn reading_notes(&self, given: &Record, units: Units) -> Vec<Check> {
        let mut notes = Notes { units, said: vec![], checks: vec![] };
        notes.record(self, given, Site::USUAL, None);
        notes.checks.extend(hidden_by_the_library(given));
        notes.checks
    }
}

impl Record {
    /// The word by which its solid was named, where that is another name of the library's.
    pub fn synonym(&self) -> Option<&str> {
        self.readings().iter().find(|entry| entry.1.how == How::Synonym).map(|entry| &*entry.1.typed)
    }

    /// Remembers that this row of a table was read from these words, and that a number in them was not used.
    pub fn note_unused_number(&mut self, words: &str, bends: Option<(f64, f64)>) {
        self.add_reading("", Reading::new(quoted(words), How::NumberUnused(bends)));
    }
}

impl Value {
    /// The note for a table that has such rows.
    pub fn unused_numbers(&self) -> Option<Message> {
        let mut words: Vec<Message> = vec![];
        for (_, Reading { typed, how, .. }) in
            self.items().iter().filter_map(Value::as_record).flat_map(Record::readings)
        {
            let row = match *how {
                How::NumberUnused(Some((count, angle))) => {
                    say!("“{typed}” (taken as {count} × {angle}°)", typed, count, angle)
                }
                How::NumberUnused(None) => say!("“{name}”", name = typed),
                _ => continue,
            };
            words.extend((words.len() < MOST && !words.contains(&row)).then_some(row));
        }
        (!words.is_empty()).then(|| {
            say!(
                "A number in these words was not used, or is in doubt: {words}. A count is written as “3 x bend”, an angle as “45°”, and a length or a bore has its own column.",
                words = Message::join(words, ", ")
            )
        })
    }
}

impl Notes {
    fn record(&mut self, fields: &Fields, record: &Record, outer: Site, row: Option<(&Field, usize)>) {
        let site = fields.site(record, outer);
        for (name, reading) in record.readings() {
            let is_name = matches!(reading.how, How::NominalInches(_) | How::Interpreted);
            let kind = (
                *name,
                std::mem::discriminant(&reading.how),
                if is_name { reading.typed.clone() } else { String::new() },
            );
            let Some(field) = fields.get(name).filter(|_| !self.said.contains(&kind)) else { continue };
            let check = self.check(fields, field, record, reading, site);
            let check = check.filter(|_| self.checks.len() < MOST || matches!(reading.how, How::NominalInches(_)));
            if let (How::OfficeSolid(_), Some(solid)) = (&reading.how, record.text(name)) {
                self.checks.extend(left_out_of_the_list(solid));
            }
            self.said.extend(check.is_some().then_some(kind));
            self.checks.extend(check.map(|check| match row {
                Some((table, n)) => check.of(say!("{label}, row {n}", label = table.label, n)),
                None => check,
            }));
        }
        for (name, value) in record.iter().filter(|(_, value)| value.as_number().is_none()) {
            let Some((field, inner)) = fields.get(name).and_then(|field| Some((field, field.inner()?))) else {
                continue;
            };
            value.as_record().into_iter().for_each(|group| self.record(inner, group, site, row));
            self.checks
                .extend(value.unused_numbers().map(|message| Check::note("number_unused", message.of(field.label))));
            for (index, inside) in record.rows(name).enumerate() {
                self.record(inner, inside, site, Some((field, index + 1)));
            }
        }
    }

    fn check(&self, fields: &Fields, field: &Field, record: &Record, reading: &Reading, site: Site) -> Option<Check> {
        let (label, typed, name) = (field.label, &reading.typed, record.text(field.name).unwrap_or_default());
        let taken = || {
            let (value, unit) = reading.taken?;

            let amount = unit.amount(value);
            Some(say!("{label}: “{typed}” is taken as {amount}.", label, typed, amount))
        };
        let adding = |more: Message| Some(Check::note("input_converted", Message::join([taken()?, more], " ")));
        match &reading.how {
            How::Converted(SCFM) if self.units == Units::Us => Some(Check::note("input_converted", STANDARD_STATE)),
            How::Converted(SCFM) => adding(STANDARD_STATE.into()),
            How::Converted(unit) if unit.is_as_large_as(self.units.of(field.unit)) => None,
            How::Converted(_) | How::Interpreted | How::AtState(_) => Some(Check::note("input_converted", taken()?)),
            How::GasMass(_) => adding(say!(
                "The gas weighs {density} at {temperature} and {pressure}.",
                density = unit::KG_M3.si(site.gas.normal_density()),
                temperature = unit::CELSIUS.si(NORMAL_TEMPERATURE),
                pressure = unit::BAR_ABS.si(NORMAL_PRESSURE).digits(6)
            )),
            How::FreeAir(_) => adding(say!(
                "Free air counts at the site's {pressure} and {temperature}.",
                pressure = unit::BAR_ABS.si(site.ambient),
                temperature = unit::CELSIUS.si(site.temperature)
            )),
            How::BulkVolume(_) => {
                adding(say!("The bulk density is {density}.", density = unit::KG_M3.si(site.bulk_density?)))
            }
            How::Pressure(..) => {
                adding(say!("The ambient pressure is {ambient}.", ambient = unit::BAR_ABS.si(site.ambient)))
            }
            How::NominalInches(nominal) => {
                let pipe = pipes::standard().iter().find(|pipe| pipe.nominal == *nominal)?;
                Some(pipe::bore_assumed(label, typed, pipe))
            }
            How::Synonym => {
                let Kind::Choice(library) = &field.kind else { return None };
                let message =
                    say!("“{typed}” is taken as the library's “{name}”.", typed, name = library.find(name)?.label);
                Some(Check::note("material_synonym", message))
            }
            How::OwnSolid => {
                let message = say!(
                    "“{name}” is your own solid: it has the values of this case, and none from a list.",
                    name = quoted(name)
                );
                Some(Check::note("own_material", message))
            }
            How::OfficeSolid(filled) => Some(from_the_office(fields, record, name, filled)),
            How::OtherName | How::Deferred(_) | How::NumberUnused(_) => None,
        }
    }
}

fn from_the_office(fields: &Fields, record: &Record, name: &str, filled: &[&str]) -> Check {
    let value = |name: &&str| {
        let (field, value) = (fields.get(name)?, record.get(name)?);
        let value = match value.as_number() {
            Some(number) => field.unit.amount(number).say(),
            None => Message::by_language(|lang| field.display(value, 4, lang)),
        };
        Some(Message::from(field.label).then(value))
    };
    let values = Message::join(filled.iter().filter_map(value), "; ");
    let mut message = say!(
        "“{name}” is from the office's list{colon}{values}.",
        name = quoted(name),
        colon = if filled.is_empty() { "" } else { ": " },
        values
    );
    let is_left_out = |solid: &&office::Solid| {
        let mut constants = solid.rows().flat_map(|row| row.constants.iter());
        !solid.constants.is_empty() && !constants.any(|(name, _)| record.has(name))
    };
    if let Some(method) = office::find(name).filter(is_left_out).and_then(|solid| solid.method)
        && fields.get("friction_multiplier").is_some()
    {
        message = message.then(say!("Its constants were fitted for {method}, and are not used here.", method));
    }
    Check::note("office_material", message)
}

/// The list says more of this solid than was read.
fn left_out_of_the_list(name: &str) -> Option<Check> {
    let list = office::installed()?;
    let headings = list.find(name)?.rows().flat_map(|row| &row.left_out);
    let columns = headings.map(|heading| say!("The column “{heading}” is not understood.", heading));
    let reasons: Vec<Message> =
        list.reason_for(name).map(|row| row.message.clone()).into_iter().chain(columns).collect();
    if reasons.is_empty() {
        return None;
    }
    let message = say!(
        "Not all that the office's list says of “{name}” is used. {reasons}",
        name = quoted(name),
        reasons = Message::join(reasons, " ")
    );
    let remedy = t(
        "Correct the list, and start the program again. Head a column with a field's name, such as friction_multiplier, or with “Remarks”.",
    );
    Some(Check::caution("office_material_incomplete", message, remedy))
}

/// Whoever names this solid may well expect the office's values.
fn hidden_by_the_library(given: &Record) -> Option<Check> {
    let (list, key) = (office::installed()?, given.text("material")?);
    let message = say!(
        "The office's list has a solid “{name}”, but that is a name of the library, whose values are used.",
        name = quoted(&list.hidden.iter().find(|entry| entry.0 == key)?.1)
    );
    let remedy = t("Give the office's solid a name of its own, and use that name.");
    Some(Check::caution("office_material_hidden", message, remedy))
}
