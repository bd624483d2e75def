//! The words for a line without a solution.

use vtcalc_model::{Code, Error, say, t, unit};

use vtcalc_physics::line::{GasGiven, HIGHEST_PRESSURE, Line, MethodFor, Mode, NoSolution, Scheme};

use crate::findings::LESS_LOSS;

/// The field that fixes a line's gas.
pub fn gas_field(line: &Line) -> &'static str {
    match line.gas_given {
        GasGiven::EndVelocity(_) => "end_velocity_m_s",
        GasGiven::StartVelocity(_) => "start_velocity_m_s",
        GasGiven::MassFlow(_) => "gas_flow_nm3_h",
    }
}

pub fn no_solution(reason: NoSolution, line: &Line) -> Error {
    use NoSolution::*;
    let is_vacuum = line.mode == Mode::Vacuum;
    let cause = match reason {
        EmptyRoute => say!("The route is empty."),
        Choked { row } if is_vacuum => {
            say!(
                "The vacuum line cannot work: in section {n} from the feed the pressure has fallen so far that the flow chokes.",
                n = row + 1
            )
        }
        Choked { row } => {
            say!("The line chokes in section {n} from the feed: the mixture reaches its speed of sound.", n = row + 1)
        }
        OutOfPressure { row } => {
            say!(
                "The vacuum line cannot work: by section {n} from the feed it has used up the whole ambient pressure.",
                n = row + 1
            )
        }
        ExcessivePressure { .. } => say!(
            "The line would need more than {highest}, far beyond every method.",
            highest = unit::BAR.si(HIGHEST_PRESSURE)
        ),
        Stalled { row } => {
            say!(
                "In section {n} from the feed the gas is no faster than the solid's transport or settling velocity, so the solid stands still.",
                n = row + 1
            )
        }
        AddedGasExceedsEndVelocity => {
            say!("The added gas alone exceeds the end velocity, which leaves no gas for the feed.")
        }
        VelocityOutOfReach if is_vacuum => {
            say!("No gas flow gives so low an end velocity: with less gas the loss grows, and the gas expands further.")
        }
        VelocityOutOfReach => {
            say!("No gas flow gives this start velocity: more gas only raises the pressure, until the line chokes.")
        }
    };
    let remedy = match reason {
        EmptyRoute => t("Enter at least one row."),
        ExcessivePressure { .. } => LESS_LOSS,
        Stalled { .. } => {
            t("Raise the gas velocity or lower the throughput. For a coarse solid, choose another method.")
        }
        AddedGasExceedsEndVelocity => t("Raise the end velocity, or add less gas."),
        VelocityOutOfReach if is_vacuum => t("Raise the end velocity, use a wider bore or lower the throughput."),
        _ if is_vacuum => t("Use a wider bore, a lower throughput or a shorter route, or convey under pressure."),
        _ => t("Use a wider bore, a lower throughput or a lower velocity."),
    };
    let field = match reason {
        EmptyRoute => "route",
        Choked { .. } | OutOfPressure { .. } | ExcessivePressure { .. } => "mass_flow_kg_h",
        Stalled { .. } | AddedGasExceedsEndVelocity | VelocityOutOfReach => gas_field(line),
    };
    Error::new(Code::NoSolution, cause).adding(remedy).at(field)
}

/// The same, unless it is the toolbox scheme's fault alone.
pub fn refusal(reason: NoSolution, method: &dyn MethodFor, line: &Line) -> Error {
    let converged =
        (line.scheme == Scheme::Toolbox).then(|| method.solve(&Line { scheme: Scheme::Converged, ..line.clone() }));
    let Some(Ok((solution, _))) = converged else { return no_solution(reason, line) };
    let message = say!(
        "The toolbox scheme finds no solution for this line, but the converged scheme does, with {loss}. Calculate with scheme=converged.",
        loss = unit::BAR.si(solution.losses.total())
    );
    Error::new(Code::NoSolution, message).at("scheme")
}
