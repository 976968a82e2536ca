"""The time of year, for kernels that follow a climatology."""

import math
from typing import Any

import numpy as np

from bmi_copepod.core.clock import SLACK, Clock
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.dates import days_in_year
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.core.units import SECONDS_PER_DAY

TABLE_YEAR = 365.0  # d; a year of any calendar is stretched to this


class Year:
    """Keeps `s.year` at the start and the end of the present year, in days since the run began."""

    def __init__(self) -> None:
        self._span = np.zeros(2)
        self._ends = 0.0

    def kernel_inputs(self) -> dict[str, Any]:
        return {"year": self._span}

    def begin_day(self, clock: Clock) -> None:
        if clock.seconds >= self._ends:
            date, self._ends = clock.date, clock.next_midnight_of(1, 1)
            end = self._ends / SECONDS_PER_DAY
            self._span[:] = end - days_in_year(date.year, date.calendar), end


@kernel
def year_fraction(s: State, time: float) -> float:
    return (time - s.year[0]) / (s.year[1] - s.year[0])


@kernel
def day_and_time(s: State, time: float) -> tuple[float, float]:
    """The day of a 365-day year, from 1, and the share of the day since midnight."""
    days = math.floor(time - s.year[0] + SLACK)
    return days * TABLE_YEAR / (s.year[1] - s.year[0]) + 1, max(0.0, time - s.year[0] - days)


@kernel
def seasonal(days: Array, values: Array, fraction: float) -> float:
    """Interpolate a table linearly, round the year. Its `days` count from 0 on 1 January."""
    now, after = fraction * TABLE_YEAR, 0
    while after < days.size and days[after] <= now:
        after += 1
    before, after = after - 1, after % days.size
    weight = (now - days[before]) % TABLE_YEAR / ((days[after] - days[before]) % TABLE_YEAR)
    return values[before] + weight * (values[after] - values[before])
