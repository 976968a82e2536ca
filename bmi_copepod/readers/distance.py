"""Distances on the globe, which know no date line and no convention of longitude."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

EARTH_RADIUS = 6371.0  # km
FURTHEST_STATION = 100.0  # km, from the place asked for


def kilometres(start: tuple[float, float], longitude: ArrayLike, latitude: ArrayLike) -> Any:
    """Infinite to a position that is missing."""
    east, north = np.radians(np.subtract(longitude, start[0])), np.radians(latitude)
    own = np.radians(start[1])
    with np.errstate(invalid="ignore"):
        chord = np.sin((north - own) / 2) ** 2 + np.cos(own) * np.cos(north) * np.sin(east / 2) ** 2
        arc = 2 * np.arcsin(np.sqrt(np.clip(chord, 0, 1)))
    return np.where(np.abs(latitude) <= 90, np.nan_to_num(EARTH_RADIUS * arc, nan=np.inf), np.inf)


def write_position(longitude: float, latitude: float) -> str:
    return f"{longitude:.4f} E, {latitude:.4f} N"


def from_the_place(position: tuple[float, float] | None, longitude: float, latitude: float) -> str:
    """A position, and how far it is from the one asked for."""
    text = write_position(longitude, latitude)
    if position is None:
        return text
    return f"{text}, {kilometres(position, longitude, latitude):.1f} km from the place asked for"
