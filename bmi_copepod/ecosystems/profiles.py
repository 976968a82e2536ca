"""Turn the settings for initial values and restoring into arrays by pool and layer."""

from collections.abc import Mapping, Sequence

import numpy as np

from bmi_copepod.core.errors import InputError, suggest
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.ecosystems.pools import Pool
from bmi_copepod.ecosystems.settings import Profile, Restoring, on_layers


def initial_values(
    pools: Sequence[Pool], given: Mapping[str, Profile], layers: Layers, seeded_depth: float
) -> Array:
    """By default, all but the nutrients start only above `seeded_depth`."""
    seeded = layers.centres < seeded_depth
    seeded[0] = True
    values = np.array([pool.initial * (seeded | (pool.deep is not None)) for pool in pools])
    _fill_in(values, pools, given, layers, "initial")
    return values


def left_to_the_host(
    pools: Sequence[Pool], elements: Sequence[str], given: Mapping[str, Profile], layers: Layers
) -> list[int]:
    """For each element, the row of its first nutrient; -1 if the physics may not set that."""
    rows = [
        next((k for k, p in enumerate(pools) if p.deep is not None and element in p.content), -1)
        for element in elements
    ]
    return [-1 if layers.is_box or pools[row].name in given else row for row in rows]


def start_notes(
    pools: Sequence[Pool], given: Mapping[str, Profile], taken: Mapping[str, str], layers: Layers
) -> list[str]:
    notes = [f"{pool} starts from the physics' {nutrient}" for pool, nutrient in taken.items()]
    unset = [p for p in pools if p.deep is not None and p.name not in given and p.name not in taken]
    if unset and not layers.is_box:
        listed = " and ".join(f"{pool.name} at {pool.initial:g}" for pool in unset)
        notes.append(
            f"every layer starts with {listed} mmol m-3, by default; "
            "give this station's profiles under 'initial'"
        )
    return notes


def restoring_targets(
    pools: Sequence[Pool], restoring: Restoring, initial: Array, layers: Layers
) -> Array:
    """The concentration that each pool is restored to; NaN for those that are not."""
    targets = np.full_like(initial, np.nan)
    for row, pool in enumerate(pools):
        if pool.deep is not None:
            targets[row] = pool.deep if layers.is_box else initial[row]
    _fill_in(targets, pools, restoring.towards, layers, "restoring.towards")
    return targets


def restoring_rates(restoring: Restoring, layers: Layers, step: float) -> Array:
    """By layer, in d-1. A box takes its rate from the physics instead. `step` is in days."""
    rates = np.zeros(len(layers))
    if layers.is_box:
        if restoring.time_scale or restoring.below != Restoring().below:
            raise InputError(
                "a box exchanges at the rate that the physics gives; keep only 'towards'",
                key="restoring",
            )
    elif restoring.time_scale is None:
        if restoring != Restoring():
            raise InputError("is missing; add one such as '30 d'", key="restoring.time_scale")
    elif restoring.time_scale < step:
        raise InputError("is shorter than the time step; lengthen it", key="restoring.time_scale")
    else:
        rates[layers.centres > restoring.below] = rates[-1] = 1 / restoring.time_scale
    return rates


def _fill_in(
    values: Array, pools: Sequence[Pool], given: Mapping[str, Profile], layers: Layers, key: str
) -> None:
    names = np.array([pool.name for pool in pools])  # a pool in classes has several rows
    for name, profile in given.items():
        try:
            if name not in names:
                raise InputError(f"there is no such pool; {suggest(name, names.tolist())}")
            values[names == name] = on_layers(profile, layers)
        except InputError as error:
            raise error.within(key, name) from None
