"""The claims of Serra-Pompei et al. (2020). Nothing is fitted."""

from collections.abc import Iterator
from math import inf
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from scipy.signal import find_peaks

from bmi_copepod import num_theory as theory
from bmi_copepod.experiments.papers.measures import days_of
from bmi_copepod.experiments.papers.serra_pompei_2020.experiments import (
    HIGH,
    LOW,
    PERSISTING,
    Runs,
    of_mode,
    populations,
    settled,
    share,
)
from bmi_copepod.experiments.papers.verdicts import DATE, Row, near, same, within

MODES = ("active", "passive")
PASSIVE_EXPOSURE = 1 / 5  # of the actives' mortality, in Fig. 4

_CARBON = "mg C m-3"
_ABSENT, _PRESENT = (-inf, PERSISTING), (PERSISTING, inf)
_LARGE = 100  # ug C of an adult


def rows(runs: Runs) -> Iterator[Row]:
    yield from _theory()
    yield from _supply(runs.sweeps["exchange_rate"])
    yield from _seasons(runs.year)
    yield from _stages(runs.sweeps["stages"])
    yield from _appendix_d(runs)


def _theory() -> Iterator[Row]:
    """To the last digit that the paper prints."""
    for mode, food, mortality, level, digit in (
        ("active", 27, 0.85, 0.4, 0.1),
        ("passive", 16, 0.76, 0.83, 0.01),
    ):
        yield near(f"E* of {mode}s", "App. A", food, theory.critical_food(mode), _CARBON, 1)
        ours = theory.equilibrium_mortality()
        yield near(f"Equilibrium mortality of {mode}s", "App. F", mortality, ours, "", 0.01)
        ours = theory.equilibrium_feeding_level(mode)
        yield near(f"Equilibrium feeding level of {mode}s", "App. F", level, ours, "", digit)
    sheltered = theory.equilibrium_feeding_level("passive", exposure=1 / 3)
    yield near("Feeding level of sheltered passives", "App. F", 0.13, sheltered, "", 0.01)
    times = {mode: theory.development_time(100, 1, mode) for mode in MODES}
    yield same("Faster to develop", "Fig. 3", "active", min(times, key=times.__getitem__))
    for food, mortality, paper in (
        (100, 0.3, "active"),
        (30, 0.3, "passive"),
        (100, 0.7, "passive"),
    ):
        rates = [growth_rate(1, food, mortality, mode) for mode in MODES]
        claim = f"Higher r_max at E = {food}, a = {mortality}"
        yield same(claim, "Fig. 4", paper, MODES[int(np.nanargmax(rates))])


def growth_rate(adult_mass: Any, food: Any, mortality: float, mode: str) -> Any:
    exposure = PASSIVE_EXPOSURE if mode == "passive" else 1
    return theory.r_max(adult_mass, theory.feeding_level_at(food, mode), exposure * mortality, mode)


def _supply(sweep: dict[float, xr.Dataset]) -> Iterator[Row]:
    for rho in (LOW, HIGH):
        level = sweep[rho].copepod_feeding_level.weighted(sweep[rho].copepods).mean()
        yield near(f"Copepods' feeding level at ρ = {rho}", "Fig. 5", 0.3, level, "")
    smallest = max(populations(result, "active")[:3].max() for result in sweep.values())
    claim = "Three smallest actives, at any ρ"
    yield within(claim, "Fig. 6", "never emerge", smallest, _CARBON, (-inf, 1e-6))
    more = _persisting(sweep[HIGH]) - _persisting(sweep[LOW])
    yield within(
        f"Populations gained from ρ = {LOW} to {HIGH}", "Fig. 6", "some", more, "", (1, inf)
    )
    passives = populations(sweep[0.1], "passive")[0] / populations(sweep[HIGH], "passive")[0]
    claim = f"Smallest passives at ρ = 0.1 over {HIGH}"
    yield within(claim, "Fig. 6", "decline", passives, "", (-inf, 1))
    rise = np.diff([result.pellet_flux.mean() for result in sweep.values()]).min()
    yield same("Export as ρ rises", "Fig. 6", "rises", "rises" if rise > 0 else "falls in places")
    efficiency = pd.Series({rho: share(run, "flux_1000m", "flux") for rho, run in sweep.items()})
    yield near("ρ of the least transfer efficiency", "Fig. 6", 0.003, efficiency.idxmin(), "d-1")
    claim = f"Transfer efficiency at ρ = {LOW}"
    yield within(claim, "Fig. 6", "above 0.5", efficiency[LOW], "", (0.5, inf))
    eaten = np.nanmax([share(result, "consumption", "production") for result in sweep.values()])
    yield near("Largest share of pellets eaten", "Fig. 6", 20, 100 * eaten, "%")


def _persisting(result: xr.Dataset) -> int:
    return sum(int((populations(result, mode) > PERSISTING).sum()) for mode in MODES)


def _seasons(year: xr.Dataset) -> Iterator[Row]:
    spring, summer, autumn = ((days_of(month)[0], days_of(month + 2)[1]) for month in (3, 6, 9))
    bloom = year.protists.sum("protist").values.argmax()
    yield within("Bloom of protists", "Fig. 7", "spring", bloom, DATE, spring)
    copepods = year.copepods.sum(["population", "stage"])
    for name, series in (("copepods", copepods.values), ("export", year.pellet_flux.values)):
        days, peaks = find_peaks(series, prominence=0)
        first, second = np.sort(days[np.argsort(peaks["prominences"])[-2:]])
        yield within(f"First peak of {name}", "Fig. 7", "summer", first, DATE, summer)
        yield within(f"Second peak of {name}", "Fig. 7", "autumn", second, DATE, autumn)
    yield near("Least transfer efficiency", "Fig. 7", 0.35, year.transfer_efficiency.min(), "")
    yield near("Most transfer efficiency", "Fig. 7", 0.55, year.transfer_efficiency.max(), "")


def _stages(sweep: dict[float, xr.Dataset]) -> Iterator[Row]:
    for mode in MODES:
        coarse, fine = (populations(settled(sweep[stages]), mode).sum() for stages in (6, 12))
        claim = f"{mode.capitalize()}s with 12 stages over those with 6"
        yield near(claim, "Fig. D.2", 1, fine / coarse, "")._replace(paper="1 (converged)")


def _appendix_d(runs: Runs) -> Iterator[Row]:
    ratios, widths = runs.sweeps["active_mass_ratio"], runs.sweeps["active_prey_width"]
    for ratio, paper, allowed in ((10, "a minority", (-inf, 0.5)), (1e5, "most", (0.5, inf))):
        actives = populations(ratios[ratio], "active")
        is_large = of_mode(ratios[ratio], "active").copepod_mass.isel(stage=-1) > _LARGE
        claim = f"Share of actives with adults over {_LARGE} µg C, β = {ratio:,.0f}"
        yield within(claim, "Fig. D.3", paper, actives[is_large].sum() / actives.sum(), "", allowed)
    actives = populations(ratios[1000], "active")
    claim, count = "Active populations that persist, β = 1,000", (actives > PERSISTING).sum()
    yield within(claim, "Fig. D.3", f"all {actives.size}", count, "", (actives.size, actives.size))
    for width, mode, paper, allowed in (
        (0.8, "active", "none", _ABSENT),
        (0.8, "passive", "persist", _PRESENT),
        (2.0, "passive", "none", _ABSENT),
    ):
        claim, ours = f"{mode.capitalize()}s at σ = {width:g}", populations(widths[width], mode)
        yield within(claim, "Fig. D.4", paper, ours.sum(), _CARBON, allowed)
    sweep = runs.sweeps["assimilation"]
    left = _persisting(sweep[0.3]) / sweep[0.3].sizes["population"]
    yield within("Share of populations left at ε = 0.3", "Fig. D.5", "few", left, "", (-inf, 0.5))
    best = max(sweep, key=lambda assimilation: float(sweep[assimilation].pellet_flux.mean()))
    yield near("ε of the most export", "Fig. D.5", 0.5, best, "")
