"""One step of every particle: move, feed, grow, die and moult. Carbon is in ug, time in days.

Only structure holds nitrogen. So all carbon that is assimilated and not built into structure
counts as excreted, whether it is respired or stored as lipid.
"""

from math import exp
from typing import Any

from bmi_copepod.copepods.ensemble.life import blame, end, enter_stage, is_alive, thin
from bmi_copepod.copepods.ensemble.scaling import power
from bmi_copepod.copepods.finmarchicus import feeding, rates
from bmi_copepod.copepods.finmarchicus.movement import DRAW_FATTENING, is_time_to_choose, move
from bmi_copepod.copepods.finmarchicus.stages import (
    ADULT,
    C4,
    C4D,
    C4F,
    C5,
    EGG,
    MOULTS_AT,
    N3,
    STARVES_BELOW,
    is_dormant,
    is_fattening,
    is_feeding,
)
from bmi_copepod.copepods.swimmers import cells, totals
from bmi_copepod.copepods.swimmers.chance import uniform
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.particles import Fate
from bmi_copepod.core.state import State

MG_PER_G = 1000.0


@kernel
def step(s: State, time: float, dt: float) -> int:
    p, now = s.parameters[0], time + dt
    read_water(s, p)
    move_all(s, p, time, dt)
    feeding.graze(s, p, dt)
    crowding = p.crowding_mortality * feeding_biomass(s)
    for i in range(s.particle_count[0]):
        if is_alive(s, i):
            live(s, i, cells.cell_at(s, s.depth[i]), crowding, p, now, dt)
    cells.hand_back(s)
    take_stock(s)
    return 0


@kernel
def read_water(s: State, p: Any) -> None:
    cells.read_water(s)
    for c in range(s.cell_light.size):
        s.cell_light[c] = s.daylight[0] * light_fraction(s, c)
        if c > 0 and s.cell_temperature[c] == s.cell_temperature[c - 1]:
            s.cell_respiration[c] = s.cell_respiration[c - 1]
        else:
            s.cell_respiration[c] = rates.basal_respiration(s.cell_temperature[c], p)


@kernel
def light_fraction(s: State, c: int) -> float:
    """Light falls off exponentially between the layers' centres."""
    upper, lower = s.light_fraction[s.upper[c]], s.light_fraction[s.upper[c] + 1]
    if 0 < s.lower_weight[c] < 1 and min(upper, lower) > 0:
        return upper * power(lower / upper, s.lower_weight[c])
    return cells.in_cell(s, s.light_fraction, c)


@kernel
def move_all(s: State, p: Any, time: float, dt: float) -> None:
    chooses = is_time_to_choose(s, time)
    for i in range(s.particle_count[0]):
        if is_alive(s, i):
            start = cells.cell_at(s, s.depth[i])
            move(s, i, start, chooses, p, time, dt)
            s.metabolic_size[i] = power(s.structure[i], p.metabolic_exponent)
            if is_feeding(s.stage[i]):
                feeding.enter_path(s, i, start, cells.cell_at(s, s.depth[i]), s.metabolic_size[i])


@kernel
def feeding_biomass(s: State) -> float:
    """g C m-2, at the start of the step."""
    total = 0.0
    for stage in range(N3, C4D):
        total += s.biomass[stage]
    return total / MG_PER_G


@kernel
def live(s: State, i: int, c: int, crowding: float, p: Any, now: float, dt: float) -> None:
    is_wasting = grow(s, i, c, p, dt) < 0
    die(s, i, c, crowding, p, now, dt)
    if not is_alive(s, i):
        return
    if is_wasting and s.structure[i] < STARVES_BELOW[s.stage[i]]:
        remove(s, i, c, Fate.STARVATION, now)
    elif s.number[i] < p.fewest_animals:
        remove(s, i, c, Fate.DWINDLED, now)
    else:
        change_stage(s, i, c, p, now)


@kernel
def remove(s: State, i: int, c: int, cause: Fate, now: float) -> None:
    s.cell_detritus[c] += end(s, i, cause, now) * s.structure[i]


@kernel
def grow(s: State, i: int, c: int, p: Any, dt: float) -> float:
    """Balance intake against respiration. Returns the change of structure."""
    stage, W, size = s.stage[i], s.structure[i], s.metabolic_size[i]
    eaten, respired = 0.0, s.cell_respiration[c] * size * dt
    if is_dormant(stage):
        respired = p.dormant_respiration * size * dt
    elif stage == EGG:
        s.egg_development[i] += rates.egg_development(s.cell_temperature[c], p) * dt
    else:
        eaten = feeding.intake(s, i, size)
        respired += p.feeding_respiration * eaten
        s.satiation[i] += (p.assimilation * eaten / W - s.satiation[i] * dt) / p.satiation_memory

    balance = p.assimilation * eaten - respired
    if balance > 0:
        built = 0.0 if is_fattening(stage) else p.structure_share * balance
        s.lipid[i] += balance - built
    else:
        from_lipid = min(-balance, s.lipid[i])
        built = max(balance + from_lipid, -W)
        s.lipid[i] -= from_lipid
    s.structure[i] += built
    s.cell_excreted[c] += s.number[i] * (p.assimilation * eaten - built)
    s.cell_detritus[c] += s.number[i] * (1 - p.assimilation) * eaten
    return built


@kernel
def die(s: State, i: int, c: int, crowding: float, p: Any, now: float, dt: float) -> None:
    light = s.cell_light[c]
    if is_dormant(s.stage[i]):
        background = p.dormant_mortality
        predation = background * p.dormant_visual_predation * light
    else:
        usual = p.egg_mortality if s.stage[i] == EGG else p.mortality
        background = usual + crowding
        predation = usual * rates.visibility(s.structure[i], light, p) if light > 0 else 0.0
    dead = thin(s, i, exp(-(background + predation) * dt), Fate.BACKGROUND_MORTALITY, now)
    if predation > 0:
        blame(s, dead * predation / (background + predation), Fate.PREDATION)
    s.cell_detritus[c] += dead * s.structure[i]


@kernel
def change_stage(s: State, i: int, c: int, p: Any, now: float) -> None:
    stage = s.stage[i]
    if s.structure[i] >= MOULTS_AT[stage]:
        moult(s, i, c, p, now)
    elif stage == EGG and s.egg_development[i] >= 1:
        enter_stage(s, i, N3, now)
    elif is_fattening(stage) and s.lipid[i] >= p.dormancy_lipid:
        s.woken[i] = 0
        enter_stage(s, i, stage - C4F + C4D, now)
    elif is_dormant(stage) and s.woken[i] and s.depth[i] <= s.arrival_depth:
        enter_stage(s, i, stage - C4D + C4, now)


@kernel
def moult(s: State, i: int, c: int, p: Any, now: float) -> None:
    """A new C4 or C5 may fatten for the winter, unless it has been through one."""
    skin = p.moulting_loss * s.structure[i]
    s.structure[i] -= skin
    s.cell_detritus[c] += s.number[i] * skin
    stage = s.stage[i] + 1
    if C4 <= stage <= C5 and not s.woken[i]:
        is_late = s.day_of_year[0] >= p.late_season_day
        chance = p.late_fattening_chance if is_late else p.early_fattening_chance
        chance *= p.c5_fattening_factor if stage == C5 else 1.0
        if uniform(s, i, now, DRAW_FATTENING) < chance:
            stage += C4F - C4
    enter_stage(s, i, stage, now)


@kernel
def spawn(s: State, now: float) -> None:
    """At midnight. Males pay as females do, and their share becomes detritus."""
    p = s.parameters[0]
    for i in range(s.particle_count[0]):
        if is_alive(s, i) and s.stage[i] == ADULT and s.structure[i] > p.spawning_weight:
            c = cells.cell_at(s, s.depth[i])
            spent = rates.clutch_carbon(s.structure[i], s.lipid[i], p)
            s.structure[i] -= spent / 2
            s.lipid[i] -= spent / 2
            s.eggs_per_female[i] += spent / p.egg_weight
            s.laid[i] = p.female_share * s.number[i] * spent / p.egg_weight
            s.cell_detritus[c] += (1 - p.female_share) * s.number[i] * spent / 2
            if s.eggs_per_female[i] >= p.lifetime_eggs:
                remove(s, i, c, Fate.OLD_AGE, now)
    cells.hand_back(s)


@kernel
def take_stock(s: State) -> None:
    totals.clear_totals(s)
    structure = 0.0
    for i in range(s.particle_count[0]):
        if s.number[i] != 0:
            totals.count(s, i, cells.cell_at(s, s.depth[i]), s.structure[i] + s.lipid[i])
            structure += s.number[i] * s.structure[i]
    totals.close_totals(s, structure)
