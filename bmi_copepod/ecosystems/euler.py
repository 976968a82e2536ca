"""One step of an ecosystem that is given as its reactions at a point: the copepods' transfers,
then the reactions by forward Euler, then transport."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from bmi_copepod.core.compiled import inlined, kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.stepping import (
    DONE,
    RESTORED,
    SUNK,
    TOO_STIFF,
    attenuation,
    begin_column,
    book,
    layer_depth,
    mix_and_sink,
    settle_transfers,
    take_stock,
)
from bmi_copepod.physics.light import Light, light_within

# reactions(concentrations, temperature, light, parameters, rate) adds its fluxes to `rate`.
Reactions: TypeAlias = Callable[[Array, float, Light, Any, Array], None]

LARGEST_LOSS = 0.5  # share of a pool that one Euler step may take before it is halved
MOST_HALVINGS = 14


@inlined
def advance(reactions: Reactions, s: State, dt: float) -> int:
    for column in s.columns:
        outcome = begin_column(s, column) or settle_transfers(s, column, 0)
        if outcome != DONE:
            return outcome
        light = s.surface_light[column]
        for k in range(s.wet_count[column]):
            optical_thickness = attenuation(s, column, k) * layer_depth(s, column, k)
            if not react(reactions, s, column, k, light_within(light, optical_thickness), dt):
                return TOO_STIFF
            light *= math.exp(-optical_thickness)
        if not s.is_box:
            mix_and_sink(s, column, dt)
        take_stock(s, column)
    return DONE


@inlined
def react(reactions: Reactions, s: State, column: int, k: int, light: Light, dt: float) -> bool:
    """Forward Euler in one cell, in shorter steps wherever a pool would drain too fast.

    A host's advection may leave a pool negative. It then counts as empty, and the deficit is kept.
    """
    c, rate = s.cell, s.rate
    for pool in range(c.size):
        c[pool] = max(s.pools[pool, column, k], 0.0)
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
        s.pools[pool, column, k] = c[pool] + min(s.pools[pool, column, k], 0.0)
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
            book(s, RESTORED, pool, column, dt * restored[pool] * s.cell_thickness[column, k])
        if sunk[pool] != 0:
            book(s, SUNK, pool, column, -dt * sunk[pool] * s.cell_thickness[column, k])
    return dt
