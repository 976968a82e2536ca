"""What `Column` needs of a station or a file."""

from typing import Any, Protocol

from bmi_copepod.core.dates import Date
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import State


class Forcing(Protocol):
    layers: Layers
    longitude: float
    latitude: float
    notes: list[str]
    end: float
    """Seconds from the start of the run to the end of the forcing."""

    def kernel_inputs(self) -> dict[str, Any]:
        """The arrays and numbers that `advance` reads."""

    def initial_values(self) -> dict[str, float]:
        """The variables that `advance` evolves, and does not look up."""

    def begin_day(self, date: Date) -> None:
        """Take note of the model's date."""

    def advance(self, s: State, second_of_day: float, dt: float) -> None:
        """Bring the variables to a time of that day, `dt` days after their present one."""
