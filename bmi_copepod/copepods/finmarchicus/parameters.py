"""The parameters of Calanus finmarchicus. The paper is Carlotti and Wolf (1998)."""

from typing import Self

from pydantic import model_validator

from bmi_copepod.core.settings import Parameters, parameter

PAPER = "paper"
FITTED = "fitted to the paper's first year"
LATER_CODE = "other source: a later Calanus module for HYCOM"
CHOSEN = "chosen"


class FinmarchicusParameters(Parameters):
    # Feeding
    max_ingestion: float = parameter(
        0.86, "d-1", "Largest ration of an animal of 1 ug at 0 degC", "imax", source=PAPER
    )
    ingestion_q10: float = parameter(
        2.1, "1", "Rise of ingestion in 10 K", source=PAPER, above=True, maximum=20.0
    )
    metabolic_exponent: float = parameter(
        0.8, "1", "Power of structure in ingestion and respiration", source=PAPER, maximum=2.0
    )
    feeding_threshold: float = parameter(
        40.0, "mg m-3", "Least phytoplankton (carbon) that is eaten", source=PAPER
    )
    complementary_threshold: float = parameter(
        10.0,
        "mg m-3",
        "Added to that for phytoplankton and microzooplankton together",
        source=PAPER,
    )
    feeding_span: float = parameter(
        100.0,
        "mg m-3",
        "Food above the threshold that gives a full ration",
        source=PAPER,
        above=True,
    )
    assimilation: float = parameter(
        0.7, "1", "Share of intake assimilated", source=PAPER, maximum=1.0
    )
    satiation_memory: float = parameter(
        0.5, "d", "Time over which satiation follows intake", "dm", source=PAPER, minimum=0.1
    )

    # Respiration and growth
    basal_respiration: float = parameter(
        0.01, "d-1", "Respiration of an animal of 1 ug at 0 degC", source=PAPER
    )
    respiration_q10: float = parameter(
        3.4, "1", "Rise of respiration in 10 K", source=PAPER, above=True, maximum=20.0
    )
    feeding_respiration: float = parameter(
        0.2, "1", "Share of intake respired", "resp2", source=PAPER, maximum=1.0
    )
    dormant_respiration: float = parameter(
        0.001, "d-1", "Respiration of a dormant animal of 1 ug", source=PAPER
    )
    structure_share: float = parameter(
        0.8, "1", "Share of a gain that becomes structure", source=PAPER, above=True, maximum=1.0
    )
    moulting_loss: float = parameter(
        0.1, "1", "Share of structure lost at a moult", "rloss", source=PAPER, maximum=0.9
    )

    # Eggs
    egg_time_constant: float = parameter(
        2073.0, "d", "Belehradek's constant for the egg stage", source=PAPER, above=True
    )
    egg_zero_temperature: float = parameter(
        -10.6,
        "degC",
        "Temperature at which eggs stop developing",
        source=PAPER,
        minimum=-50.0,
        maximum=50.0,
    )
    egg_exponent: float = parameter(2.05, "1", "Belehradek's exponent", source=PAPER, maximum=5.0)
    egg_weight: float = parameter(
        0.23, "ug", "Carbon in an egg, half of it lipid", source=PAPER, above=True
    )
    spawning_weight: float = parameter(
        100.0, "ug", "Structure above which an adult spawns", source=PAPER, above=True
    )
    max_clutch_share: float = parameter(
        0.045, "1", "Largest nightly clutch, over structure", "eggmax", source=FITTED, maximum=1.0
    )
    female_share: float = parameter(
        0.5, "1", "Share of adults that lay", source=LATER_CODE, maximum=1.0
    )
    lifetime_eggs: float = parameter(
        800.0, "1", "Eggs after which a female dies", source=PAPER, above=True
    )

    # Movement
    max_speed: float = parameter(1200.0, "m d-1", "Top swimming speed", source=PAPER)
    reference_weight: float = parameter(
        100.0,
        "ug",
        "Structure at which that speed, and the tolerated light, hold",
        source=PAPER,
        above=True,
    )
    tolerated_light: float = parameter(
        0.1, "W m-2", "Light that such an animal flees", "tlight", source=PAPER
    )
    light_tolerance_exponent: float = parameter(
        1.6, "1", "Power by which smaller animals tolerate more", source=PAPER, maximum=5.0
    )
    fleeing_satiation: float = parameter(
        0.1, "d-1", "Satiation above which an animal flees light", source=PAPER
    )
    fleeing_lipid_share: float = parameter(
        0.1, "1", "Lipid, over structure, that it also needs", source=PAPER
    )
    slowing_food: float = parameter(
        40.0, "mg m-3", "Food at which a searching animal begins to slow", source=PAPER
    )
    stopping_food: float = parameter(100.0, "mg m-3", "Food at which it stops", source=PAPER)
    trapping_share: float = parameter(
        0.9, "1", "Share of the mixed layer in which animals are mixed", source=PAPER, maximum=1.0
    )
    egg_sinking_speed: float = parameter(6.0, "m d-1", "Sinking of young eggs", source=PAPER)
    egg_rising_speed: float = parameter(3.0, "m d-1", "Rising of older ones", source=PAPER)
    egg_turning_point: float = parameter(
        0.33, "1", "Share of the egg stage at which they turn", source=PAPER, maximum=1.0
    )

    # Dormancy
    early_fattening_chance: float = parameter(
        0.3, "1", "Chance that a new C4 or C5 fattens, early in the year", source=PAPER, maximum=1.0
    )
    late_fattening_chance: float = parameter(
        0.5, "1", "That chance later", source=PAPER, maximum=1.0
    )
    c5_fattening_factor: float = parameter(
        1.0, "1", "Multiplies those chances for a new C5; 4 makes every one fatten", source=CHOSEN
    )
    late_season_day: int = parameter(
        210,
        "1",
        "Day of the year, from 1, on which it changes",
        source=PAPER,
        minimum=1,
        maximum=366,
    )
    dormancy_lipid: float = parameter(
        100.0, "ug", "Lipid at which a fattening animal turns dormant", "owlip", source=PAPER
    )
    descent_speed: float = parameter(24.0, "m d-1", "Sinking to the winter depths", source=PAPER)
    winter_top: float = parameter(350.0, "m", "Top of the winter depths", source=PAPER, above=True)
    winter_bottom: float = parameter(750.0, "m", "Bottom of the winter depths", source=PAPER)
    winter_drift: float = parameter(
        1.0, "m", "Largest random step in an hour, within them", source=CHOSEN, maximum=100.0
    )
    waking_day: int = parameter(
        95,
        "1",
        "Day of the year, from 1, on which all dormant animals wake; 0 for never",
        source=PAPER,
        maximum=360,
    )
    ascent_speed: float = parameter(
        15.6, "m d-1", "Rising in spring; the paper prints 24", source=FITTED
    )
    arrival_depth: float = parameter(40.0, "m", "Depth at which they become active", source=PAPER)

    # Mortality
    mortality: float = parameter(
        0.05, "d-1", "Background mortality of feeding stages", "m0", source=PAPER
    )
    egg_mortality: float = parameter(0.15, "d-1", "Background mortality of eggs", source=PAPER)
    visual_predation: float = parameter(
        0.7, "1", "Predation on an animal of 1 ug in full light, over the background", source=PAPER
    )
    visual_predation_exponent: float = parameter(
        0.278, "1", "Power of structure in that", source=PAPER, above=True, maximum=2.0
    )
    predation_half_light: float = parameter(
        5.0, "W m-2", "Light at which it is half", "cradiation", source=FITTED, above=True
    )
    dormant_mortality: float = parameter(
        0.001, "d-1", "Background mortality of dormant animals", source=PAPER
    )
    dormant_visual_predation: float = parameter(
        0.0025,
        "m2 W-1",
        "Predation on them for each unit of light, over the background",
        source=PAPER,
    )
    crowding_mortality: float = parameter(
        0.0,
        "m2 g-1 d-1",
        "Mortality for each unit of feeding biomass (carbon), for one-way food",
        "k",
        source=CHOSEN,
    )

    # Particles
    eggs_per_particle: float = parameter(
        600.0, "m-2", "Most eggs in a new particle", source=PAPER, above=True
    )
    fewest_animals: float = parameter(
        1.0,
        "m-2",
        "Number below which a particle is removed; scale it with eggs_per_particle",
        source=PAPER,
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_rising("slowing_food", "stopping_food")
        self.require_rising("winter_top", "winter_bottom")
        self.require_rising("fewest_animals", "eggs_per_particle")
        return self
