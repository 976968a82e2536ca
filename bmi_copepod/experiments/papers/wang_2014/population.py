"""Five years of the population in the Yellow Sea."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from bmi_copepod.copepods.sinicus.stages import C5D, FEMALE, MALE, STAGES
from bmi_copepod.copepods.swimmers.variables import GENERATIONS
from bmi_copepod.core.layers import Array
from bmi_copepod.core.particles import Fate
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.experiments.papers.measures import YEAR, Measures, day_of, peak, view

PRESET = "sinicus-yellow-sea"
YEARS = 5

_FEWER_PARTICLES = {"components.copepods.capacity": 1000}
_GRAMS_OF_CARBON = 0.0795  # per mmol N
_EGESTED_SHARE = 0.3
_SMOOTHING = 11  # d
_TRANSFERS = ("grazed_large_phytoplankton", "excreted", "to_detritus")


@dataclass(frozen=True)
class Year:
    """Per m2 at midnight, by day first."""

    measures: Measures
    numbers: Array
    """By stage."""
    biomass: Array
    """mg C, by stage."""
    generations: Array
    """Numbers by stage and generation."""


def abundance(changes: Mapping[str, Any], seed: int) -> Array:
    """By day of the whole run and stage, on fewer particles than the preset has."""
    with Coupler(PRESET, {"seed": seed, **_FEWER_PARTICLES, **changes}) as coupler:
        numbers = view(coupler.components["copepods"], "abundance")
        series = np.zeros((YEARS * YEAR, len(STAGES)))
        for day in range(YEARS * YEAR):
            coupler.update_until(day)
            series[day] = numbers
    return series


def fifth_year(changes: Mapping[str, Any]) -> Year:
    daily = defaultdict(list)
    with Coupler(PRESET, changes) as coupler:
        animals = coupler.components["copepods"]
        views = {
            n: view(animals, n) for n in ("abundance", "biomass", "generation_eggs", *_TRANSFERS)
        }
        traits = [view(animals, name) for name in ("fate", "stage", "generation", "number")]
        for day in range((YEARS - 2) * YEAR, YEARS * YEAR + 1):
            coupler.update_until(day)
            for name, values in views.items():
                daily[name].append(values.copy())
            daily["generations"].append(_by_stage_and_generation(*traits))
    year = {name: np.array(values[YEAR:]) for name, values in daily.items()}
    measures = _stocks(year) | _generations(year) | _carbon(year)
    fourth_year = np.sum(daily["abundance"][:YEAR]) / YEAR
    measures["fifth over fourth year"] = measures["mean abundance"] / fourth_year
    return Year(measures, year["abundance"], year["biomass"], year["generations"])


def _by_stage_and_generation(fate: Any, stage: Any, generation: Any, number: Any) -> Array:
    alive, table = fate == Fate.ALIVE, np.zeros((len(STAGES), len(GENERATIONS)))
    np.add.at(
        table, (stage[alive], generation[alive].clip(max=len(GENERATIONS) - 1)), number[alive]
    )
    return table


def _smoothed(series: Array) -> Array:
    window = np.ones(_SMOOTHING)
    return np.convolve(series, window, "same") / np.convolve(np.ones(len(series)), window, "same")


def _stocks(year: Mapping[str, Any]) -> Measures:
    numbers, biomass = year["abundance"], year["biomass"]
    total, resting, adults = numbers.sum(axis=1), numbers[:, C5D], numbers[:, MALE:].sum(axis=1)
    smooth = _smoothed(total)
    peaks = peak(smooth, "spring peak", 60, 240) | peak(smooth, "second peak", 271)
    return peaks | {
        "second over spring peak": peaks["second peak"] / peaks["spring peak"],
        **peak(_smoothed(biomass.sum(axis=1)), "biomass"),
        "mean abundance": total[:YEAR].mean(),
        "most in diapause": resting.max(),
        "share in diapause on day 227": resting[227] / total[227],
        "in diapause on day 273, over the most": resting[273] / resting.max(),
        **peak(_smoothed(biomass[:, FEMALE]), "female biomass"),
        "late summer's adults over the mean": adults[day_of(8) : day_of(10)].mean() / adults.mean(),
    }


def _generations(year: Mapping[str, Any]) -> Measures:
    eggs, resting = (
        year["generation_eggs"] - year["generation_eggs"][0],
        year["generations"][227, C5D],
    )
    return {
        "1 % of G2 laid, day": float(np.argmax(eggs[:, 2] >= 0.01 * eggs[-1, 2])),
        "5 % of G3 laid, day": float(np.argmax(eggs[:, 3] >= 0.05 * eggs[-1, 3])),
        **{f"share of eggs in G{g}": eggs[-1, g] / eggs[-1].sum() for g in (1, 2, 3)},
        "share of later eggs": eggs[-1, 4:].sum() / eggs[-1].sum(),
        "G1 among those in diapause": resting[1] / resting.sum(),
    }


def _carbon(year: Mapping[str, Any]) -> Measures:
    """g C m-2 in the year."""
    eaten, excreted, detritus = (
        _GRAMS_OF_CARBON * (year[name][-1] - year[name][0]).sum() for name in _TRANSFERS
    )
    dead = detritus - _EGESTED_SHARE * eaten
    return {"ingested": eaten, "respired": excreted, "egested and dead": detritus, "dead": dead}
