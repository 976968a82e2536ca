"""A box in which nothing changes: the constant scenario of Serra-Pompei et al. (2020)."""

import math

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import State
from bmi_copepod.core.units import PHOTONS_PER_JOULE
from bmi_copepod.physics.settings import ColumnSettings
from bmi_copepod.physics.stations.station import Station

DEPTH = 10.0  # m


@kernel
def advance(s: State, time: float, dt: float) -> int:
    s.light_received[0] += dt * s.surface_light[0]
    s.layer_thickness[0] = s.mixed_layer_depth[0]
    return 0


class Constant(Station):
    position = (math.nan, math.nan)
    layers = Layers.box()
    step_kernel = staticmethod(advance)

    def __init__(self, settings: ColumnSettings) -> None:
        super().__init__(settings)
        self.initial_values = {
            "temperature": settings.temperature + settings.temperature_offset,
            "surface_light": settings.light / PHOTONS_PER_JOULE,
            "daylight": settings.light / PHOTONS_PER_JOULE,
            "mixed_layer_depth": settings.mixed_layer_depth or DEPTH,
            "exchange_rate": settings.exchange_rate,
        }
