"""The NPZD alone at Station India. It was fitted to the bloom of Carlotti and Wolf (1998), so that
is a calibration. The rest are regression values from an independent implementation."""

import numpy as np
import pytest

from bmi_copepod import Column, Npzd, run
from bmi_copepod.experiments.papers.measures import peak
from tests.helpers import started, view
from tests.validation.figures import around, check, check_ranges

CHLOROPHYLL = 80.04 / 75  # mg per mmol N
CARBON = 0.08004  # g per mmol N


@pytest.fixture(scope="module")
def result():
    return run("finmarchicus-india", {"components.copepods": None}, years=10)


def test_surface_light(result):
    physics, noons = started(Column, station="india", step="30 min"), []
    for day in (1, 80, 172):
        physics.update_until(day - 1 + 11.5 / 24)
        noons.append(view(physics, "surface_light")[0])
    check("PAR at 11:30", noons, [26.4, 128.3, 220.1], relative=0.01)
    check("mean PAR", result.physics_light_received[365] / 365, 44.7, relative=0.01)


def test_light_in_clear_water():
    plankton = started(Npzd, layers=[1] * 800, initial={"large_phytoplankton": 0})
    ours = view(plankton, "light_fraction")[[0, 10, 100, 300]]
    check("Tw", ours, [0.9259, 0.4333, 0.05334, 0.001299], relative=0.01)


def test_blooms(result):
    surface = result.isel(depth=0)
    chlorophyll = CHLOROPHYLL * surface.plankton_large_phytoplankton.values
    production = np.diff(CARBON * result.plankton_primary_production[::365].sum("depth"))
    figures = {
        **peak(chlorophyll, "bloom", last=365),
        **peak(surface.plankton_microzooplankton.values, "Z", last=365),
        "first day with N < 1": np.argmax(surface.plankton_nitrogen.values < 1),
        "production": production[0],
    }
    ranges = {"bloom": (2.6, 3.3), "bloom, day": (137, 143), "Z": (3.6, 4.5), "Z, day": (147, 155)}
    ranges |= {"first day with N < 1": (145, 155), "production": around(279, 0.1)}
    for year, bloom, produced in ((2, 3.86, 239), (10, 3.82, 227)):
        figures |= peak(chlorophyll[365 * (year - 1) :], f"bloom {year}", last=365)
        figures[f"production {year}"] = production[year - 1]
        ranges |= {f"bloom {year}": around(bloom, 0.1), f"bloom {year}, day": (139, 145)}
        ranges[f"production {year}"] = around(produced, 0.1)
    check_ranges([figures], ranges)


@pytest.mark.parametrize(
    ("pool", "scale", "expected"),
    [
        ("nitrogen", 1, [11.10, 10.94, 0.194, 0.042, 0.017, 0.023, 10.66]),
        ("large_phytoplankton", CHLOROPHYLL, [0.086, 0.266, 0.979, 0.716, 0.410, 0.235, 0.099]),
        ("microzooplankton", 1, [0.177, 0.073, 2.622, 0.724, 0.214, 0.129, 0.125]),
        ("detritus", 1, [0.081, 0.115, 0.794, 0.193, 0.086, 0.055, 0.104]),
    ],
)
def test_first_year_at_the_surface(result, pool, scale, expected):
    ours = scale * result[f"plankton_{pool}"].values[[46, 105, 166, 196, 227, 258, 349], 0]
    check(pool, ours, expected, np.maximum(0.1 * np.array(expected), 0.02))


def test_the_closed_column_keeps_its_nitrogen(result):
    pools = ("nitrogen", "large_phytoplankton", "microzooplankton", "detritus")
    total = sum(result[f"plankton_{pool}"].sum("depth") for pool in pools)
    check("drift in ten years", np.abs(total / 9280 - 1).max(), 0, 1e-10)
