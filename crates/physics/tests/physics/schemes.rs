//! Invariants of the two schemes, and of the settling velocity.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use vtcalc_physics::findings::OfLine;
use vtcalc_physics::gas::Fluid;
use vtcalc_physics::line::method::Method;
use vtcalc_physics::line::{GasGiven, Line, Mode, Row, Scheme};
use vtcalc_physics::methods::fluidised::{Fluidised, STEADY};
use vtcalc_physics::methods::plug::Plug;
use vtcalc_physics::methods::scaleup::ScaleUp;
use vtcalc_physics::methods::stegmaier::Stegmaier;
use vtcalc_physics::settling::Particle;

use crate::closed_forms::{SIEGEL, line};

fn row() -> impl Strategy<Value = Row> {
    let seldom = |most: f64| prop_oneof![3 => Just(0.0), 1 => 0.0..most];
    (0.1..25.0, seldom(20.0), seldom(2.0), seldom(3.0), seldom(0.02), seldom(0.05)).prop_map(
        |(horizontal, vertical, bends, fitting_loss, added_gas, widening)| Row {
            bends,
            fitting_loss,
            added_gas,
            ..Row::straight(horizontal, vertical, 0.1 + widening)
        },
    )
}

/// From nearly empty lines to those that choke, stall or need too much pressure.
fn toolbox_line() -> impl Strategy<Value = Line> {
    (prop::collection::vec(row(), 1..16), -3.0..3.0f64, -4.0..0.0f64, 1.0..60.0, any::<[bool; 2]>()).prop_map(
        |(route, solids, gas, max_step, [vacuum, feed_acceleration])| Line {
            scheme: Scheme::Toolbox,
            mode: if vacuum { Mode::Vacuum } else { Mode::Pressure },
            solids_flow: solids.exp(),
            gas_given: GasGiven::MassFlow(gas.exp()),
            max_step,
            feed_acceleration,
            ..line(route)
        },
    )
}

fn methods(transport_velocity: f64, froude_exponent: f64) -> [Box<dyn Method>; 5] {
    let (slip, bend_speed_loss) = (0.5, 0.5);
    [
        Box::new(SIEGEL),
        Box::new(Stegmaier {
            d50: 1e-4,
            settling_velocity: 0.4,
            transport_velocity,
            bend_speed_loss,
            is_wall_friction_assumed: false,
        }),
        Box::new(Plug { wall_friction_angle: 0.5, wedging_factor: 1.2, slip, bend_speed_loss, assumed: [false; 3] }),
        Box::new(Fluidised {
            level: STEADY[0],
            vertical: STEADY[1],
            bend_radius: 1.0,
            vessel_loss: 0.0,
            supply_loss: 0.0,
            vessel_factor: 1.3,
            layer_loss: None,
            own_factors: false,
            is_cement: true,
        }),
        Box::new(ScaleUp {
            coefficient: 0.005 * 200f64.powf(-froude_exponent),
            loading_exponent: -0.2,
            froude_exponent,
            diameter_exponent: 0.0,
            reference_diameter: 0.1,
            slip,
            bend_speed_loss,
            velocity_limit: None,
            has_own_coefficient: true,
            has_own_reference: true,
        }),
    ]
}

fn config() -> Config {
    let factor: u32 = std::env::var("VTCALC_FUZZ").map_or(1, |factor| factor.parse().unwrap());
    Config { cases: 5_000 * factor, rng_seed: RngSeed::Fixed(1965), failure_persistence: None, ..Config::default() }
}

/// The gas in the first row just about carries the solids: the converged line stalls.
#[test]
fn a_line_on_the_edge_of_stalling_is_warned_of() {
    let route = vec![
        Row { bends: 1.8, fitting_loss: 1.75, ..Row::straight(1.3, 0.0, 0.1365) },
        Row { added_gas: 0.027, ..Row::straight(56.0, 0.0, 0.1) },
    ];
    let line = Line { scheme: Scheme::Toolbox, solids_flow: 0.2, gas_given: GasGiven::MassFlow(0.0533), ..line(route) };
    let mut on_the_edge = 0;
    for step in 0..20_000 {
        let method = &methods(2.0 + 5e-5 * f64::from(step), 0.0)[1];
        if let (Ok(toolbox), Err(_)) =
            (line.solve(&**method), Line { scheme: Scheme::Converged, ..line.clone() }.solve(&**method))
        {
            assert!(line.check(&**method, &toolbox).iter().any(|finding| finding.is(OfLine::SchemeReadsLow)));
            on_the_edge += 1;
        }
    }
    assert!(on_the_edge > 0);
}

proptest! {
    #![proptest_config(config())]


    #[test]
    fn a_toolbox_result_that_reads_low_is_always_warned_of(line in toolbox_line(), transport in 0.05..8.0, froude in -3.0..2.0) {
        for method in methods(transport, froude) {
            let Ok(toolbox) = line.solve(&*method) else { continue };
            let converged = Line { scheme: Scheme::Converged, ..line.clone() }.solve(&*method);
            let converged = converged.map_or(f64::INFINITY, |solution| solution.losses.total());
            let warned = line.check(&*method, &toolbox).iter().any(|finding| finding.is(OfLine::SchemeReadsLow));
            prop_assert_eq!(warned, toolbox.losses.total() < 0.9 * converged);

            }
}

    #[test]
    fn no_particle_settles_faster_than_its_bound(size in -14.0..-2.0f64, density in 20.0..20_000.0, gas in 0.02..19.0) {
        let (particle, fluid) = (Particle { diameter: size.exp(), density }, Fluid { density: gas, viscosity: 1.8e-5 });
        prop_assert!(particle.velocity(fluid) <= particle.highest_velocity(fluid) * (1.0 + 1e-9));
    }
}
