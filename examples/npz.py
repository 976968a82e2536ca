"""An ecosystem of your own: nitrogen, phytoplankton and zooplankton, in mmol N m-3 and days.

BMI, mixing, sinking, light, the budget, output and the copepods come with the base class:

    bmi-copepod run examples/npz.yaml

The parameter values only illustrate.
"""

from math import exp

from numpy.typing import NDArray

from bmi_copepod.ecosystems import Ecosystem, EcosystemParameters, Light, Pool, move, parameter

N, P, Z = range(3)  # in the order of the pools


class NpzParameters(EcosystemParameters):
    max_growth: float = parameter(0.8, "d-1", "Largest growth of phytoplankton at 0 degC")
    warming: float = parameter(0.063, "K-1", "Temperature coefficient of growth")
    half_light: float = parameter(30.0, "W m-2", "Half saturation for light", above=True)
    half_nitrogen: float = parameter(0.5, "mmol m-3", "Half saturation for nitrogen", above=True)
    max_grazing: float = parameter(0.6, "d-1", "Largest ration of zooplankton")
    half_food: float = parameter(1.0, "mmol m-3", "Half saturation for food", above=True)
    assimilation: float = parameter(0.4, "1", "Share of the ration that is kept", maximum=1.0)
    mortality: float = parameter(0.05, "d-1", "Mortality of phytoplankton")
    crowding: float = parameter(0.2, "m3 mmol-1 d-1", "Quadratic mortality of zooplankton")


class Npz(Ecosystem):
    """Nitrogen, phytoplankton and zooplankton."""

    Parameters = NpzParameters
    pools = (
        Pool("nitrogen", 8.0, deep=10.0),
        Pool("large_phytoplankton", 0.2, shading=0.04),  # these two names make them copepod food
        Pool("microzooplankton", 0.1),
    )

    @staticmethod
    def reactions(c: NDArray, T: float, light: Light, p: NpzParameters, rate: NDArray) -> None:
        on_light = light.mean / (p.half_light + light.mean)
        on_nitrogen = c[N] / (p.half_nitrogen + c[N])
        growth = p.max_growth * exp(p.warming * T) * on_light * on_nitrogen * c[P]
        grazing = p.max_grazing * c[P] ** 2 / (p.half_food**2 + c[P] ** 2) * c[Z]

        move(rate, N, P, growth)
        move(rate, P, Z, grazing)
        move(rate, Z, N, (1 - p.assimilation) * grazing + p.crowding * c[Z] ** 2)
        move(rate, P, N, p.mortality * c[P])
