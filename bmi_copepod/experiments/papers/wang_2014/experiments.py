"""All the experiments: on single animals, and on the population's cycle, persistence and
sensitivity."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from bmi_copepod.copepods.sinicus.stages import C5D
from bmi_copepod.core.layers import Array
from bmi_copepod.experiments.papers.measures import YEAR, Say, day_of
from bmi_copepod.experiments.papers.wang_2014 import individuals, population

SEEDS = range(1, 6)
OIL_SHARE = 0.6  # the paper's choice
RATIOS = (150, 200)  # C:Chl, in Fig. 10
SYMBOLS = {
    "oil_share": "f_oil",
    "diapause_oil_sac": "λ_max",
    "diapause_respiration": "k_d",
    "oil_to_gonad": "f_O2E",
    "nauplius_mortality": "M_N",
    "copepodite_mortality": "M_C",
    "adult_mortality": "M_A",
}

_PARAMETERS = "components.copepods.parameters"
_RATIO = "components.plankton.parameters.carbon_to_chlorophyll"
_OTHER_OIL_SHARES = (0.5, 0.7, 0.8, 0.9, 1.0)
_MORTALITIES = (0.01, 0.015, 0.02, 0.025, 0.03)  # d-1
_POOR_FOOD: dict[str, dict[str, Any]] = {
    **{f"C:Chl {ratio}": {_RATIO: ratio} for ratio in (70, *RATIOS)},
    "the paper's winter": {"components.plankton.station": "yellow-sea-lean-winter"},
}
_FACTORS = (0.9, 1.1)


@dataclass(frozen=True)
class Runs:
    reared: dict[float, xr.Dataset]
    """By temperature."""
    oil_sacs: dict[float, Array]
    """By the share of growth that goes to oil."""
    diapause: xr.DataArray
    years: list[population.Year]
    """One for each seed."""
    on_poor_food: dict[str, list[float]]
    """The fifth year's mean abundance, for each seed."""
    persistence: dict[tuple[int, float], Array]
    """Daily abundance, by C:Chl and the mortality of copepodites."""
    sensitivity: pd.DataFrame
    """By parameter and part of the population."""


def run_all(say: Say, repeats: range = SEEDS) -> Runs:
    """`repeats` are the seeds of the experiments on persistence and sensitivity."""
    say("Rearing, oil and diapause of single animals")
    reared = {T: individuals.reared(T) for T in individuals.REARING_TEMPERATURES}
    oil_sacs = {share: individuals.oil_sacs(share, 30, seed=2) for share in _OTHER_OIL_SHARES}
    oil_sacs[OIL_SHARE] = individuals.oil_sacs(OIL_SHARE, 200, seed=1)
    diapause = individuals.days_in_diapause()
    say(f"Five years in the Yellow Sea, for {len(SEEDS)} seeds")
    years = [population.fifth_year({"seed": seed}) for seed in SEEDS]
    say("Persistence on poorer food")
    poor = {
        name: [population.abundance(changes, seed)[-YEAR:].sum() / YEAR for seed in repeats]
        for name, changes in _POOR_FOOD.items()
    }
    persistence = {(r, m): _with_mortality(r, m) for r in RATIOS for m in _MORTALITIES}
    return Runs(reared, oil_sacs, diapause, years, poor, persistence, _sensitivity(say, repeats))


def _with_mortality(ratio: int, mortality: float) -> Array:
    """That of adults equals that of copepodites, and that of nauplii is twice it."""
    rates = {"nauplius": 2 * mortality, "copepodite": mortality, "adult": mortality}
    changes = {f"{_PARAMETERS}.{stage}_mortality": rate for stage, rate in rates.items()}
    return population.abundance({_RATIO: ratio, **changes}, SEEDS[0]).sum(axis=1)


def _sensitivity(say: Say, seeds: range) -> pd.DataFrame:
    """The RMS change of daily abundance over its mean, averaged over the two factors."""
    base, effects = _parts({}, seeds), {}
    for number, name in enumerate(SYMBOLS, 1):
        say(f"Sensitivity to {name}, {number} of {len(SYMBOLS)}")
        key, default = f"{_PARAMETERS}.{name}", individuals.DEFAULTS[name]
        changed = [_parts({key: factor * default}, seeds) for factor in _FACTORS]
        effects[name] = {
            part: np.mean([np.sqrt(np.mean((run[part] - usual) ** 2)) for run in changed])
            / usual.mean()
            for part, usual in base.items()
        }
    return pd.DataFrame(effects).T


def _parts(changes: Mapping[str, Any], seeds: range) -> dict[str, Array]:
    """Of the fifth year, as the mean over the seeds."""
    numbers = np.mean([population.abundance(changes, seed)[-YEAR:] for seed in seeds], axis=0)
    total = numbers.sum(axis=1)
    return {
        "Whole year": total,
        "April to June": total[day_of(4) : day_of(7)],
        "C5 in diapause": numbers[:, C5D],
        "December and January": np.append(total[day_of(12) :], total[: day_of(2)]),
    }
