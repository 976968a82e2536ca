"""NEMURO against the output of two other programs (ROMS, and K. Kearney's), and against the
monthly means of Terui et al. (2012)."""

import json

import numpy as np
import pandas as pd
import pytest

from bmi_copepod import Coupler, Nemuro, run
from bmi_copepod.core.settings import quantity_of
from bmi_copepod.ecosystems.nemuro.parameters import NemuroParameters
from tests.helpers import data_file, hold, started, view
from tests.validation.figures import CARBON, check, check_date, date_of_peak, noleap

POOLS = {
    "PS": "small_phytoplankton",
    "PL": "large_phytoplankton",
    "ZS": "microzooplankton",
    "ZL": "mesozooplankton",
    "ZP": "predatory_zooplankton",
    "NO3": "nitrate",
    "NH4": "ammonium",
    "PON": "detritus",
    "DON": "dissolved_organic_nitrogen",
    "SiOH4": "silicate",
    "Opal": "opal",
}
ALONE = {"components.copepods": None}


def test_tendencies_match_the_peers():
    names = {quantity_of(f).symbol: name for name, f in NemuroParameters.model_fields.items()}
    cases = json.loads(data_file("reference/nemuro/tendencies.json").read_text())["cases"]
    errors = []
    for case in cases:
        ours = Nemuro.tendencies(
            {POOLS[symbol]: value for symbol, value in case["state"].items()},
            case["temperature_degC"],
            case["light_W_m2"],
            {names[symbol]: value for symbol, value in case["parameter_overrides"].items()},
        )
        errors += [ours[name] - case["tendency"][symbol] for symbol, name in POOLS.items()]
    assert len(errors) == 6 * 11
    check("largest error of a tendency", np.abs(errors).max(), 0, 1e-12)


def test_annual_cycle_matches_the_peer():
    table = pd.read_csv(data_file("reference/nemuro/a7_annual_cycle.csv"), index_col="day")
    pools = POOLS | {"ZL_deep": "overwintering_mesozooplankton"}
    water = {"T": "temperature", "I0": "surface_light"}
    water |= {"H": "mixed_layer_depth", "E": "exchange_rate"}
    initial = {name: table.loc[0, symbol] for symbol, name in pools.items()}
    overrides = {"time.start": "2001-01-01", "components.plankton.initial": initial}
    with Coupler("neocalanus-a7", ALONE | overrides) as coupler:
        physics, plankton = coupler.components.values()
        hold(physics, mixed_layer_depth=table.H[0], exchange_rate=table.E[0])
        rows = []
        for day in table.index:
            coupler.update_until(day)
            rows.append(
                {symbol: view(physics, name)[0] for symbol, name in water.items()}
                | {symbol: view(plankton, name)[0] for symbol, name in pools.items()}
            )
    errors = (pd.DataFrame(rows)[table.columns] - table).abs()
    assert errors.shape == (366, 16)
    check("largest error in the annual cycle", errors.to_numpy().max(), 0, 1e-6)


@pytest.fixture(scope="module")
def alone():
    return run("neocalanus-a7", ALONE, years=4)


def largest_difference(first, second):
    """Over each pool's annual maximum."""
    pairs = [
        (first[f"plankton_{n}"].values, second[f"plankton_{n}"].values) for n in POOLS.values()
    ]
    return max(np.abs(a - b).max() / b.max() for a, b in pairs)


def test_spin_up_is_periodic_by_the_third_year(alone):
    difference = largest_difference(alone.sel(time="2003"), alone.sel(time="2004"))
    check("third year against fourth", difference, 0, 1e-4)


def test_periodic_cycle(alone):
    """Regression values from an independent implementation."""
    year = alone.sel(time="2004")
    diatoms, depth = year.plankton_large_phytoplankton, year.physics_mixed_layer_depth
    ours = [diatoms.max(), year.plankton_nitrate.min(), year.plankton_nitrate.max(), depth.max()]
    check("PL peak, NO3 range, H peak", ours, [2.12, 1.16, 20.84, 114.3], relative=0.01)
    check_date("PL peak", date_of_peak(diatoms), noleap(2004, 5, 23), 1)
    check_date("H peak", date_of_peak(depth), noleap(2004, 4, 26), 1)


def test_a_step_of_six_minutes_changes_little(alone):
    fine = run("neocalanus-a7", ALONE | {"time.step": "6 min"}, years=3)
    difference = largest_difference(alone.sel(time="2003"), fine.sel(time="2003"))
    check("1 h against 6 min", difference, 0, 0.01)


def test_table_5_without_copepods(alone):
    months = alone.sel(time=slice("2003-04", "2003-10")).groupby("time.month").mean()
    check("T", months.physics_temperature, [3.4, 5.3, 7.3, 9.0, 9.9, 9.7, 8.5], 0.06)
    for pool, paper, early in (
        ("large_phytoplankton", [32.2, 121.6, 58.9, 66.3, 50.9, 78.3, 98.1], 0.03),
        ("microzooplankton", [5.5, 5.7, 5.0, 6.6, 6.2, 8.5, 6.8], 0.04),
    ):
        ours = CARBON * months[f"plankton_{pool}"]
        check(pool, ours, paper, relative=np.array([early] * 4 + [0.12] * 3))


def test_one_layer_of_a_column_matches_the_box():
    """They differ only in stepping the sinking implicitly or explicitly."""
    time = {"calendar": "noleap"}
    restoring = {"time_scale": 100, "towards": {"nitrate": 25, "silicate": 35}}
    box = started(Nemuro, time=time)
    layer = started(Nemuro, time=time, layers=[30], restoring=restoring)
    hold(box, mixed_layer_depth=30.0, exchange_rate=0.01)
    records = []
    with Coupler({"time": time, "components": {"physics": {"model": "Column"}}}) as coupler:
        temperature, light = (
            view(coupler.components["physics"], name) for name in ("temperature", "surface_light")
        )
        for _ in range(2 * 365 * 4):
            for plankton in (box, layer):
                hold(plankton, temperature=temperature, surface_light=light)
                plankton.update_until(coupler.time + 0.25)
            coupler.update_until(coupler.time + 0.25)
            records.append([[view(p, name)[0] for name in POOLS.values()] for p in (box, layer)])
    in_box, in_layer = np.array(records)[365 * 4 :].swapaxes(0, 1)
    check("layer against box", (np.abs(in_layer - in_box) / in_box.max(axis=0)).max(), 0, 0.01)
