"""The NEMURO component: its reactions on the shared machinery, and its seasonal migration."""

import numpy as np

from bmi_copepod.catalogue import metadata_of
from bmi_copepod.core.compiled import threaded
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems.ecosystem import Ecosystem
from bmi_copepod.ecosystems.euler import advance
from bmi_copepod.ecosystems.nemuro.parameters import NemuroParameters
from bmi_copepod.ecosystems.nemuro.pools import PON, POOLS, ZL, ZL_STORE
from bmi_copepod.ecosystems.nemuro.reactions import reactions
from bmi_copepod.ecosystems.plankton import Routes


@threaded
def step(s: State, time: float, dt: float) -> int:
    return advance(reactions, s, dt)


class Nemuro(Ecosystem):
    """Nitrogen and silicon plankton ecosystem of 11 pools (Kishi et al. 2007)."""

    METADATA = metadata_of("Nemuro")
    Parameters = NemuroParameters
    pools = POOLS
    reactions = staticmethod(reactions)
    _step_kernel = staticmethod(step)

    def routes(self) -> Routes:
        """Copepods are treated as NEMURO treats its own grazers and prey."""
        p = self.settings.parameters
        return {
            "grazed_large_phytoplankton": {
                "large_phytoplankton": -1,
                "opal": p.silicon_to_nitrogen,
            },
            "excreted": {"ammonium": 1},
            "to_predators": {
                "predatory_zooplankton": p.predator_growth_efficiency,
                "ammonium": p.predator_assimilation - p.predator_growth_efficiency,
                "detritus": 1 - p.predator_assimilation,
            },
        }

    def _start(self) -> None:
        super()._start()
        self._plan_migration()
        if self._next_migration == self._ascend:  # so the run starts in winter
            self._descend()

    def _end_day(self) -> None:
        if self._clock.seconds >= self._migration_time:
            self._next_migration()
            self._plan_migration()

    def _plan_migration(self) -> None:
        p, clock = self.settings.parameters, self._clock
        descent = clock.next_midnight_of(p.descent_month, p.descent_day)
        ascent = clock.next_midnight_of(p.ascent_month, p.ascent_day)
        self._migration_time = min(descent, ascent)
        self._next_migration = self._descend if descent < ascent else self._ascend

    def _descend(self) -> None:
        c = self._arrays["pools"]
        c[ZL_STORE] += c[ZL]
        c[ZL] = 0.0
        self._diagnose()

    def _ascend(self) -> None:
        """Survivors return to the layers they left. The dead stay where they wintered."""
        c, p, thickness = (
            self._arrays["pools"],
            self.settings.parameters,
            self._arrays["cell_thickness"],
        )
        dead = (1 - p.winter_survival) * (c[ZL_STORE] * thickness).sum(axis=1)
        for column, cells in enumerate(thickness):
            layers = Layers(cells, self.layers.is_box)
            shares = layers.deep_shares(p.overwintering_top, p.overwintering_bottom)
            c[PON, column] += dead[column] * np.divide(shares, cells, 0 * cells, where=cells > 0)
            self._arrays["nitrogen_export"][column] -= dead[column] * (1 - shares.sum())
        c[ZL] += p.winter_survival * c[ZL_STORE]
        c[ZL_STORE] = 0.0
        self._diagnose()
