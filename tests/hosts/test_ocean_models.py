"""Others' ocean models: bmi-roms through links, and Veros as a live host."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import RunError, run
from tests.helpers import ROOT, example_with_data

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")  # bmi-roms's use of xarray


@pytest.fixture
def roms(here):
    shutil.copy(ROOT / "examples/roms_reader.yaml", here)
    return example_with_data("roms_link.yaml", here)


def test_bmi_roms_agrees_with_our_reader(roms):
    linked, own = run(roms), run(roms, {"links": [], "components.roms": None})
    assert "physics_temperature" not in linked
    assert linked.sizes["time"] == 3
    xr.testing.assert_allclose(linked.roms_temperature, own.physics_temperature, rtol=0, atol=1e-3)
    # Computed from the file by ROMS's second transform
    assert linked.roms_temperature[0].interp(depth=10) == pytest.approx(6.739, abs=2e-3)
    assert linked.roms_temperature[-1].interp(depth=100) == pytest.approx(6.7696, abs=2e-3)
    assert np.abs(linked.nitrogen_budget_error).max() < 1e-10


def test_packed_values_do_not_pass_for_temperatures(roms):
    link = {"variable": "roms.time-averaged potential temperature", "column": [15, 10]}
    with pytest.raises(RunError, match=r"input sea_water__temperature is -\d+ degC"):
        run(roms, {"links": [{"from": link, "to": "temperature"}]})


@pytest.mark.parametrize("model", ["Npzd", "Nemuro"])
def test_veros_hosts_an_ecosystem(model, here):
    command = [sys.executable, ROOT / "examples/veros_acc.py", model, "10", "map.png"]
    lines = subprocess.check_output(command, text=True).splitlines()[-4:]
    biology, transport = (float(line.split(": ")[1].split()[0]) for line in lines[:2])
    assert abs(biology) < 1e-10
    assert abs(transport) < 1e-10
    assert not lines[2].endswith(" 0.0%")  # so the negative values were met
    assert (here / "map.png").stat().st_size > 10_000
