"""The 15 stages. The egg includes N1 and N2; f marks a fattening form and d a dormant one."""

import numpy as np

from bmi_copepod.core.compiled import kernel

# Structure in ug C, from the paper's critical weights. A stage moults at the first, and starves
# below the second.
_WEIGHTS = {
    "egg": (np.inf, 0.05),
    "N3": (0.3, 0.05),
    "N4": (0.45, 0.2),
    "N5": (0.75, 0.3),
    "N6": (1.1, 0.45),
    "C1": (2.5, 0.75),
    "C2": (7.0, 1.1),
    "C3": (15.0, 2.5),
    "C4": (40.0, 7.0),
    "C5": (90.0, 15.0),
    "adult": (np.inf, 40.0),
    "C4f": (np.inf, 7.0),
    "C5f": (np.inf, 15.0),
    "C4d": (np.inf, 7.0),
    "C5d": (np.inf, 15.0),
}
MOULTS_AT, STARVES_BELOW = np.array(list(_WEIGHTS.values())).T.copy()

STAGES = tuple(_WEIGHTS)
EGG, N3, N4, N5, N6, C1, C2, C3, C4, C5, ADULT, C4F, C5F, C4D, C5D = range(len(STAGES))


@kernel
def is_dormant(stage: int) -> bool:
    return stage >= C4D


@kernel
def is_fattening(stage: int) -> bool:
    return C4F <= stage <= C5F


@kernel
def is_feeding(stage: int) -> bool:
    return EGG < stage < C4D
