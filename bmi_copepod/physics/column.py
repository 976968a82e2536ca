"""The physics component."""

from collections.abc import Callable
from typing import Any

from bmi_copepod.catalogue import metadata_of
from bmi_copepod.core import contracts
from bmi_copepod.core.clock import LONGEST_SAMPLING_OF_A_DAY
from bmi_copepod.core.component import Component
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.state import bind
from bmi_copepod.core.variables import Role
from bmi_copepod.physics.forcing import ENDED, Forcing, ended
from bmi_copepod.physics.settings import ColumnSettings
from bmi_copepod.physics.stations.a7 import A7
from bmi_copepod.physics.stations.constant import Constant
from bmi_copepod.physics.stations.india import India
from bmi_copepod.physics.stations.temperate import Temperate
from bmi_copepod.physics.stations.yellow_sea import YellowSea

_STATIONS: dict[str, Callable[[ColumnSettings], Forcing]] = {
    "a7": A7,
    "constant": Constant,
    "temperate": Temperate,
    "india": India,
    "yellow-sea": YellowSea,
}


class Column(Component):
    """Temperature, light and mixing, from a built-in station, ocean model output or tables."""

    METADATA = metadata_of("Column")
    Settings = ColumnSettings
    variables = (
        contracts.TEMPERATURE,
        contracts.SURFACE_LIGHT,
        contracts.DAYLIGHT,
        contracts.LIGHT_RECEIVED,
        contracts.DIFFUSIVITY,
        contracts.MIXED_LAYER.but(role=Role.STATE),
        contracts.EXCHANGE_RATE.but(role=Role.STATE),
        contracts.DEEPENING,
        *contracts.AMBIENT_NUTRIENTS,
        contracts.LAYER_THICKNESS,
        contracts.IS_BOX,
        contracts.LONGITUDE,
        contracts.LATITUDE,
    )

    settings: ColumnSettings
    _forcing: Forcing

    def _prepare(self) -> Layers:
        settings = self.settings
        if settings.has_source:
            from bmi_copepod.physics.series import Series  # a station need not wait for the readers

            self._forcing = Series(settings, self._clock)
        else:
            self._forcing = _STATIONS[settings.station or "a7"](settings)
            if not self._forcing.layers.is_box and self._clock.step > LONGEST_SAMPLING_OF_A_DAY:
                raise InputError(
                    "is too long to follow this station's day and night; use 3 h or less",
                    key="step",
                )
        self.notes, self._step_kernel = self._forcing.notes, self._forcing.step_kernel
        self.lacks, self.fingerprint = self._forcing.lacks, self._forcing.fingerprint
        self._faults = {ENDED: ended(settings.source, settings.path)}
        self._clock.end = min(self._clock.end, self._forcing.end)
        return self._forcing.layers

    def _kernel_inputs(self) -> dict[str, Any]:
        return self._forcing.kernel_inputs()

    def _start(self) -> None:
        fixed = {
            "layer_thickness": self.layers.thickness,
            "is_box": self.layers.is_box,
            "longitude": self._forcing.longitude,
            "latitude": self._forcing.latitude,
        }
        for name, value in (fixed | self._forcing.initial_values).items():
            self._arrays[name][:] = value
        self._look_up = bind(self._step_kernel, self._state, floats=2)
        self._turn_to_today()

    def _follow_new_settings(self) -> None:
        if self._forcing.has_memory:
            self._turn_to_today()
            return
        for variable in (v for v in self.variables if v != contracts.LIGHT_RECEIVED):
            self._arrays[variable.short][:] = variable.default
        self._start()

    def _turn_to_today(self) -> None:
        self._forcing.begin_day(self._state, self._clock)
        self._look_up(self._clock.days, 0.0)

    _end_day = _turn_to_today
