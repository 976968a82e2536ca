"""Feeding, and the sharing of carbon among structure S, oil O and gonad E. All are in ug."""

from typing import Any

from bmi_copepod.copepods.sinicus import rates
from bmi_copepod.copepods.sinicus.stages import C3, C5, C5D, EGG, FEMALE, MALE, RATION
from bmi_copepod.copepods.swimmers.cells import MICROZOOPLANKTON, PHYTOPLANKTON, food_in, take_food
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State

HALF_A_CLUTCH = 0.5  # merging leaves fractions of one


@kernel
def weight(s: State, i: int) -> float:
    """W"""
    return s.structure[i] + s.lipid[i] + s.gonad[i]


@kernel
def is_spent(s: State, i: int, p: Any) -> bool:
    return s.clutches[i] >= p.most_clutches - HALF_A_CLUTCH


@kernel
def come_to_feed(s: State, i: int, c: int, p: Any) -> None:
    ration = RATION[s.stage[i]]
    s.appetite[i] = ration * rates.ingestion_by_size(weight(s, i), p) if ration > 0 else 0.0
    s.mouths[c] += s.number[i] * s.appetite[i]


@kernel
def graze(s: State, p: Any, dt: float) -> None:
    """Take each prey in proportion to its share of the food, and find each cell's ration."""
    for c in range(s.ration.size):
        food = food_in(s, c)
        s.ration[c] = rates.ingestion_in(p.food_factor * food, s.cell_temperature[c], p) * dt
        for prey in (PHYTOPLANKTON, MICROZOOPLANKTON):
            share = s.food[prey, c] / food if food > 0 else 0.0
            s.demand[prey, c] = s.mouths[c] * s.ration[c] * share
    take_food(s)
    for c in range(s.ration.size):
        if s.mouths[c] > 0:
            eaten = 0.0
            for prey in (PHYTOPLANKTON, MICROZOOPLANKTON):
                eaten += s.demand[prey, c] * s.granted[prey, c]
            s.ration[c] = eaten / s.mouths[c]
        s.mouths[c] = 0.0


@kernel
def grow(s: State, i: int, c: int, p: Any, dt: float) -> None:
    """G = 0.7 I - R. Only what an animal really pays or wastes is excreted."""
    if s.stage[i] == EGG:
        return
    eaten = s.appetite[i] * s.ration[c]
    quotient = p.diapause_quotient * p.diapause_respiration if s.stage[i] == C5D else p.quotient
    respired = quotient * s.cell_respiration[c] * rates.respiration_by_size(s.structure[i], p) * dt
    gain = p.assimilation * eaten - respired
    if gain > 0:
        excreted = respired + store(s, i, gain, p)
    else:
        excreted = p.assimilation * eaten + pay(s, i, -gain, p)
    s.cell_excreted[c] += s.number[i] * excreted
    s.cell_detritus[c] += s.number[i] * (1 - p.assimilation) * eaten


@kernel
def store(s: State, i: int, gain: float, p: Any) -> float:
    """Returns the surplus of an adult that has no use for it."""
    stage = s.stage[i]
    if stage == MALE or (stage == FEMALE and is_spent(s, i, p)):
        built = min(gain, max(p.full_weight - weight(s, i), 0.0))
        s.structure[i] += built
        return gain - built
    if stage == FEMALE:
        reserved = rates.gonad_share(weight(s, i), p) * gain
        s.gonad[i] += reserved
    else:
        reserved = p.oil_share * gain if C3 <= stage <= C5 else 0.0
        s.lipid[i] += reserved
    s.structure[i] += gain - reserved
    return 0.0


@kernel
def pay(s: State, i: int, loss: float, p: Any) -> float:
    """Returns as much of the loss as the animal could pay."""
    from_reserve = 0.0
    if s.stage[i] == FEMALE:
        from_reserve = min(rates.gonad_share(weight(s, i), p) * loss, s.gonad[i])
        s.gonad[i] -= from_reserve
    elif s.stage[i] >= C5D:
        from_reserve = min(loss, s.lipid[i])
        s.lipid[i] -= from_reserve
    from_structure = min(loss - from_reserve, s.structure[i])
    s.structure[i] -= from_structure
    return from_reserve + from_structure
