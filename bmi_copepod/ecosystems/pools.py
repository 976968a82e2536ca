"""The declaration of an ecosystem's pools, and of the fluxes between them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.core.variables import Variable


@dataclass(frozen=True)
class Pool:
    """Where a number is given as text, that is the name of the parameter with its value."""

    variable: Variable
    initial: float
    """Default initial concentration, mmol m-3."""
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
    """Whether it is a store that neither reacts nor moves with the water."""

    @property
    def name(self) -> str:
        return self.variable.short


@kernel
def move(rate: Array, donor: int, receiver: int, flux: float) -> None:
    """Book a flux once, to both of its pools, so that mass balances by construction."""
    rate[donor] -= flux
    rate[receiver] += flux
