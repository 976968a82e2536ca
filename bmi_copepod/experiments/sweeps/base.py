"""The configuration that all members of a sweep start from, and the settings that they come to."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from bmi_copepod.catalogue import PRESETS
from bmi_copepod.core.component import Component
from bmi_copepod.core.documents import Text, tidy
from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.overrides import override
from bmi_copepod.core.settings import Settings, files_in
from bmi_copepod.coupling import configuration
from bmi_copepod.coupling.configuration import RunSettings
from bmi_copepod.coupling.foreign import ForeignSettings
from bmi_copepod.coupling.loading import find_model
from bmi_copepod.experiments.sweeps.axes import Overrides


class Checked(NamedTuple):
    run: RunSettings
    components: dict[str, Settings]
    models: dict[str, type]

    @property
    def files(self) -> list[Path]:
        return files_in({"": self.run.start_from, **self.components})

    def value_of(self, key: str) -> object:
        first, *rest = key.split(".")
        value: Any = self.components if first == "components" else getattr(self.run, first, None)
        for name in rest:
            value = value.get(name) if isinstance(value, dict) else getattr(value, name, None)
        return value


@dataclass(frozen=True)
class Base:
    label: str
    document: dict[str, Any]
    """Read once, so that an edit in mid sweep cannot reach some members only."""
    path: Path | None

    @classmethod
    def read(cls, given: object, changes: Overrides) -> "Base":
        path = None
        if isinstance(given, Mapping):
            label, document = "base", tidy(given)
        elif isinstance(given, str | Path):
            is_preset = str(given).lower() in PRESETS
            named = getattr(given, "folder", Path()) / Path(given).expanduser()
            path = configuration.find(str(given) if is_preset else named)
            label, document = str(given), configuration.read(path)
        else:
            raise InputError(f"expected a preset or a file, but found {quote(given)}", key="base")
        for key, value in changes.items():
            try:
                override(document, key, value)
            except InputError as error:
                raise error.within("set") from None
        return cls(label, anchored(document), path)

    def check(self, overrides: Overrides) -> Checked:
        """All that can be checked without reading the forcing."""
        run = configuration.load(self.document, overrides)[0]
        components, models = {}, {}
        for name, block in run.components.items():
            try:
                kind = models[name] = find_model(block.get("model"))
                is_ours = issubclass(kind, Component)
                settings = kind.Settings if is_ours else ForeignSettings  # type: ignore[attr-defined]
                # Stand-in layers, since some keys are allowed only in a column
                hosted = is_ours and "columns" in settings.model_fields
                components[name] = settings.read(block | ({"layers": [1, 1]} if hosted else {}))
            except InputError as error:
                raise error.within("components", name) from None
        return Checked(run, components, models)


def anchored(value: Any) -> Any:
    """Text that remembers its folder, as a worker may be in another."""
    if isinstance(value, dict):
        return {key: anchored(item) for key, item in value.items()}
    if isinstance(value, list):
        return [anchored(item) for item in value]
    if isinstance(value, str | Path):
        text = copy(value) if isinstance(value, Text) else Text(value)
        text.folder = text.folder.absolute()
        return text
    return value
