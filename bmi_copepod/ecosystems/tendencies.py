"""An ecosystem's reactions, called from Python on numbers or arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from bmi_copepod.core import contracts
from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Array
from bmi_copepod.core.variables import Variable, describe_range
from bmi_copepod.ecosystems.euler import Reactions
from bmi_copepod.ecosystems.pools import Pool
from bmi_copepod.physics.light import light_within

_WATER = (contracts.TEMPERATURE, contracts.SURFACE_LIGHT.but(short="light"))


def evaluate(
    reactions: Reactions,
    pools: Sequence[Pool],
    parameters: np.void,
    state: Mapping[str, ArrayLike],
    temperature: ArrayLike,
    light: ArrayLike,
) -> dict[str, Any]:
    state = dict(state)
    names = [pool.name for pool in pools if not pool.inert]
    for name in [name for name in state if name not in names]:
        raise InputError(f"there is no pool {quote(name)}; {suggest(name, names)}", key="state")
    if missing := [name for name in names if name not in state]:
        raise InputError(f"lacks {', '.join(missing)}; give every pool", key="state")

    def at_points(*arrays: ArrayLike) -> tuple[Array, ...]:
        declared = [*_WATER, *(pool.declaration for pool in pools)]
        points = _side_by_side([_checked(*pair) for pair in zip(declared, arrays, strict=True)])
        rates = np.zeros((*points.shape[:-1], len(pools)))
        for at in np.ndindex(points.shape[:-1]):
            point = points[at]
            reactions(point[2:], point[0], light_within(point[1], 0.0), parameters, rates[at])
        rates[np.isnan(points).any(axis=-1)] = np.nan
        return tuple(np.moveaxis(rates, -1, 0))

    given = [temperature, light, *(state.get(pool.name, 0.0) for pool in pools)]
    rates = xr.apply_ufunc(at_points, *given, output_core_dims=[()] * len(pools), keep_attrs=False)
    return {pool.name: rate for pool, rate in zip(pools, rates, strict=True) if not pool.inert}


def _checked(variable: Variable, given: ArrayLike) -> Array:
    try:
        values: Array = np.ma.asarray(given, dtype=float).filled(np.nan)
    except (TypeError, ValueError):
        problem = f"{quote(given)} is not a number or an array; give one in {variable.unit}"
        raise InputError(problem, key=variable.short) from None
    for value in values[(values < variable.minimum) | (values > variable.maximum)]:
        allowed = describe_range(variable.minimum, variable.maximum)
        problem = f"{value:g} is out of range; allowed: {allowed} {variable.unit}"
        raise InputError(problem, key=variable.short)
    return values


def _side_by_side(arrays: list[Array]) -> Array:
    try:
        return np.stack(np.broadcast_arrays(*arrays), axis=-1)
    except ValueError:
        shapes = " and ".join(str(shape) for shape in {a.shape for a in arrays if a.ndim})
        raise InputError(f"the shapes {shapes} do not broadcast; make them agree") from None
