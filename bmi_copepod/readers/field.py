"""One quantity at one place, in the package's units and free of its source's layout."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import cftime
import numpy as np

from bmi_copepod.core.dates import Date, seconds_after, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.core.variables import describe_range
from bmi_copepod.readers.quantities import HIGHEST_TIDE
from bmi_copepod.readers.roles import ROLES

EPOCH_YEAR = 2000
CYCLE = 365.0 * SECONDS_PER_DAY  # the year of a climatology
MOST_VALUES = 100_000_000


def epoch(calendar: str) -> Date:
    """Fields count seconds from here."""
    return cftime.datetime(EPOCH_YEAR, 1, 1, calendar=calendar)


class Place(NamedTuple):
    longitude: float = math.nan
    latitude: float = math.nan
    description: str = ""


class Times(NamedTuple):
    stamps: Array
    calendar: str = "standard"
    bounds: Array | None = None
    """The start and end of each record, if they are means."""
    is_cyclic: bool = False
    """Whether they are times within any year, from 0 to `CYCLE`."""


@dataclass(frozen=True, eq=False)
class Field:
    role: str
    name: str
    """Its name in the source."""
    file: str
    dialect: str
    stated_unit: str
    place: Place
    times: Times
    values: Array
    """By record and level, surface first. NaN where the source has none."""
    depths: Array | None = None
    """Of the levels, positive down; their means if they move. None for a surface series."""
    moving_depths: Array | None = None
    """By record and level."""
    interfaces: Array | None = None
    """Those of the layers around the levels, if the source gives them."""
    method: Literal["", "point", "mean"] = ""
    """What the source says of its records in time."""
    is_observed: bool = False
    """Observations come at odd times and depths, and a model's output does not."""
    may_have_gaps: bool = False
    longest_gap: float = 0.0
    """The most seconds from a value to the next."""
    notes: tuple[str, ...] = ()

    def but(self, *notes: str, **changes: Any) -> "Field":
        return replace(
            self, notes=tuple(dict.fromkeys(filter(None, self.notes + notes))), **changes
        )

    @property
    def levels(self) -> Array:
        """The depths, with a surface series at 0."""
        return np.zeros(1) if self.depths is None else self.depths

    @property
    def surface(self) -> float:
        """The depth of the mean sea surface, which is not quite a model's zero."""
        if self.interfaces is not None and abs(self.interfaces[0]) <= HIGHEST_TIDE:
            return float(self.interfaces[0])
        return min(float(self.levels[0]), 0.0)

    @property
    def depths_by_record(self) -> Array:
        depths = self.levels if self.moving_depths is None else self.moving_depths
        return np.broadcast_to(depths, self.values.shape)

    @property
    def starts(self) -> Array:
        return self.times.stamps if self.times.bounds is None else self.times.bounds[:, 0]

    @property
    def ends(self) -> Array:
        return self.times.stamps if self.times.bounds is None else self.times.bounds[:, 1]

    @property
    def are_means(self) -> bool:
        return self.times.bounds is not None

    @property
    def spacing(self) -> float:
        """The usual seconds from a record to the next; infinite for a single moment."""
        spans = self.ends - self.starts if self.are_means else np.diff(self.starts)
        return float(np.median(spans[spans > 0])) if spans.any() else math.inf

    def date(self, seconds: float) -> Date:
        return seconds_after(epoch(self.times.calendar), float(seconds))

    def write(self, seconds: float) -> str:
        date = self.date(seconds)
        return str(date.strftime("%d %b")) if self.times.is_cyclic else write_date(date)

    @property
    def period(self) -> str:
        return f"{self.write(self.starts[0])} to {self.write(self.ends[-1])}"

    def select(self, records: Any) -> "Field":
        def rows(values: Array | None) -> Array | None:
            return None if values is None else values[records]

        times = self.times._replace(
            stamps=self.times.stamps[records], bounds=rows(self.times.bounds)
        )
        return self.but(
            times=times, values=self.values[records], moving_depths=rows(self.moving_depths)
        )

    def top_levels(self, count: int) -> "Field":
        if self.depths is None or count >= self.depths.size:
            return self
        return self.but(
            values=self.values[:, :count],
            depths=self.depths[:count],
            moving_depths=None if self.moving_depths is None else self.moving_depths[:, :count],
            interfaces=None if self.interfaces is None else self.interfaces[: count + 1],
        )

    def fault(self, problem: str) -> InputError:
        return InputError(problem, file=self.file, key=self.name)

    def require_plausible(self) -> None:
        role = ROLES[self.role]
        if (bad := (self.values < role.minimum) | (self.values > role.maximum)).any():
            raise self.fault(implausible(self.role, self.values[bad][0], self._where(bad)))

    def require_whole(self) -> None:
        if (bad := np.isnan(self.values)).any():
            raise self.fault(
                f"is missing (NaN or masked){self._where(bad)}; fill the gap, run another period, "
                "or bridge it with a 'longest_gap' such as '10 d'"
            )

    def _where(self, bad: Any) -> str:
        record, level = np.argwhere(bad)[0]
        start, end = self.write(self.starts[record]), self.write(self.ends[record])
        place = "" if self.depths is None else f" at {self.depths[level]:.4g} m"
        place += f" from {start} to {end}" if start != end else f" on {start}"
        return place + (f" ({bad.sum()} such values in all)" if bad.sum() > 1 else "")


def implausible(role: str, value: float, where: str) -> str:
    expected = ROLES[role]
    example = "K" if role == "temperature" else "..."
    unit = "" if expected.unit == "1" else f" {expected.unit}"
    return (
        f"is {value:g}{unit}{where}, where {describe_range(expected.minimum, expected.maximum)} is "
        f"allowed; check its units and _FillValue, and set 'variables: {{{role}: {{units: "
        f"{example}}}}}' if the unit is wrong, or 'missing' if this marks a gap"
    )
