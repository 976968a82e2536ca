"""Dates in any CF calendar, and the ways that users spell them."""

import re
import warnings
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
_MODELS_SPELLINGS = {
    "gregorian_proleptic": "proleptic_gregorian",
    "utc": "standard",  # leap seconds are ignored
    "tai": "standard",
    "no_leap": "noleap",
    "365_days": "noleap",
    "365d": "noleap",
    "365.0 days in every year": "noleap",
    "360_days": "360_day",
    "360d": "360_day",
    "thirty_day_months": "360_day",
    "360.0 days in every year": "360_day",
}
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? *")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b")
_TIME_OF_DAY = re.compile(
    r"(?:,? +|t|_)(?P<hour>\d\d?):(?P<minute>\d\d?)(?::(?P<second>\d\d?(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap]\.?m\.?)? ?(?:z|utc|gmt)? ?(?P<zone>[+-]\d\d(?::?\d\d)?)?$"
)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[t _]?(\d\d)(\d\d)?(\d\d)?z?)?")
FIRST_SHORT_YEAR = 1950  # a year of two digits is the next from this that ends in them


class AmbiguousDateError(InputError):
    """A date that can be read in more than one order."""


def read_calendar(name: object) -> str:
    """The usual CF name of a calendar."""
    if calendar := (_CALENDARS | _MODELS_SPELLINGS).get(str(name).strip().lower()):
        return calendar
    raise InputError(f"{quote(name)} is not a CF calendar; {suggest(str(name), _CALENDARS)}")


def month_number(word: str) -> int | None:
    """From its English name, whole or cut to three letters or more."""
    named = (n for n, month in enumerate(_MONTHS, 1) if month.startswith(word.lower()))
    return next(named, None) if len(word) >= len("may") else None


def read_date(value: object, calendar: str) -> Date:
    """A date, with or without a time of day. Day and month must be clear from the spelling."""
    try:
        parts, seconds, zone = split_date(str(value))
        if zone:
            raise InputError("has a time zone")
        return seconds_after(make_date(*year_month_day(parts), calendar), round(seconds))
    except InputError as error:
        mend = "change the date or time.calendar"
        if "calendar" not in error.problem:
            mend = "write it as 2012-03-22 or 2012-03-22 06:00"
        raise InputError(f"{quote(value)} {error}; {mend}") from None


def read_origin(origin: str, calendar: str) -> Date:
    """The date after "since" in units of time. Raises ValueError if it is none."""
    padded = re.sub(r"^\d{1,3}(?=-\d+-\d\d?\b)", lambda year: year[0].zfill(4), origin.strip())
    try:
        parts, seconds, zone = split_date(padded)
        return seconds_after(make_date(*year_month_day(parts), calendar), seconds - zone)
    except AmbiguousDateError:
        raise
    except InputError:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return cftime.num2date(0, f"seconds since {origin}", calendar)


def make_date(year: int, month: int, day: int, calendar: str) -> Date:
    try:
        return cftime.datetime(year, month, day, calendar=calendar)
    except (ValueError, OverflowError):
        raise InputError(f"does not exist in the {calendar} calendar") from None


def split_date(text: str) -> tuple[tuple[str, ...], float, float]:
    """The parts of the date, and the time of day and the zone's lead on UTC, in seconds."""
    text = " ".join(text[:100].lower().split())
    text = _ORDINAL.sub("", _WEEKDAY.sub("", text))
    if compact := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, second = compact.groups("00")
        text = f"{year}-{month}-{day} {hour}:{minute}:{second}"
    seconds = zone = 0.0
    if match := _TIME_OF_DAY.search(text):
        text, seconds = text[: match.start()], _time_of_day(match)
        if lead := (match["zone"] or "").replace(":", ""):
            zone = int(lead[:3]) * 3600 + int(lead[0] + (lead[3:] or "0")) * 60
    return tuple(re.split(r"[-/., ]+", text.strip("., "))), seconds, zone


def _time_of_day(match: re.Match[str]) -> float:
    hour, minute = int(match["hour"]), int(match["minute"])
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"] and hour <= 12:
        hour = hour % 12 + 12 * match["half"].startswith("p")
    seconds = (hour * 60 + minute) * 60 + second
    if minute >= 60 or second > 60 or seconds > 24 * 3600:
        raise InputError("has no such time of day")
    return seconds


def year_month_day(parts: tuple[str, ...], order: str = "") -> tuple[int, int, int]:
    """`order` is dmy, mdy or ymd. It settles what the spelling leaves open."""
    numbers = [part for part in parts if part.isascii() and part.isdecimal()]
    named = [month for part in parts if (month := month_number(part))]
    if len(parts) != 3 or len(numbers) + len(named) != 3 or len(named) > 1:
        raise InputError("is not a date")
    if len(parts[0]) == len(str(LAST_YEAR)) and parts[0] in numbers:
        order = "ymd"
    year = numbers.pop(0 if order == "ymd" else -1)
    if len(year) == 2 and not order:
        raise AmbiguousDateError("is not a date with a four-digit year")
    if len(year) not in (2, 4) or year == "0000" or max(map(len, numbers)) > 2:
        raise InputError("is not a date with a four-digit year")
    whole_year = int(year)
    if len(year) == 2:
        whole_year = FIRST_SHORT_YEAR + (whole_year - FIRST_SHORT_YEAR) % 100
    if named:
        return whole_year, named[0], int(numbers[0])
    first, second = map(int, numbers)
    if not order and first != second and max(first, second) <= len(_MONTHS):
        raise AmbiguousDateError("could have its day or its month first")
    day_is_first = order == "dmy" if order else first > second
    return (whole_year, second, first) if day_is_first else (whole_year, first, second)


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
