"""The variables through which any ensemble shows its particles and their life histories.

Particles fill the first `particle_count` slots. One that ends keeps its slot, with its fate, until
the step after the next midnight, so a reader who looks every midnight misses none.
"""

import math
from enum import IntEnum
from typing import Any

from bmi_copepod.core.contracts import budget_term
from bmi_copepod.core.variables import PARTICLE, STAGE, Variable


class Fate(IntEnum):
    EMPTY_SLOT = 0
    ALIVE = 1
    MERGED = 2
    OLD_AGE = 3
    STARVATION = 4
    PREDATION = 5
    BACKGROUND_MORTALITY = 6
    HATCHING_FAILURE = 7
    DWINDLED = 8  # removed, with so few animals left that the model counts it as gone


CAUSES_OF_DEATH = tuple(fate for fate in Fate if fate >= Fate.OLD_AGE)


def trait(short: str, quantity: str, unit: str, description: str, **more: Any) -> Variable:
    """A value that each particle carries. Those `recorded` make up its life history."""
    block = "integer_traits" if more.get("dtype") == "int64" else "real_traits"
    variable = Variable(short, f"copepod_particle__{quantity}", unit, description, (PARTICLE,))
    return variable.but(recorded=False, block=block).but(**more)


PARTICLE_COUNT = Variable(
    "particle_count",
    "copepod_particle__count",
    "1",
    "Particle slots in use",
    dtype="int64",
)
ABUNDANCE = Variable(
    "abundance", "copepod__abundance", "{per}", "Number of animals in each stage", (STAGE,)
)
SEEDING = budget_term(
    "nitrogen", "seeding", "Gain of nitrogen in animals added from outside, since the start"
)
ID = trait(
    "id", "identification_number", "1", "Serial number, from 1 and never reused", dtype="int64"
)
STAGE_INDEX = trait("stage", "stage_index", "1", "Present stage, counted from 0", dtype="int64")
DEPTH = trait("depth", "depth", "m", "Depth", standard_name="depth")
FATE = trait("fate", "fate_code", "1", "What ended the cohort", dtype="int64", recorded=True)
BIRTH = trait("birth", "birth_time", "d", "Time of birth", recorded=True)
BIRTH_NUMBER = trait(
    "birth_number", "initial_abundance", "{per}", "Number of animals at birth", recorded=True
)
FINAL_NUMBER = trait(
    "final_number",
    "final_abundance",
    "{per}",
    "Number of animals that met the cohort's fate",
    default=math.nan,
    recorded=True,
)
END_AGE = trait(
    "end_age", "final_age", "d", "Age at which the cohort ended", default=math.nan, recorded=True
)
STAGE_AGE = trait(
    "stage_age",
    "stage-entry_age",
    "d",
    "Age on entering each stage",
    axes=(STAGE, PARTICLE),
    default=math.nan,
    recorded=True,
)
