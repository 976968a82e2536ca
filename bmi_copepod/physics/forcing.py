"""What `Column` needs of a station or a file."""

from collections.abc import Callable
from typing import Any, Protocol

from bmi_copepod.core.clock import Clock
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import State

ENDED = 1  # the fault of a step past the end of the forcing


def ended(source: object, path: object = None) -> str:
    if path:
        return f"the forcing along the path in {path} has ended; stop at get_end_time()"
    return (
        f"the forcing read from {source or 'its sources'} has ended; stop at get_end_time(), "
        "lengthen the run in 'time', or set 'repeat: true'"
    )


class Forcing(Protocol):
    layers: Layers
    longitude: float
    latitude: float
    notes: list[str]
    end: float
    """Seconds from the start of the run to the end of the forcing."""
    lacks: dict[str, str]
    """As `Component.lacks`."""
    initial_values: dict[str, float]
    """Of the variables that are not looked up."""
    has_memory: bool
    """Whether those evolve, or stay as the settings give them."""
    fingerprint: str
    """As `Component.fingerprint`."""

    @property
    def step_kernel(self) -> Callable[[State, float, float], int]:
        """Brings the variables from a time to `dt` later, both in days. `dt` may be 0."""

    def kernel_inputs(self) -> dict[str, Any]:
        """The arrays and numbers that the kernel reads."""

    def begin_day(self, s: State, clock: Clock) -> None:
        """Tell the kernel where in the year, or in the file, the clock's day lies."""
