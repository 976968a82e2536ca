"""Make and start the components of a run: ours, and anybody's BMI class."""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import cftime
import numpy as np
from numpy.typing import NDArray

from bmi_copepod.catalogue import COMPONENTS
from bmi_copepod.core import contracts
from bmi_copepod.core.clock import check_step
from bmi_copepod.core.common_settings import HostedSettings, Time
from bmi_copepod.core.component import Component
from bmi_copepod.core.dates import seconds_between, write_date
from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.settings import InputFile, Settings, setting
from bmi_copepod.core.units import SECONDS_PER_DAY, conversion, read_duration
from bmi_copepod.core.variables import Variable
from bmi_copepod.coupling.configuration import RunSettings

_NEEDED_METHODS = (
    *("initialize", "update", "finalize", "get_value", "set_value"),
    *("get_input_var_names", "get_output_var_names"),
    *("get_var_type", "get_var_units", "get_var_nbytes"),
    *("get_time_units", "get_time_step", "get_current_time", "get_end_time"),
)
_FROM_THE_COUPLER = {"time": "the top of the file", "layers": "the physics"}


class ForeignSettings(Settings):
    model: str = setting("", "package.module:Class")
    config: InputFile | None = setting(None, "The file for its initialize()")


def find_model(model: object) -> type:
    """A built-in component by its name, or a BMI class by `package.module:Class`."""
    if model is None:
        raise InputError(f"is missing; {suggest('', COMPONENTS)}")
    text = str(model).strip()
    module, _, name = text.rpartition(":")
    if not module:
        name = next((known for known in COMPONENTS if known.lower() == text.lower()), "")
        if not name:
            raise InputError(f"there is no model {quote(model)}; {suggest(text, COMPONENTS)}")
        module = COMPONENTS[name].module
    try:
        found = getattr(_import(module, getattr(model, "folder", None)), name)
    except InputError:
        raise
    except (ImportError, AttributeError, ValueError) as error:
        raise InputError(
            f"cannot import {quote(text)} ({error}); install it, or put its file beside the "
            "configuration"
        ) from None
    except Exception as error:  # a user's module may raise anything
        cause = f"{type(error).__name__}: {str(error).strip().partition(chr(10))[0]}"
        raise InputError(f"importing {quote(text)} fails ({cause}); correct that module") from None
    if not isinstance(found, type) or not all(hasattr(found, name) for name in _NEEDED_METHODS):
        raise InputError(f"{quote(text)} is not a BMI class; name one, such as a bmipy.Bmi")
    return found


def _import(module: str, folder: Path | None) -> ModuleType:
    """What is not installed is looked for in the folder of the configuration."""
    added = [str(folder.absolute())] if folder else []
    sys.path += added
    try:
        found = import_module(module)
    finally:
        for entry in added:
            sys.path.remove(entry)
    beside = Path(*added, f"{module}.py")
    if added and beside.is_file() and not beside.samefile(found.__file__ or "."):
        raise InputError(
            f"{beside} is not the {quote(module)} that Python has, which is {found.__file__}; "
            "rename the file"
        )
    return found


@dataclass(eq=False)
class Member:
    """A component, and what the coupler knows of it."""

    name: str
    block: dict[str, Any]
    model: Any
    step: int = 0
    """Seconds; 0 until it has started."""
    settings: Any = None
    supplied: set[str] = field(default_factory=set)
    """The keys that the coupler gave it."""

    @classmethod
    def create(cls, name: str, block: dict[str, Any]) -> "Member":
        if "model" not in block and (misspelt := get_close_matches("model", block, n=1)):
            raise InputError("unknown key; did you mean 'model'?", key=misspelt[0])
        try:
            return cls(name, block, find_model(block.get("model"))())
        except InputError as error:
            raise error.within("model") from None

    @property
    def is_ours(self) -> bool:
        return isinstance(self.model, Component)

    @property
    def needs_layers(self) -> bool:
        return self.is_ours and issubclass(self.model.Settings, HostedSettings)

    @property
    def declarations(self) -> tuple[Variable, ...]:
        return self.model.variables if self.is_ours else ()

    @property
    def lacks(self) -> Mapping[str, str]:
        return self.model.lacks if self.is_ours else {}

    def size_of(self, name: str) -> int:
        return int(self.model.get_var_nbytes(name) // np.dtype(self.type_of(name)).itemsize)

    def type_of(self, name: str) -> str:
        return str(self.model.get_var_type(name))

    def value(self, name: str) -> NDArray[Any]:
        values = np.empty(self.size_of(name), self.type_of(name))
        self.model.get_value(name, values)
        return values

    def start(
        self,
        run: RunSettings,
        layers: Layers | None = None,
        position: dict[str, float] | None = None,
    ) -> None:
        time = run.time
        if not self.is_ours:
            self.settings = ForeignSettings.read(self.block)
            self.model.initialize(str(self.settings.config or ""))
            self.step = _foreign_step(self.model, time)
            return
        for key, place in _FROM_THE_COUPLER.items():
            if self.block.get(key) is not None and (key == "time" or self.needs_layers):
                raise InputError(f"comes from {place} in a coupled run; remove it here", key=key)
        shared: dict[str, Any] = {"time": time.model_dump()}
        if layers is not None:
            shared["layers"] = "box" if layers.is_box else layers.thickness
        if "seed" in self.model.Settings.model_fields and self.block.get("seed") is None:
            shared["seed"] = run.seed
        is_unplaced = self.block.get("longitude") is None and self.block.get("latitude") is None
        if "longitude" in self.model.Settings.model_fields and is_unplaced:
            shared |= position or {}
        self.supplied = set(shared)
        self.model.label = f"{self.name} ({self.model.get_component_name()})"
        self.model.configure(self.block | shared)
        self.settings = self.model.settings
        self.step = round(self.model.get_time_step() * SECONDS_PER_DAY)

    def offered_position(self) -> dict[str, float]:
        outputs = self.model.get_output_var_names()
        axes = [v for v in (contracts.LONGITUDE, contracts.LATITUDE) if v.name in outputs]
        position = {v.short: float(self.value(v.name)[0]) for v in axes}
        return position if np.isfinite(list(position.values())).sum() == 2 else {}

    def offered_layers(self) -> Layers | None:
        outputs, thickness = self.model.get_output_var_names(), contracts.LAYER_THICKNESS
        if thickness.name not in outputs:
            return None
        if contracts.IS_BOX.name in outputs and self.value(contracts.IS_BOX.name)[0]:
            return Layers.box()
        scale, _ = conversion(self.model.get_var_units(thickness.name), thickness.unit)
        return Layers(scale * self.value(thickness.name).astype(float))


def _foreign_step(model: Any, time: Time) -> int:
    """The step of anybody's BMI class, in seconds, if its time fits the run's."""
    units, now = str(model.get_time_units()), model.get_current_time()
    unit, _, origin = units.partition(" since ")
    seconds = conversion(unit, "s")[0]
    step = read_duration(f"{float(model.get_time_step()) * seconds} s")
    check_step(step, time.start_date)
    if origin:
        start = cftime.num2date(now, units, time.calendar)
        if abs(seconds_between(start, time.start_date)) >= 1:
            raise InputError(f"starts on {write_date(start)}; set time.start to that")
    lasts = (float(model.get_end_time()) - now) * seconds
    if lasts + step / 2 < time.length < math.inf:
        raise InputError(f"ends after {lasts / SECONDS_PER_DAY:g} days; shorten the run")
    return step
