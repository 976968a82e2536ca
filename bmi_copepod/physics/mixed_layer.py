"""A mixed layer from a temperature profile, and diffusivity from a mixed layer."""

from typing import Any

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.state import State

REFERENCE_DEPTH = 10.0  # m; below the layer that warms by day
TEMPERATURE_STEP = 0.2  # K

SLAB_DIFFUSIVITY = 1000.0  # m2 s-1; it evens out 700 m in about a minute
BACKGROUND_DIFFUSIVITY = 1e-5  # m2 s-1, as in Carlotti and Wolf (1998)


def mixed_layer_depth(temperature: Array, layers: Layers) -> float:
    """Where the water first differs by the step, either way, from that at the reference depth."""
    centres = layers.centres
    depths = np.append(REFERENCE_DEPTH, centres[centres > REFERENCE_DEPTH])
    profile = np.interp(depths, centres, temperature)
    change = profile - profile[0]
    beyond = np.flatnonzero(np.abs(change) >= TEMPERATURE_STEP)
    if not beyond.size:
        return layers.depth
    k = beyond[0]
    share = (np.copysign(TEMPERATURE_STEP, change[k]) - change[k - 1]) / (change[k] - change[k - 1])
    return float(depths[k - 1] + share * (depths[k] - depths[k - 1]))


def kernel_inputs(layers: Layers, min_diffusivity: float) -> dict[str, Any]:
    """For `mix_as_slab`."""
    return {"centres": layers.centres, "background": max(BACKGROUND_DIFFUSIVITY, min_diffusivity)}


@kernel
def mix_as_slab(s: State) -> None:
    """The layers centred within the mixed layer mix as one."""
    for k in range(1, s.centres.size):
        within = s.centres[k] < s.mixed_layer_depth[0]
        s.diffusivity[k] = SLAB_DIFFUSIVITY if within else s.background
