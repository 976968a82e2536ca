"""The constant box under many settings, and the seasonal one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.runner import run
from bmi_copepod.ecosystems.num.parameters import NumParameters
from bmi_copepod.experiments.papers.measures import YEAR, Say, view

DEFAULTS = NumParameters()
LOW, HIGH = 0.005, 0.05  # d-1, the two supplies of Fig. 5
UG_N = 14.0  # in a litre, for 1 mmol m-3
PERSISTING = 0.01  # mg C m-3, the least mean biomass that counts
SWEEPS: Mapping[str, Sequence[float]] = {
    "exchange_rate": (0.001, 0.002, 0.003, LOW, 0.01, 0.02, HIGH, 0.1),
    "active_mass_ratio": (10, 100, 1000, 1e4, 1e5),
    "active_prey_width": (0.5, 0.8, 1.2, 1.5, 2.0, 2.5),
    "assimilation": (0.3, 0.4, 0.5, 0.67, 0.8, 0.9),
    "stages": (2, 3, 4, 6, 8, 12),
}

_DAYS = 20_000
_SPIN_UP = 0.75  # of a run
_PROTIST, _COPEPOD = ("protist",), ("population", "stage")
_FLUXES = ("pellet_flux", "pellet_flux_1000m", "pellet_production", "pellet_consumption")
_STATE = {"protists": _PROTIST, "copepods": _COPEPOD, "pellets": ("pellet",), "nitrogen": ()}
_RATES = {
    "protist": ("feeding_level", "mortality_by_copepods", "mortality_by_protists"),
    "copepod": ("feeding_level", "mortality_by_copepods", "htl_mortality"),
}
_DAILY: dict[str, tuple[str, ...]] = {
    **_STATE,
    **dict.fromkeys(_FLUXES, ()),
    **{f"protist_{name}": _PROTIST for name in (*_RATES["protist"], "background_mortality")},
    **{f"copepod_{name}": _COPEPOD for name in _RATES["copepod"]},
}
_FIXED = {
    "protist_mass": _PROTIST,
    "protist_mass_range": _PROTIST,
    "copepod_mass": _COPEPOD,
    "copepod_mass_range": _COPEPOD,
    "copepod_active_flag": ("population",),
}


@dataclass(frozen=True)
class Runs:
    sweeps: dict[str, dict[float, xr.Dataset]]
    """By setting and its value: the last 5,000 days, or all days for `stages`."""
    year: xr.Dataset
    """The ends of days 1 to 365 of the seasonal run's year 50."""


def run_all(
    say: Say, sweeps: Mapping[str, Sequence[float]] = SWEEPS, appendix_days: int = _DAYS
) -> Runs:
    """The tests give fewer values to sweep, and shorter runs for Appendix D."""
    say(f"{_DAYS:,} days in the constant box")
    usual = constant({})
    results: dict[str, dict[float, xr.Dataset]] = {name: {} for name in sweeps}
    for name, values in sweeps.items():
        for value in values:
            if value == (HIGH if name == "exchange_rate" else getattr(DEFAULTS, name, None)):
                results[name][value] = usual
            else:
                say(f"The same with {name} = {value:g}")
                results[name][value] = _with(name, value, appendix_days)
    say("Fifty years in the seasonal box")
    return Runs(results, _seasonal())


def _with(name: str, value: float, appendix_days: int) -> xr.Dataset:
    if name == "exchange_rate":
        return constant({"physics": {name: value}})
    if name == "stages":
        two = {"active_populations": 1, "passive_populations": 1, "pellet_classes": 6}
        return constant(
            {"plankton": {name: value, **two}}, appendix_days, 0, {"copepods": _COPEPOD}
        )
    return constant({"plankton": {"parameters": {name: value}}}, appendix_days)


def constant(
    components: Mapping[str, Any],
    days: int = _DAYS,
    spin_up: float = _SPIN_UP,
    daily: Mapping[str, tuple[str, ...]] = _DAILY,
) -> xr.Dataset:
    """The days after the spin-up. A step of a day is cut into the same tenths, and saves time."""
    changes = {"time.step": "1 d"} | {f"components.{n}": block for n, block in components.items()}
    with Coupler("num-constant", changes) as coupler:
        num = coupler.components["plankton"]
        populations = view(num, "copepod_active_flag").size

        def shaped(name: str, axes: tuple[str, ...]) -> Any:
            return view(num, name).reshape([(), (-1,), (populations, -1)][len(axes)])

        first = round(spin_up * days)
        views = {name: shaped(name, axes) for name, axes in daily.items()}
        series = {name: np.empty((days - first, *v.shape)) for name, v in views.items()}
        coupler.update_until(first)
        for day in range(days - first):
            coupler.update()
            for name, values in views.items():
                series[name][day] = values
        return xr.Dataset(
            {name: (("time", *axes), series[name]) for name, axes in daily.items()}
            | {name: (axes, shaped(name, axes).copy()) for name, axes in _FIXED.items()},
            attrs={"budget_error": abs(coupler.budget_error())},
        )


def _seasonal() -> xr.Dataset:
    result = run("num-seasonal")
    year = result.isel(time=slice(-YEAR - 1, -1)).copy(deep=True)
    own = [name for name in {*year.variables, *year.dims} if str(name).startswith("plankton_")]
    year = year.rename({name: str(name).removeprefix("plankton_") for name in own})
    return year.assign_attrs(budget_error=float(abs(result.nitrogen_budget_error).max()))


def settled(whole_run: xr.Dataset) -> xr.Dataset:
    return whole_run.isel(time=slice(round(_SPIN_UP * whole_run.sizes["time"]), None))


def of_mode(result: xr.Dataset, mode: str) -> xr.Dataset:
    """With only the "active" or the "passive" populations."""
    return result.isel(population=result.copepod_active_flag.values == (mode == "active"))


def populations(result: xr.Dataset, mode: str) -> xr.DataArray:
    """The mean biomass of each, from the smallest."""
    return of_mode(result, mode).copepods.sum("stage").mean("time")


def share(result: xr.Dataset, part: str, whole: str) -> float:
    """Of two mean fluxes of pellets. NaN where there are as good as none."""
    total = float(result[f"pellet_{whole}"].mean())
    return float(result[f"pellet_{part}"].mean()) / total if total > PERSISTING else np.nan
