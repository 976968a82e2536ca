"""Write a preset out with every key that it could have, and what each means."""

from collections.abc import Iterator
from typing import Any

from bmi_copepod.catalogue import PRESETS, preset_summary
from bmi_copepod.cli.reference import default_text, nested_settings
from bmi_copepod.core.common_settings import HostedSettings
from bmi_copepod.core.documents import read_document
from bmi_copepod.core.settings import Settings, quantity_of
from bmi_copepod.coupling.configuration import RunSettings
from bmi_copepod.coupling.loading import find_model

_NOT_IN_A_COUPLED_RUN = ("time", "format", "dated_time_units", "seed", "columns", "threads")
_COMMENT_COLUMN = 48


def annotated_preset(name: str) -> str:
    lines = [
        f"# {preset_summary(name)}",
        "# A key behind a # shows its default; remove the # to change it. Numbers are in the unit",
        "# in brackets, unless you write another after them. Paths are relative to this file.",
        *_block(RunSettings, read_document(PRESETS[name]), ""),
    ]
    return "\n".join(lines) + "\n"


def _block(
    settings: type[Settings], given: dict[str, Any], indent: str, skipped: tuple[str, ...] = ()
) -> Iterator[str]:
    for key, field in settings.model_fields.items():
        if key in skipped:
            continue
        quantity, comment = quantity_of(field), field.description or ""
        if quantity:
            comment += f" [{quantity.unit}]" if quantity.unit != "1" else ""
            comment += f" ({quantity.symbol})" if quantity.symbol else ""
        if key == "components":
            yield _line(f"{key}:", comment)
            for name, block in given[key].items():
                yield f"  {name}:"
                own = find_model(block["model"]).Settings  # type: ignore[attr-defined]
                given_by_physics = ("layers",) if issubclass(own, HostedSettings) else ()
                yield from _block(own, block, "    ", _NOT_IN_A_COUPLED_RUN + given_by_physics)
        elif nested := nested_settings(field):
            yield _line(f"{indent}{key}:", comment)
            yield from _block(nested, given.get(key) or {}, indent + "  ")
        elif key in given:
            yield _line(f"{indent}{key}: {_inline(given[key])}", comment)
        else:
            yield _line(f"{indent}# {key}: {default_text(settings, key)}", comment)


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_inline(item)}" for key, item in value.items()) + "}"
    return str(value)


def _line(text: str, comment: str) -> str:
    return f"{text:<{_COMMENT_COLUMN}}  # {comment}" if comment else text
