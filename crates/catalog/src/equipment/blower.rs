use vtcalc_physics::atmosphere;
use vtcalc_physics::blower::{self, Duty, Machine, NoMachine, Selection, Spec};
use vtcalc_physics::gas::Gas;
use vtcalc_physics::line::Mode;

use crate::common::{self, sources};
use crate::{findings, prelude::*};

/// In the order of [`blower::Machine`].
pub const MACHINES: [Choice; 4] = [
    Choice::new("lobe_blower", t("Lobe blower")),
    Choice::new("compressor", t("Compressor")),
    Choice::new("vacuum_pump", t("Vacuum pump")),
    Choice::new("fan", t("Fan")),
];

const KINDS: [Machine; 4] = [Machine::LobeBlower, Machine::Compressor, Machine::VacuumPump, Machine::Fan];

/// The inputs that are the blower's own, and that a whole plant takes too.
pub fn own_inputs() -> Vec<Field> {
    vec![
        percent("fluctuation_margin_percent", t("Margin for fluctuation"), 0.0, 200.0).default(15.0),
        percent("design_margin_percent", t("Margin for design error"), 0.0, 200.0).default(20.0),
        Field::number("other_losses_bar", unit::BAR, t("Other losses"))
            .range(0.0, 10.0)
            .help(t("Filter, cooler, valves and the like. No margin is added to them."))
            .default(0.0),
        Field::number("other_flows_nm3_h", unit::NM3_H, t("Other gas flows")).range(0.0, 1e6).default(0.0),
        common::temperature("intake_temperature_c", t("Intake temperature"))
            .range(-45.0, 500.0)
            .help(t("Unless given: that of the ambient air. In a whole vacuum plant, that of the line.")),
        common::temperature("ambient_temperature_c", t("Ambient temperature"))
            .range(-45.0, 60.0)
            .advanced()
            .since(2)
            .help(say!(
                "The relative humidity holds at it. Unless given: {usual}, or a pressure blower's intake temperature.",
                usual = unit::CELSIUS.amount(20.0)
            )),
        percent("relative_humidity_percent", t("Relative humidity"), 0.0, 100.0)
            .help(t("Unless given: 80 for air, as in the manual's example, and 0 for other gases.")),
        Field::number("rated_pressure_bar", unit::BAR, t("Pressure rating of the plant"))
            .range(0.01, 100.0)
            .help(t("The pressure or vacuum that its weakest part may see.")),
        percent("lobe_efficiency_percent", t("Efficiency of a lobe blower"), 10.0, 100.0)
            .help(t("Unless given, it rises with the size from 50 to 78.3."))
            .advanced(),
        percent("isentropic_efficiency_percent", t("Isentropic efficiency of other machines"), 10.0, 100.0)
            .default(tidy(100.0 * blower::ISENTROPIC_EFFICIENCY))
            .advanced(),
        percent("fan_efficiency_percent", t("Efficiency of a fan"), 10.0, 100.0)
            .default(tidy(100.0 * blower::FAN_EFFICIENCY))
            .advanced()
            .since(2),
        Field::choice("machine_kind", t("Kind of machine"), MACHINES)
            .advanced()
            .since(3)
            .help(t("Unless given, the pressure decides.")),
        Field::flag("closed_loop", t("Closed loop"))
            .default(false)
            .advanced()
            .since(3)
            .help(t("The machine draws the gas from the receiver, and not from the ambient air.")),
    ]
}

pub fn results() -> Vec<Field> {
    vec![
        Field::number("power_kw", unit::KW, t("Shaft power")),
        Field::choice("machine", t("Machine"), MACHINES),
        Field::number("pressure_difference_bar", unit::BAR, t("Design pressure difference")),
        Field::number("margins_bar", unit::BAR, t("Of which margins")),
        Field::number("total_gas_flow_nm3_h", unit::NM3_H, t("Total gas flow")),
        Field::number("intake_flow_m3_h", unit::M3_H, t("Intake flow")),
        Field::number("intake_pressure_bar_abs", unit::BAR_ABS, t("Intake pressure")),
        Field::number("relative_humidity_percent", unit::PERCENT, t("Relative humidity")),
        Field::number("discharge_temperature_c", unit::CELSIUS, t("Discharge temperature")),
        Field::number("motor_kw", unit::KW, t("Next standard motor")),
        Field::number("max_pressure_difference_bar", unit::BAR, t("Difference at full motor load"))
            .help(t("What a blocked line can see.")),
        Field::number("pressure_reserve_bar", unit::BAR, t("Pressure reserve"))
            .help(t("Up to the motor's full load, or to where this kind of machine ends.")),
        Field::number("intake_temperature_c", unit::CELSIUS, t("Intake temperature")).since(2),
    ]
}

pub fn declare() -> Calculation {
    let of_line = vec![
        Field::number("line_loss_bar", unit::BAR, t("Pressure loss of the line")).range(1e-5, 50.0).required(),
        common::gas_flow().help(t("All conveying gas, added gas included.")).required(),
        Field::number("leakage_nm3_h", unit::NM3_H, t("Leakage")).range(0.0, 1e6).default(0.0),
        common::mode(),
        common::gas(),
        common::altitude().default(0.0),
        common::back_pressure(),
        Field::number("intake_loss_bar", unit::BAR, t("Loss at a vacuum line's mouth"))
            .range(0.0, 1.0)
            .default(0.0)
            .advanced()
            .since(2)
            .help(t("Drawing in still air costs at least ρv²/2. No margin is added.")),
    ];
    Calculation {
        id: "blower",
        family: Family::Equipment,
        title: t("Blower or vacuum pump"),
        summary: say!("Pressure, intake flow, power and motor for a line, with the manual's margins."),
        inputs: [of_line, own_inputs()].concat().into(),
        outputs: outputs(results()),
        main: "power_kw",
        functions: function("blower", &["line_loss_bar", "gas_flow_nm3_h"]),
        example:
            r#"{"line_loss_bar": 0.54, "gas_flow_nm3_h": 900, "leakage_nm3_h": 150, "relative_humidity_percent": 80}"#
                .into(),
        basis: Basis {
            trust: say!(
                "An estimate to ask a supplier with, not a selection. A lobe blower of {flow} or more is fitted to the data sheet of one machine, and other makes take up to 15 % more there. Smaller ones follow the published points of one maker.",
                flow = unit::M3_H.amount(1000.0)
            ),
            rules: rules! {
                Printed: t("Margins of 15 % and 20 % on the line's loss, plus back pressure and other losses. The flow includes leakage (section 5.7)."),
                Assumed: t("The two margins compound, which is the safer reading."),
                Recovered: t("Lobe blower: power = intake flow·Δp/0.783, of which 91.5 % heats the gas (figure 28)."),
                Assumed: t("A smaller lobe blower has 0.62 in place of 0.783 at 300 m³/h, and 0.57 at 100 m³/h. It goes by the logarithm from 1,000 m³/h down, to at least 0.5."),
                Assumed: t("Under 0.1 bar a fan with an efficiency of 0.6. Above 1 bar, a pressure ratio of 2 or 0.5 bar of vacuum, a machine with an isentropic efficiency of 0.7. No machine gives more than 0.8 bar of vacuum."),
                Assumed: t("Flow, pressure and power belong to one design point: a vacuum machine draws at the vacuum with margins. The motor keeps at least 5 %."),
            },
            sources: vec![sources::MANUAL],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

pub fn read_spec(input: Input, gas: Gas) -> Result<Spec> {
    let share = |name| Ok::<_, Error>(input.number(name)? / 100.0);
    let (mode, closed_loop) = (common::read_mode(input), input.flag("closed_loop"));
    let humidity =
        input.maybe("relative_humidity_percent").unwrap_or(if gas == Gas::Air && !closed_loop { 80.0 } else { 0.0 });
    let intake = input.maybe("intake_temperature_c");
    // A pressure blower draws the ambient air itself.
    let ambient = input.maybe("ambient_temperature_c").or(intake.filter(|_| mode == Mode::Pressure && !closed_loop));
    let kind = KINDS.into_iter().find(|&kind| MACHINES[kind as usize].key == input.key("machine_kind"));
    if matches!((kind, mode), (Some(Machine::Compressor), Mode::Vacuum) | (Some(Machine::VacuumPump), Mode::Pressure)) {
        let message = t(
            "A compressor serves a pressure line, and a vacuum pump a vacuum line. Choose the other, or check the mode.",
        );
        return Err(input.refusal("machine_kind", Code::ConflictingFields, message));
    }
    if ambient.is_some_and(|ambient| ambient > 60.0) {
        let message = say!(
            "Above {highest} this is no ambient air. Give ambient_temperature_c too, at which the humidity holds.",
            highest = unit::CELSIUS.amount(60.0)
        );
        return Err(input.refusal("intake_temperature_c", Code::OutOfRange, message));
    }
    Ok(Spec {
        kind,
        closed_loop,
        is_air_assumed: ambient.is_none() && !input.given.has("relative_humidity_percent"),
        fluctuation_margin: share("fluctuation_margin_percent")?,
        design_margin: share("design_margin_percent")?,
        other_losses: input.number("other_losses_bar")? * BAR,
        other_flow: input.number("other_flows_nm3_h")? * gas.normal_density() / 3600.0,
        intake_temperature: intake.map(kelvin),
        ambient_temperature: kelvin(ambient.unwrap_or(20.0)),
        fan_efficiency: share("fan_efficiency_percent")?,
        relative_humidity: humidity / 100.0,
        lobe_efficiency: input.maybe("lobe_efficiency_percent").map(|percent| percent / 100.0),
        isentropic_efficiency: share("isentropic_efficiency_percent")?,
        is_efficiency_assumed: !input.given.has("isentropic_efficiency_percent"),
        rated_pressure: input.maybe("rated_pressure_bar").map(|rating| rating * BAR),
    })
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let gas = common::read_gas(input);
    let spec = read_spec(input, gas)?;
    let duty = Duty {
        spec,
        gas_temperature: spec.ambient_temperature,
        mode: common::read_mode(input),
        gas,
        ambient_pressure: atmosphere::pressure(input.number("altitude_m")?),
        line_loss: input.number("line_loss_bar")? * BAR,
        covered_loss: 0.0,
        back_pressure: common::read_back_pressure(input)?,
        filter_loss: 0.0,
        further_losses: input.number("intake_loss_bar")? * BAR,
        gas_flow: (input.number("gas_flow_nm3_h")? + input.number("leakage_nm3_h")?) * gas.normal_density() / 3600.0,
    };
    let selection = duty
        .select()
        .and_then(Selection::within_its_kind)
        .map_err(|reason| no_machine(input, reason, "line_loss_bar"))?;
    Ok(Outcome { values: values(&selection), checks: findings::checks(&selection.check()) })
}

/// `cause` is the field by which the user lowers the loss.
pub fn no_machine(input: Input, reason: NoMachine, cause: &str) -> Error {
    match reason {
        NoMachine::NotNeeded => {
            let message = t("The suction in the receiver alone draws the gas through the line: no blower is needed.");
            input.refusal("back_pressure_pa", Code::NoSolution, message)
        }
        NoMachine::BeyondItsKind { needed, highest } => {
            let message = say!(
                "The plant needs {needed}, and this kind of machine ends at {highest}. Choose another kind, or lower the loss with a wider bore.",
                needed = unit::BAR.si(needed).apart_from(unit::BAR.si(highest)),
                highest = unit::BAR.si(highest)
            );
            input.refusal("machine_kind", Code::OutOfRange, message)
        }
        NoMachine::VacuumTooDeep { needed, deepest } => {
            let message = say!(
                "Even without margins this takes {needed} of vacuum, and a machine gives about {most} here. Use a wider bore or a lower throughput, or convey under pressure.",
                needed = unit::BAR.si(needed),
                most = unit::BAR.si(deepest)
            );
            input.refusal(cause, Code::NoSolution, message)
        }
    }
}

pub fn values(selection: &Selection) -> Record {
    let (duty, motor) = (&selection.duty, selection.motor());
    record! {
        "power_kw" => selection.power / 1000.0,
        "machine" => MACHINES[selection.machine as usize].key,
        "pressure_difference_bar" => duty.pressure_difference() / BAR,
        "margins_bar" => (duty.design_loss() - duty.line_loss) / BAR,
        "total_gas_flow_nm3_h" => tidy(duty.mass_flow() / duty.gas.normal_density() * 3600.0),
        "intake_flow_m3_h" => selection.intake_flow * 3600.0,
        "intake_pressure_bar_abs" => selection.intake_pressure / BAR,
        "relative_humidity_percent" => tidy(100.0 * duty.spec.relative_humidity),
        "discharge_temperature_c" => celsius(selection.discharge_temperature),
        "motor_kw" => motor.map(|motor| motor.rating / 1000.0),
        "max_pressure_difference_bar" => motor.map(|motor| motor.blocked_difference / BAR),
        "pressure_reserve_bar" => motor.map(|motor| motor.reserve / BAR),
        "intake_temperature_c" => celsius(selection.intake_temperature),
    }
}
