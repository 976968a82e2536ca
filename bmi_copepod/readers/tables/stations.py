"""Keep the rows of one station: by 'where', or else by the place."""

from dataclasses import replace
from typing import Any

import numpy as np

from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Array, Mask
from bmi_copepod.readers.distance import EARTH_RADIUS, FURTHEST_STATION, from_the_place, kilometres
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
from bmi_copepod.readers.tables.times import row_times

_MOST_ROWS = 90  # percent; this many must be near a station, while the rest may be slips
_ONE_STATION = 1.0  # km; stations this close are one, under several names
_ONE_PLACE = 2.0  # km; a ship or a mooring drifts this far from one row to another
_FINEST = 1e-4  # of the Earth's radius; positions are rounded to this to be grouped
_WIDER_THAN_A_STATION = ("region", "platform")


def with_stations_filled_in(table: Table) -> Table:
    """ODV's compact form gives the cruise, time and place only in the first row of a cast."""
    if [plain(name) for name in table.names[:2]] != ["cruise", "station"]:
        return table
    blanks = [next((i for i, cell in enumerate(row) if cell), len(row)) for row in table.rows]
    width = min((count for count in blanks if count > 2), default=0)
    dated = first_of(DATE_NAMES, table.names)
    if not dated or table.names.index(dated) >= width:
        return table
    rows = table.rows[:1]
    for row, count in zip(table.rows[1:], blanks[1:], strict=True):
        rows.append(rows[-1][:width] + row[width:] if count >= width else row)
    return replace(table, rows=rows)


def one_station(table: Table, numbers: Numbers, reading: Reading) -> tuple[Table, Place, list[str]]:
    """With notes on the rows that are merged or left out."""
    for key, wanted in reading.where.items():
        table = _filtered(table, look_up(key, table.names, "'where'"), wanted)
    name, positions = first_of(STATION_NAMES, table.names), positions_of(table, numbers, reading)
    notes: list[str] = []
    kept = np.ones(len(table.rows), bool)
    if name and _count(table, name) > 1:
        kept = _by_name(table, name, positions, reading)
        if (count := _count(table.only(kept), name)) > 1:
            notes.append(f"{count} stations within {_ONE_STATION:g} km are taken as one")
    elif positions is not None and (not name or plain(name) in _WIDER_THAN_A_STATION):
        kept = _by_position(table, numbers, positions, reading, notes)
    table = table.only(kept)
    called = f" {table.column(name)[0]}" if name and _count(table, name) == 1 else ""
    if positions is None:
        unknown = "the table has no position, and is taken as it is" if reading.position else ""
        return table, Place(description=f"station{called}" if called else unknown), notes
    return table, _place(positions[kept], reading, called), notes


def _count(table: Table, name: str) -> int:
    return len(set(map(str.casefold, table.column(name))))


def _by_name(table: Table, name: str, positions: Array | None, reading: Reading) -> Mask:
    """The nearest station and those at its place, as casts are often numbered as stations."""
    cells = table.column(name)
    if positions is not None:
        groups = np.unique([cell.casefold() for cell in cells], return_inverse=True)[1]
        centres = _centres(groups, positions)
        nearest = kilometres(reading.position or _median(positions), *centres.T).argmin()
        is_there = kilometres(tuple(centres[nearest]), *centres.T) <= _ONE_STATION
        is_there[nearest] = True
        if _share_a_cast(table, np.where(is_there[groups], groups, -1)):
            is_there = np.arange(len(centres)) == nearest
        if reading.position or is_there.all():
            return np.asarray(is_there[groups])
    labels = list(dict.fromkeys(cells))
    raise InputError(
        f"has {_count(table, name)} stations; set 'where: {{{plain(name)}: {labels[0]}}}', "
        f"and {suggest('', labels)}",
        key=name,
    )


def _share_a_cast(table: Table, groups: Any) -> bool:
    """Whether neighbours are sampled side by side on most dates, and so are meant as several."""
    if not (name := first_of(DATE_NAMES, table.names)):
        return False
    pairs = {pair for pair in zip(table.column(name), groups, strict=True) if pair[1] >= 0}
    dates = {date for date, _ in pairs}
    return len({group for _, group in pairs}) < len(dates) <= len(pairs) / 2


def _by_position(
    table: Table, numbers: Numbers, positions: Array, reading: Reading, notes: list[str]
) -> Mask:
    """Places that are sampled over the same period are several stations. One after another, they
    may be a mooring that was laid again."""
    if _is_gridded(table, positions):
        groups = np.unique(positions, axis=0, return_inverse=True)[1].ravel()
    else:
        groups = _places(positions)
        if groups.max() < 1:
            return np.ones(groups.size, bool)
        is_clear = 100 * np.bincount(groups[groups >= 0]).max() >= _MOST_ROWS * np.sum(groups >= 0)
        stamps = row_times(table, numbers, reading).times.stamps
        if not _overlap(groups, stamps) or (is_clear and reading.position is None):
            notes.append(f"rows from {groups.max() + 1} places are taken as one station")
            return np.ones(groups.size, bool)
    if reading.position is None:
        raise InputError("has rows from several places; choose one with 'longitude' and 'latitude'")
    centres = _centres(groups, positions)
    kept = groups == np.unique(groups)[kilometres(reading.position, *centres.T).argmin()]
    notes.append(f"{np.sum(~kept):,} rows from other places are left out")
    return np.asarray(kept)


def _places(positions: Array) -> Any:
    """A number for each row, which rows that lie close together share; -1 if it has no position."""
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    known = ~np.isnan(positions).any(axis=1)
    east, north = np.radians(positions[known]).T
    points = np.column_stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    )
    points, of_row = np.unique(np.round(points / _FINEST) * _FINEST, axis=0, return_inverse=True)
    tree = KDTree(points)
    links = tree.sparse_distance_matrix(tree, _ONE_PLACE / EARTH_RADIUS)
    groups = np.full(len(positions), -1)
    groups[known] = connected_components(links, directed=False)[1][of_row.ravel()]
    return groups


def _overlap(groups: Any, stamps: Array) -> bool:
    """Whether any place is sampled before another is done with."""
    known = (groups >= 0) & ~np.isnan(stamps)
    visits = np.unique(np.column_stack([stamps, groups])[known], axis=0)
    moves = np.count_nonzero(np.diff(visits[:, 1]))
    return bool(moves >= np.unique(visits[:, 1]).size or (np.diff(visits[:, 0]) == 0).any())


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


def positions_of(table: Table, numbers: Numbers, reading: Reading) -> Array | None:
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


def _centres(groups: Any, positions: Array) -> Array:
    """Of each group, in rising order."""
    order = np.argsort(groups, kind="stable")
    firsts = np.unique(groups[order], return_index=True)[1]
    return np.array([_median(part) for part in np.split(positions[order], firsts[1:])])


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
