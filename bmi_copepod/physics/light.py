"""Light within a layer."""

import math
from collections.abc import Callable
from typing import NamedTuple

from bmi_copepod.core.compiled import inlined

SUBLAYERS = 10


class Light(NamedTuple):
    at_top: float
    """PAR entering the layer, W m-2."""
    optical_thickness: float
    """Attenuation coefficient times thickness; 0 for a point."""


@inlined
def layer_mean(response: Callable[[float, float], float], light: Light, constant: float) -> float:
    """The trapezoid mean through a layer of `response(irradiance, constant)`."""
    passed = math.exp(-light.optical_thickness / SUBLAYERS)
    irradiance, total = light.at_top, 0.0
    for level in range(SUBLAYERS + 1):
        weight = 1.0 if 0 < level < SUBLAYERS else 0.5
        total += weight * response(irradiance, constant)
        irradiance *= passed
    return total / SUBLAYERS
