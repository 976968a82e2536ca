"""The memory behind a component's variables, and the check that they stay in range."""

import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.variables import PARTICLE, Role, Variable

_LIMITS = np.dtype([("start", "i8"), ("stop", "i8"), ("minimum", "f8"), ("maximum", "f8")])


class Outlier(NamedTuple):
    variable: Variable
    position: int  # in the variable's flat array
    value: float


class Storage:
    """Arrays for a set of variables. They keep their size and address for life."""

    def __init__(
        self, variables: Sequence[Variable], sizes: Mapping[str, int], leading: tuple[int, ...] = ()
    ) -> None:
        """`sizes` gives the length of each axis. `leading` goes in front of every shape."""
        self.arrays: dict[str, NDArray[Any]] = {}
        """Each variable by its short name, and each block by its name."""
        self._shapes = {v: (*leading, *(sizes[axis] for axis in v.axes)) or (1,) for v in variables}
        self._starts: dict[Variable, int] = {}
        self.memory = self._allocate([v for v in variables if v.dtype == "float64"], "float64")
        self._allocate([v for v in variables if v.dtype == "int64"], "int64")

        # A fault in a particle shows in the totals at once, so particles need no check. Inputs
        # come first, since a bad one is the cause of whatever else is bad.
        checked = [v for v in variables if v.dtype == "float64" and PARTICLE not in v.axes]
        self._checked = sorted(
            (v for v in checked if not math.isnan(v.default)), key=lambda v: v.role != Role.INPUT
        )
        self.limits = np.array([self._limits_of(v) for v in self._checked], _LIMITS)

    def _allocate(self, variables: list[Variable], dtype: str) -> NDArray[Any]:
        memory = np.empty(sum(math.prod(self._shapes[v]) for v in variables), dtype)
        groups: dict[str, list[Variable]] = {}
        for variable in variables:
            groups.setdefault(variable.block or variable.short, []).append(variable)
        end = 0
        for group in groups.values():
            for variable in group:
                start, end = end, end + math.prod(self._shapes[variable])
                memory[start:end] = variable.default
                self._starts[variable] = start
                self.arrays[variable.short] = memory[start:end].reshape(self._shapes[variable])
            if block := group[0].block:
                row = min((self._shapes[v] for v in group), key=len)
                self.arrays[block] = memory[self._starts[group[0]] : end].reshape(-1, *row)
        return memory

    def _limits_of(self, variable: Variable) -> tuple[int, int, float, float]:
        start, largest = self._starts[variable], sys.float_info.max
        stop = start + self.arrays[variable.short].size
        return start, stop, max(variable.minimum, -largest), min(variable.maximum, largest)

    def outlier(self) -> Outlier | None:
        """The first value that is NaN, infinite or outside its declared range."""
        row = first_row_outside(self.memory, self.limits)
        if row < 0:
            return None
        start, stop, minimum, maximum = self.limits[row]
        values = self.memory[start:stop]
        position = int(np.argmin((values >= minimum) & (values <= maximum)))
        return Outlier(self._checked[row], position, float(values[position]))


@kernel
def first_row_outside(memory: Array, limits: Any) -> int:
    """The first row of `limits` that `memory` breaks, or -1."""
    for row in range(limits.size):
        minimum, maximum = limits[row].minimum, limits[row].maximum
        values = memory[limits[row].start : limits[row].stop]
        inside = 0
        for i in range(values.size):
            inside += (values[i] >= minimum) & (values[i] <= maximum)
        if inside < values.size:
            return row
    return -1
