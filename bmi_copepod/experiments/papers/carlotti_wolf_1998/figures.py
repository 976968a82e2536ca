"""Figs. 5 to 13 of Carlotti and Wolf (1998), from the first seed."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from bmi_copepod.copepods.finmarchicus.stages import ADULT, C1, C4, C4D, C4F, C5, C5D, C5F, EGG, N3
from bmi_copepod.experiments.papers.carlotti_wolf_1998.experiments import DEEP, PROFILE_DAY, Runs
from bmi_copepod.experiments.papers.drawing import label_months, panels, through_the_year
from bmi_copepod.experiments.papers.measures import day_of
from bmi_copepod.plots.marks import add_legend, section
from bmi_copepod.plots.style import COLOURS

_GROUPS = {
    "egg to N2": [EGG],
    "N3 to N6": list(range(N3, C1)),
    "copepodites and adults": list(range(C1, C4D)),
    "overwintering": [C4D, C5D],
}
_PROFILE_GROUPS = {
    "egg to N2": [EGG],
    "N3 to N6": list(range(N3, C1)),
    "C1 to C3": list(range(C1, C4)),
    "C4 and C5": [C4, C5, C4F, C5F],
    "adults": [ADULT],
}
_POOLS = {
    "Nutrients": ("nitrogen", "cividis"),
    "Phytoplankton": ("large_phytoplankton", "YlGn"),
    "Microzooplankton": ("microzooplankton", "Purples"),
    "Detritus": ("detritus", "YlOrBr"),
}
_FLOOR, _PROFILE_FLOOR, _BIN = 800, 120, 4  # m
_DECADES_SHOWN = 4
_SUMMER = day_of(5), day_of(9)
_COARSE = 10  # layers averaged, since single ones hold few particles


def _pools(runs: Runs) -> Figure:
    figure, grid = panels([*_POOLS], 2)
    daily = runs.daily
    for axes, (pool, colours) in zip(grid, _POOLS.values(), strict=True):
        values, line = daily[f"plankton_{pool}"], daily.physics_mixed_layer_depth
        section(daily, values, "mmol N m-3", colours, axes, line)
        label_months(axes)
    return figure


def _profiles(runs: Runs) -> Figure:
    figure, grid = panels(["Biomass at midnight, and the mixed layer", "Animals at midnight"])
    daily, units = runs.daily, {"biomass_concentration": "mg C m-3", "concentration": "m-3"}
    line = daily.physics_mixed_layer_depth
    coarse = daily.isel({daily.interface_depth.dims[0]: slice(None, None, _COARSE)})
    for axes, (name, unit) in zip(grid, units.items(), strict=True):
        values = daily[f"copepods_{name}"].coarsen(depth=_COARSE).reduce(np.mean)
        norm = LogNorm(float(values.max()) / 10**_DECADES_SHOWN, float(values.max()))
        section(coarse, values.where(values > 0), unit, "magma_r", axes, line, _FLOOR, norm)
        label_months(axes)
    return figure


def _by_group(by_stage: xr.DataArray) -> dict[str, xr.DataArray]:
    return {name: by_stage[stages].sum("copepods_stage") for name, stages in _GROUPS.items()}


def _totals(runs: Runs) -> Figure:
    figure, (top, bottom) = panels(["Abundance, stacked", "Biomass"])
    thousands = _by_group(runs.daily.copepods_abundance / 1000)
    through_the_year(top, thousands, "Animals (1000 m⁻²)", stacked=True)
    biomass = runs.daily.copepods_biomass_concentration
    parts = {f"above {DEEP} m": slice(DEEP), f"below {DEEP} m": slice(DEEP, None)}
    curves = {name: biomass.isel(depth=layers).sum("depth") for name, layers in parts.items()}
    through_the_year(bottom, curves, "Biomass (mg C m⁻²)")
    return figure


def _particles_of_may(runs: Runs) -> Iterator[tuple[str, pd.DataFrame, str]]:
    """Name, track and colour. As in the paper, two overwinter and two become adult."""
    lives = _lives(runs)
    lives = lives[(lives.generation == 1) & lives.born.between(day_of(5), day_of(6))]
    adults = lives[lives.stage == ADULT].sort_values("end").index
    chosen = {
        "G1, overwinters as C4": (lives.index[lives.stage == C4D][:1], COLOURS[2]),
        "G1, overwinters as C5": (lives.index[lives.stage == C5D][:1], COLOURS[1]),
        "G1, long-lived adult": (adults[-1:], COLOURS[0]),
        "G1, short-lived adult": (adults[:-1][:1], COLOURS[5]),
    }
    for name, (tracks, colour) in chosen.items():
        for track in tracks:
            yield name, runs.tracks[runs.tracks.track == track], colour


def _lives(runs: Runs) -> pd.DataFrame:
    return runs.tracks.groupby("track").agg(
        born=("time", "first"),
        end=("time", "last"),
        generation=("generation", "first"),
        stage=("stage", "last"),
    )


def _night_tracks(runs: Runs) -> Figure:
    figure, (axes,) = panels(["Depth of particles at midnight"])
    lives, shown = _lives(runs), list(_particles_of_may(runs))
    for name, tracks, colour in (
        ("overwintered", lives.index[lives.born == 0][2::5], COLOURS[3]),
        ("G2", lives.index[(lives.generation == 2) & (lives.stage >= C4D)][:1], "black"),
    ):
        shown += [(name, runs.tracks[runs.tracks.track == n], colour) for n in tracks]
    lines = {}
    for name, track, colour in shown:
        nights = track[np.isclose(track.time, track.time.round(), rtol=0)]
        (lines[name],) = axes.plot(nights.time, nights.depth, color=colour, linewidth=0.8)
    axes.set(ylim=(_FLOOR, 0), ylabel="Depth (m)")
    axes.legend(lines.values(), lines, loc="lower right", ncols=2)
    label_months(axes)
    return figure


def _hourly_tracks(runs: Runs) -> Figure:
    shown = list(_particles_of_may(runs))[1:3]
    figure, grid = panels([f"{name}: hourly depth" for name, *_ in shown])
    for axes, (_, track, colour) in zip(grid, shown, strict=True):
        part = track[track.time <= _SUMMER[1]]
        axes.plot(part.time, part.depth, color=colour, linewidth=0.6)
        axes.set(xlabel="Day of the year", ylabel="Depth (m)", ylim=(axes.get_ylim()[1], 0))
    return figure


def _of_four(runs: Runs, title: str, summed: list[str], label: str, scale: str) -> Figure:
    figure, (axes,) = panels([title])
    for name, track, colour in _particles_of_may(runs):
        summer = track[track.time <= _SUMMER[1]]
        axes.plot(summer.time, summer[summed].sum(axis=1), color=colour, label=name)
    axes.set(ylabel=label, yscale=scale)
    label_months(axes, *_SUMMER)
    add_legend(axes, 4)
    return figure


def _survival(runs: Runs) -> Figure:
    return _of_four(runs, "Survival", ["number"], "Animals in the particle (m⁻²)", "log")


def _weight(runs: Runs) -> Figure:
    return _of_four(runs, "Structure and lipid", ["structure", "lipid"], "Weight (µg C)", "linear")


def _midnight(runs: Runs) -> Figure:
    figure, grid = panels(["Phytoplankton", "Microzooplankton", "Calanus"], 3, sharey=True)
    day, particles = runs.daily.isel(time=PROFILE_DAY), runs.years[0].midnight
    for axes, pool in zip(grid, ("large_phytoplankton", "microzooplankton"), strict=False):
        axes.plot(day[f"plankton_{pool}"], day.depth, color="black")
        axes.set(xlabel="mmol N m⁻³", xlim=(0, None))
    edges = np.arange(0, _PROFILE_FLOOR + 1, _BIN)
    for (name, stages), colour in zip(_PROFILE_GROUPS.items(), COLOURS, strict=False):
        own = particles[particles.stage.isin(stages)]
        numbers, _ = np.histogram(own.depth, edges, weights=own.number / _BIN)
        grid[-1].stairs(numbers, edges, orientation="horizontal", color=colour, label=name)
    for axes in grid:
        line = axes.axhline(float(day.physics_mixed_layer_depth), color="0.6", lw=0.6, ls="--")
    grid[0].legend([line], [f"mixed layer, day {PROFILE_DAY}"], loc="lower right")
    grid[0].set(ylim=(_PROFILE_FLOOR, 0), ylabel="Depth (m)")
    grid[-1].set_xlabel("Animals at midnight (m⁻³)")
    grid[-1].legend(loc="lower right")
    return figure


def _particle_count(runs: Runs) -> Figure:
    figure, (axes,) = panels(["Particles by stage, stacked"])
    through_the_year(axes, _by_group(runs.daily.copepods_cohort_count), "Particles", stacked=True)
    return figure


FIGURES = {
    "5": _pools,
    "6": _profiles,
    "7": _totals,
    "8": _night_tracks,
    "9": _hourly_tracks,
    "10": _survival,
    "11": _weight,
    "12": _midnight,
    "13": _particle_count,
}
