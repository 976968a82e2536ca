"""Move a profile from one set of layers to another."""

import numpy as np

from bmi_copepod.core.layers import Array, Layers


def linear(values: Array, source: Layers, target: Layers, size: int) -> Array:
    """Between centres, or between interfaces where there is a value more than there are layers.
    The end values hold beyond."""
    known = source.centres if values.size == len(source) else source.interfaces
    return np.interp(target.centres if size == len(target) else target.interfaces, known, values)


def conservative(values: Array, source: Layers, target: Layers) -> Array:
    """Each layer gets the mean of what it overlaps, so the amount under a square metre is kept.
    The lowest value holds below the source's floor."""
    edges = np.append(source.interfaces[:-1], max(source.depth, target.depth))
    tops, floors = target.interfaces[:-1, np.newaxis], target.interfaces[1:, np.newaxis]
    overlap = np.diff(np.clip(edges, tops, floors))
    return np.asarray(overlap @ values / target.thickness)
