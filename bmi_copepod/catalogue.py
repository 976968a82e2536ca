"""The built-in components and presets, by name. Importing this loads no model."""

from pathlib import Path
from typing import NamedTuple


class Entry(NamedTuple):
    module: str
    summary: str


COMPONENTS = {
    "Column": Entry(
        "bmi_copepod.physics.column",
        "Temperature, light and mixing, from a built-in station, ocean model output or tables",
    ),
    "Nemuro": Entry(
        "bmi_copepod.ecosystems.nemuro.component",
        "Nitrogen and silicon plankton ecosystem of 11 pools (Kishi et al. 2007)",
    ),
    "Npzd": Entry(
        "bmi_copepod.ecosystems.npzd.component",
        "Nitrogen ecosystem of 4 pools with spectral light, for Carlotti and Wolf (1998)",
    ),
    "Num": Entry(
        "bmi_copepod.ecosystems.num.component",
        "Size spectrum of protists, copepods and pellets (Serra-Pompei et al. 2020)",
    ),
    "PrescribedFood": Entry(
        "bmi_copepod.ecosystems.prescribed_food",
        "One-way food from chlorophyll and a C:Chl ratio, which grazing does not deplete",
    ),
    "Finmarchicus": Entry(
        "bmi_copepod.copepods.finmarchicus.component",
        "Calanus finmarchicus in 15 stages, with migration and dormancy (Carlotti and Wolf 1998)",
    ),
    "Sinicus": Entry(
        "bmi_copepod.copepods.sinicus.component",
        "Calanus sinicus in 15 stages, with oil-controlled diapause (Wang et al. 2014)",
    ),
    "Neocalanus": Entry(
        "bmi_copepod.copepods.neocalanus.component",
        "Daily cohorts of Neocalanus cristatus in nine stages (Terui et al. 2012)",
    ),
}

PRESETS = {path.stem: path for path in sorted(Path(__file__).with_name("presets").glob("*.yaml"))}


def metadata_of(component: str) -> str:
    """The folder that describes a component to pymt and bmi-tester."""
    return str(Path(__file__).with_name("metadata") / component)


def preset_summary(name: str) -> str:
    """The comment on a preset's first line."""
    return PRESETS[name].read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
