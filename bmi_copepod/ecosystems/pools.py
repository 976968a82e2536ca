"""The declaration of an ecosystem's pools, and of the fluxes between them."""

import math
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real

from bmi_copepod.core import contracts
from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array
from bmi_copepod.core.variables import Variable

_KNOWN = {
    v.short: v for v in (*contracts.FOOD_WEB, contracts.DETRITUS, contracts.DISSOLVED_NITROGEN)
}
_NAME = re.compile(r"[a-z][a-z0-9]*(_[a-z0-9]+)*")


@dataclass(frozen=True)
class Pool:
    """A content, a speed or a shading may be the name of the parameter with its value."""

    variable: str | Variable
    """Its name. The names of the food contract give it its role there."""
    initial: float
    """Default initial concentration, mmol m-3."""
    _: KW_ONLY
    content: Mapping[str, float | str] = field(default_factory=lambda: {"nitrogen": 1.0})
    """Moles of each conserved element in a mole of the pool."""
    sinking_speed: float | str = 0.0
    """m d-1"""
    decays_to: str = ""
    """For a pool that sinks: the one that it becomes on a recycling floor."""
    shading: float | str = 0.0
    """Attenuation of light, m2 mmol-1."""
    deep: float | None = None
    """For a nutrient: its default concentration below a box, mmol m-3."""
    inert: bool = False
    """Whether it is a store or a tally, which does not move with the water."""

    def __post_init__(self) -> None:
        if not _NAME.fullmatch(self.name):
            raise InputError(
                f"{quote(self.name)} cannot name a pool; use lower-case words joined by underscores"
            )
        numbers: dict[str, object] = {"initial": self.initial, "deep": self.deep or 0.0}
        named = {"sinking_speed": self.sinking_speed, "shading": self.shading, **self.content}
        numbers |= {key: value for key, value in named.items() if not isinstance(value, str)}
        for key, value in numbers.items():
            if not (isinstance(value, Real) and 0 <= float(value) < math.inf):
                raise InputError(f"the pool {self.name} has {key} {quote(value)}; give 0 or more")
        if self.inert and self.sinking_speed:
            raise InputError(
                f"the pool {self.name} is inert, so it cannot sink; remove one of them"
            )

    @property
    def name(self) -> str:
        return self.variable if isinstance(self.variable, str) else self.variable.short

    @property
    def declaration(self) -> Variable:
        if not isinstance(self.variable, str):
            return self.variable
        words = self.name.split("_")
        own = contracts.concentration(self.name, "-".join(words), " ".join(words).capitalize())
        return _KNOWN.get(self.name, own)


PRODUCTION_TALLY = Pool(contracts.PRIMARY_PRODUCTION, 0.0, content={}, inert=True)


@kernel
def move(rate: Array, donor: int, receiver: int, flux: float) -> None:
    """Book a flux once, to both of its pools, so that mass balances by construction."""
    if not (0 <= donor < rate.size and 0 <= receiver < rate.size):
        raise IndexError("move() got the number of no pool")
    rate[donor] -= flux
    rate[receiver] += flux
