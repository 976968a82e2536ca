"""The time of each row: from dates in any spelling, from their parts, or from numbers."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from bmi_copepod.core import dates
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.readers import time_axis
from bmi_copepod.readers.field import CYCLE, Times
from bmi_copepod.readers.roles import look_up, plain
from bmi_copepod.readers.settings import Reading
from bmi_copepod.readers.tables.headers import DATE_NAMES, DAY_OF_YEAR_NAMES, first_of
from bmi_copepod.readers.tables.layout import Table
from bmi_copepod.readers.tables.numbers import Numbers
from bmi_copepod.readers.time_axis import MONTHS

_CLOCK = re.compile(r"(?i)\d\d?:\d\d.*")
_YEAR_AND_MONTH = re.compile(r"(\d{4})[-/](\d\d?)|(\d\d?)[-/](\d{4})|([A-Za-z]{3,9})[- ](\d{4})")
_NOT_A_DATE = re.compile(r"(?!\d{8}(?:\d\d){0,3}$)[-+]?\d*[.,]?\d+(?:[eE][-+]?\d+)?")
_HOURS = ("hour", "hh", "hr")
_CLOCK_PARTS = {_HOURS: 3600, ("minute", "min"): 60, ("second", "sec"): 1}
_ZONE = re.compile(r"(?i)(?:utc|gmt) ?([-+\N{MINUS SIGN}])(\d\d?)(?::?(\d\d))?(?![\d.])")
_NAMED_ZONE = re.compile(r"(?!GMT)[A-Z]{2,3}T|(?i:local.*)")
_TO_UTC = "times with a zone are converted to UTC"
_MID_MONTH = 15
_DAYS_IN_A_YEAR = (360, 365, 366)


class RowTimes(NamedTuple):
    times: Times
    """NaN for a row that has none."""
    columns: list[str]
    notes: list[str]


def row_times(table: Table, numbers: Numbers, reading: Reading) -> RowTimes:
    found = _as_written(table, numbers, reading)
    times, columns, notes = found
    # A date alone has no zone, and a cell's own zone goes before its heading's.
    if times.is_cyclic or _TO_UTC in notes or not np.nansum(times.stamps % SECONDS_PER_DAY):
        return found
    for name in (name for name in columns if "since" not in table.unit(name).lower()):
        if zone := _ZONE.search(f"{name} {table.unit(name)}"):
            lead = (1 if zone[1] == "+" else -1) * (int(zone[2]) * 3600 + int(zone[3] or 0) * 60)
            return RowTimes(times._replace(stamps=times.stamps - lead), columns, [*notes, _TO_UTC])
        if _NAMED_ZONE.fullmatch(table.unit(name)):
            notes.append(f"times in {table.unit(name)} are taken as they are; see 'time_offset'")
    return found


def _as_written(table: Table, numbers: Numbers, reading: Reading) -> RowTimes:
    calendar, names = reading.calendar or "standard", table.names
    name = reading.time_name and look_up(reading.time_name, names, "the time")
    if name := name or first_of(DATE_NAMES, names):
        cells = [cell for cell in table.column(name) if not numbers.is_missing(cell)]
        is_clock = bool(cells) and all(_CLOCK.fullmatch(cell) for cell in cells[:100])
        if reading.time_name or not is_clock:
            return _from_one_column(table, numbers, reading, name, cells)
    return _from_parts(table, numbers, calendar, name)


def _from_one_column(
    table: Table, numbers: Numbers, reading: Reading, name: str, filled: list[str]
) -> RowTimes:
    calendar = reading.calendar or "standard"
    unit, origin = time_axis.units_with_overrides(table.unit(name), reading)
    if origin or (filled and _NOT_A_DATE.fullmatch(filled[0])):
        values = numbers.read(table, name)
        try:
            known = ~np.isnan(values)
            values[known] = time_axis.from_numbers(values[known], unit, origin, calendar)
        except InputError as error:
            raise error.within(name) from None
        return RowTimes(Times(values, calendar), [name], [])

    cells, used = ["" if numbers.is_missing(c) else c for c in table.column(name)], [name]
    clock = first_of(
        ("time", "time_utc", "time_of_day", *_HOURS), [n for n in table.names if n != name]
    )
    if clock and not any(":" in cell for cell in filled):
        used.append(clock)
        pairs = zip(cells, table.column(clock), strict=True)
        cells = [
            f"{day} {_as_clock(hour)}" if day and not numbers.is_missing(hour) else day
            for day, hour in pairs
        ]
    notes: list[str] = []
    try:
        stamps = read_dates(cells, table.lines, calendar, reading.date_order, notes)
    except InputError as error:
        raise error.within(name) from None
    if clock in used and plain(clock) in _HOURS and ":" not in "".join(table.column(used[-1])):
        stamps += _clock_parts(table, numbers, used)
    return RowTimes(Times(stamps, calendar), used, notes)


def _clock_parts(table: Table, numbers: Numbers, used: list[str]) -> Array:
    """The seconds in the columns for hour, minute and second that are not `used` yet."""
    total = np.zeros(len(table.rows))
    for names, seconds in _CLOCK_PARTS.items():
        if (part := first_of(names, table.names)) and part not in used:
            total += np.round(np.nan_to_num(_within(table, numbers, part, 0, 60)) * seconds)
            used.append(part)
    return total


def _as_clock(cell: str) -> str:
    """Hours alone, or 0630."""
    if not (cell.isascii() and cell.isdecimal()):
        return cell
    return f"{cell}:00" if len(cell) <= 2 else f"{cell[:-2]}:{cell[-2:]}"


def read_dates(
    cells: list[str], lines: list[int], calendar: str, order: str | None, notes: list[str]
) -> Array:
    """One order of day and month holds for all, so one clear date settles the others."""
    first_line = dict(zip(reversed(cells), reversed(lines), strict=True))
    first_line.pop("", None)
    texts = sorted(first_line, key=first_line.__getitem__)

    def each(read: Callable[[str], object]) -> list[object]:
        results = []
        for text in texts:
            try:
                results.append(read(text))
            except InputError as error:
                mend = "correct it, or set 'calendar' or 'date_order'"
                if isinstance(error, dates.AmbiguousDateError):
                    mend = "set 'date_order' to dmy, mdy or ymd"
                raise InputError(
                    f"{quote(text)} in line {first_line[text]} {error}; {mend}"
                ) from None
        return results

    split = cache(lambda text: dates.split_date(_with_a_day(text, notes)))
    each(split)
    order = order or _evident_order({split(text)[0] for text in texts})

    @cache
    def midnight(parts: tuple[str, ...]) -> float:
        year, month, day = dates.year_month_day(parts, order)
        if not any(len(part) == len(str(dates.LAST_YEAR)) and part.isdecimal() for part in parts):
            first = dates.FIRST_SHORT_YEAR
            notes.append(f"years of two digits are taken to be from {first} to {first + 99}")
        return time_axis.since_epoch(dates.make_date(year, month, day, calendar))

    def seconds(text: str) -> float:
        parts, time_of_day, zone = split(text)
        if zone:
            notes.append(_TO_UTC)
        return midnight(parts) + round(time_of_day - zone)

    known = dict(zip(texts, each(seconds), strict=True))
    return np.array([known.get(cell, np.nan) for cell in cells], float)


def _with_a_day(text: str, notes: list[str]) -> str:
    if not (match := _YEAR_AND_MONTH.fullmatch(text)):
        return text
    notes.append(f"months without a day are placed on their {_MID_MONTH}th")
    return f"{match[1] or match[4] or match[6]}-{match[2] or match[3] or match[5]}-{_MID_MONTH}"


def _evident_order(spellings: set[tuple[str, ...]]) -> str:
    """From dates that end in a whole year, or that name their month between day and year."""
    orders = set()
    for parts in (parts for parts in spellings if len(parts) == 3):
        numbers = [int(part) if part.isascii() and part.isdecimal() else 0 for part in parts]
        if len(parts[0]) <= 2 and len(parts[2]) > 2 and all(numbers):
            orders |= {
                order for order, n in zip(("dmy", "mdy"), numbers, strict=False) if n > MONTHS
            }
    if len(orders) > 1:
        raise InputError("has some dates with the day first and some with the month; use one order")
    return orders.pop() if orders else ""


def _from_parts(table: Table, numbers: Numbers, calendar: str, clock: str | None) -> RowTimes:
    year, month, day, day_of_year = (
        first_of(names, table.names)
        for names in (("year", "yyyy"), ("month", "mm"), ("day", "dd"), DAY_OF_YEAR_NAMES)
    )
    if not month:
        day, day_of_year = None, day_of_year or day
    used = [name for name in (year, month, day, day_of_year, clock) if name]
    if not (month or day_of_year):
        raise InputError("has no dates, months or days of the year; name its time with 'time_name'")
    if not year and not (month and day):
        if month and not day_of_year:
            return RowTimes(time_axis.equal_parts(_months(table, numbers, month), MONTHS), used, [])
        days = _within(table, numbers, str(day_of_year), 0, max(_DAYS_IN_A_YEAR) + 1)
        return RowTimes(
            Times((days - 0.5) * SECONDS_PER_DAY % CYCLE, "noleap", is_cyclic=True), used, []
        )

    ones, notes = np.ones(len(table.rows)), []
    by_month = bool(month and (day or not day_of_year))
    years = _within(table, numbers, year, 100, dates.LAST_YEAR) if year else 2000 * ones
    months = _months(table, numbers, month) if month and by_month else ones
    days = _within(table, numbers, day, 1, 31) if day and by_month else ones
    if by_month and not day:
        days = _MID_MONTH * ones
        notes.append(f"months without a day are placed on their {_MID_MONTH}th")
    rows = np.column_stack([years, months, days])
    cells = ["" if np.isnan(row).any() else "{:04g}-{:g}-{:g}".format(*row) for row in rows]
    if clock:
        pairs = zip(cells, table.column(clock), strict=True)
        cells = [f"{d} {hour}" if d and not numbers.is_missing(hour) else d for d, hour in pairs]
    stamps = read_dates(cells, table.lines, calendar, "ymd", notes)
    if not by_month:
        stamps += np.round(
            (_within(table, numbers, str(day_of_year), 1, 367) - 1) * SECONDS_PER_DAY
        )
    if not clock:
        stamps += _clock_parts(table, numbers, used)
    times = Times(stamps, calendar)
    if not year:
        known = ~np.isnan(stamps)
        stamps[known] = time_axis.within_the_year(Times(stamps[known], calendar)).stamps
        times = Times(stamps, "noleap", is_cyclic=True)
    return RowTimes(times, used, notes)


def _within(table: Table, numbers: Numbers, name: str, low: int, high: int) -> Array:
    values = numbers.read(table, name)
    for row in np.flatnonzero((values < low) | (values > high)):
        problem = f"is {values[row]:g} in line {table.lines[row]}, where {low} to {high} is allowed"
        raise InputError(f"{problem}; correct it, or set 'time_name' and 'time_units'", key=name)
    return values


def _months(table: Table, numbers: Numbers, name: str) -> Array:
    cells = [[str(dates.month_number(cell.rstrip(".")) or cell)] for cell in table.column(name)]
    return _within(Table("", [name], [""], cells, table.lines), numbers, name, 1, MONTHS)


def heading_times(headings: list[str], line: int, reading: Reading) -> RowTimes:
    """Of the columns of a wide table."""
    named = [dates.month_number(heading.rstrip(".")) for heading in headings]
    numbered = [re.fullmatch(r"[A-Za-z_ ]*(\d{1,3})", heading) for heading in headings]
    steps = np.array(
        [n or (int(m[1]) if m else 0) for n, m in zip(named, numbered, strict=True)], float
    )
    if not any(named) and not any(numbered):
        notes: list[str] = []
        calendar = reading.calendar or "standard"
        stamps = read_dates(headings, [line] * len(headings), calendar, reading.date_order, notes)
        return RowTimes(Times(stamps, calendar), [], notes)
    if steps.min() >= 1 and steps.max() <= MONTHS and np.unique(steps).size == steps.size:
        return RowTimes(time_axis.equal_parts(steps, MONTHS), [], [])
    if steps.size in _DAYS_IN_A_YEAR and np.array_equal(steps, np.arange(steps.size) + 1):
        note = f"the {steps.size} columns are taken as equal parts of a year"
        return RowTimes(time_axis.equal_parts(steps, steps.size), [], [note])
    raise InputError(
        f"its {steps.size} columns after the depth are not months from 1 to 12, the days of a "
        "year or dates; head them so"
    )
