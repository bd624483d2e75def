use vtcalc_model::calculation::SheetFunction;
use vtcalc_model::chart::{Axis, Chart, Series, Style};
use vtcalc_model::field::Table;
use vtcalc_model::label::fold;
use vtcalc_model::{Kind, Value};
use vtcalc_physics::NORMAL_PRESSURE;
use vtcalc_physics::findings::Finding;
use vtcalc_physics::gas::{Fluid, Gas};
use vtcalc_physics::geldart::{self, Boundaries, DIFFERENCES};

use crate::common::{self, Properties, sources};
use crate::{findings, prelude::*};

/// In the order of [`geldart::Group`].
const GROUPS: [(&str, Text); 4] = [
    ("A", t("Aeratable. The bed swells before small bubbles form, and holds its air long after the gas is shut off.")),
    ("B", t("Sand-like. Bubbles form as soon as it fluidises and keep growing. The bed loses its air at once.")),
    ("C", t("Cohesive. The gas cuts channels or lifts the bed as a plug. It seldom fluidises without stirring.")),
    ("D", t("Coarse or heavy. It takes much gas, tends to spout, mixes poorly and lets air pass freely.")),
];

pub fn declare() -> Calculation {
    let solid = vec![common::d50(), common::particle_density(), common::material()];
    let name = Field::text("name", t("Name")).help(t("A library name fills the other columns."));
    let columns = vec![name.clone(), common::d50(), common::particle_density()].into();
    let many = Table {
        columns,
        positional: &["name", "d50_mm", "particle_density_kg_m3"],
        max_rows: 200,
        verify_row: |_| Ok(()),
    };
    let difference = Field::number("density_difference_kg_m3", unit::KG_M3, t("Density difference"));
    let results = vec![
        Field::choice("group", t("Geldart group"), GROUPS.map(|(key, _)| Choice::new(key, Text::verbatim(key)))),
        common::d50().as_result(),
        difference.clone(),
        Field::text("behaviour", t("Behaviour")),
    ];
    let border = |name, label| Field::number(name, unit::MM, label);
    let borders = vec![
        difference,
        border("c_a_mm", t("Border C/A")),
        border("a_b_mm", t("Border A/B")),
        border("b_d_mm", t("Border B/D")),
    ];
    let tables = vec![
        Field::table("materials", t("Materials"), [vec![name.as_result()], results.clone()].concat()),
        Field::table("borders", t("Borders of the diagram"), borders).advanced(),
    ];
    let mut functions = function("geldart", &["d50_mm", "particle_density_kg_m3"]);
    functions.push(SheetFunction {
        name: "VT_GELDART_LIST".into(),
        arguments: &["materials"],
        fixed: &[],
        main: Some("materials"),
    });
    Calculation {
        id: "geldart",
        family: Family::Solids,
        title: t("Geldart group"),
        summary: say!("How a solid behaves when it is fluidised, for one material or many."),
        inputs: [solid, vec![Field::input_table("materials", t("Further materials"), many)]].concat().into(),
        outputs: outputs([results, tables].concat()),
        main: "group",
        functions,
        example: r#"{"d50_mm": 0.06, "particle_density_kg_m3": 1500, "materials": [{"name": "Wheat"}, {"name": "Sugar"}, {"name": "Cement"},
            {"name": "TiO2", "d50_mm": 0.005, "particle_density_kg_m3": 4200}]}"#.into(),
        basis: Basis {
            trust: say!("For dry solids in ambient air. The borders are bands rather than lines, most of all that of group C, which moisture and shape move."),
            rules: rules! {
                Printed: t("With Δρ in g/cm³ and d in µm: A/B at Δρ·d = 225, and B/D at Δρ·d² = 10⁶."),
                Assumed: t("C/A at d³ = 19.5³ + (18.5/Δρ)³, our fit to a published band."),
            },
            sources: vec![sources::MANUAL, t("D. Geldart, Powder Technology 7 (1973), not consulted")],
        },
        run: Box::new(run),
        charts: diagram,
        companion: None,
    }
}

fn classify(input: Input, name: Option<&str>, found: &mut Vec<Finding>) -> Result<Record> {
    let air = Fluid::of(Gas::Air, NORMAL_PRESSURE, kelvin(20.0));
    let material = common::read_material(input);
    let particle = Properties::read(input, material)?.particle(input, air)?;
    let difference = particle.density - air.density;
    let (group, behaviour) = GROUPS[geldart::group(particle.diameter, difference) as usize];
    found.extend(geldart::check(difference));
    let listed = material.map(|material| Value::from(common::solid_name(&material.name)));
    Ok(record! {
        "name" => listed.or(name.map(|name| name.to_owned().into())).unwrap_or(t("Given solid").into()),
        "group" => group,
        "d50_mm" => millimetres(particle.diameter),
        "density_difference_kg_m3" => difference,
        "behaviour" => behaviour,
    })
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (mut rows, mut found) = (vec![], vec![]);
    if input.given.iter().any(|(name, _)| name != "materials") || input.given.is_empty() {
        rows.push(classify(input, None, &mut found)?);
    }
    let mut values = rows.first().map_or_else(Record::new, |row| row.only(|name| name != "name"));
    let (Some(table), Some(Kind::Choice(library))) =
        (input.fields.get("materials"), input.fields.get("material").map(|field| &field.kind))
    else {
        return Err(input.missing("materials"));
    };
    for (index, row) in input.given.rows("materials").enumerate() {
        let (name, is_whole) =
            (row.text("name").unwrap_or_default(), row.has("d50_mm") && row.has("particle_density_kg_m3"));
        // A solid with its own values keeps its name, even if that is a synonym.
        let listed =
            library.find(name).filter(|choice| !is_whole || choice.label.all().map(fold).contains(&fold(name)));
        let of_office = vtcalc_model::office::find(name).map(|solid| solid.properties.clone()).unwrap_or_default();
        let given = of_office.merged(row).with("material", listed.map(|choice| choice.key));
        let classified = classify(Input { given: &given, ..input }, row.text("name"), &mut found);
        rows.push(classified.map_err(|error| table.in_row(error, index, index + 1))?);
    }
    let border = |step: i32| {
        let difference = DIFFERENCES.0 * 10f64.powf(f64::from(step) / 10.0);
        let Boundaries { cohesive, bubbling, spouting } = geldart::boundaries(difference);
        record! {"density_difference_kg_m3" => difference, "c_a_mm" => cohesive * 1e3, "a_b_mm" => bubbling.min(spouting) * 1e3, "b_d_mm" => spouting * 1e3}
    };
    values.push("materials", rows);
    values.push("borders", (0..=20).map(border).collect::<Vec<_>>());
    Ok(Outcome { values, checks: findings::checks(&found) })
}

fn diagram(_: &Record, result: &Record) -> Vec<Chart> {
    const Y: &str = "density_difference_kg_m3";
    let mut series = ["c_a_mm", "a_b_mm", "b_d_mm"]
        .map(|border| Series::of_rows("", Style::Border, result.rows("borders"), border, Y))
        .to_vec();
    let regions = Series::new("", Style::Labels, [(0.006, 400.0), (0.15, 400.0), (0.15, 7000.0), (4.0, 7000.0)]);
    series.push(Series { labels: ["C", "A", "B", "D"].map(String::from).to_vec(), ..regions });
    let labels = result.rows("materials").map(|row| row.text("name").unwrap_or_default().to_owned()).collect();
    series.push(Series { labels, ..Series::of_rows("", Style::Markers, result.rows("materials"), "d50_mm", Y) });
    let (x, y) = (Axis(t("Particle size d50"), unit::MM), Axis(t("Density difference"), unit::KG_M3));
    vec![Chart { logarithmic: true, ..Chart::new(t("Geldart diagram"), x, y, series) }]
}
