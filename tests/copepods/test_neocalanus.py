import numpy as np
import pytest

from bmi_copepod import InputError, Neocalanus
from bmi_copepod.copepods.neocalanus import rates
from bmi_copepod.copepods.neocalanus.parameters import NeocalanusParameters
from bmi_copepod.copepods.neocalanus.stages import ADULT, C1, C2, EGG, NAUPLIUS, SOLID
from bmi_copepod.core.particles import Fate
from tests.helpers import hold, started, view

CARBON = 79.5  # mg C per mmol N
FROM_C1 = {"egg_duration": 0.5, "nauplius_duration": 0.5}  # C1 after exactly one day
HOUR = 1 / 24


def rear(temperature=6.0, food=150.0, block=None, **parameters):
    """One seeded cohort, at constant temperature and food (mg C m-3, a fifth of it ZS)."""
    animals = started(Neocalanus, parameters={"seed_days": 1} | parameters, **(block or {}))
    feed(animals, food)
    hold(animals, temperature=temperature)
    return animals


def feed(animals, food):
    prey = np.asarray(food) / CARBON
    hold(animals, large_phytoplankton=0.8 * prey, microzooplankton=0.2 * prey)


def first(animals, trait):
    return view(animals, trait).reshape(-1, view(animals, "id").size)[:, 0].squeeze()[()]


@pytest.mark.parametrize(("temperature", "paper"), [(3.4, 0.066), (5.3, 0.075)])
def test_the_papers_worked_excretion_implies_a_factor_of_5_679(temperature, paper):
    p = NeocalanusParameters(excretion_factor=5.679).as_record()[0]
    specific = rates.excretion(rates.ammonia_excretion(temperature, p), 0.002, p) / 0.002
    assert specific == pytest.approx(paper, abs=0.001)


@pytest.mark.parametrize(("temperature", "ration", "food"), [(3.4, 0.137, 83.5), (5.3, 0.15, 81.0)])
def test_the_papers_worked_food_needs(temperature, ration, food):
    p = NeocalanusParameters().as_record()[0]
    below, above = (0.222 * rates.ration_share(food + d, temperature, p) for d in (-0.1, 0.1))
    assert below < ration < above


@pytest.mark.parametrize(
    ("temperature", "food", "growth", "moults"),
    [
        (6, 150, 0.0836921600, [13.62, 32.92, 43.67, 61.50, 96.29]),
        (9, 70, 0.0510826583, [20.42, 46.67, 60.62, 83.25, 126.29]),
    ],
)
def test_rearing(temperature, food, growth, moults):
    """Regression values from an independent implementation."""
    animals = rear(temperature, food, **FROM_C1)
    animals.update_until(1 + HOUR)
    assert view(animals, "growth_rate")[C1] == pytest.approx(growth, abs=1e-9)
    animals.update_until(130)
    assert first(animals, "stage_age")[C2:ADULT] - 1 == pytest.approx(moults, abs=0.1)


def test_growth_converges_with_the_step():
    weights = []
    for step in ("2 h", "1 h", "30 min"):
        animals = rear(block={"step": step}, **FROM_C1)
        animals.update_until(12)
        weights.append(first(animals, "weight"))
    assert (weights[0] - weights[1]) / (weights[1] - weights[2]) == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize("seeds", [76, 76_000])
def test_numbers_follow_the_solution_of_eq_5(seeds):
    """An Euler step would wipe out the larger seed at once."""
    animals = rear(seed_eggs=seeds)
    animals.update_until(30)
    hatch = 137 * HOUR  # the first step to end after 5.7 d
    hatched = 0.81 / (1 / seeds + 0.0065 * hatch)
    assert view(animals, "abundance")[NAUPLIUS] == pytest.approx(
        1 / (1 / hatched + 0.0065 * (30 - hatch)), rel=1e-12
    )
    assert view(animals, "deaths").sum() + view(animals, "abundance").sum() == pytest.approx(seeds)


def test_starvation_takes_14_unbroken_days():
    animals = rear(food=0.0, **FROM_C1)
    animals.update_until(14)  # 13 days without food
    feed(animals, 150)
    animals.update()
    feed(animals, 0)
    animals.update_until(28)
    assert first(animals, "fate") == Fate.ALIVE
    animals.update()
    assert first(animals, "fate") == Fate.STARVATION
    assert not view(animals, "abundance").any()


def test_an_animal_that_would_waste_to_nothing_starves():
    animals = rear(food=0.0, excretion_factor=1e5, **FROM_C1)
    animals.update_until(1 + HOUR)
    assert (first(animals, "fate"), first(animals, "weight")) == (Fate.STARVATION, 0)


def test_predation_follows_eq_6():
    still = {"background_mortality": 0, "max_ingestion_factor": 0, "excretion_factor": 0}
    animals = rear(seed_eggs=10_000, hatching_success=1, **FROM_C1, **still)
    animals.update_until(1)
    hold(animals, predatory_zooplankton=0.5)
    animals.update()
    stock = 10_000 * 0.002 / CARBON
    eaten = 0.2 * np.exp(0.0693 * 6) * (1 - np.exp(1.4 * (0.04 - stock))) * 0.5
    lost = 1 - np.exp(-eaten / stock * HOUR)
    assert view(animals, "to_predators")[0] == pytest.approx(stock * lost, rel=1e-12)
    assert first(animals, "number") == pytest.approx(10_000 * (1 - lost), rel=1e-12)


def test_prey_is_taken_in_proportion_and_never_beyond_the_share():
    animals = rear(seed_eggs=1e9, background_mortality=0, **FROM_C1)
    hold(animals, prey_share=0.25)
    animals.update_until(1 + HOUR)
    for prey in ("large_phytoplankton", "microzooplankton"):
        assert view(animals, f"grazed_{prey}") == pytest.approx(0.25 * view(animals, prey))
    eaten = 0.25 * 150
    assert view(animals, "to_detritus")[0] * CARBON == pytest.approx(0.3 * eaten)
    gain = view(animals, "biomass")[C1] - 0.81e9 * 0.002
    assert gain == pytest.approx(0.7 * eaten - CARBON * view(animals, "excreted")[0])


@pytest.mark.parametrize(("layers", "cost"), [(None, 0), ([30, 2000], 6 * 38 * 0.005)])
def test_six_clutches_from_14_7_days_on(layers, cost):
    immortal = {"background_mortality": 0, "hatching_success": 1, "seed_eggs": 1}
    late_young = {"egg_duration": 120, "nauplius_duration": 1}  # so that none hatch in the test
    animals = rear(block={"layers": layers}, **late_young, **immortal)
    while first(animals, "stage") != ADULT:
        animals.update()
    ages, weight, adults = (
        first(animals, name).copy() for name in ("stage_age", "weight", "number")
    )
    assert ages[ADULT] - ages[SOLID] == pytest.approx(90)
    while first(animals, "fate") == Fate.ALIVE:
        animals.update()
    assert first(animals, "fate") == Fate.OLD_AGE
    assert first(animals, "end_age") - ages[ADULT] == pytest.approx(91.1, abs=HOUR)
    assert first(animals, "first_spawning_age") - ages[ADULT] == pytest.approx(14.7, abs=HOUR)
    assert view(animals, "eggs_laid")[0] == view(animals, "abundance")[EGG] == 6 * 38 * adults
    assert view(animals, "cohort_count")[EGG] == 6
    assert weight - first(animals, "weight") == pytest.approx(cost)


def test_a_uniform_column_is_the_box_times_the_habitat():
    box, column = rear(), rear(block={"layers": [4, 11, 25, 100]})
    for animals in (box, column):
        hold(animals, predatory_zooplankton=0.5)
        animals.update_until(140)
    assert view(box, "grazed_large_phytoplankton")[0] > 0
    np.testing.assert_allclose(view(column, "biomass"), 30 * view(box, "biomass"), rtol=1e-10)
    inside = np.array([1, 1, 15 / 25, 0])
    for total in ("grazed_large_phytoplankton", "excreted", "to_detritus"):
        np.testing.assert_allclose(view(column, total), inside * view(box, total), rtol=1e-10)


def test_growth_is_the_mean_over_the_habitat_and_not_that_of_mean_food():
    layers, food, temperature = [10, 20, 50], [300, 10, 999], [12, 4, 30]
    column = rear(np.array(temperature, float), food, {"layers": layers}, **FROM_C1)
    boxes = [rear(temperature[k], food[k], **FROM_C1) for k in (0, 1)]
    for animals in (column, *boxes):
        animals.update_until(1 + HOUR)
    upper, lower = (view(box, "growth_rate")[C1] for box in boxes)
    assert view(column, "growth_rate")[C1] == pytest.approx(upper / 3 + 2 * lower / 3, rel=1e-12)


def test_the_deep_dead_go_to_the_deep_habitat_or_are_exported():
    """A quarter of 500-1500 m lies above the floor."""
    animals = rear(block={"layers": [30, 470, 250]})
    animals.update_until(5)
    dead = (76 * 30 - view(animals, "abundance")[EGG]) * 0.005 / CARBON
    assert view(animals, "to_detritus") == pytest.approx([0, 0, dead / 4 / 250])
    assert view(animals, "nitrogen_export")[0] == pytest.approx(-0.75 * dead)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"c3_weight": 0.2}, r"c3_weight \(0.2\) must be below c4_weight"),
        ({"nauplius_weight": 0.006}, "must be at most egg_weight"),
        ({"clutch_count": 7}, "outlast the adult"),
        ({"clutch_count": 2.5}, "clutch_count: 2.5 should be a valid integer"),
        ({"clutch_size": 1000}, "would outweigh it"),
    ],
)
def test_impossible_life_histories_are_refused(parameters, message):
    with pytest.raises(InputError, match=message):
        rear(**parameters)
