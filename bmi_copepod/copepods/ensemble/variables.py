"""The variables that every species has.

Numbers are per m2 in a column and per m3 in a box.
"""

from bmi_copepod.core import contracts, particles
from bmi_copepod.core.particles import trait
from bmi_copepod.core.variables import CAUSE, STAGE, Role, Variable

NUMBER = trait("number", "abundance", "{per}", "Number of animals; 0 in an empty slot")


def transfers(*unused: Variable) -> list[Variable]:
    """All that the food contract returns. Those that a species does not use stay at 0."""
    return [
        total.but(constant=True, recorded=False) if total in unused else total
        for total in contracts.TRANSFERS
    ]


ENSEMBLE_VARIABLES = (
    contracts.CARBON_TO_NITROGEN.as_input(6.625),
    contracts.PREY_SHARE,
    particles.ABUNDANCE,
    Variable(
        "biomass",
        "copepod-as-carbon__mass",
        "mg {per}",
        "Carbon in the animals of each stage",
        (STAGE,),
    ),
    Variable(
        "cohort_count",
        "copepod_cohort__count",
        "1",
        "Cohorts with animals in each stage",
        (STAGE,),
        dtype="int64",
    ),
    Variable(
        "eggs_laid",
        "copepod~egg__time_integral_of_production_rate",
        "{per}",
        "Eggs laid since the start",
    ),
    Variable(
        "deaths",
        "copepod__time_integral_of_death_rate",
        "{per}",
        "Animals dead of each cause since the start",
        (CAUSE,),
    ),
    contracts.budget_term("nitrogen", contracts.STOCK, "Stock of nitrogen in all stages"),
    particles.SEEDING,
    particles.PARTICLE_COUNT,
    particles.ID,
    particles.BIRTH,
    particles.BIRTH_NUMBER,
    particles.STAGE_AGE,
    particles.END_AGE,
    particles.FINAL_NUMBER,
    particles.FATE,
    particles.STAGE_INDEX,
    NUMBER,
    Variable("last_id", "", "1", "Serial number last given", role=Role.INTERNAL, dtype="int64"),
)
