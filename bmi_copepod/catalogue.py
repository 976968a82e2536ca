"""The built-in components and presets, by name. Importing this loads no model."""

from pathlib import Path
from typing import NamedTuple


class Entry(NamedTuple):
    module: str
    summary: str


COMPONENTS = {
    "Column": Entry(
        "bmi_copepod.physics.column",
        "Temperature, light and mixing, from a built-in station or a NetCDF file",
    ),
    "Nemuro": Entry(
        "bmi_copepod.ecosystems.nemuro.component",
        "Nitrogen and silicon plankton ecosystem of 11 pools (Kishi et al. 2007)",
    ),
    "Neocalanus": Entry(
        "bmi_copepod.copepods.neocalanus.component",
        "Daily cohorts of Neocalanus cristatus in nine stages (Terui et al. 2012)",
    ),
}

PRESETS = {path.stem: path for path in sorted(Path(__file__).with_name("presets").glob("*.yaml"))}


def preset_summary(name: str) -> str:
    """The comment on a preset's first line."""
    return PRESETS[name].read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
