"""The NPZD component: its reactions on the shared machinery."""

import math

from pydantic import Field

from bmi_copepod.core import contracts
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.ecosystem import Ecosystem, Routes
from bmi_copepod.ecosystems.npzd.parameters import NpzdParameters
from bmi_copepod.ecosystems.npzd.reactions import POOLS, reactions
from bmi_copepod.ecosystems.settings import EcosystemSettings, Floor, floor_setting
from bmi_copepod.ecosystems.stepping import advance
from bmi_copepod.physics.light import CLEAR_WATER_BANDS


@kernel
def step(s: State, time: float, dt: float) -> int:
    return advance(reactions, s, dt)


class NpzdSettings(EcosystemSettings):
    floor: Floor = floor_setting("recycling")
    parameters: NpzdParameters = Field(default_factory=NpzdParameters)


class Npzd(Ecosystem):
    """Nitrogen ecosystem of 4 pools with spectral light, for Carlotti and Wolf (1998)."""

    Settings = NpzdSettings
    pools = POOLS
    _reactions = staticmethod(reactions)
    _step_kernel = staticmethod(step)
    _seeded_depth = math.inf

    def _water_bands(self) -> tuple[float, ...]:
        return CLEAR_WATER_BANDS

    def _routes(self) -> Routes:
        return {
            contracts.GRAZED_LARGE_PHYTOPLANKTON: {"large_phytoplankton": -1},
            contracts.GRAZED_MICROZOOPLANKTON: {"microzooplankton": -1},
            contracts.EXCRETED: {"nitrogen": 1},
            contracts.TO_DETRITUS: {"detritus": 1},
            contracts.TO_PREDATORS: {"detritus": 1},
        }
