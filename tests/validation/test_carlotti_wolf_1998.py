"""Calanus finmarchicus at Station India. Free parameters were fitted to the first year of Carlotti
and Wolf (1998), so this checks a calibration. Values are those at the end of a day."""

from collections import defaultdict

import numpy as np
import pytest

from bmi_copepod import Coupler, Finmarchicus
from bmi_copepod.copepods.finmarchicus import rates
from bmi_copepod.copepods.finmarchicus.parameters import FinmarchicusParameters
from bmi_copepod.copepods.finmarchicus.stages import ADULT, C1, C4D, C5, EGG, N3
from bmi_copepod.core.particles import Fate
from tests.helpers import view
from tests.validation.figures import around, check, check_ranges, peak

SEEDS = range(1, 6)
FIRST_YEAR = {
    "bloom": (2.6, 3.3),
    "bloom, day": (137, 143),
    "dormant on day 94": around(1821, 0.005),
    "biomass on day 94": around(392.6, 0.005),
    "first arrival, day": (113, 117),
    "last arrival, day": (138, 142),
    "spring eggs": (75e3, 125e3),
    "spring eggs, day": (135, 146),
    "spring nauplii": (75e3, 140e3),
    "spring nauplii, day": (140, 151),
    "spring copepodites and adults": (50e3, 110e3),
    "spring copepodites and adults, day": (150, 163),
    "shallow biomass on day 156": (550, 1200),
    "summer eggs": (90e3, 200e3),
    "summer eggs, day": (178, 210),
    "summer shallow biomass": (1300, 2100),
    "first new dormant, day": (152, 175),
    "deep biomass on day 201": (170, 430),
    "deep biomass on day 243": (340, 620),
    "dormant on day 258": (3000, 6000),
    "deepest new adult": (270, 380),
    "eggs of G1": around(442e3, 0.2),
    "eggs of G1, median day": (132, 143),
    "eggs of G2": (1.0e6, 1.9e6),
    "eggs of G2, median day": (181, 200),
    "eggs of G3 over G2": (1e-9, 0.25),
    "most particles": (2500, 5500),
}


def first_year(coupler):
    _, plankton, animals = coupler.components.values()
    daily, deepest, arrivals = defaultdict(list), 0.0, []
    stage, generation, depth = (view(animals, name) for name in ("stage", "generation", "depth"))
    alive, initial = view(animals, "fate"), view(animals, "particle_count")[0]
    for day in range(366):
        while coupler.time < day:
            coupler.update()
            if 151 <= day <= 240:
                adults = (stage == ADULT) & (generation > 0) & (alive == Fate.ALIVE)
                deepest = depth[adults].max(initial=deepest)
        for name in ("abundance", "biomass_concentration", "generation_eggs", "particle_count"):
            daily[name].append(view(animals, name).copy())
        daily["chlorophyll"].append(view(plankton, "large_phytoplankton")[0] * 80.04 / 75)
        ids = view(animals, "id")
        daily["new dormant"].append(np.any((stage >= C4D) & (ids > initial)))
        if day and np.any(view(animals, "stage_age").reshape(15, -1)[C5, ids <= initial] > day - 1):
            arrivals.append(day)
    numbers, biomass = np.array(daily["abundance"]), np.array(daily["biomass_concentration"])
    shallow, deep = biomass[:, :300].sum(axis=1), biomass[:, 300:].sum(axis=1)
    dormant, eggs = numbers[:, C4D:].sum(axis=1), np.array(daily["generation_eggs"])
    return {
        **peak(daily["chlorophyll"], "bloom"),
        "dormant on day 94": dormant[94],
        "biomass on day 94": deep[94],
        "first arrival, day": arrivals[0],
        "last arrival, day": arrivals[-1],
        **peak(numbers[:, EGG], "spring eggs", last=165),
        **peak(numbers[:, N3:C1].sum(axis=1), "spring nauplii", last=165),
        **peak(numbers[:, C1:C4D].sum(axis=1), "spring copepodites and adults", last=175),
        "shallow biomass on day 156": shallow[156],
        **peak(numbers[:, EGG], "summer eggs", 166),
        "summer shallow biomass": shallow[186:251].max(),
        "first new dormant, day": np.argmax(daily["new dormant"]),
        "deep biomass on day 201": deep[201],
        "deep biomass on day 243": deep[243],
        "dormant on day 258": dormant[258],
        "deepest new adult": deepest,
        **{f"eggs of G{g}": eggs[-1, g] for g in (1, 2)},
        **{f"eggs of G{g}, median day": np.argmax(eggs[:, g] >= eggs[-1, g] / 2) for g in (1, 2)},
        "eggs of G3 over G2": eggs[-1, 3] / eggs[-1, 2],
        "most particles": np.max(daily["particle_count"]),
    }


@pytest.fixture(scope="module")
def decades():
    runs = []
    for seed in SEEDS:
        with Coupler("finmarchicus-india", {"seed": seed}) as coupler:
            figures, animals = first_year(coupler), coupler.components["copepods"]
            dormant, particles, errors = [], [], []
            for day in range(365, 3651):
                coupler.update_until(day)
                particles.append(view(animals, "particle_count")[0])
                errors.append(abs(coupler.budget_error()))
                if day % 365 == 0:
                    dormant.append(view(animals, "abundance")[C4D:].sum())
            figures |= {"fewest dormant": min(dormant), "most dormant": max(dormant)}
            runs.append(figures | {"later particles": max(particles), "budget error": max(errors)})
    return runs


def test_first_year(decades):
    check_ranges(decades, FIRST_YEAR)
    assert len({run["summer eggs"] for run in decades}) == len(SEEDS)


def test_ten_years(decades):
    persists = {"fewest dormant": (1500, 7000), "most dormant": (1500, 7000)}
    check_ranges(decades, persists | {"later particles": (1, 5500), "budget error": (0, 1e-10)})


def test_half_the_step():
    with Coupler("finmarchicus-india", {"time.step": "30 min"}) as coupler:
        check_ranges([first_year(coupler)], FIRST_YEAR)


def test_four_times_the_particles():
    stock = {"stage": "C5d", "number": 2000, "particles": 1600, "structure": 120, "lipid": 100}
    finer = {"eggs_per_particle": 150, "fewest_animals": 0.25}
    block = {"initial": [stock], "capacity": 40_000, "parameters": finer}
    with Coupler("finmarchicus-india", {"components.copepods": block}) as coupler:
        check_ranges([first_year(coupler)], FIRST_YEAR | {"most particles": (10_000, 22_000)})


def test_egg_stage_and_tolerated_light():
    ages = [
        Finmarchicus.rear(T, 0, 6, step="5 min").stage_age.sel(entered="N3") for T in (9, 10, 13)
    ]
    check("days as egg", ages, [4.65, 4.20, 3.18], 0.01)
    p = FinmarchicusParameters().as_record()[0]
    lights = [rates.tolerated_light(W, p) for W in (1.0, 10.0, 100.0)]
    check("tolerated light", lights, [158.5, 3.98, 0.1], relative=1e-3)


def test_rearing():
    """Regression values from an independent implementation."""
    full, half = (Finmarchicus.rear(10, food, 40, stage="N3") for food in (140, 90))
    ages = full.stage_age.sel(entered=["C1", "C4", "C5", "adult"])
    check("days to C1, C4, C5, adult", ages, [3.1, 8.8, 11.7, 14.7], relative=0.03)
    ripe, later = (
        animal.isel(age=(animal.structure >= 100).argmax("age")) for animal in (full, half)
    )
    check("days to 100 ug, lipid then", [ripe.age, ripe.lipid], [15.4, 29], relative=0.03)
    check("days to 100 ug on half the ration", later.age, 32.0, relative=0.03)
