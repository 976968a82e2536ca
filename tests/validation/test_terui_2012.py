"""The coupled A7 run against Terui et al. (2012). Table 6 was used to fit the excretion factor,
so it checks a calibration. Values marked as regression come from an independent implementation."""

import numpy as np
import pytest

from bmi_copepod import life_histories, run
from bmi_copepod.experiments.papers.terui_2012 import experiments, table
from tests.validation.figures import check, noleap
from tests.validation.reproduced import check_figures, check_table

BIRTHDAYS = list(experiments.BIRTHDAYS)


@pytest.fixture(scope="module")
def runs():
    return experiments.run_all(print)


def test_the_papers_claims(runs):
    failures = [
        "Born 21 Feb: fate",
        "Birth dates that survive with C1 after 5 Jun",
        "Population with the printed excretion factor",
        "Born 17 Mar: mean consumption",
        "Most nauplii",
        "ZP begins to eat them",
    ]
    check_table("terui-2012", table.rows(runs), failures)


def test_figures(runs):
    check_figures("terui-2012", runs, range(4, 11))


def test_fates_of_table_6(runs):
    cohorts = runs.final.cohorts
    assert set(cohorts.fate[BIRTHDAYS]) == {"old_age"}
    assert np.isnan(cohorts.solid[0])
    check("days as copepodite, born 1 January", cohorts.end[0] - cohorts.C1[0], 14, 1e-6)


def test_the_weights_drawn_are_those_of_the_cohorts(runs):
    for birthday, weights in runs.final.weights.items():
        cohort, days = runs.final.cohorts.loc[birthday], np.flatnonzero(np.isfinite(weights))
        check("first and last day", days[[0, -1]], [cohort.C1, cohort.solid], 1)
        check("growth", np.nanmean(np.diff(np.log(weights))), cohort.mean_growth_rate, 0.001)


def test_stock_regression(runs):
    year = runs.final
    check("peak copepodite biomass", year.copepodite_biomass.max(), 4.3, relative=0.1)
    solids, laid = year.numbers("solid").max(), year.daily.copepods_eggs_laid.values
    eggs = laid[-1] - laid[0]
    print(f"solids {solids:.3g}, eggs {eggs:.3g}")
    assert np.abs(np.log([solids / 1.7, eggs / 380])).max() < np.log(2.5)


@pytest.mark.parametrize(
    ("factor", "days"), [(1.5, [82.3, 76.0, 72.0, 81.3]), (2, [57.5, 52.5, 51.5, 55.5])]
)
def test_faster_ingestion_regression(runs, factor, days):
    check(f"days with P1 times {factor}", runs.hastened[factor].durations[BIRTHDAYS], days, 3)


def test_the_printed_excretion_factor_starves_every_cohort(runs):
    cohorts = life_histories(runs.printed)
    assert set(cohorts.fate) == {"starvation", "alive"}
    assert cohorts.solid.isna().all()
    assert runs.printed.copepods_census[-1] == 0


def test_budgets_close_for_fifty_years(runs):
    check("errors of nitrogen and silicon", runs.final.budget_errors, 0, 1e-10)


def test_errors_shrink_with_the_step():
    def fourth_year(step):
        result = run("neocalanus-a7", {"time.step": step}, years=4)
        pools = result.filter_by_attrs(bmi_name=lambda name: "molar_concentration" in (name or ""))
        cohort = life_histories(result).set_index("birth").loc[noleap(2003, 3, 17)]
        return pools.sel(time="2004").to_array(), (cohort.solid - cohort.C1).total_seconds() / 86400

    finest, duration = fourth_year("6 min")
    errors = []
    print(f"6 min: {duration:.1f} d")
    for step in ("1 h", "6 h", "1 d"):
        pools, duration = fourth_year(step)
        errors.append((np.abs(pools - finest).max("time") / finest.max("time")).max().item())
        print(f"{step}: {errors[-1]:.2%}, {duration:.1f} d")
    assert errors[0] < 0.01
    assert errors[0] < errors[1] / 3 < errors[2] / 9
