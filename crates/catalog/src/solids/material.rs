use std::sync::LazyLock;
use vtcalc_model::verdict::Check;
use vtcalc_model::{Lang, Units, office};
use vtcalc_physics::materials::{self, DEFAULT_HEAT_CAPACITY, Material, Typical, Values};
use vtcalc_physics::solid::Traits;

use crate::common::{self, sources};
use crate::{findings, prelude::*};

const SHOWN_PROBLEMS: usize = 100;

/// The fields of [`properties`].
fn property_fields() -> Vec<Field> {
    let own = [
        Field::text("name", t("Name")),
        Field::text("name_en", t("English name")).advanced(),
        Field::text("name_de", t("German name")).advanced(),
        Field::text("printed_size_mm", t("Size as printed, in mm")).advanced(),
        common::d50().as_result(),
        common::particle_density().as_result(),
        common::bulk_density().as_result(),
        Field::number("start_velocity_low_m_s", unit::M_S, t("Start velocity at DN80")),
        Field::number("start_velocity_high_m_s", unit::M_S, t("Start velocity at DN200")),
        Field::number("friction_coefficient_1_m", unit::PER_M, t("Friction coefficient")),
        Field::number("heat_capacity_j_kg_k", unit::J_KG_K, t("Specific heat capacity")).advanced(),
        Field::flag("from_office", t("From the office's list")).since(2),
        Field::number("friction_multiplier", unit::NONE, t("Friction multiplier")).since(2),
        Field::text("fitted_for", t("Fitted for the method")).since(2),
    ];
    let range = |name, unit, label| Field::number(name, unit, label);
    let of_typical = [
        Field::flag("typical", t("Typical values, not Siegel's")),
        range("d50_low_mm", unit::MM, t("Usual d50, from")),
        range("d50_high_mm", unit::MM, t("Usual d50, to")),
        range("bulk_density_low_kg_m3", unit::KG_M3, t("Usual bulk density, from")),
        range("bulk_density_high_kg_m3", unit::KG_M3, t("Usual bulk density, to")),
        Field::text("sources", t("Sources")),
    ];
    own.into_iter().chain(common::traits().into_iter().chain(of_typical).map(|field| field.since(3))).collect()
}

/// Siegel's solids, those of the office's list, and then the everyday ones, as `GET /v1/materials` lists it.
pub fn library(lang: Lang) -> Vec<Record> {
    let mut all = all_solids();
    all.iter_mut().for_each(|solid| solid.put_into_words(lang, Units::Metric));
    all
}

fn all_solids() -> Vec<Record> {
    let of_office = office::installed().into_iter().flat_map(|list| list.solids()).map(office_properties);
    let (siegels, everyday): (Vec<_>, Vec<_>) =
        materials::library().iter().partition(|solid| solid.typical().is_none());
    siegels.into_iter().map(properties).chain(of_office).chain(everyday.into_iter().map(properties)).collect()
}

fn office_properties(solid: &'static office::Solid) -> Record {
    static SHOWN: LazyLock<Vec<Field>> = LazyLock::new(property_fields);
    let (name, values) = (solid.name.as_str(), solid.properties.clone().merged(&solid.constants));
    let names = record! {"name" => name, "name_en" => name, "name_de" => name, "from_office" => true, "fitted_for" => solid.method};
    SHOWN
        .iter()
        .filter_map(|field| Some((field.name, values.get(field.name)?)))
        .fold(names, |all, (name, value)| all.with(name, value.clone()))
}

fn properties(material: &'static Material) -> Record {
    let name = common::solid_name(&material.name);
    let mut values = record! {
        "name" => name,
        "name_en" => name.get(Lang::En),
        "name_de" => name.get(Lang::De),
        "d50_mm" => millimetres(material.d50),
        "particle_density_kg_m3" => material.particle_density,
        "bulk_density_kg_m3" => material.bulk_density,
        "heat_capacity_j_kg_k" => material.heat_capacity.unwrap_or(DEFAULT_HEAT_CAPACITY),
    };
    Traits::NAMES.into_iter().zip(material.traits.all()).for_each(|(name, has)| values.push(name, has));
    values.merged(&match &material.values {
        Values::Siegels { printed_size, start_velocity, friction_coefficient } => record! {
            "printed_size_mm" => printed_size.as_str(),
            "start_velocity_low_m_s" => start_velocity.0,
            "start_velocity_high_m_s" => start_velocity.1,
            "friction_coefficient_1_m" => *friction_coefficient,
        },
        Values::Typical(Typical { d50, bulk_density, sources }) => {
            let [size, particle, bulk] = sources.each_ref().map(|key| key.as_deref().map_or(t("model-labelled"), Text::verbatim));
            record! {
                "typical" => true,
                "d50_low_mm" => millimetres(d50.0),
                "d50_high_mm" => millimetres(d50.1),
                "bulk_density_low_kg_m3" => bulk_density.0,
                "bulk_density_high_kg_m3" => bulk_density.1,
                "sources" => say!("d50: {size}; particle density: {particle}; bulk density: {bulk}", size, particle, bulk),
            }
        }
    })
}

pub fn declare() -> Calculation {
    let heat = vec![
        Field::text("name", t("Name")),
        Field::number("heat_capacity_j_kg_k", unit::J_KG_K, t("Specific heat capacity")),
    ];
    let tables = vec![
        Field::table("library", t("Material library"), property_fields()),
        Field::table("heat_capacities", t("Heat capacities of other solids"), heat),
    ];
    Calculation {
        id: "material",
        family: Family::Solids,
        title: t("Material library"),
        summary: say!("The properties and traits of Siegel's 57 bulk solids and of 83 everyday ones."),
        inputs: vec![common::material().help(t("Without it, the whole library is listed."))].into(),
        outputs: outputs([property_fields(), tables].concat()),
        main: "bulk_density_kg_m3",
        functions: function("material", &["material"]),
        example: r#"{"material": "Wheat"}"#.into(),
        basis: Basis {
            trust: say!(
                "Typical values; your own solid may differ. Activated carbon's {printed} may be a misprint for {meant}, and is kept as printed.",
                printed = unit::MM.amount(0.003),
                meant = unit::MM.amount(3.0)
            ),
            rules: rules! {
            Printed: t("Table 2, and the heat capacities of section 5.3.2. Where none is listed, 750 J/(kg·K) holds."),
            Assumed: t("Of edge lengths the smallest counts as d50, and of a range of bulk densities the highest."),
            Assumed: t("The everyday solids have typical values from public tables, or model-labelled ones. Most traits are model-labelled too, and one that is absent was not shown to be absent."), },
            sources: vec![sources::MANUAL, sources::SIEGEL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let material = common::read_material(input);
    if let Some(solid) = input
        .given
        .text("material")
        .and_then(office::find)
        .filter(|_| material.is_none_or(|listed| listed.typical().is_some()))
    {
        return Ok(Outcome { values: office_properties(solid), checks: vec![] });
    }
    let Some(material) = material else {
        let remedy = t("Correct the list, and start the program again.");
        let problems = office::installed().into_iter().flat_map(|list| list.problems()).take(SHOWN_PROBLEMS);
        let heat = materials::HEAT_CAPACITIES
            .map(|(name, heat)| record! {"name" => common::solid_name(name), "heat_capacity_j_kg_k" => heat});
        return Ok(Outcome {
            values: record! {"library" => all_solids(), "heat_capacities" => heat.to_vec()},
            checks: problems
                .map(|problem| Check::caution("office_list_fault", problem.message.clone(), remedy))
                .collect(),
        });
    };
    Ok(Outcome { values: properties(material), checks: findings::checks(material.check().as_slice()) })
}
