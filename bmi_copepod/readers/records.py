"""A station's forcing as read, in the package's units and free of the file's layout."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core.dates import Date, seconds_after, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.variables import describe_range


@dataclass(frozen=True)
class Field:
    name: str
    """Its name in the file."""
    unit: str
    values: Array
    """By record, and by depth if it has `depths`. NaN where the file has no value."""
    depths: Array | None = None


@dataclass(frozen=True)
class Records:
    path: Path
    origin: Date
    starts: Array
    ends: Array
    """Seconds since `origin` at which each record starts and ends; the same for a snapshot."""
    layers: Layers
    fields: dict[str, Field]
    """By role: temperature, diffusivity and so on."""
    longitude: float
    latitude: float
    notes: tuple[str, ...]

    @property
    def are_means(self) -> bool:
        return bool(self.ends[0] > self.starts[0])

    def date(self, seconds: float) -> Date:
        return seconds_after(self.origin, seconds)

    @property
    def period(self) -> str:
        return f"{write_date(self.date(self.starts[0]))} to {write_date(self.date(self.ends[-1]))}"

    def select(self, chosen: slice | NDArray[np.bool_]) -> "Records":
        fields = {role: replace(f, values=f.values[chosen]) for role, f in self.fields.items()}
        return replace(self, starts=self.starts[chosen], ends=self.ends[chosen], fields=fields)

    def checked(self, role: str, minimum: float, maximum: float) -> Array:
        """A field's values, if all are there and in range."""
        field = self.fields[role]
        bad = ~((field.values >= minimum) & (field.values <= maximum))
        if not bad.any():
            return field.values
        first = tuple(np.argwhere(bad)[0])
        start, end = (write_date(self.date(t[first[0]])) for t in (self.starts, self.ends))
        place = "" if field.depths is None else f" at {field.depths[first[1]]:.4g} m"
        place += f" from {start} to {end}" if self.are_means else f" on {start}"
        place += f" ({bad.sum()} such values in all)" if bad.sum() > 1 else ""
        if np.isnan(value := field.values[first]):
            problem = f"is missing (NaN or masked){place}; fill the gap or run another period"
        else:
            problem = (
                f"is {value:g} {field.unit}{place}, where {describe_range(minimum, maximum)} is "
                "allowed; check its units and _FillValue attributes"
            )
        raise InputError(problem, file=self.path, key=field.name)
