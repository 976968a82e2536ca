"""Couple the three components with nothing but BMI. It gives the same bits as the coupler."""

from pathlib import Path

import numpy as np
from bmipy import Bmi

from bmi_copepod import Column, Nemuro, Neocalanus

TIME = Path(__file__).with_name("a7_time.yaml")


def own_loop(days: int) -> list[Bmi]:
    # In this order each model reads the state of the next before that moves on, and the plankton
    # takes up what the copepods ate and released within the same step.
    models = [Neocalanus(), Nemuro(), Column()]
    for model in models:
        model.initialize(str(TIME))

    sources = {name: model for model in models for name in model.get_output_var_names()}
    while models[0].get_current_time() < days:
        for model in models:
            for name in model.get_input_var_names():
                if sources.get(name, model) is not model:
                    model.set_value(name, sources[name].get_value_ptr(name))
            model.update()
    return models


if __name__ == "__main__":
    copepods, plankton, physics = own_loop(days=2 * 365)
    abundance = copepods.get_value("copepod__abundance", np.empty(9))
    print("Animals m-3 after two years, from eggs to adults:", abundance.round(2))
    for model in (copepods, plankton, physics):
        model.finalize()
