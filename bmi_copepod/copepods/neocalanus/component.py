"""The Neocalanus component: its variables, and the tables that its kernels read."""

from math import nan
from typing import Any

import numpy as np
from pydantic import Field

from bmi_copepod.catalogue import metadata_of
from bmi_copepod.copepods.ensemble.component import Ensemble, EnsembleSettings
from bmi_copepod.copepods.ensemble.merging import MergeRule
from bmi_copepod.copepods.ensemble.variables import ENSEMBLE_VARIABLES, transfers
from bmi_copepod.copepods.neocalanus import life_cycle
from bmi_copepod.copepods.neocalanus.habitats import RELEASE_COUNT
from bmi_copepod.copepods.neocalanus.parameters import NeocalanusParameters
from bmi_copepod.copepods.neocalanus.stages import C1, C5, STAGES
from bmi_copepod.core import contracts
from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import trait
from bmi_copepod.core.state import bind
from bmi_copepod.core.variables import STAGE, Role, Variable

_ALIKE = 0.005  # of a stage


class NeocalanusSettings(EnsembleSettings):
    parameters: NeocalanusParameters = Field(default_factory=NeocalanusParameters)


class Neocalanus(Ensemble):
    """Daily cohorts of Neocalanus cristatus in nine stages (Terui et al. 2012)."""

    METADATA = metadata_of("Neocalanus")
    Settings = NeocalanusSettings
    stages = STAGES
    variables = (
        contracts.TEMPERATURE.as_input(6.0),
        contracts.LARGE_PHYTOPLANKTON.as_input(1.0),
        contracts.MICROZOOPLANKTON.as_input(0.1),
        contracts.PREDATORS.as_input(0.0, required=False),
        *transfers(contracts.GRAZED_SMALL_PHYTOPLANKTON),
        *ENSEMBLE_VARIABLES,
        contracts.budget_term(
            "nitrogen",
            "export",
            "Gain of nitrogen by loss below the floor (negative), since the start",
        ),
        contracts.budget_term(
            "nitrogen", "free_eggs", "Gain of nitrogen in eggs that cost nothing, since the start"
        ).but(only="box"),
        Variable(
            "growth_rate",
            "copepod__mean_of_specific_growth_rate",
            "d-1",
            "Mean specific growth of the stage's cohorts in the last step; NaN if none feeds",
            (STAGE,),
            default=nan,
        ),
        trait("weight", "mass", "mg", "Carbon in one animal"),
        trait("stage_time", "stage_duration", "d", "Time in the present stage"),
        trait("starving_time", "starvation_duration", "d", "Time since growth was fast enough"),
        trait("feeding_time", "feeding_duration", "d", "Time spent as copepodite"),
        trait("clutches", "clutch_count", "1", "Clutches laid"),
        trait(
            "mean_growth_rate",
            "time_average_of_specific_growth_rate",
            "d-1",
            "Mean specific growth as copepodite",
            default=nan,
            recorded=True,
        ),
        trait(
            "first_spawning_age",
            "first-spawning_age",
            "d",
            "Age at the first clutch",
            default=nan,
            recorded=True,
        ),
        Variable("new_eggs", "", "{per}", "Eggs laid since midnight", role=Role.INTERNAL),
    )

    settings: NeocalanusSettings
    _step_kernel = staticmethod(life_cycle.step)
    _merge_rule = MergeRule(
        kinds=(), averaged=("weight", "stage_time", "starving_time", "clutches")
    )

    @property
    def _most_alive(self) -> int:
        return self.settings.capacity - 1

    def _by_stage(self, name: str) -> Array:
        """A family of parameters such as "{}_weight"; 0 for the stages that have none."""
        parameters = self.settings.parameters
        return np.array([getattr(parameters, name.format(s.lower()), 0.0) for s in STAGES])

    def _kernel_inputs(self) -> dict[str, Any]:
        p, layers = self.settings.parameters, self.layers
        habitat = layers.depth if layers.is_box else min(p.surface_habitat_bottom, layers.depth)
        surface_share = np.trim_zeros(layers.shares(0.0, habitat), "b")
        deep_share = layers.deep_shares(p.deep_habitat_top, p.deep_habitat_bottom)
        if not layers.is_box and layers.depth < p.deep_habitat_top:
            self.notes.append(
                f"the deep stages live below the floor at {layers.depth:.4g} m, as if in open ocean"
            )
        return super()._kernel_inputs() | {
            "parameters": p.as_record(),
            "is_box": layers.is_box,
            "max_ingestion": p.max_ingestion_factor * self._by_stage("max_ingestion_{}"),
            "entry_weight": self._by_stage("{}_weight"),
            "duration": self._by_stage("{}_duration"),
            "habitat_thickness": habitat,
            "surface_share": surface_share,
            "deep_share": deep_share,
            "share_below_floor": max(0.0, float(1 - deep_share.sum())),
            "excretion_share": np.zeros_like(surface_share),
            "predation_share": np.zeros_like(surface_share),
            "released": np.zeros(RELEASE_COUNT),
            "summed_growth": np.zeros(len(STAGES)),
            "growing_cohorts": np.zeros(len(STAGES), dtype=np.int64),
        }

    def _start(self) -> None:
        super()._start()
        self._start_cohort = bind(life_cycle.start_cohort, self._state, floats=1)

    def _begin_day(self) -> None:
        super()._begin_day()
        self._start_cohort(self._clock.days)

    def _refresh(self) -> None:
        life_cycle.take_stock(self._state)

    def _likeness(self) -> Array:
        """Progress through the stage: by log weight for copepodites, and by time for the rest."""
        stage, weight = self._arrays["stage"], self._arrays["weight"]
        entry, duration = self._by_stage("{}_weight"), self._by_stage("{}_duration")
        feeding = (stage >= C1) & (stage <= C5) & (weight > 0)
        progress = self._arrays["stage_time"] / np.where(duration > 0, duration, np.inf)[stage]
        low, high = entry[stage[feeding]], entry[stage[feeding] + 1]
        progress[feeding] = np.log(weight[feeding] / low) / np.log(high / low)
        return progress[np.newaxis] / _ALIKE
