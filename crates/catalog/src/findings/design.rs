//! The words for the findings of sizing, rating, fitting, varying and comparing.

use vtcalc_model::unit::{BAR, KG_H, KG_M3, KW, KWH_T, M_S, M3_H, MM, NM3_H, PERCENT};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Message, Text, say, t};
use vtcalc_physics::findings::OfDesign::{self, *};
use vtcalc_physics::findings::{Held, OfLine};

use super::wording::Wording;

const MORE_GAS: Text = t("Stay well below it, or give the line more gas.");
pub const NEEDS_TEST: Text = t("This duty needs a conveying test, or another kind of conveyor.");
const TEST: Text = t("Calibrate a method with a conveying test.");

pub fn why_held(why: Held) -> Text {
    match why {
        Held::TooFewRuns => t("There are too few runs."),
        Held::NotDetermined => t("The runs do not determine it."),
        Held::OutOfRange => t("Freed, it leaves its range."),
    }
}

pub fn words(kind: OfDesign, it: Wording) -> Check {
    let (value, limit) = (it.0.value, it.0.limit);
    match kind {
        NothingPasses => it.plain(
            "nothing_passes",
            it.fill(MM, t("No bore passes. The closest is {value}:")),
            t("Allow a higher pressure, try stepped=true, lower the throughput, split it between lines, or shorten the route."),
        ),
        Reserve => it
            .note("reserve", say!("The line still runs with {percent} % less gas.", percent = (100.0 * value).round())),
        SizeDecides { d50 } => it.with_measure(
            "size_decides",
            M_S,
            say!(
                "The design starts at {value}. A coarse grade of this solid, with a d50 of {d50}, needs at least {limit}.",
                value = it.value(M_S),
                d50 = MM.si(d50),
                limit = it.limit(M_S)
            ),
            t("Ask for the particle size, and give it as d50_mm."),
        ),
        MayStick => it.plain(
            "may_stick",
            t("This solid is cohesive. It can coat the pipe and stick in the feeder, which no method calculates."),
            t("Have it tested. A very fine powder may need hose that flexes, and a wet or pasty solid another kind of conveyor."),
        ),
        BreakageNotAssessed => it.note(
            "breakage_not_assessed",
            t("Dilute flow breaks some of a fragile solid at any velocity. If it must stay whole, ask for a test in slow dense flow."),
        ),
        NeedsTest => it.plain(
            "needs_test",
            Message::from(NEEDS_TEST).then(match (value / 360.0).round() / 10.0 {
                0.0 => say!("Every plant that we can calculate for it has a warning."),
                energy => say!("The plainest plant would take {energy}.", energy = KWH_T.amount(energy)),
            }),
            t("Do not quote on these figures. A supplier's dense flow, designed from a test, may take far less power."),
        ),
        LessPowerPossible { bore } => it.note(
            "less_power_possible",
            say!(
                "A bore of {bore} would take {power} at the shaft, in place of {own}. The narrower pipe was preferred as the cheaper one to build; for a plant that runs many hours, weigh the two.",
                bore = MM.si(bore),
                power = it.value(KW),
                own = it.limit(KW)
            ),
        ),
        PowerUpperBound => it.plain(
            "power_upper_bound",
            say!(
                "This design keeps the velocities advised for small pipe, and so takes {energy} with margins. Purpose-built ship unloaders take far less: one maker reports {best} for grain at best.",
                energy = KWH_T.amount((value / 360.0).round() / 10.0),
                best = it.limit(KWH_T)
            ),
            t("Take it as an upper bound, not as a machine to order. Ask a maker, or scale up from a test with its lowest safe velocity."),
        ),
        VelocityWindowNarrow => it.plain(
            "velocity_window_narrow",
            it.fill(M_S, t("The line must start at {value}, with its reserve, and may reach only {limit}. That leaves almost no room for the gas to expand, and makes the pipe very wide for its throughput.")),
            t("Allow a higher velocity, scale up from a test that shows a lower safe one, or convey in dense flow."),
        ),
        NozzlesIncluded { count } => it.note(
            "nozzles_included",
            say!(
                "The design needs air nozzles along the line: {count}, with {flow} each, besides the gas at the feed. The route of its case places them.",
                count,
                flow = it.value(NM3_H)
            ),
        ),
        VesselDesignBasis => it.note(
            "vessel_design_basis",
            t("The lowest start velocity comes from one cement plant: allow for a compressor that can give a third more air. The line is calculated with the rate while the vessel blows, which is above the mean."),
        ),

        BlocksJustAbove => it.plain(
            "no_reserve",
            t("Just above the highest throughput the line blocks, so it has no reserve there."),
            MORE_GAS,
        ),
        SlowAtHighest => it.measured(
            "no_reserve",
            M_S,
            t("At the highest throughput the gas moves at {value}, below the advised {limit}, so it has little reserve against blocking."),
            MORE_GAS,
        ),
        VelocityDrop => it.note(
            "velocity_drop",
            it.fill(M_S, t("The gas slows to under {limit}, a sixth less than in the empty line, and is below the advised velocity.")),
        ),
        BelowLowestVelocity => {
            it.note("below_lowest_velocity", it.fill(M_S, t("The gas falls below the lowest velocity of {limit}.")))
        }
        Starved { lacking } => it.with_measure(
            "below_lowest_velocity",
            M_S,
            say!(
                "Even without solids the gas moves at only {value}, below the lowest velocity of {limit}, so no throughput is safe. At least {lacking} of gas are lacking.",
                value = it.value(M_S),
                limit = it.limit(M_S),
                lacking = NM3_H.si(lacking).digits(2)
            ),
            t("Give the line more gas, or a narrower bore. If a test or the running plant shows that this solid conveys slower, give that velocity as pickup_velocity_m_s."),
        ),
        ThroughputGap(kind) => it.with_measure(
            "throughput_gap",
            KG_H,
            match kind {
                OfLine::PlugTooFast => it.fill(
                    KG_H,
                    t("Only from {value} to {limit} does the line pass: with less, the gas is too fast for plugs."),
                ),
                _ => it.fill(
                    KG_H,
                    t("Only from {value} to {limit} does the line pass: with less, it is too thinly loaded for dense flow at this velocity."),
                ),
            },
            t("Start and stop the line quickly, and match the gas to a smaller throughput."),
        ),

        AboveCurve => it.plain(
            "no_crossing",
            it.fill(BAR, t("The curves do not meet: the blower's ends at {limit}, and with its flow there the plant needs about {value}.")),
            t("Lower the throughput. If the blower may go higher, add the maker's points for that."),
        ),
        BelowCurve => it.plain(
            "no_crossing",
            it.fill(BAR, t("The curves do not meet: the blower's begins at {limit}, and with its flow there the plant needs only about {value}.")),
            t("Add the maker's points for lower pressures. Check that the curve gives differences, not absolute pressures, and check their unit."),
        ),
        CurvesNeverMeet => it.plain(
            "no_crossing",
            t("The curves do not meet: with the gas that the blower gives, less the leakage, the line has no solution."),
            t("Lower the throughput, and check the curve's units: a flow per minute must be marked as such."),
        ),
        SecondCrossing { intake_flow } => it.plain(
            "two_crossings",
            say!(
                "The curves meet a second time, at {pressure} and {flow}. If a surge of solids takes the plant past that point, it does not recover, and blocks.",
                pressure = it.value(BAR),
                flow = M3_H.si(intake_flow)
            ),
            t("Feed evenly, and stop the feed before that pressure."),
        ),
        CurveCut => it.note(
            "curve_cut",
            it.fill(M3_H, t("The curve is used from its highest pressure on, at {value}. With less flow a fan does not run steadily.")),
        ),
        CurveHasBlanks => it.plain(
            "curve_has_blanks",
            t("Several points of the curve have no flow. A blank cell counts as 0."),
            t("Enter their flows, or leave those rows out."),
        ),
        CurveDensity => it.plain(
            "curve_density",
            it.fill(KG_M3, t("This looks like the curve of a fan or a side-channel blower, and its gas has {value}. A catalogue's curve is for air of {limit}, and then does not hold here.")),
            say!(
                "Unless the curve is for this site and temperature, multiply its pressures and powers by {ratio}.",
                ratio = (100.0 * value / limit).round() / 100.0
            ),
        ),

        ConstantHeld { name, why } => it.plain(
            "constant_held",
            say!("{name} is held at {value}. {why}", name, value, why = why_held(why)),
            t("Stay near the tested conditions, or add runs that vary velocity, loading and bore independently."),
        ),
        UncertaintyUnknown => it.plain(
            "uncertainty_unknown",
            t("One run fits exactly, and so shows nothing of the uncertainty."),
            t("Add runs at other throughputs and velocities."),
        ),
        FitInsensitive => it.plain(
            "fit_insensitive",
            say!(
                "The solids' friction is only a small part of what was measured, so a gauge that is 3 % off moves it by about {percent} %.",
                percent = (100.0 * value).round()
            ),
            t("Measure at a higher throughput, near the one that you want to know about."),
        ),
        PoorFit => it.measured(
            "poor_fit",
            PERCENT,
            t("The runs scatter by {value} around the fit."),
            t("Look for a stray run in the residuals of the fit, or try scaleup."),
        ),

        FitDependsOnScheme { name } => it.plain(
            "fit_depends_on_scheme",
            match limit.is_finite() {
                true => say!(
                    "{name} is {value} in the toolbox scheme, but {limit} in the converged one. So it holds some of the scheme's own error, and will not carry over to other throughputs and lines.",
                    name,
                    value,
                    limit
                ),
                false => {
                    say!("These runs can be fitted in the toolbox scheme only, so {name} holds some of that scheme's own error.", name)
                }
            },
            t("Fit with scheme=converged."),
        ),

        PointsWithFindings { failed, count } => it.plain(
            "points_with_findings",
            say!("{failed} of the {count} points have findings.", failed, count),
            t("Heed each point's verdict."),
        ),
        NoMethodApplies => it.plain(
            "no_method_applies",
            t("No method applies to this case. Any numbers below are extrapolations."),
            TEST,
        ),
        OneResult => it.note("one_method", t("Only one method gives a result for this line, so there is no spread.")),
        MethodHasNoSolution => it.plain("methods_disagree", t("The line has no solution."), TEST),
        WideSpread => it.measured(
            "wide_spread",
            PERCENT,
            t("The methods differ by {value}, more than the blower's usual margins cover."),
            TEST,
        ),

        ScoresAssumed => it.plain(
            "scores_assumed",
            t("The limits and scores are model-labelled, not measured."),
            t("Use the ranking to decide whom to ask for a quotation."),
        ),
        NoConveyorFits => it.plain(
            "no_conveyor_fits",
            t("No single conveyor meets this task."),
            t("Split it into legs, such as a belt and a bucket elevator."),
        ),
    }
}
