"""Find when each record of a file holds."""

from typing import Any, NamedTuple

import cftime
import numpy as np
import xarray as xr

from bmi_copepod.core import dates
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.readers.roles import Stamps


class TimeAxis(NamedTuple):
    origin: dates.Date
    starts: Array
    ends: Array
    used: slice
    """The records that these belong to."""
    note: str


def find_time(dataset: xr.Dataset, variable: xr.DataArray) -> xr.DataArray:
    """The dated coordinate along one of a variable's dimensions."""
    for name in (*variable.dims, *dataset.variables):
        candidate = dataset[name]
        on_its_axis = candidate.ndim == 1 and candidate.dims[0] in variable.dims
        if on_its_axis and " since " in str(candidate.attrs.get("units", "")).lower():
            return candidate
    raise InputError(
        "has no time with an origin; give its time units such as 'days since 2012-01-01'",
        key=str(variable.name),
    )


def read_time_axis(
    dataset: xr.Dataset, time: xr.DataArray, variable: xr.DataArray, stamps_at: Stamps | None
) -> TimeAxis:
    """The span of each record of `variable`, in seconds since the first time stamp."""
    try:
        origin, stamps = _read_stamps(time)
        method = str(variable.attrs.get("cell_methods", ""))
        if not stamps_at and "time: point" not in method:
            if (bounds := _read_bounds(dataset, time, origin, stamps)) is not None:
                note = "each record holds over its time bounds"
                return TimeAxis(origin, bounds[:, 0], bounds[:, 1], slice(None), note)
            if "time: mean" in method:
                stamps_at = _stamps_of_means(dataset, time, stamps)
    except InputError as error:
        raise error.within(time.name) from None

    if stamps_at == "end":
        note = "each record holds from the time stamp before it to its own, so the first is unused"
        return TimeAxis(origin, stamps[:-1], stamps[1:], slice(1, None), note)
    if stamps_at == "start":
        note = "each record holds from its time stamp to the next, and the last for one interval"
        ends = np.append(stamps[1:], _end_of_last(origin, stamps))
        return TimeAxis(origin, stamps, ends, slice(None), note)
    note = "records hold at their time stamps, and are interpolated linearly between"
    return TimeAxis(origin, stamps, stamps, slice(None), note)


def _read_stamps(time: xr.DataArray) -> tuple[dates.Date, Array]:
    if time.size < 2:
        raise InputError("has fewer than two records; give a file that spans the run")
    origin = _decode(time.values[:1], time.attrs)[0]
    stamps = _seconds(time.values, time.attrs, origin)
    if (backwards := np.flatnonzero(np.diff(stamps) <= 0)).size:
        raise InputError(
            f"does not increase after record {backwards[0]}; sort them and remove repeats"
        )
    return origin, stamps


def _read_bounds(
    dataset: xr.Dataset, time: xr.DataArray, origin: dates.Date, stamps: Array
) -> Array | None:
    if (name := time.attrs.get("bounds")) not in dataset.variables:
        return None
    # CF has bounds share the units of time, but xarray may write them with their own.
    stored = dataset[name].transpose(*time.dims, ..., missing_dims="ignore")
    bounds = _seconds(stored.values, time.attrs | stored.attrs, origin)
    if bounds.shape != (stamps.size, 2) or np.any(
        (stamps < bounds[:, 0]) | (stamps > bounds[:, 1])
    ):
        raise InputError(
            f"its bounds, {name}, do not enclose it; correct them, or overrule them with "
            "'time_stamps: start', middle or end"
        )
    return bounds if np.all(bounds[:, 1] > bounds[:, 0]) else None


def _stamps_of_means(dataset: xr.Dataset, time: xr.DataArray, stamps: Array) -> Stamps:
    """GOTM stamps a mean at its end. It names itself nowhere, but it counts seconds, and either
    its output library is named or its layers are z and zi. Resampling changes the unit."""
    is_marked = "flexout" in str(dataset.attrs.get("comment")) or {"z", "zi"} <= set(dataset.dims)
    if is_marked and str(time.attrs["units"]).startswith("seconds"):
        return "end"
    if np.median(np.diff(stamps)) > SECONDS_PER_DAY:
        raise InputError(
            "the records are means over more than a day, with no bounds; say where in its "
            "interval each is stamped, with 'time_stamps: start', middle or end"
        )
    return "middle"


def _end_of_last(origin: dates.Date, stamps: Array) -> float:
    """A month after the last stamp if they are a month apart, and else as far as the one before."""
    before, last = (dates.seconds_after(origin, stamp) for stamp in stamps[-2:])
    if before.day == last.day == 1 and last.month == before.month % 12 + 1:
        return float(stamps[-1] + last.daysinmonth * SECONDS_PER_DAY)
    return float(2 * stamps[-1] - stamps[-2])


def _decode(values: Array, attributes: dict[Any, Any]) -> Array:
    units = str(attributes["units"])
    calendar = dates.read_calendar(attributes.get("calendar", "standard"))
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise InputError("has missing values; remove those records")
    try:
        decoded: Array = cftime.num2date(values, units, calendar)
    except (ValueError, OverflowError, TypeError):
        raise InputError(
            f"its values cannot be read as {quote(units)}; use units such as "
            "'days since 2012-01-01'"
        ) from None
    return decoded


def _seconds(values: Array, attributes: dict[Any, Any], origin: dates.Date) -> Array:
    """Whole seconds, since fractions of a day are seldom stored exactly."""
    seconds = [dates.seconds_between(origin, date) for date in _decode(values, attributes).ravel()]
    return np.round(seconds).reshape(values.shape)
