"""Measuring that the papers share. Day 0 is 1 January at 00:00, in a year of 365 days."""

from collections.abc import Callable
from datetime import date, timedelta
from math import floor, nan
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

YEAR = 365  # d
_NEW_YEAR = date(2001, 1, 1)  # of any year that is not a leap year

Say = Callable[[str], object]  # takes the name of the experiment that begins
Measures = dict[str, float]


def day_of(month: int, day: int = 1) -> int:
    """Month 13 is January of the next year."""
    years, months = divmod(month - 1, 12)
    return years * YEAR + (_NEW_YEAR.replace(month=months + 1, day=day) - _NEW_YEAR).days


def days_of(month: int) -> tuple[int, int]:
    """Its first and last."""
    return day_of(month), day_of(month + 1) - 1


def write_day(day: float) -> str:
    when = _NEW_YEAR + timedelta(floor(day) % YEAR)
    return f"{when.day} {when:%b}"


def view(component: Any, short: str) -> Any:
    """A component's own array, by its short name."""
    return component.get_value_ptr(next(v.name for v in component.variables if v.short == short))


def peak(series: Any, label: str, first: int = 0, last: int | None = None) -> Measures:
    """A daily series' largest value between two days, and its day."""
    day = first + int(np.argmax(series[first : None if last is None else last + 1]))
    return {label: series[day], f"{label}, day": day}


def first_day(happens: ArrayLike) -> float:
    """NaN if it never does."""
    days = np.flatnonzero(happens)
    return float(days[0]) if days.size else nan


def last_day(happens: ArrayLike) -> float:
    days = np.flatnonzero(happens)
    return float(days[-1]) if days.size else nan
