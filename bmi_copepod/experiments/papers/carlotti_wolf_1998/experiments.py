"""The first year at Station India: measured for several seeds, and recorded once with tracks."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from scipy.signal import find_peaks

from bmi_copepod.copepods.finmarchicus.stages import ADULT, C1, C4D, C5, EGG, N3, STAGES
from bmi_copepod.core.particles import Fate
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.runner import run
from bmi_copepod.experiments.papers.measures import YEAR, Measures, Say, day_of, peak, view
from bmi_copepod.results.file_format import tracks_path
from bmi_copepod.results.reading import open_raw

PRESET = "finmarchicus-india"
SEEDS = range(1, 6)
DEEP = 300  # m, and layers, since each has 1 m
PROFILE_DAY = 210
CARBON = 80.04  # mg C per mmol N
CHLOROPHYLL = CARBON / 75  # mg per mmol N

_TRACKS = {"one_in": 20, "every": "1 h"}
_TRAITS = ["track", "time", "depth", "stage", "generation", "number", "structure", "lipid"]
_LEAST_PROMINENCE = 0.1  # of the largest peak


@dataclass(frozen=True)
class Year:
    measures: Measures
    """Per m2, with biomass in mg C. Values are those at the end of a day."""
    midnight: pd.DataFrame
    """The living particles on `PROFILE_DAY`."""


@dataclass(frozen=True)
class Runs:
    years: list[Year]
    """One for each seed."""
    daily: xr.Dataset
    """Of the first seed, as are the tracks."""
    tracks: pd.DataFrame


def run_all(say: Say) -> Runs:
    years = []
    for seed in SEEDS:
        say(f"A year at Station India, seed {seed} of {len(SEEDS)}")
        with Coupler(PRESET, {"seed": seed}) as coupler:
            years.append(first_year(coupler))
    say("The first again, with hourly tracks")
    return Runs(years, *recorded_year())


def recorded_year() -> tuple[xr.Dataset, pd.DataFrame]:
    with TemporaryDirectory() as folder:
        path, changes = Path(folder, "india.nc"), {"seed": SEEDS[0], "output.tracks": _TRACKS}
        run(PRESET, changes, years=1, output=path, checkpoint_every=0).close()
        with open_raw(path) as daily, open_raw(tracks_path(path, "copepods")) as tracks:
            return daily.load(), pd.DataFrame({name: tracks[name].values for name in _TRAITS})


def first_year(coupler: Coupler) -> Year:
    _, plankton, animals = coupler.components.values()
    stage, generation, depth, fate, ids = (
        view(animals, name) for name in ("stage", "generation", "depth", "fate", "id")
    )
    initial = view(animals, "particle_count")[0]
    c5_age = view(animals, "stage_age").reshape(len(STAGES), -1)[C5]
    daily, deepest = defaultdict(list), 0.0
    for day in range(YEAR + 1):
        while coupler.time < day:
            coupler.update()
            if 151 <= day <= 240:
                adults = (stage == ADULT) & (generation > 0) & (fate == Fate.ALIVE)
                deepest = depth[adults].max(initial=deepest)
        for name in ("abundance", "biomass_concentration", "generation_eggs", "particle_count"):
            daily[name].append(view(animals, name).copy())
        daily["chlorophyll"].append(view(plankton, "large_phytoplankton")[0] * CHLOROPHYLL)
        daily["nitrogen"].append(view(plankton, "nitrogen")[0])
        daily["new dormant"].append(np.any((stage >= C4D) & (ids > initial)))
        daily["arrival"].append(day > 0 and np.any(c5_age[ids <= initial] > day - 1))
        if day == PROFILE_DAY:
            traits = ("stage", "depth", "number", "structure", "lipid")
            midnight = pd.DataFrame({n: view(animals, n)[fate == Fate.ALIVE] for n in traits})
    series = {name: np.array(values) for name, values in daily.items()}
    depths = {"deepest new adult": deepest, "night depth": _median_depth(midnight)}
    return Year(_stocks(series) | _events(series) | depths, midnight)


def _median_depth(particles: pd.DataFrame) -> float:
    """By biomass, of those that are not dormant."""
    awake = particles[particles.stage < C4D]
    biomass = awake.number * (awake.structure + awake.lipid)
    return float(np.quantile(awake.depth, 0.5, weights=biomass, method="inverted_cdf"))


def _stocks(daily: dict[str, Any]) -> Measures:
    numbers, biomass = daily["abundance"], daily["biomass_concentration"]
    shallow, deep = biomass[:, :DEEP].sum(axis=1), biomass[:, DEEP:].sum(axis=1)
    dormant = numbers[:, C4D:].sum(axis=1)
    return {
        **peak(daily["chlorophyll"], "bloom"),
        "dormant on day 94": dormant[94],
        "biomass on day 94": deep[94],
        **peak(numbers[:, EGG], "spring eggs", last=165),
        **peak(numbers[:, N3:C1].sum(axis=1), "spring nauplii", last=165),
        **peak(numbers[:, C1:C4D].sum(axis=1), "spring copepodites and adults", last=175),
        "shallow biomass on day 156": shallow[156],
        **peak(numbers[:, EGG], "summer eggs", 166),
        "summer shallow biomass": shallow[186:251].max(),
        "deep biomass on day 201": deep[201],
        "deep biomass on day 243": deep[243],
        "dormant on day 258": dormant[258],
        "most particles": daily["particle_count"].max(),
    }


def _events(daily: dict[str, Any]) -> Measures:
    laid, eggs = daily["generation_eggs"], daily["abundance"][:, EGG]
    arrivals = np.flatnonzero(daily["arrival"])
    return {
        "nitrogen under 1, day": float(np.argmax(daily["nitrogen"] < 1)),
        "first arrival, day": arrivals[0],
        "last arrival, day": arrivals[-1],
        "first egg peak, day": find_peaks(eggs, prominence=_LEAST_PROMINENCE * eggs.max())[0][0],
        "first new dormant, day": float(np.argmax(daily["new dormant"])),
        **{f"eggs of G{g}": laid[-1, g] for g in (1, 2)},
        **{
            f"eggs of G{g}, median day": float(np.argmax(laid[:, g] >= laid[-1, g] / 2))
            for g in (1, 2)
        },
        "eggs of G2 over G1": laid[-1, 2] / laid[-1, 1],
        "eggs of G3 over G2": laid[-1, 3] / laid[-1, 2],
        "share of G3 laid after August": 1 - laid[day_of(9), 3] / laid[-1, 3],
    }
