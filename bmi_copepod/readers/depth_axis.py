"""Find the depth of each level of a file, and the layers around them."""

from collections.abc import Hashable

import numpy as np
import xarray as xr

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import MOST_LAYERS, Array
from bmi_copepod.readers.netcdf import values_in

_HIGHEST_TIDE = 10.0  # m; a top interface further than this from zero is not the sea surface


def find_depth(dataset: xr.Dataset, dimension: Hashable) -> xr.DataArray | None:
    """The vertical coordinate along a dimension, if it has one."""
    for name in (dimension, *dataset.variables):
        candidate = dataset[name]
        attributes = candidate.attrs
        is_vertical = (
            "positive" in attributes
            or attributes.get("axis") == "Z"
            or attributes.get("standard_name") == "depth"
            or str(name).lower() in ("depth", "z", "zi")
        )
        # Levels that move also span time, so they count only for the dimension of their name.
        if is_vertical and (name == dimension or candidate.dims == (dimension,)):
            return candidate
    return None


def read_depths(coordinate: xr.DataArray, dimension: Hashable) -> Array:
    """Depths in m, positive down and in the file's order. Levels that move are averaged."""
    name = str(coordinate.name)
    levels = coordinate.sizes[dimension]
    if levels > MOST_LAYERS:
        raise InputError(f"has over {MOST_LAYERS:,} levels; thin them out", key=name)
    depths = values_in("m", coordinate.transpose(..., dimension)).reshape(-1, levels).mean(axis=0)
    if str(coordinate.attrs.get("positive")).lower() == "up" and depths.mean() > 0:
        raise InputError(
            "is positive up and yet above zero; give depths below the surface, not heights above "
            "the bed, or correct its positive attribute",
            key=name,
        )
    depths = _downward(depths)
    steps = np.diff(depths)
    if not (np.all(steps > 0) or np.all(steps < 0)) or depths.min() < -_HIGHEST_TIDE:
        raise InputError("depths are missing or out of order; correct them", key=name)
    return depths


def _downward(levels: Array) -> Array:
    """Negative levels can only be heights, whatever the `positive` attribute says."""
    return -levels if levels.mean() < 0 else levels


def find_interfaces(dataset: xr.Dataset, coordinate: xr.DataArray, centres: Array) -> Array | None:
    """The interfaces that the file gives around rising `centres`, if it gives any."""
    for interfaces in _interface_candidates(dataset, coordinate, centres.size):
        if np.all(interfaces[:-1] <= centres) and np.all(centres <= interfaces[1:]):
            if abs(interfaces[0]) > _HIGHEST_TIDE:
                raise _starts_too_deep(coordinate, interfaces[0])
            return interfaces
    return None


def _interface_candidates(dataset: xr.Dataset, coordinate: xr.DataArray, count: int) -> list[Array]:
    candidates = []
    if (bounds := coordinate.attrs.get("bounds")) in dataset.variables:
        pairs = dataset[bounds].assign_attrs(
            {"units": coordinate.attrs["units"]} | dataset[bounds].attrs
        )
        if pairs.shape == (count, 2):
            edges = _downward(values_in("m", pairs))
            candidates.append(np.append(np.sort(edges.min(axis=1)), edges.max()))
    for dimension, size in dataset.sizes.items():
        if size == count + 1 and (other := find_depth(dataset, dimension)) is not None:
            candidates.append(np.sort(read_depths(other, dimension)))
    return candidates


def _starts_too_deep(coordinate: xr.DataArray, depth: float) -> InputError:
    problem = f"starts at {depth:.4g} m; give a file that starts at the surface"
    return InputError(problem, key=str(coordinate.name))


def interfaces_midway(coordinate: xr.DataArray, centres: Array) -> Array:
    if centres[0] > max(_HIGHEST_TIDE, centres[1] - centres[0]):
        raise _starts_too_deep(coordinate, centres[0])
    midpoints = (centres[:-1] + centres[1:]) / 2
    return np.concatenate([[min(centres[0], 0.0)], midpoints, [2 * centres[-1] - midpoints[-1]]])
