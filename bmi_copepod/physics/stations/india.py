"""Ocean Weather Station India, in the North Atlantic, for Carlotti and Wolf (1998)."""

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.seasons import TABLE_YEAR, seasonal, year_fraction
from bmi_copepod.core.state import State
from bmi_copepod.physics.mixed_layer import mix_as_slab
from bmi_copepod.physics.settings import ColumnSettings
from bmi_copepod.physics.stations.station import Station, shine

DEPTH = 800  # m, in layers of 1 m

# Monthly means, as tabulated for the EMPOWER model (Anderson et al. 2015)
MID_MONTH = (np.arange(12) + 0.5) * TABLE_YEAR / 12
MIXED_LAYER = np.array(  # m
    [669.6, 638.9, 696.8, 492.2, 74.6, 44.7, 38.0, 45.5, 60.0, 94.7, 229.6, 506.8]
)
SURFACE_TEMPERATURE = np.array(  # degC
    [8.59, 8.31, 8.16, 8.23, 9.03, 10.18, 11.43, 12.32, 11.71, 10.56, 9.48, 8.92]
)
WARMING = 0.8  # K; fitted to the paper's range of 9 to 13 degC
INITIAL_TEMPERATURE = 9.0  # degC


@kernel
def advance(s: State, time: float, dt: float) -> int:
    """The mixed layer takes the surface temperature. Deeper water keeps what it last had."""
    fraction = year_fraction(s, time + dt)
    s.mixed_layer_depth[0] = seasonal(MID_MONTH, MIXED_LAYER, fraction)
    temperature = seasonal(MID_MONTH, SURFACE_TEMPERATURE, fraction) + WARMING
    for k in range(s.centres.size):
        if s.centres[k] < s.mixed_layer_depth[0]:
            s.temperature[k] = temperature + s.temperature_offset
    mix_as_slab(s)
    shine(s, time, dt)
    return 0


class India(Station):
    position = (-19.0, 59.0)
    layers = Layers(np.ones(DEPTH))
    step_kernel = staticmethod(advance)

    def __init__(self, settings: ColumnSettings) -> None:
        super().__init__(settings)
        self.initial_values = {"temperature": INITIAL_TEMPERATURE + settings.temperature_offset}
