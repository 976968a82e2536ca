"""The base class that gives a set of pools BMI, transport, light, budgets and the copepods."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from bmi_copepod.core import contracts
from bmi_copepod.core.component import Component
from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Array
from bmi_copepod.core.state import State, bind, make_state
from bmi_copepod.core.storage import Storage
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.core.variables import COLUMN, Role, Variable
from bmi_copepod.ecosystems import columns, profiles, stepping
from bmi_copepod.ecosystems.pools import Pool
from bmi_copepod.physics import transport

# For a transfer from copepods, by its short name: the moles that each pool gains for a mole of it
Routes = Mapping[str, Mapping[str, float]]

_INPUTS = (
    contracts.TEMPERATURE.as_input(6.0),
    contracts.SURFACE_LIGHT.as_input(70.0),
    contracts.DIFFUSIVITY.as_input(1e-4),
    contracts.MIXED_LAYER.as_input(30.0, only="box", minimum=0.1),
    contracts.EXCHANGE_RATE.as_input(0.01),
    contracts.CELL_THICKNESS.as_input(1.0, required=False),
    *(transfer.as_input(0.0, required=False) for transfer in contracts.TRANSFERS),
    *(
        v.as_input(math.nan, required=False, short=f"ambient_{v.short}", block="ambient")
        for v in contracts.AMBIENT_NUTRIENTS
    ),
)
_AMBIENT_ELEMENTS = ("nitrogen", "silicon")
BUDGET_TERMS = {  # in the order of stepping.STOCK and its fellows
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
    stepping.DRY_ABOVE_WET: f"{contracts.CELL_THICKNESS.name} has a dry cell above a wet one; list "
    "each column from the surface down, with the layers varying fastest",
}


def _shadows(variables: Iterable[Variable], block: str) -> list[Variable]:
    """Internal state with a row for each of the variables."""
    return [
        v.but(short=f"{block}_{v.short}", role=Role.INTERNAL, block=block, budget=None)
        for v in variables
    ]


def _elements(pools: Sequence[Pool]) -> list[str]:
    return list(dict.fromkeys(element for pool in pools for element in pool.content))


class Plankton(Component):
    """A subclass gives `pools`, `Settings` with its `parameters`, and `_step_kernel`.

    The parameters must include, for `_water_bands`, `water_attenuation`.
    """

    pools: ClassVar[tuple[Pool, ...]] = ()

    _own_variables: ClassVar[tuple[Variable, ...]] = ()
    """Those beyond what every ecosystem has, or in place of one of the same name."""
    _budget_terms: ClassVar[Mapping[str, str]] = BUDGET_TERMS
    _faults = _FAULTS
    _seeded_depth = 100.0  # m
    _diagnose_kernel: Callable[[State], int] = staticmethod(stepping.diagnose)

    def __init_subclass__(cls) -> None:
        if not isinstance(cls.pools, tuple | list) or not all(
            isinstance(p, Pool) for p in cls.pools
        ):
            raise InputError(
                f"{cls.__name__}.pools must be a tuple of Pool(name, initial); make it one"
            )
        states = [
            pool.declaration.but(role=Role.OUTPUT if pool.inert else Role.STATE, block="pools")
            for pool in cls.pools
        ]
        names = {variable.name for variable in (*states, *cls._own_variables)}
        budget = [
            contracts.budget_term(element, term, description.format(element))
            for element in _elements(cls.pools)
            for term, description in cls._budget_terms.items()
        ]
        cls.variables = (
            *_INPUTS,
            *states,
            *cls._own_variables,
            *(v.but(recorded=False) for v in contracts.FOOD_WEB if v.name not in names),
            contracts.CARBON_TO_NITROGEN,
            contracts.LIGHT_FRACTION,
            *budget,
            *_shadows(budget, "carried"),
            *_shadows(contracts.TRANSFERS, "settled"),
        )

    def _rows(self) -> Sequence[Pool]:
        """The pool of each row of `s.pools`. One that comes in classes has a row for each."""
        return self.pools

    def _water_bands(self) -> tuple[float, ...]:
        """The attenuation by water in each of some equal bands of light, m-1."""
        return (self.settings.parameters.water_attenuation,)

    @abstractmethod
    def _route_table(self) -> Array:
        """What each row gains for a mole of each transfer. A prey pool has a negative entry."""

    def _by_pool(self, declared: Callable[[Pool], float | str]) -> Array:
        parameters = dict(self.settings.parameters)
        values = [declared(pool) for pool in self._rows()]
        for name in (v for v in values if isinstance(v, str) and v not in parameters):
            raise InputError(
                f"a pool names no parameter {quote(name)}; {suggest(name, parameters)}"
            )
        for name in (v for v in values if isinstance(v, str) and parameters[v] < 0):
            raise InputError(
                "is negative, which a pool cannot use; change it", key=f"parameters.{name}"
            )
        return np.array([parameters[v] if isinstance(v, str) else v for v in values], float)

    def _content(self, element: str) -> Array:
        return self._by_pool(lambda pool: pool.content.get(element, 0.0))

    def _axis_sizes(self) -> dict[str, int]:
        columns = self.settings.columns
        return super()._axis_sizes() | ({COLUMN: columns} if columns else {})

    def _make_storage(self, sizes: Mapping[str, int]) -> Storage:
        """A host's advection may leave pools negative."""
        settings = self.settings
        if not settings.columns:
            return Storage(self.variables, sizes, (1,))
        lenient = ("pools", "budget")
        variables = [v.but(minimum=-math.inf) if v.block in lenient else v for v in self.variables]
        storage = Storage(variables, sizes, (settings.columns,))
        threads = len(columns.share_out(settings.columns, settings.threads))
        search = columns.side_by_side(storage.outlier_searches(threads))
        storage.all_in_range = lambda: not search()
        return storage

    def _uses(self, variable: Variable) -> bool:
        return super()._uses(variable) and (self.settings.mixing or variable.short != "diffusivity")

    def _kernel_inputs(self) -> dict[str, Any]:
        """Those of the first thread. The others get the same, but for their work space."""
        shared = self._shared_inputs()
        first, *others = (
            shared
            | self._work_space()
            | {"columns": own, "restoring_target": shared["own_target"].copy()}
            for own in columns.share_out(self.settings.columns or 1, self.settings.threads)
        )
        self._other_states = [make_state(self._arrays | inputs) for inputs in others]
        return first

    def _work_space(self) -> dict[str, Any]:
        """What kernels write to, other than the variables."""
        return {"transport_work": transport.work_array(len(self.layers))}

    def _on_all_threads(self, kernel: Callable[..., int], floats: int) -> Callable[..., int]:
        states = (self._state, *self._other_states)
        return columns.side_by_side([bind(kernel, state, floats) for state in states])

    def _bind_step(self) -> Callable[[float, float], int]:
        return self._on_all_threads(self._step_kernel, 2)

    def _shared_inputs(self) -> dict[str, Any]:
        settings, layers, pools = self.settings, self.layers, self._rows()
        cells = self._arrays["cell_thickness"].shape
        self._initial = profiles.initial_values(pools, settings.initial, layers, self._seeded_depth)
        self._hosted = profiles.left_to_the_host(pools, _AMBIENT_ELEMENTS, settings.initial, layers)
        self._start_notes: list[str] = []
        names = [pool.name for pool in pools]
        followed = [
            -1 if k < 0 or names[k] in settings.restoring.towards else k for k in self._hosted
        ]
        step = self._clock.step / SECONDS_PER_DAY
        speeds = self._by_pool(lambda pool: pool.sinking_speed) * settings.sinking
        moves = [
            not pool.inert and (settings.mixing or speed)
            for pool, speed in zip(pools, speeds, strict=True)
        ]
        is_supplied = layers.is_box or settings.restoring.time_scale
        if not is_supplied and (loss := self._unreplaced_loss(speeds)):
            self.notes.append(loss)
        routes = self._route_table()
        content = np.array([self._content(element) for element in _elements(pools)])
        return {
            "parameters": settings.parameters.as_record(),
            "is_box": layers.is_box,
            "has_host": bool(settings.columns),
            "wet_count": np.zeros(cells[0], np.int64),
            "surveyed_thickness": np.full(cells, -1.0),
            "mixes": settings.mixing,
            "no_diffusivity": np.zeros(len(layers) + 1),
            "content": content,
            "term_count": len(self._budget_terms),
            "water_bands": np.array(self._water_bands()),
            "water_attenuation": np.zeros(cells),
            **self._floor(pools, content),
            "shading": self._by_pool(lambda pool: pool.shading),
            "sinking_speed": speeds,
            "moving_pools": np.array([i for i in np.argsort(speeds) if moves[i]], np.int64),
            "routes": routes,
            "prey_pool": np.where(routes.min(axis=1) < 0, routes.argmin(axis=1), -1),
            "restoring_rate": profiles.restoring_rates(settings.restoring, layers, step),
            "own_target": profiles.restoring_targets(
                pools, settings.restoring, self._initial, layers
            ),
            "follows_ambient": np.array(followed),
        }

    def _unreplaced_loss(self, speeds: Array) -> str:
        """What to tell the user of a column without restoring, if anything."""
        if self.settings.floor == "open" and speeds.any():
            return "nothing replaces what sinks out; set 'restoring' for long runs"
        return ""

    def _floor(self, pools: Sequence[Pool], content: Array) -> dict[str, Any]:
        """The row that gets what each row sinks to the floor (-1 if that is lost), and how much of
        it a unit makes."""
        names, rows = [pool.name for pool in pools], np.arange(len(pools))
        if self.settings.floor == "recycling":
            for row, pool in enumerate(pools):
                if pool.sinking_speed and pool.decays_to not in names:
                    mend = f"give {pool.name} a decays_to among the pools, or use another floor"
                    raise InputError(f"{pool.name} decays to no pool; {mend}", key="floor")
                rows[row] = names.index(pool.decays_to) if pool.sinking_speed else row
        sums = content.sum(axis=0)
        made = np.divide(sums, sums[rows], np.ones(rows.size), where=sums[rows] > 0)
        for odd in np.flatnonzero(~np.isclose(content, made * content[:, rows]).all(axis=0)):
            problem = f"{names[odd]} decays to {names[rows[odd]]}, which has other elements"
            raise InputError(f"{problem}; change its decays_to, or use another floor", key="floor")
        return {
            "lands_in": np.where(self.settings.floor == "open", -1, rows),
            "landing_yield": made,
        }

    def _carbon_to_nitrogen(self) -> float:
        """Molar."""
        return float(self.settings.parameters.carbon_to_nitrogen)

    def _start(self) -> None:
        self._diagnose = self._on_all_threads(self._diagnose_kernel, 0)
        self._arrays["cell_thickness"][:] = self.layers.thickness
        self._arrays["pools"][:] = self._initial[:, np.newaxis]
        self._as_started = self._arrays["pools"][self._hosted]
        self._arrays["carbon_to_nitrogen"][:] = self._carbon_to_nitrogen()
        self._refresh()

    def _follow_new_settings(self) -> None:
        self.notes[:] = [note for note in self.notes if note not in self._start_notes]

    def _get_ready_to_step(self) -> None:
        super()._get_ready_to_step()
        self._start_from_the_ambient()

    def _refresh(self) -> None:
        if self._clock.seconds == 0:
            self._start_from_the_ambient()
        self._diagnose()

    def _start_from_the_ambient(self) -> None:
        """A nutrient that the user has not set starts as the physics has it, if it does."""
        pools, taken, wet = self._rows(), {}, self._arrays["cell_thickness"] > 0
        offers = zip(self._arrays["ambient"], contracts.AMBIENT_NUTRIENTS, strict=True)
        for row, as_started, (ambient, variable) in zip(
            self._hosted, self._as_started, offers, strict=True
        ):
            values = self._arrays["pools"][row]
            if (
                row >= 0
                and wet.any()
                and (ambient[wet] >= 0).all()
                and (values == as_started)[wet].all()
            ):
                values[wet] = as_started[wet] = ambient[wet]
                taken[pools[row].name] = variable.short
        self.notes[:] = [note for note in self.notes if note not in self._start_notes]
        self._start_notes = profiles.start_notes(pools, self.settings.initial, taken, self.layers)
        self.notes += self._start_notes
