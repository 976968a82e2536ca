"""The figures against body size: the analytical results, and the spectra."""

from collections.abc import Iterator

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from bmi_copepod import num_theory as theory
from bmi_copepod.experiments.papers.drawing import panels
from bmi_copepod.experiments.papers.serra_pompei_2020.experiments import (
    DEFAULTS,
    HIGH,
    LOW,
    PERSISTING,
    Runs,
    of_mode,
)
from bmi_copepod.experiments.papers.serra_pompei_2020.table import MODES, growth_rate
from bmi_copepod.plots.marks import add_legend
from bmi_copepod.plots.style import COLOURS

KIND_COLOURS = {"protists": COLOURS[2], "active": COLOURS[0], "passive": COLOURS[5]}
_BODY_MASS = "Body mass (µg C)"

_ADULT_MASS, _ADULTS = "Adult mass (µg C)", np.geomspace(0.1, 1000, 60)
_FOOD = np.linspace(0, 120, 241)  # mg C m-3
_MORTALITIES = (0.3, 0.7)
_CAUSES = {
    "by copepods": ("-", "mortality_by_copepods", "mortality_by_copepods"),
    "by protists": ("--", "mortality_by_protists", ""),
    "background or HTL": (":", "background_mortality", "htl_mortality"),
}


def development(_: Runs) -> Figure:
    figure, (times, sizes) = panels(["Development time", "Size at age, adults of 100 µg C"], 2)
    for mode in MODES:
        for level, line in ((1, "-"), (0.3, "--")):
            colour, label = KIND_COLOURS[mode], f"{mode}, f₀ = {level}"
            days = theory.development_time(_ADULTS, level, mode)
            times.loglog(_ADULTS, days, line, color=colour, label=label)
            ages = np.linspace(0, theory.development_time(100, level, mode))
            sizes.semilogy(ages, theory.size_at_age(ages, 100, level, mode), line, color=colour)
    times.set(xlabel=_ADULT_MASS, ylabel="From birth to adult (d)")
    sizes.set(xlabel="Age (d)", ylabel=_BODY_MASS, ylim=(1, 100))
    add_legend(times, 2)
    return figure


def growth_rates(_: Runs) -> Figure:
    titles = [f"{what}, a = {a}" for a in _MORTALITIES for what in ("Growth rate", "Winner")]
    figure, grid = panels(titles, 2)
    colours = {"neither grows": "white"} | {mode: KIND_COLOURS[mode] for mode in MODES}
    for mortality, curves, winners in zip(_MORTALITIES, grid[::2], grid[1::2], strict=True):
        for mode in MODES:
            for food, line in ((100, "-"), (30, "--")):
                rates, label = growth_rate(_ADULTS, food, mortality, mode), f"{mode}, E = {food}"
                curves.semilogx(_ADULTS, rates, line, color=colours[mode], label=label)
        curves.set(xlabel=_ADULT_MASS, ylabel="r_max (d⁻¹)")
        add_legend(curves, 2)
        both = np.nan_to_num([growth_rate(_ADULTS, _FOOD[:, None], mortality, m) for m in MODES])
        best = np.argmax([np.zeros_like(both[0]), *both], axis=0)
        shades = ListedColormap([*colours.values()])
        winners.pcolormesh(_ADULTS, _FOOD, best, cmap=shades, vmin=0, vmax=len(MODES))
        winners.set(xscale="log", xlabel=_ADULT_MASS, ylabel="Prey E (mg C m⁻³)")
        keys = [Patch(fc=colour, ec="black", lw=0.4, label=n) for n, colour in colours.items()]
        winners.legend(handles=keys, loc="upper right", frameon=True, framealpha=1)
    return figure


def spectra(runs: Runs) -> Figure:
    names = ("Biomass spectrum", "Feeding level", "Mortality")
    titles = [f"{name}, ρ = {rho} d⁻¹" for name in names for rho in (LOW, HIGH)]
    figure, grid = panels(titles, 2, sharex=True, sharey="row")
    for column, rho in enumerate((LOW, HIGH)):
        mean = runs.sweeps["exchange_rate"][rho].mean("time")
        for draw, axes in zip((_biomass, _feeding, _mortality), grid[column::2], strict=True):
            draw(axes, mean)
        grid[column - 2].set_xlabel(_BODY_MASS)
    keys = [Line2D([], [], color=colour, label=name) for name, colour in KIND_COLOURS.items()]
    keys.append(Line2D([], [], color="black", linestyle="-.", label="theory"))
    grid[0].legend(handles=keys, loc="lower left", handlelength=2.5)
    keys = [Line2D([], [], color="black", ls=line, label=n) for n, (line, *_) in _CAUSES.items()]
    grid[-2].legend(handles=keys, loc="upper left", ncols=len(keys), borderaxespad=0.1)
    return figure


def _populations(mean: xr.Dataset) -> Iterator[tuple[xr.Dataset, str, bool]]:
    """Each with its colour, and whether it persists."""
    for mode in MODES:
        own = of_mode(mean, mode)
        for one in (own.isel(population=n) for n in range(own.sizes["population"])):
            yield one, KIND_COLOURS[mode], bool(one.copepods.sum() > PERSISTING)


def _biomass(axes: Axes, mean: xr.Dataset) -> None:
    protists = mean.protists.where(mean.protists > PERSISTING) / mean.protist_mass_range
    axes.loglog(mean.protist_mass, protists, color=KIND_COLOURS["protists"])
    for one, colour, persists in _populations(mean):
        if persists:
            axes.plot(one.copepod_mass, one.copepods / one.copepod_mass_range, color=colour)
    mass = np.geomspace(mean.protist_mass.min().item(), _ADULTS[-1])
    numbers = theory.community_spectrum(mass, theory.equilibrium_feeding_level("active"), "active")
    axes.plot(mass, mass * numbers, "k-.", linewidth=0.7)
    axes.set_ylabel("mg C m⁻³ per µg C")


def _feeding(axes: Axes, mean: xr.Dataset) -> None:
    axes.plot(mean.protist_mass, mean.protist_feeding_level, color=KIND_COLOURS["protists"])
    for one, colour, _ in _populations(mean):
        axes.plot(one.copepod_mass, one.copepod_feeding_level, color=colour, linewidth=0.8)
    for mode in MODES:
        level, mass = theory.critical_feeding_level(mode), of_mode(mean, mode).copepod_mass.values
        colour, label = KIND_COLOURS[mode], f"critical, {mode}"
        axes.plot([mass.min(), mass.max()], [level, level], "--", c=colour, lw=0.7, label=label)
    axes.axhline(theory.equilibrium_feeding_level("active"), color="black", ls="-.", linewidth=0.7)
    axes.set(ylabel="Feeding level", ylim=(0, 1))
    axes.legend(loc="upper left", ncols=2, borderaxespad=0.1)


def _mortality(axes: Axes, mean: xr.Dataset) -> None:
    for line, of_protists, of_copepods in _CAUSES.values():
        rates = mean[f"protist_{of_protists}"]
        axes.semilogy(mean.protist_mass, rates, line, color=KIND_COLOURS["protists"])
        for one, colour, persists in _populations(mean):
            if persists and of_copepods:
                axes.plot(one.copepod_mass, one[f"copepod_{of_copepods}"], line, c=colour, lw=0.8)
    mass, p = np.geomspace(mean.copepod_mass.min().item(), _ADULTS[-1]), DEFAULTS
    level = theory.equilibrium_feeding_level("active")
    gain = p.assimilation * p.active_ingestion * level - p.active_respiration
    axes.plot(mass, theory.equilibrium_mortality() * gain * mass**p.size_exponent, "k-.", lw=0.7)
    axes.set(ylabel="Mortality (d⁻¹)", ylim=(1e-4, 10))
