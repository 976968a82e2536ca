"""The settings of `Num`: how many classes it has, and how it starts."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.settings import parameter, setting
from bmi_copepod.ecosystems.num.parameters import NumParameters
from bmi_copepod.ecosystems.settings import EcosystemSettings, Profile, profile_in

MOST_CLASSES = 3000  # the preferences then take 150 MB
MOST_STATES = 500_000_000  # classes times the layers of all columns
DEEP_DEPTH = 1000.0  # m


def _read_initial(block: object) -> dict[str, Profile]:
    if not isinstance(block, dict):
        raise InputError(f"expected keys such as 'nitrogen: 10', but found {quote(block)}")
    profiles = {}
    for name, value in block.items():
        try:
            if value is not None:
                profiles[name] = profile_in("mmol m-3" if name == "nitrogen" else "mg m-3")(value)
        except InputError as error:
            raise error.within(name) from None
    return profiles


def _count(default: int, description: str, minimum: int) -> Any:
    return parameter(default, "1", description, minimum=minimum, maximum=MOST_CLASSES)


class NumSettings(EcosystemSettings):
    initial: Annotated[dict[str, Any], BeforeValidator(_read_initial)] = setting(
        {}, "nitrogen in mmol m-3; protists, copepods and pellets in mg C m-3 in each class"
    )
    protist_classes: int = _count(14, "Size classes of protists", 1)
    copepods: bool = setting(True, "Whether the spectrum has copepods of its own")
    active_populations: int = _count(8, "Populations of active copepods", 0)
    passive_populations: int = _count(3, "Populations of passive copepods", 0)
    stages: int = _count(8, "Stages of each population, the adult included", 2)
    pellet_classes: int = _count(10, "Size classes of faecal pellets", 1)
    dilution: bool = setting(True, "Whether a box's mixing and deepening act on more than nitrogen")
    export_depth: float = parameter(
        100.0, "m", "In a column: the depth of pellet_flux", above=True, maximum=DEEP_DEPTH
    )
    parameters: NumParameters = Field(default_factory=NumParameters)

    @model_validator(mode="after")
    def _check(self) -> Self:
        populations = self.active_populations + self.passive_populations
        if not populations:
            raise InputError(
                "both kinds of populations are 0; keep their numbers, which also size the pellets, "
                "and set 'copepods: false'"
            )
        classes = self.protist_classes + populations * self.stages + self.pellet_classes
        layers = len(self.make_layers()) * (self.columns or 1)
        if classes > MOST_CLASSES or classes * layers > MOST_STATES:
            raise InputError(
                f"{classes:,} classes on {layers:,} layers are too many; keep to {MOST_CLASSES:,} "
                f"classes, and to {MOST_STATES:,} classes times layers"
            )
        is_box = self.make_layers().is_box
        for key in ("export_depth",) if is_box else ("dilution",):
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(
                    f"has no effect in a {'box' if is_box else 'column'}; remove it", key=key
                )
        if self.floor == "closed" and len(self.make_layers()) == 1:
            raise InputError("leaves one layer no flux of pellets; use another", key="floor")
        if "copepods" in self.initial and not self.copepods:
            raise InputError(
                "has no effect with 'copepods: false'; remove it", key="initial.copepods"
            )
        for name in self.restoring.towards.keys() - {"nitrogen"}:
            raise InputError(
                "only nitrogen is restored; remove it", key=f"restoring.towards.{name}"
            )
        return self
