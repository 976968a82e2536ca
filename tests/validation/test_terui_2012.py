"""The coupled A7 run against Terui et al. (2012). Table 6 was used to fit the excretion factor,
so it checks a calibration. Values marked as regression come from an independent implementation."""

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import life_histories, run
from tests.validation.figures import CARBON, check, check_date, date_of_peak, noleap

YEAR = 2049  # the last whose cohorts finish their lives
COPEPODITES = ["C1", "C2", "C3", "C4", "C5"]
BIRTHDAYS = [(2, 22), (3, 3), (3, 17), (4, 7)]
PARAMETERS = "components.copepods.parameters"


@pytest.fixture(scope="module")
def result(a7_file):
    return xr.load_dataset(a7_file)


@pytest.fixture(scope="module")
def year(result):
    return result.sel(time=str(YEAR))


@pytest.fixture(scope="module")
def cohorts(result):
    return by_birth(result)


def by_birth(result):
    return life_histories(result).set_index("birth")


def days_between(first, second):
    return (second - first).total_seconds() / 86400


def durations(cohorts, year, birthdays=BIRTHDAYS):
    rows = [cohorts.loc[noleap(year, *birthday)] for birthday in birthdays]
    return [days_between(row.C1, row.solid) for row in rows]


@pytest.mark.parametrize(
    ("birth", "c1", "solid", "duration", "first_eggs", "death", "growth"),
    [
        ((2, 22), (4, 20), (9, 7), 139, (0, 12, 21), (3, 7), 0.053),
        ((3, 3), (4, 29), (9, 9), 132, (0, 12, 23), (3, 9), 0.056),
        ((3, 17), (5, 14), (9, 19), 127, (1, 1, 1), (3, 19), 0.058),
        ((4, 7), (6, 4), (10, 12), 130, (1, 1, 25), (4, 11), 0.057),
    ],
)
def test_table_6_survivors(cohorts, birth, c1, solid, duration, first_eggs, death, growth):
    cohort = cohorts.loc[noleap(YEAR, *birth)]
    assert cohort.fate == "old_age"
    check_date("reaches C1", cohort.C1, noleap(YEAR, *c1), 2)
    check_date("becomes solid", cohort.solid, noleap(YEAR, *solid), 2)
    check("days as copepodite", days_between(cohort.C1, cohort.solid), duration, 2)
    later, *day = first_eggs
    check_date("first eggs", cohort.first_spawning, noleap(YEAR + later, *day), 3)
    check_date("death", cohort.end, noleap(YEAR + 1, *death), 3)
    check("mean growth", cohort.mean_growth_rate, growth, 0.003)


def test_table_6_cohort_of_1_january_starves(cohorts):
    cohort = cohorts.loc[noleap(YEAR, 1, 1)]
    assert (cohort.fate, cohort.solid) == ("starvation", None)
    check_date("reaches C1", cohort.C1, noleap(YEAR, 2, 28), 2)
    check_date("death", cohort.end, noleap(YEAR, 3, 14), 3)
    check("days as copepodite", days_between(cohort.C1, cohort.end), 14, 1e-6)
    check("mean growth", cohort.mean_growth_rate, 0.014, 0.003)


def test_first_run_of_surviving_birth_dates(cohorts):
    born = cohorts[[birth.year == YEAR for birth in cohorts.index]]
    survives = (born.fate == "old_age").to_numpy()
    first = survives.argmax()
    last = first + survives[first:].argmin() - 1
    check_date("first", born.index[first], noleap(YEAR, 2, 22), 3)
    check_date("last", born.index[last], noleap(YEAR, 4, 7), 5)


@pytest.mark.parametrize(
    ("pool", "paper", "early"),
    [
        ("large_phytoplankton", [32.2, 121.6, 58.9, 66.3, 50.9, 78.3, 98.1], 0.02),
        ("microzooplankton", [5.5, 5.7, 5.0, 6.6, 6.2, 8.5, 6.8], 0.03),
    ],
)
def test_table_5_prey(year, pool, paper, early):
    """Means of the records at 00:00. Over all hours, June's PL is 3.0 % under the paper's."""
    records = year[f"plankton_{pool}"].sel(time=slice(f"{YEAR}-04", f"{YEAR}-10"))
    ours = CARBON * records.groupby("time.month").mean()
    check(pool, ours, paper, relative=np.array([early] * 4 + [0.12] * 3))


def test_table_5_growth_rates(year):
    paper = {
        "C1": {4: 0.013, 5: 0.068, 6: 0.051, 7: 0.047},
        "C2": {5: 0.082, 6: 0.052, 7: 0.065},
        "C3": {6: 0.037, 7: 0.062, 8: 0.060},
        "C4": {7: 0.066, 8: 0.056, 9: 0.061},
        "C5": {7: 0.052, 8: 0.047, 9: 0.061, 10: 0.072},
    }
    count = year.copepods_cohort_count.where(year.copepods_growth_rate.notnull())
    weighted = (year.copepods_growth_rate * count).groupby("time.month").sum()
    ours = weighted / count.groupby("time.month").sum()
    errors = np.array(
        [
            ours.sel(copepods_stage=stage, month=month) - rate
            for stage, months in paper.items()
            for month, rate in months.items()
        ]
    )
    assert errors.size == 17
    check("RMS error", np.sqrt(np.mean(errors**2)), 0, 0.009)
    check("largest error", np.abs(errors).max(), 0, 0.015)


def test_seasonal_cycle(year):
    check("PL maximum", CARBON * year.plankton_large_phytoplankton.max(), 160, relative=0.1)

    def arrival(stage):
        present = year.copepods_abundance.sel(copepods_stage=stage).values > 0
        return year.time.values[1:][present[1:] & ~present[:-1]]

    check_date("first C5", arrival("C5")[0], noleap(YEAR, 7, 26), 7)
    firsts = {stage: arrival(stage)[0] for stage in ("C2", "solid", "adult")}
    eggs = year.time.values[year.copepods_abundance.sel(copepods_stage="egg") > 0]
    firsts["eggs begin"] = min(date for date in eggs if date.month > 6)
    firsts["eggs end"] = max(date for date in eggs if date.month <= 6)
    biomass = year.copepods_biomass.sel(copepods_stage=COPEPODITES).sum("copepods_stage")
    firsts["copepodite peak"] = date_of_peak(biomass)
    print({event: date.strftime("%d %b") for event, date in firsts.items()})
    assert [date.month for date in firsts.values()] == [5, 9, 12, 12, 4, 7]


def test_stock_regression(year):
    biomass = year.copepods_biomass.sel(copepods_stage=COPEPODITES).sum("copepods_stage")
    check("peak copepodite biomass", biomass.max(), 4.3, relative=0.1)
    solids = year.copepods_abundance.sel(copepods_stage="solid").max()
    eggs = year.copepods_eggs_laid[-1] - year.copepods_eggs_laid[0]
    print(f"solids {solids:.3g}, eggs {eggs:.3g}")
    assert np.abs(np.log([solids / 1.7, eggs / 380])).max() < np.log(2.5)


def bloom_day(result, year):
    """The first day after 1 March with PL above 100 mg C m-3."""
    diatoms = result.plankton_large_phytoplankton.sel(time=slice(f"{year}-03-01", str(year)))
    return int(np.argmax(CARBON * diatoms.values > 100))


@pytest.mark.parametrize(("offset", "shift", "fate"), [(1, -19, "old_age"), (-1, 16, "starvation")])
def test_bloom_shifts_with_temperature(result, offset, shift, fate):
    shifted = run("neocalanus-a7", {"components.physics.temperature_offset": offset}, years=6)
    check("shift of the bloom", bloom_day(shifted, 2005) - bloom_day(result, 2005), shift, 2)
    assert by_birth(shifted).loc[noleap(2005, 2, 22)].fate == fate


@pytest.mark.parametrize(
    ("factor", "target", "tolerance"),
    [(2.0, [55] * 4, 10), (1.5, [82.3, 76.0, 72.0, 81.3], 3)],
    ids=["about two months, as in the paper", "regression"],
)
def test_faster_ingestion_shortens_the_copepodite_stages(factor, target, tolerance):
    faster = run("neocalanus-a7", {f"{PARAMETERS}.max_ingestion_factor": factor}, years=6)
    check(f"days with P1 times {factor}", durations(by_birth(faster), 2005), target, tolerance)


def test_the_printed_excretion_factor_starves_every_cohort():
    printed = run("neocalanus-a7", {f"{PARAMETERS}.excretion_factor": 6.6}, years=4)
    cohorts = life_histories(printed)
    assert set(cohorts.fate) == {"starvation", "alive"}
    assert cohorts.solid.isna().all()
    assert printed.copepods_census[-1] == 0


def test_budgets_close_for_fifty_years(result):
    for element in ("nitrogen", "silicon"):
        check(f"{element} error", np.abs(result[f"{element}_budget_error"]).max(), 0, 1e-10)


def test_errors_shrink_with_the_step():
    def fourth_year(step):
        result = run("neocalanus-a7", {"time.step": step}, years=4)
        pools = result.filter_by_attrs(bmi_name=lambda name: "molar_concentration" in (name or ""))
        return pools.sel(time="2004").to_array(), durations(by_birth(result), 2003, [(3, 17)])[0]

    finest, duration = fourth_year("6 min")
    errors = []
    print(f"6 min: {duration:.1f} d")
    for step in ("1 h", "6 h", "1 d"):
        pools, duration = fourth_year(step)
        errors.append((np.abs(pools - finest).max("time") / finest.max("time")).max().item())
        print(f"{step}: {errors[-1]:.2%}, {duration:.1f} d")
    assert errors[0] < 0.01
    assert errors[0] < errors[1] / 3 < errors[2] / 9
