//! The words for the findings of a single rule.

use vtcalc_model::unit::{BAR, CELSIUS, KG_H, KG_M3, M, M_S, MM, NONE, PERCENT, Unit};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Text, say, t};
use vtcalc_physics::findings::OfRule::{self, *};
use vtcalc_physics::findings::Ranged;

use super::wording::Wording;

const NO_DEPOSITS: Text = t("Raise the velocity, or lower the throughput.");

pub fn words(kind: OfRule, it: Wording) -> Check {
    match kind {
        Outside(ranged, (low, high)) => {
            let (code, what, unit) = of_range(ranged);
            let message = say!(
                "{value} is outside the range of {low} to {high} for which the rule holds.",
                value = it.value(unit),
                low = unit.si(low).bare(),
                high = unit.si(high)
            );
            it.with_measure(code, unit, message.of(what), t("The result is an extrapolation. Confirm it elsewhere."))
        }
        RealGas => real_gas(it),
        TransitionalFlow => it.plain(
            "transitional_flow",
            say!("At Re = {re}, between 2320 and 4000, the flow may be laminar or turbulent.", re = it.0.value),
            t("The result is the higher, turbulent loss."),
        ),
        Cohesive => it.plain(
            "cohesive",
            t("This is a cohesive powder (Geldart group C), for which the equation does not hold."),
            t("Measure the velocity in a test."),
        ),
        CorrelationsDisagree => it.plain(
            "wide_spread",
            say!(
                "The correlations disagree widely: {lowest} to {highest}.",
                lowest = it.limit(M_S).bare(),
                highest = it.value(M_S)
            ),
            t("Settle it by a conveying test."),
        ),
        SizeInDoubt => it.plain(
            "size_in_doubt",
            it.fill(MM, t("The printed size of {value} may be a misprint for {limit}.")),
            t("Give your own d50_mm in a calculation."),
        ),
        ForageOverloaded => it.measured(
            "throughput_above_limit",
            KG_H,
            t("{value} is above the {limit} at which deposits began in the tests."),
            NO_DEPOSITS,
        ),
        ForageTooSlow => it.plain(
            "below_tested_velocity",
            it.fill(M_S, t("{value} is below the tests of Petersen's table 2 near this bore. Expect deposits.")),
            NO_DEPOSITS,
        ),
        MaizeReadsLow => it.plain(
            "maize_reads_low",
            t("For maize, Petersen found this theory up to 30 % below the measurements."),
            t("Allow for that in the fan."),
        ),
    }
}

pub fn real_gas(it: Wording) -> Check {
    let message = say!(
        "At this state the ideal gas law is off by about {percent} %, more than the 2 % allowed for.",
        percent = (1000.0 * it.0.value).round() / 10.0
    );
    it.with_measure("real_gas", PERCENT, message, t("Correct the density with a real-gas table."))
}

fn of_range(ranged: Ranged) -> (&'static str, Text, Unit) {
    match ranged {
        Ranged::Altitude => ("altitude_range", t("Altitude"), M),
        Ranged::Temperature => ("temperature_range", t("Temperature"), CELSIUS),
        Ranged::Velocity => ("velocity_range", t("Velocity"), M_S),
        Ranged::Reynolds => ("reynolds_range", t("Reynolds number"), NONE),
        Ranged::RelativeRoughness => ("roughness_range", t("Roughness over bore"), NONE),
        Ranged::Bore => ("bore_range", t("Bore"), MM),
        Ranged::ParticleSize => ("size_range", t("Particle size"), MM),
        Ranged::DensityDifference => ("density_range", t("Density difference"), KG_M3),
        Ranged::Porosity => ("porosity_range", t("Porosity"), NONE),
        Ranged::ValvePressure => ("pressure_range", t("Pressure difference"), BAR),
        Ranged::VesselThroughput => ("vessel_rule_range", t("Throughput, for the vessel's air"), KG_H),
        Ranged::VesselLineLength => ("vessel_rule_range", t("Line length, for the vessel's air"), M),
        Ranged::ForageLength => ("length_range", t("Length"), M),
        Ranged::ForageBore => ("bore_range", t("Bore, for the throughput limit"), MM),
        Ranged::BendVelocity => ("bend_range", t("Velocity in bends"), M_S),
        Ranged::BendThroughput => ("bend_range", t("Throughput in bends"), KG_H),
        Ranged::BendRadius => ("bend_range", t("Bend radius in bores"), NONE),
    }
}
