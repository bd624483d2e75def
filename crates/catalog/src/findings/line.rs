//! The words for the findings of a line.

use vtcalc_model::unit::{BAR, CELSIUS, DEGREE, KG_H, KG_M3, M, M_S, MM, NONE, PERCENT};
use vtcalc_model::verdict::Check;
use vtcalc_model::{Text, say, t};
use vtcalc_physics::findings::OfLine::{self, *};
use vtcalc_physics::line::{COLD_SOLIDS, FINE_MARGIN};
use vtcalc_physics::solid::Traits;

use super::rule::real_gas;
use super::wording::Wording;

pub const LESS_LOSS: Text = t("Use a wider bore, a lower throughput or a shorter route.");
const MORE_VELOCITY: Text = t("Raise the gas velocity, or use a narrower bore there.");
const OTHER_METHOD: Text = t("Choose another method, or calibrate this one with a conveying test.");
const DILUTE: Text = t("Calculate dilute flow, or rely on a conveying test.");
const CONVERGED: Text = t("Design with scheme=converged.");

pub fn words(kind: OfLine, it: Wording) -> Check {
    let too_slow = |code, text| it.measured(code, M_S, text, MORE_VELOCITY);
    let outside = |text, remedy| it.plain("solid_outside_method", text, remedy);
    let (value, limit, has_limit) = (it.value(M_S), it.limit(M_S), it.0.limit.is_finite());
    match kind {
        BelowBlockageVelocity => too_slow(
            "below_blockage_velocity",
            t("The gas moves at {value}, below the blockage velocity of {limit}. The line will block."),
        ),
        BelowSettlingVelocity => too_slow(
            "below_settling_velocity",
            t("The gas moves at {value}, below the particles' settling velocity of {limit}. It cannot carry them."),
        ),
        PlugTooSlow => too_slow(
            "plug_too_slow",
            t("The gas moves at {value}, and plug flow needs more than {limit}. The line will block."),
        ),
        FineEndVelocityLow => too_slow(
            "end_velocity_low",
            t("The line ends at {value}, and this fine solid needs {limit} in this bore and at this site."),
        ),
        BelowAdvisedVelocity => too_slow(
            "below_advised_velocity",
            t("The gas moves at {value}, below the {limit} advised for this solid, bore and gas."),
        ),
        FluidisedTooSlow => too_slow(
            "fluidised_too_slow",
            t("The gas moves at {value}, and fluidised flow needs {limit} at this loading. Only a densely loaded line may run slowly."),
        ),
        NearBlockageVelocity => it.with_measure(
            "near_blockage_velocity",
            M_S,
            say!(
                "The gas moves at {value}. Fine solids need {limit}, which is {margin} above the blockage velocity.",
                value,
                limit,
                margin = M_S.si(FINE_MARGIN)
            ),
            MORE_VELOCITY,
        ),
        PickupFarBelowAdvised => it.measured(
            "pickup_far_below_advised",
            M_S,
            t("Your own design velocity of {value} is under two thirds of the {limit} that we would advise."),
            t("Use it only if a test of this solid in dilute flow, in a pipe of this size, has shown it."),
        ),
        ColdStart => it.with_measure(
            "cold_start",
            M_S,
            match (has_limit, CELSIUS.si(COLD_SOLIDS)) {
                (true, cold) => say!(
                    "With solids at {cold}, as on a cold start, the same gas moves at only {value}, where {limit} are needed.",
                    cold,
                    value,
                    limit
                ),
                (false, cold) => {
                    say!("With solids at {cold}, as on a cold start, the line has no solution with the same gas.", cold)
                }
            },
            t("Size the line for the lowest solids temperature in service, and then check it hot."),
        ),
        AltitudeCorrected => it.note(
            "altitude_corrected",
            say!(
                "The given {given} was taken as meant for sea level. With the same gas mass flow it is {used} at this altitude. For a measured velocity, turn the correction for altitude off.",
                given = limit,
                used = M_S.si(it.0.value)
            ),
        ),

        Wear => it.measured(
            "wear",
            M_S,
            t("The gas reaches {value}. Above {limit}, wear and attrition grow fast."),
            t("Lower the velocity, or step the bore wider towards the end."),
        ),
        Attrition(traits) => it.with_measure(
            "attrition",
            M_S,
            it.fill(
                M_S,
                match traits {
                    Traits { abrasive: true, .. } => {
                        t("The gas reaches {value}. Above {limit}, an abrasive solid wears through plain bends fast.")
                    }
                    Traits { plastic: true, .. } => {
                        t("The gas reaches {value}. Above {limit}, plastics smear on the wall and shed dust and streamers.")
                    }
                    Traits { fragile: true, .. } => {
                        t("The gas reaches {value}. Above {limit}, a fragile solid breaks in the bends.")
                    }
                    _ => t("The gas reaches {value}. Above {limit}, solid and bends begin to suffer."),
                },
            ),
            match traits.abrasive {
                true => t("Step the bore wider towards the end, and use wear-resistant bends."),
                false => t("Lower the end velocity: by a wider bore, which loses less, or by steps towards the end."),
            },
        ),
        PlugTooFast => it.measured(
            "plug_too_fast",
            M_S,
            t("The gas moves at {value}. Above {limit} plugs break up, and the method does not hold."),
            t("Lower the velocity, step the bore wider towards the end, or calculate dilute flow with Siegel."),
        ),
        PlasticTooHot => it.measured(
            "solid_too_hot",
            CELSIUS,
            t("Gas or solid has {value}. Above {limit}, common plastics soften, smear and stick."),
            t("Cool them, unless this plastic is known to stand it."),
        ),

        PipeOverfilled => it.measured(
            "pipe_overfilled",
            PERCENT,
            t("At its bulk density the solid would fill {value} of the pipe, and more than {limit} cannot be."),
            t("Lower the throughput, raise the velocity or use a wider bore."),
        ),
        LoadingHigh => it.measured(
            "loading_high",
            NONE,
            t("The loading of {value} is above {limit}, where dense flow begins. This method describes dilute flow."),
            t("Use more gas and a wider bore, lower the throughput, or design for dense flow from a conveying test."),
        ),
        FluidisedOverloaded => it.measured(
            "fluidised_overloaded",
            NONE,
            t("The loading of {value} is above the {limit} that the paper covers."),
            t("Raise the gas flow, or lower the throughput."),
        ),
        VacuumOverloaded { solids_flow } => it.measured(
            "vacuum_overloaded",
            NONE,
            t("The loading of {value} is above this vacuum line's highest of {limit}."),
            say!("Lower the throughput to {mass_flow}, or use a wider bore.", mass_flow = KG_H.si(solids_flow)),
        ),
        LossAboveLimit => it.measured(
            "loss_above_limit",
            BAR,
            t("The loss of {value} is above the method's limit of {limit}."),
            LESS_LOSS,
        ),
        VesselPressureHigh => it.measured(
            "vessel_pressure_high",
            BAR,
            t("The vessel needs {value}, and the method rests on vessels for up to {limit}."),
            t("Use a wider bore or a lower throughput, or a vessel that is rated for it."),
        ),
        SchemeReadsLow if has_limit => it.measured(
            "scheme_reads_low",
            BAR,
            t("The toolbox scheme gives {value}, more than 10 % below the converged scheme's {limit}."),
            CONVERGED,
        ),
        SchemeReadsLow => it.measured(
            "scheme_reads_low",
            BAR,
            t("The toolbox scheme gives {value}, but the converged scheme has no solution."),
            CONVERGED,
        ),
        SchemeReadsHigh => it.measured(
            "scheme_reads_high",
            BAR,
            t("The toolbox scheme gives {value}, more than 10 % above the converged scheme's {limit}."),
            CONVERGED,
        ),

        BoreNarrows => it.measured(
            "bore_narrows",
            MM,
            t("The bore narrows from {limit} to {value} in the direction of flow."),
            t("Let the bore only widen. Check the order of the rows, and that no row after a step lacks its bore."),
        ),
        BoreNarrowsSlightly => it.note(
            "bore_narrows_slightly",
            it.fill(MM, t("The bore narrows slightly, from {limit} to {value}. See that no edge stands in the flow there.")),
        ),
        BoreAboveLimit => it.measured(
            "bore_above_limit",
            MM,
            t("The bore of {value} is above the method's limit of {limit} (DN200)."),
            t("Split the duty between lines, or confirm the result by a test."),
        ),
        BoreNearParticleSize => it.measured(
            "bore_near_particle_size",
            MM,
            t("The bore of {value} is too narrow for these particles, which need {limit}: three times their d50, and 1.5 times their longest edge. They can wedge."),
            t("Use a wider bore."),
        ),
        LargePieces => it.measured(
            "large_pieces",
            MM,
            t("The bore of {value} is under {limit}, three times the longest pieces. Several together can jam in a bend."),
            t("Screen out the longest pieces, keep the loading low, or use a wider bore."),
        ),
        Slope => it.with_measure(
            "slope",
            DEGREE,
            say!(
                "The pipe slopes at {value}°. Beyond {limit}° solids can slide back, and no method here was measured on slopes.",
                value = it.value(DEGREE).bare(),
                limit = it.limit(DEGREE).bare()
            ),
            t("Build it as level and upright pipe if you can, or allow more velocity and pressure."),
        ),
        Descent => it.measured(
            "descent",
            M,
            t("The pipe descends by {value}. That is assumed to cost as much as level pipe."),
            t("Expect no gain in pressure from it."),
        ),

        SolidTooCoarse => it.measured(
            "solid_too_coarse",
            MM,
            t("A d50 of {value} is outside this method, which holds up to {limit}."),
            OTHER_METHOD,
        ),
        SolidTooFine => it.measured(
            "solid_too_fine",
            MM,
            t("A d50 of {value} is outside this method, which holds from {limit}."),
            OTHER_METHOD,
        ),
        NoGranules => {
            outside(t("Plug flow is calculated for dry plastic granules only, and this solid is none. It may wedge instead of forming plugs."), DILUTE)
        }
        GranulesUnconfirmed => outside(
            t("Plug flow is calculated for dry, free-flowing plastic granules without fines. Whether this solid behaves like them is not known."),
            t("Confirm it by a conveying test."),
        ),
        HoldsNoAir => {
            outside(t("This solid (Geldart B or D) does not hold air as cement does, and settles out of fluidised flow."), DILUTE)
        }
        CannotFluidise => {
            outside(t("This solid (Geldart D) is too coarse to flow fluidised, and cement's factors do not hold for it."), DILUTE)
        }
        VacuumNotCovered => it.plain(
            "vacuum_not_covered",
            t("This method's source treats pressure lines only. Its use under vacuum is unconfirmed."),
            t("Use Siegel or Stegmaier, or confirm the result by a test."),
        ),
        ParticleUnknown => it.plain(
            "particle_unknown",
            t("Without particle data it was not checked whether the method fits and the gas can carry the solid."),
            t("Give d50_mm and bulk_density_kg_m3."),
        ),
        OxidisingGas => it.plain(
            "oxidising_gas",
            t("In oxygen, nearly every dust and many pipe materials burn, and an impact can light them."),
            t("Convey with air or nitrogen, or have the plant designed for oxygen service."),
        ),
        IgnitionRisk => it.measured(
            "ignition_risk",
            CELSIUS,
            t("Gas or solids have {value}. Above {limit}, a layer of combustible dust can smoulder and catch fire."),
            t("Cool the gas, convey with an inert one, or have the solid's ignition temperature tested."),
        ),
        SplitsEvenly => it.note(
            "splits_evenly",
            say!(
                "Gas and solids are taken to divide equally among {count} pipes. Real splitters divide unevenly, so leave the branches a reserve of velocity.",
                count = it.0.value
            ),
        ),
        HoseDecides => it.with_measure(
            "hose_decides",
            PERCENT,
            say!(
                "The hose makes about {percent} % of the loss. Its five times the friction of pipe rest on one table, and smooth hose may lose far less.",
                percent = (100.0 * it.0.value).round()
            ),
            t("Give hose_factor from the hose's maker, or fit the line to a measured run."),
        ),
        ParticleDensityEstimated => it.plain(
            "particle_density_estimated",
            it.fill(KG_M3, t("The particle density of {value} was estimated from the bulk density. Friction and velocities depend on it.")),
            t("Give particle_density_kg_m3."),
        ),
        RealGas => real_gas(it),
    }
}
