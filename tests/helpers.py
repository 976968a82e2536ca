import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

ROOT = Path(__file__).parents[1]
FULL = bool(os.environ.get("BMI_COPEPOD_FULL_TESTS"))
only_in_full = pytest.mark.skipif(not FULL, reason="is long; set BMI_COPEPOD_FULL_TESTS=1")
PAPA = "data/papa/gotm_papa_2012_daily.nc"


def data_file(relative):
    """A file of the reference collection, which is not part of the repository."""
    for folder in (os.environ.get("BMI_COPEPOD_DATA"), ROOT.parent / "shared"):
        if folder and (path := Path(folder, relative)).exists():
            return path
    reason = f"{relative} not found; set BMI_COPEPOD_DATA to the reference collection"
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def view(component, short):
    """A component's variable by its short name, through BMI."""
    return component.get_value_ptr(name_of(component, short))


def name_of(component, short):
    return next(v.name for v in component.variables if v.short == short)


def hold(component, **inputs):
    """Set inputs by their short names; a number stands for every layer."""
    for short, value in inputs.items():
        size = view(component, short).size
        component.set_value(name_of(component, short), np.broadcast_to(value, size))


def started(model, **block):
    """A component with all its inputs set to their defaults."""
    component = model()
    component.configure(block)
    for name in component.get_input_var_names():
        component.set_value(name, component.get_value_ptr(name).copy())
    return component


def station(days=10, depths=(1.0, 4.0, 10.0, 25.0, 60.0), start="2001-01-01"):
    """Daily CF forcing whose temperature is 10 + day/100 - depth/10, and shortwave 100 + day."""
    day, depth = np.arange(days + 1.0), np.array(depths)
    profile = ("time", "depth")
    return xr.Dataset(
        {
            "theta": (
                profile,
                10 + day[:, None] / 100 - depth / 10,
                {"units": "degC", "standard_name": "sea_water_potential_temperature"},
            ),
            "kz": (
                profile,
                np.full((day.size, depth.size), 1e-3),
                {"units": "m2/s", "standard_name": "ocean_vertical_tracer_diffusivity"},
            ),
            "rsntds": (
                "time",
                100 + day,
                {"units": "W/m2", "standard_name": "surface_net_downward_shortwave_flux"},
            ),
        },
        coords={
            "time": ("time", day, {"units": f"days since {start}"}),
            "depth": ("depth", depth, {"units": "m", "positive": "down"}),
        },
    )


def saved(dataset, path, **options):
    dataset.to_netcdf(path, **options)
    return str(path)


def on_file(source, **physics):
    """A short coupled configuration on a forcing file."""
    return {
        "time": {"days": 5},
        "components": {
            "physics": {"model": "Column", "source": source, **physics},
            "plankton": {"model": "Nemuro"},
            "copepods": {"model": "Neocalanus"},
        },
    }


def assert_passes_cf(path, *options):
    checker = Path(sys.executable).with_name("compliance-checker")
    command = [checker, "-t", "cf:1.11", "-c", "strict", *options, path]
    report = subprocess.run(command, capture_output=True, text=True, check=False)
    assert report.returncode == 0, report.stdout + report.stderr
    assert "All tests passed" in report.stdout


# Parameters with these words must keep an order among themselves, or be whole.
_FIXED = (
    "weight",
    "month",
    "_day",
    "top",
    "bottom",
    "clutch_count",
    "most_clutches",
    "clutch_interval",
    "duration",
)
_FIXED += ("growth_efficiency", "slowing", "stopping", "oil_sac", "clutch_size")
_FIXED += ("smallest", "largest", "reference_temperature", "q10", "volume_exponent")


def random_parameters(model, rng, base):
    """Each within a factor of 3 of its value, and one in twenty at zero.

    Exponents get a factor of 2. At 3, water of 40 degC gives rates of 50,000 d-1, at which an
    ecosystem rightly stops.
    """
    chosen = dict(base)
    for name, field in model.Settings.model_fields["parameters"].annotation.model_fields.items():
        limits = field.json_schema_extra
        if not any(word in name for word in _FIXED):
            zero = rng.random() < 0.05 and not limits["above"]
            factor = (2 if "warming" in name or "exponent" in name else 3) ** rng.uniform(-1, 1)
            value = base.get(name, field.default) * (0 if zero else factor)
            chosen[name] = np.clip(value, limits["minimum"], limits["maximum"])
    return chosen


def example_with_data(name, folder):
    """A copy of an example's configuration, with the data folders beside it."""
    for data in data_file("data").iterdir():
        if not (folder / data.name).exists():
            (folder / data.name).symlink_to(data)
    return Path(shutil.copy(ROOT / "examples" / name, folder))
