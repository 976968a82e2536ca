"""Where a drifting column is at each moment."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cftime
import numpy as np

from bmi_copepod.core.dates import Date, seconds_after, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.distance import write_position
from bmi_copepod.readers.field import epoch
from bmi_copepod.readers.time_axis import since_epoch

ENDS = "ends"


@dataclass(frozen=True, eq=False)
class DriftPath:
    file: str
    label: str
    stamps: Array
    """Seconds since the epoch of its calendar, in order."""
    calendar: str
    longitudes: Array
    latitudes: Array
    fate: str = ENDS
    """What it does at its last position, in words that follow "the path"."""

    def start(self, calendar: str) -> Date:
        """The date of its first position."""
        if first := _same_date(self.date(self.stamps[0]), calendar):
            return first
        matched = self.in_calendar(calendar)
        return matched.date(matched.stamps[0])

    def date(self, stamp: float) -> Date:
        return seconds_after(epoch(self.calendar), float(stamp))

    def fault(self, problem: str) -> InputError:
        return InputError(problem, file=self.file, key=f"trajectory {self.label}")

    def in_calendar(self, calendar: str) -> "DriftPath":
        """Matched by date, without the positions on dates that the calendar lacks."""
        if calendar == self.calendar:
            return self
        dates = [_same_date(self.date(stamp), calendar) for stamp in self.stamps]
        if not (stamps := [since_epoch(date) for date in dates if date]):
            raise self.fault(f"has no date of the {calendar} calendar; change time.calendar")
        kept = self._only([date is not None for date in dates])
        return replace(kept, stamps=np.array(stamps), calendar=calendar)

    def _only(self, kept: Any) -> "DriftPath":
        return replace(
            self,
            stamps=self.stamps[kept],
            longitudes=self.longitudes[kept],
            latitudes=self.latitudes[kept],
        )

    def checked(self) -> "DriftPath":
        """With a position that is written twice counted once."""
        for i in np.flatnonzero((np.abs(self.longitudes) > 360) | (np.abs(self.latitudes) > 90)):
            raise self.fault(
                f"is at {write_position(self.longitudes[i], self.latitudes[i])} on "
                f"{write_date(self.date(self.stamps[i]))}; give degrees, or leave that position out"
            )
        is_repeat = np.diff(self.stamps) == 0
        moves = (np.diff(self.longitudes) != 0) | (np.diff(self.latitudes) != 0)
        for i in np.flatnonzero(is_repeat & moves):
            raise self.fault(
                f"is at two places on {write_date(self.date(self.stamps[i]))}; give each position "
                "its time of day, and each path its own label, as in a column 'id'"
            )
        if np.sum(~is_repeat) == 0:
            raise self.fault("has fewer than two positions; give its start and its end at least")
        return self._only(np.append(True, ~is_repeat))

    @cached_property
    def _unwrapped(self) -> Array:
        """So that it goes the short way, across the date line too."""
        return np.unwrap(self.longitudes, period=360)

    def position(self, stamp: float) -> tuple[float, float]:
        """Linear in time, and that of the nearer end outside its period."""
        longitude = float(np.interp(stamp, self.stamps, self._unwrapped))
        west = 0 if self.longitudes.max() > 180 else -180
        if not west <= longitude <= west + 360 and longitude != self.longitudes[0]:
            longitude = (longitude - west) % 360 + west
        return longitude, float(np.interp(stamp, self.stamps, self.latitudes))

    def until(self, stamp: float, fate: str) -> "DriftPath":
        kept, (longitude, latitude) = self.stamps < stamp, self.position(stamp)
        return replace(
            self,
            stamps=np.append(self.stamps[kept], stamp),
            longitudes=np.append(self.longitudes[kept], longitude),
            latitudes=np.append(self.latitudes[kept], latitude),
            fate=fate,
        )

    @property
    def ending(self) -> str:
        last = self.stamps[-1]
        return (
            f"the path {self.fate} on {write_date(self.date(last))}, at "
            f"{write_position(*self.position(last))}"
        )


def _same_date(date: Date, calendar: str) -> Date | None:
    with suppress(ValueError):
        parts = (date.year, date.month, date.day, date.hour, date.minute, date.second)
        return cftime.datetime(*parts, calendar=calendar)
    return None


def placed_in_order(stamps: Array, longitudes: Array, latitudes: Array) -> Any:
    """The indices of the entries that have a time and a position, earliest first."""
    known = np.isfinite(stamps + longitudes + latitudes).nonzero()[0]
    return known[stamps[known].argsort(kind="stable")]
