"""The settings of a swimming species: its seed and its initial stock."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from bmi_copepod.copepods.ensemble.component import EnsembleSettings
from bmi_copepod.core.common_settings import Seed
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.settings import Quantity, Settings, parameter, setting

_DEPTH = Quantity("m")


def _read_depths(value: object) -> list[float]:
    given = value if isinstance(value, list) else [value, value]
    if len(given) != 2:
        raise InputError(f"expected one depth or [top, bottom], but found {quote(value)}")
    return sorted(map(_DEPTH.read, given))


class Group(Settings):
    """Animals of one stage, spread evenly over a range of depths."""

    stage: str = Field(description="A stage's name")
    number: float = parameter(..., "m-2", "Number of animals", above=True)
    depth: Annotated[list[float], BeforeValidator(_read_depths)] | None = setting(
        None, "One depth in m, or [top, bottom]; by default, where the stage lives"
    )
    particles: int | None = parameter(
        None, "1", "Particles that share them; by default up to 100", minimum=1
    )
    structure: float | None = parameter(
        None, "ug", "Structural carbon of each; by default, usual for the stage", above=True
    )
    lipid: float | None = parameter(None, "ug", "Carbon in the lipid or oil of each; likewise")


def _as_list(value: object) -> object:
    return [value] if isinstance(value, dict) else value


class SwimmerSettings(EnsembleSettings):
    seed: Seed = setting(1, "Seed of the random numbers; in a coupled run, by default the run's")
    initial: Annotated[list[Group], BeforeValidator(_as_list)] | None = setting(
        None,
        "The first animals, if not the paper's: a list of {stage, number, depth, particles, "
        "structure, lipid}",
    )
