"""The CSDMS tools: bmi-tester, standard names, model-metadata and the calls that pymt makes."""

import contextlib
import os
import runpy
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import yaml
from bmi_tester.api import WITH_GIMLI_UNITS
from gimli import units
from model_metadata import ModelMetadata
from model_metadata.model_setup import FileSystemLoader
from standard_names import is_valid_name

import bmi_copepod
from bmi_copepod import Coupler, InputError
from bmi_copepod.catalogue import COMPONENTS
from tests.helpers import ROOT

PLUGINS = {point.name: point for point in entry_points(group="pymt.plugins")}
each_component = pytest.mark.parametrize("name", COMPONENTS)


class AsPymtCalls:
    """Makes the calls of pymt 1.3's wrapper, which cannot be installed from PyPI."""

    def __init__(self, name, folder):
        self.bmi, self.folder = PLUGINS[name].load()(), folder / name
        self.output_var_names = self.bmi.get_output_var_names()
        self.input_var_names = self.bmi.get_input_var_names()
        self.update, self.finalize = self.bmi.update, self.bmi.finalize

    def setup(self, **given):
        metadata = ModelMetadata.from_obj(type(self.bmi))
        defaults = {key: entry["value"]["default"] for key, entry in metadata.parameters.items()}
        self.folder.mkdir(exist_ok=True)
        FileSystemLoader(metadata.base).stage_all(str(self.folder), **defaults | given)
        return metadata.run["config_file"]["path"], self.folder

    def initialize(self, config_file, dir):
        with contextlib.chdir(dir):
            self.bmi.initialize(config_file)

    @property
    def time(self):
        return self.bmi.get_current_time()

    def get_value(self, name):
        size = self.bmi.get_var_nbytes(name) // self.bmi.get_var_itemsize(name)
        values = np.empty(size, self.bmi.get_var_type(name))
        self.bmi.get_value(name, values)
        return values

    def set_value(self, name, values):
        self.bmi.set_value(name, np.asarray(values).reshape(-1))


def set_up(name, folder, **given):
    model = AsPymtCalls(name, folder)
    model.initialize(*model.setup(**given))
    return model


@each_component
def test_bmi_tester_passes_with_its_unit_checks(name, tmp_path):
    assert WITH_GIMLI_UNITS
    options = "-c /dev/null --confcutdir=/ -p no:cacheprovider -rs"
    report = subprocess.run(
        [Path(sys.executable).with_name("bmi-test"), f"bmi_copepod:{name}"],
        env=os.environ | {"PYTEST_ADDOPTS": options, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert report.returncode == 0, report.stdout + report.stderr
    assert report.stdout.count(" passed") >= 4  # its stages
    assert "gimli" not in report.stdout  # the reason that it gives for skipping the units


@each_component
def test_every_name_is_a_well_formed_standard_name(name):
    model = getattr(bmi_copepod, name)()
    names = (*model.get_input_var_names(), *model.get_output_var_names())
    assert names
    assert [name for name in names if "__" not in name or not is_valid_name(name)] == []


@each_component
def test_the_metadata_are_those_of_the_declarations(name):
    expected = runpy.run_path(str(ROOT / "ci/make_metadata.py"))["files"](name)
    folder = Path(getattr(bmi_copepod, name).METADATA)
    found = {path.name: path.read_text("utf-8") for path in folder.iterdir()}
    for files in (found, expected):  # model-metadata changes the order in which PyYAML writes keys
        files |= {key: yaml.safe_load(files[key]) for key in files.keys() - {"config.yaml"}}
    assert found == expected, "run ci/make_metadata.py"


@each_component
def test_setup_without_keywords_gives_the_defaults(name, tmp_path):
    plain = getattr(bmi_copepod, name)()
    plain.initialize()
    model = set_up(name, tmp_path)
    assert model.bmi.settings.model_dump(exclude={"model"}) == plain.settings.model_dump(
        exclude={"model"}
    )


@each_component
@pytest.mark.filterwarnings("ignore:.*runs on defaults")
def test_grids_times_and_units_are_as_pymt_needs_them(name, tmp_path):
    model = set_up(name, tmp_path)
    bmi = model.bmi
    for variable in (*model.input_var_names, *model.output_var_names):
        grid, size = bmi.get_var_grid(variable), model.get_value(variable).size
        units.Unit(bmi.get_var_units(variable))
        if bmi.get_grid_type(grid) == "scalar":
            assert (bmi.get_grid_rank(grid), size) == (0, 1)
        else:
            assert (bmi.get_grid_type(grid), bmi.get_grid_node_count(grid)) == ("points", size)
            for getter in (bmi.get_grid_x, bmi.get_grid_y)[: bmi.get_grid_rank(grid)]:
                assert np.isfinite(getter(grid, np.full(size, np.nan))).all()
    bmi.update_until(sum([0.1] * 10))
    assert (bmi.get_time_units(), model.time) == ("d", sum([0.1] * 10))


def test_setup_takes_parameters_lists_and_mappings(tmp_path):
    given = {"layers": np.array([10, 20]), "initial": {"nitrate": 3}, "opal_sinking_speed": 1e-5}
    model = set_up("Nemuro", tmp_path, time_step="30 min", **given)
    assert model.get_value("sea_water_nitrate__molar_concentration").tolist() == [3, 3]
    assert model.bmi.settings.parameters.opal_sinking_speed == 1e-5
    assert model.bmi.get_time_step() == 1 / 48


@pytest.mark.parametrize(
    ("given", "message"),
    [({"opal_sinking_speed": -1}, "opal_sinking_speed"), ({"layer": 3}, "layer: unknown key")],
)
def test_what_pymt_lets_through_is_refused(given, message, tmp_path):
    with pytest.raises(InputError, match=message):
        set_up("Nemuro", tmp_path, **given)


def test_the_pymt_example_gives_the_bits_of_the_coupler(tmp_path, monkeypatch):
    models = {name: lambda name=name: AsPymtCalls(name, tmp_path) for name in COMPONENTS}
    monkeypatch.setitem(sys.modules, "pymt", SimpleNamespace())
    monkeypatch.setitem(sys.modules, "pymt.models", SimpleNamespace(**models))
    coupled = runpy.run_path(str(ROOT / "examples/pymt_coupling.py"))["couple"](days=60)
    with Coupler("neocalanus-a7") as coupler:
        coupler.update_until(60)
        for ours, theirs in zip(coupler.components.values(), coupled[::-1], strict=True):
            for name in ours.get_output_var_names():
                assert ours.get_value_ptr(name).tobytes() == theirs.get_value(name).tobytes()
