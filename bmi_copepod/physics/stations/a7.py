"""The mixed-layer box of NEMURO at Station A7, in the Oyashio."""

import math

from bmi_copepod.core import seasons
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import State
from bmi_copepod.physics.settings import ColumnSettings
from bmi_copepod.physics.stations.station import Station

MEAN_TEMPERATURE, TEMPERATURE_AMPLITUDE = 6.0, 4.0  # degC
MEAN_LIGHT = 69.8  # W m-2
LIGHT_AMPLITUDE = 0.3  # share of the mean
WARMEST, BRIGHTEST = 0.65, 0.5  # share of the year

CONVECTION_TEMPERATURE = 4.0  # degC; a colder surface deepens the mixed layer
# Twice a year the curve meets that temperature exactly on the hour. Such a tie counts as cold, as
# in the reference cycle, and is not left to rounding.
ROUNDING = 1e-9  # K
WINTER_DEPTH, SUMMER_DEPTH = 150.0, 30.0  # m
WINTER_EXCHANGE, SUMMER_EXCHANGE = 1 / 40, 1 / 100  # d-1
DEEPENING_TIME, SHOALING_TIME = 100.0, 5.0  # d


@kernel
def temperature(year_fraction: float) -> float:
    """degC"""
    season = math.cos(2 * math.pi * (year_fraction - WARMEST))
    return MEAN_TEMPERATURE + TEMPERATURE_AMPLITUDE * season


@kernel
def surface_light(year_fraction: float) -> float:
    """W m-2, with no day and night."""
    season = math.cos(2 * math.pi * (year_fraction - BRIGHTEST))
    return MEAN_LIGHT * (1 + LIGHT_AMPLITUDE * season)


@kernel
def regime(temperature: float) -> tuple[float, float, float]:
    """The depth and exchange rate that the box relaxes to, and the time scale."""
    if temperature < CONVECTION_TEMPERATURE + ROUNDING:
        return WINTER_DEPTH, WINTER_EXCHANGE, DEEPENING_TIME
    return SUMMER_DEPTH, SUMMER_EXCHANGE, SHOALING_TIME


@kernel
def advance_box(s: State, time: float, dt: float) -> int:
    """Relax depth and exchange under the old temperature, then renew temperature and light."""
    depth, exchange, time_scale = regime(s.temperature[0])
    s.mixed_layer_depth[0] += dt * (depth - s.mixed_layer_depth[0]) / time_scale
    s.exchange_rate[0] += dt * (exchange - s.exchange_rate[0]) / time_scale
    s.light_received[0] += dt * s.surface_light[0]
    s.layer_thickness[0] = s.mixed_layer_depth[0]
    fraction = seasons.year_fraction(s, time + dt)
    s.temperature[0] = temperature(fraction) + s.temperature_offset
    s.surface_light[0] = s.daylight[0] = surface_light(fraction)
    depth, _, time_scale = regime(s.temperature[0])
    s.deepening[0] = (depth - s.mixed_layer_depth[0]) / time_scale
    return 0


class A7(Station):
    position = (145.5, 41.5)
    layers = Layers.box()
    has_memory = True
    step_kernel = staticmethod(advance_box)

    def __init__(self, settings: ColumnSettings) -> None:
        super().__init__(settings)
        self.initial_values = {"mixed_layer_depth": SUMMER_DEPTH, "exchange_rate": SUMMER_EXCHANGE}
