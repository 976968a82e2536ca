"""The rules of migration, diapause, maturing, spawning and mortality, on 70 layers of 1 m."""

import numpy as np
import pytest

from bmi_copepod import InputError, Sinicus
from bmi_copepod.copepods.sinicus.stages import C5, C5D, EGG, FEMALE, MALE
from bmi_copepod.core.particles import Fate
from tests.helpers import hold, started, view

CENTRES = np.arange(70) + 0.5
STEP = 1 / 12
NO_GROWTH = {"max_ingestion": 0, "oxygen_uptake": 0}


def profile(surface, depths=CENTRES):
    """Down to 8 degC through a thermocline from 10.5 to 32.5 m."""
    return np.interp(depths, [10.5, 32.5], [surface, 8])


def animals_in(temperature, group, parameters=NO_GROWTH, layers=(1,) * 70):
    group = {"number": 500, "particles": 500} | group
    animals = started(Sinicus, layers=layers, step="2 h", initial=group, parameters=parameters)
    hold(animals, temperature=temperature)
    return animals


def depth_range(animals):
    depths = view(animals, "depth")[view(animals, "fate") == Fate.ALIVE]
    return depths.min(), depths.max()


@pytest.mark.parametrize(("surface", "night"), [(19, (0, 30)), (21, (32.5, 40))])
def test_daily_migration_stops_under_a_hot_thermocline(surface, night):
    animals = animals_in(profile(surface), {"stage": "male", "depth": 20})
    for hour, expected in (
        (4, (20, 20)),
        (6, (40, 50)),
        (8, (50, 65)),
        (18, (50, 65)),
        (22, night),
        (28, night),
    ):
        animals.update_until(hour / 24)
        assert depth_range(animals) == pytest.approx(expected, abs=0.5)


def test_the_thermocline_is_found_on_coarse_layers_too():
    layers = np.array([5, 5, 5, 10, 15, 30.0])  # centred at 2.5, 7.5, 12.5, 20, 32.5 and 55 m
    animals = animals_in(
        profile(25, np.cumsum(layers) - layers / 2), {"stage": "male"}, layers=layers
    )
    animals.update_until(1)
    assert depth_range(animals) == pytest.approx((32.5, 40), abs=0.5)


@pytest.mark.parametrize(("bed", "day"), [(20, (7.5, 15)), (40, (20, 35)), (800, (50, 95))])
def test_day_depths_in_shallow_and_in_deep_water(bed, day):
    animals = animals_in(10.0, {"stage": "male"}, layers=[bed / 2] * 2)
    animals.update_until(0.5)
    assert depth_range(animals) == pytest.approx(day, abs=0.5)


def test_an_initial_stock_in_diapause_starts_deep():
    assert depth_range(animals_in(10.0, {"stage": "C5d"})) == pytest.approx((50, 65), abs=0.1)
    with pytest.raises(InputError, match="a female has no oil"):
        animals_in(10.0, {"stage": "female", "lipid": 30})


def test_nauplii_stay_where_they_are():
    animals = animals_in(10.0, {"stage": "N3", "depth": 12})
    animals.update_until(1)
    assert depth_range(animals) == (12, 12)


@pytest.mark.parametrize(
    ("surface", "oil", "stage"), [(8, 30, FEMALE), (15, 30, C5D), (15, 10, C5), (21, 10, C5D)]
)
def test_the_fate_of_a_finished_c5(surface, oil, stage):
    animals = animals_in(
        profile(surface), {"stage": "C5", "structure": 30, "lipid": oil, "particles": 300}
    )
    animals.update_until(14)
    assert set(view(animals, "stage")[:300]) == {stage}
    if stage == C5D:
        assert depth_range(animals) == pytest.approx((32.5, 70), abs=0.5)


def test_mixing_ends_diapause_and_the_sexes_split():
    group = {"stage": "C5d", "structure": 30, "lipid": 24, "particles": 1}
    animals = animals_in(profile(21), group)
    animals.update_until(1)
    number = view(animals, "number")[0]
    hold(animals, temperature=8.0)
    animals.update()
    assert view(animals, "stage")[:2].tolist() == [FEMALE, MALE]
    assert view(animals, "number")[:2] == pytest.approx([number / 2 * np.exp(-0.002 * STEP)] * 2)
    assert (view(animals, "gonad")[:2].tolist(), view(animals, "lipid")[:2].tolist()) == (
        [12, 0],
        [0, 24],
    )


@pytest.mark.parametrize(
    ("temperature", "mean", "spread", "efficiency"),
    [(12, 31.34, 10.18, 1), (16, 11.34, 1.47, 0.7), (22, 11.34, 1.47, 0.246)],
)
def test_clutches(temperature, mean, spread, efficiency):
    group = {"stage": "C5d", "structure": 30, "lipid": 200, "particles": 1000}
    animals = animals_in(float(temperature), group)
    animals.update_until(1)
    clutches = (100 - view(animals, "gonad")[:1000]) * efficiency / 0.3
    assert clutches.mean() == pytest.approx(mean, rel=0.03)
    assert clutches.std() == pytest.approx(spread, rel=0.08)
    assert view(animals, "abundance")[EGG] == pytest.approx(
        clutches @ view(animals, "number")[:1000]
    )


@pytest.mark.parametrize(
    ("stage", "structure", "rate"),
    [
        ("egg", 0.3, 0.35),
        ("N5", 1, 0.04 + 1e4 / 1e6),
        ("C2", 4, 0.02 + 1e4 / 5e5),
        ("C2", 0.7, 0.04 + 1e4 / 5e5),
        ("male", 100, 0.04 + 1e4 / 5e5),
        ("female", 26, 0.04 + 1e4 / 5e5),  # under 35.13 - 0.83 T
    ],
)
def test_mortality(stage, structure, rate):
    animals = animals_in(
        10.0, {"stage": stage, "structure": structure, "number": 1e4, "particles": 1}
    )
    animals.update()
    assert view(animals, "number")[0] == pytest.approx(1e4 * np.exp(-rate * STEP), rel=1e-12)
