import runpy

import numpy as np
import pytest

from bmi_copepod import Coupler, InputError, RunError, run
from tests.helpers import ROOT, view

TOYS = "tests.coupling.toys"


def on_toy(ocean, **time):
    return {
        "time": {"days": 5} | time,
        "components": {
            "physics": {"model": f"{TOYS}:{ocean}"},
            "plankton": {"model": "Nemuro"},
            "copepods": {"model": "Neocalanus"},
        },
    }


def outputs(component):
    return {n: component.get_value_ptr(n).tobytes() for n in component.get_output_var_names()}


def test_a_users_own_loop_gives_the_same_bits():
    own = runpy.run_path(str(ROOT / "examples/own_bmi_loop.py"))["own_loop"](days=500)
    with Coupler("neocalanus-a7") as coupler:
        coupler.update_until(500)
        assert view(own[0], "eggs_laid")[0] > 0
        assert list(map(outputs, coupler.components.values())) == list(map(outputs, own[::-1]))


def test_the_order_of_the_blocks_does_not_matter():
    blocks = {"physics": "Column", "plankton": "Nemuro", "copepods": "Neocalanus"}
    results = []
    for order in (blocks, reversed(blocks), ("plankton", "physics", "copepods")):
        with Coupler({"components": {name: {"model": blocks[name]} for name in order}}) as coupler:
            coupler.update_until(80)
            results.append({name: outputs(model) for name, model in coupler.components.items()})
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize(("plankton", "copepods"), [("2 h", "30 min"), ("20 min", "3 h")])
def test_components_keep_their_own_steps(plankton, copepods):
    steps = {"components.plankton.step": plankton, "components.copepods.step": copepods}
    own, common = run("neocalanus-a7", steps, days=170), run("neocalanus-a7", days=170)
    assert np.abs(own.nitrogen_budget_error).max() < 1e-10
    for name in ("plankton_large_phytoplankton", "copepods_biomass"):
        ours, usual = (result[name].isel(time=-1).sum().item() for result in (own, common))
        assert ours != usual
        assert ours == pytest.approx(usual, rel=0.02)


def test_a_long_step_on_a_quicker_source_is_noted():
    (note,) = Coupler("neocalanus-a7", {"components.plankton.step": "1 d"}).notes
    assert note.startswith("plankton: it reads physics once in 1 d")


def test_swarms_that_share_their_prey_never_overdraw_it():
    swarm = {"seed_eggs": 1e9, "background_mortality": 0, "egg_duration": 0.5}
    swarm |= {"nauplius_duration": 0.5, "excretion_factor": 0}
    species = {"model": "Neocalanus", "step": "20 min", "parameters": swarm}
    with Coupler("neocalanus-a7", {f"components.s{n}": species for n in range(3)}) as coupler:
        coupler.update_until(1)
        prey = view(coupler.components["plankton"], "large_phytoplankton")
        before = prey[0]
        coupler.update()
        assert prey[0] == pytest.approx(before * (1 - 0.45), rel=0.02)  # nine of the ten draws
        coupler.update_until(10)
        assert 0 <= prey[0] < 1e-10
        assert abs(coupler.budget_error()) < 1e-10


def test_anybodys_bmi_class_has_its_units_converted():
    with Coupler(on_toy("Ocean")) as coupler:
        coupler.update_until(1 / 12)
        ocean, plankton, _ = coupler.components.values()
        assert (ocean.time, plankton.get_current_time(), coupler.time) == (7200, 1 / 12, 1 / 12)
        assert plankton.layers.thickness == pytest.approx([5, 10, 20])
        assert view(plankton, "temperature") == pytest.approx([10, 8, 6])
        assert view(plankton, "surface_light") == pytest.approx([50])
        assert view(plankton, "diffusivity") == pytest.approx([0, 1e-3, 1e-4, 0])
    assert ocean.finalized


@pytest.mark.parametrize(
    ("config", "message"),
    [
        (on_toy("Dark"), "components.plankton: no component provides its input sea_surface_rad"),
        (on_toy("WrongUnit"), "sea_water__temperature from physics: the unit 'm' cannot be"),
        (on_toy("WrongSize"), "from physics: it has 1 values, and 3 are needed"),
        (on_toy("Dated"), "components.physics: starts on 2010-01-01; set time.start"),
        (on_toy("Ocean", days=11), "components.physics: ends on 2001-01-11"),
        (on_toy("Missing"), "components.physics.model: cannot import"),
    ],
)
def test_what_cannot_be_wired_is_named_before_the_first_step(config, message):
    with pytest.raises(InputError, match=message):
        Coupler(config)


def test_a_nan_from_outside_names_component_variable_place_and_time():
    expected = (
        r"copepods \(Neocalanus\), on 2001-01-03 01:00: the input sea_water__temperature "
        "is nan at 10 m"
    )
    with Coupler(on_toy("TurnsNan")) as coupler:
        with pytest.raises(RunError, match=expected):
            coupler.update_until(5)
        with pytest.raises(RunError, match="has failed"):
            coupler.update()


def test_a_planted_leak_is_caught(caplog):
    result = run("neocalanus-a7", {"components.plankton.model": f"{TOYS}:Leaky"}, years=1)
    lost = 1e-6 * result.copepods_to_detritus[-1]
    stock = result.plankton_nitrogen_stock[-1] + result.copepods_nitrogen_stock[-1]
    assert result.nitrogen_budget_error[-1].item() == pytest.approx(
        -(lost / stock).item(), rel=1e-4
    )
    assert "the nitrogen budget does not close" in caplog.text
    assert "silicon" not in caplog.text


@pytest.mark.parametrize("time", [0.5, 1.01, float("nan")])
def test_update_until_takes_only_whole_steps_forward(time):
    with Coupler("neocalanus-a7") as coupler:
        coupler.update_until(sum([0.1] * 10))
        assert coupler.time == 1
        with pytest.raises(InputError, match="cannot advance from day 1"):
            coupler.update_until(time)
