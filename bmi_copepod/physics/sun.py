"""Sunlight at any latitude, after the EMPOWER model (Anderson et al. 2015).

`day` counts from 1 on 1 January, and `time_of_day` is the share of the day since solar midnight.
"""

from math import cos, pi, radians, sin

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.seasons import TABLE_YEAR
from bmi_copepod.core.units import OKTAS

TILT = 23.45  # degrees
DAYS_FROM_EQUINOX_TO_NEW_YEAR = 284
SOLAR_CONSTANT = 1368.0  # W m-2
DISTANCE_EFFECT = 0.033
VAPOUR_PRESSURE = 12.0  # hPa
AIR_MASS, VAPOUR, PATH = 1.2, 0.001, 0.0455  # coefficients of the clear-sky fit
CLOUD_EFFECT, ELEVATION_EFFECT = 0.62, 0.0019  # under full cloud; per degree of noon elevation
ALBEDO = 0.04


@kernel
def declination(day: float) -> float:
    """degrees"""
    return TILT * sin(2 * pi * (DAYS_FROM_EQUINOX_TO_NEW_YEAR + day) / TABLE_YEAR)


@kernel
def clear_sky(latitude: float, day: float, time_of_day: float) -> float:
    """Shortwave at the surface, W m-2. It is 0 whenever the sun is down, in polar night too."""
    phi, delta = radians(latitude), radians(declination(day))
    height = max(0.0, sin(phi) * sin(delta) - cos(phi) * cos(delta) * cos(2 * pi * time_of_day))
    above_the_air = SOLAR_CONSTANT * (1 + DISTANCE_EFFECT * cos(2 * pi * day / TABLE_YEAR))
    air = AIR_MASS * height + VAPOUR * VAPOUR_PRESSURE * (1 + height) + PATH
    return above_the_air * height**2 / air


@kernel
def share_entering(latitude: float, cloud: float, day: float) -> float:
    """Of the clear sky's shortwave, what enters the sea under `cloud` oktas."""
    noon_elevation = 90 - abs(latitude - declination(day))
    passed = min(1.0, 1 - CLOUD_EFFECT * cloud / OKTAS + ELEVATION_EFFECT * noon_elevation)
    return (1 - ALBEDO) * passed


@kernel
def net_shortwave(latitude: float, cloud: float, day: float, time_of_day: float) -> float:
    """W m-2"""
    return share_entering(latitude, cloud, day) * clear_sky(latitude, day, time_of_day)
