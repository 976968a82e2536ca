"""The claims of Terui et al. (2012). The excretion factor was fitted to their Table 6."""

import calendar
from collections.abc import Iterator
from functools import partial
from math import inf

import numpy as np

from bmi_copepod.copepods.neocalanus import rates
from bmi_copepod.copepods.neocalanus.parameters import NeocalanusParameters
from bmi_copepod.experiments.papers.measures import day_of, days_of, first_day, last_day, write_day
from bmi_copepod.experiments.papers.terui_2012.experiments import BIRTHDAYS, Runs, Year
from bmi_copepod.experiments.papers.verdicts import DATE, USUAL_DAYS, Row, near, same, within

_TABLE_6 = {  # by event: its name, the days allowed, and its day for each of BIRTHDAYS
    "C1": ("reaches C1", 2, [(4, 20), (4, 29), (5, 14), (6, 4)]),
    "solid": ("becomes solid", 2, [(9, 7), (9, 9), (9, 19), (10, 12)]),
    "first_spawning": ("first eggs", 3, [(12, 21), (12, 23), (13, 1), (13, 25)]),
    "end": ("death", 3, [(15, 7), (15, 9), (15, 19), (16, 11)]),
}
_DURATIONS = (139, 132, 127, 130)  # d
_MEAN_GROWTH = (0.053, 0.056, 0.058, 0.057)  # d-1
_PREY = {  # Table 5, April to October, with the share allowed up to July
    "PL": ("large_phytoplankton", 0.02, [32.2, 121.6, 58.9, 66.3, 50.9, 78.3, 98.1]),
    "ZS": ("microzooplankton", 0.03, [5.5, 5.7, 5.0, 6.6, 6.2, 8.5, 6.8]),
}
_LATE_SHARE = 0.12
_GROWTH = {  # Table 5, by month
    "C1": {4: 0.013, 5: 0.068, 6: 0.051, 7: 0.047},
    "C2": {5: 0.082, 6: 0.052, 7: 0.065},
    "C3": {6: 0.037, 7: 0.062, 8: 0.060},
    "C4": {7: 0.066, 8: 0.056, 9: 0.061},
    "C5": {7: 0.052, 8: 0.047, 9: 0.061, 10: 0.072},
}
_BLOOM = 100  # mg C m-3 of PL
_FATES = {"old_age": "lives", "starvation": "starves"}
_UG_IN_MG = 1000


def rows(runs: Runs) -> Iterator[Row]:
    yield from _table_6(runs.final)
    yield from _survival(runs)
    yield from _table_5(runs.final)
    yield from _seasonal_cycle(runs.final)
    yield from _changes(runs)


def _fate(year: Year, birthday: int) -> str:
    fate = year.cohorts.fate[birthday]
    return _FATES.get(fate, fate)


def _table_6(year: Year) -> Iterator[Row]:
    fit, first = partial(near, fitted=True), year.cohorts.loc[0]
    yield same("Born 1 Jan: fate", "Table 6", "starves", _fate(year, 0), fitted=True)
    yield fit("Born 1 Jan: reaches C1", "Table 6", day_of(2, 28), np.floor(first.C1), DATE, 2)
    yield fit("Born 1 Jan: death", "Table 6", day_of(3, 14), np.floor(first.end), DATE, 3)
    yield fit("Born 1 Jan: mean growth", "Table 6", 0.014, first.mean_growth_rate, "d-1", 0.003)
    for n, birthday in enumerate(BIRTHDAYS):
        born, cohort = f"Born {write_day(birthday)}", year.cohorts.loc[birthday]
        for event, (name, margin, dates) in _TABLE_6.items():
            paper, ours = day_of(*dates[n]), np.floor(cohort[event])
            yield fit(f"{born}: {name}", "Table 6", paper, ours, DATE, margin)
        duration, growth = year.durations[birthday], cohort.mean_growth_rate
        yield fit(f"{born}: time as copepodite", "Table 6", _DURATIONS[n], duration, "d", 2)
        yield fit(f"{born}: mean growth", "Table 6", _MEAN_GROWTH[n], growth, "d-1", 0.003)


def _survival(runs: Runs) -> Iterator[Row]:
    year, fit = runs.final, partial(near, fitted=True)
    survives = (year.cohorts.fate == "old_age").to_numpy()
    first = survives.argmax()
    last = first + survives[first:].argmin() - 1
    yield fit("First surviving birth date", "Fig. 8", BIRTHDAYS[0], first, DATE, 3)
    yield fit("End of that unbroken run of dates", "Fig. 8", BIRTHDAYS[-1], last, DATE, 5)
    yield same("Born 21 Feb: fate", "Fig. 8", "starves", _fate(year, day_of(2, 21)))
    late = np.sum(survives & (np.floor(year.cohorts.C1) > day_of(6, 5)))
    yield within("Birth dates that survive with C1 after 5 Jun", "Sect. 4", "0", late, "", (0, 0))
    printed = "lives" if runs.printed.copepods_census[-1] > 0 else "dies out"
    yield same("Population with the printed excretion factor", "Eq. 3", "lives", printed)
    eaten = _consumption(year, day_of(3, 17))
    yield near("Born 17 Mar: mean consumption", "Sect. 4", 42.3, eaten, "µg C d-1")


def _consumption(year: Year, birthday: int) -> float:
    """From the weight gained and the excretion of each day."""
    p, weights = NeocalanusParameters().as_record()[0], year.weights[birthday]
    gains, middles = np.diff(weights), (weights[:-1] + weights[1:]) / 2
    T = year.daily.physics_temperature.values
    assimilated = [
        gains[day] + rates.excretion(rates.ammonia_excretion(T[day], p), middles[day], p)
        for day in np.flatnonzero(np.isfinite(gains))
    ]
    return float(_UG_IN_MG * np.mean(assimilated) / p["assimilation"])


def _table_5(year: Year) -> Iterator[Row]:
    for name, (pool, early_share, means) in _PREY.items():
        monthly = year.carbon(pool).groupby("time.month").mean()
        for month, paper in enumerate(means, 4):
            claim, ours = f"Mean {name} in {calendar.month_name[month]}", monthly.sel(month=month)
            share = early_share if month <= 7 else _LATE_SHARE
            yield near(claim, "Table 5", paper, ours, "mg C m-3", share=share)
    growth = year.daily.copepods_growth_rate
    count = year.daily.copepods_cohort_count.where(growth.notnull())
    monthly = (growth * count).groupby("time.month").sum() / count.groupby("time.month").sum()
    errors = np.abs(
        [
            monthly.sel(copepods_stage=stage, month=month) - rate
            for stage, months in _GROWTH.items()
            for month, rate in months.items()
        ]
    )
    for name, error, most in (
        ("RMS", np.sqrt(np.mean(errors**2)), 0.009),
        ("Largest", errors.max(), 0.015),
    ):
        claim = f"{name} error of the {errors.size} growth rates"
        yield within(claim, "Table 5", "0", error, "d-1", (-inf, most), fitted=True)


def _seasonal_cycle(year: Year) -> Iterator[Row]:
    def arrival(stage: str) -> float:
        present = year.numbers(stage) > 0
        return 1 + first_day(present[1:] & ~present[:-1])

    yield near("PL maximum", "Fig. 4", 160, year.carbon("large_phytoplankton").max(), "mg C m-3")
    yield near("First C5", "Fig. 5", day_of(7, 26), arrival("C5"), DATE, USUAL_DAYS)
    eggs, july = year.numbers("egg") > 0, day_of(7)
    for claim, paper, ours, month, follows_from_table_6 in (
        ("First C2", "mid May", arrival("C2"), 5, False),
        ("First solid", "early Sep", arrival("solid"), 9, True),
        ("First adult", "early Dec", arrival("adult"), 12, True),
        ("First eggs", "mid Dec", july + first_day(eggs[july:]), 12, True),
        ("Last eggs", "late Apr", last_day(eggs[:july]), 4, True),
    ):
        yield within(
            claim, "Fig. 5", paper, ours, DATE, days_of(month), fitted=follows_from_table_6
        )
    nauplii = year.numbers("nauplius").argmax()
    end_of_march = day_of(4) - USUAL_DAYS, day_of(4) + USUAL_DAYS
    yield within("Most nauplii", "Fig. 5", "end of Mar", nauplii, DATE, end_of_march)
    eaten = year.daily.copepods_deaths.sel(copepods_cause="predation").values
    begins = first_day(np.diff(eaten) > 0)
    yield within(
        "ZP begins to eat them", "Fig. 5", "by early Jun", begins, DATE, (0, days_of(6)[1])
    )
    most = year.copepodite_biomass.argmax()
    yield within("Most copepodite biomass", "Fig. 6", "mid Jul", most, DATE, days_of(7))


def _bloom_day(year: Year) -> float:
    return day_of(3) + first_day(year.carbon("large_phytoplankton")[day_of(3) :] > _BLOOM)


def _changes(runs: Runs) -> Iterator[Row]:
    for offset, shift, fate in ((1, -19, "lives"), (-1, 16, "starves")):
        year, change = runs.warmed[offset], f"At {offset:+} degC"
        ours = _bloom_day(year) - _bloom_day(runs.settled)
        yield near(f"{change}: shift of the bloom", "Fig. 9", shift, ours, "d", 2)
        yield same(f"{change}: cohort of 22 Feb", "Fig. 9", fate, _fate(year, BIRTHDAYS[0]))
    durations = runs.hastened[2].durations[list(BIRTHDAYS)]
    claim = "Time as copepodite with P1 doubled"
    yield within(claim, "Fig. 10", "about two months", durations, "d", (45, 65))
