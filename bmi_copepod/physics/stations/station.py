"""What the built-in stations have in common."""

import math
from typing import Any, ClassVar

from bmi_copepod.core import contracts
from bmi_copepod.core.clock import Clock
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.seasons import Year, day_and_time
from bmi_copepod.core.state import State
from bmi_copepod.physics import mixed_layer, sun
from bmi_copepod.physics.settings import ColumnSettings


class Station:
    position: ClassVar[tuple[float, float]]
    """Longitude and latitude."""
    layers: Layers
    end = math.inf
    has_memory = False
    fingerprint = ""

    def __init__(self, settings: ColumnSettings) -> None:
        self.longitude, latitude = self.position
        self.latitude = latitude if settings.latitude is None else settings.latitude
        self.notes: list[str] = []
        self.lacks = {v.name: f"it has no {v.short}" for v in contracts.AMBIENT_NUTRIENTS}
        self.initial_values: dict[str, float] = {}
        self._settings, self._year = settings, Year()

    def kernel_inputs(self) -> dict[str, Any]:
        settings = self._settings
        return {
            "temperature_offset": settings.temperature_offset,
            "cloud": settings.cloud,
            "par_fraction": settings.par_fraction,
            **mixed_layer.kernel_inputs(self.layers, settings.min_diffusivity),
            **self._year.kernel_inputs(),
        }

    def begin_day(self, s: State, clock: Clock) -> None:
        self._year.begin_day(clock)


@kernel
def shine(s: State, time: float, dt: float) -> None:
    """Add the step's light to the total, and take the sun's for the step's end."""
    s.light_received[0] += dt * s.surface_light[0]
    day, time_of_day = day_and_time(s, time + dt)
    shortwave = sun.net_shortwave(s.latitude[0], s.cloud, day, time_of_day)
    s.surface_light[0] = s.daylight[0] = s.par_fraction * shortwave
