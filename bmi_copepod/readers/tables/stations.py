"""Keep the rows of one station: by 'where', or else by the place."""

from typing import Any

import numpy as np

from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Array, Mask
from bmi_copepod.readers.distance import FURTHEST_STATION, from_the_place, kilometres
from bmi_copepod.readers.field import Place
from bmi_copepod.readers.roles import look_up, plain
from bmi_copepod.readers.settings import Reading
from bmi_copepod.readers.tables.headers import (
    DATE_NAMES,
    LATITUDE_NAMES,
    LONGITUDE_NAMES,
    STATION_NAMES,
    first_of,
)
from bmi_copepod.readers.tables.layout import Table
from bmi_copepod.readers.tables.numbers import Numbers

_MOST_ROWS = 90  # percent; this many must be near a station, while the rest may be slips


def one_station(table: Table, numbers: Numbers, reading: Reading) -> tuple[Table, Place]:
    for key, wanted in reading.where.items():
        table = _filtered(table, look_up(key, table.names, "'where'"), wanted)
    name = first_of(STATION_NAMES, table.names)
    stations = np.array([cell.casefold() for cell in table.column(name)] if name else [])
    positions = _positions(table, numbers, reading)
    called = ""
    if name and len(set(stations)) > 1 and not reading.where:
        if positions is None or reading.position is None:
            labels = list(dict.fromkeys(table.column(name)))
            raise InputError(
                f"has {len(set(stations))} stations; set 'where: {{{plain(name)}: {labels[0]}}}', "
                f"and {suggest('', labels)}",
                key=name,
            )
        kept = _nearest(stations, positions, reading.position)
        table, positions = table.only(kept), positions[kept]
    elif positions is not None and not name and _is_gridded(table, positions):
        if reading.position is None:
            raise InputError(
                "has rows from several places; choose one with 'longitude' and 'latitude'"
            )
        kept = _nearest(
            np.unique(positions, axis=0, return_inverse=True)[1], positions, reading.position
        )
        table, positions = table.only(kept), positions[kept]
    if name and len(set(map(str.casefold, table.column(name)))) == 1:
        called = f" {table.column(name)[0]}"
    if positions is None:
        unknown = "the table has no position, and is taken as it is" if reading.position else ""
        return table, Place(description=f"station{called}" if called else unknown)
    return table, _place(positions, reading, called)


def _filtered(table: Table, name: str, wanted: str) -> Table:
    cells = table.column(name)
    kept = [
        cell.casefold().removesuffix(".0") == wanted.strip().casefold().removesuffix(".0")
        for cell in cells
    ]
    if not any(kept):
        mend = suggest(wanted, dict.fromkeys(cells))
        raise InputError(f"is {quote(wanted)} in no row, as 'where' asks; {mend}", key=name)
    return table.only(kept)


def _positions(table: Table, numbers: Numbers, reading: Reading) -> Array | None:
    names = [
        look_up(given, table.names, "the position") if given else first_of(usual, table.names)
        for given, usual in (
            (reading.longitude_name, LONGITUDE_NAMES),
            (reading.latitude_name, LATITUDE_NAMES),
        )
    ]
    if not all(names):
        return None
    positions = np.column_stack([numbers.read(table, str(name)) for name in names])
    positions[~((np.abs(positions) <= (360, 90)).all(axis=1))] = np.nan
    return None if np.isnan(positions).all() else positions


def _median(positions: Array) -> tuple[float, float]:
    known = positions[~np.isnan(positions).any(axis=1)]
    if not known.size:
        return np.nan, np.nan
    return tuple(
        np.sort(known, axis=0)[len(known) // 2]
    )  # one of them, so the date line is no harm


def _is_gridded(table: Table, positions: Array) -> bool:
    """Whether several places have as many rows and the same times, as a server writes a grid."""
    counts = np.unique(positions, axis=0, return_counts=True)[1]
    name = first_of(DATE_NAMES, table.names)
    times = np.array(table.column(name)) if name else np.zeros(len(positions))
    at_first = np.unique(positions[times == times[0]], axis=0)
    return bool(counts.min() == counts.max() and len(at_first) == counts.size > 1)


def _nearest(groups: Any, positions: Array, position: tuple[float, float]) -> Mask:
    order = np.argsort(groups, kind="stable")
    names, firsts = np.unique(groups[order], return_index=True)
    centres = np.array([_median(part) for part in np.split(positions[order], firsts[1:])])
    return np.asarray(groups == names[kilometres(position, *centres.T).argmin()])


def _place(positions: Array, reading: Reading, called: str) -> Place:
    centre = _median(positions)
    if np.isnan(centre[0]):
        return Place()
    description = f"the station{called} at {from_the_place(reading.position, *centre)}"
    distances = kilometres(centre, *positions.T)
    spread = np.percentile(distances[distances < np.inf], _MOST_ROWS)
    if spread > FURTHEST_STATION:
        raise InputError(
            f"has rows from places {spread:,.0f} km apart; choose a station with 'where', or cut "
            "the table down"
        )
    if reading.position and kilometres(reading.position, *centre) > FURTHEST_STATION:
        raise InputError(f"has only {description}; change 'longitude' and 'latitude'")
    return Place(float(centre[0]), float(centre[1]), description)
