"""The result figures of Wang et al. (2014), without its observations."""

import numpy as np
from matplotlib.figure import Figure
from scipy.stats import norm

from bmi_copepod.copepods.sinicus.stages import C1, C5, C5D, EGG, FEMALE, MALE, N1, STAGES
from bmi_copepod.copepods.swimmers.variables import GENERATIONS
from bmi_copepod.core.layers import Array
from bmi_copepod.experiments.papers.drawing import panels, through_the_year
from bmi_copepod.experiments.papers.measures import YEAR
from bmi_copepod.experiments.papers.wang_2014.experiments import RATIOS, SYMBOLS, Runs
from bmi_copepod.experiments.papers.wang_2014.individuals import WEIGHED_STAGES, mean_weights
from bmi_copepod.plots.marks import add_legend
from bmi_copepod.plots.style import COLOURS, stage_colours

_GROUPS = {
    "all stages": slice(None),
    "eggs": slice(EGG, N1),
    "nauplii": slice(N1, C1),
    "eggs and nauplii": slice(C1),
    "C1 to C4": slice(C1, C5),
    "C5": slice(C5, MALE),
    "active C5": slice(C5, C5D),
    "C5 in diapause": slice(C5D, MALE),
    "adults": slice(MALE, None),
    "males": slice(MALE, FEMALE),
    "females": slice(FEMALE, None),
}
_NUMBERS, _PER_UNIT = "Animals (10⁴ m⁻²)", 1e4
_BIOMASS, _TEMPERATURE = "Biomass (mg C m⁻²)", "Temperature (°C)"
_GENERATIONS_SHOWN = 4
_DAYS = range(40, 160, 10)  # the contours of diapause


def _of(by_stage: Array, *groups: str) -> dict[str, Array]:
    return {group: by_stage[:, _GROUPS[group]].sum(axis=1) for group in groups}


def _development(runs: Runs) -> Figure:
    figure, (axes,) = panels(["Age on entering each stage, in excess food"])
    stages = [*STAGES[N1:C5D], "female"]
    for stage, colour in zip(stages, stage_colours(len(stages)), strict=True):
        ages = [animal.stage_age.sel(entered=stage) for animal in runs.reared.values()]
        line = "--" if stage.startswith("N") else "-"
        axes.plot([*runs.reared], ages, line, marker=".", color=colour, label=stage)
    axes.set(xlabel=_TEMPERATURE, ylabel="Age (d)", ylim=(0, None))
    add_legend(axes, len(stages))
    return figure


def _weights(runs: Runs) -> Figure:
    figure, grid = panels(WEIGHED_STAGES, 3)
    weights = np.transpose([mean_weights(animal) for animal in runs.reared.values()])
    for axes, of_stage in zip(grid, weights, strict=True):
        axes.plot([*runs.reared], of_stage, "k.--")
        axes.set(xlabel=_TEMPERATURE, ylabel="Mean weight (µg C)", ylim=(0, 1.3 * of_stage.max()))
    return figure


def _oil(runs: Runs) -> Figure:
    shares, edges = sorted(runs.oil_sacs), np.arange(10, 81, 2.5)
    figure, grid = panels([f"f_oil = {share:g}" for share in shares], 3, sharey=True)
    for axes, volumes in zip(grid, map(runs.oil_sacs.__getitem__, shares), strict=True):
        axes.hist(volumes, [*edges], density=True, color=COLOURS[5], label=f"{volumes.size} C5")
        fine = np.linspace(edges[0], edges[-1], 200)
        axes.plot(fine, norm.pdf(fine, volumes.mean(), volumes.std()), color="black")
        axes.axvline(volumes.mean(), color="black", ls="--", label=f"mean {volumes.mean():.0f} %")
        axes.set(xlabel="Oil sac (% of the volume)", ylabel="Share of animals per %")
        axes.legend(loc="upper right" if volumes.mean() < edges.mean() else "upper left")
    return figure


def _diapause(runs: Runs) -> Figure:
    titles = [f"Days in diapause, λ_max = {oil_sac} %" for oil_sac in runs.diapause.oil_sac.values]
    figure, grid = panels(titles, 2)
    for axes, days in zip(grid, runs.diapause, strict=True):
        lines = axes.contour(
            days.temperature, days.length, days.T, _DAYS, colors="k", linewidths=0.7
        )
        axes.clabel(lines, fmt="%g")
        axes.set(xlabel=_TEMPERATURE, ylabel="Prosome length (mm)")
    return figure


def _persistence(runs: Runs) -> Figure:
    figure, grid = panels([f"C:Chl = {ratio}" for ratio in RATIOS], 2, sharey=True)
    for axes, ratio in zip(grid, RATIOS, strict=True):
        own = {rate: series for (r, rate), series in runs.persistence.items() if r == ratio}
        for (rate, series), colour in zip(own.items(), COLOURS, strict=False):
            axes.plot(np.arange(series.size) / YEAR, series, color=colour, label=f"{rate:g}")
        axes.set(xlabel="Years", ylabel="Animals (m⁻²)", yscale="log", ylim=(1, 1e6))
        axes.legend(title="M_C (d⁻¹)", loc="upper center", ncols=len(own), borderaxespad=0)
    return figure


def _cycle(runs: Runs) -> Figure:
    figure, (top, middle, bottom) = panels(["Abundance in year 5", "Biomass", "Structure"])
    year, groups = runs.years[0], ("all stages", "C5", "adults")
    through_the_year(top, _of(year.numbers / _PER_UNIT, *groups), _NUMBERS)
    through_the_year(middle, _of(year.biomass, *groups), _BIOMASS)
    parts = ("eggs", "nauplii", "C1 to C4", "active C5", "C5 in diapause", "males", "females")
    shares = _of(100 * year.numbers / year.numbers.sum(axis=1, keepdims=True), *parts)
    colours = stage_colours(len(parts))
    through_the_year(bottom, shares, "Animals (%)", colours, stacked=True, columns=len(parts))
    return figure


def _generations(runs: Runs) -> Figure:
    figure, grid = panels(["Eggs", "C5", "Females"])
    numbers = _of(runs.years[0].generations, "eggs", "C5", "females")
    for axes, by_generation in zip(grid, numbers.values(), strict=True):
        by_generation[0] = np.nan  # which still counts the generations of the year before
        curves = dict(zip(GENERATIONS[:_GENERATIONS_SHOWN], by_generation.T, strict=False))
        through_the_year(axes, curves, "Animals (m⁻²)")
    return figure


def _one_in_each(curves: dict[str, Array], label: str) -> Figure:
    figure, grid = panels([name[0].upper() + name[1:] for name in curves])
    for axes, (name, series) in zip(grid, curves.items(), strict=True):
        through_the_year(axes, {name: series}, label)
    return figure


def _abundance(runs: Runs) -> Figure:
    groups = ("eggs and nauplii", "C1 to C4", "C5", "adults")
    return _one_in_each(_of(runs.years[0].numbers / _PER_UNIT, *groups), _NUMBERS)


def _biomass(runs: Runs) -> Figure:
    return _one_in_each(_of(runs.years[0].biomass, "all stages", "C5", "females"), _BIOMASS)


def _sensitivity(runs: Runs) -> Figure:
    figure, grid = panels([*runs.sensitivity], 2, sharey=True)
    for axes, (_, effects) in zip(grid, runs.sensitivity.items(), strict=True):
        axes.bar([SYMBOLS[name] for name in effects.index], effects, color=COLOURS[0])
        axes.set(xlabel="Parameter changed by ±10 %", ylabel="RMS change / mean")
    return figure


FIGURES = {
    "2": _development,
    "5": _weights,
    "7": _oil,
    "8": _diapause,
    "10": _persistence,
    "11": _cycle,
    "12": _generations,
    "13": _abundance,
    "14": _biomass,
    "15": _sensitivity,
}
