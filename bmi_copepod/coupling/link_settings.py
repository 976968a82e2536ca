"""The `links` of a configuration, which join variables whose names, units or grids differ."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from bmi_copepod.core.common_settings import read_layers
from bmi_copepod.core.settings import Settings, one_of, parameter, setting

Index = Annotated[int, Field(ge=0)]


def _read_source_layers(value: object) -> object:
    return read_layers(value) if isinstance(value, list) else str(value)


class End(Settings):
    """One end of a link. A word alone stands for its `variable`."""

    variable: Annotated[str, BeforeValidator(str)] = Field(
        description="component.name; as a target, a name alone means every input of that name"
    )
    units: Annotated[str, BeforeValidator(str)] | None = setting(None, "In place of those reported")
    scale: float = parameter(
        1.0, "1", "Unpacks: value = stored * scale + offset", minimum=-1e30, maximum=1e30
    )
    offset: float = parameter(0.0, "1", "See scale", minimum=-1e30, maximum=1e30)
    column: list[Index] | None = setting(
        None, "Indices from 0, on each axis of its grid but the levels'"
    )
    level_axis: Index = setting(0, "Which axis of its grid has the levels")
    shape: list[Index] | None = setting(None, "That of its grid, if it reports none")
    flip: bool = setting(False, "Whether its levels run from the bottom up")
    layers: Annotated[Any, BeforeValidator(_read_source_layers)] | None = setting(
        None, "Its layers' thicknesses in m, in its own order, or its variable that has them"
    )


def _as_end(value: object) -> object:
    return {"variable": value} if isinstance(value, str) else value


class LinkSettings(Settings):
    model_config = ConfigDict(serialize_by_alias=True)

    source: Annotated[End, BeforeValidator(_as_end)] = Field(alias="from", description="An output")
    to: Annotated[End, BeforeValidator(_as_end)] = Field(description="An input")
    remap: Annotated[str, BeforeValidator(one_of(["linear", "conservative"]))] | None = setting(
        None, "Between unlike layers. By default amounts are conserved, and the rest is linear"
    )
