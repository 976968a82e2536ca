"""Dates in any CF calendar, and the ways that users spell them."""

import re
from datetime import timedelta
from typing import Any, TypeAlias

import cftime

from bmi_copepod.core.errors import InputError, quote, suggest

Date: TypeAlias = Any  # cftime.datetime, which ships no types

LAST_YEAR = 9999
_CALENDARS = {
    "standard": "standard",
    "gregorian": "standard",
    "proleptic_gregorian": "proleptic_gregorian",
    "julian": "julian",
    "noleap": "noleap",
    "365_day": "noleap",
    "all_leap": "all_leap",
    "366_day": "all_leap",
    "360_day": "360_day",
}
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_TIME_OF_DAY = re.compile(r"[ t]+(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? ?(?:z|utc|\+00:?00)?$")
_COMPACT_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)")


def read_calendar(name: object) -> str:
    """The usual CF name of a calendar."""
    if calendar := _CALENDARS.get(str(name).strip().lower()):
        return calendar
    raise InputError(f"{quote(name)} is not a CF calendar; {suggest(str(name), _CALENDARS)}")


def read_date(value: object, calendar: str) -> Date:
    """A date, with or without a time of day. Day and month must be clear from the spelling."""
    text = str(value).strip().lower()[:100]
    time_of_day = [0, 0, 0]
    if match := _TIME_OF_DAY.search(text):
        time_of_day = [int(part or 0) for part in match.groups()]
        text = text[: match.start()]
    try:
        year, month, day = _year_month_day(text)
    except InputError as error:
        raise InputError(
            f"{quote(value)} {error}; write it as 2012-03-22 or 2012-03-22 06:00"
        ) from None
    try:
        return cftime.datetime(year, month, day, *time_of_day, calendar=calendar)
    except (ValueError, OverflowError):
        raise InputError(
            f"{quote(value)} does not exist in the {calendar} calendar; "
            "change the date or time.calendar"
        ) from None


def _year_month_day(text: str) -> tuple[int, int, int]:
    compact = _COMPACT_DATE.fullmatch(text)
    parts = list(compact.groups()) if compact else re.split(r"[-/., ]+", text)
    numbers = [part for part in parts if part.isdecimal()]
    years = [part for part in numbers if len(part) == len(str(LAST_YEAR)) and int(part)]
    named = [
        number
        for number, month in enumerate(_MONTHS, start=1)
        for part in parts
        if part.startswith(month[:3]) and month.startswith(part)
    ]
    if len(parts) != 3 or len(years) != 1 or len(numbers) + len(named) != 3 or len(named) > 1:
        raise InputError("is not a date with a four-digit year")
    year = int(years[0])
    rest = [int(part) for part in numbers if part != years[0]]
    if named:
        return year, named[0], rest[0]
    if parts[0] == years[0]:
        return year, rest[0], rest[1]
    if rest[0] != rest[1] and max(rest) <= len(_MONTHS):
        raise InputError("could have its day or its month first")
    return year, min(rest), max(rest)


def write_date(date: Date) -> str:
    """ISO spelling, with the time of day only where there is one."""
    text: str = date.strftime("%Y-%m-%d %H:%M:%S")
    return text.removesuffix(":00").removesuffix(" 00:00")


def same_day_in(year: int, date: Date, calendar: str | None = None) -> Date:
    """The same day and time in another year or calendar. A missing 29 February becomes the 28th."""
    time_of_day = (date.hour, date.minute, date.second)
    calendar = calendar or date.calendar
    try:
        return cftime.datetime(year, date.month, date.day, *time_of_day, calendar=calendar)
    except ValueError:
        return cftime.datetime(year, date.month, date.day - 1, *time_of_day, calendar=calendar)


def seconds_after(date: Date, seconds: float) -> Date:
    return date + timedelta(seconds=seconds)


def seconds_between(earlier: Date, later: Date) -> float:
    seconds: float = (later - earlier).total_seconds()
    return seconds


def days_in_year(year: int, calendar: str) -> int:
    first, following = (cftime.datetime(y, 1, 1, calendar=calendar) for y in (year, year + 1))
    days: int = (following - first).days
    return days
