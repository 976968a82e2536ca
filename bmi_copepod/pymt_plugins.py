"""The components as pymt loads them: `from pymt.models import Nemuro`.

pymt fails on a rectilinear grid of rank 1, or with a side of 1, and bmi-tester on a grid of points.
So the plain classes report the first, and these report each node as a point.
"""

import numpy as np

import bmi_copepod as plain
from bmi_copepod.core.bmi import DeclaredBmi
from bmi_copepod.core.layers import Array


class _AsPoints(DeclaredBmi):
    def get_grid_type(self, grid: int) -> str:
        return "points" if self._axes(grid) else "scalar"

    def _fill_coordinates(self, grid: int, from_last: int, dest: Array) -> Array:
        shape = self._shape(grid)
        along = super()._fill_coordinates(grid, from_last, np.empty(shape[-from_last:][:1]))
        dest[...] = np.broadcast_to(along.reshape(-1, *[1] * (from_last - 1)), shape).ravel()
        return dest


class Column(_AsPoints, plain.Column):
    pass


class Nemuro(_AsPoints, plain.Nemuro):
    pass


class Npzd(_AsPoints, plain.Npzd):
    pass


class Num(_AsPoints, plain.Num):
    pass


class PrescribedFood(_AsPoints, plain.PrescribedFood):
    pass


class Neocalanus(_AsPoints, plain.Neocalanus):
    pass


class Finmarchicus(_AsPoints, plain.Finmarchicus):
    pass


class Sinicus(_AsPoints, plain.Sinicus):
    pass
