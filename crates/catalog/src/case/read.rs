//! From a case's fields to a line in SI units.

use vtcalc_model::office;
use vtcalc_physics::atmosphere;
use vtcalc_physics::line::{Fitted, GasGiven, Line, Mode, Scheme, Sums, highest_by};
use vtcalc_physics::materials::{DEFAULT_HEAT_CAPACITY, Material};
use vtcalc_physics::solid::{Kind, Solid, Traits, estimated_particle_density};

use super::fields::{FIT, GAS_FIELDS, STEEL_ROUGHNESS_MM};
use super::{route, ways};
use crate::common;
use crate::prelude::*;

/// A receiver below this is a vacuum plant.
const LOWEST_RECEIVER_PRESSURE: f64 = 20_000.0;

/// What a solver finds, and a case therefore need not give. The line has a 0 there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sought {
    Nothing,
    Throughput,
    Gas,
    Bore,
    BoreAndGas,
}

#[derive(Clone)]
pub struct Case<'a> {
    pub input: Input<'a>,
    pub material: Option<&'static Material>,
    /// Of several ways, the longest.
    pub line: Line,
    /// The names of the route's ways, if it has any.
    pub ways: Vec<String>,
    /// With the rows of all, where there are several.
    branched: Option<Line>,
}

impl<'a> Case<'a> {
    pub fn read(input: Input<'a>, sought: Sought) -> Result<Case<'a>> {
        let named = common::read_material(input);
        // A case with its own size and densities takes only the traits of an everyday solid.
        let material = named
            .filter(|solid| solid.typical().is_none() || !office::PROPERTIES.iter().all(|name| input.given.has(name)));
        let (mode, gas) = (common::read_mode(input), common::read_gas(input));
        let ambient_pressure = atmosphere::pressure(input.number("altitude_m")?);
        let back_pressure = common::read_back_pressure(input)?;
        if ambient_pressure + back_pressure < LOWEST_RECEIVER_PRESSURE {
            let message = say!(
                "This leaves less than {lowest} absolute at the receiver. Check the value, or calculate a vacuum line.",
                lowest = unit::BAR.si(LOWEST_RECEIVER_PRESSURE)
            );
            return Err(input.refusal("back_pressure_pa", Code::OutOfRange, message));
        }

        let per_normal_flow = gas.normal_density() / 3600.0;
        let given = || input.exactly_one(&GAS_FIELDS).and_then(|name| Ok((name, input.number(name)?)));
        let gas_given =
            match matches!(sought, Sought::Nothing | Sought::Throughput | Sought::Bore).then(given).transpose()? {
                Some(("end_velocity_m_s", velocity)) => GasGiven::EndVelocity(velocity),
                Some(("start_velocity_m_s", velocity)) => GasGiven::StartVelocity(velocity),
                flow => GasGiven::MassFlow(flow.map_or(0.0, |flow| flow.1 * per_normal_flow)),
            };
        let bore =
            if matches!(sought, Sought::Bore | Sought::BoreAndGas) { Some(0.0) } else { input.maybe("diameter_mm") };
        let max_step = input.number("max_step_m")?;
        let (route, ways) = route::read(input, bore, per_normal_flow, max_step)?;
        let line = Line {
            solid: read_solid(input, material, named.map(|solid| solid.traits))?,
            solids_flow: if sought == Sought::Throughput { 0.0 } else { input.number("mass_flow_kg_h")? / 3600.0 },
            friction_multiplier: input.number("friction_multiplier")?,
            fitted: read_fit(input)?,
            mode,
            gas,
            gas_given,
            altitude_correction: input.flag("altitude_correction"),
            gas_temperature: kelvin(input.number("gas_temperature_c")?),
            solids_temperature: kelvin(input.number("solids_temperature_c")?),
            ambient_pressure,
            back_pressure,
            route,
            scheme: match (input.key("scheme"), mode) {
                ("toolbox", _) | ("", Mode::Pressure) => Scheme::Toolbox,
                _ => Scheme::Converged,
            },
            max_step,
            feed_acceleration: input.flag("feed_acceleration"),
            roughness: Some(input.maybe("roughness_mm").unwrap_or(STEEL_ROUGHNESS_MM) / 1000.0)
                .filter(|&roughness| roughness > 0.0),
            max_velocity: input.maybe("max_velocity_m_s"),
            is_hose_assumed: !input.given.has("hose_factor"),
            bend_radius_in_bores: input.number("bend_radius_bores")?,
        };
        if ways.len() < 2 {
            return Ok(Case { input, material, line, ways, branched: None });
        }
        let each: Vec<Line> = (0..ways.len()).map(|way| line.way(way)).collect();
        let longest = each[highest_by(&each, |way| Sums::of(&way.route).length)].clone();
        Ok(Case { input, material, line: longest, ways, branched: Some(line) })
    }

    /// The line with the rows of all its ways.
    pub fn whole(&self) -> Line {
        let route = self.branched.as_ref().unwrap_or(&self.line).route.clone();
        Line { route, ..self.line }
    }

    /// The same case with one line, such as that which a solver has found.
    pub fn with_line(&self, line: &Line) -> Case<'a> {
        Case { input: self.input, material: self.material, line: line.clone(), ways: vec![], branched: None }
    }

    /// Each of its ways as a case of its own.
    pub fn each_way(&self) -> Vec<Case<'a>> {
        let whole = self.whole();
        (0..whole.way_count()).map(|way| self.with_line(&whole.way(way))).collect()
    }

    /// Names the way in which an error arose.
    pub fn in_way(&self, way: usize, error: Error) -> Error {
        self.ways.get(way).into_iter().fold(error, |error, name| error.prefixed(ways::place(name)))
    }

    /// How many times the work of its longest way it takes at most.
    pub fn way_count(&self) -> usize {
        self.ways.len().max(1)
    }

    /// A property of the solid that the method cannot do without.
    pub fn need(&self, name: &str, value: Option<f64>) -> Result<f64> {
        value.ok_or_else(|| common::missing_property(self.input, name))
    }
}

fn read_fit(input: Input) -> Result<Option<Fitted>> {
    match FIT.map(|name| input.maybe(name)) {
        [None, Some(scatter)] if scatter > 0.0 => Err(input.missing(FIT[0])),
        [runs, scatter] => {
            Ok(runs.map(|runs| Fitted { runs, scatter: scatter.filter(|_| runs > 1.0).map(|scatter| scatter / 100.0) }))
        }
    }
}

fn read_solid(input: Input, material: Option<&Material>, traits: Option<Traits>) -> Result<Solid> {
    let properties = common::Properties::read(input, material)?;
    let max_particle = input.maybe("max_particle_mm").map(|size| size / 1000.0);
    if let Some((largest, d50)) =
        max_particle.zip(properties.d50).filter(|(largest, d50)| *largest < d50 * (1.0 - 1e-9))
    {
        let message = say!(
            "{largest} is below the d50 of {d50}, which cannot be. Are the two swapped?",
            largest = unit::MM.si(largest),
            d50 = unit::MM.si(d50)
        );
        return Err(input.refusal("max_particle_mm", Code::ConflictingFields, message));
    }
    let estimate = || properties.d50.and(properties.bulk_density).map(estimated_particle_density);
    let particle_density = properties.particle_density.or_else(estimate);
    Ok(Solid {
        traits: common::read_traits(input, traits.unwrap_or_else(|| Traits::guessed(particle_density))),
        coarsest_d50: material
            .and_then(Material::typical)
            .filter(|_| !input.given.has("d50_mm"))
            .map(|typical| typical.d50.1),
        is_density_estimated: particle_density != properties.particle_density,
        kind: material.map_or(Kind::Unlisted, |material| material.kind),
        d50: properties.d50,
        // A library solid of another size keeps its shape.
        max_particle: max_particle.or(material
            .zip(properties.d50)
            .and_then(|(material, d50)| Some(d50 * material.max_particle? / material.d50))),
        particle_density,
        bulk_density: properties.bulk_density,
        settling_velocity: input.maybe("settling_velocity_m_s"),
        pickup_velocity: input.maybe("pickup_velocity_m_s"),
        experience: material.and_then(Material::experience),
        heat_capacity: (input.maybe("heat_capacity_j_kg_k").or(material.and_then(|material| material.heat_capacity)))
            .unwrap_or(DEFAULT_HEAT_CAPACITY),
    })
}

/// `base` with the values of `changes` on top. A changed gas field replaces whichever one `base` has.
pub fn changed(base: &Record, changes: &Record) -> Record {
    let new_gas = GAS_FIELDS.iter().any(|name| changes.has(name));
    base.only(|name| !(new_gas && GAS_FIELDS.contains(&name))).merged(changes)
}
