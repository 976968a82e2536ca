"""The vertical model: layers from the surface down, or one box."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

MOST_LAYERS = 20_000


@dataclass(frozen=True, eq=False)
class Layers:
    """Layer thicknesses in m.

    A box counts as one layer of thickness 1, which makes its stocks and fluxes per unit volume
    where a column's are per unit area. Its real depth is the mixed layer's, and may vary.
    """

    thickness: Array
    is_box: bool = False

    @classmethod
    def box(cls) -> "Layers":
        return cls(np.ones(1), is_box=True)

    def __len__(self) -> int:
        return self.thickness.size

    @property
    def interfaces(self) -> Array:
        """Depths of the surface, the boundaries between layers and the floor."""
        return np.concatenate([[0.0], np.cumsum(self.thickness)])

    @property
    def centres(self) -> Array:
        return self.interfaces[:-1] + self.thickness / 2

    @property
    def depth(self) -> float:
        return float(self.interfaces[-1])

    def shares(self, top: float, bottom: float) -> Array:
        """Each layer's share of a depth range. They sum to less than 1 if it passes the floor."""
        return np.diff(np.clip(self.interfaces, top, bottom)) / (bottom - top)

    def deep_shares(self, top: float, bottom: float) -> Array:
        """As `shares`, for a habitat that lies wholly below a box."""
        return np.zeros(1) if self.is_box else self.shares(top, bottom)
