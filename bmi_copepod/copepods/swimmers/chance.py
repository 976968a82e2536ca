"""Random numbers as a hash of the seed, the particle, the time and the purpose of the draw.

So they need no state, and depend neither on the order of the particles nor on how time was cut.
"""

import math

import numpy as np

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State
from bmi_copepod.core.units import SECONDS_PER_DAY

# The mixing function of SplitMix64 (Steele, Lea and Flood 2014)
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_MULTIPLIERS = (np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB))
_SHIFTS = (np.uint64(30), np.uint64(27), np.uint64(31))
_MANTISSA_BITS = 53
_SPARE_BITS = np.uint64(64 - _MANTISSA_BITS)
_TICKS_PER_DAY = 1000.0 * SECONDS_PER_DAY


@kernel
def _mixed(state: np.uint64, more: int) -> np.uint64:
    z = state + _GOLDEN * (np.uint64(more) + np.uint64(1))
    z = (z ^ (z >> _SHIFTS[0])) * _MULTIPLIERS[0]
    z = (z ^ (z >> _SHIFTS[1])) * _MULTIPLIERS[1]
    return z ^ (z >> _SHIFTS[2])


@kernel
def uniform(s: State, i: int, time: float, purpose: int) -> float:
    """From 0 up to 1, for particle i. A species numbers the purposes for which it draws."""
    moment = _mixed(_mixed(np.uint64(0), s.seed), round(time * _TICKS_PER_DAY))
    bits = _mixed(_mixed(moment, purpose), s.id[i])
    return float(np.int64(bits >> _SPARE_BITS)) * 2.0**-_MANTISSA_BITS


@kernel
def between(s: State, i: int, time: float, purpose: int, low: float, high: float) -> float:
    return low + (high - low) * uniform(s, i, time, purpose)


@kernel
def normal(s: State, i: int, time: float, purpose: int) -> float:
    """By the Box-Muller transform. It takes up `purpose` and the next."""
    radius = math.sqrt(-2 * math.log(1 - uniform(s, i, time, purpose)))
    return radius * math.cos(2 * math.pi * uniform(s, i, time, purpose + 1))
