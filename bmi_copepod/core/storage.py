"""The memory behind a component's variables, and the check that they stay in range."""

import math
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.compiled import kernel, threaded
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.particles import PARTICLE_COUNT
from bmi_copepod.core.state import State, bind, make_state
from bmi_copepod.core.variables import PARTICLE, Role, Variable, split_axes

_SPAN = np.dtype(
    [("start", "i8"), ("stop", "i8"), ("minimum", "f8"), ("maximum", "f8"), ("nan", "?")]
)


class Outlier(NamedTuple):
    variable: Variable
    position: int  # in the variable's flat array
    value: float


class Storage:
    """Arrays for a set of variables. They keep their size and address for life."""

    def __init__(
        self, variables: Sequence[Variable], sizes: Mapping[str, int], leading: tuple[int, ...] = ()
    ) -> None:
        """`sizes` gives the length of each axis. A variable has a row for each kind of thing that
        it counts, such as a stage, and `leading` goes in front of the shape of every row."""
        self.arrays: dict[str, NDArray[Any]] = {}
        """Each variable by its short name, and each block by its name."""
        self._rows = {v: (*leading, *(sizes[a] for a in split_axes(v.axes)[1])) for v in variables}
        self._shapes = {
            v: (*(sizes[a] for a in split_axes(v.axes)[0]), *self._rows[v]) or (1,)
            for v in variables
        }
        self._starts: dict[Variable, int] = {}
        self._memory = self._allocate([v for v in variables if v.dtype == "float64"], "float64")
        self._allocate([v for v in variables if v.dtype == "int64"], "int64")

        # A fault in a particle shows in the totals at once, so particles need no check.
        self._checked = [
            v
            for v in self._starts
            if v.dtype == "float64" and (v.role == Role.INPUT or not math.isnan(v.default))
            if PARTICLE not in v.axes and v.role != Role.INTERNAL
        ]
        checked_state = make_state({"memory": self._memory, "spans": self._spans()})
        self.all_in_range = bind(_all_in_range, checked_state)
        """Whether there is no outlier. Quick enough to call at every step."""

    def outlier_searches(self, threads: int) -> list[Callable[[], int]]:
        """`all_in_range` in equal shares, for threads. Each gives 1 if it finds an outlier."""
        whole, searches = self._spans(), []
        length = whole["stop"] - whole["start"]
        for thread in range(threads):
            spans = whole.copy()
            spans["start"] = whole["start"] + length * thread // threads
            spans["stop"] = whole["start"] + length * (thread + 1) // threads
            searches.append(bind(_search, make_state({"memory": self._memory, "spans": spans})))
        return searches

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
                row = self._rows[group[0]] or (1,)
                self.arrays[block] = memory[self._starts[group[0]] : end].reshape(-1, *row)
        return memory

    def save(self) -> dict[str, NDArray[Any]]:
        """A copy of each variable. Particles go only as far as the slots in use."""
        count = self.arrays[PARTICLE_COUNT.short][0] if PARTICLE_COUNT.short in self.arrays else 0
        return {
            v.short: self.arrays[v.short][..., : count if PARTICLE in v.axes else None].copy()
            for v in self._starts
        }

    def restore(self, saved: Mapping[str, NDArray[Any]], *, with_constants: bool) -> None:
        """A variable that the saved state lacks keeps its initial value."""
        for v in (v for v in self._starts if v.short in saved):
            target, values = self.arrays[v.short], saved[v.short]
            if PARTICLE in v.axes:
                target[...] = v.default
                target = target[..., : values.shape[-1]]
            if target.shape != values.shape:
                raise InputError(
                    f"{v.short} has the shape {target.shape}, but {values.shape} in the saved "
                    "state; keep the numbers of classes, columns and slots as they were"
                )
            if with_constants or not v.constant:
                target[...] = values

    def _spans(self) -> NDArray[np.void]:
        """The runs of memory that share one range."""
        spans: list[tuple[int, int, float, float, bool]] = []
        for variable in self._checked:
            start = self._starts[variable]
            limits = (*_finite_range(variable), math.isnan(variable.default))
            stop = start + self.arrays[variable.short].size
            if spans and spans[-1][1:] == (start, *limits):
                start = spans.pop()[0]
            spans.append((start, stop, *limits))
        return np.array(spans, _SPAN)

    def outlier(self) -> Outlier | None:
        """A value that is NaN, infinite or outside its declared range. Inputs come first, since a
        bad one is the cause of whatever else is bad."""
        for variable in sorted(self._checked, key=lambda v: v.role != Role.INPUT):
            values, (minimum, maximum) = (
                self.arrays[variable.short].ravel(),
                _finite_range(variable),
            )
            is_none = np.isnan(values) & math.isnan(variable.default)
            for position in np.flatnonzero(~((values >= minimum) & (values <= maximum) | is_none)):
                return Outlier(variable, int(position), float(values[position]))
        return None


def _finite_range(variable: Variable) -> tuple[float, float]:
    return max(variable.minimum, -sys.float_info.max), min(variable.maximum, sys.float_info.max)


@kernel
def _all_in_range(s: State) -> bool:
    for span in s.spans:
        values, inside = s.memory[span.start : span.stop], 0
        for i in range(values.size):
            inside += (values[i] >= span.minimum) & (values[i] <= span.maximum)
        if span.nan and inside < values.size:
            for i in range(values.size):
                inside += math.isnan(values[i])
        if inside < values.size:
            return False
    return True


@threaded
def _search(s: State) -> int:
    return 0 if _all_in_range(s) else 1
