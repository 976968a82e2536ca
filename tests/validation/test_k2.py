"""Ten years at Station K2, on a table for each quantity. The targets are regression values from an
independent implementation of the same rules."""

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import life_histories, run
from bmi_copepod.plots.overview import save_overview
from tests.helpers import example_with_data
from tests.validation.figures import check, check_date, date_of_peak, noleap

YEAR = 2010  # the tenth
FLOOR = {"components.physics.min_diffusivity": 1e-4}
COPEPODITES = ["C1", "C2", "C3", "C4", "C5"]


@pytest.fixture(scope="module")
def k2(tmp_path_factory):
    return example_with_data("k2.yaml", tmp_path_factory.mktemp("k2"))


@pytest.fixture(scope="module")
def with_floor(k2):
    run(k2, FLOOR, output=k2.with_suffix(".nc")).close()
    return xr.load_dataset(k2.with_suffix(".nc"))


def check_plankton(result, most_algae, peak, sinking):
    year = result.sel(time=str(YEAR))
    top = year.isel(depth=0)
    algae = top.plankton_small_phytoplankton + top.plankton_large_phytoplankton
    check("least nitrate", top.plankton_nitrate.min(), 0, 2)
    check("most nitrate", top.plankton_nitrate.max(), 28.3, relative=0.15)
    check("least phytoplankton over 0.18, in powers of 2", np.log2(algae.min() / 0.18), 0, 1)
    check("most phytoplankton", algae.max(), most_algae, relative=0.2)
    check("PL peak", top.plankton_large_phytoplankton.max(), peak, relative=0.2)
    check_date("PL peak", date_of_peak(top.plankton_large_phytoplankton), noleap(YEAR, 5, 25), 10)
    flux = 40 * year.plankton_detritus.sel(depth=99, method="pad").sum()
    check("PON sinking at 99 m", flux, sinking, relative=0.25)
    for element in ("nitrogen", "silicon"):
        check(f"{element} error", np.abs(result[f"{element}_budget_error"]).max(), 0, 1e-10)


def ninth_year(result):
    cohorts = life_histories(result)
    return cohorts[[birth.year == YEAR - 1 for birth in cohorts.birth]]


def last_year_alive(result):
    return result.time.values[result.copepods_abundance.sum("copepods_stage") > 0][-1].year


def test_on_its_own_diffusivity_the_population_dies_out(k2):
    result = run(k2)
    check_plankton(result, 3.4, 2.2, 910)
    assert last_year_alive(result) == 2002
    assert ninth_year(result).solid.isna().all()


def test_with_a_floor_it_persists(with_floor, k2):
    check_plankton(with_floor, 3.7, 2.0, 1190)
    cohorts = ninth_year(with_floor)
    survives = cohorts.solid.notna().to_numpy()
    first = survives.argmax()
    window = cohorts[first : first + survives[first:].argmin()]
    check_date("first surviving birth", window.birth.iloc[0], noleap(YEAR - 1, 2, 7), 7)
    check_date("last of that window", window.birth.iloc[-1], noleap(YEAR - 1, 4, 12), 20)
    days = [(solid - c1).days for c1, solid in zip(window.C1, window.solid, strict=True)]
    check("days from C1 to solid", [min(days), max(days)], [137, 158], 15)
    for stage, date in {"C2": (5, 11), "C5": (7, 23), "solid": (9, 13), "adult": (12, 12)}.items():
        check_date(f"first {stage}", window[stage].min(), noleap(YEAR - 1, *date), 15)

    year = with_floor.sel(time=str(YEAR))
    biomass = year.copepods_biomass.sel(copepods_stage=COPEPODITES).sum("copepods_stage")
    check("peak biomass", biomass.max(), 134, relative=0.3)
    check("its month", date_of_peak(biomass).month, 8, 1)
    solids = year.copepods_abundance.sel(copepods_stage="solid").max()
    eggs = year.copepods_eggs_laid[-1] - year.copepods_eggs_laid[0]
    print(f"peak solids {solids:.0f}, eggs {eggs:.0f}")
    check(
        "those over 68 and 15,000, as logarithms",
        np.log([solids / 68, eggs / 15e3]),
        0,
        np.log(2.5),
    )
    save_overview(k2.with_suffix(".nc"), k2.with_suffix(".png"))


def test_the_floor_run_hardly_depends_on_the_depth_of_the_column(with_floor, k2):
    thickness = np.diff(with_floor.interface_depth)
    shallow = run(k2, FLOOR | {"components.physics.layers": thickness[thickness.cumsum() < 205]})
    ours, deep = (
        [
            year.copepods_biomass.sel(copepods_stage=COPEPODITES).sum("copepods_stage").max(),
            year.copepods_eggs_laid[-1] - year.copepods_eggs_laid[0],
        ]
        for year in (shallow.sel(time=str(YEAR)), with_floor.sel(time=str(YEAR)))
    )
    check("biomass and eggs", ours, deep, relative=0.05)


@pytest.mark.parametrize(
    "change",
    [
        {"copepods.parameters.surface_habitat_bottom": 50},
        {"physics.variables.par.factor": 0.3 / 0.43},
    ],
    ids=["a habitat of 50 m", "a PAR fraction of 0.3"],
)
def test_the_floor_run_is_marginal(k2, change):
    changes = FLOOR | {f"components.{key}": value for key, value in change.items()}
    assert last_year_alive(run(k2, changes, years=3)) < 2004
