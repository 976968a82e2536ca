"""Components for the tests: BMI classes that owe nothing to the package, and faulty ones."""

from typing import ClassVar

import numpy as np

from bmi_copepod import Nemuro
from bmi_copepod.core import contracts
from tests.helpers import view


class Ocean:
    """Three layers in SI units, with a step of 2 h. It has no pointers and no update_until."""

    fields: ClassVar = {
        contracts.LAYER_THICKNESS.name: ("cm", [500.0, 1000.0, 2000.0]),
        contracts.TEMPERATURE.name: ("K", [283.15, 281.15, 279.15]),
        contracts.SURFACE_LIGHT.name: ("kW m-2", [0.05]),
        contracts.DIFFUSIVITY.name: ("cm2 s-1", [0.0, 10.0, 1.0, 0.0]),
    }
    time_units = "s"

    def initialize(self, config_file):
        self.time, self.finalized = 0.0, False

    def update(self):
        self.time += 7200

    def finalize(self):
        self.finalized = True

    def get_input_var_names(self):
        return ()

    def get_output_var_names(self):
        return tuple(self.fields)

    def get_var_type(self, name):
        return "float64"

    def get_var_units(self, name):
        return self.fields[name][0]

    def get_var_nbytes(self, name):
        return 8 * len(self.fields[name][1])

    def get_value(self, name, dest):
        dest[:] = self.fields[name][1]
        return dest

    def set_value(self, name, src):
        raise NotImplementedError

    def get_time_units(self):
        return self.time_units

    def get_time_step(self):
        return 7200.0

    def get_current_time(self):
        return self.time

    def get_end_time(self):
        return 10 * 86400.0


class Dark(Ocean):
    fields: ClassVar = {k: v for k, v in Ocean.fields.items() if "radiation" not in k}


class WrongUnit(Ocean):
    fields: ClassVar = Ocean.fields | {contracts.TEMPERATURE.name: ("m", [1.0, 1.0, 1.0])}


class WrongSize(Ocean):
    fields: ClassVar = Ocean.fields | {contracts.TEMPERATURE.name: ("K", [283.15])}


class Dated(Ocean):
    time_units = "seconds since 2010-01-01"


class TurnsNan(Ocean):
    def get_value(self, name, dest):
        super().get_value(name, dest)
        if name == contracts.TEMPERATURE.name and self.time >= 2 * 86400:
            dest[1] = np.nan
        return dest


class Leaky(Nemuro):
    """Loses a millionth of what copepods send to detritus."""

    def _route_table(self):
        table = super()._route_table()
        table[contracts.TRANSFERS.index(contracts.TO_DETRITUS)] *= 1 - 1e-6
        return table


class BlowsUp(Nemuro):
    def _end_day(self):
        if self.get_current_time() == 3:
            view(self, "ammonium")[-1] = np.inf


class Basin(Ocean):
    """A grid of 4 levels from the bottom up, 2 rows and 3 columns, under names of its own. Its
    clock counts hours from 06:00 on the eve of 2001, in steps of 5. Its `sink` can be set."""

    time_units = "hours since 2000-12-31 06:00"
    shape = (4, 2, 3)
    thickness = np.array([40.0, 20, 10, 10])
    depth = np.array([60.0, 30, 15, 5])

    def initialize(self, config_file):
        super().initialize(config_file)
        self.sink = np.zeros(self.shape, "f4")

    def update(self):
        self.time += 5

    @property
    def fields(self):
        level, row, column = np.indices(self.shape)
        kelvin = 283.15 - self.depth[level] / 10 + row + column / 10 + self.time / 100
        return {
            "theta": ("K", kelvin.ravel()),
            "no3": ("mol m-3", (1e-3 * (8 - 2 * level + row)).ravel()),
            "dz": ("m", self.thickness[level].ravel()),
            "sink": ("umol m-3", self.sink.ravel()),
        }

    def get_input_var_names(self):
        return ("sink",)

    def set_value(self, name, src):
        self.sink = src.reshape(self.shape)

    def get_var_grid(self, name):
        return 0

    def get_grid_rank(self, grid):
        return 3

    def get_grid_shape(self, grid, shape):
        shape[:] = self.shape

    def get_time_step(self):
        return 5.0


class Stuck(Ocean):
    def update(self):
        pass


class NoBmi:
    def __init__(self):
        raise AssertionError("must not be called")
