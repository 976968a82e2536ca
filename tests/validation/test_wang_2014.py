"""Calanus sinicus against Wang et al. (2014). The individual follows from the paper's parameters.
The population's cycle needs fitted winter chlorophyll, so that is a calibration. Values that the
paper does not print are regression values from an independent implementation."""

import numpy as np
import pytest

from bmi_copepod import Coupler, Sinicus
from bmi_copepod.experiments.papers.wang_2014 import experiments, table
from bmi_copepod.experiments.papers.wang_2014.experiments import SEEDS
from bmi_copepod.experiments.papers.wang_2014.individuals import mean_weights
from bmi_copepod.experiments.papers.wang_2014.population import fifth_year
from tests.helpers import FULL, only_in_full, view
from tests.validation.figures import around, check, check_ranges
from tests.validation.reproduced import check_figures, check_table


@pytest.fixture(scope="module")
def runs():
    return experiments.run_all(print, SEEDS if FULL else SEEDS[:2])


def test_the_papers_claims(runs):
    failures = [
        "Abundance in year 5 on C:Chl 200",
        "Abundance in year 5 on the paper's winter chlorophyll",
        "Adults in Aug and Sep, over the year's mean",
        "Most eggs of G1",
        "Last eggs of G1",
        "Least sensitive, whole year",
    ]
    check_table("wang-2014", table.rows(runs), failures)


def test_figures(runs):
    check_figures("wang-2014", runs, [2, 5, 7, 8, *range(10, 16)])


# Individuals


def one_step(temperature, food, **animal):
    """Ingestion and respiration, from the growth in a short step with and without assimilation."""
    fed, unfed = (
        Sinicus.rear(temperature, food, 1, parameters={"assimilation": share}, **animal)
        for share in (1, 0)
    )
    gain, loss = (24 * np.diff(a.structure + a.lipid + a.gonad)[0] for a in (fed, unfed))
    return gain - loss, -loss, fed


def test_spot_values():
    eaten, respired, c5 = one_step(15, 200, stage="C5", structure=30, lipid=20)
    ours = [eaten, respired, c5.length[0], c5.oil_sac_volume[0], 24 * c5.development[1]]
    check("C5", ours, [10.9487, 2.36933, 1.95164, 30.956, 0.191154], relative=1e-4)
    eaten, respired, _ = one_step(10, 100, stage="female", structure=100)
    check("female", [eaten, respired], [6.19135, 4.39639], relative=1e-4)


@pytest.mark.parametrize(
    ("temperature", "observed", "weights"),
    [
        (10.3, (4.43, 38.6), (0.28, 1.03, 2.91, 11.8, 59.6, 87.8)),
        (13, (3.00, 28.1), (0.28, 0.94, 2.54, 9.7, 46.8, 68.5)),
        (15, (2.52, 24.7), (0.28, 0.92, 2.43, 9.1, 43.2, 63.1)),
        (17.5, (2.03, 17.4), (0.29, 0.92, 2.46, 8.9, 42.1, 61.4)),
        (20.2, (1.77, 15.7), (0.28, 0.93, 2.53, 9.4, 44.4, 64.2)),
    ],
)
def test_rearing(runs, temperature, observed, weights):
    animal = runs.reared[temperature]
    ages = animal.stage_age.sel(entered=["N3", "female"])
    check("ages by eq.", ages, np.array([139.7, 1258.0]) * (temperature + 0.7) ** -1.44, 0.15)
    check("ages as observed", ages, observed, relative=0.12)
    last = (animal.structure + animal.lipid)[animal.stage == "C5"][-1]
    check("weights", [*mean_weights(animal), last], weights, relative=0.08)


def test_oil_sac_of_c5(runs):
    check("mean OSV", runs.oil_sacs[0.6].mean(), 34, 1.5)
    others = [runs.oil_sacs[share].mean() for share in (0.5, 0.7, 0.8, 1.0)]
    check("with other shares of oil", others, [28, 40, 46, 60], relative=0.06)


@pytest.mark.parametrize(
    ("temperature", "days"),
    [(5, [71, 96, 126, 162]), (8, [58, 78, 102, 132]), (12, [44, 59, 78, 100])],
)
def test_length_of_diapause(runs, temperature, days):
    check("days", runs.diapause.sel(temperature=temperature, length=2.0), days, 2)


def test_range_of_diapause(runs):
    ours = runs.diapause.values.ravel()
    check("shortest and longest (paper: 45, 160)", [min(ours), max(ours)], [43, 165], 2)


# The population in its fifth year

FIFTH_YEAR = {
    "spring peak": around(27_600, 0.15),
    "spring peak, day": (138, 153),
    "second peak": around(20_300, 0.2),
    "second peak, day": (335, 354),
    "second over spring peak": (0, 1),
    "biomass": around(780, 0.15),
    "biomass, day": (181, 200),
    "mean abundance": around(12_200, 0.15),
    "fifth over fourth year": (0.9, 1.1),
    "most in diapause": around(13_000, 0.15),
    "share in diapause on day 227": (0.95, 1),
    "in diapause on day 273, over the most": (0.8, 1),
    "female biomass, day": (300, 330),
    "1 % of G2 laid, day": (95, 119),
    "5 % of G3 laid, day": (310, 340),
    "share of eggs in G1": (0.25, 0.39),
    "share of eggs in G2": (0.42, 0.56),
    "share of eggs in G3": (0.12, 0.26),
    "share of later eggs": (0, 0.01),
    "G1 among those in diapause": (0.05, 0.5),
    "ingested": around(6.04, 0.15),
    "respired": around(2.44, 0.15),
    "egested and dead": around(1.81 + 1.79, 0.15),
    "dead": around(1.79, 0.15),
}


@pytest.fixture(scope="module")
def usual(runs):
    return [year.measures for year in runs.years]


def test_fifth_year(usual):
    check_ranges(usual, FIFTH_YEAR)
    assert len({run["mean abundance"] for run in usual}) == len(SEEDS)


@pytest.mark.parametrize(
    "changes",
    [{"time.step": "1 h"}, *({"components.copepods.capacity": n} for n in (10_000, 625))],
    ids=["half the step", "four times the particles", "a quarter of the particles"],
)
@only_in_full
def test_resolution_matters_little(usual, changes):
    runs = [fifth_year(changes | {"seed": seed}).measures for seed in SEEDS[:3]]
    check_ranges(runs, FIFTH_YEAR)
    ours, base = (np.mean([run["mean abundance"] for run in each]) for each in (runs, usual))
    check("mean abundance over the usual", ours / base, 1, 0.05)


def test_persistence_needs_rich_food(runs, usual):
    poor = runs.on_poor_food
    assert set(poor) == {"C:Chl 70", "C:Chl 150", "C:Chl 200", "the paper's winter"}
    by_seed = [dict(zip(poor, means, strict=True)) for means in zip(*poor.values(), strict=True)]
    remnant = 0.2 * min(run["mean abundance"] for run in usual)
    check_ranges(by_seed, dict.fromkeys(poor, (0, 1)) | {"C:Chl 200": (0, remnant)})


def test_oil_and_adult_mortality_matter_most(runs):
    print(runs.sensitivity.round(2))
    effects, leaders = runs.sensitivity["Whole year"], ["oil_share", "adult_mortality"]
    assert effects.size == 7
    assert effects[leaders].min() > effects.drop(leaders).max()


def test_ten_years_close():
    with Coupler("sinicus-yellow-sea") as coupler:
        errors = []
        for day in range(0, 3651, 10):
            coupler.update_until(day)
            errors.append(abs(coupler.budget_error()))
        assert view(coupler.components["copepods"], "abundance").sum() > 10_000
    check("budget error", max(errors), 0, 1e-10)
