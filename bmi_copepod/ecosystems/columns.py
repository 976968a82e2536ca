"""Many columns at once, for a 3-D host: which cells are wet, and the threads that share them."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.physics.light import optical_depth

# Columns go to the threads in turn, this many at a time. So each gets its share of the land, and
# no two write to one line of the cache.
_RUN = 32


def share_out(columns: int, threads: int | None) -> list[NDArray[np.int64]]:
    """The columns of each thread. By default there is one for each processor."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    turn = np.arange(columns) // _RUN % (threads or usable or 1)
    return [np.flatnonzero(turn == thread) for thread in range(turn.max() + 1)]


def side_by_side(steps: Sequence[Callable[..., int]]) -> Callable[..., int]:
    """One call that makes all of them, each on a thread, and gives the first fault."""
    if len(steps) == 1:
        return steps[0]
    pool = ThreadPoolExecutor(len(steps) - 1)  # its threads end as it is collected

    def together(*arguments: float) -> int:
        others = [pool.submit(step, *arguments) for step in steps[1:]]
        try:
            outcome = steps[0](*arguments)
        finally:
            outcomes = [other.result() for other in others]
        return next(filter(None, (outcome, *outcomes)), 0)

    return together


@kernel
def wet_cells(s: State, column: int) -> Array:
    """Their thicknesses, as of the last survey."""
    return s.cell_thickness[column, : s.wet_count[column]]


@kernel
def survey(s: State, column: int) -> bool:
    """Take in a change of the column's thicknesses. False if a dry cell lies above a wet one."""
    thickness, known, is_new = s.cell_thickness[column], s.surveyed_thickness[column], False
    for k in range(thickness.size):
        is_new |= thickness[k] != known[k]
    if is_new:
        wet, depth, above = 0, 0.0, 0.0
        while wet < thickness.size and thickness[wet] > 0:
            depth += thickness[wet]
            below = optical_depth(s.water_bands, depth)
            s.water_attenuation[column, wet] = (below - above) / thickness[wet]
            wet, above = wet + 1, below
        s.wet_count[column] = wet
        for k in range(wet, thickness.size):
            if thickness[k] > 0:
                return False
        for k in range(thickness.size):
            known[k] = thickness[k]
    if s.has_host:
        clear_dry_cells(s, column)
    return True


@kernel
def clear_dry_cells(s: State, column: int) -> None:
    """A host leaves anything there, so it must not be taken for a fault."""
    wet = s.wet_count[column]
    for k in range(wet, s.cell_thickness.shape[1]):
        if not s.cell_thickness[column, k] < 0:
            s.cell_thickness[column, k] = s.surveyed_thickness[column, k] = 0.0
        s.temperature[column, k] = s.light_fraction[column, k] = 0.0
        s.diffusivity[column, k] = 0.0
        s.pools[:, column, k] = 0.0
        s.ambient[:, column, k] = np.nan
        for transfer in range(s.transfers.shape[0]):
            s.transfers[transfer, column, k] = s.settled[transfer, column, k]
    s.diffusivity[column, 0] = s.diffusivity[column, -1] = 0.0
    if wet == 0:
        s.surface_light[column] = 0.0
