"""Find when each record of a file holds."""

from typing import NamedTuple

import cftime
import numpy as np
import xarray as xr

from bmi_copepod.core import dates
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array


class TimeAxis(NamedTuple):
    origin: dates.Date
    starts: Array
    ends: Array
    first_record: int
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


def read_time_axis(dataset: xr.Dataset, time: xr.DataArray, variable: xr.DataArray) -> TimeAxis:
    """The span of each record of `variable`, in seconds since the first time stamp."""
    try:
        if time.size < 2:
            raise InputError("has fewer than two records; give a file that spans the run")
        origin = _decode(time, time.values[:1])[0]
        stamps = _seconds(time, time.values, origin)
        if (backwards := np.flatnonzero(np.diff(stamps) <= 0)).size:
            raise InputError(
                f"does not increase after record {backwards[0]}; sort them and remove repeats"
            )
        averaged = "time: mean" in str(variable.attrs.get("cell_methods", ""))
        snapshots = "time: point" in str(variable.attrs.get("cell_methods", ""))
        if time.attrs.get("bounds") in dataset.variables and not snapshots:
            starts, ends = _seconds(time, dataset[time.attrs["bounds"]].values, origin).T
            if np.all(ends > starts):
                return TimeAxis(origin, starts, ends, 0, "each record holds over its time bounds")
    except InputError as error:
        raise error.within(time.name) from None
    if averaged and _is_from_gotm(dataset):
        note = (
            "as in any GOTM file of means, each record holds over the interval that ends at its "
            "time stamp, and the first, which is the initial state, is left out"
        )
        return TimeAxis(origin, stamps[:-1], stamps[1:], 1, note)
    return TimeAxis(origin, stamps, stamps, 0, "records are interpolated linearly in time")


def _is_from_gotm(dataset: xr.Dataset) -> bool:
    """GOTM names itself nowhere, but its output library does, and its layers are z and zi."""
    return "flexout" in str(dataset.attrs.get("comment", "")) or {"z", "zi"} <= set(dataset.dims)


def _decode(time: xr.DataArray, values: Array) -> Array:
    units = str(time.attrs["units"])
    calendar = dates.read_calendar(time.attrs.get("calendar", "standard"))
    try:
        if not np.isfinite(values).all():
            raise InputError("has missing values; remove those records")
        decoded: Array = cftime.num2date(values, units, calendar)
    except (ValueError, OverflowError, TypeError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"its values cannot be read as {quote(units)}; use units such as "
            "'days since 2012-01-01'"
        ) from None
    return decoded


def _seconds(time: xr.DataArray, values: Array, origin: dates.Date) -> Array:
    """Whole seconds, since fractions of a day are seldom stored exactly."""
    seconds = [dates.seconds_between(origin, date) for date in _decode(time, values).ravel()]
    return np.round(seconds).reshape(values.shape)
