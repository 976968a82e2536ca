"""The variables of a size spectrum, which its component offers and its plots and summary read.

In a column the rates of each class are means through the depth, weighted by its biomass.
"""

import math
from typing import Any

from bmi_copepod.core.variables import LAYER, PELLET, POPULATION, PROTIST, STAGE, Variable

_AXES = {"protist": (PROTIST,), "copepod": (POPULATION, STAGE), "pellet": (PELLET,)}
_OBJECTS = {"protist": "protist-class", "copepod": "copepod-class", "pellet": "fecal-pellet-class"}


def _of(kind: str, short: str, unit: str, description: str, **more: Any) -> Variable:
    """A value for each class of a kind."""
    name = f"{_OBJECTS[kind]}__{short}"
    return Variable(f"{kind}_{short}", name, unit, description, _AXES[kind]).but(**more)


def _of_organisms(short: str, unit: str, description: str, **more: Any) -> tuple[Variable, ...]:
    """For protists and copepods, as the rows of one array."""
    return tuple(
        _of(kind, short, unit, description.format(f"{kind}s"), block=f"organism_{short}", **more)
        for kind in ("protist", "copepod")
    )


def _carbon(kind: str, description: str) -> Variable:
    name = f"sea_water_{_OBJECTS[kind]}-as-carbon__mass_concentration"
    return Variable(f"{kind}s", name, "mg m-3", description, (*_AXES[kind], LAYER))


def _flux(short: str, quantity: str, description: str) -> Variable:
    return Variable(short, f"fecal-pellet-as-carbon__{quantity}", "mg m-2 d-1", description)


PROTISTS = _carbon("protist", "Protists in each size class, as carbon")
COPEPODS = _carbon("copepod", "The spectrum's own copepods in each stage, as carbon")
PELLETS = _carbon("pellet", "Faecal pellets in each size class, as carbon")

MASS = _of_organisms("mass", "ug", "Carbon mass of the {} of each class", constant=True)
MASS_RANGE = _of_organisms(
    "mass_range", "ug", "Width of each class of {}; for adults, of the one before", constant=True
)
IS_ACTIVE = _of(
    "copepod", "active_flag", "1", "1 for active feeders, 0 for passive ones", constant=True
).but(axes=(POPULATION,))
PELLET_MASS = _of("pellet", "mass", "ug", "Carbon mass of a pellet", constant=True)
PELLET_SPEED = _of("pellet", "sinking_speed", "m d-1", "Sinking speed of pellets", constant=True)

BIOMASS_SPECTRUM = _of_organisms(
    "biomass_spectrum", "mg {per} ug-1", "Carbon of {} over the width of their class"
)
SHELDON_SPECTRUM = _of_organisms(
    "sheldon_spectrum", "mg {per}", "Biomass spectrum of {} times their mass"
)
FEEDING_LEVEL = _of_organisms("feeding_level", "1", "Ingestion by {}, over the largest")
COPEPOD_PREDATION = _of_organisms(
    "mortality_by_copepods", "d-1", "Mortality of {} by the spectrum's own copepods"
)
PROTIST_PREDATION = _of("protist", "mortality_by_protists", "d-1", "Mortality by other protists")
BACKGROUND_MORTALITY = _of(
    "protist", "background_mortality", "d-1", "Mortality by viruses", block="organism_closure"
)
HTL_MORTALITY = _of(
    "copepod",
    "htl_mortality",
    "d-1",
    "Mortality by higher trophic levels",
    block="organism_closure",
)
STARVATION = _of(
    "copepod",
    "starvation",
    "d-1",
    "Loss where respiration exceeds assimilation",
    block="starvation",
)
HETEROTROPHY = _of(
    "protist", "heterotrophy", "1", "Share of the nitrogen intake that is eaten", recorded=False
).but(axes=(PROTIST, LAYER))

PELLET_PRODUCTION = _flux("pellet_production", "production_rate", "Pellets made by own copepods")
PELLET_CONSUMPTION = _flux("pellet_consumption", "consumption_rate", "Pellets eaten by them")
PELLET_FLUX = _flux("pellet_flux", "export_flux", "Pellets leaving a box, or passing export_depth")
DEEP_PELLET_FLUX = _flux("pellet_flux_1000m", "deep_export_flux", "Pellets passing 1000 m")
TRANSFER_EFFICIENCY = Variable(
    "transfer_efficiency",
    "fecal-pellet-as-carbon__transfer_efficiency",
    "1",
    "pellet_flux_1000m over pellet_flux; NaN while there is none",
    default=math.nan,
)

CLASSES = (*MASS, *MASS_RANGE, IS_ACTIVE, PELLET_MASS, PELLET_SPEED)
DIAGNOSTICS = (
    *(*BIOMASS_SPECTRUM, *SHELDON_SPECTRUM, *FEEDING_LEVEL, *COPEPOD_PREDATION),
    *(PROTIST_PREDATION, BACKGROUND_MORTALITY, HTL_MORTALITY, STARVATION, HETEROTROPHY),
    *(PELLET_PRODUCTION, PELLET_CONSUMPTION, PELLET_FLUX, DEEP_PELLET_FLUX, TRANSFER_EFFICIENCY),
)
