"""Read quantities along a drift path: each record from the column where the path then is."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers import joining
from bmi_copepod.readers.distance import write_position
from bmi_copepod.readers.drift_path import DriftPath
from bmi_copepod.readers.field import Field
from bmi_copepod.readers.netcdf.chart import Chart
from bmi_copepod.readers.netcdf.reader import NetcdfReader
from bmi_copepod.readers.settings import Entry, Reading
from bmi_copepod.readers.source import Sources, in_the_water
from bmi_copepod.readers.stranding import while_at_sea

Position = tuple[float, float]
R = TypeVar("R", bound=Reading)

_SHOW_THE_LAND = ("temperature", "chlorophyll")  # the others may be 0 at sea
_AT_AN_EDGE = 1e-6  # m


class DriftingSources(Sources):
    def __init__(
        self, block: Reading, entries: Mapping[str, Entry], path: DriftPath, repeat: bool
    ) -> None:
        super().__init__(_at(block, path.position(path.stamps[0])), entries)
        self.path, self._repeat = path, repeat
        """As far as it is at sea in all that has been read."""

    def read(self, role: str) -> Field | None:
        """On the levels of the column where the path starts."""
        try:
            field = super().read(role)
        except InputError as error:
            problem = error.problem.replace("'longitude' and 'latitude'", "the start of the path")
            raise InputError(problem, file=error.file, key=error.key) from None
        if field is None:
            return None
        has_own_place = self._entries.get(role, Entry()).position
        if has_own_place or field.is_observed or (chart := self.chart(role)) is None:
            return field.but(f"{role} is that of one place, and does not follow the path")
        entry = self._entry(role)
        if field.times.is_cyclic or entry.annual_mean or self._repeat:
            raise field.fault(
                "repeats its year, and a path can follow only dated records; remove 'repeat', "
                "'climatology' and 'annual_mean', or give it a 'longitude' and 'latitude' of its "
                "own under 'variables'"
            )
        return self._followed(field, chart, entry)

    def _followed(self, field: Field, chart: Chart, entry: Entry) -> Field:
        moments, whole = (
            (field.starts + field.ends) // 2,
            self.path.in_calendar(field.times.calendar),
        )
        heed_land = field.role in _SHOW_THE_LAND
        path = while_at_sea(whole, chart, moments, field.file, heed_land=heed_land)
        if path is not whole:
            self.path = path
        stays = _stays(path, chart, moments, entry)
        values, shallowest = field.values.copy(), math.inf
        for position, records in stays[1:]:
            stamps = field.times.stamps[records] - round(entry.time_offset * 3600)
            column = self._column(field.role, _at(entry, position), stamps)
            if field.depths is None:
                values[records] = column.values
                continue
            bed = self._bed(column, _at(entry, position))
            values[records] = _on_levels(column, field.depths - field.surface, bed)
            shallowest = min(shallowest, bed)
        note = ""
        if field.role in _SHOW_THE_LAND and shallowest < field.levels[-1] - field.surface:
            note = (
                f"along the path the sea is as shallow as {shallowest:.4g} m, less than at its "
                "start; layers below the bed keep the deepest value above it"
            )
        place = field.place._replace(description=f"along the path, from {field.place.description}")
        return field.but(note, values=values, place=place)

    def _column(self, role: str, entry: Entry, stamps: Array) -> Field:
        """These records, from the files that hold them."""
        assert entry.position
        reader, names = self._gridded(role, entry)
        try:
            parts = [
                joining.joined(reader.read(name, role, entry, stamps), str(entry.source))
                for name in names
            ]
            column = in_the_water(joining.added(parts))
        except InputError as error:
            problem = error.problem.replace("'longitude' and 'latitude'", "the path")
            raise InputError(
                f"at {write_position(*entry.position)} on the path, {problem}",
                file=error.file or str(entry.source),
                key=error.key,
            ) from None
        return column.select(np.searchsorted(column.times.stamps, stamps))

    def _gridded(self, role: str, entry: Entry) -> tuple[NetcdfReader, list[str]]:
        assert entry.source
        reader = self._reader(entry.source)
        assert isinstance(reader, NetcdfReader)
        return reader, self._names(reader, role, entry, self._entries.get(role))

    def _bed(self, column: Field, entry: Entry) -> float:
        """Metres below the surface. A model may leave anything under it, except in temperature."""
        if column.role != "temperature":
            of_temperature = self._entry("temperature")
            name = of_temperature.name if of_temperature.source is entry.source else None
            plain = entry.model_copy(update={"name": name, "units": None, "factor": 1.0})
            with suppress(InputError):  # the source need not have a temperature
                reader, names = self._gridded("temperature", plain)
                if (
                    names
                    and (own := reader.first_piece(names[0], "temperature", plain)).levels[1:].size
                ):
                    column = in_the_water(own)
        if column.interfaces is not None:
            return float(column.interfaces[-1] - column.surface)
        levels = column.levels - column.surface
        return float(levels[-1] + np.diff(levels[-2:]).sum() / 2)


def _at(reading: R, position: Position) -> R:
    return reading.model_copy(update={"longitude": position[0], "latitude": position[1]})


def _stays(
    path: DriftPath, chart: Chart, moments: Array, start: Entry
) -> list[tuple[Position, list[int]]]:
    """A position in each distinct column, and the records spent there. The start's is first."""
    assert start.position
    positions = [start.position, *map(path.position, moments)]
    cells = {p: p if start.interpolate else chart.grid.nearest(p) for p in set(positions)}
    stays: dict[Any, tuple[Position, list[int]]] = {cells[positions[0]]: (positions[0], [])}
    for record, position in enumerate(positions[1:]):
        stays.setdefault(cells[position], (position, []))[1].append(record)
    return list(stays.values())


def _on_levels(column: Field, depths: Array, bed: float) -> Array:
    """Linear between the column's levels in the water, and constant beyond them."""
    levels = column.levels - column.surface
    used = levels < bed - _AT_AN_EDGE
    if column.role == "diffusivity":  # nothing mixes through the surface
        used &= levels > _AT_AN_EDGE
    used = used if used.any() else levels == levels[0]
    return np.array([np.interp(depths, levels[used], row[used]) for row in column.values])
