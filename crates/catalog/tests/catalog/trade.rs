//! The trade's methods and route parts, against their published examples and an integration that shares no code with
//! the solver.

use proptest::prelude::*;
use serde_json::{Value as Json, json};
use vtcalc_model::Code;

use crate::design::mode;
use crate::{assert_near, calc, codes, example, n, seeded, stored, try_calc, with};

const G: f64 = 9.81;
/// Air at 20 °C.
const RT: f64 = 101_325.0 / 1.293 / 273.15 * 293.15;
const VISCOSITY: f64 = 1.82e-5;

/// A line of level pipe, a bend and a riser, in the form in which the sources state their rules.
#[derive(Debug)]
struct Textbook {
    zenz: bool,
    d: f64,
    rho_p: f64,
    bore: f64,
    gas_flux: f64,
    solids_flux: f64,
    lengths: [f64; 2],
}

impl Textbook {
    fn slip(&self) -> f64 {
        if self.zenz { 0.8 } else { 1.0 - 0.0638 * self.d.powf(0.3) * self.rho_p.sqrt() }
    }

    /// The loss per metre of level pipe, per bend, and per metre of riser, without acceleration.
    fn gradients(&self, pressure: f64) -> [f64; 3] {
        let (rho, c, flux, bore) = (pressure / RT, self.slip(), self.solids_flux, self.bore);
        let (v, reynolds) = (self.gas_flux / rho, self.gas_flux * bore / VISCOSITY);
        let lambda = (0..30).fold(7.0f64, |x, _| -2.0 * (1e-4 / bore / 3.7 + 2.51 * x / reynolds).log10()).powi(-2);
        let gas = lambda / bore * rho * v * v / 2.0;
        if self.zenz {
            let level = gas * (1.0 + 1.1 * flux / self.gas_flux);
            return [
                level,
                level * (40.0 * bore).max(6.096) + 0.2 * c * v * flux,
                level + rho * G + flux * G / (c * v),
            ];
        }
        let drag = |speed: f64| {
            let reynolds = rho * speed * self.d / VISCOSITY;
            (24.0 / reynolds).max(18.5 / reynolds.powf(0.6)).max(0.44)
        };
        let settling = (0..40).fold(1.0, |w, _| (4.0 * G * self.d * (self.rho_p - rho) / (3.0 * rho * drag(w))).sqrt());
        let f = 0.375 * rho / self.rho_p * bore / self.d * drag((1.0 - c) * v) * ((1.0 - c) / c).powi(2);
        let rising = gas + rho * G + 0.057 * flux * (G / bore).sqrt() + flux * G / (v - settling);
        [gas + 2.0 * f * flux * c * v / bore, 7.5 * rising, rising]
    }

    /// Small midpoint steps in the pressure itself, from the receiver of a pressure line or the feed of a vacuum line.
    fn loss(&self, vacuum: bool) -> f64 {
        let (sign, momentum) = (if vacuum { -1.0 } else { 1.0 }, self.gas_flux + self.slip() * self.solids_flux);
        // At the feed, the drop in pressure speeds up the gas, and the solids from rest.
        let speed = |pressure: f64| self.gas_flux * RT / pressure;
        let feed = |before: f64, after: f64| momentum * speed(after) - self.gas_flux * speed(before);
        let mut pressure =
            if vacuum { (0..30).fold(101_325.0, |p, _| 101_325.0 - feed(101_325.0, p)) } else { 101_325.0 };
        for part in if vacuum { [0, 1, 2] } else { [2, 1, 0] } {
            let step = sign * [self.lengths[0], 1.0, self.lengths[1]][part] / 100.0;
            let slope = |p: f64| self.gradients(p)[part] / (1.0 - momentum * self.gas_flux * RT / (p * p));
            (0..100).for_each(|_| pressure += step * slope(pressure + 0.5 * step * slope(pressure)));
        }
        if vacuum {
            101_325.0 - pressure
        } else {
            (0..30).fold(pressure, |p, _| pressure + feed(p, pressure)) - 101_325.0
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn both_methods_give_what_a_plain_integration_does(zenz: bool, vacuum: bool, d in 0.0005..0.005f64, rho_p in 900.0..2000.0f64, bore in 0.07..0.2f64,
        gas_flux in 30.0..38.0f64, loading in 0.5..5.0f64, level in 5.0..40.0f64, rise in 2.0..20.0f64) {
        let line = Textbook { zenz, d, rho_p, bore, gas_flux, solids_flux: loading * gas_flux, lengths: [level, rise] };
        let gas = gas_flux * std::f64::consts::FRAC_PI_4 * bore * bore * 3600.0;
        let case = json!({"d50_mm": d * 1000.0, "particle_density_kg_m3": rho_p, "bulk_density_kg_m3": 500, "diameter_mm": bore * 1000.0, "gas_flow_nm3_h": gas / 1.293,
            "mass_flow_kg_h": loading * gas, "solids_friction_ratio": zenz.then_some(1.1), "route": [{"horizontal_m": level}, {"bends_90": 1}, {"vertical_m": rise}]});
        let Ok(result) = try_calc(if zenz { "zenz" } else { "rhodes" }, &with(&case, mode(vacuum))) else { return Err(TestCaseError::reject("it chokes")) };
        prop_assume!(n(&result["total_bar"]) < 0.5);
        assert_near(n(&result["total_bar"]) * 1e5, line.loss(vacuum), 1e-3);
    }
}

/// Agarwal gets 7.55 psi.
#[test]
fn agarwals_example() {
    let case = with(&stored("pellets_vacuum_scored"), json!({"solids_friction_ratio": 1.2, "slip": null}));
    for bore in [101.6, 102.3] {
        assert_near(n(&calc("zenz", &with(&case, json!({"diameter_mm": bore})))["total_bar"]) / 0.068_947_6, 7.55, 0.1);
    }
    let refusal = |changes| try_calc("zenz", &with(&case, changes)).unwrap_err().field.clone().unwrap();
    assert_eq!(
        [json!({"solids_friction_ratio": null}), json!({"scheme": "toolbox"})].map(refusal),
        ["solids_friction_ratio", "scheme"]
    );
}

/// A public worked sheet has the solids at 11.42 m/s, C_d = 2.71 and f = 0.0129. Air of 1.2 kg/m³ is at 21.2 °C.
#[test]
fn the_worked_sheet_after_rhodes() {
    let case = json!({"d50_mm": 0.15, "particle_density_kg_m3": 1450, "bulk_density_kg_m3": 700, "diameter_mm": 50, "start_velocity_m_s": 13.82, "mode": "vacuum",
        "gas_temperature_c": 21.2, "solids_temperature_c": 21.2, "mass_flow_kg_h": 300, "route": [{"horizontal_m": 1}]});
    let result = calc("rhodes", &case);
    assert_near(13.82 * n(&result["slip"]), 11.42, 0.05);
    assert_near(n(&result["drag_coefficient"]), 2.71, 0.05);
    assert_near(n(&result["level_friction_factor"]), 0.0129, 0.05);
    assert!(codes(&result).contains(&"solid_too_fine"));
}

#[test]
fn rhodes_refuses_what_the_gas_cannot_lift() {
    for changes in [json!({"end_velocity_m_s": 9}), json!({"d50_mm": 40, "particle_density_kg_m3": 2700})] {
        assert_eq!(try_calc("rhodes", &with(&example("rhodes"), changes)).unwrap_err().code, Code::NoSolution);
    }
}

#[test]
fn an_unlisted_solid_gets_an_estimated_coefficient_with_its_note() {
    let sand = with(&stored("sand_no_friction"), json!({"bulk_density_kg_m3": 1500}));
    let sized = calc("size", &sand);
    let line = calc("siegel", &sized["best"]["case"]);
    assert_near(
        n(&line["friction_coefficient_1_m"]),
        0.054 * 1.25f64.powf(-0.175) * (2600.0f64 / 1400.0).powf(0.39),
        1e-12,
    );
    assert!(crate::notes(&sized).contains(&"friction_estimated") && sized["basis"] == "estimated");
    assert!(calc("size", &with(&sand, json!({"friction_coefficient_1_m": 0.08})))["basis"] == "given");
}

/// Invariants: each part is what it is defined to equal, in every method and scheme.
#[test]
fn route_parts_equal_their_plain_counterparts() {
    for id in ["siegel", "stegmaier", "plug", "scaleup", "fluidised", "zenz", "rhodes"] {
        for scheme in [json!(null), json!("converged")] {
            let with_row = |row: Json, more: Json| {
                calc(
                    id,
                    &with(&with(&example(id), more), json!({"scheme": scheme, "route": [{"horizontal_m": 8}, row]})),
                )
            };
            let total = |row: Json| n(&with_row(row, json!({}))["total_bar"]);
            assert_near(total(json!({"bends_45": 3})), total(json!({"bends_90": 1.5})), 1e-12);
            assert_near(total(json!({"hose_m": 3})), total(json!({"horizontal_m": 15})), 1e-12);
            assert_near(total(json!({"equivalent_length_m": 6})), total(json!({"horizontal_m": 6})), 1e-12);
            assert_near(
                n(&with_row(json!({"hose_m": 3}), json!({"hose_factor": 2}))["total_bar"]),
                total(json!({"horizontal_m": 6})),
                1e-12,
            );
            assert_eq!(with_row(json!({"hose_m": 3, "equivalent_length_m": 6}), json!({}))["total_length_m"], 11);
            // So slight a bend leaves the state as it is.
            let bends =
                |kind: Json, more| n(&with_row(json!({"bends_90": 0.01, "bend_kind": kind}), more)["bends_bar"]);
            let long = bends(json!(null), json!({}));
            assert_near(bends(json!("short"), json!({})), 2.0 * long, 2e-3);
            assert_near(bends(json!("blind_tee"), json!({})), 2.4 * long, 2e-3);
            assert_near(bends(json!(null), json!({"bend_radius_bores": 1.5})), 2.0 * long, 2e-3);
            assert_near(bends(json!("long"), json!({"bend_radius_bores": 1.5})), long, 2e-3);
        }
    }
    let elbows = |radius: f64| {
        n(&calc("siegel", &with(&stored("short_elbow"), json!({"bend_radius_bores": radius})))["bends_bar"])
    };
    assert_near(elbows(1.5), 2.0 * elbows(12.0), 0.1);
}
