"""The parameters of Neocalanus cristatus. Tables and equations are those of Terui et al. (2012)."""

from typing import Self

from pydantic import model_validator

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.settings import Parameters, parameter

PAPER = "paper"
FITTED = "fitted to Table 6"
NEMURO = "other source: NEMURO's ZP on ZL"
CHOSEN = "chosen"


class NeocalanusParameters(Parameters):
    # Ingestion (Tables 1 and 2)
    max_ingestion_c1: float = parameter(
        0.222, "d-1", "Largest ration of C1 at 6 degC", "P1_C1", source=PAPER
    )
    max_ingestion_c2: float = parameter(
        0.197, "d-1", "Largest ration of C2 at 6 degC", "P1_C2", source=PAPER
    )
    max_ingestion_c3: float = parameter(
        0.17, "d-1", "Largest ration of C3 at 6 degC", "P1_C3", source=PAPER
    )
    max_ingestion_c4: float = parameter(
        0.147, "d-1", "Largest ration of C4 at 6 degC", "P1_C4", source=PAPER
    )
    max_ingestion_c5: float = parameter(
        0.116, "d-1", "Largest ration of C5 at 6 degC", "P1_C5", source=PAPER
    )
    max_ingestion_factor: float = parameter(
        1.0, "1", "Multiplies all five; Fig. 10 tries 1.5 and 2", source=PAPER
    )
    feeding_threshold: float = parameter(
        0.0, "mg m-3", "Least food (carbon) that is eaten", "P2", source=PAPER
    )
    ingestion_warming: float = parameter(
        0.056, "K-1", "Temperature coefficient of ingestion", "P3", source=PAPER, maximum=0.3
    )
    ingestion_at_zero: float = parameter(
        0.714, "1", "Temperature factor of ingestion at 0 degC", "P4", source=PAPER
    )
    ivlev_constant: float = parameter(
        0.015, "m3 mg-1", "Steepness of the response to food", "P5", source=PAPER
    )
    assimilation: float = parameter(
        0.7, "1", "Share of ingestion assimilated", "P6", source=PAPER, maximum=1.0
    )

    # Excretion (eqs. 2 and 3)
    excretion_factor: float = parameter(
        3.975,
        "1",
        "Carbon lost per nitrogen excreted, by mass; the printed 6.6 starves every cohort",
        "c_ex",
        source=FITTED,
    )
    excretion_intercept: float = parameter(
        -2.769,
        "1",
        "Log of the excretion of 1 mg C at 0 degC, in ug N h-1",
        source=PAPER,
        minimum=-20.0,
        maximum=5.0,
    )
    excretion_exponent: float = parameter(
        0.711, "1", "Power of weight in excretion", source=PAPER, maximum=2.0
    )
    excretion_warming: float = parameter(
        0.071, "K-1", "Temperature coefficient of excretion", source=PAPER, maximum=0.3
    )

    # Mortality (section 2.3.2)
    background_mortality: float = parameter(
        0.0065, "m3 d-1", "Quadratic mortality within a cohort", "MorR", source=PAPER
    )
    starvation_growth_rate: float = parameter(
        0.03,
        "d-1",
        "Specific growth below which a copepodite is starving",
        source=PAPER,
        minimum=-1.0,
    )
    starvation_time: float = parameter(
        14.0, "d", "Unbroken starving that kills a cohort", source=PAPER, above=True
    )
    max_predation: float = parameter(
        0.2, "d-1", "Largest feeding of ZP on copepodites at 0 degC", source=NEMURO
    )
    predation_warming: float = parameter(
        0.0693, "K-1", "Temperature coefficient of predation", source=NEMURO, maximum=0.3
    )
    predation_ivlev_constant: float = parameter(
        1.4, "m3 mmol-1", "Steepness of ZP's response to copepodites", source=NEMURO
    )
    predation_threshold: float = parameter(
        0.04, "mmol m-3", "Least copepodite nitrogen that is preyed on", source=NEMURO
    )

    # Development (Table 2); the durations hold at 2 degC
    egg_weight: float = parameter(
        0.005, "mg", "Carbon on entering the egg stage", source=PAPER, above=True
    )
    nauplius_weight: float = parameter(
        0.004, "mg", "Carbon on entering the nauplius stage", source=PAPER, above=True
    )
    c1_weight: float = parameter(
        0.002, "mg", "Carbon on entering the C1 stage", source=PAPER, above=True
    )
    c2_weight: float = parameter(
        0.007, "mg", "Carbon on entering the C2 stage", source=PAPER, above=True
    )
    c3_weight: float = parameter(
        0.042, "mg", "Carbon on entering the C3 stage", source=PAPER, above=True
    )
    c4_weight: float = parameter(
        0.106, "mg", "Carbon on entering the C4 stage", source=PAPER, above=True
    )
    c5_weight: float = parameter(
        0.422, "mg", "Carbon on entering the C5 stage", source=PAPER, above=True
    )
    solid_weight: float = parameter(
        3.877, "mg", "Carbon on entering the solid stage", source=PAPER, above=True
    )
    egg_duration: float = parameter(5.7, "d", "Length of the egg stage", source=PAPER, above=True)
    nauplius_duration: float = parameter(
        53.2, "d", "Length of the nauplius stage", source=PAPER, above=True
    )
    solid_duration: float = parameter(
        90.0, "d", "Length of the solid stage", source=PAPER, above=True
    )
    adult_duration: float = parameter(
        91.1, "d", "Length of the adult stage", source=PAPER, above=True
    )

    # Spawning (eq. 7)
    clutch_size: float = parameter(76.0, "1", "Eggs in a clutch", source=PAPER)
    clutch_count: int = parameter(6, "1", "Clutches in a life", source=PAPER, maximum=1000)
    clutch_interval: float = parameter(
        14.7, "d", "Time to the first clutch, and between clutches", source=PAPER, above=True
    )
    female_share: float = parameter(
        0.5, "1", "Share of adults that spawn", source=PAPER, maximum=1.0
    )
    hatching_success: float = parameter(
        0.81, "1", "Share of eggs that hatch", source=PAPER, maximum=1.0
    )

    # The start (section 2.3.5)
    seed_eggs: float = parameter(
        76.0, "m-3", "Eggs added to each of the first daily cohorts", source=PAPER
    )
    seed_days: int = parameter(
        365, "d", "Number of daily cohorts that get them", source=PAPER, maximum=10000000
    )

    # Habitats in a column
    surface_habitat_bottom: float = parameter(
        30.0, "m", "Copepodites live above this", source=CHOSEN, above=True
    )
    deep_habitat_top: float = parameter(
        500.0, "m", "The other stages live below this", source=CHOSEN
    )
    deep_habitat_bottom: float = parameter(
        1500.0, "m", "The other stages live above this", source=CHOSEN
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_rising("c1_weight", "nauplius_weight", "egg_weight", strictly=False)
        self.require_rising(*(f"c{stage}_weight" for stage in "12345"), "solid_weight")
        self.require_rising("deep_habitat_top", "deep_habitat_bottom")
        if self.clutch_count * self.clutch_interval > self.adult_duration:
            raise InputError(
                f"{self.clutch_count} clutches {self.clutch_interval:g} d apart outlast the adult; "
                "lengthen adult_duration, or lower clutch_count or clutch_interval"
            )
        spawned = self.clutch_count * self.clutch_size * self.female_share * self.egg_weight
        if spawned > self.solid_weight:
            raise InputError(
                f"an adult's eggs ({spawned:g} mg) would outweigh it; raise solid_weight, or lower "
                "clutch_count, clutch_size or egg_weight"
            )
        return self
