"""One end of a link: a variable of a member, seen as a column from the surface down."""

import math
from typing import Any

import numpy as np

from bmi_copepod.core.errors import InputError, RunError, quote, suggest
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import conversion
from bmi_copepod.core.variables import Variable
from bmi_copepod.coupling.foreign import ForeignMember
from bmi_copepod.coupling.link_settings import End
from bmi_copepod.coupling.members import Member


class Port:
    def __init__(self, member: Member, name: str, end: End | None = None) -> None:
        self.member, self.name = member, name
        self.end = end or End.read({"variable": name})
        self.unit = self.end.units or str(member.bmi.get_var_units(name))
        self.declared: Variable | None = next(
            (v for v in member.declarations if v.name == name), None
        )
        self._picked = self._indices()
        self.size = member.size_of(name) if self._picked is None else self._picked.size
        self._thickness_port = self._find_thickness()

    @property
    def is_plain(self) -> bool:
        return self.end == End.read({"variable": self.end.variable})

    def read(self) -> Array:
        values = self.member.value(self.name)
        if self._picked is not None:
            values = values[self._picked]
        if (self.end.scale, self.end.offset) == (1, 0):
            return values.astype(float)
        return values.astype(float) * self.end.scale + self.end.offset

    def write(self, values: Array) -> None:
        stored: Any = (values - self.end.offset) / self.end.scale
        if (dtype := self.member.type_of(self.name)).kind in "iu":
            stored = np.rint(stored)
        if self._picked is not None:
            whole = self.member.value(self.name)
            whole[self._picked] = stored
            stored = whole
        self.member.bmi.set_value(self.name, stored.astype(dtype))

    def thickness(self) -> Array | None:
        """Of its own layers at present, surface first, if the link gives any."""
        if self._thickness_port is None:
            layers = self.end.layers
            return None if layers is None else np.array(layers[:: -1 if self.end.flip else 1])
        port = self._thickness_port
        thickness = port.read() * conversion(port.unit, "m")[0]
        if not np.all(thickness > 0):
            raise RunError(
                f"{self.member.name}: {port.name} is not above 0 in every layer of the column; "
                "choose a column in the sea, or list its layers"
            )
        return thickness

    def _find_thickness(self) -> "Port | None":
        if not isinstance(name := self.end.layers, str):
            return None
        end = self.end.model_copy(
            update={"layers": None, "units": None, "scale": 1.0, "offset": 0.0}
        )
        name = find_name(self.member, name, self.member.bmi.get_output_var_names())
        if self.member.size_of(name) <= self.size:  # the same in every column
            end = end.model_copy(update={"column": None})
        elif self.member.size_of(name) != self.member.size_of(self.name):  # this is at interfaces
            end = end.model_copy(update={"shape": None})
        port = Port(self.member, name, end)
        conversion(port.unit, "m")
        return port

    def _indices(self) -> Any:
        """Where the column's values lie in the flat array; None if they are all of it, in order."""
        end, size = self.end, self.member.size_of(self.name)
        if end.column is None:
            return np.arange(size)[::-1] if end.flip else None
        if not isinstance(self.member, ForeignMember):
            raise InputError(f"{self.member.name} has only one; remove it", key="column")
        shape = tuple(end.shape or self.member.shape_of(self.name))
        if math.prod(shape) != size:
            raise InputError(
                f"{self.name} has {size} values on a grid of {shape}; give its true one",
                key="shape",
            )
        index: list[Any] = list(end.column)
        if len(index) == len(shape) - 1 and end.level_axis < len(shape):
            index.insert(end.level_axis, np.arange(shape[end.level_axis]))
        try:
            picked = np.atleast_1d(np.ravel_multi_index(index, shape))
        except ValueError:
            raise InputError(
                f"{end.column} is not on a grid of {shape} whose levels are on axis "
                f"{end.level_axis}; give an index from 0 for each other axis",
                key="column",
            ) from None
        return picked[::-1] if end.flip else picked


def names_for(member: Member, word: str, names: Any) -> list[str]:
    """By BMI name or, for one of ours, by short name."""
    shorts = [v.name for v in member.declarations if v.short == word and v.name in names]
    return [word] if word in names else shorts


def find_name(member: Member, word: str, names: Any) -> str:
    if not (found := names_for(member, word, names)):
        shorts = [v.short for v in member.declarations if v.name in names]
        raise InputError(
            f"{member.name} has no such variable as {quote(word)}; {suggest(word, shorts or names)}"
        )
    return found[0]
