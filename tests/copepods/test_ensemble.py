import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bmi_copepod import Neocalanus, life_histories, run
from bmi_copepod.copepods.ensemble.merging import MergeRule, merge_down_to
from bmi_copepod.core.particles import Fate
from tests.helpers import hold, started, view

particle = st.tuples(st.integers(0, 2), st.just(0.0) | st.floats(1e-6, 1e6), st.floats(1e-3, 5))


def traits_of(particles):
    stage, number, weight = map(np.array, zip(*particles, strict=True))
    blank = {name: np.zeros(stage.size) for name in ("birth", "end_age", "final_number")}
    fate = np.full(stage.size, Fate.ALIVE.value)
    return {"stage": stage, "number": number, "weight": weight, "fate": fate} | blank


def merge_by_weight(traits, most):
    merge_down_to(most, traits, 100 * traits["weight"][np.newaxis], MergeRule((), ["weight"]), 1.0)


@given(st.lists(particle, min_size=4, max_size=60), st.integers(3, 40))
def test_merging_conserves_number_and_mass_in_each_stage(particles, most):
    traits = traits_of(particles)

    def totals():
        number, stage = traits["number"], traits["stage"]
        return [np.bincount(stage, weights, 3) for weights in (number, number * traits["weight"])]

    before = totals()
    merge_by_weight(traits, most)
    assert np.sum(traits["fate"] == Fate.ALIVE) <= most
    assert not traits["number"][traits["fate"] == Fate.MERGED].any()
    np.testing.assert_allclose(totals(), before, rtol=1e-12)


def test_the_most_alike_merge_first():
    traits = traits_of([(0, 1.0, 1.0), (0, 1.0, 2.0), (1, 1.0, 2.0), (0, 3.0, 2.1)])
    merge_by_weight(traits, 3)
    assert traits["number"].tolist() == [1, 0, 1, 4]
    assert traits["weight"][3] == pytest.approx(2.075)


def test_traits_stay_with_their_particle_and_empty_slots_are_blank():
    animals = started(Neocalanus)
    hold(animals, large_phytoplankton=0.0)
    animals.update_until(100.5)
    count, ids = view(animals, "particle_count")[0], view(animals, "id")
    assert 0 < count < 100
    assert ids[:count].tolist() == list(range(102 - count, 102))
    np.testing.assert_array_equal(view(animals, "birth")[:count], ids[:count] - 1)
    for name in ("id", "number", "weight", "fate"):
        assert not view(animals, name)[count:].any()
    assert np.isnan(view(animals, "stage_age").reshape(9, -1)[:, count:]).all()


def test_at_capacity_every_animal_and_cohort_is_accounted_for():
    result = run("neocalanus-a7", {"components.copepods.capacity": 50}, years=3)
    cohorts = life_histories(result)
    assert cohorts.index.tolist() == list(range(1, 3 * 365 + 1))
    assert (cohorts.fate == "merged").sum() > 100
    assert (cohorts.fate == "alive").sum() < 50
    assert "merged" in result.comment
    last = result.isel(time=-1)
    assert last.copepods_eggs_laid > 0
    born = 76 * 365 + last.copepods_eggs_laid.item()
    assert (last.copepods_abundance.sum() + last.copepods_deaths.sum()).item() == pytest.approx(
        born, 1e-12
    )
    assert np.abs(result.nitrogen_budget_error).max() < 1e-10
