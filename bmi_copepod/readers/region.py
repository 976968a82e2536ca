"""The wet columns of a grid, or of a box on it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array, Mask
from bmi_copepod.readers.netcdf.grid import Grid
from bmi_copepod.readers.settings import Entry, Reading
from bmi_copepod.readers.source import Sources

Box = tuple[float, float, float, float]  # west, east, south and north, in degrees

_ON_THE_EDGE = 2e-5  # degrees; single precision holds a longitude no better


@dataclass(frozen=True, eq=False)
class Region:
    """The smallest block of the grid that holds the chosen cells."""

    dims: tuple[str, ...]
    """As the grid names them, slowest first."""
    longitude: Array
    latitude: Array
    is_wet: Mask
    """False on land and outside the box."""


def wet_columns(block: Reading, entries: Mapping[str, Entry], box: Box | None) -> Region:
    """Of the source of the temperature. A box runs eastward from its west."""
    own = entries.get("temperature", Entry())
    if own.position:
        raise InputError(
            "fixes the place, so every column would be the same; remove it",
            key="variables.temperature.longitude",
        )
    chart, source = Sources(block, entries).chart("temperature"), str(own.source or block.source)
    if chart is None:
        raise InputError(
            "is a table or a single column, and has no region; give model output on a grid",
            file=source,
        )
    grid = chart.grid
    is_wet = chart.is_sea & np.isfinite(grid.longitude) & (np.abs(grid.latitude) <= 90)
    if box:
        is_wet &= _inside(grid, box)
    if not is_wet.any():
        where = " in the box {:g} to {:g} E, {:g} to {:g} N".format(*box) if box else ""
        mend = "change the box (west, east, south, north)" if box else "give a grid with some"
        raise InputError(f"has no sea{where}, and lies {grid.extent()}; {mend}", file=source)
    part = tuple(slice(indices.min(), indices.max() + 1) for indices in np.nonzero(is_wet))
    longitude, latitude = grid.longitude[part].copy(), grid.latitude[part].copy()
    return Region(tuple(grid.sizes), longitude, latitude, is_wet[part])


def _inside(grid: Grid, box: Box) -> Mask:
    west, east, south, north = box
    width = east - west if east >= west else (east - west) % 360
    return np.asarray(
        ((grid.longitude - west + _ON_THE_EDGE) % 360 <= width + 2 * _ON_THE_EDGE)
        & (grid.latitude >= south - _ON_THE_EDGE)
        & (grid.latitude <= north + _ON_THE_EDGE)
    )
