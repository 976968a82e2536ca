"""Model time, counted in whole steps so that it never drifts."""

import math
from collections.abc import Iterator

from bmi_copepod.core.dates import Date, seconds_after, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.units import SECONDS_PER_DAY, write_duration

# A time this close to the end of a step, in seconds, is taken to mean it.
_SNAP = 1e-3


def second_of_day(date: Date) -> int:
    seconds: int = (date.hour * 60 + date.minute) * 60 + date.second
    return seconds


def check_step(step: int, start: Date) -> None:
    """Steps must end at midnight, where daily events happen."""
    if SECONDS_PER_DAY % step:
        raise InputError(
            f"a step of {write_duration(step)} does not divide a day; use one such as '1 h'",
            key="step",
        )
    if second_of_day(start) % step:
        raise InputError(
            f"steps of {write_duration(step)} from {write_date(start)} would miss midnight; "
            "start at 00:00 or shorten the step",
            key="step",
        )


class Clock:
    """Seconds since the start: whole steps, and the part of one that `update_until` may leave."""

    def __init__(self, start: Date, step: int, end: float) -> None:
        self.start = start
        self.step = step
        self.end = end
        self.whole_steps = 0
        self.part = 0.0
        self.seconds = 0.0
        self.second_of_day = float(second_of_day(start))
        self._first_second_of_day = second_of_day(start)

    @property
    def date(self) -> Date:
        return seconds_after(self.start, self.seconds)

    def advance(self, part: float) -> None:
        """Move to `part` seconds into the present step; a whole step's length completes it."""
        if part == self.step:
            self.whole_steps += 1
            part = 0.0
        self.part = part
        self.seconds = self.whole_steps * self.step + part
        self.second_of_day = (self._first_second_of_day + self.seconds) % SECONDS_PER_DAY

    def parts_until(self, seconds: float) -> Iterator[float]:
        """The arguments to `advance` that lead to a time. None crosses the end of a step."""
        if not self.seconds - _SNAP <= seconds < math.inf:
            raise InputError(
                f"cannot advance from day {self.seconds / SECONDS_PER_DAY:g} to day "
                f"{seconds / SECONDS_PER_DAY:g}; give a later time, in days since the start"
            )
        whole_steps = math.floor((seconds + _SNAP) / self.step)
        while self.whole_steps < whole_steps:
            yield self.step
        part = seconds - whole_steps * self.step
        if part > self.part + _SNAP:
            yield part
