"""NUM's parameters. Where the paper and the authors' code differ, the default is the code's."""

from typing import Self

from pydantic import model_validator

from bmi_copepod.core.settings import Parameters, parameter
from bmi_copepod.core.units import HOURS_PER_DAY

PAPER = "paper"
CODE = "other source: the authors' code"
CHOSEN = "chosen"

# Photosynthesis was measured against cell volume V (um3), and mass is UNIT_CELL * V**CELL_EXPONENT.
UNIT_CELL, CELL_EXPONENT = 7.6e-7, 0.819


class NumParameters(Parameters):
    # Copepods. Rates are for a mass of 1 ug C at the reference temperature.
    active_clearance: float = parameter(
        0.011, "L ug-1 d-1", "Clearance rate of active feeders", "v", source=PAPER
    )
    passive_clearance: float = parameter(
        0.0052, "L ug-1 d-1", "Clearance rate of passive feeders", "v", source=PAPER
    )
    active_ingestion: float = parameter(
        1.37, "d-1", "Largest ingestion of active feeders", "h", source=PAPER, above=True
    )
    passive_ingestion: float = parameter(
        0.4, "d-1", "Largest ingestion of passive feeders", "h", source=PAPER, above=True
    )
    active_respiration: float = parameter(
        0.16, "d-1", "Respiration of active feeders", "kappa", source=PAPER
    )
    passive_respiration: float = parameter(
        0.048, "d-1", "Respiration of passive feeders", "kappa", source=PAPER
    )
    active_mass_ratio: float = parameter(
        10000.0,
        "1",
        "Preferred predator:prey mass ratio of active feeders",
        "beta",
        source=PAPER,
        above=True,
    )
    passive_mass_ratio: float = parameter(
        100.0,
        "1",
        "Preferred predator:prey mass ratio of passive feeders",
        "beta",
        source=PAPER,
        above=True,
    )
    active_prey_width: float = parameter(
        1.5,
        "1",
        "Width of the size preference of active feeders",
        "sigma",
        source=PAPER,
        above=True,
    )
    passive_prey_width: float = parameter(
        1.0,
        "1",
        "Width of the size preference of passive feeders",
        "sigma",
        source=PAPER,
        above=True,
    )
    smallest_active: float = parameter(
        0.2,
        "ug",
        "Adult mass of the smallest active population",
        source=PAPER,
        minimum=0.0001,
        maximum=1000000.0,
    )
    largest_active: float = parameter(
        1000.0,
        "ug",
        "Adult mass of the largest active population",
        source=PAPER,
        minimum=0.0001,
        maximum=1000000.0,
    )
    smallest_passive: float = parameter(
        0.2,
        "ug",
        "Adult mass of the smallest passive population",
        source=PAPER,
        minimum=0.0001,
        maximum=1000000.0,
    )
    largest_passive: float = parameter(
        5.0,
        "ug",
        "Adult mass of the largest passive population",
        source=PAPER,
        minimum=0.0001,
        maximum=1000000.0,
    )
    adult_to_offspring: float = parameter(
        100.0,
        "1",
        "Mass of an adult over that of a newborn",
        "z",
        source=PAPER,
        minimum=1.1,
        maximum=1000000.0,
    )
    size_exponent: float = parameter(
        -0.25,
        "1",
        "Mass exponent of clearance, ingestion and respiration",
        "n",
        source=PAPER,
        minimum=-2.0,
        maximum=2.0,
    )
    assimilation: float = parameter(
        0.67, "1", "Share of the intake assimilated", "epsilon", source=PAPER, maximum=1.0
    )
    reproduction_efficiency: float = parameter(
        0.25,
        "1",
        "Share of an adult's net gain that becomes young",
        "epsilon_r",
        source=PAPER,
        maximum=1.0,
    )
    passive_exposure: float = parameter(
        0.2,
        "1",
        "Risk of predation on a small passive feeder, over that on an active",
        "c_py",
        source=PAPER,
        maximum=1.0,
    )
    exposure_by_swimming: float = parameter(
        1.0,
        "1",
        "1 if that risk rises as a passive feeder must swim (eq. E.2), 0 if not",
        source=PAPER,
        maximum=1.0,
    )
    respiration_by_swimming: float = parameter(
        0.0, "1", "1 if its respiration rises so too (eq. E.1), 0 if not", source=CODE, maximum=1.0
    )

    # Higher trophic levels (HTL)
    htl_mortality: float = parameter(
        0.003,
        "L ug-1",
        "Mortality by HTL, over the prey's largest ingestion",
        "mu_htl0",
        source=PAPER,
    )
    htl_exponent: float = parameter(
        0.2,
        "1",
        "Weight of a stage's own biomass in that mortality",
        "Gamma",
        source=PAPER,
        maximum=1.0,
    )
    htl_window: float = parameter(
        1.0, "1", "Decades of mass whose biomass draws HTL", "sigma_F", source=CODE
    )
    htl_width: float = parameter(
        1.5,
        "1",
        "Width of the fall in exposure to HTL towards small sizes",
        "sigma_htl",
        source=CODE,
        above=True,
    )
    htl_passive_exposure: float = parameter(
        0.2,
        "1",
        "Exposure of small passive feeders to HTL, over that of active",
        source=CODE,
        maximum=1.0,
    )

    # Protists. Rates are for a mass of 1 ug C.
    smallest_protist: float = parameter(
        1e-07, "ug", "Lower edge of the smallest class", source=PAPER, minimum=1e-12, maximum=1000.0
    )
    largest_protist: float = parameter(
        0.1, "ug", "Upper edge of the largest class", source=PAPER, minimum=1e-12, maximum=1000.0
    )
    light_affinity: float = parameter(
        0.000914, "d-1 umol-1 m2 s", "Affinity for light", "A_L", source=PAPER
    )
    cell_shading: float = parameter(
        21.0, "1", "How soon a growing cell shades itself", "c_L", source=PAPER
    )
    nitrogen_affinity: float = parameter(
        3.75e-05, "L ug-1 d-1", "Affinity for nitrogen, counted as carbon", "alpha_N", source=PAPER
    )
    food_affinity: float = parameter(
        0.0024, "L ug-1 d-1", "Affinity for food", "alpha_E", source=PAPER
    )
    small_photosynthesis: float = parameter(
        HOURS_PER_DAY * 10**-1.45 * UNIT_CELL ** (-0.3 / CELL_EXPONENT),
        "d-1",
        "Largest photosynthesis, by the law for small cells; the paper prints 156",
        "psi_L",
        source=CODE,
        above=True,
    )
    small_photosynthesis_exponent: float = parameter(
        0.3 / CELL_EXPONENT,
        "1",
        "Its mass exponent; the paper prints 0.37",
        source=CODE,
        minimum=-2.0,
        maximum=2.0,
    )
    large_photosynthesis: float = parameter(
        HOURS_PER_DAY * 10**-0.44 * UNIT_CELL ** (0.2 / CELL_EXPONENT),
        "d-1",
        "Largest photosynthesis, by the law for large cells",
        "psi_L",
        source=PAPER,
        above=True,
    )
    large_photosynthesis_exponent: float = parameter(
        -0.2 / CELL_EXPONENT, "1", "Its mass exponent", source=PAPER, minimum=-2.0, maximum=2.0
    )
    max_nitrogen_uptake: float = parameter(
        3.9805248,
        "d-1",
        "Largest uptake of nitrogen; the paper prints 2.3757",
        "psi_N",
        source=CODE,
        above=True,
    )
    protist_ingestion: float = parameter(
        0.024 * 10**-0.19 * 1000**0.33,
        "d-1",
        "Largest ingestion",
        "psi_E",
        source=PAPER,
        above=True,
    )
    growth_factor: float = parameter(
        1.17, "1", "Factor on the largest growth g_max; the paper has none", source=CODE
    )
    protist_respiration: float = parameter(0.2, "1", "Respiration, over g_max", source=PAPER)
    background_mortality: float = parameter(
        0.03, "L ug-1", "Mortality by viruses, over g_max", "mu_ub0", source=CODE
    )
    background_exponent: float = parameter(
        0.0,
        "1",
        "Its further mass exponent; the paper can be read as 0.25",
        source=CODE,
        minimum=-2.0,
        maximum=2.0,
    )
    protist_mass_ratio: float = parameter(
        500.0,
        "1",
        "Preferred predator:prey mass ratio of protists",
        "beta",
        source=PAPER,
        above=True,
    )
    protist_prey_width: float = parameter(
        1.0, "1", "Width of the size preference of protists", "sigma", source=PAPER, above=True
    )

    # Pellets and nitrogen
    pellet_volume: float = parameter(
        10**4.547,
        "um3",
        "Volume of a pellet of a copepod of 1 ug C; the paper prints 3.5e4",
        source=CODE,
        minimum=1.0,
        maximum=1000000.0,
    )
    pellet_volume_exponent: float = parameter(
        1.0, "1", "Its mass exponent; the paper prints 0.938", source=CODE, minimum=0.1, maximum=2.0
    )
    pellet_sinking: float = parameter(
        10**-1.214, "m d-1", "Sinking speed of a pellet of 1 um3", source=PAPER
    )
    remineralisation: float = parameter(0.05, "d-1", "Decay of pellets", "r", source=PAPER)
    recycled_share: float = parameter(
        0.1,
        "1",
        "Share of deaths by viruses and HTL that returns as nitrogen; the paper prints 0.05",
        "delta",
        source=CODE,
        maximum=1.0,
    )
    carbon_to_nitrogen_mass: float = parameter(
        5.6, "1", "C:N ratio by mass", "Q", source=PAPER, minimum=1.0, maximum=80.0
    )
    seeding: float = parameter(
        0.001, "1", "Rate of seeding, over g_max or the largest ingestion; 0 for none", source=CODE
    )
    seed_spectrum: float = parameter(
        0.001, "mg m-3", "Sheldon spectrum that seeding tends to", source=CODE
    )

    # Temperature and light
    affinity_q10: float = parameter(
        1.5,
        "1",
        "Q10 of clearance and of the affinities for food and nitrogen",
        source=PAPER,
        minimum=0.1,
        maximum=10.0,
    )
    rate_q10: float = parameter(
        2.0,
        "1",
        "Q10 of largest uptakes, respiration and mortality",
        source=PAPER,
        minimum=0.1,
        maximum=10.0,
    )
    remineralisation_q10: float = parameter(
        2.0,
        "1",
        "Q10 of the decay of pellets; the paper has none, or 1",
        source=CODE,
        minimum=0.1,
        maximum=10.0,
    )
    reference_temperature: float = parameter(
        15.0, "degC", "Temperature of the rates as given", source=PAPER, minimum=-5.0, maximum=50.0
    )
    protist_reference_temperature: float = parameter(
        18.0,
        "degC",
        "That of the protists' largest uptakes and background mortality",
        source=PAPER,
        minimum=-5.0,
        maximum=50.0,
    )
    water_attenuation: float = parameter(
        0.03, "m-1", "Attenuation of light by water; the paper prints 0.04", "k_w", source=CODE
    )
    self_shading: float = parameter(
        3e-05, "m2 mg-1", "Attenuation of light by protist carbon", "k_chl", source=CODE
    )

    # Towards the Lagrangian species
    large_cell_mass: float = parameter(
        0.0007,
        "ug",
        "Mass that parts small from large phytoplankton: a cell of 20 um",
        source=CHOSEN,
        above=True,
    )
    guest_mass: float = parameter(
        100.0,
        "ug",
        "Their pellets and carcasses sink as the pellets of a copepod of this mass",
        source=CHOSEN,
        above=True,
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_rising("smallest_protist", "largest_protist")
        self.require_rising("smallest_active", "largest_active", strictly=False)
        self.require_rising("smallest_passive", "largest_passive", strictly=False)
        return self
