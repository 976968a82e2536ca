"""Water-column physics, plankton ecosystems and copepod life histories as BMI components."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bmi_copepod._version import __version__
from bmi_copepod.catalogue import COMPONENTS
from bmi_copepod.core.errors import InputError, RunError

if TYPE_CHECKING:
    from bmi_copepod.copepods.finmarchicus.component import Finmarchicus
    from bmi_copepod.copepods.neocalanus.component import Neocalanus
    from bmi_copepod.copepods.sinicus.component import Sinicus
    from bmi_copepod.coupling.coupler import Coupler
    from bmi_copepod.coupling.runner import run
    from bmi_copepod.ecosystems.nemuro.component import Nemuro
    from bmi_copepod.ecosystems.npzd.component import Npzd
    from bmi_copepod.ecosystems.num.component import Num
    from bmi_copepod.ecosystems.prescribed_food import PrescribedFood
    from bmi_copepod.experiments.sweeps.sweeping import sweep
    from bmi_copepod.physics.column import Column
    from bmi_copepod.results.reading import life_histories

__all__ = [
    "Column",
    "Coupler",
    "Finmarchicus",
    "InputError",
    "Nemuro",
    "Neocalanus",
    "Npzd",
    "Num",
    "PrescribedFood",
    "RunError",
    "Sinicus",
    "__version__",
    "life_histories",
    "run",
    "sweep",
]

# Imported on first use, so that `bmi-copepod --help` does not wait for numba.
_MODULES = {name: entry.module for name, entry in COMPONENTS.items()} | {
    "Coupler": "bmi_copepod.coupling.coupler",
    "life_histories": "bmi_copepod.results.reading",
    "run": "bmi_copepod.coupling.runner",
    "sweep": "bmi_copepod.experiments.sweeps.sweeping",
}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        # Kept, since bmi-tester looks in the module's own dictionary.
        return globals().setdefault(name, getattr(import_module(_MODULES[name]), name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
