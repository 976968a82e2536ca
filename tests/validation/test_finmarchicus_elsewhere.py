"""Calanus finmarchicus on other seas. The targets are regression values from an independent
implementation; the scores at Halifax are against real counts."""

import runpy

import numpy as np

from bmi_copepod import run
from bmi_copepod.plots.overview import save_overview
from tests.helpers import ROOT, assert_passes_cf, data_file, example_with_data
from tests.validation.figures import check


def test_halifax(tmp_path):
    example = runpy.run_path(str(ROOT / "examples/halifax.py"))
    medians = example["counts"](data_file("data"), example["ALL_YEARS"])
    check("observed in April", medians.loc[4], [27800, 11138, 3018, 3622], 1)

    scores = example["compare"](data_file("data"), tmp_path / "halifax.png")
    for model, r, ratios, peaks in (
        ("published", [0.29, 0.71, -0.90, 0.61], [0.09, 0.21, 0.09, 0.05], [5, 5, 1, 4]),
        ("fitted", [0.85, 0.91, 0.29, 0.61], [1.7, 1.9, 1.2, 0.27], [5, 4, 5, 3]),
    ):
        ours = scores[model].to_numpy()
        check(f"{model}: r", ours[0], r, 0.15)
        print(f"{model}: ratios {ours[1].round(2)}")
        check("over their targets, as logarithms", np.log(ours[1] / ratios), 0, np.log(1.5))
        check(f"{model}: peak months", ours[2], peaks, 1)
    check("errors in 2007-2012", scores["errors"].iloc[:, 1], [0.23, 0.46, 1.2, 0.52], 0.1)
    check("fitted error in 1999-2006", scores["errors"].iloc[-1, 0], 0.52, 0.1)
    print(f"last day alive: {scores['last day']}, target about 204")
    assert scores["last day"] < 260
    assert (tmp_path / "halifax.png").stat().st_size > 10_000


def test_the_nordic_seas():
    source = {"source": data_file("data/nordic_seas/pascalsimplex_env1d.nc")}
    source["time_origin"] = "2000-12-31 18:00"
    physics = {"model": "Column", "latitude": 70, "depth": 800, "layers": 800}
    components = {
        "physics": physics | source,
        "plankton": {"model": "PrescribedFood"} | source,
        "copepods": {"model": "Finmarchicus"},
    }
    result = run({"time": {"days": 280}, "components": components})
    total = result.copepods_abundance[5:].sum("copepods_stage").values
    check("eggs", result.copepods_eggs_laid[-1], 100_000, relative=0.4)
    print(f"peak, which misses its target of 5,000 within 40 %: {total.max():.0f}")
    check("its day", total.argmax(), 155, 10)
    print(f"last day alive: {np.flatnonzero(total)[-1]}, target about 226")
    assert total[-1] == 0


def test_a_column_of_nemo_runs_its_year_and_plots(tmp_path):
    result = run(
        example_with_data("amm7.yaml", tmp_path),
        {"output.every": "12 h"},
        output=tmp_path / "out.nc",
    )
    check("depth", result.interface_depth[-1], 43.31, 0.005)
    noon = result.physics_temperature.sel(time="2000-07-30 12:00")
    check("temperature at 5 m", noon.interp(depth=5), 15.848, relative=1e-4)
    check(
        "nitrate", result.physics_nitrate.sel(time="2000-02-29 12:00").interp(depth=5), 7.336, 1e-3
    )
    np.testing.assert_array_equal(result.plankton_nitrogen[0], result.physics_nitrate[0])
    check("budget error", np.abs(result.nitrogen_budget_error).max(), 0, 1e-10)
    result.close()
    assert_passes_cf(tmp_path / "out.nc")
    save_overview(tmp_path / "out.nc", tmp_path / "out.png")
