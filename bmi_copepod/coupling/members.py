"""A component of a run, as the coupler sees it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core import contracts
from bmi_copepod.core.common_settings import HostedSettings
from bmi_copepod.core.documents import tidy
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.saved import Saved
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.core.variables import Role, Variable
from bmi_copepod.coupling.configuration import RunSettings
from bmi_copepod.coupling.saved_run import SavedRun

_DRIFT = ("path", "trajectory")
_FROM_THE_COUPLER = {"time": "the top of the file", "layers": "the physics"}


def shown(variables: tuple[Variable, ...]) -> tuple[Variable, ...]:
    return tuple(v for v in variables if v.role != Role.INTERNAL)


class Member(ABC):
    is_ours = False
    """Whether it is one of the package's components, in this process."""
    needs_layers = False
    settings: Any
    update: Callable[[], object]
    """Takes it through one `step`."""

    def __init__(self, name: str, block: dict[str, Any], model: Any) -> None:
        self.name, self.block, self.model = name, block, model
        self.bmi = model
        """What to make BMI calls on."""
        self.step = 0
        """Seconds between its exchanges; 0 until it has started."""
        self.own_step = 0.0
        self.declarations: tuple[Variable, ...] = ()
        self.axis_labels: Mapping[str, tuple[str, ...]] = {}
        self.lacks: dict[str, str] = {}
        self.supplied: set[str] = set()
        """The keys that the coupler gave it."""
        self.saved: Saved | None = None
        """The state that it starts from."""
        self.resumed: SavedRun | None = None
        """The checkpoint that holds that state, if nothing may have changed since."""

    @abstractmethod
    def start(self, run: RunSettings, layers: Layers | None, position: Mapping[str, float]) -> None:
        """`layers` and `position` are given only to one that needs layers."""

    @abstractmethod
    def pointer(self, name: str) -> NDArray[Any]:
        """An array that holds a declared variable's values whenever the coupler is at rest."""

    @property
    def notes(self) -> list[str]:
        return []

    def finalize(self) -> None:
        self.model.finalize()

    def type_of(self, name: str) -> np.dtype[Any]:
        return np.dtype(self.bmi.get_var_type(name))

    def size_of(self, name: str) -> int:
        return int(self.bmi.get_var_nbytes(name) // self.type_of(name).itemsize)

    def value(self, name: str) -> NDArray[Any]:
        values = np.empty(self.size_of(name), self.type_of(name))
        self.bmi.get_value(name, values)
        return values

    def offered_position(self) -> dict[str, Any]:
        outputs = self.bmi.get_output_var_names()
        axes = [v for v in (contracts.LONGITUDE, contracts.LATITUDE) if v.name in outputs]
        position = {
            v.short: float(self.value(v.name)[0]) for v in axes if self.size_of(v.name) == 1
        }
        return position if np.isfinite(list(position.values())).sum() == 2 else {}


class OurMember(Member):
    is_ours = True

    def __init__(self, name: str, block: dict[str, Any], model: Any) -> None:
        super().__init__(name, block, model)
        self.declarations, self.update = shown(model.variables), model.update
        self.needs_layers = issubclass(model.Settings, HostedSettings)

    def start(self, run: RunSettings, layers: Layers | None, position: Mapping[str, float]) -> None:
        block, keys = self.block, self.model.Settings.model_fields
        for key, place in _FROM_THE_COUPLER.items():
            if block.get(key) is not None and (key == "time" or self.needs_layers):
                raise InputError(f"comes from {place} in a coupled run; remove it here", key=key)
        if "columns" in keys and block.get("columns") is not None:
            raise InputError(
                "is for a 3-D host, and the coupler runs one; remove it", key="columns"
            )
        shared: dict[str, Any] = {"time": run.time.model_dump()}
        if layers is not None:
            shared["layers"] = "box" if layers.is_box else layers.thickness
        if "seed" in keys and block.get("seed") is None:
            shared["seed"] = run.seed
        if "longitude" in keys and block.get("longitude") is None and block.get("latitude") is None:
            shared |= self._place(position)
        self.model.label = f"{self.name} ({self.model.get_component_name()})"
        if self.resumed:
            now = self.model.Settings.read(tidy(block | shared)).choices()
            self.resumed.require_same(
                self.saved and self.saved.choices, now, "components", self.name
            )
        self.model.configure_from(block | shared, self.saved)
        if self.resumed and self.saved and self.saved.fingerprint != self.model.fingerprint:
            raise self.resumed.of_another_run(f"the forcing of {self.name} has changed")
        self.supplied, self.settings = set(shared), self.model.settings
        self.axis_labels, self.lacks = self.model.axis_labels, dict(self.model.lacks)
        self.own_step = self.step = round(self.model.get_time_step() * SECONDS_PER_DAY)

    def offered_position(self) -> dict[str, Any]:
        drift = {key: getattr(self.settings, key, None) for key in _DRIFT}
        return super().offered_position() | (drift if drift["path"] else {})

    def _place(self, position: Mapping[str, Any]) -> dict[str, Any]:
        """One that reads a source follows the path of the physics, unless it has its own."""
        own = self.model.Settings.read(tidy(self.block)) if "path" in position else None
        follows = getattr(own, "has_source", False) and not getattr(own, "path", None)
        return {key: value for key, value in position.items() if follows or key not in _DRIFT}

    def pointer(self, name: str) -> NDArray[Any]:
        return np.asarray(self.model.get_value_ptr(name))

    @property
    def notes(self) -> list[str]:
        return list(self.model.notes)
