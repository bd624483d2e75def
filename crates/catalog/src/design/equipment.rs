//! The table to enquire with: each part of a plant, its size and its duty, and what its supplier must confirm.

use vtcalc_model::message::{Amount, Say};
use vtcalc_model::unit::{CELSIUS, KG, KG_H, KW, M, M2, M3_H, MM, NM3_H, PER_MIN, Unit};
use vtcalc_physics::line::{Bend, Row, Solved};
use vtcalc_physics::plant::{Equipment, Plant};

use crate::case::{Case, ways};
use crate::equipment::{blower, pipe, vessel};
use crate::prelude::*;

pub fn field() -> Field {
    let columns = vec![
        Field::text("part", t("Part")),
        Field::text("size", t("Size").meaning("of a part")),
        Field::text("duty", t("Duty").meaning("of a part")),
        Field::text("confirm", t("The supplier confirms")),
        Field::text("code", t("Code")).advanced(),
    ];
    Field::table("equipment", t("Equipment").meaning("of a plant"), columns).costly().since(3)
}

fn row(code: &'static str, part: impl Say, size: impl Say, duty: impl Say, confirm: impl Say) -> Record {
    let text = |words: Message| Some(words).filter(|words| !words.is_empty());
    record! {"part" => part.say(), "size" => text(size.say()), "duty" => text(duty.say()), "confirm" => text(confirm.say()), "code" => code}
}

/// A supplier needs no more than three digits.
fn about(unit: Unit, value: f64) -> Amount {
    unit.si(value).digits(3)
}

/// In the order in which the gas passes them in a pressure plant.
pub fn table(case: &Case, plant: &Plant, solved: Solved, equipment: &Equipment) -> Vec<Record> {
    let filter = equipment.filter.map(|filter| {
        let duty = say!(
            "{flow} at {temperature}",
            flow = about(M3_H, filter.volume_flow),
            temperature = CELSIUS.si(solved.solution.temperature).digits(2)
        );
        row(
            "filter",
            t("Filter"),
            about(M2, filter.area()),
            duty,
            t("The cloth, its area and its cleaning for this solid"),
        )
    });
    [
        of_gas(plant, solved, equipment),
        of_feeder(solved, equipment),
        of_route(case, solved),
        filter.into_iter().collect(),
    ]
    .concat()
}

fn of_gas(plant: &Plant, solved: Solved, equipment: &Equipment) -> Vec<Record> {
    let (machine, cooling, line) = (&equipment.blower, plant.cooling(solved, equipment), solved.line);
    let (gas, hot) = (
        about(NM3_H, machine.duty.mass_flow() / line.gas.normal_density()),
        CELSIUS.si(machine.discharge_temperature).digits(2),
    );
    let mut rows = vec![row(
        "machine",
        blower::MACHINES[machine.machine as usize].label,
        machine.motor().map(|motor| {
            let rating = KW.si(motor.rating);
            match equipment.valve.is_some() || equipment.vessel.is_some() || plant.feeder_loss > 0.0 {
                true => say!("Motor {rating}", rating),
                false => say!("{rating}, without a feeder", rating),
            }
        }),
        say!(
            "{flow} at {pressure}",
            flow = about(M3_H, machine.intake_flow),
            pressure = about(unit::BAR, machine.duty.pressure_difference())
        ),
        say!("About {power} at the shaft, and {hot} at the outlet", power = about(KW, machine.power), hot),
    )];
    rows.extend(cooling.heat.filter(|_| cooling.needs_cooler).map(|heat| {
        let duty = say!("{gas} from {hot} to {cool}", gas, hot, cool = CELSIUS.si(line.gas_temperature).digits(2));
        let confirm = match cooling.condensate {
            0.0 => say!("Its pressure loss"),
            water => {
                say!("Its pressure loss, and a separator for about {water} of water", water = KG_H.si(water).digits(2))
            }
        };
        row("cooler", t("Gas cooler"), about(KW, heat), duty, confirm)
    }));
    rows.extend(plant.dryer_dew_point.map(|dew_point| {
        let duty = say!("{gas}, with about {water} of water", gas, water = KG_H.si(cooling.dried).digits(2));
        row(
            "dryer",
            t("Dryer"),
            say!("Dew point {dew_point}", dew_point = CELSIUS.si(dew_point)),
            duty,
            t("The dew point at this pressure, and its pressure loss"),
        )
    }));
    rows.extend(equipment.air_pipe.zip(plant.air_pipe).map(|((duct, _), pipe)| {
        row("air_pipe", t("Clean-air pipe"), pipe::name_of(duct.diameter), M.si(pipe.length), "")
    }));
    rows
}

fn of_feeder(solved: Solved, equipment: &Equipment) -> Vec<Record> {
    let (line, throughput) = (solved.line, about(KG_H, solved.line.solids_flow));
    let valve = equipment.valve.map(|valve| {
        let (speed, pressure) = (
            PER_MIN.si(valve.size.speed).digits(2),
            unit::BAR.si(valve.duty.high_pressure - valve.duty.low_pressure).digits(2),
        );
        let leakage = NM3_H.si(valve.size.leakage / line.gas.normal_density()).digits(2);
        row(
            "rotary_valve",
            t("Rotary valve"),
            say!("Rotor {diameter}", diameter = MM.si(valve.size.rotor_diameter)),
            say!("{throughput} at {speed}, against {pressure}", throughput, speed, pressure),
            say!("Its filling, its wear, and a leakage of about {leakage}", leakage),
        )
    });
    let vessel = equipment.vessel.map(|vessel| {
        let volume = unit::other("m³").si(vessel.volume()).digits(2);
        let duty = say!(
            "{cycles} batches an hour, each of {batch}, blown at {throughput} and up to {pressure}",
            cycles = 3600.0 * vessel.spec.cycles,
            batch = about(KG, vessel.batch()),
            throughput,
            pressure = unit::BAR_G.si(vessel.design_pressure()).digits(2)
        );
        let size = if vessel.spec.is_twin { say!("2 × {volume}", volume) } else { volume.say() };
        let confirm = say!(
            "A dead time of {time}, the venting, and the pressure rating",
            time = unit::SECONDS.si(vessel.spec.dead_time)
        );
        row("vessel", vessel::KINDS[usize::from(vessel.spec.is_twin)].label, size, duty, confirm)
    });
    valve.into_iter().chain(vessel).collect()
}

/// Of all ways, with each row once.
fn of_route(case: &Case, solved: Solved) -> Vec<Record> {
    let (route, given) = (case.whole().route, ways::rows_of(case.input.given, case.input.given.text("way")));
    let mut bores: Vec<f64> = vec![];
    route.iter().for_each(|row| bores.extend((!bores.contains(&row.diameter)).then_some(row.diameter)));
    let pipes = |row: &Row| f64::from(row.branches.max(1));
    let mut rows = vec![];
    for bore in bores {
        let own = || route.iter().zip(&given).filter(|(row, _)| row.diameter == bore);
        let size = pipe::nominal_of(bore)
            .map_or(MM.si(bore).say(), |nominal| say!("{nominal} (bore {bore})", nominal, bore = MM.si(bore)));
        let length = |part: fn(&Row) -> f64| {
            Some(own().map(|(row, _)| pipes(row) * part(row)).sum::<f64>()).filter(|&sum| sum > 0.0)
        };
        rows.extend(
            length(|row| row.length - row.hose.0).map(|length| row("pipe", t("Pipe"), &size, M.si(length), "")),
        );
        rows.extend(length(|row| row.hose.0).map(|length| row("hose", t("Hose"), &size, M.si(length), "")));
        for (kind, part) in
            [(Bend::Long, t("Long bends")), (Bend::Short, t("Short bends")), (Bend::BlindTee, t("Blind tees"))]
        {
            let count = |name| {
                own()
                    .filter(|(row, _)| row.bend == kind)
                    .map(|(row, given)| pipes(row) * given.number(name).unwrap_or(0.0))
                    .sum::<f64>()
            };
            let counts =
                [(count("bends_90"), 90.0), (count("bends_45"), 45.0)].into_iter().filter(|entry| entry.0 > 0.0);
            let counts = Message::join(counts.map(|(count, angle)| say!("{count} × {angle}°", count, angle)), ", ");
            let confirm = solved.line.solid.traits.abrasive.then_some(t("Their protection against wear"));
            rows.extend((!counts.is_empty()).then(|| row("bends", part, pipe::name_of(bore), counts, confirm)));
        }
    }
    let added: Vec<f64> =
        route.iter().map(|row| row.added_gas / solved.line.gas.normal_density()).filter(|&flow| flow > 0.0).collect();
    rows.extend(added.iter().copied().reduce(f64::max).map(|most| {
        row(
            "nozzles",
            t("Air nozzles"),
            "",
            say!("{count} with up to {flow} each", count = added.len(), flow = NM3_H.si(most)),
            t("Their places, and a check valve for each"),
        )
    }));
    rows.extend((case.ways.len() > 1).then(|| {
        row(
            "diverters",
            t("Diverters"),
            "",
            say!("{count} with two ways each", count = case.ways.len() - 1),
            t("Their loss, which counts only where the route has an equivalent length"),
        )
    }));
    let most = route.iter().map(|row| row.branches).max().filter(|&most| most > 1);
    rows.extend(most.map(|most| {
        row(
            "splitter",
            t("Splitter"),
            "",
            say!("{count} branches", count = f64::from(most)),
            t("How evenly it divides"),
        )
    }));
    rows
}
