use std::sync::LazyLock;
use vtcalc_model::verdict::Check;
use vtcalc_model::{Lang, Units, office};
use vtcalc_physics::materials::{self, DEFAULT_HEAT_CAPACITY, Material};

use crate::common::{self, sources};
use crate::{findings, prelude::*};

const SHOWN_PROBLEMS: usize = 100;

/// The fields of [`properties`].
fn property_fields() -> Vec<Field> {
    vec![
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
    ]
}

/// Every solid of the library and then of the office's list, as `GET /v1/materials` lists it.
pub fn library(lang: Lang) -> Vec<Record> {
    let mut all = all_solids();
    all.iter_mut().for_each(|solid| solid.put_into_words(lang, Units::Metric));
    all
}

fn all_solids() -> Vec<Record> {
    let of_office = office::installed().into_iter().flat_map(|list| list.solids()).map(office_properties);
    materials::library().iter().map(properties).chain(of_office).collect()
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
    record! {
    "name" => name,
    "name_en" => name.get(Lang::En),
    "name_de" => name.get(Lang::De),
        "printed_size_mm" => material.printed_size.as_str(),
        "d50_mm" => millimetres(material.d50),
        "particle_density_kg_m3" => material.particle_density,
        "bulk_density_kg_m3" => material.bulk_density,
        "start_velocity_low_m_s" => material.start_velocity.0,
        "start_velocity_high_m_s" => material.start_velocity.1,
        "friction_coefficient_1_m" => material.friction_coefficient,
        "heat_capacity_j_kg_k" => material.heat_capacity.unwrap_or(DEFAULT_HEAT_CAPACITY),
    }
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
        summary: say!("The properties of one of Siegel's 57 bulk solids, or of them all."),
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
            },
            sources: vec![sources::MANUAL, sources::SIEGEL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let Some(material) = common::read_material(input) else {
        if let Some(solid) = input.given.text("material").and_then(office::find) {
            return Ok(Outcome { values: office_properties(solid), checks: vec![] });
        }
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
