"""Fifty years at A7, and the changes of temperature and ingestion that branch off them."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from bmi_copepod.copepods.neocalanus.stages import C1, C5, STAGES
from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import Fate
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.runner import run
from bmi_copepod.experiments.papers.measures import YEAR, Say, day_of, view
from bmi_copepod.results.reading import life_histories

PRESET = "neocalanus-a7"
CARBON = 79.5  # mg C per mmol N
COPEPODITES = list(STAGES[C1 : C5 + 1])
BIRTHDAYS = (day_of(2, 22), day_of(3, 3), day_of(3, 17), day_of(4, 7))  # of Table 6's survivors
OFFSETS = (1, -1)  # degC
INGESTION_FACTORS = (1.5, 2.0)
PRINTED_EXCRETION = 6.6

_PARAMETERS = "components.copepods.parameters"
_START = day_of(2, 1)  # of the preset
_SETTLED_YEAR = 21
_FINAL_YEAR = 49  # the last whose cohorts finish their lives
_PRINTED_YEARS = 4


@dataclass(frozen=True)
class Year:
    """A calendar year, and the lives that begin in it."""

    daily: xr.Dataset
    cohorts: pd.DataFrame
    """By day of birth, with dates as days of this year."""
    weights: dict[int, Array]
    """Daily mg C, for each of `BIRTHDAYS`; NaN unless it is a living copepodite."""
    budget_errors: Array
    """The most that nitrogen and silicon can be out since the very start."""

    def carbon(self, pool: str) -> xr.DataArray:
        """mg C m-3"""
        return CARBON * self.daily[f"plankton_{pool}"]

    def numbers(self, stage: str) -> Array:
        return self.daily.copepods_abundance.sel(copepods_stage=stage).values

    @property
    def copepodite_biomass(self) -> Array:
        biomass = self.daily.copepods_biomass.sel(copepods_stage=COPEPODITES)
        return biomass.sum("copepods_stage").values

    @property
    def durations(self) -> pd.Series:
        """Days as copepodite, by day of birth."""
        return self.cohorts.solid - self.cohorts.C1


@dataclass(frozen=True)
class Runs:
    final: Year
    settled: Year
    """The year on whose first day the changes begin, without them."""
    warmed: dict[int, Year]
    hastened: dict[float, Year]
    printed: xr.Dataset
    """With the printed excretion factor."""


def run_all(say: Say) -> Runs:
    with _scratch_folder() as folder:
        settled, late = Path(folder, "settled.nc"), Path(folder, "late.nc")
        say("Fifty years at Station A7")
        errors = _spin_up(settled, (_SETTLED_YEAR - 1) * YEAR - _START, {})
        more = _spin_up(late, (_FINAL_YEAR - _SETTLED_YEAR) * YEAR, {"start_from": str(settled)})
        final = _follow(late, errors + more, {})
        say("Changes of temperature and ingestion in the settled run")
        offset, factor = "components.physics.temperature_offset", "max_ingestion_factor"
        return Runs(
            final,
            _follow(settled, errors, {}),
            {n: _follow(settled, errors, {offset: n}) for n in OFFSETS},
            {
                n: _follow(settled, errors, {f"{_PARAMETERS}.{factor}": n})
                for n in INGESTION_FACTORS
            },
            run(
                PRESET, {f"{_PARAMETERS}.excretion_factor": PRINTED_EXCRETION}, years=_PRINTED_YEARS
            ),
        )


@contextmanager
def _scratch_folder() -> Iterator[str]:
    """For results to start from. The notes that name them would mean nothing to the user."""

    def is_shown(record: logging.LogRecord) -> bool:
        return "the initial state is that of" not in record.getMessage()

    log = logging.getLogger("bmi_copepod")
    log.addFilter(is_shown)
    try:
        with TemporaryDirectory() as folder:
            yield folder
    finally:
        log.removeFilter(is_shown)


def _spin_up(path: Path, days: int, changes: Mapping[str, Any]) -> Array:
    with run(PRESET, changes, days=days, output=path, checkpoint_every=0) as result:
        return _budget_errors(result)


def _budget_errors(result: xr.Dataset) -> Array:
    return np.array([abs(result[f"{e}_budget_error"]).max() for e in ("nitrogen", "silicon")])


def _follow(start: Path, earlier_errors: Array, changes: Mapping[str, Any]) -> Year:
    changes = {"start_from": str(start), **changes}
    result = run(PRESET, changes, days=2 * YEAR + _START)
    daily, errors = result.isel(time=slice(YEAR)), earlier_errors + _budget_errors(result)
    return Year(daily, _cohorts(result), _weights(changes), errors)


def _cohorts(result: xr.Dataset) -> pd.DataFrame:
    cohorts, new_year = life_histories(result), result.time.values[0]
    for event in ("birth", *STAGES, "first_spawning", "end"):
        cohorts[event] = [
            np.nan if date is None else (date - new_year) / timedelta(days=1)
            for date in cohorts[event]
        ]
    born = cohorts[(cohorts.birth >= 0) & (cohorts.birth < YEAR)]
    return born.set_index(born.birth.astype(int))


def _weights(changes: Mapping[str, Any]) -> dict[int, Array]:
    """A result holds no single cohort's weight, so the year is stepped once more."""
    weights = {birthday: np.full(YEAR, np.nan) for birthday in BIRTHDAYS}
    with Coupler(PRESET, changes) as coupler:
        animals, new_year = coupler.components["copepods"], coupler.time
        birth, stage, fate, weight = (
            view(animals, n) for n in ("birth", "stage", "fate", "weight")
        )
        for day in range(YEAR):
            coupler.update_until(new_year + day)
            is_feeding = (fate == Fate.ALIVE) & (stage >= C1) & (stage <= C5)
            for birthday, series in weights.items():
                for slot in np.flatnonzero(is_feeding & (np.round(birth - new_year) == birthday)):
                    series[day] = weight[slot]
    return weights
