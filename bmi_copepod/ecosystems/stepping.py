"""One step of any ecosystem: the copepods' transfers, then reactions, then transport.

`s.pools` is indexed by pool, column and layer. Columns are independent of each other.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from bmi_copepod.core.compiled import inlined, kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.physics.light import Light, optical_depth
from bmi_copepod.physics.transport import factorise, transport

# reactions(concentrations, temperature, light, parameters, rate) adds its fluxes to `rate`.
Reactions: TypeAlias = Callable[[Array, float, Light, Any, Array], None]

# How a step ends
DONE, OVERDRAWN, TOTAL_FELL, TOO_STIFF = range(4)

# Each element's rows in `s.budget`
TERM_COUNT = 4
STOCK, RESTORED, SUNK, EXPORTED = range(TERM_COUNT)

LARGEST_LOSS = 0.5  # share of a pool that one Euler step may take before it is halved
MOST_HALVINGS = 14
ROUNDING = 1e-14  # of a running total


@inlined
def advance(reactions: Reactions, s: State, dt: float) -> int:
    for column in range(s.pools.shape[1]):
        outcome = settle_transfers(s, column)
        if outcome != DONE:
            return outcome
        light = s.surface_light[column]
        for k in range(s.thickness.size):
            optical_thickness = attenuation(s, column, k) * layer_depth(s, column, k)
            if not react(reactions, s, column, k, Light(light, optical_thickness), dt):
                return TOO_STIFF
            light *= math.exp(-optical_thickness)
        if not s.is_box:
            mix_and_sink(s, column, dt)
    diagnose(s)
    return DONE


@kernel
def settle_transfers(s: State, column: int) -> int:
    """Apply whatever the copepods' running totals have gained since the last step."""
    for transfer in range(s.routes.shape[0]):
        for k in range(s.thickness.size):
            total = s.transfers[transfer, column, k]
            amount = total - s.settled[transfer, column, k]
            if amount == 0:
                continue
            if amount < 0:
                return TOTAL_FELL
            prey = s.prey_pool[transfer]
            if prey >= 0 and amount > s.pools[prey, column, k]:
                # A total is coarser than a nearly empty pool. What is short by that stays owed.
                if amount - s.pools[prey, column, k] > ROUNDING * total:
                    return OVERDRAWN
                amount = s.pools[prey, column, k]
                total = s.settled[transfer, column, k] + amount
            s.settled[transfer, column, k] = total
            for pool in range(s.pools.shape[0]):
                s.pools[pool, column, k] += s.routes[transfer, pool] * amount
    return DONE


@kernel
def layer_depth(s: State, column: int, k: int) -> float:
    """m"""
    return s.mixed_layer_depth[column] if s.is_box else s.thickness[k]


@kernel
def attenuation(s: State, column: int, k: int) -> float:
    """Of water and plankton together, m-1."""
    coefficient = s.water_attenuation[k]
    if s.is_box and s.water_bands.size > 1:
        depth = s.mixed_layer_depth[column]
        coefficient = optical_depth(s.water_bands, depth) / depth
    for pool in range(s.pools.shape[0]):
        coefficient += s.shading[pool] * s.pools[pool, column, k]
    return coefficient


@inlined
def react(reactions: Reactions, s: State, column: int, k: int, light: Light, dt: float) -> bool:
    """Forward Euler in one cell, in shorter steps wherever a pool would drain too fast."""
    c, rate = s.cell, s.rate
    for pool in range(c.size):
        c[pool] = s.pools[pool, column, k]
    left = dt
    while left > 0:
        for pool in range(c.size):
            rate[pool] = 0.0
        reactions(c, s.temperature[column, k], light, s.parameters[0], rate)
        taken = euler_step(s, column, k, left, dt / 2**MOST_HALVINGS)
        if taken == 0:
            return False
        left -= taken
    for pool in range(c.size):
        s.pools[pool, column, k] = c[pool]
    return True


@kernel
def euler_step(s: State, column: int, k: int, dt: float, shortest: float) -> float:
    """Advance `s.cell` by `s.rate` and its exchange with the outside, for as much of `dt` as is
    safe. Returns the time taken, or 0 if that would be under `shortest`."""
    c, rate, restored, sunk = s.cell, s.rate, s.restored, s.sunk
    restoring_rate = s.exchange_rate[column] if s.is_box else s.restoring_rate[k]
    for pool in range(c.size):
        target = s.restoring_target[pool, k]
        restored[pool] = 0.0 if math.isnan(target) else restoring_rate * (target - c[pool])
        # A column sinks in `mix_and_sink` instead.
        sunk[pool] = (
            s.sinking_speed[pool] * c[pool] / s.mixed_layer_depth[column] if s.is_box else 0
        )
        rate[pool] += restored[pool] - sunk[pool]
        while -rate[pool] * dt > LARGEST_LOSS * c[pool]:
            dt /= 2
            if dt < shortest:
                return 0.0
    for pool in range(c.size):
        c[pool] += dt * rate[pool]
        if restored[pool] != 0:
            book(s, RESTORED, pool, column, dt * restored[pool] * s.thickness[k])
        if sunk[pool] != 0:
            book(s, SUNK, pool, column, -dt * sunk[pool] * s.thickness[k])
    return dt


@kernel
def mix_and_sink(s: State, column: int, dt: float) -> None:
    factorised_for = -1.0
    for pool in s.moving_pools:  # in order of speed, so that equal speeds share the work
        if s.sinking_speed[pool] != factorised_for:
            factorised_for = s.sinking_speed[pool]
            factorise(s.transport_work, s.thickness, s.diffusivity[column], factorised_for, dt)
        through_floor = transport(s.pools[pool, column], s.thickness, s.transport_work)
        if s.lands_in[pool] < 0:
            book(s, SUNK, pool, column, -through_floor)
        else:
            s.pools[s.lands_in[pool], column, -1] += through_floor / s.thickness[-1]


@kernel
def book(s: State, term: int, pool: int, column: int, amount: float) -> None:
    """Add an amount of a pool to a term of each element's budget.

    A total soon dwarfs the stock, so what rounding drops is carried to the next entry (Kahan).
    """
    for element in range(s.content.shape[0]):
        row = element * TERM_COUNT + term
        entry = s.content[element, pool] * amount + s.carried[row, column]
        before = s.budget[row, column]
        s.budget[row, column] += entry
        s.carried[row, column] = entry - (s.budget[row, column] - before)


@kernel
def diagnose(s: State) -> None:
    """Renew the stocks and the light field."""
    for column in range(s.pools.shape[1]):
        for element in range(s.content.shape[0]):
            s.budget[element * TERM_COUNT + STOCK, column] = 0.0
        for pool in range(s.pools.shape[0]):
            amount = 0.0
            for k in range(s.thickness.size):
                amount += s.pools[pool, column, k] * s.thickness[k]
            for element in range(s.content.shape[0]):
                s.budget[element * TERM_COUNT + STOCK, column] += s.content[element, pool] * amount
        above = 0.0
        for k in range(s.thickness.size):
            optical_thickness = attenuation(s, column, k) * layer_depth(s, column, k)
            s.light_fraction[column, k] = math.exp(-above - optical_thickness / 2)
            above += optical_thickness
