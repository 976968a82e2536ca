"""The settings that all ecosystems have: initial profiles and restoring."""

from collections.abc import Callable
from typing import Annotated, Any, Self, TypeAlias

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from bmi_copepod.core.common_settings import HostedSettings
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.settings import Quantity, Settings, one_of, parameter, setting

# One concentration for every depth, or concentrations by depth
Profile: TypeAlias = float | dict[float, float]

_DEPTH = Quantity("m")
_MOST = 1e6
MOST_CELLS = 50_000_000  # columns times layers; some 250 bytes each


def profile_in(unit: str) -> Callable[[object], Profile]:
    return lambda value: _read_profile(value, Quantity(unit, maximum=_MOST))


def _read_profile(value: object, quantity: Quantity) -> Profile:
    if isinstance(value, list) or value == {}:
        raise InputError(
            f"expected a number, or depth: value pairs such as {{0: 14, 200: 33}}, "
            f"but found {quote(value)}"
        )
    if not isinstance(value, dict):
        return quantity.read(value)
    profile = {}
    for depth, concentration in value.items():
        try:
            if concentration is None:
                raise InputError("has no value; write 'depth: value', with a decimal point")
            if _DEPTH.read(depth) in profile:
                raise InputError("this depth is given twice; remove one")
            profile[_DEPTH.read(depth)] = quantity.read(concentration)
        except InputError as error:
            raise error.within(depth) from None
    return dict(sorted(profile.items()))


def _without_empty_keys(block: object) -> object:
    return {k: v for k, v in block.items() if v is not None} if isinstance(block, dict) else block


Profiles = Annotated[
    dict[str, Annotated[Any, BeforeValidator(profile_in("mmol m-3"))]],
    BeforeValidator(_without_empty_keys),
]


def on_layers(profile: Profile, layers: Layers) -> Array:
    """A profile at the layer centres: linear between its depths, and constant beyond them."""
    if not isinstance(profile, dict):
        return np.full(len(layers), profile)
    if layers.is_box:
        raise InputError("a box has no depths; give one number")
    return np.interp(layers.centres, list(profile), list(profile.values()))


class Restoring(Settings):
    time_scale: float | None = parameter(
        None, "d", "In a column: time scale of the relaxation; without it, none", above=True
    )
    below: float = parameter(
        100.0, "m", "In a column: layers centred below this are restored, as is the lowest"
    )
    towards: Profiles = setting(
        {}, "Targets by pool. Nutrients default to their initial profiles or a box's deep values"
    )


Floor = Annotated[str, BeforeValidator(one_of(["open", "closed", "recycling"]))]


def floor_setting(default: str) -> Any:
    meaning = "What sinks to a column's floor is lost, stays or dissolves: open, closed, recycling"
    return setting(default, meaning)


class EcosystemSettings(HostedSettings):
    floor: Floor = floor_setting("open")
    initial: Profiles = setting(
        {}, "Initial concentrations by pool, in mmol m-3: a number, or {depth: value, ...}"
    )
    restoring: Restoring = Field(
        default_factory=Restoring, description="Supply of nutrients from outside"
    )
    columns: int | None = parameter(
        None, "1", "For a 3-D host: how many columns it hands over", minimum=1, maximum=MOST_CELLS
    )
    threads: int | None = parameter(
        None,
        "1",
        "Threads for the columns; by default, one for each processor",
        minimum=1,
        maximum=1024,
    )
    mixing: bool = setting(True, "Whether it mixes the pools vertically; false if the host does")
    sinking: bool = setting(True, "Whether it sinks the pools that sink; false if the host does")

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        layers, defaults = self.make_layers(), type(self).model_fields
        for key in ("floor", "mixing", "sinking", "columns") if layers.is_box else ():
            if getattr(self, key) != defaults[key].default:
                raise InputError("has no effect in a box; remove it, or give 'layers'", key=key)
        if self.threads and not self.columns:
            raise InputError("has no effect on one column; remove it", key="threads")
        if (cells := (self.columns or 1) * len(layers)) > MOST_CELLS:
            problem = (
                f"with these layers they make {cells:,} cells, where {MOST_CELLS:,} are allowed"
            )
            raise InputError(f"{problem}; use several components", key="columns")
        return self
