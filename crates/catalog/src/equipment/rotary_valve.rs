use vtcalc_physics::atmosphere;
use vtcalc_physics::line::Mode;
use vtcalc_physics::rotary_valve::{DISCHARGE_COEFFICIENT, Duty, ROTOR_DIAMETERS, Size, Spec};
use vtcalc_physics::solid::Solid;

use crate::common::{self, Properties, sources};

use crate::{findings, prelude::*};

/// The inputs that are the valve's own, and that a whole plant takes too.
pub fn own_inputs() -> Vec<Field> {
    vec![
        percent("filling_percent", t("Filling"), 5.0, 100.0).default(70.0),
        Field::flag("open_rotor", t("Open rotor")).default(false),
        Field::flag("atex", t("ATEX"))
            .help(say!("Limits the tip speed to {highest}.", highest = unit::M_S.amount(1.0)))
            .default(false),
        Field::number("max_speed_1_min", unit::PER_MIN, t("Highest speed"))
            .range(1.0, 300.0)
            .help(t("For the recommended size."))
            .default(40.0)
            .advanced(),
        Field::number("gap_mm", unit::MM, t("Gap in service")).range(0.02, 2.0).default(0.2).advanced(),
        Field::number("discharge_coefficient", unit::NONE, t("Discharge coefficient of the gap"))
            .range(0.1, 1.0)
            .default(DISCHARGE_COEFFICIENT)
            .advanced(),
        Field::number("drop_height_m", unit::M, t("Drop above the valve")).range(0.0, 100.0).advanced(),
        Field::flag("under_silo", t("Directly under a silo")).default(false).advanced(),
    ]
}

/// What is known of one size.
pub fn size_fields() -> Vec<Field> {
    vec![
        Field::number("rotor_diameter_mm", unit::MM, t("Rotor diameter and width")),
        Field::number("rotor_volume_m3", unit::other("m³"), t("Rotor volume")),
        Field::number("speed_1_min", unit::PER_MIN, t("Speed")),
        Field::number("tip_speed_m_s", unit::M_S, t("Tip speed")),
        Field::number("leakage_nm3_h", unit::NM3_H, t("Leakage")),
    ]
}

pub fn declare() -> Calculation {
    let duty = vec![
        common::mass_flow().required(),
        common::bulk_density(),
        Field::number("pressure_difference_bar", unit::BAR, t("Pressure difference"))
            .range(0.0, 10.0)
            .help(t("Without it, no leakage is given.")),
        common::material(),
    ];
    let site =
        [common::d50(), common::particle_density(), common::mode(), common::gas(), common::altitude().default(0.0)];
    let temperature = common::temperature("solids_temperature_c", t("Solids temperature")).default(20.0);
    let mut columns = size_fields();
    columns.push(Field::flag("suitable", t("Suitable")));
    let rest = vec![
        Field::number("swept_flow_m3_h", unit::M3_H, t("Volume to sweep")),
        Field::table("sizes", t("The nine sizes"), columns),
    ];
    Calculation {
        id: "rotary_valve",
        family: Family::Equipment,
        title: t("Rotary valve"),
        summary: say!("Speed and leakage of the nine sizes of ISO 3922, and the size to choose."),
        inputs: [duty, own_inputs(), vec![temperature], site.map(Field::advanced).to_vec()].concat().into(),
        outputs: outputs([size_fields(), rest].concat()),
        main: "rotor_diameter_mm",
        functions: function("rotary_valve", &["mass_flow_kg_h", "bulk_density_kg_m3", "pressure_difference_bar"]),
        example: r#"{"mass_flow_kg_h": 12000, "bulk_density_kg_m3": 600, "pressure_difference_bar": 0.5, "filling_percent": 70, "atex": true}"#.into(),
        basis: Basis {
            trust: say!("The speeds are the manual's. Its formulas for filling and leakage are not printed, so the leakage is our own model: a first guess until the supplier's curve is at hand. Real rotors differ from the ISO volumes."),
            rules: rules! {
                Printed: t("Speed = ṁ/(filling·ρ_bulk·rotor volume) (eqs. 46 and 47). Under ATEX the tip speed is at most 1 m/s. An open rotor leaks 1.5 times as much."),
                Recovered: t("Rotor volume = 0.7·πD³/4."),
                Assumed: t("Leakage is nozzle flow through a gap of length 4·D, plus the gas in the returning pockets."),
                Assumed: t("The filling is 70 % unless given. The recommended size is the smallest within 40 1/min."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

pub fn read_spec(input: Input) -> Result<Spec> {
    Ok(Spec {
        filling: input.number("filling_percent")? / 100.0,
        is_filling_assumed: !input.given.has("filling_percent"),
        drop_height: input.maybe("drop_height_m").unwrap_or(0.0),
        under_silo: input.flag("under_silo"),
        gap: input.number("gap_mm")? / 1000.0,
        discharge_coefficient: input.number("discharge_coefficient")?,
        open_rotor: input.flag("open_rotor"),
        atex: input.flag("atex"),
        max_speed: input.number("max_speed_1_min")? / 60.0,
        rotor_diameter: None,
    })
}

pub fn values(duty: &Duty, size: &Size) -> Record {
    record! {
        "rotor_diameter_mm" => millimetres(size.rotor_diameter),
        "rotor_volume_m3" => size.rotor_volume,
        "speed_1_min" => size.speed * 60.0,
        "tip_speed_m_s" => size.tip_speed,
        "leakage_nm3_h" => size.leakage / duty.gas.normal_density() * 3600.0,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let properties = Properties::read(input, common::read_material(input))?;
    let (ambient, difference) =
        (atmosphere::pressure(input.number("altitude_m")?), input.maybe("pressure_difference_bar"));
    let (high_pressure, low_pressure) = match (common::read_mode(input), difference.unwrap_or(0.0) * BAR) {
        (Mode::Pressure, difference) => (ambient + difference, ambient),
        (Mode::Vacuum, difference) if difference < ambient => (ambient, ambient - difference),
        (Mode::Vacuum, _) => {
            return Err(input.refusal("pressure_difference_bar", Code::OutOfRange, common::BELOW_VACUUM));
        }
    };
    let duty = Duty {
        solids_flow: input.number("mass_flow_kg_h")? / 3600.0,
        bulk_density: properties.bulk_density.ok_or_else(|| common::missing_property(input, "bulk_density_kg_m3"))?,
        spec: read_spec(input)?,
        gas: common::read_gas(input),
        temperature: kelvin(input.number("solids_temperature_c")?),
        high_pressure,
        low_pressure,
    };
    let describe = |size: &Size| values(&duty, size).only(|name| name != "leakage_nm3_h" || difference.is_some());
    let (sizes, recommended) = (ROTOR_DIAMETERS.map(|diameter| duty.size(diameter)), duty.recommended());
    let solid = Solid { d50: properties.d50, particle_density: properties.particle_density, ..Solid::default() };
    let rows =
        sizes.iter().map(|size| describe(size).with("suitable", duty.suits(size.rotor_diameter))).collect::<Vec<_>>();
    let values = recommended
        .as_ref()
        .map(describe)
        .unwrap_or_default()
        .with("swept_flow_m3_h", duty.swept_flow() * 3600.0)
        .with("sizes", rows);
    Ok(Outcome { values, checks: findings::checks(&duty.check(&solid)) })
}
