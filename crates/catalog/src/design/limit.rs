//! What limits an existing line's throughput.

use vtcalc_physics::design::capacity::{Limit, Rating};

use crate::{findings, prelude::*};

pub const SLOWING: Text = t(
    "In dilute flow the gas may slow by a sixth under load, or down to the advised velocity if that allows more, and never below the lowest velocity. A line that is below that even when empty carries nothing.",
);

pub const NAMES: [&str; 3] = ["limited_by", "limit", "mass_flow_with_warning_kg_h"];

pub fn fields() -> Vec<Field> {
    vec![
        Field::text("limited_by", t("Limited by, as a code"))
            .help(t("pressure, no_solution, velocity_drop, below_lowest_velocity, or a check's code."))
            .advanced(),
        Field::text("limit", t("What happens just above it")),
        Field::number("mass_flow_with_warning_kg_h", unit::KG_H, t("Throughput with a velocity warning"))
            .since(2)
            .costly()
            .help(t("What the line carries if its gas may slow to the lowest velocity, where that is more. It leaves no reserve.")),
    ]
}

/// `pressure` and `no_solution` say what happens at those two limits.
pub fn values<E: Copy>(rating: &Rating<E>, pressure: Message, no_solution: impl Fn(E) -> Message) -> Record {
    let (limited_by, limit) = match rating.limit {
        Limit::Pressure => ("pressure", pressure),
        Limit::NoSolution(reason) => ("no_solution", no_solution(reason)),
        Limit::ValveTooFast => ("valve_too_fast", say!("The rotary valve would turn too fast.")),
        Limit::SearchRange => ("search_range", say!("The search ends here, at a throughput beyond any real line.")),
        Limit::Check(finding) => {
            let check = findings::check(&finding);
            (check.code, check.message)
        }
    };
    let with_warning = rating.with_warning.map(|flow| tidy(flow * 3600.0));
    record! {"limited_by" => limited_by, "limit" => limit, "mass_flow_with_warning_kg_h" => with_warning}
}
