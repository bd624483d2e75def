"""What a user would write instead: a pressure line after Siegel in the toolbox scheme, in plain Python."""

import math

G = 9.81
GAS_CONSTANT = 101325 / (1.293 * 273.15)
SLIP = 0.7
BEND_SPEED_LOSS = 0.5

Route = list[tuple[float, float, float, float]]

BEND = (0.0, 0.0, 1.0, 0.1)
# The manual's example, from feed to receiver: horizontal, vertical, bends and bore.
ROUTE: Route = [(6, 0, 0, 0.1), BEND, (0, 6, 0, 0.1), BEND, *[(10, 0, 0, 0.1)] * 10, BEND]
ROUTE += [(0, 9, 0, 0.1), (0, 9, 0, 0.1), BEND, (6, 0, 0, 0.1), BEND]


def area(diameter: float) -> float:
    return math.pi / 4 * diameter**2


def gas_density(pressure: float, temperature: float) -> float:
    return pressure / (GAS_CONSTANT * temperature)


def siegel(
    mass_flow_kg_h: float,
    end_velocity: float,
    route: Route,
    coefficient: float = 0.06,
    temperature: float = 293.15,
    end_pressure: float = 101325.0,
    max_step: float = 10.0,
) -> tuple[dict[str, float], list[tuple[float, float]]]:
    """The parts of the loss in Pa, and each row's pressures."""
    gas_flow = gas_density(end_pressure, temperature) * end_velocity * area(route[-1][3])
    loading = mass_flow_kg_h / 3600 / gas_flow
    losses = {"horizontal": 0.0, "vertical": 0.0, "bends": 0.0}
    pressure, gas_friction, profile = end_pressure, 0.0, []
    for horizontal, vertical, bends, diameter in reversed(route):
        outlet = pressure
        steps = max(1, math.ceil((horizontal + vertical) / max_step))
        for _ in range(steps):
            density = gas_density(pressure, temperature)
            velocity = gas_flow / (density * area(diameter))
            dynamic = loading * density * velocity**2 / 2
            level_loss = coefficient * dynamic * horizontal / steps
            rise_loss = (loading * density * G / SLIP + 0.5 * coefficient * dynamic) * vertical / steps
            bend_loss = BEND_SPEED_LOSS * SLIP * 2 * dynamic * bends / steps
            losses["horizontal"] += level_loss
            losses["vertical"] += rise_loss
            losses["bends"] += bend_loss
            pressure += level_loss + rise_loss + bend_loss
        profile.append((pressure, outlet))
        gas_friction += 0.02 * (horizontal + vertical + 5 * bends) / diameter * (gas_flow / area(diameter)) ** 2 / 2
    density = gas_density(pressure, temperature)
    losses["acceleration"] = SLIP * loading * density * (gas_flow / (density * area(route[0][3]))) ** 2
    pressure += losses["acceleration"]
    mean_volume = (1 / gas_density(pressure, temperature) + 1 / gas_density(end_pressure, temperature)) / 2
    losses["gas"] = gas_friction * mean_volume
    return losses, profile[::-1]
