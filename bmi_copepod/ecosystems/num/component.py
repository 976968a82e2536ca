"""The NUM component: its classes on the shared machinery."""

from collections.abc import Sequence
from dataclasses import replace
from math import log
from typing import Any

import numpy as np

from bmi_copepod.catalogue import metadata_of
from bmi_copepod.core import contracts, spectra
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.units import CARBON_MOLAR_MASS, NITROGEN_MOLAR_MASS
from bmi_copepod.core.variables import PELLET, POPULATION, PROTIST, STAGE
from bmi_copepod.ecosystems.num import classes
from bmi_copepod.ecosystems.num.cells import work_space
from bmi_copepod.ecosystems.num.diagnostics import SUM_COUNT, diagnose, flux_layers
from bmi_copepod.ecosystems.num.prey import PREY_COUNT
from bmi_copepod.ecosystems.num.settings import DEEP_DEPTH, NumSettings
from bmi_copepod.ecosystems.num.stepping import step
from bmi_copepod.ecosystems.plankton import BUDGET_TERMS, Plankton
from bmi_copepod.ecosystems.pools import PRODUCTION_TALLY, Pool

DEEP_NITROGEN = 140 / NITROGEN_MOLAR_MASS  # mmol m-3
# A box starts as the authors' runs do. That much carbon in 100 m would swamp a column's first year.
INITIAL_IN_A_COLUMN = {"protists": 1.0, "copepods": 0.1, "nitrogen": DEEP_NITROGEN}


class Num(Plankton):
    """Size spectrum of protists, copepods and pellets (Serra-Pompei et al. 2020)."""

    METADATA = metadata_of("Num")
    Settings = NumSettings
    pools = (
        Pool(spectra.PROTISTS, 5.0, shading="self_shading"),
        Pool(spectra.COPEPODS, 5.0),
        Pool(spectra.PELLETS, 0.0, decays_to="nitrogen"),
        Pool("nitrogen", 1 / NITROGEN_MOLAR_MASS, deep=DEEP_NITROGEN),
        PRODUCTION_TALLY,
    )
    _own_variables = (
        contracts.DEEPENING.as_input(0.0),
        *contracts.PREY,
        *spectra.CLASSES,
        *spectra.DIAGNOSTICS,
    )
    _budget_terms = BUDGET_TERMS | {
        "export": "Gain of {} by deaths that are not recycled (negative), since the start",
        "dilution": "Net gain of {} in plankton and pellets as a box mixes, since the start",
        "seeding": "Net gain of {} by seeding, since the start",
    }
    _step_kernel = staticmethod(step)
    _diagnose_kernel = staticmethod(diagnose)

    settings: NumSettings

    def _prepare(self) -> Layers:
        settings = self.settings
        self._protists, self._pellets = classes.Protists(settings), classes.Pellets(settings)
        self._copepods = classes.Copepods(settings, present=settings.copepods)
        self._carbon_per_nitrogen = (  # mg mmol-1
            settings.parameters.carbon_to_nitrogen_mass * NITROGEN_MOLAR_MASS
        )
        populations = (
            *_numbered("active ", settings.active_populations),
            *_numbered("passive ", settings.passive_populations),
        )
        self.axis_labels = {
            PROTIST: _numbered("P", settings.protist_classes),
            POPULATION: populations if settings.copepods else (),
            STAGE: (*_numbered("juvenile ", settings.stages - 1), "adult"),
            PELLET: _numbered("F", settings.pellet_classes),
        }
        return super()._prepare()

    def _rows(self) -> Sequence[Pool]:
        pools: Sequence[Pool] = self.pools
        if not self.layers.is_box:
            pools = tuple(replace(p, initial=INITIAL_IN_A_COLUMN.get(p.name, 0.0)) for p in pools)
        in_carbon = {"nitrogen": 1 / self._carbon_per_nitrogen}
        protist, copepod, pellet = (replace(pool, content=in_carbon) for pool in pools[:3])
        return [
            *[protist] * self._protists.mass.size,
            *[copepod] * self._copepods.mass.size,
            *(replace(pellet, sinking_speed=speed) for speed in self._pellets.sinking_speed),
            *pools[3:],
        ]

    def _unreplaced_loss(self, speeds: Array) -> str:
        if lost := 1 - self.settings.parameters.recycled_share:
            return (
                f"{lost:.0%} of what viruses and higher trophic levels kill leaves the water, "
                "which can strip it of nitrogen in a year; set 'restoring' or raise recycled_share"
            )
        return super()._unreplaced_loss(speeds)

    def _route_table(self) -> Array:
        """Grazing is not routed, since what makes up each prey changes."""
        names = [pool.name for pool in self._rows()]
        guest = self._pellets.class_for(self.settings.parameters.guest_mass)
        pellet = names.index("pellets") + int(guest)
        table = np.zeros((len(contracts.TRANSFERS), len(names)))
        table[contracts.TRANSFERS.index(contracts.EXCRETED), names.index("nitrogen")] = 1.0
        for dead in (contracts.TO_DETRITUS, contracts.TO_PREDATORS):
            table[contracts.TRANSFERS.index(dead), pellet] = self._carbon_per_nitrogen
        return table

    def _work_space(self) -> dict[str, Any]:
        sizes = [kind.mass.size for kind in (self._protists, self._copepods, self._pellets)]
        return {
            **super()._work_space(),
            **work_space(*sizes),
            "sums": np.zeros((SUM_COUNT, sum(sizes[:2]))),
            "grazed_share": np.zeros(PREY_COUNT),
        }

    def _shared_inputs(self) -> dict[str, Any]:
        return {
            **super()._shared_inputs(),
            **self._traits(),
            **self._flux_depths(),
            "carbon_per_nitrogen": self._carbon_per_nitrogen,
            "dilutes": self.layers.is_box and self.settings.dilution,
        }

    def _traits(self) -> dict[str, Any]:
        """Those that protists and copepods both have are one array, protists first."""
        protists, copepods, p = self._protists, self._copepods, self.settings.parameters
        preference = classes.preferences(protists, copepods, self._pellets, p)
        stages = self.settings.stages
        return {
            "preference": preference,
            "preference_by_prey": preference.T.copy(),
            "food_affinity": np.append(protists.food_affinity, copepods.clearance),
            "max_ingestion": np.append(protists.max_ingestion, copepods.max_ingestion),
            "respiration": np.append(protists.respiration, copepods.respiration),
            "seeding_rate": p.seeding * np.append(protists.max_growth, copepods.max_ingestion),
            "light_affinity": protists.light_affinity,
            "nitrogen_affinity": protists.nitrogen_affinity,
            "max_photosynthesis": protists.max_photosynthesis,
            "max_nitrogen_uptake": protists.max_nitrogen_uptake,
            "lysis": protists.lysis,
            "large_share": protists.large_share,
            "protist_seed": protists.seed,
            "copepod_seed": copepods.seed,
            "stage_count": stages,
            "stage_span": log(copepods.ratio),
            "is_adult": np.arange(copepods.mass.size) % stages == stages - 1,
            "htl_risk": copepods.htl_risk,
            # Unsigned, so that the kernels need not check for an index from the end
            "by_size": copepods.by_size.astype(np.uint64),
            "window": copepods.window.astype(np.uint64),
            "pellet_class": self._pellets.class_for(copepods.mass).astype(np.uint64),
        }

    def _flux_depths(self) -> dict[str, Any]:
        asked, is_closed = self.settings.export_depth, self.settings.floor == "closed"
        if not (self.layers.is_box or self.settings.columns):
            _, export, _, deep = flux_layers(self.layers.thickness, asked, is_closed)
            how = "is" if deep >= DEEP_DEPTH else "is extrapolated from"
            self.notes.append(
                f"pellet_flux is the flux at {export:.4g} m, and pellet_flux_1000m {how} that at "
                f"{deep:.4g} m"
            )
        return {"export_depth": asked, "floor_is_closed": is_closed}

    def _carbon_to_nitrogen(self) -> float:
        return self._carbon_per_nitrogen / CARBON_MOLAR_MASS

    def _start(self) -> None:
        protists, copepods, pellets = self._protists, self._copepods, self._pellets
        constants = {
            "organism_mass": np.append(protists.mass, copepods.mass),
            "organism_mass_range": np.append(protists.width, copepods.width),
            "copepod_active_flag": copepods.is_active,
            "pellet_mass": pellets.mass,
            "pellet_sinking_speed": pellets.sinking_speed,
        }
        for name, values in constants.items():
            self._arrays[name][:] = values[:, np.newaxis]
        super()._start()


def _numbered(prefix: str, count: int) -> tuple[str, ...]:
    return tuple(f"{prefix}{number}" for number in range(1, count + 1))
