//! The solid: a name from the library, or its properties.

use std::sync::{Arc, LazyLock};
use vtcalc_model::Value;
use vtcalc_model::label::fold;
use vtcalc_physics::solid::Traits;

use vtcalc_model::field::Choices;
use vtcalc_physics::gas::Fluid;
use vtcalc_physics::materials::{self, Material};
use vtcalc_physics::settling::Particle;

use super::KnownAs;
use crate::prelude::*;

fn synonyms(solid: &str) -> impl Iterator<Item = String> {
    let rows = include_str!("../../data/material_synonyms.csv").lines();
    let columns = rows.filter_map(move |row| row.strip_prefix(solid)?.strip_prefix(';')?.split_once(';'));
    let pairs = columns
        .flat_map(|(words, with)| words.split('|').flat_map(|word| with.split('|').map(move |with| (word, with))));
    pairs.flat_map(|(word, with)| [format!("{word} {with}"), format!("{with} {word}")])
}

/// A word that may mean several solids.
pub struct Ambiguous {
    words: &'static str,
    solids: &'static str,
    /// The one that it names all the same, since a release has taken it so.
    names: &'static str,
}

impl Ambiguous {
    fn all() -> impl Iterator<Item = Ambiguous> {
        let rows = include_str!("../../data/ambiguous_names.csv").lines().filter(|row| !row.starts_with('#')).skip(1);
        rows.filter_map(|row| {
            let mut columns = row.split(';');
            Some(Ambiguous { words: columns.next()?, solids: columns.next()?, names: columns.next()? })
        })
    }

    /// The other solids that the user may have meant by the name of this one.
    pub fn others(given: &Record, material: &Material) -> Vec<Text> {
        let typed = fold(given.synonym().unwrap_or(&material.name));
        let word = Ambiguous::all()
            .find(|it| it.names == material.name && it.words.split('|').any(|word| fold(word) == typed));
        word.into_iter()
            .flat_map(|it| it.solids.split('|'))
            .filter(|name| *name != material.name)
            .map(solid_name)
            .collect()
    }
}

pub fn solid_name(name: &'static str) -> Text {
    Text::listed("solid", name)
}

fn library() -> &'static Arc<Choices> {
    static LIBRARY: LazyLock<Arc<Choices>> = LazyLock::new(|| {
        // A word that several solids answer to is refused with them all.
        let refused: Vec<Ambiguous> = Ambiguous::all().filter(|it| it.names.is_empty()).collect();
        let choice = |m: &'static Material| {
            let shared = refused
                .iter()
                .filter(|it| it.solids.split('|').any(|name| name == m.name))
                .map(|it| it.words.to_owned());
            let as_spoken = m.typical().and(m.name.split_once(", ")).map(|(solid, kind)| format!("{kind} {solid}"));
            let also = synonyms(&m.name)
                .chain(shared)
                .chain(as_spoken)
                .fold(m.synonyms.clone(), |all, name| all + "|" + &name);
            Choice { key: &m.name, label: solid_name(&m.name), also: also.leak() }
        };
        Arc::new(Choices::new(materials::library().iter().map(choice).collect(), true))
    });
    &LIBRARY
}

pub fn material() -> Field {
    Field::of_choices("material", t("Material"), library().clone())
        .help(t("A name from the library or the office's list fills the solid's properties; a given one wins. Any other name needs its size and bulk density."))
}

pub fn read_material(input: Input) -> Option<&'static Material> {
    materials::library().get(library().position(input.given.text("material")?)?)
}

/// The library's, unless the case says otherwise.
pub fn traits() -> [Field; 6] {
    let labels = [t("Abrasive"), t("Fragile"), t("Smears or melts"), t("Combustible"), t("Cohesive"), t("Hygroscopic")];
    std::array::from_fn(|index| Field::flag(Traits::NAMES[index], labels[index]).since(3))
}

pub fn read_traits(input: Input, usual: Traits) -> Traits {
    let mut all = usual.all();
    for (name, value) in input.given.iter() {
        if let Value::Flag(flag) = value
            && let Some(index) = Traits::NAMES.iter().position(|known| *known == name)
        {
            all[index] = *flag;
        }
    }
    Traits::of(all)
}

pub fn mass_flow() -> Field {
    Field::number("mass_flow_kg_h", unit::KG_H, t("Solids mass flow")).range(0.01, 5e6).known_as("mass_flow_kg_h")
}

pub fn d50() -> Field {
    Field::number("d50_mm", unit::MM, t("Particle size d50")).range(0.0005, 200.0).known_as("d50_mm")
}

pub fn particle_density() -> Field {
    Field::number("particle_density_kg_m3", unit::KG_M3, t("Particle density")).range(10.0, 23_000.0)
}

pub fn bulk_density() -> Field {
    Field::number("bulk_density_kg_m3", unit::KG_M3, t("Bulk density")).range(5.0, 15_000.0)
}

pub fn settling_velocity() -> Field {
    Field::number("settling_velocity_m_s", unit::M_S, t("Settling velocity")).range(1e-5, 100.0)
}

pub fn archimedes() -> Field {
    Field::number("archimedes_number", unit::NONE, t("Archimedes number"))
}

/// A solid's properties in SI units: given ones, else the library's.
pub struct Properties {
    pub d50: Option<f64>,
    pub particle_density: Option<f64>,
    pub bulk_density: Option<f64>,
}

impl Properties {
    pub fn read(input: Input, material: Option<&Material>) -> Result<Properties> {
        let particle_density =
            input.given.number("particle_density_kg_m3").or(material.map(|material| material.particle_density));
        let bulk_density = input.given.number("bulk_density_kg_m3").or(material.map(|material| material.bulk_density));
        if let (Some(particle), Some(bulk)) = (particle_density, bulk_density)
            && bulk > particle
            && input.fields.get("bulk_density_kg_m3").is_some()
        {
            let message = say!(
                "{bulk} is above the particle density of {particle}, which cannot be. Are the two swapped?",
                bulk = unit::KG_M3.si(bulk),
                particle = unit::KG_M3.si(particle)
            );
            return Err(input.refusal("bulk_density_kg_m3", Code::ConflictingFields, message));
        }
        let d50 = input.given.number("d50_mm").map(|d50| d50 / 1000.0).or(material.map(|material| material.d50));
        Ok(Properties { d50, particle_density, bulk_density })
    }

    /// The particle, which must be heavier than the gas.
    pub fn particle(&self, input: Input, fluid: Fluid) -> Result<Particle> {
        let diameter = self.d50.ok_or_else(|| missing_property(input, "d50_mm"))?;
        let density = self.particle_density.ok_or_else(|| missing_property(input, "particle_density_kg_m3"))?;
        if density <= fluid.density {
            let message = say!(
                "The particle is no denser than the gas, at {gas}. Check its density and the pressure.",
                gas = unit::KG_M3.si(fluid.density)
            );
            return Err(input.refusal("particle_density_kg_m3", Code::OutOfRange, message));
        }
        Ok(Particle { diameter, density })
    }
}

pub fn missing_property(input: Input, name: &str) -> Error {
    input.missing(name).adding(t("Or name a material from the library."))
}
