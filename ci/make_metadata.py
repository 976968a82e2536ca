"""Write the components' pymt metadata from their declarations: python ci/make_metadata.py"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic.fields import FieldInfo

import bmi_copepod
from bmi_copepod.catalogue import COMPONENTS, metadata_of
from bmi_copepod.cli.reference import nested_settings
from bmi_copepod.core.common_settings import CONFIGURATION_FORMAT
from bmi_copepod.core.settings import Settings, quantity_of

NOTICE = "# Generated from the component's declarations by ci/make_metadata.py\n"
CONFIGURATION = "config.yaml"
FIXED = ("model", "format")

# Writes numbers, text, paths, lists, arrays and dictionaries as YAML
MACRO = """\
{%- macro yaml(x) -%}
{%- if x is none or (x is string and not x) -%} null
{%- elif x is mapping -%}
{ {%- for key, item in x.items() %}{{ key | string | tojson }}: {{ yaml(item) }}, {% endfor -%} }
{%- elif x is iterable and x is not string -%}
[{% for item in x %}{{ yaml(item) }}, {% endfor %}]
{%- else -%} {{ x | string | tojson }}
{%- endif -%}
{%- endmacro -%}
"""
# pymt takes any keyword. Passing on those that mean nothing has the component refuse them.
UNKNOWN_KEYWORDS = """\
{%- set context = self._TemplateReference__context %}
{%- for name in (context.parent if context else ()) %}
{%- if name not in known and name not in context.environment.globals %}
{{ name }}: unknown
{%- endif %}
{%- endfor %}
"""


def leaves(settings: type[Settings], path: tuple[str, ...] = ()) -> Iterator[tuple[Any, ...]]:
    """The keys down to each setting, its declaration and its default."""
    defaults = settings.model_construct().model_dump(mode="json")
    for key, field in settings.model_fields.items():
        if nested := nested_settings(field):
            yield from leaves(nested, (*path, key))
        elif path or key not in FIXED:
            yield (*path, key), field, defaults[key]


def keyword(path: tuple[str, ...]) -> str:
    return "_".join(path[1:] if path[0] == "parameters" else path)


def entry(field: FieldInfo, default: object) -> dict[str, Any]:
    quantity, description = quantity_of(field), field.description or ""
    if quantity and default is not None:
        kind = int if field.annotation is int else float
        limits = {"min": kind(quantity.minimum), "max": kind(min(quantity.maximum, sys.maxsize))}
        if quantity.maximum > sys.maxsize and kind is float:
            limits["max"] = quantity.maximum
        value = {
            "type": kind.__name__,
            "default": kind(default),
            "units": quantity.unit,
            "range": limits,
        }
    elif type(default) in (bool, int):
        value = {"type": type(default).__name__, "default": default}
    else:
        value = {"type": "str", "default": default or ""}
        description += f" [{quantity.unit}]" if quantity else ""
    return {"description": description, "value": value}


def template(name: str, paths: list[tuple[str, ...]]) -> str:
    lines, block = [f"model: {name}", f"format: {CONFIGURATION_FORMAT}"], ()
    for path in paths:
        if path[:-1] and path[:-1] != block:
            lines.append(f"{path[0]}:")
        block = path[:-1]
        lines.append(f"{'  ' * len(block)}{path[-1]}: {{{{ yaml({keyword(path)}) }}}}")
    known = "{%- set known = [\n" + "".join(f'  "{keyword(path)}",\n' for path in paths) + "] %}\n"
    return MACRO + "\n".join(lines) + "\n" + known + UNKNOWN_KEYWORDS


def files(name: str) -> dict[str, str]:
    settings = list(leaves(getattr(bmi_copepod, name).Settings))
    parameters = {keyword(path): entry(field, default) for path, field, default in settings}
    assert len(parameters) == len(settings), f"two settings of {name} have one keyword"
    sections = {
        "api": {"name": name, "class": name, "language": "python", "package": "bmi_copepod"},
        "info": {
            "summary": COMPONENTS[name].summary,
            "author": "The bmi_copepod developers",
            "version": bmi_copepod.__version__,
            "license": "MIT",
        },
        "parameters": parameters,
        "run": {"config_file": CONFIGURATION},
    }
    written = {
        f"{key}.yaml": NOTICE + yaml.safe_dump(v, sort_keys=False) for key, v in sections.items()
    }
    return written | {CONFIGURATION: template(name, [path for path, _, _ in settings])}


if __name__ == "__main__":
    for component in COMPONENTS:
        folder = Path(metadata_of(component))
        folder.mkdir(parents=True, exist_ok=True)
        for file, text in files(component).items():
            (folder / file).write_text(text, encoding="utf-8")
