"""Find the thicknesses of a variable's own layers, and check that they can be summed to depths."""

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.netcdf.site import Site
from bmi_copepod.readers.netcdf.vertical import counts_levels, level_dimension
from bmi_copepod.readers.quantities import HIGHEST_TIDE, in_metres
from bmi_copepod.readers.settings import Reading

_OF_NEMO = ("e3t", "e3t_n", "e3t_0")
_NAMES = (*_OF_NEMO, "thkcello", "layer_thickness")
_NEMOS_LEVELS = ("deptht", "depthw")
# Dimensions of interfaces, and those of the layers between them
_LAYERS_WITHIN = {"depthw": ("deptht",), "zi": ("zl", "z"), "z_i": ("z_l",)}
_SAME_LEVEL = 1e-3  # relative, or in the levels' unit
_AT_THE_SURFACE = 0.1  # of the top layer; tools that make up bounds miss 0 a little


def lies_on_edges(dim: str) -> bool:
    return dim in _LAYERS_WITHIN


def from_the_top(coordinate: Stored | None) -> slice:
    """Turns the file's order into that from the surface down, and back."""
    levels = _nominal(coordinate)
    return slice(None, None, -1 if levels.size and levels[0] > levels[-1] else 1)


def thicknesses(site: Site, dim: str, coordinate: Stored | None) -> Array | None:
    """By record and layer, from the surface down, and 0 below the bed."""
    file = site.file
    for variable in filter(_is_thickness, file.variables.values()):
        if lies_on_edges(dim):
            layers = level_dimension(file, variable, Reading())
            if layers not in _LAYERS_WITHIN[dim]:
                continue  # such as NEMO's e3w, which runs from one centre to the next
            centres = file.named(layers or "")
        elif dim in variable.dims:
            centres = coordinate
        else:
            continue
        _require_all_layers(file, centres, dim)
        return _in_metres(site, variable, site.read(variable))[
            :, from_the_top(centres or coordinate)
        ]
    key = (dim, _nominal(coordinate).tobytes(), *site.cell.place)
    if key not in site.borrowed:
        site.borrowed[key] = _from_the_source(site, dim, coordinate)
        if site.borrowed[key] is None and dim in _NEMOS_LEVELS:
            site.borrowed[key] = _from_the_block(site, dim, coordinate)
    if site.borrowed[key] is not None and not lies_on_edges(dim):
        _require_all_layers(file, coordinate, dim)
    return site.borrowed[key]


def _is_thickness(variable: Stored) -> bool:
    return (
        variable.name in _NAMES
        or variable.text("standard_name") == "cell_thickness"
        or (variable.name == "h" and len(variable.dims) > 3)
    )


def _in_metres(site: Site, variable: Stored, values: Array) -> Array:
    return np.nan_to_num(in_metres(values, variable.text("units") or "m", site.notes))


def _nominal(coordinate: Stored | None) -> Array:
    is_usable = coordinate is not None and coordinate.is_numeric and len(coordinate.dims) == 1
    return np.abs(coordinate.read()) if coordinate and is_usable else np.zeros(0)


def _from_the_source(site: Site, dim: str, coordinate: Stored | None) -> Array | None:
    for opening in site.others(_NAMES):
        with opening as other:
            if (thickness := _borrowed(site, other, dim, coordinate)) is not None:
                return thickness
    return None


def _from_the_block(site: Site, dim: str, coordinate: Stored | None) -> Array | None:
    """For a quantity with a source of its own, which may well be of another run."""
    for opening in site.of_the_block(_OF_NEMO):
        with opening as other:
            try:
                thickness = _borrowed(site, other, dim, coordinate)
            except InputError:
                return None
            fits = thickness is not None and thickness.shape[1] == site.file.sizes[dim]
            return thickness if fits else None
    return None


def _borrowed(site: Site, other: File, dim: str, coordinate: Stored | None) -> Array | None:
    """None if they are those of another vertical coordinate."""
    variable = other.named(*_NAMES)
    assert variable
    layers = level_dimension(other, variable, Reading())
    centres = other.named(layers or "")
    ours, theirs = np.sort(_nominal(coordinate)), np.sort(_nominal(centres))
    are_known = bool(ours.size and theirs.size)
    are_same = are_known and ours.size == theirs.size and _are_close(ours, theirs)
    if layers == dim and are_known and ours.size == theirs.size and not are_same:
        raise InputError(
            f"is on other levels of {dim} than the output; give files with the same levels, or "
            "leave the thicknesses out",
            key=variable.name,
        )
    # NEMO's mesh has names and numbers of its own for the levels.
    is_mesh = variable.name in _OF_NEMO and (dim in _NEMOS_LEVELS or not are_known)
    if not (are_same or is_mesh or layers in _LAYERS_WITHIN.get(dim, (dim,))):
        return None
    _require_all_layers(other, centres, dim)
    order = from_the_top(coordinate if layers == dim and centres is None else centres)
    return _in_metres(site, variable, site.borrow(other, variable))[:, order]


def _are_close(first: Array, second: Array) -> bool:
    return bool(np.allclose(first, second, _SAME_LEVEL, _SAME_LEVEL))


def _require_all_layers(file: File, centres: Stored | None, dim: str) -> None:
    """A sum is too shallow if any layer above is left out."""
    if centres and not counts_levels(centres) and _lacks_layers(file, centres):
        raise InputError(
            "lacks some of the model's upper levels, so the layer thicknesses do not add up to "
            "its depths; keep every level from the surface down, list the 'depths', or set "
            f"'depth_name: {dim}' if those depths are true",
            key=centres.name,
        )


def _lacks_layers(file: File, centres: Stored) -> bool:
    levels, bounds = np.sort(_nominal(centres)), file.named(centres.text("bounds"))
    if not levels.size or not centres.text("units").startswith(("m", "cm", "centi")):
        return False
    if bounds and np.prod(bounds.shape) == 2 * levels.size:
        edges = np.sort(np.abs(bounds.read()).ravel())
        return not (
            edges[0] < _AT_THE_SURFACE * edges[1] and _are_close(edges[1:-1:2], edges[2::2])
        )
    tide = 0.0 if centres.name in _NEMOS_LEVELS else HIGHEST_TIDE
    return bool(levels.size > 1 and levels[0] > max(tide, levels[1] - levels[0]))
