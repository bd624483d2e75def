use vtcalc_physics::gas::{Fluid, Gas};
use vtcalc_physics::line::method::Grounds;
use vtcalc_physics::line::{GasGiven, Line, Mode, Row, Scheme};
use vtcalc_physics::methods::fluidised::{self, AT};
use vtcalc_physics::methods::plug::Plug;
use vtcalc_physics::methods::siegel::Siegel;
use vtcalc_physics::settling::Particle;
use vtcalc_physics::solid::Solid;
use vtcalc_physics::{G, air_pipe, area, expansion, fluidisation, forage, materials, pipes};

use crate::assert_near;

pub const SIEGEL: Siegel = Siegel { coefficient: 0.04, grounds: Grounds::Given, slip: 0.7, bend_speed_loss: 0.5 };

pub fn line(route: Vec<Row>) -> Line {
    Line {
        solid: Solid { heat_capacity: 750.0, ..Solid::default() },
        solids_flow: 1.5,
        friction_multiplier: 1.0,
        fitted: None,
        mode: Mode::Pressure,
        gas: Gas::Air,
        gas_given: GasGiven::EndVelocity(8.0),
        gas_temperature: 293.15,
        solids_temperature: 293.15,
        ambient_pressure: 101_325.0,
        back_pressure: 0.0,
        route,
        scheme: Scheme::Converged,
        max_step: 10.0,
        feed_acceleration: false,
        roughness: None,
        bend_radius_in_bores: 6.0,
        altitude_correction: false,
        max_velocity: None,
        is_hose_assumed: true,
    }
}

#[test]
fn the_tables_are_whole() {
    // The counts that the manual states or prints.
    assert_eq!(
        (materials::library().len(), pipes::standard().len(), air_pipe::walls().len(), expansion::steels().len()),
        (140, 19, 26, 4)
    );
    let shavings = materials::library().iter().find(|material| material.name == "Wooden shavings").unwrap();
    assert_eq!((shavings.d50, shavings.bulk_density), (0.001, 400.0));
}

#[test]
fn a_level_plug_line_has_its_exponential_closed_form() {
    let plug = Plug {
        wall_friction_angle: 25f64.to_radians(),
        wedging_factor: 1.3,
        slip: 0.5,
        bend_speed_loss: 0.5,
        assumed: [false; 3],
    };
    let fine_steps = Line { scheme: Scheme::Toolbox, max_step: 0.001, ..line(vec![Row::straight(80.0, 0.0, 0.1)]) };
    let solution = fine_steps.solve(&plug).unwrap();
    let exponent =
        1.3 * 25f64.to_radians().tan() * solution.start.loading * G * 80.0 / (Gas::Air.gas_constant() * 293.15 * 0.5);
    assert_near(solution.rows[0].inlet_pressure, 101_325.0 * exponent.exp(), 1e-5);
    // Gas friction and momentum add a little to the converged line.
    let converged = Line { scheme: Scheme::Converged, ..fine_steps }.solve(&plug).unwrap();
    assert_near(converged.start_pressure, 101_325.0 * exponent.exp(), 0.01);
}

#[test]
fn the_heat_balance_closes() {
    let hot = Line {
        gas_temperature: 393.15,
        solids_temperature: 283.15,
        gas_given: GasGiven::EndVelocity(25.0),
        ..line(vec![Row::straight(50.0, 0.0, 0.1)])
    };
    let solution = hot.solve(&SIEGEL).unwrap();
    assert_near(
        solution.gas_flow * 1008.0 * (393.15 - solution.temperature),
        1.5 * 750.0 * (solution.temperature - 283.15),
        0.002,
    );
    assert_near(solution.end.velocity, 25.0, 1e-9);
}

fn forage_example(settling_velocity: f64) -> forage::Duty {
    forage::Duty {
        solids_flow: 20.0 / 3.6,
        velocity: 25.0,
        diameter: 0.25,
        gas_density: 1.12,
        settling_velocity,
        sliding_friction: 0.55,
    }
}

#[test]
fn the_forage_closed_form_equals_direct_integration() {
    for (settling_velocity, length) in [(3.5, 28.0), (1.9, 28.0), (3.5, 0.5), (2.5, 3000.0)] {
        let duty = forage_example(settling_velocity);
        // Midpoint steps through Petersen's eq. 15, summing eq. 14.
        let (k, dt) = (duty.acceleration_factor(), if length > 100.0 { 1e-4 } else { 2e-6 });
        let (mut x, mut w, mut loss) = (0.0, 0.0f64, 0.0);
        while x < length {
            let middle = w + 0.5 * dt * (k * (25.0 - w).powi(2) - 0.55 * G);
            let drag = k * (25.0 - middle).powi(2);
            (x, w, loss) =
                (x + middle * dt, w + (drag - 0.55 * G) * dt, loss + duty.solids_flow / area(0.25) * drag * dt);
        }
        let straight = duty.straight(length).unwrap();
        assert_near(straight.loss, loss, 1e-4);
        assert_near(straight.end_velocity, w, 1e-4);
    }
}

#[test]
fn forage_limits_are_petersens_table_2() {
    assert_near(forage::Crop::Maize.highest_throughput(0.152, 27.2).unwrap() * 3.6, 11.8, 1e-9);
    assert_near(forage::Crop::Grass.highest_throughput(0.229, 31.6).unwrap() * 3.6, 12.7, 1e-9);
    assert_eq!(forage::Crop::Grass.highest_throughput(0.102, 25.0), None);
    assert_eq!(forage::Crop::Maize.highest_throughput(0.152, 15.0), None);
}

#[test]
fn the_papers_energy_comparison() {
    // Pápai and Sebestyén: 23.3 kW and 25.4 kWh for fluidised flow, 11.6 kW and 83 kWh for dilute flow.
    let dense = fluidised::isothermal_power(630.0 / 3600.0, AT, 2.9 * AT) / 1000.0;
    let dilute = fluidised::isothermal_power(0.235, AT, 0.65 * AT) / 1000.0;
    for (value, printed) in [(dense, 23.3), (dense * 30.0 / 27.5, 25.4), (dilute, 11.6), (dilute * 30.0 / 4.2, 83.0)] {
        assert_near(value, printed, 0.01);
    }
    assert_near(fluidised::vessel_gas_flow(30.0 / 3.6, 1.45) * 3600.0, 430.0, 0.01);
}

#[test]
fn the_fluidisation_velocity_satisfies_erguns_equation() {
    let fluid = Fluid { density: 1.2, viscosity: 1.82e-5 };
    for diameter in [2e-6, 1e-4, 1e-3, 2e-2] {
        let (e, v) = (0.42f64, fluidisation::minimum_velocity(Particle { diameter, density: 2500.0 }, 0.42, fluid));
        let gradient = (150.0 * (1.0 - e).powi(2) * fluid.viscosity * v / diameter.powi(2)
            + 1.75 * (1.0 - e) * fluid.density * v * v / diameter)
            / e.powi(3);
        // Eq. 45 rounds 150/3.5 to 42.9, which is 0.2 % in the gradient.
        assert_near(gradient, (1.0 - e) * (2500.0 - 1.2) * G, 0.0025);
    }
}

#[test]
fn no_size_falls_into_a_gap_between_the_settling_ranges() {
    let fluid = Fluid { density: 1.204, viscosity: 1.82e-5 };
    let mut last = (0.0, 0);
    for step in 0..2000 {
        let particle = Particle { diameter: 2e-6 * 1.005f64.powi(step), density: 2500.0 };
        let (range, continuous) = (particle.range(fluid), particle.velocity(fluid));
        assert!(continuous > last.0 && range as usize >= last.1);
        assert_near(particle.velocity_in(range, fluid), continuous, 0.22);
        last = (continuous, range as usize);
    }
}
