"""The depth of each row of a table."""

from contextlib import suppress

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.quantities import downward, in_metres
from bmi_copepod.readers.roles import look_up, plain
from bmi_copepod.readers.settings import Entry
from bmi_copepod.readers.tables.flags import without_flagged
from bmi_copepod.readers.tables.headers import DEPTH_NAMES, PRESSURE_NAMES
from bmi_copepod.readers.tables.layout import Table
from bmi_copepod.readers.tables.numbers import Numbers, are_nines

_AIR_PRESSURE_UNITS = ("hpa", "mbar", "mb", "pa", "kpa")
_AIR_PRESSURES = (900, 1100)  # hPa
_SAME_DEPTH = (0.1, 3.0)  # relative, and in m; as a nominal depth is to a measured one
_MOST = 0.5


def row_depths(table: Table, numbers: Numbers, entry: Entry, notes: list[str]) -> Array | None:
    if entry.depths:
        if len(entry.depths) != 1:
            raise InputError("a table takes one depth for all its rows; give one", key="depths")
        return downward(np.full(len(table.rows), entry.depths[0]))
    if entry.depth_name:
        name = look_up(entry.depth_name, table.names, "the depth")
        return _read(table, numbers, name, entry, notes)
    names = [
        name
        for usual in DEPTH_NAMES
        for name in table.names
        if plain(name) == usual and table.unit(name).lower() not in _AIR_PRESSURE_UNITS
    ]
    if not names:
        return None
    depths = _read(table, numbers, names[0], entry, notes)
    for rival in names[1:]:
        if _disagrees(table, numbers, rival, depths):
            raise InputError(
                f"{names[0]} and {rival} could each be the depth of the samples, and they differ; "
                f"choose one, as with 'depth_name: {rival}'"
            )
    return depths


def _read(table: Table, numbers: Numbers, name: str, entry: Entry, notes: list[str]) -> Array:
    stored = numbers.read(without_flagged(table, name, notes), name)
    is_marker = are_nines(stored) & ((stored < 0) | (stored >= 9999))
    if not (stored[~is_marker] < 0).any():
        stored[is_marker] = np.nan
    stated = entry.depth_units or table.unit(name)
    try:
        if not stated and (plain(name) in PRESSURE_NAMES or plain(name).startswith("pres")):
            _require_water_pressure(stored[~np.isnan(stored)])
            stated = "dbar"
        return downward(in_metres(stored, stated, notes))
    except InputError as error:
        raise error.within(name) from None


def _require_water_pressure(known: Array) -> None:
    if known.size and _AIR_PRESSURES[0] < known.min() and known.max() < _AIR_PRESSURES[1]:
        raise InputError(
            "has no units, and could be the pressure of the air; set 'depths: [0]' if it is, or "
            "else 'depth_units: dbar'"
        )


def _disagrees(table: Table, numbers: Numbers, rival: str, depths: Array) -> bool:
    """As the depth of the sea bed does with that of the samples."""
    with suppress(InputError):  # what cannot be read as a depth is no rival
        others = _read(table, numbers, rival, Entry(), [])
        known = ~np.isnan(depths + others)
        agree = np.isclose(others[known], depths[known], *_SAME_DEPTH)
        return bool(agree.sum() < _MOST * agree.size)
    return False


def require_one_depth(name: str, stamps: Array, values: Array) -> None:
    """Casts whose depth is not recognised would be averaged into a surface series."""
    samples = np.column_stack([stamps, values])[~np.isnan(stamps + values)]
    counts = np.unique(np.unique(samples, axis=0)[:, 0], return_counts=True)[1]
    if np.sum(counts > 1) > _MOST * counts.size:
        raise InputError(
            "has several values at most of its times, and no column is recognised as the depth; "
            "name it with 'depth_name', or set 'depths: [0]' to average them as repeats",
            key=name,
        )
