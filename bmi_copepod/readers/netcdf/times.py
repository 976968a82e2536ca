"""Find a variable's time, and read it."""

import re
from datetime import datetime
from typing import Any

import cftime
import numpy as np

from bmi_copepod.core import dates
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.readers import time_axis
from bmi_copepod.readers.field import CYCLE, EPOCH_YEAR, Times
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.roles import look_up
from bmi_copepod.readers.settings import Reading

_TIME_NAMES = re.compile(r"(?i)t|mt|months?|juld|(?:\w+_)?time(?:_\w+|\d)?")
_ORIGIN_IN_WORDS = re.compile(r"(?i)\bsince\s+(\d{4}[-/]\d\d?[-/]\d\d?(?: \d\d:\d\d(?::\d\d)?)?)")
_YEAR_ZERO = re.compile(r"^0+-")
_COMMON_YEAR = EPOCH_YEAR + 1  # stands in for the year 0 of a climatology
_LEAP_CYCLE = 400  # years, after which every calendar but the standard one repeats


def find_time(file: File, variable: Stored, reading: Reading) -> Stored:
    if reading.time_name:
        time = file.variables[look_up(reading.time_name, file.variables, "the time")]
        if len(time.dims) > 1 or not set(time.dims) <= set(variable.dims):
            raise InputError(
                f"does not vary with {time.name}; correct 'time_name'", key=variable.name
            )
        return time
    listed = variable.text("coordinates").split()
    ranked = [
        (
            not time.dims,
            not _is_dated(time),
            name not in listed,
            name not in variable.dims,
            order,
            time,
        )
        for order, (name, time) in enumerate(file.variables.items())
        if len(time.dims) <= 1 and set(time.dims) <= set(variable.dims) and time is not variable
        if _TIME_NAMES.fullmatch(name) or _is_dated(time)
        if "reference" not in name + time.text("standard_name") and not name.startswith("average_")
    ]
    # A start date, which has no dimension, is not the time of records that have one.
    timed = [dim for dim in variable.dims if _TIME_NAMES.fullmatch(dim) and variable.sizes[dim] > 1]
    if not ranked or (timed and not min(ranked)[-1].dims):
        raise InputError(
            "has no time with an origin; name one with 'time_name', or add one to the file",
            key=variable.name,
        )
    return min(ranked)[-1]


def _is_dated(time: Stored) -> bool:
    return " since " in time.text("units").lower() or _is_decoded(time)


def _is_decoded(time: Stored) -> bool:
    """By xarray, into NumPy's or cftime's dates."""
    kind = getattr(time.dtype, "kind", "")
    if kind != "O" or 0 in time.shape:
        return kind == "M"
    return isinstance(time.raw(dict.fromkeys(time.dims, 0)).item(), cftime.datetime | datetime)


def read_times(file: File, time: Stored, reading: Reading, *, with_bounds: bool) -> Times:
    try:
        if 0 in time.shape:
            raise InputError("has no records; give a file that has some")
        calendar = _calendar(time, reading)
        if (cycle := _as_cycle(time, reading)) is not None:
            return cycle
        if time.text("climatology"):
            stamps = _seconds(time, time, calendar, reading, _COMMON_YEAR).ravel()
            return time_axis.within_the_year(Times(stamps, calendar))
        if (cycle := _as_year_zero(file, time, calendar, reading, with_bounds)) is not None:
            return cycle
        times = Times(_seconds(time, time, calendar, reading).ravel(), calendar)
        if with_bounds and (stored := file.named(time.text("bounds"))):
            return times._replace(bounds=_bounds(stored, time, times, reading))
    except InputError as error:
        raise error.within(time.name) from None
    return times


def _calendar(time: Stored, reading: Reading) -> str:
    if _is_decoded(time):
        return dates.read_calendar(getattr(time.raw().flat[0], "calendar", "") or "standard")
    try:
        stated = time.text("calendar") or time.text("calendar_type") or "standard"
        return reading.calendar or dates.read_calendar(stated)
    except InputError as error:
        raise InputError(
            f"{error.problem.partition(';')[0]}; name the right one with 'calendar'"
        ) from None


def _as_cycle(time: Stored, reading: Reading) -> Times | None:
    """Months by their number, or the cycles of ROMS."""
    if _is_decoded(time) or reading.time_units or reading.time_origin:
        return None
    values = time.read().ravel()
    if length := time.attrs.get("cycle_length"):
        return Times(values % float(length) / float(length) * CYCLE, "noleap", is_cyclic=True)
    is_month = time.name.lower() in ("month", "months") or time.text("units") in ("month", "months")
    if is_month and not _is_dated(time) and np.isin(values, range(1, time_axis.MONTHS + 1)).all():
        return time_axis.equal_parts(values, time_axis.MONTHS)
    return None


def _as_year_zero(
    file: File, time: Stored, calendar: str, reading: Reading, with_bounds: bool
) -> Times | None:
    """A climatology stays within the year 0. POP counts from there too, but runs on."""
    if _is_decoded(time) or not _YEAR_ZERO.match(_unit_and_origin(time, reading, time)[1]):
        return None
    times = Times(_seconds(time, time, calendar, reading, _COMMON_YEAR).ravel(), calendar)
    elapsed = times.stamps - _new_year(_COMMON_YEAR, calendar)
    if elapsed.max() > dates.days_in_year(EPOCH_YEAR, calendar) * SECONDS_PER_DAY:
        return None
    if reading.time_stamps in ("start", "end"):
        return _middles(time_axis.within_the_year(times), reading.time_stamps == "end")
    stored = file.named(time.text("bounds")) if with_bounds else None
    if stored and (bounds := _bounds(stored, time, times, reading, _COMMON_YEAR)) is not None:
        times = times._replace(stamps=bounds.mean(axis=1))
    return time_axis.within_the_year(times)


def _middles(cycle: Times, are_ends: bool) -> Times:
    """Of the intervals that these stamps start or end."""
    if cycle.stamps.size < 2:
        raise InputError("has one record of a climatology, so no interval; remove 'time_stamps'")
    sign = -1 if are_ends else 1
    spans = sign * (np.roll(cycle.stamps, -sign) - cycle.stamps) % CYCLE
    return cycle._replace(stamps=(cycle.stamps + sign * spans / 2) % CYCLE)


def _new_year(year: int, calendar: str) -> float:
    return time_axis.since_epoch(dates.make_date(year, 1, 1, calendar))


def _unit_and_origin(stored: Stored, reading: Reading, time: Stored) -> tuple[str, str]:
    """CF has bounds share the units of time, but xarray may write them with their own."""
    units = stored.text("units") if _is_dated(stored) else time.text("units")
    unit, origin = time_axis.units_with_overrides(units, reading)
    in_words = _ORIGIN_IN_WORDS.search(time.text("long_name"))
    return unit, origin or time.text("time_origin") or (in_words[1] if in_words else "")


def _seconds(
    stored: Stored, time: Stored, calendar: str, reading: Reading, year_zero: int | None = None
) -> Array:
    """An origin in the year 0 is moved to `year_zero`, if that is given."""
    if _is_decoded(stored):
        if reading.time_units or reading.time_origin or reading.calendar:
            raise InputError("is decoded already; open the dataset with decode_times=False")
        return _from_dates(stored.raw(), calendar)
    unit, origin = _unit_and_origin(stored, reading, time)
    precision = float(np.finfo(np.float32).eps) / 2 if stored.dtype == np.float32 else 0.0
    moved = _YEAR_ZERO.sub(f"{year_zero or _LEAP_CYCLE:04}-", origin)  # dates have no year 0
    seconds = time_axis.from_numbers(stored.read(), unit, moved, calendar, precision)
    return seconds if year_zero or moved == origin else _a_cycle_earlier(seconds, calendar)


def _a_cycle_earlier(seconds: Array, calendar: str) -> Array:
    if calendar == "standard":
        raise InputError(
            "counts from the year 0, which the standard calendar lacks; set 'calendar' to the "
            "model's, such as noleap or proleptic_gregorian"
        )
    seconds = seconds - _new_year(EPOCH_YEAR + _LEAP_CYCLE, calendar)
    if seconds.min() < _new_year(1, calendar):
        raise InputError(
            "starts in the year 0, which no run has, and goes on beyond it; move it to a later "
            "year, as with 'time_origin: 2000-01-01'"
        )
    return seconds


def _from_dates(values: Any, calendar: str) -> Array:
    if values.dtype.kind != "M":
        return (
            np.round(cftime.date2num(values, f"seconds since {EPOCH_YEAR}-01-01", calendar)) * 1.0
        )
    if np.isnat(values).any():
        raise InputError("has missing values; remove those records")
    return np.round((values - np.datetime64(f"{EPOCH_YEAR}-01-01")) / np.timedelta64(1, "s"))


def _bounds(
    stored: Stored, time: Stored, times: Times, reading: Reading, year_zero: int | None = None
) -> Array | None:
    bounds, stamps = _seconds(stored, time, times.calendar, reading, year_zero), times.stamps
    if time.dims and stored.dims[-1:] == time.dims:
        bounds = bounds.T
    if bounds.size == 2 * stamps.size:
        bounds = bounds.reshape(-1, 2)
        if np.all((bounds[:, 0] <= stamps) & (stamps <= bounds[:, 1])):
            return bounds if np.any(bounds[:, 1] > bounds[:, 0]) else None
    raise InputError(
        f"its bounds, {stored.name}, do not enclose it; correct them, or overrule them with "
        "'time_stamps: start', middle or end"
    )
