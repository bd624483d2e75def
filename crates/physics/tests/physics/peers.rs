//! Values from the Python packages fluids and CoolProp. They take g = 9.80665, which moves results by up to 0.04 %.

use std::collections::HashMap;

use vtcalc_physics::air_pipe::{self, IsothermalPipe};
use vtcalc_physics::gas::{Fluid, Gas, IDEAL_GAS_TOLERANCE};
use vtcalc_physics::line::{GasGiven, Line, Mode, NoSolution, Row};
use vtcalc_physics::settling::Particle;
use vtcalc_physics::{area, saltation};

use crate::assert_near;
use crate::closed_forms::{SIEGEL, line};

const OTHER_G: f64 = 4e-4;

struct Peer(HashMap<&'static str, &'static str>);

impl Peer {
    fn n(&self, name: &str) -> f64 {
        self.0.get(name).map_or(f64::NAN, |text| text.parse().unwrap())
    }

    fn gas(&self) -> Gas {
        let all = [Gas::Air, Gas::Nitrogen, Gas::Oxygen, Gas::Argon, Gas::Helium, Gas::CarbonDioxide, Gas::Methane];
        all.into_iter().find(|gas| format!("{gas:?}") == self.0["gas"]).unwrap()
    }
}

fn peers(function: &str) -> Vec<Peer> {
    let rows = include_str!("../../../../tests/data/peer_values.csv")
        .lines()
        .filter(|row| row.split(',').next() == Some(function));
    let peers: Vec<Peer> =
        rows.map(|row| Peer(row.split([',', ';']).filter_map(|pair| pair.split_once('=')).collect())).collect();
    assert!(!peers.is_empty(), "no rows for {function}");
    peers
}

#[test]
fn saltation() {
    type Correlation = fn(&saltation::Duty) -> f64;
    let all: [(&str, Correlation); 4] = [
        ("saltation_rizk", saltation::Duty::rizk),
        ("saltation_schade", saltation::Duty::schade),
        ("saltation_weber", saltation::Duty::weber),
        ("saltation_matsumoto_1977", saltation::Duty::matsumoto),
    ];
    for (function, correlation) in all {
        for p in peers(function) {
            let particle = Particle { diameter: p.n("d"), density: p.n("rho_p") };
            let duty = saltation::Duty {
                solids_flow: p.n("m_s"),
                diameter: p.n("D"),
                gas_density: p.n("rho_g"),
                particle,
                settling_velocity: p.n("w"),
            };
            assert_near(correlation(&duty), p.n("v"), OTHER_G);
        }
    }
}

#[test]
fn settling() {
    for p in peers("terminal_velocity_sphere") {
        let (particle, fluid) = (
            Particle { diameter: p.n("d"), density: p.n("rho_p") },
            Fluid { density: p.n("rho_g"), viscosity: p.n("eta") },
        );
        // Below Re = 0.01 the peer switches to Stokes's law, which the drag law is 0.6 % under.
        let tolerance = if particle.reynolds(p.n("w_clift"), fluid) < 0.01 { 0.007 } else { OTHER_G };
        assert_near(particle.velocity(fluid), p.n("w_haider_levenspiel"), tolerance);
        // The manual's three formulas are coarser.
        assert_near(particle.velocity_in(particle.range(fluid), fluid), p.n("w_clift"), 0.2);
    }
}

#[test]
fn friction_and_bends() {
    for p in peers("darcy_colebrook") {
        assert_near(air_pipe::friction(p.n("Re"), p.n("k_over_D")), p.n("f"), 1e-9);
    }
    for p in peers("darcy_laminar") {
        assert_near(air_pipe::friction(p.n("Re"), 0.001), p.n("f"), 1e-9);
    }
    for p in peers("bend_90_rennels") {
        assert_near(
            air_pipe::bend_loss(air_pipe::friction(p.n("Re"), p.n("k") / p.n("D")), p.n("r_over_D")),
            p.n("K"),
            1e-9,
        );
    }
}

#[test]
fn isothermal_pipe() {
    for p in peers("isothermal_outlet_pressure").into_iter().chain(peers("isothermal_mass_flow")) {
        let pipe = IsothermalPipe {
            mass_flux: p.n("m") / area(p.n("D")),
            gas_constant_times_temperature: p.n("R_s") * p.n("T"),
            resistance: p.n("f") * p.n("L") / p.n("D"),
        };
        assert_near(pipe.outlet_pressure(p.n("p1")).unwrap(), p.n("p2"), 1e-8);
        assert_near(pipe.inlet_pressure(p.n("p2")).unwrap(), p.n("p1"), 1e-8);
    }
}

/// A converged line without solids. A fitting loss stands for the peer's fixed friction factor, and the temperature
/// makes up for its gas constant.
fn empty_line(p: &Peer, mode: Mode, pressure: f64, gas_flow: f64) -> Line {
    let temperature = 287.05 * 293.15 / Gas::Air.gas_constant();
    Line {
        solids_flow: 0.0,
        mode,
        ambient_pressure: pressure,
        gas_given: GasGiven::MassFlow(gas_flow),
        gas_temperature: temperature,
        solids_temperature: temperature,
        ..line(vec![Row { fitting_loss: p.n("f") * p.n("L") / p.n("D"), diameter: p.n("D"), ..Row::default() }])
    }
}

#[test]
fn the_converged_scheme_is_isothermal_flow_in_both_directions() {
    for p in peers("isothermal_outlet_pressure").into_iter().chain(peers("isothermal_mass_flow")) {
        for (mode, known) in [(Mode::Vacuum, p.n("p1")), (Mode::Pressure, p.n("p2"))] {
            assert_near(
                empty_line(&p, mode, known, p.n("m")).solve(&SIEGEL).unwrap().losses.total(),
                p.n("p1") - p.n("p2"),
                2e-5,
            );
        }
    }
}

#[test]
fn the_converged_scheme_chokes_where_the_peer_does() {
    for p in peers("isothermal_choking_pressure") {
        let critical = p.n("p2") / (287.05f64 * 293.15).sqrt() * area(p.n("D"));
        assert!(empty_line(&p, Mode::Vacuum, p.n("p1"), 0.999 * critical).solve(&SIEGEL).is_ok());
        assert_eq!(
            empty_line(&p, Mode::Vacuum, p.n("p1"), 1.001 * critical).solve(&SIEGEL).unwrap_err(),
            NoSolution::Choked { row: 0 }
        );
    }
}

#[test]
fn gases() {
    for p in peers("gas_constants") {
        let constants = p.gas().constants();
        assert_near(constants.molar_mass, p.n("M"), 0.002);
        assert_near(constants.critical_temperature, p.n("T_c"), 0.002);
        assert_near(constants.critical_pressure, p.n("p_c"), 0.002);
    }
    for p in peers("gas_state") {
        let (gas, pressure, temperature) = (p.gas(), p.n("p"), p.n("T"));
        assert_near(gas.density(pressure, temperature), p.n("rho") * p.n("Z"), 0.001);
        assert_near(gas.heat_capacity(temperature), p.n("cp_ideal"), 0.003);
        assert_near(gas.viscosity(temperature), p.n("eta"), 0.012);
        let error = gas.ideal_gas_error(pressure, temperature);
        assert_eq!(
            error > IDEAL_GAS_TOLERANCE,
            (p.n("Z") - 1.0).abs() > IDEAL_GAS_TOLERANCE,
            "{gas:?} at {pressure} Pa, {temperature} K"
        );
    }
}
