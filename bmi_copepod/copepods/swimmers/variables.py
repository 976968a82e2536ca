"""The variables that every swimming species has. An animal's carbon is in ug."""

from bmi_copepod.copepods.ensemble.variables import ENSEMBLE_VARIABLES, transfers
from bmi_copepod.core import contracts, particles
from bmi_copepod.core.particles import trait
from bmi_copepod.core.variables import GENERATION, LAYER, Variable

GENERATIONS = ("G0", "G1", "G2", "G3", "G4", "G5+")

SWIMMER_VARIABLES = (
    contracts.TEMPERATURE.as_input(10.0),
    contracts.SMALL_PHYTOPLANKTON.as_input(0.0, required=False),
    contracts.LARGE_PHYTOPLANKTON.as_input(2.0),
    contracts.MICROZOOPLANKTON.as_input(0.0, required=False),
    *transfers(contracts.TO_PREDATORS),
    *ENSEMBLE_VARIABLES,
    Variable(
        "concentration",
        "sea_water_copepod__number_concentration",
        "m-3",
        "Animals of all stages",
        (LAYER,),
    ),
    Variable(
        "biomass_concentration",
        "sea_water_copepod-as-carbon__mass_concentration",
        "mg m-3",
        "Carbon in the animals of all stages",
        (LAYER,),
    ),
    Variable(
        "generation_abundance",
        "copepod_generation__abundance",
        "{per}",
        "Number of animals of each generation",
        (GENERATION,),
    ),
    Variable(
        "generation_eggs",
        "copepod_generation_egg__time_integral_of_production_rate",
        "{per}",
        "Eggs of each generation laid since the start",
        (GENERATION,),
    ),
    particles.DEPTH,
    trait("generation", "generation_index", "1", "Generation; 0 after the winter", dtype="int64"),
    trait("structure", "structural_mass", "ug", "Structural carbon of one animal"),
    trait("lipid", "lipid_mass", "ug", "Carbon in the lipid or oil of one animal"),
)
