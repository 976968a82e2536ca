"""What can happen to a particle: birth, a new stage, deaths and an end. Times are in days."""

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.particles import CAUSES_OF_DEATH, Fate
from bmi_copepod.core.state import State

_FIRST_CAUSE = int(CAUSES_OF_DEATH[0])


@kernel
def is_alive(s: State, i: int) -> bool:
    return s.fate[i] == Fate.ALIVE


@kernel
def give_birth(s: State, time: float, stage: int, number: float, weight: float) -> int:
    """Fill the next slot, which the engine keeps free, and return it."""
    i = s.particle_count[0]
    if i == s.number.size:
        raise IndexError("more births in a day than the species declares")
    s.particle_count[0] += 1
    s.last_id[0] += 1
    s.id[i], s.fate[i] = s.last_id[0], Fate.ALIVE.value
    s.birth[i], s.birth_number[i] = time, number
    s.number[i], s.weight[i] = number, weight
    enter_stage(s, i, stage, time)
    return i


@kernel
def enter_stage(s: State, i: int, stage: int, time: float) -> None:
    s.stage[i] = stage
    s.stage_age[stage, i] = time - s.birth[i]


@kernel
def thin(s: State, i: int, survival: float, cause: Fate, time: float) -> float:
    """Leave a share of a particle's animals alive. Returns the carbon of the dead, mg."""
    survivors = s.number[i] * survival
    if survivors == 0 and s.number[i] > 0:
        return end(s, i, cause, time)
    dead = s.number[i] - survivors
    s.number[i] = survivors
    s.deaths[cause.value - _FIRST_CAUSE] += dead
    return dead * s.weight[i]


@kernel
def end(s: State, i: int, cause: Fate, time: float) -> float:
    """All of a particle's animals die. Returns their carbon, mg."""
    dead = s.number[i]
    s.fate[i], s.end_age[i], s.final_number[i] = cause.value, time - s.birth[i], dead
    s.number[i] = 0.0
    s.deaths[cause.value - _FIRST_CAUSE] += dead
    return dead * s.weight[i]


@kernel
def count_stages(s: State) -> None:
    """Renew the totals by stage."""
    for stage in range(s.abundance.size):
        s.abundance[stage], s.biomass[stage], s.cohort_count[stage] = 0.0, 0.0, 0
    for i in range(s.particle_count[0]):
        if s.number[i] != 0:
            stage, number, weight = s.stage[i], s.number[i], s.weight[i]
            s.abundance[stage] += number
            s.biomass[stage] += number * weight
            s.cohort_count[stage] += 1


@kernel
def clear_ended(s: State) -> None:
    """Close the gaps that ended particles leave. The rest keep their order and all their traits."""
    count, kept = s.particle_count[0], 0
    for i in range(count):
        if is_alive(s, i):
            if kept < i:
                for row in range(s.real_traits.shape[0]):
                    s.real_traits[row, kept] = s.real_traits[row, i]
                for row in range(s.integer_traits.shape[0]):
                    s.integer_traits[row, kept] = s.integer_traits[row, i]
            kept += 1
    for i in range(kept, count):
        for row in range(s.real_traits.shape[0]):
            s.real_traits[row, i] = s.blank_traits[row]
        for row in range(s.integer_traits.shape[0]):
            s.integer_traits[row, i] = 0
    s.particle_count[0] = kept
