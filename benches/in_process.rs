//! Times the physics and the sizing, without HTTP. It prints JSON for `benches/run.py`.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use serde_json::json;
use vtcalc_model::{Context, Lang, Record};
use vtcalc_physics::gas::Gas;
use vtcalc_physics::line::method::Grounds;
use vtcalc_physics::line::{GasGiven, Line, Mode, Row, Scheme};
use vtcalc_physics::methods::siegel::Siegel;
use vtcalc_physics::solid::Solid;

/// Seconds for one call: the best of seven rounds.
fn time<T>(calls: u32, mut work: impl FnMut() -> T) -> f64 {
    let round = |_| {
        let start = Instant::now();
        (0..calls).for_each(|_| _ = black_box(work()));
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    (0..7).map(round).fold(f64::INFINITY, f64::min)
}

fn main() -> Result<(), Box<dyn Error>> {
    let printed: serde_json::Value = serde_json::from_str(include_str!("../tests/data/printed/siegel.json"))?;
    let case = Record::from_json(printed["input"].to_string().as_bytes())?;
    let row = |row: &Record| {
        let [horizontal, vertical, bends] =
            ["horizontal_m", "vertical_m", "bends_90"].map(|name| row.number(name).unwrap_or(0.0));
        Row { bends, ..Row::straight(horizontal, vertical, 0.1) }
    };
    let line = Line {
        solid: Solid { heat_capacity: 750.0, ..Solid::default() },
        solids_flow: 20_000.0 / 3600.0,
        friction_multiplier: 1.0,
        fitted: None,
        mode: Mode::Pressure,
        gas: Gas::Air,
        gas_given: GasGiven::EndVelocity(24.0),
        gas_temperature: 293.15,
        solids_temperature: 293.15,
        ambient_pressure: 101_325.0,
        back_pressure: 0.0,
        route: case.rows("route").map(row).collect(),
        scheme: Scheme::Toolbox,
        max_step: 10.0,
        feed_acceleration: true,
        roughness: None,
        bend_radius_in_bores: 6.0,
        altitude_correction: false,
        max_velocity: None,
        is_hose_assumed: true,
    };
    let method = Siegel { coefficient: 0.06, grounds: Grounds::Library, slip: 0.7, bend_speed_loss: 0.5 };
    let total = line.solve(&method).map_err(|reason| format!("{reason:?}"))?.losses.total();

    let context = Context::new(Lang::En);
    let (siegel, size) = (vtcalc_catalog::find("siegel")?, vtcalc_catalog::find("size")?);
    let mut duty = case.only(|name| !["end_velocity_m_s", "diameter_mm"].contains(&name));
    duty.set("method", "siegel");
    duty.set("max_pressure_bar", 1.0);
    let mut stepped = duty.clone();
    stepped.set("stepped", true);
    for duty in [&duty, &stepped] {
        size.calculate(duty.clone(), &context)?.record("best").ok_or("no bore passes")?;
    }
    // A machine that gives this line about the gas of its example, with the valve's leakage.
    let curve = br#"{"method": "siegel", "blower_curve": [{"pressure_difference_bar": 0.3, "intake_flow_m3_h": 1000},
        {"pressure_difference_bar": 1.6, "intake_flow_m3_h": 880}]}"#;
    let (operating_point, curve) = (vtcalc_catalog::find("operating_point")?, Record::from_json(curve)?);
    let plant = case.only(|name| name != "end_velocity_m_s").merged(&curve);
    operating_point.calculate(plant.clone(), &context)?.number("total_bar").ok_or("the curves do not cross")?;
    let design = vtcalc_catalog::find("design")?;
    let enquiry = case.only(|name| ["material", "mass_flow_kg_h", "route"].contains(&name));
    design.calculate(enquiry.clone(), &context)?;
    // A trunk with a spur to each silo, against the last silo's way alone.
    let with_silos = |is_branched: bool| {
        let rows = (1..=50).flat_map(|silo| {
            let spur = json!({"vertical_m": 2, "bends_90": 1, "destination": format!("Silo {silo}")});
            [Some(json!({"horizontal_m": 2})), (is_branched || silo == 50).then_some(spur)]
        });
        let route = json!({"route": rows.flatten().collect::<Vec<_>>()});
        Record::from_json(route.to_string().as_bytes()).map(|route| case.only(|name| name != "route").merged(&route))
    };
    let (one_way, ways) = (with_silos(false)?, with_silos(true)?);
    assert_eq!(siegel.calculate(ways.clone(), &context)?.rows("ways").count(), 50);
    let times = json!({
        "design": time(10, || design.calculate(enquiry.clone(), &context)),
        "one_way": time(200, || siegel.calculate(one_way.clone(), &context)),
        "ways": time(20, || siegel.calculate(ways.clone(), &context)),
        "operating_point": time(10, || operating_point.calculate(plant.clone(), &context)),
        "total_pa": total,
        "physics": time(200_000, || black_box(&line).solve(black_box(&method))),
        "case": time(5_000, || siegel.calculate(case.clone(), &context)),
        "size": time(20, || size.calculate(duty.clone(), &context)),
        "size_stepped": time(5, || size.calculate(stepped.clone(), &context)),
    });
    println!("{times}");
    Ok(())
}
