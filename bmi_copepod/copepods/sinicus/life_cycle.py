"""One step of every particle: move, grow, die, develop. Carbon is in ug, and time in days."""

from math import exp
from typing import Any, NamedTuple

from bmi_copepod.copepods.ensemble.life import blame, end, enter_stage, is_alive, split, thin
from bmi_copepod.copepods.sinicus import growth, rates
from bmi_copepod.copepods.sinicus.growth import weight
from bmi_copepod.copepods.sinicus.migration import (
    DRAW_CLUTCH,
    DRAW_DIAPAUSE_DEPTH,
    Water,
    migrate,
    present_migration,
    stay,
    survey,
)
from bmi_copepod.copepods.sinicus.stages import (
    C1,
    C5,
    C5D,
    EGG,
    FEMALE,
    MALE,
    N1,
    N3,
    STAGE_LENGTH,
    STARVING_SLOPE,
    STARVING_WEIGHT,
    migrates,
)
from bmi_copepod.copepods.swimmers import cells, totals
from bmi_copepod.copepods.swimmers.chance import between, normal
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.particles import Fate
from bmi_copepod.core.state import State


class Crowding(NamedTuple):
    """Mortality from the numbers in the whole column at the start of the step, d-1."""

    eggs: float
    nauplii: float
    copepodites: float
    adults: float


@kernel
def step(s: State, time: float, dt: float) -> int:
    p, now = s.parameters[0], time + dt
    read_water(s, p)
    water, crowding = survey(s, p), find_crowding(s, p)
    migration = present_migration(s, water, p, time + dt / 2)
    present = s.particle_count[0]  # males that split off in this step wait for the next
    for i in range(present):
        if is_alive(s, i):
            if migrates(s.stage[i]):
                migrate(s, i, migration)
            growth.come_to_feed(s, i, cells.cell_at(s, s.depth[i]), p)
    growth.graze(s, p, dt)
    for i in range(present):
        if is_alive(s, i):
            c = cells.cell_at(s, s.depth[i])
            growth.grow(s, i, c, p, dt)
            die(s, i, c, crowding, p, now, dt)
            if is_alive(s, i):
                develop(s, i, c, water, p, now, dt)
    cells.hand_back(s)
    take_stock(s)
    return 0


@kernel
def read_water(s: State, p: Any) -> None:
    cells.read_water(s)
    for c in range(s.cell_temperature.size):
        T, food = s.cell_temperature[c], cells.food_in(s, c)
        s.cell_respiration[c] = rates.respiration_in(T, p)
        s.cell_development[c] = rates.development(T, p)
        s.cell_food_limit[c] = rates.food_limit_on_development(p.food_factor * food, p)


# Mortality


@kernel
def find_crowding(s: State, p: Any) -> Crowding:
    n = s.abundance
    return Crowding(
        p.egg_cannibalism * (n[FEMALE] + n[C5] + n[C5D]),
        n[N1:C1].sum() / p.nauplius_crowding,
        n[C1:C5D].sum() / p.copepodite_crowding,
        (n[MALE] + n[FEMALE]) / p.adult_crowding,
    )


@kernel
def usual_and_crowding_mortality(stage: int, crowding: Crowding, p: Any) -> tuple[float, float]:
    if stage == EGG:
        return p.egg_mortality, crowding.eggs
    if stage < C1:
        return p.nauplius_mortality, crowding.nauplii
    if stage <= C5:
        return p.copepodite_mortality, crowding.copepodites
    if stage == C5D:
        return p.diapause_mortality_factor * p.copepodite_mortality, 0.0
    factor = p.male_mortality_factor if stage == MALE else 1.0
    return factor * p.adult_mortality, crowding.adults


@kernel
def die(s: State, i: int, c: int, crowding: Crowding, p: Any, now: float, dt: float) -> None:
    """An animal that is light for its stage dies faster."""
    stage, W = s.stage[i], weight(s, i)
    usual, crowded = usual_and_crowding_mortality(stage, crowding, p)
    is_starving = STARVING_WEIGHT[stage] + STARVING_SLOPE[stage] * s.cell_temperature[c] > W
    starving = (p.starvation_factor - 1) * usual if is_starving else 0.0
    mortality = usual + starving + crowded
    dead = thin(s, i, exp(-mortality * dt), Fate.BACKGROUND_MORTALITY, now)
    if starving > 0:
        blame(s, dead * starving / mortality, Fate.STARVATION)
    if is_alive(s, i):
        if s.structure[i] <= p.least_structure:
            dead += end(s, i, Fate.STARVATION, now)
        elif s.number[i] < max(p.least_survival * s.founding_number[i], p.fewest_animals):
            dead += end(s, i, Fate.DWINDLED, now)
    s.cell_detritus[c] += dead * W


# Development


@kernel
def develop(s: State, i: int, c: int, water: Water, p: Any, now: float, dt: float) -> None:
    stage = s.stage[i]
    if stage == C5D:
        if not water.is_stratified or oil_sac_volume(s, i, p) <= p.waking_oil_sac:
            mature(s, i, c, p, now)
    elif stage <= C5:
        food_limit = s.cell_food_limit[c] if stage >= N3 else 1.0
        s.development[i] += s.cell_development[c] * food_limit / STAGE_LENGTH[stage] * dt
        if stage == C5:
            choose_fate(s, i, c, water, p, now)
        elif s.development[i] >= 1:  # the overshoot counts towards the next stage
            s.development[i] = (
                (s.development[i] - 1) * STAGE_LENGTH[stage] / STAGE_LENGTH[stage + 1]
            )
            enter_stage(s, i, stage + 1, now)
            if stage + 1 == C1:
                stay(s, i)


@kernel
def oil_sac_volume(s: State, i: int, p: Any) -> float:
    return rates.oil_sac_volume(weight(s, i), s.lipid[i], p)


@kernel
def choose_fate(s: State, i: int, c: int, water: Water, p: Any, now: float) -> None:
    """A C5 matures in mixed water. In stratified water it feeds on until it is fat or it is hot."""
    if not water.is_stratified:
        if s.development[i] >= 1:
            mature(s, i, c, p, now)
    elif s.development[i] >= p.earliest_diapause and (
        water.is_hot or oil_sac_volume(s, i, p) >= p.diapause_oil_sac
    ):
        bottom = max(s.deepest, water.thermocline_base)
        s.depth[i] = between(s, i, now, DRAW_DIAPAUSE_DEPTH, water.thermocline_base, bottom)
        enter_stage(s, i, C5D, now)


@kernel
def mature(s: State, i: int, c: int, p: Any, now: float) -> None:
    """Half become males, in a new particle, and keep their oil. Females make gonad of theirs."""
    if s.stage[i] == C5D:
        stay(s, i)
    s.development[i] = 0.0
    s.founding_number[i] /= 2
    enter_stage(s, split(s, i), MALE, now)
    enter_stage(s, i, FEMALE, now)
    s.gonad[i] = p.oil_to_gonad * s.lipid[i]
    s.cell_excreted[c] += s.number[i] * (s.lipid[i] - s.gonad[i])
    s.lipid[i] = 0.0


# Spawning


@kernel
def spawn(s: State, now: float) -> None:
    """At midnight, a whole clutch or none. A floor of gonad is never spent."""
    p = s.parameters[0]
    is_cool = s.temperature[0] <= p.clutch_temperature
    mean = p.cool_clutch_size if is_cool else p.warm_clutch_size
    spread = p.cool_clutch_spread if is_cool else p.warm_clutch_spread
    for i in range(s.particle_count[0]):
        if is_alive(s, i) and s.stage[i] == FEMALE and not growth.is_spent(s, i, p):
            c = cells.cell_at(s, s.depth[i])
            clutch = max(1.0, mean + spread * normal(s, i, now, DRAW_CLUTCH))
            efficiency = rates.egg_efficiency(s.cell_temperature[c], p)
            if efficiency * (s.gonad[i] - p.gonad_floor) >= p.egg_weight * clutch:
                spent = min(p.egg_weight * clutch / efficiency, s.gonad[i])  # against rounding
                s.gonad[i] -= spent
                s.clutches[i] += 1
                s.laid[i] = s.number[i] * clutch
                s.cell_excreted[c] += s.number[i] * spent * (1 - efficiency)
    cells.hand_back(s)


@kernel
def take_stock(s: State) -> None:
    totals.clear_totals(s)
    carbon = 0.0
    for i in range(s.particle_count[0]):
        if s.number[i] != 0:
            totals.count(s, i, cells.cell_at(s, s.depth[i]), weight(s, i))
            carbon += s.number[i] * weight(s, i)
    totals.close_totals(s, carbon)
