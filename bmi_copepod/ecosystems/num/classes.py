"""The size classes and their traits, which are worked out once. Masses `m` are in ug C."""

from dataclasses import dataclass
from math import log, pi, sqrt

import numpy as np
from scipy.special import erf

from bmi_copepod.core.layers import Array
from bmi_copepod.ecosystems.num.parameters import NumParameters
from bmi_copepod.ecosystems.num.settings import NumSettings

# Mass exponents of the protists' uptakes (eqs. B.6, B.8 and B.10)
FOOD_AFFINITY_EXPONENT, NITROGEN_UPTAKE_EXPONENT, INGESTION_EXPONENT = -0.25, 0.1844, -0.33
# Power laws, as coefficient and exponent
VOLUME_FROM_MASS = (2.96e7, 1.221)  # um3, for g_max
GROWTH_LIMITED_BY_METABOLISM = (1 / 4.7, 0.26)  # d, from volume (Ward et al. 2017)
GROWTH_LIMITED_BY_UPTAKE = (0.032 / 0.024, -0.34)
LENGTH_FROM_MASS = (0.532, 0.32)  # mm
SWIMMING_FROM_LENGTH = (10**0.38, 0.93)  # mm s-1
PELLET_MASS_FROM_VOLUME = (10**-6.665, 0.939)  # eq. B.15
PELLET_SINKING_EXPONENT = 0.513  # of volume (eq. B.12)

SINKING_PER_LENGTH, SINKING_OFFSET = 1.801, 0.695  # of a copepod: s-1, and mm s-1
PELLET_MARGIN = 0.1  # by which the pellet classes reach beyond the pellets made
TIE = 1e-9  # a mass this near a threshold has reached it, whatever the rounding


def power_law(law: tuple[float, float], x: Array) -> Array:
    coefficient, exponent = law
    return coefficient * x**exponent


@dataclass(frozen=True)
class Bins:
    """Each class spans `lower` to `upper`. The two are equal for adults, which are of one size."""

    lower: Array
    upper: Array

    @classmethod
    def between(cls, smallest: float, largest: float, count: int) -> "Bins":
        edges = np.geomspace(smallest, largest, count + 1)
        return cls(edges[:-1], edges[1:])

    @property
    def mass(self) -> Array:
        return np.sqrt(self.lower * self.upper)

    def holding(self, mass: Array | float) -> Array:
        """The number of the class, or of the nearest."""
        return np.asarray(np.searchsorted(self.upper[:-1], mass, side="right"))

    def preferred_by(self, m: Array, beta: Array | float, sigma: Array | float) -> Array:
        """Eq. 13 as a mean through each class (eq. G.1), by predator and prey."""
        m, beta, sigma = (np.reshape(trait, (-1, 1)) for trait in (m, beta, sigma))
        low, high = (
            np.log(beta * edge / m) / (sigma * sqrt(2)) for edge in (self.lower, self.upper)
        )
        width = np.log(self.upper / self.lower)
        integral = sigma * sqrt(pi / 2) * (erf(high) - erf(low))
        return np.divide(integral, width, out=np.exp(-(low**2)), where=width > 0)


def seed_biomass(ratio: float, p: NumParameters) -> float:
    """What a flat Sheldon spectrum puts in a class whose edges have this ratio, mg C m-3."""
    return p.seed_spectrum * (sqrt(ratio) - 1 / sqrt(ratio))


def max_growth(m: Array, p: NumParameters) -> Array:
    """g_max, d-1."""
    volume = power_law(VOLUME_FROM_MASS, m)
    time = power_law(GROWTH_LIMITED_BY_METABOLISM, volume)
    return p.growth_factor / (time + power_law(GROWTH_LIMITED_BY_UPTAKE, volume))


def food_affinity(m: Array, p: NumParameters) -> Array:
    return p.food_affinity * m**FOOD_AFFINITY_EXPONENT


def protist_ingestion(m: Array, p: NumParameters) -> Array:
    return p.protist_ingestion * m**INGESTION_EXPONENT


class Protists:
    """Rates are at their reference temperatures."""

    def __init__(self, settings: NumSettings) -> None:
        p = settings.parameters
        self.bins = Bins.between(p.smallest_protist, p.largest_protist, settings.protist_classes)
        ratio = (p.largest_protist / p.smallest_protist) ** (1 / settings.protist_classes)
        m = self.mass = self.bins.mass
        self.width = self.bins.upper - self.bins.lower

        self.light_affinity = (
            p.light_affinity / np.cbrt(m) * -np.expm1(-p.cell_shading * np.cbrt(m))
        )
        self.nitrogen_affinity = p.nitrogen_affinity / np.cbrt(m) ** 2
        self.food_affinity = food_affinity(m, p)
        self.max_photosynthesis = np.minimum(
            p.small_photosynthesis * m**p.small_photosynthesis_exponent,
            p.large_photosynthesis * m**p.large_photosynthesis_exponent,
        )
        self.max_nitrogen_uptake = p.max_nitrogen_uptake * m**NITROGEN_UPTAKE_EXPONENT
        self.max_ingestion = protist_ingestion(m, p)
        self.max_growth = max_growth(m, p)
        self.respiration = p.protist_respiration * self.max_growth
        self.lysis = p.background_mortality * self.max_growth * m**p.background_exponent / ratio
        self.seed = seed_biomass(ratio, p)
        self.large_share = np.clip(np.log(self.bins.upper / p.large_cell_mass) / log(ratio), 0, 1)


def adult_masses(smallest: float, largest: float, count: int) -> Array:
    return np.geomspace(smallest, largest, count) if count != 1 else np.sqrt([smallest * largest])


def swimming_share(m: Array) -> Array:
    """tau: the share of its time that a passive feeder must swim, so as not to sink."""
    length = power_law(LENGTH_FROM_MASS, m)
    sinking = SINKING_PER_LENGTH * length - SINKING_OFFSET
    return np.clip(sinking / power_law(SWIMMING_FROM_LENGTH, length), 0, 1)


class Copepods:
    """Population by population, the active ones first, and within each from youngest to adult."""

    def __init__(self, settings: NumSettings, *, present: bool = True) -> None:
        p, stages = settings.parameters, settings.stages
        active = adult_masses(p.smallest_active, p.largest_active, settings.active_populations)
        passive = adult_masses(p.smallest_passive, p.largest_passive, settings.passive_populations)
        adults = np.concatenate([active, passive]) if present else np.zeros(0)
        self.is_active = np.arange(adults.size) < active.size
        self.ratio = p.adult_to_offspring ** (1 / (stages - 1))
        lower = np.outer(adults, self.ratio ** np.arange(1.0 - stages, 1))
        self.bins = Bins(lower.ravel(), np.column_stack([lower[:, 1:], adults]).ravel())
        m = self.mass = self.bins.mass
        self.width = self.bins.upper * (1 - 1 / self.ratio)

        def by_mode(if_active: float, if_passive: Array | float) -> Array:
            return np.where(np.repeat(self.is_active, stages), if_active, if_passive)

        def rising(still: float, swimming: float, weight: float) -> Array:
            """Eqs. E.1 and E.2."""
            return by_mode(swimming, still + weight * swimming_share(m) * (swimming - still))

        scaling = m**p.size_exponent
        self.clearance = by_mode(p.active_clearance, p.passive_clearance) * scaling
        self.max_ingestion = by_mode(p.active_ingestion, p.passive_ingestion) * scaling
        self.respiration = scaling * rising(
            p.passive_respiration, p.active_respiration, p.respiration_by_swimming
        )
        self.mass_ratio = by_mode(p.active_mass_ratio, p.passive_mass_ratio)
        self.prey_width = by_mode(p.active_prey_width, p.passive_prey_width)
        self.exposure = rising(p.passive_exposure, 1.0, p.exposure_by_swimming)

        # Higher trophic levels take over where the largest copepod's prey ends.
        shift = adults.max(initial=TIE) / p.active_mass_ratio
        below = np.exp(-(np.log(m / shift) ** 2) / (2 * p.htl_width**2))
        self.htl_exposure = np.where(
            m >= shift * (1 - TIE), 1.0, below * by_mode(1.0, p.htl_passive_exposure)
        )
        self.htl_risk = p.htl_mortality * self.htl_exposure * self.max_ingestion / self.ratio
        self.by_size = np.argsort(m, kind="stable")
        decades, reach = np.log10(m), p.htl_window / 2 + TIE
        self.window = np.searchsorted(decades[self.by_size], [decades - reach, decades + reach])
        """For each stage, where those of like size (eq. 17) begin and end in `by_size`."""
        self.seed = seed_biomass(self.ratio, p)


class Pellets:
    def __init__(self, settings: NumSettings) -> None:
        self._p = p = settings.parameters
        made = self._made_by(Copepods(settings).mass)
        smallest = made.min() * 10 ** (-PELLET_MARGIN * min(made.min(), 1.0))
        self.bins = Bins.between(
            smallest, made.max() * (1 + PELLET_MARGIN), settings.pellet_classes
        )
        self.mass = self.bins.mass
        density, exponent = PELLET_MASS_FROM_VOLUME
        volume = (self.mass / density) ** (1 / exponent)
        self.sinking_speed = p.pellet_sinking * volume**PELLET_SINKING_EXPONENT

    def _made_by(self, m: Array) -> Array:
        volume = self._p.pellet_volume * m**self._p.pellet_volume_exponent
        return power_law(PELLET_MASS_FROM_VOLUME, volume)

    def class_for(self, m: Array | float) -> Array:
        """The class that gets the pellets of copepods of this mass."""
        return self.bins.holding(self._made_by(np.asarray(m)))


def preferences(
    protists: Protists, copepods: Copepods, pellets: Pellets, p: NumParameters
) -> Array:
    """Rows are the predators: protists, then copepods. Columns are those, then pellets."""
    hunter = (copepods.mass, copepods.mass_ratio, copepods.prey_width)
    on_protists = protists.bins.preferred_by(
        protists.mass, p.protist_mass_ratio, p.protist_prey_width
    )
    on_the_rest = np.zeros((protists.mass.size, copepods.mass.size + pellets.mass.size))
    return np.block(
        [
            [on_protists, on_the_rest],
            [
                protists.bins.preferred_by(*hunter),
                copepods.bins.preferred_by(*hunter) * copepods.exposure,
                pellets.bins.preferred_by(*hunter),
            ],
        ]
    )
