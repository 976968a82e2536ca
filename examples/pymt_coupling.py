"""Couple physics, plankton and copepods with pymt alone. It gives the same bits as the coupler.

pymt comes from conda-forge or from CSDMS's source. The `pymt` on PyPI is something else.
"""

from typing import Any

from pymt.models import Column, Nemuro, Neocalanus


def couple(days: int) -> list[Any]:
    # In this order each model reads the state of the next before that moves on, and the plankton
    # takes up what the copepods ate and released within the same step.
    models = [Neocalanus(), Nemuro(), Column()]
    for model in models:
        config_file, folder = model.setup(time_start="2001-02-01", time_calendar="noleap")
        model.initialize(config_file, dir=folder)

    sources = {name: model for model in models for name in model.output_var_names}
    while models[0].time < days:
        for model in models:
            for name in model.input_var_names:
                if sources.get(name, model) is not model:
                    model.set_value(name, sources[name].get_value(name))
            model.update()
    return models


if __name__ == "__main__":
    copepods, plankton, physics = couple(days=365)
    print("Animals m-3, from eggs to adults:", copepods.get_value("copepod__abundance").round(2))
    print("Temperature, K:", physics.get_value("sea_water__temperature", units="K"))
    for model in (copepods, plankton, physics):
        model.finalize()
