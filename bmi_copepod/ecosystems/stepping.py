"""What the steps of all ecosystems share: the copepods' transfers, light, transport and budgets.

`s.pools` is indexed by pool, column and layer. Columns are independent of each other, and a
thread's `s` lists its own in `s.columns`.
"""

import math

from bmi_copepod.core.compiled import kernel, threaded
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.columns import survey, wet_cells
from bmi_copepod.physics.light import optical_depth
from bmi_copepod.physics.transport import factorise, transport

# How a step ends
DONE, OVERDRAWN, TOTAL_FELL, TOO_STIFF, DRY_ABOVE_WET = range(5)

# Each element's first rows in `s.budget`
STOCK, RESTORED, SUNK, EXPORTED = range(4)

ROUNDING = 1e-14  # of a running total


@kernel
def begin_column(s: State, column: int) -> int:
    if not survey(s, column):
        return DRY_ABOVE_WET
    follow_the_ambient(s, column)
    return DONE


@kernel
def settle_transfers(s: State, column: int, first: int) -> int:
    """Send what is new of each transfer, from `first` on, along its routes."""
    for transfer in range(first, s.routes.shape[0]):
        prey = s.prey_pool[transfer]
        for k in range(s.wet_count[column]):
            if s.transfers[transfer, column, k] == s.settled[transfer, column, k]:
                continue
            available = max(s.pools[prey, column, k], 0.0) if prey >= 0 else math.inf
            outcome, amount = take_up(s, transfer, column, k, available)
            if outcome != DONE:
                return outcome
            for pool in range(s.pools.shape[0]):
                s.pools[pool, column, k] += s.routes[transfer, pool] * amount
    return DONE


@kernel
def take_up(s: State, transfer: int, column: int, k: int, available: float) -> tuple[int, float]:
    """Mark as settled what a running total has gained. Gives the outcome, and that amount."""
    total = s.transfers[transfer, column, k]
    amount = total - s.settled[transfer, column, k]
    if amount < 0:
        return TOTAL_FELL, 0.0
    if amount > available:
        # A total is coarser than a nearly empty pool. What is short by that stays owed.
        if amount - available > ROUNDING * total:
            return OVERDRAWN, 0.0
        amount, total = available, s.settled[transfer, column, k] + available
    s.settled[transfer, column, k] = total
    return DONE, amount


@kernel
def follow_the_ambient(s: State, column: int) -> None:
    """Where the physics has a nutrient, that is what restoring tends to."""
    for nutrient in range(s.follows_ambient.size):
        pool = s.follows_ambient[nutrient]
        if pool >= 0:
            for k in range(s.wet_count[column]):
                ambient = s.ambient[nutrient, column, k]
                s.restoring_target[pool, k] = ambient if ambient >= 0 else s.own_target[pool, k]


@kernel
def layer_depth(s: State, column: int, k: int) -> float:
    """m"""
    return s.mixed_layer_depth[column] if s.is_box else s.cell_thickness[column, k]


@kernel
def attenuation(s: State, column: int, k: int) -> float:
    """Of water and plankton together, m-1."""
    coefficient = s.water_attenuation[column, k]
    if s.is_box and s.water_bands.size > 1:
        depth = s.mixed_layer_depth[column]
        coefficient = optical_depth(s.water_bands, depth) / depth
    for pool in range(s.pools.shape[0]):
        coefficient += s.shading[pool] * max(s.pools[pool, column, k], 0.0)
    return coefficient


@kernel
def mix_and_sink(s: State, column: int, dt: float) -> None:
    thickness, factorised_for = wet_cells(s, column), -1.0
    if thickness.size == 0:
        return
    diffusivity = s.diffusivity[column] if s.mixes else s.no_diffusivity
    for pool in s.moving_pools:  # in order of speed, so that equal speeds share the work
        if s.sinking_speed[pool] != factorised_for:
            factorised_for = s.sinking_speed[pool]
            factorise(s.transport_work, thickness, diffusivity, factorised_for, dt)
        through_floor = transport(
            s.pools[pool, column, : thickness.size], thickness, s.transport_work
        )
        if s.lands_in[pool] < 0:
            book(s, SUNK, pool, column, -through_floor)
        else:
            landed = s.landing_yield[pool] * through_floor
            s.pools[s.lands_in[pool], column, thickness.size - 1] += landed / thickness[-1]


@kernel
def book(s: State, term: int, pool: int, column: int, amount: float) -> None:
    """Add an amount of a pool to a term of each element's budget.

    A total soon dwarfs the stock, so what rounding drops is carried to the next entry (Kahan).
    """
    for element in range(s.content.shape[0]):
        row = element * s.term_count + term
        entry = s.content[element, pool] * amount + s.carried[row, column]
        before = s.budget[row, column]
        s.budget[row, column] += entry
        s.carried[row, column] = entry - (s.budget[row, column] - before)


@kernel
def take_stock(s: State, column: int) -> None:
    """Renew the stocks and the light field."""
    thickness = wet_cells(s, column)
    for element in range(s.content.shape[0]):
        s.budget[element * s.term_count + STOCK, column] = 0.0
    for pool in range(s.pools.shape[0]):
        amount = 0.0
        for k in range(thickness.size):
            amount += s.pools[pool, column, k] * thickness[k]
        for element in range(s.content.shape[0]):
            s.budget[element * s.term_count + STOCK, column] += s.content[element, pool] * amount
    above = 0.0
    for k in range(thickness.size):
        optical_thickness = attenuation(s, column, k) * layer_depth(s, column, k)
        s.light_fraction[column, k] = math.exp(-above - optical_thickness / 2)
        above += optical_thickness


@threaded
def diagnose(s: State) -> int:
    for column in s.columns:
        survey(s, column)
        take_stock(s, column)
    return DONE
