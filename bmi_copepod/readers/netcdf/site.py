"""One column of one file: read any variable there, from that file or from a grid file beside it."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.distance import kilometres, write_position
from bmi_copepod.readers.netcdf.files import File, Stored
from bmi_copepod.readers.netcdf.grid import NOMINAL, Cell, find_axis
from bmi_copepod.readers.settings import Entry, Reading

# Opens another file of the source that has one of these names, if any has
Beside = Callable[[tuple[str, ...]], AbstractContextManager[File | None]]
# Each file that has one of these names, to be opened
Holders = Callable[[tuple[str, ...]], Iterator[AbstractContextManager[File]]]

_SAME_CELL = 0.05  # km; positions may be packed or rounded


@dataclass
class Site:
    file: File
    entry: Entry
    cell: Cell
    chosen: dict[str, int]
    """The index along each further dimension, such as a region."""
    time_dim: str | None
    beside: Beside
    others: Holders
    """The other files of the source."""
    of_the_block: Holders
    """The files of the block, if the quantity has a source of its own."""
    borrowed: dict[tuple[object, ...], Array | None]
    """What other files have given at this cell so far."""
    notes: list[str]

    def read(self, variable: Stored) -> Array:
        """By record and level. Either has length 1 if the variable does not vary with it."""
        return self._read(variable, {}, self.time_dim)

    def find(self, *names: str) -> Array | None:
        """The first of these variables, or else global attributes, that the file has. Failing
        that, the mean over time of one in another file."""
        if variable := self.file.named(*names):
            return self.read(variable)
        for name in (name for name in names if name in self.file.attrs):
            try:
                return np.atleast_2d(np.asarray(self.file.attrs[name], float))
            except ValueError:
                continue
        key = (names, *self.cell.place)
        if key not in self.borrowed:
            with self.beside(names) as other:
                lent = other.named(*names) if other else None
                self.borrowed[key] = self.borrow(other, lent) if other and lent else None
        return self.borrowed[key]

    def borrow(self, other: File, variable: Stored) -> Array:
        """The mean over time of a variable of another file."""
        renamed = dimensions_of_the_grid(variable, self.cell.sizes)
        self._require_same_cell(other, variable, renamed)
        timed = [dim for dim in variable.dims if dim == "t" or "time" in dim.lower()]
        return self._read(variable, renamed, next(iter(timed), None)).mean(axis=0, keepdims=True)

    def _require_same_cell(self, other: File, variable: Stored, renamed: dict[str, str]) -> None:
        """A grid of the same shape may be flipped, or cut elsewhere."""
        index = {renamed.get(dim, dim): i for dim, i in self.cell.corners[0].indices.items()}
        east, north = (
            find_axis(other, axis, variable.sizes, Reading()) for axis in ("longitude", "latitude")
        )
        if east is None or north is None or east.name in NOMINAL:
            return
        longitude, latitude = east.read(index), north.read(index)
        if longitude.size != 1 or latitude.size != 1:
            return
        ours, theirs = self.cell.place[:2], (longitude.item(), latitude.item())
        if _SAME_CELL < kilometres(ours, *theirs) < np.inf:
            raise InputError(
                f"has its cell at {write_position(*theirs)}, where {self.file.label} has it at "
                f"{write_position(*ours)}; give the grid file that goes with the output, cut to "
                "the same region and in the same order",
                key=variable.name,
            )

    def _read(self, variable: Stored, renamed: dict[str, str], time_dim: str | None) -> Array:
        """Where cells are blended, those without a value count for nothing, but the nearest must
        have one."""
        total = weights = np.zeros(())
        for number, corner in enumerate(self.cell.corners):
            index = self.chosen | {renamed.get(dim, dim): i for dim, i in corner.indices.items()}
            values = variable.read(index)
            if number == 0:
                is_missing = np.isnan(values)
            total = total + np.where(np.isnan(values), 0.0, corner.weight * values)
            weights = weights + corner.weight * ~np.isnan(values)
        values = np.where(is_missing, np.nan, total / np.where(is_missing, 1.0, weights))
        left = [dim for dim in variable.dims if dim not in index]
        if time_dim in left:
            values = np.moveaxis(values, left.index(time_dim), 0)
            return values.reshape(values.shape[0], -1)
        return values.reshape(1, -1)


def dimensions_of_the_grid(variable: Stored, sizes: dict[str, int]) -> dict[str, str]:
    """What a variable of another file calls the grid's dimensions."""
    if sizes.items() <= variable.sizes.items() or sum(n > 1 for n in variable.shape) < len(sizes):
        if all(variable.sizes.get(dim, n) == n for dim, n in sizes.items()):
            return {}
    elif variable.shape[-len(sizes) :] == tuple(sizes.values()):
        return dict(zip(sizes, variable.dims[-len(sizes) :], strict=True))
    raise InputError(
        f"has the shape {variable.shape}, which does not fit a grid of {tuple(sizes.values())}; "
        "give the grid file that goes with the output, cut to the same region",
        key=variable.name,
    )
