"""The animals' side of the food contract.

Species count carbon, in mg per m2 (per m3 in a box). The water counts nitrogen, in mmol m-3.
"""

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.core.units import CARBON_MOLAR_MASS


@kernel
def carbon_per_nitrogen(s: State) -> float:
    """mg C per mmol N, in prey and copepods alike."""
    return CARBON_MOLAR_MASS * s.carbon_to_nitrogen[0]


@kernel
def as_nitrogen(s: State, carbon: float) -> float:
    """mmol N"""
    return carbon / carbon_per_nitrogen(s)


@kernel
def granted_share(s: State, k: int, demand: float, prey: float) -> float:
    """The share of all the animals' demand (mg C) that layer k's prey (mmol N m-3) can meet."""
    allowed = s.prey_share[0] * prey * carbon_per_nitrogen(s) * s.thickness[k]
    return allowed / demand if demand > allowed else 1.0


@kernel
def transfer(s: State, total: Array, k: int, carbon: float) -> None:
    """Add to one of the running totals, in layer k."""
    total[k] += as_nitrogen(s, carbon) / s.thickness[k]


@kernel
def spread(s: State, total: Array, shares: Array, carbon: float) -> None:
    """Add to one of the running totals, in each layer by its share."""
    for k in range(shares.size):
        if shares[k] > 0:
            transfer(s, total, k, shares[k] * carbon)
