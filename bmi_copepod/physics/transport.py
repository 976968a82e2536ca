"""Vertical diffusion and upwind sinking, by backward Euler in flux form.

Layer k, of thickness h, obeys

    (h[k] + down[k] + up[k-1]) c[k] - down[k-1] c[k-1] - up[k] c[k+1] = h[k] c_old[k]

where up[k] and down[k] are the thicknesses of water (m) that cross its floor in one step. The
elimination is arranged to need no subtraction, so no value turns negative and the stock is kept to
rounding, however strong the mixing.
"""

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY

# Rows of the work array
UP, DOWN, INVERSE_PIVOT, BEFORE = range(4)

ROUNDING = 1e-12  # of a layer's stock, for each layer


def work_array(layer_count: int) -> Array:
    return np.zeros((4, layer_count))


@kernel
def factorise(
    work: Array, thickness: Array, diffusivity: Array, sinking_speed: float, dt: float
) -> None:
    """Prepare `work` for all tracers of one speed (m d-1). Diffusivity is in m2 s-1, dt in d."""
    last = thickness.size - 1
    retained = thickness[0]  # the pivot, less what leaves through the layer's floor
    for k in range(last + 1):
        mixed = 0.0
        if k < last:
            distance = (thickness[k] + thickness[k + 1]) / 2
            mixed = diffusivity[k + 1] * SECONDS_PER_DAY * dt / distance
        work[UP, k] = mixed
        work[DOWN, k] = mixed + sinking_speed * dt
        work[INVERSE_PIVOT, k] = 1 / (retained + work[DOWN, k])
        if k < last:
            retained = thickness[k + 1] + mixed * retained * work[INVERSE_PIVOT, k]


@kernel
def transport(c: Array, thickness: Array, work: Array) -> float:
    """Move a tracer in place. Returns the amount per m2 that sank through the floor."""
    from_above = 0.0
    for k in range(c.size):
        work[BEFORE, k] = c[k]
        c[k] = (thickness[k] * c[k] + from_above) * work[INVERSE_PIVOT, k]
        from_above = work[DOWN, k] * c[k]
    for k in range(c.size - 2, -1, -1):
        c[k] += work[UP, k] * work[INVERSE_PIVOT, k] * c[k + 1]
    return_rounding(c, thickness, work[BEFORE], from_above)
    return from_above


@kernel
def return_rounding(c: Array, thickness: Array, before: Array, sunk: float) -> None:
    """Equal layers round alike at every step, which would add up to 1e-11 of the stock in a year.
    The fullest layer takes the difference. Anything more than rounding is left for the budget."""
    lost, fullest, most = -sunk, 0, 0.0
    for k in range(c.size):
        lost += thickness[k] * (before[k] - c[k])
        if thickness[k] * c[k] > most:
            fullest, most = k, thickness[k] * c[k]
    if abs(lost) < ROUNDING * most * c.size:
        c[fullest] += lost / thickness[fullest]
