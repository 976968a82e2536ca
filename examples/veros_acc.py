"""Plankton in every column of a live ocean model: the channel setup of Veros (pip install veros).

python examples/veros_acc.py Npzd 365 map.png     # or Nemuro

Veros advects the pools and supplies temperature and diffusivity. The ecosystem reacts, mixes and
sinks. Veros's centred advection overshoots, and so makes negative values. They are not clipped,
which would create nitrogen: the ecosystem counts such a pool as empty, and keeps its deficit.
"""

import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
import veros.logs
from matplotlib.figure import Figure
from numpy.typing import NDArray

import bmi_copepod

veros.runtime_settings.update(diskless_mode=True)

from veros.core.thermodynamics import advect_tracer  # noqa: E402 (the settings must come first)
from veros.core.utilities import enforce_boundaries  # noqa: E402
from veros.setups.acc import ACCSetup  # noqa: E402

veros.logs.setup_logging(loglevel="warning")

Array = NDArray[np.float64]

TEMPERATURE = "sea_water__temperature"
DIFFUSIVITY = "sea_water__vertical_component_of_eddy_diffusivity"
LIGHT = "sea_surface_radiation~downwelling~photosynthetic__energy_flux"
THICKNESS = "model_grid_cell__thickness"
PHYTOPLANKTON = "sea_water_phytoplankton~large-as-nitrogen__molar_concentration"
STOCK = "model_nitrogen__amount"

SECONDS_PER_DAY = 86400
INTERIOR = np.s_[2:-2, 2:-2]  # Veros has two cells of halo
OVERHEAD_PAR = 250.0  # W m-2, under a typical sky with the sun at the zenith
TILT = np.radians(23.44)
DAYS_TO_SOLSTICE = 172


def as_columns(field: Array) -> Array:
    """Veros counts levels from the bottom up."""
    return field[INTERIOR][..., ::-1].ravel()


def daily_mean_light(latitude: Array, day: float) -> Array:
    """W m-2. The channel setup has no sun of its own."""
    declination = TILT * np.cos(2 * np.pi * (day - DAYS_TO_SOLSTICE) / 365)
    sines, cosines = np.sin(latitude) * np.sin(declination), np.cos(latitude) * np.cos(declination)
    sunset = np.arccos(np.clip(-sines / cosines, -1, 1))
    return OVERHEAD_PAR / np.pi * (sunset * sines + cosines * np.sin(sunset))


@dataclass
class Report:
    biology_error: float = 0.0
    """Nitrogen made or lost by the ecosystem, over the stock."""
    transport_error: float = 0.0
    """The same for the host's advection."""
    negative_share: float = 0.0
    """The most wet cells that held a negative pool at once, over all wet cells."""
    deficit_share: float = 0.0
    """The largest sum of the negative values, over that of the positive."""


class Host:
    def __init__(self, model: str) -> None:
        self.ocean = ACCSetup()
        self.ocean.setup()
        self.vs = vs = self.ocean.state.variables
        self.area = vs.area_t[INTERIOR].ravel()
        self.plankton = getattr(bmi_copepod, model)()
        # Whatever sinks to the floor is recycled there, so the stock of nitrogen must not change.
        self.plankton.configure(
            {"columns": self.area.size, "layers": vs.dzt[::-1], "floor": "recycling"}
        )
        self.plankton.set_value(THICKNESS, as_columns(vs.maskT * vs.dzt))
        inputs = self.plankton.get_input_var_names()
        self.pools = [name for name in self.plankton.get_output_var_names() if name in inputs]
        self.last_tendency: dict[str, Array] = {}

    def field(self, name: str) -> Array:
        """A pool on the grid of Veros."""
        field = np.zeros(self.vs.maskT.shape)
        columns = self.plankton.get_value_ptr(name).reshape(field[INTERIOR].shape)
        field[INTERIOR] = columns[..., ::-1]
        return enforce_boundaries(field, self.ocean.state.settings.enable_cyclic_x)

    def nitrogen(self) -> float:
        """mmol"""
        self.plankton.update_until(self.plankton.get_current_time())  # renews the stock
        return float(self.area @ self.plankton.get_value_ptr(STOCK))

    def advect(self) -> None:
        """As Veros does its own tracers, by Adams-Bashforth."""
        state = self.ocean.state
        weight = 0.5 + state.settings.AB_eps
        for name in self.pools:
            pool = self.field(name)
            now = advect_tracer(state, pool)
            tendency = now + weight * (now - self.last_tendency.get(name, now))
            self.plankton.set_value(name, as_columns(pool + state.settings.dt_tracer * tendency))
            self.last_tendency[name] = now

    def react(self) -> None:
        vs, day = self.vs, float(self.vs.time) / SECONDS_PER_DAY
        latitude = np.broadcast_to(np.radians(vs.yt), vs.area_t.shape)[INTERIOR].ravel()
        # kappaH lies at the top of each cell, so the floor's is added.
        diffusivity = np.pad(vs.kappaH, ((0, 0), (0, 0), (1, 0)))
        self.plankton.set_value(TEMPERATURE, as_columns(vs.temp[..., vs.tau]))
        self.plankton.set_value(DIFFUSIVITY, as_columns(diffusivity))
        self.plankton.set_value(LIGHT, daily_mean_light(latitude, day))
        self.plankton.update_until(day)

    def run(self, days: float) -> Report:
        report, stock = Report(), self.nitrogen()
        initial, volume = stock, as_columns(self.vs.area_t[..., None] * self.vs.dzt * self.vs.maskT)
        while self.vs.time < days * SECONDS_PER_DAY:
            self.advect()
            advected = self.nitrogen()
            report.transport_error += (advected - stock) / initial
            pools = np.array([self.plankton.get_value_ptr(name) for name in self.pools])
            negative = (pools < 0).any(axis=0)[volume > 0].mean()
            deficit = -(pools.clip(max=0) @ volume).sum() / (pools.clip(min=0) @ volume).sum()
            report.negative_share = max(report.negative_share, negative)
            report.deficit_share = max(report.deficit_share, deficit)
            self.ocean.step(self.ocean.state)
            self.react()
            stock = self.nitrogen()
            report.biology_error += (stock - advected) / initial
        return report

    def draw(self, target: str) -> None:
        vs, figure = self.vs, Figure((8, 5), layout="constrained")
        maps: dict[str, Any] = {
            "Temperature (°C)": (vs.temp[..., vs.tau], "plasma"),
            "Large phytoplankton (mmol N m⁻³)": (self.field(PHYTOPLANKTON), "YlGn"),
        }
        for axes, (label, (field, colours)) in zip(
            figure.subplots(1, 2), maps.items(), strict=True
        ):
            surface = np.where(vs.maskT, field, np.nan)[INTERIOR][..., -1]
            mesh = axes.pcolormesh(vs.xt[2:-2], vs.yt[2:-2], surface.T, cmap=colours)
            axes.set(xlabel="Longitude (°E)", ylabel="Latitude (°N)", facecolor="grey")
            figure.colorbar(mesh, label=label)
        day = self.plankton.get_current_time()
        figure.suptitle(f"{self.plankton.get_component_name()} in Veros: top layer on day {day:g}")
        figure.savefig(target, dpi=150)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    host = Host(sys.argv[1])
    found = host.run(float(sys.argv[2]))
    host.draw(sys.argv[3])
    print(f"Nitrogen error of the biology: {found.biology_error:.1e} of the stock")
    print(f"Nitrogen error of the host's advection: {found.transport_error:.1e}")
    print(f"Cells with a negative pool: at most {found.negative_share:.1%}")
    print(f"The deficits: at most {found.deficit_share:.1e} of all pools")
