"""Many columns at once, as a 3-D host hands them over."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bmi_copepod import InputError, Nemuro, Npzd, Num, RunError, run
from tests.helpers import hold, started, view

LAYERS = np.array([5.0, 10, 20, 40])
DYNAMIC = pytest.mark.parametrize("model", [Nemuro, Npzd, Num])


def sea(rng, columns):
    """Land, and floors of any depth that cut through a layer."""
    depth = rng.uniform(-20, 90, (columns, 1)).clip(0)
    return {
        "cell_thickness": np.diff(np.minimum(np.append(0, LAYERS.cumsum()), depth)),
        "temperature": rng.uniform(0, 25, (columns, LAYERS.size)),
        "diffusivity": 10 ** rng.uniform(-5, -1, (columns, LAYERS.size + 1)),
        "surface_light": rng.uniform(0, 200, columns),
    }


def hosted(model, water, **block):
    plankton = started(model, layers=LAYERS, columns=len(water["surface_light"]), **block)
    hold(plankton, **{short: values.ravel() for short, values in water.items()})
    return plankton


def pools_of(plankton):
    inputs = plankton.get_input_var_names()
    return [name for name in plankton.get_output_var_names() if name in inputs]


def outputs(plankton):
    return [plankton.get_value_ptr(name).tobytes() for name in plankton.get_output_var_names()]


def stock(plankton):
    plankton.update_until(plankton.get_current_time())
    return view(plankton, "nitrogen_stock").copy()


@DYNAMIC
def test_each_column_equals_the_same_column_alone(model):
    water = sea(np.random.default_rng(1), 6)
    together = hosted(model, water)
    together.update_until(2)
    wet_counts = (water["cell_thickness"] > 0).sum(axis=1)
    assert len(set(wet_counts)) > 2
    for column in np.flatnonzero(wet_counts > 1):
        wet = wet_counts[column]
        alone = started(model, layers=water["cell_thickness"][column, :wet])
        hold(
            alone,
            temperature=water["temperature"][column, :wet],
            diffusivity=water["diffusivity"][column, : wet + 1],
            surface_light=water["surface_light"][column],
        )
        for name in pools_of(alone):
            start = hosted(model, water).get_value_ptr(name).reshape(-1, 6, LAYERS.size)
            alone.set_value(name, start[:, column, :wet].copy())
        alone.update_until(2)
        for name in pools_of(alone):
            found = together.get_value_ptr(name).reshape(-1, 6, LAYERS.size)[:, column]
            np.testing.assert_allclose(found[:, :wet].ravel(), alone.get_value_ptr(name), 1e-9)
            assert not found[:, wet:].any()


@DYNAMIC
def test_threads_change_no_bit(model):
    water = sea(np.random.default_rng(2), 100)
    one, three = (hosted(model, water, threads=threads) for threads in (1, 3))
    for plankton in (one, three):
        plankton.update_until(0.25)
    assert outputs(one) == outputs(three)


@DYNAMIC
@settings(max_examples=5)
@given(seed=st.integers(0, 2**32))
def test_negative_values_from_a_host_are_kept_and_make_no_nitrogen(model, seed):
    rng = np.random.default_rng(seed)
    plankton = hosted(model, sea(rng, 8), floor="recycling")
    for name in pools_of(plankton):
        values = plankton.get_value_ptr(name)
        plankton.set_value(name, values * rng.uniform(-0.2, 1.2, values.size))
    before = stock(plankton)
    plankton.update_until(1)
    fluxes = sum(
        view(plankton, v.short)
        for v in plankton.variables
        if v.budget and v.budget[0] == "nitrogen" and v.budget[1] != "stock"
    )
    np.testing.assert_allclose(stock(plankton) - fluxes, before, rtol=1e-12, atol=1e-12)


@DYNAMIC
def test_whatever_a_host_leaves_in_dry_cells_is_ignored(model):
    water = sea(np.random.default_rng(3), 8)
    is_dry = water["cell_thickness"] == 0
    clean = hosted(model, water)
    junk = {short: np.where(is_dry, np.nan, water[short]) for short in list(water)[:2]}
    dirty = hosted(model, water | junk | {"excreted": np.where(is_dry, np.nan, 0)})
    for name in pools_of(dirty):
        dirty.get_value_ptr(name).reshape(-1, *is_dry.shape)[:, is_dry] = 1e36
    for plankton in (clean, dirty):
        plankton.update_until(0.25)
    assert outputs(clean) == outputs(dirty)


@DYNAMIC
def test_with_transport_left_to_the_host_each_cell_keeps_its_nitrogen(model):
    water = sea(np.random.default_rng(4), 8)
    plankton = hosted(model, water, mixing=False, sinking=False)
    other = hosted(model, water | {"diffusivity": water["diffusivity"] * 0}, sinking=False)
    for each in (plankton, other):
        each.update_until(1)
    assert not view(plankton, "nitrogen_sinking").any()
    for name in pools_of(plankton):
        np.testing.assert_allclose(plankton.get_value_ptr(name), other.get_value_ptr(name), 1e-12)


def test_the_grid_has_columns_and_then_layers():
    plankton = hosted(Npzd, sea(np.random.default_rng(5), 7))
    grid = plankton.get_var_grid("sea_water__temperature")
    assert plankton.get_grid_shape(grid, np.zeros(2, int)).tolist() == [7, 4]


@pytest.mark.parametrize(
    ("short", "value", "message"),
    [
        ("cell_thickness", 0, "a dry cell above a wet one"),
        ("temperature", 290, "sea_water__temperature is 290 degC at 2.5 m in column 2"),
    ],
)
def test_a_bad_cell_is_named(short, value, message):
    plankton = started(Npzd, layers=LAYERS, columns=3)
    view(plankton, short)[2 * LAYERS.size] = value
    with pytest.raises(RunError, match=message):
        plankton.update()


@pytest.mark.parametrize("column", [0, 50, 99])
def test_a_bad_cell_is_found_on_any_thread(column):
    plankton = started(Npzd, layers=LAYERS, columns=100, threads=3)
    view(plankton, "temperature")[(column + 1) * LAYERS.size - 1] = -20
    with pytest.raises(RunError, match=f"is -20 degC at 55 m in column {column},"):
        plankton.update()


def test_columns_are_refused_where_they_mean_nothing():
    with pytest.raises(InputError, match="columns: has no effect in a box"):
        started(Npzd, columns=3)
    with pytest.raises(InputError, match="columns: is for a 3-D host"):
        run("finmarchicus-india", {"components.plankton.columns": 3})
    with pytest.raises(InputError, match="cells, where 50,000,000 are allowed"):
        started(Npzd, layers=LAYERS, columns=20_000_000)
