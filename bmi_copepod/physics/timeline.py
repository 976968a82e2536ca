"""Lay a file's records along the model's dates: once, or repeated in whole years.

A model date is matched with the same date of the file, so the seasons never drift, whatever the
two calendars.
"""

import math

import numpy as np

from bmi_copepod.core.clock import LONGEST_SAMPLING_OF_A_DAY, Clock, second_of_day
from bmi_copepod.core.dates import Date, same_day_in, seconds_after, seconds_between, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.units import write_duration
from bmi_copepod.readers.records import Records

_LONGEST_GAP = 1.5  # times the usual spacing of the records
_SLACK = 1.1  # on the usual spacing, as months differ in length


class Timeline:
    """The records that a run uses, and where in them each day of the run lies."""

    def __init__(self, records: Records, clock: Clock, repeat: bool) -> None:
        self.notes: list[str] = []
        self._calendar = records.origin.calendar
        self._check_calendar(records, clock.start.calendar)
        self._origin = records.origin
        self._first = records.date(records.starts[0])
        spans = records.ends - records.starts if records.are_means else np.diff(records.starts)
        self.spacing = float(np.median(spans))
        """The usual time from one record to the next, in seconds."""
        if clock.step > max(self.spacing, LONGEST_SAMPLING_OF_A_DAY):
            raise InputError(
                f"has a record every {write_duration(round(self.spacing))}, and a step of "
                f"{write_duration(round(clock.step))} would see only some times of day; shorten "
                "the step, or give daily means",
                file=records.path,
            )
        self._years = self._whole_years(records) if repeat else 0
        self.period = math.inf
        """Seconds after which the records come round again."""
        self.end = math.inf
        """Seconds from the start of the run to the end of the records."""
        self.records = self._one_cycle(records) if repeat else self._for_the_run(records, clock)
        self._check_gaps(self.records)

    def midnight(self, date: Date) -> float:
        """The file's time, in seconds, at 00:00 on a date of the model."""
        year, first = date.year, self._first
        if self._years:
            year = first.year + (year - first.year) % self._years
            if (year, date.month, date.day) < (first.year, first.month, first.day):
                year += self._years
        day = same_day_in(year, date, self._calendar)
        return seconds_between(self._origin, day) - second_of_day(day)

    def _check_calendar(self, records: Records, calendar: str) -> None:
        both = {calendar, self._calendar}
        if len(both) == 1 or both == {"standard", "proleptic_gregorian"}:
            return
        if "360_day" in both:
            raise InputError(
                f"has the {self._calendar} calendar, whose months do not match those of the "
                f"run's {calendar} calendar; set time.calendar: {self._calendar}",
                file=records.path,
            )
        self.notes.append(
            f"the file's {self._calendar} calendar is matched to the run's by date: 29 February "
            "is skipped, or repeats the 28th"
        )

    def _anniversary(self, years: int) -> float:
        return seconds_between(self._origin, same_day_in(self._first.year + years, self._first))

    def _whole_years(self, records: Records) -> int:
        # The last snapshot leads back to the first as it would to a next one.
        reach = records.ends[-1] + (0 if records.are_means else _SLACK * self.spacing)
        years = 0
        while self._anniversary(years + 1) <= reach:
            years += 1
        if not years:
            raise InputError(
                f"covers {records.period}, and repeating less than a year would shift the "
                "seasons; remove 'repeat' and run within that period, or give a whole year",
                file=records.path,
            )
        return years

    def _one_cycle(self, records: Records) -> Records:
        end = self._anniversary(self._years)
        self.period = end - records.starts[0]
        self.notes.append(
            f"{write_date(self._first)} to {write_date(records.date(end))} is repeated, date for "
            "date; a 29 February that it lacks repeats the 28th"
        )
        return records.select(records.starts < end)

    def _for_the_run(self, records: Records, clock: Clock) -> Records:
        last = records.date(records.ends[-1])
        self.end = seconds_between(clock.start, same_day_in(last.year, last, clock.start.calendar))
        start = self.midnight(clock.start) + second_of_day(clock.start)
        if start < records.starts[0] or self.end <= 0:
            raise InputError(
                f"covers {records.period}, but the run starts on {write_date(clock.start)}; "
                "change time.start, or set 'repeat: true'",
                file=records.path,
            )
        finish = seconds_after(clock.start, self.end if math.isinf(clock.end) else clock.end)
        if self.end < clock.end < math.inf:
            raise InputError(
                f"covers {records.period}, but the run ends on {write_date(finish)}; "
                "shorten the run, or set 'repeat: true'",
                file=records.path,
            )
        stop = self.midnight(finish) + second_of_day(finish)
        first = int(np.searchsorted(records.starts, start, side="right")) - 1
        # The last moment of a run, like any other, belongs to the mean that begins with it.
        final = int(np.searchsorted(records.ends, stop, "right" if records.are_means else "left"))
        self.end = min(self.end, clock.end)
        return records.select(slice(first, final + 1))

    def _check_gaps(self, records: Records) -> None:
        """Means must join up. Snapshots, and means that take their span from the time stamps,
        must come at about their usual spacing."""
        edges = np.column_stack([records.starts, records.ends]).ravel()
        lengths = np.diff(edges)
        gap = lengths > _LONGEST_GAP * self.spacing
        if records.are_means:
            gap[1::2] = lengths[1::2] != 0
        if gap.any():
            before, after = (write_date(records.date(edges[gap.argmax() + i])) for i in (0, 1))
            raise InputError(
                f"has a gap or overlap between {before} and {after}; mend it or run another period",
                file=records.path,
            )
