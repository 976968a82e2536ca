"""Feeding along the path: an animal spends an equal part of the step in every cell it crosses.

Sums over a path cost the same whatever its length. Demand is entered at the path's two ends and
summed down the column once, and intake is the difference of a running sum.
"""

from typing import Any

from bmi_copepod.copepods.finmarchicus import rates
from bmi_copepod.copepods.swimmers.cells import MICROZOOPLANKTON, PHYTOPLANKTON, take_food
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State


@kernel
def enter_path(s: State, i: int, start: int, end: int, metabolic_size: float) -> None:
    top, below = min(start, end), max(start, end) + 1
    s.path_top[i], s.path_below[i] = top, below
    mouths = s.number[i] * metabolic_size / (below - top)
    s.mouths[top] += mouths
    s.mouths[below] -= mouths


@kernel
def graze(s: State, p: Any, dt: float) -> None:
    """Take what all the paths demand, and sum the ration that each cell gives down the column."""
    mouths, ration = 0.0, s.ration
    for c in range(s.cell_temperature.size):
        mouths += s.mouths[c]
        s.mouths[c] = 0.0
        shares = rates.ration_shares(s.food[PHYTOPLANKTON, c], s.food[MICROZOOPLANKTON, c], p)
        full = rates.max_ingestion(s.cell_temperature[c], p) * dt if max(shares) > 0 else 0.0
        for prey in (PHYTOPLANKTON, MICROZOOPLANKTON):
            ration[prey, c] = shares[prey] * full
            s.demand[prey, c] = ration[prey, c] * max(mouths, 0.0)  # rounding may leave it below 0
    s.mouths[-1] = 0.0
    take_food(s)
    for c in range(s.cell_temperature.size):
        s.ration_above[c + 1] = s.ration_above[c]
        for prey in (PHYTOPLANKTON, MICROZOOPLANKTON):
            s.ration_above[c + 1] += ration[prey, c] * s.granted[prey, c]


@kernel
def intake(s: State, i: int, metabolic_size: float) -> float:
    """G, in ug C for one animal in this step."""
    top, below = s.path_top[i], s.path_below[i]
    return metabolic_size * (s.ration_above[below] - s.ration_above[top]) / (below - top)
