"""Find the cell of a place on a regular, curvilinear or unstructured grid."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.distance import (
    FURTHEST_STATION,
    from_the_place,
    kilometres,
    write_position,
)
from bmi_copepod.readers.field import Place
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.roles import look_up
from bmi_copepod.readers.settings import Reading

_AXES = {
    "longitude": (
        r"lon|long|longitude|nav_lon|lon_rho|geolon|glamt|tlong",
        r"degrees?[_ ]?e(ast)?",
    ),
    "latitude": (r"lat|latitude|nav_lat|lat_rho|geolat|gphit|tlat", r"degrees?[_ ]?n(orth)?"),
}
NOMINAL = ("xh", "xq", "xt_ocean")  # in degrees, but true only where the grid is regular
_SLACK = 1.1  # on half a cell, since cells are not quite square or even
_NEIGHBOURS = 4  # of a node, whose distances tell the size of the mesh there
_ROWS_AT_ONCE = 1_000_000  # cells; so that a global grid needs little memory


def find_axis(
    file: File, axis: str, sizes: dict[str, int], reading: Reading, listed: str = ""
) -> Stored | None:
    """The longitude or latitude that lies along some of these dimensions."""
    if given := getattr(reading, f"{axis}_name"):
        return file.variables[look_up(given, file.variables, f"the {axis}")]
    names, units = _AXES[axis]
    ranked = [
        (-len(own), name not in listed.split(), not re.fullmatch(names, name.lower()), order, v)
        for order, (name, v) in enumerate(file.variables.items())
        if v.is_numeric
        and (own := {dim: n for dim, n in v.sizes.items() if dim in sizes or n > 1}).items()
        <= sizes.items()
        if re.fullmatch(names, name.lower())
        or v.text("standard_name") == axis
        or (re.fullmatch(units, v.text("units").lower()) and v.dims and own)
    ]
    return min(ranked)[-1] if ranked else None


class Corner(NamedTuple):
    indices: dict[str, int]
    weight: float = 1.0


@dataclass(frozen=True)
class Cell:
    corners: tuple[Corner, ...]
    """The nearest first. There are others only where cells are blended."""
    sizes: dict[str, int]
    place: Place


class Grid:
    def __init__(self, longitude: Stored, latitude: Stored, sizes: dict[str, int]) -> None:
        """`sizes` are those of the variable's dimensions, other than time and depth."""
        self.sizes = {d: n for d, n in sizes.items() if d in longitude.dims + latitude.dims}
        self.is_regular = len(self.sizes) == 2 and len(longitude.dims) == len(latitude.dims) == 1
        self._axis_of_longitude = (
            list(self.sizes).index(longitude.dims[0]) if self.is_regular else 0
        )
        self.longitude, self.latitude = np.broadcast_arrays(
            *map(self._spread, (longitude, latitude))
        )

    def _spread(self, axis: Stored) -> Array:
        """On the grid's dimensions. A mooring that swings is at its median place."""
        others = tuple(i for i, dim in enumerate(axis.dims) if dim not in self.sizes)
        values = np.nanmedian(axis.read(), axis=others) if others else axis.read()
        own = [dim for dim in axis.dims if dim in self.sizes]
        values = values.transpose([own.index(dim) for dim in self.sizes if dim in own])
        return values.reshape([n if dim in own else 1 for dim, n in self.sizes.items()])

    def cell(self, reading: Reading, chosen: dict[str, int]) -> Cell:
        """`chosen` has the indices that 'where' gives."""
        position = reading.position
        if self.longitude.size == 1 or chosen.keys() >= self.sizes.keys():
            at = tuple(chosen.get(dim, 0) for dim in self.sizes)
            distance = kilometres(position, *self._position(at)) if position else 0.0
            if FURTHEST_STATION < distance < math.inf:
                raise self._outside(reading, at)
            return self._cell(reading, [(at, 1.0)])
        if position is None:
            raise InputError(
                f"has {self.longitude.size:,} columns, {self.extent()}; choose one with "
                "'longitude' and 'latitude'"
            )
        at = self.nearest(position)
        if not self.is_within(position, at):
            raise self._outside(reading, at)
        return self._cell(
            reading, self._around(position, at) if reading.interpolate else [(at, 1.0)]
        )

    def nearest(self, position: tuple[float, float], allowed: Any = True) -> tuple[int, ...]:
        allowed, best = (
            np.broadcast_to(allowed, self.longitude.shape),
            (math.inf, (0,) * len(self.sizes)),
        )
        if self.is_regular and allowed.all():
            east, north = self._offsets(position)
            pair = int(np.nanargmin(np.abs(east))), int(np.nanargmin(np.abs(north)))
            return pair[::-1] if self._axis_of_longitude else pair
        rows = max(1, _ROWS_AT_ONCE * len(allowed) // allowed.size)
        for top in range(0, len(allowed), rows):
            part = slice(top, top + rows)
            distances = kilometres(position, self.longitude[part], self.latitude[part])
            distances[~allowed[part]] = math.inf
            row, *rest = map(int, np.unravel_index(distances.argmin(), distances.shape))
            best = min(best, (distances.min(), (top + row, *rest)))
        return best[1]

    def _offsets(self, position: tuple[float, float]) -> tuple[Array, Array]:
        """Degrees from the place to each line of a regular grid."""
        longitudes = np.moveaxis(self.longitude, self._axis_of_longitude, 0)[:, 0]
        latitudes = np.moveaxis(self.latitude, self._axis_of_longitude, 0)[0]
        return (longitudes - position[0] + 180) % 360 - 180, latitudes - position[1]

    def _around(self, position: tuple[float, float], at: tuple[int, ...]) -> list[Any]:
        if not self.is_regular:
            raise InputError(
                "is not on a regular grid, so only a cell can be taken; remove 'interpolate'"
            )
        sides = [list(_either_side(offsets)) for offsets in self._offsets(position)]
        pairs = product(*(sides[::-1] if self._axis_of_longitude else sides))
        return sorted((((i, j), a * b) for (i, a), (j, b) in pairs), key=lambda c: c[0] != at)

    def is_within(self, position: tuple[float, float], at: tuple[int, ...]) -> bool:
        if self.is_regular and min(self.sizes.values()) > 1:
            # A second line lies on the place's other side, or beyond the nearest.
            pairs = (x[np.argsort(np.abs(x))[:2]] for x in self._offsets(position))
            if any(abs(first) > _SLACK * abs(second - first) / 2 for first, second in pairs):
                return False
        return bool(kilometres(position, *self._position(at)) <= self.reach(at))

    def reach(self, at: tuple[int, ...]) -> float:
        """The kilometres from a cell's centre to its corners."""
        here = self._position(at)
        if len(at) == 1:
            others = np.sort(kilometres(here, self.longitude, self.latitude))[1 : _NEIGHBOURS + 1]
            return float(min(others[-1] * math.sqrt(0.5), FURTHEST_STATION))
        widths = []
        for axis, size in enumerate(self.longitude.shape):
            beside = [(*at[:axis], at[axis] + step, *at[axis + 1 :]) for step in (-1, 1)]
            inside = [kilometres(here, *self._position(i)) for i in beside if 0 <= i[axis] < size]
            # The nearer, since models leave the positions of land out
            widths.append(min((d for d in inside if 0 < d < math.inf), default=0.0))
        return _SLACK * math.hypot(*(width or max(widths) for width in widths)) / 2

    def _position(self, at: tuple[int, ...]) -> tuple[float, float]:
        return float(self.longitude[at]), float(self.latitude[at])

    def describe(self, reading: Reading, at: tuple[int, ...]) -> str:
        return from_the_place(reading.position, *self._position(at))

    def _cell(self, reading: Reading, weighted: list[Any]) -> Cell:
        corners = tuple(Corner(dict(zip(self.sizes, at, strict=True)), w) for at, w in weighted)
        at, position = weighted[0][0], self._position(weighted[0][0])
        if not np.isfinite(position).all():
            return Cell(corners, self.sizes, Place())
        indices = ", ".join(f"{dim} {index}" for dim, index in corners[0].indices.items())
        what = f"the cell ({indices}) at" if self.longitude.size > 1 else "the station at"
        if len(corners) > 1:
            what = f"a blend of {len(corners)} cells, the nearest being {what}"
        return Cell(corners, self.sizes, Place(*position, f"{what} {self.describe(reading, at)}"))

    def extent(self) -> str:
        (west, east), (south, north) = (
            (np.nanmin(x), np.nanmax(x)) for x in (self.longitude, self.latitude)
        )
        return f"within {west:.2f} to {east:.2f} E and {south:.2f} to {north:.2f} N"

    def _outside(self, reading: Reading, at: tuple[int, ...]) -> InputError:
        assert reading.position
        land = " or on land" if len(at) == 1 and self.longitude.size > 1 else ""
        return InputError(
            f"{write_position(*reading.position)} is outside the grid{land}, whose nearest point "
            f"is at {self.describe(reading, at)}; change 'longitude' and 'latitude'"
        )


def _either_side(offsets: Array) -> Iterator[tuple[int, float]]:
    """The lines that enclose the place, and their weights. At the edge, the nearest."""
    nearest = int(np.nanargmin(np.abs(offsets)))
    beside = [(nearest + step) % offsets.size for step in (-1, 1)]
    steps = np.abs(offsets[beside] - offsets[nearest])
    for other, step in zip(beside, steps, strict=True):
        if offsets[other] * offsets[nearest] < 0 and step <= 2 * steps.min():
            yield nearest, abs(offsets[other]) / step
            yield other, abs(offsets[nearest]) / step
            return
    yield nearest, 1.0
