"""Free slots by merging similar particles of one stage, conserving their number and mass."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import Fate

Traits = Mapping[str, NDArray[Any]]


def merge_similar(
    traits: Traits, likeness: Array, averaged: Sequence[str], most: int, time: float
) -> int:
    """Merge up to `most` pairs, least harmful first, and return how many were.

    Particles are similar if their `likeness` is. The traits in `averaged` become means over the
    animals. The rest stay those of the more numerous partner, and the other ends as merged.
    """
    first, second = _closest_pairs(traits, likeness, most)
    number = traits["number"]
    first_is_larger = number[first] >= number[second]
    kept, lost = np.where(first_is_larger, (first, second), (second, first))
    together = number[kept] + number[lost]
    share = np.divide(number[lost], together, out=np.zeros_like(together), where=together > 0)
    for name in averaged:
        traits[name][kept] += share * (traits[name][lost] - traits[name][kept])
    traits["fate"][lost] = Fate.MERGED
    traits["end_age"][lost] = time - traits["birth"][lost]
    traits["final_number"][lost] = number[lost]
    number[kept], number[lost] = together, 0.0
    return kept.size


def _closest_pairs(traits: Traits, likeness: Array, most: int) -> NDArray[np.intp]:
    """Neighbours in likeness, by the variance among animals that merging them would erase."""
    alive = np.flatnonzero(traits["fate"] == Fate.ALIVE)
    order = alive[np.lexsort((likeness[alive], traits["stage"][alive]))]
    same_stage = np.diff(traits["stage"][order]) == 0
    first, second = order[:-1][same_stage], order[1:][same_stage]
    n1, n2 = traits["number"][first], traits["number"][second]
    weight = np.divide(n1 * n2, n1 + n2, out=np.zeros_like(n1), where=n1 + n2 > 0)
    gap = likeness[second] - likeness[first]

    pairs: list[tuple[int, int]] = []
    taken: set[int] = set()
    for candidate in np.lexsort((gap, weight * gap**2)):
        pair = (first[candidate], second[candidate])
        if len(pairs) == most:
            break
        if taken.isdisjoint(pair):
            pairs.append(pair)
            taken.update(pair)
    return np.array(pairs, dtype=np.intp).reshape(-1, 2).T
