"""Pool a night's eggs into new particles."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.layers import Array


class Eggs(NamedTuple):
    number: Array
    depth: Array
    generation: NDArray[np.int64]


class Pooling(NamedTuple):
    thickness: float
    """Eggs of a generation within one such slice of the water, in m, are pooled."""
    most_eggs: float = math.inf
    """A larger pool is split into equal particles."""


def pool(clutches: Eggs, pooling: Pooling, room: int) -> Eggs:
    """Pool more coarsely where need be, to fit a `room` of at least the number of generations."""
    thickness, most_eggs = pooling
    while True:
        slices = (clutches.depth // thickness).astype(np.int64)
        keys = clutches.generation * (slices.max() + 1) + slices
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        number = np.bincount(group, clutches.number)
        parts = np.maximum(np.ceil(number / most_eggs), 1)
        if parts.sum() <= room:
            break
        if number.size > room / 2:
            thickness *= 2
        most_eggs *= max(2, parts.sum() / room)
    depth = np.bincount(group, clutches.number * clutches.depth) / number
    pools = np.repeat(np.arange(number.size), parts.astype(np.int64))
    return Eggs((number / parts)[pools], depth[pools], clutches.generation[first][pools])
