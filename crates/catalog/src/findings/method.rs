//! The words for the findings of a conveying method.

use vtcalc_model::unit::{BAR, KG_M3, M, MM, NM3_H, NONE, PER_M, T_H};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Message, Text, say, t};
use vtcalc_physics::findings::OfMethod::{self, *};
use vtcalc_physics::findings::{Dissent, MethodName};

use vtcalc_physics::methods::{fluidised, plug, siegel, stegmaier, zenz};

use super::wording::Wording;

const TEST: Text = t("Measure this solid in a conveying test, and calibrate a method with it.");

pub const fn title(method: MethodName) -> Text {
    match method {
        MethodName::Siegel => t("Dilute flow after Siegel"),
        MethodName::Stegmaier => t("Fine solids after Stegmaier"),
        MethodName::Plug => t("Plug flow of granules"),
        MethodName::ScaleUp => t("Scale-up from conveying tests"),
        MethodName::Fluidised => t("Fluidised cement"),
        MethodName::Zenz => t("Dilute flow after Zenz and Othmer"),
        MethodName::Rhodes => t("Coarse solids after Rhodes"),
    }
}

pub fn words(kind: OfMethod, it: Wording) -> Check {
    let implausible =
        |unit, message: Message, remedy: Text| it.with_measure("constant_implausible", unit, message, remedy);
    match kind {
        FrictionEstimated => it.plain(
            "friction_estimated",
            it.fill(PER_M, t("The friction coefficient of {value} was estimated from size and density. For Siegel's own solids that is half the time within 12 %, and in nine cases of ten within a third.")),
            t("Give the coefficient of a similar solid, or calibrate with a measured run."),
        ),
        CoefficientImplausible => implausible(
            PER_M,
            say!(
                "A friction coefficient of {value} is outside the usual {low} to {high}. It may be a friction factor λ_S, which is some ten times smaller.",
                value = it.value(PER_M),
                low = PER_M.si(siegel::PLAUSIBLE_COEFFICIENTS.0),
                high = PER_M.si(siegel::PLAUSIBLE_COEFFICIENTS.1)
            ),
            t("Check it. Divide a λ_S by the bore, in metres, at which it was measured."),
        ),
        MultiplierImplausible => implausible(
            NONE,
            it.fill(NONE, t("A friction multiplier of {value} is far from what the method expects of any solid.")),
            t("Check the measurement behind it: the loss is a difference, not an absolute pressure. Or use another method."),
        ),
        RatioImplausible => implausible(
            NONE,
            say!(
                "K = {ratio} is outside the {low} to {high} that the source names.",
                ratio = it.value(NONE),
                low = zenz::USUAL_RATIOS.0,
                high = zenz::USUAL_RATIOS.1
            ),
            t("Use it only if a test with this solid and this kind of pipe gave it."),
        ),
        SolidUnlikeLibrary { d50, density } => it.plain(
            "solid_unlike_library",
            say!(
                "The friction coefficient is that of the library's solid, of {d50} and {density}. The given size or density is far from those, so it may not hold.",
                d50 = MM.si(d50),
                density = KG_M3.si(density)
            ),
            t("Give the coefficient, or calibrate with a measured run. Under a name of its own, the solid gets an estimated one."),
        ),
        TakenForSpheres => it.plain(
            "taken_for_spheres",
            t("This method takes the particles for spheres. Flakes, chips and fibres settle and rub quite differently."),
            t("Unless they are roughly round, give a measured settling velocity, or use Siegel."),
        ),
        WallFrictionAssumed => it.plain(
            "wall_friction_assumed",
            say!(
                "The wall friction angle was assumed to be {angle}°. The manual advises 25° to 30° for stainless steel, and 30° to 35° for mild steel.",
                angle = stegmaier::ADVISED_WALL_FRICTION_DEG
            ),
            t("Give wall_friction_deg, best from a shear test."),
        ),
        PlugConstantsAssumed(which) => {
            let all = [
                ("wall_friction_deg", plug::ASSUMED_WALL_FRICTION_DEG),
                ("wedging_factor", plug::ASSUMED_WEDGING_FACTOR),
                ("slip", plug::ASSUMED_SLIP),
            ];
            let assumed =
                all.into_iter().zip(which).map(|((name, value), is)| is.then(|| say!("{name} = {value}", name, value)));
            let message = say!(
                "These constants are assumed, and no source confirms them: {list}.",
                list = Message::join(assumed, "; ")
            );
            it.plain("plug_constants_assumed", message, t("Give them, or calibrate the method with a measured run."))
        }
        ScaleUpConstantsAssumed => it.plain(
            "scaleup_constants_assumed",
            t("No test constants were given. The assumed C = 1 comes from one table for an unknown solid, and says nothing about yours."),
            t("Fit the constants to your own runs with calibrate."),
        ),
        ReferenceBoreAssumed => it.plain(
            "reference_diameter_assumed",
            it.fill(MM, t("The test line's bore was assumed to be {value}.")),
            t("Give reference_diameter_mm."),
        ),

        CementFactors => it.plain(
            "cement_factors",
            t("The factors in use were measured with cement, and are assumed for this solid."),
            t("Give this solid's four factors, or calibrate with a measured run."),
        ),
        BeyondMeasuredLength => it.with_measure(
            "beyond_measured_length",
            M,
            say!(
                "The line is {value} long, and the method rests on {measured} of one bore. Take the power as an upper bound.",
                value = it.value(M),
                measured = M.si(fluidised::VESSEL_LINE_LENGTH)
            ),
            t("Have the supplier confirm air and pressure, or scale up from a conveying test."),
        ),
        NozzlesMissing => it.measured(
            "nozzles_missing",
            M,
            t("{value} of level pipe have no added air. The powder settles out, and can block the line."),
            say!(
                "Add {low} to {high} every {spacing} (added_gas_nm3_h).",
                low = NM3_H.si(fluidised::NOZZLE_FLOW.0).bare(),
                high = NM3_H.si(fluidised::NOZZLE_FLOW.1),
                spacing = it.limit(M)
            ),
        ),
        VesselAirShort => it.measured(
            "vessel_air_short",
            NM3_H,
            t("The feed has {value}, but a vessel like the paper's needs at least {limit} for this throughput."),
            t("Raise the gas flow, or give your own vessel's vessel_factor."),
        ),
        VesselEmptiesPoorly => it.plain(
            "vessel_empties_poorly",
            say!(
                "With a loss above {loss} across its layer, the paper's vessel gave under {throughput}, and unsteadily.",
                loss = BAR.amount(0.59),
                throughput = T_H.amount(10.0)
            ),
            t("Clean or renew the fluidising layer."),
        ),

        NoOtherMethod => it.note(
            "one_method",
            t("No other method applies to this line, so there is no range. That does not make the result surer: where there is a second method, it often differs by half."),
        ),

        OtherDisagrees(dissent) => disagreement(dissent, it),
    }
}

fn disagreement(Dissent { method, has_solution, blocks, covered, is_heeded }: Dissent, it: Wording) -> Check {
    let (method, value, code) = (title(method), BAR.si(it.0.value), "methods_disagree");
    if !has_solution {
        let message =
            say!("By another method that applies, “{method}”, this line has no solution with this gas.", method);
        return it.plain(code, message, say!("Use a wider bore and more gas. Or: {test}", test = TEST));
    }
    let message = match (100.0 * covered * it.0.value / it.0.limit).round() / 100.0 {
        _ if blocks => {
            say!(
                "Another method that applies, “{method}”, gives {value}. At that pressure the gas is too slow, and the line blocks.",
                method,
                value
            )
        }
        times => {
            say!("Another method that applies, “{method}”, gives {value}, {times} times as much.", method, value, times)
        }
    };
    let remedy = match (100.0 * (covered - 1.0)).round() {
        _ if is_heeded => say!("The blower is sized for that higher value. A conveying test may allow a smaller one."),
        percent => say!(
            "Margins of {percent} % do not cover that. {test} Until then, reckon with the higher value: design_for=highest sizes line and blower for it.",
            percent,
            test = TEST
        ),
    };
    it.with_measure(code, BAR, message, remedy)
}
