use std::sync::LazyLock;
use vtcalc_model::language::quoted;
use vtcalc_model::message::Say;
use vtcalc_model::pipe::{self, Named};
use vtcalc_physics::area;
use vtcalc_physics::pipes::{self, Pipe, Schedule};

use crate::common::{self, sources};
use crate::prelude::*;

pub fn nominal() -> Field {
    Field::text("nominal_size", t("Nominal size"))
}

const SERIES: [Choice; 5] = [
    Choice::new("en10220", t("EN 10220")),
    Choice::new("sch10", t("Schedule 10")),
    Choice::new("sch40", t("Schedule 40")),
    Choice::new("sch80", t("Schedule 80")),
    Choice::new("tube", t("Tube, by outer diameter and gauge")),
];

/// The pipes of each of [`SERIES`] from narrow to wide, each with the name by which a bore may be given.
fn all_series() -> &'static [Vec<(String, Pipe)>; 5] {
    static ALL: LazyLock<[Vec<(String, Pipe)>; 5]> = LazyLock::new(|| {
        let schedule = |name: &str| {
            let pipes = Schedule::named(name).into_iter().flat_map(Schedule::pipes);
            pipes.map(|pipe| (format!("{} in Sch {name}", pipe.nominal_inches()), pipe)).collect()
        };
        let tube =
            |&(inches, gauge): &(f64, f64)| Some((format!("{inches} in OD {gauge} ga"), pipes::tube(inches, gauge)?));
        let standard = pipes::standard().iter().map(|pipe| (format!("DN{}", pipe.nominal), *pipe)).collect();
        [standard, schedule("10"), schedule("40"), schedule("80"), pipes::TUBES.iter().filter_map(tube).collect()]
    });
    &ALL
}

pub fn series() -> Field {
    Field::choice("pipe_series", t("Pipe series"), SERIES)
        .default(SERIES[0].key)
        .since(2)
        .help(t("The pipes to choose from. The tubes are 16 ga up to 4 in, 14 ga up to 6 in, and 11 ga up to 12 in."))
}

/// The bores to try, in m: those of `bores_mm`, or else those of the series from DN32 or 1½ in on.
pub fn bores(input: Input) -> Result<Vec<f64>> {
    let series = SERIES.iter().position(|series| series.key == input.key("pipe_series")).unwrap_or(0);
    match input.numbers("bores_mm") {
        None => {
            // A tube is named by its outer diameter, and 1¼ in pipe is as wide as DN32.
            let narrowest = [0.036, 0.038, 0.038, 0.038, 0.034][series];
            Ok(all_series()[series].iter().map(|entry| entry.1.bore()).filter(|&bore| bore >= narrowest).collect())
        }
        Some(given) if series == 0 => Ok(given.iter().map(|bore| bore / 1000.0).collect()),
        Some(_) => {
            let message = t("Give either a series or the bores to try. A bore may name its pipe, as in “4 in Sch 40”.");
            Err(input.refusal("pipe_series", Code::ConflictingFields, message))
        }
    }
}

/// "DN100" or "4 in Sch 40" for a listed pipe's bore.
pub fn nominal_of(bore: f64) -> Option<String> {
    all_series().iter().flatten().find(|(_, pipe)| (pipe.bore() - bore).abs() < 1e-6).map(|entry| entry.0.clone())
}

/// The same, or else the bore itself.
pub fn name_of(bore: f64) -> Message {
    nominal_of(bore).map_or(unit::MM.si(bore).say(), |name| name.say())
}

pub fn declare() -> Calculation {
    let columns = vec![
        nominal(),
        Field::number("nominal_inches", unit::NONE, t("In inches")),
        Field::number("outer_diameter_mm", unit::MM, t("Outer diameter")),
        Field::number("wall_mm", unit::MM, t("Wall")),
        common::bore().as_result(),
        Field::number("area_m2", unit::other("m²"), t("Cross-section")),
        Field::number("mass_kg_m", unit::other("kg/m"), t("Mass")),
    ];
    let table = Field::table("pipes", t("Pipe table"), columns.clone());
    Calculation {
        id: "pipe",
        family: Family::Equipment,
        title: t("Pipe table EN 10220"),
        summary: say!("Welded steel pipe with normal wall, DN15 to DN600, and the bore of any pipe schedule or tube."),
        inputs: vec![
            nominal().help(t(
                "Such as DN100, 4 in Sch 40, 4 in OD 16 ga or 114.3 x 3.6. Without it, only the table is given.",
            )),
        ]
        .into(),
        outputs: outputs([columns, vec![table]].concat()),
        main: "diameter_mm",
        functions: function("pipe", &["nominal_size"]),
        example: r#"{"nominal_size": "DN100"}"#.into(),
        basis: Basis {
            trust: say!(
                "The standards themselves were not consulted, and conveying pipe often has a thicker wall. Check the bore against your order."
            ),
            rules: rules! {
                Printed: t("The bore is the outer diameter less twice the wall."),
                Assumed: t("A size in inches names the same pipe as its DN: 4 in is DN100. Steel weighs 7850 kg/m³."),
            },
            sources: vec![sources::EN_10220, t("ASME B36.10M and B36.19M, as tabulated in the Python package fluids")],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn row(pipe: &Pipe) -> Record {
    record! {
        "nominal_size" => nominal_of(pipe.bore()),
        "nominal_inches" => (pipe.nominal > 0).then(|| pipe.nominal_inches()),
        "outer_diameter_mm" => millimetres(pipe.outer_diameter),
        "wall_mm" => millimetres(pipe.wall),
        "diameter_mm" => millimetres(pipe.bore()),
        "area_m2" => area(pipe.bore()),
        "mass_kg_m" => pipe.mass_per_metre(),
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let size = input.key("nominal_size");
    let named = pipe::named(size, None).or_else(|| pipe::named(&format!("DN{size}"), None));
    let (values, checks) = match named {
        _ if size.is_empty() => (Record::new(), None),
        Some(Ok(Named::Pipe(pipe))) => (row(&pipe), None),
        Some(Ok(Named::Inches(pipe))) => (row(&pipe), Some(pipe::bore_assumed(nominal().label, &quoted(size), &pipe))),
        Some(Ok(Named::Bore(bore))) => (record! {"diameter_mm" => bore, "area_m2" => area(bore / 1000.0)}, None),
        other => {
            let reason = other.and_then(|named| named.err()).unwrap_or_else(pipe::not_listed);
            let message = say!("“{size}” {reason}", size = quoted(size), reason);
            return Err(input.refusal("nominal_size", Code::OutOfRange, message));
        }
    };
    let values = values.with("pipes", pipes::standard().iter().map(row).collect::<Vec<_>>());
    Ok(Outcome { values, checks: checks.into_iter().collect() })
}
