//! The words for the findings of the parts around a line.

use vtcalc_model::unit::{BAR, CELSIUS, KG_H, KW, M, M_S, MBAR, MM, NM3_H, PER_MIN};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Text, say, t};
use vtcalc_physics::blower::MOTORS_KW;
use vtcalc_physics::findings::OfEquipment::{self, *};
use vtcalc_physics::plant::LARGE_LEAKAGE;
use vtcalc_physics::rotary_valve::{HIGH_DROP, ROTOR_DIAMETERS};

use super::wording::Wording;

const LOWER_FILLING: Text = t("Reckon with a lower filling_percent, and ask the supplier.");
const LESS_VACUUM: Text = t("Lower the line's loss with a wider bore, or convey under pressure.");

pub fn words(kind: OfEquipment, it: Wording) -> Check {
    let leakage = || {
        say!(
            "The leakage of {leakage} is more than half of the line's {gas}. Its uncertainty and wear then decide the velocity.",
            leakage = NM3_H.si(it.0.value),
            gas = NM3_H.si(it.0.limit / LARGE_LEAKAGE)
        )
    };
    match kind {
        FillingAssumed => it.plain(
            "filling_assumed",
            t("The filling was assumed to be 70 %."),
            t("Give filling_percent from the supplier's data."),
        ),
        LeakageAssumed => it.plain(
            "leakage_assumed",
            t("The leakage comes from an assumed model. Real valves differ widely, and leak more as they wear."),
            t("Confirm it with the supplier, and match the wear protection to the solid and the pressure."),
        ),
        FillingFalls => it.plain(
            "filling_falls",
            t("Pockets fill less with a light or fine solid and a high pressure difference, because leakage loosens the feed."),
            LOWER_FILLING,
        ),
        VentLeakage => it.plain(
            "vent_leakage",
            t("This powder (Geldart A or C) holds air, so leakage cannot escape through it."),
            say!(
                "Fit a leakage collector above the valve, vented to a filter at {low} to {high} of suction.",
                low = MBAR.amount(1.0).bare(),
                high = MBAR.amount(3.0)
            ),
        ),
        HighDrop => it.plain(
            "high_drop",
            say!("After a drop of over {height} the solid arrives loosened.", height = M.si(HIGH_DROP)),
            LOWER_FILLING,
        ),
        Pulsation => it.plain(
            "pulsation",
            t("Under a silo, leakage collects beneath the column of solids and makes the feed pulse."),
            t("Vent the leakage between silo and valve."),
        ),
        HotRotor => it.plain(
            "hot_rotor",
            t("Hot solids swell the rotor more than the housing. A gap cut for that leaks more when cold."),
            t("Agree the gap for the highest temperature, and check the leakage with the cold gap_mm."),
        ),
        NoValveFits { tip_speed } => it.plain(
            "no_size_fits",
            say!(
                "No size is large enough: the {size} rotor would turn at {speed}, with a tip speed of {tip}.",
                size = MM.si(ROTOR_DIAMETERS[8]),
                speed = it.value(PER_MIN),
                tip = M_S.si(tip_speed)
            ),
            t("Split the flow between several valves."),
        ),
        LeakageLarge => it.with_measure(
            "leakage_large",
            NM3_H,
            leakage(),
            t("Use a wider bore with more gas, a control that makes up for the leakage, or a pressure vessel."),
        ),
        LeakageNeedsControl => it.plain(
            "leakage_control",
            leakage(),
            t("Plug flow needs a gas control that makes up for the leakage, or a pressure vessel."),
        ),
        ValveWear => it.plain(
            "valve_wear",
            it.fill(BAR, t("At {value}, the leakage drives an abrasive solid through its gaps and wears them fast.")),
            t("Choose a wear-protected valve, a screw pump or a pressure vessel."),
        ),
        ValveTooFast => it.plain(
            "valve_too_fast",
            it.fill(PER_MIN, t("It would have to turn at {value}, faster than it may.")),
            t("Lower the throughput, or check its filling and its highest speed."),
        ),
        ValveSizeAssumed => it.plain(
            "valve_size_assumed",
            it.fill(MM, t("Its rotor was assumed to be {value}, and a larger one wherever the highest throughput needs that.")),
            t("Give rotor_diameter_mm: the existing valve may be what limits the plant."),
        ),
        ValveNeedsBulkDensity => it.plain(
            "valve_not_sized",
            t("Without the bulk density no rotary valve can be sized, so the blower leaves out its leakage."),
            t("Give bulk_density_kg_m3, or set rotary_valve=false."),
        ),
        ValveTooSmall => it.plain(
            "valve_not_sized",
            t("No single rotary valve is large enough, so the blower leaves out the feeder's leakage."),
            t("Set rotary_valve=false, and give that leakage as other_flows_nm3_h."),
        ),

        VacuumOutOfReach => it.measured(
            "vacuum_out_of_reach",
            BAR,
            t("With margins this asks for {value} of vacuum, and no machine gives more than {limit}. The power is that for {limit}."),
            LESS_VACUUM,
        ),
        BeyondLobeBlower => it.measured(
            "beyond_lobe_blower",
            BAR,
            t("With margins this asks for {value} of vacuum, more than the {limit} of a lobe blower. It takes a vacuum pump."),
            LESS_VACUUM,
        ),
        FanFlowVaries => it.plain(
            "fan_flow_varies",
            t("A fan's flow falls as the line fills, so a surge of solids can block the line."),
            t("Feed evenly, and find the operating point with the maker's curve."),
        ),
        FanPressureHigh => it.measured(
            "fan_pressure_high",
            BAR,
            t("The fan must give {value}, and usual ones end at {limit}."),
            t("Ask for a high-pressure fan, or for two in series."),
        ),
        NearOtherMachine => it.note(
            "near_other_machine",
            it.fill(BAR, t("At {limit} another kind of machine takes over, and the power jumps. This plant needs {value}, so ask for both kinds: machine_kind fixes one.")),
        ),
        EfficiencyAssumed => it.plain(
            "efficiency_assumed",
            t("The machine's isentropic efficiency was assumed to be 70 %."),
            t("Give isentropic_efficiency_percent from the supplier's data."),
        ),
        DischargeTooHot => it.measured(
            "discharge_too_hot",
            CELSIUS,
            t("One uncooled stage would discharge at {value}, above {limit}."),
            t("Cool the gas before it, or ask for a cooled machine or one with several stages."),
        ),
        AbovePlantRating => it.measured(
            "above_plant_rating",
            BAR,
            t("A blocked line can see {value}, and the plant is rated for {limit}."),
            t("Set the relief valve below the rating, or strengthen the plant."),
        ),
        NoStandardMotor => it.plain(
            "no_standard_motor",
            say!(
                "The power is above the largest listed motor, {largest}.",
                largest = KW.amount(MOTORS_KW[MOTORS_KW.len() - 1])
            ),
            t("Split the duty between machines."),
        ),
        VacuumSurplus { share, is_too_fast } => it.plain(
            "vacuum_surplus",
            say!(
                "At the running vacuum it draws about {percent} % more gas than the line needs, which would then end at about {velocity}. Give it a speed control or a bleed valve.",
                percent = (100.0 * share).round(),
                velocity = M_S.si(it.0.value).digits(1)
            ),
            is_too_fast.then_some(t("Without one, the line passes its highest velocity.")),
        ),

        SolidGetsDamp { condensate } => it.with_measure(
            "solid_gets_damp",
            CELSIUS,
            say!(
                "Under pressure the air's dew point is {dew_point}, and the line has {value}, so this hygroscopic solid gets damp.",
                dew_point = it.limit(CELSIUS),
                value = it.value(CELSIUS)
            )
            .then(
                (condensate > 0.0)
                    .then(|| say!("About {water} of water condense.", water = KG_H.si(condensate).digits(2))),
            ),
            t("Dry the air, and state that with dryer_dew_point_c. A separator alone leaves it saturated."),
        ),
        WaterFreezes => it.measured(
            "water_freezes",
            CELSIUS,
            t("The line has {value}, and the air's dew point under pressure is {limit}. Its water freezes in the pipe."),
            t("Dry the air to below the line's temperature, and state that with dryer_dew_point_c."),
        ),
        HeaterAssumed => it.note(
            "heater_assumed",
            it.fill(CELSIUS, t("The gas leaves it at {value}, and the line is calculated with {limit}. That assumes a heater.")),
        ),
        FilterTooHot => it.measured(
            "filter_too_hot",
            CELSIUS,
            t("The gas reaches the filter at {value}. Usual cloth stands {limit}."),
            t("Ask for cloth and seals that stand this temperature."),
        ),
        VesselMostlyIdle => it.plain(
            "vessel_mostly_idle",
            say!(
                "The vessel blows for only {percent} % of the time, so its mean throughput is far below the rate.",
                percent = (1000.0 * it.0.value).round() / 10.0
            ),
            t("Take fewer batches, or a shorter dead time."),
        ),
        NoFilter => it.note(
            "no_filter",
            t("The machine allows for no filter or other loss. Set filter=true, or give other_losses_bar."),
        ),
        ExplosionNotAssessed => it.note(
            "explosion_not_assessed",
            t("This solid's dust is combustible. Explosion protection is not assessed here."),
        ),
        VesselCycleAssumed => it.note(
            "vessel_cycle_assumed",
            t("The vessel's dead time was assumed, and its mean throughput rests on that. Have the supplier confirm it."),
        ),
        NoCooler => it.note("no_cooler", it.fill(CELSIUS, t("Without a cooler, the line gets its gas at {value}."))),
        CoolerAssumed { heat } => it.with_measure(
            "cooler_assumed",
            CELSIUS,
            say!(
                "The gas leaves it at {hot}, and the line is calculated with {cool}. That assumes a cooler of {heat}.",
                hot = it.value(CELSIUS),
                cool = it.limit(CELSIUS),
                heat = KW.si(heat)
            ),
            t("Provide the cooler, and add its loss to the other losses. Or set cooler=false, if the solid can stand the heat."),
        ),
    }
}
