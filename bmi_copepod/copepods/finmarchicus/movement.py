"""Where a particle goes. Depths are in m, speeds in m d-1 and times in days.

An animal chooses its course once an hour, the paper's step, and holds it through any shorter steps.
It covers up to 50 m between choices, so choosing more often would be another behaviour and not a
better solution: twice an hour, the summer biomass is a fifth lower.
"""

from math import sqrt
from typing import Any

from bmi_copepod.copepods.finmarchicus import rates
from bmi_copepod.copepods.finmarchicus.stages import EGG, is_dormant
from bmi_copepod.copepods.swimmers.cells import food_in
from bmi_copepod.copepods.swimmers.chance import between
from bmi_copepod.core.clock import SLACK
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State
from bmi_copepod.core.units import HOURS_PER_DAY

DRAW_DEPTH, DRAW_FATTENING = range(2)
# A mixed layer is even only to about a millionth from cell to cell, which is no gradient to follow.
NOTICEABLY = 1 + 1e-5


@kernel
def is_time_to_choose(s: State, time: float) -> bool:
    if time < s.choices_made[0] * s.choice_interval - SLACK:
        return False
    s.choices_made[0] += 1
    return True


@kernel
def move(s: State, i: int, c: int, chooses: bool, p: Any, time: float, dt: float) -> None:
    if chooses:
        goal = next_depth(s, i, c, p, time, s.choice_interval)
        s.velocity[i] = (goal - s.depth[i]) / s.choice_interval
    s.depth[i] = min(max(s.depth[i] + s.velocity[i] * dt, 0.0), s.bed)


@kernel
def next_depth(s: State, i: int, c: int, p: Any, time: float, dt: float) -> float:
    """By the first rule that applies, under the conditions in the starting cell c."""
    depth, mixed_layer = s.depth[i], min(s.mixed_layer_depth[0], s.bed)
    if is_dormant(s.stage[i]):
        depth = overwinter(s, i, p, time, dt)
    elif depth < p.trapping_share * mixed_layer:
        depth = between(s, i, time, DRAW_DEPTH, 0.0, mixed_layer)
    elif s.stage[i] == EGG:
        is_young = s.egg_development[i] < p.egg_turning_point
        depth += dt * (p.egg_sinking_speed if is_young else -p.egg_rising_speed)
    else:
        depth += dt * swimming_velocity(s, i, c, p)
    return min(max(depth, 0.0), s.bed)


@kernel
def overwinter(s: State, i: int, p: Any, time: float, dt: float) -> float:
    """Sink to the winter depths and drift within them, or rise once woken."""
    depth = s.depth[i]
    if s.woken[i]:
        return depth - p.ascent_speed * dt
    if depth < s.winter_top:
        return depth + p.descent_speed * dt
    reach = p.winter_drift * sqrt(HOURS_PER_DAY * dt)  # a random walk, whatever the step
    depth += between(s, i, time, DRAW_DEPTH, -reach, reach)
    if depth < s.winter_top:
        return 2 * s.winter_top - depth
    return 2 * s.winter_bottom - depth if s.depth[i] <= s.winter_bottom < depth else depth


@kernel
def swimming_velocity(s: State, i: int, c: int, p: Any) -> float:
    """Positive down. A fed and fat animal flees the light; any other seeks food."""
    W = s.structure[i]
    speed = rates.top_speed(W, p)
    can_afford = s.satiation[i] > p.fleeing_satiation and s.lipid[i] > p.fleeing_lipid_share * W
    if can_afford and s.cell_light[c] >= rates.tolerated_light(W, p):
        return speed
    here = food_in(s, c)
    speed *= 1 - rates.ramp(here - p.slowing_food, p.stopping_food - p.slowing_food)
    below, further = food_in(s, c + 1), food_in(s, c + 2)
    is_better_below = min(below, further) > NOTICEABLY * here and below > p.slowing_food
    return speed if is_better_below else -speed
