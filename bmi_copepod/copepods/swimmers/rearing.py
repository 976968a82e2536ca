"""Follow one animal in still, dark water of constant temperature and food."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from bmi_copepod.copepods.ensemble.component import Ensemble
from bmi_copepod.core import contracts, particles
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.settings import Quantity
from bmi_copepod.core.units import CARBON_MOLAR_MASS
from bmi_copepod.core.variables import PARTICLE, STAGE

_TANK = [1.0, 1.0]  # m
_ALONE = 1e-6  # animals m-2; too few to crowd each other or to run short of food
_TEMPERATURE = Quantity(
    "degC", minimum=contracts.TEMPERATURE.minimum, maximum=contracts.TEMPERATURE.maximum
)
_FOOD = Quantity("mg m-3")
_OF_THE_SEA = (
    "id",
    "depth",
    "number",
    "founding_number",
    "generation",
    "stage",
    "from_depth",
    "to_depth",
    "velocity",
)


def rear(
    species: Ensemble,
    temperature: float,
    food: float,
    animal: Mapping[str, Any],
    parameters: Mapping[str, Any],
    time: Mapping[str, Any],
) -> xr.Dataset:
    group = {**animal, "number": _ALONE, "particles": 1}
    species.configure({"time": time, "layers": _TANK, "initial": group, "parameters": parameters})
    _fill_tank(species, _read(_TEMPERATURE, temperature, "temperature"), _read(_FOOD, food, "food"))

    def own(name: str) -> Any:  # the animal is the eldest, so it keeps the first slot
        return species.get_value_ptr(name).reshape(-1, species.settings.capacity)[:, 0]

    traits = [v for v in species.variables if PARTICLE in v.axes and not v.recorded]
    views = [own(v.name) for v in traits]
    fate = own(particles.FATE.name)
    ages, rows = [0.0], [np.concatenate(views)]
    while fate[0] == particles.Fate.ALIVE and ages[-1] < species.get_end_time():
        species.update()
        ages.append(species.get_current_time())
        rows.append(np.concatenate(views))

    series = dict(zip(traits, np.transpose(rows), strict=True))
    stages = np.array(species.stages)
    result = xr.Dataset(
        {
            v.short: ("age", values, {"long_name": v.description, "units": v.unit})
            for v, values in series.items()
            if v.short not in _OF_THE_SEA
        },
        {"age": ("age", ages, {"units": "d"}), "entered": stages},
        {"fate": particles.Fate(fate[0]).name.lower()},
    )
    result[STAGE] = ("age", stages[series[particles.STAGE_INDEX].astype(int)])
    result["stage_age"] = ("entered", own(particles.STAGE_AGE.name).copy(), {"units": "d"})
    species.finalize()
    return result


def _read(quantity: Quantity, value: object, key: str) -> float:
    try:
        return quantity.read(value)
    except InputError as error:
        raise error.within(key) from None


def _fill_tank(species: Ensemble, temperature: float, food: float) -> None:
    ratio = species.get_value_ptr(contracts.CARBON_TO_NITROGEN.name)[0]
    values = {
        contracts.TEMPERATURE.name: temperature,
        contracts.LARGE_PHYTOPLANKTON.name: food / (CARBON_MOLAR_MASS * ratio),
        contracts.DAYLIGHT.name: 0.0,
    }
    for name in species.get_input_var_names():
        present = species.get_value_ptr(name)
        species.set_value(name, np.broadcast_to(values.get(name, present), present.shape))
