"""Drive `Num` in the authors' units and order of states."""

import numpy as np

from bmi_copepod import Num
from bmi_copepod.ecosystems.num import cells
from bmi_copepod.ecosystems.num.reactions import right_hand_side
from tests.helpers import hold, started, view

UG_N, UMOL_PHOTONS = 14.0, 4.6  # in a mmol, and in a joule
CARBON = ("protists", "copepods", "pellets")
UNSHADED = {"seeding": 0, "water_attenuation": 0, "self_shading": 0}


def constant_box(parameters=None, **more):
    block = {"pellet_classes": 3, "dilution": "layers" in more, "step": "0.1 d"} | more
    return started(Num, parameters=UNSHADED | (parameters or {}), **block)


def force(num, light, temperature, rho, depth, deepening=0.0):
    hold(num, surface_light=light / UMOL_PHOTONS, temperature=temperature)
    hold(num, exchange_rate=rho, mixed_layer_depth=depth, deepening=deepening)


def state_of(num):
    return np.concatenate([UG_N * view(num, "nitrogen"), *(view(num, kind) for kind in CARBON)])


def put(num, state):
    """Into every layer."""
    ends = np.cumsum([1, *(view(num, kind).size // len(num.layers) for kind in CARBON)])
    nitrogen, *parts, _ = np.split(np.asarray(state, float), ends)
    layers = len(num.layers)
    hold(num, nitrogen=nitrogen / UG_N)
    hold(num, **{kind: np.repeat(part, layers) for kind, part in zip(CARBON, parts, strict=True)})
    num.update_until(num.get_current_time())


def derivatives(num):
    """Of the top layer; and its tallies, in ug N per litre and day."""
    s = num._state
    count, _ = cells.load(s, 0, 0, view(num, "surface_light")[0])
    y = np.tile(np.append(num._arrays["pools"][:-1, 0, 0], np.zeros(cells.TALLY_COUNT)), (count, 1))
    dydt = np.empty_like(y)
    right_hand_side(s, y, dydt, count)
    top = dydt[0]
    return np.r_[UG_N * top[cells.NITROGEN], top[: cells.NITROGEN]], UG_N * top[cells.PRODUCED :]
