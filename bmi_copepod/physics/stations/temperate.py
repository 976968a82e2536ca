"""A mixed-layer box at 55 N: the seasonal scenario of Serra-Pompei et al. (2020).

The forcing is constant within each day.
"""

from math import acos, asin, cos, nan, pi, radians, sin, tan
from typing import Any

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.seasons import TABLE_YEAR, day_and_time, seasonal
from bmi_copepod.core.state import State
from bmi_copepod.core.units import OKTAS, PHOTONS_PER_JOULE
from bmi_copepod.physics.stations.station import Station

# fmt: off
_TABLE = np.array([
    # day   mixed layer, m   temperature, degC   PAR, umol m-2 s-1
    ( 15,   108.8,            7.09,               31.1),
    ( 46,   151.3,            7.12,               60.7),
    ( 74,   189.9,            7.26,              103.5),
    (105,    64.3,            7.71,              156.2),
    (135,    29.2,            8.54,              198.4),
    (166,    19.9,            9.64,              220.1),
    (196,    19.1,           10.00,              212.5),
    (227,    19.2,            9.70,              178.7),
    (258,    25.6,            8.98,              130.0),
    (288,    37.4,            8.17,               81.0),
    (319,    54.6,            7.52,               42.3),
    (349,    79.0,            7.20,               25.4),
])
# fmt: on
DAYS, MIXED_LAYER, TEMPERATURE, LIGHT = _TABLE.T.copy()
TABLE_CLOUD = 6.0  # oktas
BACKGROUND_MIXING = 0.2  # m d-1
PAR_SHARE = 0.4

# The Earth's orbit, for the light at other latitudes
SOLAR_CONSTANT = 1365.0  # W m-2
ECCENTRICITY = 0.017236
PERIHELION, OBLIQUITY = radians(281.37), radians(23.446)
EQUINOX, TROPICAL_YEAR = 81.0, 365.2422  # d


@kernel
def insolation(latitude: float, day: float) -> float:
    """The daily mean above the atmosphere, W m-2."""
    e, phi = ECCENTRICITY, radians(latitude)
    mean_longitude = 2 * pi * (day - EQUINOX) / TROPICAL_YEAR + 2 * e * sin(PERIHELION)
    longitude = mean_longitude + 2 * e * sin(mean_longitude - PERIHELION)
    declination = asin(sin(OBLIQUITY) * sin(longitude))
    sunset = acos(min(max(-tan(phi) * tan(declination), -1.0), 1.0))
    nearness = (1 + e * cos(longitude - PERIHELION)) / (1 - e**2)
    height = sunset * sin(phi) * sin(declination) + cos(phi) * cos(declination) * sin(sunset)
    return max(0.0, SOLAR_CONSTANT / pi * nearness**2 * height)


@kernel
def on_day(values: Array, day: float) -> float:
    return seasonal(DAYS, values, day / TABLE_YEAR)


@kernel
def advance(s: State, time: float, dt: float) -> int:
    s.light_received[0] += dt * s.surface_light[0]
    day = day_and_time(s, time + dt)[0]
    day_before = day - TABLE_YEAR / (s.year[1] - s.year[0])

    depth = s.mixed_layer_depth[0] = s.layer_thickness[0] = on_day(MIXED_LAYER, day)
    s.deepening[0] = depth - on_day(MIXED_LAYER, day_before)
    s.exchange_rate[0] = (BACKGROUND_MIXING + max(s.deepening[0], 0.0)) / depth
    s.temperature[0] = on_day(TEMPERATURE, day) + s.temperature_offset

    if s.light_is_tabulated:
        cloudless = on_day(LIGHT, day) / PHOTONS_PER_JOULE / (1 - TABLE_CLOUD / OKTAS)
    else:
        cloudless = PAR_SHARE * insolation(s.latitude[0], day)
    s.surface_light[0] = s.daylight[0] = (1 - s.cloud / OKTAS) * cloudless
    return 0


class Temperate(Station):
    position = (nan, 55.0)
    layers = Layers.box()
    step_kernel = staticmethod(advance)

    def kernel_inputs(self) -> dict[str, Any]:
        is_tabulated = self.latitude == self.position[1]
        if not is_tabulated:
            self.notes.append("only the light follows 'latitude'; the rest is as at 55 N")
        return super().kernel_inputs() | {"light_is_tabulated": is_tabulated}
