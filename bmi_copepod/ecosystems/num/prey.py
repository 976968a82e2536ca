"""The food contract: protists, shared out among the three prey of the Lagrangian species.

The share of a class's nitrogen intake that it eats makes it microzooplankton. The rest is small or
large phytoplankton, by size.
"""

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.num.cells import NITROGEN
from bmi_copepod.ecosystems.num.reactions import saturating
from bmi_copepod.ecosystems.stepping import DONE, take_up

SMALL, LARGE, MICROZOOPLANKTON = range(3)  # in the order of the transfers
PREY_COUNT = 3


@kernel
def judge_trophic_mode(s: State, cell: int, column: int, k: int) -> None:
    """At the reference temperatures, and without regard to light: so a cell does not turn into an
    animal each night, and the prey depends on the state alone."""
    nutrient = s.y[cell, NITROGEN] * s.carbon_per_nitrogen
    for i in range(s.first_copepod):
        eaten = saturating(s.food_affinity[i] * s.food[cell, i], s.max_ingestion[i])
        absorbed = saturating(s.nitrogen_affinity[i] * nutrient, s.max_nitrogen_uptake[i])
        s.protist_heterotrophy[i, column, k] = eaten / (eaten + absorbed) if eaten > 0 else 0.0


@kernel
def shares(s: State, i: int, column: int, k: int) -> tuple[float, float, float]:
    animal = s.protist_heterotrophy[i, column, k]
    return (1 - animal) * (1 - s.large_share[i]), (1 - animal) * s.large_share[i], animal


@kernel
def on_offer(s: State, column: int, k: int) -> tuple[float, float, float]:
    """mmol N m-3"""
    small = large = animal = 0.0
    for i in range(s.first_copepod):
        share, nitrogen = (
            shares(s, i, column, k),
            max(s.pools[i, column, k], 0.0) / s.carbon_per_nitrogen,
        )
        small += share[SMALL] * nitrogen
        large += share[LARGE] * nitrogen
        animal += share[MICROZOOPLANKTON] * nitrogen
    return small, large, animal


@kernel
def offer(s: State, column: int, k: int) -> None:
    small, large, animal = on_offer(s, column, k)
    s.small_phytoplankton[column, k], s.large_phytoplankton[column, k] = small, large
    s.microzooplankton[column, k] = animal


@kernel
def give_up_grazed(s: State, column: int) -> int:
    """What was grazed of each prey comes out of the classes as they made it up."""
    for k in range(s.wet_count[column]):
        offered = on_offer(s, column, k)
        for prey in range(PREY_COUNT):
            outcome, amount = take_up(s, prey, column, k, offered[prey])
            if outcome != DONE:
                return outcome
            s.grazed_share[prey] = amount / offered[prey] if amount > 0 else 0.0
        for i in range(s.first_copepod):
            share, lost = shares(s, i, column, k), 0.0
            for prey in range(PREY_COUNT):
                lost += share[prey] * s.grazed_share[prey]
            lost = min(lost, 1.0)  # which only rounding can pass
            s.pools[i, column, k] -= lost * max(s.pools[i, column, k], 0.0)
    return DONE
