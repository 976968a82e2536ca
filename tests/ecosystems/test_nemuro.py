import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from bmi_copepod import InputError, Nemuro, RunError
from tests.helpers import hold, started, view

POOLS = [pool.name for pool in Nemuro.pools if not pool.inert]
SILICON = {"large_phytoplankton": 2.0, "silicate": 1.0, "opal": 1.0}
NITROGEN = [name for name in POOLS if name not in ("silicate", "opal")]
EMPTY = dict.fromkeys(POOLS, 0.0)
# With these nothing happens, so that one process can be seen alone.
STILL = {
    name: 0.0
    for name, field in Nemuro.Settings.model_fields["parameters"].annotation.model_fields.items()
    if field.json_schema_extra["unit"].endswith("d-1")
}

states = st.fixed_dictionaries({name: st.just(0.0) | st.floats(1e-9, 40) for name in POOLS})


@given(states, st.floats(-2, 35), st.floats(0, 600))
def test_tendencies_conserve_both_elements_and_draw_on_no_empty_pool(state, temperature, light):
    rate = Nemuro.tendencies(state, temperature, light)
    rounding = 1e-14 * (1 + sum(map(abs, rate.values())))
    assert abs(sum(rate[name] for name in NITROGEN)) <= rounding
    assert abs(sum(rate[name] * share for name, share in SILICON.items())) <= rounding
    assert all(rate[name] >= 0 for name in POOLS if state[name] == 0)


def test_tendencies_broadcast():
    state, lights = dict.fromkeys(POOLS, 0.5), np.array([0.0, 50.0, 200.0])
    grid = Nemuro.tendencies(state, [[2.0], [12.0]], lights)["nitrate"]
    assert grid.shape == (2, 3)
    assert grid[1, 2] == Nemuro.tendencies(state, 12, 200)["nitrate"] != grid[0, 2]


def test_tendencies_keep_masks_and_dimension_names():
    state = dict.fromkeys(POOLS, 0.5)
    masked = Nemuro.tendencies(state, np.ma.array([5.0, 0.0], mask=[0, 1]), 50)["opal"]
    assert np.isnan(masked).tolist() == [False, True]
    temperature, light = xr.DataArray([2.0, 12.0], dims="time"), xr.DataArray([9, 0], dims="depth")
    named = Nemuro.tendencies(state, temperature, light)["nitrate"]
    assert named.isel(time=1, depth=0) == Nemuro.tendencies(state, 12, 9)["nitrate"]


def test_each_phytoplankton_has_its_own_light_optimum():
    """At the optimum, with no losses, growth is Vmax times the nutrient factor."""
    state = EMPTY | {
        "small_phytoplankton": 1,
        "large_phytoplankton": 1,
        "nitrate": 3,
        "silicate": 6,
    }
    parameters = STILL | {"small_exudation": 0, "large_exudation": 0, "large_optimum_light": 50}
    parameters |= {"small_max_photosynthesis": 1, "large_max_photosynthesis": 1}
    assert Nemuro.tendencies(state, 0, 50, parameters)["large_phytoplankton"] == pytest.approx(0.5)
    small = Nemuro.tendencies(state, 0, 104.7, parameters)["small_phytoplankton"]
    assert small == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("state", "light", "parameters", "message"),
    [
        (EMPTY | {"nitrat": 1}, 1, {}, "did you mean 'nitrate'"),
        ({"nitrate": 1}, 1, {}, "lacks small_phytoplankton"),
        (EMPTY, 1, {"Vmax_PS": 1}, "did you mean 'small_max_photosynthesis'"),
        (EMPTY | {"opal": -1}, 1, {}, "opal: -1 is out of range"),
        (EMPTY, "bright", {}, "light: 'bright' is not a number"),
        (EMPTY | {"opal": [1, 2, 3]}, [1, 2], {}, "do not broadcast"),
        (EMPTY, [1, -5], {}, "light: -5 is out of range"),
    ],
)
def test_tendencies_refuse_bad_arguments(state, light, parameters, message):
    with pytest.raises(InputError, match=message):
        Nemuro.tendencies(state, 5, light, parameters)


def test_initial_profiles():
    initial = {"nitrate": {200: 30, 0: 10}, "silicate": "0.02 mol m-3"}
    plankton = started(Nemuro, layers=[20, 60, 140, 100], initial=initial)  # at 10, 50, 150, 270 m
    assert view(plankton, "nitrate") == pytest.approx([11, 15, 25, 30])
    assert view(plankton, "silicate") == pytest.approx([20] * 4)
    assert view(plankton, "microzooplankton").tolist() == [0.1, 0.1, 0, 0]


@pytest.mark.parametrize(("below", "restored"), [(40, [0, 1, 1]), (1000, [0, 0, 1])])
def test_restoring_relaxes_the_deep_layers_and_is_booked(below, restored):
    restoring = {"time_scale": "240 h", "below": below, "towards": {"nitrate": 15}}
    plankton = started(Nemuro, layers=[20, 60, 140], parameters=STILL, restoring=restoring)
    hold(plankton, diffusivity=0.0)
    plankton.update_until(10)
    gain = 10 * (1 - np.exp(-1)) * np.array(restored)
    assert view(plankton, "nitrate") - 5 == pytest.approx(gain, rel=2e-3)
    assert view(plankton, "nitrogen_restoring")[0] == pytest.approx(gain @ [20, 60, 140], rel=2e-3)
    assert view(plankton, "silicate") == pytest.approx([10] * 3)


def test_light_falls_off_by_water_and_shading():
    initial = {"small_phytoplankton": {5: 1, 20: 0}, "large_phytoplankton": 0.5}
    plankton = started(Nemuro, layers=[10, 20], initial=initial)
    expected = np.exp([-0.1 * 5, -0.1 * 10 - 0.06 * 10])
    assert view(plankton, "light_fraction") == pytest.approx(expected)


def test_migration_in_a_column_that_ends_within_the_deep_habitat():
    """Of 30 mmol m-2, 80 % die, and a quarter of 500-1500 m lies above the floor at 750 m."""
    initial = EMPTY | {"mesozooplankton": {5: 1, 20: 1, 21: 0}}
    time = {"start": "2003-08-31"}
    plankton = started(
        Nemuro, layers=[10, 20, 470, 250], parameters=STILL, initial=initial, time=time
    )
    hold(plankton, diffusivity=0.0)
    plankton.update_until(1)
    assert not view(plankton, "mesozooplankton").any()
    hold(plankton, diffusivity=1.0)
    plankton.update_until(213)  # 31 March of a leap year
    assert view(plankton, "overwintering_mesozooplankton") == pytest.approx([1, 1, 0, 0])
    plankton.update_until(214)
    assert view(plankton, "mesozooplankton") == pytest.approx([0.2, 0.2, 0, 0])
    assert view(plankton, "detritus") == pytest.approx([0, 0, 0, 6 / 250])
    assert view(plankton, "nitrogen_export")[0] == pytest.approx(-18)


@pytest.mark.parametrize(
    ("start", "swap", "in_water"),
    [("03-31", False, 0), ("04-01", False, 0.1), ("09-01", False, 0), ("01-01", True, 0.1)],
)
def test_a_run_that_starts_in_winter_starts_with_the_store(start, swap, in_water):
    southern = {"descent_month": 3, "ascent_month": 10} if swap else {}
    plankton = started(Nemuro, time={"start": f"2001-{start}"}, parameters=southern)
    assert view(plankton, "mesozooplankton")[0] == in_water
    assert view(plankton, "overwintering_mesozooplankton")[0] == 0.1 - in_water


def test_transfers_are_routed_once():
    initial = EMPTY | dict.fromkeys(POOLS[:3], 1.0)
    plankton = started(Nemuro, parameters=STILL, initial=initial)
    hold(plankton, exchange_rate=0.0, excreted=0.01, to_detritus=0.02, to_predators=1.0)
    hold(plankton, grazed_small_phytoplankton=0.1, grazed_large_phytoplankton=0.2)
    hold(plankton, grazed_microzooplankton=0.3)
    plankton.update_until(1)
    expected = EMPTY | dict(zip(POOLS, [0.9, 0.8, 0.7, 0, 0.3], strict=False))
    expected |= {"ammonium": 0.41, "detritus": 0.32, "opal": 0.4}
    assert {name: view(plankton, name)[0] for name in POOLS} == pytest.approx(expected)


def test_grazing_beyond_the_stock_and_falling_totals_are_refused():
    plankton = started(Nemuro)
    hold(plankton, grazed_large_phytoplankton=0.11)
    with pytest.raises(RunError, match="more prey was grazed than there is"):
        plankton.update()
    plankton = started(Nemuro)
    hold(plankton, excreted=0.02)
    plankton.update()
    hold(plankton, excreted=0.01)
    with pytest.raises(RunError, match="set totals since the start, not rates"):
        plankton.update()


def test_a_step_that_would_overdraw_a_pool_is_cut():
    """Decay at 100 d-1 would take four times the ammonium in one Euler step."""
    plankton = started(Nemuro, parameters=STILL | {"nitrification": 100}, initial={"ammonium": 1})
    hold(plankton, temperature=0.0, exchange_rate=0.0)
    plankton.update()
    assert 0 < view(plankton, "ammonium")[0] < np.exp(-100 / 24)
    assert view(plankton, "ammonium")[0] + view(plankton, "nitrate")[0] == pytest.approx(6)


def test_an_absurd_rate_stops_the_run_and_does_not_hang():
    with pytest.raises(RunError, match="drains too fast"):
        started(Nemuro, parameters={"nitrification": 1e12}).update()


def after_twenty_days(layers, step):
    initial = dict.fromkeys(POOLS, 0.2) | {"nitrate": {0: 2, 80: 20}, "silicate": 20}
    time = {"start": "2001-05-01", "step": step}
    plankton = started(Nemuro, layers=[80 / layers] * layers, time=time, initial=initial)
    plankton.update_until(20)
    return np.array([view(plankton, name).mean() for name in POOLS])


@pytest.mark.parametrize(
    "settings",
    [[(20, f"{hours} h") for hours in (2, 1, 0.5)], [(n, "1 h") for n in (40, 80, 160)]],
    ids=["step", "layers"],
)
def test_converges_at_first_order(settings):
    coarse, medium, fine = (after_twenty_days(*setting) for setting in settings)
    assert np.abs(coarse - medium).max() / np.abs(medium - fine).max() > 1.8
    np.testing.assert_allclose(medium, fine, rtol=0.02)
