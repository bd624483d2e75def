use vtcalc_physics::vessel::{DEAD_TIMES, LOSS, Spec, Vessel};
use vtcalc_physics::{NORMAL_TEMPERATURE, atmosphere};

use super::blower;
use crate::common::{self, Properties};
use crate::{findings, prelude::*};

pub const KINDS: [Choice; 2] =
    [Choice::new("vessel", t("Pressure vessel")), Choice::new("twin_vessel", t("Twin vessels"))];

/// The inputs that are the vessel's own, and that a whole plant takes too.
pub fn own_inputs() -> Vec<Field> {
    vec![
        Field::number("cycles_1_h", unit::PER_H, t("Batches per hour")).range(0.1, 600.0).default(10.0),
        Field::number("dead_time_s", unit::SECONDS, t("Dead time of a batch"))
            .range(0.0, 36_000.0)
            .help(t("The time without conveying. Unless given: 120 s to vent, fill and pressurise one vessel, or 30 s to change between twins.")),
        percent("vessel_filling_percent", t("Filling of the vessel"), 10.0, 100.0).default(80.0),
        Field::number("feeder_loss_bar", unit::BAR, t("Loss from the vessel to the line"))
            .range(0.0, 3.0)
            .help(say!("Unless given: {usual}, or that of the method for fluidised flow.", usual = unit::BAR.si(LOSS))),
    ]
}

pub fn results() -> Vec<Field> {
    vec![
        Field::number("volume_m3", unit::other("m³"), t("Volume of one vessel")),
        Field::number("mean_mass_flow_kg_h", unit::KG_H, t("Mean throughput")),
        Field::number("batch_kg", unit::KG, t("Mass of one batch")),
        Field::number("cycles_1_h", unit::PER_H, t("Batches per hour")),
        Field::number("dead_time_s", unit::SECONDS, t("Dead time of a batch")),
        Field::number("pressure_bar_g", unit::BAR_G, t("Pressure in the vessel, with margins")),
        Field::number("displaced_gas_nm3_h", unit::NM3_H, t("Gas that replaces the solids"))
            .help(t("The machine delivers it too.")),
        Field::number("vent_gas_nm3_h", unit::NM3_H, t("Vented gas, as a mean")),
    ]
}

pub fn declare() -> Calculation {
    let duty = vec![
        common::mass_flow().required().help(t("While the vessel blows. The mean is lower.")),
        common::bulk_density(),
        Field::number("line_loss_bar", unit::BAR, t("Pressure loss of the line")).range(1e-5, 50.0).required(),
        common::material(),
        Field::choice("feeder", t("Feeder"), KINDS).default(KINDS[0].key),
    ];
    let temperature = common::temperature("solids_temperature_c", t("Solids temperature")).default(20.0);
    let site = [
        common::particle_density(),
        temperature,
        common::gas(),
        common::altitude().default(0.0),
        common::back_pressure(),
    ];
    let margins = blower::own_inputs().into_iter().take(2);
    Calculation {
        id: "vessel",
        family: Family::Equipment,
        title: t("Pressure vessel"),
        summary: say!("Volume, batch and mean throughput of a pressure vessel, and the gas that it takes and vents."),
        inputs: [duty, own_inputs(), margins.chain(site).map(Field::advanced).collect()].concat().into(),
        outputs: outputs(results()),
        main: "volume_m3",
        functions: function("vessel", &["mass_flow_kg_h", "bulk_density_kg_m3", "line_loss_bar"]),
        example: r#"{"mass_flow_kg_h": 15000, "bulk_density_kg_m3": 1200, "particle_density_kg_m3": 3100, "line_loss_bar": 1.2}"#.into(),
        basis: Basis {
            trust: say!("A balance of time, mass and gas, and as good as the dead time. The supplier knows how fast a solid fills the vessel, and chooses the next size."),
            rules: rules! {
                Assumed: t("The mean throughput is the rate while it blows, times 1 − batches per hour · dead time. Ten batches an hour are one maker's figure."),
                Assumed: t("Gas at the running pressure takes the place of the particles that leave. After each batch the empty vessel vents down to the ambient pressure."),
            },
            sources: vec![],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

/// `loss` holds unless one is given.
pub fn read_spec(input: Input, loss: Option<f64>) -> Result<Spec> {
    let is_twin = input.key("feeder") == KINDS[1].key;
    let spec = Spec {
        is_twin,
        cycles: input.number("cycles_1_h")? / 3600.0,
        dead_time: input.maybe("dead_time_s").unwrap_or(if is_twin { DEAD_TIMES.1 } else { DEAD_TIMES.0 }),
        filling: input.number("vessel_filling_percent")? / 100.0,
        loss: input.maybe("feeder_loss_bar").map(|loss| loss * BAR).or(loss).unwrap_or(LOSS),
        is_cycle_assumed: !input.given.has("dead_time_s"),
    };
    if spec.blowing_share() <= 1e-9 {
        let message = say!(
            "{cycles} batches with {dead_time} each leave no time in the hour to blow. Take fewer batches, or a shorter dead time.",
            cycles = 3600.0 * spec.cycles,
            dead_time = unit::SECONDS.si(spec.dead_time)
        );
        let is_given = input.given.has("cycles_1_h");
        return Err(input.refusal(
            if is_given { "cycles_1_h" } else { "dead_time_s" },
            Code::ConflictingFields,
            message,
        ));
    }
    Ok(spec)
}

pub fn values(vessel: &Vessel) -> Record {
    let to_normal_flow = 3600.0 / vessel.gas.normal_density();
    record! {
        "volume_m3" => vessel.volume(),
        "mean_mass_flow_kg_h" => tidy(vessel.mean_flow() * 3600.0),
        "batch_kg" => tidy(vessel.batch()),
        "cycles_1_h" => tidy(vessel.spec.cycles * 3600.0),
        "dead_time_s" => vessel.spec.dead_time,
        "pressure_bar_g" => vessel.design_pressure() / BAR,
        "displaced_gas_nm3_h" => vessel.displaced_gas() * to_normal_flow,
        "vent_gas_nm3_h" => vessel.vent_gas() * to_normal_flow,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let material = common::read_material(input);
    let Properties { particle_density, bulk_density, .. } = Properties::read(input, material)?;
    let (loss, back_pressure) = (input.number("line_loss_bar")? * BAR, input.number("back_pressure_pa")?);
    let margins = (1.0 + input.number("fluctuation_margin_percent")? / 100.0)
        * (1.0 + input.number("design_margin_percent")? / 100.0);
    let vessel = Vessel {
        spec: read_spec(input, None)?,
        solids_flow: input.number("mass_flow_kg_h")? / 3600.0,
        bulk_density: bulk_density.ok_or_else(|| common::missing_property(input, "bulk_density_kg_m3"))?,
        particle_density,
        gas: common::read_gas(input),
        temperature: NORMAL_TEMPERATURE + input.number("solids_temperature_c")?,
        ambient_pressure: atmosphere::pressure(input.number("altitude_m")?),
        line_pressure: (loss + back_pressure, margins * loss + back_pressure),
    };
    Ok(Outcome { values: values(&vessel), checks: vessel.spec.check().map(|found| findings::check(&found)).collect() })
}
