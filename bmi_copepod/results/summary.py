"""What a result says in a few lines. Results are taken as `open_raw` gives them."""

from typing import NamedTuple

import cftime
import numpy as np
import xarray as xr

from bmi_copepod.core.contracts import STOCK
from bmi_copepod.core.dates import Date, write_date
from bmi_copepod.core.particles import CAUSES_OF_DEATH
from bmi_copepod.results.reading import ensembles_in

TOLERANCE = 1e-10  # of a budget, over its stock

_YEARS_SHOWN = 5
_LAST_DAYS = 365.0  # before an extinction, in which its cause is sought
_ERROR_SUFFIX = "_budget_error"


class Extinction(NamedTuple):
    day: float
    """Since the start."""
    cause: str
    share: float
    """Of the animals in the cohorts that ended in the population's last year."""


def date_in(result: xr.Dataset, day: float) -> Date:
    return cftime.num2date(day, result.time.units, result.time.calendar)


def extinction(result: xr.Dataset, name: str) -> Extinction | None:
    """When and why a population ended, if it had animals and has none left.

    The cause is what finished off its last cohorts. Thinning may kill more animals, but it leaves
    a cohort alive.
    """
    if result[f"{name}_abundance"].isel(time=-1).sum() > 0:
        return None
    fate, number = result[f"{name}_fate"].values, result[f"{name}_final_number"].values
    end = result[f"{name}_birth"].values + result[f"{name}_end_age"].values
    died = np.isin(fate, CAUSES_OF_DEATH) & (number > 0)
    if not died.any():
        return None
    day = float(end[died].max())
    recent = died & (end > day - _LAST_DAYS)
    toll = {cause: number[recent & (fate == cause)].sum() for cause in CAUSES_OF_DEATH}
    cause = max(toll, key=toll.__getitem__)
    return Extinction(day, cause.name.lower().replace("_", " "), toll[cause] / sum(toll.values()))


def summarise(result: xr.Dataset) -> list[str]:
    first, last = (write_date(date_in(result, result.time[i].item())) for i in (0, -1))
    lines = [result.title, f"{first} to {last}, {result.sizes['time']:,} records"]
    for name in ensembles_in(result):
        lines += ["", f"Population of {name}", *(f"  {line}" for line in _population(result, name))]
    for element, error in _largest_errors(result).items():
        lines += ["", *_budget(result, element), f"  largest error, over the stock: {error:.1e}"]
    return lines


def budget_warnings(result: xr.Dataset) -> list[str]:
    return [
        f"the {element} budget does not close: its error reaches {error:.1e} of the stock, where "
        f"{TOLERANCE:.0e} is allowed. Do not use this result until the leak is found"
        for element, error in _largest_errors(result).items()
        if not error <= TOLERANCE
    ]


def _largest_errors(result: xr.Dataset) -> dict[str, float]:
    return {
        str(name).removesuffix(_ERROR_SUFFIX): float(np.abs(variable.actual_range).max())
        for name, variable in result.data_vars.items()
        if str(name).endswith(_ERROR_SUFFIX)
    }


def _population(result: xr.Dataset, name: str) -> list[str]:
    abundance, census = result[f"{name}_abundance"], result[f"{name}_census"].values
    factors = [
        f"{census[year] / census[year - 1]:#.3g} in year {year}"
        for year in range(1, census.size)
        if census[year - 1] > 0
    ]
    growth = (
        ", ".join(factors[-_YEARS_SHOWN:]) or "none yet; it takes a year that starts with animals"
    )
    lines = [
        f"at the end: {float(abundance.isel(time=-1).sum()):.4g} animals {abundance.units}",
        f"yearly growth factor: {growth}",
    ]
    if ended := extinction(result, name):
        lines += [
            f"DIED OUT on {date_in(result, ended.day).strftime('%Y-%m-%d')}",
            f"main cause: {ended.cause} ({ended.share:.0%} of the animals in its last cohorts)",
        ]
    return lines


def _budget(result: xr.Dataset, element: str) -> list[str]:
    rows = {"stock at the start": 0.0}
    final = 0.0
    for variable in result.data_vars.values():
        of_element, _, term = variable.attrs.get("budget", "").partition(" ")
        if of_element != element:
            continue
        unit, first, last = variable.units, float(variable[0]), float(variable[-1])
        if term == STOCK:
            rows["stock at the start"] += first
            final += last
        elif last:
            rows[f"{variable.component}: {term.replace('_', ' ')}"] = last
    rows["stock at the end"] = final
    width = max(map(len, rows))
    heading = f"{element.capitalize()} budget, {unit}"
    return [heading, *(f"  {label:<{width}}  {value:12.6g}" for label, value in rows.items())]
