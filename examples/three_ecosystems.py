"""Draw Calanus finmarchicus on Nemuro, Npzd and Num, side by side, in the same water.

python examples/three_ecosystems.py gotm_nns_1998_daily.nc three_ecosystems.png
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from bmi_copepod import run

CONFIGURATION = Path(__file__).with_name("swap.yaml")
ECOSYSTEMS = ("Nemuro", "Npzd", "Num")
PREY = ("small_phytoplankton", "large_phytoplankton", "microzooplankton")


def draw(forcing: str, target: str) -> None:
    figure = Figure((10, 7.5), layout="constrained")
    grid = figure.subplots(3, len(ECOSYSTEMS), sharex=True, sharey="row")
    for model, (surface, section, animals) in zip(ECOSYSTEMS, grid.T, strict=True):
        changes = {"components.physics.source": forcing, "components.plankton.model": model}
        result = run(CONFIGURATION, changes)
        days = np.arange(result.sizes["time"])
        prey = {name: result[f"plankton_{name}"] for name in PREY if f"plankton_{name}" in result}
        for name, values in prey.items():
            label, colour = name.replace("_", " "), f"C{PREY.index(name)}"
            surface.plot(days, values.isel(depth=0), color=colour, label=label)
        food = sum(prey.values()).transpose("depth", "time")
        mesh = section.pcolormesh(days, result.depth, food, cmap="YlGn", vmin=0, vmax=4)
        animals.plot(days, result.copepods_biomass.sum("copepods_stage"), color="black")
        animals.set_xlabel("Day of the year")
        surface.set_title(f"{model}; budget error {abs(result.nitrogen_budget_error).max():.0e}")
    grid[0, 0].legend(frameon=False, fontsize="small")
    grid[0, 0].set_ylabel("Surface prey (mmol N m⁻³)")
    grid[1, 0].set(ylabel="Depth (m)", ylim=(result.interface_depth[-1], 0))
    grid[2, 0].set_ylabel("C. finmarchicus (mg C m⁻²)")
    figure.colorbar(mesh, ax=grid[1], label="All prey (mmol N m⁻³)", extend="max")
    figure.savefig(target, dpi=150)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    draw(*sys.argv[1:])
