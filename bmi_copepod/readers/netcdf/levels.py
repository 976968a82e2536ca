"""Find the depth of each level of a variable, and the layers around them."""

import re
from typing import NamedTuple

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import MOST_LAYERS, Array
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.netcdf.site import Site
from bmi_copepod.readers.netcdf.terrain import follows_terrain, terrain_depths
from bmi_copepod.readers.quantities import HIGHEST_TIDE, downward, in_metres
from bmi_copepod.readers.roles import look_up
from bmi_copepod.readers.settings import Reading

_DIMENSIONS = re.compile(
    r"(?i)(\w+_)?depth\w*|z|z[il1tw]|z_\w+|o?lev(el)?s?|n_levels|nav_lev|layer|s_rho|s_w|"
    r"sig(lay|lev|ma)|s[tw]_ocean|pres(sure)?"
)
_DEPTHS = re.compile(r"(?i)depth|deph|z|z_rho|z_w|pres|pressure")
_DEPTH_STANDARD_NAMES = ("depth", "sea_water_pressure", "altitude")
_THICKNESSES = ("e3t", "e3t_n", "e3t_0", "thkcello", "layer_thickness")
_TOPS_OF_LAYERS = ("depthw",)  # NEMO has as many of these as layers


class Levels(NamedTuple):
    depths: Array
    """By record, or for all records, and by level in the file's order."""
    interfaces: Array | None = None
    """Rising, and averaged over the records."""
    are_nominal: bool = False
    """Whether they are the same everywhere, and nothing in the source confirms them."""


def _is_vertical(variable: Stored) -> bool:
    standard_name = variable.text("standard_name")
    return variable.is_numeric and (
        variable.text("axis") == "Z"
        or standard_name in _DEPTH_STANDARD_NAMES
        or bool(_DEPTHS.fullmatch(variable.name))
        or (variable.dims == (variable.name,) and "positive" in variable.attrs)
    )


def level_dimension(file: File, variable: Stored, reading: Reading) -> str | None:
    if reading.depth_name:
        given = file.variables[look_up(reading.depth_name, file.variables, "the depth")]
        if len(given.dims) == 1:
            return given.dims[0] if given.dims[0] in variable.dims else None
    for dim in variable.dims:
        own = file.named(dim)
        if _DIMENSIONS.fullmatch(dim) or (own and _is_vertical(own)) or follows_terrain(dim, own):
            return dim
    for other in file.variables.values():
        if len(other.dims) == 1 and other.dims[0] in variable.dims and _is_depth(other):
            return other.dims[0]
    return None


def _is_depth(variable: Stored) -> bool:
    """And not that of the water at each station or node."""
    return _is_vertical(variable) and not re.search(
        "floor|bottom|bathy|water depth",
        variable.text("standard_name") + variable.text("long_name").lower(),
    )


def _coordinate(file: File, variable: Stored, dim: str | None, reading: Reading) -> Stored | None:
    """True depths, which vary with more than the level, go before nominal ones."""
    if reading.depth_name:
        return file.variables[look_up(reading.depth_name, file.variables, "the depth")]
    listed = variable.text("coordinates").split()
    ranked = [
        (name not in (dim, *listed), "pres" in name.lower(), -len(other.dims), order, other)
        for order, (name, other) in enumerate(file.variables.items())
        if other is not variable and set(other.dims) <= set(variable.dims)
        if (dim in other.dims and (name == dim or _is_depth(other)))
        or (not dim and not other.dims and _is_depth(other))
    ]
    return min(ranked)[-1] if ranked else None


def read_levels(site: Site, variable: Stored, dim: str | None) -> Levels | None:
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
        and (summed := _from_thickness(site, dim, coordinate))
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
    file, count = site.file, site.file.sizes[dim]
    own = [
        v
        for v in file.variables.values()
        if v.name in _THICKNESSES
        or v.text("standard_name") == "cell_thickness"
        or (v.name == "h" and len(v.dims) > 3)
        if dim in v.dims or dim in _TOPS_OF_LAYERS or dim in ("zi", "z_i")
    ]
    if own:
        thickness = in_metres(site.read(own[0]), own[0].text("units") or "m", site.notes)
    elif not file.named(*_THICKNESSES) and (borrowed := site.find(*_THICKNESSES)) is not None:
        thickness = borrowed
    else:
        return None
    are_edges = thickness.shape[1] == count - 1
    if thickness.shape[1] != count and not are_edges:
        raise InputError(
            f"has {count} levels, but the layer thicknesses are for {thickness.shape[1]}; give "
            "files with the same levels, or leave the thicknesses out",
            key=dim,
        )
    order = slice(None)
    if coordinate is not None and count > 1:
        nominal = np.abs(site.read(coordinate)[0])
        order = slice(None, None, -1 if nominal[0] > nominal[-1] else 1)
        top = nominal[order][:2]
        if coordinate.text("units").startswith("m") and top[0] > max(HIGHEST_TIDE, top[1] - top[0]):
            return None  # the layers above are not in the file
    thickness = np.nan_to_num(thickness[:, order])  # none below the bed
    edges = np.hstack([np.zeros((len(thickness), 1)), np.cumsum(thickness, axis=1)])
    site.notes.append("depths are the running sum of the layer thicknesses")
    if are_edges or dim in _TOPS_OF_LAYERS:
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
