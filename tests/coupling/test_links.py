"""Links between variables whose names, units, grids and clocks differ."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bmi_copepod import Coupler, InputError, RunError, run
from bmi_copepod.core.layers import Layers
from bmi_copepod.coupling import remapping
from tests.coupling.toys import Basin
from tests.helpers import view

TOYS = "tests.coupling.toys"
PLACE = {"column": [1, 2], "flip": True, "layers": "dz"}
THETA = {"from": {"variable": "basin.theta"} | PLACE, "to": "temperature"}
LAYERS = [20, 20, 40]


def on_basin(*links, **blocks):
    return {
        "time": {"days": 2},
        "layers": LAYERS,
        "components": {
            "basin": {"model": f"{TOYS}:Basin"},
            "physics": {"model": f"{TOYS}:Ocean"},
            "plankton": {"model": "Nemuro"},
        }
        | blocks,
        "links": list(links),
    }


def theta(depth, hours):
    """degC in the toy's column [1, 2]"""
    return 10 - np.asarray(depth) / 10 + 1.2 + hours / 100


def test_a_column_is_picked_flipped_converted_and_interpolated():
    with Coupler(on_basin(THETA)) as coupler:
        found = view(coupler.components["plankton"], "temperature")
        assert found == pytest.approx(theta([10, 30, 60], hours=15))
        assert any("first run for 0.75 d" in note for note in coupler.notes)


def test_its_own_clock_is_followed_and_nobody_sees_its_future():
    with Coupler(on_basin(THETA)) as coupler:
        basin, seen = coupler.components["basin"], []
        for _ in range(9):
            coupler.update()
            seen.append(view(coupler.components["plankton"], "temperature")[0])
        # Its steps end at 02:00 and 07:00, when it has counted 20 and 25 hours.
        assert seen == pytest.approx(theta(10, np.array([15] * 2 + [20] * 5 + [25] * 2)))
        assert basin.time == 25


def test_its_dates_are_read_in_its_own_calendar():
    """From 28 February 2000 it counts the leap day too."""
    basin = {"model": f"{TOYS}:Basin", "time_units": "h since 2000-02-28"}
    config = on_basin(THETA, basin=basin) | {
        "time": {"start": "2000-03-01", "calendar": "noleap", "days": 1}
    }
    with pytest.raises(InputError, match=r"basin\.calendar: is missing"):
        Coupler(config)
    assert Coupler(config, {"components.basin.calendar": "standard"}).components["basin"].time == 45


def test_what_it_gives_is_recorded_and_the_result_repeats(tmp_path):
    result = run(on_basin(THETA), output=tmp_path / "a.nc")
    assert result.basin_temperature[-1].values == pytest.approx(theta([10, 30, 60], hours=65))
    assert run(tmp_path / "a.nc").plankton_nitrate.equals(result.plankton_nitrate)


def test_an_amount_is_remapped_conservatively_in_both_directions():
    inward = {"from": {"variable": "basin.no3"} | PLACE, "to": "plankton.ambient_nitrate"}
    outward = {"from": "plankton.nitrate", "to": {"variable": "basin.sink"} | PLACE}
    with Coupler(on_basin(inward, outward)) as coupler:
        plankton, basin = coupler.components["plankton"], coupler.components["basin"]
        assert view(plankton, "ambient_nitrate") == pytest.approx([(3 + 5) / 2, 7, 9])
        amount = view(plankton, "nitrate") @ LAYERS
        coupler.update()
        assert basin.sink[:, 1, 2] @ Basin.thickness == pytest.approx(1000 * amount)
        assert np.count_nonzero(basin.sink) == 4


def test_the_layers_can_come_through_a_link():
    layers = {"from": {"variable": "basin.dz", "column": [0, 0], "flip": True}}
    config = on_basin(layers | {"to": "layer_thickness"}, physics=None, plankton=None)
    assert Coupler(config, {"layers": None}).layers.thickness.tolist() == [10, 10, 20, 40]


thicknesses = st.lists(st.floats(0.1, 100), min_size=1, max_size=12).map(np.array)


@given(source=thicknesses, target=thicknesses, seed=st.integers(0, 2**32))
def test_conservative_remapping_keeps_the_amount_and_the_range(source, target, seed):
    values = np.random.default_rng(seed).uniform(0, 10, source.size)
    target = target * source.sum() / target.sum()
    moved = remapping.conservative(values, Layers(source), Layers(target))
    assert moved @ target == pytest.approx(values @ source, rel=1e-12)
    assert values.min() - 1e-9 <= moved.min() <= moved.max() <= values.max() + 1e-9


def changed(**keys):
    return THETA | {"from": THETA["from"] | keys}


@pytest.mark.parametrize(
    ("config", "message"),
    [
        (on_basin(changed(variable="basin.thetao")), "links.0.from: .*did you mean 'theta'"),
        (on_basin(changed(variable="ocean.theta")), "there is no component 'ocean'"),
        (on_basin(changed(column=[2, 2])), r"from.column: \[2, 2\] is not on a grid of"),
        (on_basin(changed(shape=[4, 2, 2])), "from.shape: theta has 24 values"),
        (on_basin(changed(units="m")), "the unit 'm' cannot be"),
        (on_basin(changed(layers=None)), "it has 4 values, and 3 are needed"),
        (on_basin(changed(layers=[10, 10])), "the 4 values of theta do not lie on 2 layers"),
        (on_basin(THETA | {"to": "temperatur"}), "links.0.to: .*did you mean 'temperature'"),
        (on_basin(THETA, THETA), "offered by basin and basin"),
        (on_basin(basin={"model": f"{TOYS}:NoBmi"}), "is not a BMI class, as it has no initialize"),
        (on_basin(basin={"model": "os:getcwd"}), "is not a BMI class"),
    ],
)
def test_a_wrong_link_or_class_is_named(config, message):
    with pytest.raises(InputError, match=message):
        Coupler(config)


def test_a_model_whose_time_stands_still_does_not_hang_the_run():
    config = {"time": {"days": 1}, "components": {"sea": {"model": f"{TOYS}:Stuck"}}}
    with pytest.raises(RunError, match=r"sea \(Stuck\).*its time does not advance"):
        Coupler(config).update_until(1)
