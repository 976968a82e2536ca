"""Forcing from a file: its records on the model's layers, and their value at any time."""

import math
from typing import Any

import numpy as np

from bmi_copepod.core import contracts
from bmi_copepod.core.clock import LONGEST_SAMPLING_OF_A_DAY, Clock
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.core.seasons import Year, day_and_time
from bmi_copepod.core.state import State
from bmi_copepod.core.units import SECONDS_PER_DAY, write_duration
from bmi_copepod.physics import mixed_layer, sun
from bmi_copepod.physics.forcing import ENDED
from bmi_copepod.physics.settings import ColumnSettings
from bmi_copepod.physics.timeline import Timeline
from bmi_copepod.readers.records import Records

_RESOLUTION = 2.0**-10  # seconds
_POLAR_CIRCLE = 66.5  # degrees


@kernel
def follow_records(s: State, time: float, dt: float) -> int:
    # Days do not hold seconds exactly, and a time on the edge of two means belongs to the later.
    seconds = np.rint((time + dt) * SECONDS_PER_DAY / _RESOLUTION) * _RESOLUTION
    if seconds > s.end:
        return ENDED
    s.light_received[0] += dt * s.surface_light[0]
    look_up(s, seconds + s.shift[0])
    if s.mixes_as_slab:
        mixed_layer.mix_as_slab(s)
    s.daylight[0] = s.surface_light[0]
    if s.mean_sunshine[0] > 0:
        day, time_of_day = day_and_time(s, time + dt)
        s.daylight[0] *= sun.clear_sky(s.latitude[0], day, time_of_day) / s.mean_sunshine[0]
    if s.plankton_gets_cycle:
        s.surface_light[0] = s.daylight[0]
    return 0


@kernel
def mean_sunshine(s: State, time: float, steps: int) -> float:
    """Of a clear sky, over the times of that day at which the steps begin. So the light that the
    biology sees has exactly the source's daily mean."""
    day, total = day_and_time(s, time)[0], 0.0
    for step in range(steps):
        total += sun.clear_sky(s.latitude[0], day, step / steps)
    return total / steps


@kernel
def look_up(s: State, time: float) -> None:
    """Set the variables for a time of the file, in seconds."""
    times = s.record_times
    if s.period < math.inf:
        time = times[0] + (time - times[0]) % s.period
    before = max(int(np.searchsorted(times, time, side="right")) - 1, 0)
    after, weight = before, 0.0
    if not s.are_means:
        after = (before + 1) % times.size
        next_time = times[after] if after else times[0] + s.period
        weight = (time - times[before]) / (next_time - times[before])
    _blend(s.temperature, s.temperature_records, before, after, weight)
    _blend(s.diffusivity, s.diffusivity_records, before, after, weight)
    _blend(s.surface_light, s.light_records, before, after, weight)
    _blend(s.mixed_layer_depth, s.mixed_layer_records, before, after, weight)


@kernel
def _blend(result: Array, records: Array, before: int, after: int, weight: float) -> None:
    for k in range(result.size):
        result[k] = (1 - weight) * records[before, k] + weight * records[after, k]


class Series:
    step_kernel = staticmethod(follow_records)

    def __init__(self, records: Records, settings: ColumnSettings, clock: Clock) -> None:
        self._timeline = Timeline(records, clock, settings.repeat)
        self._records = self._timeline.records
        self._settings = settings
        self.layers, self.end = records.layers, self._timeline.end
        self.longitude = records.longitude
        self.latitude = records.latitude if settings.latitude is None else settings.latitude
        self._year = Year()
        self._mean_sunshine = np.zeros(1)  # 0 where light gets no daily cycle
        self.lacks: dict[str, str] = {}
        self.initial_values: dict[str, float] = {}
        self._shift = np.zeros(1)  # seconds from the run's time to the file's, for today
        self.notes = [*records.notes, *self._timeline.notes]
        self._has_light_cycle = self._decide_light_cycle(clock)

    def _decide_light_cycle(self, clock: Clock) -> bool:
        if self._timeline.spacing < SECONDS_PER_DAY:
            if self._timeline.spacing > LONGEST_SAMPLING_OF_A_DAY:
                lack = (
                    "its light comes too seldom to show day and night; give hourly or daily means"
                )
                self.lacks[contracts.DAYLIGHT.name] = lack
            return False
        if math.isnan(self.latitude) or clock.step > LONGEST_SAMPLING_OF_A_DAY:
            lack = "light has no day and night, which need a 'latitude' and a step of 3 h or less"
            if self._settings.daily_light_cycle:
                raise InputError(f"{lack}; give those", key="daily_light_cycle")
            self.lacks[contracts.DAYLIGHT.name] = f"its {lack}; give it those"
            return False
        who = "" if self._settings.daily_light_cycle else " for animals; the plankton gets its mean"
        self.notes.append(f"each day's light follows the sun in local solar time{who}")
        return True

    def kernel_inputs(self) -> dict[str, Any]:
        temperature = self._temperature()
        return {
            **self._year.kernel_inputs(),
            **mixed_layer.kernel_inputs(self.layers, self._settings.min_diffusivity),
            "mixes_as_slab": "diffusivity" not in self._records.fields,
            "plankton_gets_cycle": self._settings.daily_light_cycle,
            "mean_sunshine": self._mean_sunshine,
            "end": float(self.end),
            "shift": self._shift,
            "record_times": np.array(self._records.starts),
            "are_means": self._records.are_means,
            "period": float(self._timeline.period),
            "temperature_records": np.array(temperature, order="C"),
            "diffusivity_records": self._diffusivity(),
            "light_records": np.array(self._light()).reshape(-1, 1),
            "mixed_layer_records": np.array(self._mixed_layer(temperature)).reshape(-1, 1),
        }

    def begin_day(self, s: State, clock: Clock) -> None:
        if self._has_light_cycle:
            self._year.begin_day(clock)
            steps = round(SECONDS_PER_DAY / clock.step)
            self._mean_sunshine[0] = mean_sunshine(s, clock.days, steps)
        self._shift[0] = self._timeline.midnight(clock.date) - (clock.seconds - clock.second_of_day)

    def _temperature(self) -> Array:
        low, high = contracts.TEMPERATURE.minimum, contracts.TEMPERATURE.maximum
        values = self._records.checked("temperature", low, high) + self._settings.temperature_offset
        if values.min() < low or values.max() > high:
            raise InputError(
                f"takes the water outside {low:g} to {high:g} degC; use a smaller offset",
                key="temperature_offset",
            )
        return values

    def _diffusivity(self) -> Array:
        if "diffusivity" not in self._records.fields:
            self.notes.append("the mixed layer mixes as one slab, over a weak background")
            return np.zeros((self._records.starts.size, len(self.layers) + 1))
        profiles = self._records.checked("diffusivity", 0.0, contracts.DIFFUSIVITY.maximum)
        depths, inner = self._records.fields["diffusivity"].depths, self.layers.interfaces[1:-1]
        values = np.zeros((len(profiles), len(self.layers) + 1))
        if inner.size:
            assert depths is not None
            if depths.shape != inner.shape or not np.allclose(depths, inner):
                self.notes.append("diffusivity is interpolated linearly to the layer interfaces")
            on_interfaces = [np.interp(inner, depths, profile) for profile in profiles]
            values[:, 1:-1] = np.maximum(on_interfaces, self._settings.min_diffusivity)
        return values

    def _light(self) -> Array:
        records, spacing = self._records, self._timeline.spacing
        role = "par" if "par" in records.fields else "shortwave"
        light = records.checked(role, 0.0, contracts.SURFACE_LIGHT.maximum)
        if not records.are_means and spacing > LONGEST_SAMPLING_OF_A_DAY:
            every = write_duration(round(spacing))
            if not light.any() and not abs(self.latitude) > _POLAR_CIRCLE:
                raise InputError(
                    f"is always 0, as snapshots every {every} are if they fall at night; give "
                    "means, or hourly values",
                    file=records.path,
                    key=records.fields[role].name,
                )
            self.notes.append(
                f"light comes every {every}, and is right only if those values are daily means"
            )
        if role == "par":
            return light
        self.notes.append(f"light (PAR) is {self._settings.par_fraction:g} times the shortwave")
        return self._settings.par_fraction * light

    def _mixed_layer(self, temperature: Array) -> Array:
        if "mixed_layer_depth" in self._records.fields:
            return self._records.checked("mixed_layer_depth", 0.0, contracts.MIXED_LAYER.maximum)
        self.notes.append(
            f"the mixed layer ends where the temperature differs by "
            f"{mixed_layer.TEMPERATURE_STEP:g} K from that at {mixed_layer.REFERENCE_DEPTH:g} m"
        )
        return np.array([mixed_layer.mixed_layer_depth(row, self.layers) for row in temperature])
