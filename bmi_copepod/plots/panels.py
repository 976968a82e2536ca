"""The panels of the overview. Variables are found by their BMI names, so any model will do."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from bmi_copepod.core import contracts, particles
from bmi_copepod.core.variables import Variable
from bmi_copepod.plots.style import COLOURS, STAGE_COLOURS, pretty_unit
from bmi_copepod.plots.window import Window
from bmi_copepod.results.population import extinction
from bmi_copepod.results.reading import date_in, ensembles_in

Draw = Callable[[Axes], None]

_DEEPEST_SECTION = 200.0  # m
_DECADES_SHOWN = 4
_LEGEND_ROW = 0.115  # of the height of the curves
_BELOW_LEGEND = 1 / (1 + _LEGEND_ROW)
_DAYS_IN_YEAR = 365.25  # for an axis only


def choose_panels(result: xr.Dataset, window: Window) -> Iterator[tuple[str, Draw]]:
    """The title of each panel that suits the result, and how to draw it."""
    for title, draw in (*_water(window.data), *_plankton(window.data), *_stages(window.data)):
        yield title, partial(_through_the_year, draw, window)
    for name in ensembles_in(result):
        yield f"Biomass of {name}, whole run", partial(_whole_run, result, name, window)


def _through_the_year(draw: Draw, window: Window, axes: Axes) -> None:
    draw(axes)
    window.label(axes)


def _find(data: xr.Dataset, variable: Variable) -> xr.DataArray | None:
    return next(iter(data.filter_by_attrs(bmi_name=variable.name).values()), None)


def _water(data: xr.Dataset) -> Iterator[tuple[str, Draw]]:
    temperature, light = _find(data, contracts.TEMPERATURE), _find(data, contracts.LIGHT_RECEIVED)
    mixed_layer = _find(data, contracts.MIXED_LAYER)
    if temperature is None or light is None or mixed_layer is None:
        return
    yield "Surface temperature and light", partial(_surface_forcing, temperature, light)
    if "depth" in temperature.dims:
        title = "Temperature and mixed layer"
        yield title, partial(_section, data, temperature, "degC", "RdYlBu_r", line=mixed_layer)
    else:
        yield "Mixed layer", partial(_mixed_layer, mixed_layer)


def _plankton(data: xr.Dataset) -> Iterator[tuple[str, Draw]]:
    pools = data.filter_by_attrs(bmi_name=lambda name: "__molar_concentration" in (name or ""))
    for component in dict.fromkeys(pool.component for pool in pools.values()):
        own = {
            str(name).removeprefix(f"{component}_").replace("_", " "): pool
            for name, pool in pools.filter_by_attrs(component=component).items()
            if not any(word in pool.bmi_name for word in ("overwintering", "detritus", "organic"))
        }
        living = {label: pool for label, pool in own.items() if "plankton" in pool.bmi_name}
        nutrients = {label: pool for label, pool in own.items() if label not in living}
        algae = [pool for pool in living.values() if "phytoplankton" in pool.bmi_name]
        where = " at the surface" if "depth" in data.dims else ""
        if nutrients:
            yield f"Nutrients{where}", partial(_lines, nutrients, "mmol m-3")
        if living:
            yield f"Plankton{where}", partial(_lines, living, "mmol N m-3")
        if where and nutrients:
            label, pool = next(iter(nutrients.items()))
            yield label.capitalize(), partial(_section, data, pool, "mmol m-3", "cividis")
        if where and algae:
            total = sum(algae[1:], algae[0])
            yield "Phytoplankton", partial(_section, data, total, "mmol N m-3", "YlGn")


def _stages(data: xr.Dataset) -> Iterator[tuple[str, Draw]]:
    for name in ensembles_in(data):
        seeding = data[f"{name}_{particles.SEEDING.short}"]
        remark = ", with seeding" if seeding[-1] > seeding[0] else " by stage"
        yield f"Numbers of {name}{remark}", partial(_numbers, data[f"{name}_abundance"])
        yield f"Biomass of {name}{remark}", partial(_biomass, data[f"{name}_biomass"])


def _at_surface(values: xr.DataArray) -> xr.DataArray:
    return values.isel(depth=0, missing_dims="ignore")


def _surface_forcing(temperature: xr.DataArray, received: xr.DataArray, axes: Axes) -> None:
    """Light is the mean between records, since a record at midnight may show none."""
    times = temperature.time.values
    middles, light = (times[:-1] + times[1:]) / 2, np.diff(received) / np.diff(times)
    right = axes.twinx()
    right.spines["right"].set_visible(True)
    axes.set_zorder(right.get_zorder() + 1)
    axes.patch.set_visible(False)
    axes.plot(times, _at_surface(temperature), color=COLOURS[0])
    axes.set_ylabel(f"Temperature ({pretty_unit(temperature.units)})", color=COLOURS[0])
    right.plot(middles, light, color=COLOURS[2], linewidth=0.8)
    right.set_ylabel(f"Mean PAR ({pretty_unit('W m-2')})", color=COLOURS[2])
    right.set_ylim(bottom=0)


def _mixed_layer(depth: xr.DataArray, axes: Axes) -> None:
    axes.fill_between(depth.time, depth, color=COLOURS[5], alpha=0.25, linewidth=0)
    axes.plot(depth.time, depth, color=COLOURS[0])
    axes.set_ylim(axes.get_ylim()[1], 0)
    axes.set_ylabel("Depth (m)")


def _section(
    data: xr.Dataset,
    values: xr.DataArray,
    unit: str,
    colours: str,
    axes: Axes,
    line: xr.DataArray | None = None,
) -> None:
    interfaces, times = data.interface_depth.values, data.time.values
    layers = int(np.searchsorted(interfaces[:-1], _DEEPEST_SECTION))
    edges = np.concatenate([times[:1], (times[:-1] + times[1:]) / 2, times[-1:]])
    shown = values.isel(depth=slice(layers)).transpose("depth", "time")
    mesh = axes.pcolormesh(edges, interfaces[: layers + 1], shown, cmap=colours, rasterized=True)
    if line is not None:
        axes.plot(times, line, color="black", linewidth=0.5)
    axes.set_ylim(min(interfaces[-1], _DEEPEST_SECTION), 0)
    axes.set_ylabel("Depth (m)")
    axes.figure.colorbar(mesh, cax=axes.inset_axes((1.02, 0, 0.035, 1)), label=pretty_unit(unit))


def _lines(pools: dict[str, xr.DataArray], unit: str, axes: Axes) -> None:
    for (label, pool), colour in zip(pools.items(), cycle(COLOURS)):
        axes.plot(pool.time, _at_surface(pool), color=colour, label=label)
    axes.set_ylim(bottom=0)
    axes.set_ylabel(pretty_unit(unit))
    _legend(axes, 2 if len(pools) > 3 else 3)


def _numbers(abundance: xr.DataArray, axes: Axes) -> None:
    stages, highest = abundance[abundance.dims[0]].values, float(abundance.max())
    axes.set_ylabel(f"Animals ({pretty_unit(abundance.units)})")
    if not highest > 0:
        _say_empty(axes)
        return
    for stage, numbers, colour in zip(stages, abundance, cycle(STAGE_COLOURS)):
        axes.plot(abundance.time, numbers, color=colour, label=stage)
    axes.set_yscale("log")
    axes.set_ylim(highest / 10**_DECADES_SHOWN, 2 * highest)
    _legend(axes, 5)


def _biomass(biomass: xr.DataArray, axes: Axes) -> None:
    stages = biomass[biomass.dims[0]].values
    axes.set_ylabel(_carbon_unit(biomass))
    if not biomass.max() > 0:
        _say_empty(axes)
        return
    axes.stackplot(biomass.time, biomass, labels=stages, colors=STAGE_COLOURS, lw=0)
    _legend(axes, 5)


def _whole_run(result: xr.Dataset, name: str, window: Window, axes: Axes) -> None:
    biomass = result[f"{name}_biomass"]
    years = result.time.values / _DAYS_IN_YEAR
    start, end = window.data.time.values[[0, -1]] / _DAYS_IN_YEAR
    axes.axvspan(
        start, end, ymax=_BELOW_LEGEND, color="0.88", linewidth=0, label="period shown above"
    )
    axes.plot(years, biomass.values.sum(axis=0), color=COLOURS[0], linewidth=0.7)
    if ended := extinction(result, name):
        label = f"died out on {date_in(result, ended.day).strftime('%Y-%m-%d')}: {ended.cause}"
        year = ended.day / _DAYS_IN_YEAR
        axes.axvline(year, ymax=_BELOW_LEGEND, color=COLOURS[3], linestyle="--", label=label)
    axes.set(xlim=years[[0, -1]], xlabel="Years since the start", ylabel=_carbon_unit(biomass))
    axes.set_ylim(bottom=0)
    _legend(axes, 2)


def _carbon_unit(biomass: xr.DataArray) -> str:
    return pretty_unit(biomass.units.replace("mg", "mg C"))


def _say_empty(axes: Axes) -> None:
    axes.text(0.5, 0.5, "No animals", transform=axes.transAxes, ha="center", va="center")
    axes.set_yticks([])


def _legend(axes: Axes, columns: int) -> None:
    """Above the curves, in room made for it."""
    rows = -(-len(axes.get_legend_handles_labels()[1]) // columns)
    scale = axes.yaxis.get_transform()
    low, high = scale.transform(np.array(axes.get_ylim()))
    room = _LEGEND_ROW * rows * (high - low)
    axes.set_ylim(*scale.inverted().transform(np.array([low, high + room])))
    axes.legend(loc="upper left", ncols=columns, borderaxespad=0.1, labelspacing=0.2)
