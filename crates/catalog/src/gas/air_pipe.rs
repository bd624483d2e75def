use vtcalc_physics::air_pipe::{self, Duct, LAMINAR_LIMIT, RULE_OF_THUMB_BEND_LENGTH, RULE_OF_THUMB_FRICTION};
use vtcalc_physics::findings::Finding;

use crate::common::{self, sources};
use crate::{findings, prelude::*};

const DEFAULT_WALL: &str = "Seam-welded steel pipe, new";

/// The inputs that a pipe and a bend share.
pub fn duct_inputs(own: Vec<Field>) -> Vec<Field> {
    let walls = air_pipe::walls().iter().map(|wall| Choice::new(&wall.name, Text::listed("wall", &wall.name)));
    let wall = vec![
        Field::choice("wall", t("Pipe wall"), walls).default(DEFAULT_WALL),
        common::roughness().help(t("It replaces the wall's.")).advanced(),
    ];
    [vec![common::gas_flow().required(), common::bore().required()], own, wall, common::gas_state()].concat()
}

pub fn duct_results() -> Vec<Field> {
    vec![
        Field::number("velocity_m_s", unit::M_S, t("Velocity at the given pressure")),
        common::gas_density(),
        common::reynolds(),
        common::roughness().as_result(),
        Field::number("friction_factor", unit::NONE, t("Friction factor λ")),
    ]
}

pub fn read_duct(input: Input) -> Result<Duct> {
    let (state, diameter) = (common::read_gas_state(input)?, input.number("diameter_mm")? / 1000.0);
    let of_wall = || air_pipe::walls().iter().find(|wall| wall.name == input.key("wall")).map(|wall| wall.roughness);
    let given = input.maybe("roughness_mm").map(|given| given / 1000.0);
    let roughness = given.or_else(of_wall).ok_or_else(|| input.missing("wall"))?;
    Ok(Duct::new(state, input.number("gas_flow_nm3_h")? / 3600.0 * state.gas.normal_density(), diameter, roughness))
}

pub const CHOKES: Text =
    t("The pipe chokes: it cannot pass this much gas at this pressure. Use a wider bore or less gas.");

pub fn other_end(input: Input, duct: &Duct, resistance: f64, outlet_known: bool) -> Result<f64> {
    duct.other_end(resistance, outlet_known).ok_or_else(|| input.refusal("diameter_mm", Code::NoSolution, CHOKES))
}

pub fn duct_outcome(duct: &Duct, own: Record, found: &[Finding]) -> Outcome {
    let values = own.merged(&record! {
        "velocity_m_s" => duct.velocity(),
        "gas_density_kg_m3" => duct.state.fluid().density,
        "reynolds_number" => duct.reynolds,
        "roughness_mm" => millimetres(duct.roughness),
        "friction_factor" => duct.friction,
    });
    Outcome { values, checks: findings::checks(found) }
}

pub fn declare() -> Calculation {
    let ends = [Choice::new("outlet", t("Outlet")), Choice::new("inlet", t("Inlet"))];
    let own = vec![
        common::length().help(t("Along the centre line, bends included.")).required(),
        Field::number("bends_90", unit::NONE, t("90° bends")).range(0.0, 1000.0).default(0.0),
        common::bend_radius().default(air_pipe::USUAL_BEND_RADIUS).advanced(),
        Field::number("fitting_loss", unit::NONE, t("Fitting loss ζ")).range(0.0, 1000.0).default(0.0).advanced(),
        Field::choice("pressure_at", t("The gas pressure is that at the"), ends).default("outlet"),
    ];
    let results = vec![
        Field::number("total_bar", unit::BAR, t("Pressure loss")).help(t("Colebrook, with expansion.")),
        Field::number("inlet_pressure_bar_abs", unit::BAR_ABS, t("Inlet pressure")),
        Field::number("outlet_pressure_bar_abs", unit::BAR_ABS, t("Outlet pressure")),
    ];
    let manual = vec![
        Field::choice(
            "regime",
            t("Flow"),
            [Choice::new("laminar", t("Laminar")), Choice::new("turbulent", t("Turbulent"))],
        ),
        Field::number("laminar_bar", unit::BAR, t("Manual, laminar (eq. 48)")).help(t("Straight pipe alone.")),
        Field::number("fully_rough_bar", unit::BAR, t("Manual, turbulent (eq. 49)")).help(t("Straight pipe alone.")),
        Field::number("rule_of_thumb_bar", unit::BAR, t("Manual, rule of thumb (eq. 50)"))
            .help(say!("With {length} for each bend.", length = unit::M.amount(5.0))),
    ];
    Calculation {
        id: "air_pipe",
        family: Family::Gas,
        title: t("Air pipe"),
        summary: say!("Pressure loss of clean gas in a pipe, with the manual's formulas beside it."),
        inputs: duct_inputs(own).into(),
        outputs: outputs([results, duct_results(), manual].concat()),
        main: "total_bar",
        functions: function("air_pipe", &["gas_flow_nm3_h", "diameter_mm", "length_m"]),
        example:
            r#"{"gas_flow_nm3_h": 800, "diameter_mm": 107.9, "length_m": 30, "bends_90": 4, "pressure_bar_g": 0.7}"#
                .into(),
        basis: Basis {
            trust: say!(
                "As good as the roughness is known. The manual's eq. 49 is the limit of fully rough flow: at Re = 150,000 in {bore} it is 16 % low for new seamless steel, and 48 % low for plastic.",
                bore = unit::MM.amount(100.0)
            ),
            rules: rules! {
                Printed: t("Colebrook's λ, or 64/Re below Re = 2320, in isothermal flow: p₁² − p₂² = G²RT·(λL/D + Σζ + 2·ln(p₁/p₂))."),
                Printed: t("Bends after Rennels. Eqs. 48 to 50 are shown at the mean density, with table 4's roughness."),
            },
            sources: vec![sources::MANUAL, sources::FLUIDS],
        },
        run: Box::new(run),
        charts: no_charts,
        companion: None,
    }
}

fn run(input: Input, _: &Context) -> Result<Outcome> {
    let (duct, length, bends) = (read_duct(input)?, input.number("length_m")?, input.number("bends_90")?);
    let resistance =
        duct.resistance(length, bends, input.number("bend_radius_bores")?) + input.number("fitting_loss")?;
    let (known, other) =
        (duct.state.pressure, other_end(input, &duct, resistance, input.key("pressure_at") == "outlet")?);
    let mean_dynamic_pressure = duct.dynamic_pressure() * known / f64::midpoint(known, other);
    let manual = |friction: f64, length: f64| friction * length / duct.diameter * mean_dynamic_pressure / BAR;
    Ok(duct_outcome(
        &duct,
        record! {
                    "total_bar" => (known - other).abs() / BAR,
                    "inlet_pressure_bar_abs" => known.max(other) / BAR,
                    "outlet_pressure_bar_abs" => known.min(other) / BAR,
                    "regime" => if duct.reynolds < LAMINAR_LIMIT { "laminar" } else { "turbulent" },
                    "laminar_bar" => manual(air_pipe::laminar_friction(duct.reynolds), length),
                    "fully_rough_bar" => (duct.roughness > 0.0).then(|| manual(air_pipe::fully_rough_friction(duct.roughness / duct.diameter), length)),
                    "rule_of_thumb_bar" => manual(RULE_OF_THUMB_FRICTION, length + RULE_OF_THUMB_BEND_LENGTH * bends),
        },
        &duct.check(),
    ))
}
