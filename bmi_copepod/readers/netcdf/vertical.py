"""Tell which dimensions and variables are vertical."""

import re

import numpy as np

from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.netcdf.terrain import follows_terrain
from bmi_copepod.readers.roles import look_up
from bmi_copepod.readers.settings import Reading

_DIMENSIONS = re.compile(
    r"(?i)(\w+_)?depth\w*|z|z[il1tw]|z_\w+|o?lev(el)?s?|n_levels|nav_lev|layer|s_rho|s_w|"
    r"sig(lay|lev|ma)|s[tw]_ocean|pres(sure)?"
)
_DEPTHS = re.compile(r"(?i)depth|deph|z|z_rho|z_w|pres|pressure")
_DEPTH_STANDARD_NAMES = ("depth", "sea_water_pressure", "altitude")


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
        if len(other.dims) == 1 and other.dims[0] in variable.dims and is_depth(other):
            return other.dims[0]
    return None


def is_depth(variable: Stored) -> bool:
    """And not that of the water at each station or node."""
    return _is_vertical(variable) and not re.search(
        "floor|bottom|bathy|water depth",
        variable.text("standard_name") + variable.text("long_name").lower(),
    )


def counts_levels(variable: Stored) -> bool:
    """Whether it holds the numbers of the levels, and not their depths."""
    if variable.text("standard_name") == "model_level_number":
        return True
    if variable.text("units") or len(variable.dims) != 1 or not variable.is_numeric:
        return False
    if "depth" in variable.name.lower() or _DEPTHS.fullmatch(variable.name):
        return False
    numbers = np.sort(variable.read())
    return bool(numbers.size > 1 and numbers[0] in (0, 1) and np.all(np.diff(numbers) == 1))
