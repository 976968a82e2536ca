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
    time_units = "seconds since 1990-01-01"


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
