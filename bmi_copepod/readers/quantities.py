"""Bring a source's numbers into the package's units, and say what that assumes."""

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.roles import ROLES
from bmi_copepod.readers.settings import Entry
from bmi_copepod.readers.unit_spellings import convert

HIGHEST_TIDE = 10.0  # m; nothing further above zero than this is in the sea
DEEPEST_SEA = 12_000.0  # m


def in_our_unit(values: Array, stated: str, role: str, entry: Entry, notes: list[str]) -> Array:
    expected, stated = ROLES[role], entry.units or stated
    mend = f"set 'variables: {{{role}: {{units: ...}}}}'"
    if not stated:
        if role == "par":
            raise InputError(f"has no units; {mend} to W m-2, umol m-2 s-1 or mol m-2 d-1")
        notes.append(f"{role} has no units in its source, and is taken to be in {expected.unit}")
    try:
        scale, offset, remark = convert(stated or expected.unit, expected.unit, role)
    except InputError as error:
        raise InputError(f"{error}; choose another variable, or {mend}") from None
    notes.append(remark)
    with np.errstate(over="ignore", invalid="ignore"):
        values = (values * scale + offset) * entry.factor
    if expected.noise and (noise := (values < 0) & (values >= -expected.noise)).any():
        notes.append(f"slightly negative values of {role} are read as 0")
        values[noise] = 0.0
    return values


def in_metres(values: Array, stated: str, notes: list[str]) -> Array:
    if not stated:
        notes.append("depths have no units, and are taken to be in m")
    try:
        scale, _, remark = convert(stated or "m", "m")
    except InputError as error:
        raise InputError(f"{error}; set 'depth_units', 'depth_name' or 'depths'") from None
    notes.append(remark)
    return values * scale


def downward(levels: Array) -> Array:
    """Negative levels can only be heights, whatever a `positive` attribute says."""
    known = levels[~np.isnan(levels)]
    depths = -levels + 0.0 if known.size and np.abs(known.min()) > known.max() else levels
    if (depths < -HIGHEST_TIDE).any() or (depths > DEEPEST_SEA).any():
        raise InputError(
            f"runs from {known.min():g} to {known.max():g} m, which cannot all be in the sea; "
            "correct it, or set 'depth_units' or 'depth_name'"
        )
    return depths
