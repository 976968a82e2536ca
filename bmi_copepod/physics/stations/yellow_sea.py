"""The cold-water basin of the Yellow Sea, drawn to the description of Wang et al. (2014).

Temperature and chlorophyll go linearly from a surface to a bottom value through the thermocline.
"""

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.seasons import seasonal, year_fraction
from bmi_copepod.core.state import State
from bmi_copepod.physics.mixed_layer import TEMPERATURE_STEP, mix_as_slab
from bmi_copepod.physics.stations.station import Station, shine

DEPTH = 70  # m, in layers of 1 m

# fmt: off
_TABLE = np.array([
    # day   temperature, degC   thermocline, m   chlorophyll, mg m-3
    #       surface  bottom     top   base       surface  bottom
    ( 15,   10.5,    10.5,      10,   50,        0.55,    0.55),
    ( 45,    9.0,     9.0,      10,   50,        0.55,    0.55),
    ( 70,    8.3,     8.3,      10,   50,        0.55,    0.55),
    ( 85,    8.3,     8.3,      10,   50,        1.0,     0.55),
    (105,   10.0,     8.2,      10,   50,        2.5,     1.1),
    (135,   13.5,     8.3,      10,   50,        2.5,     1.1),
    (152,   16.3,     8.4,      10,   28,        2.5,     1.1),
    (178,   20.0,     8.5,      10,   28,        2.5,     1.1),
    (200,   24.5,     8.7,      10,   30,        2.0,     0.5),
    (227,   26.5,     9.0,      12,   32,        0.8,     0.25),
    (258,   24.0,     9.4,      18,   35,        0.8,     0.25),
    (288,   20.0,    10.0,      25,   39,        0.8,     0.25),
    (305,   17.0,    12.0,      30,   70,        0.7,     0.7),
    (320,   15.5,    15.0,      30,   70,        0.7,     0.7),
    (349,   12.7,    12.7,      10,   50,        0.3,     0.3),
])
# fmt: on
DAYS, SURFACE, BOTTOM, TOP, BASE, SURFACE_CHLOROPHYLL, BOTTOM_CHLOROPHYLL = _TABLE.T.copy()

# The paper gives "below 0.1" for the winter. The values above are fitted, since on this it starves.
LEAN_WINTER = 0.09  # mg m-3
_WINTER = np.isin(DAYS, (15, 45, 70, 320, 349))
CHLOROPHYLL = {
    "yellow-sea": (SURFACE_CHLOROPHYLL, BOTTOM_CHLOROPHYLL),
    "yellow-sea-lean-winter": (
        np.where(_WINTER, LEAN_WINTER, SURFACE_CHLOROPHYLL),
        np.where(_WINTER | (DAYS == 85), LEAN_WINTER, BOTTOM_CHLOROPHYLL),
    ),
}


@kernel
def fill_profile(
    profile: Array, depths: Array, surface: float, bottom: float, fraction: float
) -> None:
    top, base = seasonal(DAYS, TOP, fraction), seasonal(DAYS, BASE, fraction)
    for k in range(depths.size):
        surface_share = min(max((base - depths[k]) / (base - top), 0.0), 1.0)
        profile[k] = bottom + (surface - bottom) * surface_share


@kernel
def advance(s: State, time: float, dt: float) -> int:
    fraction = year_fraction(s, time + dt)
    surface = seasonal(DAYS, SURFACE, fraction) + s.temperature_offset
    bottom = seasonal(DAYS, BOTTOM, fraction) + s.temperature_offset
    fill_profile(s.temperature, s.centres, surface, bottom, fraction)

    s.mixed_layer_depth[0] = DEPTH
    if surface - bottom > TEMPERATURE_STEP:
        top, base = seasonal(DAYS, TOP, fraction), seasonal(DAYS, BASE, fraction)
        s.mixed_layer_depth[0] = top + (base - top) * TEMPERATURE_STEP / (surface - bottom)
    mix_as_slab(s)
    shine(s, time, dt)
    return 0


class YellowSea(Station):
    position = (123.0, 35.0)
    layers = Layers(np.ones(DEPTH))
    step_kernel = staticmethod(advance)
