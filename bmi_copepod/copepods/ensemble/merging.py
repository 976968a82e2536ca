"""Free slots by merging similar particles, conserving their number and their mass."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import Fate

Traits = Mapping[str, NDArray[Any]]

_WIDENING = 2.0
_PASSES_THAT_KEEP_KINDS_APART = 12


class MergeRule(NamedTuple):
    """Traits that it does not name stay those of the most numerous partner."""

    kinds: Sequence[str]
    """Labels that partners share, as they do their stage, unless no room can be made otherwise."""
    averaged: Sequence[str]
    """Traits that become means over the animals."""
    summed: Sequence[str] = ()


def merge_down_to(most: int, traits: Traits, likeness: Array, rule: MergeRule, time: float) -> None:
    """Merge until at most `most` particles live, which must be more than there are stages.

    `likeness` has a row for each measure by which particles differ. Those that fall in one bin of
    width 1 in every row merge, and the bins widen until enough have.
    """
    width, passes = 1.0, 0
    while (alive := np.flatnonzero(traits["fate"] == Fate.ALIVE)).size > most:
        kinds = ["stage", *(rule.kinds if passes < _PASSES_THAT_KEEP_KINDS_APART else ())]
        measures = likeness[:, alive]
        bins = (measures - measures.min(axis=1, keepdims=True)) // width
        _merge_equal(
            traits, alive, np.vstack([bins, *(traits[k][alive] for k in kinds)]), rule, time
        )
        width, passes = width * _WIDENING, passes + 1


def _merge_equal(
    traits: Traits, slots: NDArray[np.intp], keys: Array, rule: MergeRule, time: float
) -> None:
    order = np.lexsort([-traits["number"][slots], *keys])  # each group's most numerous comes first
    slots, keys = slots[order], keys[:, order]
    leads = np.append(True, (keys[:, 1:] != keys[:, :-1]).any(axis=0))
    group, kept, lost = np.cumsum(leads) - 1, slots[leads], slots[~leads]

    number = traits["number"][slots]
    together = np.bincount(group, number)
    share = np.divide(number, together[group], out=np.zeros_like(number), where=number > 0)
    for name in rule.averaged:
        values = traits[name]
        values[kept] += np.bincount(group, share * (values[slots] - values[kept][group]))
    for name in rule.summed:
        traits[name][kept] = np.bincount(group, traits[name][slots])
    traits["fate"][lost] = Fate.MERGED
    traits["end_age"][lost] = time - traits["birth"][lost]
    traits["final_number"][lost] = traits["number"][lost]
    traits["number"][kept], traits["number"][lost] = together, 0.0
