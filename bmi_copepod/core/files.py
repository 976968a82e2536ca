"""Write files so that nothing is lost: no input is overwritten, and no result half replaced."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from bmi_copepod.core.errors import InputError


@contextmanager
def replacing(target: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Give a new file beside `target`, which takes its place if the block ends without error."""
    try:
        draft = _begin(target, inputs)
    except OSError as error:
        raise unwritable(target, error) from None
    try:
        yield draft
        try:
            draft.replace(target.resolve())
        except OSError as error:
            raise unwritable(target, error) from None
    finally:
        draft.unlink(missing_ok=True)


def unwritable(target: Path, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or error
    return InputError(
        f"cannot be written ({reason}); choose a place with room and permission to write",
        file=target,
    )


def _begin(target: Path, inputs: Iterable[Path]) -> Path:
    folder = target.resolve().parent
    if not folder.is_dir():
        raise InputError(f"there is no folder {folder}; create it or write elsewhere", file=target)
    if target.exists():
        if not target.is_file():
            raise InputError("is a folder or a device; give the name of a file", file=target)
        if any(target.samefile(path) for path in inputs):
            raise InputError("is an input, so it is not overwritten; write elsewhere", file=target)
        if not os.access(target, os.W_OK):
            raise InputError("is write-protected; write elsewhere or allow writing", file=target)
    draft = folder / f"{target.stem[:100]}.unfinished-{uuid4().hex[:8]}{target.suffix}"
    draft.touch(exist_ok=False)
    return draft
