"""The rate equations of Terui et al. (2012). T is in degC, and weights are mg of carbon.

Each rate is a factor of the water times a factor of the animal, so that the first is worked out
once for a layer and not for every cohort.
"""

from math import exp
from typing import Any

from bmi_copepod.copepods.ensemble.scaling import power
from bmi_copepod.core.compiled import kernel

MG_PER_DAY = 24 / 1000  # in 1 ug h-1


@kernel
def ivlev(food: float, threshold: float, steepness: float) -> float:
    return max(0.0, 1 - exp(steepness * (threshold - food)))


@kernel
def ration_share(food: float, T: float, p: Any) -> float:
    """Ingestion over P1 W (Table 1), with food in mg C m-3."""
    warmth = p.ingestion_at_zero * exp(p.ingestion_warming * T)
    return ivlev(food, p.feeding_threshold, p.ivlev_constant) * warmth


@kernel
def ammonia_excretion(T: float, p: Any) -> float:
    """Eq. 2 for an animal of 1 mg C, in ug N h-1."""
    return exp(p.excretion_intercept + p.excretion_warming * T)


@kernel
def excretion(ammonia: float, weight: float, p: Any) -> float:
    """Eqs. 2 and 3, in mg C d-1 for one animal."""
    return p.excretion_factor * MG_PER_DAY * ammonia * power(weight, p.excretion_exponent)


@kernel
def predation(copepodites: float, predators: float, T: float, p: Any) -> float:
    """What ZP eats, as it would of ZL, in mmol N m-3 d-1. Both stocks are in mmol N m-3."""
    appetite = ivlev(copepodites, p.predation_threshold, p.predation_ivlev_constant)
    return p.max_predation * exp(p.predation_warming * T) * appetite * predators


@kernel
def background_survival(density: float, dt: float, p: Any) -> float:
    """Eq. 5, dN/dt = -MorR N^2, solved exactly over a step for a cohort of `density` m-3."""
    return 1 / (1 + p.background_mortality * density * dt)


@kernel
def eggs_per_adult(p: Any) -> float:
    """Eq. 7, for one spawning."""
    return p.clutch_size * p.female_share
