"""Calanus sinicus against Wang et al. (2014). The individual follows from the paper's parameters.
The population's cycle needs fitted winter chlorophyll, so that is a calibration. Values that the
paper does not print are regression values from an independent implementation."""

from collections import defaultdict

import numpy as np
import pytest

from bmi_copepod import Coupler, Sinicus
from bmi_copepod.copepods.sinicus import rates
from bmi_copepod.copepods.sinicus.parameters import SinicusParameters
from bmi_copepod.copepods.sinicus.stages import C5D, FEMALE
from tests.helpers import view
from tests.validation.figures import around, check, check_ranges, peak

SEEDS = range(1, 6)
PARAMETERS = "components.copepods.parameters"
P = SinicusParameters().as_record()[0]

# Individuals


def weight_at(length):
    """ug C, at a length in mm."""
    return 10 ** (3.378 * np.log10(1000 * length) - 9.416)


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
def test_rearing(temperature, observed, weights):
    animal = Sinicus.rear(temperature, 900, 42, parameters={"egg_weight": 0.2}, step="2 h")
    ages = animal.stage_age.sel(entered=["N3", "female"])
    check("ages by eq.", ages, np.array([139.7, 1258.0]) * (temperature + 0.7) ** -1.44, 0.15)
    check("ages as observed", ages, observed, relative=0.12)
    weight = animal.structure + animal.lipid
    means = [weight[animal.stage == stage].mean() for stage in ("N3", "N5", "C1", "C3", "C5")]
    check("weights", [*means, weight[animal.stage == "C5"][-1]], weights, relative=0.08)


def mean_oil_sac(seed, animals, **parameters):
    rng, volumes = np.random.default_rng(seed), []
    for length, temperature, food in rng.uniform((1.2, 10, 100), (1.5, 20, 500), (animals, 3)):
        start = {"stage": "C3", "structure": weight_at(length), "lipid": 0}
        animal = Sinicus.rear(temperature, food, 22, parameters=parameters, step="2 h", **start)
        volumes.append(animal.oil_sac_volume.values[animal.stage.values == "C5"].mean())
    return np.mean(volumes)


def test_oil_sac_of_c5():
    check("mean OSV", mean_oil_sac(1, 200), 34, 1.5)
    others = [mean_oil_sac(2, 30, oil_share=share) for share in (0.5, 0.7, 0.8, 1.0)]
    check("with other shares of oil", others, [28, 40, 46, 60], relative=0.06)


def days_in_diapause(temperature, oil_sac, length=2.0):
    weight = weight_at(length)
    oil = oil_sac / rates.oil_sac_volume(weight, 1.0, P)
    start = {"stage": "C5d", "structure": weight - oil, "lipid": oil}
    return Sinicus.rear(temperature, 0, 180, step="3 h", **start).stage_age.sel(entered="female")


@pytest.mark.parametrize(
    ("temperature", "days"),
    [(5, [71, 96, 126, 162]), (8, [58, 78, 102, 132]), (12, [44, 59, 78, 100])],
)
def test_length_of_diapause(temperature, days):
    check("days", [days_in_diapause(temperature, oil_sac) for oil_sac in (25, 30, 35, 40)], days, 2)


def test_range_of_diapause():
    ours = [days_in_diapause(T, oil, L) for T, oil in ((12, 25), (5, 40)) for L in (1.6, 3.0)]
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


def smoothed(series):
    window = np.ones(11)
    return np.convolve(series, window, "same") / np.convolve(np.ones(len(series)), window, "same")


def fifth_year(changes):
    names = ("abundance", "biomass", "generation_eggs", "grazed_large_phytoplankton")
    daily = defaultdict(list)
    with Coupler("sinicus-yellow-sea", changes) as coupler:
        animals = coupler.components["copepods"]
        for day in range(3 * 365, 5 * 365 + 1):
            coupler.update_until(day)
            for name in (*names, "excreted", "to_detritus"):
                daily[name].append(view(animals, name).copy())
            if day == 4 * 365 + 227:
                resting = view(animals, "number") * (view(animals, "stage") == C5D)
                first_generation = resting[view(animals, "generation") == 1].sum() / resting.sum()
    fourth_year = np.sum(daily["abundance"][:365]) / 365
    numbers, biomass, eggs, eaten, excreted, detritus = (np.array(v[365:]) for v in daily.values())
    total, resting, eggs = numbers.sum(axis=1), numbers[:, C5D], eggs - eggs[0]
    eaten, excreted, detritus = (0.0795 * (x[-1] - x[0]).sum() for x in (eaten, excreted, detritus))
    figures = peak(smoothed(total), "spring peak", 60, 240) | peak(
        smoothed(total), "second peak", 271
    )
    return figures | {
        "second over spring peak": figures["second peak"] / figures["spring peak"],
        **peak(smoothed(biomass.sum(axis=1)), "biomass"),
        "mean abundance": total[:365].mean(),
        "fifth over fourth year": total[:365].mean() / fourth_year,
        "most in diapause": resting.max(),
        "share in diapause on day 227": resting[227] / total[227],
        "in diapause on day 273, over the most": resting[273] / resting.max(),
        **peak(smoothed(biomass[:, FEMALE]), "female biomass"),
        "1 % of G2 laid, day": np.argmax(eggs[:, 2] >= 0.01 * eggs[-1, 2]),
        "5 % of G3 laid, day": np.argmax(eggs[:, 3] >= 0.05 * eggs[-1, 3]),
        **{f"share of eggs in G{g}": eggs[-1, g] / eggs[-1].sum() for g in (1, 2, 3)},
        "share of later eggs": eggs[-1, 4:].sum() / eggs[-1].sum(),
        "G1 among those in diapause": first_generation,
        "ingested": eaten,
        "respired": excreted,
        "egested and dead": detritus,
        "dead": detritus - 0.3 * eaten,
    }


@pytest.fixture(scope="module")
def usual():
    return [fifth_year({"seed": seed}) for seed in SEEDS]


def test_fifth_year(usual):
    check_ranges(usual, FIFTH_YEAR)
    assert len({run["mean abundance"] for run in usual}) == len(SEEDS)


@pytest.mark.parametrize(
    "changes",
    [{"time.step": "1 h"}, *({"components.copepods.capacity": n} for n in (10_000, 625))],
    ids=["half the step", "four times the particles", "a quarter of the particles"],
)
def test_resolution_matters_little(usual, changes):
    runs = [fifth_year(changes | {"seed": seed}) for seed in SEEDS[:3]]
    check_ranges(runs, FIFTH_YEAR)
    ours, base = (np.mean([run["mean abundance"] for run in each]) for each in (runs, usual))
    check("mean abundance over the usual", ours / base, 1, 0.05)


def abundance_in_fifth_year(changes, seeds):
    """Daily, as the mean over seeds."""
    series = np.zeros(365)
    for seed in seeds:
        smaller = {"seed": seed, "components.copepods.capacity": 1000}
        with Coupler("sinicus-yellow-sea", smaller | changes) as coupler:
            for day in range(365):
                coupler.update_until(4 * 365 + day)
                series[day] += view(coupler.components["copepods"], "abundance").sum()
    return series / len(seeds)


def test_persistence_needs_rich_food(usual):
    ratio = "components.plankton.parameters.carbon_to_chlorophyll"
    poor = {
        "C:Chl 70": {ratio: 70},
        "C:Chl 150": {ratio: 150},
        "C:Chl 200": {ratio: 200},
        "the paper's winter": {"components.plankton.station": "yellow-sea-lean-winter"},
    }
    runs = [
        {label: abundance_in_fifth_year(changes, [seed]).mean() for label, changes in poor.items()}
        for seed in SEEDS
    ]
    remnant = 0.2 * min(run["mean abundance"] for run in usual)
    check_ranges(runs, dict.fromkeys(poor, (0, 1)) | {"C:Chl 200": (0, remnant)})


def test_oil_and_adult_mortality_matter_most():
    names = ("oil_share", "adult_mortality", "diapause_respiration", "oil_to_gonad")
    names += ("copepodite_mortality", "nauplius_mortality", "diapause_oil_sac")
    base, effects = abundance_in_fifth_year({}, SEEDS), {}
    for name in names:
        changes = [{f"{PARAMETERS}.{name}": factor * P[name]} for factor in (0.9, 1.1)]
        errors = [abundance_in_fifth_year(change, SEEDS) - base for change in changes]
        effects[name] = np.sqrt(np.mean(np.square(errors), axis=1)).mean() / base.mean()
    print({name: round(float(effect), 2) for name, effect in effects.items()})
    assert min(effects[name] for name in names[:2]) > max(effects[name] for name in names[2:])


def test_ten_years_close():
    with Coupler("sinicus-yellow-sea") as coupler:
        errors = []
        for day in range(0, 3651, 10):
            coupler.update_until(day)
            errors.append(abs(coupler.budget_error()))
        assert view(coupler.components["copepods"], "abundance").sum() > 10_000
    check("budget error", max(errors), 0, 1e-10)
