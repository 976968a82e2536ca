"""The rules of movement, feeding, mortality and spawning, one at a time, on 100 layers of 1 m."""

import numpy as np
import pytest

from bmi_copepod import Coupler, Finmarchicus, InputError, run
from bmi_copepod.copepods.finmarchicus.stages import C4, C4D, C4F, C5, C5D, EGG
from bmi_copepod.core.particles import Fate
from tests.helpers import hold, on_file, saved, started, station, view

CARBON = 79.5  # mg C per mmol N
HOUR = 1 / 24
ADULT = {"stage": "adult", "structure": 50, "lipid": 30, "depth": 60.5}


def animal(group=ADULT, food=0.0, block=None, parameters=None, **water):
    group = {"number": 100, "particles": 1} | group
    animals = started(Finmarchicus, initial=group, parameters=parameters, **(block or {}))
    hold(
        animals,
        **{"large_phytoplankton": np.asarray(food) / CARBON, "mixed_layer_depth": 10.0} | water,
    )
    return animals


def after_a_step(animals, trait="depth"):
    animals.update()
    return view(animals, trait)[0]


@pytest.mark.parametrize(
    ("food", "depth"),
    [
        (0, 60.5 - 25),  # up at 600 m d-1, for half the reference weight
        (70, 60.5 - 12.5),
        (100, 60.5),
        (np.arange(100) + 10.0, 60.5 + 12.5),  # down the gradient
        (np.arange(100) / 10, 60.5 - 25),  # too thin to follow
    ],
)
def test_swimming_follows_food(food, depth):
    assert after_a_step(animal(food=food)) == pytest.approx(depth)


@pytest.mark.parametrize(
    ("lipid", "light", "flees"), [(30, 0.31, True), (30, 0.29, False), (0, 99, False)]
)
def test_only_a_fed_and_fat_animal_flees_the_light(lipid, light, flees):
    """At 50 ug it tolerates 0.303 W m-2."""
    thrifty = {
        "structure_share": 1,
        "max_ingestion": 1e-9,
        "basal_respiration": 0,
        "fleeing_satiation": 0,
    }
    animals = animal(ADULT | {"lipid": lipid}, 140, parameters=thrifty, daylight=light)
    assert after_a_step(animals) == 60.5  # it is not yet sated
    assert after_a_step(animals) == pytest.approx(85.5 if flees else 60.5)


def test_the_mixed_layer_traps_all_but_the_dormant():
    for stage, mixed in (("adult", True), ("egg", True), ("C5d", False)):
        animals = animal(
            {"stage": stage, "number": 1e4, "particles": 2000, "depth": 5}, mixed_layer_depth=40.0
        )
        animals.update()
        depths = np.sort(view(animals, "depth")[:2000])
        assert depths == pytest.approx(np.linspace(0, 40, 2000) if mixed else 6, abs=1.5 * mixed)


def test_eggs_sink_and_then_rise():
    animals = animal({"stage": "egg", "depth": 50})
    animals.update_until(4)
    sinking = np.ceil(0.33 * 4.198 * 24) / 24
    assert view(animals, "depth")[0] == pytest.approx(50 + 6 * sinking - 3 * (4 - sinking))


def test_feeding_is_spread_along_the_path_and_microzooplankton_tops_it_up():
    """It rises through 26 cells. Those above 50 m have f = 0.2 of each prey."""
    above = np.arange(100) < 50
    animals = animal(food=60 * above, microzooplankton=30 * above / CARBON)
    animals.update()
    in_a_cell = 100 * 0.86 * 2.1 * 50**0.8 * 0.2 * HOUR / 26 / 1000 / CARBON
    crossed = (np.arange(100) >= 35) & above
    for prey in ("large_phytoplankton", "microzooplankton"):
        assert view(animals, f"grazed_{prey}") == pytest.approx(in_a_cell * crossed, abs=1e-18)


def test_visual_predation_and_crowding():
    frozen = {"basal_respiration": 0, "max_speed": 0, "crowding_mortality": "0.03 m2 g-1 d-1"}
    animals = animal(ADULT | {"number": 1e4}, parameters=frozen, daylight=15.0)
    predation, crowding = 0.05 * 0.7 * 50**0.278 * 0.75, 0.03 * 0.8
    rate = 0.05 + predation + crowding
    assert after_a_step(animals, "number") == pytest.approx(1e4 * np.exp(-rate * HOUR), rel=1e-12)
    deaths = view(animals, "deaths")
    assert deaths[Fate.PREDATION - Fate.OLD_AGE] / deaths.sum() == pytest.approx(predation / rate)


def test_crowding_bounds_a_population_on_one_way_food():
    """Its level goes as 1/k."""

    def biomass(k):
        copepods = {
            "model": "Finmarchicus",
            "capacity": 1000,
            "parameters": {"crowding_mortality": k},
        }
        changes = {
            "time.step": "1 h",
            "components.copepods": copepods,
            "components.plankton": {"model": "PrescribedFood", "chlorophyll": 1.5},
        }
        result = run("sinicus-yellow-sea", changes, years=2)
        assert result.copepods_particle_count.max() <= 1000
        return result.copepods_biomass[:C4D, -365:].sum("copepods_stage").mean().item()

    assert biomass(0.03) / biomass(0.06) == pytest.approx(2, rel=0.15)


@pytest.mark.parametrize(("start", "chance"), [("2001-07-28", 0.3), ("2001-07-29", 0.5)])
def test_the_chance_to_fatten_rises_on_day_210(start, chance):
    group = {"stage": "C3", "structure": 15.5, "number": 1e5, "particles": 4000}
    animals = animal(group, 140, {"time": {"start": start}})
    animals.update()
    counts = view(animals, "cohort_count")
    assert counts[C4] + counts[C4F] == 4000
    assert counts[C4F] / 4000 == pytest.approx(chance, abs=0.025)


def test_a_winter_in_a_shallow_column():
    """It winters below 70 m, and its ascent ends at 35 m."""
    group = {"stage": "C5f", "structure": 40, "lipid": 99, "depth": 20}
    animals = animal(group, 140, {"time": {"start": "2001-03-01"}})
    animals.update_until(35)  # the end of day 94
    assert (view(animals, "stage")[0], view(animals, "structure")[0]) == (C5D, 40)
    depth = view(animals, "depth")[0]
    assert 70 <= depth <= 100
    animals.update_until(41)
    arrival = view(animals, "stage_age").reshape(15, -1)[C5, 0]
    assert arrival == pytest.approx(35 + (depth - 35) / 15.6, abs=HOUR)


def test_a_small_stock_is_not_lost_to_the_removal_rule():
    animals = started(Finmarchicus, initial={"stage": "C5d", "number": 90})
    animals.update_until(60)
    assert view(animals, "abundance").sum() == pytest.approx(90 * np.exp(-0.06))
    with pytest.raises(InputError, match=r"0\.9 animals in a particle would be removed at once"):
        animal({"stage": "C5d", "number": 90, "particles": 100})


def test_it_needs_the_hour_and_day_and_night(tmp_path):
    with pytest.raises(InputError, match="step: must divide the hour"):
        animal(block={"step": "40 min"})
    config = on_file(saved(station(), tmp_path / "f.nc"))
    with pytest.raises(InputError, match="its light has no day and night, which need a 'latitude'"):
        Coupler(config, {"components.copepods.model": "Finmarchicus"})


def test_spawning_at_midnight():
    immortal = {"basal_respiration": 0, "mortality": 0, "lifetime_eggs": 30}
    animals = animal(ADULT | {"structure": 115}, parameters=immortal)
    animals.update_until(1 - HOUR)
    assert view(animals, "eggs_laid")[0] == 0
    assert after_a_step(animals, "structure") == pytest.approx(115 - 0.045 * 115 / 2)
    assert view(animals, "abundance")[EGG] == pytest.approx(0.5 * 100 * 22.5)
    assert (view(animals, "cohort_count")[EGG], view(animals, "generation")[1]) == (2, 1)
    animals.update_until(2)
    assert view(animals, "fate")[0] == Fate.OLD_AGE
