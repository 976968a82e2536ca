"""The base class that gives a set of pools and reactions BMI, transport, light and budgets."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from bmi_copepod.core import contracts
from bmi_copepod.core.component import Component
from bmi_copepod.core.documents import tidy
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.core.variables import Role, Variable
from bmi_copepod.ecosystems import profiles, stepping
from bmi_copepod.ecosystems.pools import Pool
from bmi_copepod.physics import transport
from bmi_copepod.physics.light import Light, water_attenuation

# For each transfer from copepods, the moles that each pool gains for a mole of it
Routes = Mapping[Variable, Mapping[str, float]]

_INPUTS = (
    contracts.TEMPERATURE.as_input(6.0),
    contracts.SURFACE_LIGHT.as_input(70.0),
    contracts.DIFFUSIVITY.as_input(1e-4),
    contracts.MIXED_LAYER.as_input(30.0, only="box", minimum=0.1),
    contracts.EXCHANGE_RATE.as_input(0.01),
    *(transfer.as_input(0.0, required=False) for transfer in contracts.TRANSFERS),
)
_BUDGET_TERMS = {  # in the order of stepping.STOCK and its fellows
    contracts.STOCK: "Stock of {} in all pools",
    "restoring": "Net gain of {} by exchange with deep water or restoring, since the start",
    "sinking": "Gain of {} by sinking through the floor (negative), since the start",
    "export": "Gain of {} by migration out of the water (negative), since the start",
}
_FAULTS = {
    stepping.OVERDRAWN: "more prey was grazed than there is; give the copepods the present prey "
    f"before each of their steps, or lower their input {contracts.PREY_SHARE.name}",
    stepping.TOTAL_FELL: "a transfer from the copepods has fallen; set totals since the start, "
    "not rates, and initialize both components together",
    stepping.TOO_STIFF: "a pool drains too fast to follow; check the parameters for a rate that "
    "is far too high, or shorten time.step",
}


def _shadows(variables: Iterable[Variable], block: str) -> list[Variable]:
    """Internal state with a row for each of the variables."""
    return [
        v.but(short=f"{block}_{v.short}", role=Role.INTERNAL, block=block, budget=None)
        for v in variables
    ]


class Ecosystem(Component):
    """A subclass gives `pools`, `Settings` with its `parameters`, two kernels and `_routes`.

    Its `_step_kernel` hands `_reactions` to `stepping.advance`.
    The parameters must include `carbon_to_nitrogen` and, for `_water_bands`, `water_attenuation`.
    """

    pools: ClassVar[tuple[Pool, ...]]
    _reactions: ClassVar["staticmethod[[Array, float, Light, Any, Array], None]"]

    _faults = _FAULTS
    _seeded_depth = 100.0  # m
    _leading_shape = (1,)  # columns

    def __init_subclass__(cls) -> None:
        states = [pool.variable.but(role=Role.STATE, block="pools") for pool in cls.pools]
        names = {variable.name for variable in states}
        budget = [
            contracts.budget_term(element, term, description.format(element))
            for element in cls._elements()
            for term, description in _BUDGET_TERMS.items()
        ]
        cls.variables = (
            *_INPUTS,
            *states,
            *(v.but(recorded=False) for v in contracts.FOOD_WEB if v.name not in names),
            contracts.CARBON_TO_NITROGEN,
            contracts.LIGHT_FRACTION,
            *budget,
            *_shadows(budget, "carried"),
            *_shadows(contracts.TRANSFERS, "settled"),
        )

    @classmethod
    def _elements(cls) -> list[str]:
        return list(dict.fromkeys(element for pool in cls.pools for element in pool.content))

    @abstractmethod
    def _routes(self) -> Routes:
        """Where the copepods' transfers go. A prey pool has the coefficient -1."""

    def _water_bands(self) -> tuple[float, ...]:
        """The attenuation by water in each of some equal bands of light, m-1."""
        return (self.settings.parameters.water_attenuation,)

    @classmethod
    def tendencies(
        cls,
        state: Mapping[str, ArrayLike],
        temperature: ArrayLike,
        light: ArrayLike,
        parameters: Mapping[str, float | str] | None = None,
    ) -> dict[str, Any]:
        """The rate of change of each pool from biology alone, in mmol m-3 d-1.

        `state` gives every pool in mmol m-3, `temperature` is in degC, and `light` is the PAR at
        the cells in W m-2. Arrays broadcast, DataArrays by dimension name, and a masked or NaN
        value gives NaN. `parameters` overrides the defaults.
        """
        from bmi_copepod.ecosystems.tendencies import evaluate  # xarray is slow to import

        settings: Any = cls.Settings.read(tidy({"parameters": parameters}))
        record = settings.parameters.as_record()[0]
        return evaluate(cls._reactions, cls.pools, record, state, temperature, light)

    def _by_pool(self, declared: Callable[[Pool], float | str]) -> Array:
        values, parameters = map(declared, self.pools), self.settings.parameters
        return np.array(
            [getattr(parameters, v) if isinstance(v, str) else v for v in values], float
        )

    def _kernel_inputs(self) -> dict[str, Any]:
        settings, layers, pools = self.settings, self.layers, self.pools
        self._initial = profiles.initial_values(
            pools, settings.initial, layers, self._seeded_depth, self.notes
        )
        step = self._clock.step / SECONDS_PER_DAY
        if not (layers.is_box or settings.restoring.time_scale) and settings.floor == "open":
            self.notes.append("nothing replaces what sinks out; set 'restoring' for long runs")
        speeds = self._by_pool(lambda pool: pool.sinking_speed)
        declared = self._routes()
        routes = np.array(
            [[declared.get(t, {}).get(p.name, 0.0) for p in pools] for t in contracts.TRANSFERS]
        )
        return {
            "parameters": settings.parameters.as_record(),
            "is_box": layers.is_box,
            "thickness": layers.thickness,
            "content": np.array([self._content(element) for element in self._elements()]),
            "water_bands": np.array(self._water_bands()),
            "water_attenuation": water_attenuation(self._water_bands(), layers),
            "lands_in": np.array([self._landing(pool) for pool in pools]),
            "shading": self._by_pool(lambda pool: pool.shading),
            "sinking_speed": speeds,
            "moving_pools": np.array([i for i in np.argsort(speeds) if not pools[i].inert]),
            "routes": routes,
            "prey_pool": np.where(routes.min(axis=1) < 0, routes.argmin(axis=1), -1),
            "restoring_rate": profiles.restoring_rates(settings.restoring, layers, step),
            "restoring_target": profiles.restoring_targets(
                pools, settings.restoring, self._initial, layers
            ),
            "transport_work": transport.work_array(len(layers)),
            **{work: np.zeros(len(pools)) for work in ("cell", "rate", "restored", "sunk")},
        }

    def _landing(self, pool: Pool) -> int:
        """The pool that gets what sinks to the floor; -1 if that is lost."""
        if self.settings.floor == "open":
            return -1
        name = pool.decays_to if self.settings.floor == "recycling" else ""
        return [other.name for other in self.pools].index(name or pool.name)

    def _content(self, element: str) -> Array:
        return self._by_pool(lambda pool: pool.content.get(element, 0.0))

    def _start(self) -> None:
        self._arrays["pools"][:] = self._initial[:, np.newaxis]
        self._arrays["carbon_to_nitrogen"][:] = self.settings.parameters.carbon_to_nitrogen
        stepping.diagnose(self._state)
