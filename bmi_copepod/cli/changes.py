"""The option --set, which several commands have."""

from pathlib import Path
from typing import Any

from bmi_copepod.core.documents import parse
from bmi_copepod.core.errors import InputError, quote


def read_change(change: str) -> tuple[str, Any]:
    key, equals, value = change.partition("=")
    if not (equals and key.strip() and value.strip()):
        raise InputError(f"{quote(change)} is not KEY=VALUE; write, say, seed=2", file="--set")
    try:
        return key, parse(value, Path())
    except InputError as error:
        raise error.within(key, file="--set") from None
