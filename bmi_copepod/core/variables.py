"""The declaration of a variable, from which BMI answers, checks, output and docs derive."""

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, Literal

# Axes
COLUMN = "column"
LAYER = "layer"
INTERFACE = "interface"
STAGE = "stage"
GENERATION = "generation"
CAUSE = "cause"
PARTICLE = "particle"
PROTIST = "protist"
POPULATION = "population"
PELLET = "pellet"


class Role(Enum):
    INPUT = "input"
    OUTPUT = "output"
    STATE = "state"  # both an output and an input, which needs no source
    INTERNAL = "internal"  # state that BMI does not show


@dataclass(frozen=True)
class Variable:
    short: str
    """Its name in kernels and, after the component's, in output files."""
    name: str
    """Its BMI name, a CSDMS standard name."""
    unit: str
    """In UDUNITS spelling. "{per}" stands for m-2 in a column and m-3 in a box."""
    description: str
    axes: tuple[str, ...] = ()
    role: Role = Role.OUTPUT
    minimum: float = 0.0
    maximum: float = math.inf
    default: float = 0.0
    """Its value until something sets it. A variable that starts as NaN may hold NaN."""
    dtype: Literal["float64", "int64"] = "float64"
    standard_name: str = ""
    """Its CF name, where there is one."""
    only: Literal["box", "column"] | None = None
    """The one geometry in which it means anything."""
    required: bool = False
    """For an input: whether a run needs a source for it."""
    transfer: bool = False
    """Whether it is a running total of matter handed from one component to another."""
    constant: bool = False
    """Whether it keeps its initial value, so that it need be copied and recorded only once."""
    budget: tuple[str, str] | None = None
    """The element, and "stock" or the boundary flux that it totals (positive into the system)."""
    recorded: bool = True
    """Whether it goes into output files, where it is an output."""
    block: str = ""
    """Variables with the same block are also the rows of one array of that name."""

    def but(self, **changes: Any) -> "Variable":
        return replace(self, **changes)

    def as_input(self, default: float, *, required: bool = True, **changes: Any) -> "Variable":
        return self.but(role=Role.INPUT, default=default, required=required, **changes)

    @property
    def is_output(self) -> bool:
        return self.role in (Role.OUTPUT, Role.STATE)

    def applies(self, is_box: bool) -> bool:
        return self.only in (None, "box" if is_box else "column")

    def unit_in(self, is_box: bool) -> str:
        return self.unit.format(per="m-3" if is_box else "m-2")


def split_axes(axes: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Those that count kinds of things, and those that run along the row of each kind."""
    along = tuple(axis for axis in axes if axis in (LAYER, INTERFACE, PARTICLE))
    return axes[: len(axes) - len(along)], along


def describe_range(minimum: float, maximum: float, *, above: bool = False) -> str:
    """Words for the values allowed; with `above`, the minimum itself is not."""
    if maximum == math.inf:
        if minimum == -math.inf:
            return "finite"
        return f"above {minimum:g}" if above else f"{minimum:g} or more"
    return f"above {minimum:g}, up to {maximum:g}" if above else f"{minimum:g} to {maximum:g}"
