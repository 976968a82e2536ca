"""The NPZD component: its reactions on the shared machinery."""

import math

from bmi_copepod.catalogue import metadata_of
from bmi_copepod.core.compiled import threaded
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.ecosystem import Ecosystem
from bmi_copepod.ecosystems.euler import advance
from bmi_copepod.ecosystems.npzd.parameters import NpzdParameters
from bmi_copepod.ecosystems.npzd.reactions import POOLS, reactions
from bmi_copepod.ecosystems.settings import EcosystemSettings, Floor, floor_setting
from bmi_copepod.physics.light import CLEAR_WATER_BANDS


@threaded
def step(s: State, time: float, dt: float) -> int:
    return advance(reactions, s, dt)


class NpzdSettings(EcosystemSettings):
    floor: Floor = floor_setting("recycling")


class Npzd(Ecosystem):
    """Nitrogen ecosystem of 4 pools with spectral light, for Carlotti and Wolf (1998)."""

    METADATA = metadata_of("Npzd")
    Settings = NpzdSettings
    Parameters = NpzdParameters
    pools = POOLS
    reactions = staticmethod(reactions)
    _step_kernel = staticmethod(step)
    _seeded_depth = math.inf

    def _water_bands(self) -> tuple[float, ...]:
        return CLEAR_WATER_BANDS
