"""The grid of a variable, and where on it the sea is."""

from dataclasses import dataclass
from typing import Any

from bmi_copepod.core.layers import Mask
from bmi_copepod.readers.netcdf.grid import Grid


@dataclass(frozen=True, eq=False)
class Chart:
    grid: Grid
    is_sea: Mask
    """In the first record."""

    def cell(self, position: tuple[float, float]) -> Any:
        """Its indices; None outside the grid."""
        at = self.grid.nearest(position)
        return at if self.grid.is_within(position, at) else None
