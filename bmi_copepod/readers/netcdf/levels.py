"""Find the depth of each level of a variable, and the layers around them."""

from typing import NamedTuple

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import MOST_LAYERS, Array
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.netcdf.site import Site
from bmi_copepod.readers.netcdf.terrain import depth_of_a_cut_level, follows_terrain, terrain_depths
from bmi_copepod.readers.netcdf.thickness import from_the_top, lies_on_edges, thicknesses
from bmi_copepod.readers.netcdf.vertical import counts_levels, is_depth, level_dimension
from bmi_copepod.readers.quantities import downward, in_metres
from bmi_copepod.readers.roles import look_up
from bmi_copepod.readers.settings import Reading


class Levels(NamedTuple):
    depths: Array
    """By record, or for all records, and by level in the file's order."""
    interfaces: Array | None = None
    """Rising, and averaged over the records."""
    are_nominal: bool = False
    """Whether they are the same everywhere, and nothing in the source confirms them."""


def _coordinate(file: File, variable: Stored, dim: str | None, reading: Reading) -> Stored | None:
    """True depths, which vary with more than the level, go before nominal ones."""
    if reading.depth_name:
        return file.variables[look_up(reading.depth_name, file.variables, "the depth")]
    listed = variable.text("coordinates").split()
    ranked = [
        (name not in (dim, *listed), "pres" in name.lower(), -len(other.dims), order, other)
        for order, (name, other) in enumerate(file.variables.items())
        if other is not variable and set(other.dims) <= set(variable.dims)
        if (dim in other.dims and (name == dim or is_depth(other)))
        or (not dim and not other.dims and is_depth(other))
        if reading.depth_units or not counts_levels(other)
    ]
    return min(ranked)[-1] if ranked else None


def read_levels(site: Site, variable: Stored, dim: str | None, role: str) -> Levels | None:
    """None for a series at the surface."""
    entry, count = site.entry, variable.sizes[dim] if dim else 1
    if count > MOST_LAYERS and dim != site.time_dim:
        raise InputError(f"has over {MOST_LAYERS:,} levels; thin them out", key=str(dim))
    if entry.depths:
        if len(entry.depths) != count:
            problem = (
                f"has {count} levels, but 'depths' lists {len(entry.depths)}; give one for each"
            )
            raise InputError(problem, key=variable.name)
        return Levels(downward(np.array([entry.depths])))
    if not dim and not entry.depth_name and (cut := depth_of_a_cut_level(site, role)) is not None:
        return Levels(cut)
    own = site.file.named(dim or "")
    if dim and not entry.depth_name and follows_terrain(dim, own):
        depths, edges = terrain_depths(site, dim, own)
        return Levels(depths, None if edges is None else np.sort(edges.mean(axis=0)))
    coordinate = _coordinate(site.file, variable, dim, entry)
    is_fixed = coordinate is None or len(coordinate.dims) == 1
    if (
        dim
        and is_fixed
        and not entry.depth_name
        and (summed := _from_thickness(site, dim, coordinate or own))
    ):
        return summed
    if coordinate is None:
        if dim is None:
            return None
        problem = "its depths cannot be rebuilt, as no variable gives them"
        raise InputError(f"{problem}; set 'depth_name', or list them under 'depths'", key=dim)
    depths = _read_depths(site, coordinate)
    return Levels(depths, _interfaces(site, coordinate, depths.mean(axis=0)), is_fixed)


def _read_depths(site: Site, coordinate: Stored, units_from: Stored | None = None) -> Array:
    stated = coordinate.text("units") or (units_from.text("units") if units_from else "")
    if not stated and "pres" in coordinate.name.lower():
        stated = "dbar"
    try:
        levels = in_metres(site.read(coordinate), site.entry.depth_units or stated, site.notes)
        if (
            coordinate.text("positive").lower() == "up"
            and np.nanmean(levels) > 0
            and levels.size > 1
        ):
            raise InputError(
                "is positive up and yet above zero; give depths below the surface, not heights "
                "above the bed, or list them under 'depths'"
            )
        return downward(levels)
    except InputError as error:
        raise error.within(coordinate.name) from None


def _from_thickness(site: Site, dim: str, coordinate: Stored | None) -> Levels | None:
    """Depths as the running sum of the layers, where the levels' own are only nominal."""
    thickness, count = thicknesses(site, dim, coordinate), site.file.sizes[dim]
    if thickness is None:
        return None
    if thickness.shape[1] != count and not (lies_on_edges(dim) and thickness.shape[1] == count - 1):
        raise InputError(
            f"has {count} levels, but the layer thicknesses are for {thickness.shape[1]}; give "
            "files with the same levels, or leave the thicknesses out",
            key=dim,
        )
    order = from_the_top(coordinate)
    edges = np.hstack([np.zeros((len(thickness), 1)), np.cumsum(thickness, axis=1)])
    site.notes.append("depths are the running sum of the layer thicknesses")
    if lies_on_edges(dim):
        return Levels(edges[:, :count][:, order])
    return Levels((edges[:, :-1] + thickness / 2)[:, order], edges.mean(axis=0))


def _interfaces(site: Site, coordinate: Stored, centres: Array) -> Array | None:
    """From bounds, or from a vertical dimension that is longer by one."""
    file, centres, candidates = site.file, np.sort(centres), []
    if (bounds := file.named(coordinate.text("bounds"))) and np.prod(
        bounds.shape
    ) == 2 * centres.size:
        pairs = _read_depths(site, bounds, coordinate).reshape(bounds.shape)
        pairs = pairs.T if bounds.dims[-1] in coordinate.dims else pairs
        candidates.append(np.append(np.sort(pairs.reshape(-1, 2).min(axis=1)), pairs.max()))
    for dim, size in file.sizes.items():
        if (
            size == centres.size + 1
            and (other := file.named(dim))
            and level_dimension(file, other, Reading())
        ):
            candidates.append(np.sort(_read_depths(site, other, coordinate).mean(axis=0)))
    enclosing = (x for x in candidates if np.all(x[:-1] <= centres) and np.all(centres <= x[1:]))
    return next(enclosing, None)
