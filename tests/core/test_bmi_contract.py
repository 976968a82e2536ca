"""What every component must do, in a box and in a column.

The numbered tests follow faults that users have reported in other BMI models; docs/coupling.md
lists them.
"""

import gc
import inspect
import os
import warnings
from dataclasses import dataclass
from pathlib import Path

import bmipy
import cf_units
import numpy as np
import pytest
import yaml
from standard_names import is_valid_name

import bmi_copepod
from bmi_copepod import (
    Column,
    Finmarchicus,
    InputError,
    Nemuro,
    Neocalanus,
    Npzd,
    Num,
    PrescribedFood,
    RunError,
    Sinicus,
)
from bmi_copepod.catalogue import COMPONENTS
from bmi_copepod.core.units import conversion
from bmi_copepod.core.variables import Role
from tests.helpers import saved, station

HOUR = 1 / 24
LAYERS = [2.0, 3.0, 10.0, 25.0, 700.0]
QUICK_YOUNG = {"egg_duration": 0.3, "nauplius_duration": 0.4}  # so that they feed on day one
ADULTS = {"stage": "adult", "number": 999, "structure": 120, "depth": [0, 60]}
CASES = {
    "Column-box": (Column, {}),
    "Column-file": (Column, {"source": "forcing.nc"}),
    "Column-constant": (Column, {"station": "constant"}),
    "Column-temperate": (Column, {"station": "temperate"}),
    "Column-india": (Column, {"station": "india"}),
    "Column-yellow-sea": (Column, {"station": "yellow-sea"}),
    "Npzd-box": (Npzd, {}),
    "Npzd-column": (Npzd, {"layers": LAYERS}),
    "Num-box": (Num, {}),
    "Num-column": (Num, {"layers": LAYERS, "restoring": {"time_scale": 5}}),
    "PrescribedFood-column": (
        PrescribedFood,
        {"layers": LAYERS, "station": "yellow-sea", "time": {"start": "2001-03-20"}},
    ),
    "Finmarchicus-column": (Finmarchicus, {"layers": LAYERS, "initial": [ADULTS], "capacity": 500}),
    "Sinicus-column": (
        Sinicus,
        {"layers": LAYERS, "initial": [{"stage": "C5d", "number": 99, "lipid": 90}]},
    ),
    "Nemuro-box": (Nemuro, {}),
    "Nemuro-column": (Nemuro, {"layers": LAYERS, "restoring": {"time_scale": 5}}),
    "Neocalanus-box": (Neocalanus, {"parameters": QUICK_YOUNG}),
    "Neocalanus-column": (Neocalanus, {"parameters": QUICK_YOUNG, "layers": LAYERS}),
}
MODELS = [getattr(bmi_copepod, name) for name in COMPONENTS]


@dataclass
class Case:
    model: type
    block: dict
    folder: Path

    def file(self, **more):
        path = self.folder / "config.yaml"
        path.write_text(yaml.safe_dump({"model": self.model.__name__} | self.block | more))
        return str(path)

    def start(self, component=None, **more):
        """Initialized, with every input set."""
        component = component or self.model()
        component.initialize(self.file(**more))
        for name in component.get_input_var_names():
            component.set_value(name, value(component, name))
        return component


@pytest.fixture(params=CASES)
def case(request, tmp_path):
    saved(station(), tmp_path / "forcing.nc")
    return Case(*CASES[request.param], tmp_path)


@pytest.fixture
def component(case):
    return case.start()


def names(component):
    return [*dict.fromkeys(component.get_input_var_names() + component.get_output_var_names())]


def value(component, name):
    size = component.get_var_nbytes(name) // component.get_var_itemsize(name)
    return component.get_value(name, np.full(size, -7, component.get_var_type(name)))


def snapshot(component):
    return {name: value(component, name).tobytes() for name in names(component)}


def settable(component):
    return [v.name for v in component.variables if v.role in (Role.INPUT, Role.STATE)]


def test_every_component_is_covered():
    assert {model for model, _ in CASES.values()} == set(MODELS)


# Declarations


@pytest.mark.parametrize("model", MODELS)
def test_is_a_complete_bmi_whose_names_are_known_before_initialize(model):
    component = model()
    assert isinstance(component, bmipy.Bmi)
    assert not inspect.isabstract(model)
    assert component.get_component_name() == model.__name__
    assert component.get_input_item_count() == len(component.get_input_var_names())
    assert component.get_output_item_count() == len(component.get_output_var_names()) > 0
    declared = [v.name for v in model.variables if v.role != Role.INTERNAL]
    assert sorted(declared) == sorted(names(component))
    assert [name for name in names(component) if not is_valid_name(name)] == []
    assert model.__doc__ == f"{COMPONENTS[model.__name__].summary}."


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("no_file", ["", None])
def test_starts_on_defaults_and_says_so(model, no_file):
    component = model()
    component.initialize(no_file)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        component.update_until(2.0)
    assert (component.get_start_time(), component.get_current_time()) == (0.0, 2.0)
    assert component.get_end_time() > 1e100
    expected = "sea_water__temperature" in component.get_input_var_names()
    assert sum("never set: " in str(w.message) for w in said) == expected


def test_units_are_of_the_expected_kind(component):
    """Parsing is not enough: "mmol N m-3" parses, as newtons."""
    si = {"degC": "K", "W m-2": "kg s-3", "m2 s-1": "m2 s-1", "d": "s", "d-1": "s-1", "mg": "kg"}
    si |= {
        "m d-1": "m s-1",
        "ug": "kg",
        "W d m-2": "J m-2",
        "1": "1",
        "m": "m",
        "degrees_north": "rad",
        "degrees_east": "rad",
    }
    for per in ("m-2", "m-3"):
        si |= {per: per, f"mmol {per}": f"mol {per}", f"mg {per}": f"kg {per}"}
        si |= {f"mg {per} ug-1": per, f"mg {per} d-1": f"kg {per} s-1"}
    for name in names(component):
        unit = component.get_var_units(name)
        assert conversion(unit, si[unit])[0] > 0


def test_an_unknown_name_gets_the_near_one(component):
    name = names(component)[0]
    with pytest.raises(InputError, match=f"did you mean '{name}'"):
        component.get_var_units(name.replace("__", "_"))


def test_a_file_for_another_model_is_refused(case):
    with pytest.raises(InputError, match=r"config\.yaml: model: this file is for 'Other'"):
        case.model().initialize(case.file(model="Other"))


# The reports


def test_01_a_second_run_equals_the_first(case):
    component = case.start()
    fresh = snapshot(component)
    component.update_until(3.0)
    first = snapshot(component)
    assert first != fresh
    component.finalize()
    assert snapshot(case.start(component)) == fresh
    component.update_until(3.0)
    assert snapshot(component) == first


def test_01_two_instances_share_nothing(case):
    alone = case.start()
    alone.update_until(2.0)
    one, other = case.start(), case.start(step="30 min")
    for name in settable(other):
        other.set_value(name, 0.9 * value(other, name))
    for hour in range(1, 49):
        one.update()
        other.update_until(2 * hour * HOUR)
    assert snapshot(one) == snapshot(alone)
    for name in names(one):
        assert not np.shares_memory(one.get_value_ptr(name), other.get_value_ptr(name))


def test_02_works_from_any_folder_and_never_leaves_it(case, tmp_path_factory, monkeypatch):
    expected = case.start()
    expected.update_until(2.0)
    first, second = tmp_path_factory.mktemp("first"), tmp_path_factory.mktemp("second")
    component = case.model()
    monkeypatch.chdir(first)
    component.initialize(os.path.relpath(case.file()))
    assert Path.cwd() == first
    monkeypatch.chdir(second)
    for name in component.get_input_var_names():
        component.set_value(name, value(component, name))
    component.update_until(2.0)
    assert snapshot(component) == snapshot(expected)
    component.finalize()
    assert Path.cwd() == second
    assert [*first.iterdir(), *second.iterdir()] == []


@pytest.mark.parametrize("time", [sum([0.1] * 10), 1 + 1e-12, sum([HOUR] * 24)])
def test_03_update_until_tolerates_rounding(case, time):
    rounded, exact = case.start(), case.start()
    rounded.update_until(time)
    for _ in range(24):
        exact.update()
    assert rounded.get_current_time() == time
    assert exact.get_current_time() == 1.0
    assert snapshot(rounded) == snapshot(exact)


def test_03_update_until_refuses_the_past_and_stays_usable(component):
    component.update_until(1.0)
    before = snapshot(component)
    for time in (0.5, np.nan, np.inf):
        with pytest.raises(InputError, match="cannot advance"):
            component.update_until(time)
    component.update_until(1.0)
    assert snapshot(component) == before


def test_04_a_part_step_takes_its_share_of_every_flux(case):
    """Half of an hour's step must equal a whole step of half an hour."""
    part, whole = case.start(), case.start(step="30 min")
    part.update_until(HOUR / 2)
    whole.update()
    assert part.get_current_time() == HOUR / 2
    assert snapshot(part) == snapshot(whole)
    for half_hours in range(2, 100):
        part.update_until(half_hours * HOUR / 2)
        whole.update()
    for name in names(part):
        np.testing.assert_allclose(value(part, name), value(whole, name), rtol=1e-9, atol=1e-15)


def test_04_update_is_a_whole_step_even_after_a_part(component):
    component.update_until(1 - HOUR / 4)
    component.update()
    assert component.get_current_time() == pytest.approx(1 + 3 * HOUR / 4, abs=1e-12)


def test_05_update_until_equals_repeated_update_under_set_forcing(case):
    stepped, jumped, unforced = case.start(), case.start(), case.start()
    for day in range(1, 4):
        for component in (stepped, jumped):
            for name in settable(component):
                if "time_integral" not in name and "ratio" not in name:
                    component.set_value(name, 0.9 * value(component, name))
        for _ in range(24):
            stepped.update()
        jumped.update_until(day)
    unforced.update_until(3)
    assert snapshot(stepped) == snapshot(jumped)
    assert {"source", "station"} & set(case.block) or snapshot(jumped) != snapshot(unforced)


def test_06_get_value_copies_into_dest_and_returns_it(component):
    component.update_until(1.0)
    for name in names(component):
        pointer = component.get_value_ptr(name)
        kept, dest = pointer.copy(), np.full_like(pointer, -7)
        assert component.get_value(name, dest) is dest
        np.testing.assert_array_equal(dest, kept)
        dest[:] = 99
        np.testing.assert_array_equal(pointer, kept)
        some = np.empty(2, pointer.dtype)
        assert component.get_value_at_indices(name, some, [pointer.size - 1, 0]) is some
        np.testing.assert_array_equal(some, kept[[-1, 0]])


def test_07_set_value_copies_flat_shaped_whole_and_read_only_arrays(component):
    for name in settable(component):
        size = component.get_value_ptr(name).size
        flat = np.linspace(0.2, 0.4, size)
        for given in (
            flat,
            flat.reshape(size, 1) / 2,
            flat.reshape(1, size) / 3,
            np.broadcast_to(0.25, size),
            np.ones(size, "int64"),
            flat.tolist(),
        ):
            component.set_value(name, given)
            np.testing.assert_array_equal(value(component, name), np.ravel(given))
        assert not np.shares_memory(component.get_value_ptr(name), flat)
        component.set_value_at_indices(name, np.array([size - 1]), np.array([0.75]))
        assert value(component, name)[-1] == 0.75


def test_07_arrays_of_more_than_one_axis_travel_flat(component):
    assert {component.get_value_ptr(name).ndim for name in names(component)} == {1}


def test_07_a_wrong_size_or_a_computed_output_is_refused(component):
    for name in settable(component):
        size = component.get_value_ptr(name).size
        for wrong in {1, size + 1} - {size}:
            with pytest.raises(InputError, match=f"has {size} values, but the array has {wrong}"):
                component.set_value(name, np.ones(wrong))
            with pytest.raises(InputError, match=f"has {size} values"):
                component.get_value(name, np.ones(wrong))
    for name in set(names(component)) - set(settable(component)):
        with pytest.raises(InputError, match="cannot be set"):
            component.set_value(name, value(component, name))


def test_08_pointers_stay_valid(component):
    pointers = {name: component.get_value_ptr(name) for name in names(component)}
    before = snapshot(component)
    component.update_until(9.0)
    gc.collect()
    for name, pointer in pointers.items():
        assert pointer.tobytes() == value(component, name).tobytes()
        assert pointer.nbytes == len(before[name])
    assert snapshot(component) != before


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="open files cannot be listed here")
def test_09_no_file_is_left_open(case):
    case.start().finalize()
    gc.collect()
    gc.disable()  # a file that only the collector closes is a leak too
    try:
        before = len(list(Path("/dev/fd").iterdir()))
        components = [case.start() for _ in range(10)]
        for component in components:
            component.update()
            component.finalize()
        assert len(list(Path("/dev/fd").iterdir())) == before
    finally:
        gc.enable()


def test_10_types_and_sizes_agree(component):
    for name in names(component):
        dtype, pointer = component.get_var_type(name), component.get_value_ptr(name)
        itemsize, nbytes = component.get_var_itemsize(name), component.get_var_nbytes(name)
        size = component.get_grid_size(component.get_var_grid(name))
        assert dtype in ("float64", "int64")
        assert pointer.dtype == dtype
        assert (type(itemsize), type(nbytes), type(size)) == (int, int, int)
        assert (itemsize, nbytes) == (np.dtype(dtype).itemsize, itemsize * size)
        assert pointer.size == size
        assert component.get_var_location(name) == "node"
    times = (component.get_start_time, component.get_current_time, component.get_end_time)
    assert {type(time()) for time in (*times, component.get_time_step)} == {float}


def test_11_dated_time_units_are_an_option_only(case):
    assert case.model().get_time_units() == case.start().get_time_units() == "d"
    dated = case.start(dated_time_units=True, time={"start": "2001-01-02 06:00", "days": 3})
    dated.update_until(1.5)
    now = cf_units.Unit(dated.get_time_units()).num2date(dated.get_current_time())
    assert str(now) == "2001-01-03 18:00:00"
    assert (dated.get_start_time(), dated.get_end_time()) == (0.0, 3.0)


def test_12_cannot_be_used_before_initialize_or_after_finalize(case):
    finalized = case.start()
    finalized.update()
    finalized.finalize()
    for component in (case.model(), finalized):
        name = settable(component)[0]
        for method, *arguments in (
            (component.update,),
            (component.update_until, 5.0),
            (component.get_value, name, np.ones(1)),
            (component.set_value, name, np.ones(1)),
            (component.get_current_time,),
        ):
            with pytest.raises(RunError, match=r"call initialize\(\)"):
                method(*arguments)
        component.finalize()


def test_13_axes_come_slowest_first_and_x_is_the_last(component):
    """test_component.py repeats this on a grid of rank 3."""
    getters = (component.get_grid_x, component.get_grid_y, component.get_grid_z)
    for grid in {component.get_var_grid(name) for name in names(component)}:
        rank = component.get_grid_rank(grid)
        assert component.get_grid_type(grid) == ("rectilinear" if rank else "scalar")
        shape = np.zeros(rank, int)
        assert component.get_grid_shape(grid, shape) is shape
        assert len(set(shape)) == rank
        assert shape.prod() == component.get_grid_size(grid) == component.get_grid_node_count(grid)
        for length, getter in zip(shape[::-1], getters, strict=False):
            coordinates = np.full(length, np.nan)
            assert getter(grid, coordinates) is coordinates
            assert np.isfinite(coordinates).all()
            assert (np.diff(coordinates) > 0).all()
        for getter in (*getters[rank:], component.get_grid_spacing, component.get_grid_face_nodes):
            with pytest.raises(NotImplementedError):
                getter(grid, np.zeros(1))


# Faults


@pytest.mark.parametrize("bad", [np.nan, np.inf, -1e9])
def test_a_bad_value_stops_the_component_and_is_named(case, bad):
    """In the day's last step, so that the work of midnight must not meet it either."""
    for name in (v.name for v in case.model.variables if v.role == Role.INPUT):
        if "ambient" in name and np.isnan(bad):  # which says that there is none
            continue
        component = case.start()
        component.update_until(1 - HOUR)
        component.set_value_at_indices(name, [0], [bad])
        label = case.model.__name__
        with pytest.raises(RunError, match=f"{label}, on 2001-..-..: the input {name} is"):
            component.update()
        with pytest.raises(RunError, match="has failed"):
            component.update()


@pytest.mark.parametrize("day", [0, 1, 1.3, 1 + 7 * HOUR])
def test_a_saved_state_goes_on_with_the_same_bits(case, component, day):
    component.update_until(day)
    component.save_state(case.folder / "state.nc")
    restored = case.model()
    restored.restore_state(case.folder / "state.nc")
    assert restored.get_current_time() == pytest.approx(day)
    for until in (day, 3):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*runs on defaults")
            for each in (component, restored):
                each.update_until(until)
        for name in names(component):
            assert value(restored, name).tobytes() == value(component, name).tobytes(), name
    assert restored.notes == component.notes
