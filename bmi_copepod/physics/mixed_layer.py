"""A mixed-layer depth from temperature profiles, for forcing that gives none."""

import numpy as np

from bmi_copepod.core.layers import Array, Layers

REFERENCE_DEPTH = 10.0  # m; below the layer that warms by day
TEMPERATURE_STEP = 0.2  # K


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
