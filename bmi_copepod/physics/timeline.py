"""Lay a field's records along the model's dates: once, or repeated in whole years.

A model date is matched with the same date of the source, so the seasons never drift, whatever the
two calendars.
"""

import math

import numpy as np

from bmi_copepod.core.clock import LONGEST_SAMPLING_OF_A_DAY, Clock, second_of_day
from bmi_copepod.core.dates import Date, days_in_year, same_day_in, seconds_after, write_date
from bmi_copepod.core.dates import seconds_between as between
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.units import write_duration
from bmi_copepod.readers.field import CYCLE, Field
from bmi_copepod.readers.time_axis import since_epoch

_SLACK = 1.1  # on the usual spacing, as months differ in length
_LOOSE_BOUNDS = 0.01  # of their length; means that meet within this do meet


class Timeline:
    """The records that a run uses, and where in them each day of the run lies."""

    def __init__(self, field: Field, clock: Clock, repeat: bool) -> None:
        self.notes: list[str] = []
        self.period = math.inf
        """Seconds after which the records come round again."""
        self.end = math.inf
        """Seconds from the start of the run to the end of the records."""
        self._is_cyclic, self._calendar = field.times.is_cyclic, field.times.calendar
        if field.are_means:
            field = field.select(field.ends > field.starts)
        self._spacing, self._first, self._years = field.spacing, field.date(field.starts[0]), 0
        if self._is_cyclic:
            self.period, self.field = CYCLE, field
        else:
            self._check(field, clock)
            self._years = self._whole_years(field) if repeat else 0
            self.field = self._one_cycle(field) if repeat else self._for_the_run(field, clock)
        self._check_gaps(self.field)

    def midnight(self, date: Date) -> float:
        """The source's time, in seconds, at 00:00 on a date of the model."""
        year, first = date.year, self._first
        if self._is_cyclic:
            return float((date.dayofyr - 1) / days_in_year(year, date.calendar) * CYCLE)
        if self._years:
            year = first.year + (year - first.year) % self._years
            if (year, date.month, date.day) < (first.year, first.month, first.day):
                year += self._years
        day = same_day_in(year, date, self._calendar)
        return since_epoch(day) - second_of_day(day)

    def _check(self, field: Field, clock: Clock) -> None:
        if math.isinf(self._spacing):
            raise field.fault(
                f"has only the moment {field.write(field.starts[0])}; give more files"
            )
        if clock.step > max(self._spacing, LONGEST_SAMPLING_OF_A_DAY):
            raise InputError(
                f"has a record every {write_duration(round(self._spacing))}, and a step of "
                f"{write_duration(round(clock.step))} would see only some times of day; shorten "
                "the step, or give daily means",
                file=field.file,
            )
        both = {clock.start.calendar, self._calendar}
        if len(both) == 1 or both == {"standard", "proleptic_gregorian"}:
            return
        if "360_day" in both:
            raise InputError(
                f"has the {self._calendar} calendar, whose months do not match those of the "
                f"run's {clock.start.calendar} calendar; set time.calendar: {self._calendar}",
                file=field.file,
            )
        self.notes.append(
            f"the file's {self._calendar} calendar is matched to the run's by date: 29 February "
            "is skipped, or repeats the 28th"
        )

    def _anniversary(self, years: int) -> float:
        return since_epoch(same_day_in(self._first.year + years, self._first))

    def _whole_years(self, field: Field) -> int:
        # The last snapshot leads back to the first as it would to a next one.
        onward = (_LOOSE_BOUNDS if field.are_means else _SLACK) * self._spacing
        reach = field.ends[-1] + max(onward, field.longest_gap * field.may_have_gaps)
        years = 0
        while self._anniversary(years + 1) <= reach:
            years += 1
        if not years:
            raise InputError(
                f"covers {field.period}, and repeating less than a year would shift the "
                "seasons; remove 'repeat' and run within that period, or give a whole year",
                file=field.file,
            )
        return years

    def _one_cycle(self, field: Field) -> Field:
        end = self._anniversary(self._years)
        self.period = end - field.starts[0]
        self.notes.append(
            f"{write_date(self._first)} to {field.write(end)} is repeated, date for "
            "date; a 29 February that it lacks repeats the 28th"
        )
        return field.select(field.starts < end)

    def _for_the_run(self, field: Field, clock: Clock) -> Field:
        """A snapshot at either end stands for half the usual spacing beyond it, if need be."""
        last = field.date(field.ends[-1])
        self.end = between(clock.start, same_day_in(last.year, last, clock.start.calendar))
        start = self.midnight(clock.start) + second_of_day(clock.start)
        beyond = self._spacing * (_LOOSE_BOUNDS if field.are_means else _SLACK / 2)
        now = self.midnight(clock.date) + clock.second_of_day  # later, for a restored state
        if now < field.starts[0] - beyond or self.end <= 0 or self.end + beyond < clock.seconds:
            raise InputError(
                f"covers {field.period}, but the run starts on {write_date(clock.date)}; "
                "change time.start, or set 'repeat: true'",
                file=field.file,
            )
        finish = seconds_after(clock.start, self.end if math.isinf(clock.end) else clock.end)
        if self.end + beyond < clock.end < math.inf:
            raise InputError(
                f"covers {field.period}, but the run ends on {write_date(finish)}; "
                "shorten the run, or set 'repeat: true'",
                file=field.file,
            )
        if now < field.starts[0] or self.end < clock.end < math.inf:
            self.notes.append(f"records run from {field.period}, and the nearest holds beyond that")
        stop = self.midnight(finish) + second_of_day(finish)
        first = max(int(np.searchsorted(field.starts, start, side="right")) - 1, 0)
        # The last moment of a run, like any other, belongs to the mean that begins with it.
        final = int(np.searchsorted(field.ends, stop, "right" if field.are_means else "left"))
        self.end = self.end if math.isinf(clock.end) else clock.end
        return field.select(slice(first, final + 1))

    def _check_gaps(self, field: Field) -> None:
        """Means must join up, and no two values may be further apart than the longest gap."""
        starts = field.starts
        following = np.append(
            starts[1:], starts[0] + self.period if self.period < math.inf else field.ends[-1]
        )
        gaps = following - field.ends
        loose = _LOOSE_BOUNDS * self._spacing
        is_bad = following - starts > field.longest_gap
        if field.are_means and field.may_have_gaps:
            is_bad = (is_bad & (gaps > loose)) | (gaps < -loose)
        elif field.are_means:
            is_bad |= np.abs(gaps) > loose
        for i in np.flatnonzero(is_bad):
            before = field.ends[i] if gaps[i] else starts[i]
            if gaps[i] < 0:
                mend = "leave out the files of another run or interval"
            else:
                length = write_duration(math.ceil(following[i] - starts[i]))
                mend = f"fill it, run another period, or bridge it with 'longest_gap: {length}'"
            raise field.fault(
                f"has a gap or overlap between {field.write(before)} and "
                f"{field.write(following[i])}; {mend}"
            )
        if field.may_have_gaps and (gaps > _SLACK * self._spacing).any() and not self._is_cyclic:
            longest = write_duration(round(gaps.max()))
            self.notes.append(f"gaps in {field.role} of up to {longest} are bridged")
