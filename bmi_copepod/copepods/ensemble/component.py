"""The base class of every species: a fixed number of slots, cleared and kept free day by day."""

from abc import abstractmethod
from typing import Any, ClassVar

import numpy as np

from bmi_copepod.copepods.ensemble.life import clear_ended
from bmi_copepod.copepods.ensemble.merging import merge_similar
from bmi_copepod.core.common_settings import HostedSettings
from bmi_copepod.core.component import Component
from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import CAUSES_OF_DEATH, Fate
from bmi_copepod.core.settings import parameter
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.core.variables import CAUSE, PARTICLE, STAGE

_MERGING = "similar cohorts were merged to stay within 'capacity'; raise it to keep them apart"


class EnsembleSettings(HostedSettings):
    capacity: int = parameter(
        1000, "1", "Most particles; at this, similar ones merge", minimum=50, maximum=10_000_000
    )


class Ensemble(Component):
    """A species gives its `stages`, its variables beside ENSEMBLE_VARIABLES, and its kernels."""

    stages: ClassVar[tuple[str, ...]]
    _most_births_a_day: ClassVar[int]
    _averaged_traits: ClassVar[tuple[str, ...]]
    """The traits that merging averages over the animals."""

    settings: EnsembleSettings

    def __init_subclass__(cls) -> None:
        causes = tuple(cause.name.lower() for cause in CAUSES_OF_DEATH)
        cls.axis_labels = {STAGE: cls.stages, CAUSE: causes}

    @abstractmethod
    def _likeness(self) -> Array:
        """A number for each slot. Particles of a stage that are close in it may merge."""

    @abstractmethod
    def _take_stock(self) -> None:
        """Renew the totals by stage, and the nitrogen stock."""

    def _axis_sizes(self) -> dict[str, int]:
        return super()._axis_sizes() | {PARTICLE: self.settings.capacity}

    def _kernel_inputs(self) -> dict[str, Any]:
        return {
            "thickness": self.layers.thickness,
            "blank_traits": self._arrays["real_traits"][:, 0].copy(),
        }

    def _start(self) -> None:
        self._take_stock()

    def _begin_day(self) -> None:
        clear_ended(self._state)

    def _end_day(self) -> None:
        """Make room for tomorrow's births."""
        traits, room = self._arrays, self.settings.capacity - self._most_births_a_day
        if traits["particle_count"][0] <= room:
            return
        time = self._clock.seconds / SECONDS_PER_DAY
        excess = int(np.count_nonzero(traits["fate"] == Fate.ALIVE)) - room
        if excess > 0 and _MERGING not in self.notes:
            self.notes.append(_MERGING)
        while excess > 0:
            excess -= merge_similar(traits, self._likeness(), self._averaged_traits, excess, time)
        self._take_stock()
