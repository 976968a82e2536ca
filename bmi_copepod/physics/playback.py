"""Play records back: each quantity on its own times, for a kernel to look up at any moment."""

import math
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from bmi_copepod.core.clock import Clock
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.physics.timeline import Timeline
from bmi_copepod.readers import casts
from bmi_copepod.readers.field import Field

_RESOLUTION = 2.0**-10  # seconds
_TRACK = np.dtype(
    [
        *((name, "i8") for name in ("first_time", "count", "first_value", "are_means")),
        ("period", "f8"),
        ("shift", "f8"),  # seconds from the run's time to the source's, for today
    ]
)


class Playback:
    def __init__(self, track_count: int, clock: Clock, repeat: bool) -> None:
        self._clock, self._repeat = clock, repeat
        self._tracks = np.zeros(track_count, _TRACK)
        self._times: list[Array] = [np.zeros(0)]
        self._values: list[Array] = [np.zeros(0)]
        self._timelines: dict[int, Timeline] = {}
        self.end = math.inf
        """Seconds from the start of the run until a track ends."""
        self._checksum = 0

    @property
    def fingerprint(self) -> str:
        """Of all that it has been given."""
        return f"{self._checksum:08x}" if self._timelines else ""

    def cover(self, *arrays: Array) -> None:
        """Take these into the fingerprint; not to the last bit, as machines differ."""
        for numbers in arrays:
            self._checksum = zlib.crc32(numbers.astype(np.float32).tobytes(), self._checksum)

    def schedule(self, field: Field) -> Timeline:
        """The records that the run needs, with no value missing or implausible."""
        self.cover(field.times.stamps, field.values)
        if field.may_have_gaps:
            field = casts.bridged(casts.without_empty_records(field))
        timeline = Timeline(field, self._clock, self._repeat)
        timeline.field.require_plausible()
        timeline.field.require_whole()
        return timeline

    def add(self, track: int, timeline: Timeline, values: Array) -> None:
        """`values` has a row for each of the timeline's records."""
        field = timeline.field
        first_time, first_value = (sum(map(len, parts)) for parts in (self._times, self._values))
        self._tracks[track] = (
            first_time,
            len(values),
            first_value,
            field.are_means,
            timeline.period,
            0,
        )
        self._times.append(field.starts)
        self._values.append(values.ravel())
        self._timelines[track] = timeline
        self.end = min(self.end, timeline.end)

    def kernel_inputs(self) -> dict[str, Any]:
        return {
            "tracks": self._tracks,
            "record_times": np.concatenate(self._times),
            "record_values": np.concatenate(self._values),
            "end": float(self.end),
        }

    def begin_day(self, clock: Clock) -> None:
        date, midnight = clock.date, clock.seconds - clock.second_of_day
        for track, timeline in self._timelines.items():
            self._tracks["shift"][track] = timeline.midnight(date) - midnight


def reading_notes(timelines: Iterable[Timeline]) -> list[str]:
    """Where each quantity came from, and all that was assumed on the way, each said once."""
    by_origin: dict[tuple[str, str], list[str]] = {}
    notes = []
    for timeline in timelines:
        field = timeline.field
        origin = f"{Path(field.file).name} ({field.dialect})"
        taken = f"{field.role.replace('_', ' ')} from {field.name}"
        by_origin.setdefault((origin, field.place.description), []).append(taken)
        notes += [*field.notes, *timeline.notes]
    origins = [
        f"{origin} gives {', '.join(taken)}" + (f"; {place}" if place else "")
        for (origin, place), taken in by_origin.items()
    ]
    return list(dict.fromkeys(origins + notes))


@kernel
def in_seconds(days: float) -> float:
    """Days do not hold seconds exactly, and the edge of two means belongs to the later."""
    return np.rint(days * SECONDS_PER_DAY / _RESOLUTION) * _RESOLUTION


@kernel
def look_up(s: State, number: int, seconds: float, result: Array) -> None:
    """Fill `result` for a time of the run. A track with no records leaves it alone."""
    track = s.tracks[number]
    if track.count == 0:
        return
    times, time = (
        s.record_times[track.first_time : track.first_time + track.count],
        seconds + track.shift,
    )
    if track.period < math.inf:
        time = times[0] + (time - times[0]) % track.period
    before = max(int(np.searchsorted(times, time, side="right")) - 1, 0)
    after, weight = before, 0.0
    if not track.are_means:
        after = (before + 1) % times.size
        next_time = times[after] if after else times[0] + track.period
        weight = max((time - times[before]) / (next_time - times[before]), 0.0)
    earlier = s.record_values[track.first_value + before * result.size :]
    later = s.record_values[track.first_value + after * result.size :]
    for k in range(result.size):
        result[k] = (1 - weight) * earlier[k] + weight * later[k]
